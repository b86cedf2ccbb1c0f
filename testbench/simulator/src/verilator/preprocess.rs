//! From a user's files, folders, lists and defines to one preprocessed text.

use super::file_list;
use super::names::{Names, folder_of};
use super::sources::{Define, Sources};
use super::tools::{LENIENT, VERILATOR};
use crate::cleanup::Temporary;
use comseg_input::{Result, Unusable, encoding, refuse};
use std::fs;
use std::path::{Path, PathBuf};

impl Sources {
    /// With the lists read, and each folder replaced by its files.
    pub fn expanded(&self) -> Result<Self> {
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
        let scratch = Temporary::folder()?;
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
            VERILATOR.run([LENIENT, &arguments].concat(), scratch.path()).map_err(|error| names.in_error(error))?;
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
