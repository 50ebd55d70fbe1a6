//! Numbered rows of values under named columns: a table where that fits, else `name = value` row by row.

use super::latex::math;
use super::{Role, Tagged, shorten};

/// The width to fit where there is no terminal.
const PAGE: usize = 120;
/// How many characters fit a typeset line, and how many rows a page.
const TYPESET_WIDTH: usize = 90;
const TYPESET_ROWS: usize = 40;
/// About how many lines a terminal shows.
const TALLEST: usize = 60;

#[derive(Clone, Debug)]
pub struct Grid {
    pub names: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    /// With a place for the sign, where any cell of the column has one.
    fn columns(&self) -> Vec<Vec<String>> {
        let column = |(j, name): (usize, &String)| {
            let is_signed = self.rows.iter().any(|row| row[j].starts_with('-'));
            let cells = std::iter::once(name).chain(self.rows.iter().map(|row| &row[j]));
            cells
                .map(|cell| if is_signed && !cell.starts_with('-') { format!(" {cell}") } else { cell.clone() })
                .collect()
        };
        self.names.iter().enumerate().map(column).collect()
    }

    fn equations(&self, row: &[String]) -> Vec<String> {
        self.names.iter().zip(row).map(|(name, cell)| format!("{name} = {cell}")).collect()
    }

    /// Sets `elided` if anything is left out, which happens only on a terminal, if that is allowed.
    pub fn lay_out(&self, out: &mut Tagged, width: Option<usize>, may_elide: bool, elided: &mut bool) {
        let may_elide = may_elide && width.is_some();
        let (columns, margin) = (self.columns(), self.rows.len().to_string().len());
        let widths: Vec<_> = columns.iter().map(|cells| cells.iter().map(String::len).max().unwrap_or(0)).collect();
        let room = width.unwrap_or(PAGE).saturating_sub(margin + 2);
        let is_table = widths.iter().map(|width| width + 2).sum::<usize>() <= room + 2;
        let aligned = |i: usize| {
            let cells = columns
                .iter()
                .zip(&widths)
                .map(|(cells, width)| cells[i].clone() + &" ".repeat(width + 2 - cells[i].len()));
            cells.collect::<String>().trim_end().to_owned()
        };
        if is_table {
            out.line(Role::Note, &format!("{:margin$}  {}", "#", aligned(0)));
        }
        let mut lines_used = 0;
        for (i, row) in self.rows.iter().enumerate() {
            if may_elide && lines_used >= TALLEST && i + 1 < self.rows.len() {
                if i + 2 == self.rows.len() {
                    *elided = true;
                    out.line(Role::Note, "...");
                }
                continue;
            }
            let lines = if is_table { vec![aligned(i + 1)] } else { packed(self.equations(row), room) };
            for (j, line) in lines.iter().enumerate() {
                let shown = shorten(line, if may_elide { 15 * room.max(40) } else { usize::MAX });
                *elided |= shown.len() != line.len();
                let number = if j == 0 { (i + 1).to_string() } else { String::new() };
                out.push(Role::Note, &format!("{number:>margin$}  ")).line(Role::Math, &shown);
                lines_used += shown.len().div_ceil(room.max(1));
            }
        }
    }

    /// Arrays of mathematics, each short enough for a page.
    pub fn arrays(&self) -> Vec<String> {
        let is_table =
            self.rows.iter().all(|row| row.iter().map(|cell| cell.len() + 2).sum::<usize>() <= TYPESET_WIDTH);
        let cells = |row: &[String]| row.iter().map(|cell| math(cell)).collect::<Vec<_>>().join(" & ");
        let numbered = |(i, row): (usize, &Vec<String>)| -> Vec<String> {
            if is_table {
                return vec![format!("{} & {}", i + 1, cells(row))];
            }
            let lines = packed(self.equations(row), TYPESET_WIDTH).into_iter().enumerate();
            lines
                .map(|(j, line)| {
                    format!("{} & {}", if j == 0 { (i + 1).to_string() } else { "{}".into() }, math(&line))
                })
                .collect()
        };
        let opening = match is_table {
            true => format!("{{r|{}}}\n & {} \\\\ \\hline", "r".repeat(self.names.len()), cells(&self.names)),
            false => "{r|l}".to_owned(),
        };
        let lines: Vec<_> = self.rows.iter().enumerate().flat_map(numbered).collect();
        let array = |lines: &[String]| format!("\\begin{{array}}{opening}\n{}\n\\end{{array}}", lines.join(" \\\\\n"));
        lines.chunks(TYPESET_ROWS).map(array).collect()
    }

    pub fn latex(&self) -> String {
        self.arrays().iter().map(|array| format!("\\[{array}\\]")).collect::<Vec<_>>().join("\n")
    }
}

/// Joins the items by commas, into lines no longer than `room` where that can be done.
fn packed(items: Vec<String>, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() + 3 <= room => *line += &format!(", {item}"),
            Some(line) => {
                line.push(',');
                lines.push(item);
            }
            None => lines.push(item),
        }
    }
    lines
}
