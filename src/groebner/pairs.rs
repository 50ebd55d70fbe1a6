//! The pairs whose S-polynomials must be reduced, pruned by Gebauer and Möller's criteria.

use super::monomials::{Id, Monomials};
use crate::arith::sort;
use crate::poly::Monomial;
use crate::work;

#[derive(Clone, Copy)]
pub struct Pair {
    /// Positions in [`Pairs::leads`].
    pub members: [usize; 2],
    pub lcm: Id,
}

#[derive(Default)]
pub struct Pairs {
    pub leads: Vec<Id>,
    /// The positions of the leading monomials that no later one divides.
    pub minimal: Vec<usize>,
    /// For each of the leads, whether it is one of those.
    pub is_minimal: Vec<bool>,
    /// The masks of the minimal ones, side by side for a quick search.
    masks: Vec<u64>,
    pub waiting: Vec<Pair>,
}

/// What an earlier leading monomial has beyond the new one.
struct Excess {
    member: usize,
    degree: u64,
    /// A bit for each variable that it holds, modulo 64.
    variables: u64,
}

impl Pairs {
    /// For leading monomials of which none divides another, up to a degree.
    pub fn of(monomials: &mut Monomials, leads: &[Id], degree: u64) -> Vec<Pair> {
        let mut pairs = Pairs::default();
        leads.iter().for_each(|lead| pairs.insert(monomials, *lead));
        pairs.waiting.retain(|pair| monomials.degree(pair.lcm) <= degree);
        pairs.waiting
    }

    /// Adds a leading monomial that no earlier one divides.
    pub fn insert(&mut self, monomials: &mut Monomials, lead: Id) {
        work::poll();
        self.waiting.retain(|pair| {
            !monomials.divides(lead, pair.lcm)
                || pair.members.iter().any(|i| monomials.lcm_degree(self.leads[*i], lead) == monomials.degree(pair.lcm))
        });

        let is_coprime =
            |monomials: &Monomials, excess: &Excess| excess.degree == monomials.degree(self.leads[excess.member]);
        let mut excesses = self.excesses(monomials, lead);
        sort::by_key(&mut excesses, |excess| (excess.degree, !is_coprime(monomials, excess)));
        let mut kept: Vec<Id> = Vec::new();
        for excess in excesses {
            let lcm = monomials.lcm(self.leads[excess.member], lead);
            if !kept.iter().any(|other| monomials.divides(*other, lcm)) {
                kept.push(lcm);
                let pair = Pair { members: [excess.member, self.leads.len()], lcm };
                self.waiting.extend((!is_coprime(monomials, &excess)).then_some(pair));
            }
        }
        for member in self.minimal.extract_if(.., |member| monomials.divides(lead, self.leads[*member])) {
            self.is_minimal[member] = false;
        }
        self.is_minimal.push(true);
        self.minimal.push(self.leads.len());
        self.leads.push(lead);
        self.masks = self.minimal.iter().map(|i| monomials.mask(self.leads[*i])).collect();
    }

    /// The position of the oldest minimal leading monomial that divides this one.
    pub fn divisor(&self, monomials: &Monomials, monomial: Id) -> Option<usize> {
        let lacking = !monomials.mask(monomial);
        let chunks = self.masks.chunks(8).zip(self.minimal.chunks(8));
        let mut likely = chunks.filter(|(masks, _)| masks.iter().fold(false, |any, mask| any | (mask & lacking == 0)));
        likely.find_map(|(_, members)| members.iter().copied().find(|i| monomials.divides(self.leads[*i], monomial)))
    }

    /// Without the proper multiples of an excess that is one variable, which are nearly all of them.
    fn excesses(&self, monomials: &Monomials, lead: Id) -> Vec<Excess> {
        let own = monomials.exponents(lead);
        let excess = |member: &usize| {
            let mut excess = Excess { member: *member, degree: 0, variables: 0 };
            for (variable, (other, own)) in monomials.exponents(self.leads[*member]).iter().zip(own).enumerate() {
                excess.degree += u64::from(other.saturating_sub(*own));
                excess.variables |= u64::from(other > own) << (variable % 64);
            }
            excess
        };
        let mut excesses: Vec<Excess> = self.minimal.iter().map(excess).collect();
        if own.len() <= 64 {
            let single = excesses.iter().filter(|excess| excess.degree == 1).fold(0, |all, one| all | one.variables);
            excesses.retain(|excess| excess.degree == 1 || excess.variables & single == 0);
        }
        excesses
    }
}

/// The lcm of a pair, and a variable that it has beyond the leading monomial of one member.
#[derive(PartialEq)]
pub struct Overlap {
    pub lcm: Monomial,
    pub variable: usize,
}

/// Those of [`Pairs::of`], by ascending degree. Those of one variable come together, since they need the same normal forms.
pub fn overlaps<'a>(variables: usize, leads: impl Iterator<Item = &'a Monomial>, degree: u64) -> Vec<Overlap> {
    let mut monomials = Monomials::new(variables);
    let leads: Vec<Id> = leads.map(|lead| monomials.intern(lead)).collect();
    let mut found: Vec<(u64, usize, Id)> = Vec::new();
    for Pair { members, lcm } in Pairs::of(&mut monomials, &leads, degree) {
        let beyond =
            |i: usize| monomials.exponents(lcm).iter().zip(monomials.exponents(leads[i])).rposition(|(a, b)| a > b);
        found.extend(members.into_iter().filter_map(beyond).map(|variable| (monomials.degree(lcm), variable, lcm)));
    }
    sort::by_key(&mut found, |overlap| *overlap);
    found.dedup();
    found.into_iter().map(|(_, variable, lcm)| Overlap { lcm: monomials.monomial(lcm), variable }).collect()
}
