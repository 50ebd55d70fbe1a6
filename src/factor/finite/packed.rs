//! Factoring over GF(2) on packed bits, where squaring is so cheap that plain Frobenius steps win.

use crate::arith::{FiniteField, Random, seeded};
use crate::poly::Dense;
use crate::poly::packed::{Packed, PackedModulus};
use crate::work;

pub fn applies<F: FiniteField>(field: &F) -> bool {
    field.degree() == 1 && field.is_zero(&field.small(2))
}

fn pack<F: FiniteField>(field: &F, f: &[F::Elem]) -> Packed {
    Packed::from_bits(&f.iter().map(|c| u64::from(!field.is_zero(c))).collect::<Vec<_>>())
}

fn unpack<F: FiniteField>(field: &F, f: &Packed) -> Dense<F> {
    f.to_bits().into_iter().map(|bit| field.small(bit as i64)).collect()
}

pub fn gcd<F: FiniteField>(field: &F, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
    unpack(field, &pack(field, f).gcd(&pack(field, g)))
}

pub fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem]) -> bool {
    let f = pack(field, f);
    let (ring, x) = (PackedModulus::new(f.clone()), Packed::monomial(1));
    let powers = std::iter::successors(Some(x.clone()), |power| Some(ring.reduce(&power.square())));
    f.degree() > 0 && powers.skip(1).take(f.degree() / 2).all(|power| power.add(&x).gcd(&f).degree() == 0)
}

pub fn factor_squarefree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<Dense<F>> {
    let (mut ring, x) = (PackedModulus::new(pack(field, f)), Packed::monomial(1));
    let (mut power, mut done) = (x.clone(), 0);
    let (mut factors, mut random) = (Vec::new(), seeded(0));
    while 2 * (done + 1) <= ring.modulus.degree() {
        work::progress("separating factors by degree", done, Some(ring.modulus.degree() / 2));
        // A gcd costs many products, so it is shared by a batch of degrees.
        let batch = (8 + done / 2).min(128).min(ring.modulus.degree() / 2 - done);
        let mut step = || {
            power = ring.reduce(&power.square());
            power.add(&x)
        };
        let differences: Vec<Packed> = (0..batch).map(|_| step()).collect();
        let halves: Vec<&[Packed]> = differences.chunks(batch.div_ceil(2)).collect();
        let product = |some: &&[Packed]| some.iter().fold(Packed::monomial(0), |all, next| ring.reduce(&all.mul(next)));
        let products = work::map_if(ring.modulus.degree() >= 2000, &halves, product);
        let found = product(&&products[..]).gcd(&ring.modulus);
        let mut left = found.clone();
        for (difference, degree) in differences.iter().zip(done + 1..) {
            if left.degree() < 2 * degree {
                break;
            }
            let group = difference.gcd(&left);
            left = left.quo(&group);
            split(group, degree, &mut random, &mut factors);
        }
        factors.extend((left.degree() > 0).then_some(left));
        if found.degree() > 0 {
            ring = PackedModulus::new(ring.modulus.quo(&found));
            power = power.rem(&ring.modulus);
        }
        done += batch;
    }
    factors.extend((ring.modulus.degree() > 0).then_some(ring.modulus));
    factors.iter().map(|factor| unpack(field, factor)).collect()
}

/// Equal-degree splitting by random traces.
fn split(group: Packed, degree: usize, random: &mut Random, factors: &mut Vec<Packed>) {
    if group.degree() <= degree {
        return factors.extend((group.degree() > 0).then_some(group));
    }
    let ring = PackedModulus::new(group.clone());
    let part = loop {
        let a = Packed::from_words((0..=group.degree() / 64).map(|_| random.word()).collect()).rem(&group);
        let trace = (1..degree).fold(a.clone(), |sum, _| ring.reduce(&sum.square()).add(&a));
        let part = trace.gcd(&group);
        if (1..group.degree()).contains(&part.degree()) {
            break part;
        }
    };
    split(group.quo(&part), degree, random, factors);
    split(part, degree, random, factors);
}
