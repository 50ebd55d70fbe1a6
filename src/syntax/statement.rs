//! The grammar of statements and commands.
//!
//! ```text
//! statement = ("time" | "try") statement | [declarer] name "=" value | definition | loop | condition
//! call      = command [word] ("(" arguments {clause} ")" | arguments) {clause} [quoted]
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, value};
use nom::sequence::terminated;

use super::atom::atom;
use super::complaints::never_closed;
use super::expression::{condition, entries, entry, range, relation, sum};
use super::input::{Fault, Input, Parsed, Shared, commas, expect, fail, keyword, token, within, word};
use super::lexer::{Bracket, Control, Gap, Kind};
use super::program::{at_definition, definition, foreign_program, repetition};
use super::rings::placed;
use super::vocabulary::is_added_clause;
use super::{
    Call, Cause, Clause, Declared, Error, Expr, Meaning, Node, Piece, Reach, Result, Signature, Statement, Takes,
    Vocabulary, is_reserved, words,
};

pub fn parse(piece: &Piece, vocabulary: &dyn Vocabulary, nesting_limit: usize) -> Result<Statement> {
    let (own_meanings, commands) = Default::default();
    let mut shared = Shared { piece, tokens: &piece.tokens, vocabulary, nesting_limit, own_meanings, commands };
    shared.own_meanings = words::own_meanings(Input::new(&shared));
    let input = Input::new(&shared);
    let is_tried = piece.complete && keyword("try")(input).is_ok_and(|(rest, _)| rest.peek().is_some());
    match whole_statement(input).map_err(|error| foreign_program(input).unwrap_or(error)) {
        Err(error) if is_tried && error.cause != Cause::Limit => {
            Ok(Statement::Tried(Box::new(Statement::Unreadable(error))))
        }
        parsed => parsed,
    }
}

fn whole_statement(input: Input) -> Result<Statement> {
    if let Some(error) = stray_continuation(input) {
        return Err(error);
    }
    match statement(input) {
        Ok((rest, statement)) if rest.peek().is_none() => Ok(statement),
        Ok((rest, _)) if matches!(rest.kind(), Some(Kind::Close(_))) => {
            Err(Error::new(format!("this `{}` closes no bracket", rest.text(rest.here()))).at(rest.here()))
        }
        Ok((rest, _)) => Err(rest.unexpected("the end of the statement")),
        Err(nom::Err::Failure(Fault(Some(error)))) => Err(unclosed_before(input, &error).unwrap_or(*error)),
        Err(_) => Err(input.unexpected("a statement")),
    }
}

/// A line such as `  + y` was meant to continue the one above, which has already ended.
fn stray_continuation(input: Input) -> Option<Error> {
    let (sign, next) = (input.peek()?, input.advance().peek()?);
    let stray =
        sign.kind == Kind::Plus || (sign.kind == Kind::Minus && next.gap == Gap::Space && sign.gap == Gap::Space);
    let is_spaced_plus = sign.kind == Kind::Plus && next.gap == Gap::Space;
    (is_spaced_plus || (stray && input.shared.piece.follows_statement)).then(|| {
        Error::new("this starts with a sign, as if to continue a statement that has already ended")
            .at(sign.span)
            .hint("to continue a statement, put the sign at the end of the line before")
    })
}

/// A bracket left open swallows the lines after it: it, not they, is the cause of `error`.
fn unclosed_before(input: Input, error: &Error) -> Option<Error> {
    let piece = input.shared.piece;
    let mut open = Vec::new();
    for token in input.remaining() {
        match token.kind {
            Kind::Open(bracket) => open.push((token.span, bracket)),
            Kind::Close(_) => drop(open.pop()),
            _ => {}
        }
    }
    let &(span, bracket) = open.first()?;
    (piece.place(span).line < piece.place(error.span?).line).then(|| never_closed(input.text(span), bracket).at(span))
}

pub fn statement(input: Input) -> Parsed<Statement> {
    if input.kind() == Some(Kind::Control(Control::For)) {
        return repetition(input);
    }
    if at_definition(input).is_some() {
        return definition(input);
    }
    let (rest, declared) = opt(declarer).parse(input)?;
    if let Ok((rest, name)) = terminated(word, token(Kind::Assign)).parse(rest) {
        let declared = declared.unwrap_or(Declared::Anything);
        let (rest, value) = assigned(rest, declared)?;
        return Ok((rest, Statement::Assignment { declared, name, value }));
    }
    if let Ok((rest, _)) = keyword("time")(input)
        && (rest.kind() == Some(Kind::Control(Control::For))
            || at_definition(rest).is_some()
            || (opt(declarer), word, token(Kind::Assign)).parse(rest).is_ok())
    {
        return statement.map(|timed| Statement::Timed(Box::new(timed))).parse(rest.deeper()?.0);
    }
    if let Ok((rest, _)) = keyword("try")(input) {
        return statement.map(|tried| Statement::Tried(Box::new(tried))).parse(rest.deeper()?.0);
    }
    if let (Some(Kind::Question), Meaning::Command(help)) = (input.kind(), input.meaning("help")) {
        return call(input, help).map(|(rest, expr)| (rest, Statement::Expression(expr)));
    }
    condition.map(Statement::Expression).parse(input)
}

fn declarer(input: Input) -> Parsed<Declared> {
    let declarers = alt((
        value(Declared::Field, keyword("field")),
        value(Declared::Ideal, keyword("ideal")),
        value(Declared::Polynomial, keyword("poly")),
        value(Declared::Anything, keyword("let")),
    ));
    terminated(declarers, nom::combinator::peek(word)).parse(input)
}

