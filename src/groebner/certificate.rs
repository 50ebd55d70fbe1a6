//! Exact statements about normal forms over Q, proved with no product of large numbers.
//!
//! The table of [`Forms`] is computed modulo bundles of primes, and its entries are recognized as fractions. Each entry
//! is defined, and each statement is tested, by an equation that is bilinear in the entries and the given
//! coefficients. Cleared of denominators, that equation says that an integer of known size is 0. It holds modulo every
//! prime, so once their product passes that size, it holds over Q.

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::Rule;
use super::bundle::{Bundle, Primes};
use super::forms::Forms;
use super::layers::{Layers, Size};
use super::monomials::Id;
use super::rational::primitive;
use super::reducer::{Claim, suits_table};
use super::sums::Rationals;
use super::vector::{GROUPS, Record};
use crate::arith::kernels::rows::Eight;
use crate::arith::{Integers, Ring, integer};
use crate::poly::{Order, Sparse};
use crate::work;

/// With fewer terms in all, or for each rule, exact arithmetic is quicker.
const LEAST_TERMS: usize = if cfg!(test) { 12 } else { 400 };
const LEAST_LENGTH: usize = if cfg!(test) { 2 } else { 8 };

/// So many products in a table cost as much as one in an exact division. A small table is always finished.
const PRODUCTS_PER_DIVISION: u64 = 8;
const SMALL_TABLE: u64 = if cfg!(test) { 0 } else { 1 << 24 };

/// The run of F4 that found the rules. Its `effort` is about the most products that dividing their S-polynomials can take.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub order: &'a Order,
    pub effort: u64,
}

/// Whether the claim is true. `None` where exact arithmetic is the better way. Modulo the `trusted` bundles, which
/// are in the order of [`Primes`], the claim is known to hold.
///
/// In positive dimension the forms of single monomials can be far longer than anything in a division. Given the `origin`,
/// such a table is left for division.
pub fn decide(claim: &Claim<BigInt>, trusted: &[Bundle], origin: Option<Origin>) -> Option<bool> {
    let problem = Problem::new(claim.variables, claim.rules, claim.members)?;
    let overlaps = Some(claim.overlaps()).filter(|overlaps| overlaps.len() + claim.members.len() > 0)?;
    let allowance = origin.map_or(u64::MAX, |origin| origin.effort.saturating_mul(PRODUCTS_PER_DIVISION));
    let tests = |forms: &mut Forms<Bundle>, bundle: &Bundle| {
        let members: Vec<_> = claim.members.iter().map(|f| image(bundle, f)).collect();
        forms.holds(&members).then_some(()).ok_or(Failure::Refuted)?;
        let is_trusted = trusted.iter().any(|other| other.fields == bundle.fields);
        for overlap in &overlaps {
            if is_trusted {
                forms.prepare_for(overlap);
            } else if !forms.resolves(overlap) {
                return Err(Failure::Refuted);
            }
            if forms.effort().saturating_sub(SMALL_TABLE) > allowance {
                return Err(Failure::Oversized);
            }
        }
        Ok(Vec::new())
    };
    match problem.run("proving the Gröbner basis", trusted, &tests) {
        Ok(_) => Some(true),
        Err(Failure::Refuted) => Some(false),
        Err(Failure::Abandoned) => None,
        Err(Failure::Oversized) => Some(claim.holds_by_division(&Rationals, origin?.order, 2 * work::threads())),
    }
}

/// The rules with their tails reduced. `None` where exact arithmetic is the better way.
pub fn reduced_rules(variables: usize, rules: &[Rule<BigInt>]) -> Option<Vec<Rule<BigInt>>> {
    let problem = Problem::new(variables, rules, &[])?;
    let tails = rules.iter().flat_map(|rule| rule.polynomial.terms().iter().filter(|term| term.monomial != rule.lead));
    let monomials: FxHashSet<_> = tails.map(|term| &term.monomial).collect();
    monomials.iter().find(|monomial| rules.iter().any(|rule| rule.lead.divides(monomial)))?;
    problem.run("reducing the Gröbner basis", &[], &|forms, _| Ok(forms.reduced_rules())).ok()
}

/// With the terms that vanish, so that every bundle sees the same monomials.
fn image(bundle: &Bundle, f: &Sparse<BigInt>) -> Sparse<Eight> {
    f.map_nonzero(|c| bundle.integer(c))
}

/// Fills the table modulo a bundle, and gives monic rules made of its entries.
type Job<'a> = dyn Fn(&mut Forms<Bundle>, &Bundle) -> Result<Vec<Rule<Eight>>, Failure> + Sync + 'a;

enum Failure {
    Refuted,
    /// The entries were not recognized as fractions.
    Abandoned,
    /// The table costs more than division would.
    Oversized,
}

struct Problem<'a> {
    variables: usize,
    rules: &'a [Rule<BigInt>],
    /// Of the largest given coefficient.
    bits: u64,
    terms: usize,
}

/// A table modulo one bundle.
struct Table {
    shape: Vec<Option<Vec<Id>>>,
    meetings: Vec<u64>,
    /// The coefficients by degree, since those of one degree tend to share their denominator. Those of the results
    /// follow the [`GROUPS`] of the table.
    groups: Vec<Vec<Eight>>,
    results: Vec<Rule<Eight>>,
}

impl<'a> Problem<'a> {
    fn new(variables: usize, rules: &'a [Rule<BigInt>], members: &[Sparse<BigInt>]) -> Option<Self> {
        let terms: usize = rules.iter().map(|rule| rule.polynomial.terms().len()).sum();
        (terms >= LEAST_TERMS.max(LEAST_LENGTH * rules.len()) && suits_table(rules)).then_some(())?;
        let given = rules.iter().map(|rule| &rule.polynomial).chain(members).flat_map(Sparse::terms);
        Some(Problem { variables, rules, bits: given.map(|term| term.coefficient.bits()).max()?, terms })
    }

