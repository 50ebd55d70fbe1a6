//! Numbers, polynomials and fields in ASCII input syntax, with explicit `*`.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::functions::{self, Fraction, Summand};
use super::radicals::{self, RadicalTerm};
use crate::arith::integer;
use crate::field::{Element, Field};
use crate::poly::{Monomial, Order, OrderKind, Sparse, Term};
use crate::work;

/// Items that would make a longer line than this stand one to a line.
const LINE: usize = 100;

/// Writes a sum, a term at a time.
struct Sum<'a> {
    out: String,
    field: &'a Field,
    is_empty: bool,
}

impl Sum<'_> {
    fn sign(&mut self, negative: bool) {
        self.out.push_str(match (std::mem::take(&mut self.is_empty), negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
    }

    /// The terms of `element`, each times `outer`.
    fn terms(&mut self, element: &Element, negate: bool, outer: &str) {
        if let Some(ratio) = element.ratio() {
            return self.fraction(&functions::fraction(self.field, ratio), outer);
        }
        if self.field.radical().is_some() {
            return radicals::terms(self.field, element).iter().for_each(|term| {
                let RadicalTerm { coefficient, product } = term;
                self.one_term(coefficient.numer(), coefficient.denom(), negate, [product, outer]);
            });
        }
        let mut inner = String::new();
        for (position, numerator) in element.support().rev() {
            inner.clear();
            write_monomial(&mut inner, self.field.names(), &self.field.basis()[position]);
            if element.denominator().is_one() {
                self.one_term(numerator, element.denominator(), negate, [&inner, outer]);
            } else {
                let ratio = integer::ratio(numerator, element.denominator());
                self.one_term(ratio.numer(), ratio.denom(), negate, [&inner, outer]);
            }
        }
    }

    /// Summands in brackets, or without them if there is only one.
    fn group(&mut self, summands: &[Summand], negate: bool, is_bracketed: bool) {
        self.out.extend(is_bracketed.then_some('('));
        self.is_empty = true;
        summands.iter().for_each(|term| {
            self.one_term(term.coefficient.numer(), term.coefficient.denom(), negate, [&term.product, ""])
        });
        self.out.extend(is_bracketed.then_some(')'));
    }

    /// An element that holds parameters, times `outer`.
    fn fraction(&mut self, Fraction { above, below }: &Fraction, outer: &str) {
        if below.is_empty() && (outer.is_empty() || above.len() == 1) {
            let write = |term: &Summand| {
                self.one_term(term.coefficient.numer(), term.coefficient.denom(), false, [&term.product, outer])
            };
            return above.iter().for_each(write);
        }
        let negative = above[0].coefficient.is_negative();
        self.sign(negative);
        self.group(above, negative, above.len() > 1);
        if let [first, rest @ ..] = &below[..] {
            self.out.push('/');
            self.group(below, false, !rest.is_empty() || !first.coefficient.is_one() || first.product.contains('*'));
        }
        self.out.extend([if outer.is_empty() { "" } else { "*" }, outer]);
    }

    /// A fraction in lowest terms, times two products that may be empty.
    fn one_term(&mut self, numerator: &BigInt, denominator: &BigInt, negate: bool, products: [&str; 2]) {
        work::poll();
        self.sign(numerator.is_negative() != negate);
        let start = self.out.len();
        write_number(&mut self.out, numerator, denominator, products.iter().all(|product| product.is_empty()));
        for product in products.into_iter().filter(|product| !product.is_empty()) {
            if self.out.len() > start {
                self.out.push('*');
            }
            self.out.push_str(product);
        }
    }

    /// A coefficient of several terms is bracketed, with the sign of its first outside.
    fn term(&mut self, coefficient: &Element, outer: &str) {
        if outer.is_empty()
            || coefficient.is_scalar()
            || coefficient.ratio().is_some()
            || coefficient.support().nth(1).is_none()
        {
            return self.terms(coefficient, false, outer);
        }
        let negative = match self.field.radical() {
            Some(_) => radicals::terms(self.field, coefficient)[0].coefficient.is_negative(),
            None => coefficient.numerators().last().is_some_and(Signed::is_negative),
        };
        self.sign(negative);
        self.out.push('(');
        self.is_empty = true;
        self.terms(coefficient, negative, "");
        self.out.extend([")*", outer]);
    }

    fn finish(self) -> String {
        if self.is_empty { "0".to_owned() } else { self.out }
    }
}

/// Without its sign. A factor 1 is written only if it `is_bare`.
fn write_number(out: &mut String, numerator: &BigInt, denominator: &BigInt, is_bare: bool) {
    if !denominator.is_one() {
        _ = write!(out, "{}/{denominator}", numerator.magnitude());
    } else if is_bare || !numerator.magnitude().is_one() {
        match numerator.magnitude().to_u64() {
            Some(word) => write_word(out, word),
            None => _ = write!(out, "{}", numerator.magnitude()),
        }
    }
}

/// Several times faster than `write!`, and long polynomials are mostly short numbers.
fn write_word(out: &mut String, word: u64) {
    if word >= 10 {
        write_word(out, word / 10);
    }
    out.push(char::from(b'0' + (word % 10) as u8));
}

/// Continues the product that `out` holds, which may be empty.
pub(super) fn write_monomial(out: &mut String, names: &[impl AsRef<str>], monomial: &Monomial) {
    for (variable, exponent) in monomial.exponents().iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
        if !out.is_empty() {
            out.push('*');
        }
        out.push_str(names[variable].as_ref());
        if *exponent > 1 {
            out.push('^');
            write_word(out, (*exponent).into());
        }
    }
}

