// Shapes with planted defects, and the models named on the command line.
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <gp_Circ.hxx>

#include "test.hpp"

static TopoDS_Face plane_face(const std::vector<TopoDS_Wire> &wires) {
  TopoDS_Face face;
  BRep_Builder().MakeFace(face, new Geom_Plane(gp::XOY()), Precision::Confusion());
  for (const TopoDS_Wire &wire : wires) BRep_Builder().Add(face, wire);
  return face;
}

static TopoDS_Wire wire_of(const std::vector<TopoDS_Edge> &edges) {
  TopoDS_Wire wire;
  BRep_Builder().MakeWire(wire);
  for (const TopoDS_Edge &edge : edges) BRep_Builder().Add(wire, edge);
  return wire;
}

static TopoDS_Edge segment(gp_Pnt from, gp_Pnt to) { return BRepBuilderAPI_MakeEdge(from, to); }

static void seams_and_poles_are_no_defects() {
  for (const TopoDS_Shape &shape : {TopoDS_Shape(BRepPrimAPI_MakeSphere(2)), TopoDS_Shape(BRepPrimAPI_MakeTorus(3, 1)),
                                    TopoDS_Shape(BRepPrimAPI_MakeCone(1, 0, 2))}) {
    const Report report = check(shape);
    EXPECT(report.is_complete() && !report.has_defects() && !report.approximations.empty());
  }
}

// The prism has the looped edge twice, at two places.
static void a_looped_edge_of_a_solid() {
  const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(looped());
  const TopoDS_Face bottom = plane_face({BRepBuilderAPI_MakeWire(edge, segment({9, 0, 0}, {-9, 0, 0}))});
  BRepPrimAPI_MakePrism prism(bottom, gp_Vec(0, 0, 5));
  const Report report = check(prism.Shape());
  int in_space = 0, on_faces = 0;
  for (const Finding &found : report.findings) {
    if (!found.is_defect) continue;
    const bool is_top = found.edges[0].IsSame(prism.LastShape(edge));
    EXPECT(found.kind == CRUNODE_KIND_SELF_INTERSECTION && (is_top || found.edges[0].IsSame(edge)));
    EXPECT(holds(found.parameters[0], 0.25) && holds(found.parameters[1], 0.75));
    if (found.face.IsNull()) EXPECT(found.point->Distance({0, 9, is_top ? 5.0 : 0.0}) < 1e-9);
    if (!found.face.IsNull()) EXPECT(found.face.IsSame(is_top ? prism.LastShape() : TopoDS_Shape(bottom)));
    ++(found.face.IsNull() ? in_space : on_faces);
  }
  EXPECT(report.is_complete() && in_space == 2 && on_faces == 2);
  EXPECT(!check(prism.Shape(), Options().set_timeout(0)).is_complete());
}

static void a_hole_that_leaves_its_face() {
  const TopoDS_Edge hole = BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2({4, 2, 0}, gp::DZ(), gp::DX()), 1));
  const TopoDS_Wire square = BRepBuilderAPI_MakePolygon({0, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 4, 0}, true);
  const TopoDS_Face face = plane_face({square, TopoDS::Wire(wire_of({hole}).Reversed())});
  std::vector<Finding> defects = check(face.Reversed()).findings;
  defects.erase(std::remove_if(defects.begin(), defects.end(), [](auto &found) { return !found.is_defect; }),
                defects.end());
  EXPECT(defects.size() == 2 && defects[0].is_crossing && defects[0].face.IsSame(face) &&
         defects[0].edges[1].IsSame(hole));
  EXPECT(holds(defects[0].parameters[0], 1) && holds(defects[0].parameters[1], 1.5 * M_PI));
  EXPECT(holds(defects[1].parameters[0], 3) && holds(defects[1].parameters[1], 0.5 * M_PI));
}

