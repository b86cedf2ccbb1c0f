//! Output files, which are replaced whole or not at all.

use comseg_input::{Result, Unusable, refuse};
use comseg_simulator::Temporary;
use comseg_waveforms::{ImageFormat, TraceFormat};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutputKind {
    Image(ImageFormat),
    Trace(TraceFormat),
    Animation,
}

const KINDS: [(&str, OutputKind); 5] = [
    ("svg", OutputKind::Image(ImageFormat::Svg)),
    ("png", OutputKind::Image(ImageFormat::Png)),
    ("vcd", OutputKind::Trace(TraceFormat::Vcd)),
    ("fst", OutputKind::Trace(TraceFormat::Fst)),
    ("gif", OutputKind::Animation),
];

/// A file in the making, beside the one that it will replace. Dropped, it leaves nothing.
pub(crate) struct Staged {
    /// As the user wrote it.
    pub(crate) path: PathBuf,
    target: PathBuf,
    file: Temporary,
    _claim: Claim,
}

/// A path that no other output may take meanwhile.
struct Claim(PathBuf);

fn claims() -> MutexGuard<'static, Vec<PathBuf>> {
    static CLAIMS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    CLAIMS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Claim {
    fn new(target: &Path) -> Result<Self> {
        let mut claims = claims();
        if claims.iter().any(|claimed| claimed == target) && !is_special(target) {
            refuse!("two outputs of the command have this name");
        }
        claims.push(target.into());
        Ok(Self(target.into()))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        claims().retain(|claimed| *claimed != self.0);
    }
}

/// One spelling for a file, which need not be there yet.
fn real_path(path: &Path) -> io::Result<PathBuf> {
    let absolute = std::path::absolute(path)?;
    let in_real_folder = || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    Ok(path.canonicalize().ok().or_else(in_real_folder).unwrap_or(absolute))
}

impl Staged {
    /// Refuses to replace any of the command's `inputs`.
    pub(crate) fn new<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<Self> {
        let stage = || {
            let target = real_path(path)?;
            if inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
                refuse!("this is an input of the command, so it is not written over");
            }
            let folder = match target.parent() {
                _ if target.is_dir() => refuse!("this is a folder, not a file"),
                _ if is_special(&target) => std::env::temp_dir(),
                Some(folder) if folder.is_dir() => folder.into(),
                _ => refuse!("its folder does not exist"),
            };
            Ok(Self { path: path.into(), file: Temporary::file_in(&folder)?, _claim: Claim::new(&target)?, target })
        };
        stage().map_err(|error: Unusable| error.within(path.display()))
    }

    /// With the kind that its extension names, which must be one of `extensions`.
    pub(crate) fn of_kind<'a>(
        path: &Path,
        extensions: &[&str],
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<(Self, OutputKind)> {
        let is_named = |name: &str| {
            extensions.contains(&name) && path.extension().is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        match KINDS.iter().find(|(name, _)| is_named(name)) {
            Some(&(_, kind)) => Ok((Self::new(path, inputs)?, kind)),
            None => Err(Unusable::new(format_args!("the name must end in .{}", extensions.join(" or .")))
                .within(path.display())),
        }
    }

    /// Where to write meanwhile.
    pub(crate) fn draft(&self) -> &Path {
        self.file.path()
    }

    pub(crate) fn blame(&self, error: io::Error) -> Unusable {
        Unusable::from(error).within(self.path.display())
    }

    pub(crate) fn write(self, bytes: io::Result<impl AsRef<[u8]>>) -> Result<()> {
        bytes.and_then(|bytes| fs::write(self.draft(), bytes)).map_err(|error| self.blame(error))?;
        self.commit()
    }

    pub(crate) fn commit(self) -> Result<()> {
        let Self { path, target, file, _claim } = self;
        let replace = || {
            if is_special(&target) {
                return io::copy(&mut File::open(file.path())?, &mut File::options().append(true).open(&target)?)
                    .map(drop);
            }
            if let Ok(old) = target.metadata() {
                fs::set_permissions(file.path(), old.permissions())?;
            }
            file.persist(&target)
        };
        replace().map_err(|error| Unusable::from(error).within(path.display()))
    }
}

/// A device or a pipe is written to, not replaced.
fn is_special(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file())
}

pub(crate) fn make_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| Unusable::from(error).within(folder.display()))
}
