//! What a controller's build needs to know of its Verilog.

pub(super) fn declares_module(verilog: &str, module: &str) -> bool {
    let words = || verilog.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words().zip(words().skip(1)).any(|pair| pair == ("module", module))
}
