//! Outlines Verilog and SystemVerilog.

use super::ports::Direction;
use super::tokens::{Language, Token, Tokens, nesting, tokens};
use super::unit::{
    Association, Declaration, DesignUnit, Instantiation, Operand, Outline, Statement, UnitKind, only_loads, strings,
};

/// Keywords that can stand where an instance's module or label would.
const KEYWORDS: &str = "always always_comb always_ff always_latch and assert assign assume automatic begin buf bufif0 \
    bufif1 case casex casez cmos cover default disable else end endcase endfunction endgenerate endproperty endtask \
    final for force foreach forever fork function generate if iff initial inout input integer interface join \
    localparam modport module nand negedge nmos nor not notif0 notif1 or output parameter pmos posedge priority \
    property pulldown pullup reg repeat return sequence signed task tran tranif0 tranif1 unique void wait while wire \
    xnor xor";
/// Those of IEEE 1800 that IEEE 1364 leaves free, and that make likely names.
const NEWER_KEYWORDS: &str = "alias before bind bins bit break byte chandle checker class const constraint context \
    continue cover cross dist do enum expect export extends extern final global implies import inside int interface \
    let local logic longint matches new null package packed priority program property protected pure rand ref \
    restrict return sequence shortint soft solve static string strong struct super tagged this throughout type \
    union unique until var virtual void weak wildcard with within";
const PROCESSES: &str = "always always_comb always_ff always_latch";
const DECLARATIONS: &str = "reg logic integer input output inout parameter localparam";
const GATES: &str = "and nand or nor xor xnor not buf bufif0 bufif1 notif0 notif1";

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// `is_defined` tells of the macros that come from elsewhere. A file that `may_be_old` is not named as SystemVerilog.
pub(super) fn outline(text: &str, may_be_old: bool, is_defined: &dyn Fn(&str) -> bool) -> Outline {
    let all = tokens(text, Language::Verilog);
    let mut outline = Outline { strings: strings(&all), ..Outline::default() };
    let tokens = active(text, all, is_defined, &mut outline);
    let tokens = &with_instances_named(tokens, &mut outline)[..];
    let mut at = 0;
    while at < tokens.len() {
        if is_in("module package interface primitive", tokens.text(at)) {
            let end = tokens.next(at, &format!("end{}", tokens.text(at)));
            outline.units.push(unit(tokens.part(at..end + 1)));
            at = end;
        }
        at += 1;
    }
    // An import may stand outside any module.
    let packages = || tokens.windows(2).filter(|pair| pair[1].text == "::").map(|pair| pair[0].text.clone());
    outline.units.iter_mut().for_each(|unit| unit.uses.extend(packages()));
    if may_be_old && (0..tokens.len()).any(|at| is_keyword_as_name(tokens, at)) {
        outline.edits.push((0..0, "`begin_keywords \"1364-2005\" ".into()));
    }
    outline
}

/// Without directives, and without what `ifdef` leaves out.
fn active(text: &str, all: Vec<Token>, is_defined: &dyn Fn(&str) -> bool, outline: &mut Outline) -> Vec<Token> {
    // For each open `ifdef`: whether this branch is taken, and whether any has been.
    let (mut kept, mut branches, mut all) = (Vec::new(), Vec::<(bool, bool)>::new(), all.into_iter().peekable());
    while let Some(token) = all.next() {
        let is_active = branches.iter().all(|&(is_taken, _)| is_taken);
        match token.text.as_str() {
            "`ifdef" | "`ifndef" | "`elsif" | "`else" => {
                let is_set = |name: Token| outline.macros_defined.contains(&name.text) || is_defined(&name.text);
                let holds = token.text == "`else" || all.next().is_some_and(is_set) != (token.text == "`ifndef");
                let was_taken = token.text.starts_with("`els") && branches.pop().is_some_and(|(_, any)| any);
                branches.push((holds && !was_taken, holds || was_taken));
            }
            "`endif" => _ = branches.pop(),
            _ if !is_active => {}
            "`include" => outline.includes.extend(all.next().map(|name| name.text.trim_matches('"').into())),
            "`define" | "`timescale" | "`default_nettype" => {
                outline
                    .macros_defined
                    .extend(all.peek().filter(|_| token.text == "`define").map(|name| name.text.clone()));
                let mut end = token.span.end;
                while let Some(next) =
                    all.next_if(|next| text[..end].ends_with('\\') || !text[end..next.span.start].contains('\n'))
                {
                    end = next.span.end;
                }
            }
            other => {
                outline.macros_used.extend(other.strip_prefix('`').map(str::to_owned));
                kept.push(token);
            }
        }
    }
    kept
}

