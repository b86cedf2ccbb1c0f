//! Searches a project's folder in depth, and reads what its vendor's project file says.

use super::constraints::CONSTRAINT_FILES;
use super::names::folder_of;
use super::tokens::Language;
use comseg_input::{Result, Unusable, encoding};
use std::fs;
use std::path::{Path, PathBuf};

/// Folders that Quartus, Vivado, ISE and the simulators fill with netlists and copies, and the ends of such names.
const GENERATED: [&str; 8] = ["db", "incremental_db", "greybox_tmp", "isim", "netgen", "obj_dir", "xst", "_ngo"];
const GENERATED_ENDS: [&str; 5] = [".cache", ".runs", ".sim", ".ip_user_files", ".hw"];
/// Words in a path that tell of a copy, or of a stand-in for the real thing.
const STALE: [&str; 16] = [
    "old",
    "bak",
    "backup",
    "copy",
    "copia",
    "orig",
    "archive",
    "unused",
    "tmp",
    "bb",
    "stub",
    "netlist",
    "inst",
    "sim",
    "simulation",
    "synthesis",
];
/// Of Quartus, Vivado, ISE, Gowin and Diamond.
const PROJECT_FILES: [&str; 5] = ["qsf", "xpr", "xise", "gprj", "ldf"];
/// What stands just before the top's name in them.
const TOP_MARKS: [&str; 4] = [
    "-name TOP_LEVEL_ENTITY ",
    "Name=\"TopModule\" Val=\"",
    "\"Implementation Top Instance Path\" xil_pn:value=\"/",
    "def_top=\"",
];

#[derive(Default)]
pub(super) struct Found {
    /// Each with whether its path within the folder calls it stale.
    pub(super) files: Vec<(PathBuf, bool)>,
    pub(super) vendor_projects: Vec<VendorProject>,
    pub(super) constraints: Vec<PathBuf>,
}

pub(super) struct VendorProject {
    pub(super) path: PathBuf,
    pub(super) top: Option<String>,
    /// Those of its sources that are there, as real paths.
    pub(super) files: Vec<PathBuf>,
}

/// With every line ending as on Unix.
pub(super) fn text_of(file: &Path) -> Result<String> {
    let bytes = fs::read(file).map_err(|error| Unusable::from(error).within(file.display()))?;
    Ok(encoding::decode(&bytes).replace("\r\n", "\n").replace('\r', "\n").replace('\u{1A}', ""))
}

pub(super) fn search(folder: &Path) -> Result<Found> {
    let mut found = Found::default();
    descend(folder, false, &mut found)?;
    if found.files.is_empty() {
        return Err(Unusable::new("this folder holds no Verilog (.v or .sv) and no VHDL").within(folder.display()));
    }
    Ok(found)
}

fn descend(folder: &Path, is_stale: bool, found: &mut Found) -> Result<()> {
    let entries = folder.read_dir().map_err(|error| Unusable::from(error).within(folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>>>()?;
    paths.sort();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_stale = is_stale || name.split(|c: char| !c.is_alphabetic()).any(|word| STALE.contains(&word));
        let is_among = |kinds: &[&str]| {
            !is_stale && path.is_file() && name.rsplit_once('.').is_some_and(|(_, end)| kinds.contains(&end))
        };
        if name.starts_with('.') {
            continue;
        } else if path.is_dir() {
            let is_generated = GENERATED.contains(&&*name) || GENERATED_ENDS.iter().any(|end| name.ends_with(end));
            // A link may lead back up.
            if !is_generated && !path.is_symlink() {
                descend(&path, is_stale, found)?;
            }
        } else if path.is_file() && Language::of(&path).is_some() {
            found.files.push((path, is_stale));
        } else if is_among(&CONSTRAINT_FILES) {
            found.constraints.push(path);
        } else if is_among(&PROJECT_FILES) {
            found.vendor_projects.push(VendorProject::read(path)?);
        }
    }
    Ok(())
}

impl VendorProject {
    fn read(path: PathBuf) -> Result<Self> {
        let text = text_of(&path)?;
        let lines = || text.lines().filter(|line| !line.starts_with('#'));
        let after_mark = lines().find_map(|line| TOP_MARKS.iter().find_map(|mark| Some(line.split_once(mark)?.1)));
        let top = after_mark.and_then(|rest| rest.split(['"', ' ']).find(|word| !word.is_empty())).map(str::to_owned);
        let sources = format!("{}.srcs", path.file_stem().unwrap_or_default().display());
        let words = lines().flat_map(|line| line.split('"').chain(line.split_whitespace()));
        let files = words.filter(|word| Language::of(Path::new(word)).is_some()).filter_map(|word| {
            let relative = word.replace("$PSRCDIR", &sources).replace("$PPRDIR", ".").replace('\\', "/");
            folder_of(&path).join(relative).canonicalize().ok()
        });
        Ok(Self { files: files.collect(), top, path })
    }
}
