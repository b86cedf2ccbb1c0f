//! The tools see each file and folder under a name that we gave it. This turns those back.

use comseg_input::Unusable;
use std::path::{Path, PathBuf};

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
    pub(super) fn tag_loads(&mut self, verilog: &str) -> String {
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

pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
