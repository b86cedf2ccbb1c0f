//! What each port of a user's top is joined to: a pin of the bench, its clock, its reset or a level.

use super::pins::{self, DATA_IN, DATA_OUT, LEVELS, NIBBLE, OSCILLATOR, OUTPUT_ENABLE, POWER_ON_RESET, RESET};
use super::profile::{Feature, Profile, SystemClock};
use super::request::ControllerRequest;
use super::wrapper::wrapper;
use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::project::FileEdit;
use crate::hdl::stimulus::{Driver, Drivers};
use crate::hdl::unit::Language;
use crate::hdl::vendor::EmptyBlocks;
use crate::hdl::{Project, Simulator, Stimulus};
use comseg_input::{Result, refuse};
use comseg_model::{Chip, Hertz};

/// Each pin that the design has, with the name of its port.
type Joints = Vec<(String, HdlPort)>;

pub(crate) struct ControllerWiring {
    pub(crate) ports: Vec<HdlPort>,
    joints: Joints,
    pub(crate) drivers: Drivers,
}

/// They take the missing modules out. `clock` is the harness's, for an output that is given as the clock.
pub(crate) fn edits(project: &Project, stimulus: &Stimulus, clock: &str) -> Vec<FileEdit> {
    let named = stimulus.clocks.iter().filter_map(|(name, _)| Some((name.clone()?, clock.into())));
    EmptyBlocks::of(project).edits(&Vec::from_iter(named))
}

/// The pins that a design with these ports is to have.
fn wanted_pins(ports: &[HdlPort], chip: &Chip, lacking: &[Feature]) -> Vec<HdlPort> {
    let mut wanted = pins::all(chip);
    if lacking.contains(&Feature::Glass) || !ports.iter().any(pins::may_drive_glass) {
        wanted.retain(|pin| !pins::is_of_the_glass(&pin.name));
    }
    wanted
}

/// For the bus and the glass. If one that is needed has no port, the error offers a wrapper.
fn joints(project: &Project, ports: &[HdlPort], chip: &Chip, lacking: &[Feature]) -> Result<Joints> {
    let (wanted, mut joints, mut problems) = (wanted_pins(ports, chip, lacking), Joints::new(), String::new());
    let named = |name: &str| ports.iter().find(|port| project.key(&port.name) == name);
    for pin @ HdlPort { name, direction, width, .. } in &wanted {
        let is_optional = match name.as_str() {
            OSCILLATOR | POWER_ON_RESET => continue,
            // Alone, it is the design's only reset.
            RESET if named(RESET).and(named(POWER_ON_RESET)).is_none() => continue,
            DATA_OUT | OUTPUT_ENABLE if lacking.contains(&Feature::Reads) => continue,
            "rw_i" => lacking.contains(&Feature::Reads),
            _ => name == OUTPUT_ENABLE,
        };
        let problem = match (pins::port_for(pin, ports), named(name)) {
            (Some(port), _) => {
                joints.push((name.clone(), port.clone()));
                continue;
            }
            (None, Some(HdlPort { direction, width, .. })) => format!("is a {width}-bit {direction}"),
            (None, None) if is_optional => continue,
            (None, None) => "is missing".into(),
        };
        problems += &format!("\n  port `{name}` {problem}; it must be a {width}-bit {direction}");
    }
    if problems.is_empty() {
        return Ok(joints);
    }
    let top = &project.top().name;
    let advice = match project.language() {
        Language::Vhdl => "Write an entity around it that has them.".into(),
        Language::Verilog => format!(
            "Save this wrapper beside your files, fill in each TODO, and give --top {top}_wrapper:\n\n{}",
            wrapper(top, ports, &wanted)
        ),
    };
    refuse!(
        "module `{top}` does not have the ports of a {chip}:{problems}\n\n\
         If it has no reads, or no COM and SEG, say so with --without. {advice}"
    )
}

/// The user's, with the bench's own names filled in.
fn completed(stimulus: &Stimulus, project: &Project, free: &[HdlPort], typical: Hertz) -> Stimulus {
    let is_oscillator = |port: &&HdlPort| ["osc", "osc1"].contains(&&*pins::stem(&port.name));
    let mut stimulus = stimulus.clone();
    match (free.iter().find(is_oscillator), &mut stimulus.clocks[..]) {
        (Some(port), []) => stimulus.clocks.push((Some(port.name.clone()), typical)),
        (Some(port), [(name @ None, _)]) => *name = Some(port.name.clone()),
        _ => {}
    }
    if stimulus.reset.is_none() && free.iter().any(|port| project.key(&port.name) == POWER_ON_RESET) {
        stimulus.reset = Some((POWER_ON_RESET.into(), 0));
    }
    stimulus
}

