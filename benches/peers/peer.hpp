// The input, timing and output that all C++ peers share. See ../suite/support/peer.rs for the protocol.
#pragma once

#include <algorithm>
#include <array>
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

// The peer's own curves, from standard input. Building them is not timed.
template <class Build> auto read_curves(Build build) {
  std::vector<decltype(build(Sample()))> curves;
  for (Sample sample; read(sample);) curves.push_back(build(sample));
  return curves;
}

inline int usage(const char *text) {
  std::fprintf(stderr, "usage: %s\n", text);
  return 2;
}

// The least passes over the curves, and the least time to spend on them.
struct Effort {
  int rounds;
  double seconds;

  explicit Effort(char **argv) : rounds(std::atoi(argv[1])), seconds(std::atof(argv[2])) {}
};

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

inline double clock_cost() {
  double least = std::numeric_limits<double>::infinity();
  for (int round = 0; round < 1000; ++round) least = std::min(least, seconds_since(Clock::now()));
  return least;
}

// Times `answer`, which takes the index of a curve and returns a std::array of doubles, and prints a line for each
// curve. The method is that of ../suite/support/timing.rs. A curve on which `answer` throws gets only a time.
template <class Answer> void measure(const Effort &effort, std::size_t count, Answer answer) {
  std::vector<double> best(count, std::numeric_limits<double>::infinity());
  std::vector<std::optional<decltype(answer(0))>> answers(count);
  const auto began = Clock::now();
  for (int round = 0; round < effort.rounds || seconds_since(began) < effort.seconds; ++round) {
    for (std::size_t index = 0; index < count; ++index) {
      const auto start = Clock::now();
      try {
        answers[index] = answer(index);
      } catch (...) {
        answers[index].reset();
      }
      best[index] = std::min(best[index], seconds_since(start));
    }
  }

  const double overhead = clock_cost();
  for (std::size_t index = 0; index < count; ++index) {
    std::printf("%.9e", std::max(best[index] - overhead, 0.0));
    if (answers[index])
      for (double value : *answers[index]) std::printf(" %.17g", value);
    std::puts("");
  }
}
