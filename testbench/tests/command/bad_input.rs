//! Input that cannot be used, the limits, and text that must stay text.

use crate::sandbox::{COMSEG, Ran, Sandbox};
use rstest::rstest;

#[rstest]
#[case("wait: 39", "no unit")]
#[case("command: 00111000", "looks binary")]
#[case("command: 0x100", "too large")]
#[case("comand: 0x38", "did you mean `command`")]
#[case("expect: {scren: [a]}", "did you mean `screen`")]
#[case("expect: {}", "expects nothing")]
#[case("text: €", "has no character")]
#[case("reset: 10ms", "no RESET pin")]
#[case("controller: 2", "only one controller")]
#[case("i2c: 0x08", "bus: i2c")]
#[case("wait: 3000000s", "30 days")]
#[case("repeat: {times: 100000, steps: [repeat: {times: 100000, steps: [pins: {e: 0}]}]}", "steps after `repeat`")]
fn a_bad_step_is_refused_with_its_line(#[case] step: &str, #[case] cause: &str) {
    Sandbox::with("v.yaml", format!("steps:\n  - init\n  - {step}\n"))
        .comseg("run v.yaml")
        .exits(2)
        .says("v.yaml:3: ")
        .says(cause);
}

#[rstest]
#[case::module("setup: {module: gdm2004}\nsteps: []".into(), "did you mean `gdm2004d`")]
#[case::chip("setup: {module: 48x2, chip: hd44780u}\nsteps: []".into(), "cannot drive")]
#[case::version("version: 2\nsteps: []".into(), "version 1")]
#[case::empty(String::new(), "empty")]
#[case::size("#".repeat(33 << 20), "32 MiB")]
#[case::nesting(format!("steps: {}", "[".repeat(100_000)), "nested")]
#[case::no_break_space("name:\u{A0}a\nsteps: []".into(), "no-break space")]
#[case::endless_bracket(format!("steps:\n- [{}]", "[] ".repeat(2_000_000)), "values read")]
#[case::aliases(format!("steps: [data: &a [{}], {}]", "1,".repeat(5000), "data: *a,".repeat(5000)), "values read")]
fn a_bad_file_is_refused(#[case] text: String, #[case] cause: &str) {
    Sandbox::with("v.yaml", text).comseg("run v.yaml").exits(2).says("v.yaml").says(cause);
}

#[test]
fn a_missing_file_and_a_folder_without_vectors_are_errors() {
    let sandbox = Sandbox::with("folder/notes.txt", "");
    sandbox.comseg("run folder").exits(2).says("no vectors");
    assert!(
        sandbox.comseg("show gone.yaml --json").exits(2).json()["error"].as_str().unwrap().starts_with("gone.yaml")
    );
}

#[test]
fn an_input_is_never_written_over() {
    let sandbox = Sandbox::with("v.yaml", "steps: [init]");
    sandbox.comseg("run v.yaml --junit ./v.yaml").exits(2);
    assert_eq!(sandbox.read("v.yaml"), "steps: [init]");
}

#[test]
fn a_name_stays_text_everywhere() {
    let vector = r#"{name: "</text>&\e[2J\n../$end", steps: [init, expect: {screen: ["\a<"]}]}"#;
    let sandbox = Sandbox::with("a/$(x) <b>.yaml", vector);
    sandbox.write("a/b/$(x) <b>.yaml", vector);
    let run = Ran::of(
        sandbox.command(COMSEG).args(["run", "a", "--junit", "j.xml", "--out", "out"]).env("CLICOLOR_FORCE", "1"),
    )
    .exits(1);
    assert!(!run.stdout.contains("\x1B[2J") && !run.stdout.contains('\x07'));
    assert_eq!(sandbox.list("out"), ["x---b-2.png", "x---b-2.vcd", "x---b.png", "x---b.vcd"]);
    assert!(!sandbox.read("out/x---b.vcd").contains("text"));
    sandbox.write("v.yaml", vector);
    sandbox.comseg("plot v.yaml -o p.svg").exits(1);
    for markup in [sandbox.read("j.xml"), sandbox.read("p.svg")] {
        assert!(markup.contains("&lt;/text&gt;&amp;") && !markup.contains(['\x1B', '\x07']), "{markup}");
    }
}

#[rstest]
fn a_closed_pipe_keeps_the_exit_status(
    #[values("list", "schema", "completions zsh", "plot --json", "--help")] arguments: &str,
) {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(Ran::of(Sandbox::new().command(COMSEG).args(arguments.split(' ')).stdout(writer)).exits(0).stderr, "");
}

#[test]
fn without_verilator_the_message_says_how_to_install_it() {
    let sandbox = Sandbox::with("v.yaml", "steps: [init]");
    let run = |backend: &str| {
        Ran::of(sandbox.command(COMSEG).args(["run", "v.yaml", "--backend", backend]).env("PATH", sandbox.path(".")))
    };
    run("model").exits(0);
    run("lockstep").exits(2).says("apt-get install verilator");
}
