//! Text tagged by role, which a front end colours as it likes.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// Input syntax, which the lexer can highlight.
    Math,
    Heading,
    Note,
    Prompt,
    Error,
    Hint,
    /// One of the sets of points in a plot.
    Series(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Tagged {
    text: String,
    /// Each run's role and end.
    runs: Vec<(Role, usize)>,
}

impl Tagged {
    pub fn push(&mut self, role: Role, text: &str) -> &mut Tagged {
        self.text.push_str(text);
        match self.runs.last_mut() {
            Some((last, end)) if *last == role => *end = self.text.len(),
            _ => self.runs.push((role, self.text.len())),
        }
        self
    }

    pub fn line(&mut self, role: Role, text: &str) -> &mut Tagged {
        self.push(role, text).push(Role::Plain, "\n")
    }

    pub fn runs(&self) -> impl Iterator<Item = (Role, &str)> {
        let mut start = 0;
        self.runs.iter().map(move |&(role, end)| (role, &self.text[std::mem::replace(&mut start, end)..end]))
    }

    pub fn into_string(self) -> String {
        self.text
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Tagged {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}
