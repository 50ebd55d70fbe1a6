//! SymPy: a polynomial is a `Poly` over the domain `K`.

use num_traits::Zero;

use super::{Script, Shape, commas};

pub fn lines(script: &Script) -> Vec<String> {
    let Script { characteristic: p, field_name: k, .. } = script;
    let variables = script.variables.join(", ");
    let symbols: Vec<_> =
        script.extension.iter().map(|(t, _)| t).chain(&script.parameters).chain(&script.variables).cloned().collect();
    let mut lines = vec![
        "from sympy import GF, QQ, Matrix, Poly, Rational, symbols".to_owned(),
        format!("{} = symbols(\"{}\")", symbols.join(", "), symbols.join(" ")),
    ];
    let (over, k_minpoly) = (converter(script), script.words.auxiliary(format!("{k}_minpoly")));
    let mut conversion = format!("Poly(f_in, {variables}, domain={k})");
    match &script.extension {
        extension if !script.parameters.is_empty() => {
            let prime = if p.is_zero() { "QQ".to_owned() } else { format!("GF({p})") };
            lines.push(format!("{k} = {prime}.frac_field({})", script.parameters.join(", ")));
            if let Some((t, minimal)) = extension {
                lines.push("from sympy.polys.agca.extensions import FiniteExtension".to_owned());
                lines.push(format!("{k} = FiniteExtension(Poly({minimal}, {t}, domain={k}))"));
            }
        }
        None if p.is_zero() => lines.push(format!("{k} = QQ")),
        None => lines.push(format!("{k} = GF({p})")),
        Some((t, minimal)) if p.is_zero() => {
            lines.push(format!("{k_minpoly} = Poly({minimal}, {t}, domain=QQ)"));
            lines.push(format!("{k} = QQ.alg_field_from_poly({k_minpoly}, alias=\"{t}\")"));
            // SymPy's own conversion would look for each coefficient numerically.
            let coefficient = format!("{k}(Poly(c_in, {t}).rem({k_minpoly}).all_coeffs())");
            conversion = format!(
                "Poly({{m_in: {coefficient} for m_in, c_in in Poly(f_in, {variables}).terms()}}, {variables}, domain={k})"
            );
        }
        Some((t, minimal)) => {
            lines.push("from sympy.polys.agca.extensions import FiniteExtension".to_owned());
            lines.push(format!("{k} = FiniteExtension(Poly({minimal}, {t}, domain=GF({p})))"));
        }
    }
    lines.push(format!("{over} = lambda f_in: {conversion}"));
    if needs_domain(script) && script.value.as_ref().is_some_and(|(_, shape)| has_matrix(shape)) {
        lines.push("from sympy.polys.matrices import DomainMatrix".to_owned());
    }
    lines.extend(script.generators.iter().map(|(name, value)| format!("{name} = {value}")));
    lines.extend(script.value.iter().map(|(name, shape)| format!("{name} = {}", value(shape, script))));
    lines
}

/// The name of the function that makes a polynomial over the field.
fn converter(script: &Script) -> String {
    script.words.auxiliary(format!("over_{}", script.field_name))
}

/// A plain `Matrix` would forget the characteristic and the minimal polynomial.
fn needs_domain(script: &Script) -> bool {
    !script.characteristic.is_zero() || !script.parameters.is_empty() || script.extension.is_some()
}

fn has_matrix(shape: &Shape) -> bool {
    match shape {
        Shape::List(items) => items.iter().any(has_matrix),
        other => matches!(other, Shape::Matrix(_)),
    }
}

fn domain_matrix(rows: &[Vec<String>], script: &Script) -> String {
    let (k, over) = (&script.field_name, converter(script));
    let entries = commas(rows, |row| format!("[{}]", commas(row, |f| script.words.formula(f))));
    let (domain, entry) = if script.degree == 0 {
        (k.clone(), format!("{over}(e_in).rep.LC()"))
    } else {
        let ring = format!("{k}[{}]", script.variables.join(", "));
        let entry = format!("{ring}.ring({over}(e_in).rep.to_dict())");
        (ring, entry)
    };
    let shape = format!("({}, {})", rows.len(), rows.first().map_or(0, Vec::len));
    format!("DomainMatrix([[{entry} for e_in in row_in] for row_in in [{entries}]], {shape}, {domain})")
}

fn value(shape: &Shape, script: &Script) -> String {
    let plain = |f: &String| script.words.formula(f);
    let polynomial = |f: &String| format!("{}({})", converter(script), plain(f));
    match shape {
        Shape::Polynomial(f) => polynomial(f),
        Shape::Product(unit, factors) => {
            format!(
                "({}, [{}])",
                polynomial(unit),
                commas(factors, |(f, power)| format!("({}, {power})", polynomial(f)))
            )
        }
        Shape::Ideal(generators) => format!("[{}]", commas(generators, polynomial)),
        Shape::Matrix(rows) if needs_domain(script) => domain_matrix(rows, script),
        Shape::Matrix(rows) => format!("Matrix([{}])", commas(rows, |row| format!("[{}]", commas(row, plain)))),
        Shape::List(items) => format!("[{}]", commas(items, |item| value(item, script))),
    }
}
