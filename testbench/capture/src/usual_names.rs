//! The names that people give to the lines.

use super::levels::Role;

/// Words around a name that say nothing of which line it is.
const PADDING: &[&str] = &["lcd", "i2c", "i", "o", "io", "in", "out", "pin", "pad"];

/// As in `LCDRS`, Terasic's `oLCD_EN`, and `lcd1602_rs`.
const PREFIXES: &[&str] = &["lcd", "olcd", "iolcd", "clcd", "tlcd"];
const SIZES: &[&str] = &["1602", "2004", "16x2"];

const CONTROLS: &[(Role, &[&str])] = &[
    (Role::E, &["e", "en", "ena", "enb", "enable", "e1", "en1", "enable1"]),
    (Role::E2, &["e2", "en2", "enable2"]),
    (Role::RS, &["rs", "regsel", "registerselect"]),
    (Role::RW, &["rw", "rnw", "rwn", "readwrite"]),
    (Role::SCL, &["scl"]),
    (Role::SDA, &["sda"]),
    (Role::SCK, &["sck", "sclk", "shcp", "srclk"]),
    (Role::MOSI, &["mosi", "si", "sdi", "ds", "ser"]),
    (Role::CS, &["cs", "csb", "ss", "latch", "stcp", "rclk"]),
    (Role::VDD, &["vdd", "vcc"]),
];
const DATA: &[&str] = &["d", "db", "dat", "data", "databus"];

fn stem(name: &str) -> String {
    let name = name.to_lowercase();
    let stem: String = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !PADDING.contains(word)).collect();
    let stem = PREFIXES.iter().find_map(|prefix| stem.strip_prefix(prefix)).unwrap_or(&stem);
    SIZES.iter().find_map(|size| stem.strip_prefix(size)).unwrap_or(stem).to_owned()
}

pub(crate) fn is_data_bus(name: &str) -> bool {
    DATA.contains(&stem(name).as_str())
}

/// Whether it is a usual name for a line, or for the data bus.
pub fn suggests_a_line(name: &str) -> bool {
    is_data_bus(name) || role(name).is_some()
}

/// The single line that a name stands for.
pub(crate) fn role(name: &str) -> Option<Role> {
    let stem = stem(name);
    let data = || {
        let (bus, line) = stem.split_at_checked(stem.len().checked_sub(1)?)?;
        line.parse().ok().filter(|&line| line < 8 && DATA.contains(&bus)).map(Role::data)
    };
    CONTROLS.iter().find(|(_, names)| names.contains(&stem.as_str())).map(|&(role, _)| role).or_else(data)
}
