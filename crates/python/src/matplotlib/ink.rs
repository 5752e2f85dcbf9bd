//! Colours whose alpha is a float, since eight bits cannot say how faint a million points must be.

use pyo3::prelude::*;
use scanband::Color;

use crate::arrays::{self, Object, to_byte};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ink {
    /// The colour without its alpha.
    pub(super) color: Color,
    /// From 0 to 1.
    pub(super) alpha: f64,
}

impl Ink {
    pub(super) const CLEAR: Self = Self { color: Color::BLACK, alpha: 0.0 };

    #[inline]
    pub(super) fn new([red, green, blue, alpha]: [f64; 4]) -> Self {
        let color = Color::rgb(to_byte(red), to_byte(green), to_byte(blue));
        Self { color, alpha: if alpha > 0.0 { alpha.min(1.0) } else { 0.0 } }
    }

    /// The rows of an array of N by 4.
    pub(super) fn all_in(name: &str, array: Object) -> PyResult<Vec<Self>> {
        let array = arrays::floats(name, array, &[None, Some(4)])?;
        Ok(array.as_slice()?.as_chunks().0.iter().map(|&it| Self::new(it)).collect())
    }

    #[inline]
    pub(super) fn shows(self) -> bool {
        self.alpha > 0.0
    }

    /// The colour that gives this ink under an `opacity` which is at least its alpha.
    #[inline]
    pub(super) fn under(self, opacity: f64) -> Color {
        self.color.with_alpha(to_byte(self.alpha / opacity))
    }
}

impl<'py> FromPyObject<'_, 'py> for Ink {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let rgba: (f64, f64, f64, f64) = object.extract()?;
        Ok(Self::new(rgba.into()))
    }
}

/// The rows of an array of N by 4, as colours under one opacity, and that opacity.
pub(super) fn colors_with_opacity(name: &str, array: Object) -> PyResult<(Vec<Color>, f64)> {
    let array = arrays::floats(name, array, &[None, Some(4)])?;
    let rows = array.as_slice()?.as_chunks::<4>().0;
    let opacity =
        rows.iter().fold(0.0, |most, it| if it[3] > most { it[3].min(1.0) } else { most });
    Ok((rows.iter().map(|&it| Ink::new(it).under(opacity)).collect(), opacity))
}

/// A colour for each byte of `coverage`.
pub(super) fn tinted(coverage: &[u8], color: Color) -> Vec<Color> {
    coverage.iter().map(|&it| color.with_alpha(it)).collect()
}
