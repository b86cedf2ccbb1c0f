//! `comseg host`.

use super::flags::{SimulatorFlags, SourceFlags, clock, setting};
use super::terminal::{Exit, Terminal};
use super::traffic::TrafficFlags;
use comseg_input::{Result, Unusable, limits, quantity, refuse};
use comseg_model::{Hertz, Picoseconds};
use comseg_session::host::{HostOptions, host};
use comseg_simulator::HostDesign;
use comseg_simulator::hdl::{Sources, Stimulus};
use comseg_simulator::host::Program;
use comseg_simulator::simavr::Firmware;
use std::path::PathBuf;

const ARDUINO_CLOCK: Hertz = Hertz::khz(16_000);

#[derive(clap::Args)]
pub(crate) struct HostArguments {
    /// Verilog or VHDL files or folders, or the ELF file of AVR firmware
    #[arg(value_name = "FILE", required_unless_present = "lists")]
    files: Vec<PathBuf>,
    /// How long to run it
    #[arg(long = "for", value_name = "TIME", default_value = "1s", value_parser = quantity::time)]
    duration: Picoseconds,
    /// From power-on until it runs [default: 65ms for an AVR, else 0s]
    #[arg(long, value_name = "TIME", value_parser = quantity::time)]
    boot: Option<Picoseconds>,
    /// Fail unless the screen ends as these rows
    #[arg(long, value_name = "ROW", num_args = 1..)]
    expect_screen: Option<Vec<String>>,
    /// The clock, as in clk=50MHz, once for each; or an AVR's frequency [default: 16MHz]
    #[arg(long, value_name = "[PORT=]FREQUENCY", value_parser = clock)]
    clock: Vec<(Option<String>, Hertz)>,
    /// The AVR, such as atmega328p [default: the one that the file names]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["top", "reset", "tie"])]
    mcu: Option<String>,
    /// The top module or entity [default: the one with a display's ports]
    #[arg(long, value_name = "NAME")]
    top: Option<String>,
    /// The reset, with its active level. It is held for 16 clocks [default: worked out]
    #[arg(long, value_name = "PORT=LEVEL", value_parser = |text: &str| setting(text, 1))]
    reset: Option<(String, u64)>,
    /// Hold an input at this value; the others are low
    #[arg(long, value_name = "PORT=VALUE", value_delimiter = ',', value_parser = |text: &str| setting(text, u64::MAX))]
    tie: Vec<(String, u64)>,
    #[command(flatten)]
    sources: SourceFlags,
    #[command(flatten)]
    simulator: SimulatorFlags,
    #[command(flatten)]
    traffic: TrafficFlags,
}

impl HostArguments {
    /// With the files that must not be written over.
    fn program(&self) -> Result<(Box<dyn Program>, Vec<PathBuf>)> {
        for file in &self.files {
            let is_kind = |kind: &&str| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(kind));
            if ["hex", "ino", "c", "cpp"].iter().any(is_kind) {
                let advice = "give the ELF file that the build makes; in the Arduino IDE, choose Sketch > Export Compiled Binary";
                return Err(Unusable::new(advice).within(file.display()));
            }
        }
        if let Some(elf) = self.files.iter().find(|file| Firmware::is_elf(file)) {
            if self.files.len() > 1
                || self.top.is_some()
                || self.reset.is_some()
                || !self.tie.is_empty()
                || self.simulator.are_given()
            {
                refuse!(
                    "firmware is one ELF file, and takes no --top, --reset or --tie, and no flag for an HDL simulator"
                );
            }
            let firmware =
                Firmware::open(elf, self.mcu.as_deref(), self.clock.last().map_or(ARDUINO_CLOCK, |clock| clock.1));
            return Ok((Box::new(firmware.map_err(|error| error.within(elf.display()))?), self.files.clone()));
        }
        if self.mcu.is_some() {
            refuse!("this is no ELF file, so it is taken as HDL, which takes no --mcu");
        }
        let parameters = self.simulator.parameters.clone();
        let sources = Sources { parameters, ..self.sources.with(&self.files, self.top.as_ref()) };
        let stimulus = Stimulus { clocks: self.clock.clone(), reset: self.reset.clone(), ties: self.tie.clone() };
        let design = HostDesign::new(&sources, &self.simulator.options(), &stimulus)?;
        let inputs = design.inputs();
        Ok((Box::new(design), inputs))
    }
}

pub(crate) fn execute(arguments: &HostArguments, out: &mut Terminal) -> Result<Exit> {
    if arguments.duration.max(arguments.boot.unwrap_or_default()) > limits::SIMULATED_TIME {
        return Err(limits::too_long());
    }
    let ((program, inputs), traffic) = (arguments.program()?, &arguments.traffic);
    let ((setup, sweep), name) = (traffic.setup(), inputs[0].display().to_string());
    traffic.run(&inputs, out, |wanted, observer| {
        let options = HostOptions {
            setup,
            sweep,
            policy: traffic.rules.policy(),
            map: traffic.map.clone(),
            address: traffic.address,
            duration: arguments.duration,
            boot: arguments.boot.unwrap_or(program.boot()),
            screen: arguments.expect_screen.clone(),
            wanted,
        };
        host(&name, &*program, &options, observer)
    })
}
