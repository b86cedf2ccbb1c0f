"""Holds today's comseg to the promises made to users of each release.

Usage: released.py COMMAND, from the root of a clone that has the releases' commits.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

RELEASES: list[str] = ["aa48d0a"]
REPOSITORY: Path = Path.cwd()

# In a shared target folder cargo takes a release's crates for today's, unless their settings differ.
APART: list[str] = [
    f"--config=profile.dev.package.{crate}.codegen-units=15"
    for crate in ("comseg", "comseg-model", "comseg-vectors", "comseg-waveforms")
]

LIBRARY_TESTS: list[str] = ["rtl-model/tests/*.rs", "waveforms/tests/*.rs", "testbench/tests/drivers.rs"]
DOC_TESTS: list[str] = ["rtl-model/src/lib.rs", "waveforms/src/lib.rs", "testbench/src/lib.rs"]

# Between them these reach every released JSON key and exit status.
INVOCATIONS: list[str] = [
    "run good.yaml bad.yaml broken.yaml --log --out failures",
    "run bad.yaml --corners --chip all",
    "run good.yaml wide.yaml --dut fixed.v --top controller",
    "show good.yaml",
    "show bad.yaml",
    "show broken.yaml",
    "plot --expect-frame-rate 1Hz",
    "replay host.vcd --log --screens --corners --power-on 20ms",
    "replay wrong.vcd",
    "random --seed 1 --cases 2",
    "random --seed 1 --cases 4 --dut faulty.v --top controller --backend lockstep --chip s6a0069 --rom a00",
    "list",
    "faults --list",
    "faults m-never-flips",
    "bench --only idle",
    "completions bash",
    "schema",
]


def call(*command: str | Path, folder: Path = REPOSITORY) -> str:
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


def answer(comseg: Path, arguments: str, folder: Path) -> tuple[int, object]:
    ran = subprocess.run([comseg, *arguments.split(), "--json"], cwd=folder, capture_output=True, check=False)
    return ran.returncode, json.loads(ran.stdout)


def check_vectors(comseg: Path, release: Path) -> None:
    status, result = answer(comseg, "run vectors", release)
    assert isinstance(result, dict) and status in (0, 1), result
    assert result["passed"] + result["failed"] == len(list(release.glob("vectors/*/*.yaml"))), result
    print(f"ok the vectors open, and {result['passed']} pass")


def check_libraries(release: Path, user: Path) -> None:
    """Builds the release's own library tests and examples as a user's crate, on today's crates."""
    (user / "tests").mkdir(parents=True)
    (user / "src").mkdir()
    for pattern in LIBRARY_TESTS:
        for test in release.glob(pattern):
            shutil.copy(test, user / "tests")
    pages = [(release / "docs/drivers.md").read_text()]
    pages += ["\n".join(re.findall(r"^//! ?(.*)", (release / file).read_text(), re.MULTILINE)) for file in DOC_TESTS]
    (user / "src/examples.md").write_text("\n\n".join(pages))
    (user / "src/lib.rs").write_text('#![doc = include_str!("examples.md")]\npub use comseg_vectors::SUITE;\n')
    shutil.copy(REPOSITORY / "Cargo.lock", user)
    (user / "Cargo.toml").write_text(f"""
        [package]
        name = "released"
        edition = "2024"
        [dependencies]
        comseg = {{ path = "{REPOSITORY}/testbench", default-features = false }}
        comseg-model.path = "{REPOSITORY}/rtl-model"
        comseg-vectors.path = "{REPOSITORY}/vectors"
        comseg-waveforms.path = "{REPOSITORY}/waveforms"
        embedded-hal = "1"
        i2c-character-display = "0.6"
        liquid_crystal = "0.2"
        proptest = {{ version = "1.6", default-features = false, features = ["std"] }}
        [profile.dev.package]
        comseg-model.opt-level = 1
    """)
    passed = sum(map(int, re.findall(r"(\d+) passed", call("cargo", "test", "--quiet", folder=user))))
    assert passed >= 10, passed
    print(f"ok {passed} library tests and examples")


