//! Monomials stored once and known by number, so that a product costs one probe of a hash table.

use std::cmp::Ordering;

use crate::arith::seeded;
use crate::poly::{Monomial, Order};
use crate::work;

pub type Id = u32;

const VACANT: Id = Id::MAX;

/// With fewer bits for each variable, keys that follow the order would collide too often.
const LEAST_KEY_BITS: usize = 3;
/// Products by a variable are remembered if there are so few variables, and serve for factors up to this degree.
const MAX_SHIFTED_VARIABLES: usize = 32;
const MAX_SHIFTS: u64 = 4;

#[derive(Clone, Copy)]
struct Summary {
    /// Linear in the exponents.
    key: u128,
    mask: u64,
    degree: u64,
}

pub struct Monomials {
    order: Order,
    weights: Vec<u128>,
    /// Below this degree, keys are equal and ordered just as their monomials are.
    keyed_degree: u64,
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    slots: Vec<Id>,
    /// By variable and monomial: their product, if it has been asked for.
    shifts: Vec<Vec<Id>>,
    scratch: Vec<u32>,
}

impl Monomials {
    /// For monomials that are never compared.
    pub fn new(variables: usize) -> Monomials {
        Monomials::ordered(&Order::default(), variables)
    }

    pub fn ordered(order: &Order, variables: usize) -> Monomials {
        let (bits, mut random) = ((128 / variables.max(1)).min(32), seeded(0));
        let (weights, keyed_degree) = match bits {
            LEAST_KEY_BITS.. => (order.weights(variables, bits), 1 << bits),
            _ => ((0..variables).map(|_| random.word().into()).collect(), 0),
        };
        Monomials {
            order: order.clone(),
            weights,
            keyed_degree,
            exponents: Vec::new(),
            summaries: Vec::new(),
            slots: vec![VACANT; 256],
            shifts: vec![Vec::new(); if variables <= MAX_SHIFTED_VARIABLES { variables } else { 0 }],
            scratch: vec![0; variables],
        }
    }

    pub fn count(&self) -> usize {
        self.summaries.len()
    }

