//! The files that make up a design, and their text as a simulator is to get it.

use super::file_list;
use super::folders::text_of;
use super::hierarchy::{Catalogue, UnitId};
use super::names::{Names, folder_of};
use super::reader::{Reader, SourceFile, Standing};
use super::sources::{Define, Sources};
use super::unit::{DesignUnit, Language, TextEdit, UnitKind, edited};
use crate::cleanup::Temporary;
use comseg_input::{Result, Unusable, refuse};
use std::fs;
use std::path::{Component, Path, PathBuf};

pub struct Project {
    /// With what the lists add.
    pub(crate) sources: Sources,
    pub(crate) files: Vec<SourceFile>,
    top: UnitId,
    /// The top, and all that it needs.
    units: Vec<UnitId>,
    /// The files to compile, in order.
    compiled: Vec<usize>,
    /// The files that strings in the sources name, each with that name.
    data_files: Vec<(String, PathBuf)>,
    /// A vendor's project files and timing constraints.
    vendor_files: Vec<PathBuf>,
    /// The text of the latter.
    pub(super) constraints: Vec<String>,
    /// What was taken, where there was a choice.
    pub(crate) notes: Vec<String>,
}

/// A change to the file with this number.
pub(crate) type FileEdit = (usize, TextEdit);

/// A project's files in a scratch folder, under names of our own.
pub(crate) struct Workspace {
    pub(crate) folder: Temporary,
    pub(crate) names: Names,
    /// In the order to compile them.
    pub(crate) files: Vec<String>,
    /// Verilog's `-I` flags.
    pub(crate) include_flags: Vec<String>,
}

impl Sources {
    /// The command line has the last word.
    fn with_lists_read(&self) -> Result<Self> {
        let mut all = Self { includes: self.includes.clone(), ..Self::default() };
        self.lists.iter().try_for_each(|list| file_list::read(list, &mut all))?;
        all.paths.extend(self.paths.iter().cloned());
        all.defines.extend(self.defines.iter().cloned());
        all.parameters.retain(|listed| self.parameters.iter().all(|given| given.name != listed.name));
        all.parameters.extend(self.parameters.iter().cloned());
        all.top = self.top.clone().or(all.top);
        if all.paths.is_empty() {
            refuse!("no Verilog file is given, and no VHDL");
        }
        Ok(all)
    }
}

impl Project {
    /// Where no top is given, `fitness` rates the names of a module's ports: 0 if it cannot do the job in hand.
    pub fn open(sources: &Sources, fitness: &dyn Fn(&[&str]) -> usize) -> Result<Self> {
        let sources = sources.with_lists_read()?;
        let reader = Reader::read(&sources)?;
        let (files, catalogue) = (&reader.files, Catalogue { files: &reader.files });
        let top = match &sources.top {
            Some(name) => catalogue.named_top(name)?,
            None => catalogue.top(&reader.vendor_projects, fitness)?,
        };
        let (name, path) = (&catalogue.unit(top).name, |file: usize| files[file].path.display());
        let hierarchy = catalogue.hierarchy(name);
        if let Some([one, other]) = hierarchy.doubt {
            let name = &catalogue.unit(one).name;
            refuse!(
                "`{name}` is declared in {} and otherwise in {}: give one project's folder, or name the file that you mean too",
                path(one.0),
                path(other.0)
            );
        }
        let mut notes = Vec::new();
        if sources.top.is_none()
            && files.iter().flat_map(|file| &file.outline.units).filter(|unit| unit.kind == UnitKind::Module).count()
                > 1
        {
            notes.push(format!("The top is taken to be `{name}`, in {}: see --top.", path(top.0)));
        }
        let passed_over = hierarchy.passed_over.iter().filter(|(_, other)| files[*other].standing != Standing::Library);
        notes.extend(passed_over.map(|&(taken, other)| format!("{} is taken, and not {}.", path(taken), path(other))));
        notes.dedup();
        let compiled = compiled(files, &hierarchy.units);
        let data_files = data_files(&reader, &compiled);
        let constraints = reader.constraints.iter().map(|file| text_of(file)).collect::<Result<_>>()?;
        let vendor_files =
            reader.vendor_projects.into_iter().map(|project| project.path).chain(reader.constraints).collect();
        let files = reader.files;
        Ok(Self { sources, files, top, units: hierarchy.units, compiled, data_files, vendor_files, constraints, notes })
    }

