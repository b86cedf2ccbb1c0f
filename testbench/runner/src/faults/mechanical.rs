//! Makes faults by rule: each operator swapped, each constant changed, each term and statement dropped.

use std::ops::Range;

/// The longest first, so that `<=` is not read as `<`.
const OPERATORS: [(&str, &str); 13] = [
    ("&&", "||"),
    ("||", "&&"),
    ("==", "!="),
    ("!=", "=="),
    (">=", ">"),
    ("<<", ">>"),
    ("<", "<="),
    (">", ">="),
    ("&", "|"),
    ("|", "&"),
    ("^", "|"),
    ("+", "-"),
    ("-", "+"),
];
const JOIN_TERMS: [&str; 7] = ["&&", "||", "&", "|", "^", "+", "-"];
/// Lines that declare, or build structure. Every parameter's default is overridden where it is used.
const DECLARATIONS: [&str; 17] = [
    "input",
    "output",
    "inout",
    "parameter",
    "module",
    "reg",
    "integer",
    "int",
    "typedef",
    "import",
    "genvar",
    "for",
    "function",
    "task",
    "initial",
    "`",
    "$",
];
/// Lines with logic only after their `=`.
const DEFINITIONS: [&str; 4] = ["wire", "logic", "localparam", "assign"];
/// A ROM's lines are all alike, and would outnumber the logic.
const ROM_LINES_APART: usize = 50;

type Edit = (Range<usize>, String);

/// One line changed.
pub(super) struct Mutation {
    /// Counted from 1.
    pub(super) line: usize,
    /// Among those of its line, from 1.
    pub(super) number: usize,
    pub(super) text: String,
    pub(super) becomes: String,
}

pub(super) fn mutations_of(text: &str, line: usize) -> Vec<Mutation> {
    let text = text.split("//").next().unwrap_or_default().trim();
    let mutation = |(number, (range, new)): (usize, Edit)| Mutation {
        line,
        number,
        text: text.into(),
        becomes: format!("{}{new}{}", &text[..range.start], &text[range.end..]),
    };
    (1..).zip(edits(text, line)).map(mutation).collect()
}

fn tokens(text: &str) -> Vec<Range<usize>> {
    let is_word = |c: char| c.is_alphanumeric() || "_'\"".contains(c);
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let pair = ["<=", "-:", "+:"]
            .into_iter()
            .chain(OPERATORS.map(|(old, _)| old))
            .find(|operator| rest.starts_with(operator));
        let length = if is_word(first) {
            rest.find(|c| !is_word(c)).unwrap_or(rest.len())
        } else {
            pair.map_or(first.len_utf8(), str::len)
        };
        tokens.extend((!first.is_whitespace()).then_some(at..at + length));
        at += length;
    }
    tokens
}

fn edits(text: &str, line: usize) -> Vec<Edit> {
    let spans = tokens(text);
    let words: Vec<&str> = spans.iter().map(|span| &text[span.clone()]).collect();
    let position = |word: &str| words.iter().position(|own| *own == word);
    let assignment = position("=").or(position("<="));
    let start = match words[..] {
        [first, ..] if DECLARATIONS.contains(&first) || text.contains("g_") && text.contains("begin :") => None,
        [first, ..] if DEFINITIONS.contains(&first) => assignment,
        ["always" | "always_ff", ..] => position(")"),
        [_, ":", "dots_o", "=", ..] => return rom_edit(text, line).into_iter().collect(),
        _ => Some(0),
    };
    let mut edits = Vec::new();
    for at in start.unwrap_or(words.len())..words.len() {
        let (word, span) = (words[at], spans[at].clone());
        if let Some((_, new)) = OPERATORS.iter().find(|(old, _)| *old == word) {
            edits.push((span.clone(), (*new).to_owned()));
        }
        if JOIN_TERMS.contains(&word) && at > 0 {
            edits.extend(
                term_end(&words, at + 1)
                    .filter(|&end| end > at)
                    .map(|end| (spans[at - 1].end..spans[end].end, String::new())),
            );
        }
        if word == "~" || word == "!" {
            edits.push((span.clone(), String::new()));
        }
        // The bounds of a part-select would only make widths disagree.
        let is_bound = |at: usize| {
            words[..at].iter().rfind(|word| ["[", "]"].contains(word)) == Some(&"[")
                && [at - 1, at + 1].iter().any(|&beside| words.get(beside).is_some_and(|word| word.ends_with(':')))
        };
        edits.extend(changed_constant(word).filter(|_| !is_bound(at)).map(|new| (span, new)));
    }
    let is_statement = start.is_some() && text.ends_with(';') && !DEFINITIONS.contains(&words[0]);
    if let Some(assignment) = position("<=").filter(|_| is_statement) {
        let target =
            words[..assignment].iter().rposition(|word| [")", "else"].contains(word)).map_or(0, |before| before + 1);
        edits.push((spans[target].start..text.len() - 1, String::new()));
    }
    edits
}

