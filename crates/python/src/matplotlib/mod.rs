//! The native half of the matplotlib backend: its renderer's calls, recorded as commands.
//!
//! matplotlib has y up, and is placed on the pixels as Agg places it. Bulk data comes as arrays.

mod collection;
mod hatch;
mod ink;
mod markers;
mod mesh;
mod overdraw;
mod pen;
mod placement;
mod polyline;
mod snap;
mod surface;
mod text;
mod writer;

use device::write_rgba_png;
use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use scanband::{PngOptions, Size};

use crate::drawing::with_device;
use crate::errors::refused;
pub(crate) use surface::Surface;

/// Compresses pixels, whose bytes are RGBA, on all threads. The PNG has exactly those bytes.
#[pyfunction]
pub(crate) fn encode_png<'py>(
    pixels: PyReadonlyArray2<'py, u32>,
    dpi: f64,
) -> PyResult<Bound<'py, PyBytes>> {
    let side = |axis: usize| u32::try_from(pixels.shape()[axis]).unwrap_or(u32::MAX);
    let size = Size::new(side(1), side(0)).map_err(refused)?;
    let copy = pixels.as_slice()?.into();
    let mut png = Vec::new();
    with_device(pixels.py(), |device| {
        write_rgba_png(device, size, copy, PngOptions::new().dpi(dpi.clamp(1.0, 1e5)), &mut png)
    })?;
    Ok(PyBytes::new(pixels.py(), &png))
}
