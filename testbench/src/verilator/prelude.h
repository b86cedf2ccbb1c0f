// Forced into every file of the build, Verilator's own runtime included.
#include <cstdio>

// Standard output may be JSON, so a design's $display goes to standard error.
#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)
#define VL_VPRINTF(format, arguments) std::vfprintf(stderr, format, arguments)

// The runtime would end the whole process; shim.cpp ends one vector.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
