//! Factoring in one variable.

use crate::case::{Case, Expected, Family, Peer, System};
use crate::generate::{Generator, monomials, names};
use crate::published::{Example, examples};

const OVER_NUMBER_FIELD: Option<&str> = Some("nffactor(K, lift(f))");
const OVER_GROUND: Option<&str> = Some("factor(f)");

fn case(name: String, setup: String, factors: Option<usize>, call: Option<&'static str>) -> Case {
    Case {
        name,
        setup,
        statement: "factor f".to_owned(),
        expected: factors.map_or(Expected::Some("factors"), |count| Expected::Length("factors", count)),
        peer: call.map(|call| Peer { system: System::Gp, value: "f", call }),
    }
}

pub fn families() -> Vec<Family> {
    let by_field = (3..=7).map(|variables| quadrics(variables, &[2, 2]));
    let by_polynomial = [4, 8, 16, 32].map(|half| quadrics(4, &[half, half]));
    let simple_cases = [(4, 100), (10, 30), (30, 15), (60, 3), (100, 3)].map(|(n, half)| simple(n, half));
    vec![
        Family { title: "Published examples", cases: examples().map(published).collect() },
        Family { title: "Generic quadrics, as the field grows", cases: by_field.collect() },
        Family { title: "Generic quadrics, as the polynomial grows", cases: by_polynomial.into() },
        Family { title: "Towers of square roots", cases: (4..=6).map(square_roots).collect() },
        Family {
            title: "One generator",
            cases: simple_cases.into_iter().chain([32, 64].map(roots_of_unity)).collect(),
        },
        Family { title: "Hard polynomials over number fields", cases: hard() },
        Family { title: "Finite fields", cases: finite() },
        Family { title: "Integers", cases: integers() },
    ]
}

fn published(Example { name, field, polynomial, factors }: Example) -> Case {
    case(name, format!("{field}\nf = {polynomial}"), Some(factors), OVER_NUMBER_FIELD)
}

/// The declaration of a field of random quadrics.
fn generic_field(variables: usize, generator: &mut Generator) -> String {
    let names = names(variables);
    let equations: Vec<String> = names.iter().map(|_| generator.combination(&monomials(&names, 2), 3)).collect();
    format!("field K = Q[{}]/<{}>", names.join(","), equations.join(", "))
}

/// They split modulo every prime, or have long factors.
fn hard() -> Vec<Case> {
    let generic = |variables: usize, name: &str, f: &str| {
        let setup = format!("{}\nf = {f}", generic_field(variables, &mut Generator::new(variables)));
        case(format!("{name}, n = {}", 1 << variables), setup, Some(1), OVER_NUMBER_FIELD.filter(|_| variables <= 4))
    };
    let own = |name: &str, element: &str, degree: usize| {
        let setup = format!("p = minpoly({element}, y)\nfield K = Q[a]/<p(a)>\nf = p(y) + 0*a");
        case(format!("{name} field's own polynomial, n = {degree}"), setup, Some(degree), OVER_NUMBER_FIELD)
    };
    let (powers, mut generator) = (monomials(&["a".to_owned()], 15), Generator::new(16));
    let long = generator.product(&[4, 4, 4], |generator| format!("{}^20", generator.combination(&powers, 1 << 60)));
    let long = format!("field K = Q[a]/<a^16 - a - 1>\nf = {long}");
    let split_everywhere = [4, 6].into_iter().flat_map(|variables| {
        [("(y + x1)^4 + 1", "(y + x1)^4 + 1"), ("biquadratic", "y^4 - 2*(x1 + x2 + 1)*y^2 + (x1 - x2 - 1)^2")]
            .map(|(name, f)| generic(variables, name, f))
    });
    let others = [
        own("an abelian", "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11)", 32),
        own("a normal", "root(2, 7) + zeta(7)", 42),
        case("factors of 400 digits, n = 16, d = 12".to_owned(), long, Some(3), OVER_NUMBER_FIELD),
    ];
    split_everywhere.chain(others).collect()
}

