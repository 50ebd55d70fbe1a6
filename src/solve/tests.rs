use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};
use rand::RngExt;

use super::curves::sketch;
use super::{Bound, ComplexSolutions, FiniteSolutions, Wanted, embedding, system};
use crate::arith::{Fractions, Random, primes, seeded};
use crate::complex::{self, Complex, Decimal};
use crate::field::{Element, Field};
use crate::ideal::{Ideal, Polynomial, QuotientError};
use crate::poly::Sparse;
use crate::testing::{element, field, read};

const LIMIT: usize = 1000;

/// The real and the imaginary part of each coordinate.
type Planted = Vec<[BigRational; 2]>;

fn solved(ideal: &Ideal, wanted: Wanted) -> ComplexSolutions {
    ComplexSolutions::new(ideal, embedding(ideal.field()), wanted, LIMIT).unwrap()
}

fn ideal(field: &Field, names: &str, equations: &str) -> Ideal {
    Ideal::new(field, names.len(), equations.split(',').map(|equation| read(field, names, equation)).collect())
}

fn shown(ideal: &Ideal, wanted: Wanted, digits: usize) -> Vec<String> {
    let part = |part: &Decimal| format!("{}e{}", part.mantissa, part.exponent).replace("0e0", "0");
    let number = |z: &Complex| if z.im.is_zero() { part(&z.re) } else { format!("({} {})", part(&z.re), part(&z.im)) };
    let row = |row: &Vec<Complex>| row.iter().map(number).collect::<Vec<_>>().join(" ");
    solved(ideal, wanted).rounded(digits).iter().map(row).collect()
}

/// By exact arithmetic, a digit at a time.
fn nearest(x: &BigRational, digits: usize) -> Decimal {
    let ten = BigRational::from_integer(10.into());
    let fitting = (-60..60).map(|exponent: i32| (exponent.into(), (x / Pow::pow(&ten, exponent)).round().to_integer()));
    let mut fitting = fitting.filter(|(_, mantissa)| !x.is_zero() && mantissa.abs() < BigInt::from(10).pow(digits));
    fitting.next().map(|(exponent, mantissa)| Decimal { mantissa, exponent }).unwrap_or_default()
}

fn assert_lists(ideal: &Ideal, mut points: Vec<Planted>, digits: usize) -> ComplexSolutions {
    let is_real = |point: &Planted| point.iter().all(|[_, im]| im.is_zero());
    points.sort_by_key(|point| {
        let places: Vec<_> = point.iter().map(|[re, im]| (re.clone(), im.abs())).collect();
        (!is_real(point), places, point.iter().map(|[_, im]| -im).collect::<Vec<_>>())
    });
    points.dedup();
    let number = |[re, im]: &[BigRational; 2]| Complex { re: nearest(re, digits), im: nearest(im, digits) };
    let expected: Vec<Vec<_>> = points.iter().map(|point| point.iter().map(number).collect()).collect();
    let (all, real) = (solved(ideal, Wanted::All), solved(ideal, Wanted::Real));
    assert_eq!([all.count, real.count], [points.len(); 2]);
    assert_eq!(all.rounded(digits), expected);
    assert_eq!(real.rounded(digits), expected[..points.partition_point(is_real)]);
    all
}

/// Often 0, a tie, or the same as another.
fn awkward(random: &mut Random) -> BigRational {
    let numerators = [0, 0, 1, -1, 3, 5, -25, 199, 2000];
    let denominators = [1, 1, 2, 3, 20, 1000];
    BigRational::new(numerators[random.random_range(0..9)].into(), denominators[random.random_range(0..6)].into())
}

fn constant(value: &BigRational) -> Polynomial {
    let q = Field::rationals();
    Sparse::constant(&q, q.ratio(value).unwrap())
}

/// The ideal over Q of a point and its conjugate.
fn ideal_of(point: &Planted) -> Ideal {
    let q = &Field::rationals();
    let offset = |v: usize| Sparse::variable(q, v).sub(q, &constant(&point[v][0]));
    let pairs = (0..point.len()).flat_map(|u| (0..=u).map(move |v| (u, v)));
    let generators = match point.iter().position(|[_, im]| !im.is_zero()) {
        None => (0..point.len()).map(offset).collect(),
        Some(_) => {
            let scaled = |u: usize, v: usize| offset(u).mul(q, &constant(&point[v][1]));
            let product =
                |u: usize, v: usize| offset(u).mul(q, &offset(v)).add(q, &constant(&(&point[u][1] * &point[v][1])));
            pairs.flat_map(|(u, v)| [product(u, v), scaled(u, v).sub(q, &scaled(v, u))]).collect()
        }
    };
    Ideal::new(q, point.len(), generators)
}

