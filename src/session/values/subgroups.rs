//! The list of all the subgroups of a group, and its diagram.

use serde_json::{Value as Json, json};

use super::group::{GaloisGroup, span};
use super::subfields::{MOST_DESCRIBED, drawing};
use super::{Drawing, List, Object, Value};
use crate::permutation::{Group, Subgroup};
use crate::render::lattice::Node;
use crate::render::{Text, count, shorten, typeset};
use crate::session::ambient::Ambient;
use crate::syntax::Result;

/// Longer generators give way to the name in a diagram.
const LONGEST_LABEL: usize = 26;

pub struct Subgroups {
    pub parent: GaloisGroup,
    subgroups: Vec<Subgroup>,
    values: Vec<GaloisGroup>,
}

impl Subgroups {
    pub fn new(parent: &GaloisGroup, subgroups: Vec<Subgroup>) -> Subgroups {
        let value = |subgroup: &Subgroup| GaloisGroup::new(&parent.whole, subgroup.group.clone());
        Subgroups { parent: parent.clone(), values: subgroups.iter().map(value).collect(), subgroups }
    }

    fn normal_count(&self) -> usize {
        self.subgroups.iter().filter(|subgroup| subgroup.is_normal).count()
    }
}

/// `⟨(12)(34), (13)⟩`
fn generated_by(group: &Group) -> String {
    let cycles = |text: String| if group.degree() < 10 { text.replace(' ', "") } else { text };
    let generators: Vec<_> = group.generators().iter().map(|generator| cycles(generator.to_string())).collect();
    if generators.is_empty() { "1".to_owned() } else { format!("⟨{}⟩", generators.join(", ")) }
}

impl Object for Subgroups {
    fn kind(&self) -> &'static str {
        "subgroups"
    }

    fn text(&self, env: &Ambient) -> Text {
        List::from_iter(self.items().unwrap_or_default()).text(env)
    }

    fn notes(&self, _: &Ambient) -> Vec<String> {
        let heading = format!(
            "{} of {}; {} normal",
            count(self.values.len(), "subgroup"),
            self.parent.name(),
            self.normal_count()
        );
        let described = |i: usize| (self.values[i].description(), self.subgroups[i].is_normal);
        let positions: Vec<_> = (0..self.values.len()).filter(|_| self.values.len() <= MOST_DESCRIBED).collect();
        let lines = positions.chunk_by(|a, b| described(*a) == described(*b)).map(|alike| {
            let ((description, is_normal), first, last) =
                (described(alike[0]), alike[0] + 1, alike[alike.len() - 1] + 1);
            let numbers = span(first, last);
            format!("{numbers}: {description}{}", if is_normal { ", normal" } else { "" })
        });
        [heading].into_iter().chain(lines).collect()
    }

    fn keys(&self, env: &Ambient) -> Json {
        let entry = |(value, subgroup): (&GaloisGroup, &Subgroup)| {
            let mut keys = value.keys(env);
            keys["normal"] = subgroup.is_normal.into();
            keys
        };
        json!({ "groups": self.values.iter().zip(&self.subgroups).map(entry).collect::<Json>() })
    }

    fn summary(&self, _: &Ambient) -> String {
        format!("list of {}", count(self.values.len(), "subgroup"))
    }

    fn items(&self) -> Option<Vec<Value>> {
        (0..self.values.len()).map(|position| self.item(position)).collect()
    }

    fn item(&self, position: usize) -> Option<Value> {
        Some(self.values.get(position)?.clone().into())
    }

    fn length(&self) -> Option<usize> {
        Some(self.values.len())
    }

    fn drawing(&self, env: &Ambient) -> Option<Result<Drawing>> {
        let nodes = self.values.iter().zip(&self.subgroups).map(|(value, subgroup)| {
            let (generators, name) = (generated_by(&value.group), value.name().to_owned());
            let (label, caption) = match generators.chars().count() {
                _ if value.group.is_trivial() => (generators, String::new()),
                ..=LONGEST_LABEL => (generators, name),
                _ => (name, String::new()),
            };
            Node { label, caption, size: value.group.size(), is_normal: subgroup.is_normal }
        });
        let subject = typeset(&shorten(&self.parent.whole.subject_text(env), 40));
        let title = match self.parent.is_whole() {
            true => format!("Subgroups of {}, the group of {subject}", self.parent.name()),
            false => format!("Subgroups of {}, in the group of {subject}", self.parent.name()),
        };
        let contains = |a: usize, b: usize| self.subgroups[a].contains(&self.subgroups[b]);
        Some(drawing(
            "subgroup",
            title,
            "normal subgroups".to_owned(),
            self.values.len(),
            &|| nodes.clone().collect(),
            &contains,
        ))
    }
}
