//! Groups and clips.
//!
//! A clip path is begun outside the groups that it holds, and stays in force from one to the next. Only
//! where the clip path changes within a group is it begun inside.

use raster_core::{ClipPath, FillRule, Rect, Scope, Shared, Style, Transform};

use super::Painter;
use super::definitions::{Kind, key};
use crate::canvas::{Canvas, Id};
use crate::clip::confine;
use crate::page::{encloses, intersection};
use crate::path::{Path, largest_scale};

/// A clip path of no more steps than this is as short as a reference to it.
const MAX_INLINE_STEPS: usize = 16;
/// The most by which a defined clip path is enlarged or reduced. Its rounding errors grow with it.
const MAX_RESCALE: f64 = 4.0;

/// A clip path that a canvas has defined.
#[derive(Clone, Copy, Debug)]
pub(super) struct DefinedClip {
    id: Id,
    /// What took it from the picture to the page then, and where that put it.
    outer: Transform,
    extent: Rect,
}

/// What the canvas has begun, from the outside in.
#[derive(Debug, Default)]
pub(super) struct Begun {
    outer_clip_path: bool,
    group: Option<u64>,
    inner_clip_path: bool,
    clip_rect: Option<Rect>,
}

impl<C: Canvas> Painter<'_, C> {
    /// Goes on in another scope. `has_mixed_clips` says whether the clip path changes within its group.
    pub(super) fn enter(&mut self, scope: &Scope<'_>, has_mixed_clips: bool) {
        let outer = scope.transform.then(&self.page.shift);
        let clip_path = scope.clip.map(|it| it.path.clone());
        let keeps_clip = match (&clip_path, &self.clip_path) {
            (Some(new), Some(old)) => new.identity() == old.identity() && outer == self.outer,
            (new, old) => new.is_none() && old.is_none(),
        };
        (self.outer, self.clip_path) = (outer, clip_path);
        let keeps_group = scope.group.map(|it| it.id) == self.begun.group;
        if !keeps_group {
            self.end_group();
        }
        if !keeps_clip || (has_mixed_clips && !keeps_group) {
            self.end_clips();
        }
        if let Some(group) = scope.group.filter(|_| !keeps_group) {
            if !has_mixed_clips {
                self.begin_clip_path();
            }
            self.canvas.begin_group(group.opacity, group.is_seamless);
            self.begun.group = Some(group.id);
        }
    }

    /// Ends the open group, if there is one, and the clipping rectangle.
    fn end_group(&mut self) {
        self.set_clip_rect(None);
        if self.begun.group.is_some() {
            self.end_clips();
            self.canvas.end_group();
            self.begun.group = None;
        }
    }

    /// Ends the clips, apart from one that holds the open group.
    pub(super) fn end_clips(&mut self) {
        self.set_clip_rect(None);
        if std::mem::take(self.begun.innermost_clip_path()) {
            self.canvas.end_clip();
        }
    }

    /// Has the canvas clip as `style` and the scope do. Returns false if nothing can show.
    pub(super) fn begin_clips(&mut self, style: &Style<'_>) -> bool {
        let corner = self.page.shift.apply(Default::default());
        let clip = Rect::new(style.clip.min() + corner, style.clip.max() + corner);
        self.visible = intersection(&intersection(&clip, &self.page.picture), &self.page.rect);
        if self.visible.width() <= 0.0 || self.visible.height() <= 0.0 {
            return false;
        }
        self.begin_clip_path();
        self.set_clip_rect(Some(self.visible).filter(|it| !encloses(it, &self.page.rect)));
        true
    }

    fn set_clip_rect(&mut self, wanted: Option<Rect>) {
        if wanted != self.begun.clip_rect {
            if std::mem::replace(&mut self.begun.clip_rect, wanted).is_some() {
                self.canvas.end_clip();
            }
            if let Some(rect) = &wanted {
                self.canvas.begin_clip(&Path::of_rect(rect), FillRule::NonZero);
            }
        }
    }

    /// Begins the scope's clip path, unless it has none or that is begun.
    fn begin_clip_path(&mut self) {
        let is_begun = self.begun.outer_clip_path || self.begun.inner_clip_path;
        let Some(clip) = self.clip_path.clone().filter(|_| !is_begun) else { return };
        if self.begun.group.is_some() || clip.steps.len() <= MAX_INLINE_STEPS {
            self.canvas.begin_clip(&self.place_clip(&clip).0, clip.rule);
        } else {
            let (id, moved) = self.defined_clip(&clip);
            self.canvas.begin_defined_clip(id, moved.as_ref());
        }
        *self.begun.innermost_clip_path() = true;
    }

    /// A definition of `clip`, and what moves that into place if it was made for another segment.
    fn defined_clip(&mut self, clip: &ClipPath) -> (Id, Option<Transform>) {
        let octave = libm::log2(largest_scale(&self.outer)).floor();
        let key =
            key(Kind::Clip, [clip.identity().to_bits(), 0, 0], [octave, 0.0, 0.0, 0.0, 0.0, 0.0]);
        if let Some(defined) = self.definitions.clips.get(&key) {
            if defined.outer == self.outer {
                return (defined.id, None);
            }
            let is_mild = |it: &Transform| largest_scale(it) <= MAX_RESCALE;
            let moved = defined.outer.inverse().map(|it| it.then(&self.outer)).filter(|it| {
                is_mild(it)
                    && it.inverse().is_some_and(|back| is_mild(&back))
                    && self.page.is_near(&defined.extent)
                    && self.page.is_near(&it.apply_to_rect(&defined.extent))
            });
            if moved.is_some() {
                return (defined.id, moved);
            }
        }
        let (path, extent) = self.place_clip(clip);
        let id = self.canvas.define_clip(&path, clip.rule);
        self.definitions.clips.insert(key, DefinedClip { id, outer: self.outer, extent });
        (id, None)
    }

    /// The path on the page, cut if it goes far from that, and its extent before it was cut.
    fn place_clip(&self, clip: &ClipPath) -> (Path, Rect) {
        let mut path = Path::default();
        path.add_steps(&clip.steps, &clip.transform.then(&self.outer));
        let extent = path.extent().unwrap_or(self.page.rect);
        if !self.page.is_near(&extent) {
            path = confine(&path, &self.page.rect.grown(1.0), true);
        }
        (path, extent)
    }
}

impl Begun {
    /// Whether a clip path is begun inside the open group, or with no group, at all.
    fn innermost_clip_path(&mut self) -> &mut bool {
        if self.group.is_some() { &mut self.inner_clip_path } else { &mut self.outer_clip_path }
    }
}
