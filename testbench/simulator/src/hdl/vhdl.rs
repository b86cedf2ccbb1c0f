//! Outlines VHDL.

use super::ports::Direction;
use super::synthesis::{BEFORE_A_STATEMENT, adapt_declaration, complete_sensitivity, give_start_value};
use super::tokens::{Language, Token, Tokens, nesting, tokens};
use super::unit::{
    Association, Declaration, DesignUnit, Instantiation, Operand, Outline, Statement, TextEdit, UnitKind, only_loads,
    strings,
};

const STANDARD_LIBRARIES: [&str; 3] = ["ieee", "std", "work"];

pub(super) fn outline(text: &str) -> Outline {
    let tokens = &tokens(text, Language::Vhdl)[..];
    let mut outline = Outline { strings: strings(tokens), ..Outline::default() };
    let mut starts: Vec<(usize, usize)> =
        (0..tokens.len()).filter(|&at| starts_unit(tokens, at)).map(|at| (context_start(tokens, at), at)).collect();
    starts.push((tokens.len(), tokens.len()));
    for pair in starts.windows(2) {
        let [(context, start), (end, _)] = [pair[0], pair[1]];
        let (whole, own) = (tokens.part(context..end), tokens.part(start..end));
        let (kind, name) = match (own.text(0), own.text(1)) {
            ("entity", name) => (UnitKind::Module, name),
            ("architecture", _) => (UnitKind::Body, own.text(3)),
            (_, "body") => (UnitKind::Body, own.text(2)),
            (_, name) => (UnitKind::Package, name),
        };
        let context = tokens.part(context..start).span();
        let mut unit = DesignUnit { name: name.into(), kind, span: whole.span(), context, ..DesignUnit::default() };
        let selected = whole.windows(2).filter(|pair| pair[0].text == ".");
        unit.uses = selected.map(|pair| pair[1].text.clone()).collect();
        if kind == UnitKind::Module {
            take_interface(text, own, tokens, &mut unit, &mut outline.edits);
        } else {
            let ports = outline.units.iter().filter(|entity| entity.name == name).flat_map(|entity| &entity.ports);
            let inputs = ports.filter(|port| port.direction == Direction::Input).map(|port| port.name.to_lowercase());
            take_body(own, inputs.collect(), &mut unit, &mut outline.edits);
        }
        outline.units.push(unit);
    }
    take_libraries(tokens, &mut outline);
    outline
}

fn starts_unit(tokens: &[Token], at: usize) -> bool {
    ["", ";"].contains(&tokens.before(at, 1)) && ["entity", "architecture", "package"].contains(&tokens.text(at))
}

/// Where the `library` and `use` clauses before a unit start.
fn context_start(tokens: &[Token], mut start: usize) -> usize {
    while start > 0 {
        let clause = tokens[..start - 1].iter().rposition(|token| token.text == ";").map_or(0, |end| end + 1);
        if !["library", "use"].contains(&tokens.text(clause)) {
            break;
        }
        start = clause;
    }
    start
}

/// Every file is analysed into `work`, whichever library its project puts it in.
fn take_libraries(tokens: &[Token], outline: &mut Outline) {
    let mut others = Vec::new();
    for at in 0..tokens.len() {
        let clause = || tokens.part(at..tokens.next(at, ";") + 1);
        let library = tokens.part(at + 1..at + 2);
        match tokens.text(at) {
            "library" => {
                others.extend(clause()[1..].words().into_iter().filter(|name| !STANDARD_LIBRARIES.contains(&&**name)));
                outline.edits.push((clause().span(), "library ieee;".into()));
            }
            _ if !others.iter().any(|other| other == library.text(0)) || tokens.text(at + 2) != "." => {}
            "use" => outline.imports.push((tokens.text(at + 3).into(), clause().span(), library.span())),
            "entity" => outline.edits.push((library.span(), "work".into())),
            _ => {}
        }
    }
}

fn take_interface(text: &str, entity: &[Token], file: &[Token], unit: &mut DesignUnit, edits: &mut Vec<TextEdit>) {
    let written = |tokens: &[Token]| {
        let spelled = |(at, token): (usize, &Token)| {
            let is_joined = at == 0 || tokens[at - 1].span.end == token.span.start;
            format!("{}{}", if is_joined { "" } else { " " }, &text[token.span.clone()])
        };
        tokens.iter().enumerate().map(spelled).collect::<String>()
    };
    for (keyword, declared) in [("generic", &mut unit.generics), ("port", &mut unit.ports)] {
        for item in entity.items(entity.next(0, keyword) + 1, ";") {
            let (colon, assigned) = (item.next(0, ":"), item.next(0, ":="));
            let (direction, start) = match item.text(colon + 1) {
                "out" | "buffer" => (Direction::Output, colon + 2),
                "inout" => (Direction::Inout, colon + 2),
                mode => (Direction::Input, colon + 1 + usize::from(mode == "in")),
            };
            let names =
                item[..colon].iter().filter(|token| token.is_word() && !["signal", "constant"].contains(&&*token.text));
            if direction != Direction::Input {
                // An inout that nothing assigns must not hold its line.
                let is_driven = direction == Direction::Output || targets(file).iter().any(|net| net == item.text(0));
                edits.extend(give_start_value(item.part(start..item.len()), if is_driven { '0' } else { 'Z' }));
            }
            declared.extend(names.map(|name| Declaration {
                name: text[name.span.clone()].into(),
                direction,
                is_ascending: false,
                subtype: written(item.part(start..assigned)),
                default: item.get(assigned + 1..).map(written),
            }));
        }
    }
    let writes = unit.generics.iter().map(|generic| generic.name.to_lowercase()).collect();
    unit.statements.push(Statement { reads: Vec::new(), writes, copies: None });
}

