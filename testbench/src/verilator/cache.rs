//! Where things that were built are kept, each under a hash of all that went into it.

use comseg_input::{Result, Unusable};
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::{env, fs};
use tempfile::NamedTempFile;

/// `otherwise` stands in where the cache cannot be written.
pub(crate) fn folder(otherwise: &Path) -> Result<PathBuf> {
    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let home = || variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    let is_writable = |folder: &PathBuf| fs::create_dir_all(folder).is_ok() && NamedTempFile::new_in(folder).is_ok();
    let folder = variable("COMSEG_CACHE").or_else(|| Some(home()?.join("comseg"))).filter(is_writable);
    Ok(std::path::absolute(folder.unwrap_or_else(|| otherwise.into()))?)
}

pub(crate) fn name(ingredients: &[&str], kind: &str) -> String {
    let hash = ingredients.iter().fold(Sha256::new(), Sha256::chain_update).finalize();
    format!("{}-{kind}", hash[..16].iter().map(|byte| format!("{byte:02x}")).collect::<String>())
}

/// By a rename, so that runs may race freely.
pub(crate) fn keep(built: &Path, cached: &Path) -> Result<()> {
    let copy = NamedTempFile::new_in(cached.parent().unwrap_or(cached))?;
    fs::copy(built, copy.path())?;
    copy.persist(cached).map(drop).map_err(|error| Unusable::from(error.error).within(cached.display()))
}
