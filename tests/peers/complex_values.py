"""Cases for radicals and for `solve`, which gp checks numerically, to hundreds of digits."""

import re

from cases import Case, decimals, ideal, in_singular, kind, listed, suits_singular
from textbook import one_line


def is_rationals(K):
    return not K.p and not K.generators


def numeric(text):
    """Each bracket drops the noise in the imaginary part of a real number, which could cross a branch cut."""
    text = re.sub(r"\b(sqrt|cbrt|root|zeta)\(", r"\1Of(", text)
    return re.sub(r"(?<![\w^])\(", "cleaned(", re.sub(r"\bpi\b", "Pi", text))


def radical(random, depth=1, real=False):
    inner = f"{random.randint(1, 5)} + {radical(random, 0, real)}" if depth and random.random() < 0.4 else None
    base = inner or str(random.choice([2, 3, 5, 6, 8, 12, "9/4"] + ([] if real else [-1, -2, -3, -8])))
    angle = f"{random.randint(1, 11)}*pi/{random.choice([3, 4, 5, 6, 8, 12] if depth else [3, 4, 6])}"
    kinds = [f"sqrt({base})"] * 3 + [f"cbrt({base})", f"cos({angle})", f"sin({angle})"]
    if depth and not inner:
        kinds += [f"root({base}, {random.randint(2, 5)})", f"({base})^({random.choice(['1/2', '2/3', '-1/4'])})"]
        kinds += [f"tan({random.randint(1, 4)}*pi/5)"] + ([] if real else [f"zeta({random.choice([3, 4, 5, 8, 12])})"])
    if real and inner:
        return f"sqrt(({inner})^2 + 1)"
    return random.choice(kinds)


def expression(random, real=False):
    first, second = radical(random, real=real), radical(random, 0, real)
    shape = random.choice(["{0}", "{0} + {1}", "{0}*{1}", "{0}/(7 + {1})", "({0} - {1})^2"])
    return shape.format(first, second)


def precisely(check):
    return lambda answer: f"precisely(() -> {check(answer)})"


@kind(30, is_rationals)
def radicals(K, random):
    r, s = expression(random), random.choice(["sqrt(2)", "sqrt(3)", "sqrt(-1)", "sqrt(-3)", "cbrt(2)", "sqrt(5)"])
    f = random.choice(["y^4 + 1", "y^4 - 10*y^2 + 1", "y^6 - 4", "y^4 - 2", "y^4 + y^3 + y^2 + y + 1"])
    reals = [expression(random, real=True) for _ in range(3)]
    value, values = numeric(f"({r})"), f"real({numeric(listed(reals))})"

    def close_to(expected):
        return lambda answer: f"isClose({numeric(one_line(answer))}, {expected})"

    def over_its_field(answer):
        m, degrees, product = answer["items"]
        return f"isMinimal({m}, {value}) && vecsort({degrees}) == degreesOver({m}, {f}) && {product} == {f}"

    def membership(answer):
        m, holds = answer["items"]
        return f"isMinimal({m}, {value}) && holdsNumber({m}, {value}, {numeric(s)}) == {int(holds == 'true')}"

    factors = f"factor({f}) over Q({r})"
    command, statement, check = random.choice([
        ("radicals", r, close_to(value)),
        ("radicals", r, close_to(value)),
        ("approx of radicals", f"approx {r} digits 25",
         lambda answer: f"{decimals(answer['values'], 25)} == [rounded(part({value}), 25) | part <- [real, imag]]"),
        ("minpoly of radicals", f"minpoly({r}, x)", lambda answer: f"isMinimal({answer['text']}, {value})"),
        ("factor over radicals",
         f"[minpoly({r}, x), [degree(g) for g in {factors}], product({factors})]", over_its_field),
        ("r in K", f"[minpoly({r}, x), {s} in Q({r})]", membership),
        ("sort", f"sort {listed(reals)}", close_to(f"vecsort({values})")),
        ("min", f"min {listed(reals)}", close_to(f"vecmin({values})")),
        ("max", f"max {listed(reals)}", close_to(f"vecmax({values})")),
        ("comparison", f"{reals[0]} < {reals[1]}",
         lambda answer: f"({values}[1] < {values}[2] - 1e-200) == {int(answer['value'])}"),
    ])  # fmt: skip
    return Case(command, statement, precisely(check))


def two_curves(K, random):
    """Each is monic in y and holds x. Their common points are often multiple."""

    def curve():
        degree = random.randint(1, 2)
        return f"(y^{degree} + ({K.number()})*x^{random.randint(1, 3)} + {K.sparse('x', 1, 2)}*x^0*y^{degree - 1})"

    return f"{curve()}^{random.choice([1, 1, 2])}", "*".join(curve() for _ in range(random.randint(1, 2)))


@kind(14, is_rationals)
def solve_over_rationals(K, random):
    (f, g), digits, real = two_curves(K, random), random.choice([2, 15, 40]), random.choice(["", "real"])

    is_plot = random.random() < 0.1
    if is_plot:
        digits, real = 15, "real"

    def check(answer):
        points = listed(decimals(point, digits) for point in answer["points"])
        # A plot reports no count, which -1 tells the judge.
        count = -1 if is_plot else answer["count"]
        return f"areSolutions({f}, {g}, {digits}, {int(bool(real))}, {count}, {points})"

    statement = f"plot {f} = 0, {g} = 0" if is_plot else f"solve <{f}, {g}> in K[x,y] {real} digits {digits}"
    defined = f"polresultant({f}, {g}, y) != 0"
    if is_plot:
        # Curves with a common part are drawn all the same.
        return Case("plot of curves", statement, precisely(lambda answer: f"!({defined}) || {check(answer)}"))
    return Case("solve", statement, precisely(check), defined)


@kind(4, lambda K: K.p and suits_singular(K))
def solve_over_finite_field(K, random):
    system = two_curves(K, random)

    def check(answer):
        points = ", ".join(ideal([f"x - ({x['re']})", f"y - ({y['re']})"]) for x, y in answer["points"])
        return f"arePoints({ideal(system)}, {K.degree}, {answer['count']}, list({points}))"

    statement = f"solve <{', '.join(system)}> in K[x,y]"
    return in_singular(K, "solve", statement, check, "xy", defined=f"dimension({ideal(system)}) <= 0")
