// Counts the self-intersections and inflections of plane curves with Open CASCADE, at its default tolerance.

#include <Geom2dAPI_InterCurveCurve.hxx>
#include <Geom2dLProp_CurAndInf2d.hxx>
#include <array>

#include "occt.hpp"

static std::array<int, 2> count(const Curve &curve) {
  const Geom2dAPI_InterCurveCurve meetings(curve);
  Geom2dLProp_CurAndInf2d inflections;
  inflections.PerformInf(curve);
  return {meetings.NbPoints() + meetings.NbSegments(), inflections.NbPoints()};
}

int main(int argc, char **argv) { return run(argc, argv, NAME, build, count); }
