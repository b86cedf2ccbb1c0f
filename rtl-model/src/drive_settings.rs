//! What the ST7032 sets by instruction and the older chips leave to the board: bias, frame rate and V0.

use crate::bias::Bias;
use crate::instruction::Instruction;
use crate::units::{Hertz, Millivolts};
use core::ops::RangeInclusive;

/// The follower's gain for each Rab, in hundredths (ST7032, p.42).
const GAINS: [u32; 8] = [100, 125, 150, 180, 200, 250, 300, 375];
/// The follower's input is VDD x (C + 36) / 100 (p.42).
const CONTRAST_OFFSET: u32 = 36;
const HIGHEST_CONTRAST: u32 = 63;
/// Frames a second for each F (p.26).
const FRAME_RATES_AT_3V: [u64; 8] = [122, 131, 144, 161, 183, 221, 274, 347];
const FRAME_RATES_AT_5V: [u64; 8] = [120, 133, 149, 167, 192, 227, 277, 347];
/// The Rab that the sheet recommends at 3 V, and at 5 V (p.42-43).
const USUAL_GAIN_BOOSTED: u8 = 4;
const USUAL_GAIN: u8 = 1;

/// The registers of the extension table that steer analogue circuits. No logic pin shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriveSettings {
    /// BS.
    pub is_quarter_bias: bool,
    /// F2 to F0.
    pub frequency: u8,
    /// Bon.
    pub booster: bool,
    /// Fon.
    pub follower: bool,
    /// Rab2 to Rab0.
    pub gain: u8,
    /// C5 to C0.
    pub contrast: u8,
}

impl DriveSettings {
    /// ST7032, p.28.
    pub const AFTER_RESET: Self =
        Self { is_quarter_bias: false, frequency: 4, booster: false, follower: false, gain: 2, contrast: 32 };

    /// The supplies for which the booster is specified (p.41).
    pub const BOOSTER_SUPPLY: RangeInclusive<Millivolts> = Millivolts(2700)..=Millivolts(3500);

    /// With the recommended gain, and the contrast that comes nearest to `v0`.
    pub fn for_v0(v0: Millivolts, vdd: Millivolts) -> Self {
        let booster = vdd <= *Self::BOOSTER_SUPPLY.end();
        let gain = if booster { USUAL_GAIN_BOOSTED } else { USUAL_GAIN };
        let step = (u64::from(vdd.0) * u64::from(GAINS[usize::from(gain)])).max(1);
        let steps = (u64::from(v0.0) * 10_000 + step / 2) / step;
        let contrast = steps.saturating_sub(CONTRAST_OFFSET.into()).min(HIGHEST_CONTRAST.into()) as u8;
        Self { booster, follower: true, gain, contrast, ..Self::AFTER_RESET }
    }

    /// The four instructions that set them, in the order of the sheet's start-up (p.33). They leave the icons off.
    pub fn instructions(self) -> [u8; 4] {
        [
            0x10 | u8::from(self.is_quarter_bias) << 3 | self.frequency,
            0x70 | self.contrast & 0x0F,
            0x50 | u8::from(self.booster) << 2 | self.contrast >> 4,
            0x60 | u8::from(self.follower) << 3 | self.gain,
        ]
    }

    pub(crate) fn take(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Oscillator { is_quarter_bias, frequency } => {
                (self.is_quarter_bias, self.frequency) = (is_quarter_bias, frequency);
            }
            Instruction::Power { booster, contrast_high, .. } => {
                (self.booster, self.contrast) = (booster, contrast_high << 4 | self.contrast & 0x0F);
            }
            Instruction::Follower { on, gain } => (self.follower, self.gain) = (on, gain),
            Instruction::Contrast(low) => self.contrast = self.contrast & 0x30 | low,
            _ => {}
        }
    }

    /// Of the follower's ladder.
    pub fn bias(self) -> Bias {
        Bias { b_in_tenths: if self.is_quarter_bias { 40 } else { 50 } }
    }

    /// The top of the ladder, which stands on VSS. It cannot pass VOUT. The booster is taken to be ideal, VOUT to be VDD
    /// without it, and V0 to be zero without the follower.
    pub fn v0(self, vdd: Millivolts) -> Millivolts {
        let hundredths = GAINS[usize::from(self.gain & 7)] * (u32::from(self.contrast) + CONTRAST_OFFSET);
        let asked = u64::from(vdd.0) * u64::from(hundredths) / 10_000;
        let vout = u64::from(vdd.0) * if self.booster { 2 } else { 1 };
        Millivolts(if self.follower { asked.min(vout) as u32 } else { 0 })
    }

    /// The oscillator of a part that runs at `after_reset` until it is told otherwise.
    pub fn fosc(self, after_reset: Hertz, vdd: Millivolts) -> Hertz {
        let rates = if vdd >= Millivolts(4500) { FRAME_RATES_AT_5V } else { FRAME_RATES_AT_3V };
        let [now, then] = [self, Self::AFTER_RESET].map(|settings| rates[usize::from(settings.frequency & 7)]);
        Hertz(((u64::from(after_reset.0) * now + then / 2) / then) as u32)
    }
}
