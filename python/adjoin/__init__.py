"""Exact algebra for polynomials over Q, GF(p) and their extensions.

>>> import adjoin
>>> session = adjoin.Session()
>>> session.evaluate("field K = Q[i]/<i^2 + 1>").degree
2
>>> session.evaluate("factor y^{n} + 1", n=2)
(y - i) * (y + i)
"""

from ._errors import Error, LimitError, NotAFieldError, ParseError, TimeLimitError
from ._native import VERSION as _VERSION
from ._result import Result
from ._session import Session, evaluate, from_sympy

__version__ = _VERSION
__all__ = [
    "Error",
    "LimitError",
    "NotAFieldError",
    "ParseError",
    "Result",
    "Session",
    "TimeLimitError",
    "evaluate",
    "from_sympy",
]
