//! Exceptions that name an argument, and warnings.

use std::fmt::Display;

use pyo3::exceptions::{PyException, PyMemoryError, PyValueError};
use pyo3::prelude::*;

pub(crate) fn bad(name: &str, cause: impl Display) -> PyErr {
    PyValueError::new_err(format!("{name}: {cause}"))
}

/// For an exception that converting an argument raised. A lack of memory, or Ctrl-C, is no fault of the
/// argument, and stays what it is.
pub(crate) fn failed(py: Python<'_>, name: &str, error: PyErr) -> PyErr {
    let is_fault =
        error.is_instance_of::<PyException>(py) && !error.is_instance_of::<PyMemoryError>(py);
    if is_fault { bad(name, error.value(py)) } else { error }
}

/// Issues each message as a Python warning.
pub(crate) fn warn(py: Python<'_>, messages: &[impl Display]) -> PyResult<()> {
    messages
        .iter()
        .try_for_each(|it| py.import("warnings")?.call_method1("warn", (it.to_string(),)).map(drop))
}

/// For an error whose message already says what is wrong with what.
pub(crate) fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}
