//! Polynomials in a power of the variable.

use std::collections::BTreeSet;

use super::Factorer;
use crate::arith::primes::prime_divisors;
use crate::arith::sort;
use crate::factor::{Degrees, Irreducible, Proof, Route, binomial};
use crate::field::Element;
use crate::poly::dense;
use crate::work;

impl Factorer<'_> {
    /// A polynomial in x^k is factored as one in x first, and its factors are inflated a prime at a time.
    pub fn deflated(&mut self, f: &[Element]) -> Vec<Irreducible> {
        let field = self.field;
        if f.len() > 2 && f[0].is_zero() {
            let mut factors = self.deflated(&f[1..]);
            factors.push(Irreducible { polynomial: dense::variable(field), proof: Proof::Linear });
            return factors;
        }
        let k = dense::deflation(field, f);
        let factors = self.split(dense::deflate(f, k), Degrees::all(dense::degree(f) / k));
        self.all_inflated(factors, k)
    }

    fn all_inflated(&mut self, factors: Vec<Irreducible>, k: usize) -> Vec<Irreducible> {
        let degree: usize = factors.iter().map(|g| dense::degree(&g.polynomial) * k).sum();
        // Over Q the factors have no lattices to share, and the routes have one name.
        if self.field.degree() == 1 && k > 1 && factors.len() > 1 && degree >= 64 {
            let (field, method) = (self.field, self.method);
            let alone = |i: usize| Factorer::new(field, method, &mut BTreeSet::new()).inflated(factors[i].clone(), k);
            return work::map_range(true, 0..factors.len(), &alone).concat();
        }
        factors.into_iter().flat_map(|g| self.inflated(g, k)).collect()
    }

    /// The factors of g(x^k).
    fn inflated(&mut self, g: Irreducible, k: usize) -> Vec<Irreducible> {
        let (field, degree) = (self.field, dense::degree(&g.polynomial));
        let Some(&largest) = prime_divisors(k as u64).last() else { return vec![g] };
        let split_at = |this: &mut Self, power: usize| {
            // Where 4 is tried, g(x^2) is known to be irreducible.
            let step = if power == 4 { 2 * degree } else { degree };
            let degrees = Degrees::such_that(degree * power, |e| e.is_multiple_of(step));
            this.split_knowing(dense::inflate(field, &g.polynomial, power), degrees, Some(power).filter(|q| *q != 4))
        };
        if degree * k <= binomial::MODEST_DEGREE {
            let factors = split_at(self, largest as usize);
            return self.all_inflated(factors, k / largest as usize);
        }
        let mut obstacles = binomial::obstacles(k);
        sort::by_key(&mut obstacles, |obstacle| (*obstacle == 4, std::cmp::Reverse(*obstacle)));
        for obstacle in obstacles {
            if !self.places.refutes(&g.polynomial, obstacle) {
                let (factors, rest) = (split_at(self, obstacle as usize), k / obstacle as usize);
                if factors.len() > 1 || rest == 1 {
                    return self.all_inflated(factors, rest);
                }
            }
        }
        self.routes.insert(Route::Patterns);
        vec![Irreducible { polynomial: dense::inflate(field, &g.polynomial, k), proof: Proof::Capelli { power: k } }]
    }
}
