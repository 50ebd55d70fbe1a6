//! `export`: a value, with its field, for another system.

use std::collections::VecDeque;

use num_traits::One;

use super::{Command, Group, miswritten};
use crate::arith::Ring;
use crate::field::Field;
use crate::poly::{OrderKind, dense};
use crate::render::export::{Export, SINGULAR_EXTENSION_BITS, Shape, System};
use crate::render::{Text, enumerate, notation};
use crate::session::ambient::Ambient;
use crate::session::eval::Context;
use crate::session::suggest::suggesting;
use crate::session::values::{self, Factorization, Ideal, Message, Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Expr, Name, Result, Word};
use crate::tower::relative::Primitive;

pub const GROUP: Group = Group {
    title: "Ways out",
    commands: &[Command {
        usage: &["export gp V", "export singular V", "export sympy V"],
        summary: "A value and its field, ready to paste into another system",
        details: &[
            "`V` is a field, polynomial, factorization, ideal or matrix, or a list of them; without it the last result is taken. A field of several generators is given by a primitive element, with each generator defined in terms of it. A name that the other system may reserve gets an underscore.",
            "What those systems print can be pasted here, `Mod(a, a^2 - 2)` and `Poly(y, y, modulus=7)` included.",
        ],
        example: &[
            "field K = Q[a,b]/<a^2 - 2, b^2 - 3>",
            "f = y^2 - a*b/2",
            "export gp f",
            "export singular f",
            "export sympy f",
        ],
        arguments: 0..=1,
        word: true,
        saved: false,
        ..Command::new("export", export)
    }],
};

fn export(cx: &mut Context, call: &Call) -> Result<Value> {
    let Some(word) = &call.word else { return miswritten(cx, call) };
    let system = system_named(word)?;
    let value = cx.argument_or_last(call)?;
    let mut contents = Contents::default();
    let shape_in =
        |contents: &mut Contents| value.downcast::<Field>().is_none().then(|| contents.shape(&value)).transpose();
    let mut shape = shape_in(&mut contents)?;
    let field = value.downcast::<Field>().or(value.field());
    contents.polynomials.extend(field.map(|field| Polynomial::element(field, field.zero())));
    let mut ring = PolynomialRing::containing(&contents.polynomials, &cx.env)?;
    let mut order = OrderKind::default();
    if let Some(ideal) = &contents.ideal {
        let ideal = ideal.extended_to(&contents.polynomials, &cx.env)?;
        (ring, order) = (ideal.ring, ideal.order);
    }
    let radicals = ring.field.radical_base().names().to_vec();
    if !radicals.is_empty() {
        // Other systems need plain names for the generators, so the value is written again in those.
        let plain = with_plain_names(&ring.field, &ring);
        let rewritten = contents
            .polynomials
            .iter()
            .map(|f| Ok(Polynomial::new(&plain, &ring.variables, ring.import(f, &cx.env)?).as_str().to_owned()));
        contents.rewritten = rewritten.collect::<Result<_>>()?;
        shape = shape_in(&mut contents)?;
        ring.field = plain;
    }
    let mut primitive = primitive(&ring.field, &cx.env)
        .map_err(|error| error.hint("the other systems need a field with one generator"))?;
    let is_too_large = ring.field.characteristic().bits() > SINGULAR_EXTENSION_BITS;
    if system == System::Singular && ring.field.has_parameters() && is_too_large {
        let message = format!("Singular has parameters only in characteristic 0 or below 2^{SINGULAR_EXTENSION_BITS}");
        return Err(Error::new(message));
    }
    if system == System::Gp && !ring.field.is_modular() && !ring.field.has_parameters() {
        make_integral(&ring.field, &mut primitive);
    }
    let name = call.args.first().and_then(Expr::name).filter(|name| *name != "_").map_or("v", Name::as_str);
    let export = Export {
        field: &ring.field,
        primitive: (&primitive.element, &primitive.minpoly),
        generators: &primitive.generators,
        radicals: &radicals,
        variables: &ring.variables,
        order,
        degree: contents.polynomials.iter().map(|f| f.terms().degree()).max().unwrap_or(0),
        value: shape.map(|shape| (name, shape)),
    };
    cx.drop_notes();
    Ok(Message::new("export", Text::new().verbatim(export.script(system))).into())
}

