//! Setting up groups and clip paths.

use super::ShapeBuilder;
use crate::geometry::Bounds;
use crate::model::{
    Blend, Clip, Color, Group, MIN_PLAIN_ALPHA, Scope, ScopeContext, ScopeKind, Style,
};
use crate::shape::{ClipShapes, CurrentScope, PlacedKind, PlacedScope, Shape, ShapeKind};
use crate::sync::Shared;

/// A clip path with more steps is set up once for all the lists of a frame. For a shorter one, that would
/// cost more in locks than it saves.
const MAX_OWN_STEPS: usize = 64;

impl ShapeBuilder {
    /// Puts the primitives from now on in `scope`, or else in no group or clip path.
    pub fn enter(&mut self, scope: Option<&Scope>, context: &ScopeContext) {
        // After a reset, the list has none of the scopes that were entered.
        if self.list.arena.scopes.is_empty() {
            self.entered.clear();
        }
        let current = self.place(scope, context);
        self.list.set_scope(current, &context.transform);
    }

    /// Sets up `scope` and its ancestors, apart from those that the last primitive was in too.
    fn place(&mut self, scope: Option<&Scope>, context: &ScopeContext) -> CurrentScope {
        let Some(scope) = scope else { return CurrentScope::default() };
        match self.entered.get(scope.depth()) {
            Some(&(identity, placed)) if identity == scope.identity() => return placed,
            _ => {}
        }
        let outer = self.place(scope.parent().map(|it| &**it), context);
        let (kind, mut inner) = match scope.kind() {
            &ScopeKind::Group(group) => {
                let opacity = if context.ignores_opacity { 1.0 } else { group.opacity };
                self.list.arena.has_faint_paint |= (opacity as f32) < MIN_PLAIN_ALPHA;
                let inner = CurrentScope { is_seamless: group.is_seamless, ..outer };
                (Some(PlacedKind::Group(Group { opacity, ..group })), inner)
            }
            ScopeKind::Clip(clip) => {
                let (shapes, extent) = self.clip_shapes(clip, context);
                // A rectangle of whole pixels needs no mask.
                let is_box = matches!(
                    shapes.shapes(&self.list.arena).1,
                    [Shape { kind: ShapeKind::Box(_), .. }]
                );
                let inner = CurrentScope { bounds: outer.bounds.intersection(&extent), ..outer };
                ((!is_box).then_some(PlacedKind::Clip(shapes)), inner)
            }
        };
        if let Some(kind) = kind {
            let scopes = &mut self.list.arena.scopes;
            let depth = outer.index.map_or(0, |parent| scopes[parent as usize].depth + 1);
            inner.index = Some(scopes.len() as u32);
            scopes.push(PlacedScope {
                identity: scope.identity(),
                parent: outer.index,
                depth,
                kind,
            });
        }
        self.entered.truncate(scope.depth());
        self.entered.push((scope.identity(), inner));
        inner
    }

    /// The inside of a clip path, and bounds round it.
    fn clip_shapes(&mut self, clip: &Clip, context: &ScopeContext) -> (ClipShapes, Bounds) {
        let Clip { path, antialias, blend } = clip;
        let style = Style {
            color: Color::WHITE,
            antialias: context.antialias.unwrap_or(*antialias) && *blend != Blend::Xor,
            supersampled: context.supersampled,
            transform: path.transform.then(&context.transform),
            fill_rule: path.rule,
            ..Style::DEFAULT
        };
        let budget = self.list.usage.budget.as_ref().filter(|_| path.steps.len() > MAX_OWN_STEPS);
        let Some(budget) = budget.cloned() else {
            let (first, opaque_area) = (self.list.shapes().len(), self.list.arena.opaque_area);
            self.list.set_scope(CurrentScope::default(), &context.transform);
            self.filled_path(&style, &path.steps);
            self.list.arena.opaque_area = opaque_area;
            let (shapes, extent) = self.list.take_clip_shapes(first);
            return (ClipShapes::Own(shapes), extent);
        };
        let key = (
            path.identity(),
            context.transform.coefficients().map(f64::to_bits),
            style.is_antialiased(),
        );
        let shared = budget.clip_paths.get(key, |list| {
            list.reset(self.list.visible, self.list.viewport, self.list.simd);
            list.set_budget(&budget);
            std::mem::swap(&mut self.list, list);
            self.filled_path(&style, &path.steps);
            std::mem::swap(&mut self.list, list);
            list.report_usage();
            // The budget holds the cache, which would otherwise hold the budget.
            list.usage.budget = None;
        });
        let extent = shared.extent();
        (ClipShapes::Shared(shared), extent)
    }
}
