//! The evaluator. A [`Context`] is the state of one running statement, and is what a command works with. Each file here
//! gives it the methods for one kind of expression.

mod arguments;
mod arithmetic;
mod expand;
mod fields;
mod functions;
mod growth;
mod ideals;
mod integers;
mod maps;
mod matrices;
mod names;
mod parameters;
mod pasted;
mod program;
mod radicals;
mod relations;
mod remarks;
mod statement;
mod substitution;

use std::sync::Arc;

use num_traits::ToPrimitive;

use growth::Bounded;
pub use growth::term_bytes;
pub use ideals::order_named;
pub use matrices::{check_square, diagonal};
use names::Binding;
pub use substitution::Replacement;

use super::commands::Command;
use super::environment::Environment;
use super::values::{Function, List, Polynomial, PolynomialRing, Truth, Value};
use super::{Report, commands};
use crate::field::Field;
use crate::render::{Text, count};
use crate::syntax::{Call, Cause, Error, Expr, Node, Piece, Result, Vocabulary};

pub struct Context<'a> {
    pub env: Environment,
    /// The statement being run.
    pub piece: Arc<Piece>,
    /// The `load` statements that led to it.
    pub loading: Vec<Arc<Piece>>,
    pub quits: bool,
    /// Asks for the result in full detail, and never shortened.
    pub whole: bool,
    /// The ring that expressions are read in, where that is not simply the current field.
    scope: Option<PolynomialRing>,
    remarks: remarks::Remarks,
    program: program::Program,
    /// Whether the statement is in Singular's short form, once that has been asked.
    is_short_form: Option<bool>,
    json: bool,
    send: &'a dyn Fn(Report),
}