fn assert_exact_points_solve(ideal: &Ideal, solutions: &ComplexSolutions) {
    for index in 0..solutions.count {
        let point = solutions.exact(index, &["s".into(), "t".into(), "u".into()], &|_| None);
        for f in ideal.generators() {
            assert!(f.evaluate(&point.field, &point.coordinates, Element::clone).is_zero());
        }
        let listed = solutions.rounded_at(index, 12);
        for (x, value) in point.coordinates.iter().zip(listed) {
            assert!(complex::values(&point.field, x, 12).contains(&value));
        }
    }
}

#[test]
fn planted_points_are_listed_once_in_order_and_rightly_rounded() {
    let mut random = seeded(1);
    for case in 0..60 {
        let (mut points, mut factors) = (Vec::new(), Vec::new());
        for _ in 0..random.random_range(1..=4) {
            let is_real = random.random_bool(0.6);
            let mut number =
                || [awkward(&mut random), if is_real { BigRational::zero() } else { awkward(&mut random) }];
            let point: Planted = (0..=case % 3).map(|_| number()).collect();
            let prime = ideal_of(&point);
            factors.push(if random.random_bool(0.2) { prime.product(&prime) } else { prime });
            points.push(point.iter().map(|[re, im]| [re.clone(), -im]).collect());
            points.push(point);
        }
        let ideal = factors.into_iter().reduce(|all, next| all.intersection(&next)).unwrap();
        let solutions = assert_lists(&ideal, points, [1, 2, 20][random.random_range(0..3)]);
        assert_eq!(solutions.length, usize::try_from(ideal.extent().unwrap().degree).unwrap());
        assert_exact_points_solve(&ideal, &solutions);
    }
}

#[test]
fn two_pencils_of_lines_meet_in_bezouts_number_of_points() {
    let (q, mut random) = (&Field::rationals(), seeded(2));
    for degrees in [[1, 1], [2, 3], [5, 4], [8, 2], [3, 11]] {
        // The lines are x + 2y = u and x - y = v.
        let mut level = |k: i32| BigRational::new((7 * k + random.random_range(-20..-13)).into(), 3.into());
        let [us, vs] = degrees.map(|degree| (0..degree).map(&mut level).collect::<Vec<_>>());
        let pencil = |form: &str, levels: &[BigRational]| {
            levels.iter().map(|level| read(q, "xy", form).sub(q, &constant(level))).reduce(|a, b| a.mul(q, &b)).unwrap()
        };
        let meeting = |u: &BigRational, v: &BigRational| {
            let y = (u - v) / BigInt::from(3);
            vec![[v + &y, BigRational::zero()], [y, BigRational::zero()]]
        };
        let points = us.iter().flat_map(|u| vs.iter().map(move |v| meeting(u, v))).collect();
        let solutions = assert_lists(&Ideal::new(q, 2, vec![pencil("x+2*y", &us), pencil("x-y", &vs)]), points, 9);
        assert_eq!(solutions.bound, Bound::Bezout(degrees.map(|degree| degree as u64).to_vec()));
    }
}

#[test]
fn a_parametrization_with_one_wrong_coefficient_is_refused() {
    let q = Field::rationals();
    for equations in ["x^2+y^2-3, x*y-x-1", "x^9+x*y^3-2, y^2-x+1"] {
        let ideal = ideal(&q, "xy", equations);
        let equations: Vec<_> = ideal.generators().iter().map(|f| q.flatten(f)).collect();
        let mut found = system::solve(&ideal, LIMIT).unwrap().parametrization;
        assert!(found.solves(&equations));
        for (variable, power) in [(0, 0), (0, 2), (1, 1)] {
            found.numerators[variable][power] += 1;
            assert!(!found.solves(&equations));
            found.numerators[variable][power] -= 1;
        }
    }
}

#[test]
fn the_first_primes_may_be_unlucky() {
    let q = Field::rationals();
    let p: BigInt =
        primes::word_primes().take(3).chain(primes::below(31).take(2)).map(|zp| BigInt::from(zp.p())).product();
    let count = |equations: String| solved(&ideal(&q, "xy", &equations), Wanted::Real).rounded(5).len();
    // Modulo them solutions go to infinity, meet, or come to share a coordinate, or a term goes missing.
    assert_eq!(count(format!("{p}*x^2-x-1, y^2-2")), 4);
    assert_eq!(count(format!("x^2-{p}, y-x")), 2);
    assert_eq!(count(format!("x^2-1, y-{p}*x")), 2);
    assert_eq!(count(format!("x^2+{p}*y-1, y^2-x")), 2);
}

