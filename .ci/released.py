"""Holds today's comseg to the promises made to users of each release.

Usage: released.py COMMAND, from the root of a clone that has the releases' commits. The C library must be at
$COMSEG_LIB, and the Python package installed with what its examples need.
"""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

RELEASES: list[str] = ["aa48d0a", "cceb886"]
REPOSITORY: Path = Path.cwd()

HAL_FEATURES: str = '["embedded-hal-02", "embedded-hal-async"]'
LIBRARY_TESTS: list[str] = ["rtl-model/tests/*.rs", "waveforms/tests/*.rs", "testbench/tests/drivers.rs"]
# One test goes through the table of modules, which has grown: the ST7032's reset outlasts its wait.
WAIT_FOR_EVERY_MODULE: tuple[str, str] = ("chipset.advance(Clocks(20_000)", "chipset.advance(Clocks(22_000)")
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
# Each is tried on the releases that have its first flag.
LATER_INVOCATIONS: list[str] = [
    "host --clock clk=4MHz polling_host.v --reset rst_n=0 --for 60ms --screens --corners --expect-screen Hello",
    "host --clock clk=4MHz polling_host.v --reset rst_n=0 --for 60ms -D BROKEN",
    "plot --sweep vlcd",
    "plot --sweep rf",
    "run --coverage coverage good.yaml",
    "replay --time-scale 1 blank.csv",
]


def call(*command: str | Path, folder: Path = REPOSITORY) -> str:
    ran = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=False)
    assert ran.returncode == 0, f"{command}:\n{ran.stdout}"
    return ran.stdout


def apart(release: Path, number: int) -> list[str]:
    """In a shared target folder cargo takes one release's crates for another's, unless their settings differ."""
    crates = re.findall(r'^name = "(comseg[\w-]*)"', (release / "Cargo.lock").read_text(), re.MULTILINE)
    settings = [f"{crate}.codegen-units={15 - number}" for crate in crates] + ["comseg.opt-level=0"]
    return [f"--config=profile.dev.package.{setting}" for setting in settings]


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
            (user / "tests" / test.name).write_text(test.read_text().replace(*WAIT_FOR_EVERY_MODULE))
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
        comseg = {{ path = "{REPOSITORY}/testbench", default-features = false, features = {HAL_FEATURES} }}
        comseg-model.path = "{REPOSITORY}/rtl-model"
        comseg-vectors.path = "{REPOSITORY}/vectors"
        comseg-waveforms.path = "{REPOSITORY}/waveforms"
        embedded-hal = "1"
        embedded-hal-async = "1"
        hd44780-driver = "0.4"
        rstest = {{ version = "0.29", default-features = false }}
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
    for example in release.glob("testbench/examples/*.*"):
        shutil.copy(example, folder)
    host = release / "testbench/tests/hosts/polling_host.v"
    # The second dump comes from today's Verilog, so the released ports are tried too.
    for dump, design in (("wrong.vcd", [Path("wrong.v")]), ("host.vcd", [*REPOSITORY.glob("rtl-model/verilog/*.v")])):
        call("iverilog", "-g2005", "-o", "host", host, *design, folder=folder)
        call("vvp", "host", folder=folder)
        (folder / "host.vcd").rename(folder / dump)


def has_first_flag(comseg: Path, arguments: str) -> bool:
    command, flag, *_ = arguments.split()
    return flag in subprocess.run([comseg, command, "--help"], capture_output=True, text=True, check=False).stdout


def check_json(comseg: Path, released: Path, folder: Path) -> None:
    count = 0
    invocations = INVOCATIONS + [arguments for arguments in LATER_INVOCATIONS if has_first_flag(released, arguments)]
    for arguments in invocations:
        (old_status, old), (new_status, new) = (answer(each, arguments, folder) for each in (released, comseg))
        assert old_status == new_status, f"`{arguments}` exited with {old_status}, and now with {new_status}"
        lost = set(keys(old)) - set(keys(new))
        if arguments == "schema":
            # `pinned` also takes a list now, so its values have moved one level down.
            lost = {path for path in lost if not path.startswith(".properties.pinned.enum")}
        assert not lost, f"`{arguments}` has lost {sorted(lost)}"
        count += len(set(keys(old)))
    print(f"ok {len(invocations)} exit statuses, and {count} JSON keys and types")


def shell(script: str, folder: Path, library: Path) -> str:
    """Runs the manual's commands, with `library` as $COMSEG_C."""
    return call(
        "env",
        f"COMSEG_C={library}",
        f"LD_LIBRARY_PATH={os.environ['COMSEG_LIB']}",
        "bash",
        "-ec",
        script,
        folder=folder,
    )


