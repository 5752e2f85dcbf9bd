//! Why a list could not be read, and where.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Characters quoted on each side of a fault. A line can be megabytes long.
const CONTEXT: usize = 40;

/// A list that could not be read.
///
/// It displays as `file:line:column: cause`, followed by that line with a caret under the place.
pub struct ReadError {
    path: Option<PathBuf>,
    cause: Cause,
}

#[derive(Debug)]
pub(super) enum Cause {
    Io(io::Error),
    TooLarge,
    /// What the file is instead.
    Foreign(&'static str),
    /// A fault in an SVG that has no one place.
    #[cfg(feature = "svg")]
    Svg(String),
    /// A fault in a binary list, in what begins at this byte.
    Corrupt {
        offset: usize,
        message: String,
    },
    Invalid {
        place: Box<Place>,
        message: String,
    },
}

#[derive(Debug)]
pub(super) struct Place {
    line: usize,
    column: usize,
    /// The text of the line before the place, and from it.
    before: String,
    after: String,
}

impl ReadError {
    /// A fault at byte `offset` of `text`.
    pub(super) fn at(text: &str, offset: usize, message: String) -> Self {
        let (before, after) = text.split_at(offset);
        let line = 1 + before.bytes().filter(|&byte| byte == b'\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let column = 1 + before.chars().count();
        let after = after.lines().next().unwrap_or_default();

        let skipped = (column - 1).saturating_sub(CONTEXT);
        let dots = |cut: bool| if cut { "..." } else { "" }.chars();
        let place = Place {
            line,
            column,
            before: printable(dots(skipped > 0).chain(before.chars().skip(skipped))),
            after: printable(
                after.chars().take(CONTEXT).chain(dots(after.chars().nth(CONTEXT).is_some())),
            ),
        };
        Cause::Invalid { place: Box::new(place), message: printable(message.chars()) }.into()
    }

    /// Names the file that was being read.
    #[must_use]
    pub fn in_file(self, path: impl AsRef<Path>) -> Self {
        Self { path: Some(path.as_ref().to_owned()), ..self }
    }

    /// The line and the column of the fault, each counted from 1, if it has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        match &self.cause {
            Cause::Invalid { place, .. } => Some((place.line, place.column)),
            _ => None,
        }
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> String {
        match &self.cause {
            Cause::Io(error) => error.to_string(),
            Cause::TooLarge => {
                format!("the list is over the limit of {} GiB", super::MAX_BYTES >> 30)
            }
            Cause::Foreign(kind) => format!("this is not a display list; it seems to be {kind}"),
            #[cfg(feature = "svg")]
            Cause::Svg(message) => printable(message.chars()),
            Cause::Corrupt { message, .. } | Cause::Invalid { message, .. } => message.clone(),
        }
    }
}

/// Keeps a file's text from acting on the terminal that shows it.
pub(super) fn printable(text: impl Iterator<Item = char>) -> String {
    let visible = |c: char| match c {
        '\t' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.map(visible).collect()
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            let gap = if self.position().is_some() { "" } else { " " };
            write!(f, "{}:{gap}", printable(path.to_string_lossy().chars()))?;
        }
        match &self.cause {
            Cause::Corrupt { offset, message } => write!(f, "at byte {offset}: {message}"),
            Cause::Invalid { place, message } => {
                let Place { line, column, before, after } = &**place;
                let indent = " ".repeat(before.chars().count());
                write!(f, "{line}:{column}: {message}\n  | {before}{after}\n  | {indent}^")
            }
            _ => f.write_str(&self.message()),
        }
    }
}

/// As `Display`, since this is what `main` prints.
impl fmt::Debug for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for ReadError {}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        Self { path: None, cause }
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Cause::Io(error).into()
    }
}
