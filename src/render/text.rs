//! The blocks that results are made of.

use std::borrow::Cow;
use std::sync::Arc;

use super::Picture;

/// In prose, headings, notes and table cells, backticks enclose mathematics.
#[derive(Clone, Debug)]
pub(super) enum Block {
    Formula(String),
    Prose(String),
    Heading(String),
    Note(String),
    Verbatim(String),
    Table(Vec<Vec<String>>),
    Matrix { labels: Vec<String>, rows: Vec<Vec<String>> },
    Grid(super::grid::Grid),
    Picture(Arc<dyn Picture>),
    Blank,
}

/// A result, laid out only when it is shown. Each method adds a block.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub(super) blocks: Vec<Block>,
}

impl Text {
    pub fn new() -> Text {
        Text::default()
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    fn with(mut self, block: Block) -> Text {
        self.blocks.push(block);
        self
    }

    /// Mathematics in input syntax, on one line or several.
    pub fn formula(self, formula: impl Into<String>) -> Text {
        self.with(Block::Formula(formula.into()))
    }

    /// A paragraph, in which backticks enclose mathematics.
    pub fn prose(self, prose: impl Into<String>) -> Text {
        self.with(Block::Prose(prose.into()))
    }

    pub fn heading(self, heading: impl Into<String>) -> Text {
        self.with(Block::Heading(heading.into()))
    }

    /// A remark, printed as a comment so that the value beside it can still be typed back in.
    pub fn note(self, note: impl Into<String>) -> Text {
        self.with(Block::Note(note.into()))
    }

    /// Text for another program: never wrapped, shortened or coloured.
    pub fn verbatim(self, text: impl Into<String>) -> Text {
        self.with(Block::Verbatim(text.into()))
    }

    /// Rows of prose in aligned columns.
    pub fn table(self, rows: Vec<Vec<String>>) -> Text {
        self.with(Block::Table(rows))
    }

    /// A square matrix whose rows and columns both carry `labels`, or without them a matrix of any shape.
    pub fn matrix(self, labels: Vec<String>, rows: Vec<Vec<String>>) -> Text {
        self.with(Block::Matrix { labels, rows })
    }

    /// Numbered rows of mathematics, under a name for each column.
    pub fn grid(self, names: Vec<String>, rows: Vec<Vec<String>>) -> Text {
        self.with(Block::Grid(super::grid::Grid { names, rows }))
    }

    pub fn picture(self, picture: Arc<dyn Picture>) -> Text {
        self.with(Block::Picture(picture))
    }

    pub fn blank(self) -> Text {
        self.with(Block::Blank)
    }

    pub fn append(mut self, other: Text) -> Text {
        self.blocks.extend(other.blocks);
        self
    }

    /// Puts `prefix` before the text, if it starts with a formula.
    pub fn prefixed(mut self, prefix: &str) -> Text {
        if let Some(Block::Formula(formula)) = self.blocks.first_mut() {
            formula.insert_str(0, prefix);
        }
        self
    }

    /// Cuts the text before each heading that does not start it or follow another.
    pub fn sections(self) -> Vec<Text> {
        let starts_section =
            |before: &Block, block: &Block| matches!(block, Block::Heading(_)) && !matches!(before, Block::Heading(_));
        self.blocks
            .chunk_by(|before, block| !starts_section(before, block))
            .map(|blocks| Text { blocks: blocks.to_vec() })
            .collect()
    }

    /// The value alone, without the remarks around it.
    pub fn without_notes(mut self) -> Text {
        self.blocks.retain(|block| !matches!(block, Block::Note(_)));
        self
    }
}

/// Whether quoted input, such as `over` or `use K`, would pass for English without its backticks.
pub(super) fn reads_as_words(quoted: &str) -> bool {
    let word = quoted.split(' ').next().unwrap_or_default();
    word.len() > 1 && word.bytes().all(|b| b.is_ascii_lowercase()) && crate::syntax::greek_letter(word).is_none()
}

/// `1 term`, `2 terms`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b and c`, with `last` for the "and".
pub fn enumerate(items: impl IntoIterator<Item = impl ToString>, last: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((final_item, before)) if !before.is_empty() => format!("{} {last} {final_item}", before.join(", ")),
        _ => items.concat(),
    }
}

/// The same with backticks around each item.
pub fn enumerate_quoted(items: impl IntoIterator<Item = impl std::fmt::Display>, last: &str) -> String {
    enumerate(items.into_iter().map(|item| format!("`{item}`")), last)
}

/// At most about `length` bytes of a formula: its two ends, cut between terms where that is possible.
pub fn shorten(formula: &str, length: usize) -> Cow<'_, str> {
    if formula.len() <= length {
        return formula.into();
    }
    let head = &formula[..formula.floor_char_boundary(length * 2 / 3)];
    let tail = &formula[formula.ceil_char_boundary(formula.len() - length / 4)..];
    let last_sign = head.rfind(" + ").max(head.rfind(" - "));
    let first_sign = [tail.find(" + "), tail.find(" - ")].into_iter().flatten().min();
    format!("{}...{}", &head[..last_sign.map_or(head.len(), |at| at + 3)], &tail[first_sign.unwrap_or(0)..]).into()
}
