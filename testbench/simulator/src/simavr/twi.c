// A TWI master, after the ATmega328P's datasheet. simavr's own takes no account of the bit rate, and the time that a byte
// takes is what keeps most backpack drivers within the rules.
#include "helper.h"

#include <avr_twi.h>
#include <stddef.h>

enum { TWIE = 1, TWEN = 4, TWSTO = 16, TWSTA = 32, TWEA = 64, TWINT = 128 };
enum action { IDLE, START, BYTE, STOP };

static struct {
  avr_twi_t *io;
  uint8_t backpack_address;
  enum action action;
  unsigned quarter;  // Of SCL's period, since the action began.
  bool owns_bus, awaits_address, is_reading, is_answered, scl, sda;
  uint8_t shifted;
} twi = {.scl = true, .sda = true};

static void set_status(avr_t *avr, uint8_t status) {
  avr->data[twi.io->r_twsr] = (uint8_t)((avr->data[twi.io->r_twsr] & 3) | status);
}

static void complete(avr_t *avr, uint8_t status) {
  twi.action = IDLE;
  set_status(avr, status);
  avr->data[twi.io->r_twcr] |= TWINT;
  avr_raise_interrupt(avr, &twi.io->twi);
}

// The acknowledge is worked out here, since asking for each would halve the speed.
static void complete_byte(avr_t *avr) {
  if (twi.awaits_address) {
    twi.awaits_address = false;
    twi.is_reading = twi.shifted & 1;
    twi.is_answered = twi.shifted >> 1 == twi.backpack_address;
    complete(avr, (uint8_t)((twi.is_reading ? 0x40 : 0x18) + (twi.is_answered ? 0 : 8)));
  } else if (twi.is_reading) {
    avr->data[twi.io->r_twdr] = twi.shifted;
    complete(avr, avr->data[twi.io->r_twcr] & TWEA ? 0x50 : 0x58);
  } else {
    complete(avr, twi.is_answered ? 0x28 : 0x30);
  }
}

static void step_byte(avr_t *avr, uint64_t cycle, unsigned bit, unsigned phase) {
  const bool receives = twi.is_reading && !twi.awaits_address;
  if (phase == 0 && bit < 8) twi.sda = receives || (twi.shifted << bit & 0x80);
  if (phase == 0 && bit == 8) twi.sda = !(receives && avr->data[twi.io->r_twcr] & TWEA);
  if (phase == 2 && bit < 8 && receives) twi.shifted = (uint8_t)(twi.shifted << 1 | sda_is_free(cycle));
  twi.scl = phase == 1 || phase == 2;
  if (phase == 3 && bit == 8) complete_byte(avr);
}

static void begin(enum action action) {
  twi.action = action;
  twi.quarter = 0;
}

static avr_cycle_count_t quarter_period(const avr_t *avr, unsigned quarter) {
  const unsigned period = 16 + ((2u * avr->data[twi.io->r_twbr]) << 2 * (avr->data[twi.io->r_twsr] & 3));
  return (period + quarter % 4) / 4;
}

static avr_cycle_count_t step(avr_t *avr, avr_cycle_count_t cycle, void *unused) {
  (void)unused;
  const unsigned quarter = twi.quarter++;
  if (twi.action == BYTE) {
    step_byte(avr, cycle, quarter / 4, quarter % 4);
  } else if (quarter < 3) {
    // SDA takes the level that it is to leave, SCL rises, and then SDA moves.
    twi.scl |= quarter > 0;
    twi.sda = (twi.action == START) == (quarter < 2);
  } else if (twi.action == START) {
    twi.scl = false;
    complete(avr, twi.owns_bus ? 0x10 : 0x08);
    twi.owns_bus = twi.awaits_address = true;
  } else {
    twi.owns_bus = false;
    avr->data[twi.io->r_twcr] &= (uint8_t)~TWSTO;
    set_status(avr, 0xF8);
    begin(avr->data[twi.io->r_twcr] & TWSTA ? START : IDLE);
  }
  set_twi_lines(cycle, true, twi.scl, twi.sda);
  return twi.action == IDLE ? 0 : cycle + quarter_period(avr, quarter);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) {
  (void)unused;
  const bool goes_on = value & TWINT;
  if (goes_on) avr_clear_interrupt(avr, &twi.io->twi);
  const uint8_t kept = (uint8_t)((goes_on ? 0 : avr->data[address] & TWINT) | (twi.action == STOP ? TWSTO : 0));
  avr->data[address] = (uint8_t)((value & ~TWINT) | kept);
  if (!(value & TWEN)) {
    avr_cycle_timer_cancel(avr, step, NULL);
    twi.action = IDLE;
    twi.owns_bus = false;
    twi.scl = twi.sda = true;
  } else if (!goes_on) {
    if (kept & TWINT && value & TWIE) avr_raise_interrupt(avr, &twi.io->twi);
  } else if (twi.action == IDLE) {
    if (!twi.owns_bus) avr->data[address] &= (uint8_t)~TWSTO;
    begin(twi.owns_bus && value & TWSTO ? STOP : value & TWSTA ? START : twi.owns_bus ? BYTE : IDLE);
    twi.shifted = avr->data[twi.io->r_twdr];
    if (twi.action == START && twi.backpack_address == 0) tell(USES_I2C, avr->cycle, 0);
    if (twi.action != IDLE) avr_cycle_timer_register(avr, quarter_period(avr, 3), step, NULL);
  }
  set_twi_lines(avr->cycle, value & TWEN, twi.scl, twi.sda);
}

void replace_twi(avr_t *avr, avr_io_t *peripheral, uint8_t backpack_address) {
  twi.io = (avr_twi_t *)peripheral;
  twi.backpack_address = backpack_address;
  avr->io[AVR_DATA_TO_IO(twi.io->r_twcr)].w.c = write_control;
  avr->io[AVR_DATA_TO_IO(twi.io->r_twdr)].w.c = NULL;
  avr->io[AVR_DATA_TO_IO(twi.io->r_twdr)].r.c = NULL;
  set_status(avr, 0xF8);
}
