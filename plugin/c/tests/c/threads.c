// Calls from several threads at once agree, and one thread can cancel another's.
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <time.h>

#include "test.h"

enum { THREADS = 4, CURVES = 60 };

static double points[CURVES][4][2];
static crunode_options *shared;
static crunode_result *expected, *unread;

static void *repeat(void *number) {
  crunode_result *result = NULL;
  const size_t own = *(size_t *)number;
  char message[32];
  snprintf(message, sizeof message, "dimension is %zu", own + 10);
  REFUSED(crunode_check_beziers(LOOP, 1, 1, own + 10, NULL, &result), message);
  EXPECT(crunode_result_count(unread) == crunode_result_count(expected));
  OK(crunode_check_beziers((double *)points, CURVES, 4, 2, own % 2 ? shared : NULL, &result));
  EXPECT(!strcmp(crunode_result_json(result), crunode_result_json(expected)));
  size_t loops = 0;
  for (int index = 0; index < CURVES; ++index) {
    const crunode_curve curve = {
        .size = sizeof curve, .dimension = 2, .points = (double *)points[index], .point_count = 4};
    OK(crunode_check(&curve, shared, anew(&result)));
    loops += crunode_result_count_of(result, CRUNODE_KIND_SELF_INTERSECTION);
  }
  EXPECT(loops > 0 && loops == crunode_result_count_of(expected, CRUNODE_KIND_SELF_INTERSECTION));
  EXPECT(strstr(crunode_last_error(), message));
  crunode_result_free(result);
  return NULL;
}

static void *cancel_soon(void *token) {
  nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
  crunode_token_cancel(token);
  return NULL;
}

void test_threads(void) {
  srand(1);
  for (size_t index = 0; index < CURVES * 8; ++index) points[index / 8][index / 2 % 4][index % 2] = rand() / 1e9;
  shared = crunode_options_new();
  OK(crunode_options_set_threads(shared, 1));
  OK(crunode_check_beziers((double *)points, CURVES, 4, 2, shared, &expected));
  OK(crunode_check_beziers((double *)points, CURVES, 4, 2, shared, &unread));
  OK(crunode_options_set_threads(shared, 3));
  pthread_t threads[THREADS];
  size_t numbers[THREADS] = {0, 1, 2, 3};
  for (int index = 0; index < THREADS; ++index) EXPECT(!pthread_create(&threads[index], NULL, repeat, &numbers[index]));
  for (int index = 0; index < THREADS; ++index) pthread_join(threads[index], NULL);
  anew(&unread);

  // Left alone, this would take hours.
  const char *arguments[] = {"roots", "--complex", "--digits", "100000"}, *polynomial = "x^3000 - x - 1";
  crunode_token *token = crunode_token_new();
  OK(crunode_options_set_token(shared, token));
  EXPECT(!pthread_create(threads, NULL, cancel_soon, token));
  EXPECT(crunode_run(arguments, 4, polynomial, strlen(polynomial), shared, anew(&expected)) ==
         CRUNODE_STATUS_CANCELLED);
  pthread_join(threads[0], NULL);
  crunode_token_free(token);
  EXPECT(crunode_check(&BEZIER(LOOP), shared, anew(&expected)) == CRUNODE_STATUS_CANCELLED);
  OK(crunode_options_set_token(shared, NULL));
  OK(crunode_check(&BEZIER(LOOP), shared, anew(&expected)));
  anew(&expected);
  crunode_options_free(shared);
}
