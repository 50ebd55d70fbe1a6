//! Quadratic Hensel lifting on a tree of factors, resumable to any precision.

use num_bigint::BigInt;

use crate::arith::{Divisor, Integers, Ring, Zmod};
use crate::poly::{Dense, Extension, dense};
use crate::work;

/// Z/p^k or an unramified extension of it. Elements of one precision are representatives at any higher one.
pub trait Adic: Ring {
    /// The same ring at a lower precision, whose modulus is `base`'s.
    fn truncated(&self, base: Zmod) -> Self;
    /// Applies `map` to each integer in `a`, and reduces.
    fn map_digits(&self, a: &Self::Elem, map: impl Fn(&BigInt) -> BigInt) -> Self::Elem;
}

impl Adic for Zmod {
    fn truncated(&self, base: Zmod) -> Zmod {
        base
    }

    fn map_digits(&self, a: &BigInt, map: impl Fn(&BigInt) -> BigInt) -> BigInt {
        self.reduced(map(a))
    }
}

impl Adic for Extension<Zmod> {
    fn truncated(&self, base: Zmod) -> Self {
        Extension::new(&base, dense::map(&base, self.modulus(), |c| base.integer(c)))
    }

    fn map_digits(&self, a: &Vec<BigInt>, map: impl Fn(&BigInt) -> BigInt) -> Vec<BigInt> {
        dense::map(self.base(), a, |c| self.base().map_digits(c, &map))
    }
}

struct Node<R: Ring> {
    product: Dense<R>,
    kind: Kind<R>,
}

enum Kind<R: Ring> {
    Leaf(usize),
    /// `inverses[i]` inverts the other child modulo child i.
    Pair {
        children: Box<[Node<R>; 2]>,
        inverses: [Dense<R>; 2],
    },
}

pub struct Lifter<R: Adic> {
    p: u64,
    root: Node<R>,
    count: usize,
    precision: usize,
    /// The inverses lag behind, since the last step never needs them updated.
    inverse_precision: usize,
}

/// A step from p^a to p^b, for b at most 2a.
struct Step<R> {
    /// Modulo p^b.
    full: R,
    /// Modulo p^(b - a).
    low: R,
    /// p^a.
    shift: BigInt,
    divisor: Divisor,
    is_large: bool,
}

impl<R: Adic> Lifter<R> {
    /// From monic coprime `factors` over the residue field, whose elements `lift` represents.
    pub fn new<F: Ring>(p: u64, field: &F, factors: &[Dense<F>], lift: impl Fn(&F::Elem) -> R::Elem) -> Self {
        let lifted = |f: &[F::Elem]| f.iter().map(&lift).collect::<Vec<_>>();
        let leaf = |(index, f): (usize, &Dense<F>)| (f.clone(), Node { product: lifted(f), kind: Kind::Leaf(index) });
        let mut forest: Vec<(Dense<F>, Node<R>)> = factors.iter().enumerate().map(leaf).collect();
        let root = loop {
            // Joining the two smallest keeps the degrees balanced.
            let mut smallest = || Some(forest.swap_remove((0..forest.len()).min_by_key(|i| forest[*i].0.len())?));
            let (g, left) = smallest().expect("there is a factor");
            let Some((h, right)) = smallest() else { break left };
            let inverse = |a, m| lifted(&dense::inverse_mod(field, a, m).expect("the factors are coprime"));
            let kind = Kind::Pair { children: Box::new([left, right]), inverses: [inverse(&h, &g), inverse(&g, &h)] };
            let product = dense::mul(field, &g, &h);
            forest.push((product.clone(), Node { product: lifted(&product), kind }));
        };
        Lifter { p, root, count: factors.len(), precision: 1, inverse_precision: 1 }
    }

