//! The user's choices, and whether they go together.

use super::rig::{HostTiming, Pace, Rig};
use crate::interface::InterfaceKind;
use comseg_input::Unusable;
use comseg_input::lines::Bus;
use comseg_model::{
    Booster, Chip, Hertz, Instruction, Millidegrees, Millivolts, Module, Ohms, PinMap, Rom, SignedMillivolts, Variant,
    Waveform,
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
    /// Else 270 kHz.
    pub fosc: Option<Hertz>,
    /// The oscillator's resistor, in place of `fosc`.
    pub rf: Option<Ohms>,
    /// One of [`Chip::FOSC_CORNERS`]: the oscillator is that of a part which runs so fast with the typical resistor.
    pub corner: Option<Hertz>,
    /// The logic supply.
    pub vdd: Option<Millivolts>,
    /// VDD - V5.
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
    /// Else eight bits, or I2C where the module has a backpack.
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
    /// Else 100 kHz.
    pub i2c_speed: Option<Hertz>,
    /// The address that the host calls, else the backpack's.
    pub host_address: Option<u8>,
    /// The wiring that the host assumes, else the backpack's.
    pub host_pin_map: Option<PinMap>,
}

impl Choices {
    /// Behind the backpack that answers at this address.
    pub fn backpack(self, address: u8, pin_map: PinMap) -> Result<Self, SetupError> {
        let fits = |kind: &InterfaceKind| self.expander.is_none_or(|chosen| chosen == kind);
        let mut candidates = InterfaceKind::on_i2c().filter(|(kind, _)| fits(kind));
        let ranges = candidates.clone().map(|(_, target)| target.addresses.clone().into_inner());
        let Some((kind, target)) = candidates.find(|(kind, _)| kind.answers_at(address)) else {
            let ranges: Vec<String> = ranges.map(|(first, last)| format!("{first:#04X} to {last:#04X}")).collect();
            return Err(SetupError(format!("no backpack answers at {address:#04X}: use {}", ranges.join(" or "))));
        };
        let pads = Some(address - target.addresses.start());
        Ok(Self { bus: Some(Bus::I2c), expander: Some(kind), pads, pin_map: Some(pin_map), ..self })
    }

    /// The backpack's chip and address, chosen or not. A pad that is not chosen is open, and so reads 1.
    fn expander_and_address(&self) -> (&'static InterfaceKind, u8) {
        let own = self.module().backpack;
        let wanted = self.expander.or(own.and_then(|own| InterfaceKind::at(own.address())));
        let (kind, target) = InterfaceKind::on_i2c()
            .find(|&(kind, _)| wanted.is_none_or(|wanted| wanted == kind))
            .expect("an expander is on I2C");
        let pads = self.pads.or(own.map(|own| own.pads));
        (kind, pads.map_or(*target.addresses.end(), |pads| target.addresses.start() + pads))
    }

