//! Recognizing mistakes that come from JSON, Python and the like. The parser reports only a wrong token.

use ron::Error;

/// How far to look for the brackets round a fault.
const REACH: usize = 80;

/// What the writer most likely did, if the fault at byte `at` looks like a known mistake.
pub(super) fn guess(text: &str, at: usize, error: &Error) -> Option<String> {
    let (before, after) = text.split_at(at);
    let wants_pair = matches!(error, Error::ExpectedStructLike);
    Some(match after.chars().next()? {
        quote @ ('“' | '”' | '„' | '‘' | '’' | '«' | '»') => {
            format!("{quote} is a curly quote; a string goes between straight ones, as \"this\"")
        }
        dash @ ('−' | '–' | '—' | '‐' | '‑') => {
            format!("{dash} is not the plain minus sign, -")
        }
        '#' if !matches!(error, Error::ExpectedString) => {
            "a comment begins with //, not #".to_owned()
        }
        '[' if wants_pair => "expected round brackets: a point is (1, 2), not [1, 2]".to_owned(),
        _ if matches!(error, Error::ExpectedArray) => {
            "expected a list in square brackets, as in [6, 4] or [(1, 2), (3, 4)]".to_owned()
        }
        '0'..='9' | '-' if wants_pair => "expected round brackets, as in (1, 2)".to_owned(),
        '"' if matches!(error, Error::ExpectedIdentifier) => {
            "expected a name: a keyword has no quotes, and a field begins as in `text: `".to_owned()
        }
        '(' if after.starts_with("()") && matches!(error, Error::ExpectedComma) => {
            "a command that has no values has no brackets".to_owned()
        }
        _ if after.starts_with("nan") => {
            "expected a number; the one that is none is spelled NaN".to_owned()
        }
        _ if matches!(error, Error::InvalidEscape(cause) if cause.contains("Unicode")) => {
            r"write the character itself, or its number as in \u{b5}".to_owned()
        }
        '=' => "a field's name is followed by a colon, not =".to_owned(),
        _ if matches!(error, Error::ExpectedString) => {
            "expected a string in double quotes, as \"this\"".to_owned()
        }
        '.' if before.ends_with(|it: char| it.is_ascii_digit()) && !has_point(before) => {
            "expected a whole number".to_owned()
        }
        // A decimal comma makes too many values, so its fault is at neither end of them.
        ')' | ']' => return None,
        _ if before.trim_end().ends_with(['(', '[']) => return None,
        _ => {
            let number = decimal_comma(before, after)?;
            let fixed = number.replace(',', ".");
            format!(
                "there are too many values here; if {number} has a decimal comma, write {fixed}"
            )
        }
    })
}

/// Whether the number that `text` ends with has a decimal point already.
fn has_point(text: &str) -> bool {
    text.trim_end_matches(|it: char| it.is_ascii_digit()).ends_with('.')
}

/// Digits, a comma and digits with no space between, in the brackets round the fault.
fn decimal_comma(before: &str, after: &str) -> Option<String> {
    let is_inside = |it: &char| !"()[]\"\n".contains(*it);
    let mut near: Vec<char> = before.chars().rev().take(REACH).take_while(is_inside).collect();
    near.reverse();
    near.extend(after.chars().take(REACH).take_while(is_inside));
    let words = String::from_iter(near);
    let mut words = words.split([' ', ';', ':', '\t']).map(|word| word.trim_matches(','));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let is_number = |word: &&str| {
        let parts: Vec<&str> = word.trim_start_matches('-').split(',').collect();
        parts.len() > 1 && parts.into_iter().all(is_digits)
    };
    Some(words.find(is_number)?.splitn(3, ',').take(2).collect::<Vec<_>>().join(","))
}
