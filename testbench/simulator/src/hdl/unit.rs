//! The outline of a source file: enough to tell what needs what, in either language, before any simulator has seen it.

use super::ports::Direction;
pub(crate) use super::tokens::Language;
use super::tokens::{Token, Tokens};
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum UnitKind {
    /// A module, or an entity.
    #[default]
    Module,
    Package,
    /// An architecture or a package's body, under the name of what it belongs to.
    Body,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DesignUnit {
    pub(crate) name: String,
    pub(crate) kind: UnitKind,
    pub(crate) span: Range<usize>,
    pub(crate) ports: Vec<Declaration>,
    /// An entity's generics, and its `library` and `use` clauses.
    pub(crate) generics: Vec<Declaration>,
    pub(crate) context: Range<usize>,
    /// What may be packages or interfaces that it needs.
    pub(crate) uses: Vec<String>,
    pub(crate) instances: Vec<Instantiation>,
    pub(crate) statements: Vec<Statement>,
    pub(crate) has_processes: bool,
    /// Nets whose edges it waits for.
    pub(crate) edges: Vec<String>,
    /// Conditions on which a process does nothing but load its registers.
    pub(crate) resets: Vec<Operand>,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub(crate) name: String,
    pub(crate) direction: Direction,
    /// In Verilog, its range is like `[0:7]`.
    pub(crate) is_ascending: bool,
    /// In VHDL, as they are written.
    pub(crate) subtype: String,
    pub(crate) default: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Instantiation {
    pub(crate) unit: String,
    pub(crate) label: String,
    pub(crate) span: Range<usize>,
    pub(crate) connections: Vec<Association>,
}

#[derive(Clone, Debug)]
pub(crate) struct Association {
    /// `None` where it goes by position.
    pub(crate) port: Option<String>,
    pub(crate) nets: Vec<String>,
    pub(crate) operand: Option<Operand>,
    pub(crate) span: Range<usize>,
}

/// A process, or a continuous assignment. All that it writes is taken to depend on all that it reads.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) reads: Vec<String>,
    pub(crate) writes: Vec<String>,
    /// If all that it does is to copy this.
    pub(crate) copies: Option<Operand>,
}

/// A net or one bit of it, or the inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Operand {
    pub(crate) net: String,
    pub(crate) index: Option<i32>,
    pub(crate) is_inverted: bool,
}

/// Text to put in the place of other text.
pub(crate) type TextEdit = (Range<usize>, String);

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    pub(crate) units: Vec<DesignUnit>,
    pub(crate) includes: Vec<String>,
    /// Any of them may name a file that it reads.
    pub(crate) strings: Vec<String>,
    pub(crate) macros_defined: Vec<String>,
    pub(crate) macros_used: Vec<String>,
    /// What makes a simulator read it as a synthesis tool does.
    pub(crate) edits: Vec<TextEdit>,
    /// VHDL's `use` clauses for other libraries than the standard's: the package, the clause and the library's name.
    pub(crate) imports: Vec<(String, Range<usize>, Range<usize>)>,
}

impl Association {
    pub(super) fn new(port: Option<String>, actual: &[Token]) -> Self {
        let nets = actual.words().into_iter().filter(|word| !["open", "others", "not", "downto"].contains(&&**word));
        Self { port, nets: nets.collect(), operand: Operand::of(actual), span: actual.span() }
    }
}

impl Operand {
    /// Of such as `!KEY[0]`, `(rst == 1'b1)` and `reset = '0'`.
    pub(super) fn of(mut tokens: &[Token]) -> Option<Self> {
        let mut is_inverted = false;
        loop {
            tokens = match tokens.text(0) {
                "(" if tokens.closing(0) + 1 == tokens.len() => tokens.part(1..tokens.len() - 1),
                "!" | "~" | "not" => {
                    is_inverted ^= true;
                    &tokens[1..]
                }
                _ => break,
            };
        }
        let net = tokens.first().filter(|token| token.is_word())?.text.clone();
        let has_index = ["(", "["].contains(&tokens.text(1)) && tokens.closing(1) == 3;
        let index = if has_index { Some(tokens.text(2).parse().ok()?) } else { None };
        if let [relation, literal @ ..] = tokens.part(if has_index { 4 } else { 1 }..tokens.len()) {
            let is_one = match literal {
                [value] | [_, value] => value.text.trim_matches(['\'', 'b', 'd', 'h']).parse::<u8>().ok()? == 1,
                _ => return None,
            };
            is_inverted ^= match relation.text.as_str() {
                "=" | "==" => !is_one,
                "/=" | "!=" => is_one,
                _ => return None,
            };
        }
        Some(Self { net, index, is_inverted })
    }
}

/// Whether a branch only loads values: it decides nothing, and counts nothing.
pub(super) fn only_loads(branch: &[Token]) -> bool {
    let has = |texts: &[&str]| branch.iter().any(|token| texts.contains(&token.text.as_str()));
    has(&["<=", "=", ":="]) && !has(&["if", "case"]) && (has(&["for"]) || !has(&["+", "~", "not"]))
}

pub(super) fn strings(tokens: &[Token]) -> Vec<String> {
    tokens.iter().filter(|token| token.text.starts_with('"')).map(|token| token.text.trim_matches('"').into()).collect()
}

/// Every line keeps its number. Of edits that overlap, the outermost counts.
pub(crate) fn edited(text: &str, mut edits: Vec<TextEdit>) -> String {
    edits.sort_by_key(|(span, _)| (span.start, !span.is_empty(), usize::MAX - span.end));
    let (mut result, mut done) = (String::new(), 0);
    for (span, replacement) in edits {
        if span.start >= done {
            result += &text[done..span.start];
            result += &replacement.replace('\n', " ");
            result.extend(text[span.clone()].matches('\n'));
            done = span.end;
        }
    }
    result + &text[done..]
}
