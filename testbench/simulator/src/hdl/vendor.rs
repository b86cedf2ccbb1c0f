//! Instances of modules that no file declares, such as a vendor's PLL. They are left empty.

use super::connectivity::Net;
use super::constraints::in_megahertz;
use super::ports::Direction;
use super::project::{FileEdit, Project};
use super::tokens::tokens;
use super::unit::{Association, DesignUnit, Instantiation, Language, UnitKind};
use comseg_input::{Result, Unusable};
use comseg_model::Hertz;
use std::collections::BTreeSet;

/// Buffers of Xilinx, Intel, Lattice and Gowin that pass their one input on.
const BUFFERS: [&str; 10] = ["bufg", "ibuf", "ibufg", "ibufds", "ibufgds", "obuf", "bufh", "global", "sb_gb", "lcell"];
const BUFFER_OUTPUTS: [&str; 4] = ["o", "out", "a_out", "global_buffer_output"];

struct EmptyBlock {
    file: usize,
    parent: String,
    instance: Instantiation,
    /// The module that is missing. `instance` may be of a wrapper around it, as vendors' wizards write them.
    missing: String,
    /// The connections that nothing else drives.
    outputs: Vec<Association>,
}

/// How a port of a PLL that tells of its lock is called.
fn is_lock(connection: &Association) -> bool {
    connection
        .port
        .as_ref()
        .or(connection.nets.first())
        .is_some_and(|name| name.to_lowercase().contains("lock") && !name.to_lowercase().contains("clock"))
}

/// Its output and its input.
fn buffered(instance: &Instantiation) -> Option<[&Association; 2]> {
    // Of a differential pair, the true input is enough.
    let is_complement =
        |connection: &&Association| connection.port.as_ref().is_some_and(|port| port.eq_ignore_ascii_case("ib"));
    let connections = Vec::from_iter(instance.connections.iter().filter(|connection| !is_complement(connection)));
    let [first, second] = connections[..] else { return None };
    let is_output = second.port.as_ref().is_some_and(|port| BUFFER_OUTPUTS.contains(&&*port.to_lowercase()));
    BUFFERS.contains(&&*instance.unit.to_lowercase()).then_some(if is_output {
        [second, first]
    } else {
        [first, second]
    })
}

impl Project {
    /// The missing module that this one is, or only wraps.
    fn missing_within<'a>(&'a self, name: &'a str, depth: usize) -> Option<&'a str> {
        if self.parts(name).next().is_none() {
            return Some(name);
        }
        if depth == 0 || name == self.top().name || self.parts(name).any(|unit| unit.has_processes) {
            return None;
        }
        let instances =
            self.parts(name).flat_map(|unit| &unit.instances).filter(|instance| buffered(instance).is_none());
        let missing: Option<Vec<&str>> =
            instances.map(|instance| self.missing_within(&instance.unit, depth - 1)).collect();
        missing?.first().copied()
    }

    fn is_driven(&self, unit: &DesignUnit, net: &String, block: &Instantiation) -> bool {
        let is_input = |part: &DesignUnit| {
            part.ports.iter().any(|port| port.direction == Direction::Input && self.key(&port.name) == *net)
        };
        let is_written = |part: &DesignUnit| part.statements.iter().any(|statement| statement.writes.contains(net));
        let drives = |other: &Instantiation| match buffered(other) {
            Some([output, _]) => output.nets.contains(net),
            None => (0..other.connections.len()).any(|at| {
                other.connections[at].nets.contains(net)
                    && self.formal(other, at).is_some_and(|port| port.direction == Direction::Output)
            }),
        };
        self.parts(&unit.name).any(|part| is_input(part) || is_written(part))
            || unit.instances.iter().any(|other| other.span != block.span && drives(other))
    }

    fn empty_blocks(&self) -> Vec<EmptyBlock> {
        /// Vivado's clocking wizard writes a wrapper around a wrapper.
        const MOST_WRAPPERS: usize = 3;
        let mut blocks = Vec::new();
        for (file, unit) in self.units().filter(|(_, unit)| unit.kind != UnitKind::Package) {
            for instance in &unit.instances {
                let Some(missing) = self.missing_within(&instance.unit, MOST_WRAPPERS) else { continue };
                let is_output = |(at, connection): &(usize, &Association)| match self.formal(instance, *at) {
                    Some(port) => port.direction != Direction::Input && !connection.nets.is_empty(),
                    None => connection.nets.first().is_some_and(|net| !self.is_driven(unit, net, instance)),
                };
                let outputs =
                    instance.connections.iter().enumerate().filter(is_output).map(|(_, own)| own.clone()).collect();
                blocks.push(EmptyBlock {
                    file,
                    parent: unit.name.clone(),
                    instance: instance.clone(),
                    missing: missing.into(),
                    outputs,
                });
            }
        }
        blocks
    }
}

pub(crate) struct EmptyBlocks<'a> {
    project: &'a Project,
    blocks: Vec<EmptyBlock>,
}

impl<'a> EmptyBlocks<'a> {
    pub(crate) fn of(project: &'a Project) -> Self {
        Self { project, blocks: project.empty_blocks() }
    }

    /// Without buffers, and without what lies within a wrapper that is left empty itself.
    fn outermost(&self) -> impl Iterator<Item = &EmptyBlock> {
        let is_within = |block: &EmptyBlock| self.blocks.iter().any(|other| other.instance.unit == block.parent);
        self.blocks.iter().filter(move |block| buffered(&block.instance).is_none() && !is_within(block))
    }

