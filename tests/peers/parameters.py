"""Extensions of fields of rational functions, which Singular sees as quotients by the ideal J of their equations."""

import re

from cases import Case, ideal, listed
from fields import Field, monomials
from textbook import rows


class FunctionField(Field):
    """Each equation is Eisenstein's at s = 0, and so irreducible. In characteristic 2 and 3 some are inseparable."""

    room = 12

    def __init__(self, random):
        self.random, self.awkward, self.p = random, False, random.choice([0, 0, 0, 0, 2, 3, 101, 32003])
        self.parameters = random.choice([["s"], ["s"], ["s", "u"]])
        self.ground = f"GF({self.p})" if self.p else "Q"
        self.shape = "parameters"
        degrees = random.choice([[], [2], [2], [3]] + [[2, 2]] * (len(self.parameters) == 1))
        self.generators, self.equations, self.degree = [], [], 1
        for name, degree, prime in zip("ab", degrees, "sa", strict=False):
            middle = random.choice(["0", f"{prime}*({self.number()})*{name}"])
            unit = f"({self.number()}) + {random.choice(['0', *self.parameters])}"
            self.equations.append(f"{name}^{degree} + {middle} + {prime}*({unit})")
            self.generators.append(name)
            self.degree *= degree

    def identify(self, gp, singular):
        """The degree is known."""

    def declaration(self):
        extension = f"[{','.join(self.generators)}]/<{', '.join(self.equations)}>" if self.generators else ""
        return [f"field K = {self.ground}({','.join(self.parameters)}){extension}"]

    def whole(self):
        """An element with no denominator."""
        terms = monomials(self.generators + self.parameters, 2)
        return self.combination(terms, 2 / len(terms))

    def denominator(self):
        return f"({self.number()})*{self.random.choice(self.parameters)} + ({self.random.choice([0, self.number()])})"

    def element(self):
        return f"({self.whole()})/({self.denominator()})" if self.random.random() < 0.15 else self.whole()

    def case(self):
        kinds = [arithmetic, fractions, two_polynomials, two_polynomials] + [multiplication] * bool(self.generators)
        # Singular's decompositions need a large field, and over Q a small extension.
        if self.p > 100 or (self.p == 0 and self.degree + len(self.parameters) <= 4):
            kinds += [factoring, factoring, ideals] + [structure] * (len(self.generators) == 1)
        return self.random.choice(kinds)(self, self.random)

    def over_fractions(self, command, statement, check, variables="", defined="1"):
        names = ",".join([*variables, *reversed(self.generators), "w"])
        ring = f"({self.p}, {','.join(self.parameters)}), ({names}), lp"
        return self.in_ring(ring, command, statement, check, defined)

    def over_numbers(self, command, statement, check, defined="1"):
        """With the parameters as variables."""
        ring = f"{self.p}, ({','.join(['y', *reversed(self.generators), *self.parameters, 'w'])}), lp"
        return self.in_ring(ring, command, statement, check, defined)

    def in_ring(self, ring, command, statement, check, defined):
        setup = f"fresh(); ring R = {ring}; ideal J = std({exactly(ideal(self.equations))});"
        name = f"{command}, with parameters"
        return Case(name, statement, lambda answer: exactly(check(answer)), exactly(defined), "singular", setup)


def exactly(text):
    """Singular would divide two small integers with a remainder."""
    return re.sub(r"(?<![\w^[])\d+", r"number(\g<0>)", text).replace("lambda", "w")


def same(first, second):
    return f"reduce(poly({first}) - ({second}), J) == 0"


def planted(K):
    random = K.random
    equation = re.sub(r"\ba\b", "y", K.equations[0]) if K.generators else "y^2 - s"
    quadratics = [equation, f"y^2 - ({K.element()})", f"y^2 - ({K.whole()})^2", K.dense(2)]
    parts = [random.choice(quadratics), *(K.dense(1) for _ in range(random.randint(0, 1)))]
    return "*".join(f"({part})" for part in parts + parts[1:] * (random.random() < 0.3))


def arithmetic(K, random):
    f, r, entries = K.dense(2), K.element(), [[K.element() for _ in range(2)] for _ in range(2)]
    if random.random() < 0.3:
        value = f"({entries[0][0]})*({entries[1][1]}) - ({entries[0][1]})*({entries[1][0]})"
        return K.over_fractions("det", f"det {listed(map(listed, entries))}", lambda a: same(a["text"], value))
    statement, defined = f"({f})^2/({r})", f"!({same(r, 0)})"
    return K.over_fractions("arithmetic", statement, lambda a: same(f"({a['text']})*({r})", f"({f})^2"), "y", defined)


def fractions(K, random):
    """An answer is taken apart into its numerator and denominator, which are polynomials in the parameters."""
    g, h, value = f"({K.whole()})*y + ({K.whole()})", K.denominator(), random.randint(-2, 2)
    g = f"({g})*({random.choice(['1', h, K.denominator()])})"
    f, names = f"({g})/({h})", ideal([*K.generators, "s"])

    def along(polynomial):
        return f"jacobian({ideal([*K.equations, polynomial])}, {names})"

    def at(polynomial):
        return f"subst(poly({polynomial}), s, {value})"

    # Each has the fraction that it must equal, and a polynomial that is not 0 if there is an answer.
    choices = [
        ("numerator, denominator", f, g, h, "1"),
        ("diff", f"diff({f}, s)", f"{along(g)}*({h}) - ({g})*{along(h)}", f"({h})^2*{along('s')}", along("s")),
    ]
    if not K.generators:
        choices.append(("subst", f"subst({f}, s = {value})", at(g), at(h), at(h)))
    command, expression, above, below, needed = random.choice(choices)

    def check(answer):
        top, bottom = rows(answer["items"][0])
        is_equal = same(f"({top})*({below})", f"({bottom})*({above})")
        return f"{is_equal} && deg(gcd(poly({top}), poly({bottom}))) == 0"

    statement = f"[[numerator(f), denominator(f)] for f in [{expression}]]"
    return K.over_numbers(command, statement, check, f"!({same(needed, 0)})")


