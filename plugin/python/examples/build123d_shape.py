"""Checks the edges of a build123d solid through OCP. A CadQuery edge has the same `wrapped`."""

from typing import Any

from build123d import Axis, Bezier, Box, Cylinder, Edge, Polyline, Pos, Solid, fillet
from OCP.BRep import BRep_Tool
from OCP.Geom import Geom_TrimmedCurve
from OCP.GeomConvert import GeomConvert

import crunode


def to_curve(edge: Edge) -> dict[str, Any]:
    """The edge as a NURBS. A line or a conic is converted, which rounds it and may change its parameter."""
    first, last = BRep_Tool.Range_s(edge.wrapped)
    geometry = BRep_Tool.Curve_s(edge.wrapped, first, last)
    spline = GeomConvert.CurveToBSplineCurve_s(Geom_TrimmedCurve(geometry, first, last))
    if spline.IsPeriodic():
        spline.SetNotPeriodic()
    poles = range(1, spline.NbPoles() + 1)
    knots = [spline.Knot(i) for i in range(1, spline.NbKnots() + 1) for _ in range(spline.Multiplicity(i))]
    points = [spline.Pole(i).Coord() for i in poles]
    return crunode.nurbs(spline.Degree(), knots, points, [spline.Weight(i) for i in poles])


def defective_edges(edges: list[Edge]) -> list[Edge]:
    """The edges with a defect at Open CASCADE's tolerance. Raises if one cannot be checked."""
    edges = [edge for edge in edges if not BRep_Tool.Degenerated_s(edge.wrapped)]
    result = crunode.check([to_curve(edge) for edge in edges], tolerance=1e-7)
    return [edge for edge, curve in zip(edges, result.curves, strict=True) if curve.has_defects]


def main() -> None:
    plate = fillet(Box(8, 6, 2).edges().filter_by(Axis.Z), 1) - Pos(1, 0) * Cylinder(1, 2)
    print(f"plate: {len(defective_edges(plate.edges()))} of {len(plate.edges())} edges are defective")
    assert not defective_edges(plate.edges())

    sides = Polyline((3, 0), (1.5, -5), (0, 0))
    bottom = Bezier((0, 0), (1, 1), (2, 1), (3, 0)) + sides
    top = Bezier((0, 0), (5, 3), (-2, 3), (3, 0)) + sides
    looped = defective_edges(Solid.make_loft([bottom, Pos(0, 0, 2) * top]).edges())
    for edge in looped:
        point = crunode.check(to_curve(edge)).curves[0].self_intersections[0].point
        print(f"loft: a {edge.geom_type.name} edge crosses itself at {tuple(map(float, point))}")
    assert len(looped) == 1


if __name__ == "__main__":
    main()
