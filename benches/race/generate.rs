//! Seeded random fields and polynomials, as text.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub struct Generator(Xoshiro256PlusPlus);

/// `x1`, `x2`, and so on.
pub fn names(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// All those of at most this total degree.
pub fn monomials(names: &[String], degree: usize) -> Vec<String> {
    let Some((first, rest)) = names.split_first() else { return vec!["1".to_owned()] };
    let times = |e: usize| monomials(rest, degree - e).into_iter().map(move |m| format!("{first}^{e}*{m}"));
    (0..=degree).flat_map(times).collect()
}

impl Generator {
    pub fn new(seed: usize) -> Generator {
        Generator(Xoshiro256PlusPlus::seed_from_u64(seed as u64))
    }

    /// With coefficients from `-bound` to `bound`.
    pub fn combination(&mut self, monomials: &[String], bound: i64) -> String {
        let terms = monomials.iter().map(|m| format!("{:+}*{m}", self.0.random_range(-bound..=bound)));
        format!("({})", terms.collect::<String>())
    }

    /// A few of the items, perhaps repeated.
    pub fn some(&mut self, items: &[String], count: usize) -> Vec<String> {
        (0..count).map(|_| items[self.0.random_range(0..items.len())].clone()).collect()
    }

    /// A product of monic polynomials in y of these degrees, with coefficients from `coefficient`.
    pub fn product(&mut self, degrees: &[usize], coefficient: impl Fn(&mut Generator) -> String) -> String {
        let factor = |degree: &usize| {
            let terms: String = (0..*degree).map(|i| format!(" + {}*y^{i}", coefficient(self))).collect();
            format!("(y^{degree}{terms})")
        };
        degrees.iter().map(factor).collect::<Vec<_>>().join(" * ")
    }
}
