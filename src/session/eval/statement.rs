//! Runs a whole statement: parses it, evaluates it, binds its name and renders its output.

use std::sync::Arc;
use std::time::Instant;

use serde_json::Value as Json;

use super::Context;
use crate::field::Field;
use crate::render::Text;
use crate::session::ambient::generator_index;
use crate::session::values::{Message, Polynomial, Value};
use crate::session::{Output, Report, TIMING, commands, is_reserved};
use crate::syntax::{Cause, Declared, Error, Expr, Name, Node, Piece, Result, Statement, Word, parse};
use crate::work;

/// A polynomial that took more bytes than this to type is not printed back when it is named.
const LONGEST_ECHOED: usize = 4000;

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
        let (name, value) = self.limited(&statement).map_err(|error| error.within(&piece))?;
        if is_saved(&statement) {
            self.env.log.push_back_mut(piece.source.slice(piece.with_comment()).to_owned());
        }
        work::phase("printing");
        Ok(self.output(name, &value))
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

    fn limited(&mut self, statement: &Statement) -> Result<(Option<Name>, Value)> {
        self.env.settings.limiting(|| self.statement(statement))
    }

    /// The value, and the name that it was given.
    fn statement(&mut self, statement: &Statement) -> Result<(Option<Name>, Value)> {
        let (name, value) = match statement {
            Statement::Expression(expr) => (None, self.lone_value(expr)?),
            Statement::Assignment { declared, name, value } => {
                (Some(name.name.clone()), self.assign(*declared, name, value)?)
            }
            Statement::Timed(timed) => {
                let started = Instant::now();
                let result = self.statement(timed)?;
                self.note_time(started);
                return Ok(result);
            }
            Statement::Tried(tried) => {
                let before = self.env.clone();
                return self.limited(tried).or_else(|error| {
                    (self.env, self.notes) = (before, Vec::new());
                    let text = error.hint.iter().fold(Text::new().prose(format!("refused: {error}")), |text, hint| {
                        text.prose(format!("hint: {hint}"))
                    });
                    Ok((None, Message::new("refusal", text).into()))
                });
            }
        };
        if value.downcast::<Message>().is_none() {
            self.env.last = Some(value.clone());
        }
        Ok((name, value))
    }

    fn lone_value(&mut self, expr: &Expr) -> Result<Value> {
        match expr.name().and_then(|name| self.mistyped_command(name)) {
            Some(error) => Err(error.at(expr.span)),
            None => self.value(expr),
        }
    }

    fn assign(&mut self, declared: Declared, name: &Word, expr: &Expr) -> Result<Value> {
        self.check_assignable(&name.name).map_err(|error| error.at(name.span))?;
        let value = match declared {
            Declared::Anything => self.value(expr)?,
            Declared::Polynomial => self.polynomial(expr)?.into(),
            Declared::Field => self.field(expr)?.into(),
            Declared::Ideal => self.ideal(expr)?.into(),
        };
        let name = &name.name;
        if let Some(field) = value.downcast::<Field>() {
            if generator_index(field, name).is_some() || (name == "Q" && *field != Field::rationals()) {
                let error = Error::new(format!("`{name}` cannot name this field, as it has another meaning there"));
                return Err(error.hint("choose another name for the field"));
            }
            self.make_current(field);
        } else if generator_index(&self.env.current, name).is_some() {
            let error = Error::new(format!("`{name}` is a generator of {}", self.env.name_of(&self.env.current)));
            return Err(error.hint("choose another name"));
        }
        if self.env.indeterminates.remove_mut(name) {
            self.note(format!("`{name}` was an indeterminate; `forget {name}` makes it one again"));
        }
        self.env.assign(name, value.clone());
        Ok(value)
    }

    /// Refuses the names that the grammar has a use for.
    pub fn check_assignable(&self, name: &str) -> Result<()> {
        let is_command = commands::find(name).is_some() && !name.contains(char::is_uppercase);
        let is_keyword = commands::find(name).is_none() && is_reserved(name);
        if is_command || is_keyword || matches!(name, "_" | "true" | "false" | "GF") {
            let error = Error::new(format!(
                "`{name}` is {} and cannot be a name",
                if is_command { "a command" } else { "reserved" }
            ));
            return Err(error.hint("choose another name"));
        }
        Ok(())
    }

    pub fn make_current(&mut self, field: &Field) {
        for generator in field.names() {
            if self.env.get(generator).is_some() {
                self.note(format!(
                    "while this field is current, `{generator}` is its generator, not the value of that name"
                ));
            }
        }
        self.env.current = field.clone();
    }

    fn output(&mut self, name: Option<Name>, value: &Value) -> Output {
        let mut notes = std::mem::take(&mut self.notes);
        let whole = self.whole || !self.env.settings.elide;
        if let Some(name) = &name
            && self.piece.text().len() > LONGEST_ECHOED
            && value.downcast::<Polynomial>().is_some_and(|typed| typed.terms().terms().len() > 1)
        {
            let text = Text::new().note(format!("`{name}`: {}", value.summary(&self.env)));
            return Output { kind: "assignment", name: Some(name.clone()), text, notes, ..Output::default() };
        }
        // A number is the same everywhere, and an ideal or a matrix names its field itself.
        let is_plain = |field: &Field| {
            (value.kind() == "element" && *field == Field::rationals())
                || value.ideal().is_some()
                || value.kind() == "matrix"
        };
        if let Some(field) = value.field().filter(|field| **field != self.env.current && !is_plain(field)) {
            notes.insert(0, format!("over `{}`", self.env.name_of(field)));
        }
        notes.splice(0..0, value.notes(&self.env));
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
    match statement {
        Statement::Expression(expr) | Statement::Assignment { value: expr, .. } => is_saved_expression(expr),
        Statement::Timed(inner) | Statement::Tried(inner) => is_saved(inner),
    }
}

fn is_saved_expression(expr: &Expr) -> bool {
    match &expr.node {
        Node::Call(call) if call.name == "time" => call.args.iter().all(is_saved_expression),
        Node::Call(call) => commands::find(call.name).is_some_and(|command| command.saved),
        _ => true,
    }
}
