//! Guesses at what a mistyped name was meant to be.

use crate::syntax::{Error, Name};

/// The candidate nearest to `typed`, if a slip of the fingers could explain the difference.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let tolerance = match typed.len() {
        0..=1 => 0,
        2..=5 => 1,
        6..=40 => 2,
        _ => return None,
    };
    // Letters that look like digits are the likeliest slip of all.
    let looks = |name: &str| name.to_lowercase().replace(['l', 'i'], "1").replace('o', "0");
    let (lowered, appearance) = (typed.to_lowercase(), looks(typed));
    let scored = candidates.into_iter().filter(|name| name.len().abs_diff(typed.len()) <= 2).map(|name| {
        let distance = if looks(name) == appearance { 0 } else { strsim::osa_distance(&lowered, &name.to_lowercase()) };
        (distance, name.bytes().next() != typed.bytes().next(), name)
    });
    scored.min().filter(|&(distance, ..)| distance <= tolerance).map(|(.., name)| name)
}

/// `error` with the nearest candidate as its hint, or else `otherwise`.
pub fn suggesting<'a>(
    error: Error,
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> Error {
    error.hint(nearest(typed, candidates).map_or(otherwise.to_owned(), |name| format!("did you mean `{name}`?")))
}

/// The two or more known names that `name` is made of.
pub fn run_together(name: &str, is_known: impl Fn(&str) -> bool) -> Option<Vec<Name>> {
    if name.len() > 64 {
        return None;
    }
    // Where the first part of each suffix ends, if that suffix splits.
    let mut ends = vec![None; name.len() + 1];
    for start in (0..name.len()).rev() {
        let last = if start == 0 { name.len() - 1 } else { name.len() };
        ends[start] = (start + 1..=last)
            .rev()
            .find(|&end| (end == name.len() || ends[end].is_some()) && is_known(&name[start..end]));
    }
    let cuts: Vec<_> = std::iter::successors(Some(0), |&start| ends[start]).collect();
    (cuts.len() > 2).then(|| cuts.windows(2).map(|cut| Name::new(&name[cut[0]..cut[1]])).collect())
}
