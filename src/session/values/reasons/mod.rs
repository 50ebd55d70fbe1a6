//! The arguments that `why` prints. They are written only when asked for, and may compute again what they cite.

mod field;
mod galois;
mod irreducible;
pub mod solutions;
pub mod variety;

pub use field::field;
pub use galois::galois_group;
pub use irreducible::irreducible;

use super::{Factorization, Ideal, Polynomial, PolynomialRing};
use crate::factor::{self, Options};
use crate::field::Element;
use crate::poly::{Order, Sparse};
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;
use crate::textbook;

/// Bézout's cofactors are shown for polynomials up to this degree.
const BEZOUT_DEGREE: u64 = 12;

pub fn gcd(ring: &PolynomialRing, polynomials: &[Sparse<Element>], divisor: &Sparse<Element>) -> Text {
    if divisor.is_zero() {
        return Text::new().prose("Every polynomial divides 0, and only 0 is a multiple of them all.");
    }
    let (field, text) = (&ring.field, |f: &Sparse<Element>| ring.export(f.clone()).as_str().to_owned());
    let line = |lines: Text, f: &Sparse<Element>| {
        let rest = f.exact_quo(field, divisor).expect("a gcd divides");
        lines.formula(format!("{} == ({}) * ({})", text(f), text(divisor), text(&rest)))
    };
    let divides = polynomials.iter().fold(Text::new().prose("It divides each polynomial exactly:"), line);
    match polynomials {
        [f, g] if ring.variables.len() <= 1 && f.degree().max(g.degree()) <= BEZOUT_DEGREE => {
            let [_, u, v] = textbook::bezout(field, &f.to_dense(field), &g.to_dense(field));
            let [u, v] = [u, v].map(|cofactor| text(&Sparse::from_dense(field, 0, &cofactor)));
            let identity = format!("({u}) * ({}) + ({v}) * ({}) == {}", text(f), text(g), text(divisor));
            divides.prose("Every common divisor divides it in turn, by Bezout's identity:").formula(identity)
        }
        _ if field.is_finite() && ring.variables.len() <= 1 => {
            divides.prose("It is the last nonzero remainder of Euclid's algorithm, so every common divisor divides it.")
        }
        _ => divides.prose(
            "No common divisor is larger. Reducing modulo a prime, or giving values to variables, can only raise the degree of a gcd while the leading coefficients survive, and the gcd of such an image has this degree.",
        ),
    }
}

pub fn roots(f: &Polynomial, env: &Ambient) -> Text {
    let found = factor::factor(f.field(), f.terms(), &Options::default()).expect("it is not 0, and in one variable");
    let opening = "The roots are those of the linear factors, since an irreducible factor of higher degree has none.";
    Text::new().prose(opening).append(Factorization::complete(f, found).argument(env))
}

pub fn basis(ideal: &Ideal, env: &Ambient) -> Text {
    let (ring, order) = (&ideal.ring, Order::new(ideal.order, ideal.ring.variables.len()));
    let leads =
        ideal.basis().iter().filter_map(|g| Some(notation::monomial(&ring.variables, &g.leading(&order)?.monomial)));
    let method = if ring.field.has_parameters() {
        "A Groebner basis was computed exactly on rational functions, or else computed and proved with the parameters as the lowest variables, and such a basis stays one when they are inverted. It was then reduced exactly. A change of order is found from values of the parameters, and proved by exact reduction."
    } else if ring.field.is_finite() {
        "Each polynomial was made as a combination of the generators, and the generators leave the remainder 0. Every S-polynomial leaves 0 too, or is known to by Buchberger's criteria, so this is a Groebner basis of the same ideal."
    } else {
        "Unless the generators already passed Buchberger's criterion, a basis was found modulo primes, and then proved over Q. The generators leave the remainder 0 by it, and it is a Groebner basis, so the ideal that it generates holds the given one. It is no larger, because it has the leading monomials that the homogenized generators give modulo a prime (Arnold's theorem), or as many solutions as Bezout's theorem demands. A change of order is proved by exact reduction."
    };
    Text::new()
        .prose(method)
        .prose(format!("In `{}`, in the order {}, the leading monomials are", ring.text(env), ideal.order.name()))
        .formula(notation::bracketed('[', &leads.collect::<Vec<_>>(), ']'))
        .prose("Each has the coefficient 1 and divides no other term, so the basis is the reduced one, which is unique. `explain groebner I` shows the S-polynomials of a small ideal.")
}

/// Why the generators of `other` do or do not lie in `ideal`.
pub fn membership(other: &Ideal, ideal: &Ideal, env: &Ambient) -> Text {
    let opening = "A polynomial lies in an ideal exactly when it leaves the remainder 0 by a Groebner basis.";
    let line = |text: Text, f: &Sparse<Element>| {
        let f = other.ring.export(f.clone());
        let Ok(rest) = ideal.reduce(&f, env) else { return text };
        text.prose(format!("`{}` leaves `{}`.", f.as_str(), rest.as_str()))
    };
    other.generators().iter().fold(Text::new().prose(opening), line)
}
