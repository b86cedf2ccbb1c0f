//! The test plan: that it has no empty cell, and that each cell's vectors do catch a fault of that cell.

use crate::sandbox::{Sandbox, repository};
use crate::verilog::edited;
use rstest::rstest;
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

/// One build holds every fault of the form "this instruction sets, or clears, that state". A file chooses among them.
fn disturbed() -> Sandbox {
    let triggers: Vec<&str> = INSTRUCTIONS.iter().rev().map(|(_, trigger)| *trigger).collect();
    let forces: String = STATE.iter().enumerate().map(|(number, (_, force))| format!("{number}: {force};\n")).collect();
    let hook = format!(
        "reg [7:0] choice[0:2]; initial $readmemh(\"choice.hex\", choice);
         reg status_reads = 0, status_reads_seen = 0, is_due = 0;
         wire level = choice[2][0];
         wire [11:0] triggers = {{{}}};
         always @(negedge e_i) if (rw_i && !rs_i && (u_bus_interface.eight_bit_q || u_bus_interface.second_q)) status_reads <= !status_reads;
         always @(posedge osc_i) {{is_due, status_reads_seen}} <= {{triggers[choice[0]] && !initialising, status_reads}};
         always @(posedge is_due) case (choice[1]) {forces} endcase
         reg powered_q;",
        triggers.join(", ")
    );
    edited(&[("reg powered_q;", &hook.replace("] = ", "] <= ").replace("_o = ", "_o <= ").replace("_q = ", "_q <= "))])
}

#[rstest]
#[ignore = "needs Verilator"]
fn each_cell_catches_an_instruction_that_sets_or_clears_its_state() {
    let (plan, sandbox) = (plan(), disturbed());
    let run = |choice: [usize; 3], vector: &str| {
        sandbox.write("choice.hex", choice.map(|number| format!("{number:02X}\n")).concat());
        sandbox.comseg(&format!("run {} --dut dut.v --top controller --json", path(vector))).json()["failed"] == 1
    };
    assert!(!run([0, 0xFF, 0], "state/clear-two-lines"));
    let mut missed = Vec::new();
    for (row, (instruction, _)) in INSTRUCTIONS.iter().enumerate() {
        for (column, (piece, _)) in STATE.iter().enumerate() {
            // The mode that sees the most comes first.
            let mut vectors = plan["state"][*instruction][*piece].clone();
            vectors.sort_by_key(|vector| !vector.ends_with("two-lines"));
            let is_missed = |level: &usize| !vectors.iter().any(|vector| run([row, column, *level], vector));
            missed.extend((0..2).filter(is_missed).map(|level| format!("{instruction}: {piece} = {level}")));
        }
    }
    assert_eq!(missed, [""; 0]);
}
