//! Reads every file that the design may be made of.

use super::folders::{VendorProject, search, text_of};
use super::names::folder_of;
use super::sources::Sources;
use super::unit::{Language, Outline};
use super::{verilog, vhdl};
use comseg_input::{Result, Unusable};
use std::path::{Path, PathBuf};

/// How a file came in. Of two that declare one name, the earlier kind counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Named,
    InVendorProject,
    Found,
    Included,
    Stale,
    Library,
}

pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    real: PathBuf,
    pub(crate) language: Language,
    pub(crate) text: String,
    pub(crate) outline: Outline,
    pub(super) standing: Standing,
    /// The files that it includes, by their place in the list.
    pub(super) included: Vec<usize>,
}

pub(super) struct Reader<'a> {
    sources: &'a Sources,
    pub(super) files: Vec<SourceFile>,
    pub(super) vendor_projects: Vec<VendorProject>,
    pub(super) constraints: Vec<PathBuf>,
}

impl<'a> Reader<'a> {
    pub(super) fn read(sources: &'a Sources) -> Result<Self> {
        let mut reader = Self { sources, files: Vec::new(), vendor_projects: Vec::new(), constraints: Vec::new() };
        let (folders, named): (Vec<_>, Vec<_>) = sources.paths.iter().partition(|path| path.is_dir());
        for path in named {
            reader.add(path, Standing::Named)?;
        }
        for folder in folders {
            reader.add_folder(folder)?;
        }
        for path in sources.libraries.iter().filter(|path| !path.is_dir()) {
            reader.add(path, Standing::Library)?;
        }
        let mut next = 0;
        while next < reader.files.len() {
            reader.follow(next)?;
            next += 1;
        }
        reader.share_macros();
        Ok(reader)
    }

    fn add_folder(&mut self, folder: &Path) -> Result<()> {
        let found = search(folder)?;
        for (path, is_stale) in &found.files {
            let is_listed = |real: PathBuf| found.vendor_projects.iter().any(|project| project.files.contains(&real));
            let standing = match path.canonicalize().is_ok_and(is_listed) {
                true => Standing::InVendorProject,
                false if *is_stale => Standing::Stale,
                false => Standing::Found,
            };
            self.add(path, standing)?;
        }
        self.constraints.extend(found.constraints);
        self.vendor_projects.extend(found.vendor_projects);
        Ok(())
    }

    fn add(&mut self, path: &Path, standing: Standing) -> Result<usize> {
        let real = path.canonicalize().map_err(|error| Unusable::from(error).within(path.display()))?;
        if let Some(known) = self.files.iter().position(|file| file.real == real) {
            return Ok(known);
        }
        let (language, text) = (Language::of(path).unwrap_or(Language::Verilog), text_of(path)?);
        let mut file = SourceFile {
            path: path.into(),
            real,
            language,
            text,
            outline: Outline::default(),
            standing,
            included: Vec::new(),
        };
        file.outline = self.outline(&file, &[]);
        self.files.push(file);
        Ok(self.files.len() - 1)
    }

    fn outline(&self, file: &SourceFile, macros: &[String]) -> Outline {
        let is_defined = |name: &str| {
            self.sources.defines.iter().any(|define| define.name == name) || macros.iter().any(|known| known == name)
        };
        let may_be_old = file.path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("sv"));
        match file.language {
            Language::Vhdl => vhdl::outline(&file.text),
            Language::Verilog => verilog::outline(&file.text, may_be_old, &is_defined),
        }
    }

    /// An `ifdef` may ask for a macro of a file that is included, named, or holds nothing but macros.
    fn share_macros(&mut self) {
        for index in 0..self.files.len() {
            let file = &self.files[index];
            let shares = |(other, own): &(usize, &SourceFile)| {
                let is_global = own.standing == Standing::Named || own.outline.units.is_empty();
                file.included.contains(other) || (is_global && own.standing != Standing::Stale)
            };
            let others = self.files.iter().enumerate().filter(shares).flat_map(|(_, own)| &own.outline.macros_defined);
            let macros: Vec<String> =
                others.filter(|name| !file.outline.macros_defined.contains(name)).cloned().collect();
            if !macros.is_empty() && file.text.contains("`if") {
                self.files[index].outline = self.outline(file, &macros);
            }
        }
    }

    /// Adds what a file includes, and what it needs from the libraries.
    fn follow(&mut self, index: usize) -> Result<()> {
        for name in self.files[index].outline.includes.clone() {
            if let Some(path) = self.places(index, &name).into_iter().next() {
                let included = self.add(&path, Standing::Included)?;
                self.files[index].included.push(included);
            }
        }
        let instances = self.files[index].outline.units.iter().flat_map(|unit| &unit.instances);
        for module in instances.map(|instance| instance.unit.clone()).collect::<Vec<_>>() {
            // As in Verilator, the include path is searched for modules too.
            let extensions = self.sources.library_extensions.iter().map(String::as_str).chain([".v", ".sv"]);
            let names: Vec<String> = extensions.map(|extension| format!("{module}{extension}")).collect();
            let mut places = self.sources.includes.iter().flat_map(|folder| names.iter().map(|name| folder.join(name)));
            if let Some(path) = places.find(|path| path.is_file()) {
                self.add(&path, Standing::Library)?;
            }
        }
        Ok(())
    }

    /// Every file that `name` may mean within the file at `index`.
    pub(super) fn places(&self, index: usize, name: &str) -> Vec<PathBuf> {
        let mut folders: Vec<&Path> = self.sources.includes.iter().map(PathBuf::as_path).collect();
        folders.push(folder_of(&self.files[index].path));
        folders.extend(self.files.iter().map(|file| folder_of(&file.path)));
        folders.extend(self.sources.paths.iter().filter(|path| path.is_dir()).map(PathBuf::as_path));
        folders.push(Path::new("."));
        folders.dedup();
        folders.into_iter().map(|folder| folder.join(name)).filter(|path| path.is_file()).collect()
    }
}
