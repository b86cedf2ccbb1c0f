// The ports, the serial line and the main loop. helper.h says how it is run.
#include "helper.h"

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HEARTBEATS_A_SECOND = 200, MOST_PORTS = 16 };

struct hook {
  struct port *port;
  avr_io_write_t write;
  void *parameter;
};

struct port {
  avr_ioport_t *io;
  uint64_t pins[8];  // Each bit's mask in an event, or zero.
  struct hook hooks[3];
  avr_io_read_t read;
  void *read_parameter;
};

static struct port ports[MOST_PORTS];
static FILE *events;
static uint64_t gpio_high, gpio_driven, twi_owned, twi_low, told_high, told_driven;
static uint64_t answered, scl_pin, sda_pin;

void tell(enum event kind, uint64_t cycle, uint64_t value) {
  const uint64_t words[] = {kind, cycle, told_high, told_driven, value};
  fwrite(words, sizeof words, 1, events);
  if (kind != CHANGED && kind != PRINTED && fflush(events) != 0) exit(1);
}

static void tell_any_change(uint64_t cycle) {
  const uint64_t high = gpio_high & ~twi_owned, driven = (gpio_driven & ~twi_owned) | twi_low;
  if (high == told_high && driven == told_driven) return;
  told_high = high;
  told_driven = driven;
  tell(CHANGED, cycle, 0);
}

// Returns the pins that the board holds low.
static uint64_t ask(uint64_t cycle) {
  uint64_t answer[2];
  tell(LOOKS, cycle, 0);
  if (fread(answer, sizeof answer, 1, stdin) != 1) exit(0);
  return answer[1] & ~answer[0];
}

void set_twi_lines(uint64_t cycle, bool is_enabled, bool scl, bool sda) {
  twi_owned = is_enabled ? scl_pin | sda_pin : 0;
  twi_low = twi_owned & ((scl ? 0 : scl_pin) | (sda ? 0 : sda_pin));
  tell_any_change(cycle);
}

bool sda_is_free(uint64_t cycle) { return (ask(cycle) & sda_pin) == 0; }

static void write_port(avr_t *avr, avr_io_addr_t address, uint8_t value, void *parameter) {
  const struct hook *hook = parameter;
  const struct port *port = hook->port;
  if (hook->write) {
    hook->write(avr, address, value, hook->parameter);
  } else {
    avr->data[address] = value;
  }
  for (int bit = 0; bit < 8; bit++) {
    const uint64_t pin = port->pins[bit];
    gpio_high = (gpio_high & ~pin) | (avr->data[port->io->r_port] >> bit & 1 ? pin : 0);
    gpio_driven = (gpio_driven & ~pin) | (avr->data[port->io->r_ddr] >> bit & 1 ? pin : 0);
  }
  tell_any_change(avr->cycle);
}

// Every line that the board can answer on has a pull-up.
static uint8_t read_port(avr_t *avr, avr_io_addr_t address, void *parameter) {
  const struct port *port = parameter;
  uint8_t value = port->read ? port->read(avr, address, port->read_parameter) : avr->data[address];
  uint64_t inputs = 0;
  for (int bit = 0; bit < 8; bit++) inputs |= port->pins[bit] & answered & ~told_driven;
  if (inputs == 0) return value;
  const uint64_t low = ask(avr->cycle);
  for (int bit = 0; bit < 8; bit++) {
    if (port->pins[bit] & inputs) value = (uint8_t)((value & ~(1 << bit)) | (port->pins[bit] & low ? 0 : 1 << bit));
  }
  return value;
}

static void follow_port(avr_t *avr, struct port *port, avr_ioport_t *io, int pin_count, char **pins) {
  port->io = io;
  for (int number = 0; number < pin_count; number++) {
    if (pins[number][1] == io->name) port->pins[pins[number][2] & 7] = 1ULL << number;
  }
  const avr_io_addr_t addresses[] = {io->r_port, io->r_ddr, io->r_pin};
  for (int which = 0; which < 3; which++) {
    const int at = AVR_DATA_TO_IO(addresses[which]);
    port->hooks[which] = (struct hook){port, avr->io[at].w.c, avr->io[at].w.param};
    avr->io[at].w.c = write_port;
    avr->io[at].w.param = &port->hooks[which];
  }
  const int at = AVR_DATA_TO_IO(io->r_pin);
  port->read = avr->io[at].r.c;
  port->read_parameter = avr->io[at].r.param;
  avr->io[at].r.c = read_port;
  avr->io[at].r.param = port;
}

static void print(avr_irq_t *irq, uint32_t character, void *avr) {
  (void)irq;
  tell(PRINTED, ((avr_t *)avr)->cycle, character);
}

// simavr's own would sleep in real time.
static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
  (void)avr;
  (void)cycles;
}

static void follow(avr_t *avr, uint8_t backpack_address, int pin_count, char **pins) {
  for (int number = 0; number < pin_count; number++) {
    const char part = pins[number][3];
    answered |= (uint64_t)(part != 'o') << number;
    scl_pin |= (uint64_t)(part == 'c') << number;
    sda_pin |= (uint64_t)(part == 's') << number;
  }
  int count = 0;
  for (avr_io_t *io = avr->io_port; io; io = io->next) {
    if (strcmp(io->kind, "port") == 0 && count < MOST_PORTS) {
      follow_port(avr, &ports[count++], (avr_ioport_t *)io, pin_count, pins);
    }
    if (strcmp(io->kind, "twi") == 0) replace_twi(avr, io, backpack_address);
  }
  avr_irq_t *serial = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT);
  if (serial) avr_irq_register_notify(serial, print, avr);
  tell(CHANGED, 0, 0);
}

int main(int count, char **arguments) {
  if (count < 5) return 2;
  // simavr prints on standard output.
  events = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  static elf_firmware_t firmware;
  if (!events || elf_read_firmware(arguments[1], &firmware) != 0) return 2;
  avr_t *avr = avr_make_mcu_by_name(arguments[2]);
  if (!avr || firmware.flashsize == 0 || firmware.flashbase + firmware.flashsize > avr->flashend + 1) {
    tell(avr ? DOES_NOT_FIT : UNKNOWN_PART, 0, 0);
    return 2;
  }
  avr_init(avr);
  firmware.frequency = (uint32_t)strtoul(arguments[3], NULL, 10);
  firmware.tracecount = 0;  // Or it would write a dump of its own.
  avr_load_firmware(avr, &firmware);
  avr->sleep = skip_sleep;
  for (char name = '0'; name < '4'; name++) {
    uint32_t no_flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS(name), &no_flags);
  }

  const bool is_alone = arguments[4][0] == 'f';
  if (!is_alone) follow(avr, (uint8_t)atoi(arguments[4] + 2), count - 5, arguments + 5);
  const uint64_t beat = is_alone ? strtoull(arguments[4] + 3, NULL, 10) : avr->frequency / HEARTBEATS_A_SECOND + 1;
  for (uint64_t until = beat;; until = avr->cycle + beat) {
    while (avr->cycle < until) {
      const avr_flashaddr_t address = avr->pc;
      const int state = avr_run(avr);
      if (state == cpu_Done || state == cpu_Crashed) {
        tell(state == cpu_Done ? FINISHED : CRASHED, avr->cycle, address);
        return 0;
      }
    }
    if (is_alone) return 0;
    tell(WAITED, avr->cycle, 0);
  }
}
