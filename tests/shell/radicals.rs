//! Radicals as exact numbers.

use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::run::{assert_holds, assert_refusals, assert_values, objects, text, value};

#[test]
fn dependent_and_nested_radicals_are_recognized() {
    for identity in [
        "sqrt(2)*sqrt(3) == sqrt(6)",
        "sqrt(-2)*sqrt(-3) == -sqrt(6)",
        "sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)",
        "sqrt(3 - 2*sqrt(2)) == sqrt(2) - 1",
        "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) == 1",
        "cbrt(cbrt(2) - 1) == cbrt(1/9) - cbrt(2/9) + cbrt(4/9)",
        "cos(2*pi/5) == (sqrt(5) - 1)/4",
        "zeta(7) + zeta(7)^2 + zeta(7)^4 == (sqrt(-7) - 1)/2",
        "(-8)^(1/3) == 1 + sqrt(-3)",
        "(-8)^(2/3) == -2 + 2*sqrt(-3)",
        "root(-1, 4) == zeta(8)",
        "sqrt(zeta(3)^2) == -zeta(3)",
        // These radicands lie exactly on the branch cut.
        "sqrt(zeta(5)^2 + zeta(5)^3) == sqrt(-1)*sqrt((1 + sqrt(5))/2)",
        "cbrt(zeta(5)^2 + zeta(5)^3) < 0",
        "4^(-3/2) == 1/8",
        "cos(pi/200)^2 + sin(pi/200)^2 == 1",
        "sum([cos(2*pi*k/31) for k in 1..30]) == -1",
        "zeta(15)*0 + cos(2*pi/5) + cos(pi/15) + zeta(10) == zeta(10) + cos(pi/15) + (sqrt(5) - 1)/4",
        "sum([sqrt(k) for k in [-2, -3, 5, 7, 11, 13, 17, 19, -15, 70]]) - sqrt(-2)*sqrt(5)*sqrt(-7) != 0",
        "tan(pi/12) == 2 - sqrt(3)",
        "tan(-3*pi/7)*cos(3*pi/7) == sin(10*pi/7)",
        "product([2*sin(k*pi/9) for k in 1..8]) == 9",
        "sqrt(2) + sqrt(3) < sqrt(10)",
        "sqrt(10^100 + 1) - 10^50 > 0",
        "Q(sqrt(2) + sqrt(3)) == Q(sqrt(6), sqrt(3))",
        "Q(sqrt(2)) != Q(sqrt(3))",
    ] {
        assert_eq!(value(identity), "true", "{identity}");
    }
}

#[test]
fn results_print_in_radicals() {
    assert_values(&[
        (
            "[sqrt(8), sqrt(1/2), sqrt(-4), cbrt(-54), sqrt(49/4), sqrt(0)]",
            "[2*sqrt(2), 1/2*sqrt(2), 2*sqrt(-1), -3*cbrt(2), 7/2, 0]",
        ),
        ("(sqrt(2) + sqrt(3))^2", "5 + 2*sqrt(6)"),
        ("1/(1 + cbrt(2))", "1/3 - 1/3*cbrt(2) + 1/3*cbrt(2)^2"),
        (
            "[2^(2/5), zeta(2), zeta(4)^3, cos(pi/3), cos(6*pi/7), sin(pi), tan(pi/4)]",
            "[root(2, 5)^2, -1, -zeta(4), 1/2, -cos(pi/7), 0, 1]",
        ),
        ("factor y^4 + 1 over Q(sqrt(2))", "(y^2 - sqrt(2)*y + 1) * (y^2 + sqrt(2)*y + 1)"),
        ("factor y^2 - 2*sqrt(2)*y + 2", "(y - sqrt(2))^2"),
        ("field K = Q(zeta(8)); sqrt(2)", "zeta(8) - zeta(8)^3"),
        ("Q[sqrt(12), sqrt(3), cbrt(2)]", "Q(sqrt(3), cbrt(2))"),
        ("Q(sqrt(2)*sqrt(3))", "Q(sqrt(6))"),
        ("Q(zeta(15) + zeta(15)^4)", "Q(zeta(15) + zeta(15)^4)"),
        ("Q((-2)^(1/3))", "Q((-2)^(1/3))"),
        ("approx sqrt(2) - sqrt(3) digits 5", "-0.31784"),
        ("approx sqrt(-1 - sqrt(-1)/10^200) digits 2", "5.0*10^-201 - 1.0*i"),
        ("approx sqrt(-2) digits 5", "1.4142*i"),
        ("approx zeta(12) digits 3", "0.866 + 0.500*i"),
        ("approx (1 + sqrt(-1))/8 digits 2", "0.13 + 0.13*i"),
    ]);
}

