//! What pictures of a plane share: colours, axes and labels, in SVG and in characters.

use std::collections::HashMap;
use std::fmt::Write;

use super::{Role, Tagged, shorten, svg};

/// Okabe and Ito's palette, whose colours the colour-blind can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c6d31"];
pub const ALERT_COLOUR: &str = "#d55e00";
const WIDTH: f64 = 640.0;
/// The bytes of text that fit across a picture.
const LONGEST_LINE: usize = 76;

pub fn colour(series: usize) -> &'static str {
    COLOURS[series % COLOURS.len()]
}

/// Without the noise in the last digits of a float.
fn label(value: f64) -> String {
    let value: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) { (value + 0.0).to_string() } else { format!("{value:e}") }
}

/// The label of `value`, rounded to about a tenth of `extent`.
pub fn rough_label(value: f64, extent: f64) -> String {
    let unit = 10f64.powf(extent.log10().floor() - 1.0);
    label((value / unit).round() * unit)
}

/// Text for SVG, cut down to one line.
pub fn fitted(text: &str) -> String {
    svg::escaped(&shorten(text, LONGEST_LINE))
}

pub fn text([x, y]: [f64; 2], anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", fitted(text))
}

/// The start of a picture, up to its title.
pub fn opening(title: &str, height: f64) -> String {
    let start = svg::opening(&shorten(title, LONGEST_LINE), [WIDTH, height], "font-size=\"13\"");
    start + &text([WIDTH / 2.0, 22.0], "middle", title)
}

/// The numbers within `half` of `middle`, along one axis.
#[derive(Clone, Copy)]
pub struct Scale {
    pub middle: f64,
    pub half: f64,
    /// Ticks are at least this far apart.
    pub rough_step: f64,
}

impl Scale {
    /// From -1 to 1.
    pub fn share(self, value: f64) -> f64 {
        (value - self.middle) / self.half
    }

    /// Round numbers, with their labels.
    fn ticks(self) -> Vec<(f64, String)> {
        let Scale { middle, half, rough_step: rough } = self;
        let power = rough.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0].map(|m| m * 10f64.powf(power)).into_iter().find(|&step| step >= rough);
        let step = step.unwrap_or(rough);
        let multiples = ((middle - half) / step).ceil() as i64..=((middle + half) / step).floor() as i64;
        multiples.map(|k| k as f64 * step).map(|at| (at, label(at))).collect()
    }
}

/// The part of an SVG picture that shows the plane.
pub struct Frame {
    pub width: f64,
    pub height: f64,
    pub across: Scale,
    pub up: Scale,
}

impl Frame {
    pub const LEFT: f64 = 60.0;
    pub const TOP: f64 = 36.0;

    pub fn x(&self, value: f64) -> f64 {
        Frame::LEFT + self.width / 2.0 * (1.0 + self.across.share(value))
    }

    pub fn y(&self, value: f64) -> f64 {
        Frame::TOP + self.height / 2.0 * (1.0 - self.up.share(value))
    }

    /// The height of a line of the legend.
    pub fn legend(&self, line: usize) -> f64 {
        Frame::TOP + self.height + 42.0 + 22.0 * line as f64
    }

    /// The lines at the ticks, and their labels. Those of the vertical axis pass through `rename`.
    pub fn grid(&self, rename: fn(String) -> String) -> String {
        let (left, top, Frame { width, height, .. }) = (Frame::LEFT, Frame::TOP, self);
        let (stroke, mut svg) = (|at: f64| if at == 0.0 { "#666" } else { "#e4e4e4" }, String::new());
        for (at, name) in self.across.ticks() {
            _ = writeln!(svg, "<path d=\"M{:.1} {top}v{height}\" stroke=\"{}\"/>", self.x(at), stroke(at));
            svg += &text([self.x(at), top + height + 16.0], "middle", &name);
        }
        for (at, name) in self.up.ticks() {
            _ = writeln!(svg, "<path d=\"M{left} {:.1}h{width}\" stroke=\"{}\"/>", self.y(at), stroke(at));
            svg += &text([left - 6.0, self.y(at) + 4.0], "end", &rename(name));
        }
        svg
    }
}

/// Characters by row and column.
pub type Cells = HashMap<(i64, i64), (Role, &'static str)>;

/// Writes the cells up to the `last` row and column, over axes that cross at `origin`.
pub fn draw_cells(out: &mut Tagged, cells: &Cells, last: [i64; 2], origin: [i64; 2]) {
    for y in 0..=last[0] {
        let axis = |x| match (y == origin[0], x == origin[1]) {
            (true, true) => "+",
            (true, false) => "-",
            (false, true) => "|",
            (false, false) => " ",
        };
        let line: Vec<_> = (0..=last[1]).map(|x| *cells.get(&(y, x)).unwrap_or(&(Role::Note, axis(x)))).collect();
        let used = line.iter().rposition(|(_, text)| *text != " ").map_or(0, |last| last + 1);
        line[..used].iter().for_each(|(role, text)| _ = out.push(*role, text));
        out.line(Role::Plain, "");
    }
}
