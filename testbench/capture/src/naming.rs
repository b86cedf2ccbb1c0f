//! What the channels' names tell of the lines, over all scopes. Where they leave a doubt, the traffic must decide.

use super::channel::{Bit, Channel};
use super::levels::{Role, Tap};
use super::mapping::{Given, Mapper, Mapping};
use super::request::{Request, requested};
use comseg_input::lines::Bus;
use comseg_input::{Result, Unusable, names, refuse};
use std::collections::BTreeMap;

const MOST_LISTED: usize = 48;
/// A wider vector is no port that a display hangs on.
const WIDEST_PROBED: u32 = 16;

/// How far the names go.
pub enum Naming {
    /// They plainly belong together.
    Plain(Mapping),
    /// They do not.
    Unclear(Inquiry),
}

/// The channels to follow so that the traffic can tell the lines. Probes are known by their place in `taps`.
pub struct Inquiry {
    /// One for each probe.
    pub taps: Vec<Tap>,
    names: Vec<String>,
    /// The sets of lines that the names suggest, the likeliest first.
    pub suggested: Vec<Vec<(Role, usize)>>,
    /// Lines that are settled already; `None` for one that is not there.
    pub fixed: Vec<(Role, Option<usize>)>,
    /// What to tell the user if the traffic does not settle it either.
    pub refusal: Unusable,
}

impl Inquiry {
    /// With these probes as these lines.
    pub fn mapping(&self, lines: &[(Role, usize)]) -> Mapping {
        let has = |wanted: Role| lines.iter().any(|(role, _)| *role == wanted);
        Mapping {
            bus: match (has(Role::SCL), has(Role::data(0))) {
                _ if has(Role::SCK) => Bus::Spi,
                (true, _) => Bus::I2c,
                (_, true) => Bus::EightBit,
                _ => Bus::FourBit,
            },
            taps: lines.iter().map(|&(role, probe)| Tap { role, ..self.taps[probe] }).collect(),
            names: lines.iter().map(|&(role, probe)| (role, self.names[probe].clone())).collect(),
        }
    }
}

type NamedLines<'a> = Vec<(Role, Bit<'a>)>;

/// A whole bus within one scope.
struct Set<'a> {
    scope: &'a str,
    bus: Bus,
    lines: NamedLines<'a>,
}

impl Naming {
    /// `bus` is the one that the set-up demands, if it does.
    pub fn of(channels: &[Channel], requests: &[Request], bus: Option<Bus>, controllers: usize) -> Result<Self> {
        let with_list = |error: Unusable| {
            let mut listed: Vec<String> =
                channels.iter().take(MOST_LISTED).map(|channel| names::excerpt(&channel.to_string())).collect();
            listed.extend((channels.len() > MOST_LISTED).then(|| format!("and {} more", channels.len() - MOST_LISTED)));
            Unusable::new(format_args!("{error}\nThe channels are: {}", listed.join(", ")))
        };
        let given = given(channels, requests).map_err(with_list)?;
        let scopes = named_by_scope(channels, &given);
        let sets = whole_sets(&scopes, &given, bus, controllers).map_err(with_list)?;
        if let Some(Set { bus, lines, .. }) = plain(&sets, &given, channels) {
            let taps = lines.iter().map(|&(role, bit)| bit.tap(role)).collect();
            let names = lines.iter().map(|(role, bit)| (*role, bit.to_string())).collect();
            return Ok(Self::Plain(Mapping { bus: *bus, taps, names }));
        }
        let fullest =
            scopes.iter().rev().map(|(_, named)| named).max_by_key(|named| named.len()).cloned().unwrap_or_default();
        let mut mapper = Mapper::new(&given, fullest.clone());
        let refusal = match mapper.choose_all(bus, controllers) {
            Err(clash) if sets.is_empty() && !mapper.lacks_name && scopes.len() < 2 => return Err(with_list(clash)),
            Err(lack) => lack,
            Ok(_) => Unusable::new("the names do not tell which channels are the display's: give --map"),
        };
        Ok(Self::Unclear(inquiry(channels, &given, &sets, &fullest, with_list(refusal))))
    }
}

fn given<'a>(channels: &'a [Channel], requests: &[Request]) -> Result<Given<'a>> {
    let mut given = Given::new();
    for request in requests {
        for (role, bit) in requested(channels, request)? {
            if given.insert(role, bit).is_some() {
                refuse!("--map gives `{role}` twice");
            }
        }
    }
    Ok(given)
}

/// The lines that names suggest in each scope, the outermost scope first. That of a line that was given counts as outermost.
fn named_by_scope<'a>(channels: &'a [Channel], given: &Given<'a>) -> Vec<(&'a str, NamedLines<'a>)> {
    let home = given.values().flatten().last().map(|bit| bit.0);
    let mut scopes: BTreeMap<(usize, &str), NamedLines<'a>> =
        home.map(|home| ((0, &*home.scope), Vec::new())).into_iter().collect();
    for channel in channels {
        let depth = if home.is_some_and(|home| home.scope == channel.scope) { 0 } else { channel.depth() + 1 };
        for (role, index) in channel.usual_lines() {
            let bit = Bit(channel, index);
            if given.values().flatten().all(|taken| taken.source() != bit.source()) {
                scopes.entry((depth, &channel.scope)).or_default().push((role, bit));
            }
        }
    }
    scopes.into_iter().map(|((_, scope), named)| (scope, named)).collect()
}

