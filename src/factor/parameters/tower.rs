//! An algebra taken apart into towers of simple extensions. In characteristic p a field may have no primitive
//! element, but it is always a tower.

use super::{Polynomial, relations, split};
use crate::arith::Ring;
use crate::field::{Algebra, Element, Field};
use crate::poly::{Monomial, Order, OrderKind, Sparse, dense};

/// The part of a lexicographic Gröbner basis whose largest variable is one generator, ascending.
struct Level {
    variable: usize,
    equations: Vec<Polynomial>,
}

/// From the lowest generator up. Those of a field below the algebra come first.
fn levels(algebra: &Algebra) -> Vec<Level> {
    if let Some(stages) = algebra.stages() {
        let equations = algebra.equations();
        let is_for = |f: &Polynomial, variable| {
            f.leading(algebra.order()).is_some_and(|term| term.monomial.exponent(variable) > 0)
        };
        let level = |variable| Level {
            variable,
            equations: equations.iter().filter(|f| is_for(f, variable)).cloned().collect(),
        };
        return stages.iter().map(|stage| level(stage.variable)).collect();
    }
    let descending: Vec<usize> =
        algebra.order().blocks().iter().rev().flat_map(|block| block.variables.clone()).collect();
    let generators: Vec<_> = descending.iter().map(|variable| algebra.generator(*variable)).collect();
    let rules = relations(algebra, &generators, &Order::new(OrderKind::Lex, descending.len()));
    let level = |(place, variable): (usize, &usize)| {
        let own = rules.iter().filter(|rule| rule.lead.variables().next() == Some(place));
        Level {
            variable: *variable,
            equations: own.map(|rule| rule.polynomial.renamed(algebra, |v| descending[v])).collect(),
        }
    };
    descending.iter().enumerate().rev().map(level).collect()
}

/// A residue field of an algebra, or its first few stages.
#[derive(Clone)]
pub struct Tower {
    /// Each field of its tower has one generator more than the one below.
    pub field: Field,
    /// Which generator of the algebra each of them is.
    pub variables: Vec<usize>,
}

impl Tower {
    fn start(ground: &Field) -> Tower {
        Tower { field: ground.clone(), variables: Vec::new() }
    }

    /// The same field as a tower.
    pub fn of(field: &Field) -> Tower {
        let climb = |tower: Tower, level: &Level| {
            tower.above(level, field.names()[level.variable].as_str(), &tower.equation(level))
        };
        levels(field).iter().fold(Tower::start(field.ground()), climb)
    }

    fn above(&self, level: &Level, name: &str, modulus: &[Element]) -> Tower {
        Tower {
            field: self.field.with_root(name, modulus),
            variables: [&self.variables[..], &[level.variable]].concat(),
        }
    }

    fn position(&self, variable: usize) -> usize {
        self.variables.iter().position(|own| *own == variable).unwrap_or(self.variables.len())
    }

    /// The monic generator of what the level becomes over this field. It is the first equation that keeps its degree
    /// (Gianni; Kalkbrener).
    fn equation(&self, level: &Level) -> Vec<Element> {
        let field = &self.field;
        let image = |f: &Polynomial| {
            let image = field.gathered(&f.renamed(field, |variable| self.position(variable))).to_dense(field);
            (image.len() == f.degree_in(level.variable) as usize + 1).then_some(image)
        };
        field.monic(&level.equations.iter().find_map(image).expect("the last equation is monic"))
    }

    /// A polynomial over this field, at the generator of the next level, as an element of the algebra.
    fn value_in(&self, algebra: &Algebra, level: &Level, f: &[Element]) -> Element {
        let coefficients: Vec<_> = f.iter().map(|c| self.export(algebra, c)).collect();
        dense::evaluate(algebra, &coefficients, &algebra.generator(level.variable))
    }

    pub fn import(&self, algebra: &Algebra, a: &Element) -> Element {
        if a.length() <= 1 { a.clone() } else { algebra.transfer(a, &self.field, |variable| self.position(variable)) }
    }

    pub fn export(&self, algebra: &Algebra, a: &Element) -> Element {
        if a.length() <= 1 { a.clone() } else { self.field.transfer(a, algebra, |position| self.variables[position]) }
    }

    /// Each field above the ground, from the lowest, with the polynomial over the one below that defines it.
    pub fn steps(&self) -> Vec<(&Field, &[Element])> {
        let mut steps: Vec<_> =
            self.field.tower().filter_map(|field| Some((field, field.modulus_over(field.parent()?)?))).collect();
        steps.truncate(self.variables.len());
        steps.reverse();
        steps
    }
}

/// `None` when `algebra`, a quotient over the field `base`, is a field.
pub fn zero_divisors(base: &Field, algebra: &Algebra) -> Option<[Element; 2]> {
    let mut tower = Tower::start(base.ground());
    for level in levels(algebra) {
        let equation = tower.equation(&level);
        if level.variable >= base.variables() {
            let first = split::in_tower(&tower.field, &equation).swap_remove(0).polynomial;
            if first.len() < equation.len() {
                let rest = dense::quo(&tower.field, &equation, &first);
                return Some([first, rest].map(|g| tower.value_in(algebra, &level, &g)));
            }
        }
        tower = tower.above(&level, "", &equation);
    }
    None
}

/// The maximal ideals of a quotient over the field `base`, each by generators: polynomials over `base` in the further
/// variables. A field has one, with no generators.
pub fn maximal_ideals(base: &Field, algebra: &Algebra) -> Vec<Vec<Polynomial>> {
    let over_base = |cuts: &[Element]| cuts.iter().map(|cut| algebra.over_base(base, cut)).collect();
    if let Some(cuts) = by_one_generator(base, algebra) {
        return cuts.iter().map(|cuts| over_base(cuts)).collect();
    }
    let mut branches = vec![(Tower::start(base.ground()), Vec::new())];
    for level in levels(algebra) {
        let mut higher = Vec::new();
        for (tower, cuts) in branches {
            let equation = tower.equation(&level);
            if level.variable < base.variables() {
                higher.push((tower.above(&level, "", &equation), cuts));
                continue;
            }
            for factor in split::in_tower(&tower.field, &equation) {
                let g = &factor.polynomial;
                let cut = (g.len() < equation.len()).then(|| tower.value_in(algebra, &level, g));
                higher.push((tower.above(&level, "", g), cuts.iter().cloned().chain(cut).collect()));
            }
        }
        branches = higher;
    }
    branches.iter().map(|(_, cuts)| over_base(cuts)).collect()
}

/// If a variable generates the algebra, the factors of its minimal polynomial tell all. That polynomial is far
/// smaller than the rest of a lexicographic basis.
fn by_one_generator(base: &Field, algebra: &Algebra) -> Option<Vec<Vec<Element>>> {
    let is_standard = |variable: &usize| algebra.basis().contains(&Monomial::power(*variable, 1));
    let variable = (base.variables()..algebra.variables()).rfind(is_standard).filter(|_| algebra.stages().is_none())?;
    let generator = algebra.generator(variable);
    let minimal = Some(algebra.minpoly(&generator)).filter(|f| dense::degree(f) == algebra.degree())?;
    let cut = |g: &[Element]| algebra.value(Sparse::from_dense(algebra, variable, g).terms());
    let factors = split::in_tower(base.ground(), &minimal).into_iter();
    Some(factors.map(|g| Some(cut(&g.polynomial)).filter(|cut| !algebra.is_zero(cut)).into_iter().collect()).collect())
}
