"""The result of `check`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ._result import Result
from ._values import Record, holds_defects


class CheckResult(Result):
    """The findings of `check`. A curve without an answer is `failed` and not `defective`, so see `is_complete` too."""

    tolerance: float
    curves: Sequence[Record]
    """In input order, each with its `id`, its lists of findings and `has_defects`."""
    faces: Sequence[Record]
    """Of a STEP file, each with its `id`, `trims`, `gaps`, `crossings`, `overlaps` and `has_defects`."""
    files: Sequence[Record]
    """Of a folder, in place of the other keys: each with its name as `file`, those keys and `has_defects`."""

    @property
    def has_defects(self) -> bool:
        """Whether there is a self-intersection, overlap, cusp, pole, gap, near contact, near cusp or faulty face."""
        return holds_defects(self)

    @property
    def defective(self) -> NDArray[np.bool_]:
        """For each curve, whether it has a defect."""
        return np.array([holds_defects(curve) for curve in self.curves], dtype=np.bool_)

    @property
    def failed(self) -> NDArray[np.bool_]:
        """For each curve, whether it has no answer."""
        return np.array(["error" in curve for curve in self.curves], dtype=np.bool_)

    def counts(self, key: str) -> NDArray[np.intp]:
        """For each curve, the length of one list, such as `"inflections"`; 0 if it has no answer."""
        return np.array([0 if "error" in curve else len(curve[key]) for curve in self.curves], dtype=np.intp)
