//! Writes an SVG picture. It carries a checksum, which tells a later `plot` whether anyone has edited it since.

use super::{expanded, write_file};
use crate::syntax::{Error, Result};

/// An attribute of the `svg` element, up to its value.
const SEAL: &str = " data-adjoin-checksum=\"";
/// No picture of ours is longer, in bytes.
const LONGEST: u64 = 1 << 28;

/// Replaces an earlier picture unasked, unless it was edited.
pub fn write_picture(typed: &str, svg: &str, overwrite: bool) -> Result<()> {
    let path = expanded(typed);
    let is_readable = !overwrite && path.metadata().is_ok_and(|file| file.is_file() && file.len() <= LONGEST);
    let bytes = is_readable.then(|| std::fs::read(&path).ok()).flatten().unwrap_or_default();
    // Version control may have changed the line ends.
    let earlier = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
    let is_untouched = match unsealed(&earlier) {
        Some(picture) if sealed(&picture) == earlier => true,
        Some(_) => {
            let error = Error::new(format!("{typed} already exists, and has been edited since it was drawn"));
            return Err(error.hint("choose another name, or add `overwrite` to replace it"));
        }
        None => is_plain_plot(&earlier),
    };
    write_file(typed, &sealed(svg), overwrite || is_untouched)
}

fn sealed(svg: &str) -> String {
    let tag_end = svg.find("<svg").and_then(|start| Some(start + svg[start..].find('>')?));
    let (opening, rest) = svg.split_at(tag_end.expect("a picture has an `svg` element"));
    format!("{opening}{SEAL}{:016x}\"{rest}", checksum(svg))
}

fn unsealed(svg: &str) -> Option<String> {
    let (opening, rest) = svg.split_once(SEAL)?;
    Some(opening.to_owned() + rest.split_once('"')?.1)
}

/// FNV-1a. Files keep it, so it can never change, which the standard library does not promise of its hashes.
fn checksum(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// The first release wrote no checksum, so its plots are known by their layout, which drawing programs do not keep.
fn is_plain_plot(svg: &str) -> bool {
    const OPENING: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"adjoin-plot\" width=\"640\"";
    const ELEMENTS: [&str; 5] = ["<title>", "<rect width=\"100%\"", "<text x=", "<path d=", "<circle cx="];
    let is_element = |line: &str| ELEMENTS.iter().any(|start| line.starts_with(start));
    let body = svg.strip_prefix(OPENING).and_then(|rest| rest.strip_suffix("</svg>\n"));
    body.is_some_and(|body| body.lines().skip(1).all(is_element))
}
