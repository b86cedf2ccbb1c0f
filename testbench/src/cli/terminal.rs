//! What a command says: text or JSON on standard output, and its exit status.

use anstream::AutoStream;
use clap::builder::styling::{AnsiColor, Style};
use comseg_report::Tally;
use comseg_report::summary::word;
use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, ErrorKind, Stdout, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Passed = 0,
    Failed = 1,
    Unusable = 2,
}

impl Exit {
    pub(crate) fn passed_if(passed: bool) -> Self {
        if passed { Self::Passed } else { Self::Failed }
    }

    pub(crate) fn of(tally: Tally) -> Self {
        if tally.broken > 0 { Self::Unusable } else { Self::passed_if(tally.failed == 0) }
    }

    fn style(self) -> Style {
        (if self == Self::Passed { AnsiColor::Green } else { AnsiColor::Red }).on_default().bold()
    }
}

/// Users' text passes through here, so nothing that would steer a terminal is left in it.
fn harmless(text: impl Display) -> String {
    let mut clean = String::new();
    for c in text.to_string().chars() {
        let steers = (c.is_control() && c != '\n') || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if steers { _ = write!(clean, "{}", c.escape_default()) } else { clean.push(c) }
    }
    clean
}

/// For a name, which must not pass for a line of the report.
pub(crate) fn one_line(text: &str) -> String {
    text.trim().replace('\n', "\\n")
}

pub(crate) fn indented(text: impl Display) -> String {
    format!("      {}", text.to_string().replace('\n', "\n      "))
}

pub(crate) fn complain(message: impl Display) {
    _ = writeln!(io::stderr(), "{}", harmless(message));
}

pub(crate) struct Terminal {
    pub(crate) is_json: bool,
    stdout: BufWriter<AutoStream<Stdout>>,
    /// After the first error nothing more is written, but the command runs on to its verdict.
    state: io::Result<()>,
}

impl Terminal {
    pub(crate) fn new(is_json: bool) -> Self {
        Self { is_json, stdout: BufWriter::new(anstream::stdout()), state: Ok(()) }
    }

    pub(crate) fn verbatim(&mut self, text: &str) {
        if self.state.is_ok() {
            self.state = self.stdout.write_all(text.as_bytes());
        }
    }

    pub(crate) fn line(&mut self, text: impl Display) {
        if !self.is_json {
            self.verbatim(&(harmless(text) + "\n"));
        }
    }

    /// For a command that takes long between lines.
    pub(crate) fn line_now(&mut self, text: impl Display) {
        self.line(text);
        self.flush();
    }

    pub(crate) fn notes(&mut self, notes: &[String]) {
        notes.iter().for_each(|note| self.line_now(format_args!("note: {note}")));
    }

    /// A line that opens with a word in the colour of `status`.
    pub(crate) fn verdict(&mut self, status: Exit, word: &str, rest: impl Display) {
        if !self.is_json {
            self.verbatim(&format!("{0}{word:5}{0:#} ", status.style()));
            self.line_now(rest);
        }
    }

    /// A line that opens with `ok` or `FAIL`.
    pub(crate) fn judged(&mut self, passed: bool, rest: impl Display) {
        self.verdict(Exit::passed_if(passed), word(passed), rest);
    }

    pub(crate) fn json(&mut self, object: impl FnOnce() -> serde_json::Value) {
        if self.is_json {
            // JSON leaves DEL and the C1 controls as they are.
            let escaped =
                |c: char| if c.is_control() && c != '\n' { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
            self.verbatim(&format!("{:#}\n", object()).chars().map(escaped).collect::<String>());
        }
    }

    fn flush(&mut self) {
        if self.state.is_ok() {
            self.state = self.stdout.flush();
        }
    }

    /// A reader that has stopped reading is no error.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.flush();
        self.state.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
    }
}
