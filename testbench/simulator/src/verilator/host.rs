//! A user's host in Verilog: its ports, and a harness that clocks it and brings chosen pins out.

use super::binding::Surroundings;
use super::build::{Builder, Purpose};
use super::host_binding::HostLibrary;
use super::pads::{Pad, pads};
use super::ports::{self, Direction, HdlPort};
use super::sources::{Sources, is_identifier};
use crate::host::{Program, Simulation};
use comseg_capture::{Channel, Role, Tap};
use comseg_input::{Result, Unusable, names, refuse};
use comseg_model::Hertz;
use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};

/// What the user says of the inputs.
#[derive(Clone, Debug)]
pub struct Stimulus {
    /// Without a name, the one input that is called like a clock.
    pub clock: (Option<String>, Hertz),
    /// With its active level.
    pub reset: Option<(String, u64)>,
    pub ties: Vec<(String, u64)>,
}

pub struct HostDesign {
    verilog: String,
    top: String,
    ports: Vec<HdlPort>,
    /// What drives each input that the user gave a part, as Verilog.
    driven: Vec<(String, String)>,
    clock: Hertz,
    surroundings: Arc<Surroundings>,
    /// Locked for a build, so that corners wait for one and do not each make their own.
    builder: Mutex<Builder>,
}

/// The one module that no other names.
fn only_top(verilog: &str) -> Result<String> {
    let lines = verilog.lines().filter(|line| !line.starts_with("`line"));
    let words: Vec<&str> = lines
        .flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .filter(|word| !word.is_empty())
        .collect();
    let after = |name: &str, keyword: bool| {
        words.windows(2).any(|pair| pair[1] == name && ["module", "endmodule"].contains(&pair[0]) == keyword)
    };
    let declared: Vec<&str> = words.windows(2).filter(|pair| pair[0] == "module").map(|pair| pair[1]).collect();
    match declared.iter().filter(|name| declared.len() == 1 || !after(name, false)).collect::<Vec<_>>()[..] {
        [top] => Ok((*top).into()),
        _ => refuse!("give --top, and one of these modules: {}", declared.join(", ")),
    }
}

impl HostDesign {
    pub fn new(sources: &Sources, top: Option<&str>, stimulus: &Stimulus) -> Result<Self> {
        let (verilog, names) = sources.preprocess()?;
        let top = top.map_or_else(|| only_top(&verilog), |top| Ok(top.into()))?;
        if !is_identifier(&top) {
            refuse!("`{top}` is not the name of a Verilog module");
        }
        let ports = ports::elaborate(&verilog, &top, &[]).map_err(|error| names.in_error(error))?;
        let driven = driven_inputs(&ports, stimulus)?;
        let (surroundings, builder) =
            (Arc::new(Surroundings::new(names, false)?), Mutex::new(Builder::open(Purpose::Hosting)?));
        Ok(Self { verilog, top, ports, driven, clock: stimulus.clock.1, surroundings, builder })
    }

    fn free_inputs(&self) -> Vec<&HdlPort> {
        let is_free = |port: &&HdlPort| {
            port.direction == Direction::Input && self.driven.iter().all(|(name, _)| *name != port.name)
        };
        self.ports.iter().filter(is_free).collect()
    }

