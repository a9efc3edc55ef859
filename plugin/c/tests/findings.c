// Prints the findings of the curves on standard input, at the tolerance of the one argument, for agree.py.
#include "findings.h"

#include <stdlib.h>

int main(int count, char **arguments) {
  crunode_options *options = crunode_options_new();
  if (count != 2 || crunode_options_set_tolerance(options, atof(arguments[1]))) return 2;
  crunode_curve curve;
  for (int position = 0; read_curve(&curve); ++position) {
    crunode_result *result;
    if (crunode_check(&curve, options, &result)) return fprintf(stderr, "%s\n", crunode_last_error()), 1;
    const crunode_finding *found;
    for (size_t index = 0; (found = crunode_result_finding(result, index)); ++index) {
      print_finding(position, found->kind, found->parameters, found->parameter_count);
    }
    crunode_result_free(result);
  }
  crunode_options_free(options);
  return 0;
}
