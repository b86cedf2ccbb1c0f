//! The user's choices, and whether they go together.

use super::rig::{HostTiming, Pace, Rig};
use crate::interface::{INTERFACES, InterfaceKind};
use comseg_input::Unusable;
use comseg_input::lines::Bus;
use comseg_model::{
    Booster, BusTiming, Chip, DriveSettings, Hertz, Millidegrees, Millivolts, Module, Ohms, Picoseconds, PinMap, Rom,
    SignedMillivolts, Variant, Waveform,
};
use std::fmt;
use std::ops::RangeInclusive;

/// Where the SPLC780D's datasheet draws its oscillator (section 7.1).
pub const RF_RANGE: RangeInclusive<Ohms> = Ohms(50_000)..=Ohms(360_000);
/// A fit to those curves: the frequency goes as the resistor to this power.
const RF_EXPONENT: f64 = -0.85;

/// A set-up that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetupError(pub(crate) String);

impl SetupError {
    #[doc(hidden)]
    pub fn new(message: String) -> Self {
        Self(message)
    }
}

impl fmt::Display for SetupError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for SetupError {}

impl From<SetupError> for Unusable {
    fn from(error: SetupError) -> Self {
        Self::new(error)
    }
}

/// What a vector, the flags or a driver's test have chosen. Whatever is not chosen is the module's usual.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    /// Else a 16x2.
    pub module: Option<&'static Module>,
    /// Else the module's own.
    pub chip: Option<&'static Chip>,
    /// Else the chip's typical.
    pub fosc: Option<Hertz>,
    /// The oscillator's resistor, in place of `fosc`.
    pub rf: Option<Ohms>,
    /// One of the chip's `fosc_corners`: the oscillator is that of a part which runs so fast with the typical resistor.
    pub corner: Option<Hertz>,
    /// The logic supply.
    pub vdd: Option<Millivolts>,
    /// The high level of the host's outputs. Without it, logic levels are not judged.
    pub host_vdd: Option<Millivolts>,
    /// VDD - V5. For a chip that makes its own, a supply from outside in place of that.
    pub vlcd: Option<Millivolts>,
    /// The contrast pin, in place of `vlcd`.
    pub v0: Option<SignedMillivolts>,
    /// Of the glass; else 25 °C.
    pub temperature: Option<Millidegrees>,
    /// Sets VLCD from VDD.
    pub booster: Option<Booster>,
    /// Else the chip's own.
    pub waveform: Option<Waveform>,
    /// Else the chip's own.
    pub rom: Option<Rom>,
    /// Else eight bits, or the serial bus of the backpack or of the chip.
    pub bus: Option<Bus>,
    /// Else the datasheet's times.
    pub pace: Option<Pace>,
    /// Else the least.
    pub host_timing: Option<HostTiming>,
    /// The backpack's chip.
    pub expander: Option<&'static InterfaceKind>,
    /// The backpack's A2 to A0.
    pub pads: Option<u8>,
    /// The backpack's wiring.
    pub pin_map: Option<PinMap>,
    /// The I2C address of a backlight's chip, else the module's own.
    pub backlight_address: Option<u8>,
    /// Else 100 kHz.
    pub i2c_speed: Option<Hertz>,
    /// The address that the host calls, else the backpack's.
    pub host_address: Option<u8>,
    /// The wiring that the host assumes, else the backpack's.
    pub host_pin_map: Option<PinMap>,
}