impl<'a> Context<'a> {
    pub fn new(env: Environment, piece: Arc<Piece>, json: bool, send: &'a dyn Fn(Report)) -> Context<'a> {
        Context {
            env,
            piece,
            loading: Vec::new(),
            quits: false,
            whole: false,
            scope: None,
            remarks: Default::default(),
            program: program::Program::new(),
            is_short_form: None,
            json,
            send,
        }
    }

    /// The text that `expr` was typed as.
    pub fn typed(&self, expr: &Expr) -> &str {
        self.piece.source.slice(expr.span)
    }

    /// Whether `expr` touches a name of several letters.
    fn follows_word(&self, expr: &Expr) -> bool {
        let before = &self.piece.source.text[..expr.span.range().start];
        before.chars().rev().take_while(|letter| letter.is_alphabetic()).count() > 1
    }

    /// The field of typed numbers and generators.
    pub fn reading_field(&self) -> &Field {
        self.scope.as_ref().map_or(&self.env.current, |ring| &ring.field)
    }

    /// Runs `job` as if the field of `ring` were current and its variables had no other meaning.
    pub fn within<T>(&mut self, ring: &PolynomialRing, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.replace(ring.clone());
        let result = job(self);
        self.scope = outer;
        result
    }

    pub fn over_rationals<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Polynomial::integer(0).ring(), job)
    }

    /// Arithmetic in `field`, within the session's limits.
    pub fn bounded<'f>(&self, field: &'f Field) -> Bounded<'f> {
        Bounded { field, settings: self.env.settings }
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Value> {
        let value = match &expr.node {
            _ if self.is_field_syntax(expr) => self.field(expr).map(Value::from),
            Node::Name(name) if let Ok(Binding::Value(value)) = self.binding(name) => Ok(value),
            Node::Integer(_) | Node::Name(_) | Node::Sum(_) | Node::Terms(_) | Node::Product(_) | Node::Power(_) => {
                self.whole_number(expr).map_or_else(|| self.arithmetic(expr), |n| Ok(Polynomial::integer(n).into()))
            }
            Node::Quoted(_) => Err(Error::new("expected a value, found quoted text")
                .hint("quotation marks are only for `print` and the names of files")),
            Node::Relation(relation, sides) => self.relation(*relation, sides),
            Node::List(items) => self.list(items),
            Node::Ideal(_) if !self.typed(expr).starts_with(['(', '{']) => self.ideal(expr).map(Value::from),
            Node::Ideal(_) if self.follows_word(expr) => {
                Err(Error::new("a comma stands between these brackets, but no command or function comes before them")
                    .hint("`help` lists the commands"))
            }
            Node::Ideal(_) => Err(Error::new("a comma stands between these brackets")
                .hint("a decimal is written `1.5`, a list `[f, g]` and an ideal `<f, g>`")),
            Node::Placed(_) => self.ideal(expr).map(Value::from),
            Node::Index(indexed, indices) => self.index(indexed, indices),
            Node::Apply(applied, args) => self.apply(applied, args),
            Node::Call(call) => self.command_result(call),
            Node::Range(ends) => self.range(ends).and_then(|range| self.listed(range)),
            Node::Residue(operands) => self.residue(operands),
            Node::Logic(connective, operands) => self.logic(*connective, operands).map(|holds| Truth(holds).into()),
            Node::Conditional(conditional) => self.conditional(conditional).and_then(|value| {
                value.ok_or_else(|| {
                    Error::new("this `if` gives no value here").hint("end each branch, `else` too, with one")
                })
            }),
            Node::Comprehension(comprehension) => self.comprehension(comprehension),
        };
        value.map_err(|error| error.at(expr.span))
    }

    /// Checks what every command may count on, and returns its row of the table.
    pub fn check_call(&self, call: &Call) -> Result<&'static Command> {
        let command = commands::find(call.name).expect("the parser took the name from the table");
        if !command.arguments.contains(&call.args.len()) {
            let (least, most) = command.arguments.clone().into_inner();
            let wanted = match call.args.len() {
                _ if least == most => count(least, "argument"),
                given if given < least => format!("at least {}", count(least, "argument")),
                _ => format!("at most {}", count(most, "argument")),
            };
            return Err(Error::new(format!("`{}` takes {wanted}, not {}", call.name, call.args.len()))
                .hint(command.how_to_write()));
        }
        if self.program.is_running() && matches!(call.name, "load" | "save" | "quit") {
            return Err(Error::new(format!("`{}` cannot stand inside a loop or a function", call.name)));
        }
        // After a word such as `set elide`, a name may be another word.
        let arguments = call.args.iter().filter(|_| !matches!(call.name, "set" | "load" | "save"));
        // With `over K`, a bare name may be a generator of K.
        let arguments = arguments.filter(|arg| {
            call.clause("over").is_none() || arg.name().is_none_or(|name| self.owner_of_generator(name).is_none())
        });
        arguments
            .chain(call.clauses.iter().flat_map(|clause| &clause.args))
            .try_for_each(|arg| self.check_argument(arg))?;
        Ok(command)
    }

    fn command_result(&mut self, call: &Call) -> Result<Value> {
        let Command { run, proof, .. } = self.check_call(call)?;
        let value = self.noting_field(|cx| run(cx, call)).map_err(|error| match self.overreach(call, true) {
            Some(hint) if error.cause == Cause::Operands && error.hint.is_none() => error.hint(hint),
            _ => error,
        })?;
        if let Some(warning) = self.overreach(call, value.kind() == "element") {
            self.warn(warning);
        }
        Ok(if proof.is_empty() || value.has_reason() { value } else { value.because(|_| Text::new().prose(*proof)) })
    }

    fn list(&mut self, items: &[Expr]) -> Result<Value> {
        Ok(items.iter().map(|item| self.value(item)).collect::<Result<List>>()?.within_bounds()?.into())
    }

    fn index(&mut self, indexed: &Expr, indices: &[Expr]) -> Result<Value> {
        let mut value = self.value(indexed)?;
        for index in indices {
            let length = value.length().ok_or_else(|| {
                let error = Error::new(format!("{} has no items to index", value.a_kind()));
                error.hint("round brackets group, and a subscript is written `x1` or `x_1`")
            })?;
            let number = self.integer(index)?;
            let position = number.to_usize().and_then(|position| position.checked_sub(1));
            value = position.and_then(|position| value.item(position)).ok_or_else(|| {
                let shown = if self.program.is_running() { number.to_string() } else { self.typed(index).to_owned() };
                let error = Error::new(format!("there is no item {shown} among {}", count(length, "item")));
                error.at(index.span).hint("items are numbered from 1")
            })?;
        }
        if indices.is_empty() { Err(Error::new("an index is missing between the brackets")) } else { Ok(value) }
    }

    fn apply(&mut self, applied: &Expr, args: &[Expr]) -> Result<Value> {
        if let Some(wrapper) = applied.name().filter(|name| pasted::is_wrapper(name) && self.env.get(name).is_none()) {
            return self.unwrap_pasted(wrapper, args);
        }
        // The parser saw a named value, which the variables of a ring may hide.
        if let Some(name) = applied.name().filter(|name| !matches!(self.binding(name), Ok(Binding::Value(_)))) {
            if let Some(unknown) = self.misused_as_command(name) {
                return Err(unknown.at(applied.span));
            }
            let error = Error::new(format!("`{name}` names a value, but is a variable or generator here"));
            return Err(error.hint(format!("write `{name}*(…)` to multiply")));
        }
        let value = self.value(applied)?;
        let result = if let Some(function) = value.downcast::<Function>() {
            self.call(function, args)
        } else if let Some(f) = value.downcast::<Polynomial>() {
            self.substitute(f, &Replacement::all(args))
        } else if let Some(map) = self.as_map(&value) {
            map.and_then(|map| self.mapped(&map, args)).map(Value::from)
        } else {
            Err(Error::new(format!("nothing can be substituted into {}", value.a_kind())))
        };
        result.map_err(|error| match applied.name().filter(|name| commands::find(name).is_some()) {
            Some(name) if error.piece.is_none() => error.hint(remarks::hidden_command(name)),
            _ => error,
        })
    }
}
