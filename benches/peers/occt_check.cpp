// Counts the self-intersections and inflections of plane curves with Open CASCADE, at its default tolerance.

#include <Geom2dAPI_InterCurveCurve.hxx>
#include <Geom2dLProp_CurAndInf2d.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Standard_Version.hxx>
#include <array>

#include "peer.hpp"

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

static std::array<int, 2> count(const Curve &curve) {
  const Geom2dAPI_InterCurveCurve meetings(curve);
  Geom2dLProp_CurAndInf2d inflections;
  inflections.PerformInf(curve);
  return {meetings.NbPoints() + meetings.NbSegments(), inflections.NbPoints()};
}

int main(int argc, char **argv) { return run(argc, argv, "Open CASCADE " OCC_VERSION_COMPLETE, build, count); }
