// The C interface that binding.rs loads.
#include "Vcomseg_harness.h"

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

#define EXPORT extern "C" __attribute__((visibility("default")))

void vl_finish(const char*, int line, const char*) {
  throw std::runtime_error("the design called $finish on line " + std::to_string(line));
}

void vl_stop(const char*, int line, const char*) {
  throw std::runtime_error("the design called $stop, $error or $fatal on line " + std::to_string(line));
}

void vl_fatal(const char*, int, const char*, const char* message) {
  throw std::runtime_error(std::string("the simulation failed: ") + message);
}

struct Instance {
  VerilatedContext context;
  std::unique_ptr<Vcomseg_harness> top;
  std::string error;
};

// Must match `Ports` in binding.rs.
struct Ports {
  uint8_t *osc, *por_n, *reset_n, *e, *rs, *rw, *db;
  const uint16_t* logic;
  const uint32_t* drive;
};

EXPORT Instance* comseg_new(Ports* ports) {
  auto* instance = new Instance;
  instance->context.threads(1);
  instance->top.reset(new Vcomseg_harness(&instance->context));
  Vcomseg_harness& top = *instance->top;
  *ports = {&top.osc_i, &top.por_n_i, &top.reset_n_i, &top.e_i, &top.rs_i, &top.rw_i, &top.db_i,
            &top.logic_o, top.drive_o.data()};
  return instance;
}

// Returns null, or why the simulation cannot go on.
EXPORT const char* comseg_eval(Instance* instance) {
  try {
    instance->top->eval();
    return nullptr;
  } catch (const std::exception& error) {
    instance->error = error.what();
    return instance->error.c_str();
  }
}

EXPORT void comseg_delete(Instance* instance) {
  // The runtime finds the context through a thread-local, which the last instance made has set.
  Verilated::threadContextp(&instance->context);
  delete instance;
}
