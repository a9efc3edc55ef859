// Intersects each plane curve with the next by Open CASCADE, at its default tolerance.

#include <Geom2dAPI_InterCurveCurve.hxx>
#include <array>

#include "occt.hpp"

static std::array<int, 1> count(std::size_t index) {
  const Geom2dAPI_InterCurveCurve meetings(built[index], after(index));
  return {meetings.NbPoints() + meetings.NbSegments()};
}

int main(int argc, char **argv) { return run(argc, argv, NAME, keep, count); }
