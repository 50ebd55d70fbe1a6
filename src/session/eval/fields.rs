//! Expressions that denote fields and rings: `Q`, `GF(9)`, `Q(t)`, `K[x,y]`, `K[z]/<z^2 - 3>`.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::Context;
use crate::field::Field;
use crate::poly::OrderKind;
use crate::render::notation;
use crate::session::ambient::generator_index;
use crate::session::settings::over_limit;
use crate::session::suggest::suggesting;
use crate::session::values::{PolynomialRing, Value};
use crate::syntax::{Error, Expr, Meaning, Name, Node, Operand, Placed, Result, Vocabulary, Word, split_subscript};
use crate::tower::{self, DeclareError, Quotient};

/// `Q`, `QQ`, `F31` or `GF31`.
pub fn is_ground_name(name: &str) -> bool {
    matches!(name, "Q" | "QQ") || matches!(split_subscript(name), ("F" | "GF" | "FF", size) if !size.is_empty())
}

/// The n of `Z/n` and `Z/nZ`.
fn residue_modulus(factors: &[Operand]) -> Option<&Expr> {
    let is_z =
        |operand: &Operand| !operand.inverse && operand.expr.name().is_some_and(|name| name == "Z" || name == "ZZ");
    match factors {
        [z, modulus, rest @ ..] if is_z(z) && modulus.inverse && rest.len() <= 1 && rest.iter().all(is_z) => {
            Some(&modulus.expr)
        }
        _ => None,
    }
}

fn is_radical_syntax(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Call(call) if !call.args.is_empty())
        || matches!(expr.node, Node::Power(_) | Node::Sum(_) | Node::Product(_)) && super::relations::has_call(expr)
}

