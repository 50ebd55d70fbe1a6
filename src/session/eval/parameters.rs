//! Declaring parameters, and giving them values.

use super::Context;
use crate::arith::Ring;
use crate::factor::{self, Options};
use crate::field::{Element, Field};
use crate::poly::{Monomial, Sparse, Term};
use crate::session::ambient::{generator_index, role};
use crate::session::values::{Polynomial, PolynomialRing};
use crate::syntax::{Error, Expr, Name, Result};

impl Context<'_> {
    /// Whether `expr`, between the brackets after a field, names a parameter and not a number.
    pub(super) fn is_parameter_syntax(&self, expr: &Expr) -> bool {
        expr.name().is_some_and(|name| {
            self.env.get(name).is_none_or(|value| value.polynomial().is_none_or(|f| f.number().is_none()))
        })
    }

    /// `K(t, u)`
    pub(super) fn with_parameters(&mut self, base: &Field, entries: &[&Expr]) -> Result<Field> {
        self.env.settings.allow_variables(base.parameter_count() + entries.len())?;
        let mut ring = PolynomialRing::over(base);
        for entry in entries {
            let name = self.new_variable(entry, &ring).map_err(|error| error.at(entry.span))?;
            if entries.len() == 1 && !base.is_modular() && name.eq_ignore_ascii_case("i") {
                let error =
                    Error::new(format!("it is ambiguous whether `{name}` is a parameter or the imaginary unit"));
                return Err(error
                    .at(entry.span)
                    .hint("write `Q(sqrt(-1))` or `Q[i]/<i^2 + 1>`, or call the parameter `t`"));
            }
            if role(&self.env.current, &name) == "generator" && generator_index(&self.env.current, &name).is_some() {
                let current = self.env.name_of(&self.env.current);
                self.warn(format!("`{name}` is a new parameter here, and not the generator of {current}"));
            }
            ring.variables.push(name);
        }
        let field = factor::parameters::adjoin(base, &ring.variables.iter().map(Name::to_string).collect::<Vec<_>>());
        // The same field declared again keeps what it has cached.
        Ok(self.env.fields().map(|(_, known)| known).find(|known| **known == field).unwrap_or(&field).clone())
    }

    /// What a substitution in `ring` may replace: a variable, or a letter of a field with parameters.
    pub(super) fn replaceable(&mut self, expr: &Expr, ring: &PolynomialRing) -> Result<Name> {
        match expr.name() {
            Some(name) if ring.field.has_parameters() && generator_index(&ring.field, name).is_some() => {
                Ok(name.clone())
            }
            _ => self.variable(expr, &ring.variables),
        }
    }

    /// [`Context::replace`] where some of the names are letters of the field. The result is over a field without
    /// parameters if none is left in it.
    pub(super) fn specialize(&self, f: &Polynomial, pairs: &[(Name, Polynomial)]) -> Result<Polynomial> {
        let (field, prime) = (f.field(), f.field().prime_field());
        let names: Vec<Name> = field.letter_names().map(Name::new).chain(f.variables().iter().cloned()).collect();
        let given = |letter: usize| pairs.iter().find(|(name, _)| *name == names[letter]).map(|(_, image)| image);
        let [numerator, denominator] = as_fraction(f);
        let replaced = (0..field.variables()).filter(|generator| given(*generator).is_some());
        let equations = equations_for(field, numerator.variables().into_iter().chain(replaced).collect());
        let used =
            equations.iter().chain([&numerator, &denominator]).fold(Monomial::one(), |all, g| all.lcm(&g.degrees()));
        let image = |letter: usize| match given(letter) {
            _ if used.exponent(letter) == 0 => Polynomial::integer(0),
            Some(image) => image.lowered(),
            None if letter < field.letters() => Polynomial::element(field, field.letter(letter)).lowered(),
            None => Polynomial::new(prime, &names[letter..=letter], Sparse::variable(prime, 0)),
        };
        let images: Vec<_> = (0..names.len()).map(image).collect();
        let one = Polynomial::element(field.without_parameters(), field.one());
        let ring = PolynomialRing::containing([&one].into_iter().chain(&images), &self.env)?;
        let (images, bounded) = (ring.import_all(&images, &self.env)?, self.bounded(&ring.field));
        if ring.field.characteristic() != field.characteristic() {
            return Err(Error::new("these values and the polynomial differ in characteristic"));
        }
        let text = |g: &Sparse<Element>| crate::render::notation::terms(prime, &names, g.terms());
        for equation in &equations {
            if !bounded.compose(equation, &images)?.is_zero() {
                let error = Error::new(format!(
                    "these values break the equation `{} = 0` of {}",
                    text(equation),
                    self.env.name_of(field)
                ));
                let unnamed = equation.variables().into_iter().find(|v| *v < field.variables() && given(*v).is_none());
                return Err(unnamed.into_iter().fold(error, |error, generator| {
                    error.hint(format!(
                        "`{0}` depends on the parameters, so give it a value too, with `{0} = …`",
                        names[generator]
                    ))
                }));
            }
        }
        let below = bounded.compose(&denominator, &images)?;
        if below.is_zero() {
            let factors = factor::factor(prime, &denominator, &Options::default())?.factors;
            let vanishes = |g: &&Sparse<Element>| bounded.compose(g, &images).is_ok_and(|value| value.is_zero());
            let culprit = factors.iter().map(|factor| &factor.polynomial).find(vanishes).unwrap_or(&denominator);
            let whole = prime.flatten(culprit).map(prime, |n| prime.integer(n));
            return Err(Error::new(format!(
                "division by zero: the denominator `{}` vanishes at these values",
                text(&whole)
            )));
        }
        let quotient = bounded.exact_quotient(&bounded.compose(&numerator, &images)?, &below)?.ok_or_else(|| {
            let below = ring.export(below.clone());
            Error::new(format!("the denominator would be `{}`, so the result is not a polynomial", below.as_str()))
                .hint("only parameters can stand in a denominator; declare them as in `field K = Q(s, t)`")
        })?;
        Ok(ring.export(quotient))
    }
}

