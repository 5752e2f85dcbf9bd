//! The choices that say how a primitive is drawn.

use crate::{Cells, Point};

/// How a primitive's colour combines with what is already there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// Lays the colour on top, as far as it is opaque.
    #[default]
    Over,
    /// Flips the colour bits that are set in the colour, and leaves alpha. Always aliased.
    Xor,
}

/// Which points a fill counts as inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Those that the outline goes round an odd number of times.
    #[default]
    EvenOdd,
    /// Those that the outline goes round more often one way than the other.
    NonZero,
}

/// The shape of the ends of a wide line, and of each of its dashes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cap {
    /// Cut off at the end point.
    #[default]
    Butt,
    /// Half a disc beyond it.
    Round,
    /// Half a square beyond it.
    Square,
}

/// The shape of the outside of a wide line's corners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Join {
    /// Pointed; or bevelled, if the point would be longer than four widths.
    #[default]
    Miter,
    /// Part of a disc.
    Round,
    /// Cut straight across.
    Bevel,
}

/// What is inside a filled primitive.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Interior {
    /// The colour.
    #[default]
    Solid,
    /// Parallel lines in the colour. No transform moves them.
    Hatch(Hatch),
    /// Those lines, and the same at right angles.
    CrossHatch(Hatch),
    /// Cells, repeated for ever. The transform moves them as it does the primitive.
    Pattern {
        /// The corner of one tile at which its first cell lies.
        from: Point,
        /// The opposite corner.
        to: Point,
        /// The tile.
        cells: Cells,
    },
}

/// Parallel lines, one of which passes through the picture's first pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hatch {
    angle: f64,
    spacing: f64,
    width: f64,
}

impl Hatch {
    /// Hairlines `spacing` apart, turned `angle` degrees clockwise from the horizontal.
    pub const fn new(angle: f64, spacing: f64) -> Self {
        Self { angle, spacing, width: 0.0 }
    }

    /// The same lines at another width; 0 is a hairline.
    #[must_use]
    pub const fn with_width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    /// Degrees clockwise from the horizontal.
    pub const fn angle(&self) -> f64 {
        self.angle
    }

    /// From the middle of one line to that of the next.
    pub const fn spacing(&self) -> f64 {
        self.spacing
    }

    /// The width of the lines; 0 is a hairline.
    pub const fn width(&self) -> f64 {
        self.width
    }
}
