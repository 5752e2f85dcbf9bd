//! The error type, which carries the standard's error numbers, and helpers for checks.

use std::fmt;

use display_list::CommandError;
use server::ClientError;

/// A call that was refused, or output that failed. It says which value was at fault, and why.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    number: u32,
    message: Box<str>,
}

impl Error {
    #[cold]
    pub(crate) fn new(number: u32, message: String) -> Self {
        Self { number, message: message.into() }
    }

    /// The number that the standard gives this error.
    pub fn number(&self) -> u32 {
        self.number
    }

    /// What went wrong, without the number.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The error for a value that was valid when given, but overflowed when transformed to pixels.
    pub(crate) fn overflow(error: CommandError) -> Self {
        error!(308, "arithmetic failed on the way to a workstation: {error}")
    }

    /// The error for a failure to send a window's commands to its server.
    pub(crate) fn window(error: ClientError) -> Self {
        error!(304, "a window could not be drawn: {error}")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GKS error {}: {}", self.number, self.message)
    }
}

/// Prints the same as `Display`, because `main` prints a returned error with `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Consumes all of `results` and returns the first error, so that a failure on one workstation does
/// not keep output from the others.
pub(crate) fn first_error(results: impl Iterator<Item = Result<(), Error>>) -> Result<(), Error> {
    let mut first = Ok(());
    results.for_each(|result| first = std::mem::replace(&mut first, Ok(())).and(result));
    first
}

pub(crate) fn check_finite(what: &str, values: &[f64]) -> Result<(), Error> {
    let bad = values.iter().find(|value| !value.is_finite());
    bad.map_or(Ok(()), |bad| Err(error!(308, "{what} has {bad}, which is not a finite number")))
}
