//! Questions that leave the session as it is, for the library and for notebooks.

use std::sync::Arc;

use super::ambient::Ambient;
use super::eval::Context;
use super::settings::Settings;
use super::values::{Factorization, Polynomial, PolynomialRing};
use super::{Report, Session};
use crate::factor;
use crate::field::Field;
use crate::syntax::{Cause, Error, Expr, Result, Source, Statement, pieces};

/// How `field` is written where no field has a name.
pub fn definition_of(field: &Field) -> String {
    Ambient::new(Settings::default()).definition_of(field)
}

impl Session {
    pub fn field(&mut self, text: &str) -> Result<Field> {
        self.query(text, |cx| {
            let expr = expression(cx)?;
            cx.field(&expr)
        })
    }

    pub fn polynomial(&mut self, field: &Field, text: &str) -> Result<Polynomial> {
        let field = field.clone();
        self.query(text, move |cx| {
            cx.env.current = field.clone();
            let expr = expression(cx)?;
            cx.within(&PolynomialRing::over(&field), |cx| cx.polynomial(&expr))?.moved_to(&field, &cx.env)
        })
    }

    pub fn factor(&mut self, f: &Polynomial) -> Result<Factorization> {
        let f = f.clone();
        self.query("factor", move |cx| {
            let options = factor::Options { seed: cx.env.settings.seed, ..Default::default() };
            Ok(Factorization::complete(&f, factor::factor(f.field(), f.terms(), &options)?))
        })
    }

    /// What a statement would print.
    #[cfg(feature = "jupyter")]
    pub fn peek(&mut self, text: &str) -> Result<super::Output> {
        self.query(text, |cx| cx.run())
    }

    fn query<T: Send + 'static>(
        &mut self,
        text: &str,
        job: impl FnOnce(&mut Context) -> Result<T> + Clone + Send + 'static,
    ) -> Result<T> {
        let source = Arc::new(Source::new(text));
        match &pieces(&source).take(2).collect::<Vec<_>>()[..] {
            [piece] => self.supervise(piece, &mut Vec::<Report>::new(), |mut cx| job(&mut cx)),
            _ => Err(not_an_expression()),
        }
    }
}

fn expression(cx: &Context) -> Result<Expr> {
    match cx.parse()? {
        Statement::Expression(expr) => Ok(expr),
        _ => Err(not_an_expression()),
    }
}

fn not_an_expression() -> Error {
    Error::new("expected one expression").caused_by(Cause::Syntax)
}