/// The last token of the term that starts at `at`. A comparison counts whole where it is the operand of `&&` or `||`.
fn term_end(words: &[&str], at: usize) -> Option<usize> {
    let stops: &[&str] = match words[at - 1] {
        "||" => &["||"],
        "&&" => &["&&", "||"],
        "+" | "-" => &["+", "-", "&&", "||", "&", "|", "^", "==", "!=", "<", ">", ">="],
        _ => &["&&", "||", "&", "|", "^"],
    };
    let mut depth = 0;
    for (end, word) in words.iter().enumerate().skip(at) {
        match *word {
            "(" | "[" | "{" if depth > 0 || *word != "{" || end == at => depth += 1,
            ")" | "]" | "}" if depth > 0 => depth -= 1,
            _ if depth == 0
                && (stops.contains(word) || [")", "]", "{", "}", ";", ",", "?", ":", "-:"].contains(word)) =>
            {
                return Some(end - 1);
            }
            _ => {}
        }
    }
    None
}

/// With its lowest bit turned over.
fn changed_constant(word: &str) -> Option<String> {
    let last = word.chars().next_back().filter(|_| word.starts_with(|c: char| c.is_ascii_digit()))?;
    let turned = char::from_digit(last.to_digit(16)? ^ 1, 16)?.to_ascii_uppercase();
    Some(format!("{}{turned}", &word[..word.len() - 1]))
}

/// One dot of the glyph turned over, a different one from line to line.
fn rom_edit(text: &str, line: usize) -> Option<Edit> {
    let first = text.find("'b").filter(|_| line.is_multiple_of(ROM_LINES_APART))?;
    let dots: Vec<(usize, &str)> = text.match_indices(['0', '1']).filter(|&(at, _)| at > first).collect();
    let (at, dot) = *dots.get(line / ROM_LINES_APART * 13 % dots.len().max(1))?;
    Some((at..at + 1, if dot == "0" { "1" } else { "0" }.into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    proptest::proptest! {
    #[test]
    fn no_line_panics(words in proptest::collection::vec(r"[\]&|^+~!<=>:;,?(){}\['é\t -]|7'h1F|a|dots_o|always|wire|else", 0..12)) {
    let text = words.concat();
    proptest::prop_assert!(mutations_of(&text, ROM_LINES_APART).iter().all(|mutation| mutation.becomes != mutation.text));
    }
    }

    #[rstest]
    #[case("wire [1:0] a = b[3:2] & ~c[1];", &["wire [1:0] a = b[3:2] | ~c[1];", "wire [1:0] a = b[3:2];", "wire [1:0] a = b[3:2] & c[1];", "wire [1:0] a = b[3:2] & ~c[0];"])]
    #[case("if (a && b == c) d <= 7'h1F;", &["if (a || b == c) d <= 7'h1F;", "if (a) d <= 7'h1F;", "if (a && b != c) d <= 7'h1F;", "if (a && b == c) d <= 7'h1E;", "if (a && b == c) ;"])]
    #[case("input wire [7:0] db_i,", &[])]
    fn a_line_gives_these_faults(#[case] text: &str, #[case] expected: &[&str]) {
        let edited = |(range, new): Edit| format!("{}{new}{}", &text[..range.start], &text[range.end..]);
        assert_eq!(edits(text, 1).into_iter().map(edited).collect::<Vec<_>>(), expected);
    }
}