impl Choices {
    /// On an I2C bus, with the first interface that answers at this address and suits the other choices.
    pub fn at_address(self, address: u8) -> Result<Self, SetupError> {
        let mut candidates = InterfaceKind::on_i2c().filter(|(kind, _)| self.allows(kind));
        let mut ranges: Vec<_> = candidates.clone().map(|(_, target)| target.addresses.clone().into_inner()).collect();
        let Some((kind, target)) = candidates.find(|(kind, _)| kind.answers_at(address)) else {
            ranges.sort_unstable();
            ranges.dedup();
            let spelled = |(first, last): (u8, u8)| {
                if first == last { format!("{first:#04X}") } else { format!("{first:#04X} to {last:#04X}") }
            };
            let ranges: Vec<String> = ranges.into_iter().map(spelled).collect();
            return Err(SetupError(match (ranges.is_empty(), self.chip().has_serial_port) {
                (true, _) => self.check().err().unwrap_or("this expander is not on I2C, and has no address".into()),
                (_, true) => {
                    format!("the {} does not answer at {address:#04X}: use {}", self.chip(), ranges.join(" or "))
                }
                _ => format!("no backpack answers at {address:#04X}: use {}", ranges.join(" or ")),
            }));
        };
        let (expander, pads) = kind.is_expander().then_some((kind, address - target.addresses.start())).unzip();
        Ok(Self { bus: Some(Bus::I2c), expander, pads, ..self })
    }

    /// Whether the chip, the expander and the pin map leave this serial interface open.
    fn allows(&self, kind: &InterfaceKind) -> bool {
        let own = self.module().backpack.and_then(|own| InterfaceKind::at(own.address()));
        let suits_backpack = own.is_none_or(|own| own.pin_maps == kind.pin_maps);
        let suits_map = self.pin_map.is_none_or(|map| kind.pin_maps.contains(&map));
        match self.expander {
            _ if self.chip().has_serial_port => kind.is_own_port(),
            Some(chosen) => chosen == kind,
            None => kind.is_expander() && suits_backpack && suits_map,
        }
    }

