//! From a group that holds the Galois group and has its orbits on pairs, down to the Galois group.
//!
//! The work goes in stages: each orbit of roots from its largest blocks to single roots, and then the orbits together.

use rustc_hash::FxHashSet;

use super::census::Census;
use super::invariant::{Transform, View, block_systems};
use super::local::Local;
use super::pairs::Factors;
use super::proof::{Fact, TooLarge};
use super::resolvent::{MOST_TRANSFORMS, Scene};
use super::sets::Factor;
use super::stage::{Evidence, Obstacle, Stage};
use crate::arith::seeded;
use crate::field::Element;
use crate::permutation::{Action, Group};

/// One descent, and the action on blocks in which it took place.
pub struct Step {
    pub action: Action,
    pub evidence: Evidence,
}

pub struct Descent<'a> {
    local: &'a Local,
    factors: &'a Factors,
    may_guess: bool,
    /// It holds the Galois group.
    pub group: Group,
    pub steps: Vec<Step>,
    pub facts: Vec<Fact>,
}

impl<'a> Descent<'a> {
    pub fn new(local: &'a Local, factors: &'a Factors, group: Group, may_guess: bool) -> Descent<'a> {
        Descent { local, factors, may_guess, group, steps: Vec::new(), facts: Vec::new() }
    }

    pub fn run(&mut self) -> Result<(), Obstacle> {
        let singly = |points: &[usize]| points.iter().map(|point| vec![*point]).collect::<Vec<_>>();
        let (mut done, mut polynomials) = (Vec::new(), Vec::new());
        for (factor, f) in self.factors.polynomials.iter().enumerate().filter(|(_, f)| f.len() > 2) {
            let orbit: Vec<_> = self.factors.range(factor).collect();
            let mut settled = Vec::new();
            for blocks in block_systems(&self.group, &orbit).into_iter().rev() {
                let (view, polynomial) = self.view(blocks, f)?;
                self.settle(&view, vec![polynomial], &settled, false)?;
                settled = view.blocks;
            }
            let (before, all) = (singly(&done), singly(&[&done[..], &orbit].concat()));
            polynomials.push(f.clone());
            if !done.is_empty() {
                // Two fields with only a solvable part in common keep their other parts apart.
                let is_solvable = |points: &[usize]| Action::on_points(&self.group, points).image().is_solvable();
                let is_apart = is_solvable(&done) || is_solvable(&orbit);
                let view = View { blocks: all, transform: Transform::identity() };
                self.settle(&view, polynomials.clone(), &before, is_apart)?;
            }
            done.extend(orbit);
        }
        Ok(())
    }

    /// Distinct values for some blocks of the roots of `f`, and their polynomial.
    fn view(&self, blocks: Vec<Vec<usize>>, f: &[Element]) -> Result<(View, Vec<Element>), TooLarge> {
        if blocks[0].len() == 1 {
            return Ok((View { blocks, transform: Transform::identity() }, f.to_vec()));
        }
        let (local, mut random) = (self.local, seeded(0));
        let transforms = Transform::all(f.len(), &mut random).take(MOST_TRANSFORMS);
        let mut views = transforms.map(|transform| View { blocks: blocks.clone(), transform });
        let is_distinct =
            |view: &View| FxHashSet::from_iter(view.values(&local.field, &local.roots)).len() == blocks.len();
        let view = views.find(is_distinct).ok_or(TooLarge)?;
        let lens = local.lens_for_polynomial(blocks.len(), view.size(self.factors.size))?;
        let polynomial = lens.polynomial(&view.values(&lens.roots.ring, &lens.roots.values));
        Ok((view, polynomial.expect("the Galois group permutes the blocks")))
    }

    /// Makes the group exact on the blocks of `view`, given that it is on the `settled` ones, which are unions of them.
    fn settle(
        &mut self,
        view: &View,
        polynomials: Vec<Vec<Element>>,
        settled: &[Vec<usize>],
        has_perfect_kernel: bool,
    ) -> Result<(), Obstacle> {
        let within =
            |union: &Vec<usize>| (0..view.blocks.len()).filter(|i| union.contains(&view.blocks[*i][0])).collect();
        let settled: Vec<Vec<usize>> = settled.iter().map(within).collect();
        let mut action = Action::new(&self.group, &view.blocks);
        let frobenius = action.apply(&self.local.frobenius);
        let scene = Scene { local: self.local, view, size: view.size(self.factors.size), frobenius };
        let census = Census::new(&self.local.base, polynomials);
        let mut stage = Stage::new(scene, census, self.may_guess, has_perfect_kernel);
        self.facts.push(Fact::Stage { count: view.blocks.len(), size: view.blocks[0].len() });
        while let Some((subgroup, evidence)) = stage.smaller(&action.image(), &settled)? {
            self.group = action.preimage(&subgroup);
            let order = self.group.order();
            self.facts.push(match &evidence {
                Evidence::Root(root) => Fact::Resolvent { index: root.cosets.len(), value: root.value.clone(), order },
                Evidence::Factor(Factor { sets, family, .. }, _) => {
                    Fact::Sets { size: sets[0].len(), total: sets.len(), degree: family.0.len(), order }
                }
            });
            let action = std::mem::replace(&mut action, Action::new(&self.group, &view.blocks));
            self.steps.push(Step { action, evidence });
        }
        self.facts.append(&mut stage.facts);
        // A stage with nothing to say is not announced.
        self.facts.pop_if(|fact| matches!(fact, Fact::Stage { .. }));
        Ok(())
    }
}
