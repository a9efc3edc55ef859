// Options, errors and reports: the C library's, with Open CASCADE's types and C++ ownership.
#pragma once

#include <crunode.h>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <array>
#include <gp_Pnt.hxx>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace crunode::occt {

// A call has no answer at all.
class Error : public std::runtime_error {
 public:
  Error(crunode_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  crunode_status status() const { return status_; }

 private:
  crunode_status status_;
};

namespace detail {

template <class T>
using Owned = std::unique_ptr<T, void (*)(T *)>;

inline void require(crunode_status status) {
  if (status != CRUNODE_STATUS_OK) throw Error(status, crunode_last_error());
}

inline Error invalid(const std::string &message) { return Error(CRUNODE_STATUS_INVALID_INPUT, message); }

}  // namespace detail

// The setters are those of crunode_options, and get() reaches the rarer ones.
class Options {
 public:
  Options &set_tolerance(double length) {
    detail::require(crunode_options_set_tolerance(get(), length));
    tolerance_ = length;
    return *this;
  }
  Options &set_timeout(double seconds) { return detail::require(crunode_options_set_timeout(get(), seconds)), *this; }
  Options &set_threads(std::size_t count) { return detail::require(crunode_options_set_threads(get(), count)), *this; }
  Options &set_token(const crunode_token *token) {
    return detail::require(crunode_options_set_token(get(), token)), *this;
  }

  double tolerance() const { return tolerance_; }
  crunode_options *get() { return handle_.get(); }
  const crunode_options *get() const { return handle_.get(); }

 private:
  detail::Owned<crunode_options> handle_{crunode_options_new(), crunode_options_free};
  double tolerance_ = 0;
};

// As crunode_finding, whose kinds say which fields are set.
struct Finding {
  crunode_kind kind = CRUNODE_KIND_FAILURE;
  int detail = 0;
  bool is_defect = false, is_tangential = false, is_crossing = false;
  // In each curve's own parameter. With two curves, the first half is on the first.
  std::vector<crunode_interval> parameters;
  // The middle of the proved box. In the plane, and on a face, it is (u, v, 0).
  std::optional<gp_Pnt> point;
  crunode_interval value{0, 0};
  std::string text;
  // In a shape. The two edges are the same for a finding on one, and the face is null for one on an edge in space.
  std::array<TopoDS_Edge, 2> edges;
  TopoDS_Face face;
};

// How the curve that was examined relates to Open CASCADE's.
enum class Fidelity {
  Exact,    // It is the same curve.
  Rounded,  // Its control points, knots or ends were computed, and so rounded.
  Fitted,   // It is a spline that Open CASCADE fitted to it.
};

// A curve that was not examined exactly as it is.
struct Approximation {
  Fidelity fidelity = Fidelity::Exact;
  std::string text;
  // For a fitted curve, Open CASCADE's estimate of the distance.
  double distance = 0;
  TopoDS_Edge edge;
  TopoDS_Face face;
};

struct Report {
  std::vector<Finding> findings;
  std::vector<Approximation> approximations;

  std::size_t count(crunode_kind kind) const {
    return std::count_if(findings.begin(), findings.end(), [=](const Finding &found) { return found.kind == kind; });
  }
  bool has_defects() const {
    return std::any_of(findings.begin(), findings.end(), [](const Finding &found) { return found.is_defect; });
  }
  // Only a complete report proves that there is no defect.
  bool is_complete() const { return count(CRUNODE_KIND_FAILURE) == 0; }
};

namespace detail {

// Runs `query`, which sets a result, and passes each of its findings to `visit`.
template <class Query, class Visit>
void for_each_finding(Query query, Visit visit) {
  crunode_result *raw = nullptr;
  const crunode_status status = query(&raw);
  const Owned<crunode_result> result(raw, crunode_result_free);
  if (!raw) require(status);
  for (std::size_t index = 0; const crunode_finding *found = crunode_result_finding(raw, index); ++index) visit(*found);
}

// `first` and `second` are the two curves, which turn the parameters into their own.
template <class Curve>
Finding translated(const crunode_finding &found, const Curve &first, const Curve &second) {
  Finding finding;
  finding.kind = static_cast<crunode_kind>(found.kind);
  finding.detail = found.detail;
  finding.is_defect = found.is_defect;
  finding.is_tangential = found.is_tangential;
  finding.is_crossing = found.is_crossing;
  finding.value = found.value;
  finding.text = found.text;
  for (std::size_t index = 0; index < found.parameter_count; ++index) {
    const Curve &curve = 2 * index < found.parameter_count ? first : second;
    finding.parameters.push_back(curve.own_parameter(found.parameters[index]));
  }
  const auto middle = [&](int axis) { return found.point[axis].lo / 2 + found.point[axis].hi / 2; };
  if (found.dimension > 0) finding.point = gp_Pnt(middle(0), middle(1), middle(2));
  return finding;
}

}  // namespace detail
}  // namespace crunode::occt
