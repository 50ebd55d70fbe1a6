//! Substitutes a parametrization into polynomials, exactly.
//!
//! Values are fractions over a power of f', since inverting f' modulo f would make the numbers far longer. At low
//! degree they are simply multiplied out, and the result must be a multiple of f. At high degree each product is
//! brought back over f' itself, by a guess modulo primes that is checked in the same way.

use std::sync::{Arc, Mutex};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::parametrization::Parametrization;
use crate::arith::{Fractions, Integers, Residues, Ring, Zp, crt, integer};
use crate::poly::{Extension, Sparse, dense};
use crate::work;

/// Up to this degree, multiplying out is the cheaper way.
const LOW_DEGREE: u64 = 6;
/// Shorter quotients are found a coefficient at a time.
const SCHOOLBOOK: usize = 24;

/// `top` over `scale` times f' to the `power`.
#[derive(Clone)]
struct Value {
    top: Vec<BigInt>,
    scale: BigInt,
    power: usize,
}

/// The polynomials modulo f and a prime, and the inverse of f' there.
struct Image {
    ring: Extension<Zp>,
    inverse: Vec<u64>,
}

/// For a parametrization whose f is squarefree.
pub struct Substitution<'a> {
    parametrization: &'a Parametrization,
    /// The primitive part of f.
    modulus: Vec<BigInt>,
    denominator: Vec<BigInt>,
    /// By variable and exponent.
    powers: Mutex<FxHashMap<(usize, u32), Value>>,
    images: Mutex<FxHashMap<u64, Option<Arc<Image>>>>,
}

