//! Loops, conditions and comprehensions, and what they print.

use std::sync::Arc;

use super::Context;
use super::functions::stack_position;
use super::statement::Outcome;
use crate::field::Field;
use crate::render::{Text, shorten};
use crate::session::values::{List, Message, Value};
use crate::session::{Output, Report};
use crate::syntax::{
    Binder, Comprehension, Conditional, Connective, Definition, Error, Expr, Loop, Name, Node, Piece, Result,
    Statement, Step,
};
use crate::work::{self, Instant, Iteration};

/// A value is cut down to about this many bytes where an error names it.
const SHOWN: usize = 40;

/// An error stops naming the steps around it once its message is this long.
const LONGEST_TRAIL: usize = 300;

type Taker<'t> = &'t mut dyn FnMut(&Context, Value) -> Result<()>;

/// The state of the loops and functions of one statement.
pub struct Program {
    loops: usize,
    pub calls: usize,
    /// The address of the stack when the statement began.
    pub stack_top: usize,
    /// Each function is read once for a statement, with the names that the session then has.
    pub definitions: Vec<(Arc<Piece>, Arc<Definition>)>,
    /// For JSON, where a statement has one object, what has been printed so far.
    held: String,
    /// Whether anything has been printed, assigned or asserted.
    pub has_effect: bool,
    /// Whether `save` will write the statement down.
    pub is_saved: bool,
    started: Instant,
}

impl Program {
    pub fn new() -> Program {
        let (definitions, held, started) = (Vec::new(), String::new(), Instant::now());
        let stack_top = stack_position();
        Program { loops: 0, calls: 0, stack_top, definitions, held, has_effect: false, is_saved: false, started }
    }

    pub fn is_running(&self) -> bool {
        self.loops + self.calls > 0
    }

    pub fn is_in_function(&self) -> bool {
        self.calls > 0
    }
}

