//! A matrix as a list of rows in aligned columns, with any labels in comments.

use std::borrow::Cow;

use super::{Page, TALLEST, visible};
use crate::render::{Role, shorten};

/// No terminal shortens an entry of this length.
const SHORT: usize = 12;
/// The brackets around a row, and what stands between it and its label.
const BRACKETS: usize = 4;
const BEFORE_LABEL: usize = 4;

/// The columns that are shown.
struct Columns {
    widths: Vec<usize>,
    comma: &'static str,
}

impl Columns {
    fn length(&self) -> usize {
        (self.widths.iter().sum::<usize>() + self.comma.len() * self.widths.len()).saturating_sub(self.comma.len())
    }

    /// Gives up the room for whole labels first, then the spaces and the room for the labels' factors, then columns.
    fn fitted(entries: Vec<usize>, labels: &[String], room: usize) -> Columns {
        let widened = |comma: &'static str, needs: &dyn Fn(&str) -> usize| {
            let width = |(j, &width): (usize, &usize)| width.max(labels.get(j).map_or(0, |label| needs(label)));
            Columns { widths: entries.iter().enumerate().map(width).collect(), comma }
        };
        let longest_factor = |label: &str| label.split_inclusive('*').map(str::len).max().unwrap_or(0);
        let mut choices = [
            widened(", ", &str::len),
            widened(", ", &|label| longest_factor(label).saturating_sub(1)),
            widened(",", &longest_factor),
            widened(", ", &|_| 0),
            widened(",", &|_| 0),
        ]
        .into_iter();
        choices.find(|columns| columns.length() <= room).unwrap_or_else(|| {
            let mut columns = Columns { widths: entries, comma: "," };
            while columns.widths.len() > 1 && columns.length() + ", ...".len() > room {
                columns.widths.pop();
            }
            columns
        })
    }

    /// Each label ends where its column does, on the first line that has room for it. Products are stacked, a factor
    /// to a line, if that keeps them within their columns.
    fn headings(&self, labels: &[String]) -> Vec<String> {
        let columns = || labels.iter().zip(self.widths.iter().copied());
        let fits = |part: &str, width: usize| part.len() < width + self.comma.len();
        let stacks = !columns().all(|(label, width)| fits(label, width))
            && columns().all(|(label, width)| label.split_inclusive('*').all(|factor| fits(factor, width)));
        let (mut lines, mut end) = (Vec::<String>::new(), "[[".len());
        for (label, width) in columns() {
            end += width;
            for part in label.split_inclusive(|c| stacks && c == '*') {
                let start = end.saturating_sub(part.len()).max("# ".len());
                let free = lines.iter().position(|line| line.len() < start).unwrap_or(lines.len());
                if free == lines.len() {
                    lines.push("#".to_owned());
                }
                lines[free] = lines[free].clone() + &" ".repeat(start - lines[free].len()) + part;
            }
            end += self.comma.len();
        }
        lines
    }
}

impl Page {
    pub(super) fn matrix(&mut self, labels: &[String], rows: &[Vec<String>]) {
        let count = rows.first().map_or(0, Vec::len);
        let shown: Vec<_> = visible(rows.len(), self.room().map_or(usize::MAX, |_| TALLEST)).collect();
        let longest = self.room().filter(|_| !labels.is_empty()).map_or(usize::MAX, |width| (width / 4).max(SHORT));
        let entry =
            |row: Option<usize>, column: usize| row.map_or("...".into(), |row| shorten(&rows[row][column], longest));
        let widest = |column: usize| shown.iter().map(|&row| entry(row, column).len()).max().unwrap_or(0);
        let whole = Columns { widths: (0..count).map(widest).collect(), comma: ", " };
        let margin = BRACKETS + labels.iter().map(|label| BEFORE_LABEL + label.len()).max().unwrap_or(0);
        let too_wide = self.width.is_some_and(|width| margin + whole.length() > width);
        // Long entries, such as polynomials, are better wrapped than cut to fit columns.
        if rows.is_empty() || (labels.is_empty() && too_wide && whole.widths.iter().any(|&width| width > SHORT)) {
            let rows: Vec<_> = rows.iter().map(|row| format!("[{}]", row.join(", "))).collect();
            return self.formula(&format!("[{}]", rows.join(",\n ")));
        }
        let room = self.room().map_or(usize::MAX, |room| room.saturating_sub(margin));
        let columns = Columns::fitted(whole.widths, labels, room);
        for heading in columns.headings(labels) {
            self.out.line(Role::Note, &heading);
        }
        let more = if columns.widths.len() < count { ", ..." } else { "" };
        for (i, &row) in shown.iter().enumerate() {
            let entries: Vec<_> = (0..columns.widths.len()).map(|column| entry(row, column)).collect();
            self.elided |=
                row.is_none() || !more.is_empty() || entries.iter().any(|entry| matches!(entry, Cow::Owned(_)));
            let cells = entries.iter().zip(&columns.widths);
            let cells: Vec<_> = cells.map(|(entry, &width)| " ".repeat(width - entry.len()) + entry).collect();
            let (open, close) = (if i == 0 { '[' } else { ' ' }, if i + 1 == shown.len() { ']' } else { ',' });
            self.out.push(Role::Math, &format!("{open}[{}{more}]{close}", cells.join(columns.comma)));
            let label = row.and_then(|row| labels.get(row));
            self.out.line(Role::Note, &label.map_or(String::new(), |label| format!("  # {label}")));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::render::{Layout, Text};

    fn shown(labels: &[&str], rows: &[&[&str]], width: Option<usize>) -> String {
        let strings = |items: &[&str]| items.iter().map(|item| item.to_string()).collect::<Vec<_>>();
        let text = Text::new().matrix(strings(labels), rows.iter().map(|row| strings(row)).collect());
        text.tagged(Layout { width, elide: true }).to_string()
    }

    #[test]
    fn a_matrix_without_labels_is_a_plain_list_of_rows() {
        assert_eq!(
            shown(&[], &[&["1", "y + 1", "0"], &["-2", "3", "x"]], None),
            "[[ 1, y + 1, 0],\n [-2,     3, x]]\n"
        );
        assert_eq!(shown(&[], &[], None), "[]\n");
        let long = "y^3 + y^2 + y + 1";
        assert_eq!(shown(&[], &[&[long, long]], Some(30)), "[[y^3 + y^2 + y + 1, y^3 +\n  y^2 + y + 1]]\n");
    }

    #[test]
    fn labels_that_do_not_fit_side_by_side_are_stacked_or_staggered() {
        let row: &[&str] = &["-1", "-2", "-3", "-4"];
        let page = shown(&["1", "x1", "x2", "x1*x2"], &[row; 4], Some(28));
        assert!(page.starts_with("#  1  x1  x2 x1*\n#             x2\n[[-1, -2, -3, -4],  # 1\n"), "{page}");
        let page = shown(&["1", "y", "y^100", "y^101"], &[row; 4], Some(27));
        assert!(page.starts_with("#  1   y   y^101\n#      y^100\n[[-1, -2, -3, -4],  # 1\n"), "{page}");
    }
}
