// What the C tests share.
#pragma once

#include <crunode.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition)                                                                                       \
  ((condition)                                                                                                  \
       ? (void)0                                                                                                \
       : (fprintf(stderr, "%s:%d: %s\nlast error: %s\n", __FILE__, __LINE__, #condition, crunode_last_error()), \
          exit(1)))
#define OK(call) EXPECT((call) == CRUNODE_STATUS_OK)
#define REFUSED(call, cause) EXPECT((call) == CRUNODE_STATUS_INVALID_INPUT && strstr(crunode_last_error(), cause))
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BEZIER(array) \
  ((crunode_curve){.size = sizeof(crunode_curve), .dimension = 2, .points = (array), .point_count = COUNT(array) / 2})

// It meets itself at t = 1/4 and t = 3/4, in the point (0, 9).
static const double LOOP[] = {-9, 0, 13, 16, -13, 16, 9, 0};
// y = x² for x = 4t - 2.
static const double PARABOLA[] = {-2, 4, 0, -4, 2, 4};
static const double SPIKE[] = {0, 0, 2, 2, 0, 2, 2, 0};

static inline bool holds(crunode_interval bounds, double value) {
  return bounds.lo <= value && value <= bounds.hi && bounds.hi - bounds.lo < 1e-9;
}

// The finding of this kind, of which there must be exactly one.
static inline const crunode_finding *only(const crunode_result *result, crunode_kind kind) {
  EXPECT(crunode_result_count_of(result, kind) == 1);
  size_t index = 0;
  while (crunode_result_finding(result, index)->kind != kind) ++index;
  return crunode_result_finding(result, index);
}

// Frees the last result, and gives the place for the next.
static inline crunode_result **anew(crunode_result **result) {
  crunode_result_free(*result);
  *result = NULL;
  return result;
}

void test_queries(void);
void test_models(void);
void test_errors(void);
void test_threads(void);
void test_floats(void);
