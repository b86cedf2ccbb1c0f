//! Splits Verilog or VHDL into words and signs, without comments. It takes any text: syntax is the simulator's to judge.

use std::ops::Range;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Verilog,
    Vhdl,
}

impl Language {
    pub(super) fn of(file: &Path) -> Option<Self> {
        match file.extension()?.to_str()?.to_lowercase().as_str() {
            "v" | "sv" => Some(Self::Verilog),
            "vhd" | "vhdl" => Some(Self::Vhdl),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// A word of VHDL is in lower case.
    pub(super) text: String,
    pub(super) span: Range<usize>,
}

impl Token {
    pub(super) fn is_word(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }
}

const PAIRS: [&str; 10] = ["<=", ">=", "==", "!=", "/=", ":=", "=>", "::", "<>", "**"];

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

fn string_length(rest: &str, language: Language) -> usize {
    let mut is_escaped = false;
    for (at, c) in rest.char_indices().skip(1) {
        if c == '\n' || (c == '"' && !is_escaped) {
            return at + 1;
        }
        is_escaped = c == '\\' && !is_escaped && language == Language::Verilog;
    }
    rest.len()
}

pub(super) fn tokens(text: &str, language: Language) -> Vec<Token> {
    let (mut tokens, mut at, is_vhdl) = (Vec::new(), 0, language == Language::Vhdl);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let word = || rest[1..].find(|c| !is_in_word(c)).map_or(rest.len(), |end| end + 1);
        let (length, is_kept) = match first {
            _ if first.is_whitespace() => (first.len_utf8(), false),
            _ if rest.starts_with(if is_vhdl { "--" } else { "//" }) => (rest.find('\n').unwrap_or(rest.len()), false),
            _ if rest.starts_with("/*") => (rest.find("*/").map_or(rest.len(), |end| end + 2), false),
            '"' => (string_length(rest, language), true),
            // In `std_logic'('1')` the first tick opens no character.
            '\'' if is_vhdl && rest.as_bytes().get(2) == Some(&b'\'') && !rest.starts_with("'('") => (3, true),
            '\'' | '`' if !is_vhdl => (word(), true),
            _ if is_in_word(first) => (word(), true),
            _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (2, true),
            _ => (first.len_utf8(), true),
        };
        if is_kept {
            let own = &rest[..length];
            let text = if is_vhdl && is_in_word(first) { own.to_lowercase() } else { own.to_owned() };
            tokens.push(Token { text, span: at..at + length });
        }
        at += length;
    }
    tokens
}

/// Looking about in tokens. Beyond either end there is only empty text.
pub(super) trait Tokens {
    fn text(&self, at: usize) -> &str;
    /// The text `distance` tokens before `at`.
    fn before(&self, at: usize, distance: usize) -> &str;
    /// The first `text` from `at` on, or the end.
    fn next(&self, at: usize, text: &str) -> usize;
    /// The bracket that closes the one at `at`, or the end.
    fn closing(&self, at: usize) -> usize;
    /// The bracket that opens the one at `at`, or the start.
    fn opening(&self, at: usize) -> usize;
    /// The items between the bracket at `at` and its partner.
    fn items(&self, at: usize, separator: &str) -> Vec<&[Token]>;
    /// As much of `range` as there is.
    fn part(&self, range: Range<usize>) -> &[Token];
    fn words(&self) -> Vec<String>;
    /// Where they stand in the text.
    fn span(&self) -> Range<usize>;
}

pub(super) fn nesting(token: &Token) -> i32 {
    match token.text.as_str() {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

fn balanced(tokens: &[Token], mut places: impl Iterator<Item = usize>) -> Option<usize> {
    let mut depth = 0;
    places.find(|&at| {
        depth += nesting(&tokens[at]);
        depth == 0
    })
}

impl Tokens for [Token] {
    fn text(&self, at: usize) -> &str {
        self.get(at).map_or("", |token| &token.text)
    }

    fn before(&self, at: usize, distance: usize) -> &str {
        at.checked_sub(distance).map_or("", |at| self.text(at))
    }

    fn next(&self, at: usize, text: &str) -> usize {
        (at..self.len()).find(|&at| self[at].text == text).unwrap_or(self.len())
    }

    fn closing(&self, at: usize) -> usize {
        balanced(self, at..self.len()).unwrap_or(self.len())
    }

    fn opening(&self, at: usize) -> usize {
        balanced(self, (0..=at).rev()).unwrap_or(0)
    }

    fn items(&self, at: usize, separator: &str) -> Vec<&[Token]> {
        let mut depth = 0;
        let parts = |token: &Token| {
            depth += nesting(token);
            depth == 0 && token.text == separator
        };
        self.part(at + 1..self.closing(at)).split(parts).collect()
    }

    fn part(&self, range: Range<usize>) -> &[Token] {
        self.get(range.start..range.end.min(self.len())).unwrap_or_default()
    }

    fn words(&self) -> Vec<String> {
        self.iter().filter(|token| token.is_word()).map(|token| token.text.clone()).collect()
    }

    fn span(&self) -> Range<usize> {
        self.first().zip(self.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
    }
}
