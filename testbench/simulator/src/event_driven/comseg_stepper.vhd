-- Clocks a controller as comseg asks, and tells of its outputs. stepped.rs has the protocol.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity comseg_stepper is
  port (
    osc_i, e_i, rs_i, rw_i : out std_logic := '0';
    por_n_i, reset_n_i : out std_logic := '1';
    db_i : out std_logic_vector(7 downto 0) := x"00";
    db_o : in std_logic_vector(7 downto 0);
    db_oe_o, clk1_o, clk2_o, m_o, d_o : in std_logic;
    com_outer_o, com_low_o, seg_outer_o, seg_low_o : in std_logic_vector
  );
end entity;

architecture behaviour of comseg_stepper is
  -- Longer than any delay in the design.
  constant settling : time := 1 us;
  signal driven : std_logic_vector(7 downto 0);
  signal shifting : std_logic_vector(1 to 2);
  signal rest : std_logic_vector(1 to 11 + 2 * (com_outer_o'length + seg_outer_o'length));

  function spelled(values : std_logic_vector) return string is
    constant symbols : string(1 to 9) := "UX01ZWLH-";
    variable letters : string(values'range);
  begin
    for place in values'range loop
      letters(place) := symbols(std_ulogic'pos(values(place)) + 1);
    end loop;
    return letters;
  end;
begin
  driven <= db_o when db_oe_o = '1' else x"00";
  shifting <= clk2_o & d_o;
  rest <= clk1_o & m_o & db_oe_o & driven & com_outer_o & com_low_o & seg_outer_o & seg_low_o;

  process
    variable request, reply : line;
    variable limit, taken : natural;
    variable inputs : bit_vector(12 downto 0);
    variable clock : std_logic := '0';
    variable told : std_logic_vector(shifting'range);
  begin
    readline(input, request);
    read(request, limit);
    read(request, inputs);
    (por_n_i, reset_n_i, e_i, rs_i, rw_i) <= to_stdlogicvector(inputs(12 downto 8));
    db_i <= to_stdlogicvector(inputs(7 downto 0));
    wait for settling;
    told := shifting;
    taken := 0;
    while taken < limit loop
      if shifting /= told then
        write(reply, "comseg: " & integer'image(taken) & " " & spelled(shifting) & lf);
        told := shifting;
      end if;
      clock := not clock;
      osc_i <= clock;
      taken := taken + 1;
      wait for settling;
      exit when rest'last_event <= settling;
    end loop;
    write(reply, "comseg: " & integer'image(taken) & " " & spelled(shifting) & spelled(rest));
    writeline(output, reply);
  end process;
end architecture;