/// `field`, which is in the tower of `ring`, with names such as `r1` for its radicals.
fn with_plain_names(field: &Field, ring: &PolynomialRing) -> Field {
    let Some(parent) = field.parent() else { return field.clone() };
    let new_parameters = &field.parameters()[parent.parameter_count()..];
    let parent = with_plain_names(parent, ring);
    if !new_parameters.is_empty() {
        return crate::factor::parameters::adjoin(&parent, new_parameters);
    }
    let is_free = |name: &String| {
        ring.position(name).is_none()
            && ![&ring.field, &parent].iter().any(|other| other.letter_names().any(|letter| letter == name))
    };
    let names: Vec<_> = match field.radical() {
        Some(_) => (1..).map(|number| format!("r{number}")).filter(is_free).take(1).collect(),
        None => notation::new_names(field).to_vec(),
    };
    Field::proved(&parent, &names, field.algebra().clone())
}

/// A field with one generator comes with its minimal polynomial.
fn primitive(field: &Field, env: &Ambient) -> Result<Primitive> {
    if field.variables() != 1 || field.degree() == 1 {
        return values::Primitive::find(field, env);
    }
    let (ground, element) = (field.ground(), field.generator(0));
    let top = field.mul(&field.basis_element(field.degree() - 1), &element);
    let mut minpoly = dense::padded(ground, &ground.cut(&field.neg(&top)), field.degree());
    minpoly.push(ground.one());
    Ok(Primitive { element, minpoly, generators: vec![vec![ground.zero(), ground.one()]] })
}

/// gp factors over a number field only if its generator is an algebraic integer, as some multiple of it is.
fn make_integral(field: &Field, Primitive { element, minpoly, generators }: &mut Primitive) {
    if minpoly.iter().all(|c| c.denominator().is_one()) {
        return;
    }
    let n = field.degree();
    let scale = (1..=n).fold(field.one(), |scale, k| {
        let coefficient = field.mul(&minpoly[n - k], &field.pow(&scale, k as u64));
        field.mul(&scale, &field.integer(coefficient.denominator()))
    });
    let inverse = field.ground().inv(&scale).expect("denominators are not 0");
    for f in generators.iter_mut().chain([&mut *minpoly]) {
        f.iter_mut().zip(0..).for_each(|(c, k)| *c = field.mul(c, &field.pow(&inverse, k)));
    }
    (*element, *minpoly) = (field.mul(element, &scale), field.ground().monic(minpoly));
}

fn system_named(word: &Word) -> Result<System> {
    let name = word.name.to_lowercase().replace("pari", "gp");
    System::ALL.into_iter().find(|system| system.name() == name).ok_or_else(|| {
        let (error, names) = (Error::new(format!("cannot export to `{}`", word.name)), System::ALL.map(System::name));
        suggesting(error.at(word.span), &name, names, &format!("name the system first: {}", enumerate(names, "or")))
    })
}

/// What a value holds, which settles the ring that it is exported in.
#[derive(Default)]
struct Contents {
    polynomials: Vec<Polynomial>,
    /// The first one met gives the order of the variables.
    ideal: Option<Ideal>,
    /// Texts to stand for the polynomials, in the order that they are met, on a second pass.
    rewritten: VecDeque<String>,
}

impl Contents {
    fn text(&mut self, f: &Polynomial) -> String {
        self.polynomials.push(f.clone());
        self.rewritten.pop_front().unwrap_or_else(|| f.as_str().to_owned())
    }

    fn texts(&mut self, value: &Value) -> Vec<String> {
        value.items().iter().flatten().filter_map(|item| Some(self.text(&item.polynomial()?))).collect()
    }

    fn shape(&mut self, value: &Value) -> Result<Shape> {
        if let Some(product) = value.downcast::<Factorization>() {
            let factors = product.powers().map(|(f, power)| (self.text(f), power)).collect();
            return Ok(Shape::Product(self.text(product.unit()), factors));
        }
        Ok(match (value.ideal(), value.polynomial(), value.items()) {
            (Some(ideal), ..) => {
                self.ideal.get_or_insert(ideal);
                Shape::Ideal(self.texts(value))
            }
            (_, Some(_), Some(_)) if value.kind() == "absolute" => {
                let error = Error::new("the factors of an absolute factorization lie in different fields");
                return Err(error.hint("export them one at a time, as `F[1]`"));
            }
            (_, Some(f), _) => Shape::Polynomial(self.text(&f)),
            (.., Some(rows)) if value.kind() == "matrix" => {
                Shape::Matrix(rows.iter().map(|row| self.texts(row)).collect())
            }
            (.., Some(items)) => Shape::List(items.iter().map(|item| self.shape(item)).collect::<Result<_>>()?),
            _ => {
                let error = Error::new(format!("{} cannot be exported here", value.a_kind()));
                return Err(
                    error.hint("export a field, or polynomials, factorizations, ideals, matrices and lists of them")
                );
            }
        })
    }
}
