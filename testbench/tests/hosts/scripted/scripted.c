// Plays script.hex, as scripted.v does, and prints the report.
#include <assert.h>
#include <comseg.h>
#include <stdio.h>

int main(void) {
  static char report[1 << 14];
  const int32_t lcd = comseg_open("16x2");
  FILE *script = fopen("script.hex", "r");
  unsigned word, before = 0;
  while (fscanf(script, "%x", &word) == 1) {
    const unsigned controls = word >> 8 & 0xF, db = word & 0xFF;
    comseg_wait_until(lcd, (word >> 12) * COMSEG_US);
    if (before & COMSEG_E && before & COMSEG_RW) assert(comseg_read_data(lcd) == (int32_t)db);
    comseg_set_pins(lcd, controls, db, controls & COMSEG_RW ? 0 : 0xFF);
    before = controls;
  }
  assert(comseg_report(lcd, report, sizeof report) < (int32_t)sizeof report);
  puts(report);
}
