// Gives Icarus the comseg_hdl_ functions of comseg.h as system functions.
#include <stdint.h>
#include <string.h>
#include <vpi_user.h>

#include "../comseg.h"

enum { MOST_ARGUMENTS = 4 };

static s_vpi_value value_of(vpiHandle argument, int format) {
  s_vpi_value value = {.format = format};
  vpi_get_value(argument, &value);
  return value;
}

static int32_t integer(vpiHandle argument) { return value_of(argument, vpiIntVal).value.integer; }

// It lasts until the next value is fetched.
static const char *text(vpiHandle argument) { return value_of(argument, vpiStringVal).value.str; }

// In the calling module's unit, whatever the simulation's precision is.
static int64_t now(vpiHandle argument) {
  const s_vpi_time *time = value_of(argument, vpiTimeVal).value.time;
  return (int64_t)((uint64_t)time->high << 32 | time->low);
}

static int32_t dispatch(const char *name, const vpiHandle *arguments, int count) {
  if (strcmp(name, "$comseg_hdl_open") == 0 && count == 1) return comseg_hdl_open(text(arguments[0]));
  if (count < 2) return COMSEG_BAD_ARGUMENT;
  const int32_t lcd = integer(arguments[0]);
  const int64_t time = now(arguments[1]);
  if (strcmp(name, "$comseg_hdl_report") == 0) return comseg_hdl_report(lcd, time);
  if (strcmp(name, "$comseg_hdl_next_change") == 0) return comseg_hdl_next_change(lcd, time);
  if (count < 4) return COMSEG_BAD_ARGUMENT;
  const int32_t third = integer(arguments[2]);
  if (strcmp(name, "$comseg_hdl_lines") == 0) return comseg_hdl_lines(lcd, time, third, integer(arguments[3]));
  if (strcmp(name, "$comseg_hdl_pins") == 0) return comseg_hdl_pins(lcd, time, third, integer(arguments[3]));
  if (strcmp(name, "$comseg_hdl_i2c") == 0) return comseg_hdl_i2c(lcd, time, third, integer(arguments[3]));
  return comseg_hdl_expect_row(lcd, time, third, text(arguments[3]));
}

static PLI_INT32 call(PLI_BYTE8 *name) {
  vpiHandle site = vpi_handle(vpiSysTfCall, NULL), arguments[MOST_ARGUMENTS];
  vpiHandle iterator = vpi_iterate(vpiArgument, site);
  int count = 0;
  for (vpiHandle next; iterator && (next = vpi_scan(iterator));) {
    if (count < MOST_ARGUMENTS) arguments[count++] = next;
  }
  s_vpi_value result = {.format = vpiIntVal, .value.integer = dispatch(name, arguments, count)};
  vpi_put_value(site, &result, NULL, vpiNoDelay);
  return 0;
}

static void register_functions(void) {
  static char *const names[] = {"$comseg_hdl_open", "$comseg_hdl_pins", "$comseg_hdl_i2c", "$comseg_hdl_expect_row",
                                "$comseg_hdl_report", "$comseg_hdl_lines", "$comseg_hdl_next_change"};
  for (size_t at = 0; at < sizeof names / sizeof *names; at++) {
    s_vpi_systf_data function = {vpiSysFunc, vpiIntFunc, names[at], call, NULL, NULL, names[at]};
    vpi_register_systf(&function);
  }
}

void (*vlog_startup_routines[])(void) = {register_functions, NULL};
