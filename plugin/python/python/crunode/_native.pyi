from pathlib import Path
from typing import TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

from ._batch import Question
from ._errors import Error
from ._request import Budget

VERSION: str
NEEDS_AVX: bool

@type_check_only
class Reply(TypedDict):
    status: int
    json: str | None
    report: str
    errors: list[Error]
    svg: str | None

@final
class Reports:
    @property
    def seconds(self) -> float: ...
    def defective(self) -> bytes: ...
    def counts(self, key: str) -> bytes: ...
    def errors(self) -> list[tuple[int, Error]]: ...
    def json(self, index: int) -> str: ...

def execute(arguments: list[str], input: str | bytes | Path, budget: Budget) -> Reply: ...
def check_array(points: NDArray[np.float64], question: Question, budget: Budget) -> Reports: ...
