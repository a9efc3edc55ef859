// The input and the output of the programs that agree.py compares.
#pragma once

#include <crunode.h>
#include <stdio.h>

enum { MOST_NUMBERS = 1000 };

// Reads the dimension, the degree, the counts of points and of weights, and then the points, knots and weights.
// The curve lives until the next call.
static bool read_curve(crunode_curve *curve) {
  static double numbers[MOST_NUMBERS];
  if (scanf("%zu %zu %zu %zu", &curve->dimension, &curve->degree, &curve->point_count, &curve->weight_count) != 4)
    return false;
  curve->size = sizeof *curve;
  curve->knot_count = curve->point_count + curve->degree + 1;
  const size_t coordinates = curve->point_count * curve->dimension;
  for (size_t index = 0; index < coordinates + curve->knot_count + curve->weight_count; ++index) {
    if (index == MOST_NUMBERS || scanf("%lf", &numbers[index]) != 1) return false;
  }
  curve->points = numbers;
  curve->knots = numbers + coordinates;
  curve->weights = curve->weight_count ? curve->knots + curve->knot_count : NULL;
  curve->range = NULL;
  return true;
}

static void print_finding(int curve, crunode_kind kind, const crunode_interval *parameters, size_t count) {
  printf("%d %u", curve, (unsigned)kind);
  for (size_t index = 0; index < count; ++index) printf(" %.17g %.17g", parameters[index].lo, parameters[index].hi);
  printf("\n");
}
