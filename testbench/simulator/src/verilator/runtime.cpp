// What every build shares: its instances, and what Verilator's runtime calls back. It is compiled as one file with
// the generated code and a shim.
#include "Vcomseg_harness.h"
#if VM_COVERAGE
#include "Vcomseg_harness__Syms.h"
#include "verilated_cov.h"
#endif

#include <atomic>
#include <cstdarg>
#include <fstream>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <vector>

#define EXPORT extern "C" __attribute__((visibility("default")))

// Must match its namesake in binding.rs.
struct StartConfig {
  int32_t fill;  // 0 for zeros, 1 for ones, 2 for random.
  int32_t seed;
  const char* data_folders;  // One to a line.
};

struct Instance {
  VerilatedContext context;
  std::unique_ptr<Vcomseg_harness> top;
  std::string error;
};

thread_local bool comseg_names_points = false;

// The same for every instance of one design.
static std::vector<std::string> data_folders;
// The runtime prints what a failed assertion has to say, and only then stops.
static thread_local std::string assertion;

void comseg_print(const char* format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  std::string text(static_cast<size_t>(std::vsnprintf(nullptr, 0, format, arguments)), '\0');
  std::vsnprintf(&text[0], text.size() + 1, format, again);
  va_end(again);
  va_end(arguments);
  const size_t failed = text.find("Assertion failed");
  if (failed == std::string::npos || text.find("] %") > failed) {
    std::fputs(text.c_str(), stderr);
  } else {
    const size_t words = text.find(": ", failed);
    assertion = words == std::string::npos ? "" : text.substr(words, text.find_last_not_of('\n') + 1 - words);
  }
}

static std::string place(const char* file, int line) { return std::string(file) + ":" + std::to_string(line); }

void vl_finish(const char* file, int line, const char*) {
  throw std::runtime_error("the design called $finish at " + place(file, line));
}

void vl_stop(const char* file, int line, const char*) {
  std::string words;
  words.swap(assertion);
  throw std::runtime_error("an assertion, $error or $stop of the design fired at " + place(file, line) + words);
}

void vl_fatal(const char*, int, const char*, const char* message) {
  throw std::runtime_error(std::string("the simulation failed: ") + message);
}

bool ComsegLoop::check() {
  // A design that has hung once is likely to in every vector, so it gets less patience then.
  static std::atomic<bool> has_hung{false};
  const auto now = std::chrono::steady_clock::now();
  if (turns == 1024) first_check = now;
  if (now - first_check < std::chrono::milliseconds(has_hung ? 20 : 3000)) return true;
  has_hung = true;
  throw std::runtime_error("time-out: the design hangs in a procedural loop that does not end, and was stopped");
}

// A name may start with @N@, where N is the folder to try first.
std::string comseg_find(const std::string& tagged) {
  std::vector<std::string> folders = data_folders;
  std::string name = tagged;
  if (name[0] == '@' && name.find('@', 1) != std::string::npos) {
    folders.insert(folders.begin(), folders.at(std::stoul(name.substr(1))));
    name.erase(0, name.find('@', 1) + 1);
  }
  for (const std::string& folder : folders) {
    const std::string path = name[0] == '/' ? name : folder + "/" + name;
    if (std::ifstream(path).peek() != EOF) return path;
  }
  throw std::runtime_error("$readmem:" + name);
}

// Assertions are off until comseg_arm, since registers hold anything before the reset.
// Only one thread at a time may call this.
static Instance* new_instance(const StartConfig* start) {
  if (data_folders.empty()) {
    std::istringstream lines(start->data_folders);
    for (std::string folder; std::getline(lines, folder);) data_folders.push_back(folder);
  }
  auto* instance = new Instance;
  instance->context.threads(1);
  instance->context.assertOn(false);
  instance->context.randReset(start->fill);
  instance->context.randSeed(start->seed);
  instance->top.reset(new Vcomseg_harness(&instance->context));
  return instance;
}

// Returns null, or why the simulation cannot go on.
template <typename Work>
static const char* guarded(Instance* instance, Work work) {
  try {
    work(*instance->top);
    return nullptr;
  } catch (const std::exception& error) {
    instance->error = error.what();
    return instance->error.c_str();
  }
}

EXPORT void comseg_arm(Instance* instance) { instance->context.assertOn(true); }

EXPORT void comseg_delete(Instance* instance) {
  // The runtime finds the context through a thread-local, which the last instance made has set.
  Verilated::threadContextp(&instance->context);
  delete instance;
}
