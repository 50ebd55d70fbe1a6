//! SymPy: a polynomial is a `Poly` over the domain `K`.

use num_traits::Zero;

use super::{Script, Shape, commas};

pub fn lines(script: &Script) -> Vec<String> {
    let Script { characteristic: p, field_name: k, .. } = script;
    let variables = script.variables.join(", ");
    let symbols: Vec<_> = script.extension.iter().map(|(t, _)| t).chain(&script.variables).cloned().collect();
    let mut lines = vec![
        "from sympy import GF, QQ, Matrix, Poly, Rational, symbols".to_owned(),
        format!("{} = symbols(\"{}\")", symbols.join(", "), symbols.join(" ")),
    ];
    let mut conversion = format!("Poly(f_in, {variables}, domain={k})");
    match &script.extension {
        None if p.is_zero() => lines.push(format!("{k} = QQ")),
        None => lines.push(format!("{k} = GF({p})")),
        Some((t, minimal)) if p.is_zero() => {
            lines.push(format!("{k}_minpoly = Poly({minimal}, {t}, domain=QQ)"));
            lines.push(format!("{k} = QQ.alg_field_from_poly({k}_minpoly, alias=\"{t}\")"));
            // SymPy's own conversion would look for each coefficient numerically.
            let coefficient = format!("{k}(Poly(c_in, {t}).rem({k}_minpoly).all_coeffs())");
            conversion = format!(
                "Poly({{m_in: {coefficient} for m_in, c_in in Poly(f_in, {variables}).terms()}}, {variables}, domain={k})"
            );
        }
        Some((t, minimal)) => {
            lines.push("from sympy.polys.agca.extensions import FiniteExtension".to_owned());
            lines.push(format!("{k} = FiniteExtension(Poly({minimal}, {t}, domain=GF({p})))"));
        }
    }
    lines.push(format!("over_{k} = lambda f_in: {conversion}"));
    lines.extend(script.generators.iter().map(|(name, value)| format!("{name} = {value}")));
    lines.extend(script.value.iter().map(|(name, shape)| format!("{name} = {}", value(shape, script))));
    lines
}

fn value(shape: &Shape, script: &Script) -> String {
    let plain = |f: &String| script.words.formula(f);
    let polynomial = |f: &String| format!("over_{}({})", script.field_name, plain(f));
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
        Shape::Matrix(rows) => format!("Matrix([{}])", commas(rows, |row| format!("[{}]", commas(row, plain)))),
        Shape::List(items) => format!("[{}]", commas(items, |item| value(item, script))),
    }
}