fn quadrics(variables: usize, degrees: &[usize]) -> Case {
    let (monomials, mut generator) = (monomials(&names(variables), 2), Generator::new(variables));
    let field = generic_field(variables, &mut generator);
    let f = generator.product(degrees, |generator| {
        let few = generator.some(&monomials, 4);
        generator.combination(&few, 3)
    });
    let setup = format!("{field}\nf = {f}");
    let name = format!("n = {}, d = {}", 1 << variables, degrees.iter().sum::<usize>());
    // Past degree 32 gp needs minutes.
    case(name, setup, Some(degrees.len()), OVER_NUMBER_FIELD.filter(|_| variables <= 5))
}

/// The field of the first square roots, and the minimal polynomial `p` of their sum.
fn square_root_setup(count: usize) -> String {
    let (names, primes) = (names(count), [2, 3, 5, 7, 11, 13, 17, 19]);
    let equations: Vec<String> = names.iter().zip(primes).map(|(x, p)| format!("{x}^2-{p}")).collect();
    format!("field K = Q[{}]/<{}>\np = minpoly {}", names.join(","), equations.join(", "), names.join("+"))
}

fn square_roots(count: usize) -> Case {
    let setup = format!("{}\nf = p(y) + 0*x1", square_root_setup(count));
    case(format!("n = d = {}, all roots", 1 << count), setup, Some(1 << count), OVER_NUMBER_FIELD)
}

fn simple(n: usize, half: usize) -> Case {
    let (powers, mut generator) = (monomials(&["a".to_owned()], n - 1), Generator::new(n));
    let modulus = generator.combination(&powers, 9);
    let f = generator.product(&[half, half], |generator| generator.combination(&powers, 9));
    let setup = format!("field K = Q[a]/<a^{n} + {modulus} + 10>\nf = {f}");
    case(format!("random, n = {n}, d = {}", 2 * half), setup, Some(2), OVER_NUMBER_FIELD)
}

fn roots_of_unity(n: usize) -> Case {
    let setup = format!("field K = Q[a]/<a^{n}+1>\nf = y^{n}+1");
    case(format!("cyclotomic, n = d = {n}"), setup, Some(n), OVER_NUMBER_FIELD)
}

fn finite() -> Vec<Case> {
    let fields = [
        ("2", 1, 4000),
        ("31", 1, 1000),
        ("2^61-1", 1, 1000),
        ("2^64-59", 1, 500),
        ("2^127-1", 1, 200),
        ("2^255-19", 1, 200),
        ("2^384-2^128-2^96+2^32-1", 1, 100),
        ("2^521-1", 1, 100),
        ("2^1023+1155", 1, 50),
        ("2^16", 16, 200),
        ("2^233", 233, 30),
        ("3^97", 97, 20),
        ("31^6", 6, 200),
        ("(2^31-1)^20", 20, 40),
        ("(2^127-1)^2", 2, 60),
    ];
    let random = |(order, k, degree): (&str, usize, usize)| {
        let powers = if k == 1 { ["1", "3^400"].map(String::from).into() } else { monomials(&["a".to_owned()], k - 1) };
        let bound = if k > 20 { 2 } else { 1 << 62 };
        let f = Generator::new(degree).product(&[degree], |generator| generator.combination(&powers, bound));
        case(format!("GF({order}), d = {degree}"), format!("field K = GF({order})\nf = {f}"), None, OVER_GROUND)
    };
    fields.map(random).into()
}

fn integers() -> Vec<Case> {
    let swinnerton_dyer = |count: usize| {
        let setup = format!("{}\nfield R = Q\nf = p(y)", square_root_setup(count));
        case(format!("Swinnerton-Dyer, d = {}", 1 << count), setup, Some(1), OVER_GROUND)
    };
    let random = |half: usize| {
        let f =
            Generator::new(half).product(&[half, half], |generator| generator.combination(&["1".to_owned()], 1 << 40));
        case(format!("random, d = {}", 2 * half), format!("f = {f}"), Some(2), OVER_GROUND)
    };
    let linear = format!("f = {}", (1..=200).map(|i| format!("(y-{i})")).collect::<String>());
    let linear = case("200 linear factors".to_owned(), linear, Some(200), OVER_GROUND);
    [6, 7, 8].map(swinnerton_dyer).into_iter().chain([100, 400].map(random)).chain([linear]).collect()
}
