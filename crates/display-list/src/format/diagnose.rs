//! Turns what the RON parser reports into what the user needs to hear.

use std::cell::Cell;
use std::fmt;

use ron::Error;
use ron::error::{Position, SpannedError};
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

use super::document::known_version;
use super::names::{QUOTED, unknown};
use super::scripted::Spelled;
use super::tokens::tokens;
use super::{ReadError, VERSION, mistakes};

pub(super) fn explain_list(spelled: &Spelled<'_>, error: &SpannedError) -> ReadError {
    // A newer list may be wrong in any way, and only its version matters.
    explain("list", spelled, 0, newer_version(&spelled.text).as_ref().unwrap_or(error))
}

/// `whole` is what to call the text, and `base` the offset at which the parser began.
pub(super) fn explain(
    whole: &str,
    spelled: &Spelled<'_>,
    base: usize,
    error: &SpannedError,
) -> ReadError {
    let text = spelled.original;
    let [start, end] = [error.span.start, error.span.end]
        .map(|it| spelled.original_offset(base + offset_of(&spelled.text[base..], it)));

    let about_last_token = matches!(
        error.code,
        Error::Message(_)
            | Error::NoSuchEnumVariant { .. }
            | Error::NoSuchStructField { .. }
            | Error::MissingStructField { .. }
            | Error::DuplicateStructField { .. }
            | Error::ExpectedDifferentStructName { .. }
            | Error::InvalidValueForType { .. }
    );
    let rest = text[end..].trim_start();
    // A line, unlike a list, can be a bare name.
    let is_bare_name = start == 0 && matches!(error.code, Error::NoSuchEnumVariant { .. });
    let at_last_token = (rest.is_empty() || rest.trim_end() == "-") && !is_bare_name;
    if is_blank(text) {
        ReadError::at(text, 0, format!("the {whole} is empty"))
    } else if error.code == Error::ExpectedStringEnd {
        let curly = text[end..].lines().next().is_some_and(|line| line.contains(['”', '“']));
        let cause = if curly { "; a curly quote does not close it" } else { "" };
        ReadError::at(text, end, format!("the {whole} ends too soon, inside this string{cause}"))
    } else if at_last_token && !(about_last_token && text.trim_end().ends_with(')')) {
        let message =
            format!("the {whole} ends too soon: it is cut short, or a bracket is not closed");
        ReadError::at(text, text.trim_end().len(), message)
    } else if about_last_token {
        let message = describe(&error.code);
        let is_about_number = message.split(' ').next().is_some_and(|it| it.parse::<f64>().is_ok())
            && !text[start..].starts_with([')', ']']);
        let before = &text[spelled.original_offset(base)..start];
        let owner = is_about_number.then(|| owner_of_number(before)).flatten();
        ReadError::at(text, start, message + &owner.unwrap_or_default())
    } else {
        let at = text.len() - rest.len();
        let habit = mistakes::guess(text, at, &error.code);
        ReadError::at(text, at, habit.unwrap_or_else(|| describe(&error.code)))
    }
}

/// A remark that names the field and the command of the number which follows `before`.
fn owner_of_number(before: &str) -> Option<String> {
    // For each open bracket, the name before it and its last field.
    let (mut open, mut last) = (Vec::<(&str, Option<&str>)>::new(), "");
    for (_, token) in tokens(before) {
        match token {
            "(" | "[" => open.push((last, None)),
            ")" | "]" => _ = open.pop(),
            ":" => open.last_mut()?.1 = Some(last),
            _ => {}
        }
        last = token;
    }
    Some(match open.iter().rfind(|it| it.0.starts_with(char::is_uppercase))? {
        (name, Some(field)) => format!("; it is in the field `{field}` of `{name}`"),
        (name, None) => format!("; it is in `{name}`"),
    })
}

/// Whether there is nothing but space and comments.
pub(super) fn is_blank(text: &str) -> bool {
    ron::Deserializer::from_str(text).is_ok_and(|mut parser| parser.end().is_ok())
}

fn describe(error: &Error) -> String {
    match error {
        Error::NoSuchEnumVariant { expected, found, outer } => match outer.as_deref() {
            Some("Command") | None => unknown("command", found, expected),
            Some(kind) => unknown(kind, found, expected),
        },
        Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        Error::MissingStructField { field, outer: Some(outer) } => {
            format!("`{outer}` lacks the field `{field}`")
        }
        Error::DuplicateStructField { field, .. } => format!("the field `{field}` is given twice"),
        Error::ExpectedDifferentStructName { expected: "DisplayList", found } => {
            let found: String = found.chars().take(QUOTED).collect();
            format!(
                "a list begins `DisplayList(version: 1, size: (W, H), commands: [` and an SVG `<`, but this begins `{found}`"
            )
        }
        Error::ExpectedStructLikeEnd => {
            "expected a closing bracket; are there too many values?".to_owned()
        }
        Error::ExpectedDifferentLength { found, .. } => {
            format!("there are too few values here: only {found}")
        }
        Error::ExpectedIdentifier | Error::SuggestRawIdentifier(_) => {
            "expected a name: a keyword such as `Round`, or a field as in `center: (9, 9)`"
                .to_owned()
        }
        Error::ExpectedBoolean => "expected `true` or `false`".to_owned(),
        Error::ExpectedFloat => "expected a number".to_owned(),
        Error::ExpectedComma => "expected a comma or a closing bracket".to_owned(),
        Error::TrailingCharacters => "there is more text after the end of the list".to_owned(),
        Error::Message(message) => message.clone(),
        other => {
            let message: String = other.to_string().chars().take(4 * QUOTED).collect();
            let mut letters = message.chars();
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
        }
    }
}

/// The byte offset of a position, which ron gives in lines and characters, from 1.
fn offset_of(text: &str, Position { line, col }: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let mut characters = text[start..].char_indices();
    characters.nth(col.saturating_sub(1)).map_or(text.len(), |(offset, _)| start + offset)
}

/// The error for the list's version if it is too new, wherever that field stands.
pub(super) fn newer_version(text: &str) -> Option<SpannedError> {
    let is_newer = Cell::new(false);
    let mut parser = ron::Deserializer::from_str(text).ok()?;
    let error = parser.deserialize_struct("DisplayList", &[], VersionFinder(&is_newer)).err()?;
    is_newer.get().then(|| parser.span_error(error))
}

/// Skips to the version, and always fails there, so as to read no further.
struct VersionFinder<'a>(&'a Cell<bool>);

#[derive(serde::Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Version,
    #[serde(other)]
    Other,
}

impl<'de> Visitor<'de> for VersionFinder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a display list")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(Field::Other) = fields.next_key()? {
            fields.next_value::<IgnoredAny>()?;
        }
        fields.next_value_seed(self)
    }
}

impl<'de> serde::de::DeserializeSeed<'de> for VersionFinder<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        let version: u32 = serde::Deserialize::deserialize(from)?;
        self.0.set(version > VERSION);
        known_version(serde::de::value::U32Deserializer::new(version))?;
        Err(serde::de::Error::custom("the version is known"))
    }
}
