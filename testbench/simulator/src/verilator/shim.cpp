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
