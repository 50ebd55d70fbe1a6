//! Products and powers of sparse polynomials.
//!
//! Small coefficients are multiplied as [words](super::words), unless the factors are dense enough to become one
//! convolution (Kronecker substitution). Otherwise the pairs of terms are taken in windows of the product's monomials
//! and grouped, so that each coefficient is one sum of products, reduced once.

use rustc_hash::FxHashMap;

use super::cuts::Cuts;
use super::keys::{Key, Packing};
use super::{Sparse, Term};
use crate::arith::Ring;
use crate::poly::Monomial;
use crate::work;

/// How many pairs of terms cost as much as one coefficient of a convolution.
const PAIRS_PER_SLOT: u128 = 24;
/// The longest convolution worth its memory.
const MAX_SLOTS: u128 = 1 << 23;

/// A term of each factor, and the next pair with the same monomial.
#[derive(Clone, Copy)]
struct Pair {
    left: u32,
    right: u32,
    next: u32,
}

/// The pairs of terms whose monomials lie in one interval.
struct Window {
    pairs: Vec<Pair>,
    /// The first pair of each monomial, descending.
    heads: Vec<u32>,
}

impl Window {
    fn group(&self, head: u32) -> impl Iterator<Item = (usize, usize)> + Clone {
        let pairs = std::iter::successors(self.pairs.get(head as usize), |pair| self.pairs.get(pair.next as usize));
        pairs.map(|pair| (pair.left as usize, pair.right as usize))
    }
}

/// Cuts the product of two descending lists into windows.
trait Plan: Sync {
    fn windows(&self) -> usize;
    fn window(&self, index: usize) -> Window;
}

impl<K: Key> Plan for Cuts<K> {
    fn windows(&self) -> usize {
        self.count()
    }

    fn window(&self, index: usize) -> Window {
        let (mut pairs, mut heads) = (Vec::new(), FxHashMap::<K, u32>::default());
        for (i, range) in self.ranges(index).enumerate() {
            for j in range {
                let next = heads.insert(self.left[i].times(&self.right[j]), pairs.len() as u32).unwrap_or(u32::MAX);
                pairs.push(Pair { left: i as u32, right: j as u32, next });
            }
        }
        let mut heads: Vec<_> = heads.into_iter().collect();
        heads.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        Window { pairs, heads: heads.into_iter().map(|(_, head)| head).collect() }
    }
}

