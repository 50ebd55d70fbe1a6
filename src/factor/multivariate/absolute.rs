//! Factoring over the algebraic closure.
//!
//! A polynomial g that is irreducible over K is the product of the r conjugates of one absolutely irreducible h.
//! They have the same monomials, so r divides every degree of g. A simple point of g lies on just one conjugate, so
//! that conjugate is defined over the field of the point, and r divides the degree of that field. The coefficients
//! of the monic h generate the smallest field that it needs, which has degree r over K.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::lift::restrict;
use super::modular::{Context, denominator};
use super::{Polynomial, Reason, factor};
use crate::arith::{Ring, integer, primes, seeded};
use crate::factor::{Factor, FactorError, Proof, finite, local_primes, univariate};
use crate::field::{Element, Field};
use crate::linalg::{Echelon, Insertion};
use crate::poly::{Monomial, Sparse, Term, dense};
use crate::work;

/// One of the conjugate factors of a polynomial that is irreducible over its field.
#[derive(Clone, Debug)]
pub struct AbsoluteFactor {
    /// The smallest field above that one which holds the coefficients. Its degree there counts the conjugates.
    pub field: Field,
    /// Monic.
    pub polynomial: Polynomial,
    pub proof: AbsoluteProof,
}

/// Why a factor stays irreducible over every extension. It displays as a clause to follow "because".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AbsoluteProof {
    Linear,
    Binomial,
    AnyField,
    Degrees,
    Modular { prime: u64 },
    Point { degree: usize },
    Extension { degree: usize },
}

impl fmt::Display for AbsoluteProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const COUNT: &str = "the number of conjugate factors divides each degree, and the degree of each simple point";
        match self {
            AbsoluteProof::Linear => write!(f, "it is linear"),
            AbsoluteProof::Binomial => write!(f, "it has two terms, and their exponents have no common divisor"),
            AbsoluteProof::AnyField => write!(f, "that argument holds over any field"),
            AbsoluteProof::Degrees => write!(f, "{COUNT}, and those have no common divisor"),
            AbsoluteProof::Modular { prime } => {
                write!(
                    f,
                    "modulo a prime above {prime} it keeps its degree and is irreducible; {COUNT}, and there those have no common divisor"
                )
            }
            AbsoluteProof::Point { degree } => {
                write!(f, "it is irreducible over an extension of degree {degree} in which it has a simple point")
            }
            AbsoluteProof::Extension { degree } => {
                write!(f, "{COUNT}, so it divides {degree}, and the extension of that degree splits no further")
            }
        }
    }
}

/// How to make the fields that factors need.
#[derive(Clone, Copy)]
pub struct NewField<'a> {
    pub generator: &'a str,
    /// Over Q or GF(p).
    pub max_degree: usize,
}

impl NewField<'_> {
    fn allow(&self, field: &Field, relative_degree: usize) -> Result<(), FactorError> {
        let (degree, limit) = (field.degree() * relative_degree, self.max_degree);
        if relative_degree > 1 && degree > limit { Err(FactorError::FieldTooLarge { degree, limit }) } else { Ok(()) }
    }
}

/// For a factor that [`factor`] found over `field`.
pub fn absolute(field: &Field, g: &Factor, new: NewField) -> Result<AbsoluteFactor, FactorError> {
    work::phase("factoring over the algebraic closure");
    let whole = |proof| Ok(AbsoluteFactor { field: field.clone(), polynomial: g.polynomial.clone(), proof });
    let (proof, g) = (&g.proof, &g.polynomial);
    if g.degree() == 1 {
        return whole(AbsoluteProof::Linear);
    }
    if matches!(proof, Proof::Multivariate(Reason::TwoPowers { .. } | Reason::Polygon(_))) {
        return whole(AbsoluteProof::AnyField);
    }
    let found = if let Some(line) = Line::new(field, g) {
        new.allow(field, dense::degree(&line.equation))?;
        line.factor(field, new)
    } else {
        let Fibres { bound, point } = fibres(field, g);
        if bound == 1 {
            return whole(AbsoluteProof::Degrees);
        }
        match point.filter(|_| !field.is_finite()) {
            None => by_extension(field, g, bound, new)?,
            Some(point) => match modular_proof(field, g)? {
                Some(proof) => return whole(proof),
                None => by_point(field, g, &point, new)?,
            },
        }
    };
    // Its conjugates are distinct divisors, and their degrees add up.
    let conjugates = (found.field.degree() / field.degree()) as u64;
    let divides = g.exact_quo(&found.field, &found.polynomial).is_some();
    assert!(found.polynomial.degree() * conjugates == g.degree() && divides, "the conjugates multiply back");
    Ok(found)
}

