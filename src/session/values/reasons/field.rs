//! Why a field is one.

use super::irreducible;
use crate::factor::parameters::Tower;
use crate::factor::univariate;
use crate::field::{Element, Field, Stage};
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;
use crate::session::values::Polynomial;
use crate::tower::relative;

const ONE_AT_A_TIME: &str = "The quotient by an irreducible polynomial is a field, since its ideal is maximal. The generators are adjoined in that way, one at a time.";

pub fn field(field: &Field, env: &Ambient) -> Text {
    let mut text = ground(field);
    if field.has_parameters() {
        text = text.append(with_parameters(field));
    } else if field.parent().is_some() {
        text =
            text.append(field.stages().map_or_else(|| by_primitive_element(field), |stages| by_stages(field, &stages)));
    }
    if field.radical().is_some() {
        text = text.blank().prose("Each equation is the one factor that can vanish at its radical, as ball arithmetic shows, so the generators are the complex numbers that their names say.");
    }
    match env.roots.iter().find(|(known, _)| known == field && field.parent().is_some()) {
        Some((_, roots)) => text.blank().prose(format!(
            "The polynomial was divided exactly into linear factors here, with {}. Each new generator is one of them, so no smaller field holds them all.",
            count(roots.len(), "distinct root")
        )),
        None => text,
    }
}

fn ground(field: &Field) -> Text {
    let p = field.characteristic();
    match (field.is_modular(), field.parent()) {
        (false, None) => Text::new().prose("Every nonzero rational number has an inverse."),
        (false, Some(_)) => Text::new(),
        (true, _) if p.bits() > 78 => {
            Text::new().prose(format!("`{p}` is prime by the Jacobi sum test, so the integers modulo it are a field."))
        }
        (true, _) => Text::new().prose(format!("`{p}` is prime, so the integers modulo it are a field.")),
    }
}

/// The polynomial, and why it is irreducible over `field`.
fn step(field: &Field, variable: &str, f: &[Element], place: &str) -> Text {
    let polynomial = Polynomial::dense(field, variable, f);
    let proof = univariate::factors(field, f).swap_remove(0).proof;
    let reason = irreducible(&polynomial, &proof, polynomial.variables());
    Text::new().blank().formula(polynomial.as_str()).prose(format!("is irreducible over {place} because {reason}."))
}

fn by_stages(field: &Field, stages: &[Stage]) -> Text {
    let mut text = Text::new().prose(ONE_AT_A_TIME);
    let (mut below, ground) = (field.ground().clone(), notation::ground_field(field));
    for (i, stage) in stages.iter().enumerate() {
        let (equation, name) = (stage.over(&stages[..i], &below), &field.names()[stage.variable]);
        let place =
            if i == 0 { format!("`{ground}`") } else { format!("`{}`", notation::adjoined(&ground, below.names())) };
        text = if name.contains('(') {
            text.append(step(&below, "lambda", &equation, &place))
                .note(format!("its root is `{}`", notation::unbracketed(name)))
        } else {
            text.append(step(&below, name, &equation, &place))
        };
        below = below.with_root(name, &equation);
    }
    text
}

fn with_parameters(field: &Field) -> Text {
    let (tower, ground) = (Tower::of(field), notation::ground_field(field));
    let text = Text::new().prose(format!(
        "Polynomials in `{}` have no zero divisors, so their fractions form the field `{ground}`.",
        field.parameters().join(", ")
    ));
    let text = if field.variables() > 0 { text.prose(ONE_AT_A_TIME) } else { text };
    tower.steps().into_iter().fold(text, |text, (above, equation)| {
        let (name, lower) = above.names().split_last().expect("it has a generator");
        let place =
            if lower.is_empty() { format!("`{ground}`") } else { format!("`{}`", notation::adjoined(&ground, lower)) };
        text.append(step(
            above.parent().unwrap_or(above),
            if name.contains('(') { "lambda" } else { name },
            equation,
            &place,
        ))
    })
}

fn by_primitive_element(field: &Field) -> Text {
    let (primitive, ground) = (relative::primitive(field), notation::ground_field(field));
    let opening = format!(
        "The quotient has dimension {} over `{ground}`, which is the number of standard monomials of its Groebner basis. The minimal polynomial of `{}` has that degree too, so the quotient is that of `{ground}[lambda]` by it. It is irreducible, so the ideal is maximal.",
        field.degree(),
        notation::element(field, &primitive.element)
    );
    Text::new().prose(opening).append(step(field.ground(), "lambda", &primitive.minpoly, &format!("`{ground}`")))
}
