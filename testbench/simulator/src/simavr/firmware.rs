//! Firmware on an AVR, in simavr.
//!
//! simavr is under the GPL, so comseg never links it. A small helper is compiled against it on first use, and runs as a
//! process of its own.

use crate::cache::Cache;
use crate::cleanup::Process;
use crate::host::{HostEvent, HostLevels, Program, Simulation, Stop};
use crate::tool::Tool;
use comseg_capture::{Channel, Mapping, Request, Role, Tap};
use comseg_input::lines::Bus;
use comseg_input::{Result, Unusable, refuse};
use comseg_model::{Hertz, Picoseconds};
use std::fs;
use std::io::{BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdout, Command, Stdio};

const SOURCES: [(&str, &str); 3] =
    [("helper.c", include_str!("helper.c")), ("twi.c", include_str!("twi.c")), ("helper.h", include_str!("helper.h"))];
const COMPILE: &[&str] = &[
    "-O2",
    "-isystem",
    "/usr/include/simavr",
    "-isystem",
    "/usr/local/include/simavr",
    "helper.c",
    "twi.c",
    "-o",
    "helper",
    "-lsimavr",
];
static COMPILER: Tool = Tool::new("cc", "libsimavr-dev gcc");
const PORTS: &str = "ABCDEFGHJKL";
/// The slots of whole ports follow those of single pins.
const FIRST_PORT_SLOT: usize = 100;

/// Parts with the same pins: the starts of their names after `atmega`, their ports, and their SCL and SDA.
struct Family(&'static [&'static str], &'static str, [&'static str; 2]);

const UNO: Family = Family(&["328", "168", "88", "48"], "BCD", ["PC5", "PC4"]);
const FAMILIES: [Family; 4] = [
    UNO,
    Family(&["2560", "1280", "32u4", "128rf"], PORTS, ["PD0", "PD1"]),
    Family(&["1284", "644", "324", "164", "32", "16"], "ABCD", ["PC0", "PC1"]),
    Family(&["8"], "BCD", ["PC5", "PC4"]),
];

pub struct Firmware {
    elf: PathBuf,
    mcu: String,
    clock: Hertz,
    helper: PathBuf,
    /// It may be what holds the helper.
    _cache: Cache,
}

/// avr-gcc notes the part in the file.
fn part_named_in(elf: &[u8]) -> Option<String> {
    let start = elf.windows(7).position(|bytes| bytes == b"\0atmega" || bytes == b"\0attiny")? + 1;
    Some(elf[start..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).map(|&byte| char::from(byte)).collect())
}

impl Firmware {
    pub fn is_elf(path: &Path) -> bool {
        let mut magic = [0; 4];
        fs::File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok() && magic == *b"\x7FELF"
    }

    pub fn open(path: &Path, mcu: Option<&str>, clock: Hertz) -> Result<Self> {
        const MACHINE_AVR: [u8; 2] = [83, 0];
        let elf = fs::read(path)?;
        if elf.get(18..20) != Some(&MACHINE_AVR) {
            refuse!("this ELF file is not for an AVR");
        }
        let Some(mcu) = mcu.map(str::to_lowercase).or_else(|| part_named_in(&elf)) else {
            refuse!("the file does not name its part: give one, as in --mcu atmega328p");
        };
        let cache = Cache::open(COMPILE)?;
        let helper = cache.built(&SOURCES.map(|(_, text)| text).concat(), "helper", |folder| {
            SOURCES.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))?;
            COMPILER.run(COMPILE, folder).map(drop).map_err(|error| {
                let install = COMPILER.how_to_install();
                Unusable::new(format_args!("AVR firmware needs simavr and a C compiler; {install}\n{error}"))
            })
        })?;
        Ok(Self { elf: std::path::absolute(path)?, mcu, clock, helper, _cache: cache })
    }

    fn family(&self) -> Option<&'static Family> {
        let number = self.mcu.strip_prefix("atmega")?;
        let is_it = |start: &&str| {
            number.strip_prefix(start).is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        FAMILIES.iter().find(|family| family.0.iter().any(is_it))
    }

    /// The helper, with all its arguments but the pins.
    pub fn command(&self, mode: &str) -> Command {
        let mut command = Command::new(&self.helper);
        command.arg(&self.elf).args([&self.mcu, &self.clock.0.to_string(), mode]);
        command
    }
}

fn pin_name(tap: &Tap) -> String {
    let pin = tap.slot.checked_sub(FIRST_PORT_SLOT).map_or(tap.slot, |port| port * 8 + tap.place);
    format!("P{}{}", &PORTS[pin / 8..][..1], pin % 8)
}

impl Program for Firmware {
    fn channels(&self) -> Vec<Channel> {
        let ports =
            || PORTS.char_indices().filter(|&(_, port)| self.family().is_none_or(|family| family.1.contains(port)));
        let pins = ports().flat_map(|(number, port)| {
            (0..8).map(move |bit| Channel::scalar(&format!("P{port}{bit}"), number * 8 + bit))
        });
        let whole = |(number, port)| Channel {
            range: Some((7, 0)),
            is_alias: true,
            ..Channel::scalar(&format!("PORT{port}"), FIRST_PORT_SLOT + number)
        };
        pins.chain(ports().map(whole)).collect()
    }

