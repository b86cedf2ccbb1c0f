//! The Verilog sources, embedded so that an installed command can build them.

/// One source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VerilogFile {
    /// The module in it, which is also the file's stem.
    pub module: &'static str,
    /// Its contents.
    pub text: &'static str,
}

macro_rules! embed {
    ($($module:literal),*) => {
        &[$(VerilogFile { module: $module, text: include_str!(concat!("../verilog/", $module, ".v")) }),*]
    };
}

/// The controller, whose top module is `controller`, and the extension driver.
pub const VERILOG: &[VerilogFile] = embed![
    "controller",
    "processor",
    "reset_synchroniser",
    "bus_interface",
    "executor",
    "address_counter",
    "late_address",
    "ram",
    "character_generator",
    "character_rom_a00",
    "character_rom_a02",
    "character_rom_0a",
    "character_rom_0b",
    "character_rom_0d",
    "oscillator_divider",
    "common_scanner",
    "segment_latch",
    "level_select",
    "extension_driver"
];
