//! The encodings of matrices, path steps, interiors and mesh colours. The order of variants is part
//! of the format.

use std::fmt;
use std::marker::PhantomData;

use raster_core::{self as core, Cells, Color, Hatch, Point, Transform};
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::with::{cells, colors, finite, length, point, positive};
use super::{Deserializing, Finite, Many, ValueEncoding, unencodable};
use crate::command::parse_path_data;

impl ValueEncoding for Transform {
    type Value = Self;

    fn write<S: Serializer>(transform: &Self, to: S) -> Result<S::Ok, S::Error> {
        transform.coefficients().serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        <[Deserializing<Finite>; 6]>::deserialize(from)
            .map(|values| Self::new(values.map(|value| value.0)))
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(transparent)]
struct N(#[serde(with = "finite")] f64);

/// Coordinates are written flat, as in SVG.
#[derive(Serialize, Deserialize)]
enum PathStep {
    MoveTo(N, N),
    LineTo(N, N),
    QuadTo(N, N, N, N),
    CubicTo(N, N, N, N, N, N),
    Close,
}

impl ValueEncoding for core::PathStep {
    type Value = Self;

    fn write<S: Serializer>(step: &Self, to: S) -> Result<S::Ok, S::Error> {
        let step = match *step {
            Self::MoveTo(a) => PathStep::MoveTo(N(a.x), N(a.y)),
            Self::LineTo(a) => PathStep::LineTo(N(a.x), N(a.y)),
            Self::QuadTo(a, b) => PathStep::QuadTo(N(a.x), N(a.y), N(b.x), N(b.y)),
            Self::CubicTo(a, b, c) => {
                PathStep::CubicTo(N(a.x), N(a.y), N(b.x), N(b.y), N(c.x), N(c.y))
            }
            Self::Close => PathStep::Close,
            other => return Err(unencodable(&other)),
        };
        step.serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let at = |x: N, y: N| Point::new(x.0, y.0);
        Ok(match PathStep::deserialize(from)? {
            PathStep::MoveTo(x, y) => Self::MoveTo(at(x, y)),
            PathStep::LineTo(x, y) => Self::LineTo(at(x, y)),
            PathStep::QuadTo(a, b, x, y) => Self::QuadTo(at(a, b), at(x, y)),
            PathStep::CubicTo(a, b, c, d, x, y) => Self::CubicTo(at(a, b), at(c, d), at(x, y)),
            PathStep::Close => Self::Close,
        })
    }
}

/// A list of steps; or in text, also SVG's path data.
pub(super) struct Path;

impl ValueEncoding for Path {
    type Value = Vec<core::PathStep>;

    fn write<S: Serializer>(steps: &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        Many::<core::PathStep>::write(steps, to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        if from.is_human_readable() {
            from.deserialize_any(Self)
        } else {
            from.deserialize_seq(Self)
        }
    }
}

impl<'de> Visitor<'de> for Path {
    type Value = Vec<core::PathStep>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of steps, or SVG's path data in quotes")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, steps: A) -> Result<Self::Value, A::Error> {
        Many::<core::PathStep>(PhantomData).visit_seq(steps)
    }

    fn visit_str<E: serde::de::Error>(self, data: &str) -> Result<Self::Value, E> {
        parse_path_data(data).map_err(E::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
enum Interior {
    Solid,
    Hatch {
        angle: N,
        #[serde(with = "positive")]
        spacing: f64,
        #[serde(with = "length", default)]
        width: f64,
    },
    CrossHatch {
        angle: N,
        #[serde(with = "positive")]
        spacing: f64,
        #[serde(with = "length", default)]
        width: f64,
    },
    Pattern {
        #[serde(with = "point")]
        from: Point,
        #[serde(with = "point")]
        to: Point,
        #[serde(with = "cells")]
        cells: Cells,
    },
}

impl ValueEncoding for core::Interior {
    type Value = Self;

    fn write<S: Serializer>(interior: &Self, serializer: S) -> Result<S::Ok, S::Error> {
        let interior = match interior.clone() {
            Self::Solid => Interior::Solid,
            Self::Hatch(it) => {
                Interior::Hatch { angle: N(it.angle()), spacing: it.spacing(), width: it.width() }
            }
            Self::CrossHatch(it) => Interior::CrossHatch {
                angle: N(it.angle()),
                spacing: it.spacing(),
                width: it.width(),
            },
            Self::Pattern { from, to, cells } => Interior::Pattern { from, to, cells },
            other => return Err(unencodable(&other)),
        };
        interior.serialize(serializer)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let hatch =
            |angle: N, spacing: f64, width: f64| Hatch::new(angle.0, spacing).with_width(width);
        Ok(match Interior::deserialize(from)? {
            Interior::Solid => Self::Solid,
            Interior::Hatch { angle, spacing, width } => Self::Hatch(hatch(angle, spacing, width)),
            Interior::CrossHatch { angle, spacing, width } => {
                Self::CrossHatch(hatch(angle, spacing, width))
            }
            Interior::Pattern { from, to, cells } => Self::Pattern { from, to, cells },
        })
    }
}

#[derive(Serialize, Deserialize)]
enum MeshColors {
    PerFace(#[serde(with = "colors")] Vec<Color>),
    PerPoint(#[serde(with = "colors")] Vec<Color>),
}

impl ValueEncoding for core::MeshColors {
    type Value = Self;

    fn write<S: Serializer>(colors: &Self, to: S) -> Result<S::Ok, S::Error> {
        match colors.clone() {
            Self::PerFace(colors) => MeshColors::PerFace(colors).serialize(to),
            Self::PerPoint(colors) => MeshColors::PerPoint(colors).serialize(to),
            other => Err(unencodable(&other)),
        }
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(match MeshColors::deserialize(from)? {
            MeshColors::PerFace(colors) => Self::PerFace(colors),
            MeshColors::PerPoint(colors) => Self::PerPoint(colors),
        })
    }
}
