//! Polynomials in the roots that a subgroup keeps and the group does not.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::local::Adic;
use super::module::{Relations, Vector};
use super::proof::TooLarge;
use super::rotations::{self, Rotations};
use crate::arith::{Random, Ring, Zmod, Zp, sort};
use crate::permutation::{Action, Graph, Group, Permutation, shuffle};
use crate::poly::{Dense, dense};
use crate::work;

/// The most terms that an invariant may have.
pub const MOST_TERMS: usize = 1 << 14;
/// In a smaller group, plain monomials give short invariants.
const LEAST_ROTATING: usize = 4096;

/// A polynomial over Z to put the roots through, so that values which coincide by accident part (Tschirnhaus).
#[derive(Clone, Debug)]
pub struct Transform(Vec<i64>);

impl Transform {
    pub fn identity() -> Transform {
        Transform(vec![0, 1])
    }

    /// The identity, then ever more general ones, for this many roots.
    pub fn all(roots: usize, random: &mut Random) -> impl Iterator<Item = Transform> {
        let general = (1..).map(move |attempt: usize| {
            let (degree, height) = (attempt.min(roots).max(2) - usize::from(attempt == 1), 2 + attempt as i64);
            Transform((0..degree).map(|_| random.within(-height..=height)).chain([1]).collect())
        });
        [Transform::identity()].into_iter().chain(general)
    }

    pub fn is_identity(&self) -> bool {
        self.0 == [0, 1]
    }

    pub fn apply<R: Ring>(&self, ring: &R, values: &[R::Elem]) -> Vec<R::Elem> {
        if self.is_identity() {
            return values.to_vec();
        }
        let f: Vec<_> = self.0.iter().map(|c| ring.small(*c)).collect();
        values.iter().map(|value| dense::evaluate(ring, &f, value)).collect()
    }

    /// Of the images of numbers of a size that is not negative.
    pub fn size(&self, size: f64) -> f64 {
        let degree = dense::degree(&self.0);
        let weights = self.0.iter().enumerate().map(|(k, c)| c.abs() as f64 * (-size * (degree - k) as f64).exp2());
        degree as f64 * size + weights.sum::<f64>().log2() + 0.01
    }
}

pub fn sum<R: Ring>(ring: &R, values: &[R::Elem], points: impl IntoIterator<Item = usize>) -> R::Elem {
    points.into_iter().fold(ring.zero(), |sum, point| ring.add(&sum, &values[point]))
}

/// Some disjoint sets of roots, each standing for the sum of its transformed members.
#[derive(Clone, Debug)]
pub struct View {
    pub blocks: Vec<Vec<usize>>,
    pub transform: Transform,
}

impl View {
    pub fn values<R: Ring>(&self, ring: &R, roots: &[R::Elem]) -> Vec<R::Elem> {
        let images = self.transform.apply(ring, roots);
        self.blocks.iter().map(|block| sum(ring, &images, block.iter().copied())).collect()
    }

    pub fn size(&self, root_size: f64) -> f64 {
        self.transform.size(root_size) + (self.blocks[0].len() as f64).log2()
    }
}

/// A monomial in the roots, as the exponent of each point.
pub type Exponents = SmallVec<[u8; 16]>;

#[derive(Clone, Debug)]
pub enum Invariant {
    /// A sum of monomials of one degree, ascending.
    Sum(Vec<Exponents>),
    /// A product of differences, each between the sums over two sets of one size.
    Product(Vec<[Vec<usize>; 2]>),
    Rotations(Rotations),
    /// The `outer` one at the values of some others, all of one size.
    Nested {
        outer: Box<Invariant>,
        inner: Vec<Invariant>,
    },
}

pub fn moved(monomial: &[u8], permutation: &Permutation) -> Exponents {
    let mut image = Exponents::from_elem(0, monomial.len());
    permutation.images().zip(monomial).for_each(|(point, exponent)| image[point] = *exponent);
    image
}

/// Ascending; `None` if it has more than `most` members.
pub fn orbit(group: &Group, monomial: Exponents, most: usize) -> Option<Vec<Exponents>> {
    work::poll();
    let (mut seen, mut members, mut done) = (FxHashSet::from_iter([monomial.clone()]), vec![monomial], 0);
    while done < members.len() {
        for generator in group.generators() {
            let image = moved(&members[done], generator);
            if !seen.contains(&image) {
                seen.insert(image.clone());
                members.push(image);
            }
        }
        done += 1;
        if members.len() > most {
            return None;
        }
    }
    members.sort_unstable();
    Some(members)
}

