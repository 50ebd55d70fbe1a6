//! Results as the page shows them: blocks that it lays out itself, so that they fit any screen. `web/src/protocol.ts`
//! describes their JSON.

use serde_json::{Value as Json, json};

use super::excerpt::{around, brief};
use super::latex::{array, math};
use super::notebook::{LONGEST, WIDEST, for_browsers};
use super::text::{Block, reads_as_words};
use super::{Layout, READABLE, Text, shorten};
use crate::syntax::Error;

/// The longest formula that is typeset within a sentence, in bytes.
const LONGEST_INLINE: usize = 2000;
/// Plain text past this many bytes is shortened, unless it was asked for whole.
const LONGEST_PLAIN: usize = 200_000;

#[derive(Clone, Copy)]
pub struct Style {
    /// If not, mathematics stays as it is typed, to be copied.
    pub typeset: bool,
    pub elide: bool,
}

impl Style {
    /// The text that a terminal would show.
    pub fn plain(self, text: &Text) -> String {
        let whole = text.tagged(Layout::default());
        let shown = if self.elide && whole.as_str().len() > LONGEST_PLAIN { text.tagged(self.layout()) } else { whole };
        shown.as_str().trim_end().to_owned()
    }

    pub fn blocks(self, text: &Text) -> Json {
        text.blocks.iter().filter_map(|block| self.block(block)).collect()
    }

    fn layout(self) -> Layout {
        Layout { width: Some(READABLE), elide: self.elide }
    }

    fn block(self, block: &Block) -> Option<Json> {
        let as_text = || Text { blocks: vec![block.clone()] }.tagged(self.layout()).as_str().trim_end().to_owned();
        Some(match block {
            Block::Blank => return None,
            Block::Prose(text) => json!({ "type": "prose", "runs": self.runs(text) }),
            Block::Heading(text) => json!({ "type": "heading", "runs": self.runs(text) }),
            Block::Note(text) => json!({ "type": "note", "runs": self.runs(text) }),
            Block::Table(rows) => {
                let cells = |row: &Vec<String>| row.iter().map(|cell| self.runs(cell)).collect::<Json>();
                json!({ "type": "table", "rows": rows.iter().map(cells).collect::<Json>() })
            }
            Block::Picture(picture) => json!({ "type": "picture", "svg": picture.svg() }),
            Block::Formula(text) if !self.typeset => json!({ "type": "example", "text": text.trim() }),
            Block::Formula(text) if text.len() <= LONGEST => {
                json!({ "type": "formula", "lines": text.lines().map(line).collect::<Json>() })
            }
            Block::Matrix { labels, rows } if rows.len() <= WIDEST && is_small(rows) => {
                json!({ "type": "arrays", "latex": [for_browsers(&array(labels, rows))], "text": as_text() })
            }
            Block::Grid(grid) if is_small(&grid.rows) => {
                let arrays: Json = grid.arrays().iter().map(|array| for_browsers(array)).collect();
                json!({ "type": "arrays", "latex": arrays, "text": as_text() })
            }
            _ => json!({ "type": "verbatim", "text": as_text() }),
        })
    }

    /// A sentence, in which backticks enclose mathematics.
    pub fn runs(self, sentence: &str) -> Json {
        let run = |(i, part): (usize, &str)| match part {
            _ if i % 2 == 0 => json!(part),
            _ if part.len() > LONGEST_INLINE && self.elide => json!({ "code": shorten(part, LONGEST_INLINE / 4) }),
            _ if part.len() > LONGEST_INLINE || !self.typeset || reads_as_words(part) => {
                json!({ "code": part.trim_end() })
            }
            _ => json!({ "code": part, "latex": for_browsers(&math(part)) }),
        };
        sentence.split('`').enumerate().map(run).collect()
    }
}

fn is_small(rows: &[Vec<String>]) -> bool {
    rows.iter().all(|row| row.len() <= WIDEST)
        && rows.iter().flatten().map(|entry| entry.len() + 1).sum::<usize>() <= LONGEST
}

fn line(line: &str) -> Json {
    let (code, remark) = line.split_once('#').unwrap_or((line, ""));
    json!({ "code": code.trim_end(), "latex": for_browsers(&math(code)), "remark": remark.trim() })
}

pub fn failure(error: &Error) -> Json {
    let runs = |sentence: &str| Style { typeset: false, elide: true }.runs(&brief(sentence));
    let place = error.piece.as_ref().zip(error.span).map(|(piece, span)| {
        let [before, marked, after] = around(piece, span, 70);
        let file = piece.source.path.as_ref().map(|path| format!("{}:{}", path.display(), piece.place(span).line));
        json!({ "before": before, "marked": marked, "after": after, "file": file })
    });
    json!({ "message": runs(&error.message), "hint": error.hint.as_deref().map(runs), "place": place })
}
