//! A Verilog controller, ours or a user's, built on demand for each variant.

use super::binding::{Library, Surroundings, Verilated};
use super::build::{Builder, Purpose};
use super::coverage::Coverage;
use super::names::Names;
use super::ports;
use super::sources::declares_module;
use crate::controller::wiring::{ControllerWiring, edits};
use crate::controller::{ControllerRequest, Feature, Profile, parameters, pins, verilog};
use crate::hdl::ports::HdlPort;
use crate::hdl::{Project, Simulator};
use comseg_board::circuit::StartState;
use comseg_board::setup::{Choices, Rig};
use comseg_input::{Result, names, refuse};
use comseg_model::{Chip, Rom, VERILOG, Variant, Waveform};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const HARNESS: &str = include_str!("comseg_harness.v");
const HARNESS_NAME: &str = "`line 1 \"comseg_harness.v\" 0\n";
const DRIVER: &str = "extension_driver";

const SEGS_OF_A_DRIVER: u8 = 40;
/// Of any module.
const MOST_DRIVERS: u8 = 4;

type Parameters = Vec<(&'static str, String)>;

/// Worked out once for each key, while other keys go ahead.
#[derive(Clone)]
struct Memo<T>(Arc<Mutex<HashMap<Parameters, Arc<OnceLock<T>>>>>);

impl<T: Clone> Memo<T> {
    fn new() -> Self {
        Self(Arc::default())
    }

    fn get(&self, key: Parameters, work: impl FnOnce() -> T) -> T {
        let once = self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default().clone();
        once.get_or_init(work).clone()
    }

    fn values(&self) -> Vec<T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).values().filter_map(|once| once.get().cloned()).collect()
    }
}

/// Clones share their builds.
#[derive(Clone)]
pub struct Design {
    /// Preprocessed, so that it is all that a build depends on.
    verilog: String,
    top: String,
    /// What a user's design is taken to be by default. Ours has none.
    assumed: Option<Variant>,
    /// Parameters that the top module lacks, with the value that it is taken to have.
    fixed: Parameters,
    /// Other parameters, and flags for Verilator, as the user gives them.
    given: Vec<(String, String)>,
    flags: Vec<String>,
    /// Ours needs none.
    wiring: Option<Arc<ControllerWiring>>,
    pub profile: Profile,
    /// Whether the harness has extension drivers.
    has_drivers: bool,
    surroundings: Arc<Surroundings>,
    /// For the random values that its registers start from.
    pub start_seed: u64,
    builder: Arc<Builder>,
    elaborated: Memo<Result<Vec<HdlPort>>>,
    built: Memo<Result<Library>>,
}

impl Design {
    pub fn built_in(purpose: Purpose) -> Result<Self> {
        Self::altered(purpose, |_, text| text.into())
    }

    /// Ours, with each module's text passed through `alter`.
    pub fn altered(purpose: Purpose, alter: impl Fn(&str, &str) -> String) -> Result<Self> {
        let files = VERILOG.iter().map(|file| format!("rtl-model/verilog/{}.v", file.module).into()).collect();
        let texts = VERILOG.iter().map(|file| alter(file.module, file.text));
        let verilog = texts.enumerate().map(|(index, text)| format!("`line 1 \"dut{index}.v\" 0\n{text}")).collect();
        Self::new(verilog, "controller", Names { files, ..Names::default() }, Builder::open(purpose)?)
    }

    /// One without any Verilog, so it can only be asked about. A user's has no parameters.
    pub fn empty(assumed: Option<Variant>, purpose: Purpose) -> Result<Self> {
        let design = Self::new(String::new(), "empty", Names::default(), Builder::without_verilator(purpose)?)?;
        Ok(Self { assumed, fixed: assumed.map(parameters).unwrap_or_default(), ..design })
    }

    fn new(verilog: String, top: &str, names: Names, builder: Builder) -> Result<Self> {
        Ok(Self {
            verilog,
            top: top.into(),
            assumed: None,
            fixed: Vec::new(),
            given: Vec::new(),
            flags: Vec::new(),
            wiring: None,
            profile: Profile::whole_chip().clone(),
            has_drivers: true,
            surroundings: Arc::new(Surroundings::new(names, builder.purpose == Purpose::Coverage)?),
            start_seed: 1,
            builder: Arc::new(builder),
            elaborated: Memo::new(),
            built: Memo::new(),
        })
    }

