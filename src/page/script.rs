//! Cuts a script into the narration and the statements that the page shows and runs one by one.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use crate::session::{is_complete, is_language_word};
use crate::syntax::{Kind, Passage, Source, paragraphs, passages, tokens};

/// A longer statement is not coloured, in bytes.
const LONGEST_COLOURED: usize = 4000;

pub fn split(text: &str) -> Json {
    let source = Arc::new(Source::new(text));
    let (mut steps, mut comments) = (Vec::new(), Vec::new());
    for passage in passages(&source) {
        if let Passage::Comment(comment) = passage {
            comments.push(comment);
            continue;
        }
        steps.extend(narration(&std::mem::take(&mut comments)));
        if let Passage::Statement(piece) = passage {
            let text = source.slice(piece.with_comment());
            steps.push(json!({ "statement": text, "follows": piece.follows_statement, "colours": coloured(text) }));
        }
    }
    steps.extend(narration(&comments));
    json!({ "steps": steps, "complete": is_complete(text) })
}

fn narration(comments: &[&str]) -> Vec<Json> {
    paragraphs(comments).iter().map(|lines| json!({ "narration": lines.join("\n") })).collect()
}

/// Pairs of a class and a text, which together spell the statement.
fn coloured(text: &str) -> Vec<[&str; 2]> {
    let (mut parts, mut done) = (Vec::new(), 0);
    for token in tokens(text).take_while(|_| text.len() <= LONGEST_COLOURED) {
        let shown = &text[token.span.range()];
        let class = match token.kind {
            Kind::Integer | Kind::Decimal | Kind::Vulgar | Kind::Raised => "number",
            Kind::Name if is_language_word(shown) => "word",
            Kind::Quoted => "quoted",
            Kind::Comment => "comment",
            _ => continue,
        };
        parts.extend([["", &text[done..token.span.start()]], [class, shown]]);
        done = token.span.end();
    }
    parts.push(["", &text[done..]]);
    parts
}
