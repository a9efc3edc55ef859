"""The result of `check`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ._result import Result
from ._values import Record


class CheckResult(Result):
    """The findings of `check`. A curve without an answer is `failed` and not `defective`, so see `is_complete` too."""

    tolerance: float
    curves: Sequence[Record]
    """In input order, each with its `id`, its lists of findings and `has_defects`."""

    @property
    def has_defects(self) -> bool:
        """Whether there is a self-intersection, overlap, cusp, pole, gap, near contact or near cusp."""
        return bool(self.defective.any())

    @property
    def defective(self) -> NDArray[np.bool_]:
        """For each curve, whether it has a defect."""
        return np.array(["error" not in curve and curve.has_defects for curve in self.curves], dtype=np.bool_)

    @property
    def failed(self) -> NDArray[np.bool_]:
        """For each curve, whether it has no answer."""
        return np.array(["error" in curve for curve in self.curves], dtype=np.bool_)

    def counts(self, key: str) -> NDArray[np.intp]:
        """For each curve, the length of one list, such as `"inflections"`; 0 if it has no answer."""
        return np.array([0 if "error" in curve else len(curve[key]) for curve in self.curves], dtype=np.intp)
