//! From a primitive's style to its paint state.

use super::{Arena, Operation, PaintSource, PaintState, ShapeList};
use crate::geometry::{Bounds, Rect, Transform};
use crate::model::{AlphaScale, Blend, Gradient, ImageFilter, MIN_PLAIN_ALPHA, Style};
use crate::paint::{GradientPaint, Hatching, Image};
use crate::sync::{Identity, Shared};

/// How far outside its geometry a hairline can paint, with a mitre, and a pixel to spare.
const MARGIN: i32 = 3;

/// What a paint state follows from, apart from the scope.
#[derive(Clone, Copy, Debug)]
pub(super) struct StyleKey {
    clip: Rect,
    blend: Blend,
    opacity: f32,
    /// Which gradient or pattern it has, if any.
    paint: Option<Identity>,
    image_filter: ImageFilter,
    is_antialiased: bool,
    is_seamless_fill: bool,
}

impl PartialEq for StyleKey {
    /// It is inlined, since every primitive asks.
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let flags = |it: &Self| (it.blend, it.image_filter, it.is_antialiased, it.is_seamless_fill);
        (self.clip == other.clip)
            & (self.opacity == other.opacity)
            & (self.paint == other.paint)
            & (flags(self) == flags(other))
    }
}

/// What follows from the last primitive's style, which seldom changes.
#[derive(Debug)]
pub(super) struct Current {
    pub(super) key: Option<StyleKey>,
    /// The visible pixels of the clip.
    pub(super) clip: Bounds,
    /// The clip and a margin. A hairline or a fill outside this paints nothing in the clip.
    pub(super) reach: Rect,
    /// The index of the paint state.
    pub(super) state: u32,
    /// The most alpha that the paint has, if the shapes' own colour is opaque.
    max_alpha: f32,
    /// The factor from a colour's alpha, out of 255, to what decides whether the paint is faint.
    strength: f32,
    /// How an opaque colour is blended, and how any other is, unless they are faint.
    operations: [Operation; 2],
    /// The least coverage that a shape counts as having.
    min_coverage: f32,
}

impl Default for Current {
    fn default() -> Self {
        Self {
            key: None,
            clip: Bounds::EMPTY,
            reach: Rect::EVERYWHERE,
            state: 0,
            max_alpha: 0.0,
            strength: 0.0,
            operations: [Operation::Translucent; 2],
            min_coverage: 0.0,
        }
    }
}

impl ShapeList {
    /// Takes on the clip, the blend mode and the paint of `style`. Each primitive begins with this.
    #[inline(always)]
    pub(crate) fn select(&mut self, style: &Style<'_>) -> &mut Self {
        self.select_as(style, false)
    }

    /// What [`Self::select`] does, for a fill.
    #[inline(always)]
    pub(crate) fn select_fill(&mut self, style: &Style<'_>) -> &mut Self {
        self.select_as(style, self.scope.is_seamless)
    }

    #[inline(always)]
    fn select_as(&mut self, style: &Style<'_>, is_seamless_fill: bool) -> &mut Self {
        let key = StyleKey {
            clip: style.clip,
            blend: style.blend,
            opacity: style.opacity,
            paint: style.gradient.map(Gradient::identity).or(style.pattern.map(|it| it.identity)),
            image_filter: style.image_filter,
            is_antialiased: style.is_antialiased(),
            is_seamless_fill,
        };
        if !matches!(&self.current.key, Some(current) if *current == key) {
            self.change_state(style, is_seamless_fill);
            self.current.key = Some(key);
        }
        self
    }

    #[inline(never)]
    fn change_state(&mut self, style: &Style<'_>, is_seamless_fill: bool) {
        let (mut clip, mut sample_clip) = (Bounds::of_centers_in(&style.clip), Bounds::EMPTY);
        if style.supersampled {
            sample_clip = Bounds::of_samples_in(&style.clip);
            clip = sample_clip.pixels_of_samples();
            self.arena.is_supersampled = true;
        }
        let clip = clip
            .intersection(&self.scope.bounds)
            .intersection(&self.viewport.pixels)
            .intersection(&self.visible);
        let mut state = PaintState {
            clip: if clip.is_empty() { Bounds::EMPTY } else { clip },
            sample_clip,
            source: PaintSource::Color,
            hatch: None,
            opacity: style.opacity,
            blend: if self.scope.is_summed { Blend::Over } else { style.blend },
            scope: self.scope.index,
            is_seamless_fill,
            is_summed: self.scope.is_summed,
        };
        let mut max_alpha = style.opacity;
        if let Some(scale) = self.add_paint(style, &mut state) {
            state.opacity *= scale.factor();
            max_alpha *= scale.max_alpha();
        }
        self.current.clip = state.clip;
        self.current.reach = state.clip.grown(MARGIN).to_rect();
        self.set_state(style, state, max_alpha);
    }

