// Tests the installed library as a C program uses it.
#include "test.h"

int main(int count, char **arguments) {
  test_queries();
  test_models();
  test_errors();
  test_threads();
  // Valgrind does not emulate flush-to-zero, traps or every rounding mode.
  if (count < 2 || strcmp(arguments[1], "--no-floats") != 0) test_floats();
  printf("crunode %s: the C tests pass\n", crunode_version());
  return 0;
}