/// `signals` are those that it can read from the start.
fn take_body(tokens: &[Token], mut signals: Vec<String>, unit: &mut DesignUnit, edits: &mut Vec<TextEdit>) {
    let (mut start, mut depth, mut is_in_process) = (0, 0, false);
    for (at, token) in tokens.iter().enumerate() {
        depth += nesting(token);
        match token.text.as_str() {
            "signal" | "variable" if depth == 0 && tokens.before(at, 1) != ":" => {
                adapt_declaration(&tokens[at..], edits);
                if token.text == "signal" {
                    signals.extend(tokens.part(at + 1..tokens.next(at, ":")).words());
                }
            }
            "process" => is_in_process = tokens.before(at, 1) != "end",
            "rising_edge" | "falling_edge" => unit.edges.push(tokens.text(at + 2).into()),
            "event" => unit.edges.push(tokens.before(at, 2).into()),
            ";" if depth == 0 && !is_in_process => {
                let statement = &tokens[start..=at];
                take_statement(statement, unit);
                edits.extend(complete_sensitivity(statement, &signals, &targets(statement)));
                start = at + 1;
            }
            _ => {}
        }
    }
}

fn take_statement(tokens: &[Token], unit: &mut DesignUnit) {
    if let Some(instance) = instance(tokens) {
        return unit.instances.push(instance);
    }
    let is_process = tokens.next(0, "process") < tokens.len();
    if is_process {
        unit.has_processes = true;
        unit.resets.extend(reset(tokens));
    }
    let mut writes = targets(tokens);
    writes.extend(tokens.part(tokens.next(0, "constant") + 1..tokens.next(0, ":")).words());
    let copies = Operand::of(tokens.part(tokens.next(0, "<=") + 1..tokens.len() - 1)).filter(|_| !is_process);
    unit.statements.push(Statement { reads: tokens.words(), writes, copies });
}

fn instance(tokens: &[Token]) -> Option<Instantiation> {
    let map = tokens.windows(2).position(|pair| pair[0].text == "port" && pair[1].text == "map")?;
    let colon = tokens[..map].iter().rposition(|token| token.text == ":").filter(|&colon| colon > 0)?;
    let named = tokens.part(colon..tokens.next(colon, "generic").min(map).min(tokens.next(colon, "(")));
    let connection = |item: &[Token]| match item.next(0, "=>") {
        arrow if arrow < item.len() && item[0].is_word() => {
            Association::new(Some(item.text(0).into()), &item[arrow + 1..])
        }
        _ => Association::new(None, item),
    };
    Some(Instantiation {
        unit: named.words().pop()?,
        label: tokens.text(colon - 1).into(),
        span: tokens[colon - 1..].span(),
        connections: tokens.items(map + 2, ",").into_iter().map(connection).collect(),
    })
}

/// The signals that are assigned.
fn targets(tokens: &[Token]) -> Vec<String> {
    let target = |arrow: usize| {
        let mut at = arrow.checked_sub(1)?;
        while tokens.text(at) == ")" || tokens.before(at, 1) == "." {
            at = if tokens.text(at) == ")" { tokens.opening(at).checked_sub(1) } else { at.checked_sub(2) }?;
        }
        BEFORE_A_STATEMENT.contains(&tokens.before(at, 1)).then(|| tokens[at].text.clone())
    };
    (0..tokens.len()).filter(|&at| tokens[at].text == "<=").filter_map(target).collect()
}

/// The process's first test, or the one just within its test for an edge.
fn reset(process: &[Token]) -> Option<Operand> {
    let is_edge = |token: &Token| ["rising_edge", "falling_edge", "event"].contains(&token.text.as_str());
    let mut test = process.next(0, "if");
    let mut then = process.next(test, "then");
    if process.part(test..then).iter().any(is_edge) && process.text(then + 1) == "if" {
        (test, then) = (then + 1, process.next(then + 1, "then"));
    }
    let otherwise = process.next(then, "else").min(process.next(then, "elsif"));
    let is_reset =
        process.iter().any(is_edge) && otherwise < process.len() && only_loads(process.part(then..otherwise));
    Operand::of(process.part(test + 1..then)).filter(|_| is_reset)
}
