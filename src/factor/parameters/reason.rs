//! Why a factor over a field with parameters is irreducible.

use crate::factor::Proof;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It is irreducible as a polynomial in the parameters and then the variables.
    Gauss { parameters: Vec<String>, proof: Box<Proof> },
    /// It is primitive in x, and irreducible over the rational functions in the other variables.
    Primitive { x: usize, proof: Box<Proof> },
    /// It belongs to an irreducible factor of a norm, with as many distinct roots as its own conjugates have.
    Norm { degree: usize, roots: usize },
    /// Its p-th power is h(x^p) for an irreducible h.
    Root { p: usize },
    /// It is h(x^p) for an irreducible h, some coefficient of which is no p-th power.
    NoRoot { p: usize },
}

impl From<Reason> for Proof {
    fn from(reason: Reason) -> Proof {
        Proof::Parameters(reason)
    }
}

impl Reason {
    pub fn clause(&self, name: &dyn Fn(usize) -> String, is_rational: bool) -> String {
        match self {
            Reason::Gauss { parameters, proof } => {
                let name = |v: usize| parameters.get(v).cloned().unwrap_or_else(|| name(v - parameters.len()));
                format!(
                    "of Gauss's lemma: with its denominators cleared and `{}` among the variables, {}",
                    parameters.join("`, `"),
                    proof.clause(&name, is_rational)
                )
            }
            Reason::Primitive { x, proof } => format!(
                "its coefficients in `{}` are coprime, and it is irreducible with the other variables taken as parameters, since {}",
                name(*x),
                proof.clause(name, is_rational)
            ),
            Reason::Norm { degree, roots } if degree == roots => format!(
                "after a shift, its norm to the rational functions has degree {degree} and is irreducible there"
            ),
            Reason::Norm { degree, roots } => format!(
                "after a shift, its norm to the rational functions is a power of an irreducible polynomial of degree {degree}, whose {roots} distinct roots are as many as those of all its conjugates"
            ),
            Reason::Root { p } => format!("raising its coefficients to the power {p} gives an irreducible polynomial"),
            Reason::NoRoot { p } => format!(
                "it is an irreducible polynomial with the variable raised to the power {p}, and some coefficient is not a power {p} of any element of the field"
            ),
        }
    }
}