def two_polynomials(K, random):
    common = random.choice(["1", K.dense(1)])
    f, g = (f"({common})*({K.dense(random.randint(1, 2))})" for _ in range(2))
    both = f"J + {ideal([f, g])}"

    def generates(answer, others):
        return f"sameIdeal(J + poly({answer}), {others}) && leadcoef(poly({answer})) == 1"

    def bezout(answer):
        d, u, v = answer["items"]
        return f"{generates(d, both)} && {same(d, f'({u})*{f} + ({v})*{g}')}"

    def division(answer):
        quotient, rest = answer["items"]
        return f"{same(f, f'({quotient})*{g} + ({rest})')} && degreeIn(poly({rest}), y) < degreeIn({g}, y)"

    command, statement, check = random.choice([
        ("gcd", f"gcd({f}, {g})", lambda a: generates(a["text"], both)),
        ("lcm", f"lcm({f}, {g})", lambda a: generates(a["text"], f"intersect(J + {f}, J + {g})")),
        ("xgcd", f"xgcd({f}, {g})", bezout),
        ("quo, rem", f"[quo({f}, {g}), rem({f}, {g})]", division),
        ("resultant", f"resultant({f}, {g}, y)", lambda a: same(a["text"], f"resultant({f}, {g}, y)")),
    ])  # fmt: skip
    return K.over_fractions(command, statement, check, "y")


def multiplication(K, random):
    r, command = K.element(), random.choice(["charpoly", "minpoly", "norm", "trace"])
    value = {"charpoly": "characteristic", "minpoly": "minimal"}.get(command, f"{command}Of")
    return K.over_fractions(command, f"{command} {r}", lambda a: f"poly({a['text']}) == {value}({r}, J)")


def factoring(K, random):
    f, command = planted(K), random.choice(["factor", "factor", "factor", "sqfree", "roots", "irreducible"])
    primes = f"primesOf(J + {f})"

    def powers(answer):
        return "*".join(f"({entry['factor']})^{entry['multiplicity']}" for entry in answer["factors"])

    def ideals_of(polynomials):
        return f"list({', '.join(f'J + poly({g}) + w' for g in polynomials)})"

    def check(answer):
        if command == "irreducible":
            return f"samePrimes({ideals_of([f])}, {primes}) == {int(answer['value'])}"
        if command == "roots":
            linear = ideals_of(f"y - ({entry['root']})" for entry in answer["roots"])
            return f"samePrimes({linear}, ofSize({primes}, {K.degree}))"
        factors = [f"({entry['factor']})" for entry in answer["factors"]]
        is_product = same(f, f"({answer['unit']})*{powers(answer)}")
        if command == "sqfree":
            return f"{is_product} && sameIdeal(J + {'*'.join(factors)} + w, radical(J + {f} + w))"
        return f"{is_product} && samePrimes({ideals_of(factors)}, {primes})"

    return K.over_fractions(command, f"{command} {f}", check, "y")


def ideals(K, random):
    r = K.whole()
    given = [f"x^2 - ({r})", random.choice([f"y^2 - ({r})", f"(y - x)*(y - ({K.whole()}))", "(y + s*x)^2"])]
    written, theirs = f"<{', '.join(given)}> in K[x,y] order lex", f"J + {ideal(given)}"

    def are_primes(answer):
        ours = ", ".join(f"J + {ideal(component['prime'])} + w" for component in answer["components"])
        return f"samePrimes(list({ours}), primesOf({theirs}))"

    command, check = random.choice([
        ("decompose", are_primes),
        ("radical", lambda a: f"sameIdeal(J + {ideal(a['generators'])} + w, radical({theirs} + w))"),
    ])  # fmt: skip
    return K.over_fractions(command, f"{command} {written}", check, "xy")


def structure(K, random):
    equation, quadratic = re.sub(r"\ba\b", "y", K.equations[0]), f"y^2 - ({K.whole()})^{random.randint(1, 2)}"

    def are_automorphisms(answer):
        ours = ", ".join(f"J + poly(y - ({item[1:-1]})) + w" for item in answer["items"])
        return f"samePrimes(list({ours}), ofSize(primesOf(J + poly({equation})), {K.degree}))"

    def is_primitive(answer):
        m, (generator,) = answer["minpoly"], answer["generators"]
        is_minimal = f"poly({m}) == minimal({answer['element']}, J) && deg(poly({m})) == {K.degree}"
        value = f"subst(poly({generator['value']}), w, {answer['element']})"
        return f"{is_minimal} && {same('a', value)}"

    def is_splitting_degree(answer):
        return f"size0(primesOf(J + poly({quadratic}))[1]) == {answer['degree']}"

    command, statement, check = random.choice([
        ("automorphisms", "automorphisms K", are_automorphisms),
        ("primitive", "primitive K", is_primitive),
        ("splitting", f"splitting {quadratic}", is_splitting_degree),
    ])  # fmt: skip
    return K.over_fractions(command, statement, check, "" if command == "primitive" else "y")
