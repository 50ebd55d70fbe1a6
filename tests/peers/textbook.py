"""Cases for the textbook commands, matrices, lists and whole numbers."""

import itertools
import re

from cases import Case, equals, generators, ideal, in_singular, kind, listed, planted, suits_singular

ORDERS = ["lex", "grlex", "grevlex"]


def one_line(answer):
    return answer["text"].replace("\n", " ")


def same_list(value):
    return lambda answer: f"areEqual({one_line(answer)}, {value})"


def rows(text):
    """The items of a printed list of polynomials."""
    return [item.strip() for item in text.strip("[]").split(",")]


@kind(6, suits_singular)
def leading_terms(K, random):
    order, command = random.choice(ORDERS), random.choice(["lt", "lm", "lc", "terms", "multidegree", "spoly", "divide"])
    # With all three variables, whatever else it holds.
    f = f"({K.number()})*x*y^2*z^3 + {K.sparse('xyz', 5, 4)}"
    divisors = [K.sparse("xyz", 2) for _ in range(random.randint(1, 3))]
    arguments = {"spoly": f"{f}, {divisors[0]}", "divide": f"{f}, {listed(divisors)}"}.get(command, f)

    def check(answer):
        if command == "terms":
            return f"matrix({ideal(answer['items'])}) == matrix(termsOf({f}))"
        if command == "multidegree":
            return f"intvec({', '.join(answer['items'])}, 0) == leadexp({f})"
        if command == "divide":
            quotients, remainder = answer["items"]
            return f"matrix({ideal([*rows(quotients), remainder])}) == matrix(divided({f}, {ideal(divisors)}))"
        name = {"lt": "lead", "lm": "leadmonom", "lc": "leadcoef", "spoly": "sPolynomial"}[command]
        return f"poly({answer['text']}) == {name}({arguments})"

    return in_singular(K, command, f"{command}({arguments}) order {order}", check, order=order)


@kind(5, suits_singular)
def calculus(K, random):
    """In several variables."""
    f = f"({K.number()})*x*y^3 + ({K.sparse('xz', 2)})*y^2 + {K.sparse('xyz', 2)}"
    g, k = f"({K.number()})*y^{random.randint(1, 2)}*z + {K.sparse('xz', 2)}", random.randint(0, 3)
    leading, slope = f"coefficientOf({f}, y, 3)", f"diff({f}, y)"
    # The derivative counts as a quadratic, whatever the characteristic.
    discriminant = f"-resultant({f}, {slope}, y)*{leading}^(2 - degreeIn({slope}, y))/{leading}"
    command, arguments, value = random.choice([
        ("diff", "y", slope),
        ("degree", "z", f"degreeIn({f}, z)"),
        ("coeff", f"y, {k}", f"coefficientOf({f}, y, {k})"),
        ("subst", f"x = {g}, y = x", f"subst(subst(subst({f}, y, w), x, {g}), w, x)"),
        ("quo", g, f"divided({f}, {g})[1]"),
        ("rem", g, f"divided({f}, {g})[2]"),
        ("discriminant", "y", discriminant),
        ("prem", f"{g}, y", f"pseudoRemainder({f}, {g}, y)"),
    ])  # fmt: skip
    name, statement = f"{command}, several variables", f"{command}({f}, {arguments})"
    return in_singular(K, name, statement, lambda answer: f"poly({answer['text']}) == {value}", order="lex")


@kind(3, lambda K: not K.p)
def fractions(K, random):
    f = f"({K.dense(2)})/{random.choice([1, 6, 35, 2**64])}"

    def check(answer):
        top, bottom = answer["items"]
        # A quote makes a generator a variable again, whose coefficients are those that were printed.
        content = "content(" + re.sub(r"\b[abc]\b", r"'\g<0>", top) + ", 1)"
        is_least = f"{bottom} > 0 && denominator({content}) == 1 && gcd({content}, {bottom}) == 1"
        return f"one * ({top}) == one * {bottom} * {f} && {is_least}"

    return Case("numerator, denominator", f"[numerator({f}), denominator({f})]", check)


@kind(4, suits_singular)
def more_on_ideals(K, random):
    order, g = random.choice(ORDERS), K.sparse("xy", 1, 2)
    polynomials = [f"({K.sparse('xy', 2, random.randint(2, 3))})*({g})^{random.randint(0, 1)}" for _ in range(2)]
    written, same = f"<{', '.join(polynomials)}> in K[x,y] order {order}", ideal(polynomials)
    command, statement, check = random.choice([
        ("saturate", f"saturate({written}, {g})", lambda a: f"sameIdeal({generators(a)}, saturated({same}, {g}))"),
        ("lt I", f"lt {written}", lambda a: f"sameIdeal({generators(a)}, lead(std({same})))"),
        ("I^2 + I*J", f"({written})^2 + ({written})*(<{g}> in K[x,y] order {order})",
         lambda a: f"sameIdeal({generators(a)}, {same}^2 + {same}*{ideal([g])})"),
        ("I == J", f"({written}) == <{polynomials[0]}, {g}>",
         lambda a: f"sameIdeal({same}, {ideal([polynomials[0], g])}) == {int(a['value'])}"),
        ("explain groebner", f"explain groebner {written}", lambda a: f"isBasis({ideal(a['basis'])}, {same})"),
    ])  # fmt: skip
    return in_singular(K, command, statement, check, "xy", order)


