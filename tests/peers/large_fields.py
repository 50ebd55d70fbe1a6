"""Fields of degree 9 to 40, where factoring takes its inert and descent routes, and cases that gp can settle there."""

from math import gcd

from cases import GENERATORS, Case, pairs
from fields import LARGE_PRIMES, SMALL_PRIMES, Field, for_singular, monomials

DEGREES = range(9, 41)
TOWERS = [[3, 3], [5, 2], [2, 2, 3], [4, 3], [2, 2, 2, 2], [4, 4], [3, 3, 2], [5, 4], [2, 3, 4], [3, 3, 3], [2] * 5]
TOWERS += [[4, 4, 2], [6, 6], [5, 2, 2, 2], [8, 5]]
SYSTEMS = [[3, 3], [2, 2, 3], [3, 4], [2, 2, 2, 2], [2, 3, 3], [4, 5], [2, 2, 2, 3], [3, 3, 3], [2] * 5, [5, 8]]
# The kinds of case whose checks stay quick: anywhere, where the numbers are short, and over a finite field.
ANYWHERE = ["arithmetic", "one_polynomial"]
IF_SHORT = ["relative", "structure", "matrices", "maps"]
IF_FINITE = ["factor", "about_factors", "two_polynomials", "bezout", "subfields", "splitting", "finite_field"]
# Modulo p, about one ring in n of degree n is a field.
ATTEMPTS = 80


class LargeField(Field):
    is_large = True
    room = 8

    def __init__(self, random):
        self.random = random
        self.p = random.choices([0, random.choice(SMALL_PRIMES), random.choice(LARGE_PRIMES)], [60, 34, 6])[0]
        self.ground = f"GF({self.p})" if self.p else "Q"
        shapes = ["simple", "tower", "triangular", "non-triangular"]
        self.shape = "simple" if self.p in LARGE_PRIMES else random.choice(shapes)
        self.awkward, self.degree = False, None

    def number(self):
        """Small, since the peers work on a primitive element, which makes every number long."""
        return super().number() if self.p else str(self.random.choice([-3, -2, -1, -1, 1, 1, 2, 3]))

    def draw(self):
        random = self.random
        degrees = {"simple": [random.choice(DEGREES)], "non-triangular": random.choice(SYSTEMS)}
        degrees = degrees.get(self.shape, random.choice(TOWERS))
        names = self.generators = list("abcde"[: len(degrees)])
        if self.shape == "non-triangular":
            lower = [monomials(names, degree) for degree in degrees]
            rests = [self.combination(terms, min(1, 4 / len(terms))) for terms in lower]
        elif self.p or random.random() < 0.5:
            lower = [monomials(names[: i + 1], degree - 1) for i, degree in enumerate(degrees)]
            rests = [f"{self.combination(terms, min(1, 3 / len(terms)))} + ({self.number()})" for terms in lower]
        else:
            # Radicals, whose fields have many subfields and often no inert prime.
            primes = random.sample([-1, 2, 3, 5, 7, 11], len(names))
            rests = [f"({prime}) + {random.choice(['0', '0', *names[:i]])}" for i, prime in enumerate(primes)]
        self.equations = [f"{x}^{degree} + {rest}" for x, degree, rest in zip(names, degrees, rests, strict=True)]

    def identify(self, gp, singular):
        """Tries rings until one is a field."""
        for _ in range(ATTEMPTS if self.p else 3):
            self.draw()
            if self.shape == "simple":
                modulus, self.images = self.simple_modulus(gp), ["t"]
            elif lines := self.on_a_primitive_element(singular):
                modulus, *self.images = lines
            else:
                continue
            ring = f"Mod(1, {self.p})" if self.p else "1"
            (degree,) = gp.ask(f"print(poldegree({modulus}) * polisirreducible({ring} * ({modulus})))") or ["0"]
            if int(degree) in DEGREES:
                self.modulus, self.degree = modulus, int(degree)
                return

    def simple_modulus(self, gp):
        orders = [n for n in range(11, 151) if sum(gcd(k, n) == 1 for k in range(n)) in DEGREES]
        if not self.p and self.random.random() < 0.3:
            self.equations = gp.ask(f"print(polcyclo({self.random.choice(orders)}, 'a))")
        return self.equations[0].replace("a", "t")

    def on_a_primitive_element(self, singular):
        names = self.generators
        form = " + ".join(f"({self.random.choice([1, 1, -1, 2])})*{name}" for name in names)
        equations = ", ".join(f"poly(1)*({equation})" for equation in self.equations)
        ring = f"fresh(); ring R = {self.p}, ({','.join(names)},t), dp; short = 0;"
        return singular.ask(ring + for_singular(f"rewrite(ideal({equations}), {form});"))

    def case(self):
        is_short = self.p or len(self.modulus + "".join(self.images)) < 3000
        allowed = ANYWHERE + (IF_SHORT if is_short else []) + (IF_FINITE if self.p else [])
        others = [make for make, _, applies in GENERATORS if make.__name__ in allowed and applies(self)]
        own = [factoring, factoring, factoring, element_polynomial] + ([] if self.p else [common_factor])
        return self.random.choice(own if self.random.random() < 0.7 else others)(self, self.random)


def planted(K, random):
    """Small factors, of which some are conjugate or come from a subfield."""
    first = K.equations[0] if K.shape != "non-triangular" and len(K.generators) > 1 else None
    kinds = [
        lambda: K.dense(random.randint(1, 2)),
        lambda: f"(y + {K.element()})^2 - ({random.choice([*K.generators, '2', '-1'])})",
        lambda: f"y^{(k := random.randint(2, 4))} - ({K.number()})*({random.choice(K.generators)})^{k}",
        lambda: f"y^{random.randint(2, 4)} - ({random.choice([-1, 1, 2, 3, -3, 5, 6])})",
        lambda: f"y^{random.randint(2, 3)} - ({K.generators[0]})",
        lambda: first.replace("a", "y") if first else K.dense(3),
    ]
    # Descent needs all the coefficients to lie in a subfield.
    chosen = random.choices(kinds[3:] if random.random() < 0.4 else kinds, k=random.choice([1, 2, 2]))
    return "*".join(f"({make()})^{random.choice([1, 1, 1, 1, 2])}" for make in chosen)


def factoring(K, random):
    f = planted(K, random)
    method = "auto" if K.p else random.choice(["auto", "auto", "auto", "inert", "descent", "lattice"])

    def check(answer):
        return f"isFactorization(one * {f}, {answer['unit']}, {pairs(answer)})"

    return Case("factor", f"factor {f} method {method}", check)


def common_factor(K, random):
    common = K.dense(random.randint(0, 2))
    f, g = (f"({common})*({K.dense(random.randint(1, 2))})" for _ in range(2))
    return Case("gcd", f"gcd({f}, {g})", lambda answer: f"one * ({answer['text']}) == euclid(one * {f}, one * {g})")


def element_polynomial(K, random):
    r, command = K.element(), random.choice(["charpoly", "minpoly", "norm", "trace"])
    charpoly = f"charpoly(one * ({r}), lambda)"
    value = {"charpoly": charpoly, "minpoly": f"squarefreePart({charpoly})"}.get(command, f"{command}Of({charpoly})")
    return Case(command, f"{command} {r}", lambda answer: f"unit * ({answer['text']}) == {value}")
