//! Colourings of the ordered pairs of points, and their symmetries by backtracking.

use rustc_hash::FxHashMap;

use super::{Partition, Permutation};
use crate::arith::sort;
use crate::work;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    degree: usize,
    /// Row by row.
    colours: Vec<u32>,
}

impl Graph {
    /// Each point has the colour of its class, and pairs have none. Colours from `classes.len()` on are free.
    pub fn of_classes(classes: &[usize]) -> Graph {
        let degree = classes.len();
        let mut graph = Graph { degree, colours: vec![u32::MAX; degree * degree] };
        classes.iter().enumerate().for_each(|(point, class)| graph.paint(point, point, *class));
        graph
    }

    /// Pairs share a colour when they are in one orbit of the group that has these generators.
    pub fn of_orbits(degree: usize, generators: &[Permutation]) -> Graph {
        let mut orbits = Partition::discrete(degree * degree);
        for (generator, a) in generators.iter().flat_map(|generator| (0..degree).map(move |a| (generator, a))) {
            work::poll();
            let row = generator.image(a) * degree;
            generator.images().enumerate().for_each(|(b, image)| _ = orbits.merge(a * degree + b, row + image));
        }
        Graph { degree, colours: (0..degree * degree).map(|pair| orbits.leader(pair) as u32).collect() }
    }

    pub fn colour(&self, a: usize, b: usize) -> u32 {
        self.colours[a * self.degree + b]
    }

    pub fn paint(&mut self, a: usize, b: usize, colour: usize) {
        self.colours[a * self.degree + b] = colour as u32;
    }

    /// How many pairs have the commonest colour.
    pub fn largest_class(&self) -> usize {
        let mut counts = FxHashMap::default();
        self.colours.iter().for_each(|colour| *counts.entry(colour).or_insert(0) += 1);
        counts.into_values().max().unwrap_or(1)
    }

    /// The points, so ordered that each has as few look-alikes as possible once those before it are fixed.
    fn search_order(&self) -> Vec<usize> {
        let mut cells = vec![(0..self.degree).collect::<Vec<_>>()];
        let mut order: Vec<usize> = Vec::new();
        while order.len() < self.degree {
            work::poll();
            let last = order.last().copied();
            let key = |v: &usize| last.map_or((self.colour(*v, *v), 0), |u| (self.colour(u, *v), self.colour(*v, u)));
            cells.iter_mut().for_each(|cell| sort::by_key(cell, key));
            cells = cells.iter().flat_map(|cell| cell.chunk_by(|a, b| key(a) == key(b))).map(Vec::from).collect();
            order.extend(cells.iter_mut().min_by_key(|cell| cell.len()).map(|cell| cell.remove(0)));
        }
        order
    }

    /// Generators of the group of all permutations that keep the colours.
    pub fn automorphisms(&self) -> Vec<Permutation> {
        let order = self.search_order();
        let (mut generators, mut orbits) = (Vec::new(), Partition::discrete(self.degree));
        for (depth, &point) in order.iter().enumerate().rev() {
            for &image in &order[depth + 1..] {
                if orbits.leader(point) == orbits.leader(image) {
                    continue;
                }
                let mut search = Search { source: self, target: self, order: &order, images: order[..depth].to_vec() };
                if let Some(found) = search.continue_with(image) {
                    found.images().enumerate().for_each(|(a, b)| _ = orbits.merge(a, b));
                    generators.push(found);
                }
            }
        }
        generators
    }

    /// A permutation that takes each pair to one that has the same colour in `target`.
    pub fn isomorphism(&self, target: &Graph) -> Option<Permutation> {
        Search { source: self, target, order: &self.search_order(), images: Vec::new() }.complete()
    }
}

struct Search<'a> {
    source: &'a Graph,
    target: &'a Graph,
    order: &'a [usize],
    /// Of the first points of `order`.
    images: Vec<usize>,
}

impl Search<'_> {
    fn continue_with(&mut self, image: usize) -> Option<Permutation> {
        let (source, target, point) = (self.source, self.target, self.order[self.images.len()]);
        let agrees = |(&a, &b): (&usize, &usize)| {
            b != image
                && source.colour(a, point) == target.colour(b, image)
                && source.colour(point, a) == target.colour(image, b)
        };
        let is_alike = source.colour(point, point) == target.colour(image, image);
        if !is_alike || !self.order.iter().zip(&self.images).all(agrees) {
            return None;
        }
        self.images.push(image);
        let found = self.complete();
        self.images.pop();
        found
    }

    fn complete(&mut self) -> Option<Permutation> {
        work::poll();
        if self.images.len() < self.order.len() {
            return (0..self.order.len()).find_map(|image| self.continue_with(image));
        }
        let [from, to] = [self.order, &self.images].map(|points| Permutation::from_iter(points.iter().copied()));
        Some(from.inverse().then(&to))
    }
}