    /// Gives `state` the style's gradient or pattern, if it has one, and returns the scale of its colours.
    #[inline(always)]
    fn add_paint(&mut self, style: &Style<'_>, state: &mut PaintState) -> Option<AlphaScale> {
        let Arena { gradients, images, .. } = &mut self.arena;
        if let Some(gradient) = style.gradient {
            state.source = PaintSource::Gradient(gradients.len() as u32);
            gradients.push(GradientPaint::new(gradient, &self.to_pixels, style.highlighted));
            return Some(gradient.alpha_scale());
        }
        let pattern = style.pattern?;
        let to_pixels = pattern.transform.then(&self.to_pixels);
        let Some(image) =
            Image::new(style, &pattern.cells, (&Transform::IDENTITY, &to_pixels), true)
        else {
            // A pattern that is flattened to a line paints nothing.
            state.clip = Bounds::EMPTY;
            return None;
        };
        state.source = PaintSource::Image(images.len() as u32);
        images.push(image);
        images.last().map(|it| it.alpha_scale)
    }

    /// `max_alpha` is the most that the paint has, if the shapes' own colour is opaque.
    #[inline(always)]
    fn set_state(&mut self, style: &Style<'_>, state: PaintState, max_alpha: f32) {
        // Any other paint than one colour is rounded twice, and a hatch is mostly edges.
        let margin = if style.is_antialiased() && !state.is_solid() { 0.5 } else { 1.0 };
        let can_be_faint = state.blend.can_be_faint() && !state.is_summed;
        self.current.max_alpha = max_alpha;
        self.current.strength = if can_be_faint { max_alpha * margin / 255.0 } else { 0.0 };
        self.current.operations = match state.blend {
            _ if state.is_summed => [Operation::Sum; 2],
            Blend::Xor => [Operation::Xor; 2],
            Blend::Over if state.is_solid() && state.opacity == 1.0 => {
                [Operation::Opaque, Operation::Translucent]
            }
            _ => [Operation::Translucent; 2],
        };
        // A faint fill claims nothing in a seamless group, so a small one must not count as faint.
        self.current.min_coverage = if state.is_seamless_fill { 1.0 } else { 0.0 };
        (self.current.key, self.current.state) = (None, self.arena.states.len() as u32);
        self.arena.states.push(state);
    }

    /// Paints the selected primitive from another `source`, whose colours have this `scale`. The style's
    /// colour must be opaque.
    pub(crate) fn set_source(&mut self, style: &Style<'_>, source: PaintSource, scale: AlphaScale) {
        let opacity = style.opacity * scale.factor();
        let state =
            PaintState { source, opacity, ..self.arena.states[self.current.state as usize] };
        self.set_state(style, state, style.opacity * scale.max_alpha());
    }

    /// Paints the selected primitive only on the lines of `hatch`.
    pub(crate) fn set_hatch(&mut self, style: &Style<'_>, hatch: Hatching) {
        let index = Some(self.arena.hatches.len() as u32);
        self.arena.hatches.push(hatch);
        let state = PaintState { hatch: index, ..self.arena.states[self.current.state as usize] };
        self.set_state(style, state, self.current.max_alpha);
    }

    /// Whether the selected primitive hides what is under it, wherever it covers a whole pixel.
    #[inline(always)]
    pub(crate) fn is_opaque(&self, style: &Style<'_>) -> bool {
        self.operation(style, 1.0) == Operation::Opaque
    }

    /// Whether the selected primitive is faint, if its pixels have this mean `coverage`.
    #[inline(always)]
    pub(crate) fn is_faint(&self, style: &Style<'_>, coverage: f32) -> bool {
        let alpha = f32::from(style.color.alpha()) * self.current.strength;
        (alpha > 0.0)
            & (alpha * coverage < MIN_PLAIN_ALPHA)
            & (alpha * self.current.min_coverage < MIN_PLAIN_ALPHA)
    }

    #[inline(always)]
    pub(super) fn operation(&self, style: &Style<'_>, coverage: f32) -> Operation {
        if self.is_faint(style, coverage) {
            Operation::Faint
        } else {
            self.current.operations[usize::from(!style.color.is_opaque())]
        }
    }
}
