//! Which channel is which line within one scope: as the user says, else by name.

use super::channel::Bit;
use super::levels::{Role, Tap};
use comseg_input::lines::{Bus, LineSet};
use comseg_input::{Result, refuse};
use std::collections::BTreeMap;

const SPI: [Role; 3] = [Role::SCK, Role::MOSI, Role::CS];

/// Which channel is which line.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// The lines that were found.
    pub bus: Bus,
    /// What a reader must follow.
    pub taps: Vec<Tap>,
    /// Each line with the channel that it was given.
    pub names: Vec<(Role, String)>,
}

impl Mapping {
    /// Whether the line has a channel.
    pub fn has(&self, role: Role) -> bool {
        self.taps.iter().any(|tap| tap.role == role)
    }

    /// The lines that have one.
    pub fn lines(&self) -> LineSet {
        self.taps.iter().fold(LineSet::NONE, |lines, tap| lines | tap.role.line())
    }

    /// As `--map` takes it.
    pub fn spelled(&self) -> String {
        let entries: Vec<String> = self.names.iter().map(|(role, name)| format!("{role}={name}")).collect();
        match entries.join(",") {
            map if map.chars().all(|c| c.is_alphanumeric() || "=,._/-".contains(c)) => map,
            map => format!("'{}'", map.replace('\'', r"'\''")),
        }
    }
}

/// The lines that `--map` gives; `None` where the user said `none`.
pub(crate) type Given<'a> = BTreeMap<Role, Option<Bit<'a>>>;

