-- A 4-bit host with a 1 MHz clock that polls the busy flag, and writes "VHDL".
-- A broken one polls with a single strobe.
library ieee;
use ieee.std_logic_1164.all;

entity polling_host is
  generic (broken : boolean := false);
  port (
    clk : in std_logic;
    lcd_rs, lcd_rw, lcd_e : out std_logic := '0';
    lcd_db : inout std_logic_vector(7 downto 4) := (others => '0')
  );
end entity;

architecture behaviour of polling_host is
  constant script : std_logic_vector(0 to 63) := x"28_0C_01_06" & x"56_48_44_4C";
begin
  process
    variable seen : std_logic_vector(3 downto 0);

    procedure pause(clocks : positive) is
    begin
      for count in 1 to clocks loop
        wait until rising_edge(clk);
      end loop;
    end;

    procedure strobe(rs, rw : std_logic; nibble : std_logic_vector(3 downto 0)) is
    begin
      lcd_rs <= rs;
      lcd_rw <= rw;
      lcd_db <= nibble;
      pause(1);
      lcd_e <= '1';
      pause(1);
      seen := to_x01(lcd_db);
      lcd_e <= '0';
      pause(2);
    end;

    variable is_busy : boolean;
    variable rs : std_logic;
  begin
    pause(45_000);
    strobe('0', '0', x"2");
    for byte in 0 to 7 loop
      loop
        strobe('0', '1', "ZZZZ");
        is_busy := seen(3) = '1';
        if not broken then strobe('0', '1', "ZZZZ"); end if;
        exit when not is_busy;
      end loop;
      rs := '1' when byte >= 4 else '0';
      strobe(rs, '0', script(8 * byte to 8 * byte + 3));
      strobe(rs, '0', script(8 * byte + 4 to 8 * byte + 7));
    end loop;
    wait;
  end process;
end architecture;
