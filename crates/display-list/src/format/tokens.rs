//! RON's tokens, as far as tidying a list and finding its mistakes need them.

/// The string, the comment, the word or else the character that `text` begins with, and whether it is a
/// string. One that is not closed goes on to the end.
pub(super) fn next_token(text: &str) -> (&str, bool) {
    let bytes = text.as_bytes();
    let hashes = bytes.iter().skip(1).take_while(|&&byte| bytes[0] == b'r' && byte == b'#').count();
    let (len, is_string) = match bytes {
        [b'"', inside @ ..] => {
            let mut is_escaped = false;
            let is_end = |&byte: &u8| {
                let was_escaped = std::mem::replace(&mut is_escaped, false);
                is_escaped = byte == b'\\' && !was_escaped;
                byte == b'"' && !was_escaped
            };
            (inside.iter().position(is_end).map(|end| end + 2), true)
        }
        [b'r', ..] if bytes.get(1 + hashes) == Some(&b'"') => {
            let closing = format!("\"{}", "#".repeat(hashes));
            (text[2 + hashes..].find(&closing).map(|end| end + 2 * hashes + 3), true)
        }
        [b'/', b'/', ..] => (text.find(['\n', '\u{85}', '\u{2028}', '\u{2029}']), false),
        [b'/', b'*', ..] => (block_comment_len(bytes), false),
        [b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => {
            (bytes.iter().position(|&it| !it.is_ascii_alphanumeric() && it != b'_'), false)
        }
        _ => (text.chars().next().map(char::len_utf8), false),
    };
    (&text[..len.unwrap_or(text.len())], is_string)
}

/// The length of the `/* comment */` that `bytes` begin with, if it ends. Comments can nest.
pub fn block_comment_len(bytes: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match bytes.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The tokens of `text` other than space and comments, each with its offset.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = 0;
    let all = std::iter::from_fn(move || {
        let (at, token) =
            (next, Some(&text[next..]).filter(|it| !it.is_empty()).map(next_token)?.0);
        next += token.len();
        Some((at, token))
    });
    all.filter(|(_, it)| !it.starts_with("//") && !it.starts_with("/*") && !it.trim().is_empty())
}