    /// Every file that a run may read, the top's first.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let sources = [self.top_file()].into_iter().chain(&self.files).map(|file| &file.path);
        let data = self.data_files.iter().map(|(_, path)| path);
        sources.chain(&self.sources.lists).chain(&self.vendor_files).chain(data).cloned().collect()
    }

    pub(crate) fn top(&self) -> &DesignUnit {
        &self.top_file().outline.units[self.top.1]
    }

    pub(crate) fn top_file(&self) -> &SourceFile {
        &self.files[self.top.0]
    }

    pub(crate) fn language(&self) -> Language {
        self.top_file().language
    }

    /// A name as statements spell it.
    pub(crate) fn key(&self, name: &str) -> String {
        if self.language() == Language::Vhdl { name.to_lowercase() } else { name.into() }
    }

    /// Each with the number of its file.
    pub(crate) fn units(&self) -> impl Iterator<Item = (usize, &DesignUnit)> {
        self.units.iter().map(|&(file, unit)| (file, &self.files[file].outline.units[unit]))
    }

    /// A module; or an entity, and then its architecture.
    pub(crate) fn parts(&self, name: &str) -> impl Iterator<Item = &DesignUnit> {
        self.units().map(|(_, unit)| unit).filter(move |unit| unit.name == name)
    }

    /// The changes that this file needs to compile beside the others.
    fn edits(&self, file: usize) -> Vec<TextEdit> {
        let outline = &self.files[file].outline;
        let mut edits = outline.edits.clone();
        for (package, clause, library) in &outline.imports {
            let is_known = self.parts(package).next().is_some();
            edits.push(if is_known { (library.clone(), "work".into()) } else { (clause.clone(), String::new()) });
        }
        for (index, unit) in outline.units.iter().enumerate() {
            let is_rival =
                self.units().any(|(own, taken)| (&taken.name, taken.kind) == (&unit.name, unit.kind) && own != file);
            if is_rival && !self.units.contains(&(file, index)) {
                edits.push((unit.span.clone(), String::new()));
            }
        }
        edits
    }

    pub(crate) fn top_edits(&self) -> Vec<TextEdit> {
        self.edits(self.top.0)
    }

    /// For a simulator that runs in the workspace, and opens a memory's contents by a relative name.
    pub(crate) fn copy_data_files(&self, workspace: &Workspace) -> Result<()> {
        let stays_within =
            |name: &Path| name.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        for (name, path) in self.data_files.iter().filter(|(name, _)| stays_within(Path::new(name))) {
            let copy = workspace.folder.path().join(name);
            if !copy.exists() {
                fs::create_dir_all(folder_of(&copy))?;
                fs::copy(path, copy).map_err(|error| Unusable::from(error).within(path.display()))?;
            }
        }
        Ok(())
    }

    /// Each file's own folder is on the include path, and then the working folder.
    pub(crate) fn workspace(&self, changes: &[FileEdit]) -> Result<Workspace> {
        let mut names = Names {
            files: self.compiled.iter().map(|&file| self.files[file].path.clone()).collect(),
            ..Names::default()
        };
        let given = self.sources.includes.iter().map(PathBuf::as_path);
        let included =
            self.compiled.iter().flat_map(|&file| &self.files[file].included).map(|&file| &self.files[file].path);
        let own = names.files.iter().chain(included).map(|file| folder_of(file));
        let searched = self.sources.paths.iter().filter(|path| path.is_dir()).map(PathBuf::as_path);
        for folder in given.chain(own).chain(searched).chain([Path::new(".")]) {
            if !names.folders.iter().any(|known| known == folder) {
                names.folders.push(folder.into());
            }
        }
        let mut workspace =
            Workspace { folder: Temporary::folder()?, names, files: Vec::new(), include_flags: Vec::new() };
        if self.language() == Language::Verilog {
            workspace.prepare_for_verilog(&self.sources.defines)?;
        }
        for (index, &file) in self.compiled.iter().enumerate() {
            let own = changes.iter().filter(|(changed, _)| *changed == file).map(|(_, edit)| edit.clone());
            let mut text = edited(&self.files[file].text, self.edits(file).into_iter().chain(own).collect()) + "\n";
            if text.starts_with("`begin_keywords") && !text.contains("`end_keywords") {
                text += "`end_keywords\n";
            }
            let name = format!("dut{index}.v");
            workspace.write(&name, &text, self.language())?;
            workspace.files.push(name);
        }
        Ok(workspace)
    }
}

