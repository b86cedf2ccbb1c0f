// Forced into every file of the build, Verilator's own runtime included. runtime.cpp has the definitions.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>

// Standard output may be JSON, so a design's $display goes to standard error.
void comseg_print(const char* format, ...);
#define VL_PRINTF comseg_print
#define VL_VPRINTF(format, arguments) std::vfprintf(stderr, format, arguments)

// The runtime would end the whole process; runtime.cpp ends one vector.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL

// rewrite.rs puts the next two in place of the generated code's `while` and VL_READMEM_N.
struct ComsegLoop {
  uint64_t turns = 0;
  std::chrono::steady_clock::time_point first_check;
  bool goes_on() { return ++turns % 1024 != 0 || check(); }
  bool check();
};
#define COMSEG_WHILE(...) for (ComsegLoop comseg_loop; (__VA_ARGS__) && comseg_loop.goes_on();)

std::string comseg_find(const std::string& name);
#define COMSEG_READMEM(hex, bits, depth, first, name, ...) \
  VL_READMEM_N(hex, bits, depth, first, comseg_find(name), __VA_ARGS__)
