"""A generator of random cases for each algebraic command.

A case is a statement for adjoin, and a function that turns its answer into a condition for a peer to evaluate.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from math import comb, gcd
from typing import Callable

from fields import LARGE_PRIMES, UNLUCKY, for_singular, monomials

GENERATORS = []


@dataclass
class Case:
    command: str
    statement: str
    check: Callable[[dict], str]
    # When the statement has an answer. Otherwise adjoin must refuse it.
    defined: str = "1"
    peer: str = "gp"
    setup: str = ""


def kind(weight, applies=lambda K: True):
    def register(generate):
        GENERATORS.append((generate, weight, applies))
    return register


def case_for(K):
    generators, weights = zip(*((generate, weight) for generate, weight, applies in GENERATORS if applies(K)))
    return K.random.choices(generators, weights)[0](K, K.random)


def listed(items):
    return "[" + ", ".join(map(str, items)) + "]"


def pairs(answer, key="factor"):
    return listed(f"[{entry[key]}, {entry['multiplicity']}]" for entry in answer[key + "s"])


def equals(value):
    """By the difference, as gp 2.15 has two unequal zeros in characteristic 2."""
    return lambda answer: f"one * ({answer['text']}) - ({value}) == 0"


def planted(K, most):
    """A polynomial in y of degree at most about `most`, often with repeated, conjugate or inseparable factors."""
    random, parts, room = K.random, [], K.random.randint(1, most)
    while room > 0:
        degree = random.randint(1, min(room, 4))
        power = random.choice([1, 1, 1, 1, 2, 3, K.p if K.p in (2, 3, 5) else 1])
        power = power if degree * power <= room + 2 else 1
        style = random.random()
        if style < 0.15 and K.degree <= room + 2:
            part, degree = K.modulus.replace("t", f"(y + {random.choice(['0', K.element()])})"), K.degree
            power = 1
        elif style < 0.3:
            part = f"y^{degree} - ({K.element()})^{random.choice([1, degree])}"
        elif style < 0.4 and 2 * degree <= room:
            part, degree = K.dense(degree, "(y^2)"), 2 * degree
        else:
            part = K.dense(degree)
        parts.append(f"({part})^{power}")
        room -= degree * power
    return "*".join(parts)


def is_number_field(K):
    return K.p == 0


@kind(12)
def factor(K, random):
    f = f"({K.element()})*{planted(K, 10)}"
    method = random.choice(["auto", "auto", "charpoly"] + ([] if K.p else ["inert", "lattice", "descent"]))
    statement = f"factor {f} method {method}"
    if random.random() < 0.15:
        f = planted(K, 5)
        statement = f"{random.choice(['', 'explain '])}factor {f} using y, y + {K.element()}"
    check = lambda answer: f"isFactorization(one * {f}, {answer['unit']}, {pairs(answer)})"
    return Case("explain" if "explain" in statement else "factor", statement, check, f"one * {f} != 0")


@kind(6)
def about_factors(K, random):
    f, command = planted(K, 8), random.choice(["sqfree", "irreducible", "roots"])
    if command == "irreducible":
        f = random.choice([f, f"({K.dense(random.randint(1, 6))})"])
    checks = {
        "sqfree": lambda answer: f"isSquarefreeForm(one * {f}, {answer['unit']}, {pairs(answer)})",
        "irreducible": lambda answer: f"([e[2] | e <- factors(one * {f})] == [1]) == {int(answer['value'])}",
        "roots": lambda answer: f"sameSet(placed({pairs(answer, 'root')}), rootsOf(one * {f}))",
    }
    return Case(command, f"{command} {f}", checks[command])


@kind(8)
def two_polynomials(K, random):
    command = random.choice(["gcd", "gcd", "quo", "rem", "resultant"])
    common = planted(K, 3) if command == "gcd" or random.random() < 0.2 else "1"
    f, g = (f"{common}*{planted(K, 4)}" for _ in range(2))
    value = {"gcd": "monic(gcd({}, {}))", "quo": "({}) \\ ({})", "rem": "({}) % ({})", "resultant": "polresultant({}, {})"}
    return Case(command, f"{command}({f}, {g})", equals(value[command].format(f"one * {f}", f"one * {g}")))


@kind(7)
def one_polynomial(K, random):
    f, r, k = planted(K, 6), K.dense(random.randint(0, 2)), random.randint(0, 4)
    command, arguments, value = random.choice([
        ("diff", f, f"deriv(one * {f}, y)"),
        ("subst", f"{f}, y, {r}", f"subst(one * {f}, y, one * ({r}))"),
        ("coeff", f"{f}, y, {k}", f"polcoef(one * {f}, {k}, y)"),
        ("discriminant", f, f"poldisc(one * {f})"),
        ("degree", f"{f} - ({r})", None),
    ])
    check = equals(value) if value else lambda answer: f"deg(one * ({arguments})) == {answer['text']}"
    return Case(command, f"{command}({arguments})", check)


@kind(3)
def arithmetic(K, random):
    divisor = K.element()
    value = f"({K.dense(2)})^2*({K.element()})^{random.randint(0, 40)}/({divisor})^{random.randint(1, 3)} - ({K.element()})"
    return Case("arithmetic", value, equals(f"one * ({value})"), f"one * ({divisor}) != 0")


@kind(10)
def multiplication(K, random):
    f, r, clause = "y", K.element(), ""
    if random.random() < 0.6:
        f, r = planted(K, 3), random.choice([f"y + {r}", K.dense(2), "y", r])
        clause = f" mod {f}"
    M, command = f"multiplication({r}, one * {f})", random.choice(["charpoly", "minpoly", "norm", "trace", "matrix", "basis"])
    if command == "basis":
        spans = lambda answer: f"matrank(Mat([flat(e, one * {f}) | e <- {listed(answer['items'])}]))"
        return Case(command, f"basis K{clause}", lambda answer: f"{spans(answer)} == {len(answer['items'])} && #{M} == {len(answer['items'])}")
    if command == "matrix":
        check = lambda answer: f"isMatrix({r}, one * {f}, {listed(answer['basis'])}, {listed(map(listed, answer['rows']))})"
    else:
        value = {"norm": f"matdet({M})", "trace": f"trace({M})"}.get(command, f"{command}({M}, lambda)")
        check = lambda answer: f"unit * ({answer['text']}) == {value}"
    return Case(command, f"{command} {r}{clause}", check)


@kind(8, lambda K: K.shape == "tower")
def relative(K, random):
    r, command = K.element(), random.choice(["charpoly", "minpoly", "norm", "trace"])
    charpoly = f"relativeCharpoly(one * ({r}), a)"
    value = {"charpoly": charpoly, "minpoly": f"relativeMinpoly(one * ({r}), a)"}.get(command, f"{command}Of({charpoly})")
    return Case(f"{command} over", f"{command} {r} over F", equals(value))


@kind(2)
def splitting(K, random):
    f = planted(K, 6) if K.p else "*".join(f"({K.dense(d)})" for d in random.choice([[2], [2, 2], [3], [4]][: max(1, 5 - K.degree)]))
    return Case("splitting", f"splitting {f}", lambda answer: f"splittingDegree(one * {f}) == {answer['degree']}")


@kind(0.5, lambda K: K.generators)
def structure(K, random):
    if random.random() < 0.5:
        return Case("automorphisms", "automorphisms K", lambda answer: f"areAutomorphisms({listed(answer['items'])})")
    expressions = lambda answer: listed(entry["value"] for entry in answer["generators"])
    return Case("primitive", "primitive K", lambda answer: f"isPrimitive({answer['element']}, {answer['minpoly']}, {expressions(answer)})")


@kind(1.5, lambda K: K.generators)
def isomorphism(K, random):
    m = K.modulus.replace("t", f"(({K.number()})*u + ({K.number()}))") + random.choice(["", f" + ({K.number()})"])

    def check(answer):
        if answer["kind"] == "map":
            return f"isIsomorphism({m}, {listed(answer['images'])})"
        return f"#rootsOf(one * subst({m}, u, y)) == 0"

    return Case("isomorphism", f"isomorphism(K, {K.ground}[u]/<{m}>)", check, f"polisirreducible(unit * ({m}))")


def with_small_group(random, most):
    """A polynomial over Z in y, of degree at most `most`, whose group is seldom the symmetric one."""
    number = lambda: f"({random.choice([-1, 1]) * random.choice([1, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 27])})"
    monic = lambda degree, x: " + ".join([f"({x})^{degree}"] + [f"{number()}*({x})^{k}" for k in range(degree) if k == 0 or random.random() < 0.6])
    inner = random.randint(2, min(5, most // 2))
    outer, y = random.randint(2, most // inner), random.choice(["y", "y", f"y + {number()}"])
    order = random.choice([m for m in (5, 7, 8, 9, 11, 12, 15, 16, 20, 24) if sum(gcd(k, m) == 1 for k in range(m)) <= most])
    n = random.randint(3, most)
    chebyshev = " + ".join(f"({(-1) ** k * n * comb(n - k, k) // (n - k)})*({y})^{n - 2 * k}" for k in range(n // 2 + 1))
    return random.choice([
        f"({y})^{random.randint(2, most)} - {number()}",
        monic(outer, f"({y})^{inner}"),
        monic(outer, monic(inner, y)),
        f"({monic(inner, y)})^2 - {number()}*({monic(random.randint(0, inner - 1), y)})^2",
        f"{chebyshev} - {number()}",
        f"cyclotomic({order}, y)",
        f"y^3 - {(c := number())}*y^2 - ({c} + 3)*y - 1",
    ])


def for_gp(f):
    return f.replace("cyclotomic", "polcyclo")


@kind(6)
def galois(K, random):
    if K.p:
        f = planted(K, 8)
    elif K.degree == 1 and random.random() < 0.7:
        f = f"({K.number()})*({with_small_group(random, 11)})"
    elif K.degree <= 2:
        f = f"({with_small_group(random, 4)})*({random.choice(['1', f'y^2 - ({K.element()})', f'y^3 - ({K.number()})'])})^2"
    else:
        f = f"y^{random.randint(2, 4 if K.degree <= 4 else 3)} - ({K.element()})"
    number = lambda answer: answer["label"].split("T")[1] if answer["label"] else 0
    check = lambda answer: f"isGroup(one * ({for_gp(f)}), {answer['order']}, {number(answer)}, {answer['generators']})"
    return Case("galois", f"galois {f}", check, f"one * ({for_gp(f)}) != 0")


@kind(3)
def subfields(K, random):
    fields = lambda answer: listed(f"[{field['generator']}, {field['minpoly']}]" for field in answer["fields"])
    if K.p or random.random() < 0.3:
        return Case("subfields", "subfields K", lambda answer: f"areSubfields(T, theta0, {fields(answer)})")
    m = re.sub(r"\by\b", "u", with_small_group(random, 16))
    check = lambda answer: f"areSubfields({for_gp(m)}, Mod(u, {for_gp(m)}), {fields(answer)})"
    return Case("subfields", f"subfields Q[u]/<{m}>", check, f"polisirreducible({for_gp(m)})")


def decimals(numbers, digits):
    """The real and the imaginary part of each, as fractions."""
    def part(text):
        sign, figures, place = Decimal(text).as_tuple()
        assert text == "0" or len(figures) == digits, f"{text} does not have {digits} digits"
        return f"{'-' * sign}{''.join(map(str, figures))} * 10^({place})"

    return listed(part(number[key]) for number in numbers for key in ("re", "im"))


@kind(5, is_number_field)
def approx(K, random):
    r, digits = K.element(), random.choice([1, 1, 2, 3, 15, 60])
    values = lambda answer: f"vecsort({listed(decimals([value], digits) for value in answer['values'])})"
    if K.degree <= 4 and random.random() < 0.3:
        f, r = planted(K, 3), f"y + {r}"
        return Case("approx mod", f"approx {r} mod {f} digits {digits}", lambda answer: f"{values(answer)} == valuesModulo({r}, one * {f}, {digits})")
    return Case("approx", f"approx {r} digits {digits}", lambda answer: f"{values(answer)} == valuesOf({r}, {digits})")


@kind(1, is_number_field)
def plot(K, random):
    f, r = planted(K, 3), random.choice(["y", f"y + {K.element()}", "y^2"])
    crowds = lambda answer: sorted(len(point["factors"]) for point in answer["points"])
    return Case("plot", f"plot {r} mod {f}", lambda answer: f"crowds({r}, one * {f}) == {crowds(answer)}")


def suits_singular(K):
    """It has no large primes, and is slow over number fields with long numbers."""
    is_short = not K.awkward and len(K.modulus + "".join(K.images)) < 200
    return K.p not in LARGE_PRIMES and (K.p or K.degree == 1 or is_short)


def in_singular(K, command, statement, check, variables="xyz", order="grevlex", defined="1"):
    setup = K.in_singular(variables, {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}[order])
    return Case(command, statement, lambda answer: for_singular(check(answer)), for_singular(defined), "singular", setup)


def ideal(polynomials):
    return f"ideal({', '.join(f'poly({f})' for f in polynomials) or 0})"


def planted_in_several(K, count):
    random = K.random
    variables = random.choice(["xy", "xyz"])
    parts = [f"({K.sparse(variables, random.randint(1, 3), random.randint(2, 4))})^{random.choice([1, 1, 1, 2])}" for _ in range(count)]
    if random.random() < 0.25 and K.degree <= 4:
        parts[0] = "(" + K.modulus.replace("t", f"({K.sparse(variables, 1, 2)})") + ")"
    elif random.random() < 0.15 and K.p in (2, 3):
        parts[0] = f"({K.sparse([f'{v}^{K.p}' for v in variables], 1)})"
    return "*".join(parts)


def as_product(answer):
    """The unit, the factors and their multiplicities, for Singular."""
    factors, powers = ([entry[key] for entry in answer["factors"]] for key in ("factor", "multiplicity"))
    return f"poly({answer['unit']}), {ideal(factors)}, intvec({listed(powers)[1:-1]})"


@kind(14, suits_singular)
def several_variables(K, random):
    command, f = random.choice(["factor", "factor", "factor", "gcd", "sqfree", "irreducible", "resultant"]), planted_in_several(K, random.randint(1, 3))
    if command == "gcd":
        f, g = (f"{f}*{planted_in_several(K, 1)}" for _ in range(2))
        statement, check = f"gcd({f}, {g})", lambda answer: f"sameSet(poly({answer['text']}), gcd({f}, {g}))"
    elif command == "resultant":
        f, g = (f"({K.sparse('xz', 1, 2)})*y^{random.randint(1, 3)} + {K.sparse('xz', 2)} + ({K.element()})*x^2*y" for _ in range(2))
        statement, check = f"resultant({f}, {g}, y)", lambda answer: f"poly({answer['text']}) == resultant({f}, {g}, y)"
    elif command == "irreducible":
        statement, check = f"irreducible {f}", lambda answer: f"isIrreducible({f}) == {int(answer['value'])}"
    else:
        test = "isFactorization" if command == "factor" else "isSquarefreeForm"
        statement, check = f"{command} {f}", lambda answer: f"{test}({f}, {as_product(answer)})"
    return in_singular(K, f"{command}, several variables", statement, check)


@kind(8, lambda K: K.p == 0 and K.degree == 1)
def absolute(K, random):
    g, h, k = K.sparse("xy", 2), K.sparse("xy", 1, 2), random.randint(2, 3)
    f = f"(({g})^{k} - ({K.number()})*({h})^{k} + {random.choice([0, 0, 1])})*({K.sparse('xy', 2)})"
    count = lambda answer: sum(entry["conjugates"] * entry["multiplicity"] for entry in answer["factors"])
    return in_singular(K, "factor absolute", f"factor {f} absolute", lambda answer: f"absoluteCount({f}) == {count(answer)}", defined=f"{f} != 0")


def generators(answer):
    return ideal(answer["generators"])


@kind(14, suits_singular)
def any_ideal(K, random):
    order, height = random.choice(["lex", "grlex", "grevlex"]), 3 if K.p else 2
    some = lambda count: [K.sparse("xyz", random.randint(2, height), random.randint(2, 3)) for _ in range(count)]
    written = lambda polynomials: f"<{', '.join(polynomials)}> in K[x,y,z] order {order}"
    first, second, f = some(random.randint(2, 3)), some(random.randint(1, 2)), K.sparse("xyz", 4)
    command = random.choice(["groebner"] * 3 + ["reduce", "dim", "eliminate", "intersect", "quotient", "in"])
    if command in ("intersect", "quotient"):
        first = [f"({g})*({random.choice(second + ['1'])})" for g in first[:2]]
    if command == "in":
        f = f"({first[0]})*({second[0]}) + ({first[1]})*x + {random.choice(['0', f])}"
    I, J = ideal(first), ideal(second)
    statement, check = {
        "groebner": (f"groebner {written(first)}", lambda answer: f"isBasis({ideal(answer['basis'])}, {I})"),
        "reduce": (f"reduce {f} mod {written(first)}", lambda answer: f"poly({answer['text']}) == reduce({f}, std({I}))"),
        "in": (f"{f} in {written(first)}", lambda answer: f"(reduce({f}, std({I})) == 0) == {int(answer['value'])}"),
        "dim": (f"dim {written(first)}", lambda answer: f"dimension({I}) == {answer['text']}"),
        "eliminate": (f"eliminate({written(first)}, y)", lambda answer: f"sameIdeal({generators(answer)}, eliminate({I}, y))"),
    }.get(command, (f"{command}({written(first)}, {written(second)})", lambda answer: f"sameIdeal({generators(answer)}, {command}({I}, {J}))"))
    return in_singular(K, command, statement, check, order=order)


def components(answer):
    entry = lambda c: f"list({ideal(c['prime'])}, {ideal(c['primary'])}, {c['degree']}, {c['multiplicity']})"
    return f"list({', '.join(map(entry, answer['components']))})"


@kind(10, suits_singular)
def finite_ideal(K, random):
    order, shear = random.choice(["lex", "grlex", "grevlex"]), random.choice(["x", "(x + y)"])
    line = lambda: f"(y + {K.sparse('x', 1, 2)})"
    first = random.choice([f"({K.dense(2, shear)})*({K.dense(1, shear)})^{random.randint(0, 2)}", K.sparse("xy", 2, 4)])
    second = random.choice([f"{line()}^2", f"{line()}*{line()}", K.dense(2), K.sparse("xy", 2, 4)])
    written, I, r = f"<{first}, {second}> in K[x,y] order {order}", ideal([first, second]), K.sparse("xy", 2, 2)
    command = random.choice(["decompose", "decompose", "decompose", "radical", "degree", "minpoly", "charpoly"])

    if command in ("minpoly", "charpoly"):
        value = f"{'minimal' if command == 'minpoly' else 'characteristic'}({r}, {I})"
        check = lambda answer: f"poly({answer['text'].replace('lambda', 'w')}) == {value}"
        return in_singular(K, f"{command} mod I", f"{command} {r} mod {written} over K", check, "xy", defined=f"dimension({I}) == 0")
    check = {
        "decompose": lambda answer: is_decomposition(I, answer),
        "radical": lambda answer: f"sameIdeal({generators(answer)}, radicalOf({I}))",
        "degree": lambda answer: f"mult(std({I} + w)) == {answer['text']}",
    }[command]
    return in_singular(K, "degree I" if command == "degree" else command, f"{command} {written}", check, "xy")


def is_decomposition(I, answer):
    """Curves turn up by chance, and varieties.py checks their components."""
    is_finite = not any(component["dimension"] for component in answer["components"])
    return f"isDecomposition({I}, {components(answer)})" if is_finite else f"dimension({I}) > 0"


def is_prime_field(K):
    return K.degree == 1 and K.p not in LARGE_PRIMES


def integral(K, terms, unlucky=0.0):
    """A sum with short integers, written as plainly as a program prints it. Some are multiples of adjoin's primes."""
    random = K.random
    size = lambda: random.randint(1, 9) * (random.choice(UNLUCKY) if not K.p and random.random() < unlucky else 1)
    return "0" + "".join(f" {random.choice('+-')} {size()}*{term}" for term in terms if random.random() < 0.9)


