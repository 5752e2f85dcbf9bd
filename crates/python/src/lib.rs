//! The native part of Scanband's Python package. `python/scanband/_native.pyi` has its types.

mod animation;
mod arguments;
mod arrays;
#[cfg(unix)]
mod client;
mod density;
mod drawing;
mod errors;
#[cfg(unix)]
mod fork;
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
        fork::register(module)?;
    }
    Ok(())
}
