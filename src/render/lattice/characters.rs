//! A lattice in characters. Its lines are Braille dots, of which a character holds two across and four down.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Lattice;
use crate::render::{Role, Tagged};

/// The lines of text between two rows of nodes.
const BETWEEN: usize = 4;
/// The picture is no wider than this unless its labels need it.
const COMFORTABLE: usize = 72;
/// With more edges than this for each pair of rows, nothing could be made out.
const MOST_EDGES: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    /// The bits of a Braille pattern, and how many lines pass here.
    Dots(u8, usize),
    Letter(char, Role),
}

struct Canvas(Vec<Vec<Cell>>);

impl Canvas {
    /// Between two points that are measured in dots. The result is the cells that it passes, in order.
    fn line(&mut self, from: [f64; 2], to: [f64; 2]) -> Vec<[usize; 2]> {
        const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
        let steps = (to[0] - from[0]).abs().max(to[1] - from[1]) as usize;
        let mut cells = Vec::new();
        for step in 0..=steps {
            let [x, y] = [0, 1].map(|i| (from[i] + (to[i] - from[i]) * step as f64 / steps as f64).round() as usize);
            let is_new = cells.last() != Some(&[x / 2, y / 4]);
            if let Cell::Dots(bits, lines) = &mut self.0[y / 4][x / 2] {
                (*bits, *lines) = (*bits | BITS[y % 4][x % 2], *lines + usize::from(is_new));
            }
            cells.extend(is_new.then_some([x / 2, y / 4]));
        }
        cells
    }

    fn write(&mut self, [centre, row]: [usize; 2], text: &str, role: Role) {
        let start = centre.saturating_sub(text.width() / 2);
        let letters = text.chars().filter(|letter| letter.width() == Some(1));
        self.0[row].iter_mut().skip(start).zip(letters).for_each(|(cell, letter)| *cell = Cell::Letter(letter, role));
    }

    /// How much a number here would be in the way.
    fn crowding(&self, [x, y]: [usize; 2]) -> usize {
        let weight = |column: usize| match self.0[y].get(column) {
            Some(Cell::Letter(..)) => 8,
            Some(Cell::Dots(_, lines)) if *lines > 1 => 1 + 3 * usize::from(column == x),
            _ => 0,
        };
        (x.saturating_sub(1)..=x + 1).map(weight).sum()
    }

    fn print(&self, out: &mut Tagged) {
        for row in &self.0 {
            let used = row.iter().rposition(|cell| *cell != Cell::Dots(0, 0)).map_or(0, |last| last + 1);
            for cell in &row[..used] {
                let (letter, role) = match *cell {
                    Cell::Dots(0, _) => (' ', Role::Plain),
                    Cell::Dots(bits, _) => (char::from_u32(0x2800 + u32::from(bits)).unwrap_or('.'), Role::Note),
                    Cell::Letter(letter, role) => (letter, role),
                };
                out.push(role, letter.encode_utf8(&mut [0; 4]));
            }
            out.line(Role::Plain, "");
        }
    }
}

fn marked(lattice: &Lattice, node: usize) -> (String, Role) {
    let node = &lattice.nodes[node];
    if node.is_normal { (format!("[{}]", node.label), Role::Series(0)) } else { (node.label.clone(), Role::Plain) }
}

pub fn draw(lattice: &Lattice, out: &mut Tagged, width: usize) {
    out.line(Role::Note, &format!("# {}", lattice.title));
    let own = |node: &usize| marked(lattice, *node).0.width() + 2;
    let needed = lattice.rows.iter().map(|row| row.iter().map(own).sum()).max().unwrap_or(0);
    if needed > width || lattice.edges.len() > MOST_EDGES * (lattice.rows.len() - 1) {
        list(lattice, out);
    } else {
        let widest = lattice.rows.iter().map(Vec::len).max().unwrap_or(1);
        diagram(lattice, (16 * widest).min(COMFORTABLE).min(width).max(needed)).print(out);
    }
    out.line(Role::Note, &format!("# in brackets: {}", lattice.legend));
}

fn diagram(lattice: &Lattice, width: usize) -> Canvas {
    let mut canvas = Canvas(vec![vec![Cell::Dots(0, 0); width]; (lattice.rows.len() - 1) * (BETWEEN + 1) + 1]);
    let mut centres = vec![[0; 2]; lattice.nodes.len()];
    for (depth, row) in lattice.rows.iter().enumerate() {
        let widths: Vec<_> = row.iter().map(|node| marked(lattice, *node).0.width()).collect();
        let is_even = widths.iter().all(|own| (own + 2) * row.len() <= width);
        let spare = width - widths.iter().sum::<usize>();
        for (i, node) in row.iter().enumerate() {
            let share = |total: usize| total * (2 * i + 1) / (2 * row.len());
            let packed = widths[..i].iter().sum::<usize>() + widths[i] / 2 + share(spare);
            centres[*node] = [if is_even { share(width) } else { packed }, depth * (BETWEEN + 1)];
        }
    }
    let mut paths = Vec::new();
    for edge in &lattice.edges {
        let ([x, y], [u, v]) = (centres[edge.upper], centres[edge.lower]);
        // A line that leans starts a little to that side, so that it does not merge with its neighbours.
        let lean = ((u as f64 - x as f64) / 4.0).clamp(-3.0, 3.0).round();
        let across = |column: usize, shift: f64| (2.0 * column as f64 + shift).clamp(0.0, 2.0 * width as f64 - 1.0);
        paths.push(canvas.line([across(x, lean), 4.0 * y as f64 + 4.0], [across(u, -lean), 4.0 * v as f64 - 1.0]));
    }
    for (node, centre) in centres.iter().enumerate() {
        let (label, role) = marked(lattice, node);
        canvas.write(*centre, &label, role);
    }
    for (edge, path) in lattice.edges.iter().zip(&paths) {
        let best = (0..path.len()).min_by_key(|i| (canvas.crowding(path[*i]), (2 * i + 1).abs_diff(path.len())));
        canvas.write(path[best.unwrap_or(0)], &lattice.degree(edge).to_string(), Role::Series(1));
    }
    canvas
}

/// For a lattice that does not fit: each node by its number, with those just below it and the degrees over them.
fn list(lattice: &Lattice, out: &mut Tagged) {
    out.line(Role::Note, "# too wide to draw here; each is listed with those just below it, and its degree over them");
    let digits = lattice.nodes.len().to_string().len();
    for node in (0..lattice.nodes.len()).rev() {
        let edges = lattice.edges.iter().rev().filter(|edge| edge.upper == node);
        let below: Vec<_> = edges.map(|edge| format!("{} ({})", edge.lower + 1, lattice.degree(edge))).collect();
        let (label, role) = marked(lattice, node);
        out.push(Role::Plain, &format!("{:>digits$}  ", node + 1)).push(role, &label);
        out.line(Role::Plain, &if below.is_empty() { String::new() } else { format!("  above {}", below.join(", ")) });
    }
}