@kind(1, suits_singular)
def primaries(K, random):
    polynomials = [f"({K.dense(2, 'x')})*({K.dense(1, 'x')})^2", f"(y + {K.sparse('x', 1, 2)})^2*y"]

    def check(answer):
        parts = ", ".join(ideal(rows(item[1 : item.index(">")])) for item in answer["items"])
        return f"arePrimaries({ideal(polynomials)}, list({parts}))"

    return in_singular(K, "primaries", f"primaries decompose <{', '.join(polynomials)}> in K[x,y]", check, "xy")


@kind(4)
def bezout(K, random):
    common = planted(K, 2) if random.random() < 0.5 else "1"
    f, g = (f"{common}*{planted(K, 3)}" for _ in range(2))
    both = f"one * {f}, one * {g}"

    def equations(answer):
        sides = [line.split(" == ") for line in answer["text"].splitlines() if " == " in line]
        assert len(sides) == 3
        is_gcd = f"one * ({sides[-1][1]}) - euclid({both}) == 0"
        return " && ".join([is_gcd, *(f"one * ({left}) - ({right}) == 0" for left, right in sides)])

    return random.choice([
        Case("why gcd", f"why gcd({f}, {g})", equations),
        Case("lcm", f"lcm({f}, {g})", equals(f"monic((one * {f} * {g}) \\ euclid({both}))")),
        Case("xgcd", f"xgcd({f}, {g})", lambda answer: f"isBezout({both}, one * {one_line(answer)})"),
        Case("exact division", f"({f})/({g})", equals(f"(one * {f}) \\ (one * {g})"), f"remainder({both}) == 0"),
        Case("exact division", f"({f}*{g})/({g})", equals(f"one * {f}")),
    ])  # fmt: skip


@kind(5)
def matrices(K, random):
    size = random.randint(1, 4)
    command = random.choice(["det", "rank", "charpoly", "minpoly", "trace", "arithmetic", "inverse"])

    def entry():
        return K.dense(1) if command in ("det", "arithmetic") and random.random() < 0.3 else K.element()

    def matrix():
        made = [[random.choice(["0", entry(), entry()]) for _ in range(size)] for _ in range(size)]
        if random.random() < 0.3:
            made[-1] = made[0]
        return listed(map(listed, made))

    first, second, power = matrix(), matrix(), random.randint(0, 4)
    same = f"ofRows({first})"
    if command == "arithmetic":
        value = f"{same}^{power} * ofRows({second}) + {same}"
        statement = f"matrix({first})^{power}*{second} + matrix({first})"
        return Case("M^n*N + M", statement, lambda answer: f"ofRows({one_line(answer)}) - ({value}) == 0")
    if command == "inverse":
        statement, defined = f"matrix({first})^-1", f"determinant({same}) != 0"
        return Case("M^-1", statement, lambda a: f"ofRows({one_line(a)}) * {same} - matid({size}) == 0", defined)
    if command == "rank":
        return Case("rank", f"rank {first}", lambda answer: f"matrank({same}) == {answer['text']}")
    value = {"det": "determinant({})", "charpoly": "charpoly({}, lambda, 3)"}.get(command, command + "({})")
    value = "firstRelation({})" if command == "minpoly" else value
    return Case(f"{command} M", f"{command} {first}", equals(value.format(same)))


@kind(4)
def lists(K, random):
    f, r, last = planted(K, 6), K.element(), random.randint(1, 9)
    terms = f"[y^k + k*({r}) for k in 1..{last} if k != 3]"
    same = f"[one * (y^k + k*({r})) | k <- [1..{last}], k != 3]"
    found, order = f"factors(one * {f})", random.randint(1, 120)
    powers = [[K.dense(random.randint(1, 2)), random.randint(1, 3)] for _ in range(2)]
    product = "*".join(f"({g})^{power}" for g, power in powers)
    return random.choice([
        Case("comprehension", terms, same_list(same)),
        Case("sum", f"sum {terms}", equals(f"vecsum({same})")),
        Case("product", f"product {terms}", equals(f"vecprod({same})")),
        Case("length", f"length factor {f}", lambda answer: f"#{found} == {answer['text']}"),
        Case("multiplicities", f"multiplicities factor {f}",
             lambda answer: f"vecsort({one_line(answer)}) == vecsort([e[2] | e <- {found}])"),
        Case("expand", f"expand factor {f}", equals(f"one * {f}")),
        Case("factored", f"expand factored(1, {', '.join(map(listed, powers))})", equals(f"one * {product}")),
        Case("cyclotomic", f"cyclotomic({order}, y)", equals(f"one * polcyclo({order}, y)")),
    ])  # fmt: skip


@kind(2)
def whole_numbers(K, random):
    def number(bits):
        return random.getrandbits(random.randint(1, bits)) + 1

    def probable_prime(bits):
        start = random.getrandbits(bits) | 1 << bits | 1
        return next(n for n in itertools.count(start, 2) if pow(2, n - 1, n) == 1)

    # Among them strong pseudoprimes to many bases, and primes that need a proof.
    special = [561, 3215031751, 3825123056546413051, 318665857834031151167461, 2**89 - 1, 2**127 - 1, 2**64 + 13]
    n = random.choice([number(20), number(140) | 1, random.choice(special), probable_prime(random.randint(78, 260))])
    m, k = random.choice([-1, 1]) * number(40) * number(30) * number(12) ** 2, number(60)
    return random.choice([
        Case("isprime", f"isprime {n}", lambda answer: f"isprime({n}) == {int(answer['value'])}"),
        Case("igcd", f"igcd({m * k}, {n * k})", lambda answer: f"gcd({m * k}, {n * k}) == {answer['text']}"),
        Case("ifactor", f"ifactor({m})", lambda answer: f"[Vec(e) | e <- Vec(factor({m})~)] == {one_line(answer)}"),
    ])  # fmt: skip
