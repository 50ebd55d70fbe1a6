//! Real plane curves and the points where they meet, drawn in characters or as SVG.

use std::fmt::Write;

use super::chart::{ALERT_COLOUR, Cells, Frame, Scale, colour, draw_cells, fitted, opening, rough_label, text};
use super::typeset::{raised, split_while};
use super::{Picture, Role, Tagged, shorten};
use crate::solve::Interval;
use crate::solve::curves::{ASPECT, Curve, Sketch};

const STROKES: [&str; 6] = [".", "*", "o", "x", ":", "%"];
const NUMBERS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];
/// More points than this are not numbered in SVG.
const MOST_NUMBERED: usize = 30;

#[derive(Debug)]
pub struct Curves {
    pub title: String,
    /// The names of the two variables.
    pub axes: [String; 2],
    /// Of each curve.
    pub equations: Vec<String>,
    pub sketch: Sketch,
}

fn scale(interval: Interval, ticks: f64) -> Scale {
    Scale { middle: interval.middle(), half: interval.width() / 2.0, rough_step: interval.width() / ticks }
}

/// `-1.5 to 1.5`
fn range(interval: Interval) -> String {
    [interval.low, interval.high].map(|end| rough_label(end, interval.width() / 2.0)).join(" to ")
}

/// Points along the curve, no further apart than `step` in either direction.
fn along(curve: &Curve, step: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    let between = move |ends: &[[f64; 2]]| {
        let (from, to) = (ends[0], ends[1]);
        let count = ((to[0] - from[0]) / step[0]).hypot((to[1] - from[1]) / step[1]).ceil().max(1.0);
        (0..=count as usize).map(move |k| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * k as f64 / count))
    };
    curve.paths.iter().flat_map(|path| path.windows(2)).flat_map(between).chain(curve.dots.iter().copied())
}

/// An equation for the legend: with raised exponents, true minus signs and thin spaces between factors.
fn legend_text(equation: &str) -> String {
    let plain = fitted(equation).replace('-', "−").replace('*', "\u{2009}");
    let mut parts = plain.split('^');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |all, part| match split_while(part, |c| c.is_ascii_digit()) {
        ("", _) => format!("{all}^{part}"),
        (exponent, rest) => all + &raised(exponent) + rest,
    })
}

impl Curves {
    fn legend(&self, series: usize) -> String {
        let Curve { paths, dots } = &self.sketch.curves[series];
        let remark = if paths.is_empty() && dots.is_empty() { "  (no real point in view)" } else { "" };
        format!("{}{remark}", self.equations[series])
    }

    /// Where the number of the point at `centre` is clearest of the curves and the other points, all in pixels.
    fn beside(centre: [f64; 2], ink: &[[f64; 2]]) -> [f64; 2] {
        let places = [7, 5, 1, 3, 0, 6, 4, 2].map(|eighths| {
            let (sine, cosine) = (f64::from(eighths) * std::f64::consts::FRAC_PI_4).sin_cos();
            [centre[0] + 17.0 * cosine, centre[1] + 17.0 * sine]
        });
        let room = |[x, y]: [f64; 2]| ink.iter().map(|[u, v]| (x - u).hypot(y - v)).fold(11.0, f64::min);
        places.into_iter().reduce(|best, next| if room(next) > room(best) { next } else { best }).unwrap_or(centre)
    }

    fn marked_points(&self, frame: &Frame) -> String {
        let pixel = |[x, y]: [f64; 2]| [frame.x(x), frame.y(y)];
        let step = self.sketch.window.map(|interval| interval.width() / 200.0);
        let centres: Vec<_> = self.sketch.points.iter().copied().map(pixel).collect();
        let mut ink: Vec<_> = self.sketch.curves.iter().flat_map(|curve| along(curve, step)).map(pixel).collect();
        ink.extend(&centres);
        let mut svg = String::new();
        for (i, &[x, y]) in centres.iter().enumerate() {
            let is_here = |j: &usize| (centres[*j][0] - x).hypot(centres[*j][1] - y) < 3.0;
            if (0..i).any(|j| is_here(&j)) {
                continue;
            }
            _ = writeln!(
                svg,
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"5.5\" fill=\"{ALERT_COLOUR}\" stroke=\"white\"/>"
            );
            if centres.len() <= MOST_NUMBERED {
                let numbers: Vec<_> = (i..centres.len()).filter(is_here).map(|j| (j + 1).to_string()).collect();
                let axes = [
                    [x + 12.0, frame.y(0.0)],
                    [x - 12.0, frame.y(0.0)],
                    [frame.x(0.0), y + 12.0],
                    [frame.x(0.0), y - 12.0],
                ];
                ink.extend(axes);
                let place = Curves::beside([x, y], &ink);
                ink.push(place);
                svg += &text([place[0], place[1] + 5.0], "middle", &numbers.join(","));
            }
        }
        svg
    }
}

