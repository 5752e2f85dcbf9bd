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

    /// A value that passed its own check, and overflowed on the way to pixels.
    pub(crate) fn overflow(error: CommandError) -> Self {
        error!(308, "arithmetic failed on the way to a workstation: {error}")
    }

    pub(crate) fn window(error: ClientError) -> Self {
        error!(304, "a window could not be drawn: {error}")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GKS error {}: {}", self.number, self.message)
    }
}

/// As `Display`, since this is what `main` prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Goes through all of `results`, so that one failing workstation starves no other.
pub(crate) fn first_error(results: impl Iterator<Item = Result<(), Error>>) -> Result<(), Error> {
    let mut first = Ok(());
    results.for_each(|result| first = std::mem::replace(&mut first, Ok(())).and(result));
    first
}

pub(crate) fn check_finite(what: &str, values: &[f64]) -> Result<(), Error> {
    let bad = values.iter().find(|value| !value.is_finite());
    bad.map_or(Ok(()), |bad| Err(error!(308, "{what} has {bad}, which is not a finite number")))
}