pub fn monomial(names: &[impl AsRef<str>], monomial: &Monomial) -> String {
    let mut out = String::from(if monomial.is_one() { "1" } else { "" });
    write_monomial(&mut out, names, monomial);
    out
}

pub fn element(field: &Field, element: &Element) -> String {
    let mut sum = Sum { out: String::new(), field, is_empty: true };
    sum.terms(element, false, "");
    sum.finish()
}

/// The terms in the order given.
pub fn terms<'a>(
    field: &Field,
    names: &[impl AsRef<str>],
    terms: impl IntoIterator<Item = &'a Term<Element>>,
) -> String {
    let (mut sum, mut outer) = (Sum { out: String::new(), field, is_empty: true }, String::new());
    for term in terms {
        outer.clear();
        write_monomial(&mut outer, names, &term.monomial);
        sum.term(&term.coefficient, &outer);
    }
    sum.finish()
}

/// With its terms descending in `order`.
pub fn polynomial(field: &Field, names: &[impl AsRef<str>], f: &Sparse<Element>, order: OrderKind) -> String {
    terms(field, names, f.descending(&Order::new(order, names.len())))
}

/// A polynomial in one variable, from its coefficients.
pub fn dense(field: &Field, name: &str, coefficients: &[Element]) -> String {
    terms(field, &[name], Sparse::from_dense(field, 0, coefficients).terms())
}

/// `unit * (f)^2 * (g)`, from texts and multiplicities.
pub fn product<'a>(unit: &str, factors: impl IntoIterator<Item = (&'a str, usize)>) -> String {
    let grouped = |text: &str| if text.contains(' ') { format!("({text})") } else { text.to_owned() };
    let power = |(text, multiplicity): (&str, usize)| match multiplicity {
        1 => grouped(text),
        _ if text.contains(['^', '*']) => format!("({text})^{multiplicity}"),
        _ => format!("{}^{multiplicity}", grouped(text)),
    };
    let mut parts: Vec<_> = factors.into_iter().map(power).collect();
    if unit != "1" || parts.is_empty() {
        parts.insert(0, grouped(unit));
    }
    parts.join(if fits(&parts) { " * " } else { " *\n  " })
}

fn fits(items: &[String]) -> bool {
    items.iter().map(|item| item.len() + 2).sum::<usize>() <= LINE
}

