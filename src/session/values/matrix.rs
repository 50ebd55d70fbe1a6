//! The matrix of a multiplication map.

use serde_json::{Value as Json, json};

use super::{List, Object, Polynomial, Value};
use crate::arith::Fractions;
use crate::field::{Algebra, Element, Field};
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;

/// Row i holds the coordinates of r times the i-th label.
pub struct Matrix {
    ground: Field,
    labels: Vec<String>,
    rows: Vec<Element>,
    /// Says what is multiplied by what.
    caption: Option<String>,
}

impl Matrix {
    /// `names` are those of the algebra's variables.
    pub fn new(
        ground: &Field,
        algebra: &Algebra,
        names: &[impl AsRef<str>],
        r: &Element,
        caption: Option<String>,
    ) -> Matrix {
        let labels = algebra.basis().iter().map(|monomial| notation::monomial(names, monomial)).collect();
        Matrix { ground: ground.clone(), labels, rows: algebra.matrix(r), caption }
    }

    fn entries<'a>(&'a self, row: &'a Element) -> impl Iterator<Item = Element> + 'a {
        (0..self.labels.len()).map(|column| {
            let numerators = row.numerators().get(column).cloned().into_iter().collect();
            self.ground.element(Fractions { numerators, denominator: row.denominator().clone() })
        })
    }

    fn texts(&self) -> Vec<Vec<String>> {
        self.rows
            .iter()
            .map(|row| self.entries(row).map(|entry| notation::element(&self.ground, &entry)).collect())
            .collect()
    }
}

impl Object for Matrix {
    fn kind(&self) -> &'static str {
        "matrix"
    }

    fn text(&self, _: &Ambient) -> Text {
        self.caption.iter().fold(Text::new(), Text::note).matrix(self.labels.clone(), self.texts())
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "basis": self.labels, "rows": self.texts() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("{0} x {0} matrix over `{1}`", self.rows.len(), env.name_of(&self.ground))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ground)
    }

    fn items(&self) -> Option<Vec<Value>> {
        let list =
            |row| self.entries(row).map(|entry| Polynomial::element(&self.ground, entry)).collect::<List>().into();
        Some(self.rows.iter().map(list).collect())
    }
}
