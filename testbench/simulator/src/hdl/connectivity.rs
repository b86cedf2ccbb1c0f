//! Follows nets through the hierarchy. All instances of one module are taken together.

use super::ports::Direction;
use super::project::Project;
use super::unit::{Association, Declaration, Instantiation, Operand};
use comseg_input::limits;
use std::collections::BTreeSet;

/// A module's name, and a net within it.
pub(crate) type Net = (String, String);

impl Project {
    /// The port that a connection of an instance goes to.
    pub(super) fn formal(&self, instance: &Instantiation, position: usize) -> Option<&Declaration> {
        let ports = &self.units().find(|(_, unit)| unit.name == instance.unit)?.1.ports;
        match &instance.connections[position].port {
            Some(name) => ports.iter().find(|port| self.key(&port.name) == *name),
            None => ports.get(position),
        }
    }

    /// Every connection of an instance whose module is known, with the name of the module that it stands in.
    pub(super) fn bindings(&self) -> Vec<(&str, &Instantiation, &Declaration, &Association)> {
        let mut bindings = Vec::new();
        for (_, unit) in self.units() {
            for instance in &unit.instances {
                for (position, connection) in instance.connections.iter().enumerate() {
                    bindings
                        .extend(self.formal(instance, position).map(|port| (&*unit.name, instance, port, connection)));
                }
            }
        }
        bindings
    }

    /// All that these ports of the top may depend on. The search does not enter the modules that are `opaque`.
    pub(crate) fn fan_in(&self, ports: &[&str], opaque: &[&str]) -> BTreeSet<Net> {
        self.fan_in_of(&self.top().name, &Vec::from_iter(ports.iter().map(|port| self.key(port))), opaque)
    }

    pub(super) fn fan_in_of(&self, module: &str, nets: &[String], opaque: &[&str]) -> BTreeSet<Net> {
        let (bindings, mut seen) = (self.bindings(), BTreeSet::new());
        let mut pending: Vec<Net> = nets.iter().map(|net| (module.into(), net.clone())).collect();
        while let Some((module, net)) = pending.pop() {
            if opaque.contains(&module.as_str()) || !seen.insert((module.clone(), net.clone())) {
                continue;
            }
            let statements = self.parts(&module).flat_map(|unit| &unit.statements);
            let reads =
                statements.filter(|statement| statement.writes.contains(&net)).flat_map(|statement| &statement.reads);
            pending.extend(reads.map(|read| (module.clone(), read.clone())));
            for &(parent, instance, port, connection) in &bindings {
                if parent == module && port.direction != Direction::Input && connection.nets.contains(&net) {
                    pending.push((instance.unit.clone(), self.key(&port.name)));
                }
                if instance.unit == module && port.direction != Direction::Output && self.key(&port.name) == net {
                    pending.extend(connection.nets.iter().map(|outer| (parent.into(), outer.clone())));
                }
            }
            // A connection by `.*` joins the nets of one name.
            for (_, parent) in self.units() {
                let is_wild =
                    |instance: &&Instantiation| instance.connections.iter().any(|own| own.port.as_deref() == Some("*"));
                for instance in parent.instances.iter().filter(is_wild) {
                    let ends = [&parent.name, &instance.unit];
                    pending
                        .extend(ends.iter().filter(|_| ends.contains(&&module)).map(|&end| (end.clone(), net.clone())));
                }
            }
        }
        seen
    }

    /// The input of the top that this is a plain copy of, or the inverse.
    pub(super) fn origin(&self, module: &str, operand: &Operand) -> Option<Operand> {
        let (bindings, mut module, mut operand) = (self.bindings(), module, operand.clone());
        for _ in 0..limits::NESTING {
            let is_it = |port: &Declaration| port.direction == Direction::Input && self.key(&port.name) == operand.net;
            if module == self.top().name && self.top().ports.iter().any(is_it) {
                return Some(operand);
            }
            let source = match bindings.iter().find(|(_, instance, port, _)| instance.unit == module && is_it(port)) {
                Some(&(parent, _, _, connection)) => {
                    module = parent;
                    connection.operand.clone()?
                }
                None => {
                    let mut statements = self.parts(module).flat_map(|unit| &unit.statements);
                    statements.find(|statement| statement.writes.contains(&operand.net))?.copies.clone()?
                }
            };
            operand = Operand {
                index: source.index.or(operand.index),
                is_inverted: source.is_inverted != operand.is_inverted,
                ..source
            };
        }
        None
    }
}
