//! Polynomials as other systems print them: gp's `Mod(…, …)`, SymPy's `Poly(…)` and Singular's `3x2y`.

use num_bigint::BigInt;

use super::Context;
use super::names::Binding;
use crate::arith::Ring;
use crate::field::Field;
use crate::poly::Sparse;
use crate::session::values::{Polynomial, Value};
use crate::syntax::{Error, Expr, Kind, Meaning, Name, Node, Relation, Result, Vocabulary, tokens};

/// Whether `name` is applied to brackets in another system's output.
pub fn is_wrapper(name: &str) -> bool {
    matches!(name, "Mod" | "Poly")
}

/// `x2y` as distinct letters with their exponents. Singular never writes an exponent 0 or 1.
fn short_monomial(name: &str) -> Option<Vec<(&str, u32)>> {
    let (mut powers, mut rest) = (Vec::new(), name);
    while !rest.is_empty() {
        let (letter, after) = rest.split_at_checked(1)?;
        rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let exponent = match &after[..after.len() - rest.len()] {
            "" => 1,
            digits => digits.parse().ok().filter(|&exponent| exponent > 1 && !digits.starts_with('0'))?,
        };
        let is_new = powers.iter().all(|(earlier, _)| *earlier != letter);
        powers.push((is_new && letter.starts_with(char::is_alphabetic)).then_some((letter, exponent))?);
    }
    Some(powers)
}

