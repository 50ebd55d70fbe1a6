//! Images of a greatest common divisor.

use super::super::Polynomial;
use super::interpolate::{Image, Interpolation};
use super::plane::{self, Plane};
use super::point::{Point, Powers, Sampler};
use super::{export, import};
use crate::arith::FiniteField;
use crate::field::{FiniteJob, Model};
use crate::poly::{Dense, Sparse, dense};
use crate::work;

/// A proved upper bound on the degree of the gcd in `x`, which is nearly always that degree.
#[derive(Clone, Copy)]
pub struct CommonDegree<'a> {
    pub inputs: [&'a Polynomial; 2],
    pub x: usize,
    pub seed: u64,
}

/// The inputs in a model, and their gcd at a random point.
struct Start<F: FiniteField> {
    inputs: [Sparse<F::Elem>; 2],
    others: Vec<usize>,
    base: Vec<F::Elem>,
    gcd: Dense<F>,
}

impl CommonDegree<'_> {
    fn start<F: FiniteField>(&self, model: &Model<F>, sampler: &mut Sampler<F>) -> Option<Start<F>> {
        let field = &model.field;
        let (first, second) = (self.inputs[0].degrees(), self.inputs[1].degrees());
        let degrees = first.lcm(&second);
        let others: Vec<usize> = degrees.variables().filter(|v| *v != self.x).collect();
        let base = sampler.draw_many(degrees.exponents().len());
        let point = Point::new(field, &others, &base, &degrees);
        let images = work::map_if(self.inputs[0].terms().len() > 2000, &self.inputs, |exact| {
            let image = import(model, exact);
            (point.restrict(field, &image, self.x), image)
        });
        let [(f, first_image), (g, second_image)] = images.try_into().ok()?;
        let inputs = [first_image, second_image];
        // A divisor keeps its degree wherever a multiple does.
        field.inv(f.get(first.exponent(self.x) as usize)?)?;
        (!g.is_empty()).then_some(())?;
        Some(Start { gcd: dense::try_gcd(field, &f, &g)?, inputs, others, base })
    }
}

impl FiniteJob for CommonDegree<'_> {
    type Output = Option<usize>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Option<usize> {
        Some(dense::degree(&self.start(model, &mut Sampler::new(&model.field, self.seed))?.gcd))
    }
}

/// A guess at the primitive part in x of the gcd, if that has the given degree.
#[derive(Clone, Copy)]
pub struct CommonDivisor<'a> {
    pub problem: CommonDegree<'a>,
    pub degree: usize,
}

impl FiniteJob for CommonDivisor<'_> {
    type Output = Option<Vec<Polynomial>>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let (field, x) = (&model.field, self.problem.x);
        let mut sampler = Sampler::new(field, self.problem.seed);
        let Start { inputs, others, base, gcd } = self.problem.start(model, &mut sampler)?;
        (dense::degree(&gcd) == self.degree).then_some(())?;
        let (phase, solve) = ("computing a gcd", &|image: &mut Image<F>| Some(vec![plane_gcd(field, image)?]));
        let interpolation = Interpolation { field, inputs: &inputs, x, others: &others, base: &base, phase, solve };
        export(model, &interpolation.run(&[gcd], &mut sampler)?)
    }
}

/// Brown's algorithm: gcds in x, scaled to a known multiple of the leading coefficient, and interpolated in y until
/// they settle.
fn plane_gcd<F: FiniteField>(field: &F, image: &mut Image<F>) -> Option<Plane<F>> {
    let [f, g] = &image.inputs[..] else { return None };
    let lead = dense::try_gcd(field, &f.lead().to_dense(field), &g.lead().to_dense(field))?;
    let enough = lead.len() + f.height().min(g.height()) as usize;
    let (length, patience) = (image.divisors[0].len(), if image.sampler.is_large { 1 } else { 2 });
    let (mut plane, mut modulus) = (vec![Vec::new(); length], vec![field.one()]);
    let (mut unchanged, mut misses) = (0, 0);
    while unchanged < patience && modulus.len() <= enough {
        let y = image.sampler.draw();
        let powers = Powers::new(field, &y, f.height().max(g.height()).max(modulus.len() as u32));
        let ladder: Vec<_> = (0..modulus.len().max(lead.len())).map(|e| powers.get(field, e as u32)).collect();
        let gcd = dense::try_gcd(field, &f.at(field, &powers), &g.at(field, &powers))?;
        let scale = field.dot(&lead, &ladder);
        let is_lucky = gcd.len() == length && !field.is_zero(&scale);
        let Some(inverse) = field.inv(&field.dot(&modulus, &ladder)).filter(|_| is_lucky) else {
            misses += 1;
            (misses < 12).then_some(())?;
            continue;
        };
        (unchanged, misses) = (unchanged + 1, 0);
        for (row, value) in plane.iter_mut().zip(&gcd) {
            let error = field.sub(&field.mul(value, &scale), &field.dot(row, &ladder));
            if !field.is_zero(&error) {
                row.resize(modulus.len(), field.zero());
                field.add_scaled(row, &field.mul(&error, &inverse), &modulus);
                unchanged = 0;
            }
        }
        modulus = plane::times_linear(field, &modulus, &field.neg(&y));
    }
    plane::primitive(field, plane)
}
