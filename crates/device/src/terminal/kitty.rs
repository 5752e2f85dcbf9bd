//! kitty's graphics protocol.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// The bytes that make the longest chunk of base64.
const CHUNK: usize = 3072;
/// A cell with this character shows a part of the image whose id is its colour.
const PLACEHOLDER: char = '\u{10eeee}';
/// The ranges of the combining marks that number a placeholder's row and column, in the protocol's order.
#[rustfmt::skip]
const MARKS: [(u32, u32); 38] = [
    (0x305, 0x305), (0x30d, 0x30e), (0x310, 0x310), (0x312, 0x312), (0x33d, 0x33f), (0x346, 0x346), (0x34a, 0x34c),
    (0x350, 0x352), (0x357, 0x357), (0x35b, 0x35b), (0x363, 0x36f), (0x483, 0x487), (0x592, 0x595), (0x597, 0x599),
    (0x59c, 0x5a1), (0x5a8, 0x5a9), (0x5ab, 0x5ac), (0x5af, 0x5af), (0x5c4, 0x5c4), (0x610, 0x617), (0x657, 0x65b),
    (0x65d, 0x65e), (0x6d6, 0x6dc), (0x6df, 0x6e2), (0x6e4, 0x6e4), (0x6e7, 0x6e8), (0x6eb, 0x6ec), (0x730, 0x730),
    (0x732, 0x733), (0x735, 0x736), (0x73a, 0x73a), (0x73d, 0x73d), (0x73f, 0x741), (0x743, 0x743), (0x745, 0x745),
    (0x747, 0x747), (0x749, 0x74a), (0x7eb, 0x7f1),
];

pub(super) fn row_marks() -> impl Iterator<Item = char> {
    MARKS.into_iter().flat_map(|(first, last)| first..=last).filter_map(char::from_u32)
}

/// Whether the terminal of this name and version has placeholders. kitty got them in 0.28.
pub(super) fn has_placeholders(name: &str) -> bool {
    match name.strip_prefix("kitty(0.") {
        Some(rest) => rest.split('.').next().and_then(|it| it.parse::<u32>().ok()) >= Some(28),
        None => name.starts_with("kitty") || name.starts_with("ghostty"),
    }
}

/// Shows a PNG at the cursor, or in so many columns and rows of `placeholders`. It replaces any image with that `id`.
pub(super) fn encode(
    png: &[u8],
    id: u32,
    placeholders: Option<[u32; 2]>,
    wrap: impl Fn(&str) -> String,
) -> String {
    let place = placeholders
        .map_or("C=1".to_owned(), |[columns, rows]| format!("U=1,c={columns},r={rows}"));
    // With q=2 the terminal sends no reply, which would come as input.
    let mut keys = format!("a=T,f=100,i={id},p=1,{place},");
    let mut out = String::new();
    let mut chunks = png.chunks(CHUNK).peekable();
    while let Some(chunk) = chunks.next() {
        let (keys, more) = (std::mem::take(&mut keys), u8::from(chunks.peek().is_some()));
        out += &wrap(&format!("\x1b_G{keys}q=2,m={more};{}\x1b\\", STANDARD.encode(chunk)));
    }
    if let Some([columns, rows]) = placeholders {
        let [_, red, green, blue] = id.to_be_bytes();
        // A cell with no marks goes on from the one to its left, and one with only a row begins at column 0.
        let rest = PLACEHOLDER.to_string().repeat(columns as usize - 1);
        for mark in row_marks().take(rows as usize) {
            out += &format!("\x1b[38;2;{red};{green};{blue}m{PLACEHOLDER}{mark}{rest}\x1b[39m\n");
        }
    }
    out
}
