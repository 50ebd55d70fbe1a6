"""Cases for maps, orders and the Galois correspondence."""

from cases import Case, for_gp, kind, listed, with_small_group
from textbook import one_line


def triples(answer):
    return one_line(answer).replace("true", "1").replace("false", "0")


@kind(3, lambda K: K.p and K.p**K.degree < 2**100)
def finite_field(K, random):
    r, power = K.element(), random.randint(-3, 12)
    images = f"[g^(p^({power} % n)) | g <- generators]"
    cases = [Case("order", f"order({r})", lambda a: f"fforder(one * ({r})) == {a['text']}", f"one * ({r}) != 0")]
    if K.generators:
        cases += [
            Case("frobenius", f"frobenius(K)^({power})", lambda a: f"areEqual({listed(a['images'])}, {images})"),
            Case("order", f"order(frobenius(K)^({power}))", lambda a: f"n / gcd(n, {power}) == {a['text']}"),
        ]
    return random.choice(cases)


@kind(3, lambda K: K.generators)
def maps(K, random):
    r, everything = K.element(), "#rootsOf(one * subst(lift(T), t, y))"
    images = [f"{name}^{K.p}" if K.p else random.choice([name, name, f"-{name}"]) for name in K.generators]
    value = f"(({', '.join(K.generators)}) -> {r})({', '.join(images)})"
    cases = [
        Case("map", f"[s({r}) for s in [map({listed(images)})]]", lambda a: f"areEqual({one_line(a)}, [{value}])",
             f"areEqual(call(equations, {listed(images)}), 0 * generators)"),
        Case("degree over", "degree K over F",
             lambda a: f"{a['text']} * {'poldegree(minpoly(multiplication(a, y)))' if K.shape == 'tower' else 1} == n"),
    ]  # fmt: skip
    if K.p or K.degree <= 16:
        cases += [
            Case("isnormal", "isnormal K", lambda a: f"({everything} == n) == {int(a['value'])}"),
            Case("permutation", "[[order(s), order(permutation(s))] for s in automorphisms K]",
                 lambda a: f"areOrders({one_line(a)}, {everything})"),
        ]  # fmt: skip
    if K.p:
        statement, twice = f"map({listed(images)})*frobenius(K)", "[g^(p^2) | g <- generators]"
        cases.append(Case("s*t", statement, lambda a: f"areEqual({listed(a['images'])}, {twice})"))
    return random.choice(cases)


@kind(3, lambda K: K.shape == "tower" and (K.p or K.degree <= 4))
def over_a_subfield(K, random):
    m = "subst(relativeMinpoly(one * theta0, a), lambda, y)"
    command, check = random.choice([
        ("automorphisms", lambda a: f"areAutomorphismsOver({listed(a['items'])}, {m})"),
        ("isnormal", lambda a: f"(#rootsOf({m}) == deg({m})) == {int(a['value'])}"),
    ])  # fmt: skip
    return Case(f"{command} over", f"{command} K over F", check)


@kind(1, lambda K: K.generators and (K.p or K.degree <= 4))
def closure(K, random):
    order = "splittingDegree(one * subst(lift(T), t, y))"
    return Case("galois K", "galois K", lambda a: f"[groupOrder({a['generators']}), {order}] == [1, 1] * {a['order']}")


@kind(6, lambda K: not K.p and K.degree == 1)
def correspondence(K, random):
    f = with_small_group(random, 4)
    statement = f"[[order(H), degree(fixed(H)), isnormal(H), isnormal(fixed(H))] for H in subgroups galois({f})]"
    return Case("subgroups, fixed", statement, lambda a: f"vecsort({triples(a)}) == correspondence({for_gp(f)})")
