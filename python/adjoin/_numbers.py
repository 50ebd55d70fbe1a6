"""Integers of any length. Python's own conversions refuse more than 4300 digits."""

from decimal import Decimal


def digits_of(number: int) -> str:
    return format(Decimal(number), "f")


def integer_of(digits: str) -> int:
    return int(Decimal(digits))
