//! Groups and clips. Each is begun when something is first drawn in it.

use std::sync::Arc;

use raster_core::{
    ClipPath, FillRule, Identity, Rect, Scope, ScopeContext, ScopeKind, Shared, Style, Transform,
};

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

/// What the canvas has begun.
#[derive(Debug, Default)]
pub(super) struct Begun {
    /// From the outside in.
    scopes: Vec<BegunScope>,
    /// It is inside all of those.
    clip_rect: Option<Rect>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum BegunScope {
    Group(Identity),
    /// A path, and what takes it to the page. Neighbouring clips that have the same are written as one.
    Clip(Identity, Transform),
}

impl<C: Canvas> Painter<'_, C> {
    /// Puts the primitives from now on in `scope`.
    pub(super) fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        (self.scope, self.outer) = (scope.cloned(), context.transform.then(&self.page.shift));
    }

    /// Has the canvas in the current scope, less the clips that are inside all of its groups.
    pub(super) fn begin_groups(&mut self) {
        let scope = self.scope.clone();
        let mut ancestors = scope.iter().flat_map(|it| it.ancestors());
        self.begin_only(ancestors.find(|it| matches!(it.kind(), ScopeKind::Group(_))));
        self.set_clip_rect(None);
    }

    /// Has the canvas in `scope`, and in nothing inside that.
    fn begin_only(&mut self, scope: Option<&Scope>) {
        self.begin_scope(scope);
        self.end_scopes(scope.map_or(0, |it| it.depth() + 1));
    }

    /// Begins `scope` and its ancestors, as far as they are not begun.
    fn begin_scope(&mut self, scope: Option<&Scope>) {
        let Some(scope) = scope else { return };
        self.begin_scope(scope.parent().map(Arc::as_ref));
        let wanted = match scope.kind() {
            ScopeKind::Group(_) => BegunScope::Group(scope.identity()),
            ScopeKind::Clip(clip) => BegunScope::Clip(clip.path.identity(), self.outer),
        };
        if self.begun.scopes.get(scope.depth()) == Some(&wanted) {
            return;
        }
        self.set_clip_rect(None);
        self.end_scopes(scope.depth());
        match scope.kind() {
            ScopeKind::Group(group) => {
                self.canvas.begin_group(group.opacity as f32, group.is_seamless)
            }
            ScopeKind::Clip(clip) => self.begin_clip_path(&clip.path),
        }
        self.begun.scopes.push(wanted);
    }

    /// Ends all but so many of the scopes that are begun.
    fn end_scopes(&mut self, kept: usize) {
        while self.begun.scopes.len() > kept {
            self.set_clip_rect(None);
            match self.begun.scopes.pop() {
                Some(BegunScope::Group(_)) => self.canvas.end_group(),
                _ => self.canvas.end_clip(),
            }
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
        self.begin_only(self.scope.clone().as_deref());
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

    fn begin_clip_path(&mut self, clip: &ClipPath) {
        let is_in_group = self.begun.scopes.iter().any(|it| matches!(it, BegunScope::Group(_)));
        if is_in_group || clip.steps.len() <= MAX_INLINE_STEPS {
            self.canvas.begin_clip(&self.place_clip(clip).0, clip.rule);
        } else {
            let (id, moved) = self.defined_clip(clip);
            self.canvas.begin_defined_clip(id, moved.as_ref());
        }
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
