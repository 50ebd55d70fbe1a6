//! Galois groups, subgroups, subfields and maps, as the shell shows them.

use serde_json::{Value, json};

use crate::run::{Folder, assert_holds, last, refusal, text, value};

#[test]
fn a_group_has_its_order_name_label_and_verdict() {
    for (script, order, name, label, solvable) in [
        ("galois x^4 - 2", "8", "D4", json!("4T3"), true),
        ("G = galois x^5 - 4*x + 2", "120", "S5", json!("5T5"), false),
        ("galois (2*x^2 - 1)^3*(x^2 - 3)*x", "4", "C2 × C2", Value::Null, true),
        ("galois 7", "1", "C1", Value::Null, true),
        ("galois x - 1", "1", "C1", json!("1T1"), true),
        ("field K = Q[i]/<i^2 + 1>; galois y^4 - 2", "4", "C4", json!("4T1"), true),
        ("galois x^3 - 2 over Q(zeta(3))", "3", "C3", json!("3T1"), true),
        ("galois (y^3 + y + 1)*(y^4 + y + 1) over GF(2)", "12", "C12", Value::Null, true),
        ("galois Q(sqrt(2), sqrt(3), sqrt(5)) over Q(sqrt(6))", "4", "C2 × C2", Value::Null, true),
        ("galois GF(3^4)", "4", "C4", json!("4T1"), true),
    ] {
        let group = last(script);
        let found = ["order", "name", "label", "solvable"].map(|key| group[key].clone());
        assert_eq!(found, [json!(order), json!(name), label, json!(solvable)], "{script}");
    }
}

#[test]
fn every_value_can_be_typed_back_in() {
    for (setup, expression) in [
        ("", "galois 3*(x^4 - 2)^2"),
        ("", "subgroups galois x^3 - 2"),
        ("field K = Q[i]/<i^2 + 1>; G = galois y^4 - i - 2; use Q", "subgroups G"),
        ("field L = splitting x^3 - 2", "galois L"),
        ("field L = splitting x^3 - 2", "subfields L"),
        ("field L = splitting x^3 - 2", "[permutation(s) for s in automorphisms L]"),
        ("", "subfields Q(root(2, 4), sqrt(-1))"),
        ("", "subfields GF(2^6)"),
        ("", "[fixed(H) for H in subgroups galois x^4 - 2]"),
    ] {
        let printed = value(&format!("{setup}\n{expression}"));
        assert_eq!(value(&format!("{setup}\nV = {expression}\nW = {printed}\nV == W")), "true", "{printed}");
    }
}

#[test]
fn the_correspondence_holds() {
    let degrees = "[degree(fixed(H))*order(H) for H in subgroups G]";
    for group in ["galois x^4 - 3", "galois splitting(x^4 - 3)", "galois Q(zeta(15))", "galois GF(2^8)"] {
        assert_eq!(value(&format!("G = {group}\n{degrees} == [8 for H in subgroups G]")), "true", "{group}");
    }
    let script = "G = galois Q(cbrt(2), zeta(3))\n[isnormal(fixed(H)) for H in subgroups G] == [isnormal(H) for H in subgroups G]";
    assert_eq!(value(script), "true");
    // Of the numbered roots the first is the real one, so the swap of the others fixes the real cube root.
    assert_eq!(value("fixed galois(Q(cbrt(2), zeta(3)), \"(2 3)(4 5)\")"), "Q(cbrt(2))");
    assert_eq!(value("fixed galois(x^4 - 2, \"(1 3 2 4)\")"), "Q[t]/<t^2 + 1>");
}

#[test]
fn maps_have_powers_orders_matrices_and_permutations() {
    let script = "field L = splitting x^4 - 2\nA = automorphisms L\n";
    assert_eq!(value(&format!("{script}sum([order(s) for s in A])")), "19");
    let laws = "[s for s in A for t in A if permutation(s*t^-1) != permutation(s)*permutation(t)^-1 or not (permutation(s) in galois(L))]";
    assert_eq!(value(&format!("{script}{laws}")), "[]");
    let script = "field E = GF(3^4)\ns = frobenius E\n";
    assert_eq!(value(&format!("{script}[order(s), s(a) == a^3, order(s^2), s^3 == s^-1]")), "[4, true, 2, true]");
    assert_eq!(value(&format!("{script}charpoly matrix s")), "lambda^4 + 2");
    let script = "field K = Q[a,b]/<a^2 - 2, b^2 - 3>\nfield L = Q[t]/<t^4 - 10*t^2 + 1>\ns = isomorphism(K, L)\n";
    assert_eq!(value(&format!("{script}u = s^-1\nu(s(a*b))")), "a*b");
    assert_holds(&refusal(&format!("{script}s^2")), "not from a field to itself");
}

#[test]
fn the_argument_names_primes_the_discriminant_and_resolvents() {
    assert_holds(&value("why galois x^5 + 20*x + 16"), "discriminant, 1024000000, is a square");
    assert_holds(&value("why galois x^5 - 4*x + 2"), "Modulo 7");
    assert_holds(&value("why galois x^5 - 2"), "resolvent of a subgroup of index 6");
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    for (script, cause) in [
        ("galois 0", "zero"),
        ("galois x*y - 1", "one variable"),
        ("galois [1, 2]", "a polynomial or a field"),
        ("galois(x^4 - 2, \"(1 3)\")", "not in the group"),
        ("galois(x^4 - 2, \"(1 2)(2 3)\")", "disjoint"),
        ("subgroups galois x^8 - x - 1", "order 40320"),
        ("fixed galois(x^12 - x - 1, \"()\")", "too large"),
        ("fixed x^2 - 2", "expected a group"),
        ("frobenius Q", "finite"),
        ("approx galois GF(4)", "no embedding"),
        ("subfields Q(sqrt(2)) over Q(sqrt(3))", "not a field below"),
    ] {
        assert_holds(&refusal(script), cause);
    }
}

#[test]
fn lattices_are_drawn_in_characters_and_as_svg() {
    let drawn = last("plot subfields Q(cbrt(2), zeta(3))");
    assert_eq!(drawn["edges"].as_array().unwrap().len(), 8);
    assert_holds(text(&drawn), "[Q(√−3)]");
    let folder = Folder::new();
    folder.run(&["-e", "plot subgroups galois(x^4 - 2) \"d4.svg\""]).ok();
    let svg = folder.read("d4.svg");
    // Six subgroups are normal, and the legend has one more box.
    assert_eq!((svg.matches("<path").count(), svg.matches("stroke=\"#0072b2\"").count()), (15, 7));
}

/// The orders are those of Kummer theory: 32 * 16, 2 * 4 * 8 * 8, 27 * 18 and 25 * 20.
#[test]
fn a_small_group_is_found_inside_a_huge_one() {
    crate::run::assert_values(&[("order(galois x^32 - 3)", "512"), ("order(galois x^16 - 3*x^8 + 5)", "512")]);
    crate::run::assert_values(&[("order(galois x^27 - 6)", "486"), ("order(galois x^25 - 6)", "500")]);
}

#[test]
fn a_group_too_large_to_list_still_knows_its_members() {
    let members = "[permutation(\"(1 12)\") in G, permutation(\"(1 13)\") in G]";
    assert_eq!(value(&format!("G = galois x^12 - x - 1; {members}")), "[true, false]");
    assert_holds(&refusal("length galois x^12 - x - 1"), "too large to list");
    assert_holds(&refusal("factor subgroups galois x^2 - 2"), "found a list of subgroups");
}
