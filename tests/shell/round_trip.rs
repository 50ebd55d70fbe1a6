//! Every printed value can be typed back in, and is equal.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::run::{Folder, objects, text};

/// A declaration, and the generators that it gives.
const FIELDS: [(&str, &[&str]); 9] = [
    ("field K = Q", &[]),
    ("field K = GF(2^89 - 1)", &[]),
    ("field K = GF(2^5)", &["a"]),
    ("field K = Q[a]/<3*a^3 - a/2 + 7>", &["a"]),
    ("field K = Q[a,b]/<a^2 + b^2 - 3, 2*a*b - b - 5> order grlex", &["a", "b"]),
    ("field k = Q[i]/<i^2 + 1>; field K = k[x10,x2]/<x10^2 - i - 2, x2 - x10/3> order lex", &["i", "x10", "x2"]),
    ("field K = GF(9)[b]/<b^2 + a + 1>", &["a", "b"]),
    ("field K = Q(s)", &["s"]),
    ("field K = GF(5)(s)[a]/<s*a^2 - s - 1>", &["s", "a"]),
];

fn polynomial(random: &mut Xoshiro256PlusPlus, letters: &[&str]) -> String {
    let term = |_| {
        let number = format!("{}/{}", random.random_range(-40..40), [1, 1, 1, 7, 11].choose(random).unwrap());
        letters.iter().fold(number, |term, letter| format!("{term}*{letter}^{}", random.random_range(0..3)))
    };
    (0..4).map(term).collect::<Vec<_>>().join(" + ")
}

#[test]
fn printed_values_parse_back() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (declaration, generators) in FIELDS {
        let mut expressions = vec!["K".to_owned(), "basis mod y^2 + 1".to_owned(), "0".to_owned(), "1 == 2".to_owned()];
        for _ in 0..4 {
            let mut next = |variables: &[&str]| polynomial(&mut random, &[generators, variables].concat());
            expressions.extend([
                next(&[]),
                format!("({})^3", next(&["y", "x", "t1"])),
                format!("factor (y^3 + {})^2 * (7*y^3 + {}) * y", next(&["y"]), next(&["y"])),
                format!("matrix {} mod y^3 + {}", next(&["y"]), next(&["y"])),
                format!("charpoly {}", next(&[])),
                format!("<{}, {}> in K[y,x] order lex", next(&["x"]), next(&["y"])),
                format!("groebner <x^3 + {}, x*y - 1>", next(&["x"])),
                format!("[{}, [{}]]", next(&["y"]), next(&[])),
            ]);
        }
        let named: String =
            expressions.iter().enumerate().map(|(i, expression)| format!("V{i} = {expression}\n")).collect();
        let shown: String = (0..expressions.len()).map(|i| format!("V{i}\n")).collect();
        let session = format!("{declaration}\n{named}");
        // Both what programs get and what people see, with its notes.
        let all = objects(&format!("{session}{shown}"));
        let for_programs = all[all.len() - expressions.len()..].iter().map(text);
        let transcript = Folder::new().feed(&["--echo"], format!("{session}{shown}")).ok();
        let blocks: Vec<_> = transcript.split(">> V").collect();
        let for_people =
            blocks[blocks.len() - expressions.len()..].iter().map(|block| block.split_once('\n').unwrap().1);
        let compare = |(i, printed): (usize, &str)| format!("W = {printed}\nassert V{i} == W\n");
        let checks: String = for_programs.enumerate().chain(for_people.enumerate()).map(compare).collect();
        Folder::new().feed(&[], session + &checks).ok();
    }
}
