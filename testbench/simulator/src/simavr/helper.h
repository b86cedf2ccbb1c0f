// Runs AVR firmware in simavr for comseg, as a process of its own:
//
//   helper ELF MCU HERTZ atADDRESS PIN...   tells of the pins on standard output, and asks on standard input
//   helper ELF MCU HERTZ forCYCLES          runs it alone, for the benchmark
//
// A pin is like PB0d. The last letter is o for an output, d for a data line, c for SCL and s for SDA.
#pragma once

#include <sim_avr.h>
#include <stdbool.h>
#include <stdint.h>

// avr.rs reads five words for each: the kind, the cycle, the pins that are high, those that are driven, and a value.
enum event { CHANGED, LOOKS, WAITED, PRINTED, USES_I2C, FINISHED, CRASHED, UNKNOWN_PART, DOES_NOT_FIT };

void tell(enum event kind, uint64_t cycle, uint64_t value);

// The TWI takes over SCL and SDA, or gives them back. True is let go.
void set_twi_lines(uint64_t cycle, bool is_enabled, bool scl, bool sda);

// Whether the board lets SDA be high.
bool sda_is_free(uint64_t cycle);

void replace_twi(avr_t *avr, avr_io_t *peripheral, uint8_t backpack_address);