impl Context<'_> {
    pub(super) fn unwrap_pasted(&mut self, wrapper: &str, args: &[Expr]) -> Result<Value> {
        match (wrapper, args) {
            ("Mod", [value, modulus]) => {
                self.check_modulus(modulus)?;
                Ok(self.polynomial(value)?.into())
            }
            ("Mod", _) => Err(Error::new("`Mod` takes a value and a modulus, as in `Mod(a + 1, a^2 - 2)`")),
            (_, [value, options @ ..]) => {
                options
                    .iter()
                    .try_for_each(|option| self.check_option(option).map_err(|error| error.at(option.span)))?;
                Ok(self.polynomial(value)?.into())
            }
            _ => Err(Error::new("`Poly` takes a polynomial, as in `Poly(y**2 - 2, y, domain='QQ')`")),
        }
    }

    /// A residue means something here only if its modulus is 0 here.
    fn check_modulus(&mut self, expr: &Expr) -> Result<()> {
        let modulus = self.polynomial(expr)?;
        if let Node::Integer(p) = &expr.node {
            return self.check_characteristic(p).map_err(|error| error.at(expr.span));
        }
        if modulus.terms().is_zero() {
            return Ok(());
        }
        let field = self.env.name_of(self.reading_field());
        let error = Error::new(format!("this modulus is not 0 in {field}")).at(expr.span);
        Err(error.hint(match modulus.variables() {
            [t] => format!(
                "declare `field L = {field}[{t}]/<{}>`, or give `{t}` its value with `{t} = …`",
                modulus.as_str()
            ),
            _ => "`use` the field that the residue lives in".to_owned(),
        }))
    }

    fn check_characteristic(&self, p: &BigInt) -> Result<()> {
        if self.reading_field().integer(p).is_zero() {
            return Ok(());
        }
        let error =
            Error::new(format!("this is modulo {p}, which is not 0 in {}", self.env.name_of(self.reading_field())));
        Err(error.hint(format!("declare `field F = GF({p})` first")))
    }

    /// What follows the polynomial in `Poly(…)`: its variables, and `modulus=7` or `domain='QQ<a>'`.
    fn check_option(&mut self, option: &Expr) -> Result<()> {
        let sides = match &option.node {
            Node::Name(_) => return Ok(()),
            Node::Relation(Relation::Equation, sides) => sides,
            _ => return Err(Error::new("expected a variable, `domain=` or `modulus=`")),
        };
        match (sides[0].name().map(Name::as_str), &sides[1].node) {
            (Some("modulus"), Node::Integer(p)) => self.check_characteristic(p),
            (Some("domain"), Node::Quoted(domain)) => self.check_domain(domain),
            _ => Err(Error::new("expected `domain='…'` or `modulus=p`")),
        }
    }

    /// `QQ<a>` does not say what `a` is, but it must not become an indeterminate unnoticed.
    fn check_domain(&self, domain: &str) -> Result<()> {
        let between = |open, close| Some(domain.split_once(open)?.1.split_once(close)?.0);
        let characteristic = between("GF(", ')').and_then(|p| p.parse().ok());
        characteristic.map_or(Ok(()), |p| self.check_characteristic(&p))?;
        let quotient = between("[", ']').filter(|_| domain.contains("]/"));
        let generator = between("<", '>').or(quotient).or(domain.ends_with("_I").then_some("I"));
        let generator = generator.unwrap_or_default();
        let names =
            tokens(generator).filter(|token| token.kind == Kind::Name).map(|token| &generator[token.span.range()]);
        // Radicals say for themselves what they are.
        let mut letters = names.filter(|name| !matches!(self.meaning(name), Meaning::Command(_)));
        match letters.find(|name| matches!(self.binding(name), Ok(Binding::Indeterminate))) {
            Some(name) => {
                Err(Error::new(format!("`{name}` is not an element of {}", self.env.name_of(self.reading_field())))
                    .hint("declare the field of this domain first"))
            }
            None => Ok(()),
        }
    }

    /// The monomial that a new name such as `x2y` stands for, if the statement is in Singular's short form.
    pub(super) fn short_form(&mut self, name: &str) -> Result<Option<Value>> {
        let Some(powers) = self.new_monomial(name) else { return Ok(None) };
        let is_short = self.is_short_form.unwrap_or_else(|| self.detect_short_form());
        self.is_short_form = Some(is_short);
        if !is_short {
            return Ok(None);
        }
        self.env.settings.allow_degree(powers.iter().map(|&(_, exponent)| f64::from(exponent)).sum())?;
        let letters: Vec<Name> = powers.iter().map(|&(letter, _)| letter.into()).collect();
        for letter in &letters {
            if matches!(self.binding(letter)?, Binding::Indeterminate) {
                self.introduce(letter, |_| false)?;
            }
        }
        let field: &Field = self.reading_field();
        let term = Sparse::term(field, powers.iter().map(|&(_, exponent)| exponent).collect(), field.one());
        let monomial = Polynomial::new(field, &letters, term).moved_to(field, &self.env)?;
        Ok(Some(monomial.into()))
    }

    /// The powers in `name`, unless it or a part of it already means something else.
    fn new_monomial<'n>(&self, name: &'n str) -> Option<Vec<(&'n str, u32)>> {
        let powers = short_monomial(name).filter(|_| name.len() > 1 && !self.is_known(name))?;
        let is_free = |&(letter, exponent): &(&str, u32)| {
            !matches!(self.binding(letter), Ok(Binding::Value(_))) && !self.is_known(&format!("{letter}{exponent}"))
        };
        powers.iter().all(is_free).then_some(powers)
    }

    /// `x2` alone is a name. It takes a monomial that no one would choose as a name, such as `x2y`, or a power of a
    /// generator or of a ring's variable, in a statement with no `^` and no name such as `x1`.
    fn detect_short_form(&mut self) -> bool {
        let piece = self.piece.clone();
        if tokens(piece.text()).any(|token| matches!(token.kind, Kind::Caret | Kind::Raised)) {
            return false;
        }
        let all: Vec<_> = tokens(piece.text()).map(|token| (token.kind, &piece.text()[token.span.range()])).collect();
        let used = all.iter().zip(all.iter().skip(1).map(Some).chain([None]));
        let used = used.filter(|(this, next)| this.0 == Kind::Name && !matches!(next, Some((Kind::Assign, _))));
        let numbered = used.map(|(this, _)| this.1).filter(|name| name.contains(|c: char| c.is_ascii_digit()));
        let symbols = numbered.filter(|name| matches!(self.meaning(name), Meaning::Symbol));
        let monomials: Option<Vec<_>> = symbols.map(|name| Some((name, self.new_monomial(name)?))).collect();
        let is_declared =
            |letter: &str| self.is_ring_variable(letter) || matches!(self.binding(letter), Ok(Binding::Generator(_)));
        let is_telling = |(_, powers): &&(&str, Vec<(&str, u32)>)| match &powers[..] {
            [(letter, _)] => is_declared(letter),
            [before @ .., _] => {
                before.iter().any(|power| power.1 > 1) || powers.iter().all(|power| self.is_known(power.0))
            }
            [] => false,
        };
        let monomials = monomials.unwrap_or_default();
        let reading = |powers: &[(&str, u32)]| {
            let power = |&(letter, n): &(&str, u32)| if n == 1 { letter.to_owned() } else { format!("{letter}^{n}") };
            powers.iter().map(power).collect::<Vec<_>>().join("*")
        };
        if let Some((name, powers)) = monomials.iter().find(is_telling) {
            self.warn(format!("read in Singular's short form, where `{name}` is `{}`", reading(powers)));
            return true;
        }
        // Singular prints no spaces, and people rarely name an `x2` without an `x1`.
        let is_packed = [" +", " -", "+ ", "- "].iter().all(|spaced| !piece.text().contains(spaced));
        let is_first = |powers: &[(&str, u32)]| !self.is_known(&format!("{}1", powers[0].0));
        let is_sum = all.iter().any(|(kind, _)| matches!(kind, Kind::Plus | Kind::Minus));
        if let Some((name, powers)) = monomials.first().filter(|(_, powers)| is_packed && is_sum && is_first(powers)) {
            self.warn(format!(
                "`{name}` is a new indeterminate, not `{}`; `short=0;` makes Singular print powers",
                reading(powers)
            ));
        }
        false
    }
}
