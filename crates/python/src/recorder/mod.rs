//! The recorder: a method for each command of a display list.

mod attributes;
mod controls;
mod groups;
mod paints;
mod primitives;
mod text;

use std::collections::HashMap;
use std::path::PathBuf;

use pyo3::prelude::*;
use scanband::{Color, Command, PathStep, Size, Transform};

use crate::arguments;
use crate::arrays::Object;
use crate::errors::refused;
use crate::list::DisplayList;
use crate::paths;
use crate::request::load_fonts;

/// Records a display list. The origin is at the top left, y grows down, and a unit is a pixel.
///
/// Attributes hold until they are changed. Each method returns the recorder, so calls can be chained. One that
/// raises an exception records nothing.
#[pyclass(module = "scanband")]
pub(crate) struct Recorder(scanband::Recorder);

type This<'py> = PyRefMut<'py, Recorder>;

#[pymethods]
impl Recorder {
    #[new]
    #[pyo3(signature = (width, height, background = None))]
    fn new(width: u32, height: u32, background: Option<Object>) -> PyResult<Self> {
        let background =
            background.map_or(Ok(Color::WHITE), |it| arguments::color("background", it))?;
        Ok(Self(scanband::Recorder::with_background(
            Size::new(width, height).map_err(refused)?,
            background,
        )))
    }

    /// The width and the height that a text would take, in the built-in fonts and these others.
    #[pyo3(signature = (text, fonts = None))]
    fn measure_text(
        &self,
        text: &str,
        fonts: Option<HashMap<String, PathBuf>>,
    ) -> PyResult<(f64, f64)> {
        let extent = self.0.measure_text(text, &load_fonts(fonts.unwrap_or_default())?);
        Ok((extent.width(), extent.height()))
    }

    /// The list so far. Recording can go on afterwards.
    pub(crate) fn finish(&mut self, py: Python<'_>) -> PyResult<DisplayList> {
        self.fit_density(py)?;
        Ok(DisplayList(self.0.clone().finish()))
    }

    fn _repr_png_<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Bound::new(py, self.finish(py)?)?.call_method0("_repr_png_")
    }
}

fn push(mut this: This<'_>, command: Command) -> PyResult<This<'_>> {
    this.0.push(command).map_err(refused)?;
    Ok(this)
}

fn steps(vertices: Object, codes: Option<Object>) -> PyResult<Vec<PathStep>> {
    if let (Ok(data), None) = (vertices.extract::<&str>(), codes) {
        return scanband::parse_path_data(data)
            .map_err(|error| crate::errors::bad("vertices", error));
    }
    paths::steps(
        vertices,
        codes.unwrap_or(vertices.py().None().bind(vertices.py())),
        &Transform::IDENTITY,
    )
}
