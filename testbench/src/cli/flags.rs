//! Groups of flags that several commands share. Values are spelled as in vectors.

use clap::{ArgGroup, Args, ValueEnum};
use comseg_board::interface::InterfaceKind;
use comseg_board::rules::{Policy, Rule};
use comseg_board::setup::{Bus, Choices, Sweep};
use comseg_input::{Result, names, refuse};
use comseg_model::{Chip, Hertz, Millidegrees, Millivolts, Module, Ohms, Rom, SignedMillivolts, Variant, Waveform};
use comseg_runner::play::Engine;
use comseg_runner::vector::Spelling;
use comseg_simulator::hdl::{Define, Project, Simulator, SimulatorOptions, Sources};
use comseg_simulator::verilator::{Design, Purpose};
use std::path::PathBuf;

#[derive(Clone, Copy)]
enum Chips {
    One(&'static Chip),
    All,
}

fn chips(text: &str) -> std::result::Result<Chips, String> {
    let name = names::find("chip", text, Chip::ALL.iter().map(|chip| chip.name).chain(["all"]))?;
    Ok(Chip::named(name).map_or(Chips::All, Chips::One))
}

#[derive(Args)]
#[command(next_help_heading = "Set-up")]
pub(crate) struct SetupFlags {
    /// The module, such as 16x2 or 20x4
    #[arg(long, value_name = "NAME", value_parser = <&'static Module>::parse)]
    module: Option<&'static Module>,
    /// The controller; `all` tries each that fits the module
    #[arg(long, value_name = "NAME", value_parser = chips)]
    chip: Option<Chips>,
    /// The oscillator, such as 270kHz
    #[arg(long, value_name = "FREQUENCY", value_parser = Hertz::parse)]
    fosc: Option<Hertz>,
    /// In place of --fosc, the oscillator's resistor, such as 91k
    #[arg(long, value_name = "OHMS", conflicts_with = "fosc", value_parser = Ohms::parse)]
    rf: Option<Ohms>,
    /// The logic supply, such as 3.3V
    #[arg(long, value_name = "VOLTS", value_parser = Millivolts::parse)]
    vdd: Option<Millivolts>,
    /// The high level of the host's outputs, to judge logic levels
    #[arg(long, value_name = "VOLTS", value_parser = Millivolts::parse)]
    host_vdd: Option<Millivolts>,
    /// VDD - V5
    #[arg(long, value_name = "VOLTS", value_parser = Millivolts::parse)]
    vlcd: Option<Millivolts>,
    /// In place of --vlcd, the voltage on the contrast pin, such as 0.5V
    #[arg(long, value_name = "VOLTS", conflicts_with = "vlcd", allow_hyphen_values = true, value_parser = SignedMillivolts::parse)]
    v0: Option<SignedMillivolts>,
    /// The temperature of the glass, such as -10C
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = Millidegrees::parse)]
    temperature: Option<Millidegrees>,
    /// The waveform type: a or b
    #[arg(long, value_name = "TYPE", value_parser = Waveform::parse)]
    waveform: Option<Waveform>,
    /// The character ROM: a00, a02, 0a, 0b or 0d
    #[arg(long, value_name = "NAME", value_parser = Rom::parse)]
    rom: Option<Rom>,
    /// How the host is wired: 8bit, 4bit, i2c or spi
    #[arg(long, value_name = "NAME", value_parser = Bus::parse)]
    bus: Option<Bus>,
    /// The backpack's chip: pcf8574, pcf8574a, mcp23008, mcp23017 or 74hc595
    #[arg(long, value_name = "NAME", value_parser = <&'static InterfaceKind>::parse)]
    expander: Option<&'static InterfaceKind>,
}

