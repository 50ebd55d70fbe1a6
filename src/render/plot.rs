//! Points of the complex plane, drawn in characters or as SVG.

use std::collections::HashMap;

use super::chart::{ALERT_COLOUR, Frame, Scale, colour, draw_cells, opening, rough_label, text};
use super::{Picture, Role, Tagged, shorten};
use crate::complex::Complex;

const MARKS: &str = "123456789abcdefghijklmnopqrstuvwxyz";

#[derive(Clone, Debug)]
pub struct Plot {
    pub title: String,
    /// The label of each series.
    pub series: Vec<String>,
    /// Not empty.
    pub points: Vec<Point>,
}

#[derive(Clone, Debug)]
pub struct Point {
    pub re: f64,
    pub im: f64,
    /// The series of each value that is exactly here. More than one make a collision.
    pub series: Vec<usize>,
}

impl Point {
    pub fn at(value: &Complex, series: Vec<usize>) -> Point {
        Point { re: value.re.float(), im: value.im.float(), series }
    }
}

/// Whether the largest part is well within the range of floats.
pub fn can_draw<'a>(values: impl Iterator<Item = &'a Complex>) -> bool {
    let parts = values.flat_map(|value| [&value.re, &value.im]).filter(|part| !part.is_zero());
    parts.map(|part| part.exponent).max().is_none_or(|largest| largest.abs() <= 250)
}

/// The part of the plane that is drawn: the real axis runs through its middle.
struct Window {
    middle: f64,
    half_width: f64,
    half_height: f64,
}

fn mark(series: usize) -> &'static str {
    &MARKS[series % MARKS.len()..][..1]
}

impl Plot {
    pub fn collisions(&self) -> usize {
        self.points.iter().filter(|point| point.series.len() > 1).count()
    }

    /// Both axes get the same scale, in a frame `aspect` times as wide as it is high.
    fn window(&self, aspect: f64) -> Window {
        let largest = |part: fn(&Point) -> f64| self.points.iter().map(part).fold(f64::MIN, f64::max);
        let (left, right, top) =
            (-largest(|point| -point.re), largest(|point| point.re), largest(|point| point.im.abs()));
        let extent = (right - left).max(2.0 * top);
        // The origin is shown, unless that would squeeze the points together.
        let is_near = left.max(-right) <= 2.0 * extent || extent <= 1e-9 * right.abs();
        let (left, right) = if is_near { (left.min(0.0), right.max(0.0)) } else { (left, right) };
        let needed = top.max((right - left) / 2.0 / aspect);
        let half_height = if needed > 0.0 { 1.15 * needed } else { 1.0 };
        Window { middle: (left + right) / 2.0, half_width: half_height * aspect, half_height }
    }
}

fn ring([x, y]: [f64; 2]) -> String {
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"10\" fill=\"none\" stroke=\"{ALERT_COLOUR}\" stroke-width=\"2\"/>\n"
    )
}

/// A disc with a slice for each series. A slice is a dash of a stroke as thick as the disc's radius.
fn dot([x, y]: [f64; 2], series: &[usize]) -> String {
    let mut distinct = series.to_vec();
    distinct.dedup();
    let slice = |(i, &series): (usize, &usize)| match i {
        0 => format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"6\" fill=\"{}\"/>\n", colour(series)),
        _ => format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\" fill=\"none\" stroke=\"{}\" stroke-width=\"6\" \
             stroke-dasharray=\"{:.2} 19\"/>\n",
            colour(series),
            6.0 * std::f64::consts::PI * (1.0 - i as f64 / distinct.len() as f64)
        ),
    };
    distinct.iter().enumerate().map(slice).collect()
}

impl Picture for Plot {
    /// A character is taken to be twice as high as it is wide.
    fn draw(&self, out: &mut Tagged, width: usize) {
        let (side, above) = ((width.clamp(21, 61) - 1) / 2, 10);
        let window = self.window(side as f64 / (2 * above) as f64);
        let column = |re: f64| side as i64 + ((re - window.middle) / window.half_width * side as f64).round() as i64;
        let row = |im: f64| above - (im / window.half_height * above as f64).round() as i64;
        let mut cells = HashMap::new();
        for point in &self.points {
            let is_twin = |other: &&Point| (other.re, other.im) == (point.re, point.im);
            let own = match point.series[..] {
                // Floats cannot tell these apart, so no picture could.
                [_] if self.points.iter().filter(is_twin).count() > 1 => (Role::Plain, "~"),
                [series] => (Role::Series(series), mark(series)),
                _ => (Role::Error, "@"),
            };
            let cell = cells.entry((row(point.im), column(point.re))).or_insert(own);
            if *cell != own && cell.0 != Role::Error {
                *cell = if own.0 == Role::Error { own } else { (Role::Plain, "~") };
            }
        }
        out.line(Role::Note, &format!("# {}", self.title));
        draw_cells(out, &cells, [2 * above, 2 * side as i64], [above, column(0.0)]);
        let brief = |value: f64| rough_label(value, window.half_height);
        let [left, right] = [-1.0, 1.0].map(|sign| brief(window.middle + sign * window.half_width));
        let top = brief(window.half_height);
        out.line(Role::Note, &format!("# real parts {left} to {right}, imaginary parts -{top} to {top}"));
        for (series, name) in self.series.iter().enumerate() {
            out.push(Role::Series(series), mark(series)).push(Role::Plain, "  ").line(Role::Math, &shorten(name, 200));
        }
        if self.collisions() > 0 {
            out.push(Role::Error, "@").line(Role::Plain, "  equal eigenvalues");
        }
        if cells.values().any(|(_, text)| *text == "~") {
            out.line(Role::Plain, "~  close, but not equal");
        }
    }

    fn svg(&self) -> String {
        let (width, height) = (560.0, 350.0);
        let window = self.window(width / height);
        let rough_step = window.half_width / 4.0;
        let frame = Frame {
            width,
            height,
            across: Scale { middle: window.middle, half: window.half_width, rough_step },
            up: Scale { middle: 0.0, half: window.half_height, rough_step },
        };
        let (left, legend, x, y) = (Frame::LEFT, |line| frame.legend(line), |re| frame.x(re), |im| frame.y(im));
        let mut svg = opening(&self.title, legend(self.series.len() + usize::from(self.collisions() > 0)) - 4.0);
        svg += &frame.grid(|name| match name.as_str() {
            "0" => name,
            "1" | "-1" => name.replace('1', "i"),
            _ => name + "i",
        });
        for point in &self.points {
            svg += &dot([x(point.re), y(point.im)], &point.series);
            if point.series.len() > 1 {
                svg += &ring([x(point.re), y(point.im)]);
                svg += &text([x(point.re) + 12.0, y(point.im) - 8.0], "start", &format!("×{}", point.series.len()));
            }
        }
        for (series, name) in self.series.iter().enumerate() {
            svg +=
                &(dot([left, legend(series)], &[series]) + &text([left + 16.0, legend(series) + 4.0], "start", name));
        }
        if self.collisions() > 0 {
            let at = legend(self.series.len());
            svg += &(ring([left, at]) + &text([left + 16.0, at + 4.0], "start", "equal eigenvalues"));
        }
        svg + "</svg>\n"
    }
}
