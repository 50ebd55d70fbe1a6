"""Random fields, and random elements and polynomials, written so that all three programs can read them."""

import itertools
import re

SMALL_PRIMES = [2, 2, 3, 3, 5, 7, 31, 101, 32003, 536870909]
LARGE_PRIMES = [2**31 - 1, 2**61 - 1, 2**64 - 59, 2**64 + 13, 2**127 - 1]
# The first primes that adjoin computes modulo: one gives the shape of a Gröbner basis over Q, and the others lift it.
UNLUCKY = [2**31 - 1, 2**31 - 19, (2**31 - 1) * (2**31 - 61), 2**62 - 57, 2**62 - 87, (2**62 - 57) * (2**62 - 117)]
AWKWARD = [2**40, 3**25, 30030, 10**20 + 39, *UNLUCKY]
# Fields with many automorphisms, or with no inert prime.
SPECIAL = [[1, 0, 0, 0, 1], [1, 0, -10, 0, 1], [1, 1, 1, 1, 1], [-1, -3, 0, 1], [108, 0, 0, 0, 0, 0, 1],
           [1, 0, 0, 1, 0, 0, 1], [-2, 0, 0, 0, 1], [1, 0, 1], [-2, 0, 0, 1], [8, -2, 1, 1], [1] + [0] * 7 + [1]]


def monomials(names, degree):
    """All of total degree up to `degree`, ascending."""
    levels = (itertools.combinations_with_replacement(names, d) for d in range(degree + 1))
    return ["*".join(letters) or "1" for letters in itertools.chain(*levels)]


