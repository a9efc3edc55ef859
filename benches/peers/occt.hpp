// Open CASCADE's plane curves from samples.
#pragma once

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Standard_Version.hxx>

#include "peer.hpp"

constexpr const char *NAME = "Open CASCADE " OCC_VERSION_COMPLETE;

using Curve = Handle(Geom2d_Curve);

// Open CASCADE treats a curve with equal weights as a polynomial one.
inline Curve untrimmed(const Sample &sample) {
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

inline Curve build(const Sample &sample) {
  const Curve curve = untrimmed(sample);
  const auto &range = sample.range;
  if (range.empty() || (range[0] == curve->FirstParameter() && range[1] == curve->LastParameter())) return curve;
  return new Geom2d_TrimmedCurve(curve, range[0], range[1]);
}

// Every curve built so far, for queries on a curve and the one after it.
inline std::vector<Curve> built;

inline std::size_t keep(const Sample &sample) {
  built.push_back(build(sample));
  return built.size() - 1;
}

inline const Curve &after(std::size_t index) { return built[(index + 1) % built.size()]; }
