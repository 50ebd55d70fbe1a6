"""SymPy's values in adjoin's input syntax."""

from collections.abc import Callable, Iterable
from typing import Any

import sympy

from ._numbers import digits_of

_CONSTANTS = {
    sympy.I: "sqrt(-1)",
    sympy.GoldenRatio: "(1 + sqrt(5))/2",
    sympy.true: "true",
    sympy.false: "false",
}


class SympyWriter:
    def __init__(self, name: Callable[[Any], str]) -> None:
        self._name = name

    def write(self, value: Any) -> str:
        if isinstance(value, sympy.MatrixBase):
            return f"matrix([{', '.join(map(self._list, value.tolist()))}])"
        if isinstance(value, sympy.Tuple | sympy.FiniteSet | sympy.GroebnerBasis):
            return self._list(value)
        if isinstance(value, sympy.Poly):
            return self._poly(value)
        if isinstance(value, sympy.Equality):
            return f"{self._operand(value.lhs)} - {self._operand(value.rhs)}"
        if isinstance(value, sympy.Basic):
            return self._expression(value)
        raise TypeError(f"adjoin cannot read a {type(value).__name__}; try its `as_expr()`")

    def _list(self, items: Iterable[Any]) -> str:
        return f"[{', '.join(map(self.write, items))}]"

    def _poly(self, poly: Any) -> str:
        """A modulus goes with it, so that adjoin refuses it over a field of another characteristic."""
        text, modulus = self.write(poly.as_expr()), poly.domain.characteristic()
        if not modulus:
            return text
        return f"Poly({text}, {', '.join(map(self.write, poly.gens))}, modulus={digits_of(int(modulus))})"

    def _operand(self, value: Any) -> str:
        text = self.write(value)
        return text if text.isalnum() else f"({text})"

    def _expression(self, value: Any) -> str:
        if value.is_Symbol:
            return self._name(value)
        if value.is_Rational:
            return digits_of(value.p) + ("" if value.q == 1 else f"/{digits_of(value.q)}")
        if value.is_Add:
            return " + ".join(map(self.write, value.args))
        if value.is_Mul:
            return "*".join(self.write(part) if part.is_Pow else self._operand(part) for part in value.args)
        # Both systems take the principal root.
        if value.is_Pow:
            return f"{self._operand(value.base)}^{self._operand(value.exp)}"
        if value in _CONSTANTS:
            return _CONSTANTS[value]
        if isinstance(value, sympy.cos | sympy.sin | sympy.tan) and (share := value.args[0] / sympy.pi).is_Rational:
            return f"{value.func.__name__}({self.write(share)}*pi)"
        if isinstance(value, sympy.exp) and (turns := value.exp / (2 * sympy.pi * sympy.I)).is_Rational:
            return f"zeta({turns.q})^{turns.p % turns.q}"
        if isinstance(value, sympy.AlgebraicNumber):
            return self.write(value.as_expr())
        if value.is_Float:
            raise TypeError(f"{value} is not exact; `sympy.nsimplify(f, rational=True)` makes fractions")
        raise TypeError(f"adjoin has nothing like SymPy's {str(value)[:60]}")
