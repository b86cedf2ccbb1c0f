//! Lists every `topic/name.yaml`, so that adding a file is all it takes to add a vector.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut files = Vec::new();
    for topic in fs::read_dir(".")?.flatten().filter(|entry| entry.path().is_dir()) {
        for file in fs::read_dir(topic.path())?.flatten() {
            if file.path().extension().is_some_and(|extension| extension == "yaml") {
                files.push(format!("{}/{}", topic.file_name().display(), file.file_name().display()));
            }
        }
    }
    files.sort();
    let entry =
        |file: &String| format!(r#"({file:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {file:?}))),"#);
    let list: String = files.iter().map(entry).collect();
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("suite.rs"), format!("&[{list}]"))
}
