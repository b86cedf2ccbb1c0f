//! Finding things by name, and suggesting the nearest when that fails.

use std::fmt::Display;

/// The item whose name is `name`, in any letter case; otherwise a message for the user.
pub fn find<T: Display>(kind: &str, name: &str, items: impl IntoIterator<Item = T> + Clone) -> Result<T, String> {
    let plain = |name: &str| name.trim().to_lowercase().replace(['-', '_', ' '], "").replace('×', "x");
    let wanted = plain(name);
    let found = items.clone().into_iter().find(|item| plain(&item.to_string()) == wanted);
    found.ok_or_else(|| unknown(kind, name, items))
}

/// A message that names the nearest choice, and lists them all.
pub fn unknown(kind: &str, name: &str, choices: impl IntoIterator<Item = impl Display>) -> String {
    let name = excerpt(name);
    let choices: Vec<String> = choices.into_iter().map(|choice| choice.to_string()).collect();
    let distance = |choice: &&String| strsim::damerau_levenshtein(&name.to_lowercase(), &choice.to_lowercase());
    let nearest = choices.iter().min_by_key(distance).filter(|choice| distance(choice) <= choice.len().div_ceil(2));
    let suggestion = nearest.map_or(".".into(), |nearest| format!("; did you mean `{nearest}`?"));
    format!("unknown {kind} `{name}`{suggestion} The choices are {}", choices.join(", "))
}

/// Enough of a user's value to recognise it in a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
