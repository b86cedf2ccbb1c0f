//! A value with its recent past, since a scan may show what was there a little while ago.

use comseg_model::Picoseconds;

#[derive(Clone, Debug)]
pub(crate) struct Recent<T> {
    now: T,
    /// Each with the time by which it must be off the glass.
    past: Vec<(T, Picoseconds)>,
}

/// When a change is made, and by when the glass must show it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deadline {
    /// No line that is still to be judged began before this.
    pub(crate) oldest_line: Picoseconds,
    pub(crate) shown_by: Picoseconds,
}

impl<T: Copy + PartialEq> Recent<T> {
    pub(crate) fn new(now: T) -> Self {
        Self { now, past: Vec::new() }
    }

    #[inline]
    pub(crate) fn now(&self) -> T {
        self.now
    }

    pub(crate) fn set(&mut self, value: T, deadline: Deadline) {
        let old = std::mem::replace(&mut self.now, value);
        if old != value {
            self.past.retain(|&(other, until)| other != old && until > deadline.oldest_line);
            self.past.push((old, deadline.shown_by));
        }
    }

    /// All that a line which starts at `since` may show.
    #[inline]
    pub(crate) fn values(&self, since: Picoseconds) -> impl Iterator<Item = T> + Clone {
        let past = self.past.iter().filter(move |&&(_, until)| until > since).map(|&(value, _)| value);
        std::iter::once(self.now).chain(past)
    }

    /// The value, if such a line can show no other.
    #[inline]
    pub(crate) fn steady(&self, since: Picoseconds) -> Option<T> {
        self.values(since).all(|value| value == self.now).then_some(self.now)
    }
}
