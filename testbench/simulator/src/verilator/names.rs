//! Where a design's `$readmem` calls stand, and the folder that each looks in first.

pub(super) use crate::hdl::names::Names;
use crate::hdl::names::folder_of;
use comseg_input::Unusable;
use std::path::PathBuf;

impl Names {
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
