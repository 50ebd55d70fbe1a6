//! A word that the first release left free is still a name wherever it was one.

use crate::run::{assert_holds, assert_refusals, assert_values, commands, remarks, value};

const RELEASED: &str = "absolute approx assert automorphisms basis cache charpoly coeff decompose degree diff digits dim \
    discriminant eliminate exit expand explain export factor field forget gcd groebner help ideal in intersect irreducible \
    isomorphism latex length load matrix method minpoly mod norm not order over overwrite plot primaries primitive quit \
    quo quotient radical reduce rem resultant roots save set show splitting sqfree subst time trace try use using vars why";

/// Every command of the table that is new, with the new keywords.
fn new_words() -> Vec<String> {
    let commands = commands();
    let names = commands.iter().map(|command| command["name"].as_str().unwrap());
    let keywords = ["for", "do", "if", "then", "else", "end", "and", "or", "real", "values", "pi"];
    names.filter(|name| !RELEASED.split(' ').any(|old| old == *name)).chain(keywords).map(str::to_owned).collect()
}

#[test]
fn no_new_word_takes_a_name_away() {
    let words = new_words();
    assert!(words.len() > 30);
    for word in words {
        let script = "
            assert degree((W + 1)*(W - 1) + W*y - 2 W) == 2
            assert W(W + 1) == W^2 + W
            W = y^2 - 1; assert W(3) == 8; assert 2 W == W + W; assert W in <y - 1>
            W = [1, 2]; assert W[2] == 2
            forget W
            field K = Q[W]/<W^2 + W + 1>
            assert W(W + 1) == -1; assert length(factor y^3 - 1) == 3; minpoly W + 1
            use Q
            assert length(factor y^2 + y - W(W + 1) over K) == 2
            ideal I = <W^2 - 2, x - W> in Q[x, W] order lex
            degree I";
        assert_eq!(value(&script.replace('W', &word)), "2", "{word}");
    }
}

#[test]
fn a_name_and_its_word_can_share_a_session() {
    assert_values(&[
        ("end = 3; do = 4; s = 0; for k in 1..end do s = s + k*do + end end; s", "33"),
        ("sum = sum [1, 2]; sum", "3"),
        ("lcm = 1; forget lcm; lcm(y, y^2)", "y^2"),
        ("lcm^2; forget lcm; lcm(y, y^2)", "y^2"),
        ("[lt + 1 for lt in 1..2]", "[2, 3]"),
        ("degree <zeta(zeta + 1) + 1, lt(lt + 1)> in Q[zeta, lt]", "4"),
        ("LT(x + y^2)", "x"),
    ]);
}

#[test]
fn a_hidden_command_is_pointed_out() {
    assert_holds(&remarks("field K = Q[zeta]/<zeta^2 + 1>; zeta(5)"), "not the command");
    assert_holds(&remarks("print - 1"), "the command is written");
    assert_refusals(&[("sum = 0; sum([1, 2])", "`forget sum`"), ("sqrt + sqrt(2)", "both as a command and as a name")]);
}

#[test]
fn an_indeterminate_q_still_multiplies() {
    crate::run::assert_values(&[
        ("Q(x + 1)", "Q*x + Q"),
        ("Q(x - 1)^2 == Q*(x - 1)^2", "true"),
        ("f = x + 1; Q(f)", "Q*x + Q"),
        ("n = 3; Q(n)", "3*Q"),
        ("n = 3; Q(x^n + x^(n - 1)/2)", "Q*x^3 + 1/2*Q*x^2"),
        ("field K = GF(8); use Q; Q(degree K)", "3*Q"),
        ("Q(2^-1)", "1/2*Q"),
        ("F = factor x^2 - 1; Q(F[1])", "Q*x - Q"),
        ("L = [x, y]; Q(L[2])", "Q*y"),
        ("Q(gcd(x^2 - 1, x + 1))", "Q*x + Q"),
        ("field K = Q[a]/<a^2 + 1>; r = a + 1; Q(r)", "(a + 1)*Q"),
    ]);
}

#[test]
fn q_with_a_radical_is_a_field() {
    crate::run::assert_values(&[
        ("L = [1, zeta(5)]; degree Q(L[2])", "4"),
        ("r = 1; [degree Q(r) for r in [sqrt(2), zeta(5)]]", "[2, 4]"),
        ("g(n) = root(2, n); degree Q(g(3))", "3"),
        ("[degree Q(2^(-1/n)) for n in 2..3]", "[2, 3]"),
        ("f = x^2; degree Q(f(zeta(8)))", "2"),
        ("r = sqrt(2); [degree Q(r), degree Q(2^(1/3)), degree Q(√5)]", "[2, 3, 2]"),
    ]);
}

#[test]
fn degree_leaves_over_to_the_command_around_it() {
    crate::run::assert_values(&[
        ("f = x^2; factor y^2 - degree f over GF(7)", "(y + 3) * (y + 4)"),
        ("f = x^2; factor y^2 - degree(f) over GF(7)", "(y + 3) * (y + 4)"),
        ("1 + degree Q(root(2, 6)) over Q(sqrt(2))", "4"),
        ("factor y^2 - (degree Q(zeta(8)) over Q(sqrt(2))) over GF(7)", "(y + 3) * (y + 4)"),
    ]);
}
