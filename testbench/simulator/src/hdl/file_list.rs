//! The `-f` lists that simulators share.

use super::sources::{Define, Sources};
use comseg_input::{Result, Unusable, encoding, limits, names, refuse};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Verilator's options for the language, and for what it writes. Those for warnings have no effect here either.
const WITHOUT_EFFECT: &[&str] = &[
    "-sv",
    "--sv",
    "-sverilog",
    "+v2k",
    "--cc",
    "--exe",
    "--build",
    "--lint-only",
    "--trace",
    "--trace-fst",
    "--assert",
];

/// Adds what `list` names to `sources`.
pub(super) fn read(list: &Path, sources: &mut Sources) -> Result<()> {
    read_nested(list, false, 0, sources)
}

fn read_nested(list: &Path, is_relative: bool, depth: usize, sources: &mut Sources) -> Result<()> {
    let text = fs::read(list).map_err(|error| Unusable::from(error).within(list.display()))?;
    sources.lists.push(list.into());
    let mut words = words(&encoding::decode(&text)).into_iter();
    while let Some((line, word)) = words.next() {
        let mut entry = ListReader { list, is_relative, depth, sources };
        let mut operand = || words.next().map(|(_, word)| word).ok_or_else(|| format!("`{word}` needs a value").into());
        entry.take(&word, &mut operand).map_err(|error| error.at(line).within(list.display()))?;
    }
    Ok(())
}

struct ListReader<'a> {
    list: &'a Path,
    /// As with `-F`: paths start at the list's own folder.
    is_relative: bool,
    depth: usize,
    sources: &'a mut Sources,
}

impl ListReader<'_> {
    fn take(&mut self, word: &str, operand: &mut dyn FnMut() -> Result<String>) -> Result<()> {
        let parts = |prefix: &str| word[prefix.len()..].split('+').filter(|part| !part.is_empty());
        let mut value = || if word.len() > 2 { Ok(word[2..].to_owned()) } else { operand() };
        match word {
            "-f" | "-F" if self.depth >= limits::NESTING => refuse!("the lists name one another without end"),
            "-f" | "-F" => read_nested(&self.path(&value()?)?, word == "-F", self.depth + 1, self.sources)?,
            "-v" => self.sources.libraries.push(self.path(&value()?)?),
            "-y" => {
                let folder = self.path(&value()?)?;
                self.sources.includes.push(folder.clone());
                self.sources.libraries.push(folder);
            }
            "--top-module" | "-top-module" | "--top" | "-top" => self.sources.top = Some(operand()?),
            "--timescale" | "--Mdir" | "-Mdir" => _ = operand()?,
            _ if WITHOUT_EFFECT.contains(&word) || word.starts_with("-W") => {}
            _ if word.starts_with("+libext+") => {
                self.sources.library_extensions.extend(parts("+libext+").map(str::to_owned));
            }
            _ if word.starts_with("-G") => self.sources.parameters.push(value()?.parse::<Define>()?),
            _ if word.starts_with("-I") => self.sources.includes.push(self.path(&value()?)?),
            _ if word.starts_with("-D") => self.sources.defines.push(value()?.parse::<Define>()?),
            _ if word.starts_with("+incdir+") => {
                self.sources
                    .includes
                    .extend(parts("+incdir+").map(|part| self.path(part)).collect::<Result<Vec<_>>>()?);
            }
            _ if word.starts_with("+define+") => {
                for part in parts("+define+") {
                    self.sources.defines.push(part.parse()?);
                }
            }
            _ if word.starts_with(['-', '+']) => refuse!(
                "`{}` is not an option that a list can have here: use +incdir+, +define+, +libext+, -I, -D, -G, -f, -F, -v, -y or --top-module",
                names::excerpt(word)
            ),
            _ => self.sources.paths.push(self.path(word)?),
        }
        Ok(())
    }

    /// Simulators start from the working folder, and people often mean the list's.
    fn path(&self, word: &str) -> Result<PathBuf> {
        // A list from Windows parts its folders with backslashes.
        let written = expanded(word)?.replace('\\', "/");
        let mut places = [PathBuf::from(&written), self.list.with_file_name(&written)];
        if self.is_relative {
            places.reverse();
        }
        // Verilator looks for a file on the include path too.
        let searched = self.sources.includes.iter().map(|folder| folder.join(&written));
        places
            .into_iter()
            .chain(searched)
            .find(|place| place.exists())
            .ok_or_else(|| format!("there is no `{written}`").into())
    }
}

/// With `$NAME`, `${NAME}` and `$(NAME)` taken from the environment.
fn expanded(word: &str) -> Result<String> {
    let Some((before, after)) = word.split_once('$') else { return Ok(word.into()) };
    let bare = || after.split_at(after.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(after.len()));
    let (name, rest) =
        after.strip_prefix(['{', '(']).and_then(|inner| inner.split_once(['}', ')'])).unwrap_or_else(bare);
    let Ok(value) = env::var(name) else { refuse!("the environment variable `{name}` is not set") };
    Ok(format!("{before}{value}{}", expanded(rest)?))
}

/// Each word with its line, without comments. Double quotes hold a path with spaces together.
fn words(text: &str) -> Vec<(usize, String)> {
    let (mut words, mut in_comment) = (Vec::new(), false);
    for (line, mut rest) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        loop {
            if in_comment {
                let Some((_, after)) = rest.split_once("*/") else { break };
                (in_comment, rest) = (false, after);
            }
            rest = rest.trim_start();
            if rest.is_empty() || rest.starts_with("//") || rest.starts_with('#') {
                break;
            }
            if let Some(after) = rest.strip_prefix("/*") {
                (in_comment, rest) = (true, after);
                continue;
            }
            let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
            let (word, after) = quoted.or_else(|| rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
            words.push((line, word.to_owned()));
            rest = after;
        }
    }
    words
}
