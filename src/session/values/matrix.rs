//! Matrices: those of linear maps on a basis, and any list of rows.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::{List, Object, Polynomial, PolynomialRing, Value};
use crate::field::{Algebra, Element, Field};
use crate::poly::Sparse;
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};

pub type Rows = Vec<Vec<Sparse<Element>>>;

/// It has at least one row and one column. Cheap to clone.
#[derive(Clone)]
pub struct Matrix {
    pub ring: PolynomialRing,
    pub rows: Arc<Rows>,
    /// For a linear map, row i holds the coordinates of the image of the i-th label. Otherwise there are none.
    pub labels: Vec<String>,
    /// Says what the map is.
    caption: Option<String>,
    /// The element that it multiplies by, whose algebra knows faster ways to its polynomials.
    pub multiplier: Option<(Algebra, Element)>,
}

impl Matrix {
    pub fn from_rows(ring: PolynomialRing, rows: Rows) -> Matrix {
        Matrix { ring, rows: Arc::new(rows), labels: Vec::new(), caption: None, multiplier: None }
    }

    pub fn from_constants(field: &Field, rows: Vec<Vec<Element>>) -> Matrix {
        let row = |row: Vec<Element>| row.into_iter().map(|entry| Sparse::constant(field, entry)).collect();
        Matrix::from_rows(PolynomialRing::over(field), rows.into_iter().map(row).collect())
    }

    /// Of the map over `ground` that takes the basis of `algebra` to `images`. `names` are those of its variables.
    pub fn of_images(
        ground: &Field,
        algebra: &Algebra,
        names: &[impl AsRef<str>],
        images: &[Element],
        caption: Option<String>,
    ) -> Matrix {
        let labels = algebra.basis().iter().map(|monomial| notation::monomial(names, monomial)).collect();
        let row = |image: &Element| crate::poly::dense::padded(ground, &ground.cut(image), images.len());
        Matrix { labels, caption, ..Matrix::from_constants(ground, images.iter().map(row).collect()) }
    }

    /// Of multiplication by `r`.
    pub fn new(
        ground: &Field,
        algebra: &Algebra,
        names: &[impl AsRef<str>],
        r: &Element,
        caption: Option<String>,
    ) -> Matrix {
        let multiplier = Some((algebra.clone(), r.clone()));
        Matrix { multiplier, ..Matrix::of_images(ground, algebra, names, &algebra.matrix(r), caption) }
    }

    /// The rows must be of one length.
    pub fn from_polynomials(rows: &[Vec<Polynomial>], env: &Ambient) -> Result<Matrix> {
        let ring = PolynomialRing::containing(rows.iter().flatten(), env)?;
        let rows = rows.iter().map(|row| ring.import_all(row, env)).collect::<Result<_>>()?;
        Ok(Matrix::from_rows(ring, rows))
    }

    /// A matrix, or a list of lists of polynomials read as one.
    pub fn of(value: &Value, env: &Ambient) -> Option<Result<Matrix>> {
        if let Some(matrix) = value.downcast::<Matrix>() {
            return Some(Ok(matrix.clone()));
        }
        let rows = value.downcast::<List>()?.items()?.iter().map(entries).collect::<Option<Vec<_>>>()?;
        let width = rows.first()?.len();
        if let Some(other) = rows.iter().position(|row| row.len() != width) {
            let (number, length) = (other + 1, rows[other].len());
            let message = format!("this is no matrix: row 1 has length {width}, and row {number} has length {length}");
            return Some(Err(Error::new(message)));
        }
        Some(Matrix::from_polynomials(&rows, env))
    }

    /// A list of polynomials as a matrix of one row.
    pub fn row(value: &Value, env: &Ambient) -> Option<Result<Matrix>> {
        Some(Matrix::from_polynomials(&[entries(value)?], env))
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// `2 x 3`
    pub fn shape(&self) -> String {
        format!("{} x {}", self.height(), self.width())
    }

    pub fn transposed(&self) -> Matrix {
        let column = |j: usize| self.rows.iter().map(|row| row[j].clone()).collect();
        Matrix::from_rows(self.ring.clone(), (0..self.width()).map(column).collect())
    }

    /// The entries, if none holds an indeterminate.
    pub fn constants(&self) -> Option<Vec<Vec<Element>>> {
        let constant =
            |entry: &Sparse<Element>| entry.is_constant().then(|| self.ring.export(entry.clone()).constant())?;
        self.rows.iter().map(|row| row.iter().map(constant).collect()).collect()
    }

    /// The same matrix over a ring that holds its entries.
    pub fn moved_to(&self, ring: &PolynomialRing, env: &Ambient) -> Result<Matrix> {
        if *ring == self.ring {
            return Ok(self.clone());
        }
        let row = |row: &Vec<_>| ring.import_all(&self.polynomials(row), env);
        let rows = self.rows.iter().map(row).collect::<Result<_>>()?;
        Ok(Matrix { labels: self.labels.clone(), ..Matrix::from_rows(ring.clone(), rows) })
    }

    pub fn labelled(self, labels: &[String]) -> Matrix {
        Matrix { labels: labels.to_vec(), ..self }
    }

    pub fn polynomials(&self, row: &[Sparse<Element>]) -> Vec<Polynomial> {
        row.iter().map(|entry| self.ring.export(entry.clone())).collect()
    }

    fn texts(&self) -> Vec<Vec<String>> {
        let text = |entry: &Sparse<Element>| notation::terms(&self.ring.field, &self.ring.variables, entry.terms());
        self.rows.iter().map(|row| row.iter().map(text).collect()).collect()
    }
}

/// The items of a list that is not empty and holds only polynomials.
fn entries(list: &Value) -> Option<Vec<Polynomial>> {
    let items = list.downcast::<List>().filter(|list| list.len() > 0)?.items()?;
    items.iter().map(|item| item.downcast::<Polynomial>().cloned()).collect()
}

impl Object for Matrix {
    fn kind(&self) -> &'static str {
        "matrix"
    }

    fn text(&self, _: &Ambient) -> Text {
        self.caption.iter().fold(Text::new(), Text::note).matrix(self.labels.clone(), self.texts())
    }

    /// A caption names the field itself.
    fn notes(&self, env: &Ambient) -> Vec<String> {
        let field = &self.ring.field;
        let is_plain = self.caption.is_some() || *field == env.current || field.radical().is_some();
        (!is_plain).then(|| format!("over `{}`", env.name_of(field))).into_iter().collect()
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "basis": self.labels, "rows": self.texts() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("{} matrix over `{}`", self.shape(), env.name_of(&self.ring.field))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ring.field)
    }

    fn items(&self) -> Option<Vec<Value>> {
        (0..self.height()).map(|position| self.item(position)).collect()
    }

    fn item(&self, position: usize) -> Option<Value> {
        Some(self.polynomials(self.rows.get(position)?).into_iter().collect::<List>().into())
    }

    fn length(&self) -> Option<usize> {
        Some(self.height())
    }
}