def flags(comseg: Path, command: str) -> set[str]:
    return set(re.findall(r"^ +((?:-\w, )?--[\w-]+)", call(comseg, command, "--help"), re.MULTILINE))


def check_flags(comseg: Path, released: Path) -> None:
    listed = call(released, "--help").split("Commands:\n")[1].split("\n\n")[0]
    count = 0
    for command in {line.split()[0] for line in listed.splitlines()} - {"help"}:
        old, new = ({name for flag in flags(each, command) for name in flag.split(", ")} for each in (released, comseg))
        assert old and old <= new, f"`{command}` has lost {old - new}"
        count += len(old)
    print(f"ok {count} flags")


def keys(value: object, path: str = "") -> Iterator[str]:
    """The path of every key, and the type of every value that is not null."""
    yield path
    if value is not None:
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from keys(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys(inner, f"{path}[]")


def write_inputs(release: Path, folder: Path) -> None:
    folder.mkdir()
    verilog = "".join(file.read_text() for file in release.glob("rtl-model/verilog/*.v"))
    files = {
        "good.yaml": "steps: [init, text: Hi, command: 0x0E]",
        "bad.yaml": "setup: {pace: none}\nsteps: [init, text: Hi, expect: {screen: [Hi]}]",
        "broken.yaml": "steps: [",
        "wide.yaml": "setup: {module: 48x2}\nsteps: [init]",
        "fixed.v": verilog.replace("parameter [63:0] CHIP", "localparam [63:0] CHIP"),
        "faulty.v": verilog.replace("if (home_o) shift_o <= 7'd0;", "if (home_o) shift_o <= 7'd1;"),
        "wrong.v": verilog.replace("ddram_q[index_i] <= data_i;", "ddram_q[index_i] <= ~data_i;"),
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    host = release / "testbench/tests/hosts/polling_host.v"
    # The second dump comes from today's Verilog, so the released ports are tried too.
    for dump, design in (("wrong.vcd", [Path("wrong.v")]), ("host.vcd", [*REPOSITORY.glob("rtl-model/verilog/*.v")])):
        call("iverilog", "-g2005", "-o", "host", host, *design, folder=folder)
        call("vvp", "host", folder=folder)
        (folder / "host.vcd").rename(folder / dump)


def check_json(comseg: Path, released: Path, folder: Path) -> None:
    count = 0
    for arguments in INVOCATIONS:
        (old_status, old), (new_status, new) = (answer(each, arguments, folder) for each in (released, comseg))
        assert old_status == new_status, f"`{arguments}` exited with {old_status}, and now with {new_status}"
        lost = set(keys(old)) - set(keys(new))
        if arguments == "schema":
            # `pinned` also takes a list now, so its values have moved one level down.
            lost = {path for path in lost if not path.startswith(".properties.pinned.enum")}
        assert not lost, f"`{arguments}` has lost {sorted(lost)}"
        count += len(set(keys(old)))
    print(f"ok {len(INVOCATIONS)} exit statuses, and {count} JSON keys and types")


def main(comseg: Path) -> None:
    for commit in RELEASES:
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            release, released = scratch / "release", scratch / "bin/comseg"
            call("git", "archive", "--prefix=release/", "-o", scratch / "release.tar", commit)
            call("tar", "-xf", "release.tar", folder=scratch)
            source = ["--git", f"file://{REPOSITORY}", "--rev", call("git", "rev-parse", commit).strip()]
            call("cargo", "install", "--quiet", "--debug", "--locked", *source, *APART, "--root", scratch, "comseg")
            # Its built-in suite shows that it was built from the release's own crates.
            assert answer(released, "run", release)[1] == answer(released, "run vectors", release)[1]
            print(f"release {commit}")
            check_vectors(comseg, release)
            check_libraries(release, scratch / "user")
            check_flags(comseg, released)
            write_inputs(release, scratch / "inputs")
            check_json(comseg, released, scratch / "inputs")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
