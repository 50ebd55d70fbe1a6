//! The list of all the subfields of a field, and its diagram.

use std::sync::Arc;

use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use super::{Drawing, List, Object, Value};
use crate::arith::{Ring, sort};
use crate::field::{Element, Field, Number};
use crate::galois::{self, Subfield};
use crate::render::lattice::{Lattice, Node};
use crate::render::{Text, count, notation, shorten, typeset};
use crate::session::ambient::Ambient;
use crate::session::radicals::Branch;
use crate::syntax::{Error, Result};

/// The items of a longer list get no remarks of their own.
pub(super) const MOST_DESCRIBED: usize = 60;
/// A larger diagram would show nothing.
const MOST_DRAWN: usize = 400;
/// In characters: a label that is looked no further for, and the longest that is drawn.
const SHORT: usize = 12;
const LONGEST: usize = 26;
/// Longer generators are shown by their two ends in remarks.
const LONGEST_REMARK: usize = 200;

/// A name for the generator of a field over `base`.
pub fn free_variable(base: &Field) -> &'static str {
    const NAMES: [&str; 12] = ["t", "u", "v", "w", "t1", "t2", "t3", "t4", "t5", "t6", "t7", "t8"];
    NAMES.into_iter().find(|name| base.names().iter().all(|taken| taken != name)).unwrap_or("theta_0")
}

/// A subfield as a field of its own: in radicals if `top` is, and else by the polynomial of its generator.
pub fn declared(subfield: &Subfield, top: &Field, base: &Field, env: &Ambient) -> Result<Field> {
    if subfield.degree() == 1 || subfield.degree() * base.degree() == top.degree() {
        return Ok(if subfield.degree() == 1 { base } else { top }.clone());
    }
    if !top.is_embedded() {
        return Ok(base.with_root(free_variable(base), &subfield.minpoly));
    }
    let adjoin = |field: Field, part: &Element| env.generated(&field, plainest(top, part, env)?);
    subfield.parts.iter().try_fold(base.clone(), adjoin)
}

/// The powers of a root of unity, from 1 and each once; `None` for any other number.
fn cycle(field: &Field, a: &Element) -> Option<Vec<Element>> {
    let mut powers = vec![field.one()];
    loop {
        let next = field.mul(&powers[powers.len() - 1], a);
        if next.is_one() {
            return Some(powers);
        }
        (powers.len() < 6 * field.degree() && next.bits() < 16).then(|| powers.push(next))?;
    }
}

/// A square root or a root of unity that generates the same field as a number of `top`, or else the number itself.
fn plainest(top: &Field, a: &Element, env: &Ambient) -> Result<Number> {
    if let Some(radicand) = galois::radicand(&top.minpoly(a)) {
        return env.root(Number { field: top.ground().clone(), value: top.integer(&radicand) }, 2, Branch::Principal);
    }
    match cycle(top, a).map(|powers| powers.len() as u32) {
        Some(order) => env.root_of_unity(if order % 4 == 2 { order / 2 } else { order }),
        None => Ok(Number { field: top.clone(), value: a.clone() }),
    }
}

/// How a subfield lies in `top`, where `field` is what it was [`declared`] as.
pub fn placement(subfield: &Subfield, field: &Field, top: &Field, base: &Field) -> String {
    let generator = notation::element(top, &subfield.generator);
    let generator = shorten(&generator, LONGEST_REMARK);
    let normal = if subfield.is_normal { ", normal" } else { "" };
    let variable = free_variable(base);
    match subfield.degree() {
        1 => "degree 1".to_owned(),
        degree if field == top || field.is_embedded() => {
            let minpoly = notation::dense(base, variable, &subfield.minpoly);
            format!("degree {degree}{normal}; `{generator}` is a root of `{}`", shorten(&minpoly, LONGEST_REMARK))
        }
        degree => format!("degree {degree}{normal}; `{variable} = {generator}`"),
    }
}

pub struct Subfields {
    top: Field,
    base: Field,
    subfields: Arc<Vec<Subfield>>,
    fields: Vec<Field>,
}