    fn pads(&self) -> Vec<Pad<'_>> {
        pads(&self.ports, &self.free_inputs())
    }

    /// Bit n of its masks is the pin of `taps[n]`.
    fn harness(&self, taps: &[Tap]) -> String {
        let mut text = format!(
            "{}\n`line 1 \"comseg_harness.v\" 0\nmodule comseg_harness (input wire clock_i, input wire in_reset_i, input wire [63:0] high_i,
               input wire [63:0] driven_i, output wire [63:0] high_o, output wire [63:0] driven_o);\n",
            self.verilog
        );
        let (pads, net) = (self.pads(), |port: &HdlPort| format!("\\net_{} ", port.name));
        let is_answered = |port: &HdlPort| taps.iter().any(|tap| pads[tap.slot].input == Some(port));
        for port in &self.ports {
            let given = self.driven.iter().find(|(name, _)| *name == port.name).map(|(_, value)| value.as_str());
            let value = given.or((port.direction == Direction::Input && !is_answered(port)).then_some("0"));
            // I2C needs its pull-ups, and the data lines have theirs.
            let is_open_drain =
                port.width == 1 && ["scl", "sda"].iter().any(|name| port.name.to_lowercase().contains(name));
            let kind = if port.direction == Direction::Inout || (port.direction == Direction::Output && is_open_drain) {
                "tri1"
            } else {
                "wire"
            };
            _ = writeln!(
                text,
                "{kind} [{}:0] {}{};",
                port.width - 1,
                net(port),
                value.map_or(String::new(), |value| format!("= {value}"))
            );
        }
        for (bit, tap) in taps.iter().enumerate() {
            let (pad, of) = (&pads[tap.slot], |port: &HdlPort| {
                format!("{}[{}]", net(port), tap.place.min(port.width as usize - 1))
            });
            let high = if pad.has_level { of(pad.main) } else { "1'b0".into() };
            let driven = match pad.enable {
                Some((enable, is_active_high)) => format!("{}{}", if is_active_high { "" } else { "!" }, of(enable)),
                // Two-valued logic shows a drive only where it is low.
                None if pad.main.direction == Direction::Inout => format!("!{high}"),
                None => "1'b1".into(),
            };
            _ = writeln!(text, "assign high_o[{bit}] = {high}; assign driven_o[{bit}] = {driven};");
            if pad.main.direction == Direction::Inout {
                _ = writeln!(text, "assign {high} = driven_i[{bit}] ? high_i[{bit}] : 1'bz;");
            } else if let Some(input) = pad.input {
                _ = writeln!(text, "assign {} = driven_i[{bit}] ? high_i[{bit}] : {high} || !({driven});", of(input));
            }
        }
        let connections: Vec<String> =
            self.ports.iter().map(|port| format!(".\\{} ({})", port.name, net(port))).collect();
        let spare = taps.len();
        format!(
            "{text}assign high_o[63:{spare}] = 0; assign driven_o[63:{spare}] = 0;\n{} u_host ({});\nendmodule\n",
            self.top,
            connections.join(", ")
        )
    }

    /// With `is_watched` false it runs on whatever its pins do, as it would alone.
    pub fn simulation(&self, taps: &[Tap], is_watched: bool) -> Result<Box<dyn Simulation>> {
        let (verilog, builder) = (self.harness(taps), self.builder.lock().unwrap_or_else(PoisonError::into_inner));
        let path = builder.library(&verilog);
        let built = || builder.build(builder.generate(&verilog)?, &path).and_then(|()| HostLibrary::load(&path));
        let library =
            HostLibrary::load(&path).or_else(|_| built()).map_err(|error| self.surroundings.names.in_error(error))?;
        Ok(Box::new(library.power_on(&self.surroundings, self.clock, is_watched)?))
    }
}

fn driven_inputs(ports: &[HdlPort], Stimulus { clock, reset, ties }: &Stimulus) -> Result<Vec<(String, String)>> {
    let inputs = || ports.iter().filter(|port| port.direction == Direction::Input);
    let input = |name: &str| {
        inputs()
            .find(|port| port.name == name)
            .ok_or_else(|| Unusable::new(names::unknown("input", name, inputs().map(|port| &port.name))))
    };
    let is_clock = |port: &&HdlPort| {
        port.width == 1 && ["clk", "clock"].iter().any(|word| port.name.to_lowercase().contains(word))
    };
    let clock = match (&clock.0, &inputs().filter(is_clock).collect::<Vec<_>>()[..]) {
        (Some(name), _) => input(name)?,
        (None, [only]) => only,
        _ => refuse!("name the clock's input, as in --clock clk=50MHz"),
    };
    let mut driven = vec![(clock.name.clone(), "clock_i".to_owned())];
    for (number, (name, value)) in reset.iter().chain(ties).enumerate() {
        let port = input(name)?;
        if value.checked_shr(port.width).is_some_and(|rest| rest > 0) || driven.iter().any(|(given, _)| given == name) {
            refuse!("`{name}` has {} bits, and takes one value that fits them", port.width);
        }
        let is_reset = number == 0 && reset.is_some();
        driven.push((
            name.clone(),
            if is_reset { format!("{}in_reset_i", if *value == 0 { "!" } else { "" }) } else { format!("64'd{value}") },
        ));
    }
    Ok(driven)
}

impl Program for HostDesign {
    fn channels(&self) -> Vec<Channel> {
        self.pads().iter().enumerate().map(|(slot, pad)| pad.channel(slot)).collect()
    }

    fn start(&self, taps: &[Tap], _address: u8) -> Result<Box<dyn Simulation>> {
        self.simulation(taps, true)
    }

    /// Verilator ORs the drivers of a net, so a low from the board does not hide a high from the host. But I2C, with no
    /// more than two lines that are read, needs its pull-ups.
    fn may_be_data(&self, _taps: &[Tap]) -> u64 {
        let is_read = |pad: &&Pad<'_>| pad.main.direction == Direction::Inout || pad.input.is_some();
        if self.pads().iter().filter(is_read).map(|pad| pad.main.width).sum::<u32>() > 2 { u64::MAX } else { 0 }
    }

    fn yields_to_reads(&self, tap: Tap) -> bool {
        tap.role != Role::SDA && self.pads()[tap.slot].yields_to_reads()
    }

    fn notes(&self, taps: &[Tap]) -> Vec<String> {
        let pads = self.pads();
        let is_answered = |port: &&HdlPort| taps.iter().any(|tap| pads[tap.slot].input == Some(port));
        let low: Vec<&str> =
            self.free_inputs().into_iter().filter(|port| !is_answered(port)).map(|port| port.name.as_str()).collect();
        (!low.is_empty())
            .then(|| {
                format!(
                    "These inputs are tied low: {}. Give --reset or --tie for any that must not be.",
                    low.join(", ")
                )
            })
            .into_iter()
            .collect()
    }
}