impl Picture for Curves {
    /// A character is taken to be twice as high as it is wide.
    fn draw(&self, out: &mut Tagged, width: usize) {
        let side = (width.clamp(25, 65) - 1) as f64 / 2.0;
        let (side, above) = (side.floor(), (side / 2.0 / ASPECT).round());
        let [across, up] = self.sketch.window.map(|interval| scale(interval, 1.0));
        let cell = |[x, y]: [f64; 2]| {
            ((above - (up.share(y) * above).round()) as i64, (side + (across.share(x) * side).round()) as i64)
        };
        let mut cells = Cells::new();
        for (series, curve) in self.sketch.curves.iter().enumerate() {
            let stroke = (Role::Series(series), STROKES[series % STROKES.len()]);
            cells.extend(
                along(curve, [across.half / side / 2.0, up.half / above / 2.0]).map(|point| (cell(point), stroke)),
            );
        }
        for (i, point) in self.sketch.points.iter().enumerate() {
            let is_alone = cells.get(&cell(*point)).is_none_or(|(role, _)| *role != Role::Error);
            cells.insert(cell(*point), (Role::Error, NUMBERS.get(i).filter(|_| is_alone).unwrap_or(&"@")));
        }
        out.line(Role::Note, &format!("# {}", self.title));
        draw_cells(out, &cells, [2 * above as i64, 2 * side as i64], cell([0.0; 2]).into());
        let ([x, y], [wide, high]) = (&self.axes, self.sketch.window.map(range));
        out.line(Role::Note, &format!("# {x} from {wide}, {y} from {high}"));
        for series in 0..self.equations.len() {
            out.push(Role::Series(series), STROKES[series % STROKES.len()]).push(Role::Plain, "  ");
            out.line(Role::Math, &shorten(&self.legend(series), 200));
        }
        if cells.values().any(|(_, mark)| *mark == "@") {
            out.push(Role::Error, "@").line(Role::Plain, "  one solution or more");
        }
    }

    fn svg(&self) -> String {
        let (left, top, width) = (Frame::LEFT, Frame::TOP, 544.0);
        let ([across, up], height) = (self.sketch.window, width / ASPECT);
        // Long labels need more room.
        let ticks = if range(across).len() > 18 { 5.0 } else { 10.0 };
        let frame = Frame { width, height, across: scale(across, ticks), up: scale(up, ticks / ASPECT) };
        let mut svg = opening(&self.title, frame.legend(self.equations.len()) - 4.0) + &frame.grid(|name| name);
        // An inner picture clips without an identifier, which several pictures on one page would have to share.
        _ = writeln!(
            svg,
            "<svg x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" viewBox=\"{left} {top} {width} {height}\" \
             fill=\"none\" stroke-width=\"2.5\" stroke-linejoin=\"round\" stroke-linecap=\"round\">"
        );
        let pixel = |[x, y]: &[f64; 2]| format!("{:.1} {:.1}", frame.x(*x), frame.y(*y));
        for (series, Curve { paths, dots }) in self.sketch.curves.iter().enumerate() {
            for path in paths {
                let corners: Vec<_> = path.iter().map(pixel).collect();
                _ = writeln!(svg, "<path d=\"M{}\" stroke=\"{}\"/>", corners.join(" "), colour(series));
            }
            for dot in dots {
                _ = writeln!(svg, "<path d=\"M{}h0\" stroke=\"{}\" stroke-width=\"6\"/>", pixel(dot), colour(series));
            }
        }
        svg += "</svg>\n<g font-size=\"15\">\n";
        svg += &self.marked_points(&frame);
        for series in 0..self.equations.len() {
            let (y, stroke) = (frame.legend(series), colour(series));
            _ = writeln!(svg, "<path d=\"M{left} {y}h22\" stroke=\"{stroke}\" stroke-width=\"2.5\"/>");
            _ = writeln!(
                svg,
                "<text x=\"{}\" y=\"{}\">{}</text>",
                left + 30.0,
                y + 5.0,
                legend_text(&self.legend(series))
            );
        }
        svg += "<g font-style=\"italic\">\n";
        svg += &text([left + width + 8.0, top + height + 2.0], "start", &self.axes[0]);
        svg += &text([left - 6.0, top - 10.0], "end", &self.axes[1]);
        svg + "</g>\n</g>\n</svg>\n"
    }
}