impl Subfields {
    pub fn new(top: &Field, base: &Field, subfields: Vec<Subfield>, env: &Ambient) -> Result<Subfields> {
        let fields = subfields.iter().map(|subfield| declared(subfield, top, base, env)).collect::<Result<_>>()?;
        Ok(Subfields { top: top.clone(), base: base.clone(), subfields: Arc::new(subfields), fields })
    }

    /// Square roots that generate a subfield over Q, if some do.
    fn square_roots(&self, subfield: &Subfield) -> Option<Vec<String>> {
        let quadratic = self.subfields.iter().filter(|inner| self.base.degree() == 1 && subfield.contains(inner));
        let mut quadratic: Vec<(BigInt, _)> =
            quadratic.filter_map(|inner| Some((galois::radicand(&inner.minpoly)?, inner))).collect();
        sort::by_key(&mut quadratic, |(radicand, _)| radicand.magnitude().clone());
        (quadratic.len() + 1 == subfield.degree()).then_some(())?;
        let (mut reached, mut roots) = (&self.subfields[0], Vec::new());
        for (radicand, inner) in quadratic {
            if !reached.contains(inner) {
                reached = self.subfields.iter().find(|both| both.contains(reached) && both.contains(inner))?;
                roots.push(format!("sqrt({radicand})"));
            }
        }
        Some(roots)
    }

    /// In a field that a root of unity generates, a sum of its powers that generates a subfield (Gauss).
    fn period(&self, subfield: &Subfield) -> Option<Vec<String>> {
        let (top, [name]) = (&self.top, self.top.names()) else { return None };
        let powers = cycle(top, &top.generator(0))?;
        let (order, coordinates) = (powers.len(), top.ground().split(subfield.generator.fractions()));
        let conjugate =
            |k: usize| top.dot(&coordinates, &Vec::from_iter((0..top.degree()).map(|i| powers[i * k % order].clone())));
        let mut exponents: Vec<_> = (1..order).filter(|k| num_integer::gcd(*k, order) == 1).collect();
        exponents.retain(|k| conjugate(*k) == subfield.generator);
        let sum = exponents.iter().fold(top.zero(), |sum, k| top.add(&sum, &powers[*k]));
        let term = |k: &usize| match *k {
            1 => name.clone(),
            k if 2 * k > order => format!("{name}^-{}", order - k),
            k => format!("{name}^{k}"),
        };
        let generates = top.minpoly(&sum).len() == subfield.minpoly.len();
        generates.then(|| vec![exponents.iter().map(term).collect::<Vec<_>>().join(" + ")])
    }

    /// A few generators of a subfield of a number field, as briefly as they can be written.
    fn label(&self, position: usize, base_name: &str) -> String {
        let (subfield, field) = (&self.subfields[position], &self.fields[position]);
        let adjoining = |parts: Vec<String>| typeset(&format!("{base_name}({})", parts.join(", ")));
        let own = adjoining(match field.is_embedded() {
            true => field.names()[self.base.variables()..]
                .iter()
                .map(|name| notation::unbracketed(name).to_owned())
                .collect(),
            false => subfield.parts.iter().map(|part| notation::element(&self.top, part)).collect(),
        });
        if width(&own) <= SHORT {
            return own;
        }
        let others = self.square_roots(subfield).into_iter().chain(self.period(subfield)).map(adjoining);
        let shortest = others.chain([own]).min_by_key(|label| width(label));
        shortest.filter(|label| width(label) <= LONGEST).unwrap_or_else(|| typeset(&format!("F{}", position + 1)))
    }

    fn node(&self, position: usize, env: &Ambient) -> Node {
        let (subfield, top, base) = (&self.subfields[position], &self.top, &self.base);
        let name = brief_name(base, env);
        let label = match subfield.degree() * base.degree() {
            1 => name,
            degree if top.is_finite() => typeset(&format!("GF({}^{degree})", top.characteristic())),
            _ if subfield.degree() == 1 => typeset(&name),
            _ => self.label(position, &name),
        };
        // The polynomial belongs to one generator, so it is shown where the label names that one, or none.
        let generator = typeset(&format!("({})", notation::element(top, &subfield.generator)));
        let is_named = !top.is_finite() && !top.is_embedded() && subfield.degree() > 1 && label.ends_with(&generator);
        let minpoly = typeset(&notation::dense(base, "x", &subfield.minpoly));
        let is_shown = (is_named || !label.contains('(') && subfield.degree() > 1) && width(&minpoly) <= 2 * LONGEST;
        let caption = if is_shown { minpoly } else { String::new() };
        Node { label, caption, size: subfield.degree(), is_normal: subfield.is_normal }
    }
}

