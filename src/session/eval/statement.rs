//! Runs a whole statement: parses it, evaluates it, binds its name and renders its output.

use std::sync::Arc;

use serde_json::Value as Json;

use super::Context;
use crate::field::Field;
use crate::render::Text;
use crate::session::ambient::{generator_index, role};
use crate::session::values::{Message, Polynomial, Value};
use crate::session::{Output, Report, TIMING, commands};
use crate::syntax::{
    Cause, Declared, Error, Expr, Name, Node, Piece, Result, Statement, Word, is_reserved, is_reserved_command, parse,
};
use crate::work::{self, Instant};

/// A polynomial that took more bytes than this to type is not printed back when it is named.
const LONGEST_ECHOED: usize = 4000;

/// The value of a statement, and the name that it was given.
pub struct Outcome {
    pub name: Option<Name>,
    pub value: Value,
}

impl Context<'_> {
    pub fn parse(&self) -> Result<Statement> {
        let piece = &self.piece;
        work::phase("reading");
        if let Some(span) = piece.longest_number() {
            self.env.settings.allow_digits(span.range().len() as f64).map_err(|error| error.at(span).within(piece))?;
        }
        parse(piece, self, self.env.settings.nesting as usize)
            .map_err(|error| error.caused_by(Cause::Syntax).within(piece))
    }

    pub fn run(&mut self) -> Result<Output> {
        let (piece, statement) = (self.piece.clone(), self.parse()?);
        work::phase("computing");
        self.program.is_saved = is_saved(&statement);
        let earlier_log = self.env.log.clone();
        let outcome = self.limited(|cx| cx.statement(&statement)).map_err(|error| error.within(&piece));
        let Outcome { name, value } = self.with_printed(outcome)?;
        if value.downcast::<Message>().is_none() {
            self.env.last = Some(value.clone());
        }
        if self.program.is_saved {
            // The statement will repeat any `load` inside it, so what that loaded must not be saved as well.
            self.env.log = earlier_log.push_back(piece.source.slice(piece.with_comment()).to_owned());
        }
        work::phase("printing");
        Ok(self.output(name, &value))
    }

    /// What was printed and held back becomes the result of a statement that has no other, and else comes before it.
    fn with_printed(&mut self, outcome: Result<Outcome>) -> Result<Outcome> {
        let Some(lines) = self.take_printed() else { return outcome };
        if outcome.as_ref().is_ok_and(|outcome| outcome.value.downcast().is_some_and(Message::is_silence)) {
            return Ok(Outcome { name: None, value: Message::new("print", Text::new().verbatim(lines)).into() });
        }
        self.send_printed(&lines);
        outcome
    }

    /// Runs a statement of a loaded file, and reports it at once.
    pub fn run_loaded(&mut self, piece: Arc<Piece>) -> Result<()> {
        let (started, line) = (Instant::now(), piece.line);
        let mut inner = Context::new(self.env.clone(), piece, self.json, self.send);
        inner.loading = self.loading.iter().chain([&self.piece]).cloned().collect();
        let output = inner.run()?;
        (self.send)(Report { line, seconds: started.elapsed().as_secs_f64(), outcome: Ok(output) });
        (self.env, self.quits) = (inner.env, inner.quits);
        Ok(())
    }

    pub fn note_time(&mut self, started: Instant) {
        self.note(format!("{TIMING}{:.4} s", started.elapsed().as_secs_f64()));
    }

    /// Runs `job` under the limits that the algebra checks as it goes. Those unwind, so the scope is put back here.
    pub(super) fn limited<T>(&mut self, job: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let scope = self.scope.clone();
        self.env.settings.limiting(|| job(self)).inspect_err(|_| self.scope = scope)
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Result<Outcome> {
        let unnamed = |value| Outcome { name: None, value };
        match statement {
            Statement::Expression(expr) => self.lone_value(expr).map(unnamed),
            Statement::Assignment { declared, name, value } => self.assign(name, |cx| match declared {
                Declared::Anything => cx.value(value),
                Declared::Polynomial => cx.polynomial(value).map(Value::from),
                Declared::Field => cx.field_value(value),
                Declared::Ideal => cx.ideal(value).map(Value::from),
            }),
            Statement::Definition(definition) => self.assign(&definition.name, |cx| cx.define(definition)),
            Statement::Loop(repetition) => self.repeat(repetition).map(unnamed),
            Statement::Timed(timed) => {
                let started = Instant::now();
                self.statement(timed).inspect(|_| self.note_time(started))
            }
            Statement::Tried(tried) => Ok(self.attempt(tried)),
            Statement::Unreadable(error) => Err(error.clone()),
        }
    }

    fn attempt(&mut self, statement: &Statement) -> Outcome {
        let before = (self.env.clone(), self.remarks.clone());
        self.limited(|cx| cx.statement(statement)).unwrap_or_else(|error| {
            (self.env, self.remarks) = before;
            let refused = Text::new().prose(format!("refused: {error}"));
            let text = error.hint.iter().fold(refused, |text, hint| text.prose(format!("hint: {hint}")));
            Outcome { name: None, value: Message::new("refusal", text).into() }
        })
    }

    fn lone_value(&mut self, expr: &Expr) -> Result<Value> {
        match expr.name().and_then(|name| self.mistyped_command(name)) {
            Some(error) => Err(error.at(expr.span)),
            None => self.value_or_silence(expr),
        }
    }

    fn assign(&mut self, name: &Word, evaluate: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Outcome> {
        self.check_assignable(&name.name).map_err(|error| error.at(name.span))?;
        let (value, name) = (evaluate(self)?, &name.name);
        let outcome = Outcome { name: Some(name.clone()), value: value.clone() };
        let is_local = self.program.is_in_function() || self.env.local(name).is_some();
        self.program.has_effect = true;
        if let Some(field) = value.downcast::<Field>() {
            if generator_index(field, name).is_some() || (name == "Q" && *field != Field::rationals()) {
                let error = Error::new(format!("`{name}` cannot name this field, as it has another meaning there"));
                return Err(error.hint("choose another name for the field"));
            }
            self.make_current(field)?;
        } else if !is_local && generator_index(&self.env.current, name).is_some() {
            let error = Error::new(format!("`{name}` is {}", self.env.describe_letter(&self.env.current, name)));
            return Err(error.hint("choose another name"));
        }
        if is_local {
            self.env.assign_local(name, value);
            return Ok(outcome);
        }
        if self.env.indeterminates.contains(name) {
            self.env.indeterminates.remove_mut(name);
            self.warn(format!("`{name}` was an indeterminate; `forget {name}` makes it one again"));
        }
        self.env.assign(name, value);
        Ok(outcome)
    }

    /// Refuses the names that the grammar has a use for.
    pub fn check_assignable(&self, name: &str) -> Result<()> {
        let is_command = is_reserved_command(name);
        if is_reserved(name) && !name.contains(char::is_uppercase) || matches!(name, "_" | "true" | "false" | "GF") {
            let error = Error::new(format!(
                "`{name}` is {} and cannot be a name",
                if is_command { "a command" } else { "reserved" }
            ));
            return Err(error.hint("choose another name"));
        }
        Ok(())
    }

    pub fn make_current(&mut self, field: &Field) -> Result<()> {
        for generator in field.letter_names() {
            let role = role(field, generator);
            if self.env.local(generator).is_some() {
                let error =
                    Error::new(format!("`{generator}` is a variable of this loop or function, and a {role} too"));
                return Err(error.hint("choose another name for one of them"));
            }
            if self.env.get(generator).is_some() {
                self.warn(format!(
                    "while this field is current, `{generator}` is its {role}, not the value of that name"
                ));
            }
        }
        self.env.current = field.clone();
        Ok(())
    }

    fn output(&mut self, name: Option<Name>, value: &Value) -> Output {
        let notes = self.take_remarks(value);
        let whole = self.whole || !self.env.settings.elide;
        if let Some(name) = &name
            && self.piece.text().len() > LONGEST_ECHOED
            && value.downcast::<Polynomial>().is_some_and(|typed| typed.terms().terms().len() > 1)
        {
            let text = Text::new().note(format!("`{name}`: {}", value.summary(&self.env)));
            return Output { kind: "assignment", name: Some(name.clone()), text, notes, ..Output::default() };
        }
        let keys = match self.json.then(|| value.keys(&self.env)) {
            Some(Json::Object(keys)) => keys,
            _ => Default::default(),
        };
        let text = if self.whole { value.details(&self.env) } else { value.text(&self.env) };
        Output { kind: value.kind(), name, text, notes, keys, whole }
    }
}

/// Whether `save` should write the statement down.
fn is_saved(statement: &Statement) -> bool {
    match statement.bare() {
        Statement::Expression(expr) | Statement::Assignment { value: expr, .. } => is_saved_expression(expr),
        other => !matches!(other, Statement::Unreadable(_)),
    }
}

fn is_saved_expression(expr: &Expr) -> bool {
    match &expr.node {
        Node::Call(call) if call.name == "time" => call.args.iter().all(is_saved_expression),
        Node::Call(call) => commands::find(call.name).is_some_and(|command| command.saved),
        Node::Conditional(conditional) => conditional.then.iter().chain(&conditional.otherwise).any(is_saved),
        _ => true,
    }
}
