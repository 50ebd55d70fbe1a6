//! Singular: a ring with a parameter and its `minpoly`.

use super::{Script, Shape, commas};
use crate::poly::OrderKind;

/// Singular's own fields need a characteristic of at most this many bits.
const PRIME_BITS: u64 = 31;
pub const EXTENSION_BITS: u64 = 29;

pub fn lines(script: &Script) -> Vec<String> {
    let Script { characteristic: p, field_name: ring, .. } = script;
    let (variables, count) = (script.variables.join(", "), script.variables.len());
    let order = match script.order {
        OrderKind::Lex => "lp",
        OrderKind::Grlex => "Dp",
        OrderKind::Grevlex => "dp",
    };
    let ordering = bound(count, script.degree).map_or(order.to_owned(), |bound| format!("({order}, L({bound}))"));
    let ground = format!("({p}, {})", script.parameters.join(", "));
    let mut lines = match &script.extension {
        None if !script.parameters.is_empty() => vec![format!("ring {ring} = {ground}, ({variables}), {ordering};")],
        Some((t, minimal)) if !script.parameters.is_empty() => vec![
            "// A minpoly cannot hold parameters, so the field is a quotient ring.".to_owned(),
            format!("ring {ring}_cover = {ground}, ({variables}, {t}), ({order}({count}), lp(1));"),
            format!("qring {ring} = std({minimal}); option(qringNF);"),
        ],
        None if p.bits() <= PRIME_BITS => vec![format!("ring {ring} = {p}, ({variables}), {ordering};")],
        None => vec![format!("ring {ring} = (integer, {p}), ({variables}), {ordering};")],
        Some((t, minimal)) if p.bits() <= EXTENSION_BITS => {
            vec![format!("ring {ring} = ({p}, {t}), ({variables}), {ordering};"), format!("minpoly = {minimal};")]
        }
        Some((t, minimal)) => {
            let quotient = match bound(count + 1, script.degree.saturating_add(script.field_degree as u64)) {
                None => format!("qring {ring} = std({minimal});"),
                // `qring` would drop the bound.
                Some(bound) => {
                    let parts = format!("{ring}_parts");
                    format!(
                        "list {parts} = ringlist({ring}_cover); {parts}[4] = std({minimal}); \
                         attrib({parts}, \"maxExp\", {bound}); def {ring} = ring({parts}); setring {ring};"
                    )
                }
            };
            vec![
                "// This characteristic is too large for a minpoly, so the field is a quotient ring.".to_owned(),
                format!("ring {ring}_cover = (integer, {p}), ({variables}, {t}), ({order}({count}), lp(1));"),
                format!("{quotient} option(qringNF);"),
            ]
        }
    };
    // Singular then prints `x^2*y`, which is never ambiguous, for `x2y`.
    lines.push("short = 0;".to_owned());
    lines.extend(script.generators.iter().map(|(name, value)| format!("poly {name} = {value};")));
    lines.extend(script.value.iter().map(|(name, shape)| {
        let (kind, value) = value(shape, script);
        format!("{kind} {name} = {value};")
    }));
    lines
}

/// Singular packs up to four exponents into a word. This is the bound to ask for, where `degree` would overflow those.
fn bound(variables: usize, degree: u64) -> Option<u64> {
    let usual = match variables.div_ceil(variables.div_ceil(4)) {
        1 | 2 => (1 << 31) - 1,
        3 => (1 << 19) - 1,
        _ => (1 << 15) - 1,
    };
    // Singular uses half of what it is given, and reads the number as a 32-bit integer.
    (degree > usual).then(|| degree.saturating_mul(2).min(i32::MAX as u64))
}

/// Its type, and an expression.
fn value(shape: &Shape, script: &Script) -> (&'static str, String) {
    let polynomial = |f: &String| script.words.formula(f);
    match shape {
        Shape::Polynomial(f) => ("poly", polynomial(f)),
        Shape::Product(unit, factors) => {
            let all = [&[(unit.clone(), 1)], &factors[..]].concat();
            let (factors, powers) =
                (commas(&all, |(f, _)| polynomial(f)), commas(&all, |(_, power)| power.to_string()));
            ("list", format!("list(ideal({factors}), intvec({powers}))"))
        }
        Shape::Ideal(generators) if generators.is_empty() => ("ideal", "ideal(0)".to_owned()),
        Shape::Ideal(generators) => ("ideal", format!("ideal({})", commas(generators, polynomial))),
        Shape::Matrix(rows) => {
            let (entries, columns) = (commas(&rows.concat(), polynomial), rows.first().map_or(0, Vec::len));
            ("matrix", format!("matrix(ideal({entries}), {}, {columns})", rows.len()))
        }
        Shape::List(items) => {
            let item = |item: &Shape| match value(item, script) {
                ("poly", f) => format!("poly({f})"),
                (_, other) => other,
            };
            ("list", format!("list({})", commas(items, item)))
        }
    }
}