    /// Where the top lacks a parameter, it is taken to be built as the request says.
    pub fn of_project(request: &ControllerRequest, project: &Project, purpose: Purpose) -> Result<Self> {
        let (top, assumed, flags) = (&project.top().name, request.variant, &request.options.flags);
        let (mut verilog, names) = project.preprocess(&edits(project, &request.stimulus, verilog::CLOCK), flags)?;
        if !declares_module(&verilog, DRIVER) {
            verilog += HARNESS_NAME;
            verilog.extend(VERILOG.iter().filter(|file| file.module == DRIVER).map(|file| file.text));
        }
        let mut design = Self::new(verilog, top, names, Builder::with_flags(purpose, flags)?)?;
        (design.assumed, design.given, design.flags) =
            (Some(assumed), project.sources.given_parameters(), flags.clone());
        design.fixed = parameters(assumed);
        design.fixed.retain(|(name, _)| design.given.iter().any(|(given, _)| given == name));
        // Verilator names the overrides that it could not place.
        if let Err(error) = design.ports(assumed)
            && let Some(complaint) = error.message.lines().find(|line| line.contains("from the command line"))
        {
            let is_named = |name: &str| complaint.split([' ', ',', '\'']).any(|word| word == name);
            design.fixed.extend(parameters(assumed).into_iter().filter(|(name, _)| is_named(name)));
        }
        let ports = ports::with_declared_order(design.ports(assumed)?, project);
        let (wiring, profile) = ControllerWiring::of(request, project, ports, Simulator::Verilator)?;
        (design.wiring, design.profile) = (Some(Arc::new(wiring)), profile);
        Ok(design)
    }

    /// The controller alone, for a checker that follows CLK1, CLK2 and D itself.
    pub fn without_drivers(&self) -> Self {
        Self { has_drivers: false, built: Memo::new(), ..self.clone() }
    }

    /// The same design with builds of its own, for another purpose.
    pub fn built_for(&self, purpose: Purpose) -> Result<Self> {
        let surroundings = Arc::new(Surroundings::new(self.surroundings.names.clone(), purpose == Purpose::Coverage)?);
        Ok(Self {
            surroundings,
            builder: Arc::new(Builder::with_flags(purpose, &self.flags)?),
            built: Memo::new(),
            ..self.clone()
        })
    }

    /// Each line of the preprocessed text, with the file and the line that it came from, if it is the design's own.
    pub fn lines(&self) -> Vec<(&str, Option<(PathBuf, usize)>)> {
        let mut next = None;
        let located = |line| {
            let place: Option<(PathBuf, usize)> = next.take();
            next = match str::strip_prefix(line, "`line ").and_then(|rest| rest.split_once(' ')) {
                Some((number, rest)) => {
                    rest.split('"').nth(1).and_then(|name| self.surroundings.names.path(name)).zip(number.parse().ok())
                }
                None => place.clone().map(|(file, number)| (file, number + 1)),
            };
            (line, place)
        };
        self.verilog.lines().map(located).collect()
    }

    /// With other text in place of one of [`Design::lines`], which are counted from 0. Its ports must stay as they are.
    pub fn with_line(&self, index: usize, text: &str) -> Self {
        let lines =
            self.verilog.lines().enumerate().flat_map(|(own, line)| [if own == index { text } else { line }, "\n"]);
        Self { verilog: lines.collect(), built: Memo::new(), ..self.clone() }
    }

    pub fn is_users(&self) -> bool {
        self.assumed.is_some()
    }

    fn settable(&self, variant: Variant) -> Parameters {
        parameters(variant).into_iter().filter(|parameter| !self.fixed.contains(parameter)).collect()
    }

    /// All that the top is given, with strings in their quotes.
    fn overrides(&self, variant: Variant) -> Vec<(String, String)> {
        let strings = self.settable(variant).into_iter().map(|(name, value)| (name.into(), format!("\"{value}\"")));
        strings.chain(self.given.iter().cloned()).collect()
    }

    fn ports(&self, variant: Variant) -> Result<Vec<HdlPort>> {
        let overrides = self.overrides(variant).into_iter().map(|(name, value)| format!("-G{name}={value}"));
        let flags = Vec::from_iter(self.flags.iter().cloned().chain(overrides));
        // Alone, the top has no harness to take a clock from.
        let elaborate = || ports::elaborate(&self.verilog.replace(verilog::CLOCK, "1'b0"), &self.top, &flags);
        self.elaborated
            .get(self.settable(variant), || elaborate().map_err(|error| self.surroundings.names.in_error(error)))
    }

    /// A parameter may change the ports, and another chip has other commons and segments.
    fn check_widths(&self, wiring: &ControllerWiring, variant: Variant) -> Result<()> {
        let ports = self.ports(variant)?;
        for pin in pins::all(variant.chip).iter().filter(|pin| pins::is_of_the_glass(&pin.name)) {
            let port = wiring.port(&pin.name).and_then(|joined| ports.iter().find(|port| port.name == joined.name));
            if let Some(HdlPort { name, width, .. }) = port.filter(|port| port.width != pin.width) {
                refuse!(
                    "module `{}` does not have the ports of a {}:\n  port `{name}` is a {width}-bit output; it must be a {}-bit output",
                    self.top,
                    variant.chip,
                    pin.width
                );
            }
        }
        Ok(())
    }

