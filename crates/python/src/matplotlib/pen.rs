//! How matplotlib wants a path's edge drawn.

use pyo3::prelude::*;
use scanband::{Cap, Color, Join};

use crate::arguments::keyword;
use crate::arrays::to_byte;

pub(super) type Rgba = (f64, f64, f64, f64);

/// The fields of a [`Pen`], in order.
pub(super) type PenArgument = (Rgba, f64, String, String, (f64, Vec<f64>), bool, Option<bool>);

/// Lengths are in pixels.
#[derive(Clone, Debug)]
pub(super) struct Pen {
    pub(super) color: Color,
    /// 0 draws no edge.
    pub(super) width: f64,
    pub(super) cap: Cap,
    pub(super) join: Join,
    pub(super) dash_offset: f64,
    pub(super) dashes: Vec<f64>,
    /// These two apply to the face too. If `snaps` is `None`, it depends on the path.
    pub(super) is_antialiased: bool,
    pub(super) snaps: Option<bool>,
}

impl Pen {
    pub(super) fn new(
        (color, width, cap, join, (dash_offset, dashes), is_antialiased, snaps): PenArgument,
    ) -> PyResult<Self> {
        Ok(Self {
            color: color_of(color),
            width: width.abs(),
            cap: keyword(
                "capstyle",
                &cap,
                &[("butt", Cap::Butt), ("round", Cap::Round), ("projecting", Cap::Square)],
            )?,
            join: keyword(
                "joinstyle",
                &join,
                &[("miter", Join::Miter), ("round", Join::Round), ("bevel", Join::Bevel)],
            )?,
            dash_offset,
            dashes,
            is_antialiased,
            snaps,
        })
    }

    /// Whether the edge only makes the face larger.
    pub(super) fn merges_with(&self, face: Option<Color>) -> bool {
        face == Some(self.color) && self.color.is_opaque() && self.dashes.is_empty()
    }

    /// It is 0 if no edge shows.
    pub(super) fn visible_width(&self) -> f64 {
        if self.color.alpha() > 0 && self.width > 0.0 && self.width.is_finite() {
            self.width
        } else {
            0.0
        }
    }
}

pub(super) fn color_of((red, green, blue, alpha): Rgba) -> Color {
    Color::rgba(to_byte(red), to_byte(green), to_byte(blue), to_byte(alpha))
}
