// The C interface to a host, which host_binding.rs loads. It follows runtime.cpp.

// Must match its namesake in host_binding.rs. The masks have a bit for each probed pin.
struct Exchange {
  uint64_t edges, until, in_reset;
  uint64_t answer_high, answer_driven;
  uint64_t watched, high, driven;
};

EXPORT Instance* comseg_new(const StartConfig* start) { return new_instance(start); }

// Takes clock edges until a watched pin changes or `until` is reached, so that an idle host costs no call.
EXPORT const char* comseg_run(Instance* instance, Exchange* exchange) {
  Verilated::threadContextp(&instance->context);
  Exchange x = *exchange;
  const char* error = guarded(instance, [&x](Vcomseg_harness& top) {
    if (x.edges == 0 || top.in_reset_i != x.in_reset || top.high_i != x.answer_high || top.driven_i != x.answer_driven) {
      top.in_reset_i = x.in_reset != 0;
      top.high_i = x.answer_high;
      top.driven_i = x.answer_driven;
      top.eval();
    }
    while (x.edges < x.until && (((top.high_o ^ x.high) | (top.driven_o ^ x.driven)) & x.watched) == 0) {
      top.clock_i = ++x.edges & 1;
      top.eval();
    }
    x.high = top.high_o;
    x.driven = top.driven_o;
  });
  *exchange = x;
  return error;
}
