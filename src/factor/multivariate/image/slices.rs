//! The images of a polynomial in x and y, while the variables before y run through the powers of a point and those
//! after it stay at the base point.

use rustc_hash::FxHashMap;

use super::plane::Slice;
use super::point::{Point, Powers};
use crate::arith::Ring;
use crate::poly::{Monomial, Sparse};
use crate::work;

/// The value of each term of a polynomial. Going on to the next y costs two products for each.
pub struct Values<'a, E> {
    f: &'a Sparse<E>,
    /// The coefficient times the variables at the base point.
    weights: Vec<E>,
    /// The moving variables at their point.
    nodes: Vec<E>,
}

/// A variable, with the powers by which it changes the values of terms.
pub struct Change<E> {
    variable: usize,
    powers: Powers<E>,
}

impl<E: Clone> Change<E> {
    pub fn new<R: Ring<Elem = E>>(ring: &R, variable: usize, value: &E, degrees: &Monomial) -> Self {
        Change { variable, powers: Powers::new(ring, value, degrees.exponent(variable)) }
    }

    fn apply<R: Ring<Elem = E>>(&self, ring: &R, f: &Sparse<E>, values: &mut [E]) {
        for (term, value) in f.terms().iter().zip(values) {
            work::poll();
            // A product by 1 is cheaper than a branch that cannot be predicted, unless the elements are large.
            let exponent = term.monomial.exponent(self.variable);
            if exponent > 0 || !std::mem::needs_drop::<E>() {
                *value = self.powers.times(ring, exponent, value);
            }
        }
    }
}

impl<'a, E: Clone + Send + Sync> Values<'a, E> {
    pub fn new<R: Ring<Elem = E>>(ring: &R, f: &'a Sparse<E>, fixed: &Point<E>, moving: &Point<E>) -> Self {
        let weights = f.terms().iter().map(|term| fixed.times(ring, &term.monomial, &term.coefficient)).collect();
        let one = ring.one();
        Values { f, weights, nodes: f.terms().iter().map(|term| moving.times(ring, &term.monomial, &one)).collect() }
    }

    /// One more variable moves, and the next is `freed` by the inverse of its value at the base point.
    pub fn advance<R: Ring<Elem = E>>(&mut self, ring: &R, moved: &Change<E>, freed: &Change<E>) {
        moved.apply(ring, self.f, &mut self.nodes);
        freed.apply(ring, self.f, &mut self.weights);
    }

    /// The first `count` images in the two `kept` variables.
    pub fn slices<R: Ring<Elem = E>>(&self, ring: &R, kept: [usize; 2], count: usize) -> Slices<E> {
        let (cells, members): (_, Vec<_>) = by_cell(self.f, kept).into_iter().unzip();
        let values = work::map_if(self.nodes.len() * (count + 8) > 50_000, &members, |members| {
            let chosen = |all: &[E]| members.iter().map(|i| all[*i as usize].clone()).collect::<Vec<_>>();
            power_sums(ring, chosen(&self.weights), &chosen(&self.nodes), count)
        });
        Slices { cells, values }
    }
}

/// The numbers of the terms that share their exponents of two variables, by ascending exponents.
fn by_cell<E: Clone>(f: &Sparse<E>, kept: [usize; 2]) -> Vec<([u32; 2], Vec<u32>)> {
    let cells = (0..).zip(f.terms().iter().map(|term| kept.map(|v| term.monomial.exponent(v))));
    let [width, height] = kept.map(|v| u64::from(f.degree_in(v)) + 1);
    if width.saturating_mul(height) <= f.terms().len() as u64 {
        let mut table = vec![Vec::new(); (width * height) as usize];
        cells.for_each(|(i, [x, y])| table[x as usize * height as usize + y as usize].push(i));
        let all = (0..width as u32).flat_map(|x| (0..height as u32).map(move |y| [x, y]));
        return all.zip(table).filter(|(_, members)| !members.is_empty()).collect();
    }
    let mut table: FxHashMap<[u32; 2], Vec<u32>> = FxHashMap::default();
    cells.for_each(|(i, cell)| table.entry(cell).or_default().push(i));
    let mut found: Vec<_> = table.into_iter().collect();
    found.sort_unstable_by_key(|(cell, _)| *cell);
    found
}

pub struct Slices<E> {
    /// The exponents of x and y, ascending.
    cells: Vec<[u32; 2]>,
    /// For each cell, its value in each image.
    values: Vec<Vec<E>>,
}

impl<E: Clone> Slices<E> {
    pub fn get<R: Ring<Elem = E>>(&self, ring: &R, k: usize) -> Slice<E> {
        Slice::new(ring, &self.cells, &mut self.values.iter().map(|values| &values[k]))
    }
}

/// The sums of `weights[i] * nodes[i]^k` for k from 1 to `count`, by baby steps and giant steps.
pub fn power_sums<R: Ring>(ring: &R, mut weights: Vec<R::Elem>, nodes: &[R::Elem], count: usize) -> Vec<R::Elem> {
    const CHUNK: usize = 512;
    let mut sums = vec![ring.zero(); count];
    for (weights, nodes) in weights.chunks_mut(CHUNK).zip(nodes.chunks(CHUNK)) {
        let mut babies = vec![nodes.to_vec()];
        for k in 1..count.isqrt() {
            babies.push(babies[k - 1].iter().zip(nodes).map(|(power, node)| ring.mul(power, node)).collect());
        }
        for (giant, sums) in sums.chunks_mut(babies.len()).enumerate() {
            work::poll();
            if giant > 0 {
                weights.iter_mut().zip(&babies[babies.len() - 1]).for_each(|(w, power)| *w = ring.mul(w, power));
            }
            sums.iter_mut().zip(&babies).for_each(|(sum, powers)| *sum = ring.add(sum, &ring.dot(weights, powers)));
        }
    }
    sums
}