/// Quartus lets an instance go without a name, and no simulator does.
fn with_instances_named(tokens: Vec<Token>, outline: &mut Outline) -> Vec<Token> {
    let (mut unnamed, mut blocks) = (Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        blocks += i32::from(is_in("begin function task fork", &token.text))
            - i32::from(is_in("end endfunction endtask join", &token.text));
        // Inside a block, the same form calls a task.
        let starts_item = blocks == 0 && is_in("; end endcase endfunction endtask", tokens.before(at, 1));
        if starts_item && token.is_word() && !is_in(KEYWORDS, &token.text) && !is_in(NEWER_KEYWORDS, &token.text) {
            let list = if tokens.text(at + 1) == "#" { tokens.closing(at + 2) + 1 } else { at + 1 };
            unnamed.extend((tokens.text(list) == "(" && tokens.text(tokens.closing(list) + 1) == ";").then_some(list));
        }
    }
    let mut tokens = tokens;
    for list in unnamed.into_iter().rev() {
        let (place, text) = (tokens[list].span.start, format!("unnamed_{list}"));
        outline.edits.push((place..place, format!(" {text} ")));
        tokens.insert(list, Token { text, span: place..place });
    }
    tokens
}

fn is_keyword_as_name(tokens: &[Token], at: usize) -> bool {
    let (before, after) = (tokens.before(at, 1), tokens.text(at + 1));
    let is_declared = is_in("reg wire integer input output inout parameter localparam ] ,", before)
        && (is_in("; , = )", after) || (after == "[" && is_in("reg ]", before)));
    let is_named = is_in(". module task", before) && is_in("( ;", after);
    (is_declared || is_named) && is_in(NEWER_KEYWORDS, tokens.text(at))
}

fn unit(tokens: &[Token]) -> DesignUnit {
    let kind = if tokens.text(0) == "package" { UnitKind::Package } else { UnitKind::Module };
    let mut unit = DesignUnit { name: tokens.text(1).into(), kind, span: tokens.span(), ..DesignUnit::default() };
    let mut at = 2;
    while tokens.text(at) == "import" {
        at = tokens.next(at, ";") + 1;
    }
    if tokens.text(at) == "#" {
        at = tokens.closing(at + 1) + 1;
        unit.statements.push(Statement { reads: Vec::new(), writes: tokens.part(2..at).words(), copies: None });
    }
    if tokens.text(at) == "(" {
        unit.ports = ports(tokens, at);
    }
    let (mut start, mut blocks) = (tokens.next(at, ";") + 1, 0);
    at = start;
    while at < tokens.len() {
        let (word, instances) = (tokens.text(at), instances(tokens, at));
        let starts_item = is_in(PROCESSES, word)
            || is_in("assign wire initial function task endmodule", word)
            || (is_in(GATES, word) && is_in("; end", tokens.before(at, 1)))
            || (blocks == 0 && is_in(DECLARATIONS, word));
        if starts_item || !instances.is_empty() {
            take_statement(tokens.part(start..at), &mut unit);
            start = at;
        }
        if !instances.is_empty() {
            at = tokens.next(at, ";");
            start = at + 1;
            unit.instances.extend(instances);
        }
        blocks += i32::from(is_in("begin function task", word)) - i32::from(is_in("end endfunction endtask", word));
        at += 1;
    }
    unit
}

fn direction(word: &str) -> Option<Direction> {
    [Direction::Input, Direction::Output, Direction::Inout].into_iter().find(|direction| direction.to_string() == word)
}

