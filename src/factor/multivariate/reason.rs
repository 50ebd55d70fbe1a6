//! Why a factor in several variables is irreducible.

use std::collections::BTreeMap;

use super::exponents::Compression;
use crate::factor::{Factor, Proof};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It is A·x^degree + B, and Capelli's theorem applies.
    TwoPowers { x: usize, degree: u32 },
    /// It is primitive, and its Newton polygon in these variables is not a Minkowski sum.
    Polygon([usize; 2]),
    /// It is primitive in x, and its image at an integer point has the same degree and is irreducible.
    Point { x: usize, point: Vec<(usize, i64)>, degree: usize, proof: Box<Proof> },
    /// It is a product of `conjugates` factors over an extension of a finite field. They are among `line_factors`
    /// factors of a polynomial primitive in x, which has no more on a line, and `local_factors` at a point of it.
    Line { x: usize, local_factors: usize, line_factors: usize, extension: usize, conjugates: usize },
    /// It is irreducible in new variables, each of which stands for a product of powers of the `old` ones.
    Changed { old: Vec<usize>, new: BTreeMap<usize, Vec<i128>>, proof: Box<Proof> },
}

impl From<Reason> for Proof {
    fn from(reason: Reason) -> Proof {
        Proof::Multivariate(reason)
    }
}

impl Reason {
    /// For a factor of the changed polynomial.
    pub(super) fn changed(change: &Compression, factor: &Factor) -> Reason {
        let (old, degrees) = (change.variables.clone(), factor.polynomial.degrees());
        let new = old.iter().copied().zip(change.monomials.clone()).filter(|(v, _)| degrees.exponent(*v) > 0).collect();
        Reason::Changed { old, new, proof: Box::new(factor.proof.clone()) }
    }

    pub fn clause(&self, name: &dyn Fn(usize) -> String, is_rational: bool) -> String {
        match self {
            Reason::TwoPowers { x, degree: 1 } => {
                format!("it has degree 1 in `{}`, and its two coefficients are coprime", name(*x))
            }
            Reason::TwoPowers { x, degree } => format!(
                "it is `A*{}^{degree} + B` with `A` and `B` coprime, and no prime divides both {degree} and the multiplicity of every factor of `A*B` (Capelli's theorem)",
                name(*x)
            ),
            Reason::Polygon([x, y]) => format!(
                "its coefficients in `{0}` are coprime, and its Newton polygon in `{0}` and `{1}` is not the sum of two smaller ones",
                name(*x),
                name(*y)
            ),
            Reason::Point { point, proof, .. } if point.is_empty() => proof.clause(name, is_rational),
            Reason::Point { x, point, degree, proof } => {
                let values: Vec<String> = point.iter().map(|(v, value)| format!("`{} = {value}`", name(*v))).collect();
                let (x, values) = (name(*x), values.join(", "));
                let start = format!(
                    "its coefficients in `{x}` are coprime, and at {values} it keeps its degree {degree} in `{x}`"
                );
                if *degree == 1 {
                    start
                } else {
                    format!("{start} and becomes irreducible: {}", proof.clause(name, is_rational))
                }
            }
            Reason::Line { x, local_factors, line_factors, extension, conjugates } => {
                let over = match (extension, conjugates) {
                    (1, _) => String::new(),
                    (_, 1) => format!("it is so even over the extension of degree {extension}: "),
                    _ => format!(
                        "over the extension of degree {extension} it is the product of {conjugates} conjugates, each irreducible: "
                    ),
                };
                let image = match (local_factors, line_factors) {
                    (1, _) => "an image in that variable alone has the same degree and is irreducible".to_owned(),
                    (_, 1) => format!(
                        "on a line through a point where it has {local_factors} factors, their logarithmic derivatives allow no proper factor"
                    ),
                    _ => format!(
                        "on a line through a point where a multiple has {local_factors} factors, their logarithmic derivatives allow at most {line_factors} true ones, and that many were found"
                    ),
                };
                format!("{over}its coefficients in `{}` are coprime, and {image}", name(*x))
            }
            Reason::Changed { old, new, proof } => {
                let rename = |v: usize| match laurent(old, &new[&v], name) {
                    monomial if monomial.contains(['*', '/', '^']) => format!("({monomial})"),
                    variable => variable,
                };
                let names: Vec<String> = new.values().map(|exponents| laurent(old, exponents, name)).collect();
                format!(
                    "an invertible change of variables makes it a monomial times a polynomial in `{}`, and as such {}",
                    names.join("`, `"),
                    proof.clause(&rename, is_rational)
                )
            }
        }
    }
}

/// As in `x^2/(y*z)`.
fn laurent(variables: &[usize], exponents: &[i128], name: &dyn Fn(usize) -> String) -> String {
    let [above, below] = [1, -1].map(|sign| {
        let powers = variables.iter().zip(exponents).map(|(v, e)| (name(*v), e * sign)).filter(|(_, e)| *e > 0);
        powers.map(|(name, e)| if e == 1 { name } else { format!("{name}^{e}") }).collect::<Vec<_>>()
    });
    let numerator = if above.is_empty() { "1".to_owned() } else { above.join("*") };
    match &below[..] {
        [] => numerator,
        [only] => format!("{numerator}/{only}"),
        _ => format!("{numerator}/({})", below.join("*")),
    }
}
