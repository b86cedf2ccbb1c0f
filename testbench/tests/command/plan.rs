//! The test plan: that it has no empty cell, and that each cell's vectors do catch a fault of that cell.

use crate::sandbox::{Sandbox, repository};
use crate::verilog::edited;
use std::collections::BTreeMap;
use std::fs;

type Plan = BTreeMap<String, BTreeMap<String, BTreeMap<String, Vec<String>>>>;

/// Each instruction, with when the Verilog's executor carries it out. A status read never reaches the executor.
const INSTRUCTIONS: [(&str, &str); 12] = [
    ("Clear", "u_executor.clear"),
    ("Home", "home && !u_executor.clear"),
    ("Entry mode", "u_executor.entry_mode"),
    ("Display control", "u_executor.display_control"),
    ("Shift cursor", "u_executor.cursor_shift"),
    ("Shift display", "u_executor.display_shift"),
    ("Function set", "refold"),
    ("Set CGRAM address", "set_cgram"),
    ("Set DDRAM address", "set_ddram"),
    ("Read status", "status_reads != status_reads_seen"),
    ("Write data", "write"),
    ("Read data", "u_executor.read"),
];

/// Each piece of state, with a statement that forces it to `level`.
const STATE: [(&str, &str); 14] = [
    ("address", "u_address_counter.address_o[1] = level"),
    ("ram-select", "u_address_counter.in_cgram_o = level"),
    ("data-register", "u_executor.data_register_o[0] = level"),
    ("increment", "u_executor.increment_q = level"),
    ("entry-shift", "u_executor.entry_shift_q = level"),
    ("display", "u_executor.display_o = level"),
    ("cursor", "u_executor.cursor_o = level"),
    ("blink", "u_executor.blink_o = level"),
    ("shift", "u_executor.shift_o = {6'd0, level}"),
    ("bus-width", "u_bus_interface.eight_bit_q = level"),
    ("lines", "u_executor.n_o = level"),
    ("font", "u_executor.f_o = level"),
    ("ddram", "u_ram.ddram_q[{u_ram.bank_q, 7'd77}] = {8{level}}"),
    ("cgram", "u_ram.cgram_q[61] = {8{level}}"),
];

/// What the instruction does anyway, and a data register that the datasheet calls stale. That these pass also shows
/// the hook itself to be harmless.
const HARMLESS: [&str; 15] = [
    "Clear: address = 0",
    "Clear: ram-select = 0",
    "Clear: data-register = 0",
    "Clear: data-register = 1",
    "Clear: increment = 1",
    "Clear: shift = 0",
    "Home: address = 0",
    "Home: ram-select = 0",
    "Home: data-register = 0",
    "Home: data-register = 1",
    "Home: shift = 0",
    "Set CGRAM address: ram-select = 1",
    "Set DDRAM address: ram-select = 0",
    "Write data: data-register = 0",
    "Write data: data-register = 1",
];

const FEATURES: [&str; 5] = ["cursor", "blink", "shift", "glyphs", "off"];
const MODES: [&str; 5] = ["one-line", "5x11", "two-lines", "two-wide-lines", "four-lines"];

fn plan() -> Plan {
    toml::from_str(&fs::read_to_string(repository().join("vectors/plan.toml")).unwrap()).unwrap()
}

fn path(vector: &str) -> String {
    format!("{}/vectors/{vector}.yaml", repository().display())
}

#[test]
fn no_cell_is_empty() {
    let plan = plan();
    let state = INSTRUCTIONS.iter().flat_map(|(instruction, _)| STATE.map(|(piece, _)| ("state", *instruction, piece)));
    let others = |position: usize| FEATURES[position + 1..].iter().chain(&MODES);
    let pairs = (0..FEATURES.len())
        .flat_map(|position| others(position).map(move |other| ("pairs", FEATURES[position], *other)));
    for (table, row, column) in state.chain(pairs) {
        let vectors = plan[table].get(row).and_then(|cells| cells.get(column)).map_or(&[][..], Vec::as_slice);
        assert!(!vectors.is_empty(), "no vector covers {row} x {column}");
        assert!(vectors.iter().all(|vector| fs::exists(path(vector)).unwrap()), "{vectors:?}");
    }
}