    /// An output is called by its net, or by the instance and the port.
    fn is_called(&self, block: &EmptyBlock, output: &Association, name: &str) -> bool {
        let name = self.project.key(name);
        output.nets.first() == Some(&name)
            || output.port.as_ref().is_some_and(|port| format!("{}.{port}", block.instance.label) == name)
    }

    pub(crate) fn has_output(&self, name: &str) -> bool {
        self.outermost().any(|block| block.outputs.iter().any(|output| self.is_called(block, output, name)))
    }

    /// Takes the instances out. `clocks` are outputs, each with the expression that is to drive it.
    pub(crate) fn edits(&self, clocks: &[(String, String)]) -> Vec<FileEdit> {
        let is_vhdl = self.project.language() == Language::Vhdl;
        let edit = |block: &EmptyBlock| {
            let written = |connection: &Association| &self.project.files[block.file].text[connection.span.clone()];
            let assign = |target: &Association, value: &str| match is_vhdl {
                true => format!("{} <= {value}; ", written(target)),
                false => format!("assign {} = {value}; ", written(target)),
            };
            let drive = |output: &Association| match clocks.iter().find(|(name, _)| self.is_called(block, output, name))
            {
                Some((_, clock)) => Some(assign(output, clock)),
                None => is_lock(output).then(|| assign(output, if is_vhdl { "'1'" } else { "1'b1" })),
            };
            let text: String = match buffered(&block.instance) {
                Some([output, input]) if !output.span.is_empty() => assign(output, written(input)),
                _ => block.outputs.iter().filter_map(drive).collect(),
            };
            // A branch of a Verilog `generate` needs some item.
            let text = if text.is_empty() && !is_vhdl { "initial begin end".into() } else { text };
            (block.file, (block.instance.span.clone(), text))
        };
        self.blocks.iter().map(edit).collect()
    }

    fn place(&self, block: &EmptyBlock) -> (String, usize) {
        let file = &self.project.files[block.file];
        (file.path.display().to_string(), file.text[..block.instance.span.start].matches('\n').count() + 1)
    }

    /// All that these ports of the top depend on, as far back as the empty blocks.
    fn needed_by(&self, ports: &[&str]) -> BTreeSet<Net> {
        let opaque: Vec<&str> = self.outermost().map(|block| block.instance.unit.as_str()).collect();
        let mut needed = self.project.fan_in(ports, &opaque);
        // What a buffer passes on is needed in its turn.
        for block in &self.blocks {
            if let Some([output, input]) = buffered(&block.instance)
                && output.nets.iter().any(|net| needed.contains(&(block.parent.clone(), net.clone())))
            {
                needed.extend(self.project.fan_in_of(&block.parent, &input.nets, &opaque));
            }
        }
        needed
    }

    pub(crate) fn depends_on_input(&self, ports: &[&str], input: &str) -> bool {
        let input = input.split(['[', '(']).next().unwrap_or(input);
        self.needed_by(ports).contains(&(self.project.top().name.clone(), self.project.key(input)))
    }

    /// Refuses if these ports of the top depend on an output that is not among the `clocks`.
    pub(crate) fn check(&self, ports: &[&str], clocks: &[&str]) -> Result<()> {
        if self.outermost().next().is_none() {
            return Ok(());
        }
        let needed = self.needed_by(ports);
        for block in self.outermost() {
            let is_wanting = |output: &&Association| {
                output.nets.iter().any(|net| needed.contains(&(block.parent.clone(), net.clone())))
                    && !is_lock(output)
                    && !clocks.iter().any(|name| self.is_called(block, output, name))
            };
            if let Some(output) = block.outputs.iter().find(is_wanting) {
                let frequency = self.altpll_frequency(block, output).map_or("FREQUENCY".into(), in_megahertz);
                let net = &output.nets[0];
                let ((file, line), label) = (self.place(block), &block.instance.label);
                let message = format!(
                    "the display depends on `{net}`, an output of `{label}`, but {}. Give that module's source; or, if `{net}` is a clock, add --clock {net}={frequency}",
                    self.lack(block)
                );
                return Err(Unusable::new(message).at(line).within(file));
            }
        }
        Ok(())
    }

    /// Of an output such as `c0`, by the settings in the wrapper that Quartus writes.
    fn altpll_frequency(&self, block: &EmptyBlock, output: &Association) -> Option<Hertz> {
        let (file, _) = self.project.units().find(|(_, unit)| unit.name == block.instance.unit)?;
        let tokens = tokens(&self.project.files[file].text, self.project.language());
        let setting = |name: &str| {
            let found =
                tokens.windows(3).find(|three| three[0].text == name && ["=", "=>"].contains(&&*three[1].text))?;
            found[2].text.parse::<f64>().ok()
        };
        let number = output.port.as_ref()?.strip_prefix('c')?;
        // Despite its name, this is a period in picoseconds.
        let input = 1e12 / setting("inclk0_input_frequency")?;
        let factor = setting(&format!("clk{number}_multiply_by"))? / setting(&format!("clk{number}_divide_by"))?;
        Some(Hertz((input * factor).round() as u32))
    }

    fn lack(&self, block: &EmptyBlock) -> String {
        let declares = |unit: &DesignUnit| unit.name.eq_ignore_ascii_case(&block.missing);
        match self
            .project
            .files
            .iter()
            .find(|file| file.language != self.project.language() && file.outline.units.iter().any(declares))
        {
            Some(file) => format!(
                "{} is in another language than the top, and no simulator here mixes the two",
                file.path.display()
            ),
            None => format!("no file declares `{}`", block.missing),
        }
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let note = |block: &EmptyBlock| {
            let (file, line) = self.place(block);
            format!("`{}` at {file}:{line} is left empty: {}.", block.instance.label, self.lack(block))
        };
        self.outermost().map(note).collect()
    }
}
