//! Capelli's theorem, which decides whether a polynomial in x^k is irreducible at a cost that does not grow with k.
//!
//! Let g be irreducible, with a root α ≠ 0. Then g(x^k) is irreducible unless α is a q-th power in the field that it
//! generates for a prime q dividing k, or 4 divides k and -α/4 is a fourth power there.

use num_traits::Zero;

use super::{Irreducible, Proof, finite};
use crate::arith::primes::prime_divisors;
use crate::arith::{FiniteField, Ring, Zp};
use crate::poly::{Dense, Extension, dense};

/// Up to this degree the general methods are quick, and their proofs are plainer.
pub const MODEST_DEGREE: usize = 128;

/// Whether `f` is best seen as a polynomial in a power of x, whatever else is known of it.
pub fn is_high_power<R: Ring>(ring: &R, f: &[R::Elem]) -> bool {
    dense::degree(f) > MODEST_DEGREE && dense::deflation(ring, f) >= 16
}

/// The primes that divide k, and 4 if it does.
pub fn obstacles(k: usize) -> Vec<u64> {
    prime_divisors(k as u64).into_iter().chain(k.is_multiple_of(4).then_some(4)).collect()
}

/// Whether the residue of α, modulo a prime that is 1 modulo the obstacle, shows that the obstacle is absent.
pub fn refutes(zp: &Zp, residue: u64, obstacle: u64) -> bool {
    // Since -4 = (1 + i)^4 there, α itself would be a fourth power.
    residue != 0 && zp.pow(&residue, (zp.p() - 1) / obstacle) != 1
}

/// The irreducible factors of a monic squarefree polynomial over a finite field.
pub fn finite_factors<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<Irreducible<Dense<F>>> {
    let k = if is_high_power(field, f) { dense::deflation(field, f) } else { 1 };
    let split = |f: &[F::Elem], k: usize| finite::factor_squarefree(field, f).into_iter().map(move |g| (g, k));
    // Each g waits with the k for which g(x^k) is still to be factored.
    let (mut waiting, mut factors): (Vec<_>, _) = (split(&dense::deflate(f, k), k).collect(), Vec::new());
    while let Some((g, k)) = waiting.pop() {
        let degree = dense::degree(&g);
        if k == 1 {
            factors.push(Irreducible { polynomial: g, proof: Proof::DistinctDegree { degree } });
        } else if let Some(step) = next_step(field, &g, k) {
            waiting.extend(split(&dense::inflate(field, &g, step), k / step));
        } else {
            factors.push(Irreducible { polynomial: dense::inflate(field, &g, k), proof: Proof::Capelli { power: k } });
        }
    }
    factors
}

/// A divisor s of k for which g(x^s) is worth factoring, or `None` if g(x^k) is irreducible.
fn next_step<F: FiniteField>(field: &F, g: &[F::Elem], k: usize) -> Option<usize> {
    // The test costs as much as deg g Frobenius powers, which only a much higher degree repays.
    if dense::degree(g) > k * k {
        return Some(k);
    }
    let (ring, units) = (Extension::new(field, g.to_vec()), field.order().pow(dense::degree(g) as u32) - 1u32);
    let is_absent = |q: &u64| (&units % q).is_zero() && !ring.is_one(&ring.pow_big(&ring.generator(), &(&units / q)));
    obstacles(k).into_iter().find(|q| !is_absent(q)).map(|q| q as usize)
}
