// An ATmega328P at 16 MHz that writes "TWI" over and over, through the common backpack at 0x27.
// With BROKEN defined it does not wait after Clear.
#define F_CPU 16000000UL
#include <avr/io.h>
#include <util/delay.h>

enum { RS = 1, E = 4, BACKLIGHT = 8 };

static void twi(uint8_t action, uint8_t byte) {
  TWDR = byte;
  TWCR = action | _BV(TWINT) | _BV(TWEN);
  while (action == _BV(TWSTO) ? TWCR & _BV(TWSTO) : !(TWCR & _BV(TWINT))) {
  }
}

static void write_nibble(uint8_t rs, uint8_t high_bits) {
  const uint8_t port = (uint8_t)((high_bits & 0xF0) | BACKLIGHT | rs);
  twi(_BV(TWSTA), 0);
  twi(0, 0x27 << 1);
  twi(0, port);
  twi(0, port | E);
  twi(0, port);
  twi(_BV(TWSTO), 0);
}

static void write(uint8_t rs, uint8_t byte) {
  write_nibble(rs, byte);
  write_nibble(rs, (uint8_t)(byte << 4));
}

int main(void) {
  TWBR = 72;  // 100 kHz.
  _delay_ms(45);
  for (const char *nibble = "\x30\x30\x30\x20"; *nibble; nibble++) {
    write_nibble(0, (uint8_t)*nibble);
    _delay_ms(5);
  }
  for (const char *command = "\x28\x0C\x06\x01"; *command; command++) write(0, (uint8_t)*command);
#ifndef BROKEN
  _delay_ms(3);
#endif
  for (;;) {
    write(0, 0x80);
    for (const char *text = "TWI"; *text; text++) write(RS, (uint8_t)*text);
  }
}
