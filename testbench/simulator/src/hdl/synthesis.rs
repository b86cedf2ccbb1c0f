//! Where a VHDL simulator and an FPGA differ, these edits make the simulator do as the FPGA does.

use super::tokens::{Token, Tokens};
use super::unit::TextEdit;

pub(super) const BEFORE_A_STATEMENT: [&str; 10] =
    ["", ";", ":", "=>", "begin", "then", "else", "loop", "select", "generate"];

/// What a register of this subtype holds once an FPGA is configured. A simulator would start it as 'U', or as the
/// most negative integer.
fn start_value(subtype: &[Token], level: char) -> Option<String> {
    match (subtype.text(0), subtype.text(1)) {
        ("std_logic" | "std_ulogic", "") => Some(format!("'{level}'")),
        ("std_logic_vector" | "std_ulogic_vector" | "unsigned" | "signed", "(") => {
            Some(format!("(others => '{level}')"))
        }
        ("integer", "") => Some("0".into()),
        ("integer" | "natural", "range") if subtype.text(subtype.len() - 1) == "0" => Some("0".into()),
        ("integer", "range") if subtype.text(2) == "-" && subtype.before(subtype.len(), 2) == "to" => Some("0".into()),
        _ => None,
    }
}

pub(super) fn give_start_value(subtype: &[Token], level: char) -> Option<TextEdit> {
    let (end, value) = (subtype.span().end, start_value(subtype, level)?);
    (subtype.next(0, ":=") == subtype.len()).then(|| (end..end, format!(" := {value}")))
}

fn around(tokens: &[Token], before: &str, after: &str) -> [TextEdit; 2] {
    let span = tokens.span();
    [(span.start..span.start, before.into()), (span.end..span.end, after.into())]
}

/// A counter of `integer range 0 to 100` has seven bits: it goes on to 127 and wraps, where a simulator would stop.
/// `scope` starts at the `signal` or `variable` that declares it, and `bound` is where the upper bound stands.
fn widen_counters(scope: &[Token], names: &[String], bound: &[Token], edits: &mut Vec<TextEdit>) {
    let uses = || (0..scope.len()).filter(|&at| names.contains(&scope[at].text));
    // A `case` must cover the range, a port must match it, and an attribute tells it.
    let needs_range = |at: usize| {
        ["case", "with"].contains(&scope.before(at, 1))
            || ["case", "with"].contains(&scope.before(at, 2))
            || scope.text(at + 1) == "'"
            || is_in_port_map(scope, at)
    };
    let highest = Vec::from_iter(bound.iter().map(|token| &*token.text)).join(" ");
    let arrow = if scope.text(0) == "signal" { "<=" } else { ":=" };
    let targets = uses().filter(|&at| scope.text(at + 1) == arrow && BEFORE_A_STATEMENT.contains(&scope.before(at, 1)));
    let is_sum = |value: &&[Token]| {
        let has = |texts: [&str; 2]| value.iter().any(|token| texts.contains(&&*token.text));
        has(["+", "-"]) && !has(["when", "after"])
    };
    let values: Vec<&[Token]> = targets.map(|at| scope.part(at + 2..scope.next(at, ";"))).filter(is_sum).collect();
    if !values.is_empty() && !uses().any(needs_range) {
        edits.extend(around(bound, "work.comseg_support.all_ones(", ")"));
    }
    for value in values {
        edits.extend(around(value, "work.comseg_support.wrapped(", &format!(", {highest})")));
    }
}

fn is_in_port_map(scope: &[Token], at: usize) -> bool {
    scope[..at].iter().rev().take_while(|token| token.text != ";").any(|token| token.text == "map")
}

/// For the declaration of signals or variables that `scope` starts with.
pub(super) fn adapt_declaration(scope: &[Token], edits: &mut Vec<TextEdit>) {
    let colon = scope.next(0, ":");
    let subtype = scope.part(colon + 1..scope.next(0, ";"));
    if ["integer", "natural"].contains(&subtype.text(0)) && [1, 2, 3].map(|at| subtype.text(at)) == ["range", "0", "to"]
    {
        let end = if scope.text(0) == "variable" {
            ["process", "function", "procedure"].map(|word| scope.next(0, word)).into_iter().min().unwrap_or(0)
        } else {
            scope.len()
        };
        widen_counters(&scope[..end], &scope.part(1..colon).words(), subtype.part(4..subtype.next(0, ":=")), edits);
    }
    edits.extend(give_start_value(subtype, '0'));
}

/// Synthesis ignores sensitivity lists. This adds the `signals` that a combinational process reads and does not write.
pub(super) fn complete_sensitivity(process: &[Token], signals: &[String], writes: &[String]) -> Option<TextEdit> {
    let list = Some(process.next(0, "process") + 1).filter(|&list| process.text(list) == "(")?;
    let (listed, body) =
        (process.part(list..process.closing(list)).words(), process.part(process.closing(list)..process.len()));
    let is_clocked =
        body.iter().any(|token| ["rising_edge", "falling_edge", "event", "stable", "variable"].contains(&&*token.text))
            || listed.iter().any(|name| name == "all" || name.contains("clk") || name.contains("clock"));
    let is_lacking =
        |name: &&String| body.next(0, name) < body.len() && !listed.contains(name) && !writes.contains(name);
    let lacking: String = signals.iter().filter(is_lacking).map(|name| format!(", {name}")).collect();
    let end = body.first()?.span.start;
    (!is_clocked && !lacking.is_empty()).then_some((end..end, lacking))
}