/// The list opens at `at`. In the older style, directions follow in the body.
fn ports(tokens: &[Token], at: usize) -> Vec<Declaration> {
    let declared = |declaration: &[Token]| {
        let range = declaration.next(0, "[");
        let is_ascending = is_in("0 1", declaration.text(range + 1))
            && declaration.text(range + 2) == ":"
            && declaration.text(range + 3) != "0";
        Some((declaration.iter().find_map(|token| direction(&token.text))?, is_ascending))
    };
    let in_body = |name: &str| {
        let statements = tokens.part(tokens.closing(at)..tokens.len()).split(|token| token.text == ";");
        statements.filter(|statement| statement.next(0, name) < statement.len()).find_map(declared)
    };
    let (mut ports, mut current) = (Vec::new(), None);
    for item in tokens.items(at, ",") {
        let mut depth = 0;
        let is_outside = |token: &&Token| {
            depth += nesting(token);
            depth == 0 && token.is_word()
        };
        let outside: Vec<&Token> = item[..item.next(0, "=")].iter().filter(is_outside).collect();
        let Some(name) = outside.last().map(|token| token.text.clone()) else { continue };
        current = declared(item).or(current);
        let (direction, is_ascending) = current.or_else(|| in_body(&name)).unwrap_or((Direction::Inout, false));
        ports.push(Declaration { name, direction, is_ascending, subtype: String::new(), default: None });
    }
    ports
}

/// Those of a statement that starts at `start`.
fn instances(tokens: &[Token], start: usize) -> Vec<Instantiation> {
    let is_name = |at: usize| tokens.get(at).is_some_and(|token| token.is_word() && !is_in(KEYWORDS, &token.text));
    let (mut found, mut at, before) = (Vec::new(), start + 1, tokens.before(start, 1));
    if !is_name(start)
        || is_in("function task automatic . @ # ::", before)
        || (before, tokens.before(start, 2)) == (":", "begin")
    {
        return found;
    }
    if tokens.text(at) == "#" {
        at = tokens.closing(at + 1) + 1;
    }
    while is_name(at) {
        let list = if tokens.text(at + 1) == "[" { tokens.closing(at + 1) + 1 } else { at + 1 };
        if tokens.text(list) != "(" || !is_in("; ,", tokens.text(tokens.closing(list) + 1)) {
            break;
        }
        let connection = |item: &[Token]| match item {
            [dot, port] if dot.text == "." => Association::new(Some(port.text.clone()), &item[1..]),
            [dot, port, _, actual @ .., _] if dot.text == "." => Association::new(Some(port.text.clone()), actual),
            _ => Association::new(None, item),
        };
        found.push(Instantiation {
            unit: tokens.text(start).into(),
            label: tokens.text(at).into(),
            span: tokens.part(start..tokens.next(list, ";") + 1).span(),
            connections: tokens.items(list, ",").into_iter().map(connection).collect(),
        });
        at = tokens.closing(list) + 1;
        at += usize::from(tokens.text(at) == ",");
    }
    found
}

fn take_statement(tokens: &[Token], unit: &mut DesignUnit) {
    let (mut writes, mut depth) = (Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        depth += nesting(token);
        if depth == 0 && at > 0 && is_in("= <=", &token.text) {
            writes.extend(target(tokens, at - 1));
        }
        if is_in("posedge negedge", &token.text) {
            unit.edges.push(tokens.text(at + 1).into());
        }
    }
    if is_in(GATES, tokens.text(0)) {
        writes.push(tokens.text(tokens.next(0, "(") + 1).into());
    }
    let is_process = is_in(PROCESSES, tokens.text(0));
    if is_process {
        unit.has_processes = true;
        unit.resets.extend(reset(tokens));
    }
    let value = tokens.part(tokens.next(0, "=") + 1..tokens.next(0, ";"));
    let copies = Operand::of(value).filter(|_| !is_process && writes.len() == 1);
    unit.statements.push(Statement { reads: tokens.words(), writes, copies });
}

/// The nets of the left-hand side that ends at `end`.
fn target(tokens: &[Token], mut end: usize) -> Vec<String> {
    loop {
        match tokens.text(end) {
            "}" => return tokens[tokens.opening(end)..end].words(),
            "]" if tokens.opening(end) > 0 => end = tokens.opening(end) - 1,
            _ if end > 1 && tokens.text(end - 1) == "." => end -= 2,
            _ => return tokens[end..=end].words(),
        }
    }
}

fn reset(process: &[Token]) -> Option<Operand> {
    let test = process.next(0, "if");
    let (branch, otherwise) = (process.closing(test + 1) + 1, process.next(test, "else"));
    let head = &process[..test];
    let is_first = head.iter().any(|token| token.text.ends_with("edge")) && head.next(0, "case") == head.len();
    let is_reset = is_first && otherwise < process.len() && only_loads(process.part(branch..otherwise));
    Operand::of(process.part(test + 1..branch)).filter(|_| is_reset)
}