#[test]
fn tiny_parts_are_told_from_zero_and_close_roots_from_each_other() {
    let q = Field::rationals();
    assert_eq!(shown(&ideal(&q, "xy", "y^2-2, 10^90*x-y"), Wanted::Real, 3), ["-141e-92 -141e-2", "141e-92 141e-2"]);
    // Two real roots, then two that are not, within 10^-80 of 1.
    assert_eq!(shown(&ideal(&q, "x", "10^160*x^2-2*10^160*x+10^160-1"), Wanted::Real, 2), ["10e-1", "10e-1"]);
    assert_eq!(shown(&ideal(&q, "x", "10^160*x^2-2*10^160*x+10^160+1"), Wanted::Real, 2), [""; 0]);
    // The order follows x, although its first 50 digits are the same.
    let close = ideal(&q, "xy", "y^2-2, 10^50*x-10^50+y");
    assert_eq!(shown(&close, Wanted::Real, 2), ["10e-1 14e-1", "10e-1 -14e-1"]);
    // x is real where y is not, and the real part of y is 0.
    let mixed = ["-14e-1 (0 17e-1)", "-14e-1 (0 -17e-1)", "14e-1 (0 17e-1)", "14e-1 (0 -17e-1)"];
    assert_eq!(shown(&ideal(&q, "xy", "x^2-2, y^2+3"), Wanted::All, 2), mixed);
}

#[test]
fn a_system_may_have_no_solution_or_too_many() {
    let q = Field::rationals();
    let refusal = |equations| ComplexSolutions::new(&ideal(&q, "xy", equations), embedding(&q), Wanted::All, 8).err();
    assert_eq!(solved(&ideal(&q, "xy", "x*y-1, x"), Wanted::All).bound, Bound::Inconsistent);
    assert_eq!(refusal("x^2-y^2, x-y"), Some(QuotientError::Infinite(1)));
    assert_eq!(refusal("x^3-2, y^3-x"), Some(QuotientError::TooLarge));
}

#[test]
fn over_a_number_field_one_embedding_is_followed() {
    let k = field(0, "ai", "a^2-2, i^2+1");
    let roots = ideal(&k, "y", "y^2-a");
    assert_eq!(shown(&roots, Wanted::All, 4), ["-1189e-3", "1189e-3"]);
    assert_eq!(shown(&ideal(&k, "y", "y^2-a*y-i*y+a*i"), Wanted::All, 2), ["14e-1", "(0 10e-1)"]);
    assert_eq!(shown(&ideal(&k, "y", "y^2-a*y-i*y+a*i"), Wanted::Real, 2), ["14e-1"]);
    let split = ideal(&k, "xy", "x^2+1, y-a*x");
    assert_eq!(solved(&split, Wanted::All).exact(0, &[], &|_| None).coordinates[0], k.generator(1));
    [roots, split].iter().for_each(|ideal| assert_exact_points_solve(ideal, &solved(ideal, Wanted::All)));
}

#[test]
fn over_a_finite_field_the_points_are_those_that_a_search_finds() {
    let mut random = seeded(3);
    for k in [field(2, "", ""), field(7, "", ""), field(2, "a", "a^2+a+1"), field(3, "a", "a^2+1")] {
        let p = u32::try_from(k.characteristic()).unwrap();
        let digits = |n: u32| k.element(Fractions::whole(vec![(n % p).into(), (n / p).into()]));
        let elements: Vec<_> = (0..p.pow(k.degree() as u32)).map(digits).collect();
        for _ in 0..10 {
            let equation = |lead: &str| {
                let rest = read(&k, "xy", "x*y+x+y+1").map(&k, |_| element(&k, &mut random));
                read(&k, "xy", lead).add(&k, &rest)
            };
            let equations = ["x^3", "y^4"].map(equation).to_vec();
            let pairs = elements.iter().flat_map(|x| elements.iter().map(move |y| vec![x.clone(), y.clone()]));
            let holds =
                |point: &Vec<Element>| equations.iter().all(|f| f.evaluate(&k, point, Element::clone).is_zero());
            let mut expected: Vec<_> = pairs.filter(holds).collect();
            expected.sort();
            let ideal = Ideal::new(&k, 2, equations);
            let found = FiniteSolutions::new(&ideal, LIMIT).unwrap();
            assert_eq!((found.points, found.length), (expected, 12));
            assert_eq!(ideal.radical(Default::default(), LIMIT).unwrap().extent().unwrap().degree, found.count.into());
        }
    }
}

#[test]
fn curves_are_traced_where_they_are() {
    let q = Field::rationals();
    let traced = |equation| sketch(&q, &embedding(&q), &[read(&q, "xy", equation)], &[]).unwrap().curves.remove(0);
    // The square of a small circle far from the origin, which changes sign nowhere.
    let circle = read(&q, "xy", "x^2-2000*x+y^2+999999");
    let curve = sketch(&q, &embedding(&q), &[circle.mul(&q, &circle)], &[]).unwrap().curves.remove(0);
    let [path] = &curve.paths[..] else { panic!("{curve:?}") };
    assert!(path.len() > 30 && path[0] == path[path.len() - 1]);
    assert!(path.iter().all(|[x, y]| ((x - 1000.0).hypot(*y) - 1.0).abs() < 1e-4));

    assert_eq!(traced("x*y-100").paths.len(), 2);
    let point = traced("x^2-2*x+y^2+1");
    assert_eq!((point.paths.len(), point.dots), (0, vec![[1.0, 0.0]]));
}
