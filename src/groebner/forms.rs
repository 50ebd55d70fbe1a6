//! Exact normal forms from a table, and Buchberger's criterion.
//!
//! The normal form of a monomial x·m is x times that of m, reduced again. So only monomials next to the standard
//! ones are tabled, and each step starts from numbers in lowest terms, which plain division does not. The order is
//! never consulted: the leading monomials are enough.

use super::Rule;
use super::marks::{Cover, Marks};
use super::monomials::{Id, Monomials};
use super::pairs::Overlap;
use super::sums::{Scalar, Sums};
use super::vector::{GROUPS, Record, Row, Vector, tail};
use crate::arith::Ring;
use crate::poly::{Monomial, Sparse, Term};
use crate::work;

/// Another way to the normal form of an lcm, from that of a divisor.
struct Detour {
    from: Id,
    /// The monomials of that form times the variable, and then the lcm.
    support: Vec<Id>,
}

enum Form {
    Unseen,
    Standard,
    Reducible,
    Known(Box<Known>),
}

/// A normal form. If a variable takes each monomial of one to a standard monomial, the two share their row.
struct Known {
    support: Vec<Id>,
    cover: Cover,
    row: usize,
}

pub struct Forms<'a, S: Sums> {
    sums: &'a S,
    monomials: Monomials,
    variables: Vec<Id>,
    leads: Vec<Id>,
    /// What each leading monomial equals, not yet reduced.
    tails: Vec<Vector<Scalar<S>>>,
    table: Vec<Form>,
    rows: Vec<Row<Scalar<S>>>,
    /// By degree.
    meetings: Vec<u64>,
    totals: Totals<S::Sum>,
}

/// The sum being formed. Empty between sums.
#[derive(Default)]
struct Totals<T> {
    /// By monomial.
    sums: Vec<T>,
    reached: Marks,
    /// In all the sums so far.
    products: u64,
}

impl<'a, S: Sums> Forms<'a, S> {
    /// No leading monomial may divide another.
    pub fn new(sums: &'a S, variables: usize, rules: &[Rule<Scalar<S>>]) -> Self {
        let mut monomials = Monomials::new(variables);
        let variables = (0..variables).map(|v| monomials.intern(&Monomial::power(v, 1))).collect();
        let leads = rules.iter().map(|rule| monomials.intern(&rule.lead)).collect();
        let tails = rules.iter().map(|rule| tail(sums, &mut monomials, rule)).collect();
        let (table, rows, totals) = Default::default();
        Forms { sums, monomials, variables, leads, tails, table, rows, meetings: vec![0; GROUPS], totals }
    }

    pub fn normal_form(&mut self, f: &Sparse<Scalar<S>>) -> Vector<Scalar<S>> {
        let (support, numerators): (Vec<_>, Vec<_>) =
            f.terms().iter().map(|term| (self.monomials.intern(&term.monomial), term.coefficient.clone())).unzip();
        self.prepare(support.clone());
        self.note_meeting(support.first(), &support);
        self.combine(&support, &numerators, &self.sums.ring().one())
    }

    /// The normal form of `vector` times a variable.
    pub fn shift(&mut self, variable: usize, vector: &Vector<Scalar<S>>) -> Vector<Scalar<S>> {
        let support = self.monomials.multiples(&vector.support, self.variables[variable]);
        self.prepare(support.clone());
        self.combine(&support, &vector.numerators, &vector.denominator)
    }

    /// The normal form; over Q, a multiple of it.
    pub fn remainder(&mut self, f: &Sparse<Scalar<S>>) -> Sparse<Scalar<S>> {
        let form = self.normal_form(f);
        self.numerator(form)
    }

    fn numerator(&self, vector: Vector<Scalar<S>>) -> Sparse<Scalar<S>> {
        let term = |(id, coefficient): (&Id, _)| Term { monomial: self.monomials.monomial(*id), coefficient };
        Sparse::from_terms(self.sums.ring(), vector.support.iter().zip(vector.numerators).map(term))
    }

    /// The rules with their tails reduced.
    pub fn reduced_rules(&mut self) -> Vec<Rule<Scalar<S>>> {
        let (ring, leads) = (self.sums.ring(), self.leads.clone());
        let reduced = |id: Id| {
            let (lead, form) = (self.monomials.monomial(id), self.form(id));
            let head = Sparse::term(ring, lead.clone(), form.denominator.clone());
            Rule { lead, polynomial: head.sub(ring, &self.numerator(form)) }
        };
        leads.into_iter().map(reduced).collect()
    }

