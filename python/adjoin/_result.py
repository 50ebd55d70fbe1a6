"""What a statement gives."""

import re
from collections.abc import Mapping
from typing import Any

from ._numbers import integer_of

_INCIDENTAL = ("line", "seconds", "name")


class Result:
    """The value of a statement. Each key of its JSON object is an attribute. It is plain data, and can be pickled."""

    kind: str
    text: str
    """The value alone. For mathematics this is input syntax."""
    line: int
    seconds: float

    def __init__(self, json: dict[str, Any], media: Mapping[str, str], symbols: Mapping[str, Any]) -> None:
        self.json = json
        """The object that `adjoin --json` prints."""
        self._media = media
        self._symbols = symbols

    @property
    def notes(self) -> list[str]:
        """The remarks that the prompt prints after `#`."""
        return list(self.json.get("notes", ()))

    def to_sympy(self) -> Any:
        """The value in SymPy. The generators of a field become symbols, which know nothing of its equations."""
        from ._to_sympy import convert

        return convert(self.json, self._symbols)

    def __getattr__(self, key: str) -> Any:
        # While a result is being unpickled, it has no `json` yet.
        fields = vars(self).get("json", {})
        if key not in fields:
            raise AttributeError(f"this result has no `{key}`, only {', '.join(fields)}")
        return fields[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.json]

    def __bool__(self) -> bool:
        """As in Python, `false`, 0 and the empty list are false."""
        return self.text not in ("false", "0", "[]")

    def __int__(self) -> int:
        if not re.fullmatch(r"-?[0-9]+", self.text):
            raise ValueError(f"{self.text[:60]} is not an integer")
        return integer_of(self.text)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return all(self.json.get(key) == other.json.get(key) for key in {*self.json, *other.json} - {*_INCIDENTAL})

    def __hash__(self) -> int:
        return hash(self.text)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self._media.get("text/plain", "")

    def _repr_latex_(self) -> str | None:
        return self._media.get("text/latex")

    def _repr_svg_(self) -> str | None:
        return self._media.get("image/svg+xml")
