//! Exhaustive searches for subgroups of a group that is small enough to list.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{CycleTypes, Group, Permutation};
use crate::work;

/// Subgroups that do not hold `avoided` and have all the `types`. Every such subgroup of `group` holds a conjugate
/// of one of them.
///
/// A subgroup that lacks a type is joined with each element of that type in turn, starting from the trivial one.
pub fn subgroups_with_types(group: &Group, avoided: &Group, types: &CycleTypes) -> Vec<Group> {
    let mut by_type: FxHashMap<u64, Vec<Permutation>> = FxHashMap::default();
    for element in group.elements_where(|element| types.has(element)) {
        by_type.entry(types.digest(&element)).or_default().push(element);
    }
    // Elements of large order leave few subgroups to choose from, and the first costs only one try for each class.
    let first = by_type.values().max_by_key(|elements| (elements[0].period(), elements.len(), &elements[0]));
    let starts = first.map_or(Vec::new(), |elements| group.class_representatives(elements));
    let mut pending: Vec<_> = starts.into_iter().map(|start| Group::new(group.degree(), &[start])).collect();
    let (mut seen, mut found) = (Seen::default(), Vec::new());
    while let Some(subgroup) = pending.pop() {
        work::poll();
        let missing = types.missing_from(&subgroup);
        let rarest = missing.iter().filter_map(|digest| by_type.get(digest)).min_by_key(|all| (all.len(), &all[0]));
        let Some(elements) = rarest else {
            found.push(subgroup);
            continue;
        };
        let larger = subgroup.class_representatives(elements).into_iter().map(|element| subgroup.joined([&element]));
        pending.extend(larger.filter(|larger| !larger.contains_all(avoided) && seen.insert(larger)));
    }
    found
}

/// The subgroups of `group` that hold one of `starts` but not `avoided`, and are maximal with that property.
pub fn maximal_overgroups(group: &Group, avoided: &Group, starts: Vec<Group>) -> Vec<Group> {
    let (mut seen, mut found, mut pending) = (Seen::default(), Vec::new(), starts);
    while let Some(subgroup) = pending.pop() {
        let (mut is_maximal, mut done) = (true, FxHashSet::default());
        for coset in group.cosets(&subgroup).into_iter().skip(1) {
            if !done.insert(subgroup.least_in_coset(&coset)) {
                continue;
            }
            // The whole double coset generates the same overgroup.
            let mut members = vec![coset.clone()];
            while let Some(member) = members.pop() {
                let next = subgroup.generators().iter().map(|g| subgroup.least_in_coset(&member.then(g)));
                members.extend(next.filter(|next| done.insert(next.clone())));
            }
            let larger = subgroup.joined([&coset]);
            if !larger.contains_all(avoided) {
                is_maximal = false;
                pending.extend(seen.insert(&larger).then_some(larger));
            }
        }
        if is_maximal && !found.contains(&subgroup) {
            found.push(subgroup);
        }
    }
    found
}

/// A set of groups, by their orders.
#[derive(Default)]
struct Seen(FxHashMap<usize, Vec<Group>>);

impl Seen {
    fn insert(&mut self, group: &Group) -> bool {
        let alike = self.0.entry(group.size()).or_default();
        let is_new = !alike.iter().any(|other| other.contains_all(group));
        alike.extend(is_new.then(|| group.clone()));
        is_new
    }
}
