// Counts the self-intersections of polynomial Bézier curves with CGAL: `cgal ROUNDS SECONDS LIMIT`.
//
// CGAL can crash or run without end, so each curve gets a process of its own, and LIMIT seconds of CPU time a run.
// ROUNDS and SECONDS apply to each curve.

#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>

#include "peer.hpp"

// Exact rationals and algebraic numbers from CORE, with the default filter of rational bounds.
using Numbers = CGAL::CORE_algebraic_number_traits;
using RationalKernel = CGAL::Cartesian<Numbers::Rational>;
using Traits = CGAL::Arr_Bezier_curve_traits_2<RationalKernel, CGAL::Cartesian<Numbers::Algebraic>, Numbers>;
using Point = Traits::Point_2;
using Piece = Traits::X_monotone_curve_2;
using Polygon = std::vector<RationalKernel::Point_2>;

constexpr rlim_t MOST_BYTES = rlim_t(2) << 30;

static Polygon build(const Sample &sample) {
  Polygon points;
  for (std::size_t index = 0; index + 1 < sample.coordinates.size(); index += 2)
    points.emplace_back(Numbers::Rational(sample.coordinates[index]), Numbers::Rational(sample.coordinates[index + 1]));
  return points;
}

// The curve's constructor already tests for self-intersections, so it is timed. Calling the traits directly takes
// about half the time of inserting the curve into an Arrangement_2.
static double self_intersections(const Polygon &points) {
  const Traits::Curve_2 curve(points.begin(), points.end());
  if (curve.has_no_self_intersections()) return 0;
  const Traits traits;
  std::vector<boost::variant<Point, Piece>> pieces;
  traits.make_x_monotone_2_object()(curve, std::back_inserter(pieces));
  std::vector<boost::variant<std::pair<Point, Traits::Multiplicity>, Piece>> meetings;
  for (std::size_t second = 1; second < pieces.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      traits.intersect_2_object()(boost::get<Piece>(pieces[first]), boost::get<Piece>(pieces[second]),
                                  std::back_inserter(meetings));
    }
  }
  // Each piece meets the next at their common end.
  return double(meetings.size()) - double(pieces.size() - 1);
}

// Ends this process after so much more CPU time.
static void allow(double seconds) {
  const itimerval timer{{0, 0}, {time_t(seconds), suseconds_t(1e6 * std::fmod(seconds, 1.0))}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

[[noreturn]] static void measure_and_exit(const Effort &effort, const Polygon &points, double limit) {
  const rlimit memory{MOST_BYTES, MOST_BYTES}, no_core{0, 0};
  setrlimit(RLIMIT_AS, &memory);
  setrlimit(RLIMIT_CORE, &no_core);
  allow(limit * effort.rounds + effort.seconds);
  measure(effort, 1, [&](std::size_t) { return std::array{self_intersections(points)}; });
  allow(0);
  std::fflush(stdout);
  _exit(0);
}

int main(int argc, char **argv) {
  if (argc != 4) return usage("cgal ROUNDS SECONDS LIMIT");
  const double limit = std::atof(argv[3]);
  std::puts("CGAL " CGAL_VERSION_STR);
  for (const Polygon &points : read_curves(build)) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) measure_and_exit(Effort(argv), points, limit);
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
      std::perror("cgal: cannot run a curve in its own process");
      return 1;
    }
    if (status != 0) std::printf("%.9e\n", limit);
  }
}
