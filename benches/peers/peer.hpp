// The input, timing and output that all C++ peers share. See ../support/peer.rs for the protocol.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <limits>
#include <optional>
#include <vector>

// A list that the curve does not have is empty.
struct Sample {
  int dimension, degree;
  std::vector<double> coordinates, weights, knots, range;
};

inline bool read(Sample &sample) {
  std::cin >> sample.dimension >> sample.degree;
  for (auto *list : {&sample.coordinates, &sample.weights, &sample.knots, &sample.range}) {
    std::size_t length = 0;
    std::cin >> length;
    list->resize(length);
    for (double &value : *list) std::cin >> value;
  }
  return bool(std::cin);
}

// `build` makes the peer's own curve from a sample and is not timed. `count` is, and returns a
// std::array. A curve on which `count` throws gets a time but no counts.
template <class Build, class Count> int run(int argc, char **argv, const char *name, Build build, Count count) {
  using Clock = std::chrono::steady_clock;
  std::vector<decltype(build(Sample()))> curves;
  for (Sample sample; read(sample);) curves.push_back(build(sample));

  std::vector<double> best(curves.size(), std::numeric_limits<double>::infinity());
  std::vector<std::optional<decltype(count(curves[0]))>> counts(curves.size());
  const auto end = Clock::now() + std::chrono::duration<double>(argc > 2 ? std::atof(argv[2]) : 0.0);
  for (int rounds = argc > 1 ? std::atoi(argv[1]) : 1; rounds > 0 || Clock::now() < end; --rounds) {
    for (std::size_t index = 0; index < curves.size(); ++index) {
      const auto start = Clock::now();
      try {
        counts[index] = count(curves[index]);
      } catch (...) {
        counts[index].reset();
      }
      best[index] = std::min(best[index], std::chrono::duration<double>(Clock::now() - start).count());
    }
  }

  std::puts(name);
  for (std::size_t index = 0; index < curves.size(); ++index) {
    std::printf("%.9e", best[index]);
    if (counts[index])
      for (int value : *counts[index]) std::printf(" %d", value);
    std::puts("");
  }
  return 0;
}
