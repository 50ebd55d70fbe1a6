//! The names of groups, up to isomorphism. A name is true of the group, but one such as `C4 ⋊ C4` or `C2 . A5` may
//! be true of other groups too. `Dn` has order 2n.

use std::cmp::Reverse;

use super::group::Giant;
use super::{Action, Group, Permutation, choose};
use crate::arith::{primes, seeded, sort};

/// The elements of groups up to this order are looked at one by one.
const MOST_LISTED: usize = 10_000;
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

/// Failing anything better, it is `order n`.
pub fn name(group: &Group) -> String {
    describe(group).unwrap_or_else(|| format!("order {}", group.order()))
}

fn describe(group: &Group) -> Option<String> {
    match group.as_giant() {
        Some(Giant::Symmetric) => Some(format!("S{}", group.support().len())),
        Some(Giant::Alternating) => Some(format!("A{}", group.support().len())),
        None if group.is_abelian() => Some(abelian(group)),
        None if group.size() <= MOST_LISTED => Listed::new(group).name(),
        None if group.is_transitive() => wreath_product(group).or_else(|| by_blocks(group)),
        None => by_orbits(group),
    }
}

/// As a product of cyclic groups, each of whose orders divides the one before.
fn abelian(group: &Group) -> String {
    let orbit_sizes = group.orbits().into_iter().map(|orbit| orbit.len() as u64);
    let mut divisors: Vec<_> = orbit_sizes.flat_map(primes::prime_divisors).map(|p| p as usize).collect();
    divisors.sort_unstable();
    divisors.dedup();
    let mut orders: Vec<num_bigint::BigUint> = Vec::new();
    for p in divisors {
        let mut rest = group.clone();
        loop {
            let powers = Group::new(group.degree(), &rest.generators().iter().map(|g| g.pow(p)).collect::<Vec<_>>());
            let (index, mut rank) = (rest.order() / powers.order(), 0);
            while num_bigint::BigUint::from(p).pow(rank as u32) < index {
                rank += 1;
            }
            if rank == 0 {
                break;
            }
            orders.resize(orders.len().max(rank), 1u8.into());
            orders[..rank].iter_mut().for_each(|order| *order *= p);
            rest = powers;
        }
    }
    match &orders[..] {
        [] => "C1".to_owned(),
        [first, .., last] if first == last && orders.len() > 3 => format!("C{first}^{}", orders.len()),
        _ => orders.iter().map(|order| format!("C{order}")).collect::<Vec<_>>().join(" × "),
    }
}

/// Parentheses go around a compound name, unless both it and the whole are direct products.
fn compound(left: &str, sign: &str, right: &str) -> String {
    let operand = |name: &str| {
        let is_flat = sign == "×" && name.split(' ').skip(1).step_by(2).all(|inner| inner == sign);
        if name.contains(' ') && !is_flat { format!("({name})") } else { name.to_owned() }
    };
    format!("{} {sign} {}", operand(left), operand(right))
}

/// The group of the permutations that the stabilizer of the first block makes in it.
fn within_block(group: &Group, blocks: &[Vec<usize>]) -> Group {
    let on_blocks = Action::new(group, blocks);
    let fixing = Group::with_base(blocks.len(), [0], on_blocks.image().generators()).stabilizer(1);
    Action::on_points(&on_blocks.preimage(&fixing), &blocks[0]).image()
}

fn wreath_product(group: &Group) -> Option<String> {
    let mut systems: Vec<_> = (1..group.degree()).map(|point| group.blocks_joining(0, point)).collect();
    sort::by_key(&mut systems, |blocks| Reverse(blocks.len()));
    systems.dedup();
    systems.iter().filter(|blocks| blocks.len() > 1 && group.is_transitive()).find_map(|blocks| {
        let (inner, outer) = (within_block(group, blocks), Action::new(group, blocks).image());
        let is_full = group.order() == inner.order().pow(blocks.len() as u32) * outer.order();
        is_full.then(|| Some(compound(&describe(&inner)?, "wr", &describe(&outer)?)))?
    })
}

/// For a large transitive group, as an extension of its action on blocks.
fn by_blocks(group: &Group) -> Option<String> {
    let blocks = group.smallest_blocks();
    if blocks.len() == 1 {
        return large_primitive(group);
    }
    extension(&Action::new(group, &blocks))
}

/// By the classification of the primitive groups of small degree.
fn large_primitive(group: &Group) -> Option<String> {
    match (group.degree(), group.size()) {
        (12, 95_040) => Some("M12".to_owned()),
        (15, 20_160) => Some("A8".to_owned()),
        (16, 322_560) => Some("AGL(4,2)".to_owned()),
        (17, 16_320) => Some("PΓL(2,16)".to_owned()),
        (24, 12_144) => Some("PGL(2,23)".to_owned()),
        (25, 12_000) => Some("AGL(2,5)".to_owned()),
        _ => None,
    }
}

fn extension(action: &Action) -> Option<String> {
    let (kernel, image) = (action.kernel(), action.image());
    match (kernel.is_trivial(), image.is_trivial()) {
        (true, _) => describe(&image),
        (_, true) => None,
        _ => Some(compound(&describe(&kernel)?, ".", &describe(&image)?)),
    }
}

/// For a large intransitive group, by its action on its largest orbit.
fn by_orbits(group: &Group) -> Option<String> {
    let mut orbits = group.orbits();
    sort::by_key(&mut orbits, |orbit| Reverse(orbit.len()));
    let [first, rest] = [orbits[0].clone(), orbits[1..].concat()].map(|points| Action::on_points(group, &points));
    let (left, right) = (first.image(), rest.image());
    if right.is_trivial() || left.order() * right.order() != group.order() {
        return extension(&first);
    }
    Some(compound(&describe(&left)?, "×", &describe(&right)?))
}

/// A small group that is not abelian.
struct Listed<'a> {
    group: &'a Group,
    elements: Vec<Permutation>,
    periods: Vec<usize>,
}

impl Listed<'_> {
    fn new(group: &Group) -> Listed<'_> {
        let elements = group.elements();
        Listed { group, periods: elements.iter().map(Permutation::period).collect(), elements }
    }

    fn count(&self, period: usize) -> usize {
        self.periods.iter().filter(|own| **own == period).count()
    }

    fn name(&self) -> Option<String> {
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
        let mut cosets: Vec<_> = self.group.cosets(kernel).iter().map(|coset| kernel.least_in_coset(coset)).collect();
        cosets.sort_unstable();
        let on_cosets = |g: &Permutation| {
            cosets
                .iter()
                .filter_map(|coset| cosets.binary_search(&kernel.least_in_coset(&coset.then(g))).ok())
                .collect()
        };
        let generators: Vec<Permutation> = self.group.generators().iter().map(on_cosets).collect();
        let is_small = cosets.len() <= MOST_COSETS;
        is_small.then(|| Some(compound(&describe(kernel)?, ".", &describe(&Group::new(cosets.len(), &generators))?)))?
    }
}
