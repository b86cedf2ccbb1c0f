// Starts an ST7032 up through its own I2C port, and shows "Hi". For an ATmega328P at 16 MHz.
#define F_CPU 16000000UL
#include <avr/io.h>
#include <util/delay.h>

enum { ADDRESS = 0x3E, INSTRUCTIONS = 0x00, DATA = 0x40 };

static void act(uint8_t action) {
  TWCR = _BV(TWINT) | _BV(TWEN) | action;
  loop_until_bit_is_set(TWCR, TWINT);
}

static void put(uint8_t byte) {
  TWDR = byte;
  act(0);
}

static void send(uint8_t control, const char *bytes) {
  act(_BV(TWSTA));
  put(ADDRESS << 1);
  put(control);
  while (*bytes) put((uint8_t)*bytes++);
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
  _delay_ms(2);
}

int main(void) {
  TWBR = 72;  // 100 kHz.
  send(INSTRUCTIONS, "\x39\x14\x70\x56\x6C\x38\x0C\x01");
  send(DATA, "Hi");
  for (;;) _delay_ms(1);
}
