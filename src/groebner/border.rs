//! A proof that needs no large products, for n equations in n variables with no solution at infinity.
//!
//! When the forms of top degree have no common zero modulo p, the quotient has the Bézout number for its dimension,
//! there and over Q. A replayed basis with that many standard monomials is then a true Gröbner basis modulo its
//! prime, so its multiplication matrices commute. Those matrices are what is lifted. Over one denominator, an entry
//! of a commutator is an integer of known size that every prime divides: with enough primes it is 0. Commuting
//! matrices define an ideal of the right codimension (Mourrain), which is the given one if it holds the generators.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;

use super::lift::Rows;
use super::staircase;
use super::sums::{Sums, Words};
use crate::arith::{Fractions, Ring, Zp, integer, sort};
use crate::poly::{Monomial, Order, Sparse};
use crate::work;

const MAX_DIMENSION: usize = 2048;
/// A basis with fewer terms than one in this many is cheaper to check directly.
const SPARSEST: usize = 8;

#[derive(Clone, Copy)]
enum Place {
    Standard(usize),
    Border(usize),
}

/// How the normal form of a monomial of the border is found.
enum Recipe {
    /// From an element of the basis, whose tail has these standard positions.
    Lead { element: usize, positions: Vec<usize> },
    /// As a variable times an earlier monomial of the border.
    Shift { variable: usize, from: usize },
}

struct Entry {
    monomial: Monomial,
    /// How many standard monomials are smaller.
    length: usize,
    recipe: Recipe,
}

/// The monomials that are a variable times a standard one, and not standard.
pub struct Border {
    /// Both ascending.
    standard: Vec<Monomial>,
    entries: Vec<Entry>,
    /// For each variable that occurs, its products with the standard monomials.
    shifts: Vec<Vec<Place>>,
}

impl Border {
    /// From the monomials of the basis of the homogenized generators. `None` where this proof does not apply or pay.
    pub fn new<E: Clone>(order: &Order, generators: &[Sparse<E>], supports: &[Vec<Monomial>]) -> Option<Border> {
        let occurring = generators.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees()));
        let (variables, absent): (Vec<_>, Vec<_>) = (0..order.variables()).partition(|v| occurring.exponent(*v) > 0);
        let [variables, absent] =
            [variables, absent].map(|list| list.iter().map(|v| Monomial::power(*v, 1)).collect::<Vec<_>>());
        let leads: Vec<Monomial> = supports.iter().map(|support| support[0].clone()).chain(absent).collect();
        if variables.len() != generators.len() || leads.iter().any(|lead| lead.exponent(order.variables()) > 0) {
            return None;
        }
        let bezout = generators.iter().try_fold(1usize, |all, f| all.checked_mul(f.degree() as usize))?;
        let is_dense = supports.iter().map(Vec::len).sum::<usize>() * SPARSEST / supports.len().max(1) >= bezout;
        if !(1..=MAX_DIMENSION).contains(&bezout)
            || !is_dense
            || staircase::count(&leads, order.variables())?.to_usize()? != bezout
        {
            return None;
        }

        let (mut standard, mut border) = (Vec::new(), Vec::new());
        let (mut waiting, mut places) = (vec![Monomial::one()], FxHashMap::default());
        while let Some(monomial) = waiting.pop() {
            if places.insert(monomial.clone(), Place::Standard(0)).is_some() {
                continue;
            }
            if leads.iter().any(|lead| lead.divides(&monomial)) {
                border.push(monomial);
            } else {
                waiting.extend(variables.iter().map(|variable| monomial.mul(variable)));
                standard.push(monomial);
            }
        }
        sort::by(&mut standard, |a, b| order.compare(a, b));
        sort::by(&mut border, |a, b| order.compare(a, b));
        places.extend(standard.iter().cloned().zip((0..).map(Place::Standard)));
        places.extend(border.iter().cloned().zip((0..).map(Place::Border)));

        let position = |monomial: &Monomial| match places.get(&monomial.with_exponent(order.variables(), 0))? {
            Place::Standard(position) => Some(*position),
            Place::Border(_) => None,
        };
        let recipe = |monomial: &Monomial| match leads.iter().position(|lead| lead == monomial) {
            Some(element) => {
                let positions = supports[element][1..].iter().map(position).collect::<Option<_>>()?;
                Some(Recipe::Lead { element, positions })
            }
            None => (0..variables.len()).rev().find_map(|variable| {
                let Place::Border(from) = *places.get(&monomial.div(&variables[variable])?)? else { return None };
                Some(Recipe::Shift { variable, from })
            }),
        };
        let entry = |monomial: Monomial| {
            let length = standard.partition_point(|other| order.compare(other, &monomial).is_lt());
            Some(Entry { recipe: recipe(&monomial)?, monomial, length })
        };
        let entries = border.into_iter().map(entry).collect::<Option<_>>()?;
        let shifts = variables.iter().map(|x| standard.iter().map(|b| places[&b.mul(x)]).collect()).collect();
        Some(Border { standard, entries, shifts })
    }

    /// The normal forms of the border, from the monic basis modulo a prime.
    pub fn table(&self, zp: &Zp, basis: &Rows) -> Rows {
        let (words, mut table) = (Words(*zp), Rows::new());
        for Entry { length, recipe, .. } in &self.entries {
            work::poll();
            let mut sums = vec![0; *length];
            match recipe {
                Recipe::Lead { element, positions } => {
                    positions.iter().zip(&basis[*element][1..]).for_each(|(i, c)| sums[*i] = zp.neg(c).into());
                }
                Recipe::Shift { variable, from } => {
                    for (weight, place) in table[*from].iter().zip(&self.shifts[*variable]) {
                        match *place {
                            Place::Standard(i) => words.add(&mut sums[i], weight, &1),
                            Place::Border(i) => {
                                sums.iter_mut().zip(&table[i]).for_each(|(s, c)| words.add(s, weight, c))
                            }
                        }
                    }
                }
            }
            table.push(sums.into_iter().map(|sum| zp.reduce_wide(sum)).collect());
        }
        table
    }

    /// The size of a modulus that proves the matrices of `table` to commute, if they commute modulo it.
    pub fn bits_needed(&self, table: &[Fractions]) -> u64 {
        let common = table.iter().rev().fold(BigInt::one(), |all, row| integer::lcm(&all, &row.denominator));
        let height = |row: &Fractions| {
            common.bits() + 1 - row.denominator.bits() + row.numerators.iter().map(BigInt::bits).max().unwrap_or(0)
        };
        2 * table.iter().map(height).fold(common.bits(), u64::max) + u64::from(self.standard.len().ilog2()) + 2
    }

    /// Makes each element of the Gröbner basis from its monomials, the leading one first, and its coefficients.
    pub fn basis<T>(&self, table: &[Fractions], make: impl Fn(&[Monomial], &Fractions) -> T) -> Vec<T> {
        let element = |(entry, row): (&Entry, &Fractions)| {
            let support: Vec<_> =
                [&entry.monomial].into_iter().chain(&self.standard[..entry.length]).cloned().collect();
            let numerators = [row.denominator.clone()].into_iter().chain(row.numerators.iter().map(|n| -n)).collect();
            make(&support, &Fractions::whole(numerators))
        };
        self.entries
            .iter()
            .zip(table)
            .filter(|(entry, _)| matches!(entry.recipe, Recipe::Lead { .. }))
            .map(element)
            .collect()
    }
}
