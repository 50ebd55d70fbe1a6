"""Results as SymPy's values. Their text is parsed, and never given to `eval`."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy
from sympy.combinatorics import Permutation, PermutationGroup

from ._numbers import integer_of


def _root(radicand: Any, index: Any) -> Any:
    """An odd root of a negative real is real."""
    value = radicand.evalf(30, chop=True)
    is_negative = radicand.is_negative or (radicand.is_negative is None and value.is_negative)
    return -sympy.root(-radicand, index) if index % 2 and is_negative else sympy.root(radicand, index)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": sympy.sqrt,
    "cbrt": lambda radicand: _root(radicand, 3),
    "root": _root,
    "zeta": lambda order: sympy.exp(2 * sympy.pi * sympy.I / order),
    "cos": sympy.cos,
    "sin": sympy.sin,
    "tan": sympy.tan,
    "matrix": sympy.Matrix,
}
_CONSTANTS = {"true": sympy.true, "false": sympy.false}


class _Reader:
    """Reads what adjoin prints for numbers, polynomials and lists."""

    def __init__(self, text: str, symbols: Mapping[str, Any]) -> None:
        self._text = text
        self._symbols = symbols
        self._waiting = ["", *reversed(re.findall(r"\w+|\S", text))]

    def whole(self) -> Any:
        value = self._sum()
        self._expect("")
        return value

    def _takes(self, token: str) -> bool:
        is_next = self._waiting[-1] == token
        if is_next:
            self._waiting.pop()
        return is_next

    def _expect(self, token: str) -> None:
        if not self._takes(token):
            raise self._refusal()

    def _refusal(self) -> TypeError:
        return TypeError(f"SymPy has nothing like {self._text[:60]}")

    def _sum(self) -> Any:
        terms = [self._product()]
        while self._takes("+") or self._waiting[-1] == "-":
            terms.append(self._product())
        return sympy.Add(*terms) if len(terms) > 1 else terms[0]

    def _product(self) -> Any:
        parts = [-1, self._power()] if self._takes("-") else [self._power()]
        while self._waiting[-1] in ("*", "/"):
            parts.append(self._power() if self._waiting.pop() == "*" else 1 / self._power())
        return sympy.Mul(*parts) if len(parts) > 1 else parts[0]

    def _power(self) -> Any:
        base = self._atom()
        return base ** self._atom() if self._takes("^") else base

    def _items(self, closer: str) -> list[Any]:
        items = [] if self._waiting[-1] == closer else [self._sum()]
        while self._takes(","):
            items.append(self._sum())
        self._expect(closer)
        return items

    def _atom(self) -> Any:
        token = self._waiting.pop()
        if token.isdigit():
            return sympy.Integer(integer_of(token))
        if token == "(":
            value = self._sum()
            self._expect(")")
            return value
        if token == "[":
            return self._items("]")
        if token in _FUNCTIONS and self._takes("("):
            arguments = self._items(")")
            if token in ("cos", "sin", "tan"):
                arguments = [angle.subs(sympy.Symbol("pi"), sympy.pi) for angle in arguments]
            return _FUNCTIONS[token](*arguments)
        if not token.isidentifier():
            raise self._refusal()
        return _CONSTANTS[token] if token in _CONSTANTS else self._symbols.get(token, sympy.Symbol(token))


def _permutation(images: list[int]) -> Any:
    return Permutation([image - 1 for image in images])


def _decimal(number: Mapping[str, str], digits: int) -> Any:
    real, imaginary = (0 if number[part] == "0" else sympy.Float(number[part], digits) for part in ("re", "im"))
    return real + imaginary * sympy.I


def convert(result: Mapping[str, Any], symbols: Mapping[str, Any]) -> Any:
    def read(text: str) -> Any:
        return _Reader(text, symbols).whole()

    match result:
        case {"kind": "polynomial" | "element" | "boolean" | "list"}:
            return read(result["text"])
        case {"unit": unit, "factors": factors} if result["kind"] != "absolute":
            powers = [read(entry["factor"]) ** entry["multiplicity"] for entry in factors]
            return sympy.Mul(*([] if unit == "1" else [read(unit)]), *powers, evaluate=False)
        case {"kind": "matrix", "rows": rows}:
            return sympy.Matrix([[read(entry) for entry in row] for row in rows])
        case {"kind": "ideal", "generators": texts} | {"kind": "groebner" | "explanation", "basis": texts}:
            return [read(text) for text in texts]
        case {"kind": "roots", "roots": roots}:
            return {read(entry["root"]): entry["multiplicity"] for entry in roots}
        case {"kind": "point", "variables": names, "items": texts}:
            return dict(zip(map(read, names), map(read, texts), strict=True))
        case {"kind": "solutions", "variables": names, "points": points}:
            digits = result.get("digits")
            values = [[_decimal(z, digits) if digits else read(z["re"]) for z in point] for point in points]
            return [dict(zip(map(read, names), point, strict=True)) for point in values]
        case {"kind": "approximation", "values": numbers, "digits": digits}:
            return [_decimal(number, digits) for number in numbers]
        case {"kind": "permutation", "images": images}:
            return _permutation(images)
        case {"kind": "group", "generators": generators}:
            return PermutationGroup([_permutation(images) for images in generators] or [Permutation([])])
    raise TypeError(f"SymPy has nothing like a result of kind {result['kind']}")
