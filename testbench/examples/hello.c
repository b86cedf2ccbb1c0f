// A driver in C, on the pins of a simulated display. With BROKEN defined it waits too little after Clear.
#include <comseg.h>
#include <stdio.h>
#include <string.h>

#ifdef BROKEN
#define CLEAR_US 1000
#else
#define CLEAR_US 2200
#endif

static void send(int32_t lcd, int32_t rs, int32_t byte, int64_t then_wait_us) {
  const int32_t controls[] = {rs, rs | COMSEG_E, rs};
  for (int step = 0; step < 3; step++) {
    comseg_set_pins(lcd, controls[step], byte, 0xFF);
    comseg_wait(lcd, COMSEG_US);
  }
  comseg_wait(lcd, then_wait_us * COMSEG_US);
}

int main(void) {
  char text[256];
  const int32_t lcd = comseg_open("16x2 fosc=190kHz");
  comseg_wait(lcd, 50 * COMSEG_MS);
  send(lcd, 0, 0x38, 60);
  send(lcd, 0, 0x0C, 60);
  send(lcd, 0, 0x01, CLEAR_US);
  for (const char *next = "Hello"; *next; next++) send(lcd, COMSEG_RS, *next, 60);

  for (int32_t number = 0; comseg_violation(lcd, number, text, sizeof text) >= 0; number++) puts(text);
  comseg_row(lcd, 0, text, sizeof text);
  printf("the first row is \"%s\"\n", text);
  const int failed = comseg_error_count(lcd) != 0 || strcmp(text, "Hello") != 0;
  comseg_close(lcd);
  return failed;
}
