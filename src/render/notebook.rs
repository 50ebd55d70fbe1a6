//! The rich forms of a result. A notebook typesets mathematics only, and breaks no lines, so its LaTeX is one array
//! of ready-made lines.

use super::Text;
use super::latex::{array, escaped, math};
use super::text::{Block, reads_as_words};

/// In characters of input syntax.
const LINE: usize = 110;
/// Typesetting more than this would stall a browser.
pub(super) const LONGEST: usize = 20_000;
pub(super) const WIDEST: usize = 30;

impl Text {
    pub fn svg(&self) -> Option<String> {
        self.blocks.iter().find_map(|block| if let Block::Picture(plot) = block { Some(plot.svg()) } else { None })
    }

    /// `None` for what is better left as plain text.
    pub fn notebook_latex(&self) -> Option<String> {
        let mut lines = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Formula(text) | Block::Prose(text) | Block::Note(text) if text.len() > LONGEST => return None,
                Block::Matrix { rows, .. } if rows.len() > WIDEST || rows.iter().any(|row| row.len() > WIDEST) => {
                    return None;
                }
                Block::Formula(text) => lines.extend(text.lines().flat_map(formula)),
                Block::Prose(text) => lines.extend(paragraph(text, "text")),
                Block::Heading(text) => lines.extend(paragraph(text, "textbf")),
                Block::Note(text) => {
                    lines.extend(paragraph(text, "text").iter().map(|line| format!("{{\\small {line}}}")))
                }
                Block::Matrix { labels, rows } => lines.push(array(labels, rows)),
                Block::Grid(grid) => lines.extend(grid.arrays()),
                Block::Blank => lines.push(String::new()),
                Block::Verbatim(_) | Block::Table(_) | Block::Picture(_) => return None,
            }
        }
        let latex = match &lines[..] {
            [] => return None,
            [line] => line.clone(),
            _ => format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", lines.join(" \\\\\n")),
        };
        Some(format!("$\\displaystyle {}$", for_browsers(&latex))).filter(|latex| latex.len() <= 4 * LONGEST)
    }
}

/// Keeps to what both MathJax and KaTeX know, with no dollar sign that could pass for the closing one.
pub(super) fn for_browsers(latex: &str) -> String {
    const CHANGES: [(&str, &str); 6] = [
        ("\\allowbreak", ""),
        ("$<$", "<"),
        ("$>$", ">"),
        ("$|$", "|"),
        ("$\\backslash$", "\\(\\backslash\\)"),
        // The empty group keeps a line that starts with `[` from being read as a length.
        ("\n[", "\n{}["),
    ];
    CHANGES.iter().fold(latex.to_owned(), |latex, (from, to)| latex.replace(from, to))
}

/// Joins `words` into lines of about `LINE` characters, breaking only where that is `allowed` after a word.
fn fill<'a>(words: impl Iterator<Item = &'a str>, allowed: impl Fn(&str) -> bool) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() <= LINE || !allowed(line) => line.push_str(word),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

fn formula(line: &str) -> Vec<String> {
    let (code, remark) = line.split_once('#').unwrap_or((line, ""));
    let parts = fill(code.split_inclusive(' '), |line| line.trim_end().ends_with(['+', '-', '*', ',']));
    let indent = |i: usize| if i > 0 || code.starts_with(' ') { "\\quad " } else { "" };
    let mut lines: Vec<_> = parts.iter().enumerate().map(|(i, part)| indent(i).to_owned() + &math(part)).collect();
    if let Some(last) = lines.last_mut().filter(|_| !remark.is_empty()) {
        *last += &format!("\\quad{{\\small \\text{{{}}}}}", escaped(remark));
    }
    lines
}

fn paragraph(text: &str, style: &str) -> Vec<String> {
    let mut in_math = false;
    let mut part = |(i, part): (usize, &str)| {
        in_math ^= i > 0;
        match part {
            "" => String::new(),
            _ if !in_math => format!("\\{style}{{{}}}", escaped(part)),
            _ if reads_as_words(part) => format!("\\texttt{{{}}}", escaped(part)),
            _ => format!("{{{}}}", math(part)),
        }
    };
    let lines = fill(text.split_inclusive(' '), |_| true);
    lines.iter().map(|line| line.split('`').enumerate().map(&mut part).collect()).collect()
}
