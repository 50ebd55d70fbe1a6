//! The diagram of a lattice, in characters or as SVG. Its nodes stand in rows, joined to those that cover them.

mod characters;
mod svg;

use super::{Picture, Tagged};
use crate::arith::sort;

/// How often the rows are sorted by their neighbours.
const SWEEPS: usize = 8;

#[derive(Clone, Debug)]
pub struct Node {
    /// A few characters, as they are to be seen.
    pub label: String,
    /// Smaller, and only where there is room.
    pub caption: String,
    /// A degree or an order. It divides the size of each node above.
    pub size: usize,
    pub is_normal: bool,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    lower: usize,
    upper: usize,
}

#[derive(Clone, Debug)]
pub struct Lattice {
    title: String,
    /// What the mark of a normal node means.
    legend: String,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// From the top down, each from left to right.
    rows: Vec<Vec<usize>>,
}

impl Lattice {
    /// The `nodes` ascend in size, and `contains(a, b)` says whether a is above b.
    pub fn new(title: String, legend: String, nodes: Vec<Node>, contains: &dyn Fn(usize, usize) -> bool) -> Lattice {
        let (mut edges, mut heights) = (Vec::<Edge>::new(), vec![0; nodes.len()]);
        for upper in 0..nodes.len() {
            crate::work::poll();
            let first = edges.len();
            for lower in (0..upper).rev().filter(|lower| contains(upper, *lower)) {
                if !edges[first..].iter().any(|edge| contains(edge.lower, lower)) {
                    edges.push(Edge { lower, upper });
                    heights[upper] = heights[upper].max(heights[lower] + 1);
                }
            }
        }
        let top = heights.last().copied().unwrap_or(0);
        let row = |height: usize| (0..nodes.len()).filter(|node| heights[*node] == height).collect();
        let rows = (0..=top).rev().map(row).collect();
        let mut lattice = Lattice { title, legend, nodes, edges, rows };
        lattice.untangle();
        lattice
    }

    /// The lower and the upper node of each.
    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        self.edges.iter().map(|edge| [edge.lower, edge.upper])
    }

    fn degree(&self, edge: &Edge) -> usize {
        self.nodes[edge.upper].size / self.nodes[edge.lower].size
    }

    /// The row of each node, and its place across as a fraction of the width.
    fn places(&self) -> Vec<(usize, f64)> {
        let mut places = vec![(0, 0.0); self.nodes.len()];
        for (depth, row) in self.rows.iter().enumerate() {
            row.iter().enumerate().for_each(|(i, node)| places[*node] = (depth, (i as f64 + 0.5) / row.len() as f64));
        }
        places
    }

    /// Mostly the number of crossings; then how far the edges lean.
    fn tangle(&self) -> f64 {
        let places = self.places();
        let across = |edge: &Edge, depth: usize| {
            let ((top, a), (bottom, b)) = (places[edge.upper], places[edge.lower]);
            a + (b - a) * (depth - top) as f64 / (bottom - top) as f64
        };
        let cross = |e: &Edge, f: &Edge| {
            let (top, bottom) = (places[e.upper].0.max(places[f.upper].0), places[e.lower].0.min(places[f.lower].0));
            top < bottom && (across(e, top) - across(f, top)) * (across(e, bottom) - across(f, bottom)) < -1e-9
        };
        let hides = |edge: &Edge| {
            let between = places[edge.upper].0 + 1..places[edge.lower].0;
            places
                .iter()
                .filter(|(depth, x)| between.contains(depth) && (across(edge, *depth) - x).abs() < 0.08)
                .count()
        };
        let cost = |(i, edge): (usize, &Edge)| {
            let crossings = self.edges[..i].iter().filter(|other| cross(edge, other)).count();
            (crossings + 3 * hides(edge)) as f64 + (places[edge.upper].1 - places[edge.lower].1).powi(2)
        };
        self.edges.iter().enumerate().map(cost).sum()
    }

    /// Sorts each row by the mean place of its neighbours (Sugiyama), and in a small diagram then moves single nodes
    /// for as long as that helps.
    fn untangle(&mut self) {
        for depth in (0..self.rows.len()).cycle().take(SWEEPS * self.rows.len()) {
            let (places, mut sums) = (self.places(), vec![(0.0, 0.0); self.nodes.len()]);
            for (node, other) in self.edges.iter().flat_map(|edge| [(edge.lower, edge.upper), (edge.upper, edge.lower)])
            {
                sums[node] = (sums[node].0 + places[other].1, sums[node].1 + 1.0);
            }
            sort::by(&mut self.rows[depth], |a, b| (sums[*a].0 / sums[*a].1).total_cmp(&(sums[*b].0 / sums[*b].1)));
        }
        while self.edges.len() <= 100 && self.improve() {}
    }

    fn improve(&mut self) -> bool {
        let (start, mut best) = (self.rows.clone(), self.tangle());
        for (depth, length) in start.iter().map(Vec::len).enumerate() {
            for (from, to) in (0..length).flat_map(|from| (0..length).map(move |to| (from, to))) {
                crate::work::poll();
                let before = self.rows[depth].clone();
                let node = self.rows[depth].remove(from);
                self.rows[depth].insert(to, node);
                match self.tangle() {
                    tangle if tangle < best - 1e-6 => best = tangle,
                    _ => self.rows[depth] = before,
                }
            }
        }
        self.rows != start
    }
}

impl Picture for Lattice {
    fn draw(&self, out: &mut Tagged, width: usize) {
        characters::draw(self, out, width);
    }

    fn svg(&self) -> String {
        svg::draw(self)
    }
}
