//! A finite field with enough points to interpolate at.

use super::defining_polynomial;
use crate::field::{Field, FiniteJob, Tabulated};

pub struct Points {
    pub field: Field,
    tables: Option<Tabulated>,
}

impl Points {
    /// The extension of this degree, which may be 1.
    pub fn new(base: &Field, degree: usize) -> Points {
        let field = if degree == 1 { base.clone() } else { base.with_root("", &defining_polynomial(base, degree)) };
        Points { tables: Tabulated::new(&field), field }
    }

    pub fn run<J: FiniteJob>(&self, job: J) -> J::Output {
        match &self.tables {
            Some(tables) => tables.run(job),
            None => self.field.run_finite(job),
        }
    }
}
