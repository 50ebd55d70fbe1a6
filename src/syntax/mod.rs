//! From bytes to syntax trees: decoding, tokens, statements and the grammar.
//!
//! Statements are parsed one at a time, just before they run, because the grammar asks the session
//! what a name means: `q(r)` substitutes or multiplies according to what `q` is.

mod ast;
mod atom;
mod complaints;
mod error;
mod expression;
mod input;
mod lexer;
mod names;
mod program;
mod rings;
mod source;
mod split;
mod statement;
mod structure;
mod terms;
mod vocabulary;
mod words;

pub use ast::{
    Binder, Call, Clause, Comprehension, Conditional, Connective, Declared, Definition, Expr, Loop, Node, Operand,
    Placed, Relation, Statement, Step, Word,
};
pub use error::{Cause, Error, Result, Span};
pub use lexer::{Bracket, Kind, Token, tokens};
pub use names::{Name, greek_letter, natural_order, split_subscript};
pub use source::{Encoding, Guess, Place, Source, mended};
pub use split::{Passage, Piece, paragraphs, passages, pieces};
pub use statement::parse;
pub use terms::Terms;
pub use vocabulary::{
    Clauses, Meaning, Reach, Signature, Takes, Vocabulary, is_reserved, is_reserved_command, is_reserved_keyword,
};
