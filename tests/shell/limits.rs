//! What is too large is refused before it is tried; what is merely long is read.

use crate::run::{Folder, assert_holds, refusal, value};

#[test]
fn hopeless_inputs_are_refused_by_a_named_limit() {
    let names = |count: usize| (0..count).map(|i| format!("x{i}"));
    let squares: Vec<_> = names(37).map(|name| name + "^2 - 2").collect();
    let cases = [
        ("2^2^2^2^2^2^2".to_owned(), "digits"),
        ("field K = Q[a]/<a^2-2>; (1 + a)^(10^30)".to_owned(), "digits"),
        ("field K = Q[a]/<a^2-2>; a^(10^30)".to_owned(), "digits"),
        ("7".repeat(1_000_001), "digits"),
        ("(x+y+z+1)^100000".to_owned(), "size"),
        ("f = y^100000; f(x+y+z+1)".to_owned(), "size"),
        (names(40).map(|name| format!("({name} + 1)")).collect(), "size"),
        ("set size 10^7; rem(y^9000000, y - 2)".to_owned(), "size"),
        ("factor y^4000000000+y+1".to_owned(), "degree"),
        ("y^(2^100)".to_owned(), "degree"),
        ("f = y^9000000; f*f".to_owned(), "degree"),
        ("field K = GF(2^100000000000)".to_owned(), "dimension"),
        ("field K = Q[a,b,c]/<a^10000-2, b^10000-3, c^1000-5>".to_owned(), "dimension"),
        (format!("field K = Q[{}]/<{}>", names(37).collect::<Vec<_>>().join(","), squares.join(",")), "dimension"),
        ("matrix y mod y^1000000 - 2".to_owned(), "dimension"),
        (names(2000).collect::<Vec<_>>().join("+"), "variables"),
        ("(".repeat(200_000) + "y" + &")".repeat(200_000), "nesting"),
        ("[".repeat(200_000), "nesting"),
        ("2^".repeat(200_000) + "2", "nesting"),
        ("degree ".repeat(200_000) + "y", "nesting"),
        ("try ".repeat(200_000) + "y", "nesting"),
        ("L = [1]; L".to_owned() + &"[1]".repeat(200_000), "nesting"),
    ];
    for (script, limit) in cases {
        assert_holds(&refusal(&script), &format!("`set {limit} N`"));
    }
}

#[test]
fn limits_can_be_moved() {
    assert_holds(&refusal("set degree 10; y^11"), "degree limit of 10");
    assert_eq!(value("set degree 10; set degree 10^9; y^500000000"), "y^500000000");
    for (open, close) in [("(1 + ", ")"), ("degree(y^", ")"), ("rem(-", ", y)")] {
        let deep = format!("set nesting 30000\n{}1{}", open.repeat(9000), close.repeat(9000));
        assert!(["9001", "1"].contains(&value(&deep).as_str()));
    }
}

#[test]
fn a_binary_file_is_refused() {
    let folder = Folder::new();
    let outcome = folder.run(&[env!("CARGO_BIN_EXE_adjoin")]);
    assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
    assert_holds(&outcome.err, "binary file");
    assert_holds(&folder.feed(&[], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").err, "binary file");
}

#[test]
fn a_long_sum_is_read() {
    let terms: Vec<_> = (1..=200_000).map(|i| format!("{i}*y^{i}")).collect();
    assert_eq!(value(&format!("f = {}\ncoeff(f, 123456) + degree(f)", terms.join(" +\n"))), "323456");
}
