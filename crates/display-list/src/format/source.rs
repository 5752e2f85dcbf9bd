//! From a file as people save it to the text that the parser takes.

use std::borrow::Cow;

use super::ReadError;
use super::error::Cause;
use super::tokens::next_token;

pub(super) const GZIP: &[u8] = b"\x1f\x8b";

/// How other files begin, and what to call them.
const FOREIGN: [(&[u8], &str); 10] = [
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"%PDF", "a PDF document"),
    (b"%!", "a PostScript document"),
    (b"{\\rtf", "rich text (RTF)"),
    (GZIP, "compressed with gzip"),
    (b"PK\x03\x04", "a zip archive, or an office document"),
    (b"<", "SVG, which needs Scanband's feature `svg`"),
    (b"{", "JSON"),
];

/// UTF-16 or UTF-32.
pub(super) struct WideEncoding {
    /// The bytes in a code unit.
    width: usize,
    is_high_first: bool,
}

/// Refuses a file that is plainly no list, by its first bytes alone.
pub(super) fn check_kind(start: &[u8]) -> Result<(), ReadError> {
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    let known = FOREIGN.iter().find(|(magic, _)| start.trim_ascii_start().starts_with(magic));
    let is_binary = wide(start).is_none() && start.iter().take(4).any(|&byte| byte == 0);
    match known.map(|&(_, name)| name).or(is_binary.then_some("binary data")) {
        Some(name) => Err(Cause::Foreign(name).into()),
        None => Ok(()),
    }
}

/// Whether a file that begins so is left to the reader of SVG: it is XML, or is compressed with gzip.
pub(super) fn is_markup(start: &[u8]) -> bool {
    // Byte-order marks and the high bytes of UTF-16 are passed over.
    let is_blank =
        |it: &&u8| matches!(it, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff) || it.is_ascii_whitespace();
    cfg!(feature = "svg")
        && (start.starts_with(GZIP) || start.iter().find(|it| !is_blank(it)) == Some(&b'<'))
}

/// The text of a file in UTF-8, UTF-16 or UTF-32.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let Some(WideEncoding { width, is_high_first }) = wide(bytes) else {
        return utf_8("list", bytes).map(Cow::from);
    };
    let units = bytes.chunks_exact(width).map(|unit| {
        let add = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if is_high_first { unit.iter().fold(0, add) } else { unit.iter().rfold(0, add) }
    });
    let characters: Box<dyn Iterator<Item = Option<char>>> = match width {
        2 => Box::new(char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok)),
        _ => Box::new(units.map(char::from_u32)),
    };
    let mut text = String::new();
    let fault = |text: &str| {
        let message = format!("the list is in UTF-{}, and is damaged or cut short here", 8 * width);
        ReadError::at(text, text.len(), message)
    };
    for character in characters {
        text.push(character.ok_or_else(|| fault(&text))?);
    }
    if bytes.len().is_multiple_of(width) { Ok(text.into()) } else { Err(fault(&text)) }
}

/// Tells UTF-16 and UTF-32 by a byte-order mark, or by the zeros beside the first two characters, which are ASCII.
pub(super) fn wide(bytes: &[u8]) -> Option<WideEncoding> {
    let (width, is_high_first) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [9..=126, 0, 0, 0, 9..=126, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 9..=126, 0, 0, 0, 9..=126, ..] => (4, true),
        [0xff, 0xfe, ..] | [9..=126, 0, 9..=126, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 9..=126, 0, 9..=126, ..] => (2, true),
        _ => return None,
    };
    Some(WideEncoding { width, is_high_first })
}

/// The text of `bytes`, which an error calls the `whole`, such as "list" or "line".
pub(super) fn utf_8<'a>(whole: &str, bytes: &'a [u8]) -> Result<&'a str, ReadError> {
    str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        let message = match error.error_len() {
            None => format!("the {whole} ends too soon, inside a character"),
            Some(_) => format!(
                "the byte 0x{:02x} is not UTF-8; the {whole} seems to be in a legacy code page, \
                 such as Windows-1252 or Latin-1, and must be saved as UTF-8",
                bytes[at]
            ),
        };
        ReadError::at(&String::from_utf8_lossy(&bytes[..bytes.len().min(at + 400)]), at, message)
    })
}

/// Makes every line end one that ends a comment, and every space outside strings a plain one. No
/// line or column changes its number.
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    // DOS ended files with Control-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    let mut text = Cow::from(text);
    if text.match_indices('\r').any(|(at, _)| !text[at..].starts_with("\r\n")) {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.is_ascii() || !text.contains(is_odd_space) {
        return text;
    }
    let plain = |character: char| match character {
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ if is_odd_space(character) => ' ',
        _ => character,
    };
    let (mut rest, mut tidied) = (&*text, String::with_capacity(text.len()));
    while !rest.is_empty() {
        let (token, is_string) = next_token(rest);
        if is_string {
            tidied.push_str(token)
        } else {
            tidied.extend(token.chars().map(plain))
        }
        rest = &rest[token.len()..];
    }
    tidied.into()
}

fn is_odd_space(character: char) -> bool {
    let is_invisible = matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}');
    !character.is_ascii() && (character.is_whitespace() || is_invisible)
}
