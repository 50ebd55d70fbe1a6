"""What a failed statement raises."""

from collections.abc import Mapping, Sequence
from typing import Any

from ._result import Result


class Error(Exception):
    """A statement failed, and changed nothing. It prints as at the prompt, pointing at the place."""

    message: str
    hint: str | None
    line: int
    column: int
    results: Sequence[Result]
    """Those of the statements before it, which keep their effect."""


class ParseError(Error):
    """The text cannot be read."""


class NotAFieldError(Error):
    """What was given as a field is not one."""


class LimitError(Error):
    """A limit that `set` adjusts would be passed."""


class TimeLimitError(LimitError):
    """The time allowed for a statement ran out."""


_BY_CAUSE = {"Syntax": ParseError, "NotAField": NotAFieldError, "Limit": LimitError, "TimedOut": TimeLimitError}


def error_of(report: Mapping[str, Any], results: Sequence[Result]) -> Error:
    error = _BY_CAUSE.get(report["cause"], Error)(report["description"].removeprefix("error: "))
    error.message, error.hint = report["message"], report["hint"]
    error.line, error.column = report["json"]["line"], report["json"]["column"]
    error.results = results
    return error