/// Over the prime field, in the letters of the field and then the variables.
fn as_fraction(f: &Polynomial) -> [Sparse<Element>; 2] {
    let (field, terms) = (f.field(), f.terms().terms());
    let functions = field.functions().expect("there are parameters");
    let cleared = functions.cleared(&terms.iter().map(|term| &term.coefficient).collect::<Vec<_>>());
    let in_letters = |g: &Sparse<Element>| g.renamed(&functions.prime, |parameter| parameter + field.variables());
    let mut numerator = Vec::new();
    for (term, coordinates) in terms.iter().zip(&cleared.numerators) {
        for (coordinate, generators) in coordinates.iter().zip(field.basis()) {
            let outer = term.monomial.renamed(|variable| variable + field.letters()).mul(generators);
            numerator.extend(
                in_letters(coordinate)
                    .into_terms()
                    .into_iter()
                    .map(|own| Term { monomial: own.monomial.mul(&outer), ..own }),
            );
        }
    }
    [Sparse::from_terms(&functions.prime, numerator), in_letters(&cleared.denominator)]
}

/// The equations that define some letters, and those that define the generators in them, and so on.
fn equations_for(field: &Field, mut letters: Vec<usize>) -> Vec<Sparse<Element>> {
    let (prime, mut needed) = (field.prime_field(), Vec::new());
    let mut waiting: Vec<_> = field.groebner_basis().iter().map(|f| f.map(prime, |n| prime.integer(n))).collect();
    let defines = |f: &Sparse<Element>, letters: &[usize]| {
        f.leading(field.order())
            .is_some_and(|term| term.monomial.variables().any(|v| v < field.variables() && letters.contains(&v)))
    };
    while let Some(next) = waiting.iter().position(|f| defines(f, &letters)) {
        letters.extend(waiting[next].variables());
        needed.push(waiting.remove(next));
    }
    needed
}