def full(K, variables, degree, unlucky=0.0):
    return f"({integral(K, monomials(variables, degree), unlucky)})"


@kind(40, is_prime_field)
def larger_ideal(K, random):
    """Large enough for vector lanes, the Hilbert bound, stages that stop at a fall, and certificates."""
    variables, unlucky = "uvxyz", random.choice([0, 0.008])
    system = [full(K, variables, 2, unlucky) for _ in range(random.choice([4, 5, 5]))]
    style = random.choice(["generic", "falling", "redundant"])
    if style == "falling":
        system[-1] = f"{system[0]}*{full(K, variables, 1)} + {system[1]}*u + {full(K, variables, 2, unlucky)}"
    elif style == "redundant":
        system.append(f"{system[0]}*x + {system[1]}*y")
    check = lambda answer: f"isBasis({ideal(answer['basis'])}, {ideal(system)})"
    return in_singular(K, "groebner, larger", f"groebner <{', '.join(system)}> in K[{','.join(variables)}]", check, variables)


@kind(15, is_prime_field)
def larger_decomposition(K, random):
    line = lambda: full(K, "xy", 1, 0.02)
    first = random.choice([f"{line()}*{full(K, 'xy', 3)}", f"{line()}^2*{full(K, 'xy', 2)}"])
    second = random.choice([f"{line()}^2*{line()}*{line()}", f"{full(K, 'xy', 2)}*{full(K, 'xy', 2)}"])
    command, I = random.choice(["decompose", "decompose", "radical"]), ideal([first, second])
    if command == "radical":
        check = lambda answer: f"sameIdeal({generators(answer)}, radicalOf({I}))"
    else:
        check = lambda answer: is_decomposition(I, answer)
    return in_singular(K, f"{command}, larger", f"{command} <{first}, {second}> in K[x,y]", check, "xy")


