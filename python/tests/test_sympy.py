import pickle

import pytest
import sympy
from sympy import I, Matrix, Poly, Rational, Symbol, cbrt, cos, exp, pi, sqrt
from sympy.abc import lamda, x, y

import adjoin


@pytest.mark.parametrize(
    "value",
    [
        -(x**2) * y / 3 + Rational(-5, 7),
        Symbol("lambda") ** 2 - 1,
        lamda**2 + 1,
        Symbol("x_1", real=True) * Symbol("\N{GREEK SMALL LETTER ALPHA}") + Symbol("E") + Symbol("I") + Symbol("S"),
        sympy.Integer(10) ** 5000 * x,
        sympy.expand((x + y + 1) ** 50),
        sqrt(2) * x + I,
        Matrix([[x, 1], [Rational(1, 2), -y]]),
        [x, [1, -y], []],
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_value_comes_back_the_same(value):
    assert pickle.loads(pickle.dumps(adjoin.evaluate("{}", value))).to_sympy() == value


@pytest.mark.parametrize(
    "value",
    [
        cbrt(-2),
        1 / sqrt(2 + sqrt(3)),
        exp(4 * pi * I / 5),
        cos(2 * pi / 7) ** 2,
        sympy.GoldenRatio,
        (1 + I) ** Rational(2, 3),
    ],
)
def test_a_radical_keeps_its_branch(value):
    (decimal,) = adjoin.evaluate("approx {} digits 30", value).to_sympy()
    assert abs(sympy.N(decimal - value, 30)) < 1e-25
    assert abs(sympy.N(adjoin.evaluate("{}", value).to_sympy() - value, 30)) < 1e-25


def test_lambda_is_the_symbol_of_sympys_own_charpoly():
    matrix = Matrix([[1, 2], [3, 4]])
    assert adjoin.evaluate("charpoly {}", matrix).to_sympy() == matrix.charpoly().as_expr()


def test_each_kind_takes_sympys_usual_form():
    def converted(text):
        return adjoin.evaluate(text).to_sympy()

    assert converted("factor 2*x^3 - 4*x^2 + 2*x").args == (2, x, (x - 1) ** 2)
    assert converted("factor 1") == 1
    assert converted("roots (x - 1)^2*(2*x + 1)") == {1: 2, Rational(-1, 2): 1}
    assert set(converted("groebner <x^2 - y, x*y - 1> order lex")) == {x - y**2, y**3 - 1}
    assert converted("solve x^2 = 2 over GF(7)") == [{x: 3}, {x: 4}]
    assert converted("solve x^2 = -4, y = 1 digits 5")[0][y] == sympy.Float(1, 5)
    assert converted("S = solve x = 2, y = 1; S[1]") == {x: 2, y: 1}
    assert converted("galois x^4 - 2").order() == 8
    assert converted("galois x - 2").order() == 1
    assert converted("irreducible x") is sympy.true
    for statement in "Q", "[<x>]":
        with pytest.raises(TypeError, match="nothing like"):
            converted(statement)


def test_values_are_read_over_the_field_that_is_then_current():
    a = Symbol("a")
    assert adjoin.evaluate("field K = Q[{}]/<{}>; factor {}", a, a**2 + 1, y**2 + 1).text == "(y - a) * (y + a)"
    assert adjoin.evaluate("field F = GF(2); factor {}", Poly(y**2 + 1, modulus=2)).text == "(y + 1)^2"
    with pytest.raises(adjoin.Error, match="modulo 2"):
        adjoin.evaluate("factor {}", Poly(y**2 + 1, modulus=2))
    assert adjoin.evaluate("groebner ideal({})", [sympy.Eq(x, y + 1), y**2]).basis == ["x - y - 1", "y^2"]


@pytest.mark.parametrize("value", [x + 0.5, sympy.log(x), Symbol("x + 1"), pi * x, Symbol("x_1") - Symbol("x1")])
def test_what_would_change_its_meaning_is_refused(value):
    with pytest.raises((TypeError, ValueError)):
        adjoin.from_sympy(value)
