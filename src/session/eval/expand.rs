//! Expands a surveyed expression. A plain term such as `7*y^5*a^97` costs no arithmetic in the
//! field: the plain terms of a sum are collected as exponents and reduced together.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::growth::{Bounded, in_pairs};
use crate::arith::{Ring, integer};
use crate::field::{Element, Field};
use crate::poly::{Monomial, Sparse, Term};
use crate::session::ambient::Ambient;
use crate::syntax::{self, Error, Expr, Node, Operand, Result, Span};
use crate::work;

type Terms = Sparse<Element>;

/// Room for these saves moving a long list.
const TERMS_AFTER_RUN: usize = 16;

pub enum Symbol {
    /// Its place among the letters of the field followed by the variables.
    Letter(usize),
    Value(Terms),
}

pub struct Expansion<'a> {
    pub env: &'a Ambient,
    pub bounded: Bounded<'a>,
    pub symbols: FxHashMap<&'a str, Symbol>,
    pub operands: FxHashMap<Span, Terms>,
    /// Those that are not typed numbers, by their places.
    pub exponents: &'a FxHashMap<Span, BigInt>,
}

/// A fraction times powers of letters.
struct Plain {
    numerator: BigInt,
    denominator: BigInt,
    exponents: SmallVec<[u32; 8]>,
    /// Without the generators.
    degree: u64,
}

/// The factors of a term that are not plain.
#[derive(Default)]
struct Others {
    factors: Vec<Terms>,
    /// Polynomials, with their places. The product is divided by them last, so that `x/(x - 1)*(x - 1)` is exact.
    divisors: Vec<(Terms, Span)>,
}

impl Others {
    fn is_empty(&self) -> bool {
        self.factors.is_empty() && self.divisors.is_empty()
    }
}

impl Plain {
    fn one() -> Plain {
        Plain { numerator: BigInt::one(), denominator: BigInt::one(), exponents: SmallVec::new(), degree: 0 }
    }

    fn is_one(&self) -> bool {
        self.exponents.is_empty() && self.numerator.is_one() && self.denominator.is_one()
    }

    fn term(&mut self, negate: bool) -> Term<BigInt> {
        let numerator = std::mem::take(&mut self.numerator);
        Term {
            monomial: self.exponents.iter().copied().collect(),
            coefficient: if negate { -numerator } else { numerator },
        }
    }
}

/// The plain terms of a sum, as numerators in the letters.
struct PlainSum {
    whole: Vec<Term<BigInt>>,
    by_denominator: FxHashMap<BigInt, Vec<Term<BigInt>>>,
}

impl PlainSum {
    /// `letters` holds the letter of each name of the run.
    fn push_run(&mut self, run: &syntax::Terms, letters: &[usize]) {
        self.whole.reserve(run.terms.len() + TERMS_AFTER_RUN);
        let mut exponents = vec![0; letters.iter().max().map_or(0, |last| last + 1)];
        for plain in &run.terms {
            exponents.fill(0);
            for power in run.powers(plain) {
                exponents[letters[power.name as usize]] += power.exponent;
            }
            let term = Term { monomial: Monomial::new(&exponents), coefficient: plain.numerator.clone() };
            match plain.denominator.as_deref() {
                Some(denominator) => self.by_denominator.entry(denominator.clone()).or_default().push(term),
                None => self.whole.push(term),
            }
        }
    }

    /// Adds polynomials to `parts`: just one, if the denominators have a short common multiple.
    fn reduce_into(self, field: &Field, parts: &mut Vec<Terms>) {
        let PlainSum { mut whole, mut by_denominator } = self;
        let mut common = BigInt::one();
        if let Some(denominator) = small_common_multiple(by_denominator.keys()) {
            whole.iter_mut().filter(|_| !denominator.is_one()).for_each(|term| term.coefficient *= &denominator);
            for (own, terms) in by_denominator.drain() {
                let scale = &denominator / own;
                whole.extend(terms.into_iter().map(|term| Term { coefficient: term.coefficient * &scale, ..term }));
            }
            common = denominator;
        }
        parts.extend(by_denominator.iter().map(|(denominator, terms)| field.unflatten(terms, denominator)));
        parts.extend((!whole.is_empty()).then(|| field.unflatten(&whole, &common)));
    }
}

