// The check of a TopoDS_Shape: its edges in space, and the trim loops of its faces.
#pragma once

#include <BRepAdaptor_Surface.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_MapOfOrientedShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <map>

#include "curve.hpp"

namespace crunode::occt {
namespace detail {

// An edge as a loop of a face uses it.
struct Trim {
  TopoDS_Edge edge;
  Curve curve;
  // Where the loop enters and leaves it.
  gp_Pnt2d entry, exit;
};

class ShapeCheck {
 public:
  ShapeCheck(const TopoDS_Shape &shape, const Options &options) : options_(options) {
    if (shape.IsNull()) throw invalid("the shape is null");
    TopExp::MapShapes(shape, TopAbs_EDGE, edges_);
    TopExp::MapShapes(shape, TopAbs_FACE, faces_);
  }

  Report run() && {
    for (int id = 1; id <= edges_.Extent(); ++id) attempt(edge(id), {}, [&] { add_edge(id); });
    for (int id = 1; id <= faces_.Extent(); ++id) {
      if (!attempt({}, face(id), [&] { add_face(id); })) on_faces_.erase(id);
    }
    for_each_finding([&](crunode_result **result) { return crunode_check_model(model_.get(), options_.get(), result); },
                     [&](const crunode_finding &found) { add_finding(found); });
    return std::move(report_);
  }

 private:
  TopoDS_Edge edge(std::int64_t id) const {
    return id > 0 ? TopoDS::Edge(edges_(static_cast<int>(id))) : TopoDS_Edge();
  }
  TopoDS_Face face(std::int64_t id) const {
    return id > 0 ? TopoDS::Face(faces_(static_cast<int>(id))) : TopoDS_Face();
  }
  double at_least_asked(double tolerance) const { return std::max(tolerance, options_.tolerance()); }

  // A fault costs only the edge or the face that it is in.
  template <class Work>
  bool attempt(const TopoDS_Edge &on_edge, const TopoDS_Face &on_face, Work work) {
    try {
      work();
      return true;
    } catch (const Error &error) {
      add_failure(on_edge, on_face, error.status(), error.what());
    } catch (const Standard_Failure &failure) {
      const std::string cause = std::string(failure.DynamicType()->Name()) + " " + failure.GetMessageString();
      add_failure(on_edge, on_face, CRUNODE_STATUS_INVALID_INPUT, "Open CASCADE raised " + cause);
    }
    return false;
  }

  void add_failure(const TopoDS_Edge &on_edge, const TopoDS_Face &on_face, int status, const std::string &text) {
    Finding &failure = report_.findings.emplace_back();
    failure.detail = status;
    failure.text = text;
    failure.edges = {on_edge, on_edge};
    failure.face = on_face;
  }

  void note(const Curve &curve, const TopoDS_Edge &on_edge, const TopoDS_Face &on_face) {
    if (curve.approximation().fidelity == Fidelity::Exact) return;
    Approximation &noted = report_.approximations.emplace_back(curve.approximation());
    noted.edge = on_edge;
    noted.face = on_face;
  }

  // The curve stays in its own frame, where its numbers are exact, and the points that are found are moved.
  void add_edge(int id) {
    if (BRep_Tool::Degenerated(edge(id))) return;
    TopLoc_Location location;
    double first = 0, last = 0;
    const auto &geometry = BRep_Tool::Curve(edge(id), location, first, last);
    if (geometry.IsNull()) throw invalid("the edge has no curve in space; BRepLib::BuildCurves3d makes one");
    Curve curve(geometry, first, last);
    const crunode_curve arrays = curve.arrays();
    // The ends of a closed edge may miss or overshoot each other inside its one vertex.
    const TopoDS_Vertex start = TopExp::FirstVertex(edge(id));
    const bool is_closed = !start.IsNull() && start.IsSame(TopExp::LastVertex(edge(id)));
    const double tolerance = std::max(BRep_Tool::Tolerance(edge(id)), is_closed ? 2 * BRep_Tool::Tolerance(start) : 0);
    require(crunode_model_add_edge(model_.get(), id, &arrays, at_least_asked(tolerance)));
    note(curve, edge(id), {});
    in_space_.emplace(id, std::make_pair(std::move(curve), location));
  }

  // A step of the smaller resolution moves no point by more than the tolerance, so what is reported as near is near.
  void add_face(int id) {
    const TopoDS_Face forward = TopoDS::Face(face(id).Oriented(TopAbs_FORWARD));
    if (!TopExp_Explorer(forward, TopAbs_EDGE).More()) return;
    const BRepAdaptor_Surface surface(forward);
    const double length = at_least_asked(BRep_Tool::Tolerance(forward));
    require(
        crunode_model_add_face(model_.get(), id, std::min(surface.UResolution(length), surface.VResolution(length))));
    for (TopExp_Explorer wires(forward, TopAbs_WIRE); wires.More(); wires.Next()) {
      std::vector<Trim> loop;
      const bool is_whole = read_loop(TopoDS::Wire(wires.Current()), forward, face(id), loop);
      if (!loop.empty()) require(crunode_model_add_loop(model_.get(), id));
      for (std::size_t index = 0; index < loop.size(); ++index) {
        add_trim(id, surface, loop[(index + loop.size() - 1) % loop.size()], loop[index], is_whole);
      }
    }
  }