/// Items between brackets: on one line if they or their number are small, else one to a line.
pub fn bracketed(open: char, items: &[String], close: char) -> String {
    if items.len() == 1 || fits(items) || items.iter().all(|item| !item.contains(' ')) {
        return format!("{open}{}{close}", items.join(", "));
    }
    let mut out = String::with_capacity(items.iter().map(|item| item.len() + 4).sum::<usize>() + LINE);
    out.push(open);
    items.iter().enumerate().for_each(|(i, item)| out.extend([if i == 0 { "\n  " } else { ",\n  " }, item]));
    out.extend(['\n', close]);
    out
}

/// A list with each item on lines of its own, followed by its remark as a comment.
pub fn annotated(items: impl ExactSizeIterator<Item = (String, String)>) -> String {
    let count = items.len();
    let line = |(number, (item, remark)): (usize, (String, String))| {
        let comma = if number < count { "," } else { "" };
        format!("  {}{comma}  # {remark}\n", item.replace('\n', "\n  "))
    };
    if count == 0 { "[]".to_owned() } else { format!("[\n{}]", (1..).zip(items).map(line).collect::<String>()) }
}

/// ` order lex`, or nothing for the default.
pub fn order_suffix(order: OrderKind) -> String {
    if order == OrderKind::default() { String::new() } else { format!(" order {}", order.name()) }
}

/// `[x,y]/<f, g> order lex`, which follows the name of the base field.
pub fn quotient(names: &[impl AsRef<str>], equations: &[String], order: OrderKind) -> String {
    let names: Vec<_> = names.iter().map(AsRef::as_ref).collect();
    format!("[{}]/{}{}", names.join(","), bracketed('<', equations, '>'), order_suffix(order))
}

/// The generators that `field` has and its parent lacks.
pub fn new_names(field: &Field) -> &[String] {
    &field.names()[field.parent().map_or(0, |parent| parent.variables())..]
}

/// The order on those generators.
pub fn new_order(field: &Field) -> OrderKind {
    field.order().blocks().last().map_or(OrderKind::default(), |block| block.kind)
}

/// The part of the Gröbner basis of `field` that its parent lacks, as monic polynomials over the parent.
pub fn equations(field: &Field) -> Vec<String> {
    let Some(parent) = field.parent() else { return Vec::new() };
    if field.has_parameters() {
        let own = field.equations().into_iter().map(|f| parent.gathered(&f)).filter(|f| !f.is_zero());
        return own.map(|f| polynomial(parent, new_names(field), &f, new_order(field))).collect();
    }
    let basis = field.groebner_basis();
    let leads = basis.iter().filter_map(|g| Some((g.leading(field.order())?, g)));
    let mut own: Vec<_> = leads.filter(|(lead, _)| lead.monomial.exponents().len() > parent.variables()).collect();
    own.sort_by_key(|(lead, _)| (lead.monomial.degree(), lead.monomial.exponents().len()));
    let text = |(lead, g): &(&Term<BigInt>, &Sparse<BigInt>)| {
        polynomial(parent, new_names(field), &parent.unflatten(g.terms(), &lead.coefficient), new_order(field))
    };
    own.iter().map(text).collect()
}

/// `(t,u)`, which follows the name of a field, or nothing.
pub fn parameters(names: &[String]) -> String {
    if names.is_empty() { String::new() } else { format!("({})", names.join(",")) }
}

/// The name of a radical that is a sum, a product or a power has brackets around it, which a list does not need.
pub fn unbracketed(name: &str) -> &str {
    name.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(name)
}

/// `Q(sqrt(2), a)`, from the names of generators.
pub fn adjoined(base: &str, names: &[String]) -> String {
    let names: Vec<_> = names.iter().map(|name| unbracketed(name)).collect();
    format!("{base}({})", names.join(", "))
}

/// `Q` or `GF(p)`, with the parameters.
pub fn ground_field(field: &Field) -> String {
    let prime = if field.is_modular() { format!("GF({})", field.characteristic()) } else { "Q".to_owned() };
    prime + &parameters(field.parameters())
}
