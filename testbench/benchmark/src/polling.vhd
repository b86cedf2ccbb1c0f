-- A 50 MHz host that polls the busy flag, with a strobe every eight microseconds, as polling_host.v does.
library ieee;
use ieee.std_logic_1164.all;

entity polling is
  port (
    clk : in std_logic;
    lcd_rs, lcd_rw, lcd_e : out std_logic;
    lcd_db : inout std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of polling is
  constant script : std_logic_vector(0 to 55) := x"38_0C_01_06_80" & x"48_69";
  signal divider : natural range 0 to 49;
  signal microseconds : natural range 0 to 45_000;
  signal phase, step : natural range 0 to 7;
  signal is_ready : boolean := true;
begin
  process (clk)
  begin
    if rising_edge(clk) then
      divider <= (divider + 1) mod 50;
      if divider = 49 and microseconds < 45_000 then
        microseconds <= microseconds + 1;
      elsif divider = 49 then
        phase <= (phase + 1) mod 8;
        if phase = 0 and is_ready then
          lcd_rw <= '0';
          if step > 4 then lcd_rs <= '1'; end if;
          lcd_db <= script(8 * step to 8 * step + 7);
        elsif phase = 0 then
          lcd_rw <= '1';
          lcd_rs <= '0';
          lcd_db <= (others => 'Z');
        elsif phase = 1 then
          lcd_e <= '1';
        elsif phase = 2 then
          lcd_e <= '0';
          is_ready <= not is_ready and lcd_db(7) = '0';
          if is_ready and step = 6 then step <= 4; elsif is_ready then step <= step + 1; end if;
        end if;
      end if;
    end if;
  end process;
end architecture;