impl Invariant {
    /// One whose stabilizer in `group` is the given maximal subgroup.
    pub fn of_maximal(group: &Group, subgroup: &Group, random: &mut Random) -> Result<Invariant, TooLarge> {
        let sign = || (group.index(subgroup) == 2).then(|| sign_product(group, subgroup))?;
        let by_rotations = || {
            (group.size() > LEAST_ROTATING).then_some(())?;
            let lacking = Rotations::invariant(group, subgroup, random).map(Invariant::Rotations);
            lacking.or_else(|| rotations::in_steps(group, subgroup, random))
        };
        if let Some(invariant) = sign().or_else(by_rotations) {
            return Ok(invariant);
        }
        let n = group.degree();
        let mut points: Vec<usize> = (0..n).collect();
        // An invariant is evaluated once for each coset, so a large index repays a longer search for a short one.
        let tries = |top: u8| if top <= 2 { 2 + (group.index(subgroup) / 4).min(40) } else { 2 };
        for (round, most) in (0..).map(|round| (round, 16 << round)).take_while(|(_, most)| *most <= 4 * MOST_TERMS) {
            let shapes = (2..n).flat_map(|support| (1..=support.min(2 + round)).map(move |top| (support, top as u8)));
            // Orbits grow with the support, so the round ends soon after the last that was short enough.
            let mut last_short = 2;
            for (support, top) in shapes.flat_map(|shape| std::iter::repeat_n(shape, tries(shape.1))) {
                if support > last_short + 3 {
                    break;
                }
                shuffle(&mut points, random);
                let mut monomial = Exponents::from_elem(0, n);
                for (i, point) in points[..support].iter().enumerate() {
                    let low = random.below(top.into()).min(random.below(top.into())) as u8;
                    monomial[*point] = 1 + if i < top.into() { i as u8 } else { low };
                }
                let Some(terms) = orbit(subgroup, monomial, most.min(MOST_TERMS)) else { continue };
                last_short = support;
                let leaves = |g: &Permutation| terms.iter().any(|term| terms.binary_search(&moved(term, g)).is_err());
                if group.generators().iter().any(leaves) {
                    return Ok(Invariant::Sum(terms));
                }
            }
        }
        Err(TooLarge)
    }

    /// Of a sum.
    pub fn terms(&self) -> &[Exponents] {
        if let Invariant::Sum(terms) = self { terms } else { &[] }
    }

    /// Of its values at numbers of this size.
    pub fn size(&self, size: f64) -> f64 {
        match self {
            Invariant::Sum(terms) => {
                let degree: f64 = terms[0].iter().map(|exponent| f64::from(*exponent)).sum();
                degree * size + (terms.len() as f64).log2()
            }
            Invariant::Rotations(sums) => sums.size(size),
            Invariant::Nested { outer, inner } => outer.size(inner[0].size(size)),
            Invariant::Product(pairs) => pairs.iter().map(|[set, _]| size + 1.0 + (set.len() as f64).log2()).sum(),
        }
    }

    /// [`Invariant::value`] at a coset that Frobenius fixes. It then permutes the terms, so one of each cycle and a
    /// trace are enough.
    pub fn rational_value(
        &self,
        ring: &Adic,
        values: &[Dense<Zmod>],
        coset: &Permutation,
        frobenius: &Permutation,
    ) -> Dense<Zmod> {
        let (terms, rank, integers) = (self.terms(), ring.rank(), ring.base());
        if terms.is_empty() || rank == 1 {
            return self.value(ring, values, coset);
        }
        let (on_variables, mut by_length) = (frobenius.conjugate(&coset.inverse()), vec![Vec::new(); rank + 1]);
        for term in terms {
            let cycle =
                std::iter::successors(Some(moved(term, &on_variables)), |next| Some(moved(next, &on_variables)));
            // A term leads its cycle if the cycle comes back to it before any smaller one.
            if let Some((steps, image)) = cycle.enumerate().find(|(_, image)| image <= term)
                && image == *term
            {
                by_length[steps + 1].push(term.clone());
            }
        }
        let leaders = by_length.into_iter().enumerate().filter(|(_, leaders)| !leaders.is_empty());
        let total = leaders.fold(ring.zero(), |total, (length, leaders)| {
            ring.add(&total, &ring.mul(&ring.small(length as i64), &Invariant::Sum(leaders).value(ring, values, coset)))
        });
        let trace = integers.dot(&total, &dense::power_sums(integers, ring.modulus(), rank));
        let share = integers.inv(&integers.small(rank as i64)).expect("the prime is above the degree");
        ring.constant(integers.mul(&trace, &share))
    }

