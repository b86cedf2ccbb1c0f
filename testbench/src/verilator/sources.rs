//! A user's Verilog: from files, folders, lists and defines to one preprocessed text.
//!
//! The tools see each file and folder under a name that we gave it. [`Names`] turns those back.

use super::file_list;
use super::tools::{self, LENIENT};
use comseg_input::{Result, Unusable, encoding, refuse};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    /// Files and folders.
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) lists: Vec<PathBuf>,
    pub(crate) includes: Vec<PathBuf>,
    pub(crate) defines: Vec<Define>,
}

#[derive(Clone, Debug)]
pub(crate) struct Define {
    name: String,
    value: String,
}

impl std::str::FromStr for Define {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let (name, value) = text.split_once('=').unwrap_or((text, "1"));
        if !is_identifier(name) || value.contains(['\n', '\r']) {
            return Err(format!("`{text}` is not NAME or NAME=VALUE"));
        }
        Ok(Self { name: name.into(), value: value.into() })
    }
}

impl std::fmt::Display for Define {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}={}", self.name, self.value)
    }
}

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub(super) fn declares_module(verilog: &str, module: &str) -> bool {
    let words = || verilog.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words().zip(words().skip(1)).any(|pair| pair == ("module", module))
}

/// The user's files and folders, by the number in their scratch names.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub(super) files: Vec<PathBuf>,
    /// The include path.
    pub(super) folders: Vec<PathBuf>,
    /// Each `$readmem` call's file and line, with the text of that line.
    pub(super) loads: Vec<(String, usize, String)>,
}

impl Names {
    /// The user's path for a scratch name, if it stands for one.
    pub(super) fn path(&self, name: &str) -> Option<PathBuf> {
        if let Some((index, rest)) = name.strip_prefix("include").and_then(|rest| rest.split_once('/')) {
            return Some(self.folders.get(index.parse::<usize>().ok()?)?.join(rest));
        }
        self.files.get(name.strip_prefix("dut")?.strip_suffix(".v")?.parse::<usize>().ok()?).cloned()
    }

    pub(super) fn in_message(&self, message: &str) -> String {
        let is_separator = |c: char| c.is_whitespace() || ":'\"".contains(c);
        let word = |word: &str| {
            let name = word.trim_end_matches(is_separator);
            self.path(name).map_or(word.to_owned(), |path| format!("{}{}", path.display(), &word[name.len()..]))
        };
        message.split_inclusive(is_separator).map(word).collect()
    }

    pub(super) fn in_error(&self, mut error: Unusable) -> Unusable {
        error.message = self.in_message(&error.message);
        error
    }

    /// The error for a `$readmem` file that is not there, at the call that names it or else at the first.
    pub(super) fn missing_data(&self, name: &str) -> Unusable {
        let error = Unusable::new(format_args!(
            "$readmem finds no `{name}`, or an empty one, beside the sources, on the include path or in the working folder"
        ));
        let call = self.loads.iter().find(|(_, _, text)| text.contains(name)).or(self.loads.first());
        call.map_or(error.clone(), |(file, line, _)| error.at(*line).within(file))
    }

    /// Notes each `$readmem`, and tags a name that is spelt out with its source's folder, as runtime.cpp reads it.
    fn tag_loads(&mut self, verilog: &str) -> String {
        let (mut file, mut line, mut tagged) = (PathBuf::new(), 0, String::new());
        for text in verilog.split_inclusive('\n') {
            let mut words = text.split_whitespace();
            if let (Some("`line"), Some(Ok(next)), Some(name)) =
                (words.next(), words.next().map(str::parse), words.next())
            {
                (file, line) = (self.path(name.trim_matches('"')).unwrap_or_default(), next);
                tagged += text;
                continue;
            }
            let mut calls = text.split("$readmem");
            tagged.extend(calls.next());
            for call in calls {
                self.loads.push((file.display().to_string(), line, call.to_owned()));
                let folder = self.folders.iter().position(|folder| folder == folder_of(&file));
                let is_spelt_out = call.split_once('(').is_some_and(|(_, rest)| rest.trim_start().starts_with('"'));
                let tag = folder.filter(|_| is_spelt_out).map_or(String::new(), |folder| format!("@{folder}@"));
                tagged += &format!("$readmem{}", call.replacen('"', &format!("\"{tag}"), 1));
            }
            line += 1;
        }
        tagged
    }
}

