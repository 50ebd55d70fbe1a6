"""Cases for ideals of any dimension."""

from cases import generators, ideal, in_singular, kind, suits_singular
from textbook import rows


def has_large_field(K):
    """Singular's decompositions need one."""
    return suits_singular(K) and K.degree <= (1 if K.p else 2) and not 0 < K.p < 100


def ideals(lists):
    return f"list({', '.join(map(ideal, lists))})"


@kind(25, has_large_field)
def variety(K, random):
    pool = [f"({K.sparse('xyz', random.choice([1, 1, 2]), random.randint(1, 3))})" for _ in range(3)]

    def product():
        return "*".join(random.choices([*pool, "x", "y"], k=random.randint(1, 3)))

    given, f = [product() for _ in range(random.randint(2, 3))], product()
    if random.random() < 0.3:
        given[:2] = [f"{g} - {K.sparse('xyz', 2, 1)}" for g in pool[:2]]
        given[2:] = []
    written, same = f"<{', '.join(given)}> in K[x,y,z]", ideal(given)

    def each(answer, key):
        return ideals(component[key] for component in answer["components"])

    def is_decomposition(answer):
        primes, primaries = each(answer, "prime"), each(answer, "primary")
        return f"samePrimes({primes}, primdecGTZ({same})) && areComponents({same}, {primaries}, {primes})"

    def are_sets(answer):
        return f"areTriangularSets({same}, {ideals(found['polynomials'] for found in answer['sets'])})"

    def are_remainders(answer):
        pairs = [rows(item.replace("[", "").replace("]", "")) for item in answer["items"]]
        checks = [f"poly({r}) == remainderBySet({f}, {ideal(polynomials)})" for *polynomials, r in pairs]
        return " && ".join(checks) or f"dimension({same}) < 0"

    def holds(condition):
        return lambda answer: f"({condition}) == {int(answer['value'])}"

    command, statement, check = random.choice([
        ("decompose", f"decompose {written}", is_decomposition),
        ("decompose", f"decompose {written}", is_decomposition),
        ("minprimes", f"minprimes {written}", lambda a: f"samePrimes({each(a, 'prime')}, minAssGTZ({same}))"),
        ("radical", f"radical {written}", lambda a: f"sameIdeal({generators(a)}, radical({same}))"),
        ("in radical", f"{f} in radical({written})", holds(f"reduce({f}, std(radical({same}))) == 0")),
        ("isprime", f"isprime {written}", holds(f"samePrimes(list({same}), minAssGTZ({same}))")),
        ("degree", f"degree {written}", lambda a: f"mult(std({same} + w)) == {a['text']}"),
        ("triangular", f"triangular {written}", are_sets),
        ("triangular", f"triangular {written}", are_sets),
        ("prem", f"[[T, prem({f}, T)] for T in triangular({written})]", are_remainders),
    ])  # fmt: skip
    return in_singular(K, f"{command}, any dimension", statement, check)
