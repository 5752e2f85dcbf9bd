//! Setup: from primitives to shapes.
//!
//! Whatever is done once a primitive is done here, so that a band does only what is its own.
//! The clip decides which shapes are made, but never what pixels they have.

mod fill;
mod guard;
mod hairline;
mod round;
mod snap;

use crate::geometry::Vertex;
use crate::scan::disc::Disc;
use crate::scan::smooth_line::SPREAD;
use crate::shape::{Form, Owner, Shape, Style};
use crate::{Blend, Bounds, COORDINATE_LIMIT, Color, FillRule, Point, Rect, SimdLevel, Transform};

/// Primitives, set up for a [`Rasterizer`](crate::Rasterizer) to draw.
///
/// Attributes hold until they are changed. They begin as opaque black, aliased, even-odd, with
/// no transform and no clip.
#[derive(Debug, Default)]
pub struct ShapeList {
    pub(crate) shapes: Vec<Shape>,
    /// One for each shape. Apart from them, since binning reads nothing else.
    bounds: Vec<Bounds>,
    pub(crate) styles: Vec<Style>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) discs: Vec<Disc>,
    simd: SimdLevel,
    state: State,
    /// Working memory for a flattened curve.
    outline: Vec<Point>,
}

#[derive(Clone, Copy, Debug)]
struct State {
    visible: Bounds,
    clip: Bounds,
    /// The clip and a margin: geometry outside this puts no ink in the clip.
    reach: Rect,
    color: Color,
    blend: Blend,
    antialias: bool,
    fill_rule: FillRule,
    transform: Transform,
    /// What the transform does to the radius of a circle, unless it makes an ellipse.
    uniform_scale: Option<f64>,
    primitives: u32,
    shared: Option<u32>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            visible: Bounds::EMPTY,
            clip: Bounds::EMPTY,
            reach: Rect::EVERYWHERE,
            color: Color::BLACK,
            blend: Blend::Over,
            antialias: false,
            fill_rule: FillRule::EvenOdd,
            transform: Transform::IDENTITY,
            uniform_scale: Some(1.0),
            primitives: 0,
            shared: None,
        }
    }
}

impl ShapeList {
    /// An empty list for drawing the pixels in `visible`.
    ///
    /// Only pixels from 0 up to [`COORDINATE_LIMIT`] can be visible.
    pub fn new(visible: Bounds) -> Self {
        let mut list = Self::default();
        list.reset(visible, SimdLevel::best());
        list
    }

    /// Makes the list as new, keeping its memory.
    pub fn reset(&mut self, visible: Bounds, simd: SimdLevel) {
        self.shapes.clear();
        self.bounds.clear();
        self.styles.clear();
        self.vertices.clear();
        self.discs.clear();
        self.simd = simd;
        let drawable = Bounds::new(0, 0, COORDINATE_LIMIT, COORDINATE_LIMIT);
        self.state = State { visible: visible.intersection(&drawable), ..State::default() };
        self.set_clip(None);
    }

    /// For each shape, in order, the pixels that it needs a band to look at; never none.
    ///
    /// Together, the bounds of a primitive's shapes surround its ink.
    #[inline]
    pub fn bounds(&self) -> &[Bounds] {
        &self.bounds
    }

    /// Sets the colour.
    #[inline]
    pub fn set_color(&mut self, color: Color) {
        self.state.color = color;
    }

    /// Sets how the colour combines with what is there.
    pub fn set_blend(&mut self, blend: Blend) {
        self.state.blend = blend;
        self.restyle();
    }

    /// Turns anti-aliasing on or off.
    pub fn set_antialias(&mut self, antialias: bool) {
        self.state.antialias = antialias;
    }

    /// Sets the rule for polygons.
    pub fn set_fill_rule(&mut self, rule: FillRule) {
        self.state.fill_rule = rule;
    }

    /// Sets the transform from the primitives' coordinates to pixels.
    pub fn set_transform(&mut self, transform: Transform) {
        self.state.transform = transform;
        self.state.uniform_scale = transform.uniform_scale();
    }

    /// Confines drawing to some of the visible pixels, or frees it.
    pub fn set_clip(&mut self, clip: Option<Bounds>) {
        let visible = self.state.visible;
        let clip = clip.map_or(visible, |clip| clip.intersection(&visible));
        self.state.clip = if clip.is_empty() { Bounds::EMPTY } else { clip };
        self.state.reach = self.state.clip.grown(SPREAD + 1).to_rect();
        self.restyle();
    }

    /// Says that the next polyline or polygon is given in [parts](crate::Chain::part), of which
    /// this list gets only some.
    ///
    /// The lists that hold the parts must be drawn one after another, and use the same `key`
    /// below 2^31, which the shared primitives before and after it do not.
    pub fn share(&mut self, key: u32) {
        self.state.shared = Some(key);
    }

    fn restyle(&mut self) {
        let style = Style { clip: self.state.clip, blend: self.state.blend };
        let in_use = self.shapes.last().map_or(0, |shape| shape.style as usize + 1);
        self.styles.truncate(in_use);
        if self.styles.last() != Some(&style) {
            self.styles.push(style);
        }
    }

    #[inline(always)]
    fn is_smooth(&self) -> bool {
        self.state.antialias && self.state.blend != Blend::Xor
    }

    /// Names a new primitive.
    #[inline(always)]
    fn next_owner(&mut self) -> Owner {
        self.state.primitives = self.state.primitives.wrapping_add(1);
        self.state.shared.take().map_or(Owner::local(self.state.primitives), Owner::shared)
    }

    /// Whether geometry known to be inside `extent` can be skipped.
    #[inline(always)]
    fn is_unseen(&self, extent: Option<&Rect>, transform: &Transform) -> bool {
        extent.is_some_and(|extent| transform.apply_to_rect(extent).misses(&self.state.reach))
    }

    /// Adds a shape whose ink is within `bounds`, unless the clip hides it.
    #[inline(always)]
    fn push(&mut self, form: Form, bounds: Bounds) -> bool {
        let bounds = bounds.intersection(&self.state.clip);
        if bounds.is_empty() {
            return false;
        }
        let style = self.styles.len() as u32 - 1;
        self.shapes.push(Shape { form, color: self.state.color, style });
        self.bounds.push(bounds);
        true
    }
}
