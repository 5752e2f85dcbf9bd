//! The attributes of a shape list.

use super::ShapeList;
use crate::scan::smooth_line::SPREAD;
use crate::shape::Coat;
use crate::{Blend, Bounds, Cap, Color, FillRule, Interior, Join, Palette, Point, Rect, Transform};

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) visible: Bounds,
    /// The pixels of the whole picture, where its origin is, and how many pixels make its unit.
    pub(super) picture: Bounds,
    pub(super) origin: Point,
    pub(super) zoom: f64,
    pub(super) clip: Bounds,
    /// The clip and a margin: a hairline or a fill outside this puts no ink in the clip.
    pub(super) reach: Rect,
    pub(super) color: Color,
    pub(super) highlighted: bool,
    pub(super) palette: Palette,
    pub(super) blend: Blend,
    pub(super) antialias: bool,
    pub(super) fill_rule: FillRule,
    pub(super) interior: Interior,
    pub(super) half_width: f64,
    pub(super) cap: Cap,
    pub(super) join: Join,
    pub(super) transform: Transform,
    /// What the transform does to the radius of a circle, unless it makes an ellipse.
    pub(super) uniform_scale: Option<f64>,
    /// The styles for these attributes, once a shape has needed them.
    pub(super) plain_style: Option<u32>,
    pub(super) interior_style: Option<u32>,
    pub(super) primitives: u32,
    pub(super) shared: Option<u32>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            visible: Bounds::EMPTY,
            picture: Bounds::EMPTY,
            origin: Point::default(),
            zoom: 1.0,
            clip: Bounds::EMPTY,
            reach: Rect::EVERYWHERE,
            color: Color::BLACK,
            highlighted: false,
            palette: Palette::default(),
            blend: Blend::Over,
            antialias: false,
            fill_rule: FillRule::EvenOdd,
            interior: Interior::Solid,
            half_width: 0.0,
            cap: Cap::Butt,
            join: Join::Miter,
            transform: Transform::IDENTITY,
            uniform_scale: Some(1.0),
            plain_style: None,
            interior_style: None,
            primitives: 0,
            shared: None,
        }
    }
}

impl State {
    /// The coat of an aliased shape.
    #[inline(always)]
    pub(super) fn coat(&self) -> Coat {
        match self.blend {
            Blend::Xor => Coat::Xor,
            Blend::Over if self.color.is_opaque() => Coat::Opaque,
            Blend::Over => Coat::Translucent,
        }
    }
}

impl ShapeList {
    /// Says which pixels the whole picture takes up, and how its units map to them: by a zoom and
    /// a shift. At first the picture is what is visible, at a pixel to a unit.
    ///
    /// Widths, dashes and hatches that are set from now on are in those units. Lists that draw
    /// parts of one picture must agree on this, for their curves to meet exactly.
    pub fn set_picture(&mut self, pixels: Bounds, placement: &Transform) {
        self.state.picture = pixels;
        self.state.origin = placement.apply(Point::default());
        self.state.zoom = placement.coefficients()[0].abs();
        self.state.interior_style = None;
    }

    /// Sets the colour.
    #[inline]
    pub fn set_color(&mut self, color: Color) {
        self.state.color = if self.state.highlighted { color.highlighted() } else { color };
    }

    /// Tints the colours that are set from now on, and cells, so that they stand out.
    pub fn set_highlighted(&mut self, highlighted: bool) {
        (self.state.highlighted, self.state.interior_style) = (highlighted, None);
    }

    /// Sets the colours of indexed cells.
    pub fn set_palette(&mut self, palette: &Palette) {
        (self.state.palette, self.state.interior_style) = (palette.clone(), None);
    }

    /// Sets how the colour combines with what is there.
    pub fn set_blend(&mut self, blend: Blend) {
        if std::mem::replace(&mut self.state.blend, blend) != blend {
            (self.state.plain_style, self.state.interior_style) = (None, None);
        }
    }

    /// Turns anti-aliasing on or off.
    pub fn set_antialias(&mut self, antialias: bool) {
        (self.state.antialias, self.state.interior_style) = (antialias, None);
    }

    /// Sets the rule for polygons and filled paths.
    pub fn set_fill_rule(&mut self, rule: FillRule) {
        self.state.fill_rule = rule;
    }

    /// Sets what filled primitives are filled with.
    pub fn set_interior(&mut self, interior: &Interior) {
        (self.state.interior, self.state.interior_style) = (interior.clone(), None);
    }

    /// Sets the width of lines, and the shape of their ends and corners. Width 0 is a hairline.
    pub fn set_stroke(&mut self, width: f64, cap: Cap, join: Join) {
        // The bound leaves room for a mitre.
        let half_width = if width > 0.0 { (width * self.state.zoom / 2.0).min(1e300) } else { 0.0 };
        (self.state.half_width, self.state.cap, self.state.join) = (half_width, cap, join);
    }

    /// Sets the lengths of dashes and gaps, in turn. With none, lines are solid.
    pub fn set_dash(&mut self, lengths: &[f64]) {
        self.work.dashes.set(lengths, self.state.zoom);
    }

    /// Sets the transform from the primitives' coordinates to pixels.
    pub fn set_transform(&mut self, transform: Transform) {
        if std::mem::replace(&mut self.state.transform, transform) != transform {
            (self.state.uniform_scale, self.state.interior_style) =
                (transform.uniform_scale(), None);
        }
    }

    /// Confines drawing to some of the visible pixels, or frees it.
    pub fn set_clip(&mut self, clip: Option<Bounds>) {
        let visible = self.state.visible;
        let clip = clip.map_or(visible, |clip| clip.intersection(&visible));
        let clip = if clip.is_empty() { Bounds::EMPTY } else { clip };
        self.state.reach = clip.grown(SPREAD + 1).to_rect();
        if std::mem::replace(&mut self.state.clip, clip) != clip {
            (self.state.plain_style, self.state.interior_style) = (None, None);
        }
    }

    /// Whether what is added now is anti-aliased.
    #[inline(always)]
    pub fn is_smooth(&self) -> bool {
        self.state.antialias && self.state.blend != Blend::Xor
    }

    /// Whether anything within `extent`, in pixels, can put ink inside the clip.
    #[inline]
    pub fn may_show(&self, extent: &Rect) -> bool {
        !extent.misses(&self.state.reach)
    }
}
