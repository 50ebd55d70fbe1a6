//! LaTeX for the body of a document. It needs no package, and is made from the input syntax, so
//! every kind of value has it.

use super::Text;
use super::text::{Block, reads_as_words};
use crate::syntax::{Bracket, Kind, greek_letter, split_subscript, tokens};

/// Source lines are broken past this length, far below TeX's own limit.
const LINE: usize = 90;

impl Text {
    pub fn latex(&self) -> String {
        let paragraphs = self.blocks.iter().filter_map(|block| {
            Some(match block {
                // Inline mathematics is the kind that TeX breaks across lines.
                Block::Formula(formula) => format!("${}$", Some(math(formula)).filter(|math| !math.is_empty())?),
                Block::Prose(text) => prose(text),
                Block::Heading(text) => format!("\\medskip\\noindent\\textbf{{{}}}", prose(text)),
                Block::Note(text) => format!("({})", prose(text)),
                Block::Verbatim(text) => verbatim(text),
                Block::Picture(plot) => verbatim(&Text::new().picture(plot.clone()).plain()),
                Block::Table(rows) => table(rows),
                Block::Matrix { labels, rows } => matrix(labels, rows),
                Block::Grid(grid) => grid.latex(),
                Block::Blank => return None,
            })
        });
        paragraphs.collect::<Vec<_>>().join("\n\n")
    }
}

/// Nothing inside may end the environment, and TeX's own fonts have only ASCII.
fn verbatim(text: &str) -> String {
    let text = text.replace("\\end{verbatim}", "\\end {verbatim}").replace(|c: char| !c.is_ascii(), "?");
    format!("\\begin{{verbatim}}\n{text}\n\\end{{verbatim}}")
}

fn table(rows: &[Vec<String>]) -> String {
    let row = |cells: &Vec<String>| cells.iter().map(|cell| prose(cell)).collect::<Vec<_>>().join("\\quad ");
    rows.iter().map(row).collect::<Vec<_>>().join("\n\n")
}

fn matrix(labels: &[String], rows: &[Vec<String>]) -> String {
    let spacing = if labels.len() > 8 { "\\setlength{\\arraycolsep}{2pt}" } else { "" };
    format!("\\[\\def\\arraystretch{{1.2}}{spacing}{}\\]", array(labels, rows))
}

fn bracketed(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| row.iter().map(|entry| math(entry)).collect::<Vec<_>>().join(" & ");
    let body = rows.iter().map(line).collect::<Vec<_>>().join(" \\\\\n");
    let columns = "r".repeat(rows.first().map_or(0, Vec::len).max(1));
    format!("\\left[\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\\right]")
}

pub(super) fn array(labels: &[String], rows: &[Vec<String>]) -> String {
    if labels.is_empty() {
        return bracketed(rows);
    }
    let line = |label: &str, cells: &[String]| cells.iter().fold(math(label), |line, cell| line + " & " + &math(cell));
    let body: Vec<_> = labels.iter().zip(rows).map(|(label, row)| line(label, row)).collect();
    format!(
        "\\begin{{array}}{{c|{}}}\n{} \\\\ \\hline\n{}\n\\end{{array}}",
        "r".repeat(labels.len()),
        line("", labels),
        body.join(" \\\\\n"),
    )
}

fn prose(text: &str) -> String {
    let part = |(i, part): (usize, &str)| match part {
        _ if i % 2 == 0 || math(part).is_empty() => escaped(part),
        _ if reads_as_words(part) => format!("\\texttt{{{}}}", escaped(part)),
        _ => format!("${}$", math(part)),
    };
    text.split('`').enumerate().map(part).collect()
}

pub(super) fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '<' | '>' | '|' => out.extend(['$', c, '$']),
            '^' | '~' => out.push_str(&format!("\\{c}{{}}")),
            '\\' => out.push_str("$\\backslash$"),
            '…' => out.push_str("\\dots{}"),
            _ => out.push(if c.is_ascii() && !c.is_control() { c } else { '?' }),
        }
    }
    out
}

