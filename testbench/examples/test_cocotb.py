"""The Verilog hosts under cocotb and Icarus, each beside a twin that fails. Run with pytest."""

from pathlib import Path

import cocotb
import comseg
import pytest
from cocotb.clock import Clock
from cocotb.triggers import Timer
from cocotb_tools.runner import get_runner
from comseg.cocotb import attach, attach_backpack


async def says_hello(dut, lcd, clock_ns, run_ms):
    Clock(dut.clk, clock_ns, "ns").start()
    dut.rst_n.value = 0
    await Timer(2, "us")
    dut.rst_n.value = 1
    await Timer(run_ms, "ms")
    assert (lcd.screen()[0], lcd.errors()) == ("Hello", [])


@cocotb.test()
async def polling_host(dut):
    lcd = comseg.Lcd("16x2")
    attach(lcd, e=dut.lcd_e, rs=dut.lcd_rs, rw=dut.lcd_rw, db=dut.lcd_db)
    await says_hello(dut, lcd, clock_ns=250, run_ms=48)


@cocotb.test()
async def i2c_host(dut):
    lcd = comseg.Lcd("16x2", backpack=0x27)
    attach_backpack(lcd, scl=dut.scl, sda=dut.sda)
    await says_hello(dut, lcd, clock_ns=1000, run_ms=90)


def simulate(top, folder, defines):
    runner = get_runner("icarus")
    runner.build(sources=[Path(__file__).with_name(f"{top}.v")], hdl_toplevel=top, defines=defines, build_dir=folder)
    runner.test(hdl_toplevel=top, test_module=Path(__file__).stem, testcase=top)


@pytest.mark.parametrize("top", ["polling_host", "i2c_host"])
def test_the_host_passes_and_its_twin_fails(top, tmp_path, capfd):
    simulate(top, tmp_path / "sound", {})
    with pytest.raises(SystemExit):
        simulate(top, tmp_path / "broken", {"BROKEN": 1})
    assert "error [busy]" in capfd.readouterr().out