impl Context<'_> {
    /// Prints a line at once.
    pub fn print(&mut self, line: &str) -> Result<()> {
        self.program.has_effect = true;
        if self.json {
            self.program.held.extend([line, "\n"]);
            return self.env.settings.allow_size(self.program.held.len() as f64);
        }
        self.send_printed(line);
        Ok(())
    }

    /// What has been printed and not yet reported.
    pub(super) fn take_printed(&mut self) -> Option<String> {
        let mut held = std::mem::take(&mut self.program.held);
        held.pop().map(|_| held)
    }

    pub(super) fn send_printed(&self, lines: &str) {
        let output = Output { kind: "print", text: Text::new().verbatim(lines), ..Output::default() };
        let seconds = self.program.started.elapsed().as_secs_f64();
        (self.send)(Report { line: self.piece.line, seconds, outcome: Ok(output) });
    }

    /// The value alone, as `print` writes it.
    pub fn plain_text(&self, value: &Value) -> String {
        value.text(&self.env).without_notes().plain()
    }

    pub(super) fn brief_text(&self, value: &Value) -> String {
        shorten(&self.plain_text(value).split_whitespace().collect::<Vec<_>>().join(" "), SHOWN).into_owned()
    }

    pub(super) fn logic(&mut self, connective: Connective, operands: &[Expr]) -> Result<bool> {
        let decisive = connective == Connective::Or;
        for operand in operands {
            if self.truth(operand)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    pub(super) fn conditional(
        &mut self,
        Conditional { condition, then, otherwise }: &Conditional,
    ) -> Result<Option<Value>> {
        let chosen = if self.truth(condition)? { then } else { otherwise };
        self.body(chosen)
    }

    /// Where a statement stands, an `if` need not give a value.
    pub(super) fn value_or_silence(&mut self, expr: &Expr) -> Result<Value> {
        let Node::Conditional(conditional) = &expr.node else { return self.value(expr) };
        let value = self.conditional(conditional).map_err(|error| error.at(expr.span))?;
        Ok(value.unwrap_or_else(|| Message::silence().into()))
    }

    /// The value of the last statement, if it gives one and does not assign it.
    fn body(&mut self, statements: &[Statement]) -> Result<Option<Value>> {
        let mut last = None;
        for statement in statements {
            self.check_in_body(statement)?;
            let Outcome { name, value } = self.statement(statement)?;
            let is_silent = value.downcast().is_some_and(Message::is_silence);
            last = (name.is_none() && !is_silent).then_some(value);
        }
        Ok(last)
    }

    fn check_in_body(&self, statement: &Statement) -> Result<()> {
        let is_jump = |name: &str| matches!(name, "break" | "continue" | "next") && self.env.get(name).is_none();
        match statement.bare() {
            Statement::Definition(Definition { name, .. }) => {
                Err(Error::new("a function cannot be defined inside a loop or a condition").at(name.span))
            }
            Statement::Expression(Expr { node: Node::Name(name), span }) if self.program.loops > 0 && is_jump(name) => {
                let error = Error::new(format!("there is no `{name}`: a loop runs over all its items")).at(*span);
                Err(error.hint("skip a step with `if`; a function that calls itself can stop at the first find"))
            }
            // Loading a saved session must not read or write other files.
            Statement::Expression(Expr { node: Node::Call(call), span })
                if matches!(call.name, "load" | "save") && self.program.is_saved && !self.program.is_running() =>
            {
                let error = Error::new(format!("`{}` cannot share a condition with other work", call.name));
                Err(error.at(*span).hint("give it an `if` of its own"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn repeat(&mut self, Loop { binder, body }: &Loop) -> Result<Value> {
        let mut has_result = false;
        self.iterate(binder, &mut |cx| {
            has_result |= cx.body(body)?.is_some_and(|value| value.downcast::<Message>().is_none());
            Ok(())
        })?;
        if has_result && !self.program.has_effect {
            self.note("a loop shows only what `print` prints, as in `for n in 1..3 do print n^2 end`".to_owned());
        }
        Ok(Message::silence().into())
    }

    pub(super) fn comprehension(&mut self, Comprehension { item, steps }: &Comprehension) -> Result<Value> {
        let mut list = List::default();
        self.generate(item, steps, &mut |cx, value| {
            list.push(value);
            list.check_bounds()?;
            cx.allow_items(list.len(), 0)
        })?;
        Ok(list.into())
    }

    fn generate(&mut self, item: &Expr, steps: &[Step], take: Taker) -> Result<()> {
        match steps.split_first() {
            Some((Step::For(binder), later)) => self.iterate(binder, &mut |cx| cx.generate(item, later, take)),
            Some((Step::If(condition), later)) if self.truth(condition)? => self.generate(item, later, take),
            Some(_) => Ok(()),
            None => self.value(item).and_then(|value| take(self, value)),
        }
    }

    /// Hands over the items of anything that has them. A range or a comprehension is never held as a list.
    pub fn for_each_item(&mut self, expr: &Expr, take: Taker) -> Result<()> {
        match &expr.node {
            Node::Comprehension(built) => self.generate(&built.item, &built.steps, take),
            Node::Range(ends) => {
                self.range(ends)?.values().inspect(|_| work::poll()).try_for_each(|item| take(self, item))
            }
            _ => {
                let value = self.value(expr)?;
                self.items_of(&value, expr)?.into_iter().try_for_each(|item| take(self, item))
            }
        }
    }

    fn items_of(&self, value: &Value, expr: &Expr) -> Result<Vec<Value>> {
        if let Some(field) = value.downcast::<Field>().filter(|field| field.is_finite()) {
            return self.elements(field).map_err(|error| error.at(expr.span));
        }
        value.items().ok_or_else(|| {
            let error = value.instead_of("a list or a range").at(expr.span);
            error.hint("`1..n` is the range from 1 to n")
        })
    }

    /// Runs `step` with the variable bound to each item in turn.
    fn iterate(
        &mut self,
        Binder { variable, source }: &Binder,
        step: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.check_assignable(&variable.name).map_err(|error| error.at(variable.span))?;
        let (total, items): (usize, Box<dyn Iterator<Item = Value>>) = match &source.node {
            Node::Range(ends) => self.range(ends).map(|range| (range.length, Box::new(range.values()) as _))?,
            _ => {
                let items = self.counting_value(source).and_then(|value| self.items_of(&value, source))?;
                (items.len(), Box::new(items.into_iter()))
            }
        };
        let (is_outermost, depth, mut current) = (self.program.loops == 0, self.env.locals.len(), None);
        self.program.loops += 1;
        self.note_loop();
        let outcome = self.limited(|cx| {
            for (done, item) in items.enumerate() {
                if is_outermost {
                    work::iteration(Some(Iteration { number: done + 1, total }));
                }
                work::poll();
                cx.bind_local(depth, &variable.name, current.insert(item).clone());
                step(cx)?;
            }
            Ok(())
        });
        self.program.loops -= 1;
        if current.is_some() {
            self.env.locals.remove(depth);
        }
        if is_outermost {
            work::iteration(None);
        }
        outcome.map_err(|error| match current {
            Some(item) => trailed(error, format!("when `{} = {}`", variable.name, self.brief_text(&item))),
            None => error,
        })
    }

    /// A function may add locals of its own after the variable of a loop, so the place is given.
    fn bind_local(&mut self, place: usize, name: &Name, value: Value) {
        match self.env.locals.get_mut(place) {
            Some((_, slot)) => *slot = value,
            None => self.env.locals.push((name.clone(), value)),
        }
    }
}

/// Adds the step in which an error arose to its message.
pub fn trailed(mut error: Error, step: String) -> Error {
    if error.message.len() < LONGEST_TRAIL {
        error.message += &format!(", {step}");
    }
    error
}
