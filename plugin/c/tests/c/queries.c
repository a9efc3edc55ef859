// Every query, on curves whose answers are known in closed form.
#include "test.h"

static crunode_result *result;
static const crunode_finding *found;

static void shape(void) {
  OK(crunode_check(&BEZIER(LOOP), NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_SELF_INTERSECTION);
  EXPECT(found->parameter_count == 2 && holds(found->parameters[0], 0.25) && holds(found->parameters[1], 0.75));
  EXPECT(found->dimension == 2 && holds(found->point[0], 0) && holds(found->point[1], 9));
  EXPECT(found->is_defect && !found->is_tangential && !*found->text && crunode_result_has_defects(result));
  EXPECT(crunode_result_count(result) == 1 && !crunode_result_finding(result, 1) && !crunode_result_report(result));

  crunode_curve trimmed = BEZIER(LOOP);
  trimmed.range = (const double[]){0, 0.5};
  bool answer = false;
  EXPECT(!crunode_is_simple(&trimmed, NULL, &answer) && answer);
  EXPECT(!crunode_is_simple(&BEZIER(LOOP), NULL, &answer) && !answer);
  EXPECT(!crunode_is_regular(&BEZIER(LOOP), NULL, &answer) && answer);
  EXPECT(!crunode_is_regular(&BEZIER(SPIKE), NULL, &answer) && !answer);
  EXPECT(!crunode_is_inflection_free(&BEZIER(PARABOLA), NULL, &answer) && answer);
  const double wave[] = {0, 0, 1, 1, 2, -1, 3, 0};
  EXPECT(!crunode_is_inflection_free(&BEZIER(wave), NULL, &answer) && !answer);

  OK(crunode_split_parameters(&BEZIER(wave), NULL, anew(&result)));
  EXPECT(holds(only(result, CRUNODE_KIND_SPLIT)->parameters[0], 0.5));
  const double segment[] = {0, 0, 2, 0};
  OK(crunode_margin(&BEZIER(segment), NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_MARGIN);
  EXPECT(0.9 < found->value.lo && found->value.lo <= 1 && 1 <= found->value.hi);
  OK(crunode_rational_spans(&BEZIER(PARABOLA), NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_SPAN);
  EXPECT(!strcmp(found->text, "x = 4*t - 2, y = 16*t^2 - 16*t + 4") && holds(found->parameters[1], 1));
}

static void options(void) {
  const double nearly_a_spike[] = {0, 0, 2 - 1e-6, 2, 0, 2, 2, 0};
  crunode_options *options = crunode_options_new();
  OK(crunode_check(&BEZIER(nearly_a_spike), options, anew(&result)));
  EXPECT(!crunode_result_has_defects(result));
  OK(crunode_options_set_tolerance(options, 1e-7));
  OK(crunode_check(&BEZIER(nearly_a_spike), options, anew(&result)));
  EXPECT(only(result, CRUNODE_KIND_NEAR_CUSP)->value.hi < 1e-7);

  const double bent[] = {0, 0, 1, 0, 2, 1};
  crunode_curve polyline = BEZIER(bent);
  polyline.degree = 1, polyline.knots = (const double[]){0, 0, 3, 4, 4}, polyline.knot_count = 5;
  OK(crunode_check(&polyline, options, anew(&result)));
  EXPECT(holds(only(result, CRUNODE_KIND_CORNER)->value, atan(1)) && !crunode_result_has_defects(result));
  OK(crunode_curvature_profile(&polyline, NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_KNOT);
  EXPECT(found->detail == CRUNODE_CONTINUITY_G0 && holds(found->parameters[0], 3));
  OK(crunode_options_set_corner_angle(options, 1));
  OK(crunode_check(&polyline, options, anew(&result)));
  EXPECT(crunode_result_count(result) == 0);

  OK(crunode_options_set_exact_only(options, true));
  OK(crunode_options_set_digits(options, 30));
  OK(crunode_options_set_expansion(options, 2));
  OK(crunode_check(&BEZIER(LOOP), options, anew(&result)));
  EXPECT(strstr(crunode_result_json(result), "\"step\":\"exact\"") && strstr(crunode_result_json(result), "digits"));
  OK(crunode_curvature_at(&BEZIER(PARABOLA), 0.5, options, anew(&result)));
  EXPECT(strstr(crunode_result_json(result), "expansion"));
  crunode_options_free(options);
}

static void distances_and_curvature(void) {
  const crunode_curve parabola = BEZIER(PARABOLA);
  OK(crunode_closest(&parabola, (const double[]){0, 1.5}, 2, NULL, anew(&result)));
  EXPECT(crunode_result_count_of(result, CRUNODE_KIND_NEAREST) == 2);
  found = crunode_result_finding(result, 1);
  EXPECT(holds(found->parameters[0], 0.75) && holds(found->point[0], 1) && holds(found->value, sqrt(1.25)));

  const crunode_curve arc = {.size = sizeof arc,
                             .dimension = 3,
                             .point_count = 3,
                             .weight_count = 3,
                             .points = (const double[]){1, 0, 7, 1, 1, 7, 0, 1, 7},
                             .weights = (const double[]){1, 1, 2}};
  OK(crunode_closest(&arc, (const double[]){0, 0, 7}, 3, NULL, anew(&result)));
  EXPECT(holds(only(result, CRUNODE_KIND_NEAREST_STRETCH)->value, 1));
  OK(crunode_curvature_at(&arc, 1, NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_CURVATURE);
  EXPECT(holds(found->value, 1) && holds(found->point[2], 7) && found->detail == CRUNODE_SIDE_BEFORE);
  EXPECT(holds(only(result, CRUNODE_KIND_TORSION)->value, 0) && holds(only(result, CRUNODE_KIND_TANGENT)->point[0], 1));
  OK(crunode_curvature_at(&BEZIER(SPIKE), 0.5, NULL, anew(&result)));
  EXPECT(only(result, CRUNODE_KIND_CURVATURE)->value.lo == INFINITY);

  OK(crunode_curvature_profile(&parabola, NULL, anew(&result)));
  EXPECT(holds(only(result, CRUNODE_KIND_CURVATURE_EXTREMUM)->parameters[0], 0.5) && only(result, CRUNODE_KIND_CONVEX));
  EXPECT(holds(only(result, CRUNODE_KIND_LARGEST_CURVATURE)->value, 2));
  OK(crunode_safe_offsets(&parabola, NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_SAFE_LEFT);
  EXPECT(holds(found->value, 0.5) && found->detail == CRUNODE_OBSTACLE_CURVATURE);
  EXPECT(only(result, CRUNODE_KIND_SAFE_RIGHT)->value.lo == INFINITY);
  OK(crunode_offset(&parabola, 1, NULL, anew(&result)));
  EXPECT(crunode_result_count_of(result, CRUNODE_KIND_CUSP) == 2);
  EXPECT(holds(only(result, CRUNODE_KIND_SELF_INTERSECTION)->point[1], 1.25));
}

static void many_curves(void) {
  const double floor[] = {-1, 0, 3, 0}, wall[] = {1, -1, 1, 3}, rug[] = {3, 0, 2, 0};
  const crunode_curve curves[] = {BEZIER(PARABOLA), BEZIER(floor), BEZIER(wall), BEZIER(rug)};
  OK(crunode_intersect(&curves[0], &curves[1], NULL, anew(&result)));
  found = only(result, CRUNODE_KIND_INTERSECTION);
  EXPECT(found->is_tangential && !found->is_crossing && holds(found->parameters[1], 0.25));
  OK(crunode_intersect_all(curves, COUNT(curves), NULL, anew(&result)));
  EXPECT(crunode_result_count_of(result, CRUNODE_KIND_INTERSECTION) == 3 && !crunode_result_has_defects(result));
  found = crunode_result_finding(result, 1);
  EXPECT(found->curves[0] == 0 && found->curves[1] == 2 && found->is_crossing && holds(found->point[1], 1));
  found = only(result, CRUNODE_KIND_OVERLAP);
  EXPECT(found->curves[0] == 1 && found->curves[1] == 3 && holds(found->parameters[0], 0.75) &&
         holds(found->parameters[2], 1));
  EXPECT(strstr(crunode_result_json(result), "\"second\":3"));

  double points[2][4][2];
  memcpy(points[0], SPIKE, sizeof SPIKE);
  memcpy(points[1], LOOP, sizeof LOOP);
  OK(crunode_check_beziers((const double *)points, 2, 4, 2, NULL, anew(&result)));
  EXPECT(only(result, CRUNODE_KIND_CUSP)->curves[0] == 0 &&
         only(result, CRUNODE_KIND_SELF_INTERSECTION)->curves[1] == 1);
  OK(crunode_check_batch(NULL, 0, NULL, anew(&result)));
  EXPECT(result && crunode_result_count(result) == 0);
}

static void commands(void) {
  const char *cubic = "y^2 = x^3 + x^2";
  OK(crunode_run((const char *[]){"analyze", "--svg", "-"}, 3, cubic, strlen(cubic), NULL, anew(&result)));
  EXPECT(strstr(crunode_result_json(result), "\"kind\":\"crunode\"") &&
         strstr(crunode_result_report(result), "crunode"));
  EXPECT(strstr(crunode_result_svg(result), "<svg"));
  const char *typed = "x = t^2 - 1, y = t^3 - t";
  OK(crunode_run((const char *[]){"check", "--segment", "-2,2"}, 3, typed, strlen(typed), NULL, anew(&result)));
  EXPECT(crunode_result_has_defects(result) && !crunode_result_svg(result));
  OK(crunode_run((const char *[]){"roots"}, 1, "3x = 1 and not this", 6, NULL, anew(&result)));
  EXPECT(strstr(crunode_result_json(result), "\"exact\":\"1/3\""));
}

void test_queries(void) {
  shape();
  options();
  distances_and_curvature();
  many_curves();
  commands();
  anew(&result);
}
