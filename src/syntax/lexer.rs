//! Tokens. The lexer never fails: what it cannot read becomes a token that the parser reports, so
//! that it also serves to highlight half-typed input.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while1};
use nom::character::complete::{alpha1, char, digit0, digit1, one_of};
use nom::combinator::{not, opt, recognize, value};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::{Span, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

impl Bracket {
    pub fn closer(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
            Bracket::Angle => '>',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    Decimal,
    /// `½`
    Vulgar,
    /// `1e5`, which could as well be `1*e5`.
    Scientific,
    /// A programmer's `1_000` or `0x10`, which could as well be a product.
    Literal,
    /// An exponent in raised digits.
    Raised,
    Name,
    Quoted,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Assign,
    Equal,
    Unequal,
    /// A `<` or `>` is first read as a bracket. It becomes one of these when its statement is cut out.
    Less,
    Greater,
    AtMost,
    AtLeast,
    /// `..`
    Range,
    /// A word that is first read as a name, and is found to be part of a loop or a condition.
    Control(Control),
    /// A long run of plain terms. It too is found only when its statement is cut out.
    Terms,
    /// `√`, `∛`, `∜` or `\sqrt`
    Radical,
    Comma,
    Question,
    /// `\frac`
    Fraction,
    Open(Bracket),
    Close(Bracket),
    Semicolon,
    Newline,
    Comment,
    /// A pasted prompt, or LaTeX that only affects the layout.
    Layout,
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    For,
    Do,
    If,
    Then,
    Else,
    End,
    /// The `if` of a comprehension.
    Filter,
}

impl Kind {
    /// Whether a statement that stops at this token goes on in the next line.
    pub fn continues(self) -> bool {
        use Kind::*;
        matches!(self, Plus | Minus | Times | Divide | Caret | Assign | Equal | Unequal | Comma)
            || matches!(self, Less | Greater | AtMost | AtLeast | Range)
    }

    pub(super) fn starts_operand(self) -> bool {
        use Kind::*;
        matches!(self, Name | Integer | Decimal | Vulgar | Scientific | Literal | Fraction | Radical | Quoted | Open(_))
            || matches!(self, Terms | Control(self::Control::If))
    }

    pub(super) fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(self, Name | Integer | Decimal | Vulgar | Scientific | Literal | Raised | Quoted | Close(_))
            || matches!(self, Terms | Control(self::Control::End))
    }
}

/// What separates a token from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub gap: Gap,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
}

pub fn tokens(text: &str) -> Tokens<'_> {
    Tokens { text, rest: text }
}

impl Tokens<'_> {
    pub(super) fn skip_past(&mut self, span: Span) {
        self.rest = &self.text[span.end()..];
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let input = self.rest.trim_start_matches(is_blank);
        let first = input.chars().next()?;
        let gap = if input.len() < self.rest.len() { Gap::Space } else { Gap::None };
        let start = self.text.len() - input.len();
        let begins_line = || {
            let before = self.text[..start].trim_end_matches(is_blank);
            before.is_empty() || before.ends_with('\n')
        };
        let (rest, kind) = match prompt(input, first) {
            Some(rest) if begins_line() => (rest, Kind::Layout),
            _ => token(input, first),
        };
        self.rest = rest;
        Some(Token { kind, span: Span::new(start, self.text.len() - rest.len()), gap })
    }
}

/// Spaces of every width, and the invisible marks that editors and web pages leave behind.
fn is_blank(c: char) -> bool {
    (c.is_whitespace() && c != '\n')
        || matches!(c, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' | '\u{feff}')
}

fn is_raised(c: char) -> bool {
    matches!(c, '⁰' | '¹' | '²' | '³' | '⁴'..='⁹')
}

/// The prompts of this shell and of others, which come along when a session is pasted.
fn prompt(input: &str, first: char) -> Option<&str> {
    let prompts: &[&str] = match first {
        '>' => &[">>>", ">>"],
        '.' => &[".. "],
        's' => &["sage:"],
        'g' => &["gp >"],
        '%' => return numbered(input, "%", " = "),
        '_' => return numbered(input, "_[", "]=").filter(|rest| !rest.starts_with('=')),
        _ => return None,
    };
    prompts.iter().find_map(|prompt| input.strip_prefix(prompt))
}

/// The `%12 = ` before a result of gp, and the `_[3]=` before one of Singular.
fn numbered<'a>(input: &'a str, before: &str, after: &str) -> Option<&'a str> {
    (tag::<_, _, ()>(before), digit1, tag(after)).parse(input).ok().map(|(rest, _)| rest)
}

type Lexed<'a> = IResult<&'a str, Kind, ()>;

