"""The same curves give the same findings through the command and through each of the other programs.

Usage: agree.py CRUNODE PROGRAM...
"""

import json
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
# The values of crunode_kind, which are frozen.
CLOSED = 2
KINDS = {
    "self_intersections": 3,
    "overlaps": 4,
    "cusps": 5,
    "stops": 6,
    "corners": 7,
    "inflections": 8,
    "poles": 9,
    "gaps": 10,
    "collapsed": 11,
    "near_contacts": 12,
    "near_cusps": 13,
}


def curves():
    """The examples that have control points, and seeded splines on a grid so coarse that many are degenerate."""
    for name in ("curves.json", "edges.json"):
        for curve in json.loads((EXAMPLES / name).read_text())["curves"]:
            if count := len(curve.get("points", [])):
                yield {"degree": count - 1, "knots": [0] * count + [1] * count, **curve, "type": "nurbs"}
    yield {"type": "nurbs", "degree": 1, "knots": [0, 0, 1, 2, 3, 3], "points": [[0, 0], [2, 0], [2, 1], [1, 1e-8]]}
    draw = random.Random(1)
    for _ in range(150):
        degree, spans, dimension = draw.randint(1, 3), draw.randint(1, 4), draw.choice([2, 2, 3])
        points = [[draw.randint(0, 2) for _ in range(dimension)] for _ in range(degree + spans)]
        knots = [0] * degree + list(range(spans + 1)) + [spans] * degree
        weights = {"weights": [2] + [1] * (len(points) - 1)} if draw.random() < 0.3 else {}
        yield {"type": "nurbs", "degree": degree, "knots": knots, "points": points, **weights}


def line(curve):
    points, knots, weights = curve["points"], curve["knots"], curve.get("weights", [])
    numbers = [float(Fraction(number)) for number in sum(points, []) + knots + weights]
    return " ".join(map(str, [len(points[0]), curve["degree"], len(points), len(weights), *numbers]))


def parameters(found):
    if "first" in found:
        return parameters(found["first"]) + parameters(found["second"])
    return found.get("parameters") or [found[key] for key in ("t", "from", "to") if key in found]


def findings(reports):
    for position, report in enumerate(reports):
        if report["closed"]:
            yield position, CLOSED, []
        for key, kind in KINDS.items():
            yield from ((position, kind, parameters(found)) for found in report[key])


def main(crunode, *programs):
    given, seen = list(curves()), set()
    for tolerance in ("0", "1e-7"):
        command = [crunode, "check", "-", "--json", "--tolerance", tolerance]
        reply = subprocess.run(command, input=json.dumps({"curves": given}), text=True, stdout=subprocess.PIPE)
        assert reply.returncode == 1, reply.returncode
        expected = list(findings(json.loads(reply.stdout)["curves"]))
        seen |= {kind for _, kind, _ in expected}
        for program in programs:
            output = subprocess.check_output([program, tolerance], input="\n".join(map(line, given)), text=True)
            rows = [[float(word) for word in row.split()] for row in output.splitlines()]
            assert [(row[0], row[1]) for row in rows] == [found[:2] for found in expected], program
            for row, (_, _, wanted) in zip(rows, expected, strict=True):
                # Builds for different CPUs round differently, but two enclosures of one number must overlap.
                for lo, hi, number in zip(row[2::2], row[3::2], wanted, strict=True):
                    assert lo <= number["hi"] and number["lo"] <= hi and hi - lo < 1e-9, (program, row, wanted)
        print(f"tolerance {tolerance}: {len(expected)} findings on {len(given)} curves agree")
    # Open CASCADE's splines can have neither poles nor gaps.
    assert seen == {CLOSED, *KINDS.values()} - {KINDS["poles"], KINDS["gaps"]}, seen


main(*sys.argv[1:])