#[test]
fn the_plan_has_every_instruction_of_the_model() {
    for (rs, rw, byte) in (0..0x400u16).map(|word| (word & 0x200 != 0, word & 0x100 != 0, word as u8)).skip(1) {
        let instruction = comseg_model::Instruction::decode(rs, rw, byte).to_string();
        assert!(INSTRUCTIONS.iter().any(|(name, _)| instruction.starts_with(name)), "{instruction}");
    }
}

/// One build holds every fault of the form "this instruction sets, or clears, that state". The levels on DB7-4
/// in the first clocks choose among them, so that one run can try them all.
fn disturbed() -> Sandbox {
    let triggers: Vec<&str> = INSTRUCTIONS.iter().rev().map(|(_, trigger)| *trigger).collect();
    let forces: String = STATE.iter().enumerate().map(|(number, (_, force))| format!("{number}: {force};\n")).collect();
    let hook = format!(
        "reg [3:0] choice[0:2]; reg [5:0] age = 0;
         always @(posedge osc_i) if (por_n_i && age < 32) begin age <= age + 1; if (age % 10 == 5) choice[age / 10] <= db_i[7:4]; end
         reg [3:0] status_reads = 0, status_reads_seen = 0; reg is_due = 0;
         wire level = choice[2][0];
         wire [11:0] triggers = {{{}}};
         always @(negedge e_i) if (rw_i && !rs_i && (u_bus_interface.eight_bit_q || u_bus_interface.second_q)) status_reads <= status_reads + 1;
         always @(posedge osc_i) {{is_due, status_reads_seen}} <= {{triggers[choice[0]] && !initialising, status_reads}};
         always @(posedge is_due) case (choice[1]) {forces} endcase
         reg powered_q;",
        triggers.join(", ")
    );
    edited(&[("reg powered_q;", &hook.replace("] = ", "] <= ").replace("_o = ", "_o <= ").replace("_q = ", "_q <= "))])
}

/// The instruction, the piece of state and the level.
type Choice = [usize; 3];

/// Those of `choices` that pass their cell's `nth` vector, or that have no more vectors.
fn passing(sandbox: &Sandbox, choices: &[Choice], nth: usize) -> Vec<Choice> {
    let (plan, name) = (plan(), |choice: &Choice| format!("{nth}/{choice:?}.yaml"));
    for choice @ [row, column, _] in choices {
        // The mode that sees the most comes first.
        let mut vectors = plan["state"][INSTRUCTIONS[*row].0][STATE[*column].0].clone();
        vectors.sort_by_key(|vector| !vector.ends_with("two-lines"));
        let text = vectors.get(nth).map_or("steps:\n".into(), |vector| fs::read_to_string(path(vector)).unwrap());
        let choose = choice.map(|number| format!("  - pins: {{db: {}}}\n  - wait: 10clk\n", number << 4)).concat();
        sandbox.write(&name(choice), text.replacen("steps:\n", &format!("steps:\n{choose}"), 1));
    }
    let result = sandbox.comseg(&format!("run {nth} --dut dut.v --top controller --json")).json();
    let passed = |choice: &&Choice| {
        let report =
            result["vectors"].as_array().unwrap().iter().find(|report| report["file"] == name(choice)).unwrap();
        assert!(report["error"].is_null(), "{report}");
        report["passed"] == true
    };
    choices.iter().filter(passed).copied().collect()
}

#[test]
#[ignore = "needs Verilator"]
fn each_cell_catches_an_instruction_that_sets_or_clears_its_state() {
    let sandbox = disturbed();
    let cells = (0..INSTRUCTIONS.len()).flat_map(|row| (0..STATE.len()).map(move |column| (row, column)));
    let choices: Vec<Choice> = cells.flat_map(|(row, column)| [[row, column, 0], [row, column, 1]]).collect();
    let missed = (0..MODES.len()).fold(choices, |left, nth| passing(&sandbox, &left, nth));
    let words = |[row, column, level]: Choice| format!("{}: {} = {level}", INSTRUCTIONS[row].0, STATE[column].0);
    assert_eq!(missed.into_iter().map(words).collect::<Vec<_>>(), HARMLESS);
}