pub(crate) struct Mapper<'a> {
    given: &'a Given<'a>,
    named: Vec<(Role, Bit<'a>)>,
    pub(crate) chosen: Vec<(Role, Bit<'a>)>,
    /// It stopped for want of a name, and not for a clash that only the user can settle.
    pub(crate) lacks_name: bool,
}

impl<'a> Mapper<'a> {
    pub(crate) fn new(given: &'a Given<'a>, mut named: Vec<(Role, Bit<'a>)>) -> Self {
        // Some simulators dump a vector bit by bit, and four such bits are the upper lines.
        let data = || named.iter().filter(|(role, _)| role.is_data());
        if data().count() == 4 && data().all(|(role, bit)| *role < Role::data(4) && bit.0.name.ends_with(']')) {
            for (role, _) in &mut named {
                *role = (0..4).find(|&line| Role::data(line) == *role).map_or(*role, |line| Role::data(line + 4));
            }
        }
        Self { given, named, chosen: Vec::new(), lacks_name: false }
    }

    /// Whether there is something for each part of a bus.
    pub(crate) fn has_a_bus(&self, bus: Option<Bus>) -> bool {
        let offers = |roles: &[Role]| roles.iter().all(|&role| self.is_offered(role));
        if self.wants_spi(bus) {
            return offers(&SPI);
        }
        offers(&[Role::E, Role::RS, Role::data(7)]) || offers(&[Role::SCL, Role::SDA])
    }

    /// Names alone do not show that an SPI bus is a display's.
    fn wants_spi(&self, bus: Option<Bus>) -> bool {
        bus.map_or_else(
            || SPI.iter().any(|role| self.given.get(role).is_some_and(Option::is_some)),
            |bus| bus == Bus::Spi,
        )
    }

    fn is_the_lcds(&self, role: Role) -> bool {
        self.named.iter().any(|(named, bit)| *named == role && bit.names_lcd())
    }

    fn is_offered(&self, role: Role) -> bool {
        self.given.get(&role).map_or_else(|| self.named.iter().any(|(named, _)| *named == role), Option::is_some)
    }

    fn pick(&self, role: Role) -> Result<Option<Bit<'a>>> {
        if let Some(&given) = self.given.get(&role) {
            return Ok(given);
        }
        let mut found: Vec<Bit<'a>> =
            self.named.iter().filter(|(named, _)| *named == role).map(|&(_, bit)| bit).collect();
        // Beside an `lcd_e`, a plain `en` is something else.
        if self.is_the_lcds(role) {
            found.retain(|bit| bit.names_lcd());
        }
        let Some(&first) = found.first() else { return Ok(None) };
        match found.iter().find(|other| other.source() != first.source()) {
            Some(other) => refuse!("`{role}` is ambiguous: give --map {role}={first} or --map {role}={other}"),
            None => Ok(Some(first)),
        }
    }

    /// Returns the lines that have no channel.
    fn choose(&mut self, roles: impl IntoIterator<Item = Role>) -> Result<Vec<Role>> {
        let mut missing = Vec::new();
        for role in roles {
            let Some(bit) = self.pick(role)? else {
                missing.push(role);
                continue;
            };
            if let Some((other, _)) = self.chosen.iter().find(|(_, other)| other.source() == bit.source()) {
                refuse!("`{bit}` cannot be both `{other}` and `{role}`; put that right with --map");
            }
            self.chosen.push((role, bit));
        }
        Ok(missing)
    }

    fn require(&mut self, roles: impl IntoIterator<Item = Role>, advice: &str) -> Result<()> {
        let missing = self.choose(roles)?;
        if !missing.is_empty() {
            self.lacks_name = true;
            let lines: Vec<String> = missing.iter().map(|role| role.to_string().to_uppercase()).collect();
            let map: Vec<String> = missing.iter().map(|role| format!("{role}=CHANNEL")).collect();
            refuse!("found no channel for {}: give --map {}{advice}", lines.join(", "), map.join(","));
        }
        Ok(())
    }

    /// `bus` is the one that the set-up demands, if it does.
    pub(crate) fn choose_all(&mut self, bus: Option<Bus>, controllers: usize) -> Result<Bus> {
        let bus = self.choose_bus(bus, controllers)?;
        self.choose([Role::VDD]).map(|_| bus)
    }

    fn choose_bus(&mut self, bus: Option<Bus>, controllers: usize) -> Result<Bus> {
        if self.wants_spi(bus) {
            self.require(SPI, "")?;
            return self.choose([Role::RS]).map(|_| Bus::Spi);
        }
        let is_given = |role: Role| self.given.get(&role).is_some_and(Option::is_some);
        let is_i2c = match bus {
            Some(bus) => bus == Bus::I2c,
            None if is_given(Role::E) != (is_given(Role::SCL) || is_given(Role::SDA)) => !is_given(Role::E),
            None if self.is_the_lcds(Role::E) != self.is_the_lcds(Role::SCL) => self.is_the_lcds(Role::SCL),
            None if self.is_offered(Role::E) && self.is_offered(Role::SCL) => {
                refuse!("there is both an E and an SCL: choose with --bus i2c, --bus 4bit or --bus 8bit, or with --map")
            }
            None => self.is_offered(Role::SCL) || (self.is_offered(Role::SDA) && !self.is_offered(Role::E)),
        };
        if is_i2c {
            return self.require([Role::SCL, Role::SDA], "").map(|()| Bus::I2c);
        }
        let advice = if bus.is_none() && !self.is_offered(Role::E) {
            if self.has_a_bus(Some(Bus::Spi)) {
                " (if the display is on SPI, --bus spi)"
            } else {
                " (for a backpack, --map scl=CHANNEL,sda=CHANNEL)"
            }
        } else {
            ""
        };
        self.require([Role::E, Role::RS].into_iter().chain((4..8).map(Role::data)), advice)?;
        self.choose([Role::RW])?;
        match controllers {
            1 if self.is_offered(Role::E2) => refuse!("there is a second enable: give --module 40x4, or --map e2=none"),
            2 if !self.given.contains_key(&Role::E2) => self.require([Role::E2], "")?,
            _ => _ = self.choose([Role::E2])?,
        }
        // Whoever lists data lines lists them all, and an analyser's spare channels are called D0 to D3 too.
        let low = || (0..4).map(Role::data);
        let is_eight_bit = match bus {
            Some(bus) => bus == Bus::EightBit,
            None if self.given.keys().any(|role| role.is_data()) => {
                low().any(|role| self.given.get(&role).is_some_and(Option::is_some))
            }
            None => low().all(|role| self.is_offered(role)),
        };
        if is_eight_bit { self.require(low(), "").map(|()| Bus::EightBit) } else { Ok(Bus::FourBit) }
    }
}
