/* A character LCD on simulated time. Link with -lcomseg.
 *
 * Every function returns a negative COMSEG_ code if it fails, and comseg_error() then tells why. None crashes on a null
 * pointer or on a handle that is not open. Times are picoseconds since power-on, and text is UTF-8.
 * Any thread may call any function. */
#ifndef COMSEG_H
#define COMSEG_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  COMSEG_BAD_HANDLE = -1,
  COMSEG_BAD_ARGUMENT = -2,
  COMSEG_NO_ACKNOWLEDGE = -3,
  COMSEG_INTERNAL_ERROR = -4
};

/* The control lines, to be combined with |. E2 is the lower half of a 40x4. */
enum { COMSEG_RS = 1, COMSEG_RW = 2, COMSEG_E = 4, COMSEG_E2 = 8 };

#define COMSEG_US INT64_C(1000000)
#define COMSEG_MS INT64_C(1000000000)

/* Powers a module on, and returns its handle. `setup` is like "16x2" or "20x4 chip=hd44780u fosc=190kHz backpack=0x27". */
int32_t comseg_open(const char *setup);
int32_t comseg_close(int32_t lcd);

/* Time passes only through these two, and through whole I2C and SPI transfers. */
int32_t comseg_wait(int32_t lcd, int64_t picoseconds);
int32_t comseg_wait_until(int32_t lcd, int64_t picoseconds);
int64_t comseg_now(int32_t lcd);

/* Sets every pin in one instant. `driven` has a bit for each data line that the host drives; the others are pulled up. */
int32_t comseg_set_pins(int32_t lcd, int32_t controls, int32_t db, int32_t driven);
/* The host reads DB7 to DB0 now. */
int32_t comseg_read_data(int32_t lcd);

/* Whole transfers with a 7-bit address, at the set-up's i2c_speed. */
int32_t comseg_i2c_write(int32_t lcd, int32_t address, const uint8_t *bytes, size_t count);
int32_t comseg_i2c_read(int32_t lcd, int32_t address, uint8_t *bytes, size_t count);
/* Sets SCL and SDA, where 1 is let go. Returns 1 if the backpack then holds SDA low. */
int32_t comseg_set_i2c(int32_t lcd, int32_t scl, int32_t sda);
/* For "expander=74hc595", or an ST7032 with "bus=spi": sets RS, lowers CS, sends the bytes at 1 MHz, and raises CS. */
int32_t comseg_spi_write(int32_t lcd, int32_t rs, const uint8_t *bytes, size_t count);

/* Switches the module's supply: 0 or 1. The chip resets as it comes back. */
int32_t comseg_set_power(int32_t lcd, int32_t on);

/* Those that give text work like snprintf: they return its whole length, and write as much as fits with a NUL.
 * `buffer` may be null only if `size` is 0. Rows and findings count from 0. */
int32_t comseg_row(int32_t lcd, int32_t row, char *buffer, size_t size);
int32_t comseg_violation(int32_t lcd, int32_t number, char *buffer, size_t size);
int32_t comseg_cause(int32_t lcd, int32_t number, char *buffer, size_t size);
/* The whole report as JSON, with the keys of `comseg host --json` that apply. "summary" is its last line. */
int32_t comseg_report(int32_t lcd, char *buffer, size_t size);
/* Why this thread's last call failed. */
int32_t comseg_error(char *buffer, size_t size);

/* Warnings and errors; errors alone; causes. */
int32_t comseg_violation_count(int32_t lcd);
int32_t comseg_error_count(int32_t lcd);
int32_t comseg_cause_count(int32_t lcd);
/* The slowest oscillator, in hertz, at which the host's fixed waits suffice; 0 if it relies on none. */
int64_t comseg_min_fosc(int32_t lcd);

/* For the modules under hdl/. These print violations as they happen, and their own errors, on standard output. */
int32_t comseg_hdl_open(const char *setup);
/* `high` and `low` are the nets that stand so, with a bit for each line: DB0 to DB7, RS, R/W, E, E2, SCL and SDA, from bit 0.
 * A net that is in neither is open. Returns the levels to drive, plus 65536 times the lines to drive them on. */
int32_t comseg_hdl_lines(int32_t lcd, int64_t now, int32_t high, int32_t low);
/* In how many picoseconds to ask that again, though no net changes; 0 if there is no need. */
int32_t comseg_hdl_next_change(int32_t lcd, int64_t now);
/* The same for one kind of bus. `db` is the bus as it stands. Returns the levels to drive, plus 256 times the lines to drive them on. */
int32_t comseg_hdl_pins(int32_t lcd, int64_t now, int32_t controls, int32_t db);
int32_t comseg_hdl_i2c(int32_t lcd, int64_t now, int32_t scl, int32_t sda);
/* Returns 1 if the row differs, which comseg_hdl_report then counts. */
int32_t comseg_hdl_expect_row(int32_t lcd, int64_t now, int32_t row, const char *text);
/* Prints the screen, its causes and the verdict. Returns how many errors and wrong rows there were. */
int32_t comseg_hdl_report(int32_t lcd, int64_t now);

#ifdef __cplusplus
}
#endif
#endif
