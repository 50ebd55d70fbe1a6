//! Declaring and relating fields that have parameters.

use super::relative::Primitive;
use super::{DeclareError, Quotient};
use crate::arith::{Ring, seeded};
use crate::factor::parameters::{Tower, random_shift, relations};
use crate::field::{Algebra, Element, Field, Ratio};
use crate::groebner::staircase;
use crate::ideal::{Ideal, QuotientError};
use crate::poly::{Order, OrderKind, Sparse, dense};

/// The quotient, which is not yet known to be a field.
pub(super) fn algebra(quotient: &Quotient, max_degree: usize) -> Result<Algebra, DeclareError> {
    let Quotient { base, names, generators, order: kind } = *quotient;
    let ideal = Ideal::new(base, names.len(), generators.to_vec());
    let leads = ideal.leading_monomials(kind);
    ideal.algebra(kind, max_degree).cloned().map_err(|why| match why {
        QuotientError::UnitIdeal => DeclareError::UnitIdeal,
        QuotientError::TooLarge => DeclareError::TooLarge,
        QuotientError::Infinite(_) => {
            DeclareError::FreeVariable(staircase::free_variable(&leads, names.len()).unwrap_or(0))
        }
    })
}

/// For an algebra over `subfield`, which has the same parameters.
pub(super) fn minpoly(subfield: &Field, algebra: &Algebra, r: &Element) -> Vec<Element> {
    let generators = (0..subfield.variables()).map(|variable| algebra.generator(variable));
    let elements: Vec<_> = generators.chain([r.clone()]).collect();
    let last = relations(algebra, &elements, &subfield.order().extended(OrderKind::Lex, 1)).pop();
    subfield.gathered(&last.expect("r is algebraic").polynomial).to_dense(subfield)
}

/// In characteristic p there may be none. A field has one exactly when its degree over its subfield of p-th powers and
/// the ground field is at most p (Becker and MacLane).
pub fn primitive(field: &Field) -> Option<Primitive> {
    let tower = Tower::of(field);
    let is_inseparable = |(above, f): &&(&Field, &[Element])| dense::derivative(*above, f).is_empty();
    let generators = field.generators();
    if tower.steps().iter().filter(is_inseparable).count() > 1 {
        let p = field.characteristic().magnitude();
        let powers: Vec<_> = generators.iter().map(|generator| field.pow_big(generator, p)).collect();
        let rules = relations(field, &powers, &Order::new(OrderKind::Grevlex, powers.len()));
        let degree = staircase::count(&rules.into_iter().map(|rule| rule.lead).collect::<Vec<_>>(), powers.len())?;
        if degree * p < field.degree().into() {
            return None;
        }
    }
    let mut random = seeded(0);
    let combinations = (0..).map(|attempt| random_shift(field, attempt, &mut random));
    let sum = generators.iter().fold(field.zero(), |sum, generator| field.add(&sum, generator));
    let mut candidates = generators.iter().rev().cloned().chain([sum]).chain(combinations);
    let element = candidates.find(|r| dense::degree(&field.minpoly(r)) == field.degree())?;
    let elements = [std::slice::from_ref(&element), &generators].concat();
    let rules = relations(field, &elements, &Order::new(OrderKind::Lex, 1).extended(OrderKind::Lex, generators.len()));
    Some(Primitive::from_relations(field.ground(), element, &rules))
}

/// The value of `a`, an element of `source`, with the generators at `images` and the parameters as they are.
pub(super) fn image(source: &Field, target: &Field, images: &[Element], a: &Element) -> Element {
    let polynomial: Sparse<Element> = source.polynomial(a);
    polynomial.evaluate(target, images, Element::clone)
}

/// The images of the generators under at most `limit` maps that fix the parameters.
pub(super) fn embeddings(source: &Field, target: &Field, limit: usize) -> Vec<Vec<Element>> {
    let (tower, mut likely) = (Tower::of(source), target.generators());
    let (steps, mut found, mut pending) = (tower.steps(), Vec::new(), vec![Vec::new()]);
    while let Some(images) = pending.pop().filter(|_| found.len() < limit) {
        let Some((above, equation)) = steps.get(images.len()) else {
            let place = |variable: usize| tower.variables.iter().position(|own| *own == variable).unwrap_or_default();
            found.push((0..source.variables()).map(|variable| Element::clone(&images[place(variable)])).collect());
            continue;
        };
        let equation: Vec<_> = equation.iter().map(|c| image(above, target, &images, c)).collect();
        for root in super::roots(target, &equation, &likely).into_iter().rev() {
            likely.extend((!likely.contains(&root.value)).then(|| root.value.clone()));
            pending.push([&images[..], &[root.value]].concat());
        }
    }
    found
}

/// The derivative of each coefficient by a parameter. That of a generator follows from its equation, unless the
/// equation is inseparable.
pub fn derivative(field: &Field, f: &Sparse<Element>, parameter: usize) -> Option<Sparse<Element>> {
    let (functions, tower) = (field.functions()?, Tower::of(field));
    let (top, prime) = (&tower.field, &functions.prime);
    let by_chain_rule = |a: &Element, slopes: &[Element]| {
        let Ratio { numerators, denominator: below } = &*functions.view(a);
        let slope = below.derivative(prime, parameter);
        let rule = |above: &Sparse<Element>| {
            above.derivative(prime, parameter).mul(prime, below).sub(prime, &above.mul(prime, &slope))
        };
        let direct = functions
            .element(Ratio { numerators: numerators.iter().map(rule).collect(), denominator: below.pow(prime, 2) });
        let partials: Vec<_> = (0..slopes.len())
            .map(|generator| top.value(top.polynomial(a).derivative(top, generator).terms()))
            .collect();
        top.add(&direct, &top.dot(&partials, slopes))
    };
    let imported = f.map(top, |c| tower.import(field, c));
    let length = imported.terms().iter().map(|term| term.coefficient.length()).max().unwrap_or(0);
    let mut slopes = Vec::new();
    // A generator that no coefficient holds may be inseparable without harm.
    let is_used = |(above, equation): &(&Field, &[Element])| above.degree() / dense::degree(equation) < length;
    for (above, equation) in tower.steps().into_iter().take_while(is_used) {
        let at_root = |g: &[Element]| dense::evaluate(top, g, &above.generator(slopes.len()));
        let change = at_root(&equation.iter().map(|c| by_chain_rule(c, &slopes)).collect::<Vec<_>>());
        slopes.extend(top.divide_all(&[top.neg(&change)], &at_root(&dense::derivative(top, equation)))?);
    }
    Some(imported.map(field, |c| tower.export(field, &by_chain_rule(c, &slopes))))
}
