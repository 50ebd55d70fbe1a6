//! Buchberger's algorithm, told pair by pair.

use serde_json::{Value as Json, json};

use super::{GroebnerBasis, Ideal, Object, Value};
use crate::field::Element;
use crate::poly::{Order, Sparse};
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};
use crate::textbook::{Buchberger, Outcome, Pair, buchberger};

pub struct BuchbergerExplanation {
    ideal: Ideal,
    steps: Buchberger,
    result: GroebnerBasis,
}

fn label(position: usize) -> String {
    format!("f{}", position + 1)
}

impl BuchbergerExplanation {
    pub fn of(ideal: Ideal) -> Result<BuchbergerExplanation> {
        let order = Order::new(ideal.order, ideal.ring.variables.len());
        let steps = buchberger(&ideal.ring.field, &order, ideal.generators()).ok_or_else(|| {
            Error::new("Buchberger's algorithm takes too many steps on this ideal to be shown")
                .hint("`groebner I` gives the basis by a faster method, and `why` its proof")
        })?;
        assert!(steps.reduced.iter().map(|(_, g)| g).eq(ideal.basis()), "the reduced basis is unique");
        Ok(BuchbergerExplanation { result: GroebnerBasis::of(ideal.clone()), ideal, steps })
    }

    fn show(&self, f: &Sparse<Element>) -> String {
        self.ideal.ring.show(f, self.ideal.order)
    }

    fn lead(&self, position: usize) -> String {
        let order = Order::new(self.ideal.order, self.ideal.ring.variables.len());
        let lead = self.steps.polynomials[position].leading(&order).expect("it is not 0");
        notation::monomial(&self.ideal.ring.variables, &lead.monomial)
    }

    /// `known` counts the polynomials so far.
    fn pair(&self, text: Text, Pair { first, second, outcome }: &Pair, known: &mut usize) -> Text {
        let name = format!("S({}, {})", label(*first), label(*second));
        let Outcome::Divided { s, remainder } = outcome else {
            let (a, b) = (self.lead(*first), self.lead(*second));
            return text
                .formula(name)
                .note(format!("leaves 0, because the leading monomials `{a}` and `{b}` are coprime"));
        };
        let text = text.formula(format!("{name} = {}", self.show(s)));
        if remainder.is_zero() {
            return text.note("leaves the remainder 0");
        }
        *known += 1;
        text.note("leaves a remainder, which joins the list:").formula(format!(
            "{} = {}",
            label(*known - 1),
            self.show(remainder)
        ))
    }

    fn reduction(&self) -> Text {
        let mut text = Text::new().prose("Every S-polynomial now leaves 0, so the list is a Groebner basis.");
        for &[unneeded, divisor] in &self.steps.dropped {
            let (own, other) = (self.lead(unneeded), self.lead(divisor));
            text = text.prose(format!(
                "`{}` is dropped: its leading monomial `{own}` is a multiple of `{other}`, that of `{}`.",
                label(unneeded),
                label(divisor)
            ));
        }
        text = text.prose("Each one that is left is divided by the others, and its remainder is made monic:");
        let line =
            |text: Text, (from, g): &(usize, _)| text.formula(format!("{}  # from {}", self.show(g), label(*from)));
        self.steps.reduced.iter().fold(text, line)
    }
}

impl Object for BuchbergerExplanation {
    fn kind(&self) -> &'static str {
        "explanation"
    }

    fn text(&self, env: &Ambient) -> Text {
        let (ring, mut known) = (&self.ideal.ring, self.steps.given);
        let mut text = Text::new().prose(format!(
            "Buchberger's algorithm in `{}`, in the order {}, with the leading term of each polynomial first:",
            ring.text(env),
            self.ideal.order.name()
        ));
        for (position, f) in self.steps.polynomials[..known].iter().enumerate() {
            text = text.formula(format!("{} = {}", label(position), self.show(f)));
        }
        text = text.prose("The S-polynomial of each pair is divided by the whole list.");
        for (number, round) in (1..).zip(&self.steps.rounds) {
            let heading = text.blank().heading(format!("Round {number}"));
            text = round.iter().fold(heading, |text, pair| self.pair(text, pair, &mut known));
        }
        text.blank()
            .heading("Reduction")
            .append(self.reduction())
            .blank()
            .heading("Result")
            .append(self.result.text(env))
    }

    fn keys(&self, env: &Ambient) -> Json {
        let pair = |Pair { first, second, outcome }: &Pair| {
            let (s, remainder) = match outcome {
                Outcome::Coprime => (Json::Null, "0".to_owned()),
                Outcome::Divided { s, remainder } => (self.show(s).into(), self.show(remainder)),
            };
            json!({ "pair": [first + 1, second + 1], "spoly": s, "remainder": remainder })
        };
        let mut keys = self.result.keys(env);
        keys["polynomials"] = self.ideal.texts(&self.steps.polynomials).into();
        keys["pairs"] = self.steps.rounds.iter().flatten().map(pair).collect();
        keys
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        self.result.proof(env)
    }

    fn items(&self) -> Option<Vec<Value>> {
        self.result.items()
    }

    fn ideal(&self) -> Option<Ideal> {
        self.result.ideal()
    }
}
