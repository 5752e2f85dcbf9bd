//! The error of a routine, and messages on standard error.

use std::io::Write;

/// A GKS error: the standard's number, and a message.
#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) number: i32,
    pub(crate) message: String,
}

impl Failure {
    pub(crate) fn new(number: i32, message: String) -> Self {
        Self { number, message }
    }
}

impl From<gks::Error> for Failure {
    fn from(error: gks::Error) -> Self {
        Self::new(error.number() as i32, error.message().to_owned())
    }
}

pub(crate) type Outcome = Result<(), Failure>;

/// Converts the end of a chain of `Gks` calls to an `Outcome`.
pub(crate) trait IntoOutcome {
    fn into_outcome(self) -> Outcome;
}

impl<T> IntoOutcome for Result<T, gks::Error> {
    fn into_outcome(self) -> Outcome {
        self.map(drop).map_err(Failure::from)
    }
}

impl IntoOutcome for &mut gks::Gks {
    fn into_outcome(self) -> Outcome {
        Ok(())
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn print_to_stderr(text: std::fmt::Arguments) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GKS error {}: {}", self.number, self.message)
    }
}