    #[inline]
    pub fn exponents(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.weights.len()..][..self.weights.len()]
    }

    pub fn degree(&self, id: Id) -> u64 {
        self.summaries[id as usize].degree
    }

    /// The bits of a divisor are among those of its multiple.
    pub fn mask(&self, id: Id) -> u64 {
        self.summaries[id as usize].mask
    }

    pub fn monomial(&self, id: Id) -> Monomial {
        Monomial::new(self.exponents(id))
    }

    pub fn intern(&mut self, monomial: &Monomial) -> Id {
        self.scratch.iter_mut().enumerate().for_each(|(variable, slot)| *slot = monomial.exponent(variable));
        self.find(self.scratch_key())
    }

    #[inline(always)]
    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        let (first, second) = (&self.summaries[a as usize], &self.summaries[b as usize]);
        let (key, degree) = (first.key.wrapping_add(second.key), first.degree + second.degree);
        self.by_key(key, degree).unwrap_or_else(|| self.mul_exponents(a, b, key))
    }

    /// `None` if the monomial has no number yet, or if keys of its degree may collide.
    #[inline(always)]
    fn by_key(&self, key: u128, degree: u64) -> Option<Id> {
        (degree < self.keyed_degree).then_some(())?;
        let mut slot = self.first_slot(key);
        loop {
            let known = self.summaries.get(self.slots[slot] as usize)?;
            if known.key == key && known.degree == degree {
                return Some(self.slots[slot]);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(never)]
    fn mul_exponents(&mut self, a: Id, b: Id, key: u128) -> Id {
        must_fit(self.degree(a) + self.degree(b));
        self.combine(a, b, |x, y| x + y);
        self.find(key)
    }

    pub fn multiples(&mut self, support: &[Id], factor: Id) -> Vec<Id> {
        let one = self.div(factor, factor);
        self.moved(support, one, factor)
    }

    /// The multiples by the monomial that takes `from` to `to`.
    pub fn moved(&mut self, support: &[Id], from: Id, to: Id) -> Vec<Id> {
        if !self.suits_shifts(self.degree(to) - self.degree(from)) {
            let factor = self.div(to, from);
            return support.iter().map(|monomial| self.mul(*monomial, factor)).collect();
        }
        let mut multiples = support.to_vec();
        for variable in 0..self.weights.len() {
            let powers = self.exponents(from)[variable]..self.exponents(to)[variable];
            powers.for_each(|_| self.shift(&mut multiples, variable));
        }
        multiples
    }

    fn suits_shifts(&self, degree: u64) -> bool {
        degree <= MAX_SHIFTS && !self.shifts.is_empty()
    }

    /// The multiples of `support` that begin with `lead`, as far as they can be looked up. The others are past the
    /// [`Monomials::count`].
    pub fn known_multiples(&self, support: &[Id], lead: Id) -> Vec<Id> {
        let (target, first) = (&self.summaries[lead as usize], &self.summaries[support[0] as usize]);
        let (key, degree) = (target.key.wrapping_sub(first.key), target.degree - first.degree);
        if !self.suits_shifts(degree) {
            let summaries = support.iter().map(|monomial| &self.summaries[*monomial as usize]);
            return summaries
                .map(|own| self.by_key(own.key.wrapping_add(key), own.degree + degree).unwrap_or(VACANT))
                .collect();
        }
        let mut multiples = support.to_vec();
        for ((products, to), from) in self.shifts.iter().zip(self.exponents(lead)).zip(self.exponents(support[0])) {
            for _ in *from..*to {
                multiples.iter_mut().for_each(|id| *id = products.get(*id as usize).copied().unwrap_or(VACANT));
            }
        }
        multiples
    }

    /// Multiplies each by a variable.
    fn shift(&mut self, monomials: &mut [Id], variable: usize) {
        let mut products = std::mem::take(&mut self.shifts[variable]);
        products.resize(self.count(), VACANT);
        for monomial in monomials {
            let product = &mut products[*monomial as usize];
            if *product == VACANT {
                *product = self.times_variable(*monomial, variable);
            }
            *monomial = *product;
        }
        self.shifts[variable] = products;
    }

    #[inline(never)]
    fn times_variable(&mut self, a: Id, variable: usize) -> Id {
        must_fit(self.degree(a) + 1);
        self.combine(a, a, |x, _| x);
        self.scratch[variable] += 1;
        self.find(self.summaries[a as usize].key.wrapping_add(self.weights[variable]))
    }

    pub fn pow(&mut self, a: Id, exponent: u32) -> Id {
        must_fit(self.degree(a).saturating_mul(exponent.into()));
        self.combine(a, a, |x, _| x * exponent);
        self.find(self.scratch_key())
    }

    /// For a `b` that divides `a`.
    pub fn div(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, |x, y| x - y);
        self.find(self.summaries[a as usize].key.wrapping_sub(self.summaries[b as usize].key))
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, Ord::max);
        self.find(self.scratch_key())
    }

    pub fn lcm_degree(&self, a: Id, b: Id) -> u64 {
        self.exponents(a).iter().zip(self.exponents(b)).map(|(x, y)| u64::from(*x.max(y))).sum()
    }

    #[inline(always)]
    pub fn divides(&self, a: Id, b: Id) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(x, y)| x <= y)
    }

    /// A variable that the order lacks must be the homogenizing one, which only ever meets monomials of one degree.
    #[inline]
    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let (first, second) = (&self.summaries[a as usize], &self.summaries[b as usize]);
        if first.degree.max(second.degree) < self.keyed_degree {
            return first.key.cmp(&second.key);
        }
        self.order.compare_exponents(self.exponents(a), self.exponents(b))
    }

    /// Restores a binary heap, largest first, whose last entry is new.
    pub fn sift_up(&self, heap: &mut [Id]) {
        let mut child = heap.len() - 1;
        while child > 0 && self.compare(heap[child], heap[(child - 1) / 2]).is_gt() {
            heap.swap(child, (child - 1) / 2);
            child = (child - 1) / 2;
        }
    }

    /// Restores such a heap whose first entry is new.
    pub fn sift_down(&self, heap: &mut [Id]) {
        let mut parent = 0;
        loop {
            let children = 2 * parent + 1..heap.len().min(2 * parent + 3);
            let larger = children.max_by(|a, b| self.compare(heap[*a], heap[*b]));
            let Some(child) = larger.filter(|child| self.compare(heap[*child], heap[parent]).is_gt()) else {
                return;
            };
            heap.swap(parent, child);
            parent = child;
        }
    }

    #[inline]
    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) {
        let width = self.weights.len();
        let (a, b) = (&self.exponents[a as usize * width..][..width], &self.exponents[b as usize * width..][..width]);
        self.scratch.iter_mut().zip(a.iter().zip(b)).for_each(|(slot, (x, y))| *slot = operation(*x, *y));
    }

    fn scratch_key(&self) -> u128 {
        self.scratch.iter().zip(&self.weights).fold(0, |sum, (e, w)| sum.wrapping_add(w.wrapping_mul(u128::from(*e))))
    }

    #[inline(always)]
    fn first_slot(&self, key: u128) -> usize {
        let folded = (key as u64).wrapping_add(((key >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93));
        let product = u128::from(folded) * 0x9e37_79b9_7f4a_7c15;
        ((product >> 64) as u64 ^ (product as u64).rotate_left(32)) as usize & (self.slots.len() - 1)
    }

    /// The number of the monomial in `scratch`.
    #[inline]
    fn find(&mut self, key: u128) -> Id {
        let mut slot = self.first_slot(key);
        loop {
            let id = self.slots[slot];
            if id == VACANT {
                return self.insert(slot, key);
            }
            if self.summaries[id as usize].key == key && self.exponents(id).iter().eq(&self.scratch) {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn insert(&mut self, slot: usize, key: u128) -> Id {
        let share = (64 / self.scratch.len().max(1)).clamp(1, 32) as u32;
        let bits = |(i, e): (usize, &u32)| ((1u64 << share.min(*e)) - 1).rotate_left(i as u32 * share);
        let mask = self.scratch.iter().enumerate().map(bits).fold(0, |all, bits| all | bits);
        let id = self.count() as Id;
        self.summaries.push(Summary { key, mask, degree: self.scratch.iter().map(|e| u64::from(*e)).sum() });
        self.exponents.extend_from_slice(&self.scratch);
        self.slots[slot] = id;
        if 4 * self.count() > self.slots.len() {
            self.slots = vec![VACANT; 4 * self.slots.len()];
            for known in 0..=id {
                let start = self.first_slot(self.summaries[known as usize].key);
                let vacant = (start..self.slots.len()).chain(0..start).find(|slot| self.slots[*slot] == VACANT);
                self.slots[vacant.expect("the table has grown")] = known;
            }
        }
        id
    }
}

/// Leaves the computation if an exponent of a monomial of this degree could overflow.
#[inline]
fn must_fit(degree: u64) {
    if degree > u64::from(u32::MAX) {
        work::refuse_degree(degree);
    }
}
