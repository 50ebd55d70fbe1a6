//! Why a Galois group is what it is said to be.

use crate::galois::{self, Exclusion, Fact, Witness};
use crate::poly::dense;
use crate::render::{Text, count, enumerate, notation, shorten};
use crate::session::ambient::Ambient;
use crate::session::values::group::{GaloisGroup, Whole};

/// The discriminant is worked out for the reader up to this degree.
const MOST_DEGREE: usize = 30;
/// Longer numbers and polynomials are shown by their two ends.
const LONGEST: usize = 90;

/// `2 + 3`, with the factors of a reducible polynomial apart.
fn cycle_type(witness: &Witness) -> String {
    let part = |lengths: &Vec<usize>| lengths.iter().map(usize::to_string).collect::<Vec<_>>().join("+");
    witness.cycle_type.0.iter().map(part).collect::<Vec<_>>().join(" | ")
}

struct Writer<'a> {
    whole: &'a Whole,
    /// The name of the base field.
    base: String,
}

impl Writer<'_> {
    fn modulo(&self, witness: &Witness) -> String {
        let ideal = if self.whole.galois.field.degree() > 1 { "a prime ideal above " } else { "" };
        format!("Modulo {ideal}{} the degrees of the factors are {}", witness.prime, cycle_type(witness))
    }

    fn factor(&self, factor: usize) -> String {
        format!("`{}`", shorten(&self.whole.factor_text(factor), LONGEST))
    }

    fn opening(&self) -> String {
        let base = &self.base;
        match self.whole.galois.factors.len() {
            0 => "There are no roots to permute.".to_owned(),
            1 => format!("{} is irreducible over `{base}`, so the group is transitive on its roots.", self.factor(0)),
            many => format!("There are {many} irreducible factors over `{base}`, and the roots of each are one orbit."),
        }
    }

    fn discriminant(&self, is_square: bool) -> String {
        let galois = &self.whole.galois;
        let moving: Vec<_> = galois.factors.iter().filter(|f| f.len() > 2).collect();
        let f = dense::product(&galois.field, &moving);
        let value = (dense::degree(&f) <= MOST_DEGREE).then(|| {
            let value = notation::element(&galois.field, &galois::discriminant(&galois.field, &f));
            format!(", `{}`,", shorten(&value, LONGEST))
        });
        let (verdict, consequence) =
            if is_square { ("a", "every element is even") } else { ("no", "some element is odd") };
        format!(
            "The discriminant{} is {verdict} square in `{}`, so {consequence}.",
            value.unwrap_or_default(),
            self.base
        )
    }

    fn sentence(&self, fact: &Fact) -> String {
        let (base, field) = (&self.base, &self.whole.galois.field);
        match fact {
            Fact::Finite => "Over a finite field Frobenius generates the group, and it permutes the roots of each irreducible factor in one cycle.".to_owned(),
            Fact::CycleTypes(witnesses) => {
                let types = witnesses.iter().map(|witness| format!("{} at {}", cycle_type(witness), witness.prime));
                format!("The degrees of the factors modulo a prime are the cycle type of an element: {}.", types.collect::<Vec<_>>().join("; "))
            }
            Fact::PrimeDegree => "The degree is a prime, so the group is primitive.".to_owned(),
            Fact::NoBlocks(witness) => format!(
                "{}. An element of that cycle type permutes no blocks of roots, so the group is primitive.",
                self.modulo(witness)
            ),
            Fact::Jordan { witness, length, size } => format!(
                "{}. That is the cycle type of an element, and a power of it is a single {length}-cycle. By Jordan's theorem, a primitive group on {size} points that has such a cycle holds A{size}.",
                self.modulo(witness)
            ),
            Fact::Odd(witness) => format!("{}, so some element is odd.", self.modulo(witness)),
            Fact::Discriminant { is_square } => self.discriminant(*is_square),
            Fact::Splits { adjoined, factor, degrees } => {
                let split = if adjoined == factor { "it".to_owned() } else { self.factor(*factor) };
                let outcome = match &degrees[..] {
                    [_] => "stays irreducible".to_owned(),
                    _ => format!("has factors of degrees {}", enumerate(degrees, "and")),
                };
                format!("Once a root of {} is adjoined, {split} {outcome}.", self.factor(*adjoined))
            }
            Fact::Closure(order) => format!(
                "Those factors are the orbits on pairs of roots. The permutations that keep them form a group of order {order}, which holds the Galois group."
            ),
            Fact::Regular(size) => format!("One orbit has {size} pairs, which is as many as there are permutations left here."),
            Fact::Stage { count, size: 1 } => format!("On {count} roots:"),
            Fact::Stage { count, size } => format!("On {count} blocks of {size} roots:"),
            Fact::Resolvent { index, value, order } => format!(
                "The resolvent of a subgroup of index {index} has the simple root `{}` in `{base}`, which leaves a group of order {order}.",
                shorten(&notation::element(field, value), LONGEST)
            ),
            Fact::Sets { size, total, degree, order } => format!(
                "The resolvent of the {total} sets of {size} roots has a factor of degree {degree} over `{base}`, which leaves a group of order {order}."
            ),
            Fact::Excluded { index, reason } => self.exclusion(1, *index, reason),
            Fact::Searched { primes } => format!(
                "A search shows that no other maximal subgroup that is still in question has all the cycle types of the first {primes} primes."
            ),
        }
    }

    fn exclusion(&self, number: usize, index: usize, reason: &Exclusion) -> String {
        let reason = match reason {
            Exclusion::Pairs => "too many orbits on pairs".to_owned(),
            Exclusion::CycleType(witness) => {
                format!("no element of the type {} seen at {}", cycle_type(witness), witness.prime)
            }
            Exclusion::Resolvent => format!("no root of the resolvent in `{}`", self.base),
        };
        format!("Ruled out, with all conjugates: {} of index {index}, for {reason}.", count(number, "maximal subgroup"))
    }
}

