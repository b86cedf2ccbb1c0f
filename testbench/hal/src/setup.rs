//! How a driver's test chooses its display.

use comseg_board::setup::{Choices, SetupError};
use comseg_input::{names, quantity};
use comseg_model::{Chip, Hertz, Millidegrees, Millivolts, Module, Ohms, PinMap, Rom, SignedMillivolts};

/// A module and its circumstances. Whatever is not chosen is the module's usual.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup(pub(crate) Choices);

impl Setup {
    /// A module by name, such as `16x2` or `dsp-1165`.
    pub fn new(module: &str) -> Result<Self, SetupError> {
        Ok(Self(Choices {
            module: Some(names::find("module", module, Module::ALL).map_err(SetupError::new)?),
            ..Choices::default()
        }))
    }

    /// With one key of a vector's set-up, spelled as there. `backpack` takes an address.
    pub fn with(self, key: &str, value: &str) -> Result<Self, SetupError> {
        const KEYS: [&str; 10] =
            ["chip", "fosc", "rf", "vdd", "v0", "temperature", "rom", "backpack", "pin_map", "i2c_speed"];
        let pin_map = self.0.pin_map.unwrap_or(PinMap::Common);
        let set = || {
            Ok(match names::find("key", key, KEYS)? {
                "chip" => self.chip(value),
                "fosc" => Ok(self.fosc(quantity::frequency(value)?)),
                "rf" => Ok(self.rf(quantity::resistance(value)?)),
                "vdd" => Ok(self.vdd(quantity::voltage(value)?)),
                "v0" => Ok(self.v0(quantity::signed_voltage(value)?)),
                "temperature" => Ok(self.temperature(quantity::temperature(value)?)),
                "rom" => Ok(self.rom(*names::find("ROM", value, Rom::ALL)?)),
                "backpack" => self.backpack(quantity::integer(value, 0xFF)? as u8, pin_map),
                "pin_map" => {
                    Ok(Self(Choices { pin_map: Some(*names::find("pin map", value, PinMap::ALL)?), ..self.0 }))
                }
                _ => Ok(self.i2c_speed(quantity::frequency(value)?)),
            })
        };
        set().map_err(SetupError::new)?
    }

    /// With another controller, such as `hd44780u`.
    pub fn chip(self, chip: &str) -> Result<Self, SetupError> {
        Ok(Self(Choices { chip: Some(names::find("chip", chip, Chip::ALL).map_err(SetupError::new)?), ..self.0 }))
    }

    /// With another oscillator frequency than 270 kHz. Real parts range from 190 to 350 kHz.
    #[must_use]
    pub fn fosc(self, fosc: Hertz) -> Self {
        Self(Choices { fosc: Some(fosc), ..self.0 })
    }

    /// With the oscillator that this resistor is estimated to give, in place of [`Setup::fosc`].
    #[must_use]
    pub fn rf(self, rf: Ohms) -> Self {
        Self(Choices { rf: Some(rf), ..self.0 })
    }

    /// With this voltage on the contrast pin.
    #[must_use]
    pub fn v0(self, v0: SignedMillivolts) -> Self {
        Self(Choices { v0: Some(v0), ..self.0 })
    }

    /// With the glass at another temperature than 25 °C.
    #[must_use]
    pub fn temperature(self, temperature: Millidegrees) -> Self {
        Self(Choices { temperature: Some(temperature), ..self.0 })
    }

    /// With another supply. Below 4.5 V the bus is slower.
    #[must_use]
    pub fn vdd(self, vdd: Millivolts) -> Self {
        Self(Choices { vdd: Some(vdd), ..self.0 })
    }

    /// With another character ROM than the chip's own.
    #[must_use]
    pub fn rom(self, rom: Rom) -> Self {
        Self(Choices { rom: Some(rom), ..self.0 })
    }

    /// With another SCL frequency than 100 kHz.
    #[must_use]
    pub fn i2c_speed(self, speed: Hertz) -> Self {
        Self(Choices { i2c_speed: Some(speed), ..self.0 })
    }

    /// Behind the backpack that answers at this address: 0x20 to 0x27, or 0x38 to 0x3F.
    pub fn backpack(self, address: u8, pin_map: PinMap) -> Result<Self, SetupError> {
        self.0.backpack(address, pin_map).map(Self)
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
