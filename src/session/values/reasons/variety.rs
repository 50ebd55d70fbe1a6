//! Why the components of a variety are what they are said to be.

use crate::ideal::{self, Associated};
use crate::render::{Text, count, enumerate_quoted, notation};
use crate::session::values::Ideal;

const COVER: &str = "The variety was cut into cases, each time by the factors of a polynomial of the ideal, or by whether a denominator vanishes. No point is lost that way, so every minimal prime was met. A prime that holds another was dropped.";

const INTERSECTION: &str = "The primary components hold the ideal, and their intersection is no larger. That was counted from leading monomials, one dimension at a time: the degree of what the intersection still had beyond the ideal was exactly what the next components took away. Each component takes some away, so none can be left out.";
const PRIMARY: &str = "is primary to it, because it is what is left at that prime of the ideal plus powers of the prime's generators, and that sum has no other minimal prime.";

fn written(whole: &Ideal, ideal: &ideal::Ideal) -> String {
    notation::bracketed('<', &whole.texts(ideal.generators()), '>')
}

/// A clause to follow the generators of a prime.
fn primality(whole: &Ideal, Associated { component, dimension, .. }: &Associated) -> String {
    let prime = &component.prime;
    if prime.generators().is_empty() {
        return "is prime because a ring of polynomials has no zero divisors".to_owned();
    }
    if prime.generators().iter().all(|f| f.degree() == 1) {
        return "is prime because its generators are linear".to_owned();
    }
    if prime.generators().len() == 1 {
        return "is prime because its generator is irreducible".to_owned();
    }

    if *dimension == 0 {
        return "is maximal because its quotient is built by adjoining roots of polynomials proved irreducible"
            .to_owned();
    }
    let free = enumerate_quoted(prime.free_variables().iter().map(|v| &whole.ring.variables[*v]), "and");
    format!(
        "is prime because its quotient lies in a field of finite degree over the rational functions in {free}. That was proved by factoring over them, or by factoring its sections with linear spaces"
    )
}

/// Adds the argument for each of the `parts` to `text`.
fn each(whole: &Ideal, parts: &[Associated], mut text: Text) -> Text {
    for part in parts {
        let prime = &part.component.prime;
        text = text.blank().formula(written(whole, prime)).prose(primality(whole, part) + ".");
        let is_held =
            |other: &Associated| other.dimension > part.dimension && prime.contains(other.component.prime.generators());
        if part.is_embedded
            && let Some(held) = parts.iter().position(is_held)
        {
            text = text.prose(format!("It is embedded, since it holds prime {}.", held + 1));
        }
        if part.component.multiplicity > 1 {
            text = text.formula(written(whole, &part.component.primary)).prose(PRIMARY);
        }
    }
    text
}

pub fn minimal_primes(whole: &Ideal, parts: &[Associated]) -> Text {
    each(whole, parts, Text::new().prose(COVER))
}

pub fn decomposition(whole: &Ideal, parts: &[Associated]) -> Text {
    each(whole, parts, Text::new().prose(COVER).prose(INTERSECTION))
}

/// Why an ideal with these minimal primes is prime, or is not.
pub fn is_prime(whole: &Ideal, parts: &[Associated]) -> Text {
    let verdict = match parts {
        [] => return Text::new().prose("The unit ideal is not prime, by definition."),
        [only] => {
            match only.component.prime.generators().iter().find(|f| !whole.engine().contains(std::slice::from_ref(f))) {
                Some(f) => format!(
                    "`{}` is not in the ideal, but a power of it is, since it lies in the only minimal prime.",
                    whole.ring.show(f, whole.order)
                ),
                None => "The ideal has one minimal prime, and holds all its generators.".to_owned(),
            }
        }
        _ => format!(
            "A prime ideal is its own only minimal prime, and this one has {}.",
            count(parts.len(), "minimal prime")
        ),
    };
    each(whole, parts, Text::new().prose(verdict).prose(COVER))
}

pub fn chains(whole: &Ideal, parts: &[Associated]) -> Text {
    let opening = "Each set is taken from the lexicographic basis of a minimal prime, with the least polynomial for each leading variable. So each polynomial is a minimal polynomial over the field that the earlier ones define, and the prime consists of the polynomials whose pseudo-remainder by the set is 0.";
    each(whole, parts, Text::new().prose(opening).prose(COVER))
}
