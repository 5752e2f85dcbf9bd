//! Accepts values as Python and JSON print them: `[x, y]` for a point, `nan`, `null` and `Infinity`, and
//! escapes such as `\u00b5`.
//!
//! The text is rewritten only after the parser has refused it, so other lists pay nothing. The rewritten
//! text knows where each part came from, so an error can quote the original.

use std::borrow::Cow;
use std::fmt::Write;

use super::tokens::tokens;

/// The fields that take a pair of numbers, or a matrix.
const PAIRS: [&str; 12] = [
    "at",
    "center",
    "focus",
    "from",
    "max",
    "min",
    "offset",
    "radii",
    "range",
    "size",
    "to",
    "transform",
];
/// The values whose inner lists are rows, however short.
const ROWS: [&str; 2] = ["Colors", "Indices"];
/// The fields and the commands that take a list of points which may have gaps.
const TRAILS: [&str; 4] = ["points", "Points", "Polyline", "Polymarker"];

/// A text, and what the parser is given for it.
pub(super) struct Spelled<'a> {
    pub(super) original: &'a str,
    pub(super) text: Cow<'a, str>,
    /// Where each token whose length has changed begins and ends, in the text and in the original.
    anchors: Vec<(usize, usize)>,
}

/// A bracket that is open.
struct Open<'a> {
    /// Its offsets, in the rewritten text and in the original.
    at: (usize, usize),
    bracket: &'a str,
    /// Whether RON wants round brackets here, if this holds no others.
    is_tuple: bool,
    holds_rows: bool,
    holds_trail: bool,
}

impl<'a> Spelled<'a> {
    pub(super) fn as_it_is(text: &'a str) -> Self {
        Self { original: text, text: text.into(), anchors: Vec::new() }
    }

    /// `original` in RON's own spelling.
    pub(super) fn respelled(original: &'a str) -> Self {
        let (mut text, mut anchors, mut copied) =
            (String::with_capacity(original.len()), Vec::new(), 0);
        let (mut open, mut before) = (Vec::<Open>::new(), ["", ""]);
        for (at, token) in tokens(original) {
            text.push_str(&original[copied..at]);
            let start = text.len();
            copied = at;
            match token {
                "null" | "None" if open.last().is_some_and(|it| it.holds_trail) => {
                    text.push_str("(NaN, NaN)")
                }
                "nan" | "null" | "None" => text.push_str("NaN"),
                "Infinity" => text.push_str("inf"),
                // The parser refuses such a depth anyway.
                "(" | "[" if open.len() > 64 => break,
                "(" | "[" => {
                    let bracket = Open::new(token, (start, at), before, open.last_mut(), original);
                    open.push(bracket);
                    text.push_str(token);
                }
                ")" | "]" => {
                    match open.pop().filter(|it| it.is_tuple && token == "]" && before[1] != "[") {
                        Some(Open { at: (opening, _), .. }) => {
                            text.replace_range(opening..=opening, "(");
                            text.push(')');
                        }
                        None => text.push_str(token),
                    }
                }
                _ if token.starts_with('"') => respell_string(token, &mut text),
                _ => text.push_str(token),
            }
            copied += token.len();
            if text.len() - start != token.len() {
                anchors.extend([(start, at), (text.len(), copied)]);
            }
            before = [before[1], token];
        }
        text.push_str(&original[copied..]);
        Self { original, text: text.into(), anchors }
    }

    /// The offset in the original for one in the text. Within a rewritten token it is only near.
    pub(super) fn original_offset(&self, offset: usize) -> usize {
        let next = self.anchors.partition_point(|it| it.0 <= offset);
        let (own, original) = next.checked_sub(1).map_or((0, 0), |last| self.anchors[last]);
        let most = self.anchors.get(next).map_or(self.original.len(), |it| it.1);
        let offset = most.min(original + (offset - own));
        (0..=offset).rfind(|&it| self.original.is_char_boundary(it)).unwrap_or(0)
    }
}

impl<'a> Open<'a> {
    /// `before` are the last two tokens, and `outer` is the bracket that this one is in.
    fn new(
        bracket: &'a str,
        at: (usize, usize),
        before: [&str; 2],
        outer: Option<&mut Self>,
        original: &str,
    ) -> Self {
        let in_rows = outer.as_ref().is_some_and(|it| it.holds_rows);
        let in_list = outer.as_ref().is_some_and(|it| it.bracket == "[");
        let is_pair = before[1] == ":" && PAIRS.contains(&before[0]);
        let is_matrix = before[1] == ","
            && outer.as_ref().is_some_and(|it| original[..it.at.1].ends_with("SegmentTransform"));
        outer.into_iter().for_each(|it| it.is_tuple = false);
        Self {
            at,
            bracket,
            is_tuple: bracket == "[" && (is_pair || is_matrix || in_list && !in_rows),
            holds_rows: in_rows || ROWS.contains(&before[1]),
            holds_trail: bracket == "[" && TRAILS.contains(&before[0]),
        }
    }
}

/// Appends a string with RON's escapes in place of those that only JSON or Python has.
fn respell_string(mut rest: &str, out: &mut String) {
    while let Some(at) = rest.find('\\') {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let len = match foreign_escape(rest) {
            Some((character, len)) => {
                write!(out, "{}", character.escape_unicode())
                    .expect("writing to memory cannot fail");
                len
            }
            None => {
                let len = 1 + rest[1..].chars().next().map_or(0, char::len_utf8);
                out.push_str(&rest[..len]);
                len
            }
        };
        rest = &rest[len..];
    }
    out.push_str(rest);
}

/// The character and the length of the escape that `text` begins with, if RON lacks it.
fn foreign_escape(text: &str) -> Option<(char, usize)> {
    let number = |at: usize, prefix: &str, digits: usize| {
        let digits = text.get(at..)?.strip_prefix(prefix)?.get(..digits)?;
        u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    };
    Some(match text.as_bytes().get(1)? {
        b'/' => ('/', 2),
        b'b' => ('\u{8}', 2),
        b'f' => ('\u{c}', 2),
        b'U' => (char::from_u32(number(0, "\\U", 8)?)?, 10),
        _ => match number(0, "\\u", 4)? {
            high @ 0xd800..0xdc00 => {
                let pair = [high as u16, number(6, "\\u", 4)? as u16];
                (char::decode_utf16(pair).next()?.ok()?, 12)
            }
            unit => (char::from_u32(unit)?, 6),
        },
    })
}
