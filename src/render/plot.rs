//! Points of the complex plane, drawn in characters or as SVG.

use std::collections::HashMap;
use std::fmt::Write;

use super::{Picture, Role, Tagged, shorten};

/// Opens every picture, so that one can be told from a file of another origin.
pub const SVG_OPENING: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"adjoin-plot\"";

/// Okabe and Ito's palette, whose colours the colour-blind can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c6d31"];
const COLLISION_COLOUR: &str = "#d55e00";
const MARKS: &str = "123456789abcdefghijklmnopqrstuvwxyz";

#[derive(Clone, Debug)]
pub struct Plot {
    pub title: String,
    /// The label of each series.
    pub series: Vec<String>,
    /// Symmetric about the real axis, and not empty.
    pub points: Vec<Point>,
}

#[derive(Clone, Debug)]
pub struct Point {
    pub re: f64,
    pub im: f64,
    /// The series of each value that is exactly here. More than one make a collision.
    pub series: Vec<usize>,
}

/// The part of the plane that is drawn: the real axis runs through its middle.
struct Window {
    middle: f64,
    half_width: f64,
    half_height: f64,
}

impl Window {
    /// Round numbers within `half` of `middle`, with their labels.
    fn ticks(&self, middle: f64, half: f64) -> Vec<(f64, String)> {
        let rough = self.half_width / 4.0;
        let power = rough.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0].map(|m| m * 10f64.powf(power)).into_iter().find(|&step| step >= rough);
        let step = step.unwrap_or(rough);
        let multiples = ((middle - half) / step).ceil() as i64..=((middle + half) / step).floor() as i64;
        multiples.map(|k| k as f64 * step).map(|at| (at, label(at))).collect()
    }
}

/// Without the noise in the last digits of a float.
fn label(value: f64) -> String {
    let value: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) { (value + 0.0).to_string() } else { format!("{value:e}") }
}

fn mark(series: usize) -> &'static str {
    &MARKS[series % MARKS.len()..][..1]
}

fn escaped(text: &str) -> String {
    shorten(text, 76).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Plot {
    pub fn collisions(&self) -> usize {
        self.points.iter().filter(|point| point.series.len() > 1).count()
    }

    /// Both axes get the same scale, in a frame `aspect` times as wide as it is high.
    fn window(&self, aspect: f64) -> Window {
        let largest = |part: fn(&Point) -> f64| self.points.iter().map(part).fold(f64::MIN, f64::max);
        let (left, right, top) = (-largest(|point| -point.re), largest(|point| point.re), largest(|point| point.im));
        let extent = (right - left).max(2.0 * top);
        // The origin is shown, unless that would squeeze the points together.
        let is_near = left.max(-right) <= 2.0 * extent || extent <= 1e-9 * right.abs();
        let (left, right) = if is_near { (left.min(0.0), right.max(0.0)) } else { (left, right) };
        let needed = top.max((right - left) / 2.0 / aspect);
        let half_height = if needed > 0.0 { 1.15 * needed } else { 1.0 };
        Window { middle: (left + right) / 2.0, half_width: half_height * aspect, half_height }
    }
}

fn text([x, y]: [f64; 2], anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escaped(text))
}

fn ring([x, y]: [f64; 2]) -> String {
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"10\" fill=\"none\" stroke=\"{COLLISION_COLOUR}\" stroke-width=\"2\"/>\n"
    )
}

/// A disc with a slice for each series. A slice is a dash of a stroke as thick as the disc's radius.
fn dot([x, y]: [f64; 2], series: &[usize]) -> String {
    let mut distinct = series.to_vec();
    distinct.dedup();
    let colour = |series: usize| COLOURS[series % COLOURS.len()];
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
            let own = match point.series[..] {
                [series] => (Role::Series(series), mark(series)),
                _ => (Role::Error, "@"),
            };
            let cell = cells.entry((row(point.im), column(point.re))).or_insert(own);
            if *cell != own && cell.0 != Role::Error {
                *cell = if own.0 == Role::Error { own } else { (Role::Plain, "~") };
            }
        }
        out.line(Role::Note, &format!("# {}", self.title));
        for y in 0..=2 * above {
            let axis = |x| match (y == above, x == column(0.0)) {
                (true, true) => "+",
                (true, false) => "-",
                (false, true) => "|",
                (false, false) => " ",
            };
            let line: Vec<_> =
                (0..=2 * side as i64).map(|x| *cells.get(&(y, x)).unwrap_or(&(Role::Note, axis(x)))).collect();
            let used = line.iter().rposition(|(_, text)| *text != " ").map_or(0, |last| last + 1);
            line[..used].iter().for_each(|(role, text)| _ = out.push(*role, text));
            out.line(Role::Plain, "");
        }
        let brief = |value: f64| {
            let unit = 10f64.powf(window.half_height.log10().floor() - 1.0);
            label((value / unit).round() * unit)
        };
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
        const WIDTH: f64 = 640.0;
        const FRAME: [f64; 4] = [60.0, 36.0, 560.0, 350.0];
        let [left, top, across, down] = FRAME;
        let (window, bottom) = (self.window(across / down), top + down);
        let x = |re: f64| left + across / 2.0 * (1.0 + (re - window.middle) / window.half_width);
        let y = |im: f64| top + down / 2.0 * (1.0 - im / window.half_height);
        let legend = |line: usize| bottom + 42.0 + 22.0 * line as f64;
        let height = legend(self.series.len() + usize::from(self.collisions() > 0)) - 4.0;
        let mut svg = format!(
            "{SVG_OPENING} width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" \
             font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n<title>{}</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
            escaped(&self.title)
        );
        svg += &text([WIDTH / 2.0, 22.0], "middle", &self.title);
        let stroke = |at: f64| if at == 0.0 { "#666" } else { "#e4e4e4" };
        for (at, name) in window.ticks(window.middle, window.half_width) {
            _ = writeln!(svg, "<path d=\"M{:.1} {top}v{down}\" stroke=\"{}\"/>", x(at), stroke(at));
            svg += &text([x(at), bottom + 16.0], "middle", &name);
        }
        for (at, name) in window.ticks(0.0, window.half_height) {
            _ = writeln!(svg, "<path d=\"M{left} {:.1}h{across}\" stroke=\"{}\"/>", y(at), stroke(at));
            let name = match name.as_str() {
                "0" => name,
                "1" | "-1" => name.replace('1', "i"),
                _ => name + "i",
            };
            svg += &text([left - 6.0, y(at) + 4.0], "end", &name);
        }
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