    /// Whether all the `members` reduce to zero.
    pub fn holds(&mut self, members: &[Sparse<Scalar<S>>]) -> bool {
        members.iter().all(|f| self.normal_form(f).support.is_empty())
    }

    /// Buchberger's criterion is that this holds for every overlap. By induction along the order, an lcm over a variable has
    /// the same normal form whichever rule reduces it first. So it only remains to compare the ways of taking that last step.
    pub fn resolves(&mut self, overlap: &Overlap) -> bool {
        let Some(Detour { from, support }) = self.detour(overlap) else { return true };
        let mut totals = std::mem::take(&mut self.totals);
        let row = &self.rows[self.known(from).expect("the monomial is tabled").row];
        let weights = [&row.numerators[..], &[self.sums.ring().neg(&row.denominator)]].concat();
        let difference = self.sum(&mut totals, &support, &weights, &row.denominator);
        self.totals = totals;
        difference.support.is_empty()
    }

    /// Tables all that [`Forms::resolves`] would, but compares nothing.
    pub fn prepare_for(&mut self, overlap: &Overlap) {
        self.detour(overlap);
    }

    /// The products of coefficients that the table has taken so far.
    pub fn effort(&self) -> u64 {
        self.totals.products
    }

    /// `None` if this is the way that the table itself takes to the lcm.
    fn detour(&mut self, overlap: &Overlap) -> Option<Detour> {
        let (lcm, variable) = (self.monomials.intern(&overlap.lcm), self.variables[overlap.variable]);
        let from = self.monomials.div(lcm, variable);
        (self.step(lcm) != Some((variable, from))).then_some(())?;
        self.prepare(vec![lcm, from]);
        let mut support = self.shifted(from, variable).expect("a leading monomial divides it");
        self.prepare(support.clone());
        self.note_meeting(Some(&lcm), &support);
        let [source, target] = [from, lcm].map(|monomial| self.known(monomial).map_or(0, |known| known.row));
        self.rows[source].is_needed = true;
        self.rows[target].is_needed |= self.rows[target].source_group != Some(self.rows[source].group);
        support.push(lcm);
        Some(Detour { from, support })
    }

    /// Notes that the forms of `support` are added up in the degree of a monomial.
    fn note_meeting(&mut self, level: Option<&Id>, support: &[Id]) {
        let level = level.map_or(0, |monomial| self.group(*monomial));
        for monomial in support {
            if let Form::Known(known) = &self.table[*monomial as usize] {
                self.rows[known.row].is_needed = true;
                self.meetings[level] |= 1 << self.rows[known.row].group;
            }
        }
    }

    fn group(&self, monomial: Id) -> usize {
        (self.monomials.degree(monomial) % GROUPS as u64) as usize
    }

    pub fn into_record(self) -> Record<Scalar<S>> {
        let support = |form| if let Form::Known(known) = form { Some(known.support) } else { None };
        Record { rows: self.rows, shape: self.table.into_iter().map(support).collect(), meetings: self.meetings }
    }

    /// Of a monomial that is not standard.
    fn form(&mut self, monomial: Id) -> Vector<Scalar<S>> {
        self.prepare(vec![monomial]);
        self.note_meeting(Some(&monomial), &[monomial]);
        let Known { support, row, .. } = self.known(monomial).expect("the monomial is reducible");
        let Row { numerators, denominator, .. } = &self.rows[*row];
        Vector { support: support.clone(), numerators: numerators.clone(), denominator: denominator.clone() }
    }

    #[inline]
    fn known(&self, monomial: Id) -> Option<&Known> {
        if let Form::Known(known) = &self.table[monomial as usize] { Some(known) } else { None }
    }

    /// The monomials of a normal form times a variable, if that form is known.
    fn shifted(&mut self, monomial: Id, variable: Id) -> Option<Vec<Id>> {
        let Form::Known(known) = &self.table[monomial as usize] else { return None };
        Some(self.monomials.multiples(&known.support, variable))
    }

    fn classify(&mut self, monomial: Id) -> &Form {
        self.table.resize_with(self.monomials.count(), || Form::Unseen);
        let form = &mut self.table[monomial as usize];
        if matches!(form, Form::Unseen) {
            let is_reducible = self.leads.iter().any(|lead| self.monomials.divides(*lead, monomial));
            *form = if is_reducible { Form::Reducible } else { Form::Standard };
        }
        form
    }

    #[inline]
    fn is_missing(&mut self, monomial: Id) -> bool {
        match self.table.get(monomial as usize) {
            Some(Form::Standard | Form::Known(_)) => false,
            _ => matches!(self.classify(monomial), Form::Reducible),
        }
    }