impl Substitution<'_> {
    pub fn new(parametrization: &Parametrization) -> Substitution<'_> {
        let content = integer::content(&BigInt::zero(), &parametrization.f);
        Substitution {
            parametrization,
            modulus: parametrization.f.iter().map(|c| c / &content).collect(),
            denominator: parametrization.denominator(),
            powers: Mutex::default(),
            images: Mutex::default(),
        }
    }

    /// Whether `equation` holds at every point.
    pub fn satisfies(&self, equation: &Sparse<BigInt>) -> bool {
        self.vanishes(&self.value(equation, equation.degree() > LOW_DEGREE).top)
    }

    /// Whether `g` is 0 at every root of f.
    pub fn vanishes(&self, g: &[BigInt]) -> bool {
        let Some(length) = g.len().checked_sub(self.modulus.len()) else { return g.is_empty() };
        let (f, g) = (dense::reversed(&self.modulus), dense::reversed(g));
        let mut quotient = g[..=length].to_vec();
        divide_series(&mut quotient, &f).is_some() && Integers.convolve(&quotient, &f) == g
    }

    /// By Horner's rule in each variable but the last, whose powers are kept.
    fn value(&self, f: &Sparse<BigInt>, reducing: bool) -> Value {
        let constant = |top: Vec<BigInt>| Value { top, scale: BigInt::one(), power: 0 };
        let variables = f.variables();
        let Some(&variable) = variables.first() else { return constant(f.to_dense(&Integers)) };
        let raised = |value: Value, exponent: u32| match exponent {
            0 => value,
            _ => self.product(value, self.power(variable, exponent, reducing), reducing),
        };
        let terms = f.collected(variable).into_iter().map(|(exponent, c)| (exponent, self.value(&c, reducing)));
        if variables.len() == 1 {
            return terms.rev().fold(constant(Vec::new()), |sum, (exponent, c)| self.sum(sum, raised(c, exponent)));
        }
        let (last, value) = terms
            .reduce(|(higher, sum), (exponent, c)| (exponent, self.sum(raised(sum, higher - exponent), c)))
            .expect("the variable occurs");
        raised(value, last)
    }

    fn power(&self, variable: usize, exponent: u32, reducing: bool) -> Value {
        if exponent == 1 {
            return Value { top: self.parametrization.numerators[variable].clone(), scale: BigInt::one(), power: 1 };
        }
        let known = work::lock(&self.powers).get(&(variable, exponent)).cloned();
        let value = known.unwrap_or_else(|| {
            let [low, high] = [exponent / 2, exponent.div_ceil(2)].map(|half| self.power(variable, half, reducing));
            self.product(low, high, reducing)
        });
        let value = if reducing { self.reduced(value) } else { value };
        work::lock(&self.powers).insert((variable, exponent), value.clone());
        value
    }

    fn sum(&self, a: Value, b: Value) -> Value {
        let (scale, power) = (integer::lcm(&a.scale, &b.scale), a.power.max(b.power));
        let [a, b] = [a, b].map(|value| {
            let top = dense::scale(&Integers, &value.top, &(&scale / &value.scale));
            self.times_denominator(top, power - value.power)
        });
        Value { top: dense::add(&Integers, &a, &b), scale, power }
    }

    fn times_denominator(&self, top: Vec<BigInt>, power: usize) -> Vec<BigInt> {
        if power == 0 || top.is_empty() {
            return top;
        }
        dense::mul(&Integers, &top, &dense::pow(&Integers, &self.denominator, power))
    }

    fn product(&self, a: Value, b: Value, reducing: bool) -> Value {
        let [a, b] = [a, b].map(|value| if reducing { self.reduced(value) } else { value });
        Value { top: dense::mul(&Integers, &a.top, &b.top), scale: a.scale * b.scale, power: a.power + b.power }
    }

    /// The same value over f' alone.
    fn reduced(&self, value: Value) -> Value {
        if value.power <= 1 {
            return value;
        }
        let image = |zp: &Zp| {
            let Image { ring, inverse } = &*self.image(zp)?;
            let unscale = zp.inv(&zp.integer(&value.scale))?;
            let top = ring.reduce(dense::scale(zp, &zp.integers(&value.top), &unscale));
            let top = (1..value.power).fold(top, |top, _| ring.mul(&top, inverse));
            Some(dense::reversed(&dense::padded(zp, &top, ring.rank())))
        };
        crt::recover("proving the solutions", image, |Fractions { numerators, denominator: scale }| {
            let top = dense::trimmed(&Integers, dense::reversed(&numerators));
            let opposite = Value { top: top.iter().map(|c| -c).collect(), scale: scale.clone(), power: 1 };
            self.vanishes(&self.sum(opposite, value.clone()).top).then_some(Value { top, scale, power: 1 })
        })
    }

    fn image(&self, zp: &Zp) -> Option<Arc<Image>> {
        if let Some(known) = work::lock(&self.images).get(&zp.p()) {
            return known.clone();
        }
        let modulo = |f: &[BigInt]| dense::trimmed(zp, zp.integers(f));
        let monic = dense::monic(zp, &modulo(&self.modulus)).filter(|f| f.len() == self.modulus.len());
        let image = monic.map(|f| Extension::new(zp, f)).and_then(|ring| {
            let inverse = ring.inv(&modulo(&self.denominator))?;
            Some(Arc::new(Image { ring, inverse }))
        });
        work::lock(&self.images).insert(zp.p(), image.clone());
        image
    }
}

/// Divides a power series by `f` in place, in halves, if the quotient has integer coefficients.
fn divide_series(series: &mut [BigInt], f: &[BigInt]) -> Option<()> {
    if series.len() <= SCHOOLBOOK {
        for k in 0..series.len() {
            let known = Integers.dot_pairs(series[..k].iter().rev().zip(&f[1..]));
            let (quotient, remainder) = (&series[k] - known).div_rem(&f[0]);
            series[k] = remainder.is_zero().then_some(quotient)?;
        }
        return Some(());
    }
    let length = series.len();
    let (low, high) = series.split_at_mut(length / 2);
    divide_series(low, f)?;
    // Only the end of the first half reaches into the second.
    let reaching = &low[low.len().saturating_sub(f.len())..];
    let product = Integers.convolve(reaching, &f[..f.len().min(length)]);
    high.iter_mut().zip(&product[reaching.len()..]).for_each(|(term, known)| *term -= known);
    divide_series(high, f)
}
