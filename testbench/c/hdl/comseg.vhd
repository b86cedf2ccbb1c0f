-- A character LCD to drop into a testbench in GHDL, with or without a backpack. It is powered at time zero.
-- libcomseg.so must be where the dynamic linker finds it.
library ieee;
use ieee.std_logic_1164.all;

package comseg is
  -- `lcd` is the entity's `handle`. Rows count from 0; one that differs is printed, and makes report_on fail.
  procedure expect_row(lcd : natural; row : natural; text : string);
  -- Prints the screen, its causes and the margin. An error or a wrong row is a failure.
  procedure report_on(lcd : natural);

  -- The rest is for the entities below.
  subtype c_string is string(1 to 256);
  impure function power_on(setup : string) return natural;
  type int64 is range 0 to 2 ** 62 - 1;
  impure function picoseconds return int64;
  -- In the bits of comseg_hdl_lines: DB0 to DB7, RS, R/W, E, E2, SCL and SDA.
  subtype lines is std_logic_vector(13 downto 0);
  -- What the display drives when the nets stand so. 'H' is a line that it lets go.
  impure function answer_to(lcd : natural; nets : lines) return lines;

  impure function hdl_open(setup : c_string) return integer;
  attribute foreign of hdl_open : function is "VHPIDIRECT libcomseg.so comseg_hdl_open";
  impure function hdl_lines(lcd : integer; at : int64; high, low : integer) return integer;
  attribute foreign of hdl_lines : function is "VHPIDIRECT libcomseg.so comseg_hdl_lines";
  impure function hdl_next_change(lcd : integer; at : int64) return integer;
  attribute foreign of hdl_next_change : function is "VHPIDIRECT libcomseg.so comseg_hdl_next_change";
  impure function hdl_expect_row(lcd : integer; at : int64; row : integer; text : c_string) return integer;
  attribute foreign of hdl_expect_row : function is "VHPIDIRECT libcomseg.so comseg_hdl_expect_row";
  impure function hdl_report(lcd : integer; at : int64) return integer;
  attribute foreign of hdl_report : function is "VHPIDIRECT libcomseg.so comseg_hdl_report";
end package;

package body comseg is
  function terminated(text : string) return c_string is
    variable result : c_string := (others => nul);
  begin
    result(1 to text'length) := text;
    return result;
  end;

  impure function picoseconds return int64 is
  begin
    return int64(now / 1 ps);
  end;

  impure function answer_to(lcd : natural; nets : lines) return lines is
    variable high, low : natural := 0;
    variable answer : integer;
    variable drive : lines := (others => 'H');
  begin
    for line in nets'range loop
      if to_x01(nets(line)) = '1' then high := high + 2 ** line; end if;
      if to_x01(nets(line)) = '0' then low := low + 2 ** line; end if;
    end loop;
    answer := hdl_lines(lcd, picoseconds, high, low);
    for line in drive'range loop
      if answer / 2 ** (16 + line) mod 2 = 1 then
        if answer / 2 ** line mod 2 = 1 then drive(line) := '1'; else drive(line) := '0'; end if;
      end if;
    end loop;
    return drive;
  end;

  impure function power_on(setup : string) return natural is
    constant lcd : integer := hdl_open(terminated(setup));
  begin
    assert lcd > 0 report "comseg cannot set up the display" severity failure;
    return lcd;
  end;

  procedure expect_row(lcd : natural; row : natural; text : string) is
    constant result : integer := hdl_expect_row(lcd, picoseconds, row, terminated(text));
  begin
    assert result >= 0 report "comseg cannot check that row" severity failure;
  end;

  procedure report_on(lcd : natural) is
    constant failures : integer := hdl_report(lcd, picoseconds);
  begin
    assert failures = 0 report "the display's checks failed" severity failure;
  end;

  -- These bodies are never run.
  impure function hdl_open(setup : c_string) return integer is begin return -1; end;
  impure function hdl_lines(lcd : integer; at : int64; high, low : integer) return integer is begin return -1; end;
  impure function hdl_next_change(lcd : integer; at : int64) return integer is begin return -1; end;
  impure function hdl_expect_row(lcd : integer; at : int64; row : integer; text : c_string) return integer is begin return -1; end;
  impure function hdl_report(lcd : integer; at : int64) return integer is begin return -1; end;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.comseg.all;

entity comseg_lcd is
  generic (setup : string := "16x2");  -- Or like "20x4 chip=hd44780u fosc=190kHz".
  port (
    rs, rw, e : in std_logic;
    e2 : in std_logic := '0';  -- The lower half of a 40x4.
    db : inout std_logic_vector(7 downto 0) := (others => 'H');
    handle : out natural
  );
end entity;

architecture foreign_model of comseg_lcd is
begin
  process
    variable lcd, wait_ps : integer;
  begin
    lcd := power_on(setup);
    handle <= lcd;
    loop
      -- A picosecond lets one instant's deltas settle.
      wait for 1 ps;
      db <= answer_to(lcd, "ZZ" & e2 & e & rw & rs & db)(db'range);
      wait_ps := hdl_next_change(lcd, picoseconds);
      if wait_ps > 0 then
        wait on rs, rw, e, e2, db for wait_ps * 1 ps;
      else
        wait on rs, rw, e, e2, db;
      end if;
    end loop;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.comseg.all;

entity comseg_backpack is
  generic (setup : string := "16x2 backpack=0x27");
  port (scl, sda : inout std_logic := 'H'; handle : out natural);
end entity;

architecture foreign_model of comseg_backpack is
begin
  scl <= 'H';

  process
    variable lcd : natural;
  begin
    lcd := power_on(setup);
    handle <= lcd;
    loop
      wait for 1 ps;
      sda <= answer_to(lcd, sda & scl & "ZZZZZZZZZZZZ")(lines'high);
      wait on scl, sda;
    end loop;
  end process;
end architecture;