    fn requests(&self, map: &[Request]) -> Result<Vec<Request>> {
        let by_port = |request: &Request| {
            let name = request.channel().to_uppercase();
            let analogue =
                name.strip_prefix('A').and_then(|number| Some(number.parse::<u8>().ok()?.saturating_add(14)));
            let pin = match analogue.or_else(|| name.trim_start_matches('D').parse().ok()) {
                None => return Ok(request.clone()),
                Some(_) if self.family().is_none_or(|family| family.2 != UNO.2) => {
                    refuse!("pin numbers are the Uno's; on the {}, name pins by port, as in PB0", self.mcu)
                }
                Some(number @ 0..8) => format!("PD{number}"),
                Some(number @ 8..14) => format!("PB{}", number - 8),
                Some(number @ 14..20) => format!("PC{}", number - 14),
                Some(_) => refuse!("an Uno has the pins 0 to 13 and A0 to A5, and no `{name}`"),
            };
            Ok(request.with_channel(pin))
        };
        map.iter().map(by_port).collect()
    }

    fn i2c_pins(&self) -> Option<Mapping> {
        let names: Vec<(Role, String)> =
            [Role::SCL, Role::SDA].into_iter().zip(self.family()?.2.map(str::to_owned)).collect();
        let slot =
            |name: &String| self.channels().iter().find(|channel| channel.name == *name).map(|channel| channel.slot);
        let taps = names
            .iter()
            .map(|(role, name)| Some(Tap { slot: slot(name)?, place: 0, role: *role }))
            .collect::<Option<_>>()?;
        Some(Mapping { bus: Bus::I2c, taps, names })
    }

    /// Firmware may check that SCL and SDA have their pull-ups.
    fn may_be_data(&self, taps: &[Tap]) -> u64 {
        let is_i2c = |tap: &Tap| self.family().is_some_and(|family| family.2.contains(&pin_name(tap).as_str()));
        taps.iter().enumerate().fold(0, |pins, (bit, tap)| pins | u64::from(!is_i2c(tap)) << bit)
    }

    /// The start-up delay that the factory's fuses choose, and an Uno's (ATmega328P datasheet, "Clock Sources").
    fn boot(&self) -> Picoseconds {
        Picoseconds::ms(65)
    }

    fn tells_looks(&self) -> bool {
        true
    }

    fn start(&self, taps: &[Tap], address: u8) -> Result<Box<dyn Simulation>> {
        let part = |role: Role| match role {
            Role::SCL => 'c',
            Role::SDA => 's',
            role if role.is_data() || Role::all().all(|line| line != role) => 'd',
            _ => 'o',
        };
        let mut command = self.command(&format!("at{address}"));
        command.args(taps.iter().map(|tap| format!("{}{}", pin_name(tap), part(tap.role))));
        let mut helper = Process::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()))?;
        let events = BufReader::with_capacity(64 << 10, helper.child.stdout.take().expect("it is piped"));
        Ok(Box::new(Running { helper, events, mcu: self.mcu.clone(), clock: self.clock, at: None, is_looking: false }))
    }
}

struct Running {
    helper: Process,
    events: BufReader<ChildStdout>,
    mcu: String,
    clock: Hertz,
    /// Of the last event.
    at: Option<Picoseconds>,
    is_looking: bool,
}

impl Simulation for Running {
    /// The events are those of helper.h.
    fn run(&mut self, _until: Picoseconds, answer: HostLevels) -> Result<HostEvent> {
        if let Some(input) = self.helper.child.stdin.as_mut().filter(|_| std::mem::take(&mut self.is_looking)) {
            // If it has gone, the read below tells.
            _ = input.write_all([answer.high, answer.driven].map(u64::to_ne_bytes).as_flattened());
        }
        let mut words = [[0; 8]; 5];
        if self.events.read_exact(words.as_flattened_mut()).is_err() {
            let Some(at) = self.at else { refuse!("simavr cannot load this file") };
            let stop = Stop::Halted(format!("the firmware crashed simavr ({})", self.helper.child.wait()?));
            return Ok(HostEvent { at, pins: HostLevels::default(), stop });
        }
        let [kind, cycle, high, driven, value] = words.map(u64::from_ne_bytes);
        let stop = match kind {
            0 => Stop::Changed,
            1 => Stop::Looks,
            2 => Stop::Waited,
            3 => Stop::Printed(value as u8),
            4 => Stop::UsesI2c,
            5 => Stop::Finished,
            6 => Stop::Halted(format!(
                "the firmware crashed at address {value:#06X}: it ran out of its program, or reached outside its memory"
            )),
            7 => refuse!("simavr has no `{}`; give another part with --mcu", self.mcu),
            _ => refuse!("the firmware is empty, or too large for the {}", self.mcu),
        };
        let at = *self
            .at
            .insert(Picoseconds((u128::from(cycle) * 1_000_000_000_000 / u128::from(self.clock.0.max(1))) as u64));
        self.is_looking = matches!(stop, Stop::Looks);
        Ok(HostEvent { at, pins: HostLevels { high, driven }, stop })
    }
}