class Field:
    """A random quotient ring. `identify` finds out, without adjoin, whether it is a field."""

    is_large = False
    # How many cases it gets, its declaration included.
    room = 20

    def __init__(self, random):
        self.random = random
        self.p = random.choices([0, random.choice(SMALL_PRIMES), random.choice(LARGE_PRIMES)], [30, 63, 7])[0]
        self.ground = f"GF({self.p})" if self.p else "Q"
        self.shape = random.choices(["prime", "simple", "tower", "triangular", "non-triangular"], [1, 5, 5, 2, 5])[0]
        self.awkward = self.shape in ("prime", "simple", "tower") and random.random() < 0.3
        self.generators, self.equations, self.degree = [], [], None
        if self.shape == "non-triangular":
            self.generators = ["a", "b", "c"][: random.choice([2, 2, 2, 3])]
            degrees = [random.choice([2, 2, 3]) if self.generators[-1] == name == "b" else 2 for name in self.generators]
            self.equations = [self.combination(monomials(self.generators, d), 0.7) for d in degrees]
        elif self.shape == "simple" and random.random() < 0.4:
            scale, special = f"({self.number()})", random.choice(SPECIAL)
            self.generators = ["a"]
            self.equations = [" + ".join(f"({c})*({scale}*a)^{k}" for k, c in enumerate(special) if c)]
        else:
            towers = [[2, 2], [2, 3], [3, 2], [2, 2, 2], [1, 3], [2, 1], [4, 2]]
            degrees = {"prime": [], "simple": [random.randint(1, 7)]}.get(self.shape, random.choice(towers))
            for name, degree in zip("abc", degrees):
                lower = [f"({self.element()})*{name}^{k}" for k in range(degree) if k == 0 or random.random() < 0.5]
                self.equations.append(" + ".join([f"{self.number()}*{name}^{degree}"] + lower))
                self.generators.append(name)

    def number(self):
        """Never 0."""
        random, p = self.random, self.p
        if p:
            return str(random.randrange(1, p))
        above = random.choice([-1, 1]) * random.choice([1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 12])
        if self.awkward and random.random() < 0.2:
            return random.choice([f"{above}/{random.choice(AWKWARD)}", str(above * random.choice(AWKWARD))])
        return f"{above}/{random.choice([2, 3, 4, 7])}" if random.random() < 0.15 else str(above)

    def combination(self, terms, density):
        kept = [term for term in terms if self.random.random() < density] or [self.random.choice(terms)]
        return " + ".join(f"({self.number()})*{term}" for term in kept)

    def element(self):
        terms = monomials(self.generators, 3 if len(self.generators) == 1 else 2)
        return self.combination(terms, self.random.choice([1, 2, 3]) / len(terms))

    def dense(self, degree, variable="y"):
        """Of exactly this degree, and sometimes with coefficients in the prime field."""
        coefficient = self.number if self.random.random() < 0.25 else self.element
        lower = [f"({coefficient()})*{variable}^{k}" for k in range(degree) if k == 0 or self.random.random() < 0.7]
        return " + ".join([f"({self.random.choice(['1', self.number()])})*{variable}^{degree}"] + lower)

    def sparse(self, variables, degree, terms=3):
        """Its first term is not constant, and has a coefficient that is not 0."""
        choices = monomials(variables, degree)
        first = self.random.choice(choices[1:])
        others = self.random.sample([m for m in choices if m != first], min(terms - 1, len(choices) - 1))
        return " + ".join([f"({self.number()})*{first}"] + [f"({self.element()})*{m}" for m in others])

    def declaration(self):
        """Statements that declare K, and F below it."""
        order = self.random.choice(["lex", "grlex", "grevlex"])
        whole = f"{self.ground}[{','.join(self.generators)}]/<{', '.join(self.equations)}> order {order}"
        if self.shape != "tower" or not self.degree:
            return [f"field F = {self.ground}", f"field K = {whole if self.generators else self.ground}"]
        upper = f"F[{','.join(self.generators[1:])}]/<{', '.join(self.equations[1:])}> order {order}"
        return [f"field F = {self.ground}[a]/<{self.equations[0]}>", f"field K = {upper}"]

    def identify(self, gp, singular):
        """Sets `degree`, which is 0 for a ring that is not a field, and writes the field as k[t]/<modulus>.

        Singular has no large primes. For those it works over Q, and gp decides whether the result stays irreducible.
        """
        large, names = self.p in LARGE_PRIMES, self.generators
        if not names:
            self.degree, self.modulus, self.images = 1, "t", []
            return
        lines = singular.ask(
            f"fresh(); ring R = {0 if large else self.p}, ({','.join(names)},t), dp; short = 0;"
            f"describe(ideal({', '.join(f'poly(1)*({e})' for e in map(for_singular, self.equations))}));"
        )
        if lines == ["not a field"] and not large:
            self.degree = 0
        elif lines and lines[0] == "field":
            self.modulus, self.images = lines[1], lines[2:]
            script = f"print(poldegree({self.modulus}) * polisirreducible({self.modulus} * Mod(1, {self.p})))"
            self.degree = int(gp.ask(script)[0] if large else re.match(r"(?:t\^(\d+))?", self.modulus)[1] or 1)

    def in_gp(self):
        names = ", ".join(self.generators)
        images = "".join(f"{name} = image({value}); " for name, value in zip(self.generators, self.images))
        return (f"enter({self.p}, {self.modulus}); {images}generators = [{names}]; "
                f"equations = (({names}) -> [{', '.join(self.equations)}]);")

    def in_singular(self, variables, order):
        """With one more variable, `w`, for eliminations."""
        ring = f"({','.join(variables)},w), ({order}({len(variables)}), lp(1));"
        ring = f"({self.p}, t), {ring} minpoly = {self.modulus};" if self.degree > 1 else f"{self.p}, {ring}"
        values = [f"number {name} = {value};" for name, value in zip(self.generators, self.images)]
        return f"fresh(); ring R = {ring} {' '.join(values)}"


class Rationals(Field):
    """Radicals and real solutions need Q itself, which is a rare choice among the random fields."""

    def __init__(self, random):
        self.random, self.p, self.ground, self.shape, self.awkward = random, 0, "Q", "prime", False
        self.generators, self.equations, self.degree = [], [], None


def for_singular(text):
    """Singular's small integers overflow, so a bracketed one is made a number."""
    return re.sub(r"(?<![\w^])\((-?\d+)\)", r"number(\1)", text)
