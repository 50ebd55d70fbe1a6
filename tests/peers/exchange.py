#!/usr/bin/env python3
"""Exports values to the real gp, Singular and SymPy, and pastes what they print back. Usage: exchange.py BINARY"""

import contextlib
import io
import re
import subprocess
import sys
import unittest

from programs import Peer, adjoin

# Each field with a polynomial over it, and the number of that polynomial's irreducible factors.
SAMPLES = [
    ("field K = Q", "(y^2 - 2/3)*(y + 1/2)", 2),
    ("field K = Q", "-x^2*z^2/4 + y^2", 2),
    ("field K = GF(7)", "y^3 - 1", 3),
    ("field K = Q[a]/<a^2 - 2>", "y^4 - 4", 3),
    ("field K = Q[x]/<3*x^3 - 2/5>", "(y^3 - 2/15)*(x*y + 1/7)", 3),
    ("field K = Q[x1,x2]/<x1^2 + 1, x2^2 + x1>", "(y - x1)*(y - x1 - x2)*(y + x1*x2)", 3),
    ("field K = Q[a,b]/<a^2 - 2, b^2 - 3>", "(t^2 - 6*z^2)*(t + a*z + b/2)", 3),
    ("field K = Q[a,b]/<a^2 + b^2 - 3, a*b - 2> order lex", "(y - a)*(y^2 - b^2)", 3),
    ("field F = Q[i]/<i^2 + 1>; field K = F[c]/<c^3 - 2>", "(y^2 + 1)*(y - c*i)", 3),
    ("field K = Q[a]/<2*a - 3>", "y^2 - a^2", 2),
    ("field K = GF(2^4)", "(y^2 + y + 1)*(y + a^3)", 3),
    ("field K = GF(31)[x1,x2]/<x1^2 + 5, x2^3 + x1>", "(y^2 + 5)*(y + x1*x2)", 3),
    ("field K = GF(2^64 - 59)", "y^2 - 4", 2),
    ("field K = GF(2^127 - 1)[i]/<i^2 + 1>", "(y^2 + 1)*(y + i + 1)", 3),
    ("field K = Q(t,u)", "(y - t/(u + 1))*(y^2 - 2/(3*t))", 2),
    ("field K = GF(7)(t)", "(y^2 - t)*(t*y + 1)", 2),
    ("field K = Q(t)[a]/<a^2 - t>", "(y - a/t)*(y + 1)", 2),
    # Names that some system reserves.
    ("field K = Q[zeta]/<zeta^2 + zeta + 1>", "lambda^3 - zeta^3*I^3", 3),
    ("field K = Q[x2,R]/<x2^2 - 2, R^2 - 3>", "x^2 - 6*size^2 + 0*x2", 2),
    ("field F = Q[a]/<a^2 - 2>", "(K + over_K)*(K_minpoly + a)", 2),
]


class System:
    """What every system must do. `run_script` gives the lines that a script prints."""

    def export(self, setup, value):
        *before, answer = adjoin(BINARY, setup.split("; ") + [f"export {self.name} {value}"])
        self.assertEqual([a["text"] for a in before + [answer] if a["kind"] == "error"], [])
        return answer["text"]

    def assert_pastes(self, setup, script, printed, value):
        """The comments of the script say how to read its names."""
        names = re.findall(r"in adjoin, (.*)", script)
        answers = adjoin(BINARY, setup.split("; ") + names + [f"pasted = {printed}", f"pasted == {value}"])
        self.assertEqual(answers[-1]["text"], "true", f"{script}\n{printed}\n{answers[-2]['text']}")

    def test_polynomials_go_there_and_back(self):
        for field, f, count in SAMPLES:
            with self.subTest(field=field, f=f):
                setup = f"{field}; f = {f}"
                script = self.export(setup, "f")
                lines = self.run_script(f"{script}\n{self.show('f')}")
                self.assertEqual(len(lines), 1, f"{script}\n{lines}")
                self.assert_pastes(setup, script, lines[0], "f")
                if "(t" not in field and self.can_factor(field, f):
                    self.assertEqual(self.run_script(f"{script}\n{self.show(self.count)}"), [str(count)], script)

    def test_other_kinds_of_value(self):
        setup = "field K = Q[a,b]/<a^2 - 2, b^2 - 3>; f = a*(y^2 - 3)^2*(y + 1/2); F = factor f; M = matrix a + b/2"
        setup += "; G = groebner <y^2 - a, x*y - b> in K[y,x] order lex; L = [F[1], [a, 1/3], G]"
        expected = {"F": "f", "M": "norm a + b/2", "G": "G[2]", "L": "1/3", "K": "a*b"}
        for name, value in expected.items():
            with self.subTest(name):
                script = self.export(setup, name)
                (printed,) = self.run_script(f"{script}\n{self.show(self.uses[name])}")
                self.assert_pastes(setup, script, printed, f"({value})")

    def test_long_polynomials_and_numbers(self):
        setup = "f = quo(y^3001 - 1, y - 1) - 2*y^2800 - 10^5000*y/7"
        script = self.export(setup, "f")
        (printed,) = self.run_script(f"{script}\n{self.show(self.at_two)}")
        self.assert_pastes(setup, script, printed, "f(2)")

    def test_large_polynomials_need_no_more_room_than_the_system_starts_with(self):
        for setup, value in self.large:
            with self.subTest(setup):
                script = self.export(setup, "f")
                (printed,) = self.run_script(f"{script}\n{self.show(value)}")
                self.assert_pastes(setup, script, printed, value)

    def test_matrices_keep_their_characteristic(self):
        setup = "field K = GF(7)[i]/<i^2 + 1>; M = matrix 3 + 5*i"
        script = self.export(setup, "M")
        (printed,) = self.run_script(f"{script}\n{self.show(self.uses['M'])}")
        self.assertIn(printed, ["Mod(6, 7)", "-1", "6 mod 7"])

    def run_script(self, script):
        with contextlib.closing(Peer(self.name)) as peer:
            return peer.ask(script)

    def show(self, value):
        return f"print({value});"


