//! Carries the group over from the p-adic roots to the complex ones, so that nothing printed depends on the prime.
//!
//! Each step down was an equation that singles out a known number of pairs, sets or cosets. Among the complex roots
//! the same number satisfy it, and they are those that are left once ball arithmetic has refuted all the others.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::conjugates::{COARSEST, ComplexRoots};
use super::descent::Step;
use super::floats::{Disc, Floats};
use super::pairs::Closure;
use super::stage::Evidence;
use crate::arith::Ring;
use crate::complex::{Ball, Plane};
use crate::field::Element;
use crate::permutation::{Family, Graph, Permutation};
use crate::work;

/// A polynomial relation among the roots and some elements of the base, which holds for some numbered candidates.
pub trait Equation {
    fn constants(&self) -> &[Element];
    fn candidates(&self) -> usize;
    fn solutions(&self) -> usize;
    /// What must vanish, for each of some ascending candidates.
    fn residuals<R: Ring>(&self, ring: &R, roots: &[R::Elem], constants: &[R::Elem], which: &[usize]) -> Vec<R::Elem>;
}

struct Matching<'a> {
    roots: &'a mut ComplexRoots,
    scale: &'a BigInt,
    /// The complex root for each p-adic one. It is right up to an element of the group reached so far.
    numbers: Permutation,
}

impl Matching<'_> {
    fn inputs(&mut self, constants: &[Element], plane: Plane) -> [Vec<Ball>; 2] {
        let discs = self.roots.discs(plane);
        let roots = self.numbers.images().map(|number| discs[number].times(self.scale)).collect();
        [roots, self.roots.field.discs(constants, plane)]
    }

    fn solve(&mut self, equation: &impl Equation) -> Vec<usize> {
        let (mut plane, all) = (COARSEST, Vec::from_iter(0..equation.candidates()));
        let rough = |balls: Vec<Ball>| balls.iter().map(|ball| Disc::of(ball, COARSEST)).collect::<Vec<_>>();
        let [roots, constants] = self.inputs(equation.constants(), plane).map(rough);
        let residuals = equation.residuals(&Floats, &roots, &constants, &all);
        let mut left: Vec<_> = all.into_iter().filter(|candidate| residuals[*candidate].may_vanish()).collect();
        while left.len() > equation.solutions() {
            work::poll();
            let [roots, constants] = self.inputs(equation.constants(), plane);
            let mut residuals = equation.residuals(&plane, &roots, &constants, &left).into_iter();
            left.retain(|_| residuals.next().is_some_and(|residual| residual.may_vanish()));
            plane = plane.finer();
        }
        assert_eq!(left.len(), equation.solutions(), "the complex roots satisfy what the p-adic ones do");
        left
    }

    fn follow(&mut self, step: &Step) {
        let on_blocks = match &step.evidence {
            Evidence::Root(root) => root.cosets[root.coset].inverse().then(&root.cosets[self.solve(root)[0]]),
            Evidence::Factor(factor, group) => {
                let sets: BTreeSet<_> = self.solve(factor).into_iter().map(|set| factor.sets[set].clone()).collect();
                factor.family.transporter(&Family(sets), group).expect("the families are alike")
            }
        };
        self.numbers = step.action.lift(&on_blocks).then(&self.numbers);
    }
}

/// The complex root for each p-adic one, under some isomorphism of the splitting fields. The p-adic roots are those of
/// the polynomials in `owners`, times `scale`.
pub fn match_roots(
    roots: &mut ComplexRoots,
    scale: &BigInt,
    owners: &[usize],
    closure: &Closure,
    steps: &[Step],
) -> Permutation {
    work::phase("numbering the complex roots");
    let mut matching = Matching { roots, scale, numbers: Permutation::identity(owners.len()) };
    let mut graph = Graph::of_classes(owners);
    for (colour, orbital) in (owners.len()..).zip(&closure.used) {
        let pairs = matching.solve(*orbital).into_iter().map(|number| orbital.pair(number));
        pairs.for_each(|(a, b)| graph.paint(a, b, colour));
    }
    matching.numbers = closure.graph.isomorphism(&graph).expect("the orbits of pairs are alike");
    steps.iter().for_each(|step| matching.follow(step));
    matching.numbers
}
