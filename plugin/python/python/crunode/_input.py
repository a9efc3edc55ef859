"""Turns what a user holds into what a command reads. No number is rounded on the way."""

import json
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ._errors import InvalidInput
from ._result import Result
from ._values import fraction_text

Number: TypeAlias = float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]
"""A float is the binary number that it is. The others, such as `"0.1"` and `"1/3"`, are exact too."""

Input: TypeAlias = str | bytes | os.PathLike[str] | Mapping[str, Any] | Iterable[Any]
"""Mathematics, a path, the content of a file, control points, a curve, or several curves."""

Names: TypeAlias = str | Iterable[str] | None
"""One id or layer, or several."""

_EXTENSION = re.compile(r"\.[A-Za-z]{2}[A-Za-z0-9]*\Z")
_LARGEST_EXACT_INTEGER = 2**53


def bezier(
    points: Iterable[Iterable[Number]],
    weights: Iterable[Number] | None = None,
    *,
    range: Iterable[Number] | None = None,
    id: str | None = None,
) -> dict[str, Any]:
    """A Bézier curve on [0, 1]. The points are not multiplied by their weights. `range` trims it."""
    return _curve(id=id, type="bezier", points=points, weights=weights, range=range)


def nurbs(
    degree: int,
    knots: Iterable[Number],
    points: Iterable[Iterable[Number]],
    weights: Iterable[Number] | None = None,
    *,
    range: Iterable[Number] | None = None,
    id: str | None = None,
) -> dict[str, Any]:
    """A NURBS with `len(points) + degree + 1` knots, clamped or not. The rest is as for `bezier`."""
    return _curve(id=id, type="nurbs", degree=degree, knots=knots, points=points, weights=weights, range=range)


def rational(x: str, y: str, z: str | None = None, *, range: Iterable[Number], id: str | None = None) -> dict[str, Any]:
    """The part within `range` of the curve whose coordinates are these rational functions of `t`."""
    return _curve(id=id, type="rational", x=x, y=y, z=z, range=range)


def _curve(**fields: object) -> dict[str, Any]:
    return {key: _plain(value) for key, value in fields.items() if value is not None}


def number_text(value: object) -> str:
    """The exact value."""
    if isinstance(value, str | Decimal):
        return str(value)
    if isinstance(value, numbers.Rational):
        return fraction_text(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, float | np.floating):
        if not np.isfinite(value):
            raise InvalidInput(f"{value} is not a finite number")
        return fraction_text(Fraction(*value.as_integer_ratio()))
    raise TypeError(f"expected a number, a Fraction or a string, not {type(value).__name__}")


def _plain(value: object) -> Any:
    """The value as a curve file has it: a double is a number, and any other number is a string."""
    if isinstance(value, float | np.floating) and not np.isfinite(value):
        return str(value)  # JSON has no such number. As a string it is an error of its own curve only.
    if isinstance(value, float):
        return value
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, int | np.integer) and abs(int(value)) <= _LARGEST_EXACT_INTEGER:
        return int(value)
    if isinstance(value, np.ndarray):
        return _plain(value.tolist())
    if isinstance(value, os.PathLike):
        raise TypeError("a call takes one path, which for check may be a folder")
    if isinstance(value, Mapping):
        return {key: _plain(part) for key, part in value.items()}
    if isinstance(value, Iterable):
        return [_plain(part) for part in value]
    return number_text(value)


def _is_point(value: object) -> bool:
    return isinstance(value, list) and bool(value) and not isinstance(value[0], list | dict)


def source(given: Input) -> str | bytes | Path:
    """Text, the content of a file, or a path that exists."""
    if isinstance(given, os.PathLike) or isinstance(given, str) and (_EXTENSION.search(given) or os.path.exists(given)):
        os.stat(given)
        return Path(given)
    if isinstance(given, str):
        return given
    if isinstance(given, bytes | bytearray | memoryview):
        return bytes(given)
    if isinstance(given, Result):
        return given.json
    if not isinstance(given, Iterable):
        raise TypeError(f"expected a string, a path, control points or curves, not {type(given).__name__}")
    plain = _plain(given)
    if isinstance(plain, dict) and "curves" in plain:
        return json.dumps(plain)
    curves = [plain] if not isinstance(plain, list) or plain and _is_point(plain[0]) else plain
    return json.dumps({"curves": [{"type": "bezier", "points": c} if isinstance(c, list) else c for c in curves]})


def flags(**values: object) -> list[str]:
    """The words of the command line for these keyword arguments."""

    def text(value: object) -> str:
        if isinstance(value, Iterable) and not isinstance(value, str):
            return ",".join(map(text, value))
        return number_text(value)

    def word(name: str, value: object) -> list[str]:
        flag = "--" + name.removesuffix("_").replace("_", "-")
        if value is None or isinstance(value, bool | np.bool_):
            return [flag] if value else []
        if name in ("curve", "layer") and isinstance(value, Iterable) and not isinstance(value, str):
            if repeated := [f"{flag}={part}" for part in value]:
                return repeated
            raise InvalidInput(f"`{name}` names nothing; leave it out to take every curve")
        return [f"{flag}={text(value)}"]

    return [part for name, value in values.items() for part in word(name, value)]
