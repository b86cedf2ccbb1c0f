//! How a driver's test chooses its display.

use comseg_board::interface::InterfaceKind;
use comseg_board::setup::{Bus, Choices, Rig, SetupError};
use comseg_input::{names, quantity};
use comseg_model::{Chip, Hertz, Millidegrees, Millivolts, Module, Ohms, PinMap, Rom, SignedMillivolts};

/// A module and its circumstances. Whatever is not chosen is the module's usual.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    choices: Choices,
    /// Kept apart, since a later choice may change what answers there.
    address: Option<u8>,
}

impl Setup {
    /// A module by name, such as `16x2` or `dsp-1165`.
    pub fn new(module: &str) -> Result<Self, SetupError> {
        let module = Some(names::find("module", module, Module::ALL).map_err(SetupError::new)?);
        Ok(Self { choices: Choices { module, ..Choices::default() }, address: None })
    }

    pub(crate) fn resolve(&self) -> Result<Rig, SetupError> {
        let choices = self.choices.clone();
        if let Some(address) = self.address { choices.at_address(address)?.resolve() } else { choices.resolve() }
    }

    fn choosing(mut self, choose: impl FnOnce(&mut Choices)) -> Self {
        choose(&mut self.choices);
        self
    }

    /// With one key of a vector's set-up, spelled as there. `backpack` takes an address.
    pub fn with(self, key: &str, value: &str) -> Result<Self, SetupError> {
        const KEYS: [&str; 14] = [
            "chip",
            "fosc",
            "rf",
            "vdd",
            "v0",
            "temperature",
            "rom",
            "backpack",
            "pin_map",
            "i2c_speed",
            "expander",
            "bus",
            "host_vdd",
            "backlight_address",
        ];
        let address = || quantity::integer(value, 0xFF).map(|address| address as u8);
        let set = || {
            Ok(match names::find("key", key, KEYS)? {
                "chip" => self.chip(value),
                "fosc" => Ok(self.fosc(quantity::frequency(value)?)),
                "rf" => Ok(self.rf(quantity::resistance(value)?)),
                "vdd" => Ok(self.vdd(quantity::voltage(value)?)),
                "host_vdd" => Ok(self.host_vdd(quantity::voltage(value)?)),
                "v0" => Ok(self.v0(quantity::signed_voltage(value)?)),
                "temperature" => Ok(self.temperature(quantity::temperature(value)?)),
                "rom" => Ok(self.rom(*names::find("ROM", value, Rom::ALL)?)),
                "backpack" => self.at_address(address()?),
                "expander" => self.expander(value),
                "backlight_address" => {
                    let address = address()?;
                    Ok(self.choosing(|choices| choices.backlight_address = Some(address)))
                }
                "bus" => {
                    let bus = names::find("bus", value, Bus::ALL)?;
                    Ok(self.choosing(|choices| choices.bus = Some(bus)))
                }
                "pin_map" => {
                    let pin_map = *names::find("pin map", value, PinMap::ALL)?;
                    Ok(self.choosing(|choices| choices.pin_map = Some(pin_map)))
                }
                _ => Ok(self.i2c_speed(quantity::frequency(value)?)),
            })
        };
        set().map_err(SetupError::new)?
    }

    /// With another controller, such as `hd44780u`.
    pub fn chip(self, chip: &str) -> Result<Self, SetupError> {
        let chip = names::find("chip", chip, Chip::ALL).map_err(SetupError::new)?;
        Ok(self.choosing(|choices| choices.chip = Some(chip)))
    }

    /// Behind this expander, such as `mcp23008` or `74hc595`, with its usual wiring and address.
    pub fn expander(self, expander: &str) -> Result<Self, SetupError> {
        let expander = names::find("expander", expander, InterfaceKind::expanders()).map_err(SetupError::new)?;
        Ok(self.choosing(|choices| choices.expander = Some(expander)))
    }

    /// With a host whose high level is this, so that logic levels are judged.
    #[must_use]
    pub fn host_vdd(self, host_vdd: Millivolts) -> Self {
        self.choosing(|choices| choices.host_vdd = Some(host_vdd))
    }

    /// With another oscillator frequency than 270 kHz. Real parts range from 190 to 350 kHz.
    #[must_use]
    pub fn fosc(self, fosc: Hertz) -> Self {
        self.choosing(|choices| choices.fosc = Some(fosc))
    }

    /// With the oscillator that this resistor is estimated to give, in place of [`Setup::fosc`].
    #[must_use]
    pub fn rf(self, rf: Ohms) -> Self {
        self.choosing(|choices| choices.rf = Some(rf))
    }

    /// With this voltage on the contrast pin.
    #[must_use]
    pub fn v0(self, v0: SignedMillivolts) -> Self {
        self.choosing(|choices| choices.v0 = Some(v0))
    }

    /// With the glass at another temperature than 25 °C.
    #[must_use]
    pub fn temperature(self, temperature: Millidegrees) -> Self {
        self.choosing(|choices| choices.temperature = Some(temperature))
    }

    /// With another supply. Below 4.5 V the bus is slower.
    #[must_use]
    pub fn vdd(self, vdd: Millivolts) -> Self {
        self.choosing(|choices| choices.vdd = Some(vdd))
    }

    /// With another character ROM than the chip's own.
    #[must_use]
    pub fn rom(self, rom: Rom) -> Self {
        self.choosing(|choices| choices.rom = Some(rom))
    }

    /// With another SCL frequency than 100 kHz.
    #[must_use]
    pub fn i2c_speed(self, speed: Hertz) -> Self {
        self.choosing(|choices| choices.i2c_speed = Some(speed))
    }

    /// Behind the backpack that answers at this address: 0x20 to 0x27, or 0x38 to 0x3F.
    pub fn backpack(self, address: u8, pin_map: PinMap) -> Result<Self, SetupError> {
        self.choosing(|choices| choices.pin_map = Some(pin_map)).at_address(address)
    }

    fn at_address(self, address: u8) -> Result<Self, SetupError> {
        self.choices.clone().at_address(address)?;
        Ok(Self { address: Some(address), ..self })
    }
}

/// A module and then any keys, as in `20x4 chip=hd44780u backpack=0x27`.
impl std::str::FromStr for Setup {
    type Err = SetupError;

    fn from_str(text: &str) -> Result<Self, SetupError> {
        let mut words = text.split_whitespace();
        let module = Self::new(words.next().unwrap_or_default())?;
        words.try_fold(module, |setup, word| match word.split_once('=') {
            Some((key, value)) => setup.with(key, value),
            None => Err(SetupError::new(format!("`{}` is not KEY=VALUE", names::excerpt(word)))),
        })
    }
}
