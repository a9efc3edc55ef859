// Open CASCADE's queries on plane curves: `occt ROUNDS SECONDS check|intersect|closest TOLERANCE`.

#include <Geom2dAPI_InterCurveCurve.hxx>
#include <Geom2dAPI_ProjectPointOnCurve.hxx>
#include <Geom2dLProp_CurAndInf2d.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Standard_Version.hxx>
#include <string>

#include "peer.hpp"

constexpr const char *NAME = "Open CASCADE " OCC_VERSION_COMPLETE;

using Curve = Handle(Geom2d_Curve);

// Open CASCADE treats a curve with equal weights as a polynomial one.
static Curve untrimmed(const Sample &sample) {
  const int count = sample.coordinates.size() / 2;
  TColgp_Array1OfPnt2d points(1, count);
  TColStd_Array1OfReal weights(1, count);
  for (int index = 0; index < count; ++index) {
    points(index + 1) = gp_Pnt2d(sample.coordinates[2 * index], sample.coordinates[2 * index + 1]);
    weights(index + 1) = sample.weights.empty() ? 1.0 : sample.weights[index];
  }
  if (sample.knots.empty()) return new Geom2d_BezierCurve(points, weights);

  std::vector<double> knots;
  std::vector<int> repeats;
  for (double knot : sample.knots) {
    if (knots.empty() || knot != knots.back()) {
      knots.push_back(knot);
      repeats.push_back(0);
    }
    ++repeats.back();
  }
  return new Geom2d_BSplineCurve(points, weights, TColStd_Array1OfReal(knots[0], 1, knots.size()),
                                 TColStd_Array1OfInteger(repeats[0], 1, repeats.size()), sample.degree);
}

static Curve build(const Sample &sample) {
  const Curve curve = untrimmed(sample);
  const auto &range = sample.range;
  if (range.empty() || (range[0] == curve->FirstParameter() && range[1] == curve->LastParameter())) return curve;
  return new Geom2d_TrimmedCurve(curve, range[0], range[1]);
}

// The distance from a Bézier curve to the start of another. A projection finds only feet of perpendiculars, so the
// ends are tried too.
static double distance(const Curve &curve, const Curve &other) {
  const auto bezier = [](const Curve &it) { return static_cast<const Geom2d_BezierCurve *>(it.get()); };
  const gp_Pnt2d point = bezier(other)->StartPoint();
  const Geom2dAPI_ProjectPointOnCurve feet(point, curve);
  const double to_ends =
      std::min(point.Distance(bezier(curve)->StartPoint()), point.Distance(bezier(curve)->EndPoint()));
  return feet.NbPoints() > 0 ? std::min(to_ends, feet.LowerDistance()) : to_ends;
}

static double count(const Geom2dAPI_InterCurveCurve &meetings) { return meetings.NbPoints() + meetings.NbSegments(); }

int main(int argc, char **argv) {
  if (argc != 5) return usage("occt ROUNDS SECONDS check|intersect|closest TOLERANCE");
  const Effort effort(argv);
  const std::string query = argv[3];
  const double tolerance = std::atof(argv[4]);
  const std::vector<Curve> curves = read_curves(build);
  const auto after = [&](std::size_t index) -> const Curve & { return curves[(index + 1) % curves.size()]; };

  std::puts(NAME);
  if (query == "check") {
    measure(effort, curves.size(), [&](std::size_t index) {
      Geom2dLProp_CurAndInf2d inflections;
      inflections.PerformInf(curves[index]);
      return std::array{count(Geom2dAPI_InterCurveCurve(curves[index], tolerance)), double(inflections.NbPoints())};
    });
  } else if (query == "intersect") {
    measure(effort, curves.size(), [&](std::size_t index) {
      return std::array{count(Geom2dAPI_InterCurveCurve(curves[index], after(index), tolerance))};
    });
  } else if (query == "closest") {
    measure(effort, curves.size(), [&](std::size_t index) {
      return std::array{distance(curves[index], after(index))};
    });
  } else {
    return usage("the query is check, intersect or closest");
  }
}
