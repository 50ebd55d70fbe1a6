//! A lattice as SVG.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{Lattice, Node};
use crate::render::svg::{escaped, opening};

const LABEL_SIZE: f64 = 19.0;
const CAPTION_SIZE: f64 = 13.0;
/// Between the boxes of a row, and around the picture.
const GAP: f64 = 22.0;
const NORMAL: &str = "fill=\"#dcecf7\" stroke=\"#0072b2\" stroke-width=\"2\"";
const OTHER: &str = "fill=\"white\" stroke=\"#999\"";

type Point = [f64; 2];

fn text([x, y]: Point, size: f64, attributes: &str, text: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size}\"{attributes}>{}</text>\n",
        y + 0.35 * size,
        escaped(text)
    )
}

fn rectangle([x, y]: Point, [width, height]: Point, paint: &str) -> String {
    let (left, top) = (x - width / 2.0, y - height / 2.0);
    format!("<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height}\" rx=\"7\" {paint}/>\n")
}

/// A generous guess, as the font is the viewer's.
fn length(text: &str, size: f64) -> f64 {
    let narrow = text.chars().filter(|c| " (),⟨⟩il⁰¹²³⁴⁵⁶⁷⁸⁹⁻".contains(*c)).count();
    size * (0.66 * text.width() as f64 - 0.26 * narrow as f64)
}

fn extent(node: &Node, height: f64) -> Point {
    [length(&node.label, LABEL_SIZE).max(length(&node.caption, CAPTION_SIZE)).max(height - 20.0) + 20.0, height]
}

/// The place on a line for its number: near the middle, but away from other lines and numbers.
fn clear_spot(line: [Point; 2], lines: &[[Point; 2]], taken: &[Point]) -> Point {
    let at = |[a, b]: [Point; 2], t: f64| [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
    let distance = |p: Point, q: Point| (p[0] - q[0]).hypot(p[1] - q[1]);
    let to_line = |p: Point, [a, b]: [Point; 2]| {
        let along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / distance(a, b).powi(2);
        distance(p, at([a, b], along.clamp(0.0, 1.0)))
    };
    let room = |t: &f64| {
        let others = lines.iter().filter(|other| **other != line).map(|other| to_line(at(line, *t), *other));
        others.chain(taken.iter().map(|spot| distance(at(line, *t), *spot) - 8.0)).fold(13.0, f64::min)
    };
    // Of equally good places the last is taken.
    let places = [0.2, 0.8, 0.27, 0.73, 0.35, 0.65, 0.42, 0.58, 0.5].map(|t| (room(&t), t));
    at(line, places.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.5, |(_, t)| t))
}

pub fn draw(lattice: &Lattice) -> String {
    let (nodes, has_captions) = (&lattice.nodes, lattice.nodes.iter().any(|node| !node.caption.is_empty()));
    let tall = if has_captions { 50.0 } else { 34.0 };
    let row_width = |row: &Vec<usize>| {
        row.len() as f64 * row.iter().map(|node| extent(&nodes[*node], tall)[0] + GAP).fold(0.0, f64::max)
    };
    let least = length(&lattice.title, 18.0).max(length(&lattice.legend, 14.0) + 40.0).max(440.0);
    let inner = lattice.rows.iter().map(row_width).fold(least, f64::max).ceil();
    let step = (tall + (inner / 13.0).clamp(62.0, 240.0)).round();
    let (width, height) = (inner + 2.0 * GAP, 104.0 + tall + step * (lattice.rows.len() - 1) as f64);
    let centre = |(depth, across): (usize, f64)| [GAP + inner * across, 56.0 + tall / 2.0 + step * depth as f64];
    let centres: Vec<_> = lattice.places().into_iter().map(centre).collect();
    let mut svg = opening(&lattice.title, [width, height], "text-anchor=\"middle\"");
    svg += &text([width / 2.0, 26.0], 18.0, "", &lattice.title);
    let ends = |edge: &super::Edge| {
        let (upper, lower) = (centres[edge.upper], centres[edge.lower]);
        [[upper[0], upper[1] + tall / 2.0], [lower[0], lower[1] - tall / 2.0]]
    };
    let lines: Vec<_> = lattice.edges.iter().map(ends).collect();
    for [[x, y], [u, v]] in &lines {
        _ = writeln!(svg, "<path d=\"M{x:.1} {y:.1}L{u:.1} {v:.1}\" stroke=\"#666\" stroke-width=\"1.4\"/>");
    }
    let mut spots = Vec::new();
    for (edge, line) in lattice.edges.iter().zip(&lines) {
        let [x, y] =
            clear_spot(*line, if lines.len() <= 400 { &lines } else { &[] }, &spots[spots.len().saturating_sub(400)..]);
        _ = writeln!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"9\" fill=\"white\"/>");
        svg += &text([x, y], 15.0, " fill=\"#b04a00\"", &lattice.degree(edge).to_string());
        spots.push([x, y]);
    }
    for (node, [x, y]) in nodes.iter().zip(centres) {
        svg += &rectangle([x, y], extent(node, tall), if node.is_normal { NORMAL } else { OTHER });
        svg += &text([x, if node.caption.is_empty() { y } else { y - 9.0 }], LABEL_SIZE, "", &node.label);
        if !node.caption.is_empty() {
            svg += &text([x, y + 13.0], CAPTION_SIZE, " fill=\"#555\"", &node.caption);
        }
    }
    svg += &rectangle([GAP + 14.0, height - 22.0], [28.0, 16.0], NORMAL);
    svg + &text([GAP + 36.0, height - 22.0], 14.0, " text-anchor=\"start\"", &lattice.legend) + "</svg>\n"
}
