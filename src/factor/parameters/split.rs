//! Factoring in one variable over a tower above a field of rational functions.
//!
//! A separable polynomial is shifted, and its norm is factored over the rational functions (Trager). Each factor q of the
//! norm gives a factor g by a gcd. The conjugates of the roots of g map onto the roots of q, so g is irreducible if the
//! two sets are equally large. That count also serves when the tower is inseparable, and every q is repeated.
//!
//! What is not separable is a polynomial h(x^p). For an irreducible h it is irreducible too, unless all the
//! coefficients of h are p-th powers.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Reason, Tower, norm, several};
use crate::arith::{Random, Ring, seeded};
use crate::factor::{Factor, Irreducible, Proof};
use crate::field::{Element, Field, Ratio};
use crate::linalg::{Echelon, Insertion};
use crate::poly::{Monomial, Sparse, Term, dense};
use crate::work;

type Factors = Vec<Factor<Vec<Element>>>;

/// Of a monic polynomial over any field with parameters.
pub fn factors(field: &Field, f: &[Element]) -> Factors {
    // A lexicographic basis would have far larger coefficients than the field's own.
    if f.len() <= 2 || field.stages().is_none() {
        return in_tower(field, f);
    }
    let tower = Tower::of(field);
    let mut factors = in_tower(&tower.field, &f.iter().map(|c| tower.import(field, c)).collect::<Vec<_>>());
    factors.iter_mut().flat_map(|factor| &mut factor.polynomial).for_each(|c| *c = tower.export(field, c));
    factors
}

/// Of a monic polynomial. The fields of the tower are used first, as their norms are smaller.
pub fn in_tower(field: &Field, f: &[Element]) -> Factors {
    if f.len() <= 2 {
        let linear = || Factor { polynomial: f.to_vec(), multiplicity: 1, proof: Proof::Linear };
        return (f.len() == 2).then(linear).into_iter().collect();
    }
    if let Some(constants) = field.constants() {
        let found = crate::factor::within_limits(several::by_gauss(field, constants, &Sparse::from_dense(field, 0, f)));
        return found.into_iter().map(|factor| factor.map(|g| g.to_dense(field))).collect();
    }
    let Some(parent) = field.parent().filter(|parent| f.iter().all(|c| parent.holds(c))) else {
        return split(field, f);
    };
    let index = field.degree() / parent.degree();
    let finer = |g: Factor<Vec<Element>>| match dense::degree(&g.polynomial) {
        1 => vec![g],
        degree if degree.gcd(&index) == 1 => vec![Factor { proof: Proof::CoprimeDegree { degree, index }, ..g }],
        _ => split(field, &g.polynomial)
            .into_iter()
            .map(|h| Factor { multiplicity: h.multiplicity * g.multiplicity, ..h })
            .collect(),
    };
    in_tower(parent, f).into_iter().flat_map(finer).collect()
}

fn split(field: &Field, f: &[Element]) -> Factors {
    let mut rest = field.gcd(f, &dense::derivative(field, f));
    let mut factors = Vec::new();
    for Irreducible { polynomial, proof } in separable_factors(field, dense::quo(field, f, &rest)) {
        let mut multiplicity = 1;
        while let Some(quotient) = field.exact_quo(&rest, &polynomial) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        factors.push(Factor { polynomial, multiplicity, proof });
    }
    if rest.len() == 1 {
        return factors;
    }
    let p = field.characteristic().to_usize().expect("only a small characteristic makes derivatives vanish");
    let inflated = |Factor { polynomial: h, multiplicity, .. }: Factor<Vec<Element>>| match pth_roots(field, &h, p) {
        Some(root) => Factor { polynomial: root, multiplicity: multiplicity * p, proof: Reason::Root { p }.into() },
        None => Factor { polynomial: dense::inflate(field, &h, p), multiplicity, proof: Reason::NoRoot { p }.into() },
    };
    factors.extend(in_tower(field, &dense::deflate(&rest, p)).into_iter().map(inflated));
    factors
}

/// The number of distinct roots of an irreducible polynomial.
fn distinct_roots(field: &Field, f: &[Element]) -> usize {
    let (mut count, mut stride) = (dense::degree(f), dense::deflation(field, f));
    let p = field.characteristic().to_usize().unwrap_or(0);
    while stride.is_multiple_of(p) {
        (count, stride) = (count / p, stride / p);
    }
    count
}

/// The number of embeddings over the ground field.
fn separable_degree(field: &Field) -> usize {
    if !field.is_modular() || *field.characteristic() > field.degree().into() {
        return field.degree();
    }
    Tower::of(field).steps().into_iter().map(|(above, equation)| distinct_roots(above, equation)).product()
}

/// The irreducible factors of the norm of `f`, and the degree over the ground field of the field that they are over.
/// Without a triangular basis, a minimal polynomial stands in for the norm.
fn factored_norm(field: &Field, f: &[Element]) -> (Factors, usize) {
    let floor = norm::floor(field);
    match norm::norm(field, &floor, f) {
        Some(norm) => (in_tower(&floor, &norm), floor.degree()),
        None => (in_tower(field.ground(), &field.extended(f).minpoly(&field.basis_element(field.degree()))), 1),
    }
}

