"""Each function against the command line."""

import inspect
import pickle
import re
import shlex
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import crunode

NODE = "x = t^2 - 1, y = t^3 - t"
CURVES = "examples/curves.json"
SPHERE, CYLINDER = "x^2 + y^2 + z^2 = 4", "-(x - 1)^2 - y^2 = -1"
CIRCLE = "x^2 + y^2 = 1"

CASES = [
    ("check", CURVES, {}, ""),
    ("check", CURVES, {"curvature": True, "split": True, "digits": 30}, "--curvature --split --digits 30"),
    ("check", "examples/edges.json", {"tolerance": 1e-7, "angle": 0.1}, "--tolerance 1e-7 --angle 0.1"),
    ("check", "examples/edges.json", {"margin": True, "exact": True}, "--margin --exact"),
    ("check", NODE, {"segment": (-2, Fraction(5, 3))}, "--segment -2,5/3"),
    ("check", "examples/bracket.dxf", {"layer": "outline"}, "--layer outline"),
    ("check", "examples", {}, ""),
    ("convert", "examples/bracket.dxf", {}, ""),
    ("convert", CURVES, {"curve": ["loop", "hyperbola"]}, "--curve loop --curve hyperbola"),
    ("intersect", "examples/sketch.json", {"tolerance": "1e-6"}, "--tolerance 1e-6"),
    ("closest", "x = t, y = t^2", {"to": (0, 1), "segment": (-2, 2)}, "--to 0,1 --segment -2,2"),
    ("offset", "x = t, y = t^2", {"distance": 1, "segment": (-2, 2)}, "--distance 1 --segment -2,2"),
    ("analyze", "(x^2 + y^2)^2 = x^2 - y^2", {"algebra": True}, "--algebra"),
    ("analyze", NODE, {"region": (-1, 1, -1, 1), "segment": (0, 2)}, "--region -1,1,-1,1 --segment 0,2"),
    ("analyze", NODE, {"polygon": [(-1, -1), (1, -1), (0, 1)]}, "--polygon '-1,-1 1,-1 0,1'"),
    ("analyze", CURVES, {"curve": "leaf", "span": 0}, "--curve leaf --span 0"),
    ("curvature", "y^2 = x^3 + x^2", {"at": (0, 0), "expansion": 3}, "--at 0,0 --expansion 3"),
    ("curvature", CURVES, {"curve": "spike", "at": 0.5}, "--curve spike --at 1/2"),
    ("curvature", SPHERE, {"second": CYLINDER, "at": (2, 0, 0)}, f"'{CYLINDER}' --at 2,0,0"),
    ("parametrize", "x^3 + y^3 = 3xy", {}, ""),
    (
        "parametrize",
        CIRCLE,
        {"from_": (1, 0), "to": (0, 1), "through": ("0.6", "0.8")},
        "--from 1,0 --to 0,1 --through .6,.8",
    ),
    ("implicitize", NODE, {"at": (3, 6)}, "--at 3,6"),
    ("family", "x = t^2, y = t^3 - a t", {"parameter": "a", "range": (-1, 1)}, "--parameter a --range -1,1"),
    ("family", CURVES, {"curve": "loop", "move": 1, "along": (1, 0)}, "--curve loop --move 1 --along 1,0"),
    ("roots", "-x^5 + x + 1", {"complex": True}, "--complex"),
    ("roots", "x^2 = 2", {"in_": (-2, 0)}, "--in -2,0"),
]


@pytest.mark.parametrize(("name", "given", "keywords", "flags"), CASES)
def test_a_function_gives_what_its_command_gives(command, name, given, keywords, flags):
    result = getattr(crunode, name)(given, **keywords)
    assert result.to_dict() == command(name, given, *shlex.split(flags))
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and str(copy) == str(result) != ""
    if name == "roots" or "second" in keywords:
        assert copy._repr_svg_() is None
    else:
        assert ElementTree.fromstring(copy._repr_svg_()).tag == "{http://www.w3.org/2000/svg}svg"


def test_every_command_is_a_function_and_every_flag_a_keyword(program):
    def usage(*words):
        return subprocess.run([program, *words, "-h"], capture_output=True, text=True).stdout

    names = set(re.findall(r"^  (\w+)  ", usage().split("Commands:")[1].split("\n\n")[0], re.M))
    names -= {"help", "completions", "manual"}
    assert len(names) >= 10
    for name in names:
        keywords = {word.rstrip("_") for word in inspect.signature(getattr(crunode, name)).parameters}
        flags = {flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w, )?--([\w-]+)", usage(name), re.M)}
        missing = flags - keywords - crunode.Options.__optional_keys__ - {"json", "svg", "timing", "limit", "help"}
        assert missing <= ({"segment"} if name == "intersect" else set()), name


def test_a_picture_marks_the_findings_and_is_never_of_another_input(tmp_path, root):
    path = tmp_path / "curves.json"
    path.write_bytes((root / CURVES).read_bytes())
    lazy, drawn = crunode.check(path), crunode.check(path, picture=True)
    path.write_bytes((root / "examples/edges.json").read_bytes())
    assert "self-intersection" in drawn.svg()
    with pytest.raises(crunode.InvalidInput, match="has changed"):
        lazy.svg()
