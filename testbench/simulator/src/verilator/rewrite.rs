//! Changes to the C++ that Verilator makes.

/// With the design's loops and `$readmem` calls handed to prelude.h. Verilator bounds its own loops, on `__V...Continue`.
pub(super) fn rewritten(code: &str) -> String {
    let line = |line: &str| match line.trim_start() {
        start if start.starts_with("while (") && !start.contains("Continue)") => {
            line.replacen("while ", "COMSEG_WHILE", 1)
        }
        start if start.starts_with("VL_READMEM_N(") => line.replacen("VL_READMEM_N", "COMSEG_READMEM", 1),
        _ => line.to_owned(),
    };
    code.split_inclusive('\n').map(line).collect()
}
