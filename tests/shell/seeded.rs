//! What the random generator shows in transcripts. These values are released, and never change.

use crate::run::{adjoin, assert_holds, value};

#[test]
fn the_maps_behind_a_seed_are_fixed() {
    let maps = |script: String| -> Vec<String> {
        adjoin(&["-e", &script]).ok().lines().filter_map(|line| line.strip_prefix("r = ")).map(str::to_owned).collect()
    };
    for (seed, map) in [(0, "y - a - b"), (1, "y + a + 2*b"), (12345, "y - 2*a - 2*b")] {
        assert_eq!(maps(format!("set seed {seed}; field K = Q[a,b]/<a^2-2, b^2-3>; explain factor y^2-6")), [map]);
    }
    let finite = maps("set seed 3; field K = GF(4); explain factor y^4-y".to_owned());
    assert_eq!(finite, ["y + a", "y + a", "y + a + 1", "y + a", "a*y"]);
}

#[test]
fn the_moduli_of_finite_fields_are_fixed() {
    // No polynomial with small coefficients is irreducible over the last two, so theirs are drawn at random.
    for (size, modulus) in [
        ("3^20", "<a^20 + a^3 + 2*a + 1>"),
        ("2689^2", "<a^2 + 1027*a + 872>"),
        ("1180591620717411404041^2", "<a^2 + 1086154328643231884015*a + 42906726184933251290>"),
    ] {
        assert_holds(&adjoin(&["-e", &format!("field K = GF({size})")]).ok(), modulus);
    }
}

#[test]
fn primitive_elements_are_fixed() {
    let tower = "field K = Q[a,b]/<a^2-2, (b+a)^2-3>; field L = K[c]/<(c+b+a)^2-5>";
    assert_eq!(value(&format!("{tower}; primitive L")).lines().next(), Some("-4*c + 2*a + 3*b"));
    assert_eq!(value("field K = Q[a,b]/<a^3-2, b^2+a*b+a^2>; primitive K").lines().next(), Some("2*a + 3*b"));
}
