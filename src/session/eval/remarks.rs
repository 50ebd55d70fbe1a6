//! The remarks under a result. A note describes the result, and a program drops those of its steps. A warning says
//! that the input was probably meant differently, and is always kept.

use super::Context;
use super::names::Binding;
use crate::field::{Element, Field};
use crate::poly::Sparse;
use crate::render::shorten;
use crate::session::commands;
use crate::session::values::{Polynomial, Value};
use crate::syntax::{Call, Expr, Kind, Name, Node, Operand, Result, Span, Token, is_reserved, tokens};

/// A loop could give a new warning at every step.
const MOST: usize = 12;

#[derive(Clone, Default)]
pub struct Remarks {
    texts: Vec<String>,
    /// The field of an argument, where that is not the current one.
    worked_over: Option<Field>,
    has_loop: bool,
}

pub fn hidden_command(name: &str) -> String {
    format!("`{name}` is a name here, and so not the command; `forget {name}` or another name gives that back")
}

fn is_customary_unknown(name: &str) -> bool {
    matches!(crate::syntax::split_subscript(name).0.as_bytes(), [b't'..=b'z']) || name == "lambda"
}

impl Context<'_> {
    pub fn note(&mut self, note: String) {
        if !self.program.is_running() {
            self.warn(note);
        }
    }

    pub fn warn(&mut self, warning: String) {
        let texts = &mut self.remarks.texts;
        if !texts.contains(&warning) && (texts.len() < MOST || !self.program.is_running()) {
            texts.push(warning);
        }
    }

    /// For output that another program reads, where a remark would be in the way.
    pub fn drop_notes(&mut self) {
        self.remarks = Remarks::default();
    }

    /// Warns whoever expects arithmetic in Z of `gcd(12, 18)` or `factor 91`.
    pub fn note_units(&mut self, operands: &[Sparse<Element>]) {
        // A sweep over polynomials often starts with 1.
        let is_one = |f: &Sparse<Element>| f.terms().iter().all(|term| term.coefficient.is_one());
        let has_parameter = operands.iter().flat_map(Sparse::terms).any(|term| term.coefficient.ratio().is_some());
        if has_parameter
            || !operands.iter().all(Sparse::is_constant)
            || self.program.is_running() && operands.iter().any(is_one)
        {
            return;
        }
        self.warn("in a field every nonzero number is a unit, so this is not arithmetic in the integers".to_owned());
        if operands.iter().flat_map(Sparse::terms).all(|term| term.coefficient.is_scalar()) {
            self.warn("for whole numbers there are `igcd(m, n)`, `ifactor(n)` and `n mod m`".to_owned());
        }
    }

    /// For a rational result, where the reader may have expected one in the finite field at hand.
    pub(super) fn note_characteristic_zero(&mut self) {
        if self.reading_field().is_modular() {
            self.note(format!("worked out in characteristic 0, not in `{}`", self.env.name_of(self.reading_field())));
        }
    }

    /// What to tell whoever typed `degree f - 1` or `det A * det B`, where the first command takes all the rest.
    pub(super) fn overreach(&self, call: &Call, gives_number: bool) -> Option<String> {
        let [argument @ Expr { node: Node::Sum(operands) | Node::Product(operands), .. }] = &call.args[..] else {
            return None;
        };
        let (first, later) = operands.split_first()?;
        let is_whole = match &first.expr.node {
            Node::Name(name) => self.env.get(name).is_some(),
            Node::Apply(..) | Node::Index(..) | Node::List(_) | Node::Comprehension(_) => true,
            _ => false,
        };
        let was_meant_apart = |operand: &Operand| match &operand.expr.node {
            Node::Call(inner) => inner.name == call.name || gives_number && self.lacks_brackets(inner),
            Node::Integer(_) => gives_number,
            _ => false,
        };
        (is_whole && !first.inverse && self.lacks_brackets(call) && later.iter().any(was_meant_apart)).then(|| {
            let (name, all, part) =
                (call.name, shorten(self.typed(argument), 40), shorten(self.typed(&first.expr), 30));
            format!("this is `{name}({all})`; brackets end the argument sooner, as in `{name}({part})`")
        })
    }

    fn lacks_brackets(&self, call: &Call) -> bool {
        let text = self.piece.source.slice(call.span);
        !text.trim_start_matches(char::is_alphanumeric).trim_start().starts_with('(')
    }

    /// An answer such as `true` or `2` does not show the field that it is about, so that is remembered.
    pub fn note_worked_over(&mut self, field: &Field) {
        if self.scope.is_none() && !self.program.is_running() && *field != self.env.current {
            self.remarks.worked_over.get_or_insert_with(|| field.clone());
        }
    }

    /// Runs a command. If its result has moved up into the current field, that of its arguments is no news.
    pub(super) fn noting_field(&mut self, command: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Value> {
        let before = self.remarks.worked_over.clone();
        let value = command(self)?;
        let current = &self.env.current;
        if value.field() == Some(current)
            && self.remarks.worked_over.as_ref().is_some_and(|field| current.contains(field))
        {
            self.remarks.worked_over = before;
        }
        Ok(value)
    }

    /// Warns whoever took a generator for the unknown of `f`, which `expr` gave.
    pub fn note_generator(&mut self, expr: &Expr, f: &Polynomial) {
        if !f.variables().is_empty() || f.field().parent().is_none() {
            return;
        }
        let typed = self.typed(expr);
        let mut names = tokens(typed).filter(|token| token.kind == Kind::Name).map(|token| &typed[token.span.range()]);
        let in_text = names.find(|name| matches!(self.binding(name), Ok(Binding::Generator(_))));
        let in_value = || expr.name().and(f.field().letter_names().find(|name| is_customary_unknown(name)));
        if let Some(name) = in_text.or_else(|| in_value().map(String::as_str)) {
            let letter = self.env.describe_letter(f.field(), name);
            self.warn(format!("`{name}` is {letter} and not an unknown, so this is a constant; use another letter"));
        }
    }

    /// Warns that the name at `place`, which stands nowhere else in its expression, is not applied to what follows.
    pub(super) fn note_not_called(&mut self, name: &Name, place: Span, binding: &Binding) {
        let after = &self.piece.source.text[place.end()..self.piece.span.end()];
        let has_bracket = after.starts_with('(');
        let is_command = name.len() > 1 && !is_reserved(name) && commands::find(name).is_some();
        let is_new = || matches!(binding, Binding::Indeterminate) && !self.is_known(name);
        let is_argument =
            |next: Token| next.kind == Kind::Integer || next.kind == Kind::Name && next.span.range().len() == 1;
        if is_command && (has_bracket || tokens(after).next().is_some_and(is_argument)) {
            self.warn(format!("this is a product: {}", hidden_command(name)));
        } else if is_command && is_new() && name != "zeta" {
            self.warn(format!("`{name}` is an indeterminate here; the command is written `{name}(…)`"));
        } else if has_bracket && name == "Q" && matches!(binding, Binding::Indeterminate) {
            self.warn("this is a product with the indeterminate `Q`; `field K = Q(t)` declares a parameter".to_owned());
        } else if has_bracket && matches!(binding, Binding::Indeterminate) && !is_customary_unknown(name) {
            self.warn(format!("there is no command or function `{name}`, so this is a product with an indeterminate"));
        }
    }

    /// Tells the remarks that the statement has a loop or a comprehension.
    pub(super) fn note_loop(&mut self) {
        self.remarks.has_loop = true;
    }

    /// All the remarks on the statement's `value`.
    pub(super) fn take_remarks(&mut self, value: &Value) -> Vec<String> {
        let field = self.field_to_name(value).filter(|field| **field != self.env.current);
        let over = field.map(|field| format!("over `{}`", self.env.name_of(field)));
        value.notes(&self.env).into_iter().chain(over).chain(std::mem::take(&mut self.remarks).texts).collect()
    }

    /// The field that a reader could not tell from the printed `value`.
    fn field_to_name<'v>(&'v self, value: &'v Value) -> Option<&'v Field> {
        let shows_own_field = value.ideal().is_some() || value.kind() == "matrix";
        if shows_own_field {
            return None;
        }
        value.field().filter(|_| !self.is_the_same_everywhere(value)).or(self.remarks.worked_over.as_ref())
    }

    /// Whether `value` is a number, or a list of them, which means the same over any field.
    fn is_the_same_everywhere(&self, value: &Value) -> bool {
        let is_number = |value: &Value| value.kind() == "element" && value.field().is_some_and(Field::is_embedded);
        if value.kind() != "list" {
            return is_number(value);
        }
        let Some(first) = value.item(0).filter(is_number) else { return false };
        let has_radicals = first.field().is_some_and(|field| field.radical().is_some());
        // Released transcripts have the remark under a typed list of rational numbers, so only a computed one is spared
        // it. Beside a finite field it is news in any case.
        has_radicals || self.remarks.has_loop && !self.env.current.is_modular()
    }
}