    /// Its value where variable i is the value of the image of i.
    pub fn value<R: Ring>(&self, ring: &R, values: &[R::Elem], permutation: &Permutation) -> R::Elem {
        work::poll();
        let values: Vec<_> = permutation.images().map(|image| values[image].clone()).collect();
        match self {
            Invariant::Sum(terms) => sum_at(ring, terms, &values),
            Invariant::Rotations(sums) => sums.value(ring, &values),
            Invariant::Nested { outer, inner } => {
                let values: Vec<_> = inner.iter().map(|sum| sum_at(ring, sum.terms(), &values)).collect();
                outer.value(ring, &values, &Permutation::identity(values.len()))
            }
            Invariant::Product(pairs) => pairs.iter().fold(ring.one(), |product, sets| {
                let [a, b] = sets.each_ref().map(|set| sum(ring, &values, set.iter().copied()));
                ring.mul(&product, &ring.sub(&a, &b))
            }),
        }
    }
}

/// Of ascending terms that differ only in the order of their exponents.
fn sum_at<R: Ring>(ring: &R, terms: &[Exponents], values: &[R::Elem]) -> R::Elem {
    let count = usize::from(terms.iter().take(1).flatten().copied().max().unwrap_or(0)) + 1;
    horner(ring, terms, &values.iter().map(|value| ring.powers(value, count)).collect::<Vec<_>>(), 0)
}

/// Ascending terms that agree before `point`, without those variables. Terms share the products that they begin with.
fn horner<R: Ring>(ring: &R, terms: &[Exponents], powers: &[Vec<R::Elem>], point: usize) -> R::Elem {
    if point == powers.len() {
        return ring.one();
    }
    let parts = terms.chunk_by(|a, b| a[point] == b[point]).map(|alike| {
        let (exponent, is_last) = (usize::from(alike[0][point]), alike[0][point + 1..].iter().all(|e| *e == 0));
        match exponent {
            0 => horner(ring, alike, powers, point + 1),
            _ if is_last => powers[point][exponent].clone(),
            _ => ring.mul(&powers[point][exponent], &horner(ring, alike, powers, point + 1)),
        }
    });
    parts.reduce(|sum, part| ring.add(&sum, &part)).unwrap_or_else(|| ring.zero())
}

/// The single points of an orbit, and then ever larger blocks of them.
pub fn block_systems(group: &Group, orbit: &[usize]) -> Vec<Vec<Vec<usize>>> {
    let coarser = |blocks: &Vec<Vec<usize>>| {
        let merged = Action::new(group, blocks).image().smallest_blocks();
        let union = |numbers: &Vec<usize>| numbers.iter().flat_map(|number| blocks[*number].clone()).collect();
        (merged.len() > 1).then(|| merged.iter().map(union).collect())
    };
    std::iter::successors(Some(orbit.iter().map(|point| vec![*point]).collect()), coarser).collect()
}

/// The product of the differences over one orbit of pairs of blocks changes at most its sign. If some of these
/// products change sign just outside a subgroup of index 2, they are its invariant, however large the group.
fn sign_product(group: &Group, subgroup: &Group) -> Option<Invariant> {
    let mut products: Vec<(Vec<[Vec<usize>; 2]>, Vector)> = Vec::new();
    for blocks in group.orbits().iter().flat_map(|orbit| block_systems(group, orbit)) {
        let action = Action::new(group, &blocks);
        let generators: Vec<_> = group.generators().iter().map(|generator| action.apply(generator)).collect();
        let orbits = Graph::of_orbits(blocks.len(), &generators);
        let colour = |&(a, b): &(usize, usize)| orbits.colour(a, b).min(orbits.colour(b, a));
        let mut pairs: Vec<_> = (0..blocks.len()).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
        sort::by_key(&mut pairs, colour);
        for orbit in pairs.chunk_by(|a, b| colour(a) == colour(b)) {
            let sign = |g: &Permutation| orbit.iter().filter(|(a, b)| g.image(*a) > g.image(*b)).count() as u64 % 2;
            let differences = orbit.iter().map(|(a, b)| [blocks[*a].clone(), blocks[*b].clone()]).collect();
            products.push((differences, generators.iter().map(sign).collect()));
        }
    }
    sort::by_key(&mut products, |(differences, _)| differences.len());
    let signs: Vec<_> = products.iter().map(|(_, signs)| signs.clone()).collect();
    let wanted: Vector = group.generators().iter().map(|generator| u64::from(!subgroup.contains(generator))).collect();
    let weights = Relations::among(&Zp::new(2), &signs).express(&wanted)?;
    let chosen = products.into_iter().zip(weights).filter(|(_, weight)| *weight == 1);
    Some(Invariant::Product(chosen.flat_map(|((differences, _), _)| differences).collect()))
}