/// The one clock on which these outputs depend. One that only feeds an empty block need not run.
fn clocked(stimulus: &Stimulus, project: &Project, outputs: &[&str]) -> Result<Drivers> {
    let (mut drivers, blocks) = (stimulus.named_clocks(project, outputs)?, EmptyBlocks::of(project));
    if drivers.clocks.iter().any(|(name, _)| blocks.has_output(name)) {
        drivers.clocks.retain(|(name, _)| blocks.has_output(name) || blocks.depends_on_input(outputs, name));
        drivers.notes.clear();
    }
    let names = Vec::from_iter(drivers.clocks.iter().map(|(name, _)| name.as_str()));
    if names.len() > 1 {
        refuse!("a controller runs from one clock, and this one has {}", names.join(" and "));
    }
    blocks.check(outputs, &names).map(|()| drivers)
}

impl ControllerWiring {
    pub(crate) fn of(
        request: &ControllerRequest,
        project: &Project,
        ports: Vec<HdlPort>,
        simulator: Simulator,
    ) -> Result<(Self, Profile)> {
        let (chip, typical) = (request.variant.chip, request.variant.chip.typical_fosc());
        let joints = joints(project, &ports, chip, &request.lacking)?;
        let is_free = |port: &&HdlPort| joints.iter().all(|(_, joined)| joined != *port);
        let free =
            Vec::from_iter(ports.iter().filter(|port| port.direction == Direction::Input).filter(is_free).cloned());
        let outputs = joints.iter().map(|(_, port)| port).filter(|port| port.direction != Direction::Input);
        let outputs = Vec::from_iter(outputs.map(|port| port.name.as_str()));
        let stimulus = completed(&request.stimulus, project, &free, typical);
        let mut drivers = clocked(&stimulus, project, &outputs)?;
        drivers.connect(&stimulus, project, &free, &outputs)?;
        let (name, frequency) = drivers.clocks[0].clone();
        if frequency < typical {
            refuse!(
                "`{name}` is too slow to be a system clock. If it is the oscillator, give --clock {name}={typical}"
            );
        }
        let wiring = Self { ports, joints, drivers };
        let mut profile = Profile {
            simulator,
            system_clock: (frequency != typical).then_some(SystemClock { frequency, fosc: typical }),
            lacking: request.lacking.clone(),
            hides_output_enable: wiring.port(OUTPUT_ENABLE).is_none(),
            notes: [project.notes.clone(), wiring.drivers.notes.clone(), EmptyBlocks::of(project).notes()].concat(),
        };
        profile.notes.extend(wiring.notes(project, &free));
        wiring.add_what_it_lacks(&mut profile, &free)?;
        Ok((wiring, profile))
    }

    /// Of the ports that are not called as the bench's are.
    fn notes(&self, project: &Project, free: &[HdlPort]) -> Vec<String> {
        let renamed = self.joints.iter().filter(|(pin, port)| *pin != project.key(&port.name));
        let renamed = Vec::from_iter(renamed.map(|(pin, port)| format!("`{}` as {pin}", port.name))).join(", ");
        let has_default =
            |port: &HdlPort| project.top().ports.iter().any(|own| own.name == port.name && own.default.is_some());
        let low = free.iter().filter(|port| !self.drivers.drives(port) && !has_default(port));
        let low = Vec::from_iter(low.map(|port| port.name.as_str())).join(", ");
        let notes = [
            (!renamed.is_empty()).then(|| format!("Ports are taken by their names: {renamed}.")),
            (!low.is_empty())
                .then(|| format!("These inputs are tied low: {low}. Give --reset or --tie for any that must not be.")),
        ];
        notes.into_iter().flatten().collect()
    }

    fn add_what_it_lacks(&self, profile: &mut Profile, free: &[HdlPort]) -> Result<()> {
        let is_reset = |port: &HdlPort| {
            (0..port.width as usize).any(|place| matches!(self.drivers.of(port, place), Some(Driver::Reset(_))))
        };
        let is_narrow = self.port(DATA_IN).is_some_and(|port| port.width == NIBBLE);
        for (feature, is_lacking, note) in [
            (Feature::Glass, !self.has_glass(), "No port is a COM or a SEG, so only what reads show is judged."),
            (Feature::EightBitBus, is_narrow, "The four data lines are taken to be DB7-4."),
            (Feature::Reset, !free.iter().any(is_reset), "No input is taken to be a reset: see --reset."),
        ] {
            if is_lacking && !profile.lacks(feature) {
                profile.lacking.push(feature);
                profile.notes.push(note.into());
            }
        }
        for [one, other] in [[Feature::Reads, Feature::Glass], [Feature::EightBitBus, Feature::FourBitBus]] {
            if profile.lacks(one) && profile.lacks(other) {
                refuse!("nothing can be judged: {}, and {}", one.lack(), other.lack());
            }
        }
        Ok(())
    }

    pub(crate) fn port(&self, pin: &str) -> Option<&HdlPort> {
        self.joints.iter().find(|(own, _)| own == pin).map(|(_, port)| port)
    }

    /// An inout's is [`DATA_IN`].
    pub(crate) fn pin(&self, port: &HdlPort) -> Option<&str> {
        self.joints.iter().find(|(_, own)| own == port).map(|(pin, _)| pin.as_str())
    }

    pub(crate) fn has_glass(&self) -> bool {
        self.port(LEVELS[0]).is_some()
    }
}
