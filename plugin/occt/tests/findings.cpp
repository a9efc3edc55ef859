// Prints the findings of the curves on standard input, built as Open CASCADE's, for plugin/c/tests/agree.py.
#include "../../c/tests/findings.h"
#include "test.hpp"

template <class Spline, class Point>
static Curve build(const crunode_curve &given) {
  std::vector<Point> points(given.point_count);
  for (std::size_t index = 0; index < given.point_count * given.dimension; ++index) {
    points[index / given.dimension].SetCoord(static_cast<int>(index % given.dimension) + 1, given.points[index]);
  }
  std::vector<double> knots, weights(given.weights, given.weights + given.weight_count);
  std::vector<int> repeats;
  for (const double *knot = given.knots; knot < given.knots + given.knot_count; ++knot) {
    if (knots.empty() || *knot != knots.back()) knots.push_back(*knot), repeats.push_back(0);
    ++repeats.back();
  }
  weights.resize(points.size(), 1);
  const int degree = static_cast<int>(given.degree);
  return Handle(Spline)(new Spline(array(points), array(weights), array(knots), array(repeats), degree));
}

int main(int, char **arguments) {
  Options options;
  options.set_tolerance(std::atof(arguments[1]));
  crunode_curve given;
  for (int position = 0; read_curve(&given); ++position) {
    const Curve curve =
        given.dimension == 2 ? build<Geom2d_BSplineCurve, gp_Pnt2d>(given) : build<Geom_BSplineCurve, gp_Pnt>(given);
    for (const Finding &found : check(curve, options).findings) {
      print_finding(position, found.kind, found.parameters.data(), found.parameters.size());
    }
  }
}
