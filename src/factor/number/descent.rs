//! Using the subfields of a tower: climbing through them, or stepping down to one by a norm.

use std::collections::BTreeSet;

use super::{Factorer, Polynomial, factor_squarefree};
use crate::arith::{Ring, sort};
use crate::factor::{Irreducible, Method, Proof, Route};
use crate::field::{Element, Field, Stage};
use crate::poly::{Extension, dense};
use crate::work;

/// A field built again one generator at a time.
pub struct Tower {
    field: Field,
    stages: Vec<Stage>,
    /// From Q up to a copy of `field`.
    floors: Vec<Field>,
}

impl Tower {
    pub fn new(field: &Field) -> Option<Tower> {
        let (stages, mut floors) = (field.stages()?, vec![field.ground().clone()]);
        for (i, stage) in stages.iter().enumerate() {
            floors.push(floors[i].with_root("", &stage.over(&stages[..i], &floors[i])));
        }
        Some(Tower { field: field.clone(), stages, floors })
    }

    /// The highest two floors that differ.
    fn last_step(&self) -> Option<&[Field]> {
        self.floors.windows(2).rev().find(|pair| pair[0].degree() < pair[1].degree())
    }

    /// The degree of the field over its largest proper floor.
    pub fn last_index(&self) -> usize {
        self.last_step().map_or(1, |pair| pair[1].degree() / pair[0].degree())
    }

    /// Runs `split` on a copy of `f` in the floors, and brings the factors back.
    fn on_floors(&self, f: &[Element], split: impl FnOnce(Polynomial) -> Vec<Irreducible>) -> Vec<Irreducible> {
        let (field, top) = (&self.field, &self.floors[self.stages.len()]);
        let height = |variable| self.stages.iter().position(|stage| stage.variable == variable).unwrap_or(0);
        let mut factors = split(f.iter().map(|c| field.transfer(c, top, height)).collect());
        for factor in &mut factors {
            factor.polynomial.iter_mut().for_each(|c| *c = top.transfer(c, field, |i| self.stages[i].variable));
        }
        factors
    }

    /// Factors over each floor in turn, so that the large fields only see small polynomials.
    pub fn climb(&self, f: &[Element]) -> Vec<Irreducible> {
        self.on_floors(f, |f| {
            let holds_f = |floor: &&Field| f.iter().all(|c| c.numerators().len() <= floor.degree());
            let floors: Vec<&Field> = self.floors.iter().filter(holds_f).collect();
            let mut factors = factor_squarefree(floors[0], &f, Method::Auto, &mut BTreeSet::new());
            for pair in floors.windows(2).filter(|pair| pair[0].degree() < pair[1].degree()) {
                let (index, mut routes) = (pair[1].degree() / pair[0].degree(), BTreeSet::<Route>::new());
                let mut factorer = Factorer::new(pair[1], Method::Auto, &mut routes);
                factors = factors.into_iter().flat_map(|g| factorer.above(g.polynomial, index)).collect();
            }
            factors
        })
    }

    /// The characteristic-polynomial method with the floor below in place of Q (Trager). It trades the field's
    /// degree, to whose fourth power a lattice costs, for the polynomial's.
    pub fn by_norm(&self, f: &[Element]) -> Vec<Irreducible> {
        let Some([below, above]) = self.last_step() else { unreachable!("the field is not Q") };
        self.on_floors(f, |f| {
            let root = above.generator(below.variables());
            let mut shifts =
                (0..).map(|i: i64| above.mul(&root, &above.small(if i % 2 == 0 { -i / 2 } else { i / 2 + 1 })));
            let separates = |shift: Element| {
                let norm = relative_charpoly(below, above, &f, &shift);
                (below.gcd(&norm, &dense::derivative(below, &norm)).len() == 1).then_some((norm, shift))
            };
            let (norm, shift) = shifts.find_map(separates).expect("all but finitely many shifts separate the roots");
            let (mut factors, mut rest) = (factor_squarefree(below, &norm, Method::Auto, &mut BTreeSet::new()), f);
            sort::by_key(&mut factors, |q| q.polynomial.len());
            let (index, mut left) = (above.degree() / below.degree(), factors.len());
            for factor in &mut factors {
                work::phase("taking gcds");
                left -= 1;
                let q = std::mem::replace(&mut factor.polynomial, rest.clone());
                factor.proof = Proof::Norm { degree: dense::degree(&q), index };
                if left > 0 {
                    let ring = Extension::new(above, rest.clone());
                    let r = ring.reduce(vec![shift.clone(), above.one()]);
                    let constants: Vec<Polynomial> = q.into_iter().map(|c| ring.constant(c)).collect();
                    factor.polynomial = above.gcd(&rest, &dense::evaluate(&ring, &constants, &r));
                    rest = above.exact_quo(&rest, &factor.polynomial).expect("a gcd divides");
                }
            }
            factors
        })
    }
}

/// Of y + `shift` on `above`[y]/<f>, over `below`, from the traces of its powers.
fn relative_charpoly(below: &Field, above: &Field, f: &[Element], shift: &Element) -> Polynomial {
    let modulus = above.modulus_over(below).expect("each floor extends the one below");
    let basis_traces = dense::power_sums(below, modulus, dense::degree(modulus));
    // Entry j is the trace down to `above` of y^j·(y + shift)^k, as k grows.
    let mut mixed = dense::power_sums(above, f, dense::degree(f) * dense::degree(modulus) + 1);
    let mut traces = Vec::new();
    while let Some(first) = mixed.first() {
        work::progress("taking a norm", traces.len(), Some(traces.len() + mixed.len()));
        traces.push(below.dot(&below.split(first.fractions()), &basis_traces));
        mixed = mixed.windows(2).map(|pair| above.add(&pair[1], &above.mul(shift, &pair[0]))).collect();
    }
    dense::from_power_sums(below, &traces)
}
