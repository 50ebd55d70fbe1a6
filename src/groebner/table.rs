//! Multiplication by the variables in a quotient of finite dimension, modulo many primes.
//!
//! Which monomial comes from which is worked out once, from the monomials of a reduced basis. Modulo each prime only
//! dense rows are combined.

use rustc_hash::FxHashMap;

use super::lift::Rows;
use crate::arith::{Ring, Zp, sort};
use crate::poly::{Monomial, Order, dense};
use crate::work;

#[derive(Clone, Copy)]
enum Place {
    Standard(usize),
    Border(usize),
}

/// A variable, by its position in [`Layout::variables`], times the monomial at a position.
#[derive(Clone, Copy)]
pub struct Shift {
    pub variable: usize,
    pub from: usize,
}

/// How the normal form of a monomial of the border is found.
enum Recipe {
    /// From an element of the basis, whose tail has these standard positions.
    Lead { element: usize, positions: Vec<usize> },
    /// From an earlier monomial of the border.
    Shift(Shift),
}

pub struct Layout {
    /// Ascending.
    pub standard: Vec<Monomial>,
    /// Those that are standard.
    pub variables: Vec<usize>,
    /// For the border: the leading monomials, and the other products of a standard monomial and a standard variable.
    recipes: Vec<Recipe>,
    places: FxHashMap<Monomial, Place>,
    /// For each of the variables, its products with the standard monomials.
    shifts: Vec<Vec<Place>>,
}

impl Layout {
    /// From the monomials of each element of a basis, the leading one first. Finitely many monomials in `variables`
    /// must be standard, 1 among them. `None` if the basis is not reduced.
    pub fn new(order: &Order, variables: &[usize], supports: &[Vec<Monomial>]) -> Option<Layout> {
        let is_standard = |monomial: &Monomial| !supports.iter().any(|support| support[0].divides(monomial));
        let variables: Vec<_> = variables.iter().copied().filter(|v| is_standard(&Monomial::power(*v, 1))).collect();
        let factors: Vec<_> = variables.iter().map(|v| Monomial::power(*v, 1)).collect();
        let (mut standard, mut border, mut places) = (Vec::new(), Vec::new(), FxHashMap::default());
        let mut waiting: Vec<_> = supports.iter().map(|support| support[0].clone()).chain([Monomial::one()]).collect();
        while let Some(monomial) = waiting.pop() {
            work::poll();
            if places.insert(monomial.clone(), Place::Standard(0)).is_some() {
                continue;
            }
            if is_standard(&monomial) {
                waiting.extend(factors.iter().map(|factor| monomial.mul(factor)));
                standard.push(monomial);
            } else {
                border.push(monomial);
            }
        }
        sort::by(&mut standard, |a, b| order.compare(a, b));
        sort::by(&mut border, |a, b| order.compare(a, b));
        places.extend(standard.iter().cloned().zip((0..).map(Place::Standard)));
        places.extend(border.iter().cloned().zip((0..).map(Place::Border)));

        let position = |monomial: &Monomial| match places.get(monomial)? {
            Place::Standard(position) => Some(*position),
            Place::Border(_) => None,
        };
        let recipe = |monomial: &Monomial| match supports.iter().position(|support| support[0] == *monomial) {
            Some(element) => {
                let positions = supports[element][1..].iter().map(position).collect::<Option<_>>()?;
                Some(Recipe::Lead { element, positions })
            }
            None => (0..factors.len()).rev().find_map(|variable| {
                let Place::Border(from) = *places.get(&monomial.div(&factors[variable])?)? else { return None };
                Some(Recipe::Shift(Shift { variable, from }))
            }),
        };
        let recipes = border.iter().map(recipe).collect::<Option<_>>()?;
        let shifts = factors.iter().map(|x| standard.iter().map(|b| places[&b.mul(x)]).collect()).collect();
        Some(Layout { standard, variables, recipes, places, shifts })
    }

