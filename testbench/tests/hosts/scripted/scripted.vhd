-- Plays script.hex, as scripted.v does.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.comseg.report_on;

entity scripted is
end entity;

architecture test of scripted is
  signal rs, rw, e : std_logic := '0';
  signal db : std_logic_vector(7 downto 0) := (others => 'Z');
  signal lcd : natural;
begin
  display : entity work.comseg_lcd port map (rs => rs, rw => rw, e => e, db => db, handle => lcd);

  process
    file script : text open read_mode is "script.hex";
    variable row : line;
    variable word : std_logic_vector(31 downto 0);
  begin
    while not endfile(script) loop
      readline(script, row);
      hread(row, word);
      wait for to_integer(unsigned(word(31 downto 12))) * 1 us - now;
      assert e = '0' or rw = '0' or db = word(7 downto 0) report "a wrong read" severity failure;
      (e, rw, rs) <= word(10 downto 8);
      db <= word(7 downto 0) when word(9) = '0' else (others => 'Z');
    end loop;
    wait for 1 ms;
    report_on(lcd);
    wait;
  end process;
end architecture;
