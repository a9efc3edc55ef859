// Each kind of curve, checked against Open CASCADE's own evaluation of it.
#include <Geom2dAPI_InterCurveCurve.hxx>
#include <Geom2d_OffsetCurve.hxx>
#include <GeomAPI.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Standard_Version.hxx>
#include <gp_Pln.hxx>

#include "test.hpp"

static Handle(Geom_Curve) lift(const Handle(Geom2d_Curve) & flat) {
  const gp_Pln plane(gp_Pnt(1, 2, 3), gp_Dir(1, 2, 2));
  const auto offset = Handle(Geom2d_OffsetCurve)::DownCast(flat);
  if (offset.IsNull()) return GeomAPI::To3d(flat, plane);
  return new Geom_OffsetCurve(lift(offset->BasisCurve()), offset->Offset(), plane.Axis().Direction());
}

// A point of the curve is found again at its own parameter, in the plane and in space.
static void expect_same_points(const Handle(Geom2d_Curve) & flat, double first, double last, Fidelity fidelity) {
  const Handle(Geom_Curve) lifted = lift(flat);
  const Curve in_plane(flat, first, last), in_space(lifted, first, last);
  EXPECT(in_plane.approximation().fidelity == fidelity && in_space.approximation().fidelity == fidelity);
  const double slack = fidelity == Fidelity::Fitted ? 1e-5 : 1e-9;
  for (double share : {0.03, 0.29, 0.61, 0.97}) {
    const double t = first + share * (last - first);
    for (const Report &report : {closest(in_plane, flat->Value(t)), closest(in_space, lifted->Value(t))}) {
      const Finding nearest = only(report, CRUNODE_KIND_NEAREST);
      EXPECT(nearest.value.hi < slack && holds(nearest.parameters[0], t, slack));
      EXPECT(report.approximations.size() == (fidelity != Fidelity::Exact));
    }
    EXPECT(only(curvature_at(in_space, t), CRUNODE_KIND_CURVATURE).point->Distance(lifted->Value(t)) < slack);
  }
}

static const gp_Ax22d FRAME(gp_Pnt2d(0.1, -7.3), gp_Dir2d(0.3, 0.7), false);

static Handle(Geom2d_Line) new_line() { return new Geom2d_Line(FRAME.YAxis()); }

static void conics() {
  const Handle(Geom2d_Curve) circle = new Geom2d_Circle(FRAME, 1.7), ellipse = new Geom2d_Ellipse(FRAME, 2, 0.5);
  expect_same_points(new Geom2d_Line(FRAME.XAxis()), -3, 8, Fidelity::Rounded);
  expect_same_points(circle, -2, 4, Fidelity::Rounded);
  expect_same_points(ellipse, 17.5, 23, Fidelity::Rounded);
  expect_same_points(new Geom2d_Parabola(FRAME, 0.3), -2, 5, Fidelity::Rounded);
  expect_same_points(new Geom2d_Hyperbola(FRAME, 2, 3), -1, 2.5, Fidelity::Rounded);

  // Rounding leaves no corner, no overshoot and no ripple in the curvature, even without a tolerance.
  for (double start : {0.0, 0.4, -11.0}) {
    const Report report = check(Curve(ellipse, start, start + 2 * M_PI));
    EXPECT(report.findings.size() == 1 && report.count(CRUNODE_KIND_CLOSED) == 1);
  }
  EXPECT(curvature_profile(circle).count(CRUNODE_KIND_CURVATURE_EXTREMUM) == 0);
  EXPECT(holds(only(check(Curve(circle, 1, 8)), CRUNODE_KIND_OVERLAP).parameters[3], 8));
  EXPECT(holds(only(safe_offsets(ellipse), CRUNODE_KIND_SAFE_RIGHT).value, 0.125, 1e-12));
  EXPECT(offset(ellipse, -0.2).count(CRUNODE_KIND_CUSP) == 4);
  EXPECT(is_simple(circle) && is_regular(circle) && is_inflection_free(circle));

  const Finding meeting = only(intersect(Curve(new_line(), 0, 5), ellipse), CRUNODE_KIND_INTERSECTION);
  EXPECT(holds(meeting.parameters[0], 0.5, 1e-12) && holds(meeting.parameters[1], M_PI / 2, 1e-12) &&
         meeting.is_crossing);
}