    /// The factors of the monic `f` over `ring`, in their original order. `precision` must not go down.
    pub fn lift(&mut self, ring: &R, f: &[R::Elem], precision: usize) -> Vec<Dense<R>> {
        let (p, degree) = (self.p, f.len());
        let step = |from: usize, to: usize| {
            let shift = Integers.pow(&p.into(), from as u64);
            Step {
                full: ring.truncated(Zmod::prime_power(p, to)),
                low: ring.truncated(Zmod::prime_power(p, to - from)),
                divisor: Divisor::new(shift.magnitude()),
                shift,
                is_large: degree * (64 + to * p.ilog2() as usize) > 8000,
            }
        };
        let next = |from: usize, mut goal: usize| {
            while goal > 2 * from {
                goal = goal.div_ceil(2);
            }
            goal
        };
        while self.precision < precision {
            work::progress("lifting factors", self.precision, Some(precision));
            let goal = next(self.precision, precision);
            while self.inverse_precision < goal - self.precision {
                let inverse_goal = next(self.inverse_precision, self.precision);
                self.root.lift_inverses(&step(self.inverse_precision, inverse_goal));
                self.inverse_precision = inverse_goal;
            }
            let step = step(self.precision, goal);
            self.root.product = reduced(&step.full, f);
            self.root.lift_children(&step);
            self.precision = goal;
        }
        let mut factors = vec![Vec::new(); self.count];
        self.root.collect(&mut factors);
        factors
    }
}

fn reduced<R: Adic>(ring: &R, f: &[R::Elem]) -> Dense<R> {
    dense::map(ring, f, |c| ring.map_digits(c, BigInt::clone))
}

impl<R: Adic> Step<R> {
    /// (`wanted` - `actual`) / p^a.
    fn error(&self, wanted: &[R::Elem], actual: &[R::Elem]) -> Dense<R> {
        let quotient = |c: &R::Elem| self.low.map_digits(c, |x| self.divisor.div_rem(x).0);
        dense::map(&self.low, &dense::sub(&self.full, wanted, actual), quotient)
    }

    /// `old` + p^a·(`error`·`inverse` modulo `modulus`).
    fn corrected(&self, old: &[R::Elem], error: &[R::Elem], inverse: &[R::Elem], modulus: &[R::Elem]) -> Dense<R> {
        let ring = Extension::new(&self.low, reduced(&self.low, modulus));
        let change = ring.mul(&ring.reduce(error.to_vec()), &reduced(&self.low, inverse));
        let shifted = |c: &R::Elem| self.full.map_digits(c, |x| Integers.mul(x, &self.shift));
        dense::add(&self.full, old, &dense::map(&self.full, &change, shifted))
    }
}

impl<R: Adic> Node<R> {
    fn lift_children(&mut self, step: &Step<R>) {
        let Kind::Pair { children, inverses } = &mut self.kind else { return };
        let [left, right] = &mut **children;
        let error = step.error(&self.product, &dense::mul(&step.full, &left.product, &right.product));
        let lift = |child: &mut Node<R>, inverse: &Dense<R>| {
            child.product = step.corrected(&child.product, &error, inverse, &child.product);
            child.lift_children(step);
        };
        work::join_if(step.is_large, || lift(left, &inverses[0]), || lift(right, &inverses[1]));
    }

    fn lift_inverses(&mut self, step: &Step<R>) {
        let Kind::Pair { children, inverses: [s, t] } = &mut self.kind else { return };
        let ([left, right], full) = (&mut **children, &step.full);
        let term = |inverse: &Dense<R>, other: &Node<R>| dense::mul(full, inverse, &reduced(full, &other.product));
        let (first, second) = work::join_if(step.is_large, || term(s, right), || term(t, left));
        let error = step.error(&[full.one()], &dense::add(full, &first, &second));
        let lift = |child: &mut Node<R>, inverse: &mut Dense<R>| {
            *inverse = step.corrected(inverse, &error, inverse, &child.product);
            child.lift_inverses(step);
        };
        work::join_if(step.is_large, || lift(left, s), || lift(right, t));
    }

    fn collect(&self, factors: &mut [Dense<R>]) {
        match &self.kind {
            Kind::Leaf(index) => factors[*index] = self.product.clone(),
            Kind::Pair { children, .. } => children.iter().for_each(|child| child.collect(factors)),
        }
    }
}