@kind(30, is_prime_field)
def dense_in_several(K, random):
    """For the dense steps of an interpolation. A sparse divisor makes them hand over to the sparse ones."""
    variables, unlucky = random.choice(["xyz", "uxyz"]), random.choice([0, 0.03])
    dense = lambda degree: f"(x^{degree}*y + {full(K, variables, degree, unlucky)})"
    if random.random() < 0.5:
        f = "*".join(dense(random.randint(2, 3)) for _ in range(2))
        command, statement, check = "factor", f"factor {f}", lambda answer: f"isFactorization({f}, {as_product(answer)})"
    else:
        common = dense(3) if random.random() < 0.7 else f"({' + '.join(f'{v}^4' for v in variables)} + 1)"
        f, g = (f"{common}*{dense(4)}" for _ in range(2))
        command, statement, check = "gcd", f"gcd({f}, {g})", lambda answer: f"sameSet(poly({answer['text']}), gcd({f}, {g}))"
    return in_singular(K, f"{command}, dense", statement, check, variables)


@kind(25, is_prime_field)
def larger_resultant(K, random):
    """On a grid, or by minors."""
    if random.random() < 0.5:
        variables = random.choice(["xy", "xyz"])
        coefficient = lambda: full(K, variables.replace("y", ""), random.randint(0, 2), 0.05)
    else:
        variables = "uvxyz"
        coefficient = lambda: f"({K.number()})*{random.choice(monomials('uvxz', 3))}"
    f, g = (" + ".join(f"{coefficient()}*y^{k}" for k in range(random.randint(4, 6))) for _ in range(2))
    check = lambda answer: f"poly({answer['text']}) == resultant(poly({f}), poly({g}), y)"
    return in_singular(K, "resultant, larger", f"resultant({f}, {g}, y)", check, variables)


