"""The cost of a batch through NumPy, beside that of the Rust call inside it.

python batch.py [THREADS]
"""

import math
import sys
import time

import numpy as np

import crunode

ROUNDS = 25
WORKLOADS = [(3, 1_000), (3, 10_000), (3, 1_000_000), (5, 10_000)]


def main(threads: int) -> None:
    print("| Degree | Curves | Rust, each | Python, each | Ratio |\n|---|---|---|---|---|")
    for degree, count in WORKLOADS:
        points = np.random.default_rng(0).uniform(-1, 1, (count, degree + 1, 2))
        rust = python = math.inf
        for _ in range(ROUNDS):
            start = time.perf_counter()
            result = crunode.check(points, threads=threads)
            defective = result.defective
            python = min(python, time.perf_counter() - start)
            assert isinstance(result, crunode.BatchResult) and result.is_complete and defective.any()
            # The module times `check_bezier_array` alone, so both sides have the same build and the same data.
            rust = min(rust, result._reports.seconds)
            del result
        each = " | ".join(f"{seconds / count * 1e9:,.0f} ns" for seconds in (rust, python))
        print(f"| {degree} | {count:,} | {each} | {python / rust:.2f} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1)
