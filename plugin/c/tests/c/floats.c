// The host's rounding mode, flush-to-zero and traps change no bit of an answer, and are still set afterwards.
#define _GNU_SOURCE
#include <fenv.h>

#include "test.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
// FTZ and DAZ. The lowest six bits only record what has happened.
static const unsigned FLUSH[] = {0, 0x8000, 0x0040, 0x8040};
static unsigned control(void) { return _mm_getcsr() & ~0x3fu; }
static void set_flush(unsigned bits) { _mm_setcsr(_mm_getcsr() | bits); }
#elif defined(__aarch64__) && !defined(__clang__)
static const unsigned FLUSH[] = {0, 1u << 24};
static unsigned control(void) { return __builtin_aarch64_get_fpcr(); }
static void set_flush(unsigned bits) { __builtin_aarch64_set_fpcr(control() | bits); }
#else
static const unsigned FLUSH[] = {0};
static unsigned control(void) { return fegetround(); }
static void set_flush(unsigned bits) { (void)bits; }
#endif

enum { CURVES = 12, CALLS = CURVES + 12 };

// Curve 0 is the loop and curve 1 the spike, both with subnormal coordinates.
static double points[CURVES][8];
static const double TINY = 0x1p-1074;

static void ask_everything(crunode_result *results[CALLS]) {
  crunode_curve curves[CURVES];
  crunode_model *model = crunode_model_new();
  crunode_options *options = crunode_options_new();
  crunode_result **next = results;
  for (int index = 0; index < CURVES; ++index) {
    curves[index] = BEZIER(points[index]);
    OK(crunode_check(&curves[index], NULL, next++));
    OK(crunode_model_add_edge(model, index, &curves[index], index == 1 ? 0x1p-1070 : 0));
  }
  OK(crunode_check_batch(curves, CURVES, options, next++));
  OK(crunode_check_beziers((double *)points, CURVES, 4, 2, NULL, next++));
  OK(crunode_intersect_all(curves + 2, 4, options, next++));
  OK(crunode_check_model(model, options, next++));
  OK(crunode_intersect(&curves[0], &curves[1], NULL, next++));
  OK(crunode_closest(&curves[2], points[0], 2, NULL, next++));
  OK(crunode_curvature_profile(&curves[2], NULL, next++));
  OK(crunode_curvature_at(&curves[2], 0.1, NULL, next++));
  OK(crunode_safe_offsets(&BEZIER(PARABOLA), NULL, next++));
  OK(crunode_offset(&BEZIER(PARABOLA), 0.7, NULL, next++));
  OK(crunode_margin(&BEZIER(PARABOLA), NULL, next++));
  OK(crunode_run((const char *[]){"roots"}, 1, "x^2 = 2e-630", 12, NULL, next++));
  EXPECT(next == results + CALLS);
  REFUSED(crunode_options_set_tolerance(options, -0x1p-1074), "tolerance");
  REFUSED(crunode_options_set_tolerance(options, NAN), "tolerance");
  crunode_model_free(model);
  crunode_options_free(options);
}

static void expect_same(const crunode_result *result, const crunode_result *expected) {
  EXPECT(!strcmp(crunode_result_json(result), crunode_result_json(expected)));
  EXPECT(crunode_result_count(result) == crunode_result_count(expected));
  for (size_t index = 0; index < crunode_result_count(result); ++index) {
    const crunode_finding *a = crunode_result_finding(result, index), *b = crunode_result_finding(expected, index);
    EXPECT(!memcmp(a->point, b->point, sizeof a->point) && !memcmp(&a->value, &b->value, sizeof a->value));
    EXPECT(!a->parameter_count || !memcmp(a->parameters, b->parameters, a->parameter_count * sizeof *a->parameters));
  }
}

void test_floats(void) {
  srand(2);
  for (int index = 0; index < 8; ++index) {
    points[0][index] = LOOP[index] * TINY;
    points[1][index] = SPIKE[index] * 1024 * TINY;
    for (int curve = 2; curve < CURVES; ++curve) points[curve][index] = rand() / 3e9 * (curve < 10 ? 1 : 1e-160);
  }
  crunode_result *expected[CALLS], *results[CALLS];
  ask_everything(expected);
  EXPECT(holds(only(expected[0], CRUNODE_KIND_SELF_INTERSECTION)->point[1], 9 * TINY));
  EXPECT(holds(only(expected[1], CRUNODE_KIND_CUSP)->parameters[0], 0.5));
  // A result makes its findings and its JSON when they are first read: these now, and the others in each mode.
  for (int call = 0; call < CALLS; ++call) crunode_result_count(expected[call]), crunode_result_json(expected[call]);

  const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  for (size_t setting = 0; setting < COUNT(modes) * COUNT(FLUSH); ++setting) {
    const int mode = modes[setting % COUNT(modes)];
    EXPECT(!fesetround(mode));
    set_flush(FLUSH[setting / COUNT(modes)]);
#ifdef __GLIBC__
    if (setting % 3 == 0) feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
#endif
    const unsigned host = control();
    ask_everything(results);
    for (int call = 0; call < CALLS; ++call) expect_same(results[call], expected[call]), anew(&results[call]);
    EXPECT(control() == host && fegetround() == mode);
    fesetenv(FE_DFL_ENV);
  }
  for (int call = 0; call < CALLS; ++call) anew(&expected[call]);
}
