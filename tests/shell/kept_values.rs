//! `save "f" values`.

use crate::run::{Folder, assert_holds, assert_refusals};

const SESSION: &str = "
    set degree 10^8
    huge = y^50000000
    f = x^2*y - y + sqrt(2)
    joined = (<x*y + xy + t2> in Q[x, y, xy, t2])[1]
    x = 1/3
    a = [2, 7]
    p(n) = y^n - 1
    q = p
    factor y^30 - 1
    F = factor 2*p(6)*(y - 1)
    field E = GF(5)
    mixed = [degree p(7), 3*y, [F[1], true], sqfree y^5 - 1]
    use Q
    field L = splitting y^3 - 2
    G = automorphisms L
    s = G[2]
    R = roots y^3 - 2
    M = matrix a1
    P = primitive L
    field K = Q[a]/<a^2 - 5>
    field N = K[b]/<b^2 - a>
    forget K
    ideal I = <u^2 - b, u*v - 1> in N[v, u] order lex
    B = groebner I
    D = decompose <u^2 - a^2, v>
    sum = 3 == 3
    use Q
    sqrt = 2
    use N
";
const PROBES: &str = "
    huge; f; joined; x; q(2); F; F[2]; mixed; mixed[1] + 1; G; s(R[1]); R[2]; M^2 == matrix(R[1]^0)*M*M; P[2]; I; B; B[1]
    D[2]; sum; sqrt; b^4; N; L; use Q; a; set degree
";

#[test]
fn every_kind_of_value_comes_back_without_its_history() {
    let folder = Folder::new();
    let probed = |output: String| output.split_once(">> huge\n").unwrap().1.replace("# irreducible\n", "");
    let before = folder.run(&["--echo", "-e", SESSION, "-e", "save \"v.adj\" values", "-e", PROBES]).ok();
    assert_holds(&before, "D is kept as the list of its items");
    let script = folder.read("v.adj");
    assert!(
        ["factor ", "splitting", "automorphisms", "decompose", "y^30"].iter().all(|word| !script.contains(word)),
        "{script}"
    );
    let after = folder.run(&["--echo", "-e", "load \"v.adj\"", "-e", PROBES]).ok();
    assert_eq!(probed(after), probed(before));
    let names = |args: &[&str]| {
        let listed = folder.run(&[&["--json"], args, &["-e", "vars"]].concat()).objects().pop().unwrap();
        listed["names"].as_array().unwrap().iter().map(|entry| entry["name"].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(names(&["v.adj"]), names(&["-e", SESSION]));
}

#[test]
fn a_loaded_factorization_claims_no_proof() {
    let told = Folder::new().run(&["-e", "F = factored(3, [2*y^2 - 2, 2]); why F"]).ok();
    assert_holds(&told, "F = 12 * (y^2 - 1)^2\n");
    assert_holds(&told, "not known to be irreducible");
}

#[test]
fn the_parts_of_a_typed_factorization_are_judged_in_their_common_field() {
    assert_refusals(&[
        ("u = 5; field K = GF(5); factored(u, [y, 1])", "this unit is 0 in GF(5)"),
        ("f = a^2 - 2; field K = Q[a]/<a^2 - 2>; factored(a, [f, 1])", "this factor is a constant in K"),
    ]);
}

#[test]
fn solutions_and_groups_come_back_whole() {
    let session = "S = solve x^5 - x - 1 real digits 20; T = solve x^2 = 2 over GF(7); B = galois x^20 - x - 1
        G = galois x^4 - 2; U = subgroups G; H = U[3]; N = galois Q(root(2, 4), zeta(4)) over Q(sqrt(2))
        field K = Q[a]/<a^2 + 3>; C = galois y^3 - a; x = 3";
    let probes = "S; T; order(B); G; U; fixed H; N; C";
    let folder = Folder::new();
    let probed = |output: String| output.split_once(">> S\n").unwrap().1.to_owned();
    let before = folder.run(&["--echo", "-e", session, "-e", "save \"v.adj\" values", "-e", probes]).ok();
    assert_holds(&before, "G is kept as the question");
    assert_eq!(probed(folder.run(&["--echo", "-e", "load \"v.adj\"", "-e", probes]).ok()), probed(before));
}
