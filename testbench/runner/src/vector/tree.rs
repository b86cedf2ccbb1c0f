//! YAML as a tree that keeps each value's line and its spelling, within the limits.
//!
//! serde_yaml can do neither: it gives positions only in errors, and expands aliases before
//! anything can count them.

use comseg_input::{Result, Unusable, limits, refuse};
use saphyr_parser::{Event, Parser, ScalarStyle};
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Value {
    /// Nothing was written at all.
    Empty,
    Scalar(Rc<str>),
    List(Rc<[Node]>),
    /// Keys and values in turn.
    Map(Rc<[Node]>),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub line: usize,
    pub value: Value,
}

/// What a node amounts to once its aliases are expanded.
#[derive(Clone, Copy)]
struct Bulk {
    values: u64,
    depth: usize,
}

struct Open {
    line: usize,
    anchor: usize,
    children: Vec<Node>,
    values_before: u64,
    depth: usize,
}

#[derive(Default)]
struct TreeBuilder {
    open: Vec<Open>,
    anchors: HashMap<usize, (Node, Bulk)>,
    values: u64,
    root: Option<Node>,
}

pub(crate) fn parse(text: &str) -> Result<Node> {
    if let Some(at) = text.find('\0') {
        return Err(Unusable::new("this is not a text file").at(text[..at].matches('\n').count() + 1));
    }
    refuse_long_brackets(text)?;
    let mut builder = TreeBuilder::default();
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            let cause = if error.info().contains("recursion") { "nested past the limit" } else { "not valid YAML" };
            let line = error.marker().line();
            Unusable::new(format_args!("{cause}: {}{}", error.info(), likely_cause(text, line))).at(line)
        })?;
        builder.take(event, span.start.line()).map_err(|error| error.at(span.start.line()))?;
    }
    builder.root.ok_or_else(|| Unusable::new("the file is empty; a vector needs `steps`").at(1))
}

/// The scanner may hold all the tokens in a bracket before it yields any, so the marks that make
/// tokens are counted first.
fn refuse_long_brackets(text: &str) -> Result<()> {
    let (mut tokens, mut line) = (0, 1);
    for byte in text.bytes() {
        match byte {
            b':' => tokens += 3,
            b',' => tokens += 2,
            b'"' | b'\'' | b'[' | b']' | b'{' | b'}' | b'&' | b'*' | b'!' | b'?' | b'#' => tokens += 1,
            b'\n' => line += 1,
            _ => {}
        }
        if tokens > limits::VALUES_READ {
            return Err(too_many_values().at(line));
        }
    }
    Ok(())
}

/// What pasting from a web page leaves, which the parser's own message does not name.
fn likely_cause(text: &str, line: usize) -> &'static str {
    let near = || text.lines().take(line).skip(line.saturating_sub(2));
    if near().any(|line| line.contains('\u{A0}')) {
        "; there is a no-break space here or on the line before"
    } else if near().any(|line| line.starts_with("```")) {
        "; take out the Markdown fence"
    } else {
        ""
    }
}

fn too_many_values() -> Unusable {
    Unusable::new(format_args!(
        "past the limit of {} values read (an alias counts as all that it stands for)",
        limits::VALUES_READ
    ))
}

impl TreeBuilder {
    fn take(&mut self, event: Event<'_>, line: usize) -> Result<()> {
        match event {
            Event::Scalar(text, style, anchor, _) => {
                let is_empty = style == ScalarStyle::Plain && text.is_empty();
                // Long text counts for more, or aliases of it could fill the memory.
                let bulk = Bulk { values: 1 + text.len() as u64 / 32, depth: 0 };
                self.count(bulk)?;
                // The parser puts an empty value at the next token, which may be lines away.
                let key_line = self.open.last().and_then(|open| open.children.last()).map(|key| key.line);
                let node = match key_line.filter(|_| is_empty) {
                    Some(line) => Node { line, value: Value::Empty },
                    None => Node { line, value: if is_empty { Value::Empty } else { Value::Scalar(text.into()) } },
                };
                self.finish(node, anchor, bulk)
            }
            Event::Alias(anchor) => {
                let Some((node, bulk)) = self.anchors.get(&anchor).cloned() else {
                    refuse!("an alias cannot contain itself")
                };
                self.count(bulk)?;
                self.finish(node, 0, bulk)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                let values_before = self.values;
                self.count(Bulk { values: 1, depth: 1 })?;
                self.open.push(Open { line, anchor, children: Vec::new(), values_before, depth: 0 });
                Ok(())
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(open) = self.open.pop() else { return Ok(()) };
                let children = open.children.into();
                let value = if event == Event::MappingEnd { Value::Map(children) } else { Value::List(children) };
                let bulk = Bulk { values: self.values - open.values_before, depth: open.depth + 1 };
                self.finish(Node { line: open.line, value }, open.anchor, bulk)
            }
            _ => Ok(()),
        }
    }

    fn count(&mut self, bulk: Bulk) -> Result<()> {
        self.values += bulk.values;
        if self.open.len() + bulk.depth > limits::NESTING {
            refuse!("nested past the limit of {} levels", limits::NESTING);
        }
        if self.values > limits::VALUES_READ { Err(too_many_values()) } else { Ok(()) }
    }

    fn finish(&mut self, node: Node, anchor: usize, bulk: Bulk) -> Result<()> {
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), bulk));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.depth = parent.depth.max(bulk.depth);
                parent.children.push(node);
            }
            None if matches!(node.value, Value::Empty) => {}
            None if self.root.is_some() => {
                return Err(Unusable::new("a file holds one vector, but a second document starts here").at(node.line));
            }
            None => self.root = Some(node),
        }
        Ok(())
    }
}
