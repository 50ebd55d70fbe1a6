//! The names of groups that are small enough to look at every element.

use std::cmp::Reverse;

use super::{compound, describe, wreath_product};
use crate::arith::{seeded, sort};
use crate::permutation::{Group, Permutation, choose};

/// No more normal subgroups than this are tried as factors.
const MOST_NORMAL: usize = 60;

/// A quotient is named only up to this order.
const MOST_COSETS: usize = 720;

/// Each is the only simple group of its order.
#[rustfmt::skip]
const SIMPLE: &[(usize, &str)] = &[
    (60, "A5"), (168, "PSL(2,7)"), (360, "A6"), (504, "PSL(2,8)"), (660, "PSL(2,11)"), (1092, "PSL(2,13)"),
    (2448, "PSL(2,17)"), (2520, "A7"), (3420, "PSL(2,19)"), (4080, "PSL(2,16)"), (5616, "PSL(3,3)"),
    (6048, "PSU(3,3)"), (6072, "PSL(2,23)"), (7800, "PSL(2,25)"), (7920, "M11"), (9828, "PSL(2,27)"),
];

/// A small group that is not abelian.
pub struct Listed<'a> {
    group: &'a Group,
    elements: Vec<Permutation>,
    periods: Vec<usize>,
}

impl Listed<'_> {
    pub fn new(group: &Group) -> Listed<'_> {
        let elements = group.elements();
        Listed { group, periods: elements.iter().map(Permutation::period).collect(), elements }
    }

    fn count(&self, period: usize) -> usize {
        self.periods.iter().filter(|own| **own == period).count()
    }

    pub fn name(&self) -> Option<String> {
        if let Some(name) = self.with_large_cycle().or_else(|| self.by_periods()) {
            return Some(name);
        }
        let normal = self.normal_subgroups();
        let products = || self.direct_product(&normal).into_iter().chain(wreath_product(self.group));
        self.by_socle(&normal)
            .or_else(|| products().min_by_key(|name| name.matches(' ').count()))
            .or_else(|| self.split_extension(&normal))
            .or_else(|| self.any_extension(&normal))
    }

    /// The families with a cyclic subgroup of index 2.
    fn with_large_cycle(&self) -> Option<String> {
        let (order, half) = (self.elements.len(), self.elements.len() / 2);
        let rotation = &self.elements[self.periods.iter().position(|period| 2 * period == order)?];
        let rotations = Group::new(self.group.degree(), std::slice::from_ref(rotation));
        let other = self.elements.iter().find(|element| !rotations.contains(element))?;
        let turned = rotation.conjugate(other);
        match (turned == rotation.inverse(), other.period()) {
            (true, 2) if half == 3 => Some("S3".to_owned()),
            (true, 2) => Some(format!("D{half}")),
            (true, _) if order.is_power_of_two() => Some(format!("Q{order}")),
            (true, _) => Some(format!("Dic{}", half / 2)),
            _ => (order.is_power_of_two() && turned == rotation.pow(half / 2 - 1)).then(|| format!("SD{order}")),
        }
    }

    /// The groups that the orders of their elements tell from all others of the same order.
    fn by_periods(&self) -> Option<String> {
        let name = match (self.elements.len(), [2, 3, 4, 6, 8].map(|period| self.count(period))) {
            (12, [3, 8, ..]) => "A4",
            (24, [9, 8, 6, ..]) => "S4",
            (24, [1, 8, 6, 8, _]) => "SL(2,3)",
            (48, [13, 8, 6, 8, 12]) => "GL(2,3)",
            (120, [1, 20, 30, 20, _]) => "SL(2,5)",
            _ => return None,
        };
        Some(name.to_owned())
    }

    /// Some of the proper ones, by ascending order. All the minimal ones are there.
    fn normal_subgroups(&self) -> Vec<Group> {
        let (group, trivial) = (self.group, Group::new(self.group.degree(), &[]));
        let mut found: Vec<Group> = Vec::new();
        let add = |found: &mut Vec<Group>, new: Group| {
            if !new.contains_all(group) && !found.contains(&new) {
                found.push(new);
            }
        };
        for element in group.class_representatives(&self.elements[1..]) {
            add(&mut found, group.normal_closure(&trivial, [element]));
        }
        let mut done = 0;
        while done < found.len() && found.len() < MOST_NORMAL {
            for i in 0..done {
                let join = found[done].joined(found[i].generators());
                add(&mut found, join);
            }
            done += 1;
        }
        sort::by_key(&mut found, Group::size);
        found
    }

    /// Simple groups, groups of automorphisms of one, and the full affine groups.
    fn by_socle(&self, normal: &[Group]) -> Option<String> {
        let order = self.elements.len();
        let Some(socle) = normal.first() else {
            return SIMPLE.iter().find(|(own, _)| *own == order).map(|(_, name)| (*name).to_owned());
        };
        if !normal.iter().all(|other| other.contains_all(socle)) {
            return None;
        }
        if socle.is_abelian() {
            return self.affine(socle);
        }
        let name = match (socle.size(), order / socle.size()) {
            (60, 2) => "S5",
            (168, 2) => "PGL(2,7)",
            (360, 2) if self.count(6) > 0 => "S6",
            (360, 2) if self.count(10) > 0 => "PGL(2,9)",
            (360, 2) => "M10",
            (360, 4) => "PΓL(2,9)",
            (504, 3) => "PΓL(2,8)",
            (660, 2) => "PGL(2,11)",
            (1092, 2) => "PGL(2,13)",
            (2448, 2) => "PGL(2,17)",
            (2520, 2) => "S7",
            (3420, 2) => "PGL(2,19)",
            _ => return None,
        };
        Some(name.to_owned())
    }

    /// For a group whose only minimal normal subgroup is abelian.
    fn affine(&self, socle: &Group) -> Option<String> {
        let (order, q) = (self.elements.len(), socle.size());
        let is_central = |g: &Permutation| socle.generators().iter().all(|t| g.commutator(t).is_identity());
        if self.elements.iter().filter(|element| is_central(element)).count() != q {
            return None;
        }
        self.complement(socle)?;
        match (q, order / q) {
            (5 | 7 | 11, _) => Some(format!("F{order}")),
            (8, 21) => Some("AΓL(1,8)".to_owned()),
            (8, 168) => Some("AGL(3,2)".to_owned()),
            (9, 16) => Some("AΓL(1,9)".to_owned()),
            (9, 48) => Some("AGL(2,3)".to_owned()),
            (_, rest) if rest == q - 1 && self.count(rest) > 0 => Some(format!("AGL(1,{q})")),
            _ => None,
        }
    }

    fn direct_product(&self, normal: &[Group]) -> Option<String> {
        let order = self.elements.len();
        normal.iter().find_map(|small| {
            let mut others = normal.iter().filter(|large| large.size() * small.size() == order);
            let large = others.find(|large| large.joined(small.generators()).size() == order)?;
            let (left, right) = if large.is_abelian() { (small, large) } else { (large, small) };
            Some(compound(&describe(left)?, "×", &describe(right)?))
        })
    }

    /// A subgroup that maps one to one onto the quotient by `normal`, if one turns up.
    fn complement(&self, normal: &Group) -> Option<Group> {
        let (mut random, n) = (seeded(0), self.group.degree());
        (0..6).find_map(|_| {
            let (mut part, mut above) = (Group::new(n, &[]), normal.clone());
            for _ in 0..40 {
                let element = choose(&self.elements, &mut random);
                if above.contains(element) {
                    continue;
                }
                let (larger, joined) = (part.joined([element]), above.joined([element]));
                if larger.size() * normal.size() == joined.size() {
                    (part, above) = (larger, joined);
                }
            }
            above.contains_all(self.group).then_some(part)
        })
    }

    /// The shortest name among a few ways to split, abelian normal subgroups first.
    fn split_extension(&self, normal: &[Group]) -> Option<String> {
        let mut candidates: Vec<_> = normal.iter().collect();
        sort::by_key(&mut candidates, |subgroup| (!subgroup.is_abelian(), Reverse(subgroup.size())));
        let split = |kernel: &Group| {
            let complement = self.complement(kernel)?;
            Some(compound(&describe(kernel)?, "⋊", &describe(&complement)?))
        };
        candidates.into_iter().filter_map(split).take(2).min_by_key(|name| name.matches(' ').count())
    }

    /// By a largest abelian normal subgroup, whose quotient acts on its cosets.
    fn any_extension(&self, normal: &[Group]) -> Option<String> {
        let kernel = normal.iter().rev().find(|subgroup| subgroup.is_abelian()).or(normal.last())?;
        if self.group.index(kernel) > MOST_COSETS {
            return None;
        }
        let mut cosets: Vec<_> = self.group.cosets(kernel).iter().map(|coset| kernel.least_in_coset(coset)).collect();
        cosets.sort_unstable();
        let on_cosets = |g: &Permutation| {
            cosets
                .iter()
                .filter_map(|coset| cosets.binary_search(&kernel.least_in_coset(&coset.then(g))).ok())
                .collect()
        };
        let generators: Vec<Permutation> = self.group.generators().iter().map(on_cosets).collect();
        Some(compound(&describe(kernel)?, ".", &describe(&Group::new(cosets.len(), &generators))?))
    }
}
