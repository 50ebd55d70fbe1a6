//! The transform modulo one prime, truncated to the values that are needed (van der Hoeven).
//!
//! A leaf of the tree is a tile of 8 blocks, whose last three layers work on its transpose and leave it so. Forward
//! values stay below 3.2p, and inverse ones below 1.5p. The inverse of a node is too large by the node's length.

use super::doubles::{Block, Lanes, Modulus, on_lanes};
use super::roots::{Prime, Table, Twiddles};
use crate::work;

pub const TILE: usize = 8;

pub struct Tree {
    p: u64,
    forward: &'static Table,
    inverse: &'static Table,
}

/// What is done to each pair (x, y) from the two halves of a node, whose twiddle is w.
#[derive(Clone, Copy)]
enum Step {
    /// (x + w·y, x - w·y)
    Split,
    /// (x + y, (x - y) / w)
    Join,
    /// (x, x - w·y): the right child's coefficient, from the left child's and the node's own high one.
    Right,
    /// ((x + w·y) / 2, y): the left child's coefficient, from the node's own.
    Left,
    /// (2x - w·y, y): the inverse of `Left`.
    Low,
}

impl Tree {
    pub fn new(prime: &'static Prime, tiles: usize) -> Tree {
        let [forward, inverse] = prime.tables(tiles);
        Tree { p: prime.zp.p(), forward, inverse }
    }

    /// Leaves the values of the node in its first `needed` blocks.
    pub fn forward(&self, data: &mut [Block], node: usize, needed: usize) {
        let (length, twiddles) = (data.len(), &self.forward.nodes[node]);
        if length == TILE {
            on_lanes!(L => tile::<L, true>(self.p, data, twiddles, &self.forward.lanes));
        } else if needed >= length && length.ilog2().is_multiple_of(3) {
            on_lanes!(L => eighths::<L, true>(self.p, data, twiddles));
            data.chunks_mut(length / 8).zip(8 * node..).for_each(|(part, node)| self.forward(part, node, needed));
        } else {
            let (low, high) = data.split_at_mut(length / 2);
            self.step(Step::Split, node, low, high);
            self.forward(low, 2 * node, needed);
            if needed > length / 2 {
                self.forward(high, 2 * node + 1, needed - length / 2);
            }
        }
    }

    /// Finds the node's coefficients from its values in the first `known` blocks, and its coefficients in the others.
    pub fn inverse(&self, data: &mut [Block], node: usize, known: usize) {
        let (length, twiddles) = (data.len(), &self.inverse.nodes[node]);
        if length == TILE {
            return on_lanes!(L => tile::<L, false>(self.p, data, twiddles, &self.inverse.lanes));
        }
        if known >= length && length.ilog2().is_multiple_of(3) {
            data.chunks_mut(length / 8).zip(8 * node..).for_each(|(part, node)| self.inverse(part, node, known));
            return on_lanes!(L => eighths::<L, false>(self.p, data, twiddles));
        }
        let (low, high) = data.split_at_mut(length / 2);
        if known <= length / 2 {
            self.step(Step::Left, node, &mut low[known..], &mut high[known..]);
            self.inverse(low, 2 * node, known);
            return self.step(Step::Low, node, low, high);
        }
        let rest = known.min(length) - length / 2;
        self.inverse(low, 2 * node, known);
        self.step(Step::Right, node, &mut low[rest..], &mut high[rest..]);
        self.inverse(high, 2 * node + 1, rest);
        self.step(Step::Join, node, low, high);
    }

    fn step(&self, step: Step, node: usize, low: &mut [Block], high: &mut [Block]) {
        let table = if matches!(step, Step::Join) { self.inverse } else { self.forward };
        on_lanes!(L => halves::<L>(self.p, step, table.nodes[node][0], low, high));
    }
}

#[inline(always)]
fn halves<L: Lanes>(p: u64, step: Step, twiddle: f64, low: &mut [Block], high: &mut [Block]) {
    let (m, w, half) = (Modulus::<L>::new(p), L::splat(twiddle), L::splat(-((p / 2) as f64)));
    for (low, high) in low.iter_mut().zip(high) {
        let (x, y) = (L::load(low), L::load(high));
        let (x, y) = match step {
            Step::Split => split(&m, m.reduce(x), y, w),
            Step::Join => (m.reduce(x.add(y)), m.mul(x.sub(y), w)),
            Step::Right => (x, m.reduce(x.sub(m.mul(y, w)))),
            Step::Left => (m.mul(x.add(m.mul(y, w)), half), y),
            Step::Low => (m.reduce(x.add(x).sub(m.mul(y, w))), y),
        };
        (*low, *high) = (x.store(), y.store());
    }
}

