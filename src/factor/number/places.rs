//! A supply of prime ideals of degree 1.

use num_bigint::BigInt;

use crate::arith::{Ring, Zp, primes};
use crate::factor::{binomial, finite, local_primes};
use crate::field::{Element, Field, Point};
use crate::poly::{Sparse, dense};
use crate::work;

/// One equation of a tower, as a polynomial in its own variable.
struct Equation {
    variable: usize,
    coefficients: Vec<Sparse<BigInt>>,
}

pub struct Places {
    field: Field,
    /// Present when points can be found one coordinate at a time.
    tower: Option<Vec<Equation>>,
    /// The points above each prime that has any, by ascending prime.
    found: Vec<Vec<Point<Zp>>>,
}

impl Places {
    /// Points above one prime often show the same pattern, so only a few are kept.
    const PER_PRIME: usize = 3;

    pub fn new(field: &Field) -> Places {
        let equation = |stage: crate::field::Stage| Equation {
            variable: stage.variable,
            coefficients: stage.equation.coefficients_in(stage.variable),
        };
        let tower = field.stages().map(|stages| stages.into_iter().map(equation).collect());
        Places { field: field.clone(), tower, found: Vec::new() }
    }

    pub fn is_triangular(&self) -> bool {
        self.tower.is_some()
    }

    /// Smooth points above one prime that is at least `start`.
    pub fn from(&mut self, start: u64) -> &[Point<Zp>] {
        let index = self.found.partition_point(|points| points[0].ring.p() < start);
        if index == self.found.len() {
            // Without a tower each prime costs an image, and the declaration has cached the first few.
            let least = if self.is_triangular() {
                start
            } else {
                local_primes().map(|zp| zp.p()).next().unwrap_or(0).max(start)
            };
            let points = primes::from(least).map(|zp| self.above(&zp)).find(|points| !points.is_empty());
            self.found.extend(points);
        }
        &self.found[index]
    }

    /// Whether the factors of `g` modulo a few primes show that an obstacle of Capelli's theorem is absent. The norm of a
    /// root of a factor is a power whenever the root is.
    pub fn refutes(&self, g: &[Element], obstacle: u64) -> bool {
        const PRIMES: usize = 96;
        const NORMS: usize = 16;
        let primes = (1..).map(|i| i * obstacle + 1).filter(|p| primes::is_prime_word(*p)).map(Zp::new);
        let norms = |point: Point<Zp>| {
            let (zp, image) = (point.ring, point.values(g).filter(|image| dense::is_squarefree(&point.ring, image)));
            let factors = image.map(|image| finite::factor_squarefree(&zp, &image)).into_iter().flatten();
            factors.map(move |h| (zp, if h.len() % 2 == 0 { zp.neg(&h[0]) } else { h[0] }))
        };
        let norms = primes.take(PRIMES).flat_map(|zp| self.above(&zp)).flat_map(norms);
        norms.take(NORMS + dense::degree(g) / 4).any(|(zp, norm)| binomial::refutes(&zp, norm, obstacle))
    }

    fn above(&self, zp: &Zp) -> Vec<Point<Zp>> {
        work::poll();
        let (field, mut points) = (&self.field, Vec::new());
        if let Some(tower) = &self.tower {
            climb(zp, tower, vec![0; tower.len()], &mut points);
        } else if let Some(image) = field.image(zp) {
            let roots = finite::roots(zp, image.ring.modulus());
            let generators: Vec<_> = (0..field.variables()).filter_map(|v| image.import(&field.generator(v))).collect();
            let point = |root: &u64| generators.iter().map(|x| dense::evaluate(zp, x, root)).collect();
            points.extend(roots.iter().take(Self::PER_PRIME).map(point));
        }
        points.into_iter().map(|generators| Point::new(field, zp, generators)).collect()
    }
}

/// Completes `point` by simple roots of the remaining equations.
fn climb(zp: &Zp, tower: &[Equation], mut point: Vec<u64>, points: &mut Vec<Vec<u64>>) {
    let Some((equation, above)) = tower.split_first() else { return points.push(point) };
    let f = dense::map(zp, &equation.coefficients, |c| c.evaluate(zp, &point, |n| zp.integer(n)));
    let Some(f) = dense::monic(zp, &f).filter(|f| f.len() == equation.coefficients.len()) else { return };
    let slope = dense::derivative(zp, &f);
    for root in finite::roots(zp, &f).into_iter().filter(|root| dense::evaluate(zp, &slope, root) != 0) {
        if points.len() < Places::PER_PRIME {
            point[equation.variable] = root;
            climb(zp, above, point.clone(), points);
        }
    }
}