/// Translates input syntax, token by token.
pub(super) fn math(formula: &str) -> String {
    let kept = tokens(formula).filter(|token| !matches!(token.kind, Kind::Comment | Kind::Newline));
    let all: Vec<_> = kept.map(|token| (token.kind, &formula[token.span.range()])).collect();
    match &all[..] {
        [(_, "field" | "ideal"), rest @ ..] if matches!(rest, [(Kind::Name, _), ..]) => translated(rest),
        all => translated(all),
    }
}

/// How many tokens there are before the bracket that closes the one just opened.
fn enclosed(tokens: &[(Kind, &str)]) -> Option<usize> {
    let mut depth = 1;
    tokens.iter().position(|(_, text)| {
        depth += i32::from(*text == "(") - i32::from(*text == ")");
        depth == 0
    })
}

/// A radical or a root of unity at the start of `tokens`, and how many of them it takes.
fn radical(tokens: &[(Kind, &str)]) -> Option<(String, usize)> {
    let [(Kind::Name, word @ ("sqrt" | "cbrt" | "root" | "zeta")), (_, "("), rest @ ..] = tokens else { return None };
    let inside = &rest[..enclosed(rest)?];
    let latex = match (*word, inside) {
        ("sqrt", _) => format!("\\sqrt{{{}}}", translated(inside)),
        ("cbrt", _) => format!("\\sqrt[3]{{{}}}", translated(inside)),
        ("root", [radicand @ .., (Kind::Comma, _), (Kind::Integer, n)]) => {
            format!("\\sqrt[{n}]{{{}}}", translated(radicand))
        }
        ("zeta", [(Kind::Integer, n)]) => return Some((format!("\\zeta_{{{n}}}"), 4)),
        _ => return None,
    };
    let has_power = rest.get(inside.len() + 1).is_some_and(|(kind, _)| *kind == Kind::Caret);
    Some((if has_power { format!("({latex})") } else { latex }, inside.len() + 3))
}

/// A bracketed sum, or a product of numbers and powers of names, at the start of `tokens`: what it holds, and how many
/// tokens it takes.
fn operand<'a, 'b>(tokens: &'a [(Kind, &'b str)], is_product: bool) -> Option<(&'a [(Kind, &'b str)], usize)> {
    if let [(_, "("), rest @ ..] = tokens {
        return enclosed(rest).map(|length| (&rest[..length], length + 2));
    }
    let is_part = |(kind, _): &&(Kind, &str)| {
        matches!(kind, Kind::Name | Kind::Integer | Kind::Caret) || is_product && *kind == Kind::Times
    };
    let mut length = tokens.iter().take_while(is_part).count();
    // Two names in a row are words, and not a product.
    length = (1..length)
        .find(|i| tokens[*i].0 == Kind::Name && !matches!(tokens[i - 1].0, Kind::Times | Kind::Caret))
        .unwrap_or(length);
    (length > 0).then(|| (&tokens[..length], length))
}

/// A rational function at the start of `tokens`, and how many of them it takes.
fn rational_function(tokens: &[(Kind, &str)]) -> Option<(String, usize)> {
    let (above, used) = operand(tokens, true)?;
    let [(Kind::Divide, _), rest @ ..] = &tokens[used..] else { return None };
    let (below, more) = operand(rest, false).filter(|(below, _)| below.iter().any(|(kind, _)| *kind == Kind::Name))?;
    Some((format!("\\frac{{{}}}{{{}}}", translated(above), translated(below)), used + 1 + more))
}

