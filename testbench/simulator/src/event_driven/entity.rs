//! The VHDL that any harness has around a top: its context, a constant for each generic, and a signal for each port.

use crate::hdl::Project;
use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::unit::{Declaration, edited};
use comseg_input::{Result, names, refuse};
use std::fmt::Write;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ValueKind {
    Scalar,
    Vector,
    /// Such as an integer or a record. No line of a display is of this kind.
    Other,
}

/// The bits that an `integer` input can be tied to.
const INTEGER_BITS: i32 = 31;

pub(crate) struct Shell<'a>(&'a Project);

fn type_mark(declared: &Declaration) -> String {
    let mark = declared.subtype.split([' ', '(']).next().unwrap_or_default();
    mark.rsplit('.').next().unwrap_or(mark).to_lowercase()
}

fn kind(declared: &Declaration) -> ValueKind {
    match type_mark(declared).as_str() {
        "std_logic" | "std_ulogic" | "bit" => ValueKind::Scalar,
        "std_logic_vector" | "std_ulogic_vector" | "bit_vector" | "unsigned" | "signed" => ValueKind::Vector,
        _ => ValueKind::Other,
    }
}

/// A shell has taken the quotes off what `-G` gives.
fn literal(generic: &Declaration, value: &str) -> String {
    match kind(generic) {
        _ if value.contains(['"', '\'']) => value.into(),
        ValueKind::Scalar => format!("'{value}'"),
        ValueKind::Other if type_mark(generic) != "string" => value.into(),
        _ => format!("\"{value}\""),
    }
}

fn signal(port: &str) -> String {
    format!("comseg_net_{port}")
}

impl<'a> Shell<'a> {
    pub(crate) fn of(project: &'a Project) -> Self {
        Self(project)
    }

    fn declared(&self, port: &HdlPort) -> &Declaration {
        self.0.top().ports.iter().find(|own| own.name == port.name).expect("the ports come from these")
    }

    pub(crate) fn kind(&self, port: &HdlPort) -> ValueKind {
        kind(self.declared(port))
    }

    fn element(&self, port: &HdlPort, place: usize) -> String {
        let name = signal(&port.name);
        if self.kind(port) == ValueKind::Vector { format!("{name}({})", port.index_at(place)) } else { name }
    }

    fn is_of_bits(&self, port: &HdlPort) -> bool {
        type_mark(self.declared(port)).starts_with("bit")
    }

    /// One bit of a port, as a `std_ulogic`.
    pub(crate) fn read(&self, port: &HdlPort, place: usize) -> String {
        let element = self.element(port, place);
        if self.is_of_bits(port) { format!("to_stdulogic({element})") } else { element }
    }

    /// A statement that gives a `std_ulogic` to one bit of a port.
    pub(crate) fn assign(&self, port: &HdlPort, place: usize, value: &str) -> String {
        let value = if self.is_of_bits(port) { format!("to_bit({value})") } else { value.into() };
        format!("{} <= {value};\n", self.element(port, place))
    }

    /// For a port of a discrete type.
    pub(crate) fn assign_number(&self, port: &HdlPort, number: u64) -> String {
        format!("{} <= {}'val({number});\n", signal(&port.name), type_mark(self.declared(port)))
    }

    fn generics(&self) -> Result<String> {
        let (top, given, mut text) = (self.0.top(), &self.0.sources.parameters, String::new());
        if let Some(stray) =
            given.iter().find(|own| !top.generics.iter().any(|generic| generic.name.eq_ignore_ascii_case(&own.name)))
        {
            refuse!("{}", names::unknown("generic", &stray.name, top.generics.iter().map(|generic| &generic.name)));
        }
        for generic @ Declaration { name, subtype, default, .. } in &top.generics {
            let value =
                given.iter().rfind(|own| own.name.eq_ignore_ascii_case(name)).map(|own| literal(generic, &own.value));
            let Some(value) = value.or(default.clone()) else {
                refuse!("the generic `{name}` of `{}` has no default: give -G {name}=VALUE", top.name)
            };
            _ = writeln!(text, "constant {name} : {subtype} := {value};");
        }
        Ok(text)
    }

    /// An input is low, unless the entity gives it a default.
    fn harness(&self, declarations: &str, body: &str) -> Result<String> {
        let (top, mut signals) = (self.0.top(), String::new());
        for port in &top.ports {
            let zero = match kind(port) {
                ValueKind::Scalar => Some("'0'"),
                ValueKind::Vector => Some("(others => '0')"),
                ValueKind::Other => port.subtype.eq_ignore_ascii_case("integer").then_some("0"),
            };
            let value = port.default.as_deref().or(zero).filter(|_| port.direction == Direction::Input);
            let value = value.map(|value| format!(" := {value}")).unwrap_or_default();
            _ = writeln!(signals, "signal {} : {}{value};", signal(&port.name), port.subtype);
        }
        let mut edits = self.0.top_edits();
        edits.retain(|(span, _)| span.end <= top.context.end);
        edits.push((0..top.context.start, String::new()));
        let context = edited(&self.0.top_file().text[..top.context.end], edits);
        Ok(format!(
            "{}\nlibrary ieee;\nuse ieee.std_logic_1164.all;\nentity comseg_harness is end;\n\
             architecture behaviour of comseg_harness is\n{}{signals}{declarations}begin\n{body}end;\n",
            context.trim_start(),
            self.generics()?
        ))
    }

    /// With the top as an instance, before `body`.
    pub(crate) fn around_design(&self, declarations: &str, body: &str) -> Result<String> {
        let top = self.0.top();
        let generics = Vec::from_iter(top.generics.iter().map(|Declaration { name, .. }| format!("{name} => {name}")));
        let generics =
            if generics.is_empty() { String::new() } else { format!("generic map ({})", generics.join(", ")) };
        let ports = Vec::from_iter(top.ports.iter().map(|port| format!("{} => {}", port.name, signal(&port.name))));
        self.harness(
            declarations,
            &format!("u_design : entity work.{} {generics} port map ({});\n{body}", top.name, ports.join(", ")),
        )
    }

    /// A harness that only prints the bounds of each vector, which generics and packages may decide.
    pub(super) fn probe(&self) -> Result<String> {
        let vectors = self.0.top().ports.iter().filter(|port| kind(port) == ValueKind::Vector);
        let report = |Declaration { name, .. }: &Declaration| {
            let [left, right] = ["left", "right"].map(|bound| format!("integer'image({}'{bound})", signal(name)));
            format!("report \"comseg {name} \" & {left} & \" \" & {right};\n")
        };
        self.harness("", &format!("process begin\n{}wait;\nend process;\n", vectors.map(report).collect::<String>()))
    }

    /// From what the probe `said`.
    pub(super) fn ports(&self, said: &str) -> Vec<HdlPort> {
        let port = |declared: &Declaration| {
            let (left, right) = match kind(declared) {
                ValueKind::Scalar => (0, 0),
                ValueKind::Other if declared.direction == Direction::Input => (INTEGER_BITS - 1, 0),
                ValueKind::Other => return None,
                ValueKind::Vector => {
                    let (left, right) =
                        said.split_once(&format!("comseg {} ", declared.name))?.1.lines().next()?.split_once(' ')?;
                    (left.parse().ok()?, right.parse().ok()?)
                }
            };
            Some(HdlPort::ranged(&declared.name, declared.direction, left, right))
        };
        self.0.top().ports.iter().filter_map(port).collect()
    }
}
