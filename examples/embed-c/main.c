/* Sends the accumulator five numbers, and raises its gain on the way. */
#include "accumulator_sitar.h"

int main(void) {
  accumulator_t model;
  if (accumulator_start(&model, NULL, NULL) != SITAR_RUNNING) return accumulator_exit_status(&model);
  sitar_handle request = accumulator_net(&model, "TOP.request");
  sitar_handle reply = accumulator_net(&model, "TOP.reply");
  sitar_handle gain = accumulator_member(&model, "TOP.adder.gain");
  sitar_handle total = accumulator_member(&model, "TOP.adder.total");

  for (int32_t value = 1; value <= 5; value++) {
    if (value == 4) accumulator_set_integer(&model, gain, 100);
    sitar_tag tag = {0, (uint64_t)value};
    accumulator_push(&model, request, &value, sizeof value, &tag);

    int32_t answer;
    while (accumulator_pull(&model, reply, &answer, sizeof answer, &tag) != 1)
      if (accumulator_run(&model, 2) != SITAR_RUNNING) return accumulator_exit_status(&model);
    printf("\nhost: answer %d is %d", (int)tag.id, answer);
  }

  printf("\nhost: the total is %d", (int)accumulator_get_integer(&model, total));
  accumulator_finish(&model, true);
  accumulator_free(&model);
  return 0;
}
