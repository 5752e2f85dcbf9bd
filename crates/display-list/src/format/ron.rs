//! The RON encoding.

use std::io::{self, Write};

use ron::error::SpannedError;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;

use super::document::Stamped;
use super::scripted::Spelled;
use super::{ReadError, VERSION, diagnose, recovery, source};
use crate::command::Command;
use crate::store::{DisplayList, Encoding};

impl DisplayList {
    /// Reads a list from RON.
    pub fn from_ron(text: &str) -> Result<Self, ReadError> {
        let text = &*source::tidy(text);
        source::check_kind(text.as_bytes())?;
        let parse = |spelled: &str| {
            let Stamped::<VERSION>(list, version) = ron::from_str(spelled)?;
            if list.version() > version {
                // The version can follow the commands, so it takes a second reading to find the one at fault.
                match version {
                    1 => ron::from_str::<Stamped<1>>(spelled).map(drop)?,
                    _ => ron::from_str::<Stamped<2>>(spelled).map(drop)?,
                }
            }
            Ok(list)
        };
        let (spelled, list) = in_either_spelling(text, parse);
        let list = list.map_err(|error| {
            recovery::placed_at_beginning(text, diagnose::explain_list(&spelled, &error))
        })?;
        Ok(list.read_as(Encoding::Ron))
    }

    /// The list as RON, a command to a line.
    pub fn to_ron(&self) -> String {
        let mut bytes = Vec::new();
        write(self, &mut bytes).expect("every command has a spelling");
        String::from_utf8(bytes).expect("RON is UTF-8")
    }
}

/// Reads a line that holds one RON value, such as a [`Command`](crate::Command), and perhaps a
/// comma and a comment. With only space and comments, it holds none.
pub fn parse_line<T: DeserializeOwned>(line: &[u8]) -> Result<Option<T>, ReadError> {
    if source::wide(line).is_some() {
        let message = "the line seems to be in UTF-16, and must be in UTF-8";
        return Err(ReadError::at("", 0, message.to_owned()));
    }
    let text = source::tidy(source::utf_8("line", line)?);
    let text = text.trim_ascii_end();
    let parse = |spelled: &str| {
        let mut parser = ron::Deserializer::from_str(spelled)?;
        let is_blank = parser.remainder().is_empty();
        let value = (!is_blank).then(|| T::deserialize(&mut parser)).transpose();
        Ok((value.map_err(|error| parser.span_error(error))?, parser.remainder().len()))
    };
    let (spelled, parsed) = in_either_spelling(text, parse);
    let (Some(value), left) =
        parsed.map_err(|error| diagnose::explain("line", &spelled, 0, &error))?
    else {
        return Ok(None);
    };
    let rest = text[spelled.original_offset(spelled.text.len() - left)..].trim_ascii_start();
    let rest = rest.strip_prefix(',').unwrap_or(rest).trim_ascii_start();
    if rest.is_empty() || diagnose::is_blank(rest) {
        return Ok(Some(value));
    }
    let message = "there is more text after the value; a line holds only one";
    Err(ReadError::at(text, text.len() - rest.len(), message.to_owned()))
}

/// Parses `text`, and if that fails, parses it again in RON's own spelling. Returns what was parsed last.
fn in_either_spelling<T>(
    text: &str,
    parse: impl Fn(&str) -> Result<T, SpannedError>,
) -> (Spelled<'_>, Result<T, SpannedError>) {
    let first = parse(text);
    match first.is_err().then(|| Spelled::respelled(text)).filter(|it| it.text != text) {
        Some(spelled) => {
            let second = parse(&spelled.text);
            (spelled, second)
        }
        None => (Spelled::as_it_is(text), first),
    }
}

// Serde's code for all the commands takes seconds to compile for each type of writer, and in each crate
// that has a generic way to it. So these are not generic, and never inlined.

/// The same as [`parse_line`], for a command.
#[inline(never)]
pub fn parse_command_line(line: &[u8]) -> Result<Option<Command>, ReadError> {
    parse_line(line)
}

/// A command in RON, with no spaces.
#[inline(never)]
pub fn command_to_ron(command: &Command) -> String {
    let mut bytes = Vec::new();
    let written = ron::ser::to_writer(&mut KeepError { out: &mut bytes, error: None }, command);
    written.ok().and_then(|()| String::from_utf8(bytes).ok()).expect("every command has a spelling")
}

#[inline(never)]
pub(super) fn write(list: &DisplayList, out: &mut dyn Write) -> io::Result<()> {
    let mut sink = KeepError { out, error: None };
    let layout = PrettyConfig::new().new_line("\n").struct_names(true).depth_limit(2);
    let written = ron::ser::to_writer_pretty(&mut sink, list, layout);
    written.map_err(|error| sink.error.unwrap_or_else(|| io::Error::other(error)))?;
    sink.out.write_all(b"\n")
}

/// ron would turn an I/O error into a string, and callers need its kind.
struct KeepError<'a> {
    out: &'a mut dyn Write,
    error: Option<io::Error>,
}

impl std::fmt::Write for KeepError<'_> {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.error = self.out.write_all(text.as_bytes()).err();
        if self.error.is_some() { Err(std::fmt::Error) } else { Ok(()) }
    }
}