impl Expansion<'_> {
    pub fn expand(&mut self, expr: &Expr) -> Result<Terms> {
        let expanded = match &expr.node {
            Node::Sum(terms) => self.sum(terms.iter().map(|term| (term.inverse, &term.expr))),
            _ => self.sum([(false, expr)].into_iter()),
        };
        expanded.map_err(|error| error.at(expr.span))
    }

    fn sum<'e>(&mut self, terms: impl Iterator<Item = (bool, &'e Expr)>) -> Result<Terms> {
        let field = self.bounded.field;
        let mut plains =
            PlainSum { whole: Vec::with_capacity(terms.size_hint().0), by_denominator: Default::default() };
        let mut parts = Vec::new();
        for (negate, expr) in terms {
            work::poll();
            if let Node::Terms(run) = &expr.node
                && let Some(letters) = self.plain_letters(run)
            {
                plains.push_run(run, &letters);
                continue;
            }
            let (mut plain, mut others) = (Plain::one(), Others::default());
            self.factor(expr, false, &mut plain, &mut others).map_err(|error| error.at(expr.span))?;
            if others.is_empty() && plain.denominator.is_one() {
                plains.whole.push(plain.term(negate));
            } else if others.is_empty() {
                let term = plain.term(negate);
                plains.by_denominator.entry(plain.denominator).or_default().push(term);
            } else {
                if negate || !plain.is_one() {
                    others.factors.push(field.unflatten(&[plain.term(negate)], &plain.denominator));
                }
                let product = self.bounded.product(others.factors).map_err(|error| error.at(expr.span))?;
                let divide =
                    |f: Terms, (g, span): &(Terms, Span)| self.exact_quotient(&f, g).map_err(|error| error.at(*span));
                parts.push(others.divisors.iter().try_fold(product, divide)?);
            }
        }
        plains.reduce_into(field, &mut parts);
        let add = |f: Terms, g: Terms| Sparse::from_terms(field, f.into_terms().into_iter().chain(g.into_terms()));
        Ok(in_pairs(parts, add).unwrap_or_default())
    }

    /// The letter of each name, if every term of the run is plain and within the limits.
    fn plain_letters(&self, run: &syntax::Terms) -> Option<Vec<usize>> {
        let letter = |word: &syntax::Word| match self.symbols[word.name.as_str()] {
            Symbol::Letter(letter) => Some(letter),
            Symbol::Value(_) => None,
        };
        let (field, letters) = (self.bounded.field, run.names.iter().map(letter).collect::<Option<Vec<_>>>()?);
        let (generators, most) = (field.variables(), self.bounded.settings.degree.min(u32::MAX.into()));
        let is_plain = run.terms.iter().all(|term| {
            let mut degrees = [0; 2];
            for power in run.powers(term) {
                degrees[usize::from(letters[power.name as usize] >= generators)] += u64::from(power.exponent);
            }
            degrees[0] <= self.most_generator_power()
                && degrees[1] <= most
                && term.denominator.as_deref().is_none_or(|denominator| !field.integer(denominator).is_zero())
        });
        is_plain.then_some(letters)
    }

    /// Past this power of a generator, squaring is the better way.
    fn most_generator_power(&self) -> u64 {
        4 * self.bounded.field.degree() as u64 + 32
    }

    /// Multiplies or divides by `expr`: into `plain` if it is plain, else by adding to `others`.
    fn factor(&mut self, expr: &Expr, inverse: bool, plain: &mut Plain, others: &mut Others) -> Result<()> {
        let general = match &expr.node {
            Node::Integer(n) => return self.number(n, inverse, plain).map_err(|error| error.at(expr.span)),
            Node::Product(factors) if !inverse => {
                return factors
                    .iter()
                    .try_for_each(|Operand { inverse, expr }| self.factor(expr, *inverse, plain, others));
            }
            Node::Name(_) if !inverse && self.letter(expr, 1, plain)? => return Ok(()),
            Node::Name(name) => match &self.symbols[name.as_str()] {
                Symbol::Value(value) => value.clone(),
                Symbol::Letter(letter) => self.letter_value(*letter),
            },
            Node::Power(parts) if !self.operands.contains_key(&expr.span) => {
                let [base, exponent] = &**parts;
                let exponent = match &exponent.node {
                    Node::Integer(n) => n,
                    _ => &self.exponents[&exponent.span],
                };
                if let Some(n) = exponent.to_u32().filter(|_| !inverse)
                    && self.letter(base, n, plain).map_err(|error| error.at(expr.span))?
                {
                    return Ok(());
                }
                self.power(base, exponent).map_err(|error| error.at(expr.span))?
            }
            Node::Sum(_) | Node::Product(_) => self.expand(expr)?,
            Node::Terms(run) => self.expand(&run.written_out())?,
            _ => self.operands[&expr.span].clone(),
        };
        match inverse {
            true if general.is_constant() => others.factors.push(self.inverse(&general, expr.span)?),
            true => others.divisors.push((general, expr.span)),
            false => others.factors.push(general),
        }
        Ok(())
    }

    fn number(&self, n: &BigInt, inverse: bool, plain: &mut Plain) -> Result<()> {
        if inverse && self.bounded.field.integer(n).is_zero() {
            return Err(self.division_by_zero(!n.is_zero()));
        }
        let target = if inverse { &mut plain.denominator } else { &mut plain.numerator };
        if target.is_one() {
            target.clone_from(n);
        } else {
            work::poll();
            self.bounded.settings.allow_bits((target.bits() + n.bits()) as f64)?;
            *target *= n;
        }
        Ok(())
    }

    /// Takes in a power of a letter, unless `base` is something else or a generator's power is so
    /// high that squaring is the better way.
    fn letter(&self, base: &Expr, exponent: u32, plain: &mut Plain) -> Result<bool> {
        let Some(Symbol::Letter(letter)) = base.name().map(|name| &self.symbols[name.as_str()]) else {
            return Ok(false);
        };
        let (field, settings) = (self.bounded.field, &self.bounded.settings);
        let total = u64::from(exponent) + plain.exponents.get(*letter).map_or(0, |&e| u64::from(e));
        if *letter >= field.variables() {
            plain.degree += u64::from(exponent);
            if plain.degree > settings.degree {
                settings.allow_degree(plain.degree as f64)?;
            }
        } else if total > self.most_generator_power() {
            return Ok(false);
        }
        if plain.exponents.len() <= *letter {
            plain.exponents.resize(letter + 1, 0);
        }
        plain.exponents[*letter] = total as u32;
        Ok(true)
    }

    fn letter_value(&self, letter: usize) -> Terms {
        let field = self.bounded.field;
        match letter.checked_sub(field.letters()) {
            Some(variable) => Sparse::variable(field, variable),
            None => Sparse::constant(field, field.letter(letter)),
        }
    }

    fn power(&mut self, base: &Expr, exponent: &BigInt) -> Result<Terms> {
        let mut terms = self.expand(base)?;
        if exponent.is_negative() {
            terms = self.inverse(&terms, base.span)?;
        }
        self.bounded.pow(&terms, exponent.magnitude())
    }

    fn exact_quotient(&self, f: &Terms, g: &Terms) -> Result<Terms> {
        self.bounded.exact_quotient(f, g)?.ok_or_else(not_a_polynomial)
    }

    fn inverse(&self, f: &Terms, span: Span) -> Result<Terms> {
        let field = self.bounded.field;
        if !f.is_constant() {
            return Err(not_a_polynomial().at(span));
        }
        let inverse = f.terms().first().and_then(|term| field.inv(&term.coefficient));
        Ok(Sparse::constant(field, inverse.ok_or_else(|| self.division_by_zero(true).at(span))?))
    }

    fn division_by_zero(&self, in_disguise: bool) -> Error {
        let field = self.env.name_of(self.bounded.field);
        Error::new(if in_disguise {
            format!("division by zero: this is 0 in {field}")
        } else {
            "division by zero".to_owned()
        })
    }
}

fn not_a_polynomial() -> Error {
    Error::new("this division leaves a remainder, so its result is not a polynomial")
        .hint("`quo(f, g)` and `rem(f, g)` give the quotient and the remainder")
}

/// The least common multiple, unless it is far longer than the numbers are.
fn small_common_multiple<'a>(mut numbers: impl Iterator<Item = &'a BigInt> + Clone) -> Option<BigInt> {
    let bound = 2 * numbers.clone().map(BigInt::bits).max().unwrap_or(0) + 128;
    numbers.try_fold(BigInt::one(), |all, n| Some(integer::lcm(&all, n)).filter(|all| all.bits() <= bound))
}