class Gp(System, unittest.TestCase):
    name, at_two = "gp", "subst(f, y, 2)"
    large = [
        ("f = quo(y^20000 - 1, y - 1) - 5/3*y^77", "subst(f, y, 2)"),
        ("f = -quo(y^100000 - 1, y^1000 + 1)", "subst(f, y, 2)"),
        ("f = (x - y + z + 1)^48", "subst(subst(subst(f, y, 2), x, 3), z, 5)"),
        ("field K = GF(7); f = quo(y^20000 - 1, y + 1)", "subst(f, y, 2)"),
        ("field K = Q[a]/<a^2 - 2>; f = (a - 1)*quo(y^5000 - 1, y + 1) - a*y^9", "subst(f, y, 2)"),
    ]
    count = "#factor(f)~"
    uses = {"F": "factorback(F)", "M": "matdet(M)", "G": "G[2]", "L": "L[2][2]", "K": "a*b"}

    def can_factor(self, field, f):
        return True

    def run_script(self, script):
        """With the stack that gp has when nobody has configured it."""
        run = subprocess.run(["gp", "--quiet", "--fast"], input=script + "\n", capture_output=True, text=True, timeout=120)
        return (run.stdout + run.stderr).splitlines()


class Singular(System, unittest.TestCase):
    name, at_two = "singular", "subst(f, y, 2)"
    large = [
        ("f = x^32768*y*z*w + 1", "f"),
        ("f = x^20000*y^20000*z*w + 1", "f"),
        ("f = x^524288*y*z + 1", "f"),
        ("field K = Q[a]/<a^2 - 2>; f = a*x^70000*y*z*w + 1", "f"),
        ("field K = GF(2^61 - 1)[i]/<i^2 + 1>; f = i*x^70000*y*z + 1", "f"),
    ]
    count = "size(factorize(f, 1))"
    uses = {"F": "productOf(F[1], F[2])", "M": "det(M)", "G": "std(G)[2] / leadcoef(std(G)[2])", "L": "L[2][2]", "K": "a*b"}

    def can_factor(self, field, f):
        return "GF(2^64" not in field and "GF(2^127" not in field

    def show(self, value):
        return f"print(string({value}));"

    def test_the_short_form(self):
        for ring, setup, f in [
            ("0,(x,y,z),dp", "field K = Q", "(x^2*y - z/2 + 3*x*y*z^3)^2"),
            ("(0,a),(x,y),dp; minpoly = a3-2", "field K = Q[a]/<a^3 - 2>", "(x*y - a*y^2 + a)^2"),
        ]:
            (printed,) = self.run_script(f"ring R = {ring}; print(string({f}));")
            self.assertNotIn("^", printed)
            self.assert_pastes(setup, "", printed, f)


class Sympy(System, unittest.TestCase):
    name, at_two = "sympy", "f.eval(2)"
    large = [("f = x^32768*y*z*w + 1", "f")]
    count = "len(f.factor_list()[1])"
    uses = {"F": "F[0] * prod(g**e for g, e in F[1])", "M": "M.det()", "G": "G[1]", "L": "L[1][1]", "K": "over_K(a*b)"}

    def can_factor(self, field, f):
        return "GF" not in field or not re.search(r"\[|GF\(2\^4", field)

    def run_script(self, script):
        code = compile("from math import prod\n" + script, "export", "exec")
        limit = sys.get_int_max_str_digits()
        with contextlib.redirect_stdout(io.StringIO()) as output:
            sys.set_int_max_str_digits(0)
            exec(code, {})
            sys.set_int_max_str_digits(limit)
        return output.getvalue().splitlines()


if __name__ == "__main__":
    BINARY = sys.argv.pop(1)
    unittest.main()
