//! The command that shows what a page leaves out.

/// Flags with a value that the new command sets anew, or that would write over another result of this run.
const DROPPED: [&str; 9] =
    ["--html", "--html-from", "--shard", "--junit", "--out", "--coverage", "--output", "-o", "--save-vector"];

/// The user's command, without its outputs.
pub struct Invocation(Vec<String>);

impl Invocation {
    pub fn current() -> Self {
        Self::of(std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()))
    }

    fn of(words: impl IntoIterator<Item = String>) -> Self {
        let (mut words, mut kept) = (words.into_iter(), Vec::new());
        while let Some(word) = words.next() {
            let (flag, has_value) = word.split_once('=').map_or((&*word, false), |(flag, _)| (flag, true));
            match DROPPED.contains(&flag) {
                _ if word == "--" => return Self(kept.into_iter().chain([word]).chain(words).collect()),
                true if !has_value => _ = words.next(),
                false if !word.starts_with("-o") => kept.push(word),
                _ => {}
            }
        }
        Self(kept)
    }

    pub(super) fn with(&self, flags: &[String]) -> String {
        let (own, files) = self.0.split_at(self.0.iter().position(|word| word == "--").unwrap_or(self.0.len()));
        let page = ["--html", "detail.html"].map(str::to_owned);
        let quoted = |word: &String| {
            let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_=+.,/:@".contains(c));
            if is_plain { format!(" {word}") } else { format!(" '{}'", word.replace('\'', r"'\''")) }
        };
        "comseg".to_owned() + &[own, flags, &page, files].concat().iter().map(quoted).collect::<String>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outputs_are_dropped_and_odd_words_quoted() {
        let words = ["replay", "--html=a.html", "-ob.png", "--junit", "r.xml", "--map", "db=d[7:0]", "--", "-it's"];
        let again = Invocation::of(words.map(str::to_owned)).with(&["--html-from=2s".into()]);
        assert_eq!(again, r"comseg replay --map 'db=d[7:0]' --html-from=2s --html detail.html -- '-it'\''s'");
    }
}
