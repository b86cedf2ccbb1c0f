//! A clock's frequency, as timing constraints or its own name give it.

use comseg_model::Hertz;

/// Of Quartus, Vivado and ISE.
pub(super) const CONSTRAINT_FILES: [&str; 3] = ["sdc", "xdc", "ucf"];

/// Of such as `create_clock -period 20.0 [get_ports clk]` and `NET "clk" PERIOD = 50 MHz;`.
fn frequency_on(line: &str, port: &str, text: &str) -> Option<Hertz> {
    let words = |line: &'_ str| -> Vec<String> {
        let code = line.split('#').next().unwrap_or_default().to_lowercase();
        code.split(|c: char| !c.is_alphanumeric() && !"_.".contains(c))
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect()
    };
    let (own, port) = (words(line), port.to_lowercase());
    let after = &own[own.iter().position(|word| word == "period")? + 1..];
    // ISE may constrain a group, which another line puts the port in.
    let joins_group = |other: Vec<String>| {
        other.contains(&port)
            && after.first().is_some_and(|group| other.contains(&"tnm_net".into()) && other.contains(group))
    };
    if !own.contains(&port) && !text.lines().map(words).any(joins_group) {
        return None;
    }
    let quantity = after
        .iter()
        .skip_while(|word| !word.starts_with(|c: char| c.is_ascii_digit()))
        .take(2)
        .cloned()
        .collect::<Vec<_>>()
        .join(" ");
    let (number, unit) =
        quantity.split_at(quantity.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(quantity.len()));
    let number: f64 = number.parse().ok()?;
    let hertz = match unit.split_whitespace().next() {
        Some("mhz") => number * 1e6,
        Some("khz") => number * 1e3,
        Some("ps") => 1e12 / number,
        Some("us") => 1e6 / number,
        _ => 1e9 / number,
    };
    (1.0..1e9).contains(&hertz).then_some(Hertz(hertz.round() as u32))
}

/// If all that constrain the port agree.
pub(super) fn constrained_frequency(texts: &[String], port: &str) -> Option<Hertz> {
    let mut all = texts.iter().flat_map(|text| text.lines().filter_map(move |line| frequency_on(line, port, text)));
    all.next().filter(|&first| all.all(|other| other == first))
}

/// Of such as `CLOCK_50`, `clk_27m` and `CLK100MHZ`. A bare number must be a usual crystal's, or it may only count clocks.
pub(super) fn frequency_in(name: &str) -> Option<Hertz> {
    const USUAL_MHZ: [u32; 8] = [12, 24, 25, 27, 48, 50, 100, 125];
    let name = name.to_lowercase();
    let end = name.rfind(|c: char| c.is_ascii_digit())? + 1;
    let start = name[..end].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let number: u32 = name[start..end].parse().ok().filter(|number| (1..1000).contains(number))?;
    match name[end..].split('_').find(|word| !word.is_empty()) {
        _ if name[..start].trim_end_matches(['_', 'p']).ends_with(|c: char| c.is_ascii_digit()) => None,
        Some("mhz" | "m") => Some(Hertz::khz(number * 1000)),
        Some("khz" | "k") => Some(Hertz::khz(number)),
        None if USUAL_MHZ.contains(&number) => Some(Hertz::khz(number * 1000)),
        _ => None,
    }
}

/// As `--clock` takes it.
pub(super) fn in_megahertz(frequency: Hertz) -> String {
    format!("{}MHz", f64::from(frequency.0) / 1e6)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_vendors_constraint_gives_the_frequency() {
        for (text, hertz) in [
            ("create_clock -add -name pin -period 10.00 -waveform {0 5} [get_ports { CLK }];", Some(100_000_000)),
            ("create_clock -period \"27 MHz\" [get_ports clk]", Some(27_000_000)),
            ("NET \"clk\" PERIOD = 20.0ns HIGH 50%;", Some(50_000_000)),
            ("NET clk TNM_NET = pin;\nTIMESPEC TS_pin = PERIOD pin 100000 kHz;", Some(100_000_000)),
            ("# create_clock -period 20 clk\ncreate_clock -period 20 other", None),
            ("create_clock -period 20 clk\ncreate_clock -period 10 clk", None),
        ] {
            assert_eq!(constrained_frequency(&[text.into()], "clk"), hertz.map(Hertz), "{text}");
        }
    }

    #[test]
    fn a_name_gives_a_frequency_only_where_it_is_plain() {
        let names = ["CLOCK_50", "CLK100MHZ", "clk_32k", "clk2", "clk_12_5m", "clk"];
        let hertz = [Some(50_000_000), Some(100_000_000), Some(32_000), None, None, None];
        assert_eq!(names.map(frequency_in), hertz.map(|hertz| hertz.map(Hertz)));
    }
}