def check_c(release: Path) -> None:
    """Each released function is declared as it was, and links; the released programs run on either header."""
    released, examples = release / "testbench/c", release / "testbench/examples"
    declarations = re.findall(r"^int\d+_t (comseg_\w+)(\(.*\);)", (released / "comseg.h").read_text(), re.MULTILINE)
    again = "".join(re.findall(r"^int\d+_t comseg_.*\n", (released / "comseg.h").read_text(), re.MULTILINE))
    table = ", ".join(f"(void (*)(void)){name}" for name, _ in declarations)
    program = f"#include <comseg.h>\nvoid (*all[])(void) = {{{table}}};\n{again}int main(void) {{}}\n"
    (examples / "declared.c").write_text(program)
    for library in (released, REPOSITORY / "testbench/c"):
        for source in ("declared.c", "hello.c", "../tests/hosts/misuse.c"):
            shell(f"cc -Werror {source} -I$COMSEG_C -L$COMSEG_LIB -lcomseg && ./a.out", examples, library)
    print(f"ok {len(declarations)} C functions")


def check_hdl(release: Path) -> None:
    """The released testbenches, on the released modules and on today's, over today's library."""
    verilog = "-I$COMSEG_C/hdl hosts_tb.sv polling_host.v i2c_host.v $COMSEG_C/hdl/*.sv"
    scripts = [
        "iverilog-vpi --name=comseg -I$COMSEG_C $COMSEG_C/hdl/comseg_vpi.c -L$COMSEG_LIB -lcomseg\n"
        f"iverilog -g2012 {verilog} && vvp -M. -mcomseg a.out",
        "ghdl -a --std=08 $COMSEG_C/hdl/comseg.vhd polling_host.vhd polling_host_tb.vhd\n"
        "ghdl --elab-run --std=08 polling_host_tb",
    ]
    for library in (release / "testbench/c", REPOSITORY / "testbench/c"):
        for script in scripts:
            assert "comseg: ok; the host " in shell(script, release / "testbench/examples", library), script
    print("ok the HDL modules")


def signatures(package: Path) -> dict[str, list[str]]:
    """Each public function, method and field, with its parameters."""
    found = {}
    for name in ("_lcd.py", "cocotb.py"):
        for outer in ast.parse((package / name).read_text()).body:
            for node in outer.body if isinstance(outer, ast.ClassDef) else [outer]:
                if isinstance(node, ast.FunctionDef):
                    parameters = [each.arg for each in (*node.args.args, *node.args.kwonlyargs)]
                    found[f"{getattr(outer, 'name', '')}.{node.name}"] = parameters
                elif isinstance(node, ast.AnnAssign):
                    found[f"{getattr(outer, 'name', '')}.{ast.unparse(node.target)}"] = []
    return {name: parameters for name, parameters in found.items() if not re.search(r"(^|\.)_[^_]", name)}


def check_python(release: Path) -> None:
    old, new = (signatures(root / "testbench/python/comseg") for root in (release, REPOSITORY))
    for name, parameters in old.items():
        assert [each for each in new[name] if each in parameters] == parameters, f"`{name}` has changed"
    call("pytest", "-q", "test_drivers.py", "test_cocotb.py", "../python/tests", folder=release / "testbench/examples")
    print(f"ok {len(old)} Python signatures, and the released tests")


def main(comseg: Path) -> None:
    for number, commit in enumerate(RELEASES):
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            release, released = scratch / "release", scratch / "bin/comseg"
            call("git", "archive", "--prefix=release/", "-o", scratch / "release.tar", commit)
            call("tar", "-xf", "release.tar", folder=scratch)
            source = ["--git", f"file://{REPOSITORY}", "--rev", call("git", "rev-parse", commit).strip()]
            call(
                "cargo",
                "install",
                "--quiet",
                "--debug",
                "--locked",
                *source,
                *apart(release, number),
                "--root",
                scratch,
                "comseg",
            )
            # Its built-in suite shows that it was built from the release's own crates.
            assert answer(released, "run", release)[1] == answer(released, "run vectors", release)[1]
            print(f"release {commit}")
            check_vectors(comseg, release)
            check_libraries(release, scratch / "user")
            check_flags(comseg, released)
            write_inputs(release, scratch / "inputs")
            check_json(comseg, released, scratch / "inputs")
            if (release / "testbench/c").exists():
                check_c(release)
                check_hdl(release)
                check_python(release)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
