//! Characters: strokes are lines, and outlines are fills that are kept for next time.

use super::{Place, Step, bresenham, round, scanline};
use crate::geometry::{PathStep, Rect, Transform};
use crate::path::{Flattener, Outline};

/// The contours of a glyph whose unit is `height` pixels, flattened, and rounded to pixels.
fn contours(glyph: &[PathStep], height: u8) -> Vec<Vec<Place>> {
    let (mut outline, scale) = (Outline::default(), f64::from(height));
    let how = Flattener {
        focus: None,
        max_points: usize::MAX,
        tolerance: 0.25,
        view: Rect::new((-1e4, -1e4), (1e4, 1e4)),
        half_width: 0.0,
        keep_length: false,
        is_uniform: false,
    };
    outline.add_path(glyph, &Transform::scale(scale, scale), &how);
    let whole = |value: f64| round(value.clamp(-1e4, 1e4)) as i16;
    outline
        .contours()
        .map(|it| it.points.iter().map(|point| (whole(point.x), whole(point.y))).collect())
        .collect()
}

/// Draws a stroke glyph with Bresenham's lines, whose decisions these are. One unit of the glyph is
/// `height` pixels.
pub fn stroke_character(glyph: &[PathStep], height: u8, mut plot: impl FnMut(Step)) {
    for stroke in contours(glyph, height) {
        for pair in stroke.windows(2) {
            bresenham(pair[0], pair[1], &mut plot);
        }
    }
}

/// An outline glyph, filled once and then copied wherever it is wanted.
#[derive(Clone, Debug)]
pub struct CharacterMask(Vec<Step>);

impl CharacterMask {
    /// Fills a glyph by [`scanline`]. One unit of the glyph is `height` pixels.
    pub fn new(glyph: &[PathStep], height: u8) -> Self {
        let mut steps = Vec::new();
        scanline(&contours(glyph, height), |step| steps.push(step));
        Self(steps)
    }

    /// Plots the mask with its origin at `at`. The decisions are those of the fill.
    pub fn stamp(&self, at: Place, mut plot: impl FnMut(Step)) {
        for step in &self.0 {
            plot(Step {
                pixel: (step.pixel.0 + i32::from(at.0), step.pixel.1 + i32::from(at.1)),
                ..*step
            });
        }
    }
}
