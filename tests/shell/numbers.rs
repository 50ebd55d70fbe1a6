//! `approx` and `plot`.

use serde_json::json;

use crate::run::{Folder, assert_current, assert_holds, objects, refusal, value};

const WORKED: &str = "field K = Q[x1,x2]/<x1^2 + 1, x2^2 + x1>
f = y^3 + (x1*x2 - 2*x1 - x2)*y^2 + (x1*x2 + 2*x2 - 2)*y + x1 - x1*x2
";

#[test]
fn every_digit_shown_is_significant() {
    for (input, shown) in [
        ("0", "0"),
        ("1/8 digits 2", "0.13"),
        ("-12 digits 2", "-12"),
        ("120 digits 2", "1.2*10^2"),
        ("999/1000 digits 2", "1.0"),
        ("1/10^6 digits 2", "0.0000010"),
        ("1/10^7 digits 1", "1*10^-7"),
        ("y mod y^2 + 10^40 digits 2", "1.0*10^20*i\n-1.0*10^20*i"),
        ("y mod (y^2 + y + 1)*(y - 2)^2 digits 3", "2.00\n-0.500 + 0.866*i\n-0.500 - 0.866*i"),
    ] {
        assert_eq!(value(&format!("approx {input}")), shown);
    }
    let values = objects("approx 10^9*y mod y^2 + 2 digits 3").remove(0)["values"].take();
    assert_eq!(values, json!([{ "re": "0", "im": "1.41e9" }, { "re": "0", "im": "-1.41e9" }]));
}

#[test]
fn what_has_no_complex_values_is_refused() {
    for (script, cause) in [
        ("field K = GF(9); approx a", "characteristic"),
        ("field K = GF(9); plot a", "characteristic"),
        ("approx 1 digits 0", "at least 1"),
        ("approx 1 digits 10^30", "digits limit"),
        ("approx x mod <x^2 - 2, y^2 - x>", "one variable"),
        ("plot y mod y^2 - 10^900", "too large"),
        ("plot 1 \"one.png\"", ".svg"),
    ] {
        assert_holds(&refusal(script), cause);
    }
}

#[test]
fn only_equal_eigenvalues_collide() {
    let crowded = |script: &str| {
        let points = objects(script).pop().unwrap()["points"].take();
        let factors = points.as_array().unwrap().iter().map(|point| point["factors"].clone());
        factors.filter(|factors| factors.as_array().unwrap().len() > 1).collect::<Vec<_>>()
    };
    assert!(crowded(&format!("{WORKED}plot x1 + 2*x2 + y")).is_empty());
    assert_eq!(crowded(&format!("{WORKED}plot y - 3/2*x1 - x2/2")), vec![json!([1, 2]); 4]);
    let close = "plot y mod (y^2 - 2)*(y^2 - 2 - 1/10^50)";
    assert!(crowded(close).is_empty());
    assert_holds(&value(close), "~  close, but not equal");
}

#[test]
fn a_plot_replaces_only_a_plot() {
    let folder = Folder::new();
    folder.run(&["-e", "plot 1 \"a.svg\"; plot 2 \"a.svg\""]).ok();
    assert_holds(&folder.read("a.svg"), "eigenvalues of 2");
    assert_holds(&folder.write("b.svg", "<svg/>").run(&["-e", "plot 1 \"b.svg\""]).err, "already exists");
    assert_eq!(folder.read("b.svg"), "<svg/>");
    folder.run(&["-e", "plot 1 \"b.svg\" overwrite"]).ok();
    assert_holds(&folder.read("b.svg"), "eigenvalues of 1");
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let folder = Folder::new();
    folder.run(&["-e", &format!("{WORKED}plot -3/2*x1 - 1/2*x2 + y mod f \"unlucky.svg\"")]).ok();
    assert_current("docs/unlucky.svg", &folder.read("unlucky.svg"));
}
