//! Text that is not where its author wanted it.

use crate::bench::{after, assert_says, causes, diagnosis};
use rstest::rstest;

#[rstest]
#[case::shifted_off("16x2", "'Hi 18 18", "shown off-glass", "\"Hi\" has been shifted off")]
#[case::partly("16x2", "'Hi 18", "possible off-glass", "\"H\" has been shifted off")]
#[case::the_second_half(
    "16x1",
    "'abcdefghi",
    "shown off-glass",
    "columns 9 to 16 start at 0x40. Set that address after 8"
)]
#[case::a_true_single_row("24x1", "98 'Hi", "shown off-glass", "its rows start at 0x00, and have 24 cells")]
#[case::nothing_on_the_glass("16x2", "92 'Hi 95 'you", "shown off-glass", "\"Hi you\" is at address 0x12")]
#[case::a_row_of_a_larger_module("16x2", "'Hi 94 'you", "likely off-glass", "show it all: 20x4, 24x2, 16x4, 40x2.")]
#[case::after_a_pause("16x2", "'Hi 94 ~ 'you", "likely off-glass", "\"you\" is at")]
#[case::running_over_the_edge("16x2", "8F 'Hi", "possible off-glass", "show it all: 16x4, 20x2, 24x2,")]
#[case::rows_of_a_wider_module(
    "16x4",
    "'Aa C0 'Bb 94 'Cc D4 'Dd",
    "likely off-glass",
    "from 0x14 and 0x54, where they start on a 20x4"
)]
#[case::into_the_third_row("20x4", "92 'word", "possible row-order", "from row 1 into row 3")]
#[case::into_the_fourth("20x4", "D2 'word", "possible row-order", "from row 2 into row 4")]
#[case::first_letters("16x2", "'H C0 'w 85 '1", "possible first-letter-only", "one character")]
fn misplaced_text_is_told(#[case] module: &str, #[case] script: &str, #[case] found: &str, #[case] part: &str) {
    let board = after(module, script);
    assert_eq!(causes(&board), found);
    assert_says(&diagnosis(&board).causes[0].message, part);
}

#[rstest]
#[case::scrolling("16x2", "'Hi ~ 18 18")]
#[case::scrolling_as_it_writes("16x2", "07 'a ~ 'b")]
#[case::an_address_that_no_module_explains("16x2", "'Hi 92 'you")]
#[case::one_row_of_a_wider_module("16x4", "'one 94 'three D0 'four")]
#[case::all_rows_indented("16x4", "84 'one 94 'three D4 'four")]
#[case::a_row_that_ends_a_word("20x4", "92 'a.word")]
#[case::a_row_that_starts_one("20x4", "92 'ab.")]
#[case::a_row_that_is_addressed("20x4", "92 'wo 94 'rd")]
#[case::one_letter("16x2", "'H")]
#[case::letters_side_by_side("16x2", "'H 81 'i")]
#[case::digits("16x2", "'1 C0 '2")]
#[case::a_symbol("16x2", "'H C0 =FF")]
#[case::after_a_whole_word("16x2", "'Hello 01 'H C0 'w")]
fn what_a_host_may_well_mean_is_no_cause(#[case] module: &str, #[case] script: &str) {
    assert_eq!(causes(&after(module, script)), "");
}