impl Context<'_> {
    /// Like [`Context::field`], but a field that a command gave keeps its proof.
    pub(super) fn field_value(&mut self, expr: &Expr) -> Result<Value> {
        if !matches!(expr.node, Node::Call(_)) {
            return self.field(expr).map(Value::from);
        }
        let value = self.value(expr)?;
        self.field_in(&value, expr).map(|_| value)
    }

    fn field_in(&self, value: &Value, expr: &Expr) -> Result<Field> {
        value.downcast::<Field>().cloned().ok_or_else(|| {
            let error = value.instead_of("a field").at(expr.span);
            let Some(ideal) = value.ideal() else { return error };
            error.hint(format!("its quotient is `{}/{}`", ideal.ring.text(&self.env), self.typed(expr)))
        })
    }

    /// Whether `expr` can only be meant as a field, even where any value may stand.
    pub(super) fn is_field_syntax(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Name(name) => matches!(name.as_str(), "Q" | "QQ") && !self.is_known(name),
            Node::Apply(applied, _) if matches!(applied.node, Node::Apply(..)) => self.is_field_syntax(applied),
            Node::Apply(applied, _) => applied.name().is_some_and(|name| match self.env.get(name) {
                Some(value) => value.downcast::<Field>().is_some(),
                None => {
                    is_ground_name(name)
                        || matches!(self.meaning(name), Meaning::Function) && !super::pasted::is_wrapper(name)
                }
            }),
            Node::Product(factors) => self.is_ring_syntax(&factors[0].expr),
            Node::Placed(placed) => self.is_field_syntax(&placed.value),
            _ => self.is_ring_syntax(expr),
        }
    }

    /// Tells `K[x]` from `F[i]`.
    fn is_ring_syntax(&self, expr: &Expr) -> bool {
        let Node::Index(base, indices) = &expr.node else { return false };
        match base.name().map(|name| (name, self.env.get(name))) {
            Some((name, Some(value))) => {
                value.downcast::<Field>().is_some() || (name == "Q" && value.items().is_none())
            }
            Some((name, None)) => {
                is_ground_name(name) || (!self.is_known(name) && indices.iter().all(|index| index.name().is_some()))
            }
            None => {
                self.is_field_syntax(base)
                    || matches!(&base.node, Node::Product(factors) if residue_modulus(factors).is_some())
            }
        }
    }

    pub fn field(&mut self, expr: &Expr) -> Result<Field> {
        let field = match &expr.node {
            Node::Name(name) => self.named_field(name),
            Node::Apply(applied, args) if self.is_field_syntax(expr) => match applied.name() {
                Some(name) if matches!(self.meaning(name), Meaning::Function) => self.galois_field(args),
                _ => self.field(applied).and_then(|base| {
                    let (parameters, numbers): (Vec<_>, Vec<_>) =
                        args.iter().partition(|arg| self.is_parameter_syntax(arg));
                    let base = self.adjoined(base, &numbers)?;
                    if parameters.is_empty() { Ok(base) } else { self.with_parameters(&base, &parameters) }
                }),
            },
            // `Q[sqrt(2)]` is the same field as `Q(sqrt(2))`.
            Node::Index(base, entries) if self.is_ring_syntax(expr) && entries.iter().any(is_radical_syntax) => {
                self.field(base).and_then(|base| self.adjoined(base, &entries.iter().collect::<Vec<_>>()))
            }
            Node::Placed(placed) => match &**placed {
                Placed { value: Expr { node: Node::Product(factors), .. }, ring: None, order } => {
                    self.quotient(factors, order.as_ref())
                }
                _ => Err(not_a_quotient()),
            },
            Node::Product(factors) if let Some(modulus) = residue_modulus(factors) => {
                let field = self.galois_field(std::slice::from_ref(modulus))?;
                if field.degree() == 1 { Ok(field) } else { Err(Error::new("not a field: the modulus is not a prime")) }
            }
            Node::Product(factors) => self.quotient(factors, None),
            _ if self.is_ring_syntax(expr) => {
                self.ring(expr)?;
                Err(Error::new("not a field: its variables are free, as no equations follow")
                    .hint("give their equations, as in `Q[i]/<i^2 + 1>`"))
            }
            Node::Sum(_) | Node::Power(_) => Err(not_a_quotient()),
            _ => self.value(expr).and_then(|value| self.field_in(&value, expr)),
        };
        field.map_err(|error| error.at(expr.span))
    }

    /// The field that an optional argument names, or else the one being read in.
    pub fn field_or_current(&mut self, expr: Option<&Expr>) -> Result<Field> {
        match expr {
            Some(expr) => self.field(expr),
            None => Ok(self.reading_field().clone()),
        }
    }

    fn named_field(&mut self, name: &str) -> Result<Field> {
        let value = self.env.get(name);
        if let Some(field) = value.and_then(|value| value.downcast::<Field>()) {
            return Ok(field.clone());
        }
        let error = match (value, split_subscript(name)) {
            (_, ("Q" | "QQ", "")) => return Ok(Field::rationals()),
            (None, (_, size)) if is_ground_name(name) => {
                return self.finite_field(&size.parse().expect("these are digits"), 1, "a");
            }
            (Some(value), _) => {
                let error = Error::new(format!("expected a field, but `{name}` is {}", value.a_kind()));
                let Some(ideal) = value.ideal() else { return Err(error) };
                let ring = ideal.ring.text(&self.env);
                return Err(error
                    .hint(format!("its quotient is `{ring}/{name}`, and `basis mod {name}` lists a basis of that")));
            }
            (_, ("Z" | "ZZ", "")) => Error::new("not a field: the integers have no inverses"),
            (_, ("R" | "RR" | "C" | "CC", "")) => Error::new(format!(
                "there is no field `{name}`: adjoin computes exactly, in finite extensions of Q and GF(p)"
            )),
            _ => Error::new(format!("there is no field `{name}`")),
        };
        Err(suggesting(error, name, self.env.field_names(), "start from `Q`, `GF(p)` or a field that `vars` lists"))
    }

    /// `GF(q)`, `GF(p^n)` or `GF(p, n)`; a name after the size is the generator's.
    fn galois_field(&mut self, args: &[Expr]) -> Result<Field> {
        let is_new = |name: &&Name| self.env.get(name).is_none();
        let (args, name) = match args.split_last() {
            Some((last, size @ [_, ..])) if let Some(name) = last.name().filter(is_new) => (size, name.as_str()),
            _ => (args, "a"),
        };
        let (base, exponent) = match args {
            [Expr { node: Node::Power(parts), .. }] => (self.integer(&parts[0])?, self.integer(&parts[1])?),
            [size] => (self.integer(size)?, 1.into()),
            [base, exponent] => (self.integer(base)?, self.integer(exponent)?),
            _ => {
                return Err(Error::new("`GF` takes the number of elements").hint("write `GF(7)`, `GF(2^8)` or `GF(9)`"));
            }
        };
        self.env.settings.allow_dimension(exponent.to_f64().unwrap_or(f64::INFINITY))?;
        self.finite_field(&base, exponent.to_usize().unwrap_or(0), name)
    }

    fn finite_field(&self, base: &BigInt, exponent: usize, name: &str) -> Result<Field> {
        let base = base.to_biguint().filter(|base| *base > BigUint::from(1u8)).ok_or(DeclareError::NotPrimePower);
        let field =
            base.and_then(|base| tower::galois_field(&base, exponent, name, self.env.settings.dimension as usize));
        field.map_err(|why| self.refusal(why, &PolynomialRing::over(&self.env.current), OrderKind::default()))
    }

    /// `K[x, y]`
    pub fn ring(&mut self, expr: &Expr) -> Result<PolynomialRing> {
        let Node::Index(base, names) = &expr.node else {
            return Err(Error::new("expected a ring, such as `Q[x,y]`").at(expr.span));
        };
        let mut ring = PolynomialRing::over(&self.field(base)?);
        self.env.settings.allow_variables(names.len()).map_err(|error| error.at(expr.span))?;
        for entry in names {
            let name = self.new_variable(entry, &ring).map_err(|error| error.at(entry.span))?;
            ring.variables.push(name);
        }
        Ok(ring)
    }

    pub(super) fn new_variable(&self, entry: &Expr, ring: &PolynomialRing) -> Result<Name> {
        let name = match &entry.node {
            Node::Name(name) => name,
            Node::Call(call) => &Name::new(call.name),
            _ => return Err(Error::new("expected the name of a variable")),
        };
        self.check_assignable(name)?;
        if generator_index(&ring.field, name).is_some() {
            let error = Error::new(format!("`{name}` is already {}", self.env.describe_letter(&ring.field, name)));
            return Err(error.hint("choose another name"));
        }
        if ring.variables.contains(name) {
            Err(Error::new(format!("`{name}` is listed twice")))
        } else {
            Ok(name.clone())
        }
    }

    fn quotient(&mut self, factors: &[Operand], order: Option<&Word>) -> Result<Field> {
        let [Operand { expr: ring, .. }, Operand { inverse: true, expr: ideal }] = factors else {
            return Err(not_a_quotient());
        };
        let ring = self.ring(ring)?;
        let (generators, own_order) = self.generators_in(&ring, ideal)?;
        let order = order.map(super::ideals::order_named).transpose()?.or(own_order).unwrap_or_default();
        let names: Vec<_> = ring.variables.iter().map(Name::to_string).collect();
        if names.is_empty() {
            return Err(not_a_quotient());
        }
        let quotient = Quotient { base: &ring.field, names: &names, generators: &generators, order };
        let field = tower::declare(&quotient, self.env.settings.dimension as usize)
            .map_err(|why| self.refusal(why, &ring, order).at(ideal.span))?;
        // The same field declared again keeps what it has cached.
        let field =
            self.env.fields().find(|(_, known)| *known == field).map_or(field.clone(), |(_, known)| known.clone());
        let equations: Vec<_> = generators.iter().map(|generator| ring.show(generator, order)).collect();
        self.env.declarations.push_back_mut((field.clone(), notation::quotient(&names, &equations, order)));
        Ok(field)
    }

    fn refusal(&self, why: DeclareError, ring: &PolynomialRing, order: OrderKind) -> Error {
        match why {
            DeclareError::NotPrimePower => {
                Error::new("not a field: the size of a finite field is a prime or a power of a prime")
            }
            DeclareError::TooLarge => over_limit("the field is too large", "dimension", self.env.settings.dimension),
            DeclareError::UnitIdeal => {
                Error::new("not a field: this is the unit ideal, as its equations contradict each other")
            }
            DeclareError::FreeVariable(index) => {
                let name = &ring.variables[index];
                Error::new(format!("not a field: `{name}` is a free variable, so the quotient has infinite dimension"))
                    .hint(format!("add an equation that `{name}` satisfies"))
            }
            DeclareError::ZeroDivisors(pair) => {
                let [f, g] = pair.map(|divisor| ring.show(&divisor, order));
                Error::new(format!("not a field: `{f}` and `{g}` are nonzero, but their product is 0"))
                    .hint("the ideal is not maximal; `decompose` finds the maximal ideals that contain it")
            }
        }
    }
}

fn not_a_quotient() -> Error {
    Error::new("expected a field")
        .hint("write `Q`, `GF(p)`, or a ring modulo an ideal, as in `Q[a,b]/<a^2 - 2, b^2 - 3>`")
}
