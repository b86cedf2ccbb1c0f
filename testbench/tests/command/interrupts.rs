//! An interrupted command leaves no draft, no scratch folder and no process.
#![cfg(unix)]

use crate::sandbox::{COMSEG, Sandbox};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

/// Sends the signal once `is_under_way`, and returns the one that ended the command.
fn interrupt(sandbox: &Sandbox, mut child: Child, signal: &str, is_under_way: impl Fn() -> bool) -> Option<i32> {
    while !is_under_way() {
        assert_eq!(child.try_wait().unwrap(), None, "it ended too soon");
        sleep(Duration::from_millis(5));
    }
    sandbox.shell(&format!("kill -{signal} {}", child.id())).exits(0);
    // Waiting would close its input, and so let it end by itself.
    let _input = child.stdin.take();
    child.wait().unwrap().signal()
}

#[test]
fn a_draft_goes_and_the_old_file_stays() {
    let sandbox = Sandbox::with("out.xml", "old");
    let arguments = ["replay", "/dev/stdin", "--junit", "out.xml", "-o", "out.png"];
    let child = sandbox.command(COMSEG).args(arguments).stdin(Stdio::piped()).spawn().unwrap();
    assert_eq!(interrupt(&sandbox, child, "TERM", || sandbox.list(".").len() == 3), Some(15));
    assert_eq!((sandbox.list("."), sandbox.read("out.xml")), (vec!["out.xml".into()], "old".into()));
}

#[test]
#[ignore = "needs Verilator"]
fn a_build_is_stopped_and_its_folder_goes() {
    let sandbox = Sandbox::with("a.yaml", "steps: [init]");
    sandbox.shell("mkdir tmp").exits(0);
    let mut command = sandbox.command("env");
    // A shell starts its background jobs with this signal ignored.
    command.args(["--default-signal=INT", COMSEG, "run", "a.yaml", "--backend", "verilator"]);
    let child = command.env("TMPDIR", sandbox.path("tmp")).env("COMSEG_CACHE", sandbox.path("cache")).spawn().unwrap();
    let working_there = format!("ls -l /proc/*/cwd 2> /dev/null | grep -c {}", sandbox.path("tmp").display());
    let is_compiling = || sandbox.shell("ls tmp/*/cc*.s").stderr.is_empty();
    assert_eq!(interrupt(&sandbox, child, "INT", is_compiling), Some(2));
    sleep(Duration::from_millis(500));
    assert_eq!((sandbox.list("tmp"), sandbox.list("cache")), (vec![], vec![]));
    assert_eq!(sandbox.shell(&working_there).stdout.trim(), "0");
}
