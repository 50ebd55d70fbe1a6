//! Defining and calling the user's functions.

use std::sync::Arc;

use super::Context;
use super::program::trailed;
use crate::render::count;
use crate::session::settings::over_limit;
use crate::session::values::{Function, Value};
use crate::syntax::{Definition, Error, Expr, Result, Statement, parse};
use crate::work;

/// The stack that calls may use for each level that the nesting limit allows. The worker's thread has more.
const STACK_PER_CALL: usize = 12 << 10;
/// What they may use besides, so that a low limit still leaves room for a long body.
const SPARE_STACK: usize = 1 << 20;

pub fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

fn definition_in(statement: Statement) -> Result<Definition> {
    match statement {
        Statement::Definition(definition) => Ok(definition),
        Statement::Timed(inner) | Statement::Tried(inner) => definition_in(*inner),
        Statement::Unreadable(error) => Err(error),
        _ => unreachable!("a function keeps the statement that defined it"),
    }
}

impl Context<'_> {
    pub(super) fn define(&mut self, Definition { name, parameters, body }: &Definition) -> Result<Value> {
        for (position, parameter) in parameters.iter().enumerate() {
            self.check_assignable(&parameter.name).map_err(|error| error.at(parameter.span))?;
            if parameters[..position].iter().any(|earlier| earlier.name == parameter.name) {
                return Err(Error::new(format!("`{}` is listed twice", parameter.name)).at(parameter.span));
            }
        }
        let parameters = parameters.iter().map(|parameter| parameter.name.clone()).collect();
        let (piece, span) = (self.piece.clone(), name.span.to(body.span));
        Ok(Function { name: name.name.clone(), parameters, piece, span }.into())
    }

    fn definition(&mut self, function: &Function) -> Result<Arc<Definition>> {
        if let Some((_, known)) = self.program.definitions.iter().find(|(piece, _)| Arc::ptr_eq(piece, &function.piece))
        {
            return Ok(known.clone());
        }
        let definition = Arc::new(definition_in(parse(&function.piece, self, self.env.settings.nesting as usize)?)?);
        self.program.definitions.push((function.piece.clone(), definition.clone()));
        Ok(definition)
    }

    /// The body sees its parameters and the session's names. What it assigns, and the field that it makes current,
    /// last only for the call.
    pub(super) fn call(&mut self, function: &Function, args: &[Expr]) -> Result<Value> {
        if args.len() != function.parameters.len() {
            let wanted = count(function.parameters.len(), "argument");
            return Err(Error::new(format!("`{}` takes {wanted}, not {}", function.header(), args.len())));
        }
        let values = args.iter().map(|arg| self.counting_value(arg)).collect::<Result<Vec<_>>>()?;
        self.allow_call()?;
        let frame = function.parameters.iter().cloned().zip(values.iter().cloned()).collect();
        let locals = std::mem::replace(&mut self.env.locals, frame);
        let piece = std::mem::replace(&mut self.piece, function.piece.clone());
        let (current, is_short_form) = (self.env.current.clone(), self.is_short_form.take());
        self.program.calls += 1;
        let outcome =
            self.limited(|cx| cx.definition(function).and_then(|definition| cx.value_or_silence(&definition.body)));
        self.program.calls -= 1;
        (self.env.locals, self.piece, self.env.current, self.is_short_form) = (locals, piece, current, is_short_form);
        let value = outcome.map_err(|error| match error.piece {
            Some(_) => error,
            None => {
                let shown: Vec<_> = values.iter().map(|value| self.brief_text(value)).collect();
                trailed(error, format!("in `{}({})`", function.name, shown.join(", "))).within(&function.piece)
            }
        })?;
        if value.polynomial().is_some_and(|f| f.rational().is_some()) {
            self.note_characteristic_zero();
        }
        Ok(value)
    }

    fn allow_call(&self) -> Result<()> {
        work::poll();
        let limit = self.env.settings.nesting;
        let stack = self.program.stack_top.abs_diff(stack_position());
        if self.program.calls as u64 >= limit || stack > SPARE_STACK + STACK_PER_CALL * limit as usize {
            let error = over_limit("functions call each other too deeply", "nesting", limit);
            return Err(
                error.hint("a function that calls itself needs a case that stops; `set nesting N` changes the limit")
            );
        }
        Ok(())
    }
}
