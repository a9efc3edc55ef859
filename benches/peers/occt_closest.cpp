// Projects the start of the next Bézier curve on each plane curve by Open CASCADE.

#include <Geom2dAPI_ProjectPointOnCurve.hxx>
#include <array>

#include "occt.hpp"

static std::array<int, 1> count(std::size_t index) {
  const Geom2dAPI_ProjectPointOnCurve feet(static_cast<Geom2d_BezierCurve *>(after(index).get())->Pole(1), built[index]);
  return {feet.NbPoints()};
}

int main(int argc, char **argv) { return run(argc, argv, NAME, keep, count); }