fn token(input: &str, first: char) -> (&str, Kind) {
    let rest = &input[first.len_utf8()..];
    let lexed = match first {
        '.' if rest.starts_with("..") => Ok((rest.trim_start_matches('.'), Kind::Invalid)),
        '.' if rest.starts_with('.') => Ok((&rest[1..], Kind::Range)),
        '0'..='9' | '.' => number(input),
        '<' if rest.starts_with('=') => Ok((&rest[1..], Kind::AtMost)),
        '>' if rest.starts_with('=') && !rest.starts_with("==") => Ok((&rest[1..], Kind::AtLeast)),
        '#' => value(Kind::Comment, take_till(|c| c == '\n')).parse(input),
        '"' | '\'' | '“' | '„' | '‘' => quoted(rest, first),
        '*' if rest.starts_with('*') => Ok((&rest[1..], Kind::Caret)),
        ':' | '=' | '!' if rest.starts_with('=') => {
            let kind = match first {
                ':' => Kind::Assign,
                '=' => Kind::Equal,
                _ => Kind::Unequal,
            };
            Ok((&rest[1..], kind))
        }
        '\\' => latex(rest),
        _ if first == '⁻' || is_raised(first) => {
            value(Kind::Raised, (opt(char('⁻')), take_while1(is_raised))).parse(input)
        }
        _ => symbol(first).map(|kind| (rest, kind)).ok_or(nom::Err::Error(())),
    };
    lexed.unwrap_or_else(|_| match names::name(input) {
        Some((rest, _)) => (rest, Kind::Name),
        None if first == '\\' => (rest.trim_start_matches(char::is_alphabetic), Kind::Invalid),
        None => (rest, Kind::Invalid),
    })
}

fn symbol(c: char) -> Option<Kind> {
    Some(match c {
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '‐'..='—' | '－' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∙' | '•' | '∗' | '＊' | '\u{2062}' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' | '／' => Kind::Divide,
        '^' | 'ˆ' | '＾' => Kind::Caret,
        '=' | '≔' | '＝' => Kind::Assign,
        '≠' => Kind::Unequal,
        '≤' | '⩽' => Kind::AtMost,
        '≥' | '⩾' => Kind::AtLeast,
        '√'..='∜' => Kind::Radical,
        ',' | '，' => Kind::Comma,
        ';' | '；' => Kind::Semicolon,
        '?' => Kind::Question,
        '\n' => Kind::Newline,
        '$' => Kind::Layout,
        '(' | '（' => Kind::Open(Bracket::Round),
        ')' | '）' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' | '‹' => Kind::Open(Bracket::Angle),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' | '›' => Kind::Close(Bracket::Angle),
        '¼'..='¾' | '⅐'..='⅞' => Kind::Vulgar,
        _ => return None,
    })
}

fn number(input: &str) -> Lexed<'_> {
    let (rest, whole) = digit0(input)?;
    let (rest, fraction) = opt(preceded((char('.'), not(char('.'))), digit0)).parse(rest)?;
    if whole.is_empty() && fraction.is_none_or(str::is_empty) {
        return Err(nom::Err::Error(()));
    }
    let radix = whole == "0" && fraction.is_none();
    let marker = recognize((one_of::<_, _, ()>(if radix { "_xbo" } else { "_" }), digit1));
    if let Ok((rest, _)) =
        (marker, nom::bytes::complete::take_while(|c: char| c == '_' || c.is_ascii_hexdigit())).parse(rest)
    {
        return Ok((rest, Kind::Literal));
    }
    let exponent = recognize((one_of("eE"), opt(one_of("+-")), digit1));
    Ok(match opt(exponent).parse(rest)? {
        (rest, Some(_)) => (rest, Kind::Scientific),
        (rest, None) => (rest, if fraction.is_some() { Kind::Decimal } else { Kind::Integer }),
    })
}

/// There are no escapes, so that a Windows path can be typed as it is.
fn quoted(input: &str, opener: char) -> Lexed<'_> {
    let closers = if matches!(opener, '\'' | '‘') { "'’" } else { "\"”“" };
    value(Kind::Quoted, (take_till(|c| c == '\n' || closers.contains(c)), one_of(closers))).parse(input)
}

/// What follows a backslash.
fn latex(input: &str) -> Lexed<'_> {
    let (rest, word) = alt((alpha1, tag("\n"), recognize(one_of(",;:! ()[]{}")))).parse(input)?;
    let kind = match word {
        "frac" | "dfrac" | "tfrac" => Kind::Fraction,
        "cdot" | "times" | "ast" => Kind::Times,
        "div" => Kind::Divide,
        "ne" | "neq" => Kind::Unequal,
        "le" | "leq" => Kind::AtMost,
        "ge" | "geq" => Kind::AtLeast,
        "sqrt" => Kind::Radical,
        "coloneqq" => Kind::Assign,
        "langle" => Kind::Open(Bracket::Angle),
        "rangle" => Kind::Close(Bracket::Angle),
        "{" => Kind::Open(Bracket::Curly),
        "}" => Kind::Close(Bracket::Curly),
        "left" | "right" | "quad" | "qquad" | "displaystyle" => Kind::Layout,
        _ if word.to_lowercase().starts_with("big") && word.len() <= 5 => Kind::Layout,
        _ if !word.starts_with(char::is_alphabetic) => Kind::Layout,
        _ => return Err(nom::Err::Error(())),
    };
    Ok((rest, kind))
}