    /// A variable, and the monomial over it, still reducible. Leading monomials have none.
    fn step(&mut self, monomial: Id) -> Option<(Id, Id)> {
        (0..self.variables.len()).rev().find_map(|v| {
            let variable = self.variables[v];
            let from = self.monomials.divides(variable, monomial).then(|| self.monomials.div(monomial, variable))?;
            (!matches!(self.classify(from), Form::Standard)).then_some((variable, from))
        })
    }

    /// Tables the monomials, with a stack in place of recursion, whose depth would be the degree.
    fn prepare(&mut self, mut pending: Vec<Id>) {
        while let Some(&monomial) = pending.last() {
            if !self.is_missing(monomial) {
                pending.pop();
                continue;
            }
            work::poll();
            let step = self.step(monomial);
            let rule = self.leads.iter().position(|lead| step.is_none() && *lead == monomial).unwrap_or(0);
            let support: Vec<Id> = match step {
                None => self.tails[rule].support.clone(),
                Some((variable, from)) => self.shifted(from, variable).unwrap_or_else(|| vec![from]),
            };
            let waiting = pending.len();
            pending.extend(support.iter().filter(|m| self.is_missing(**m)));
            if pending.len() == waiting {
                self.enter(monomial, support, step.and_then(|(_, from)| Some(self.known(from)?.row)), rule);
            }
        }
    }

    /// Tables a monomial as a combination of tabled or standard ones, with the weights of a row or else of a rule.
    fn enter(&mut self, monomial: Id, mut support: Vec<Id>, source: Option<usize>, rule: usize) {
        let group = self.group(monomial);
        let is_standard = support.iter().all(|other| self.known(*other).is_none());
        let row = source.filter(|_| is_standard).unwrap_or_else(|| {
            self.note_meeting(Some(&monomial), &support);
            let (mut totals, tail) = (std::mem::take(&mut self.totals), &self.tails[rule]);
            let (weights, denominator) = match source {
                Some(row) => (&self.rows[row].numerators, &self.rows[row].denominator),
                None => (&tail.numerators, &tail.denominator),
            };
            let form = self.sum(&mut totals, &support, weights, denominator);
            (self.totals, support) = (totals, form.support);
            let Vector { numerators, denominator, .. } = form;
            let source_group = source.map(|row| self.rows[row].group);
            self.rows.push(Row { numerators, denominator, group, source_group, is_needed: false });
            self.rows.len() - 1
        });
        source.iter().for_each(|source| self.rows[*source].is_needed = true);
        self.meetings[group] |= 1 << self.rows[row].group;
        self.table[monomial as usize] = Form::Known(Box::new(Known { cover: Cover::new(&support), support, row }));
    }

    fn combine(&mut self, support: &[Id], weights: &[Scalar<S>], denominator: &Scalar<S>) -> Vector<Scalar<S>> {
        let mut totals = std::mem::take(&mut self.totals);
        let vector = self.sum(&mut totals, support, weights, denominator);
        self.totals = totals;
        vector
    }

    /// The combination of the normal forms of tabled or standard monomials.
    fn sum(
        &self,
        Totals { sums: totals, reached, products }: &mut Totals<S::Sum>,
        support: &[Id],
        weights: &[Scalar<S>],
        denominator: &Scalar<S>,
    ) -> Vector<Scalar<S>> {
        let (sums, ring) = (self.sums, self.sums.ring());
        let rows = support.iter().filter_map(|monomial| Some(&self.rows[self.known(*monomial)?.row]));
        let common = rows.fold(ring.one(), |all, row| sums.common_multiple(all, &row.denominator));
        totals.resize(self.monomials.count(), S::Sum::default());
        for (monomial, weight) in support.iter().zip(weights) {
            let Some(known) = self.known(*monomial) else {
                sums.add(&mut totals[*monomial as usize], weight, &common);
                reached.insert(*monomial);
                continue;
            };
            work::poll();
            let form = &self.rows[known.row];
            reached.extend(&known.cover);
            *products += known.support.len() as u64;
            let scaled = sums.cofactor(&common, &form.denominator).map(|cofactor| ring.mul(weight, &cofactor));
            sums.add_row(totals, scaled.as_ref().unwrap_or(weight), &known.support, &form.numerators);
        }
        let mut support = reached.take();
        let mut numerators = Vec::with_capacity(support.len());
        support.retain(|id| sums.take(&mut totals[*id as usize]).map(|total| numerators.push(total)).is_some());
        let (numerators, denominator) = sums.lowest_terms(numerators, ring.mul(&common, denominator));
        Vector { support, numerators, denominator }
    }
}
