//! Setup: from primitives to shapes.
//!
//! Whatever is done once a primitive is done here, so that a band does only what is its own.
//! The clip decides which shapes are made, but never what pixels they have.

mod allowance;
mod curved;
mod dasher;
mod fill;
mod guard;
mod hairline;
mod line;
mod round;
mod snap;
mod state;
mod stroke;
mod textured;
mod tracer;
mod trail;

use std::sync::Arc;

use fearless_simd::i32x4;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use rustc_hash::FxHashMap;

use crate::geometry::{Dashes, Outline, Pixel};
use crate::paint::Texture;
use crate::shape::{Arena, Form, Look, Owner, Role, Shape, Style};
use crate::simd::at_level;
use crate::{Bounds, COORDINATE_LIMIT, Mask, Rect, SimdLevel, Transform};
use allowance::Account;
pub use allowance::Allowance;
use state::State;

/// Primitives, set up for a [`Rasterizer`](crate::Rasterizer) to draw.
///
/// Attributes hold until they are changed. They begin as opaque black, aliased, even-odd, solid
/// hairlines, with no transform and no clip.
#[derive(Debug, Default)]
pub struct ShapeList {
    shapes: Vec<Shape>,
    /// One for each shape. Apart from them, since only binning needs them.
    bounds: Vec<Bounds>,
    arena: Arena,
    mask_numbers: FxHashMap<u64, u32>,
    simd: SimdLevel,
    state: State,
    account: Account,
    work: WorkingMemory,
}

/// Kept from one primitive to the next, and one frame to the next, to save allocating.
#[derive(Debug, Default)]
struct WorkingMemory {
    dashes: Dashes,
    outline: Outline,
    sides: stroke::Sides,
    dasher: dasher::Dasher,
    tracer: tracer::Tracer,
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
        self.mask_numbers.clear();
        (self.simd, self.account) = (simd, Account::default());
        let visible = visible.intersection(&Bounds::new(0..COORDINATE_LIMIT, 0..COORDINATE_LIMIT));
        self.arena.reset(visible);
        self.state = State { visible, picture: visible, ..State::default() };
        self.set_clip(None);
        self.set_dash(&[]);
    }

    /// The shapes, in the order in which they are to be drawn.
    #[inline]
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// The vector instructions that the list is set up with.
    pub fn simd(&self) -> SimdLevel {
        self.simd
    }

    /// What the shapes refer to.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// Exchanges the list's arena for another, so that copies of its shapes can outlive it. The
    /// list must be [reset](Self::reset) before anything more is added.
    pub fn swap_arena(&mut self, other: &mut Arena) {
        std::mem::swap(&mut self.arena, other);
    }

    /// For each shape, in order, the pixels that it needs a band to look at; never none.
    #[inline]
    pub fn bounds(&self) -> &[Bounds] {
        &self.bounds
    }

    /// Bounds round all the ink.
    pub fn extent(&self) -> Bounds {
        self.extent_from(0)
    }

    /// Bounds round the ink of the shapes from number `first` on.
    pub fn extent_from(&self, first: usize) -> Bounds {
        at_level!(self.simd, simd => extent_of(simd, &self.bounds[first..]))
    }

    /// Says that the next polyline or polygon is given in [parts](crate::Chain::part), of which
    /// this list gets only some.
    ///
    /// The lists that hold the parts must be drawn one after another, and use the same `key`
    /// below 2^31, which the shared primitives before and after it do not.
    pub fn share(&mut self, key: u32) {
        self.state.shared = Some(key);
    }

    /// Adds a mask at pixel (x, y), in the colour. `key` names the mask: `make` is called only if
    /// the list has none by that name yet.
    #[inline]
    pub fn stamp(&mut self, x: i32, y: i32, key: u64, make: impl FnOnce() -> Arc<Mask>) {
        if !self.state.clip.grown(Mask::REACH).contains(x, y) {
            return;
        }
        let mask = match self.mask_numbers.get(&key).copied() {
            Some(mask) => mask,
            None if self.has_room() => self.add_mask(key, make()),
            None => return,
        };
        let at = Pixel { x, y };
        self.push(Form::Stamp { mask, at }, self.arena.masks[mask as usize].bounds_at(at));
    }

    fn add_mask(&mut self, key: u64, mask: Arc<Mask>) -> u32 {
        let number = self.arena.masks.len() as u32;
        self.account.mask_bytes += mask.memory();
        self.arena.masks.push(mask);
        self.mask_numbers.insert(key, number);
        number
    }

    /// Names a new primitive.
    #[inline(always)]
    fn next_owner(&mut self) -> Owner {
        self.state.primitives = self.state.primitives.wrapping_add(1);
        self.state.shared.take().map_or(Owner::local(self.state.primitives), Owner::shared)
    }

    /// Whether a hairline or a fill that is known to be inside `extent` can be skipped.
    #[inline(always)]
    fn is_unseen(&self, extent: Option<&Rect>, transform: &Transform) -> bool {
        extent.is_some_and(|extent| !self.may_show(&transform.apply_to_rect(extent)))
    }

    /// The same, for ink that reaches `margin` pixels further.
    #[inline(always)]
    fn is_unseen_by(&self, margin: f64, extent: Option<&Rect>, transform: &Transform) -> bool {
        extent.is_some_and(|extent| !self.may_show(&transform.apply_to_rect(extent).grown(margin)))
    }

    #[inline(always)]
    fn plain_style(&mut self) -> u32 {
        self.state.plain_style.unwrap_or_else(|| {
            let style = self.add_style(None);
            *self.state.plain_style.insert(style)
        })
    }

    #[cold]
    fn add_style(&mut self, texture: Option<Texture>) -> u32 {
        self.arena.styles.push(Style { clip: self.state.clip, blend: self.state.blend, texture });
        self.arena.styles.len() as u32 - 1
    }

    /// Adds a shape in the colour, whose ink is within `bounds`, unless the clip hides it.
    #[inline(always)]
    fn push(&mut self, form: Form, bounds: Bounds) -> bool {
        let style = self.plain_style();
        self.push_styled(form, bounds, style)
    }

    /// Makes a run of the vertices from `start` on, or drops them if the clip hides it.
    #[inline(always)]
    fn push_run(&mut self, start: usize, (owner, role): (Owner, Role), bounds: Bounds, style: u32) {
        let (bounds, len) =
            (bounds.intersection(&self.state.clip), (self.arena.vertices.len() - start) as u8);
        if len < 2
            || !self.push_styled(
                Form::Run { start: start as u32, len, owner, role, bounds },
                bounds,
                style,
            )
        {
            self.arena.vertices.truncate(start);
        }
    }

    #[inline(always)]
    fn push_styled(&mut self, form: Form, bounds: Bounds, style: u32) -> bool {
        let bounds = bounds.intersection(&self.state.clip);
        if bounds.is_empty() {
            return false;
        }
        let look = Look::new(style, form.coat(self.state.coat()));
        self.shapes.push(Shape { form, color: self.state.color, look });
        self.bounds.push(bounds);
        true
    }
}

/// No shape's bounds are empty, so their union needs no branches.
#[simd]
fn extent_of<S: Simd>(simd: S, all: &[Bounds]) -> Bounds {
    let sides = |it: &Bounds| i32x4::simd_from(simd, [it.left, it.top, it.right, it.bottom]);
    let Some(first) = all.first().map(sides) else { return Bounds::EMPTY };
    let (mut least, mut most) = (first, first);
    for bounds in all {
        (least, most) = (least.min(sides(bounds)), most.max(sides(bounds)));
    }
    Bounds::new(least[0]..most[2], least[1]..most[3])
}
