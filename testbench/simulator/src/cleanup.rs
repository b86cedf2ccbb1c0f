//! Files, folders and processes that must not outlive the command, whether it ends by itself or is interrupted.

use comseg_input::{Result, Unusable};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::{env, io};

/// What an interrupt would leave behind.
struct Leftovers {
    paths: Vec<PathBuf>,
    process_groups: Vec<u32>,
}

/// An interrupt takes the lock and never gives it back, so nothing new is made while the command dies.
fn leftovers() -> MutexGuard<'static, Leftovers> {
    static LEFTOVERS: Mutex<Leftovers> = Mutex::new(Leftovers { paths: Vec::new(), process_groups: Vec::new() });
    static WATCH: Once = Once::new();
    WATCH.call_once(signals::watch);
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove(path: &Path) {
    // A compiler that has just been killed may still finish one file.
    const TRIES: usize = 3;
    for _ in 0..TRIES {
        match if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
            Err(error) if error.kind() == io::ErrorKind::DirectoryNotEmpty => {}
            _ => return,
        }
    }
}

/// A scratch folder, or the draft of a file. Dropped, it leaves nothing.
pub struct Temporary(PathBuf);

impl Temporary {
    /// Makefiles cannot build in a folder whose path has a space or the like, so this one's has none.
    pub fn folder() -> Result<Self> {
        let is_tame = |path: &PathBuf| {
            path.to_str().is_some_and(|path| path.chars().all(|c| c.is_ascii_alphanumeric() || "/_-.".contains(c)))
        };
        let parent = Some(env::temp_dir()).filter(is_tame).unwrap_or_else(|| "/tmp".into());
        Self::made(|| Ok(tempfile::Builder::new().prefix("comseg-").tempdir_in(&parent)?.keep()))
            .map_err(|error| Unusable::from(error).within(parent.display()))
    }

    /// An empty file, with the permissions of any new one.
    pub fn file_in(folder: &Path) -> io::Result<Self> {
        let create = |path: &Path| File::create_new(path);
        Self::made(|| Ok(tempfile::Builder::new().prefix(".comseg-").make_in(folder, create)?.keep()?.1))
    }

    fn made(make: impl FnOnce() -> io::Result<PathBuf>) -> io::Result<Self> {
        let mut leftovers = leftovers();
        let path = make()?;
        leftovers.paths.push(path.clone());
        Ok(Self(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Replaces `target` in one step.
    pub fn persist(self, target: &Path) -> io::Result<()> {
        fs::rename(&self.0, target)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut leftovers = leftovers();
        remove(&self.0);
        leftovers.paths.retain(|path| *path != self.0);
    }
}

/// Takes a process off the list once it has ended.
struct Listed(u32);

impl Drop for Listed {
    fn drop(&mut self) {
        leftovers().process_groups.retain(|&group| group != self.0);
    }
}

/// A child that is stopped, with all that it started, when it is dropped.
pub struct Process {
    pub(crate) child: Child,
    _listed: Listed,
}

impl Process {
    fn start(command: &mut Command) -> io::Result<(Child, Listed)> {
        let mut leftovers = leftovers();
        let child = signals::in_own_group(command).spawn()?;
        leftovers.process_groups.push(child.id());
        let listed = Listed(child.id());
        Ok((child, listed))
    }

    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        Self::start(command).map(|(child, _listed)| Self { child, _listed })
    }

    /// Runs it to its end, and gives what it wrote to the streams that `command` pipes.
    pub fn output(command: &mut Command) -> io::Result<Output> {
        let (child, _listed) = Self::start(command.stdin(Stdio::null()))?;
        child.wait_with_output()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            signals::kill_group(self.child.id());
            _ = self.child.kill();
            _ = self.child.wait();
        }
    }
}

#[cfg(unix)]
mod signals {
    use rustix::process::{Pid, Signal, kill_process_group};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;
    use std::os::unix::process::CommandExt;
    use std::process::Command;
    use std::{fs, thread};

    pub(super) fn in_own_group(command: &mut Command) -> &mut Command {
        command.process_group(0)
    }

    pub(super) fn kill_group(id: u32) {
        _ = Pid::from_raw(id.cast_signed()).map(|group| kill_process_group(group, Signal::KILL));
    }

    /// Bit n - 1 is set for each signal n that the command was started to ignore, as by `nohup`. Only Linux tells.
    fn ignored() -> Option<u64> {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
    }

    pub(super) fn watch() {
        let ignored = ignored().unwrap_or(0);
        let wanted = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
        let Ok(mut signals) = Signals::new(wanted) else { return };
        thread::spawn(move || {
            let Some(signal) = signals.forever().next() else { return };
            let leftovers = super::leftovers();
            leftovers.process_groups.iter().copied().for_each(kill_group);
            leftovers.paths.iter().for_each(|path| super::remove(path));
            // The shell must see that the signal ended the command.
            _ = signal_hook::low_level::emulate_default_handler(signal);
        });
    }
}

#[cfg(not(unix))]
mod signals {
    use std::process::Command;

    pub(super) fn in_own_group(command: &mut Command) -> &mut Command {
        command
    }

    pub(super) fn kill_group(_id: u32) {}

    pub(super) fn watch() {}
}
