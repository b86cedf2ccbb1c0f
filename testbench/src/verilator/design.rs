//! A Verilog controller, ours or a user's, built on demand for each variant.

use super::binding::{Library, Verilated};
use super::ports;
use super::tools::{self, Cache, LENIENT};
use comseg_board::setup::{Choices, Rig};
use comseg_input::{Result, Unusable, names, refuse};
use comseg_model::{Chip, Rom, VERILOG, Variant, Waveform};
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const HARNESS: &str = include_str!("comseg_harness.v");
const DRIVER: &str = "extension_driver";

type Parameters = Vec<(&'static str, String)>;

fn parameters(variant: Variant) -> Parameters {
    vec![
        ("CHIP", variant.chip.to_string()),
        ("WAVEFORM", variant.waveform.to_string()),
        ("ROM", variant.rom.to_string()),
    ]
}

pub(crate) struct Design {
    /// Preprocessed, so that it is all that a build depends on.
    verilog: String,
    top: String,
    /// The user's own, by the index in their scratch names. Empty for the built-in design.
    files: Vec<PathBuf>,
    /// Parameters that the top module lacks, with the value that it is taken to have.
    fixed: Parameters,
    cache: Cache,
    built: Mutex<HashMap<Parameters, Arc<OnceLock<Result<Library>>>>>,
}

impl Design {
    pub(crate) fn built_in() -> Result<Self> {
        Ok(Self {
            verilog: VERILOG.iter().map(|file| file.text).collect(),
            top: "controller".into(),
            files: Vec::new(),
            fixed: Vec::new(),
            cache: Cache::open()?,
            built: Mutex::default(),
        })
    }

    /// Where `top` lacks a parameter, it is taken to be built as `assumed` says.
    pub(crate) fn from_files(files: &[PathBuf], top: &str, assumed: Variant) -> Result<Self> {
        if !top.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            || !top.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            refuse!("`{top}` is not the name of a Verilog module");
        }
        let mut design = Self { top: top.into(), files: files.into(), ..Self::built_in()? };
        design.verilog = preprocess(files).map_err(|error| design.with_users_names(error))?;
        let words: Vec<&str> =
            design.verilog.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
        if !words.windows(2).any(|pair| pair == ["module", DRIVER]) {
            design.verilog.extend(VERILOG.iter().filter(|file| file.module == DRIVER).map(|file| file.text));
        }
        // Verilator names the overrides that it could not place. Any other error comes up again in the build.
        if let Err(error) = ports::elaborate(&design.verilog, top, &parameters(assumed)) {
            let Some(complaint) = error.message.lines().find(|line| line.contains("from the command line")) else {
                return Err(design.with_users_names(error));
            };
            let is_named = |name: &str| complaint.split([' ', ',', '\'']).any(|word| word == name);
            design.fixed = parameters(assumed).into_iter().filter(|(name, _)| is_named(name)).collect();
        }
        Ok(design)
    }

    fn with_users_names(&self, mut error: Unusable) -> Unusable {
        for (index, file) in self.files.iter().enumerate() {
            let folder = format!("{}/", folder_of(file).display());
            error.message = error.message.replace(&format!("dut{index}.v"), &file.to_string_lossy());
            error.message = error.message.replace(&format!("include{index}/"), &folder);
        }
        error
    }

    pub(crate) fn cannot_be(&self, variant: Variant) -> Option<String> {
        let wanted = parameters(variant);
        let (name, value) = self.fixed.iter().find(|fixed| !wanted.contains(fixed))?;
        Some(format!("`{}` has no {name} parameter, and is taken to be `{value}`", self.top))
    }

    pub(crate) fn confine(&self, mut flags: Choices) -> Choices {
        for (name, value) in &self.fixed {
            match *name {
                "CHIP" => flags.chip = Chip::named(value),
                "WAVEFORM" => flags.waveform = names::find(name, value, Waveform::ALL.iter().copied()).ok(),
                _ => flags.rom = names::find(name, value, Rom::ALL.iter().copied()).ok(),
            }
        }
        flags
    }

    pub(crate) fn instance(&self, rig: &Rig) -> Result<Verilated> {
        Ok(Verilated::power_on(self.build(rig.variant)?, rig.pin_counts().1))
    }

    pub(crate) fn build(&self, variant: Variant) -> Result<Library> {
        if let Some(reason) = self.cannot_be(variant) {
            refuse!("{reason}");
        }
        let once =
            self.built.lock().unwrap_or_else(PoisonError::into_inner).entry(parameters(variant)).or_default().clone();
        once.get_or_init(|| self.load_or_build(variant).map_err(|error| self.with_users_names(error))).clone()
    }

    fn load_or_build(&self, variant: Variant) -> Result<Library> {
        let (top, chip) = (&self.top, variant.chip);
        let mut settable = parameters(variant);
        settable.retain(|parameter| !self.fixed.contains(parameter));
        let list: Vec<String> = settable.iter().map(|(name, value)| format!(".{name}(\"{value}\")")).collect();
        let list = if list.is_empty() { String::new() } else { format!("#({})", list.join(", ")) };
        let verilog = format!(
            "{}\n`line 1 \"comseg_harness.v\" 0\n`define COMSEG_CONTROLLER {top} {list}\n`define COMSEG_COMS {}\n`define COMSEG_SEGS {}\n{HARNESS}",
            self.verilog, chip.coms, chip.segs
        );
        let path = self.cache.library(&verilog);
        Library::load(&path).or_else(|_| {
            if !self.files.is_empty() {
                ports::check(&ports::elaborate(&self.verilog, top, &settable)?, top, chip)?;
            }
            self.cache.build(&verilog)?;
            Library::load(&path)
        })
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Expands includes and macros, with each file's own folder on the include path.
fn preprocess(files: &[PathBuf]) -> Result<String> {
    let scratch = tools::scratch()?;
    let mut arguments = vec!["-E".to_owned()];
    for (index, file) in files.iter().enumerate() {
        let stage = || -> std::io::Result<()> {
            let text = comseg_input::encoding::decode(&fs::read(file)?);
            #[cfg(unix)]
            std::os::unix::fs::symlink(
                folder_of(file).canonicalize()?,
                scratch.path().join(format!("include{index}")),
            )?;
            fs::write(scratch.path().join(format!("dut{index}.v")), text)
        };
        stage().map_err(|error| Unusable::from(error).within(file.display()))?;
        arguments.extend([format!("-Iinclude{index}"), format!("dut{index}.v")]);
    }
    tools::run("verilator", &[LENIENT, &arguments.iter().map(String::as_str).collect::<Vec<_>>()], scratch.path())
}
