//! `--map`: the channels that the user names.

use super::channel::{Bit, Channel};
use super::levels::Role;
use super::usual_names;
use comseg_input::{Result, names, refuse};

/// One entry of `--map`: a line or the data bus, and a channel or `none`.
#[derive(Clone, Debug)]
pub struct Request {
    /// `None` is the whole data bus.
    role: Option<Role>,
    channel: String,
}

impl Request {
    /// The channel, as it was written.
    pub fn channel(&self) -> &str {
        &self.channel
    }

    /// For the same line.
    #[must_use]
    pub fn with_channel(&self, channel: String) -> Self {
        Self { role: self.role, channel }
    }
}

impl std::str::FromStr for Request {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let (line, channel) = text.split_once('=').ok_or("write it as LINE=CHANNEL, such as e=D3")?;
        match usual_names::role(line) {
            None if !usual_names::is_data_bus(line) => {
                Err(names::unknown("line", line, Role::all().map(|role| role.to_string()).chain(["db".into()])))
            }
            role => Ok(Self { role, channel: channel.trim().into() }),
        }
    }
}

/// The channel with this name or path. Exact spelling is tried first.
fn find<'a>(channels: &'a [Channel], name: &str) -> Result<Option<&'a Channel>> {
    let loose = |text: &str| format!(".{}", text.to_lowercase().replace(' ', "").replace('/', "."));
    let tests: [&dyn Fn(&String) -> bool; 2] = [&|path| path == name, &|path| loose(path).ends_with(&loose(name))];
    for test in tests {
        let found: Vec<&Channel> =
            channels.iter().filter(|channel| [channel.path(), channel.to_string()].iter().any(test)).collect();
        let Some(&outermost) = found.iter().min_by_key(|channel| channel.scope.len()) else { continue };
        // Whoever gives a bare name means the outermost of nested namesakes.
        let is_within =
            |other: &Channel| other.scope.len() > outermost.scope.len() && other.scope.starts_with(&outermost.scope);
        if let Some(other) = found.iter().find(|other| other.slot != outermost.slot && !is_within(other)) {
            refuse!("`{name}` in --map could be `{outermost}` or `{other}`");
        }
        return Ok(Some(outermost));
    }
    Ok(None)
}

/// Each line that it gives, with its bit of a channel or with none.
pub(crate) fn requested<'a>(
    channels: &'a [Channel],
    Request { role, channel: name }: &Request,
) -> Result<Vec<(Role, Option<Bit<'a>>)>> {
    let indexed = name
        .strip_suffix(']')
        .and_then(|name| name.rsplit_once('['))
        .and_then(|(name, index)| Some((name, index.parse().ok()?)));
    let (channel, index) = match (find(channels, name)?, indexed) {
        (None, Some((vector, index))) => {
            (find(channels, vector)?.filter(|vector| vector.place_of(index).is_some()), Some(index))
        }
        (channel, _) => (channel, None),
    };
    Ok(match (*role, channel) {
        (Some(role), None) if name.eq_ignore_ascii_case("none") => vec![(role, None)],
        (_, None) => refuse!("--map names `{}`, which is not a channel", names::excerpt(name)),
        (Some(role), Some(channel)) if channel.width() == 1 || index.is_some() => {
            vec![(role, Some(Bit(channel, index.unwrap_or(channel.lowest_index()))))]
        }
        (Some(role), Some(channel)) => {
            refuse!("`{channel}` is a vector: give one bit, as in {role}={}", Bit(channel, channel.lowest_index()))
        }
        (None, Some(channel)) => match channel.data_lines() {
            lines if lines.is_empty() => {
                refuse!("`db` in --map takes a vector of 4 or 8 bits, which `{channel}` is not")
            }
            lines => lines.into_iter().map(|(role, index)| (role, Some(Bit(channel, index)))).collect(),
        },
    })
}