#[test]
fn radicals_work_in_every_command() {
    assert_values(&[
        ("minpoly(sqrt(2) + sqrt(3))", "lambda^4 - 10*lambda^2 + 1"),
        ("minpoly(sqrt(2) + sqrt(3), x) over Q(sqrt(6))", "x^2 - 5 - 2*sqrt(6)"),
        ("minpoly zeta(8) over Q(sqrt(2))", "lambda^2 - sqrt(2)*lambda + 1"),
        ("degree minpoly 2*cos(pi/148)", "72"),
        ("field K = Q(sqrt(2), sqrt(3)); [norm sqrt(6), trace 1 + sqrt(2), degree K over Q(sqrt(6))]", "[36, 4, 2]"),
        ("field K = Q(sqrt(2)); field L = K(sqrt(3)); degree L", "4"),
        ("field K = Q(sqrt(2)); length factor y^2 - 3 - sqrt(3)*0", "2"),
        ("field K = Q(sqrt(2)); field L = K[b]/<b^2 - sqrt(8)>; b^2 + sqrt(2)", "3*sqrt(2)"),
        ("[sqrt(3) in Q(sqrt(2)), sqrt(2) in Q(zeta(8)), sqrt(2)^2 in Q]", "[false, true, true]"),
        ("f = y^2 + sqrt(2)*y; f(sqrt(3))", "3 + sqrt(6)"),
        ("gcd(y^2 - 2, (y - sqrt(2))*(y - sqrt(3)))", "y - sqrt(2)"),
        ("roots y^2 - 5 over Q(zeta(5))", "[-1 - 2*zeta(5)^2 - 2*zeta(5)^3, 1 + 2*zeta(5)^2 + 2*zeta(5)^3]"),
        ("ideal I = <x - sqrt(2), y - x*sqrt(3)>; [y - sqrt(6) in I, reduce x*sqrt(5) mod I]", "[true, sqrt(10)]"),
        ("<x - sqrt(2)> + <y - sqrt(3)> == <x + y - sqrt(2) - sqrt(3), x*sqrt(3) - sqrt(6)>", "true"),
        ("length automorphisms Q(cbrt(2), zeta(3)) over Q(sqrt(-3))", "3"),
        ("degree splitting y^3 - 2 over Q(sqrt(-3))", "6"),
        ("s = isomorphism(Q(sqrt(-3)), Q(zeta(3))); s(sqrt(-3))^2", "-3"),
        ("det [[sqrt(2), 1], [sqrt(3), sqrt(6)]]", "sqrt(3)"),
        ("order(-zeta(5))", "10"),
    ]);
    let exported = value("export gp y - sqrt(2) - sqrt(3)");
    assert_holds(&exported, "in adjoin, r2 = sqrt(3)");
    assert!(!exported.lines().any(|line| line.contains("sqrt") && !line.starts_with('\\')), "{exported}");
}

#[test]
fn a_radical_does_not_mix_where_no_root_is_singled_out() {
    assert_refusals(&[
        ("field K = GF(7); sqrt(2)", "`field L = GF(7)[s]/<s^2 - 2>`"),
        ("field K = GF(7); zeta(5)", "characteristic"),
        ("r = sqrt(2); field K = GF(7); g = y; r*g", "characteristic"),
        ("field K = Q[a]/<a^2 - 2>; sqrt(a)", "`field L = K[s]/<s^2 - a>`"),
        ("field K = Q[a]/<a^2 - 2>; a + sqrt(3)", "`field L = K[s]/<s^2 - 3>`"),
        ("field K = Q[a]/<a^2 - 2>; sqrt(2) in K", "single out no root"),
        ("factor y - sqrt(3) over Q(sqrt(2))", "do not all lie in Q(sqrt(2))"),
        ("field K = Q(t); zeta(3)*t", "none of the numbers in K"),
        ("sqrt(x)", "indeterminate `x`"),
        ("field K = Q(i)", "sqrt(-1)"),
        ("cos(1)", "multiple of `pi`"),
        ("tan(pi/2)", "division by zero"),
        ("sqrt(-1) < 2", "not real"),
        ("root(2, 0)", "from 1"),
        ("0^(-1/2)", "division by zero"),
        ("root(2, 10^9)", "dimension limit"),
        ("zeta(10^30)", "dimension limit"),
        ("cos(pi/10^9)", "dimension limit"),
        ("root(2, 101) + root(3, 103)", "dimension limit"),
    ]);
}