    pub fn cannot_be(&self, variant: Variant) -> Option<String> {
        let (wanted, top) = (parameters(variant), &self.top);
        if let Some((name, value)) = self.fixed.iter().find(|fixed| !wanted.contains(fixed)) {
            return Some(format!("`{top}` has no {name} parameter, and is taken to be `{value}`"));
        }
        // A CHIP parameter does not promise the chips that have their own serial port.
        if variant.chip.has_serial_port && self.assumed?.chip != variant.chip {
            return Some(format!("`{top}` is taken as the {} only if --chip names that", variant.chip));
        }
        // A design need not have every ROM, and may refuse the others as ours does a misspelt one.
        let mut with_own_rom = variant;
        with_own_rom.rom = self.assumed?.rom;
        let may_lack_rom = with_own_rom != variant && !self.builder.library(&self.whole(variant)).exists();
        (may_lack_rom && self.ports(variant).is_err() && self.ports(with_own_rom).is_ok())
            .then(|| format!("`{top}` does not elaborate with ROM `{}`", variant.rom))
    }

    pub fn confine(&self, mut flags: Choices) -> Choices {
        for (name, value) in &self.fixed {
            match *name {
                "CHIP" => flags.chip = Chip::named(value),
                "WAVEFORM" => flags.waveform = names::find(name, value, Waveform::ALL.iter().copied()).ok(),
                _ => flags.rom = names::find(name, value, Rom::ALL.iter().copied()).ok(),
            }
        }
        if flags.chip.is_some() && flags.resolve().is_ok_and(|rig| self.cannot_be(rig.variant).is_some()) {
            flags.rom = self.assumed.map(|assumed| assumed.rom);
        }
        flags
    }

    pub fn instance(&self, rig: &Rig, start: StartState) -> Result<Verilated> {
        let segs = (rig.chip().segs.into(), rig.pin_counts().1);
        Verilated::power_on(self.build(rig.variant)?, &self.surroundings, segs, start, &self.profile)
    }

    /// Of the instances that have ended since the last call, if it was built for that.
    pub fn coverage(&self) -> Option<Coverage> {
        let mut coverage = self.counts_coverage().then(Coverage::default)?;
        self.built
            .values()
            .into_iter()
            .flatten()
            .for_each(|library| library.collect_coverage(&self.surroundings, &mut coverage));
        Some(coverage)
    }

    pub fn counts_coverage(&self) -> bool {
        self.surroundings.counts_coverage
    }

    /// The C++ that Verilator makes of a variant.
    pub fn generated_code(&self, variant: Variant) -> Result<String> {
        Ok(self.builder.generate(&self.whole(variant))?.code)
    }

    /// Builds a variant, unless Verilator makes `code` of it. Tells whether it built.
    pub fn build_unless_it_is(&self, variant: Variant, code: &str) -> Result<bool> {
        let verilog = self.whole(variant);
        let generated = self.builder.generate(&verilog)?;
        let differs = generated.code != code;
        if differs { self.builder.build(generated, &self.builder.library(&verilog)).map(|()| true) } else { Ok(false) }
    }

    pub fn build(&self, variant: Variant) -> Result<Library> {
        self.built.get(parameters(variant), || {
            if let Some(reason) = self.cannot_be(variant) {
                refuse!("{reason}");
            }
            let library = self.load_or_build(variant).map_err(|error| self.surroundings.names.in_error(error))?;
            library.check_data_files(&self.surroundings).map(|()| library)
        })
    }

    /// The design inside the harness.
    fn whole(&self, variant: Variant) -> String {
        // No module gives a chip with all its segments a driver, so one is enough there.
        let drivers =
            match (self.has_drivers && !self.profile.lacks(Feature::Glass), variant.chip.segs > SEGS_OF_A_DRIVER) {
                (false, _) => 0,
                (true, true) => 1,
                (true, false) => MOST_DRIVERS,
            };
        let defines = [
            ("CONTROLLER", verilog::instance(&self.top, &self.overrides(variant), self.wiring.as_deref())),
            ("COMS", variant.chip.coms.to_string()),
            ("SEGS", variant.chip.segs.to_string()),
            ("DRIVERS", drivers.to_string()),
        ];
        let defines: String = defines.iter().map(|(name, value)| format!("`define COMSEG_{name} {value}\n")).collect();
        format!("{}\n{defines}{HARNESS_NAME}{HARNESS}", self.verilog)
    }

    fn load_or_build(&self, variant: Variant) -> Result<Library> {
        let verilog = self.whole(variant);
        let path = self.builder.library(&verilog);
        Library::load(&path).or_else(|_| {
            if let Some(wiring) = &self.wiring {
                self.check_widths(wiring, variant)?;
            }
            self.builder.build(self.builder.generate(&verilog)?, &path)?;
            Library::load(&path)
        })
    }
}