/// A combination of the generators. Its weights grow with the `attempt`, and in characteristic p they come to hold a
/// parameter, so that some attempt separates any points.
pub fn random_shift(field: &Field, attempt: usize, random: &mut Random) -> Element {
    let (bound, parameter) = (3 + (attempt * attempt) as i64, field.letter(field.variables()));
    let length = if field.is_modular() { 1 + attempt.div_ceil(2) } else { 1 };
    let term = |sum: Element, position: usize| {
        let digits: Vec<_> = (0..length).map(|_| field.small(random.within(1..=bound) * random.sign())).collect();
        let weight = dense::evaluate(field, &digits, &parameter);
        field.add(&sum, &field.mul(&weight, &field.basis_element(position)))
    };
    (0..field.degree()).filter(|position| field.basis()[*position].degree() == 1).fold(field.zero(), term)
}

fn separable_factors(field: &Field, f: Vec<Element>) -> Vec<Irreducible> {
    let embeddings = separable_degree(field);
    let (mut found, mut pending, mut random) = (Vec::new(), vec![(f, 0)], seeded(0));
    while let Some((f, attempt)) = pending.pop() {
        work::progress("factoring a norm", found.len(), None);
        if f.len() <= 2 {
            found.extend((f.len() == 2).then_some(Irreducible { polynomial: f, proof: Proof::Linear }));
            continue;
        }
        // Coefficients that generate much of the field often separate the roots by themselves.
        let is_general = attempt == 0 && field.parent().is_some_and(|parent| !f.iter().all(|c| parent.holds(c)));
        let shift = if is_general { field.zero() } else { random_shift(field, attempt, &mut random) };
        let mut rest = dense::translated(field, &f, &shift);
        let (mut parts, floor_degree) = factored_norm(field, &rest);
        // The last needs no gcd, so it should be the largest.
        crate::arith::sort::by_key(&mut parts, |q| q.polynomial.len());
        for (i, Factor { polynomial: q, .. }) in parts.iter().enumerate() {
            let g = if i + 1 == parts.len() { rest.clone() } else { field.gcd(q, &rest) };
            rest = dense::quo(field, &rest, &g);
            let (polynomial, roots) = (dense::translated(field, &g, &field.neg(&shift)), distinct_roots(field, q));
            if roots * floor_degree == embeddings * dense::degree(&g) {
                found.push(Irreducible { polynomial, proof: Reason::Norm { degree: dense::degree(q), roots }.into() });
            } else {
                pending.push((polynomial, attempt + 1));
            }
        }
    }
    found
}

/// The p-th root of each element, if they all have one. Over the p-th powers of the ground field that is linear
/// algebra: an element must be a combination of the p-th powers of the basis.
fn pth_roots(field: &Field, elements: &[Element], p: usize) -> Option<Vec<Element>> {
    let (ground, p) = (field.ground(), p as u32);
    let powers: Vec<_> = (0..field.degree()).map(|i| field.pow(&field.basis_element(i), p.into())).collect();
    let vectors: Vec<_> = powers.iter().chain(elements).map(|a| root_coordinates(field, a, p)).collect();
    let places: std::collections::BTreeSet<_> = vectors.iter().flat_map(BTreeMap::keys).collect();
    let (mut echelon, mut independent, mut roots) = (Echelon::new(ground), Vec::new(), Vec::new());
    for (i, vector) in vectors.iter().enumerate() {
        let dense = places.iter().map(|place| vector.get(place).cloned().unwrap_or_else(|| ground.zero())).collect();
        match echelon.insert(dense) {
            Insertion::Independent if i < powers.len() => independent.push(field.basis_element(i)),
            Insertion::Independent => return None,
            Insertion::Dependent(weights) => {
                roots.extend((i >= powers.len()).then(|| field.dot(&weights, &independent)))
            }
        }
    }
    Some(roots)
}

/// The w with a = Σ w^p·m·b, by the position of the basis element b and the monomial m, whose exponents are below p.
fn root_coordinates(field: &Field, a: &Element, p: u32) -> BTreeMap<(usize, Monomial), Element> {
    let functions = field.functions().expect("there are parameters");
    let (prime, ratio) = (&functions.prime, functions.view(a));
    let cofactor = ratio.denominator.pow(prime, p - 1);
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (position, numerator) in ratio.numerators.iter().enumerate() {
        for Term { monomial, coefficient } in numerator.mul(prime, &cofactor).into_terms() {
            let exponents = monomial.exponents().iter();
            let root = Term { monomial: exponents.clone().map(|e| e / p).collect(), coefficient };
            groups.entry((position, exponents.map(|e| e % p).collect())).or_default().push(root);
        }
    }
    let over_denominator =
        |terms| Ratio { numerators: vec![Sparse::from_terms(prime, terms)], denominator: ratio.denominator.clone() };
    groups.into_iter().map(|(place, terms)| (place, functions.element(over_denominator(terms)))).collect()
}

/// Why `f` is irreducible, if it is so and inseparability may keep every characteristic polynomial from showing it.
pub fn inseparable_proof(field: &Field, f: &[Element]) -> Option<Proof> {
    let is_inseparable = || dense::derivative(field, f).is_empty() || separable_degree(field) < field.degree();
    let mut factors = (field.has_parameters() && field.is_modular() && is_inseparable()).then(|| factors(field, f))?;
    factors.pop().filter(|only| only.polynomial.len() == f.len()).map(|only| only.proof)
}
