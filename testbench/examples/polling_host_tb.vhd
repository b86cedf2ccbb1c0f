-- The VHDL host on a drop-in display.
library ieee;
use ieee.std_logic_1164.all;
use work.comseg.all;

entity polling_host_tb is
  generic (broken : boolean := false);
end entity;

architecture test of polling_host_tb is
  signal clk : std_logic := '0';
  signal lcd_rs, lcd_rw, lcd_e : std_logic;
  signal lcd_db : std_logic_vector(7 downto 0);
  signal lcd : natural;
begin
  clk <= not clk after 500 ns;
  host : entity work.polling_host generic map (broken) port map (clk, lcd_rs, lcd_rw, lcd_e, lcd_db(7 downto 4));
  display : entity work.comseg_lcd generic map ("16x2") port map (lcd_rs, lcd_rw, lcd_e, db => lcd_db, handle => lcd);

  process
  begin
    wait for 50 ms;
    expect_row(lcd, 0, "VHDL");
    report_on(lcd);
    std.env.finish;
  end process;
end architecture;