pub fn galois_group(value: &GaloisGroup, env: &Ambient) -> Text {
    let (whole, galois) = (&*value.whole, &value.whole.galois);
    let writer = Writer { whole, base: env.name_of(&galois.field) };
    let mut text = Text::new().prose(writer.opening());
    let is_giant = galois.facts.iter().any(|fact| matches!(fact, Fact::PrimeDegree | Fact::NoBlocks(_)));
    if is_giant && galois.factors.len() > 1 {
        text = text.prose(format!("Only the roots of {} can move.", writer.factor(galois.factors.len() - 1)));
    }
    let is_general = galois.facts.iter().any(|fact| matches!(fact, Fact::Closure(_)));
    let has_stages =
        galois.facts.iter().any(|fact| matches!(fact, Fact::Stage { count, .. } if *count < galois.group.degree()));
    for alike in galois.facts.chunk_by(|a, b| a == b && matches!(a, Fact::Excluded { .. })) {
        text = match &alike[0] {
            _ if galois.group.degree() < 2 => text,
            Fact::Stage { .. } if !has_stages => text,
            Fact::Excluded { index, reason } => text.prose(writer.exclusion(alike.len(), *index, reason)),
            fact => text.prose(writer.sentence(fact)),
        };
    }
    if is_general && !galois.group.is_trivial() {
        text = text.prose(writer.discriminant(galois.group.generators().iter().all(|generator| generator.is_even())));
    }
    let group = GaloisGroup::new(&value.whole, galois.group.clone());
    text = text.prose(format!("So the Galois group is {}.", group.description()));
    if !galois.field.is_finite() {
        text = text.prose(solvability(&group));
    }
    match value.is_whole() {
        true => text,
        false => text.prose("The generators of this subgroup were each checked to lie in it."),
    }
}

fn solvability(value: &GaloisGroup) -> String {
    let orders = enumerate(value.group.derived_orders(), "and");
    match value.group.is_solvable() {
        _ if value.group.is_abelian() => "It is abelian, so the roots can be written in radicals.".to_owned(),
        true => format!(
            "Its derived series has the orders {orders}. That ends at 1, so the roots can be written in radicals."
        ),
        false => format!(
            "Its derived series stops short of 1, with the orders {orders}. So not every root can be written in radicals."
        ),
    }
}