/// A polynomial whose exponents lie on a line: a power of `low` times the value of `equation` at `high / low`.
struct Line {
    high: Monomial,
    low: Monomial,
    equation: Vec<Element>,
}

impl Line {
    fn new(field: &Field, g: &Polynomial) -> Option<Line> {
        let (top, bottom) = (&g.terms().first()?.monomial, &g.terms().last()?.monomial);
        let degree = top.exponents().iter().chain(bottom.exponents()).fold(0, |degree, e| e.gcd(&degree));
        let [high, low] = [top, bottom].map(|end| end.exponents().iter().map(|e| e / degree).collect::<Monomial>());
        let (x, variables) = (high.variables().next()?, g.degrees().exponents().len());
        let place = |Term { monomial, coefficient }: &Term<Element>| {
            let k = monomial.exponent(x) / high.exponent(x);
            let on_line = |v: usize| monomial.exponent(v) == k * high.exponent(v) + (degree - k) * low.exponent(v);
            (0..variables)
                .all(on_line)
                .then(|| Term { monomial: Monomial::power(0, k), coefficient: coefficient.clone() })
        };
        let terms: Vec<_> = g.terms().iter().map(place).collect::<Option<_>>()?;
        Some(Line { equation: Sparse::from_terms(field, terms).to_dense(field), high, low })
    }

    fn factor(self, field: &Field, new: NewField) -> AbsoluteFactor {
        let (large, root) = adjoin(field, &self.equation, new);
        let high = Sparse::term(&large, self.high, large.one());
        let polynomial = high.sub(&large, &Sparse::term(&large, self.low, root));
        let proof = if polynomial.degree() == 1 { AbsoluteProof::Linear } else { AbsoluteProof::Binomial };
        AbsoluteFactor { field: large, polynomial, proof }
    }
}

/// The field of a root of a monic irreducible `m`, and that root. Over Q the generator is the rational multiple of
/// the root that has small whole numbers in its equation.
fn adjoin(field: &Field, m: &[Element], new: NewField) -> (Field, Element) {
    if m.len() == 2 {
        return (field.clone(), field.neg(&m[0]));
    }
    let stretched = |m: &[Element], scale: &Element| -> Vec<Element> {
        m.iter().enumerate().map(|(i, c)| field.mul(c, &field.pow(scale, (m.len() - 1 - i) as u64))).collect()
    };
    let mut scale = field.integer(&Element::common_denominator(m));
    let mut m = stretched(m, &scale);
    let small_primes = primes::from(2).take(if field.is_finite() { 0 } else { 200 });
    for p in small_primes.map(|zp| BigInt::from(zp.p())) {
        let is_spare = |m: &[Element]| {
            let divides =
                |(c, k): (&Element, u32)| integer::content(&BigInt::zero(), c.numerators()).is_multiple_of(&p.pow(k));
            m.iter().rev().zip(0..).skip(1).filter(|(c, _)| !c.is_zero()).all(divides)
        };
        while let Some(inverse) = is_spare(&m).then(|| field.inv(&field.integer(&p))).flatten() {
            (m, scale) = (stretched(&m, &inverse), field.mul(&scale, &inverse));
        }
    }
    let large = field.with_root(new.generator, &m);
    let root = large.mul(&large.generator(field.variables()), &field.inv(&scale).expect("the scale is not zero"));
    (large, root)
}

/// A root in `x` of `equation`, with integers for the other variables.
struct SimplePoint {
    x: usize,
    base: Vec<i64>,
    equation: Vec<Element>,
}

struct Fibres {
    /// A multiple of the number of conjugates.
    bound: usize,
    /// One of the least degree seen. A tiny field may have none.
    point: Option<SimplePoint>,
}

fn fibres(field: &Field, g: &Polynomial) -> Fibres {
    let (degrees, ends) = (g.degrees(), [g.terms().first(), g.terms().last()]);
    let corners = ends.into_iter().flatten().flat_map(|term| term.monomial.exponents());
    let mut bound = corners.chain(degrees.exponents()).fold(g.degree() as usize, |bound, e| bound.gcd(&(*e as usize)));
    let x = Context::new(field).main_variable(g).expect("an irreducible polynomial is not a p-th power");
    let (mut random, mut point, mut seen) = (seeded(0), None::<SimplePoint>, 0);
    let (attempts, wanted) = if field.is_finite() { (24, 24) } else { (i64::MAX, 4) };
    for attempt in 0..attempts {
        if bound == 1 || seen == wanted {
            break;
        }
        let base: Vec<i64> = degrees.exponents().iter().map(|_| random.within(-attempt..=attempt)).collect();
        let Some(image) = restrict(field, g, x, &base) else { continue };
        seen += 1;
        for Factor { polynomial: equation, .. } in univariate::factors(field, &image) {
            bound = bound.gcd(&dense::degree(&equation));
            if point.as_ref().is_none_or(|best| equation.len() < best.equation.len()) {
                point = Some(SimplePoint { x, base: base.clone(), equation });
            }
        }
    }
    Fibres { bound, point }
}

