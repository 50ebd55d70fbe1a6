"""Times one call of FLINT, through python-flint, and prints the microseconds.

Standard input is a JSON object: the `operation`, the `field` as adjoin describes it, the `operands` as adjoin prints
them, and for a resultant the `variable`. Nothing is printed for a problem that FLINT does not take.
"""

import json
import re
import sys
import time
from collections.abc import Iterator
from typing import Any

import flint

# The coefficient of each monomial, by its exponents.
Terms = dict[tuple[int, ...], int]


def summands(text: str) -> Iterator[tuple[int, str]]:
    """Each product with its sign. A coefficient in brackets is multiplied out."""
    for sign, inner, outer in re.findall(r"([+-]?)(?:\(([^)]*)\)\*)?([^+-]+)", text.replace(" ", "")):
        for own, product in summands(inner) if inner else [(1, "1")]:
            yield -own if sign == "-" else own, f"{product}*{outer}"


def read(text: str, names: list[str]) -> Terms:
    terms: Terms = {}
    for coefficient, product in summands(text):
        exponents = dict.fromkeys(names, 0)
        size = 1
        for factor in product.split("*"):
            base, _, exponent = factor.partition("^")
            if base.isdigit():
                size *= int(base)
            else:
                exponents[base] = int(exponent or 1)
        terms[tuple(exponents.values())] = coefficient * size
    return terms


def dense(terms: Terms) -> list[int]:
    return [terms.get((i,), 0) for i in range(max(terms, default=(0,))[0] + 1)]


def over_prime_field(text: str, names: list[str], p: int) -> Any:
    terms = {monomial: c % p if p else c for monomial, c in read(text, names).items()}
    if len(names) == 1:
        if p == 0:
            return flint.fmpz_poly(dense(terms))
        return flint.nmod_poly(dense(terms), p) if p < 2**64 else flint.fmpz_mod_poly_ctx(p)(dense(terms))
    if p == 0:
        return flint.fmpz_mpoly_ctx.get(names).from_dict(terms)
    context = flint.nmod_mpoly_ctx if p < 2**64 else flint.fmpz_mod_mpoly_ctx
    return context.get(names, modulus=p).from_dict(terms)


def over_extension(text: str, name: str, field: dict[str, Any]) -> Any:
    (generator,) = field["generators"]
    equation = field["text"].partition("<")[2].rstrip(">")
    modulus = flint.fmpz_mod_poly_ctx(int(field["characteristic"]))(dense(read(equation, [generator])))
    extension = flint.fq_default_ctx(modulus=modulus)
    terms = read(text, [name, generator])
    rows = [[terms.get((i, j), 0) for j in range(field["degree"])] for i in range(max(terms)[0] + 1)]
    return flint.fq_default_poly_ctx(extension)([extension(row) for row in rows])


def main() -> None:
    sys.set_int_max_str_digits(0)
    flint.ctx.threads = 2
    problem = json.load(sys.stdin)
    field, texts = problem["field"], problem["operands"]
    p, generators = int(field["characteristic"]), field["generators"]
    names = sorted(set(re.findall(r"[A-Za-z]\w*", " ".join(texts))) - set(generators))
    if any("/" in text for text in texts) or (generators and (p == 0 or len(generators) + len(names) > 2)):
        return
    first, *rest = (over_extension(t, names[0], field) if generators else over_prime_field(t, names, p) for t in texts)
    arguments = rest + ([problem["variable"]] if problem["variable"] and len(names) > 1 else [])
    start = time.perf_counter()
    getattr(first, problem["operation"])(*arguments)
    print(round((time.perf_counter() - start) * 1e6))


if __name__ == "__main__":
    main()
