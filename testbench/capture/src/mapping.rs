//! Which channel is which line: as the user says, else by name, and never by a guess.

use super::channel::{Bit, Channel, Role, Tap, stands_for};
use super::request::{Request, requested};
use super::usual_names;
use comseg_input::{Result, Unusable, names, refuse};
use std::collections::BTreeMap;

const MOST_LISTED: usize = 48;

/// Which lines a capture holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wiring {
    /// The controls and DB7-0.
    EightBit,
    /// The controls and DB7-4.
    FourBit,
    /// SCL and SDA.
    I2c,
}

/// Which channel is which line.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// The lines that were found.
    pub wiring: Wiring,
    /// What a reader must follow.
    pub taps: Vec<Tap>,
    /// Each line with the channel that it was given.
    pub names: Vec<(Role, String)>,
}

struct Mapper<'a> {
    /// `None` where the user said `none`.
    given: BTreeMap<Role, Option<Bit<'a>>>,
    named: Vec<(Role, Bit<'a>)>,
    chosen: Vec<(Role, Bit<'a>)>,
}

impl Mapping {
    /// `bus` is the one that the set-up demands, if it does.
    pub fn new(channels: &[Channel], requests: &[Request], bus: Option<Wiring>, controllers: usize) -> Result<Self> {
        let map = || {
            let mut mapper = Mapper::new(channels, requests)?;
            let bus = mapper.choose_all(bus, controllers)?;
            let taps = mapper
                .chosen
                .iter()
                .map(|&(role, bit)| Tap { slot: bit.source().0, place: bit.source().1, role })
                .collect();
            Ok(Self {
                wiring: bus,
                taps,
                names: mapper.chosen.iter().map(|(role, bit)| (*role, bit.to_string())).collect(),
            })
        };
        map().map_err(|error: Unusable| {
            let mut listed: Vec<String> =
                channels.iter().take(MOST_LISTED).map(|channel| names::excerpt(&channel.to_string())).collect();
            listed.extend((channels.len() > MOST_LISTED).then(|| format!("and {} more", channels.len() - MOST_LISTED)));
            Unusable::new(format_args!("{error}\nThe channels are: {}", listed.join(", ")))
        })
    }

    /// Whether the line has a channel.
    pub fn has(&self, role: Role) -> bool {
        self.taps.iter().any(|tap| tap.role == role)
    }
}

impl<'a> Mapper<'a> {
    fn new(channels: &'a [Channel], requests: &[Request]) -> Result<Self> {
        let mut given = BTreeMap::new();
        for request in requests {
            for (role, bit) in requested(channels, request)? {
                if given.insert(role, bit).is_some() {
                    refuse!("--map gives `{role}` twice");
                }
            }
        }
        let lines = |channel: &'a Channel| {
            usual_names::lines(channel).into_iter().map(move |(role, index)| (role, Bit(channel, index)))
        };
        let is_free = |(_, bit): &(Role, Bit<'_>)| given.values().flatten().all(|taken| taken.source() != bit.source());
        let named = channels.iter().flat_map(lines).filter(is_free).collect();
        Ok(Self { given, named, chosen: Vec::new() })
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
        // Beside an `lcd_e`, `lcd_data` is the bus and a plain `data` is something else.
        if self.chosen.first().is_some_and(|(_, first)| first.names_lcd()) && found.iter().any(|bit| bit.names_lcd()) {
            found.retain(|bit| bit.names_lcd());
        }
        let Some(&outermost) = found.iter().min_by_key(|bit| bit.0.scope.len()) else { return Ok(None) };
        match found.iter().find(|other| !stands_for(outermost.0, other.0)) {
            Some(other) => refuse!("`{role}` is ambiguous: give --map {role}={outermost} or --map {role}={other}"),
            None => Ok(Some(outermost)),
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
            let lines: Vec<String> = missing.iter().map(|role| role.to_string().to_uppercase()).collect();
            let map: Vec<String> = missing.iter().map(|role| format!("{role}=CHANNEL")).collect();
            refuse!("found no channel for {}: give --map {}{advice}", lines.join(", "), map.join(","));
        }
        Ok(())
    }

    fn choose_all(&mut self, bus: Option<Wiring>, controllers: usize) -> Result<Wiring> {
        let is_given = |role: Role| self.given.get(&role).is_some_and(Option::is_some);
        let is_i2c = match bus {
            Some(bus) => bus == Wiring::I2c,
            None if is_given(Role::E) != (is_given(Role::SCL) || is_given(Role::SDA)) => !is_given(Role::E),
            None if self.is_offered(Role::E) && self.is_offered(Role::SCL) => {
                refuse!("there is both an E and an SCL: choose with --bus i2c, --bus 4bit or --bus 8bit, or with --map")
            }
            None => self.is_offered(Role::SCL) || (self.is_offered(Role::SDA) && !self.is_offered(Role::E)),
        };
        if is_i2c {
            return self.require([Role::SCL, Role::SDA], "").map(|()| Wiring::I2c);
        }
        let advice = if bus.is_none() && !self.is_offered(Role::E) {
            " (for a backpack, --map scl=CHANNEL,sda=CHANNEL)"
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
            Some(bus) => bus == Wiring::EightBit,
            None if self.given.keys().any(|role| role.is_data()) => {
                low().any(|role| self.given.get(&role).is_some_and(Option::is_some))
            }
            None => low().all(|role| self.is_offered(role)),
        };
        if is_eight_bit { self.require(low(), "").map(|()| Wiring::EightBit) } else { Ok(Wiring::FourBit) }
    }
}
