//! Monomials stored once and known by number, so that a product costs one probe of a hash table.

use std::cmp::Ordering;

use crate::arith::seeded;
use crate::poly::{Monomial, Order, OrderKind};
use crate::work;

pub type Id = u32;

const VACANT: Id = Id::MAX;

#[derive(Clone, Copy)]
struct Summary {
    /// Linear in the exponents.
    hash: u64,
    /// The bits of a divisor are among those of its multiple.
    mask: u64,
    degree: u64,
}

pub struct Monomials {
    weights: Vec<u64>,
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    slots: Vec<Id>,
    scratch: Vec<u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Monomials {
        let mut random = seeded(0);
        Monomials {
            weights: (0..variables).map(|_| random.word()).collect(),
            exponents: Vec::new(),
            summaries: Vec::new(),
            slots: vec![VACANT; 256],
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

    pub fn monomial(&self, id: Id) -> Monomial {
        self.exponents(id).iter().copied().collect()
    }

    pub fn intern(&mut self, monomial: &Monomial) -> Id {
        self.scratch.iter_mut().enumerate().for_each(|(variable, slot)| *slot = monomial.exponent(variable));
        self.find(self.scratch_hash())
    }

    #[inline]
    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        must_fit(self.degree(a) + self.degree(b));
        self.combine(a, b, |x, y| x + y);
        self.find(self.summaries[a as usize].hash.wrapping_add(self.summaries[b as usize].hash))
    }

    pub fn pow(&mut self, a: Id, exponent: u32) -> Id {
        must_fit(self.degree(a).saturating_mul(exponent.into()));
        self.combine(a, a, |x, _| x * exponent);
        self.find(self.scratch_hash())
    }

    /// For a `b` that divides `a`.
    pub fn div(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, |x, y| x - y);
        self.find(self.summaries[a as usize].hash.wrapping_sub(self.summaries[b as usize].hash))
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, Ord::max);
        self.find(self.scratch_hash())
    }

    #[inline]
    pub fn divides(&self, a: Id, b: Id) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(x, y)| x <= y)
    }

    /// Ignores variables that `order` lacks. The homogenizing one is such: it only ever meets monomials of one degree.
    pub fn compare(&self, order: &Order, a: Id, b: Id) -> Ordering {
        let degree = |exponents: &[u32]| exponents.iter().map(|e| u64::from(*e)).sum::<u64>();
        let verdicts = order.blocks().iter().rev().map(|block| {
            let (a, b) = (&self.exponents(a)[block.variables.clone()], &self.exponents(b)[block.variables.clone()]);
            match block.kind {
                OrderKind::Lex => a.cmp(b),
                OrderKind::Grlex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
                OrderKind::Grevlex => degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())),
            }
        });
        verdicts.fold(Ordering::Equal, Ordering::then)
    }

    /// Restores a binary heap, largest first, whose last entry is new.
    pub fn sift_up(&self, order: &Order, heap: &mut [Id]) {
        let mut child = heap.len() - 1;
        while child > 0 && self.compare(order, heap[child], heap[(child - 1) / 2]).is_gt() {
            heap.swap(child, (child - 1) / 2);
            child = (child - 1) / 2;
        }
    }

    /// Restores such a heap whose first entry is new.
    pub fn sift_down(&self, order: &Order, heap: &mut [Id]) {
        let mut parent = 0;
        loop {
            let children = 2 * parent + 1..heap.len().min(2 * parent + 3);
            let larger = children.max_by(|a, b| self.compare(order, heap[*a], heap[*b]));
            let Some(child) = larger.filter(|child| self.compare(order, heap[*child], heap[parent]).is_gt()) else {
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

    fn scratch_hash(&self) -> u64 {
        self.scratch.iter().zip(&self.weights).fold(0, |sum, (e, w)| sum.wrapping_add(w.wrapping_mul(u64::from(*e))))
    }

    fn first_slot(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    /// The number of the monomial in `scratch`.
    #[inline]
    fn find(&mut self, hash: u64) -> Id {
        let mut slot = self.first_slot(hash);
        loop {
            let id = self.slots[slot];
            if id == VACANT {
                return self.insert(slot, hash);
            }
            if self.summaries[id as usize].hash == hash && self.exponents(id).iter().eq(&self.scratch) {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn insert(&mut self, slot: usize, hash: u64) -> Id {
        let share = (64 / self.scratch.len().max(1)).clamp(1, 32) as u32;
        let bits = |(i, e): (usize, &u32)| ((1u64 << share.min(*e)) - 1).rotate_left(i as u32 * share);
        let mask = self.scratch.iter().enumerate().map(bits).fold(0, |all, bits| all | bits);
        let id = self.count() as Id;
        self.summaries.push(Summary { hash, mask, degree: self.scratch.iter().map(|e| u64::from(*e)).sum() });
        self.exponents.extend_from_slice(&self.scratch);
        self.slots[slot] = id;
        if 3 * self.count() > self.slots.len() {
            self.slots = vec![VACANT; 4 * self.slots.len()];
            for known in 0..=id {
                let start = self.first_slot(self.summaries[known as usize].hash);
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
