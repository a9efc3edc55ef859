"""Usage: same_findings.py PROGRAM PROGRAM FILE...

Two builds with different vector instructions must give the same findings on each curve file.
"""

import json
import subprocess
import sys
from typing import Any


def checked(program: str, file: str, tolerance: str) -> Any:
    command = [program, "check", file, "--json", "--tolerance", tolerance]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["curves"]


def agree(first: Any, second: Any) -> bool:
    """Enclosures must overlap. The step that settled a curve may differ."""
    if isinstance(first, list):
        return len(first) == len(second) and all(map(agree, first, second))
    if not isinstance(first, dict):
        return bool(first == second)
    if "lo" in first:
        return bool(first["lo"] <= second["hi"] and second["lo"] <= first["hi"])
    return first.keys() == second.keys() and all(agree(first[key], second[key]) for key in first if key != "step")


def main(programs: list[str], files: list[str]) -> None:
    for file in files:
        for tolerance in ("0", "1e-7"):
            first, second = (checked(program, file, tolerance) for program in programs)
            differing = [own["id"] for own, other in zip(first, second, strict=True) if not agree(own, other)]
            if differing:
                sys.exit(f"{file}, tolerance {tolerance}: the builds differ on {differing}")
    print(f"The two builds agree on {len(files)} files.")


if __name__ == "__main__":
    main(sys.argv[1:3], sys.argv[3:])
