// Forced into every file of the build, Verilator's own runtime included. runtime.cpp has the definitions.
#include <atomic>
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

// Naming the coverage points takes longer than most runs, so only the instance that writes the totals does.
extern thread_local bool comseg_names_points;

struct ComsegOne {};
inline void operator+=(std::atomic<uint32_t>& count, ComsegOne) {
  count.store(count.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
}

// See toggles.rs. The block runs once if `signal` has a bit that `seen` lacks, and then `seen` has them all.
#define COMSEG_IF_NEWLY_HIGH(signal, seen)                                                 \
  if (__builtin_expect(static_cast<std::decay_t<decltype(seen)>>((signal) & ~(seen)), 0)) \
    for (uint64_t before = (seen), once = 1; once; once = 0, (seen) = before | (signal))
