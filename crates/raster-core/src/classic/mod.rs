//! The classic scan-conversion algorithms, written to be read: short, faithful to their methods,
//! and flawed where the flaw is the lesson.
//!
//! All have one shape. They take integers, which name pixels, and call `plot` with each [`Step`]:
//! a pixel, and the value that the algorithm decided by. Circles and ellipses are about the origin.
//!
//! ```
//! # use raster_core as scanband;
//! use scanband::classic;
//!
//! let mut steps = Vec::new();
//! classic::bresenham((5, 8), (9, 11), |step| steps.push((step.pixel(), step.decision())));
//! assert_eq!(steps[..3], [((5, 8), 2.0), ((6, 9), 0.0), ((7, 10), -2.0)]);
//! ```

mod characters;
mod circles;
mod clipping;
mod conics;
mod curves;
mod lines;
mod scanline;
mod seed_fills;

pub use characters::{CharacterMask, stroke_character};
pub use circles::{
    bresenham_circle, euler_circle, michener, midpoint_circle, shear_circle, sqrt_circle,
    trig_circle,
};
pub use clipping::{outcodes, parametric_clip, polygon_clip};
pub use conics::{midpoint_ellipse, pitteway};
pub use curves::{forward_difference, implicit, parametric, parametric_step};
pub use lines::{
    address_step, bresenham, brute_force, brute_force_x, dda, fixed_point, midpoint, supercover, wu,
};
pub use scanline::{ActiveEdge, scanline, scanline_tables};
pub use seed_fills::{flood_fill, seed_fill};

/// A pixel that an algorithm is given. Its sixteen bits keep all arithmetic from overflowing.
pub type Place = (i16, i16);

/// One pixel that an algorithm plots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pixel: (i32, i32),
    decision: f64,
    follows: bool,
    coverage: f64,
}

impl Step {
    fn new(pixel: (i32, i32), decision: impl Into<f64>) -> Self {
        Self { pixel, decision: decision.into(), follows: false, coverage: 1.0 }
    }

    /// The pixel's column and row.
    pub fn pixel(&self) -> (i32, i32) {
        self.pixel
    }

    /// The algorithm's decision value at this pixel. Each says what that is.
    pub fn decision(&self) -> f64 {
        self.decision
    }

    /// How much ink the pixel gets, from 0 to 1. Only [`wu`] gives less than 1.
    pub fn coverage(&self) -> f64 {
        self.coverage
    }

    /// Whether the pixel follows from the one before with no new decision, as a mirror image or
    /// the rest of a span does.
    pub fn follows(&self) -> bool {
        self.follows
    }
}

fn widen((x, y): Place) -> (i32, i32) {
    (x.into(), y.into())
}

/// Rounds to nearest, and a half upwards.
fn round(value: f64) -> i32 {
    (value + 0.5).floor() as i32
}

/// Plots `step` and its images in the two axes, each once: twice would show under Xor or alpha.
fn four_ways(step: Step, plot: &mut impl FnMut(Step)) {
    let (x, y) = step.pixel;
    plot(step);
    for (pixel, is_new) in [((-x, y), x != 0), ((x, -y), y != 0), ((-x, -y), x != 0 && y != 0)] {
        if is_new {
            plot(Step { pixel, follows: true, ..step });
        }
    }
}
