//! PARI/GP: a number field's elements are `Mod(…, K)`, and a finite field's come from `ffgen`.

use num_traits::Zero;

use super::gp_sums::Sums;
use super::{Script, Shape, commas};

/// From about this degree, or this many characters, a value may by itself fill the 8 MB of stack that gp starts with.
const LARGE: u64 = 100_000;

pub fn lines(script: &Script) -> Vec<String> {
    let Script { characteristic: p, variables, field_name: k, .. } = script;
    let mut lines = vec![variables.iter().map(|name| format!("{name} = '{name};")).collect::<Vec<_>>().join(" ")];
    // Coefficients must be in variables of lower priority than every indeterminate.
    let lowest = match &variables[..] {
        [only] => only.clone(),
        _ => format!("variables({})[{}]", variables.join(" + "), variables.len()),
    };
    // Multiplying by the field's 1 tells gp where a polynomial with rational coefficients lives.
    let one = match &script.extension {
        extension if !script.parameters.is_empty() => {
            let (letters, mut above) = (extension.iter().map(|(t, _)| t).chain(&script.parameters), &lowest);
            let lowered =
                letters.map(|name| format!("{name} = varlower(\"{name}\", {});", std::mem::replace(&mut above, name)));
            lines.push(lowered.collect::<Vec<_>>().join(" "));
            let unit = if p.is_zero() { "1".to_owned() } else { format!("Mod(1, {p})") };
            match extension {
                Some((t, minimal)) => {
                    lines.push(format!("{k} = {unit} * ({minimal}); {t} = Mod({unit} * {t}, {k});"));
                    Some(format!("Mod({unit}, {k})"))
                }
                None => (!p.is_zero()).then_some(unit),
            }
        }
        None if p.is_zero() => None,
        None => Some(format!("Mod(1, {p})")),
        Some((t, minimal)) if p.is_zero() => {
            lines.push(format!("{t} = varlower(\"{t}\", {lowest}); {k} = {minimal}; {t} = Mod({t}, {k});"));
            Some(format!("Mod(1, {k})"))
        }
        Some((t, minimal)) => {
            lines.push(format!("{t} = '{t}; {k} = Mod(1, {p}) * ({minimal}); {t} = ffgen({k}, '{t});"));
            Some(format!("{t}^0"))
        }
    };
    let placed = |formula: &str| one.as_ref().map_or_else(|| formula.to_owned(), |one| format!("{one} * ({formula})"));
    lines.extend(script.generators.iter().map(|(name, value)| format!("{name} = {};", placed(value))));
    let sums = Sums::new(script);
    let polynomial = |f: &String| placed(&sums.formula(f));
    let assignment = script.value.as_ref().map(|(name, shape)| format!("{name} = {};", value(shape, &polynomial)));
    lines.extend(sums.lines().into_iter().chain(assignment));
    if script.degree > LARGE || lines.iter().map(|line| line.len() as u64).sum::<u64>() > LARGE {
        lines.insert(0, "\\\\ If the PARI stack overflows, enter default(parisizemax, 10^9) first.".to_owned());
    }
    lines
}

fn value(shape: &Shape, polynomial: &dyn Fn(&String) -> String) -> String {
    let matrix = |rows: Vec<String>| format!("Mat([{}])", rows.join("; "));
    match shape {
        Shape::Polynomial(f) => polynomial(f),
        Shape::Product(unit, factors) => {
            let unit = (unit != "1" || factors.is_empty()).then(|| (unit.clone(), 1));
            matrix(unit.iter().chain(factors).map(|(f, power)| format!("{}, {power}", polynomial(f))).collect())
        }
        Shape::Ideal(generators) => format!("[{}]", commas(generators, polynomial)),
        Shape::Matrix(rows) => matrix(rows.iter().map(|row| commas(row, polynomial)).collect()),
        Shape::List(items) => format!("[{}]", commas(items, |item| value(item, polynomial))),
    }
}