// The edges are out of order and share no vertices, so Open CASCADE cannot follow the wire.
static void a_gap_and_the_tolerance_of_its_vertex() {
  const TopoDS_Edge before = segment({4, 0, 0}, {0, 3, 0}), after = segment({0, 2.999, 0}, {0, 0, 0});
  const TopoDS_Face face = plane_face({wire_of({segment({0, 0, 0}, {4, 0, 0}), after, before})});
  const Finding gap = only(check(face), CRUNODE_KIND_LOOP_GAP);
  EXPECT(gap.edges[0].IsSame(before) && gap.edges[1].IsSame(after) && holds(gap.value, 0.001, 1e-12));
  EXPECT(!check(face, Options().set_tolerance(0.002)).has_defects());
  BRep_Builder().UpdateVertex(TopExp::FirstVertex(after), 0.002);
  EXPECT(!check(face).has_defects());
}

static void a_closed_edge_may_overshoot_inside_its_vertex() {
  TopoDS_Vertex vertex;
  BRep_Builder().MakeVertex(vertex, {0, 9, 0}, 0.1);
  const Report report = check(plane_face({wire_of({BRepBuilderAPI_MakeEdge(looped(), vertex, vertex, 0.249, 0.751)})}));
  EXPECT(report.count(CRUNODE_KIND_CLOSED) == 2 && !report.has_defects());
  EXPECT(check(BRepBuilderAPI_MakeEdge(looped(), 0.2, 0.8).Edge()).has_defects());
}

static void an_edge_without_a_curve_costs_only_itself() {
  TopoDS_Edge empty;
  BRep_Builder().MakeEdge(empty);
  const Report report = check(wire_of({empty, BRepBuilderAPI_MakeEdge(looped())}));
  EXPECT(only(report, CRUNODE_KIND_FAILURE).edges[0].IsSame(empty) && report.has_defects());
}

// Every finding must be where Open CASCADE evaluates its parameter. The defects in these models are a hook at the
// start of an edge of Bottom.brep, and tiny loops in edges of Top.brep.
static void a_model(const std::string &path) {
  TopoDS_Shape shape;
  EXPECT(BRepTools::Read(shape, path.c_str(), BRep_Builder()));
  const Report report = check(shape);
  const std::string name = path.substr(path.rfind('/') + 1);
  int defects = 0;
  for (const Finding &found : report.findings) {
    defects += found.is_defect;
    if (found.kind == CRUNODE_KIND_FAILURE) std::fprintf(stderr, "%s: %s\n", name.c_str(), found.text.c_str());
    if (!found.point || (!found.face.IsNull() && BRep_Tool::IsClosed(found.edges[0], found.face))) continue;
    double first = 0, last = 0;
    const double t = found.parameters.at(0).lo;
    if (!found.face.IsNull()) {
      const gp_Pnt2d point = BRep_Tool::CurveOnSurface(found.edges[0], found.face, first, last)->Value(t);
      EXPECT(found.point->Distance({point.X(), point.Y(), 0}) < 1e-6);
      continue;
    }
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(found.edges[0], first, last);
    EXPECT(found.point->Distance(curve->Value(t)) < 1e-6);
    if (found.kind == CRUNODE_KIND_NEAR_CUSP && name == "Bottom.brep")
      EXPECT(curve->DN(first, 1).Dot(curve->DN(t + 9 * (t - first), 1)) < 0);
  }
  std::printf("%s: %zu findings, %d defects\n", name.c_str(), report.findings.size(), defects);
  EXPECT(report.is_complete() && (name == "Top.brep" ? defects > 0 : defects == (name == "Bottom.brep")));
}

int main(int count, char **paths) {
  seams_and_poles_are_no_defects();
  a_looped_edge_of_a_solid();
  a_hole_that_leaves_its_face();
  a_gap_and_the_tolerance_of_its_vertex();
  a_closed_edge_may_overshoot_inside_its_vertex();
  an_edge_without_a_curve_costs_only_itself();
  std::for_each(paths + 1, paths + count, a_model);
}
