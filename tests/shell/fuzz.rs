//! Seeded nonsense, near-sense and mutated examples: each is answered or refused, never a crash.
//!
//! `ADJOIN_FUZZ=N cargo test --test shell fuzz` runs N rounds in place of a few.

use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::run::{Folder, commands, text};

const PRELUDE: &str = "set degree 60; set dimension 40; set digits 300; set size 10^6
field E = GF(4); e = y^3 + a; field K = Q[a]/<a^2 - 2>; field L = K[b]/<b^2 - a>; use K
f = y^3 - a*y; g = x*y + 1; c = 3; F = factor f; M = matrix a; V = [f, [c]]; ideal I = <x^2 - a, y^2>
p(k) = y^k + k; N = [[1, 2], [y, 0]]; r = sqrt(2) + cbrt(3); R = Q(zeta(3)); s = map([-a])";
/// The same names over a field with parameters.
const WITH_PARAMETERS: &str =
    "field E = GF(2)(t)[a]/<a^2 + t>; e = y^2 + a/t; field K = Q(t)[a]/<a^2 - t>; field L = K[b]/<b^2 - a>; use K
f = y^3 - t*y; g = x*y/t + a; c = 1/(t + 1); F = factor f; M = matrix a; ideal I = <x^2 - a, x*y^2>; s = map([-a])";
const ATOMS: &str = "0 1 2 -1 5 1/2 0.5 99999999999999999999 a b x y lambda t e f g c F M V I K L E Q _ true GF(2) GF(9) [] <> k p N r R s sqrt(-1) pi/3 1..3 [-a]";
const JUNK: &str = "( ) [ ] { } < > + - * / ^ ** = := == != , ; # \" ' \\ . ? _ _{ $ % \n \r \t ² ⁻ ₁ ½ √ − ⟨ ⟩ α 𝑥 é 漢 \u{301} \u{feff} \u{1b} \\frac \\left \\mathbb{ 1e5 >> mod over using in order lex method let poly";
/// These would end the run or lift the limits that keep it short.
const LEFT_OUT: [&str; 4] = ["quit", "exit", "set", "save"];

struct Writer {
    random: Random,
    commands: Vec<Value>,
}

impl Writer {
    fn word(&mut self, words: &'static str) -> String {
        words.split(' ').collect::<Vec<_>>().choose(&mut self.random).unwrap().to_string()
    }

    fn command(&mut self) -> Value {
        self.commands.choose(&mut self.random).unwrap().clone()
    }

    fn expression(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.word(ATOMS);
        }
        let [a, b, c] = [depth - 1, self.random.random_range(0..depth), 0].map(|depth| self.expression(depth));
        let name = self.command()["name"].as_str().unwrap().to_owned();
        match self.random.random_range(0..17) {
            0..3 => format!("({a}){}({b})", self.word("+ - * / ^ == < >= .. ")),
            3 => format!("{}({a})", self.word("f g e c F y GF p s Q R")),
            4 => format!("{c}[{b}]"),
            5 => format!("[{a}, {b}]"),
            6 => format!("<{a}, {b}>{}", ["", " in K[x,y]", " order lex"].choose(&mut self.random).unwrap()),
            7 => format!("{}[{}]/<{a}>", self.word("Q K E GF(3)"), self.word("y x,y a")),
            8 => format!("{name}({a}, {b})"),
            9 => format!("{name}({a}, {b}, {c})"),
            10 => format!("({name} {a} {} {b})", self.word("mod over using in")),
            11 => format!("[{a} for k in {b}{}]", ["", " if k != 2"].choose(&mut self.random).unwrap()),
            12 => format!("if {b} == {c} {} {c} < 2 then {a} else {b} end", self.word("and or")),
            _ => format!("{name}({a})"),
        }
    }

    fn mutated(&mut self, text: &str) -> String {
        let mut parts: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect();
        for _ in 0..self.random.random_range(1..4) {
            let at = self.random.random_range(0..parts.len());
            parts[at] = match self.random.random_range(0..4) {
                0 => String::new(),
                1 => self.word(JUNK) + &parts[at],
                _ => self.word(ATOMS) + parts[at].trim_start_matches(char::is_alphanumeric),
            };
        }
        parts.concat()
    }

    fn statement(&mut self) -> String {
        let depth = self.random.random_range(1..4);
        let expression = self.expression(depth);
        match self.random.random_range(0..12) {
            0 => (0..8).map(|i| self.word(if i % 3 == 0 { ATOMS } else { JUNK })).collect(),
            1 => self.mutated(&expression),
            2 | 3 => {
                let example = self.command()["example"].take();
                let lines: Vec<_> = example.as_array().unwrap().iter().filter_map(Value::as_str).collect();
                self.mutated(&lines.join("; ")) + "\n; use K"
            }
            4 => format!("{} = {expression}", self.word("h u y")),
            5 => format!("{} {expression}", self.word("latex show why try time")),
            6 => format!("for k in {} do h = {expression}; print h end", self.word("1..2 V F N")),
            7 => format!("q(k) = {expression}; q({})", self.word(ATOMS)),
            _ => expression,
        }
    }
}

#[test]
fn nothing_crashes() {
    let mut commands = commands();
    commands.retain(|command| !LEFT_OUT.iter().any(|name| command["name"] == *name));
    let rounds = std::env::var("ADJOIN_FUZZ").map_or(6, |rounds| rounds.parse().unwrap());
    let (mut bugs, mut answered) = (Vec::new(), 0);
    for seed in 0..rounds {
        let mut writer = Writer { random: Random::seed_from_u64(seed), commands: commands.clone() };
        let statements: Vec<_> = (0..400).map(|_| writer.statement()).collect();
        // Each statement is a source of its own, so that an open bracket swallows no others.
        let mut args = vec!["--keep-going", "--echo", "--timeout", "2", "-e", PRELUDE];
        args.extend(["-e", WITH_PARAMETERS].iter().filter(|_| seed % 3 == 2));
        args.extend(statements.iter().flat_map(|statement| ["-e", statement]));
        args.push(if seed % 2 == 0 { "--json" } else { "--color=always" });
        let outcome = Folder::new().run(&args);
        assert_eq!(outcome.status, 1, "seed {seed}: {}", outcome.err);
        if seed % 2 == 0 {
            let all = outcome.objects();
            answered += all.iter().filter(|object| object["kind"] != "error").count();
            bugs.extend(all.iter().filter(|object| text(object).contains("internal error")).map(Value::to_string));
        } else {
            let lines: Vec<_> = outcome.err.lines().collect();
            bugs.extend(
                lines.windows(3).filter(|lines| lines[0].contains("internal error")).map(|lines| lines.join(" ")),
            );
        }
    }
    assert!(bugs.is_empty(), "{}", bugs.join("\n"));
    assert!(answered as u64 > 25 * rounds, "too little of the input was valid: {answered}");
}
