// What the tests share.
#pragma once

#include <crunode/occt.hpp>
#include <cstdio>
#include <cstdlib>

#define EXPECT(...) \
  ((__VA_ARGS__) ? (void)0 : (std::fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #__VA_ARGS__), std::exit(1)))

using namespace crunode::occt;

template <class T>
NCollection_Array1<T> array(const std::vector<T> &items) {
  NCollection_Array1<T> copy(1, static_cast<int>(items.size()));
  std::copy(items.begin(), items.end(), copy.begin());
  return copy;
}

inline bool holds(crunode_interval bounds, double value, double slack = 0) {
  return bounds.lo - slack <= value && value <= bounds.hi + slack && bounds.hi - bounds.lo < 1e-8;
}

inline Finding only(const Report &report, crunode_kind kind) {
  EXPECT(report.count(kind) == 1);
  return *std::find_if(report.findings.begin(), report.findings.end(), [=](auto &found) { return found.kind == kind; });
}

// It meets itself at t = 1/4 and t = 3/4, in the point (0, 9, 0).
inline Handle(Geom_BezierCurve) looped() {
  return new Geom_BezierCurve(array<gp_Pnt>({{-9, 0, 0}, {13, 16, 0}, {-13, 16, 0}, {9, 0, 0}}));
}