/// For a picture. A field that has no name goes by its generators.
fn brief_name(field: &Field, env: &Ambient) -> String {
    let by_generators = || notation::adjoined(&notation::ground_field(field), field.names());
    Some(env.name_of(field)).filter(|name| !name.starts_with('(')).unwrap_or_else(by_generators)
}

fn width(text: &str) -> usize {
    text.chars().count()
}

/// The diagram of a lattice of `size` things of the kind `noun`.
pub(super) fn drawing(
    noun: &str,
    title: String,
    legend: String,
    size: usize,
    nodes: &dyn Fn() -> Vec<Node>,
    contains: &dyn Fn(usize, usize) -> bool,
) -> Result<Drawing> {
    if size > MOST_DRAWN {
        return Err(Error::new(format!("there are {}, and a diagram holds at most {MOST_DRAWN}", count(size, noun))));
    }
    let nodes = nodes();
    let labels: Vec<_> = nodes.iter().map(|node| node.label.clone()).collect();
    let lattice = Lattice::new(title, legend, nodes, contains);
    let edges: Json = lattice.edges().map(|[lower, upper]| json!([lower + 1, upper + 1])).collect();
    let keys = json!({ "nodes": labels, "edges": edges });
    Ok(Drawing { picture: Arc::new(lattice), contents: format!("the lattice of {}", count(size, noun)), keys })
}

impl Object for Subfields {
    fn kind(&self) -> &'static str {
        "subfields"
    }

    fn text(&self, env: &Ambient) -> Text {
        List::from_iter(self.fields.iter().cloned()).text(env)
    }

    fn notes(&self, env: &Ambient) -> Vec<String> {
        let (size, normal) = (self.fields.len(), self.subfields.iter().filter(|subfield| subfield.is_normal).count());
        let heading = format!("{} over `{}`; {normal} normal", count(size, "subfield"), env.name_of(&self.base));
        if size > MOST_DESCRIBED {
            return vec![heading + "; `why` of an item gives its generator"];
        }
        let line =
            |i: usize| format!("{}: {}", i + 1, placement(&self.subfields[i], &self.fields[i], &self.top, &self.base));
        [heading].into_iter().chain((1..size).map(line)).collect()
    }

    fn keys(&self, _: &Ambient) -> Json {
        let entry = |subfield: &Subfield| {
            json!({
                "degree": subfield.degree(),
                "generator": notation::element(&self.top, &subfield.generator),
                "minpoly": notation::dense(&self.base, free_variable(&self.base), &subfield.minpoly),
                "normal": subfield.is_normal,
            })
        };
        json!({ "fields": self.subfields.iter().map(entry).collect::<Json>() })
    }

    fn summary(&self, _: &Ambient) -> String {
        format!("list of {}", count(self.fields.len(), "subfield"))
    }

    fn items(&self) -> Option<Vec<Value>> {
        (0..self.fields.len()).map(|position| self.item(position)).collect()
    }

    fn item(&self, position: usize) -> Option<Value> {
        let (subfields, top) = (self.subfields.clone(), self.top.clone());
        Some(Value::from(self.fields.get(position)?.clone()).because(move |env| {
            let (generator, name) = (notation::element(&top, &subfields[position].generator), env.name_of(&top));
            Text::new().prose(format!("It is the subfield of `{name}` that `{generator}` generates."))
        }))
    }

    fn length(&self) -> Option<usize> {
        Some(self.fields.len())
    }

    fn drawing(&self, env: &Ambient) -> Option<Result<Drawing>> {
        let [top, base] = [&self.top, &self.base].map(|field| typeset(&brief_name(field, env)));
        let nodes = || (0..self.fields.len()).map(|position| self.node(position, env)).collect();
        let contains = |a: usize, b: usize| self.subfields[a].contains(&self.subfields[b]);
        let (title, legend) = (format!("Subfields of {top}"), format!("normal over {base}"));
        Some(drawing("subfield", title, legend, self.fields.len(), &nodes, &contains))
    }
}