@kind(25, is_prime_field)
def long_sums(K, random):
    """They are read in runs, and multiplied and divided as words."""
    degree = random.choice([4, 5, 12])
    f, g, h = (f"({integral(K, random.sample(monomials('xyz', degree), 30), 0.01)})" for _ in range(3))
    if random.random() < 0.5:
        return in_singular(K, "long sums", f"{f}*{g} - {h}^2", lambda answer: f"poly({answer['text']}) == {f}*{g} - {h}^2")
    check = lambda answer: f"sameSet(poly({answer['text']}), gcd({f}*{g}, {f}*{h}))"
    return in_singular(K, "long sums", f"gcd({f}*{g}, {f}*{h})", check)


@kind(8, suits_singular)
def with_parameter(K, random):
    """Over K(s) or K(s)[v]/<v^k - s>, both of which Singular sees inside K[v]. Monic factors have no denominators."""
    k, variables = random.choice([1, 2, 2, 3]), random.choice(["", "y"])
    letters, field = (["s"], "K(s)") if k == 1 else (["s", "v"], f"K(s)[v]/<v^{k} - s>")
    part = lambda: f"(x^{random.choice([1, 2, 2, 3])} - ({K.sparse(letters + list(variables), 2, 2)})^{random.choice([1, 1, 2])})"
    f, g = (f"{part()}^{random.choice([1, 1, 2])}*{part()}" for _ in range(2))
    if random.random() < 0.3:
        common = part()
        statement = f"gcd({f}*{common}, {g}*{common}) over {field}"
        check = lambda answer: f"sameSet(poly({answer['text']}), gcd({f}*{common}, {g}*{common}))"
    else:
        statement = f"factor {f} over {field}"

        def check(answer):
            factors, powers = ([entry[key] for entry in answer["factors"]] for key in ("factor", "multiplicity"))
            return f"isFactorization({f}, poly({answer['unit']}), {ideal(factors)}, intvec({listed(powers)[1:-1]}))"
    case = in_singular(K, f"{statement[:6].split('(')[0]}, with a parameter", statement, check, "xyv")
    case.setup += f" poly s = v^{k};"
    return case


@kind(4, lambda K: K.degree == 1 and not K.generators and suits_singular(K))
def basis_with_parameter(K, random):
    """Singular's std is wrong on some of these, and its slimgb is not."""
    order, variables, parameters = random.choice(["lex", "grevlex"]), random.choice(["xy", "xyz"]), random.choice(["s", "sv"])
    given = [f"({K.sparse(parameters, 1, 2)})*{random.choice(variables)}*y + {K.sparse(variables + parameters, 2)}" for _ in variables]
    variables, parameters = ",".join(variables), ",".join(parameters)
    check = lambda answer: for_singular(f"sameSet({ideal(answer['basis'])}, slimgb({ideal(given)}))")
    setup = f"fresh(); ring R = ({K.p}, {parameters}), ({variables}), {'lp' if order == 'lex' else 'dp'};"
    return Case("groebner, with a parameter", f"groebner <{', '.join(given)}> in K({parameters})[{variables}] order {order}", check, "1", "singular", setup)
