// Models, whose findings come back under the caller's ids.
#include "test.h"

void test_models(void) {
  const double base[] = {-9, 0, 9, 0}, short_base[] = {8.5, 0, -9, 0}, arch[] = {-9, 0, 0, 9, 9, 0};
  const double hole[] = {-1, -1, 0, 4, 1, -1, -1, -1}, broken[] = {0, 0, NAN, 1};
  const int64_t big = INT64_C(1) << 40;
  crunode_model *model = crunode_model_new();
  crunode_result *result = NULL;
  OK(crunode_model_add_edge(model, 7, &BEZIER(arch), 0));
  OK(crunode_model_add_edge(model, big, &BEZIER(LOOP), 1e-7));
  OK(crunode_model_add_face(model, 20, 1e-7));
  REFUSED(crunode_model_add_trim(model, 20, 7, &BEZIER(arch), 0, 0), "no loop");
  OK(crunode_model_add_loop(model, 20));
  OK(crunode_model_add_trim(model, 20, 7, &BEZIER(arch), 0, 0));
  OK(crunode_model_add_trim(model, 20, 8, &BEZIER(base), CRUNODE_TRIM_REVERSED, 0));

  // One gap: as a defect, within its vertex, and by design.
  for (int face = 21; face <= 23; ++face) {
    OK(crunode_model_add_face(model, face, 0));
    OK(crunode_model_add_loop(model, face));
    OK(crunode_model_add_trim(model, face, 7, &BEZIER(arch), 0, 0));
    OK(crunode_model_add_trim(model, face, 9, &BEZIER(short_base), face == 23 ? CRUNODE_TRIM_AFTER_JUMP : 0,
                              face == 22 ? 2 : 0));
  }
  OK(crunode_check_model(model, NULL, anew(&result)));
  const crunode_finding *found = only(result, CRUNODE_KIND_SELF_INTERSECTION);
  EXPECT(found->curves[0] == big && !found->is_on_face && crunode_result_count(result) == 2);
  found = only(result, CRUNODE_KIND_LOOP_GAP);
  EXPECT(found->is_on_face && found->face == 21 && found->curves[0] == 7 && found->curves[1] == 9 &&
         holds(found->value, 0.5));

  OK(crunode_model_add_loop(model, 20));
  OK(crunode_model_add_trim(model, 20, 10, &BEZIER(hole), 0, 0));
  OK(crunode_model_add_edge(model, -5, &BEZIER(broken), 0));
  REFUSED(crunode_model_add_edge(model, 7, &BEZIER(arch), 0), "edge 7 already");
  REFUSED(crunode_model_add_edge(model, 1, &BEZIER(arch), NAN), "tolerance");
  REFUSED(crunode_model_add_edge(model, 1, NULL, 0), "curve is NULL");
  REFUSED(crunode_model_add_face(NULL, 1, 0), "model is NULL");
  REFUSED(crunode_model_add_loop(model, 99), "no face 99");
  REFUSED(crunode_model_add_trim(model, 20, 7, &BEZIER(arch), 4, 0), "flags");
  REFUSED(crunode_check_model(NULL, NULL, anew(&result)), "model is NULL");
  REFUSED(crunode_check_model(model, NULL, anew(&result)), "edge -5: ");
  crunode_model_free(model);

  EXPECT(only(result, CRUNODE_KIND_FAILURE)->curves[0] == -5 &&
         crunode_result_count_of(result, CRUNODE_KIND_INTERSECTION) == 2);
  for (size_t index = 0; (found = crunode_result_finding(result, index)); ++index) {
    if (found->kind != CRUNODE_KIND_INTERSECTION) continue;
    EXPECT(found->is_defect && found->face == 20 && found->curves[0] == 8 && found->curves[1] == 10);
    EXPECT(found->trims[0] == 1 && found->trims[1] == 2 && holds(found->point[1], 0));
  }
  EXPECT(strstr(crunode_result_json(result), "\"id\":1099511627776"));
  crunode_result_free(result);
}