impl<E: Clone + Send + Sync> Sparse<E> {
    pub fn mul<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        let (short, long) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        match &short.terms[..] {
            [] => return Sparse::zero(),
            [only] => return long.mul_term(ring, only),
            _ if let Some(product) = Sparse::small_product(ring, &[short, long]) => return product,
            _ => (),
        }
        match [short, long].map(|f| f.denominator(ring)) {
            [None, None] => short.whole_product(ring, long),
            denominators => {
                let [a, b] = denominators.map(|denominator| denominator.unwrap_or_else(|| ring.one()));
                let inverse = ring.inv(&ring.mul(&a, &b)).expect("denominators are units");
                short.scale(ring, &a).whole_product(ring, &long.scale(ring, &b)).scale(ring, &inverse)
            }
        }
    }

    fn whole_product<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        match self.dense_packing(ring, other) {
            Some(packing) => self.convolved(ring, other, &packing),
            None => self.by_windows(ring, other),
        }
    }

    /// The sum of the products of the pairs.
    pub fn dot<R: Ring<Elem = E>>(ring: &R, pairs: &[[&Self; 2]]) -> Self {
        let terms = pairs.iter().flat_map(|[f, g]| f.mul(ring, g).into_terms());
        Sparse::small_dot(ring, pairs).unwrap_or_else(|| Sparse::from_terms(ring, terms))
    }

    fn pairs(&self, other: &Self) -> u128 {
        self.terms.len() as u128 * other.terms.len() as u128
    }

    /// From descending keys with their coefficients.
    fn unpacked<R: Ring<Elem = E>>(ring: &R, packing: &Packing, slots: impl Iterator<Item = (usize, E)>) -> Self {
        let nonzero = slots.filter(|(_, c)| !ring.is_zero(c)).inspect(|_| work::poll());
        Sparse::sorted(
            nonzero.map(|(key, coefficient)| Term { monomial: packing.unpack(key as u64), coefficient }).collect(),
        )
    }

    /// In a balanced tree, or in three or more variables one factor at a time.
    pub fn product<R: Ring<Elem = E>>(ring: &R, factors: &[Self]) -> Self {
        let variables = || factors.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees())).variables().count();
        match factors {
            [] => Sparse::constant(ring, ring.one()),
            [only] => only.clone(),
            // A sparse product has few like terms, so its last factor should be short.
            [rest @ .., last] if factors.len() <= 4 || variables() > 2 => {
                let factors: Vec<&Self> = [last].into_iter().chain(rest).collect();
                let in_turn = || rest[1..].iter().fold(rest[0].mul(ring, last), |all, factor| all.mul(ring, factor));
                Sparse::small_product(ring, &factors).unwrap_or_else(in_turn)
            }
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                Sparse::product(ring, left).mul(ring, &Sparse::product(ring, right))
            }
        }
    }

    pub fn pow<R: Ring<Elem = E>>(&self, ring: &R, exponent: u32) -> Self {
        match (exponent, &self.terms[..]) {
            (0, _) => Sparse::constant(ring, ring.one()),
            (1, _) | (_, []) => self.clone(),
            (_, [Term { monomial, coefficient }]) => {
                let monomial = monomial.exponents().iter().map(|e| e.strict_mul(exponent)).collect();
                let is_one = ring.is_one(coefficient);
                Sparse::term(ring, monomial, if is_one { ring.one() } else { ring.pow(coefficient, exponent.into()) })
            }
            _ => {
                let (root, rest) = (self.pow(ring, exponent / 2), exponent - exponent / 2);
                let size = root.terms.len() as u128;
                let squaring = root.dense_packing(ring, &root).map_or(size * size, |p| p.volume * PAIRS_PER_SLOT);
                // In many variables the powers grow so fast that one factor at a time is cheaper than a square.
                let growth = 1 << self.variables().len().clamp(2, 5);
                if u128::from(rest) * self.terms.len() as u128 * size * growth < squaring {
                    return (0..rest).fold(root, |power, _| power.mul(ring, self));
                }
                let square = root.mul(ring, &root);
                if exponent % 2 == 1 { square.mul(ring, self) } else { square }
            }
        }
    }

    pub(super) fn denominator<R: Ring<Elem = E>>(&self, ring: &R) -> Option<E> {
        ring.denominator(self.terms.iter().map(|term| &term.coefficient))
    }

    fn mul_term<R: Ring<Elem = E>>(&self, ring: &R, factor: &Term<E>) -> Self {
        let scaled = self.scale(ring, &factor.coefficient);
        if factor.monomial.is_one() {
            return scaled;
        }
        let mut terms = scaled.into_terms();
        terms.iter_mut().for_each(|term| term.monomial = term.monomial.mul(&factor.monomial));
        Sparse::sorted(terms)
    }

    /// The packing of the product, if a convolution is the faster way to it.
    fn dense_packing<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Option<Packing> {
        let bound = self.degrees().mul(&other.degrees());
        let (packing, pairs) = (Packing::new(&bound)?, self.pairs(other));
        let is_fast = packing.volume <= MAX_SLOTS && ring.has_fast_convolution();
        let is_full = packing.volume <= 2 * (self.terms.len() + other.terms.len()) as u128;
        (is_full || (is_fast && packing.volume * PAIRS_PER_SLOT < pairs)).then_some(packing)
    }

    fn convolved<R: Ring<Elem = E>>(&self, ring: &R, other: &Self, packing: &Packing) -> Self {
        let spread = |f: &Self| {
            let mut slots = vec![ring.zero(); packing.pack(&f.terms[0].monomial) as usize + 1];
            f.terms.iter().for_each(|term| slots[packing.pack(&term.monomial) as usize] = term.coefficient.clone());
            slots
        };
        let (first, second) = (spread(self), (!std::ptr::eq(self, other)).then(|| spread(other)));
        let product = ring.convolve(&first, second.as_ref().unwrap_or(&first));
        Sparse::unpacked(ring, packing, product.into_iter().enumerate().rev())
    }

    fn by_windows<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        let (a, b) = (&self.terms, &other.terms);
        let plan: Box<dyn Plan> = match Packing::new(&self.degrees().mul(&other.degrees())) {
            Some(packing) => Box::new(Cuts::new(self.keys(|m| packing.pack(m)), other.keys(|m| packing.pack(m)), 8)),
            None => Box::new(Cuts::new(self.keys(Monomial::clone), other.keys(Monomial::clone), 8)),
        };
        let indices: Vec<usize> = (0..plan.windows()).collect();
        let pieces = work::map_if(indices.len() > 3, &indices, |index| {
            let window = plan.window(*index);
            let term = |head: &u32| {
                let Pair { left, right, .. } = window.pairs[*head as usize];
                let sum = ring.dot_pairs(window.group(*head).map(|(i, j)| (&a[i].coefficient, &b[j].coefficient)));
                let monomial = || a[left as usize].monomial.mul(&b[right as usize].monomial);
                (!ring.is_zero(&sum)).then(|| Term { monomial: monomial(), coefficient: sum })
            };
            window.heads.iter().filter_map(term).collect::<Vec<_>>()
        });
        let mut terms = Vec::with_capacity(pieces.iter().map(Vec::len).sum());
        pieces.into_iter().for_each(|piece| terms.extend(piece));
        Sparse::sorted(terms)
    }

    pub(super) fn keys<K>(&self, key: impl Fn(&Monomial) -> K) -> Vec<K> {
        self.terms.iter().map(|term| key(&term.monomial)).collect()
    }
}
