-- A character LCD to drop into a testbench in GHDL, with or without a backpack. It is powered at time zero.
-- libcomseg.so must be where the dynamic linker finds it.
package comseg is
  -- `lcd` is the entity's `handle`. Rows count from 0; one that differs is printed, and makes report_on fail.
  procedure expect_row(lcd : natural; row : natural; text : string);
  -- Prints the screen, its causes and the margin. An error or a wrong row is a failure.
  procedure report_on(lcd : natural);

  -- The rest is for the entities below.
  subtype c_string is string(1 to 256);
  impure function power_on(setup : string) return natural;
  -- GHDL passes a time as femtoseconds, and the library takes picoseconds.
  impure function picoseconds return time;

  impure function hdl_open(setup : c_string) return integer;
  attribute foreign of hdl_open : function is "VHPIDIRECT libcomseg.so comseg_hdl_open";
  impure function hdl_pins(lcd : integer; at : time; controls, db : integer) return integer;
  attribute foreign of hdl_pins : function is "VHPIDIRECT libcomseg.so comseg_hdl_pins";
  impure function hdl_i2c(lcd : integer; at : time; scl, sda : integer) return integer;
  attribute foreign of hdl_i2c : function is "VHPIDIRECT libcomseg.so comseg_hdl_i2c";
  impure function hdl_expect_row(lcd : integer; at : time; row : integer; text : c_string) return integer;
  attribute foreign of hdl_expect_row : function is "VHPIDIRECT libcomseg.so comseg_hdl_expect_row";
  impure function hdl_report(lcd : integer; at : time) return integer;
  attribute foreign of hdl_report : function is "VHPIDIRECT libcomseg.so comseg_hdl_report";
end package;

package body comseg is
  function terminated(text : string) return c_string is
    variable result : c_string := (others => nul);
  begin
    result(1 to text'length) := text;
    return result;
  end;

  impure function picoseconds return time is
  begin
    return now / 1000;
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
  impure function hdl_pins(lcd : integer; at : time; controls, db : integer) return integer is begin return -1; end;
  impure function hdl_i2c(lcd : integer; at : time; scl, sda : integer) return integer is begin return -1; end;
  impure function hdl_expect_row(lcd : integer; at : time; row : integer; text : c_string) return integer is begin return -1; end;
  impure function hdl_report(lcd : integer; at : time) return integer is begin return -1; end;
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
    variable lcd, controls, levels, answer : integer;
    -- All but the enables are pulled up.
    function weight(level, unless : std_logic; value : natural) return natural is
    begin
      if (to_x01(level) = unless) = (unless = '1') then return value; else return 0; end if;
    end;
  begin
    lcd := power_on(setup);
    handle <= lcd;
    loop
      -- A picosecond lets one instant's deltas settle.
      wait for 1 ps;
      controls := weight(rs, '0', 1) + weight(rw, '0', 2) + weight(e, '1', 4) + weight(e2, '1', 8);
      levels := 0;
      for line in db'range loop
        levels := levels + weight(db(line), '0', 2 ** line);
      end loop;
      answer := hdl_pins(lcd, picoseconds, controls, levels);
      for line in db'range loop
        if answer / 2 ** (8 + line) mod 2 = 0 then db(line) <= 'H';
        elsif answer / 2 ** line mod 2 = 0 then db(line) <= '0';
        else db(line) <= '1';
        end if;
      end loop;
      -- During a read, the data becomes valid and the busy flag may fall.
      if controls >= 4 and controls / 2 mod 2 = 1 then
        wait on rs, rw, e, e2, db for 20 ns;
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
      if hdl_i2c(lcd, picoseconds, boolean'pos(to_x01(scl) /= '0'), boolean'pos(to_x01(sda) /= '0')) = 1 then
        sda <= '0';
      else
        sda <= 'H';
      end if;
      wait on scl, sda;
    end loop;
  end process;
end architecture;
