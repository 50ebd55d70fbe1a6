//! Lays a [`Text`] out in lines. Only a terminal wraps formulas or leaves anything out.

mod matrix;

use std::borrow::Cow;

use super::text::{Block, reads_as_words};
use super::{Role, Tagged, Text, shorten};

/// Prose is wrapped at this width even where there is more room.
pub const READABLE: usize = 100;
/// How many lines of a formula, and rows of a matrix, a terminal shows.
const TALLEST: usize = 30;

#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    /// The columns of a terminal; `None` for a pipe or a file.
    pub width: Option<usize>,
    /// Whether huge results are cut down to fit a terminal.
    pub elide: bool,
}

impl Text {
    /// Every line, the last too, ends in a newline.
    pub fn tagged(&self, layout: Layout) -> Tagged {
        self.laid_out(layout, layout.width.map_or(READABLE, |width| width.min(READABLE)))
    }

    fn laid_out(&self, layout: Layout, prose_width: usize) -> Tagged {
        let mut page =
            Page { out: Tagged::default(), width: layout.width, prose_width, elide: layout.elide, elided: false };
        self.blocks.iter().for_each(|block| page.block(block));
        if page.elided {
            page.wrapped(Role::Note, "# ", "# ", "shortened; `show _` prints it whole");
        }
        page.out
    }

    /// Whole and unwrapped, without a final newline.
    pub fn plain(&self) -> String {
        let mut text = self.laid_out(Layout::default(), usize::MAX).into_string();
        text.truncate(text.trim_end_matches('\n').len());
        text
    }
}

struct Page {
    out: Tagged,
    width: Option<usize>,
    prose_width: usize,
    elide: bool,
    elided: bool,
}

fn width_of(prose: &str) -> usize {
    prose.chars().filter(|&c| c != '`').count()
}

impl Page {
    fn block(&mut self, block: &Block) {
        match block {
            Block::Formula(formula) => self.formula(formula),
            Block::Prose(prose) => self.wrapped(Role::Plain, "", "", prose),
            Block::Heading(heading) => self.wrapped(Role::Heading, "", "", heading),
            Block::Note(note) => self.wrapped(Role::Note, "# ", "# ", note),
            Block::Verbatim(text) => _ = self.out.line(Role::Plain, text),
            Block::Table(rows) => self.table(rows),
            Block::Matrix { labels, rows } => self.matrix(labels, rows),
            Block::Grid(grid) => grid.lay_out(&mut self.out, self.width, self.elide, &mut self.elided),
            Block::Picture(plot) => plot.draw(&mut self.out, self.width.unwrap_or(usize::MAX)),
            Block::Blank => _ = self.out.line(Role::Plain, ""),
        }
    }

    /// The width to cut down to, if any.
    fn room(&self) -> Option<usize> {
        self.width.filter(|_| self.elide)
    }

    fn formula(&mut self, formula: &str) {
        let Some(width) = self.width else {
            self.out.line(Role::Math, formula);
            return;
        };
        let lines: Vec<_> = formula.lines().collect();
        let longest = self.room().map_or(usize::MAX, |width| width.max(40) * (TALLEST / 2 / lines.len().max(1)).max(3));
        for row in visible(lines.len(), if self.elide { 2 * TALLEST } else { usize::MAX }) {
            let line = row.map_or("  ...".into(), |row| shorten(lines[row], longest));
            self.elided |= row.is_none() || matches!(line, Cow::Owned(_));
            self.broken(&line, width);
        }
    }

    /// Breaks a line after operators and commas, where a statement goes on when it is typed back in.
    fn broken(&mut self, line: &str, width: usize) {
        let (mut rest, mut room) = (line, width);
        while rest.len() > room {
            let code = &rest[..rest.find('#').unwrap_or(rest.len())];
            let mut breaks = code.match_indices(' ').map(|(at, _)| at).filter(|&at| {
                at + 1 < code.trim_end().len() && [" +", " -", " *", ","].iter().any(|end| code[..at].ends_with(end))
            });
            let Some(first) = breaks.next() else { break };
            let at = breaks.take_while(|&at| at <= room).last().unwrap_or(first);
            self.out.push(Role::Math, &rest[..at]).push(Role::Math, "\n  ");
            (rest, room) = (&rest[at + 1..], width.saturating_sub(2));
        }
        self.out.line(Role::Math, rest);
    }

    /// Wraps between words, and on a terminal inside mathematics too.
    fn wrapped(&mut self, role: Role, first: &str, hanging: &str, prose: &str) {
        // In a pipe a note stays on one line, like the formula that it is about.
        let width = if role == Role::Note { self.width.unwrap_or(usize::MAX) } else { self.prose_width };
        let (mut column, mut spaced) = (width_of(first), false);
        self.inline(role, first);
        let parts: Vec<_> = prose.split('`').collect();
        for (i, part) in parts.iter().enumerate() {
            let math = i % 2 == 1;
            let part = self.room().filter(|_| math).map_or((*part).into(), |width| shorten(part, 4 * width.max(40)));
            self.elided |= matches!(part, Cow::Owned(_));
            let part = if math && reads_as_words(&part) { format!("`{part}`").into() } else { part };
            let whole = math && (self.width.is_none() || part.len() < width / 2);
            for (j, word) in part.split(|c| c == ' ' && !whole).enumerate() {
                spaced |= j > 0;
                if word.is_empty() {
                    continue;
                }
                if spaced && column + 1 + word.chars().count() >= width && column > hanging.len() {
                    self.out.line(role, "").push(role, hanging);
                    column = hanging.len();
                } else if spaced {
                    self.out.push(role, " ");
                    column += 1;
                }
                self.out.push(if math && role == Role::Plain { Role::Math } else { role }, word);
                (column, spaced) = (column + word.chars().count(), false);
            }
        }
        self.out.line(role, "");
    }

    fn inline(&mut self, role: Role, prose: &str) {
        for (i, part) in prose.split('`').enumerate() {
            self.out.push(if i % 2 == 1 { Role::Math } else { role }, part);
        }
    }

    /// The last column wraps, or moves to a line of its own where there is little room.
    fn table(&mut self, rows: &[Vec<String>]) {
        let widest = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| width_of(cell)).max();
        let widths: Vec<_> = (0..).map_while(widest).collect();
        for (last, cells) in rows.iter().filter_map(|row| row.split_last()) {
            let padded =
                cells.iter().zip(&widths).map(|(cell, width)| cell.clone() + &" ".repeat(width - width_of(cell) + 2));
            let lead = format!("  {}", padded.collect::<String>());
            let indent = width_of(&lead);
            if indent + width_of(last).min(24) >= self.prose_width {
                self.wrapped(Role::Plain, "  ", "    ", &cells.join(" "));
                self.wrapped(Role::Plain, "      ", "      ", last);
            } else {
                self.wrapped(
                    Role::Plain,
                    if last.is_empty() { lead.trim_end() } else { &lead },
                    &" ".repeat(indent),
                    last,
                );
            }
        }
    }
}

/// The rows to show out of `count`, with `None` where some are left out.
fn visible(count: usize, most: usize) -> impl Iterator<Item = Option<usize>> {
    let (head, tail) = if count <= most { (count, count) } else { (most / 2, count - 2) };
    (0..head).map(Some).chain((head < tail).then_some(None)).chain((tail..count).map(Some))
}