/// Over a finite field, where `bound` is a multiple of the number of conjugates.
fn by_extension(field: &Field, g: &Polynomial, bound: usize, new: NewField) -> Result<AbsoluteFactor, FactorError> {
    new.allow(field, bound)?;
    let over = |degree: usize| {
        let large = if degree == 1 {
            field.clone()
        } else {
            field.with_root(new.generator, &finite::defining_polynomial(field, degree))
        };
        factor(&large, g).map(|found| (large, found.factors))
    };
    let (mut large, mut factors) = over(bound)?;
    if factors.len() < bound {
        (large, factors) = over(factors.len())?;
    }
    Ok(AbsoluteFactor {
        field: large,
        polynomial: factors.swap_remove(0).polynomial,
        proof: AbsoluteProof::Extension { degree: bound },
    })
}

/// Factors over the closure of a number field would show modulo any prime that keeps the degree.
fn modular_proof(field: &Field, g: &Polynomial) -> Result<Option<AbsoluteProof>, FactorError> {
    let denominator = denominator(&[g]);
    let places = local_primes().take(64).filter(|zp| zp.integer(&denominator) != 0).filter_map(|zp| {
        let image = field.image(&zp)?;
        Some((zp, finite::roots(&zp, image.ring.modulus()).pop()?, image))
    });
    for (zp, root, image) in places.take(2) {
        let residues = Field::ground_of(zp.p().into());
        let residue = |c: &Element| dense::evaluate(&zp, &image.import(c).unwrap_or_default(), &root);
        let reduced = g.map(&residues, |c| residues.integer(&residue(c).into()));
        if reduced.degree() == g.degree()
            && matches!(factor(&residues, &reduced)?.factors[..], [Factor { multiplicity: 1, .. }])
            && fibres(&residues, &reduced).bound == 1
        {
            return Ok(Some(AbsoluteProof::Modular { prime: zp.p() }));
        }
    }
    Ok(None)
}

/// Over a number field.
fn by_point(field: &Field, g: &Polynomial, point: &SimplePoint, new: NewField) -> Result<AbsoluteFactor, FactorError> {
    new.allow(field, dense::degree(&point.equation))?;
    let (large, root) = adjoin(field, &point.equation, new);
    let passes = |h: &Polynomial| {
        restrict(&large, h, point.x, &point.base).is_some_and(|image| dense::evaluate(&large, &image, &root).is_zero())
    };
    let h =
        factor(&large, g)?.factors.into_iter().map(|h| h.polynomial).find(passes).expect("the point is on a factor");
    let (conjugates, proof) =
        ((g.degree() / h.degree()) as usize, AbsoluteProof::Point { degree: dense::degree(&point.equation) });
    if conjugates == 1 {
        return Ok(AbsoluteFactor { field: field.clone(), polynomial: h, proof });
    }
    let coordinates = |a: &Element| dense::padded(field, &field.split(a.fractions()), large.degree() / field.degree());
    let generated = |c: &Element| {
        let (mut span, mut power) = (Echelon::new(field), large.one());
        loop {
            if let Insertion::Dependent(tail) = span.insert(coordinates(&power)) {
                let minimal: Vec<Element> = tail.iter().map(|c| field.neg(c)).chain([field.one()]).collect();
                return (tail.len() == conjugates).then_some((minimal, span));
            }
            power = large.mul(&power, c);
        }
    };
    // The coefficient with the simplest equation, or else a combination of them all.
    let coefficients: Vec<Element> = h
        .terms()
        .iter()
        .map(|term| term.coefficient.clone())
        .filter(|c| c.numerators().len() > field.degree())
        .collect();
    let singles = coefficients.iter().take(16).filter_map(generated);
    let combination = || (1..).find_map(|k| generated(&dense::evaluate(&large, &coefficients, &large.small(k))));
    let best = singles.min_by_key(|(minimal, _)| minimal.iter().map(Element::bits).sum::<u64>()).or_else(combination);
    let (minimal, mut span) = best.expect("nearly every combination generates");
    let (small, generator) = adjoin(field, &minimal, new);
    let polynomial = h.map(&small, |c| match span.insert(coordinates(c)) {
        Insertion::Dependent(c) => dense::evaluate(&small, &c, &generator),
        Insertion::Independent => unreachable!("the coefficients generate a field of that degree"),
    });
    Ok(AbsoluteFactor { field: small, polynomial, proof })
}
