//! The names of groups, up to isomorphism. A name is true of the group, but one such as `C4 ⋊ C4` or `C2 . A5` may
//! be true of other groups too. `Dn` has order 2n.

mod listed;

use std::cmp::Reverse;

use num_bigint::BigUint;

use self::listed::Listed;
use super::group::Giant;
use super::{Action, Group};
use crate::arith::{primes, sort};

/// The elements of groups up to this order are looked at one by one.
const MOST_LISTED: usize = 10_000;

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
    let mut orders: Vec<BigUint> = Vec::new();
    for p in divisors {
        let mut rest = group.clone();
        loop {
            let powers = Group::new(group.degree(), &rest.generators().iter().map(|g| g.pow(p)).collect::<Vec<_>>());
            let (index, mut rank) = (rest.order() / powers.order(), 0);
            while BigUint::from(p).pow(rank as u32) < index {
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

/// For a transitive group that is the full wreath product on some blocks.
fn wreath_product(group: &Group) -> Option<String> {
    if !group.is_transitive() {
        return None;
    }
    let mut systems: Vec<_> = (1..group.degree()).map(|point| group.blocks_joining(0, point)).collect();
    sort::by_key(&mut systems, |blocks| Reverse(blocks.len()));
    systems.dedup();
    systems.iter().filter(|blocks| blocks.len() > 1).find_map(|blocks| {
        let (inner, outer) = (within_block(group, blocks), Action::new(group, blocks).image());
        let is_full = group.order() == inner.order().pow(blocks.len() as u32) * outer.order();
        if is_full { Some(compound(&describe(&inner)?, "wr", &describe(&outer)?)) } else { None }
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

/// As the kernel of an action, extended by its image.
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
