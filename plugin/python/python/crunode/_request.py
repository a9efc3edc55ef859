"""One run of a command, kept so that its picture can be drawn later."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypedDict

from . import _native
from ._errors import InvalidInput

if TYPE_CHECKING:
    from ._native import Reply


class Options(TypedDict, total=False):
    """The keyword arguments of every function."""

    digits: int | None
    """Adds bounds of this many digits to every `Real`."""
    timeout: float | None
    """Raises `TimedOut` after this many seconds."""
    threads: int | None
    """By default one for each core. The result does not depend on it."""
    limits: Mapping[str, int] | None
    """By name: `degree`, `curve_degree`, `coefficient_bits`, `nesting`, `spans`, `digits`, `file_size`, `factoring`."""
    picture: bool
    """Draws the picture at once. Otherwise it is drawn when first shown, by running the command again."""


@dataclass(frozen=True)
class Budget:
    """What a call may spend."""

    timeout: float | None
    threads: int | None
    limits: dict[str, int]

    @classmethod
    def of(cls, options: Options) -> "Budget":
        if unknown := options.keys() - Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        budget = cls(options.get("timeout"), options.get("threads"), dict(options.get("limits") or {}))
        if budget.timeout is not None and not budget.timeout >= 0:
            raise InvalidInput(f"the timeout must be a number of seconds, but is {budget.timeout}")
        if budget.threads is not None and budget.threads < 1:
            raise InvalidInput(f"there must be at least 1 thread, not {budget.threads}")
        if any(limit < 0 for limit in budget.limits.values()):
            raise InvalidInput(f"a limit must not be negative: {budget.limits}")
        return budget


@dataclass(frozen=True)
class Request:
    """The name and the flags of a command, with its input."""

    arguments: list[str]
    source: str | bytes | Path
    budget: Budget

    def send(self, picture: bool) -> "Reply":
        return _native.execute(self.arguments + ["--svg=-"] * picture, self.source, self.budget)
