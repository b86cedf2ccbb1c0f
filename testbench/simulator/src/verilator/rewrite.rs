//! Changes to the C++ that Verilator makes.

use super::toggles::with_guarded_toggles;

/// With the design's loops, `$readmem` calls and coverage handed to prelude.h.
/// Verilator bounds its own loops, on `__V...Continue`.
pub(super) fn rewritten(code: &str) -> String {
    let line = |line: &str| match line.trim_start() {
        start if start.starts_with("while (") && !start.contains("Continue)") => {
            line.replacen("while ", "COMSEG_WHILE", 1)
        }
        start if start.starts_with("VL_READMEM_N(") => line.replacen("VL_READMEM_N", "COMSEG_READMEM", 1),
        start if start.starts_with("VL_COVER_INSERT(") => format!("if (comseg_names_points) {line}"),
        // An instance stays on one thread, and an atomic sum takes twenty times as long.
        start if start.contains("__Vcoverage[") => {
            line.replacen(".fetch_add(1, std::memory_order_relaxed)", " += ComsegOne{}", 1)
        }
        _ => line.to_owned(),
    };
    with_guarded_toggles(code).split_inclusive('\n').map(line).collect()
}
