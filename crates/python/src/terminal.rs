//! Pictures in the terminal, for the matplotlib backend.

use std::sync::{Mutex, PoisonError};

use device::terminal::{Placement, Protocol};
use pyo3::prelude::*;
use scanband::View;

use crate::drawing::with_device_here;
use crate::list::DisplayList;

#[pyclass(module = "scanband._native", frozen)]
pub(crate) struct Terminal {
    terminal: Mutex<device::terminal::Terminal>,
    #[pyo3(get)]
    has_graphics: bool,
}

#[pymethods]
impl Terminal {
    /// Asks the terminal what it can show.
    #[new]
    fn new(py: Python<'_>) -> PyResult<Self> {
        let terminal = py.detach(|| device::terminal::Terminal::open(None))?;
        Ok(Self {
            has_graphics: terminal.protocol() != Protocol::Blocks,
            terminal: Mutex::new(terminal),
        })
    }

    /// A drawing that `follows` the last takes its place, unless something has been printed since.
    fn show(&self, py: Python<'_>, drawing: &DisplayList, follows: bool) -> PyResult<()> {
        let picture = drawing.0.picture();
        let placement = if follows { Placement::InPlaceIfQuiet } else { Placement::Below };
        with_device_here(py, |device| {
            let mut terminal = self.terminal.lock().unwrap_or_else(PoisonError::into_inner);
            terminal.show(device, &picture, &View::new(picture.size()), placement)
        })
    }
}