#[inline(always)]
fn split<L: Lanes>(m: &Modulus<L>, x: L, y: L, w: L) -> (L, L) {
    let y = m.mul(y, w);
    (x.add(y), x.sub(y))
}

#[inline(always)]
fn join<L: Lanes>(m: &Modulus<L>, x: L, y: L, w: L) -> (L, L) {
    (x.add(y), m.mul(x.sub(y), w))
}

/// Three layers on eight rows, with only as many reductions as keep the bounds.
#[inline(always)]
fn three_layers<L: Lanes, const FORWARD: bool>(m: &Modulus<L>, rows: [L; 8], w: &[L; 7]) -> [L; 8] {
    let [a, b, c, d, e, f, g, h] = rows;
    if FORWARD {
        let ((a, e), (b, f)) = (split(m, m.reduce(a), e, w[0]), split(m, b, f, w[0]));
        let ((c, g), (d, h)) = (split(m, c, g, w[0]), split(m, d, h, w[0]));
        let ((a, c), (b, d)) = (split(m, a, c, w[1]), split(m, b, d, w[1]));
        let ((e, g), (f, h)) = (split(m, e, g, w[2]), split(m, f, h, w[2]));
        let ((a, b), (c, d)) = (split(m, a, b, w[3]), split(m, c, d, w[4]));
        let ((e, f), (g, h)) = (split(m, e, f, w[5]), split(m, g, h, w[6]));
        [a, b, c, d, e, f, g, h]
    } else {
        let ((a, b), (c, d)) = (join(m, a, b, w[3]), join(m, c, d, w[4]));
        let ((e, f), (g, h)) = (join(m, e, f, w[5]), join(m, g, h, w[6]));
        let ((a, c), (b, d)) = (join(m, a, c, w[1]), join(m, b, d, w[1]));
        let ((e, g), (f, h)) = (join(m, e, g, w[2]), join(m, f, h, w[2]));
        let ((a, e), (b, f)) = (join(m, m.reduce(a), m.reduce(e), w[0]), join(m, b, f, w[0]));
        let ((c, g), (d, h)) = (join(m, c, g, w[0]), join(m, d, h, w[0]));
        [a, m.reduce(b), m.reduce(c), d, e, f, g, h]
    }
}

#[inline(always)]
fn splat_all<L: Lanes>(w: &Twiddles) -> [L; 7] {
    [L::splat(w[0]), L::splat(w[1]), L::splat(w[2]), L::splat(w[3]), L::splat(w[4]), L::splat(w[5]), L::splat(w[6])]
}

#[inline(always)]
fn load_rows<L: Lanes>(data: &[Block], stride: usize) -> [L; 8] {
    let mut rows = [L::splat(0.0); 8];
    for (i, row) in rows.iter_mut().enumerate() {
        *row = L::load(&data[i * stride]);
    }
    rows
}

#[inline(always)]
fn store_rows<L: Lanes>(data: &mut [Block], stride: usize, rows: [L; 8]) {
    for (i, row) in rows.iter().enumerate() {
        data[i * stride] = row.store();
    }
}

#[inline(always)]
fn eighths<L: Lanes, const FORWARD: bool>(p: u64, data: &mut [Block], twiddles: &Twiddles) {
    let (m, w, stride) = (Modulus::<L>::new(p), splat_all(twiddles), data.len() / 8);
    work::poll();
    for start in 0..stride {
        let rows = three_layers::<L, FORWARD>(&m, load_rows(&data[start..], stride), &w);
        store_rows(&mut data[start..], stride, rows);
    }
}

#[inline(always)]
fn tile<L: Lanes, const FORWARD: bool>(p: u64, data: &mut [Block], twiddles: &Twiddles, lanes: &[Block; 7]) {
    let (m, outer) = (Modulus::<L>::new(p), splat_all(twiddles));
    // Computing these is faster than fetching them from a table as long as the transform.
    let mut inner = outer;
    for (i, depth) in [0, 1, 1, 2, 2, 2, 2].into_iter().enumerate() {
        inner[i] = m.mul(L::load(&lanes[i]), L::splat(twiddles[7 + depth]));
    }
    let (first, second) = if FORWARD { (&outer, &inner) } else { (&inner, &outer) };
    let turned = L::transpose(three_layers::<L, FORWARD>(&m, load_rows(&data[..TILE], 1), first));
    store_rows(data, 1, three_layers::<L, FORWARD>(&m, turned, second));
}