/// Files that were named keep their order. Of those that were found, files of macros come first, then packages.
fn compiled(files: &[SourceFile], units: &[UnitId]) -> Vec<usize> {
    let language = units.last().map(|&(file, _)| files[file].language);
    let is_named = |file: &usize| files[*file].standing == Standing::Named && Some(files[*file].language) == language;
    let named = (0..files.len()).filter(|file| is_named(file) && language == Some(Language::Verilog));
    let needed = || units.iter().map(|&(file, _)| file);
    let is_used = |name: &String| needed().any(|file| files[file].outline.macros_used.contains(name));
    let holds_macros = |file: &usize| {
        let SourceFile { outline, standing, .. } = &files[*file];
        *standing <= Standing::Found && outline.units.is_empty() && outline.macros_defined.iter().any(is_used)
    };
    let packages = units.iter().filter(|&&(file, unit)| files[file].outline.units[unit].kind == UnitKind::Package);
    let early =
        (0..files.len()).filter(holds_macros).chain(packages.map(|&(file, _)| file)).filter(|file| !is_named(file));
    let mut order = Vec::new();
    for file in early.chain(named).chain(needed()) {
        if !order.contains(&file) {
            order.push(file);
        }
    }
    let included: Vec<usize> = order
        .iter()
        .flat_map(|&file| files[file].included.iter().copied().filter(move |&other| other != file))
        .collect();
    order.retain(|file| files[*file].standing != Standing::Included && (is_named(file) || !included.contains(file)));
    order
}

/// Any string may name an included file or a memory's contents, by way of a macro or a parameter.
fn data_files(reader: &Reader<'_>, compiled: &[usize]) -> Vec<(String, PathBuf)> {
    let is_read = |file: &usize| compiled.contains(file) || reader.files[*file].standing == Standing::Included;
    let named_in = |file: usize| {
        let names = reader.files[file].outline.strings.iter();
        names.flat_map(move |name| reader.places(file, name).into_iter().map(|path| (name.clone(), path)))
    };
    (0..reader.files.len()).filter(is_read).flat_map(named_in).collect()
}

impl Workspace {
    /// VHDL's character set is Latin-1.
    pub(crate) fn write(&self, name: &str, text: &str, language: Language) -> Result<()> {
        let latin =
            || text.chars().map(|c| u8::try_from(c).ok().filter(|byte| !(0x7F..0xA0).contains(byte)).unwrap_or(b'?'));
        let bytes: Vec<u8> = if language == Language::Vhdl { latin().collect() } else { text.into() };
        Ok(fs::write(self.folder.path().join(name), bytes)?)
    }

    fn prepare_for_verilog(&mut self, defines: &[Define]) -> Result<()> {
        let define = |Define { name, value }: &Define| format!("`undef {name}\n`define {name} {value}\n");
        self.write("defines.v", &defines.iter().map(define).collect::<String>(), Language::Verilog)?;
        self.files.push("defines.v".into());
        for (index, folder) in self.names.folders.iter().enumerate() {
            link(folder, &self.folder.path().join(format!("include{index}")))
                .map_err(|error| Unusable::from(error).within(folder.display()))?;
            self.include_flags.push(format!("-Iinclude{index}"));
        }
        Ok(())
    }
}

fn link(folder: &Path, name: &Path) -> std::io::Result<()> {
    let folder = folder.canonicalize()?;
    #[cfg(unix)]
    return std::os::unix::fs::symlink(folder, name);
    #[cfg(windows)]
    std::os::windows::fs::symlink_dir(folder, name)
}
