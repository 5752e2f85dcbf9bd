//! The numbers of the `Note` commands in which a metafile records what a display list cannot draw.

use display_list::Command;

use crate::Error;

/// The text of a MESSAGE.
pub(crate) const MESSAGE: u32 = 5;
/// The width and height of the display list. It is never saved: a reader adds it as the first item.
pub(crate) const HEADER: u32 = 70;
/// The workstation window: its least and greatest x, and then y.
pub(crate) const WINDOW: u32 = 71;
/// The matrix from NDC to the list's coordinates.
pub(crate) const TO_PIXELS: u32 = 72;
/// Higher numbers are user items.
pub(crate) const LAST_RESERVED: u32 = 100;

pub(crate) fn from_numbers(kind: u32, numbers: &[f64]) -> Command {
    Command::Note(kind, numbers.iter().map(|it| format!("{it:?}")).collect::<Vec<_>>().join(" "))
}

pub(crate) fn parse_numbers<const N: usize>(kind: u32, text: &str) -> Result<[f64; N], Error> {
    let words =
        text.split_whitespace().map(|word| word.parse().ok().filter(|it: &f64| it.is_finite()));
    let numbers = words.collect::<Option<Vec<f64>>>().and_then(|all| all.try_into().ok());
    numbers.ok_or_else(|| error!(165, "an item of kind {kind} needs {N} numbers, and has {text:?}"))
}
