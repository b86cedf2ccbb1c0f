//! Makes toggle coverage cheap. Verilator compares each bit of each signal with its last value, at every edge.
//!
//! Only whether a bit ever moved is reported, and coverage starts from zeros. So a signal's bits need a look only when one of
//! them is high for the first time, and its copy of the last value can hold the bits that have been.

use regex::Regex;
use std::sync::LazyLock;

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}

/// The test of one bit, and what follows from it.
static BLOCK: LazyLock<Regex> = LazyLock::new(|| pattern(r" *if \(([^{};]*__Vtogcov__[^{};]*)\) \{\n[^{}]*\}\n"));
/// A test with no spaces, casts or brackets: a mask, then the signal and its copy, each with its shift.
static PLAIN_TEST: LazyLock<Regex> = LazyLock::new(|| {
    const VARIABLE: &str = r"((?:vlSelf->)?[A-Za-z_]\w*(?:\[\w+\])*)(>>\w+)?";
    pattern(&format!(r"^(?:\w+&)?{VARIABLE}\^{VARIABLE}$"))
});

/// The signal and its copy, if the test compares a bit of one with the same bit of the other.
fn compared(test: &str) -> Option<(String, String)> {
    let bare: String =
        test.replace("(IData)", "").chars().filter(|&c| !c.is_whitespace() && !"()".contains(c)).collect();
    let parts = PLAIN_TEST.captures(&bare)?;
    let shift = |group: usize| parts.get(group).map(|shift| shift.as_str());
    (shift(2) == shift(4) && parts[3].contains("__Vtogcov__")).then(|| (parts[1].to_owned(), parts[3].to_owned()))
}

/// Tests of any other form stay as they are.
pub(super) fn with_guarded_toggles(code: &str) -> String {
    let (mut guarded, mut copied, mut open) = (String::new(), 0, None);
    for block in BLOCK.captures_iter(code) {
        let (whole, signal) = (block.get_match(), compared(&block[1]));
        if whole.start() != copied || signal != open {
            guarded += if open.is_some() { "}\n" } else { "" };
            guarded += &code[copied..whole.start()];
            if let Some((signal, copy)) = &signal {
                guarded += &format!("COMSEG_IF_NEWLY_HIGH({signal}, {copy}) {{\n");
            }
        }
        guarded += whole.as_str();
        (copied, open) = (whole.end(), signal);
    }
    guarded + if open.is_some() { "}\n" } else { "" } + &code[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case::a_bit("(2U & ((IData)(vlSelf->a) \n ^ (IData)(vlSelf->t__Vtogcov__a)))", Some("vlSelf->a"))]
    #[case::of_a_word("(2U & (vlSelf->a[1U] ^ vlSelf->t__Vtogcov__a[1U]))", Some("vlSelf->a[1U]"))]
    #[case::both_shifted("(1U & ((IData)((a >> 0x21U)) ^ (IData)((t__Vtogcov__a >> 0x21U))))", Some("a"))]
    #[case::a_slice("(1U & ((IData)((a >> 3U)) ^ (IData)(t__Vtogcov__a)))", None)]
    #[case::inverted("(1U & ((~ (IData)(a)) ^ (IData)(t__Vtogcov__a)))", None)]
    fn only_a_plain_comparison_is_guarded(#[case] test: &str, #[case] signal: Option<&str>) {
        assert_eq!(compared(test).map(|(signal, _)| signal).as_deref(), signal);
    }

    #[test]
    fn the_bits_of_one_signal_share_a_guard() {
        let bit = |mask: u8, name: &str| format!("if (({mask}U & ({name} ^ t__Vtogcov__{name}))) {{\ncount;\n}}\n");
        let guard = |name: &str| format!("COMSEG_IF_NEWLY_HIGH({name}, t__Vtogcov__{name}) {{\n");
        let code = [bit(1, "a"), bit(2, "a"), bit(1, "b"), "other;\n".into(), bit(2, "b")];
        let wanted = format!(
            "{}{}{}}}\n{}{}}}\n{}{}{}}}\n",
            guard("a"),
            code[0],
            code[1],
            guard("b"),
            code[2],
            code[3],
            guard("b"),
            code[4]
        );
        assert_eq!(with_guarded_toggles(&code.concat()), wanted);
    }
}
