//! The characteristic-polynomial method, told round by round.

use serde_json::{Value as Json, json};

use super::{Factorization, Matrix, Object, Polynomial, Value};
use crate::factor::{self, Round, Split, Verdict};
use crate::field::Element;
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;
use crate::syntax::Name;

/// A larger matrix is printed only by `show`.
const LARGEST_SHOWN: usize = 24;

pub struct Explanation {
    input: Polynomial,
    variable: Name,
    steps: factor::Explanation,
    result: Factorization,
}

impl Explanation {
    pub fn new(input: &Polynomial, variable: Name, steps: factor::Explanation) -> Explanation {
        let result = Factorization::complete(input, steps.result.clone().in_variable(input.field(), 0));
        Explanation { input: input.clone(), variable, steps, result }
    }

    fn in_y(&self, coefficients: &[Element]) -> String {
        notation::dense(self.input.field(), &self.variable, coefficients)
    }

    fn in_lambda(&self, coefficients: &[Element]) -> String {
        notation::dense(self.input.field().ground(), "lambda", coefficients)
    }

    /// Of the generators, then the variable.
    fn names(&self) -> Vec<&str> {
        self.input.field().names().iter().map(String::as_str).chain([self.variable.as_str()]).collect()
    }

    fn basis(&self, round: &Round) -> Vec<String> {
        let names = self.names();
        round.algebra.basis().iter().map(|monomial| notation::monomial(&names, monomial)).collect()
    }

    fn told(&self, env: &Ambient, largest_matrix: usize) -> Text {
        let (field, squarefree) = (self.input.field(), &self.steps.squarefree);
        let mut text =
            Text::new().prose(format!("To factor over `{}`:", env.name_of(field))).formula(self.input.as_str());
        if !squarefree.unit.is_one() || squarefree.parts.iter().any(|part| part.multiplicity > 1) {
            let parts: Vec<_> =
                squarefree.parts.iter().map(|part| (self.in_y(&part.polynomial), part.multiplicity)).collect();
            let product = notation::product(
                &notation::element(field, &squarefree.unit),
                parts.iter().map(|(part, power)| (part.as_str(), *power)),
            );
            text = text.prose("The method needs monic squarefree polynomials. Taking out the leading coefficient and the repeated parts gives").formula(product);
        }
        if self.steps.rounds.is_empty() {
            text = text.prose("No part has a degree above 1, so no round is needed.");
        }
        for (index, round) in self.steps.rounds.iter().enumerate() {
            text = text.blank().heading(format!("Round {}", index + 1)).append(self.set_up(round, env, largest_matrix));
            text = text.append(self.splits(index, round));
        }
        text.blank().heading("Result").formula(self.result.formula())
    }

    fn set_up(&self, round: &Round, env: &Ambient, largest_matrix: usize) -> Text {
        let (field, dimension) = (self.input.field(), round.algebra.degree());
        let ring = format!("{}[{}]/<f>", env.name_of(field), self.variable);
        let text = Text::new()
            .formula(format!("f = {}", self.in_y(&round.polynomial)))
            .prose(format!(
                "`{ring}` has dimension {dimension} over `{}`, with the basis",
                notation::ground_field(field)
            ))
            .formula(format!("B = {}", notation::bracketed('[', &self.basis(round), ']')))
            .prose(if round.is_given {
                "Multiply by the given element"
            } else {
                "Multiply by a randomly chosen element"
            })
            .formula(format!("r = {}", self.in_y(&round.map)));
        if dimension > largest_matrix {
            return text.prose(format!(
                "Its {dimension} x {dimension} matrix is left out here; `show _` prints this explanation with it."
            ));
        }
        let matrix = Matrix::new(field.ground(), &round.algebra, &self.names(), &field.join(&round.map), None);
        text.prose("Row `i` of its matrix holds the coordinates of `r*B[i]`:").append(matrix.text(env))
    }

    fn splits(&self, index: usize, round: &Round) -> Text {
        let labels: Vec<_> = (1..=round.splits.len()).map(|number| format!("q{number}")).collect();
        let shape = notation::product(
            "1",
            labels.iter().zip(&round.splits).map(|(label, split)| (label.as_str(), split.multiplicity)),
        );
        let ground = notation::ground_field(self.input.field());
        let mut text = Text::new()
            .prose("The characteristic polynomial of the matrix is")
            .formula(format!("p_r = {}", self.in_lambda(&round.charpoly)))
            .prose(format!(
                "Over `{ground}` it factors into irreducibles as `p_r = {}`, where",
                shape.replace("\n  ", " ")
            ));
        for (label, split) in labels.iter().zip(&round.splits) {
            text = text.formula(format!("{label} = {}", self.in_lambda(&split.factor)));
        }
        text = text.prose("Each of them gives a factor of `f`:");
        for (label, split) in labels.iter().zip(&round.splits) {
            text = text
                .formula(format!("gcd(f, {label}(r)) = {}", self.in_y(&split.gcd)))
                .note(self.verdict(index, label, split));
        }
        text
    }

    fn verdict(&self, index: usize, label: &str, split: &Split) -> String {
        let repeated = format!("`{label}` occurs {} times in `p_r`", split.multiplicity);
        match split.verdict {
            Verdict::Simple => format!("irreducible, because `{label}` occurs only once in `p_r`"),
            Verdict::Linear => format!("irreducible, because it is linear, although {repeated}"),
            Verdict::Inseparable => format!(
                "irreducible, although {repeated}: inseparability repeats it for every `r`, and `why` gives the proof"
            ),
            Verdict::Repeat => {
                let next =
                    (index + 1..).zip(&self.steps.rounds[index + 1..]).find(|(_, later)| later.polynomial == split.gcd);
                let next = next.map_or("another round".to_owned(), |(later, _)| format!("round {}", later + 1));
                format!("needs another round, because {repeated}: {next} tries a new `r`")
            }
        }
    }
}

impl Object for Explanation {
    fn kind(&self) -> &'static str {
        "explanation"
    }

    fn text(&self, env: &Ambient) -> Text {
        self.told(env, LARGEST_SHOWN)
    }

    fn details(&self, env: &Ambient) -> Text {
        self.told(env, usize::MAX)
    }

    fn keys(&self, env: &Ambient) -> Json {
        let split = |split: &Split| {
            json!({
                "factor": self.in_lambda(&split.factor),
                "multiplicity": split.multiplicity,
                "gcd": self.in_y(&split.gcd),
                "irreducible": split.verdict != Verdict::Repeat,
            })
        };
        let round = |round: &Round| {
            json!({
                "polynomial": self.in_y(&round.polynomial),
                "basis": self.basis(round),
                "r": self.in_y(&round.map),
                "charpoly": self.in_lambda(&round.charpoly),
                "factors": round.splits.iter().map(split).collect::<Json>(),
            })
        };
        let mut keys = self.result.keys(env);
        keys["rounds"] = self.steps.rounds.iter().map(round).collect();
        keys
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        self.result.proof(env)
    }

    fn items(&self) -> Option<Vec<Value>> {
        self.result.items()
    }

    fn polynomial(&self) -> Option<Polynomial> {
        Some(self.input.clone())
    }
}
