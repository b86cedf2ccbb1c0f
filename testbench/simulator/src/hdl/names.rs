//! The tools see each file and folder under a name that we gave it. This turns those back.

use comseg_input::Unusable;
use std::path::{Path, PathBuf};

/// The user's files and folders, by the number in their scratch names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub(crate) files: Vec<PathBuf>,
    /// The include path.
    pub(crate) folders: Vec<PathBuf>,
    /// Each `$readmem` call's file and line, with the text of that line.
    pub(crate) loads: Vec<(String, usize, String)>,
}

impl Names {
    /// The user's path for a scratch name, if it stands for one.
    pub(crate) fn path(&self, name: &str) -> Option<PathBuf> {
        if let Some((index, rest)) = name.strip_prefix("include").and_then(|rest| rest.split_once('/')) {
            return Some(self.folders.get(index.parse::<usize>().ok()?)?.join(rest));
        }
        self.files.get(name.strip_prefix("dut")?.strip_suffix(".v")?.parse::<usize>().ok()?).cloned()
    }

    pub(crate) fn in_message(&self, message: &str) -> String {
        let is_separator = |c: char| c.is_whitespace() || ":'\"".contains(c);
        let word = |word: &str| {
            let name = word.trim_end_matches(is_separator);
            self.path(name).map_or(word.to_owned(), |path| format!("{}{}", path.display(), &word[name.len()..]))
        };
        message.split_inclusive(is_separator).map(word).collect()
    }

    pub(crate) fn in_error(&self, mut error: Unusable) -> Unusable {
        error.message = self.in_message(&error.message);
        error
    }
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
