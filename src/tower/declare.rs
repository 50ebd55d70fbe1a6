//! Declaring a field: its Gröbner basis is computed here, once.

use num_bigint::{BigInt, BigUint};

use super::maximal;
use crate::factor::finite::defining_polynomial;
use crate::field::{Algebra, Element, Field};
use crate::groebner::staircase;
use crate::ideal;
use crate::number_theory;
use crate::poly::{Order, OrderKind, Sparse};

/// `base[names]/<generators>`, where variable i of the generators is `names[i]`.
pub struct Quotient<'a> {
    pub base: &'a Field,
    pub names: &'a [String],
    pub generators: &'a [Sparse<Element>],
    pub order: OrderKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeclareError {
    /// The order asked of a finite field is not a power of a prime.
    NotPrimePower,
    /// The degree over Q or GF(p) is over the limit, or p is too large to be proved prime.
    TooLarge,
    UnitIdeal,
    /// The ideal is not zero-dimensional: no equation bounds this one of the new names.
    FreeVariable(usize),
    /// Two polynomials over the base, in the new names, that are not in the ideal although their product is.
    ZeroDivisors([Sparse<Element>; 2]),
}

/// Proves the ideal maximal, or says why it is not.
pub fn declare(quotient: &Quotient, max_degree: usize) -> Result<Field, DeclareError> {
    let Quotient { base, names, generators, order } = *quotient;
    let algebra = match generators {
        [only] if names.len() == 1 && !only.is_constant() => {
            if only.degree().saturating_mul(base.degree() as u64) > max_degree as u64 {
                return Err(DeclareError::TooLarge);
            }
            base.extended(&base.monic(&only.to_dense(base)))
        }
        _ if base.has_parameters() => super::functions::algebra(quotient, max_degree)?,
        _ => {
            let limit = Some(max_degree / base.degree());
            let basis = ideal::flat_basis(base, &Order::new(order, names.len()), generators, limit)
                .ok_or(DeclareError::TooLarge)?;
            let order = base.order().extended(order, names.len());
            let leads: Vec<_> = basis.iter().filter_map(|g| Some(g.leading(&order)?.monomial.clone())).collect();
            if leads.iter().any(|lead| lead.is_one()) {
                return Err(DeclareError::UnitIdeal);
            }
            if let Some(variable) = staircase::free_variable(&leads, order.variables()) {
                return Err(DeclareError::FreeVariable(variable - base.variables()));
            }
            Algebra::new(base.characteristic().clone(), order, &basis)
        }
    };
    match maximal::zero_divisors(base, &algebra) {
        None => Ok(Field::proved(base, names, algebra)),
        Some(pair) => Err(DeclareError::ZeroDivisors(pair.map(|a| algebra.over_base(base, &a)))),
    }
}

/// The field of `base`^`exponent` elements. Unless it is a prime field, its generator is called `name`.
pub fn galois_field(base: &BigUint, exponent: usize, name: &str, max_degree: usize) -> Result<Field, DeclareError> {
    let (mut p, mut degree) = (base.clone(), exponent);
    while let Some((root, k)) = number_theory::prime_root(&p) {
        (p, degree) = (root, degree.saturating_mul(k as usize));
    }
    if degree > max_degree {
        return Err(DeclareError::TooLarge);
    }
    if degree == 0 || !number_theory::is_prime(&p).ok_or(DeclareError::TooLarge)? {
        return Err(DeclareError::NotPrimePower);
    }
    let prime_field = Field::ground_of(BigInt::from(p));
    Ok(if degree == 1 { prime_field } else { prime_field.with_root(name, &defining_polynomial(&prime_field, degree)) })
}