/// Each vector that is called like a data bus makes a set of its own. Sets of the same signals count once.
fn whole_sets<'a>(
    scopes: &[(&'a str, NamedLines<'a>)],
    given: &'a Given<'a>,
    bus: Option<Bus>,
    controllers: usize,
) -> Result<Vec<Set<'a>>> {
    let vector_of = |(role, bit): &(Role, Bit<'_>)| role.is_data().then(|| (bit.0.width() > 1).then_some(bit.0.slot));
    let sources = |lines: &NamedLines<'_>| lines.iter().map(|&(role, bit)| bit.tap(role)).collect::<Vec<Tap>>();
    let mut sets: Vec<Set<'a>> = Vec::new();
    for (scope, named) in scopes {
        let mut vectors: Vec<Option<usize>> = named.iter().filter_map(vector_of).chain([None]).collect();
        vectors.dedup();
        for vector in vectors {
            let own = named.iter().filter(|line| vector_of(line).is_none_or(|own| own == vector));
            let mut mapper = Mapper::new(given, own.copied().collect());
            match mapper.has_a_bus(bus).then(|| mapper.choose_all(bus, controllers)) {
                Some(Ok(bus)) if sets.iter().all(|set| sources(&set.lines) != sources(&mapper.chosen)) => {
                    sets.push(Set { scope, bus, lines: mapper.chosen });
                }
                Some(Err(clash)) if sets.is_empty() && !mapper.lacks_name => return Err(clash),
                _ => {}
            }
        }
    }
    Ok(sets)
}

/// The one set whose lines all say `lcd`, apart from its copies further in; or the only set, if its names are alike.
fn plain<'s, 'a>(sets: &'s [Set<'a>], given: &Given<'_>, channels: &[Channel]) -> Option<&'s Set<'a>> {
    let all = |set: &Set<'_>, names_lcd: bool| {
        set.lines.iter().all(|(role, bit)| {
            [Role::RW, Role::VDD].contains(role) || given.contains_key(role) || bit.names_lcd() == names_lcd
        })
    };
    let of_lcd: Vec<&Set<'a>> = sets.iter().filter(|set| all(set, true)).collect();
    match (&of_lcd[..], sets) {
        ([first, ..], _) if all(first, false) => Some(first),
        ([first, others @ ..], _) => {
            let is_copy =
                |other: &&Set<'_>| other.scope.len() > first.scope.len() && other.scope.starts_with(first.scope);
            others.iter().all(is_copy).then_some(first)
        }
        (_, [only]) => {
            let is_everything =
                channels.iter().all(|channel| only.lines.iter().any(|(_, bit)| bit.0.slot == channel.slot));
            (is_everything || all(only, false)).then_some(only)
        }
        _ => None,
    }
}

fn inquiry<'a>(
    channels: &'a [Channel],
    given: &Given<'a>,
    sets: &[Set<'a>],
    fullest: &NamedLines<'a>,
    refusal: Unusable,
) -> Inquiry {
    let home = fullest.iter().find(|(role, _)| !role.is_data()).map(|(_, bit)| &bit.0.scope);
    let mut others: Vec<&Channel> =
        channels.iter().filter(|channel| channel.width() <= WIDEST_PROBED && !channel.is_alias).collect();
    others.sort_by_cached_key(|channel| {
        let is_near = Some(&channel.scope) == home;
        (!Bit(channel, 0).names_lcd(), !is_near, channel.usual_lines().is_empty() && !is_near, channel.depth())
    });
    let suggested = sets.iter().flat_map(|set| &set.lines).map(|&(_, bit)| bit);
    let mut probes: Vec<Bit<'a>> = Vec::new();
    for bit in given.values().flatten().copied().chain(suggested).chain(others.into_iter().flat_map(Channel::bits)) {
        if probes.len() < Role::PROBES && probes.iter().all(|probe| probe.source() != bit.source()) {
            probes.push(bit);
        }
    }
    let probe = |bit: Bit<'_>| probes.iter().position(|probe| probe.source() == bit.source());
    let numbered = |set: &Set<'_>| set.lines.iter().map(|&(role, bit)| Some((role, probe(bit)?))).collect();
    // An analyser's own names are D0 to D7, and a design has many an `en`. So only a lone scope's controls can be trusted.
    let is_flat = channels.iter().all(|channel| channel.scope == channels[0].scope);
    let is_sole =
        |role: Role| fullest.iter().filter(|(own, _)| *own == role).count() == 1 && !given.contains_key(&role);
    let controls = fullest
        .iter()
        .filter(|(role, _)| is_flat && [Role::RS, Role::RW, Role::E2, Role::VDD].contains(role) && is_sole(*role));
    let fixed = given.iter().map(|(&role, &bit)| (role, bit)).chain(controls.map(|&(role, bit)| (role, Some(bit))));
    Inquiry {
        taps: probes.iter().enumerate().map(|(number, bit)| bit.tap(Role::probe(number))).collect(),
        names: probes.iter().map(Bit::to_string).collect(),
        suggested: sets.iter().filter_map(numbered).collect(),
        fixed: fixed.map(|(role, bit)| (role, bit.and_then(probe))).collect(),
        refusal,
    }
}