static void splines() {
  const auto ring = array<gp_Pnt2d>({{2, 0}, {1, 2}, {-1, 2}, {-2, 0.1}, {-1, -2}, {1, -2}});
  const Handle(Geom2d_Curve) smooth = new Geom2d_BSplineCurve(ring, array<double>({0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 1.3}),
                                                              array<int>({1, 1, 1, 1, 1, 1, 1}), 3, true);
  const Handle(Geom2d_Curve) weighted = new Geom2d_BSplineCurve(
      ring, array<double>({1, 2, 1, 3, 1, 0.5}), array<double>({0, 1, 2, 3, 4}), array<int>({2, 1, 2, 1, 2}), 3, true);
  expect_same_points(smooth, 0.9, 2, Fidelity::Rounded);
  expect_same_points(smooth, -6.3, -5.2, Fidelity::Rounded);
  expect_same_points(weighted, 3, 6.5, Fidelity::Exact);
  for (const Curve &whole : {Curve(smooth), Curve(smooth, 0.77, 1.97), Curve(weighted)}) {
    EXPECT(check(whole).count(CRUNODE_KIND_CLOSED) == 1 && !check(whole).has_defects());
  }
  expect_same_points(new Geom2d_BezierCurve(ring, array<double>({1, 2, 1, 3, 1, 0.5})), 0.1, 1, Fidelity::Exact);
  const Handle(Geom2d_Curve) open =
      new Geom2d_BSplineCurve(ring, array<double>({0, 1, 3, 4}), array<int>({4, 1, 1, 4}), 3);
  expect_same_points(open, 0.5, 4, Fidelity::Exact);
  expect_same_points(open, 0, 4 + 1e-12, Fidelity::Rounded);
  expect_same_points(new Geom2d_OffsetCurve(open, 0.1), 0.5, 4, Fidelity::Fitted);

  // A figure of eight, trimmed across its seam.
  const Handle(Geom2d_Curve) eight =
      new Geom2d_BSplineCurve(array<gp_Pnt2d>({{1, 1}, {-1, -1}, {-1, 1}, {1, -1}}), array<double>({0, 1, 2, 3, 4}),
                              array<int>({1, 1, 1, 1, 1}), 2, true);
  const Handle(Geom2d_Curve) lobe = new Geom2d_TrimmedCurve(eight, 1.5, 4.5);
  const Finding node = only(check(lobe), CRUNODE_KIND_SELF_INTERSECTION);
  EXPECT(holds(node.parameters[0], 2) && holds(node.parameters[1], 4) && lobe->Value(4).Distance({0, 0}) < 1e-15);

  EXPECT(holds(only(check(looped()), CRUNODE_KIND_SELF_INTERSECTION).parameters[1], 0.75));
  EXPECT(is_simple(Handle(Geom_Curve)(new Geom_TrimmedCurve(looped(), 0, 0.7))));
  EXPECT(split_parameters(looped()).count(CRUNODE_KIND_SPLIT) > 0 &&
         only(margin(open), CRUNODE_KIND_MARGIN).value.lo > 0);
}

// The largest of the loops that Open CASCADE 7.6 misses among 20,000 cubics with coordinates std::mt19937(1)() % 100.
static void a_loop_that_open_cascade_misses() {
  const Handle(Geom2d_Curve) curve = new Geom2d_BezierCurve(array<gp_Pnt2d>({{22, 99}, {31, 15}, {57, 6}, {3, 91}}));
  const Finding loop = only(check(curve), CRUNODE_KIND_SELF_INTERSECTION);
  const double s = loop.parameters[0].lo, t = loop.parameters[1].lo;
  EXPECT(curve->Value(s).Distance(curve->Value(t)) < 1e-9 && curve->Value(s).Distance(curve->Value((s + t) / 2)) > 1);
  const Geom2dAPI_InterCurveCurve theirs(curve);
  std::printf("a loop from t = %.6f to %.6f; Open CASCADE finds %d\n", s, t, theirs.NbPoints() + theirs.NbSegments());
#if OCC_VERSION_MAJOR == 7 && OCC_VERSION_MINOR == 6
  EXPECT(theirs.NbPoints() + theirs.NbSegments() == 0);
#endif
}

template <class Call>
static bool fails(crunode_status status, const char *cause, Call call) {
  try {
    call();
  } catch (const Error &error) {
    return error.status() == status && std::string(error.what()).find(cause) != std::string::npos;
  }
  return false;
}

static void errors() {
  const auto invalid = CRUNODE_STATUS_INVALID_INPUT;
  const Handle(Geom2d_Curve) circle = new Geom2d_Circle(FRAME, 1);
  EXPECT(fails(invalid, "null", [] { check(Handle(Geom_Curve)()); }));
  EXPECT(fails(invalid, "null", [] { check(TopoDS_Shape()); }));
  EXPECT(fails(invalid, "unbounded", [] { check(new_line()); }));
  EXPECT(fails(invalid, "increase", [] { check(Curve(looped(), 1, NAN)); }));
  EXPECT(fails(invalid, "domain", [] { check(Curve(looped(), 0, 2)); }));
  EXPECT(fails(invalid, "tolerance", [] { Options().set_tolerance(-1); }));
  EXPECT(fails(CRUNODE_STATUS_LIMIT_EXCEEDED, "periods", [&] { check(Curve(circle, 0, 1e20)); }));
  EXPECT(fails(CRUNODE_STATUS_TIMED_OUT, "time", [] { check(looped(), Options().set_timeout(0)); }));
}

int main() {
  conics();
  splines();
  a_loop_that_open_cascade_misses();
  errors();
}