impl SetupFlags {
    pub(crate) fn swept(&self, corners: bool) -> (Choices, Sweep) {
        let Self { module, fosc, rf, vdd, vlcd, v0, temperature, waveform, rom, bus, host_vdd, expander, .. } = *self;
        let chip = if let Some(Chips::One(chip)) = self.chip { Some(chip) } else { None };
        let sweep = Sweep { corners, chips: matches!(self.chip, Some(Chips::All)) };
        (
            Choices {
                module,
                chip,
                fosc,
                rf,
                vdd,
                vlcd,
                v0,
                temperature,
                waveform,
                rom,
                bus,
                host_vdd,
                expander,
                ..Choices::default()
            },
            sweep,
        )
    }

    pub(crate) fn single(&self) -> Result<Choices> {
        let (setup, sweep) = self.swept(false);
        if sweep.is_wanted() {
            refuse!("`--chip all` is for run, replay and host; name one chip");
        }
        Ok(setup)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Rules")]
pub(crate) struct RuleFlags {
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Do not fail on this rule
    #[arg(long, value_name = "RULE", value_delimiter = ',', value_parser = Rule::parse)]
    allow: Vec<Rule>,
    /// Try 190, 270 and 350 kHz, each at 5 V and 3 V where the module allows
    #[arg(long)]
    pub(crate) corners: bool,
    /// Print each transfer: time, instruction and slack
    #[arg(long)]
    pub(crate) log: bool,
}

impl RuleFlags {
    pub(crate) fn policy(&self) -> Policy {
        Policy { strict: self.strict, allowed: self.allow.clone() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum EngineName {
    Model,
    Verilator,
    Lockstep,
}

/// Wherever HDL is given.
#[derive(Args)]
pub(crate) struct SourceFlags {
    /// A file that lists source files, with any +incdir+ and +define+
    #[arg(short = 'f', value_name = "LIST")]
    lists: Vec<PathBuf>,
    /// A folder to search for `include files
    #[arg(short = 'I', value_name = "DIR")]
    includes: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<Define>,
}

impl SourceFlags {
    pub(crate) fn with(&self, paths: &[PathBuf], top: Option<&String>) -> Sources {
        let Self { lists, includes, defines } = self;
        Sources {
            paths: paths.into(),
            lists: lists.clone(),
            includes: includes.clone(),
            defines: defines.clone(),
            top: top.cloned(),
            ..Sources::default()
        }
    }
}

#[derive(Args)]
pub(crate) struct SimulatorFlags {
    /// verilator, icarus or ghdl [default: ghdl for VHDL, else verilator]
    #[arg(long, value_name = "NAME", value_parser = |name: &str| names::find("simulator", name, Simulator::ALL))]
    simulator: Option<Simulator>,
    /// Set a parameter or a generic of the top
    #[arg(short = 'G', value_name = "NAME=VALUE")]
    pub(crate) parameters: Vec<Define>,
    /// Pass this on to the simulator's compiler
    #[arg(long = "simulator-flag", value_name = "FLAG", allow_hyphen_values = true)]
    simulator_flags: Vec<String>,
}

impl SimulatorFlags {
    pub(crate) fn options(&self) -> SimulatorOptions {
        SimulatorOptions { simulator: self.simulator, flags: self.simulator_flags.clone() }
    }

    pub(crate) fn are_given(&self) -> bool {
        self.simulator.is_some() || !self.parameters.is_empty() || !self.simulator_flags.is_empty()
    }
}

#[derive(Args)]
#[command(
    next_help_heading = "Back end",
    group = ArgGroup::new("verilog").multiple(true).args(["dut", "lists"]),
    group = ArgGroup::new("of_a_design").multiple(true).args(["lists", "includes", "defines"]).requires("top"),
)]
pub(crate) struct EngineFlags {
    /// model, verilator, or both in lockstep [default: model; verilator with --dut]
    #[arg(long, value_name = "NAME", ignore_case = true, hide_possible_values = true)]
    backend: Option<EngineName>,
    /// Your own controller's Verilog: files, or folders of .v and .sv files
    #[arg(long, value_name = "FILE", num_args = 1.., requires = "top")]
    dut: Vec<PathBuf>,
    /// Its top module
    #[arg(long, value_name = "NAME", requires = "verilog")]
    top: Option<String>,
    #[command(flatten)]
    sources: SourceFlags,
    /// Seeds the values that its registers and memories start from [default: 1]
    #[arg(long, value_name = "N")]
    start_seed: Option<u64>,
}

/// The chip and its mask options, as flags name them or else as they usually are.
pub(crate) fn variant_of(flags: &Choices) -> Variant {
    let mut variant = Variant::of(flags.chip.unwrap_or(flags.module().chip));
    (variant.waveform, variant.rom) = (flags.waveform.unwrap_or(variant.waveform), flags.rom.unwrap_or(variant.rom));
    variant
}

/// What a controller is, whatever glass it drives.
#[derive(Args)]
#[command(next_help_heading = "Set-up")]
pub(crate) struct VariantFlags {
    /// The controller [default: s6a0069]
    #[arg(long, value_name = "NAME", value_parser = <&'static Chip>::parse)]
    chip: Option<&'static Chip>,
    /// Its waveform type, a or b
    #[arg(long, value_name = "TYPE", value_parser = Waveform::parse)]
    waveform: Option<Waveform>,
    /// Its character ROM
    #[arg(long, value_name = "NAME", value_parser = Rom::parse)]
    rom: Option<Rom>,
}

impl VariantFlags {
    pub(crate) fn choices(&self) -> Choices {
        Choices { chip: self.chip, waveform: self.waveform, rom: self.rom, ..Choices::default() }
    }
}

impl EngineFlags {
    fn sources(&self) -> Sources {
        self.sources.with(&self.dut, self.top.as_ref())
    }

    /// The files that must not be written over.
    pub(crate) fn inputs(&self) -> Result<Vec<PathBuf>> {
        if self.top.is_some() { Ok(Project::open(&self.sources(), &|_| 0)?.inputs()) } else { Ok(Vec::new()) }
    }

    /// A design without parameters is taken to be the variant that `flags` name.
    pub(crate) fn engine(&self, flags: &Choices, purpose: Purpose) -> Result<Engine> {
        let design = || {
            let mut design = match &self.top {
                Some(top) => Design::from_sources(&self.sources(), top, variant_of(flags), purpose)?,
                None => Design::built_in(purpose)?,
            };
            design.start_seed = self.start_seed.unwrap_or(design.start_seed);
            Result::Ok(design)
        };
        Ok(match (self.backend, self.top.is_some() || purpose == Purpose::Coverage) {
            (Some(EngineName::Model), true) => refuse!("--dut and --coverage need --backend verilator or lockstep"),
            (Some(EngineName::Model) | None, false) => Engine::Model,
            (Some(EngineName::Lockstep), _) => Engine::Lockstep(design()?),
            _ => Engine::Verilator(design()?),
        })
    }

    /// The flags that choose this back end again.
    pub(crate) fn spelled(&self) -> String {
        let backend = self.backend.and_then(|backend| Some(backend.to_possible_value()?.get_name().to_owned()));
        let paths = |paths: &[PathBuf]| paths.iter().map(|path| path.display().to_string()).collect();
        let flags: [(&str, Vec<String>); 7] = [
            ("--backend", backend.into_iter().collect()),
            ("--dut", paths(&self.dut)),
            ("-f", paths(&self.sources.lists)),
            ("-I", paths(&self.sources.includes)),
            ("-D", self.sources.defines.iter().map(Define::to_string).collect()),
            ("--top", self.top.iter().cloned().collect()),
            ("--start-seed", self.start_seed.iter().map(u64::to_string).collect()),
        ];
        flags.iter().flat_map(|(flag, values)| values.iter().map(move |value| format!(" {flag} {value}"))).collect()
    }
}
