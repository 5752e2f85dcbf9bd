//! The RON encoding.

use std::io::{self, Write};

use ron::error::SpannedError;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;

use super::document::Stamped;
use super::{Encoding, ReadError, VERSION, diagnose, source};
use crate::DisplayList;

impl DisplayList {
    /// Reads a list from RON.
    pub fn from_ron(text: &str) -> Result<Self, ReadError> {
        let text = &*source::tidy(text);
        source::check_kind(text.as_bytes())?;
        let explain = |error| diagnose::explain_list(text, &error);
        let Stamped::<VERSION>(list, version) = ron::from_str(text).map_err(explain)?;
        if list.version() > version {
            // The version can follow the commands, so it takes a second reading to find the one at fault.
            ron::from_str::<Stamped<1>>(text).map_err(explain)?;
        }
        Ok(list.read_as(Encoding::Ron))
    }

    /// The list as RON, a command to a line.
    pub fn to_ron(&self) -> String {
        ron::ser::to_string_pretty(self, layout()).expect("every command has a spelling") + "\n"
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
    let explain = |error: SpannedError| diagnose::explain("line", text, &error);
    let mut parser = ron::Deserializer::from_str(text).map_err(explain)?;
    if parser.remainder().is_empty() {
        return Ok(None);
    }
    let value = T::deserialize(&mut parser).map_err(|error| explain(parser.span_error(error)))?;
    let rest = parser.remainder().trim_ascii_start();
    let rest = rest.strip_prefix(',').unwrap_or(rest).trim_ascii_start();
    if rest.is_empty() || diagnose::is_blank(rest) {
        return Ok(Some(value));
    }
    let message = "there is more text after the value; a line holds only one";
    Err(ReadError::at(text, text.len() - rest.len(), message.to_owned()))
}

pub(super) fn write(list: &DisplayList, mut out: impl Write) -> io::Result<()> {
    let mut sink = KeepError { out: &mut out, error: None };
    let written = ron::ser::to_writer_pretty(&mut sink, list, layout());
    written.map_err(|error| sink.error.unwrap_or_else(|| io::Error::other(error)))?;
    out.write_all(b"\n")
}

fn layout() -> PrettyConfig {
    PrettyConfig::new().new_line("\n").struct_names(true).depth_limit(2)
}

/// ron would turn an I/O error into a string, and callers need its kind.
struct KeepError<W> {
    out: W,
    error: Option<io::Error>,
}

impl<W: Write> std::fmt::Write for KeepError<W> {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.error = self.out.write_all(text.as_bytes()).err();
        if self.error.is_some() { Err(std::fmt::Error) } else { Ok(()) }
    }
}
