//! Which broken rules count against a host.

use super::findings::Violation;
use super::rule::{Rule, Severity};

/// By default, the errors.
#[derive(Clone, Debug, Default)]
pub struct Policy {
    /// Warnings count too.
    pub strict: bool,
    /// These never count.
    pub allowed: Vec<Rule>,
}

impl Policy {
    /// Whether it counts.
    pub fn objects_to(&self, violation: &Violation) -> bool {
        (self.strict || violation.severity() == Severity::Error) && !self.allowed.contains(&violation.rule)
    }
}