    /// The serial interface, chosen or not. On the parallel bus it is not used.
    fn serial(&self) -> Option<&'static InterfaceKind> {
        let own = self.module().backpack.and_then(|own| InterfaceKind::at(own.address()));
        let bus = self.bus.filter(|bus| bus.is_serial());
        let suits = |kind: &&InterfaceKind| self.allows(kind) && bus.is_none_or(|bus| kind.bus == Some(bus));
        own.into_iter().chain(INTERFACES.iter().copied()).find(suits)
    }

    /// The module, chosen or not. A chip with its own port comes on a module of its own.
    pub fn module(&self) -> &'static Module {
        let chips_own =
            || Module::ALL.iter().find(|module| Some(module.chip) == self.chip && module.chip.has_serial_port);
        self.module.or_else(chips_own).or_else(|| Module::named("16x2")).expect("the default module is in the table")
    }

    /// The controller, chosen or not.
    pub fn chip(&self) -> &'static Chip {
        self.chip.unwrap_or(self.module().chip)
    }

    /// Whether the choices say which serial interface is fitted.
    pub fn names_interface(&self) -> bool {
        self.module().backpack.is_some()
            || self.chip().has_serial_port
            || self.expander.is_some()
            || self.pin_map.is_some()
    }

    /// The bus that the choices call for, if they call for any.
    pub fn demanded_bus(&self) -> Option<Bus> {
        self.bus.or_else(|| self.serial().filter(|_| self.names_interface())?.bus)
    }

    /// Makes the remaining choices, or tells why these do not go together.
    pub fn resolve(&self) -> Result<Rig, SetupError> {
        self.check().map_err(SetupError)?;
        let (module, chip, bus) = (self.module(), self.chip(), self.bus());
        let mut variant = Variant::of(chip);
        variant.waveform = self.waveform.unwrap_or(variant.waveform);
        variant.rom = self.rom.unwrap_or(variant.rom);
        let (fosc, vdd, serial) = (self.fosc(), self.vdd(), self.serial().expect("the check has found one"));
        let pads = self.pads.or(module.backpack.map(|own| own.pads));
        let address = serial
            .i2c
            .as_ref()
            .map_or(0, |target| pads.map_or(target.usual_address, |pads| target.addresses.start() + pads));
        let pin_map = self.pin_map.or(serial.pin_maps.first().copied()).unwrap_or(PinMap::Common);
        let rig = Rig {
            module,
            variant,
            fosc,
            fosc_after_reset: fosc,
            settings: None,
            makes_own_vlcd: chip.has_extension_table && self.vlcd.is_none(),
            bias: module.bias,
            vdd,
            host_vdd: self.host_vdd,
            rf: self.rf,
            vlcd: self.vlcd(),
            temperature: self.temperature.unwrap_or(Millidegrees::ROOM),
            booster: self.booster,
            bus,
            host_timing: self.host_timing.unwrap_or(HostTiming::Least),
            pace: self.pace.unwrap_or(Pace::Datasheet),
            serial,
            address,
            backlight_address: self.backlight_address.or(module.backlight_address).filter(|_| serial.is_own_port()),
            pin_map,
            i2c_speed: self.i2c_speed.unwrap_or(Hertz::khz(100)),
            host_address: self.host_address.unwrap_or(address),
            host_pin_map: self.host_pin_map.unwrap_or(pin_map),
            timing: if bus.is_serial() && serial.is_own_port() { BusTiming::UNLIMITED } else { chip.bus_timing(vdd) },
            clock: Picoseconds::ZERO,
            busy_times: Default::default(),
            typical_busy_times: Default::default(),
        };
        if rig.pace == Pace::Poll && !rig.can_read() {
            return Err(SetupError(
                "the busy flag cannot be read on this interface, so `pace` cannot be `poll`".into(),
            ));
        }
        Ok(rig.clocked_at(fosc, chip.typical_fosc()).with_settings(DriveSettings::AFTER_RESET))
    }

    /// The oscillator's frequency, chosen or not.
    pub fn fosc(&self) -> Hertz {
        let Some(rf) = self.rf else { return self.corner.or(self.fosc).unwrap_or(self.chip().typical_fosc()) };
        let ratio = f64::from(rf.0) / f64::from(self.chip().typical_rf(self.vdd()).0);
        Hertz((f64::from(self.corner.unwrap_or(Chip::TYPICAL_FOSC).0) * ratio.powf(RF_EXPONENT)).round() as u32)
    }

    pub(super) fn vdd(&self) -> Millivolts {
        self.vdd.unwrap_or(self.module().vdd)
    }

    pub(super) fn vlcd(&self) -> Millivolts {
        let from_v0 = self.v0.map(|v0| Millivolts(self.vdd().0.saturating_add_signed(v0.0.saturating_neg())));
        self.booster.map(|booster| booster.vlcd(self.vdd())).or(from_v0).or(self.vlcd).unwrap_or(self.module().vlcd)
    }

    fn bus(&self) -> Bus {
        let is_serial = self.module().backpack.is_some() || self.chip().has_serial_port || self.expander.is_some();
        self.bus.or(self.demanded_bus().filter(|_| is_serial)).unwrap_or(Bus::EightBit)
    }

    fn check(&self) -> Result<(), String> {
        self.check_conditions()?;
        self.check_interface()
    }

    fn check_conditions(&self) -> Result<(), String> {
        let (module, chip) = (self.module(), self.chip());
        let frequencies = Hertz::khz(1)..=Hertz::khz(10_000);
        let voltages = Millivolts(100)..=Millivolts(50_000);
        if !module.fits(chip) {
            Err(format!("the {chip} cannot drive a {module}, whose glass is made for the {}", module.chip))
        } else if [self.fosc, self.i2c_speed].iter().flatten().any(|hertz| !frequencies.contains(hertz)) {
            Err("a frequency must lie between 1 kHz and 10 MHz".into())
        } else if [self.vdd, self.vlcd, self.host_vdd].iter().flatten().any(|volts| !voltages.contains(volts)) {
            Err("a voltage must lie between 0.1 V and 50 V".into())
        } else if chip.has_extension_table && (self.rf.is_some() || self.v0.is_some() || self.booster.is_some()) {
            Err(format!(
                "the {chip} sets its oscillator, V0 and booster by instruction: leave out `rf`, `v0` and `booster`"
            ))
        } else if self.rf.is_some() && self.fosc.is_some() {
            Err("give `rf` or `fosc`, not both: the resistor sets the oscillator".into())
        } else if self.rf.is_some_and(|rf| !RF_RANGE.contains(&rf)) {
            Err(format!(
                "the oscillator is known only for `rf` from {} to {}; give `fosc`",
                RF_RANGE.start(),
                RF_RANGE.end()
            ))
        } else if self.v0.is_some() && (self.vlcd.is_some() || self.booster.is_some()) {
            Err("give only one of `v0`, `vlcd` and `booster`: VLCD is VDD - V0".into())
        } else if self.v0.is_some_and(|v0| !(-45_000..=i64::from(self.vdd().0)).contains(&v0.0.into())) {
            Err(format!("`v0` must lie between -45 V and VDD, which is {}", self.vdd()))
        } else if self.temperature.is_some_and(|temperature| !(-60.0..=150.0).contains(&temperature.celsius())) {
            Err("a temperature must lie between -60 °C and 150 °C".into())
        } else if self.booster.is_some() && !chip.has_booster {
            Err(format!("the {chip} has no booster"))
        } else if self.booster.is_some() && self.vlcd.is_some() {
            Err("give `booster` or `vlcd`, not both: the booster sets VLCD".into())
        } else {
            Ok(())
        }
    }

    fn check_interface(&self) -> Result<(), String> {
        let (module, chip, bus) = (self.module(), self.chip(), self.bus());
        let has_expander_keys =
            self.expander.is_some() || self.pads.is_some() || self.pin_map.or(self.host_pin_map).is_some();
        let has_i2c_keys =
            self.pads.or(self.host_address).or(self.backlight_address).is_some() || self.i2c_speed.is_some();
        let unknown_map = |kind: &InterfaceKind| {
            self.pin_map.into_iter().chain(self.host_pin_map).find(|map| !kind.pin_maps.contains(map))
        };
        if bus.is_serial() && module.controllers() > 1 {
            Err(format!("a backpack has one enable, and the {module} needs two"))
        } else if bus != Bus::I2c && module.backpack.is_some() {
            Err(format!("the {module} is behind a backpack, so its bus is i2c"))
        } else if chip.has_serial_port && (has_expander_keys || module.backpack.is_some()) {
            Err(format!("the {chip} has its own serial port, so it has no backpack, `pads` or pin map"))
        } else if bus.is_serial() && self.host_timing.is_some() {
            Err("behind a backpack, `i2c_speed` sets the timing and not `host_timing`".into())
        } else if (!bus.is_serial() && has_expander_keys) || (bus != Bus::I2c && has_i2c_keys) {
            Err("backpack settings need `bus: i2c`".into())
        } else if bus == Bus::Spi && chip.has_serial_port && !chip.has_spi_port {
            Err(format!("the {chip}'s three-wire port is not modelled; its bus is i2c"))
        } else if self.serial().is_none() {
            Err(match self.expander {
                Some(expander) => format!("the {} is not on {bus}", expander.part()),
                None => format!("no expander on {bus} has that pin map"),
            })
        } else if let Some((kind, map)) = self.serial().and_then(|kind| Some((kind, unknown_map(kind)?))) {
            let maps: Vec<String> = kind.pin_maps.iter().map(|map| format!("`{map}`")).collect();
            Err(format!("the {} has no pin map `{map}`: use {}", kind.part(), maps.join(" or ")))
        } else if self.backlight_address.is_some() && !chip.has_serial_port {
            Err("`backlight_address` is for a module whose controller has its own I2C port".into())
        } else if self.pads.is_some_and(|pads| pads > 7) {
            Err("`pads` is A2 to A0 as a number from 0 to 7".into())
        } else if self.host_address.max(self.backlight_address).is_some_and(|address| address > 0x7F) {
            Err("an I2C address has seven bits: leave out the read/write bit".into())
        } else {
            Ok(())
        }
    }
}
