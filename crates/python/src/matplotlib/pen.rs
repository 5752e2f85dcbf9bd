//! How matplotlib wants a path's edge drawn.

use pyo3::prelude::*;
use scanband::{Cap, Join};

use super::ink::Ink;
use crate::arguments::keyword;

/// Lengths are in pixels.
#[derive(Clone, Debug)]
pub(super) struct Pen {
    pub(super) ink: Ink,
    /// 0 draws no edge.
    pub(super) width: f64,
    pub(super) cap: Cap,
    pub(super) join: Join,
    pub(super) dashes: Dashes,
    /// These two apply to the face too. If `snaps` is `None`, it depends on the path.
    pub(super) is_antialiased: bool,
    pub(super) snaps: Option<bool>,
}

/// An offset, and lengths that are on and off in turn. A solid line has none.
#[derive(Clone, Debug, Default, PartialEq, FromPyObject)]
pub(super) struct Dashes(pub(super) f64, pub(super) Vec<f64>);

impl Dashes {
    pub(super) fn is_solid(&self) -> bool {
        !self.1.iter().any(|&it| it > 0.0)
    }
}

/// Python gives a tuple of the fields, in order.
impl<'py> FromPyObject<'_, 'py> for Pen {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        const CAPS: [(&str, Cap); 3] =
            [("butt", Cap::Butt), ("round", Cap::Round), ("projecting", Cap::Square)];
        const JOINS: [(&str, Join); 3] =
            [("miter", Join::Miter), ("round", Join::Round), ("bevel", Join::Bevel)];
        let (ink, width, cap, join, dashes, is_antialiased, snaps): (_, f64, &str, &str, _, _, _) =
            object.extract()?;
        Ok(Self {
            ink,
            width: width.abs(),
            cap: keyword("capstyle", cap, &CAPS)?,
            join: keyword("joinstyle", join, &JOINS)?,
            dashes,
            is_antialiased,
            snaps,
        })
    }
}

impl Pen {
    /// Whether the edge only makes the face larger.
    pub(super) fn merges_with(&self, face: Ink) -> bool {
        face == self.ink && face.alpha == 1.0 && self.dashes.is_solid()
    }

    /// It is 0 if no edge shows.
    pub(super) fn visible_width(&self) -> f64 {
        if self.ink.shows() && self.width > 0.0 && self.width.is_finite() {
            self.width
        } else {
            0.0
        }
    }
}
