//! The model and the Verilog side by side, compared after every edge.

use super::binding::Verilated;
use comseg_board::circuit::{Backend, Halt};
use comseg_board::setup::Rig;
use comseg_model::{BusPins, Chipset, Device, Drive, Edges, Link, Picoseconds};
use comseg_waveforms::Outputs;

/// It shows the model's pins. Both stop at the first mismatch, which leaves it there to be traced.
pub struct Lockstep {
    model: Chipset,
    verilog: Verilated,
}

impl Lockstep {
    pub fn new(model: Chipset, verilog: Verilated) -> Self {
        let mut both = Self { model, verilog };
        both.compare("at power-on");
        both
    }

    #[inline]
    fn compare(&mut self, when: &str) {
        let (model, verilog) = (&self.model, &self.verilog);
        if model.drive() != verilog.drive() || model.link() != verilog.link() || model.db() != verilog.db() {
            self.stop(when);
        }
    }

    #[cold]
    fn stop(&mut self, when: &str) {
        let pairs = pins(Outputs::of(&self.model)).zip(pins(Outputs::of(&self.verilog)));
        let Some(((pin, model), (_, verilog))) = pairs.into_iter().find(|(model, verilog)| model != verilog) else {
            return;
        };
        let edges = self.verilog.edges;
        let clock = edges.0.div_ceil(2);
        let message = format!(
            "lock-step mismatch in clock {clock}, {when}: {pin} is {model} in the model and {verilog} in the Verilog"
        );
        self.verilog.halt.get_or_insert(Halt { edges, message });
    }
}

/// Every output's name and value.
fn pins(Outputs { db, link, drive }: Outputs) -> impl Iterator<Item = (String, String)> {
    let logic = [("CLK1", link.clk1), ("CLK2", link.clk2), ("M", link.m), ("D", link.d)];
    let logic = logic.map(|(name, level)| (name.to_owned(), u8::from(level).to_string()));
    let db = ("DB".to_owned(), db.map_or("not driven".into(), |db| format!("{db:#04X}")));
    let coms = (0..64).map(move |com| (format!("COM{}", com + 1), drive.com(com).to_string()));
    let segs = (0..256).map(move |seg| (format!("SEG{}", seg + 1), drive.seg(seg).to_string()));
    [db].into_iter().chain(logic).chain(coms).chain(segs)
}

impl Device for Lockstep {
    fn set_bus(&mut self, pins: BusPins) {
        if self.verilog.halt.is_none() {
            self.model.set_bus(pins);
            self.verilog.set_bus(pins);
            self.compare("after a bus edge");
        }
    }

    #[inline]
    fn step(&mut self) {
        if self.verilog.halt.is_none() {
            self.verilog.step();
            self.model.step();
            self.compare(if self.model.link().clk2 { "after the rising edge" } else { "after the falling edge" });
        }
    }

    fn db(&self) -> Option<u8> {
        self.model.db()
    }

    #[inline]
    fn link(&self) -> Link {
        self.model.link()
    }

    #[inline]
    fn drive(&self) -> Drive {
        self.model.drive()
    }

    fn advance(&mut self, edges: Edges) {
        for _ in 0..edges.0 {
            if self.verilog.halt.is_some() {
                return;
            }
            self.step();
        }
    }
}

impl Backend for Lockstep {
    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        if self.verilog.halt.is_none() {
            self.model.power_on_again(at, rig);
            self.verilog.power_on_again(at, rig);
            self.compare("at power-on");
        }
    }

    fn halt(&self) -> Option<&Halt> {
        self.verilog.halt()
    }

    fn twin(&self) -> Option<Outputs> {
        Some(Outputs::of(&self.verilog))
    }
}
