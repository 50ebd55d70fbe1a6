//! The part of a system that decides its components.
//!
//! An equation that gives a variable as a polynomial in the others, and is the only one to hold that variable, only
//! draws a graph over the rest. A variable that no equation holds only makes a cylinder.

use super::{Ideal, Polynomial};
use crate::poly::Monomial;

pub struct Core {
    /// The other equations, in the variables that they hold.
    pub ideal: Ideal,
    whole: Ideal,
    variables: Vec<usize>,
    graph: Vec<Polynomial>,
}

/// Whether `f` is a constant times `variable`, plus terms without it.
fn solves_for(f: &Polynomial, variable: usize) -> bool {
    let mut holders = f.terms().iter().filter(|term| term.monomial.exponent(variable) > 0);
    holders.next().is_some_and(|term| term.monomial == Monomial::power(variable, 1)) && holders.next().is_none()
}

impl Core {
    /// Of some generators of the `whole` ideal.
    pub fn new(whole: &Ideal, generators: &[Polynomial]) -> Core {
        let mut equations: Vec<_> = generators.iter().filter(|f| !f.is_zero()).map(|f| (f, f.degrees())).collect();
        let mut graph = Vec::new();
        let only_holder = |equations: &[(&Polynomial, Monomial)], variable: usize| {
            let mut holders = (0..equations.len()).filter(|i| equations[*i].1.exponent(variable) > 0);
            holders.next().filter(|i| holders.next().is_none() && solves_for(equations[*i].0, variable))
        };
        while let Some(i) = (0..whole.variables()).find_map(|variable| only_holder(&equations, variable)) {
            graph.push(equations.remove(i).0.clone());
        }
        let variables: Vec<_> =
            equations.iter().fold(Monomial::one(), |all, (_, degrees)| all.lcm(degrees)).variables().collect();
        let mut core = Core { ideal: whole.clone(), whole: whole.clone(), variables, graph };
        if core.is_smaller() {
            let equations = equations.iter().map(|(f, _)| core.lowered(f)).collect();
            core.ideal = Ideal::new(whole.field(), core.variables.len(), equations);
        }
        core
    }

    pub fn is_smaller(&self) -> bool {
        self.variables.len() < self.whole.variables()
    }

    /// How much larger the dimension of a component is in the whole ring.
    pub fn spare_dimension(&self) -> usize {
        self.whole.variables() - self.variables.len() - self.graph.len()
    }

    fn lowered(&self, f: &Polynomial) -> Polynomial {
        f.renamed(self.whole.field(), |variable| self.variables.partition_point(|own| *own < variable))
    }

    pub fn raised(&self, f: &Polynomial) -> Polynomial {
        f.renamed(self.whole.field(), |variable| self.variables[variable])
    }

    /// The ideal of the whole ring that an ideal above the core stands for.
    pub fn restored(&self, ideal: &Ideal) -> Ideal {
        if !self.is_smaller() {
            return ideal.clone();
        }
        self.whole.generated_by(ideal.generators().iter().map(|f| self.raised(f)).chain(self.graph.iter().cloned()))
    }
}