/// An expression with its value in floats.
struct Sample {
    text: String,
    re: f64,
    im: f64,
}

impl Sample {
    fn polar(text: String, size: f64, angle: f64) -> Sample {
        Sample { text, re: size * angle.cos(), im: if angle.sin().abs() < 1e-14 { 0.0 } else { size * angle.sin() } }
    }

    /// `radicals` is how many may still be used, which keeps the degree low.
    fn random(random: &mut Random, depth: u32, radicals: &mut u32) -> Sample {
        let choice = if depth == 0 || *radicals == 0 { 0 } else { random.random_range(1..8) };
        if choice == 0 {
            let n = *[-7, -3, -2, -1, 2, 3, 5, 6, 8].choose(random).unwrap();
            return Sample { text: format!("({n})"), re: n.into(), im: 0.0 };
        }
        if choice <= 3 {
            let [a, b] = [0; 2].map(|_| Sample::random(random, depth - 1, radicals));
            return match choice {
                1 => Sample {
                    text: format!("({}*{})", a.text, b.text),
                    re: a.re * b.re - a.im * b.im,
                    im: a.re * b.im + a.im * b.re,
                },
                _ => Sample { text: format!("({} + {})", a.text, b.text), re: a.re + b.re, im: a.im + b.im },
            };
        }
        *radicals -= 1;
        if choice == 4 {
            let (n, k) = (*[3, 4, 5, 6, 8].choose(random).unwrap(), random.random_range(-9..9));
            let angle = std::f64::consts::PI * f64::from(k) / f64::from(n);
            return match random.random_range(0..3) {
                0 => Sample::polar(format!("zeta({n})^({k})"), 1.0, 2.0 * angle),
                1 => Sample { text: format!("cos({k}*pi/{n})"), re: angle.cos(), im: 0.0 },
                _ => Sample { text: format!("sin({k}*pi/{n})"), re: angle.sin(), im: 0.0 },
            };
        }
        let Sample { text, re, im } = Sample::random(random, depth - 1, radicals);
        // Rounding must not decide the branch, or blow a zero up.
        let [re, im] = [re, im].map(|part| if part.abs() < 1e-12 { 0.0 } else { part });
        let (size, angle) = (re.hypot(im), im.atan2(re));
        match choice {
            5 => Sample::polar(format!("sqrt({text})"), size.sqrt(), angle / 2.0),
            6 if im == 0.0 => Sample { text: format!("cbrt({text})"), re: re.cbrt(), im },
            _ => Sample::polar(format!("({text})^(1/3)"), size.cbrt(), angle / 3.0),
        }
    }
}

#[test]
fn random_expressions_have_their_numerical_values_and_read_back() {
    let mut random = Random::seed_from_u64(1);
    let samples: Vec<_> = (0..150).map(|_| Sample::random(&mut random, 4, &mut 3)).collect();
    let all = objects(&samples.iter().map(|sample| format!("r = {}; approx r\n", sample.text)).collect::<String>());
    let mut checks = String::new();
    for (sample, answers) in samples.iter().zip(all.chunks(2)) {
        let part = |key: &str| answers[1]["values"][0][key].as_str().map_or(f64::NAN, |part| part.parse().unwrap());
        let distance = (part("re") - sample.re).hypot(part("im") - sample.im);
        assert!(distance < 1e-9 * (1.0 + sample.re.hypot(sample.im)), "{}: {answers:?}", sample.text);
        checks += &format!("assert {} == {}\n", sample.text, text(&answers[0]));
    }
    assert_eq!(value(&(checks + "1")), "1");
}
