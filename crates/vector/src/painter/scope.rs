//! Groups, masks and clips. Each is begun when something is first drawn in it.

use std::sync::Arc;

use raster_core::{
    ClipPath, Effect, FillRule, Identity, MaskKind, Rect, Scope, ScopeContext, ScopeKind, Shared,
    Style, Transform,
};

use super::Painter;
use super::definitions::{Kind, key};
use crate::canvas::{Canvas, Filter, Id};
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
    /// What the page has beside its scopes, and then each scope, from the outside in.
    page: Vec<Extra>,
    scopes: Vec<BegunScope>,
    /// The clip rectangle, which is begun inside all the scopes.
    clip_rect: Option<Rect>,
}

#[derive(Debug)]
struct BegunScope {
    key: ScopeKey,
    is_seamless: bool,
    /// A group's mask, until that is begun.
    mask: Option<MaskKind>,
    /// They last until the scope ends.
    extras: Vec<Extra>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum ScopeKey {
    Group(Identity),
    Mask(Identity, MaskKind),
    /// A path, and what takes it to the page. Neighbouring clips that have the same are written as one.
    Clip(Identity, Transform),
}

/// What a plan has had the canvas begin in a group.
#[derive(Clone, Copy, Debug)]
enum Extra {
    Clip,
    /// It has the part of the page that goes into the filter.
    Filter(Rect),
}

impl<C: Canvas> Painter<'_, C> {
    /// Puts the primitives from now on in `scope`.
    pub(super) fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        (self.scope, self.outer) = (scope.cloned(), context.transform.then(&self.page.shift));
    }

    /// Has the canvas in `scope` and past its mask, and in nothing inside that.
    pub(super) fn begin_contents(&mut self, scope: Option<&Scope>) {
        self.begin_only(scope);
        self.set_clip_rect(None);
    }

    fn begin_only(&mut self, scope: Option<&Scope>) {
        self.begin_scope(scope);
        self.end_scopes(scope.map_or(0, |it| it.depth() + 1));
        self.pass_mask();
    }

    /// A mask in which nothing was drawn hides its group.
    fn pass_mask(&mut self) {
        if let Some(kind) = self.begun.scopes.last_mut().and_then(|it| it.mask.take()) {
            self.canvas.begin_mask(kind);
            self.canvas.end_mask(kind);
        }
    }

    /// Begins `scope` and its ancestors, as far as they are not begun.
    fn begin_scope(&mut self, scope: Option<&Scope>) {
        let Some(scope) = scope else { return };
        self.begin_scope(scope.parent().map(Arc::as_ref));
        let key = match (scope.kind(), scope.parent().map(|it| it.kind())) {
            (ScopeKind::Clip(clip), _) => ScopeKey::Clip(clip.path.identity(), self.outer),
            (ScopeKind::Mask, Some(ScopeKind::Group(group, _))) => {
                ScopeKey::Mask(scope.identity(), group.mask.unwrap_or_default())
            }
            _ => ScopeKey::Group(scope.identity()),
        };
        if self.begun.scopes.get(scope.depth()).is_some_and(|it| it.key == key) {
            return;
        }
        self.set_clip_rect(None);
        self.end_scopes(scope.depth());
        let mut begun = BegunScope { key, is_seamless: false, mask: None, extras: Vec::new() };
        if let ScopeKey::Mask(_, kind) = key {
            self.begun.scopes[scope.depth() - 1].mask = None;
            self.canvas.begin_mask(kind);
        }
        self.pass_mask();
        match scope.kind() {
            ScopeKind::Group(group, _) => {
                (begun.is_seamless, begun.mask) = (group.is_seamless, group.mask);
                self.canvas.begin_group(group.opacity as f32, group.is_seamless, group.blend)
            }
            ScopeKind::Clip(clip) => self.begin_clip_path(&clip.path),
            ScopeKind::Mask => {}
        }
        self.begun.scopes.push(begun);
    }

    /// Ends all but so many of the scopes that are begun.
    fn end_scopes(&mut self, kept: usize) {
        for BegunScope { key, extras, .. } in
            self.begun.scopes.split_off(kept.min(self.begun.scopes.len())).into_iter().rev()
        {
            self.end_extras(extras);
            match key {
                ScopeKey::Group(_) => self.canvas.end_group(),
                ScopeKey::Mask(_, kind) => self.canvas.end_mask(kind),
                ScopeKey::Clip(..) => self.canvas.end_clip(),
            }
        }
    }

    fn end_extras(&mut self, extras: Vec<Extra>) {
        self.set_clip_rect(None);
        for extra in extras.into_iter().rev() {
            match extra {
                Extra::Clip => self.canvas.end_clip(),
                Extra::Filter(_) => self.canvas.end_group(),
            }
        }
    }

    pub(super) fn end_all(&mut self) {
        self.end_scopes(0);
        let extras = std::mem::take(&mut self.begun.page);
        self.end_extras(extras);
    }

    fn add_extra(&mut self, extra: Extra) {
        self.begun.scopes.last_mut().map_or(&mut self.begun.page, |it| &mut it.extras).push(extra);
    }

    /// Clips the rest of the innermost scope to what is outside `hole`.
    pub(super) fn clip_away(&mut self, hole: &Rect) {
        let mut path = Path::of_rect(&self.area().union(hole).grown(1.0));
        path.add_ring(&hole.corners(), &Transform::IDENTITY);
        self.canvas.begin_clip(&path, FillRule::EvenOdd);
        self.add_extra(Extra::Clip);
    }

    /// Clips the rest of the innermost scope to the rectangle of its `effect`.
    pub(super) fn clip_effect(&mut self, effect: &Effect) {
        let clip = self.shown_in(
            &effect
                .clip
                .map_or(Style::DEFAULT.clip, |it| self.page.view.transform().apply_to_rect(&it)),
        );
        if !encloses(&clip, &self.area()) {
            self.canvas.begin_clip(&Path::of_rect(&clip), FillRule::NonZero);
            self.add_extra(Extra::Clip);
        }
    }

    /// Filters the rest of the innermost scope.
    pub(super) fn begin_filter(&mut self, filter: &Filter<'_>) {
        self.canvas.begin_filter(filter, self.begun.scopes.last().is_some_and(|it| it.is_seamless));
        self.add_extra(Extra::Filter(filter.area));
    }

    /// What goes into the innermost filter, if there is one. That can lie off the page.
    fn filtered_area(&self) -> Option<Rect> {
        let mut extras = self.begun.scopes.iter().flat_map(|it| &it.extras).rev();
        extras.find_map(|it| if let Extra::Filter(area) = it { Some(*area) } else { None })
    }

    /// All that matters where the canvas is.
    fn area(&self) -> Rect {
        self.filtered_area().unwrap_or(self.page.rect)
    }

    /// The part of that which shows the picture, and is within a `clip` of the view's pixels.
    fn shown_in(&self, clip: &Rect) -> Rect {
        let corner = self.page.shift.apply(Default::default());
        let clip = Rect::new(clip.min() + corner, clip.max() + corner);
        intersection(
            &clip,
            &self.filtered_area().unwrap_or(intersection(&self.page.picture, &self.page.rect)),
        )
    }

    /// Has the canvas clip and blend as `style` and the scope do. Returns false if nothing can show.
    pub(super) fn begin_primitive(&mut self, style: &Style<'_>) -> bool {
        self.begin_only(self.scope.clone().as_deref());
        self.visible = self.shown_in(&style.clip);
        if self.visible.width() <= 0.0 || self.visible.height() <= 0.0 {
            return false;
        }
        self.set_clip_rect(Some(self.visible).filter(|it| !encloses(it, &self.area())));
        self.canvas.set_opacity(style.opacity);
        self.canvas.set_blend(style.blend);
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
        let is_in_group = self.page.is_nested
            || self.begun.scopes.iter().any(|it| matches!(it.key, ScopeKey::Group(_)));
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
            path = confine(&path, &self.area().grown(1.0), true);
        }
        (path, extent)
    }
}