  // The trims in Open CASCADE's order. Where a wire is broken that order stops, and the nearest trim continues it.
  // Returns whether every edge has a trim.
  bool read_loop(const TopoDS_Wire &wire, const TopoDS_Face &forward, const TopoDS_Face &named,
                 std::vector<Trim> &loop) {
    bool is_whole = true;
    TopTools_MapOfOrientedShape seen;
    const auto read = [&](const TopoDS_Edge &used) {
      const bool is_boundary = used.Orientation() == TopAbs_FORWARD || used.Orientation() == TopAbs_REVERSED;
      if (is_boundary && seen.Add(used))
        is_whole &= attempt(used, named, [&] { loop.push_back(read_trim(used, forward)); });
    };
    for (BRepTools_WireExplorer ordered(wire, forward); ordered.More(); ordered.Next()) read(ordered.Current());
    const std::size_t placed = std::max<std::size_t>(loop.size(), 1);
    for (TopExp_Explorer rest(wire, TopAbs_EDGE); rest.More(); rest.Next()) read(TopoDS::Edge(rest.Current()));
    for (std::size_t next = placed; next < loop.size(); ++next) {
      const auto is_nearer = [end = loop[next - 1].exit](const Trim &a, const Trim &b) {
        return end.Distance(a.entry) < end.Distance(b.entry);
      };
      std::iter_swap(loop.begin() + next, std::min_element(loop.begin() + next, loop.end(), is_nearer));
    }
    return is_whole;
  }

  static Trim read_trim(const TopoDS_Edge &used, const TopoDS_Face &forward) {
    double first = 0, last = 0;
    const auto geometry = BRep_Tool::CurveOnSurface(used, forward, first, last);
    if (geometry.IsNull()) throw invalid("the edge has no curve on the face");
    Trim trim{used, Curve(geometry, first, last), geometry->Value(first), geometry->Value(last)};
    if (used.Orientation() == TopAbs_REVERSED) std::swap(trim.entry, trim.exit);
    return trim;
  }

  // A vertex is a ball that holds both ends, so they may be its diameter apart, at the larger resolution.
  void add_trim(int id, const BRepAdaptor_Surface &surface, const Trim &previous, const Trim &trim, bool is_whole) {
    const TopoDS_Vertex vertex = TopExp::FirstVertex(trim.edge, true);
    const double diameter =
        2 * at_least_asked(vertex.IsNull() ? BRep_Tool::Tolerance(trim.edge) : BRep_Tool::Tolerance(vertex));
    const double size = std::max(surface.UResolution(diameter), surface.VResolution(diameter));
    const bool is_shared = !vertex.IsNull() && vertex.IsSame(TopExp::LastVertex(previous.edge, true));
    const bool jumps = previous.exit.Distance(trim.entry) > size / 2 &&
                       (is_shared ? stays_near(surface, previous.exit, trim.entry, diameter) : !is_whole);
    const std::uint32_t flags = (trim.edge.Orientation() == TopAbs_REVERSED ? CRUNODE_TRIM_REVERSED : 0) |
                                (jumps ? CRUNODE_TRIM_AFTER_JUMP : 0);
    const crunode_curve arrays = trim.curve.arrays();
    require(crunode_model_add_trim(model_.get(), id, edges_.FindIndex(trim.edge), &arrays, flags, size));
    note(trim.curve, trim.edge, face(id));
    on_faces_[id].push_back(trim.curve);
  }

  // Near a pole, distant parameters are close on the surface. This samples the way between them.
  static bool stays_near(const BRepAdaptor_Surface &surface, const gp_Pnt2d &from, const gp_Pnt2d &to, double length) {
    const gp_Pnt start = surface.Value(from.X(), from.Y());
    for (int step = 1; step <= 7; ++step) {
      const gp_XY at = from.XY() + (to.XY() - from.XY()) * (step / 7.0);
      if (!(start.Distance(surface.Value(at.X(), at.Y())) <= length)) return false;
    }
    return true;
  }

  void add_finding(const crunode_finding &found) {
    if (found.is_on_face && !on_faces_.count(found.face)) return;  // A face that failed has only part of its trims.
    if (found.kind == CRUNODE_KIND_FAILURE) {
      return add_failure(edge(found.curves[0]), face(found.face), found.detail, found.text);
    }
    Finding finding;
    if (found.is_on_face) {
      const std::vector<Curve> &trims = on_faces_.at(found.face);
      finding = translated(found, trims.at(found.trims[0]), trims.at(found.trims[1]));
    } else {
      const auto &[curve, location] = in_space_.at(found.curves[0]);
      finding = translated(found, curve, curve);
      if (finding.point) finding.point->Transform(location.Transformation());
    }
    finding.edges = {edge(found.curves[0]), edge(found.curves[1])};
    finding.face = face(found.face);
    report_.findings.push_back(std::move(finding));
  }

  const Options &options_;
  TopTools_IndexedMapOfShape edges_, faces_;
  Owned<crunode_model> model_{crunode_model_new(), crunode_model_free};
  std::map<std::int64_t, std::pair<Curve, TopLoc_Location>> in_space_;
  std::map<std::int64_t, std::vector<Curve>> on_faces_;
  Report report_;
};

}  // namespace detail

// Checks every edge and the trim loops of every face, each to its own tolerance, or to that of the options if it is
// larger. An edge or a face that cannot be checked is a CRUNODE_KIND_FAILURE in the report.
inline Report check(const TopoDS_Shape &shape, const Options &options = {}) {
  return detail::ShapeCheck(shape, options).run();
}

}  // namespace crunode::occt