    /// How each standard monomial after 1 comes from an earlier one, by the last variable that will do, since
    /// multiplying by that is cheapest.
    pub fn steps(&self) -> Vec<Shift> {
        let mut steps = vec![Shift { variable: 0, from: 0 }; self.standard.len()];
        for (variable, products) in self.shifts.iter().enumerate() {
            for (from, product) in products.iter().enumerate() {
                if let Place::Standard(position) = product {
                    steps[*position] = Shift { variable, from };
                }
            }
        }
        steps.split_off(1)
    }

    /// From the coefficients of the monic basis modulo a prime below 2^62.
    pub fn table(&self, zp: &Zp, basis: &Rows) -> Table<'_> {
        let mut table = Table { layout: self, zp: *zp, forms: Vec::new() };
        for recipe in &self.recipes {
            let form = match recipe {
                Recipe::Lead { element, positions } => {
                    let mut form = vec![0; positions.iter().max().map_or(0, |last| last + 1)];
                    positions.iter().zip(&basis[*element][1..]).for_each(|(i, c)| form[*i] = zp.neg(c));
                    form
                }
                Recipe::Shift(Shift { variable, from }) => table.shift(*variable, &table.forms[*from]),
            };
            table.forms.push(form);
        }
        table
    }
}

/// Vectors are coordinates on the standard monomials, and may stop early where the rest are 0.
pub struct Table<'a> {
    layout: &'a Layout,
    zp: Zp,
    /// The normal forms of the border.
    forms: Rows,
}

impl Table<'_> {
    /// Of a monomial that is standard or on the border.
    pub fn normal_form(&self, monomial: &Monomial) -> Vec<u64> {
        match self.layout.places[monomial] {
            Place::Standard(position) => std::iter::repeat_n(0, position).chain([1]).collect(),
            Place::Border(position) => self.forms[position].clone(),
        }
    }

    /// `vector` times the variable at this position in [`Layout::variables`].
    pub fn shift(&self, variable: usize, vector: &[u64]) -> Vec<u64> {
        work::poll();
        let (mut sums, mut rows) = (vec![0u128; self.layout.standard.len()], Vec::new());
        for (weight, place) in vector.iter().zip(&self.layout.shifts[variable]).filter(|(weight, _)| **weight != 0) {
            match *place {
                Place::Standard(i) => sums[i] = (*weight).into(),
                Place::Border(i) => rows.push((*weight, &self.forms[i][..])),
            }
        }
        rows.sort_unstable_by_key(|(_, row)| row.len());
        let (groups, rest) = rows.as_chunks::<GROUP>();
        for group in groups {
            let common = group[0].1.len();
            self.add_rows(&mut sums, group.map(|(weight, row)| (weight, &row[..common])));
            group[1..].iter().for_each(|(weight, row)| self.add_rows(&mut sums[common..], [(*weight, &row[common..])]));
        }
        rest.iter().for_each(|row| self.add_rows(&mut sums, [*row]));
        let reduced = sums.into_iter().map(|sum| if sum == 0 { 0 } else { self.zp.reduce_wide(sum) });
        dense::trimmed(&self.zp, reduced.collect())
    }

    /// Adds multiples of rows of one length, and keeps each sum below p·2^64.
    #[inline(always)]
    fn add_rows<const N: usize>(&self, sums: &mut [u128], rows: [(u64, &[u64]); N]) {
        let (p, length) = (self.zp.p(), rows[0].1.len());
        let rows = rows.map(|(weight, row)| (u128::from(weight), &row[..length]));
        for (i, sum) in sums[..length].iter_mut().enumerate() {
            let mut total = *sum;
            for (weight, row) in rows {
                total = total.wrapping_add(weight.wrapping_mul(row[i].into()));
            }
            let high = (total >> 64) as u64;
            *sum = u128::from(high.min(high.wrapping_sub(p))) << 64 | u128::from(total as u64);
        }
    }
}

/// So many products modulo a prime p below 2^62 add up to less than p·2^64.
const GROUP: usize = 4;