impl Sources {
    /// With the lists read, and each folder replaced by its files.
    pub(crate) fn expanded(&self) -> Result<Self> {
        let mut listed = Self { includes: self.includes.clone(), ..Self::default() };
        self.lists.iter().try_for_each(|list| file_list::read(list, &mut listed))?;
        // The command line has the last word.
        listed.defines.extend(self.defines.iter().cloned());
        let mut files: Vec<PathBuf> = Vec::new();
        for path in listed.paths.iter().chain(&self.paths) {
            for file in if path.is_dir() { files_in(path)? } else { vec![path.clone()] } {
                let real = file.canonicalize().map_err(|error| Unusable::from(error).within(file.display()))?;
                if !files.iter().any(|other| other.canonicalize().is_ok_and(|other| other == real)) {
                    files.push(file);
                }
            }
        }
        if files.is_empty() {
            refuse!("no Verilog file is given");
        }
        Ok(Self { paths: files, ..listed })
    }

    /// Expands includes and macros. Each file's own folder is on the include path, and then the working folder.
    pub(super) fn preprocess(&self) -> Result<(String, Names)> {
        let Self { paths: files, includes, defines, .. } = self.expanded()?;
        let mut names = Names { files, ..Names::default() };
        let folders = includes.iter().map(PathBuf::as_path).chain(names.files.iter().map(|file| folder_of(file)));
        for folder in folders.chain([Path::new(".")]) {
            if !names.folders.iter().any(|known| known == folder) {
                names.folders.push(folder.into());
            }
        }
        let scratch = tools::scratch()?;
        let define = |Define { name, value }: &Define| format!("`undef {name}\n`define {name} {value}\n");
        fs::write(scratch.path().join("defines.v"), defines.iter().map(define).collect::<String>())?;
        let mut arguments = vec!["-E".to_owned(), "defines.v".to_owned()];
        for (index, folder) in names.folders.iter().enumerate() {
            link(folder, &scratch.path().join(format!("include{index}")))
                .map_err(|error| Unusable::from(error).within(folder.display()))?;
            arguments.push(format!("-Iinclude{index}"));
        }
        for (index, file) in names.files.iter().enumerate() {
            fs::write(scratch.path().join(format!("dut{index}.v")), text_of(file)?)?;
            arguments.push(format!("dut{index}.v"));
        }
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        let verilog =
            tools::run("verilator", &[LENIENT, &arguments], scratch.path()).map_err(|error| names.in_error(error))?;
        Ok((names.tag_loads(&verilog), names))
    }
}

fn text_of(file: &Path) -> Result<String> {
    Ok(encoding::decode(&fs::read(file).map_err(|error| Unusable::from(error).within(file.display()))?))
}

fn link(folder: &Path, name: &Path) -> std::io::Result<()> {
    let folder = folder.canonicalize()?;
    #[cfg(unix)]
    return std::os::unix::fs::symlink(folder, name);
    #[cfg(windows)]
    std::os::windows::fs::symlink_dir(folder, name)
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Its `.v` and `.sv` files, but for those that another includes. Files of macros come first, then packages.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir().map_err(|error| Unusable::from(error).within(folder.display()))? {
        let file = entry?.path();
        let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if file.is_file()
            && !name.starts_with('.')
            && [".v", ".sv"].iter().any(|end| name.to_lowercase().ends_with(end))
        {
            files.push((name, text_of(&file)?, file));
        }
    }
    let lines = |text: &'_ str, word: &str| -> Vec<String> {
        text.lines().filter_map(|line| Some(line.trim_start().strip_prefix(word)?.trim().to_owned())).collect()
    };
    let included: Vec<String> = files.iter().flat_map(|(_, text, _)| lines(text, "`include")).collect();
    files.retain(|(name, ..)| !included.iter().any(|operand| operand.starts_with(&format!("\"{name}\""))));
    files.sort_by_cached_key(|(name, text, _)| {
        let is_package = !lines(text, "package ").is_empty();
        (!is_package && !lines(text, "module ").is_empty(), is_package, is_package && text.contains("::"), name.clone())
    });
    if files.is_empty() {
        return Err(Unusable::new("this folder holds no Verilog (.v or .sv)").within(folder.display()));
    }
    Ok(files.into_iter().map(|(.., file)| file).collect())
}
