// The C interface to a controller, which binding.rs loads. It follows runtime.cpp.

// Must match its namesake in binding.rs.
struct Ports {
  uint8_t *osc, *por_n, *reset_n, *e, *rs, *rw, *db;
  const uint16_t* logic;
  const uint32_t* drive;
};

EXPORT const char* comseg_eval(Instance* instance) {
  return guarded(instance, [](Vcomseg_harness& top) { top.eval(); });
}

EXPORT Instance* comseg_new(const StartConfig* start, Ports* ports) {
  Instance* instance = new_instance(start);
  Vcomseg_harness& top = *instance->top;
  *ports = {&top.osc_i, &top.por_n_i, &top.reset_n_i, &top.e_i, &top.rs_i, &top.rw_i, &top.db_i,
            &top.logic_o, top.drive_o.data()};
  return instance;
}

EXPORT void comseg_disarm(Instance* instance) { instance->context.assertOn(false); }

// Takes up to `*count` edges, and leaves there how many it took: it stops after one that changes a level, M or the data lines.
// `links` gets CLK1, CLK2, M and D after each.
EXPORT const char* comseg_follow(Instance* instance, uint8_t* links, uint32_t* count) {
  constexpr int LINK_SHIFT = 9, DRIVES_DB = 1 << 8, M = 1 << 11;
  const auto m_and_db = [](const Vcomseg_harness& top) { return top.logic_o & (top.logic_o & DRIVES_DB ? M | (2 * DRIVES_DB - 1) : M); };
  uint32_t taken = 0;
  const char* error = guarded(instance, [&](Vcomseg_harness& top) {
    const auto drive = top.drive_o;
    const int before = m_and_db(top);
    const uint32_t limit = *count;
    for (bool is_steady = true; is_steady && taken < limit;) {
      top.osc_i = !top.osc_i;
      taken++;
      top.eval();
      links[taken - 1] = static_cast<uint8_t>(top.logic_o >> LINK_SHIFT);
      uint32_t changed = 0;
      for (size_t word = 0; word < sizeof drive / sizeof drive[0]; word++) changed |= top.drive_o[word] ^ drive[word];
      is_steady = changed == 0 && m_and_db(top) == before;
    }
  });
  *count = taken;
  return error;
}

EXPORT void comseg_idle(Instance* instance, uint64_t edges) {
  guarded(instance, [edges](Vcomseg_harness& top) {
    for (uint64_t edge = 0; edge < edges; edge++) {
      top.osc_i = !top.osc_i;
      top.eval();
    }
  });
}

// Only one thread at a time may call the next two.
#if VM_COVERAGE
static std::vector<uint64_t> totals(std::extent<decltype(Vcomseg_harness__Syms::__Vcoverage)>::value);

EXPORT void comseg_add_coverage(Instance* instance) {
  for (size_t point = 0; point < totals.size(); point++) totals[point] += instance->top->rootp->vlSymsp->__Vcoverage[point];
}

// Writes the totals, and starts them afresh.
EXPORT void comseg_write_coverage(const StartConfig* start, const char* file) {
  comseg_names_points = true;
  Instance* instance = new_instance(start);
  comseg_names_points = false;
  for (size_t point = 0; point < totals.size(); point++) {
    instance->top->rootp->vlSymsp->__Vcoverage[point] = static_cast<uint32_t>(std::min<uint64_t>(totals[point], UINT32_MAX));
    totals[point] = 0;
  }
  // After a failure the reader of the file finds it empty, and says so.
  guarded(instance, [&](Vcomseg_harness&) { instance->context.coveragep()->write(file); });
  comseg_delete(instance);
}
#else
EXPORT void comseg_add_coverage(Instance*) {}
EXPORT void comseg_write_coverage(const StartConfig*, const char*) {}
#endif
