//! The native part of Scanband's Python package. `python/scanband/_native.pyi` has its types.

mod animation;
mod arguments;
mod arrays;
#[cfg(unix)]
mod client;
mod density;
mod drawing;
mod errors;
mod list;
mod matplotlib;
mod paths;
mod recorder;
mod request;
mod rgba;
mod terminal;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `scanband` program, and returns its exit code.
#[pyfunction]
fn run_command_line(py: Python<'_>, program: OsString, arguments: Vec<OsString>) -> u8 {
    py.detach(|| scanband::run_command_line(program, arguments))
}

#[cfg(unix)]
#[pyfunction]
fn before_fork(py: Python<'_>) -> PyResult<()> {
    // Until NumPy is imported, no thread has used an array.
    if py.import("sys")?.getattr("modules")?.contains("numpy")? {
        arrays::initialize(py)?;
    }
    drawing::end_idle_workers();
    Ok(())
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(run_command_line, module)?)?;
    module.add_function(wrap_pyfunction!(matplotlib::encode_png, module)?)?;
    module.add_function(wrap_pyfunction!(drawing::set_threads, module)?)?;
    module.add_function(wrap_pyfunction!(drawing::get_threads, module)?)?;
    module.add_function(wrap_pyfunction!(animation::save_animation, module)?)?;
    module.add_class::<terminal::Terminal>()?;
    module.add_class::<recorder::Recorder>()?;
    module.add_class::<density::Density>()?;
    module.add_class::<list::DisplayList>()?;
    module.add_class::<matplotlib::Surface>()?;
    #[cfg(unix)]
    {
        module.add_class::<client::Connection>()?;
        let hooks = pyo3::types::PyDict::new(module.py());
        hooks.set_item("before", wrap_pyfunction!(before_fork, module)?)?;
        module.py().import("os")?.call_method("register_at_fork", (), Some(&hooks))?;
    }
    Ok(())
}
