//! Readies the process for `os.fork`, so that the child can draw.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::{arrays, drawing};

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let hooks = PyDict::new(module.py());
    hooks.set_item("before", wrap_pyfunction!(before_fork, module)?)?;
    module.py().import("os")?.call_method("register_at_fork", (), Some(&hooks)).map(drop)
}

#[pyfunction]
fn before_fork(py: Python<'_>) -> PyResult<()> {
    // Until NumPy is imported, no thread has used an array.
    if py.import("sys")?.getattr("modules")?.contains("numpy")? {
        initialize_arrays(py)?;
    }
    drawing::end_idle_workers();
    Ok(())
}

/// Converts an array, since the first conversion initializes several statics. Each of those holds a lock while it
/// waits for the interpreter, so a fork by another thread would leave it locked.
fn initialize_arrays(py: Python<'_>) -> PyResult<()> {
    let array = py.import("numpy")?.call_method1("zeros", (1, "uint8"))?;
    arrays::floats("values", &array, &[None]).map(drop)
}