fn translated(mut rest: &[(Kind, &str)]) -> String {
    let (mut out, mut line_start) = (String::new(), 0);
    let mut starts_term = true;
    while !rest.is_empty() {
        let (latex, used) = match rest {
            _ if let Some(found) = starts_term.then(|| rational_function(rest)).flatten() => found,
            _ if let Some(found) = radical(rest) => found,
            [
                (Kind::Caret, _),
                (_, "("),
                (Kind::Integer, above),
                (Kind::Divide, _),
                (Kind::Integer, below),
                (_, ")"),
                ..,
            ] => (format!("^{{{above}/{below}}}"), 6),
            [(Kind::Integer, above), (Kind::Divide, _), (Kind::Integer, below), ..] => {
                (format!("\\frac{{{above}}}{{{below}}}"), 3)
            }
            [(_, "GF"), (_, "("), (Kind::Integer, size), (_, ")"), ..] => (format!("\\mathbf{{F}}_{{{size}}}"), 4),
            // The empty group keeps a second exponent legal.
            [(Kind::Caret, _), (Kind::Integer, power), (Kind::Caret, _), ..] => (format!("^{{{power}}}{{}}"), 2),
            [(Kind::Caret, _), (Kind::Integer, power), ..] => (format!("^{{{power}}}"), 2),
            [(Kind::Caret, _), (Kind::Name, power), ..] => (format!("^{{{}}}{{}}", name(power)), 2),
            [(Kind::Minus, _), (_, ">"), ..] => (" \\mapsto ".into(), 2),
            [(Kind::Minus, _), (Kind::Integer, "1"), (Kind::Times, _), (Kind::Name | Kind::Open(_), _), ..] => {
                ("-".into(), 3)
            }
            [(Kind::Name, word), (Kind::Times, _), (Kind::Name, _), ..] if name(word).starts_with("\\mathrm") => {
                (name(word) + "\\,", 2)
            }
            [(Kind::Times, _), (Kind::Integer, _), ..] => (" \\cdot ".into(), 1),
            [(_, "order"), (Kind::Name, order), ..] => (format!("\\quad(\\textrm{{{}}})", escaped(order)), 2),
            [(kind, text), ..] => (token(*kind, text), 1),
            [] => break,
        };
        out.push_str(&latex);
        starts_term = matches!(
            rest[used - 1].0,
            Kind::Plus | Kind::Minus | Kind::Comma | Kind::Assign | Kind::Equal | Kind::Open(_)
        );
        rest = &rest[used..];
        if out.len() - line_start > LINE && out.ends_with(' ') {
            out.pop();
            out.push('\n');
            line_start = out.len();
        }
    }
    out.trim().to_owned()
}

fn token(kind: Kind, text: &str) -> String {
    match kind {
        Kind::Name => name(text),
        Kind::Plus => " + ".into(),
        Kind::Minus => " - ".into(),
        Kind::Assign | Kind::Equal => " = ".into(),
        Kind::Unequal => " \\ne ".into(),
        Kind::AtMost => " \\le ".into(),
        Kind::AtLeast => " \\ge ".into(),
        Kind::Times => " ".into(),
        Kind::Caret => "\\hat{\\ }".into(),
        Kind::Comma => ",\\allowbreak ".into(),
        Kind::Open(Bracket::Angle) => "\\langle ".into(),
        Kind::Close(Bracket::Angle) => " \\rangle".into(),
        _ if text.bytes().all(|b| b.is_ascii_digit() || b"()[]/.".contains(&b)) => text.into(),
        _ => format!("\\textrm{{{}}}", escaped(text)),
    }
}

fn name(text: &str) -> String {
    let (stem, index) = match text.split_once('_') {
        Some((stem, index)) if stem.len() == 1 && index.len() == 1 => (stem, index),
        _ => split_subscript(text),
    };
    // Only a whole name is a word: `in1` and `Q1` are indeterminates.
    let stem = match text {
        "in" => " \\subseteq ".into(),
        "over" | "mod" | "using" => format!("\\ \\textrm{{{stem}}}\\ "),
        "gcd" | "dim" | "det" | "cos" | "sin" | "tan" => format!("\\{stem}"),
        "Q" => "\\mathbf{Q}".into(),
        _ if greek_letter(stem).is_some() => format!("{{\\{stem}}}"),
        _ if stem.len() == 1 => escaped(stem),
        _ => format!("\\mathrm{{{}}}", escaped(stem)),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{}}}", escaped(index)) }
}
