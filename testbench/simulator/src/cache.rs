//! Where things that were built are kept, each under a hash of all that went into it.

use super::cleanup::Temporary;
use comseg_input::{Result, Unusable};
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// What one recipe has built. Runs may share the folder, and race freely.
pub struct Cache {
    folder: PathBuf,
    /// The tool's version, and whatever else goes into every build.
    recipe: String,
    /// Stands in where the user's folder cannot be written.
    _scratch: Temporary,
}

impl Cache {
    /// In `$COMSEG_CACHE`, or else in the user's cache folder.
    pub fn open(recipe: &[&str]) -> Result<Self> {
        let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let home = || variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
        let is_writable = |folder: &PathBuf| fs::create_dir_all(folder).is_ok() && Temporary::file_in(folder).is_ok();
        let mut cache = Self::for_one_run(recipe)?;
        if let Some(folder) = variable("COMSEG_CACHE").or_else(|| Some(home()?.join("comseg"))).filter(is_writable) {
            cache.folder = std::path::absolute(folder)?;
        }
        Ok(cache)
    }

    /// One that keeps nothing once it is dropped.
    pub(crate) fn for_one_run(recipe: &[&str]) -> Result<Self> {
        let scratch = Temporary::folder()?;
        let recipe = [&[env::consts::ARCH], recipe].concat().join("\0");
        Ok(Self { folder: std::path::absolute(scratch.path())?, recipe, _scratch: scratch })
    }

    /// Where the file called `name` that is built from `source` is kept, whether it is there yet or not.
    pub fn path(&self, source: &str, name: &str) -> PathBuf {
        let hash = Sha256::new().chain_update(&self.recipe).chain_update(source).finalize();
        self.folder.join(format!("{}-{name}", hash[..16].iter().map(|byte| format!("{byte:02x}")).collect::<String>()))
    }

    /// The same, once it is there. `build` leaves a file of that name in the scratch folder that it is given.
    pub fn built(&self, source: &str, name: &str, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let path = self.path(source, name);
        if !path.exists() {
            let scratch = Temporary::folder()?;
            build(scratch.path())?;
            self.keep(&scratch.path().join(name), &path)?;
        }
        Ok(path)
    }

    /// By a rename, so that no other run sees half a file.
    pub fn keep(&self, built: &Path, cached: &Path) -> Result<()> {
        let copy = Temporary::file_in(&self.folder)?;
        fs::copy(built, copy.path())?;
        copy.persist(cached).map_err(|error| Unusable::from(error).within(cached.display()))
    }
}