    /// The rules that the job gives, over Z.
    fn run(&self, phase: &'static str, first: &[Bundle], job: &Job) -> Result<Vec<Rule<BigInt>>, Failure> {
        let mut later = Primes::after(first);
        let fresh = first.iter().cloned().chain(std::iter::repeat_with(|| later.next_bundle()));
        let mut usable = fresh
            .filter(|bundle| self.rules.iter().all(|rule| !bundle.integer(rule.leading_coefficient()).contains(&0)));
        let (mut bundles, mut groups, mut known) = (Vec::new(), Vec::new(), None::<Table>);
        let (mut modulus, mut wanted, is_large) = (BigInt::from(1), 0, self.terms > 2000);
        // Unrelated denominators can make the common one far larger than any entry needs.
        while modulus.bits() < 64 * self.bits + 4096 {
            work::progress(phase, bundles.len(), None);
            let size = (wanted.max(1 + bundles.len() / 16)).min(8).next_multiple_of(1 + usize::from(is_large));
            let batch: Vec<Bundle> = usable.by_ref().take(size).collect();
            let tables = work::map_if(is_large, &batch, |bundle| self.table(bundle, job));
            for (bundle, table) in batch.into_iter().zip(tables) {
                let mut table = table?;
                if known.as_ref().is_some_and(|known| known.shape != table.shape) {
                    return Err(Failure::Abandoned);
                }
                groups.extend(table.groups[groups.len()..].iter().map(|group| Layers::new(group.len())));
                groups.iter_mut().zip(table.groups.drain(..)).for_each(|(group, layer)| group.push(&bundle, layer));
                bundle.moduli.primes.iter().for_each(|p| modulus *= *p);
                bundles.push(bundle);
                known = Some(table);
            }
            if !groups.iter_mut().all(|group| group.shed(&bundles)) {
                break;
            }
            let Table { meetings, results, .. } = known.as_ref().expect("a batch is not empty");
            let mut shortfall = |size: fn(&mut Layers, &[Bundle]) -> Option<Size>| {
                let sizes: Vec<Size> = groups.iter_mut().map(|group| size(group, &bundles)).collect::<Option<_>>()?;
                Some(self.bits_needed(&sizes, meetings).saturating_sub(modulus.bits()))
            };
            let missing = shortfall(Layers::likely_size);
            if missing == Some(0) && shortfall(Layers::proved_size) == Some(0) {
                let numerators = groups[GROUPS..].iter().flat_map(|group| group.numerators(&bundles));
                return Ok(lifted(results, numerators.collect()));
            }
            wanted = missing.unwrap_or((2 * self.bits).saturating_sub(modulus.bits())).div_ceil(8 * 31) as usize;
        }
        Err(Failure::Abandoned)
    }

    fn table(&self, bundle: &Bundle, job: &Job) -> Result<Table, Failure> {
        let rule = |rule: &Rule<BigInt>| Rule { lead: rule.lead.clone(), polynomial: image(bundle, &rule.polynomial) };
        let mut forms = Forms::new(bundle, self.variables, &self.rules.iter().map(rule).collect::<Vec<_>>());
        let results = job(&mut forms, bundle)?;
        let Record { rows, shape, meetings } = forms.into_record();
        let mut groups = vec![Vec::new(); GROUPS];
        rows.iter().filter(|row| row.is_needed).for_each(|row| groups[row.group].push(&row.numerators[..]));
        let mut groups: Vec<Vec<Eight>> = groups.iter().map(|rows| rows.concat()).collect();
        for rules in results.chunk_by(|a, b| a.lead.degree() == b.lead.degree()) {
            groups.push(rules.iter().flat_map(|rule| rule.polynomial.terms()).map(|term| term.coefficient).collect());
        }
        Ok(Table { shape, meetings, groups, results })
    }

    /// Of the integer in an equation. Its weights are given numbers or one group's, and the rest come from groups that
    /// meet, over their common denominator.
    fn bits_needed(&self, sizes: &[Size], meetings: &[u64]) -> u64 {
        // No equation has 2^33 terms.
        const SLACK: u64 = 34;
        let is_widest = |meeting: &&u64| meetings.iter().all(|other| other == *meeting || *meeting & !other != 0);
        let height = |meeting: &u64| {
            let met = sizes[..GROUPS].iter().enumerate().filter(|(group, _)| meeting >> group & 1 == 1);
            let common =
                met.clone().rev().fold(BigInt::from(1), |all, (_, size)| integer::lcm(&all, &size.denominator));
            met.map(|(_, size)| common.bits() + 1 - size.denominator.bits() + size.bits).max().unwrap_or(0)
        };
        let weights = sizes.iter().map(|size| size.bits).fold(self.bits, u64::max);
        weights + meetings.iter().filter(is_widest).map(height).max().unwrap_or(0) + SLACK
    }
}

/// The rules with these coefficients, made primitive.
fn lifted(rules: &[Rule<Eight>], numerators: Vec<BigInt>) -> Vec<Rule<BigInt>> {
    let mut numerators = numerators.into_iter();
    let rule = |rule: &Rule<Eight>| {
        let mut row = primitive(numerators.by_ref().take(rule.polynomial.terms().len()).collect()).into_iter();
        Rule { lead: rule.lead.clone(), polynomial: rule.polynomial.map(&Integers, |_| row.next().unwrap_or_default()) }
    };
    rules.iter().map(rule).collect()
}
