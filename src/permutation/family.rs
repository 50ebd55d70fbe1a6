//! Families of sets of points, all of one size, and their symmetries by backtracking along a stabilizer chain.

use std::collections::BTreeSet;

use super::{Group, Permutation};
use crate::work;

/// All the ascending lists of `size` points.
pub fn subsets(degree: usize, size: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![Vec::new()], |shorter, _| {
        let longer = |set: &Vec<usize>| {
            let set = set.clone();
            (set.last().map_or(0, |last| last + 1)..degree).map(move |point| [&set[..], &[point]].concat())
        };
        shorter.iter().flat_map(longer).collect()
    })
}

fn sorted(points: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut points: Vec<_> = points.collect();
    points.sort_unstable();
    points
}

/// Each set is ascending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family(pub BTreeSet<Vec<usize>>);

impl Family {
    pub fn orbit(group: &Group, set: &[usize]) -> Family {
        let (mut sets, mut pending) = (BTreeSet::new(), vec![set.to_vec()]);
        while let Some(set) = pending.pop() {
            work::poll();
            if sets.insert(set.clone()) {
                pending.extend(group.generators().iter().map(|g| sorted(set.iter().map(|point| g.image(*point)))));
            }
        }
        Family(sets)
    }

    pub fn is_kept_by(&self, group: &Group) -> bool {
        let keeps =
            |g: &Permutation| self.0.iter().all(|set| self.0.contains(&sorted(set.iter().map(|a| g.image(*a)))));
        group.generators().iter().all(keeps)
    }

    /// The largest subgroup of `group` that permutes the family.
    pub fn stabilizer(&self, group: &Group) -> Group {
        let search = Search::new(self, self, group);
        let mut found = Group::new(group.degree(), &[]);
        for (depth, level) in search.chain.levels().iter().enumerate().rev() {
            for step in &level.orbit {
                let is_reached = || found.orbits().iter().any(|o| o.contains(&level.base) && o.contains(&step.point));
                if !is_reached()
                    && let Some(element) = search.continue_from(depth, step.there.clone())
                {
                    found.insert(&element);
                }
            }
        }
        found
    }

    /// An element of `group` that takes this family onto `target`, which has as many sets.
    pub fn transporter(&self, target: &Family, group: &Group) -> Option<Permutation> {
        Search::new(self, target, group).complete(0, &Permutation::identity(group.degree()))
    }
}

struct Search<'a> {
    target: &'a Family,
    chain: Group,
    /// For each level, the sets whose last point in the base is that level's.
    completed: Vec<Vec<&'a Vec<usize>>>,
}

impl<'a> Search<'a> {
    /// The base takes next the point that comes nearest to completing the most sets, so that wrong turns end early.
    fn new(source: &'a Family, target: &'a Family, group: &Group) -> Search<'a> {
        let (n, mut base, mut completed) = (group.degree(), Vec::new(), Vec::new());
        let mut open: Vec<_> = source.0.iter().collect();
        while base.len() < n {
            let mut scores = vec![0.0; n];
            for set in &open {
                let missing: Vec<_> = set.iter().filter(|point| !base.contains(*point)).collect();
                missing.iter().for_each(|point| scores[**point] += 1e-4f64.powi(missing.len() as i32));
            }
            base.extend((0..n).filter(|point| !base.contains(point)).max_by(|a, b| scores[*a].total_cmp(&scores[*b])));
            completed.push(open.extract_if(.., |set| set.iter().all(|point| base.contains(point))).collect());
        }
        Search { target, chain: Group::with_base(n, base, group.generators()), completed }
    }

    /// `partial` is right on the base points before `depth`, and proposes an image for the one at `depth`.
    fn continue_from(&self, depth: usize, partial: Permutation) -> Option<Permutation> {
        let fits = |set: &&Vec<usize>| self.target.0.contains(&sorted(set.iter().map(|point| partial.image(*point))));
        self.completed[depth].iter().all(fits).then(|| self.complete(depth + 1, &partial))?
    }

    fn complete(&self, depth: usize, partial: &Permutation) -> Option<Permutation> {
        work::poll();
        let Some(level) = self.chain.levels().get(depth) else { return Some(partial.clone()) };
        level.orbit.iter().find_map(|step| self.continue_from(depth, step.there.then(partial)))
    }
}
