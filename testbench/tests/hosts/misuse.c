// Null and bad arguments to the C library. Each must be an error code, and leave the display as it was.
#include <assert.h>
#include <comseg.h>
#include <string.h>

int main(void) {
  char text[8];
  uint8_t byte = 0x08;
  assert(comseg_open(NULL) == COMSEG_BAD_ARGUMENT && comseg_open("\xFF") == COMSEG_BAD_ARGUMENT);
  assert(comseg_open("16x2 fosc") == COMSEG_BAD_ARGUMENT && comseg_open("16x3") == COMSEG_BAD_ARGUMENT);
  assert(comseg_error(text, sizeof text) > 20 && strcmp(text, "unknown") == 0);

  const int32_t lcd = comseg_open("16x2 backpack=0x27");
  assert(comseg_wait(0, 1) == COMSEG_BAD_HANDLE && comseg_now(INT32_MIN) == COMSEG_BAD_HANDLE);
  assert(comseg_wait(lcd, -1) == COMSEG_BAD_ARGUMENT && comseg_wait(lcd, INT64_MAX) == COMSEG_BAD_ARGUMENT);
  assert(comseg_wait(lcd, 50 * COMSEG_MS) == 0 && comseg_wait_until(lcd, 1) == COMSEG_BAD_ARGUMENT);
  assert(comseg_set_pins(lcd, 16, 0, 0) == COMSEG_BAD_ARGUMENT && comseg_set_i2c(lcd, 2, 0) == COMSEG_BAD_ARGUMENT);
  assert(comseg_i2c_write(lcd, 0x27, NULL, 1) == COMSEG_BAD_ARGUMENT);
  assert(comseg_i2c_read(lcd, 0x27, &byte, SIZE_MAX) == COMSEG_BAD_ARGUMENT);
  assert(comseg_i2c_write(lcd, 0xA7, &byte, 1) == COMSEG_BAD_ARGUMENT);
  assert(comseg_row(lcd, 2, text, sizeof text) == COMSEG_BAD_ARGUMENT && comseg_row(lcd, 0, NULL, 1) == COMSEG_BAD_ARGUMENT);
  assert(comseg_now(lcd) == 50 * COMSEG_MS && comseg_violation_count(lcd) == 0 && comseg_row(lcd, 0, NULL, 0) == 0);

  assert(comseg_i2c_write(lcd, 0x27, &byte, 1) == 0 && comseg_i2c_read(lcd, 0x27, &byte, 1) == 0 && byte == 0x00);
  assert(comseg_cause_count(lcd) == 1 && comseg_cause(lcd, 0, text, sizeof text) > 0 && strcmp(text, "cause [") == 0);
  assert(comseg_i2c_write(lcd, 0x3F, &byte, 1) == COMSEG_NO_ACKNOWLEDGE && comseg_violation_count(lcd) == 1);
  assert(comseg_close(lcd) == 0 && comseg_close(lcd) == COMSEG_BAD_HANDLE);
  return 0;
}
