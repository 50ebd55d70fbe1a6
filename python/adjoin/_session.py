"""Sessions, and the Python values that go into their statements."""

import functools
import json
import numbers
import re
from collections.abc import Iterable
from typing import Any

from . import _native
from ._errors import Error, error_of
from ._numbers import digits_of
from ._result import Result


class Session:
    """Named values and a current field, as at the prompt. `timeout` is in seconds, for each statement."""

    def __init__(self, *, seed: int | None = None, timeout: float | None = None) -> None:
        self._engine = _native.Engine(seed, timeout)
        self._symbols: dict[str, Any] = {}

    def run(self, text: str, /, *values: object, **named: object) -> list[Result]:
        """Runs statements, and returns all their results.

        Any values fill the braces in `text`, as in `str.format`, and are read there over the field then current.
        The first statement that fails raises `Error`. Neither that nor Ctrl-C harms the session.
        """
        if values or named:
            writer = _Writer()
            text = text.format(*map(writer.operand, values), **{key: writer.operand(named[key]) for key in named})
            self._symbols = self._symbols | writer.earlier | writer.symbols
        results: list[Result] = []
        for report in json.loads(self._engine.run(text)):
            if "cause" in report:
                raise error_of(report, results)
            results.append(Result(report["json"], report["media"] or {}, self._symbols))
        return results

    def evaluate(self, text: str, /, *values: object, **named: object) -> Result:
        """Like `run`, but returns the last result alone."""
        results = self.run(text, *values, **named)
        if not results:
            raise ValueError("there is no statement to evaluate")
        return results[-1]

    def __reduce__(self) -> Any:
        raise TypeError("a session cannot be pickled; send the text to evaluate, and bring back the results")


def evaluate(text: str, /, *values: object, **named: object) -> Result:
    """`Session.evaluate`, in a session of its own."""
    return Session().evaluate(text, *values, **named)


def from_sympy(value: object) -> str:
    """A SymPy expression, `Poly` or `Matrix`, or a list of them, in adjoin's input syntax."""
    return _Writer().text(value)


@functools.cache
def _spelling(name: str) -> str:
    """The name that adjoin prints for an indeterminate, as `x1` for `x_1`."""
    # SymPy's way round Python's keyword.
    name = "lambda" if name == "lamda" else name
    try:
        spelled = evaluate(f"0 + {name}").text if re.fullmatch(r"[^\W\d][\w{}]*", name) else ""
    except Error:
        spelled = ""
    if not spelled.isidentifier():
        raise ValueError(f"adjoin cannot have an indeterminate called {name!r}")
    return spelled


def _closed(text: str) -> str:
    """A comment at the end, such as the label of a matrix's last row, must not take in what follows."""
    return f"{text}\n" if "#" in text.rpartition("\n")[2] else text


class _Writer:
    """Writes values as input, and remembers their symbols, so that results can be given in the very same ones."""

    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}
        self.earlier: dict[str, Any] = {}
        """Those of the results among the values."""

    def operand(self, value: object) -> str:
        """Bracketed where an operator beside it could take it apart."""
        text = self.text(value)
        is_list = not isinstance(value, str | Result) and text.startswith("[")
        return text if is_list or re.fullmatch(r"\w+", text) else f"({text})"

    def text(self, value: object) -> str:
        if isinstance(value, str):
            return _closed(value)
        if isinstance(value, Result):
            self.earlier.update(value._symbols)
            return _closed(value.text)
        if isinstance(value, bool):
            return str(value).lower()
        if type(value).__module__.startswith("sympy."):
            from ._from_sympy import SympyWriter

            return SympyWriter(self._name).write(value)
        if isinstance(value, numbers.Rational):
            above, below = digits_of(int(value.numerator)), digits_of(int(value.denominator))
            return above if below == "1" else f"{above}/{below}"
        if isinstance(value, numbers.Number):
            raise TypeError(f"{value!r} is not exact; use an int, a Fraction or a string")
        if isinstance(value, Iterable) and not isinstance(value, dict | bytes):
            return f"[{', '.join(map(self.text, value))}]"
        raise TypeError(f"adjoin cannot read a {type(value).__name__}")

    def _name(self, symbol: Any) -> str:
        name = _spelling(symbol.name)
        other = self.symbols.setdefault(name, symbol)
        if other != symbol:
            raise ValueError(f"the different symbols {other} and {symbol} would both be `{name}` in adjoin")
        return name