fn assigned(input: Input, declared: Declared) -> Parsed<Expr> {
    let (rest, value) = match declared {
        Declared::Field => sum(input)?,
        Declared::Ideal => {
            let (rest, mut generators) = commas(sum)(input)?;
            let node = if generators.len() == 1 { generators.remove(0).node } else { Node::Ideal(generators) };
            (rest, Expr { node, span: input.until(rest) })
        }
        _ => return condition(input),
    };
    placed(rest, value)
}

/// A command, starting at its name.
pub fn call<'a>(start: Input<'a>, signature: Signature) -> Parsed<'a, Expr> {
    let mut call = Call { name: signature.name, span: start.here(), word: None, args: Vec::new(), clauses: Vec::new() };
    let (mut input, ()) = start.advance().deeper()?;
    input = input.inside_command(signature.clauses);
    if signature.reach == Reach::Atom && input.kind() != Some(Kind::Open(Bracket::Round)) {
        (input, call.args) = lone_atom(input, signature)?;
    } else if signature.reach == Reach::Atom || has_argument_list(input) {
        let inside = |input: Input<'a>| {
            let (input, word) = leading_word(input.inside_command(signature.clauses), signature)?;
            let (input, args) =
                if input.name().is_some() && !input.at_operand() { (input, Vec::new()) } else { entries(input)? };
            let mut found = Vec::new();
            let (input, ()) = clauses(input, signature, &mut found)?;
            Ok((input, (word, args, found)))
        };
        (input, (call.word, call.args, call.clauses)) = within(Bracket::Round, inside)(input)?;
    } else {
        (input, call.word) = leading_word(input, signature)?;
        let signed = matches!(input.kind(), Some(Kind::Minus | Kind::Plus));
        // In `basis[2]` the bracket is an index.
        let is_index = input.touches(Kind::Open(Bracket::Square)) && is_reserved(signature.name);
        if signed || (input.at_operand() && !is_index) {
            let argument = match signature.reach {
                Reach::Condition => entry,
                Reach::Comparison => relation,
                Reach::Sum | Reach::Atom => range,
            };
            // Inside brackets a comma belongs to them: `gcd(diff f, f)`.
            (input, call.args) = if start.is_outermost() {
                commas(argument)(input)?
            } else {
                argument.map(|only| vec![only]).parse(input)?
            };
        }
    }
    if !at_outer_clause(input, start, signature) {
        (input, ()) = clauses(input, signature, &mut call.clauses)?;
    }
    // In `plot subfields L "f.svg"` the file belongs to the command that writes files.
    let takes_file = call.args.is_empty() || signature.clauses.iter().any(|(keyword, _)| *keyword == "overwrite");
    if input.kind() == Some(Kind::Quoted) && takes_file {
        let (rest, file) = sum(input)?;
        call.args.push(file);
        (input, ()) = clauses(rest, signature, &mut call.clauses)?;
    }
    call.span = start.until(input);
    Ok((input.back_in(start), Expr { span: call.span, node: Node::Call(Box::new(call)) }))
}

/// Whether the clause here is left to a command around the one at `start`.
fn at_outer_clause(input: Input, start: Input, signature: Signature) -> bool {
    let yields = |name: &str| is_added_clause(signature.name, name) && start.awaits(name);
    signature.clauses.iter().any(|&(name, _)| yields(name) && keyword(name)(input).is_ok())
}

/// The `2` of `sqrt 2`, which may not run on into a product.
fn lone_atom(input: Input, signature: Signature) -> Parsed<Vec<Expr>> {
    let (rest, argument) = atom(input)?;
    let runs_on =
        matches!(rest.kind(), Some(Kind::Times | Kind::Divide | Kind::Caret | Kind::Raised)) || rest.at_factor();
    if runs_on && input.kind() != Some(Kind::Open(Bracket::Curly)) {
        let error = Error::new(format!("it is ambiguous where the argument of `{}` ends", signature.name));
        return fail(error.at(rest.here()).hint(format!("write `{}(…)`", signature.name)));
    }
    Ok((rest, vec![argument]))
}

/// `gcd(f, g)` and `gcd (f, g)` have a list of arguments; in `factor (y+1)*(y-1)` the bracket only
/// starts the argument.
fn has_argument_list(input: Input) -> bool {
    let opener = Kind::Open(Bracket::Round);
    if input.kind() != Some(opener) {
        return false;
    }
    if input.touches(opener) {
        return true;
    }
    let mut depth = 0;
    for token in input.remaining() {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth == 1 => break,
            Kind::Close(_) => depth -= 1,
            Kind::Comma if depth == 1 => return true,
            _ => {}
        }
    }
    false
}

fn leading_word(input: Input, signature: Signature) -> Parsed<Option<super::Word>> {
    if !signature.word {
        return Ok((input, None));
    }
    opt(terminated(word, opt(alt((token(Kind::Comma), token(Kind::Assign)))))).parse(input)
}

fn clauses<'a>(mut input: Input<'a>, signature: Signature, found: &mut Vec<Clause>) -> Parsed<'a, ()> {
    while let Some(&(name, takes)) = signature.clauses.iter().find(|(name, _)| keyword(name)(input).is_ok()) {
        let mut clause = Clause { keyword: name, span: input.here(), word: None, args: Vec::new() };
        if found.iter().any(|earlier| earlier.keyword == name) {
            return fail(Error::new(format!("`{name}` is given twice")).at(clause.span));
        }
        input = input.advance();
        match takes {
            Takes::Nothing => {}
            Takes::Word => (input, clause.word) = expect("a name", word).map(Some).parse(input)?,
            Takes::Value => (input, clause.args) = sum.map(|only| vec![only]).parse(input)?,
            Takes::Values => (input, clause.args) = commas(sum)(input)?,
        }
        found.push(clause);
    }
    Ok((input, ()))
}
