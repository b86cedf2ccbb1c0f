-- The bus side of an S6A0069, as an emulator might have it: eight data lines, and no COM or SEG.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bus_core is
  generic (clock_khz : positive := 270);
  port (
    clk, reset : in std_logic;
    lcd_e, lcd_rs, lcd_rw : in std_logic;
    lcd_data : inout std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of bus_core is
  subtype byte is std_logic_vector(7 downto 0);
  type memory is array (natural range <>) of byte;
  constant space : byte := x"20";
  -- The sheet allows 39 us (p.16). Here Clear and the reset take no longer.
  constant busy_clocks : natural := clock_khz * 30 / 1000;

  signal ddram : memory(0 to 127);
  signal cgram : memory(0 to 63);
  signal address : unsigned(6 downto 0);
  signal in_cgram, counts_up, two_lines : boolean;
  -- They differ while an operation lasts.
  signal started, finished : std_logic;
  signal remaining : natural range 0 to busy_clocks;

  function stepped(from : unsigned; up, has_gap : boolean) return unsigned is
  begin
    if not up then return from - 1; end if;
    if has_gap and from = 16#27# then return to_unsigned(16#40#, 7); end if;
    return from + 1;
  end;
begin
  lcd_data <= (others => 'Z') when lcd_e = '0' or lcd_rw = '0'
    else (started xor finished) & std_logic_vector(address) when lcd_rs = '0'
    else cgram(to_integer(address(5 downto 0))) when in_cgram
    else ddram(to_integer(address));

  transfers : process (lcd_e, reset)
    variable db : byte;
  begin
    if reset = '1' then
      ddram <= (others => space);
      address <= (others => '0');
      in_cgram <= false;
      counts_up <= true;
      two_lines <= false;
      started <= '1';
    elsif falling_edge(lcd_e) then
      db := to_x01(lcd_data);
      if started = finished and (lcd_rs = '1' or lcd_rw = '0') then
        started <= not started;
        if lcd_rs = '1' then
          if lcd_rw = '0' and in_cgram then
            cgram(to_integer(address(5 downto 0))) <= db;
          elsif lcd_rw = '0' then
            ddram(to_integer(address)) <= db;
          end if;
          address <= stepped(address, counts_up, two_lines and not in_cgram);
        elsif db(7 downto 6) /= "00" then
          in_cgram <= db(7) = '0';
          address <= unsigned((db(7) and db(6)) & db(5 downto 0));
        elsif db(5) = '1' then
          two_lines <= db(3) = '1';
        elsif db(4 downto 3) = "10" then
          address <= stepped(address, db(2) = '1', two_lines and not in_cgram);
        elsif db(4 downto 2) = "001" then
          counts_up <= db(1) = '1';
        elsif db(4 downto 2) = "000" then
          address <= (others => '0');
          in_cgram <= false;
          if db(1) = '0' then
            ddram <= (others => space);
            counts_up <= true;
          end if;
        end if;
      end if;
    end if;
  end process;

  timer : process (clk, reset)
  begin
    if reset = '1' then
      finished <= '0';
      remaining <= busy_clocks;
    elsif rising_edge(clk) then
      if remaining = 0 then
        finished <= started;
        remaining <= busy_clocks;
      elsif started /= finished then
        remaining <= remaining - 1;
      end if;
    end if;
  end process;
end architecture;