    /// The module, chosen or not.
    pub fn module(&self) -> &'static Module {
        self.module.unwrap_or_else(|| Module::named("16x2").expect("the default module is in the table"))
    }

    /// Makes the remaining choices, or tells why these do not go together.
    pub fn resolve(&self) -> Result<Rig, SetupError> {
        self.check().map_err(SetupError)?;
        let module = self.module();
        let chip = self.chip.unwrap_or(module.chip);
        let mut variant = Variant::of(chip);
        variant.waveform = self.waveform.unwrap_or(variant.waveform);
        variant.rom = self.rom.unwrap_or(variant.rom);
        let (fosc, vdd) = (self.fosc(), self.vdd());
        let (expander, address) = self.expander_and_address();
        let pin_map = self.pin_map.or(module.backpack.map(|own| own.pin_map)).unwrap_or(PinMap::Common);
        let costs = [Instruction::Clear, Instruction::ReadData, Instruction::Shift { display: true, right: true }]
            .map(|instruction| chip.cost(instruction));
        Ok(Rig {
            module,
            variant,
            fosc,
            vdd,
            rf: self.rf,
            vlcd: self.vlcd(),
            temperature: self.temperature.unwrap_or(Millidegrees::ROOM),
            booster: self.booster,
            bus: self.bus(),
            host_timing: self.host_timing.unwrap_or(HostTiming::Least),
            pace: self.pace.unwrap_or(Pace::Datasheet),
            expander,
            address,
            pin_map,
            i2c_speed: self.i2c_speed.unwrap_or(Hertz::khz(100)),
            host_address: self.host_address.unwrap_or(address),
            host_pin_map: self.host_pin_map.unwrap_or(pin_map),
            timing: chip.bus_timing(vdd),
            clock: fosc.period(),
            busy_times: costs.map(|cost| cost.at(fosc)),
            typical_busy_times: costs.map(|cost| cost.at(Chip::TYPICAL_FOSC)),
        })
    }

    /// The oscillator's frequency, chosen or not.
    pub fn fosc(&self) -> Hertz {
        let Some(rf) = self.rf else { return self.corner.or(self.fosc).unwrap_or(Chip::TYPICAL_FOSC) };
        let ratio = f64::from(rf.0) / f64::from(self.chip.unwrap_or(self.module().chip).typical_rf(self.vdd()).0);
        Hertz((f64::from(self.corner.unwrap_or(Chip::TYPICAL_FOSC).0) * ratio.powf(RF_EXPONENT)).round() as u32)
    }

    fn vdd(&self) -> Millivolts {
        self.vdd.unwrap_or(self.module().vdd)
    }

    pub(super) fn vlcd(&self) -> Millivolts {
        let from_v0 = self.v0.map(|v0| Millivolts(self.vdd().0.saturating_add_signed(v0.0.saturating_neg())));
        self.booster.map(|booster| booster.vlcd(self.vdd())).or(from_v0).or(self.vlcd).unwrap_or(self.module().vlcd)
    }

    fn bus(&self) -> Bus {
        self.bus.unwrap_or(if self.module().backpack.is_some() { Bus::I2c } else { Bus::EightBit })
    }

    fn check(&self) -> Result<(), String> {
        let module = self.module();
        let chip = self.chip.unwrap_or(module.chip);
        let is_i2c = self.bus() == Bus::I2c;
        let has_backpack_keys = self.expander.is_some()
            || self.pads.or(self.host_address).is_some()
            || self.pin_map.or(self.host_pin_map).is_some()
            || self.i2c_speed.is_some();
        let frequencies = Hertz::khz(1)..=Hertz::khz(10_000);
        let voltages = Millivolts(100)..=Millivolts(50_000);
        if !module.fits(chip) {
            Err(format!("the {chip} cannot drive a {module}, whose glass is made for the {}", module.chip))
        } else if [self.fosc, self.i2c_speed].iter().flatten().any(|hertz| !frequencies.contains(hertz)) {
            Err("a frequency must lie between 1 kHz and 10 MHz".into())
        } else if [self.vdd, self.vlcd].iter().flatten().any(|volts| !voltages.contains(volts)) {
            Err("a voltage must lie between 0.1 V and 50 V".into())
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
        } else if is_i2c && module.controllers() > 1 {
            Err(format!("a backpack has one enable, and the {module} needs two"))
        } else if !is_i2c && module.backpack.is_some() {
            Err(format!("the {module} is behind a backpack, so its bus is i2c"))
        } else if is_i2c && self.host_timing.is_some() {
            Err("behind a backpack, `i2c_speed` sets the timing and not `host_timing`".into())
        } else if !is_i2c && has_backpack_keys {
            Err("backpack settings need `bus: i2c`".into())
        } else if self.pads.is_some_and(|pads| pads > 7) {
            Err("`pads` is A2 to A0 as a number from 0 to 7".into())
        } else if self.host_address.is_some_and(|address| address > 0x7F) {
            Err("an I2C address has seven bits: leave out the read/write bit".into())
        } else {
            Ok(())
        }
    }
}
