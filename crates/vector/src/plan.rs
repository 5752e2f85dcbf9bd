//! Choosing what is rasterized: what the user asks for, and what a format cannot say.
//!
//! Here a *container* is the page, a group or a mask, and an *operator* is a blend mode that neither format has.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use display_list::{Piece, Primitive, PrimitiveSink};
use raster_core::{
    Blend, EffectKind, FilterStep, Purpose, Scope, ScopeContext, ScopeKind, Style, Transform,
};

use crate::canvas::{Abilities, blend_name};
use crate::page::Page;
use crate::support::Support;
use crate::{VectorOptions, VectorWarning};

/// Primitives are numbered through the whole picture, in the order of drawing.
#[derive(Debug, Default)]
pub(crate) struct Plan {
    /// The first primitive of each piece, and then the number of all.
    pub(crate) starts: Vec<usize>,
    /// Actions on ranges of primitives, sorted by the first primitive of each.
    pub(crate) steps: Vec<Step>,
    /// The primitives and groups directly on the page that are blended by an operator.
    pub(crate) operators: Vec<Range<usize>>,
    /// Whether any of those can leave a pixel that is not opaque.
    pub(crate) uncovers: bool,
    pub(crate) warnings: BTreeSet<VectorWarning>,
}

#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) primitives: Range<usize>,
    /// The container that they are in, unless that is the page.
    pub(crate) container: Option<Arc<Scope>>,
    pub(crate) action: Action,
}

/// Where several begin with one primitive of one container, they come in this order.
#[derive(Debug)]
pub(crate) enum Action {
    /// Draws the shadow that is the container's filter.
    Shadow,
    /// Begins the container's filter.
    Filter,
    /// Draws an image of all that the container has where these operators act, and clips that away from the rest.
    Patch(Vec<Range<usize>>),
    /// Draws an image in place of the primitives.
    Replace(Purpose, Blend),
    /// Leaves the primitives out, since a patch has them.
    Skip,
}

impl Plan {
    pub(crate) fn new(
        pieces: &[Piece],
        page: &Page,
        options: &VectorOptions,
        abilities: Abilities,
        is_opaque: bool,
    ) -> Self {
        let (plan, next, is_chosen, scope, open, run) = Default::default();
        let support = Support { page, abilities, outer: Transform::IDENTITY };
        let max_points = options.max_points;
        let mut planner = Planner {
            support,
            max_points,
            is_opaque,
            plan,
            next,
            is_chosen,
            scope,
            open,
            run,
            container_start: 0,
        };
        for piece in pieces {
            planner.plan.starts.push(planner.next);
            planner.is_chosen =
                piece.segment().is_some_and(|it| options.raster_segments.contains(&it));
            piece.walk(&page.view, &mut planner);
        }
        planner.move_to(None);
        planner.end_run();
        planner.plan.starts.push(planner.next);
        planner.plan.steps.sort_by_key(|step| {
            let rank = match step.action {
                Action::Shadow | Action::Filter => 0,
                Action::Patch(_) => 1,
                Action::Replace(..) | Action::Skip => 2,
            };
            (step.primitives.start, step.container.as_ref().map(|it| it.depth()), rank)
        });
        planner.plan
    }
}

struct Planner<'a> {
    support: Support<'a>,
    max_points: usize,
    /// Whether the page's background is opaque.
    is_opaque: bool,
    plan: Plan,
    next: usize,
    /// Whether the piece is in a segment that is to be rasterized.
    is_chosen: bool,
    /// The scope of the next primitive, if that has changed.
    scope: Option<Option<Arc<Scope>>>,
    /// The containers of the last primitive, from the outside in. Those inside a hidden one are left out.
    open: Vec<Container>,
    /// The index of the first primitive since a container last began or ended.
    container_start: usize,
    run: Run,
}

struct Container {
    scope: Arc<Scope>,
    /// Its first primitive, and the first after its mask.
    start: usize,
    contents: usize,
    /// The operator that it is blended by, if any. All of it is then in a patch.
    operator: Option<Blend>,
    /// What is done about its effect.
    effect: Option<Action>,
    operators: Vec<Range<usize>>,
}

impl Container {
    /// Whether the scope `inner` is rasterized with this container; or for `None`, whether its own primitives are.
    fn hides(&self, inner: Option<&Scope>) -> bool {
        let is_mask = inner.is_some_and(|it| matches!(it.kind(), ScopeKind::Mask));
        self.operator.is_some() || (!is_mask && matches!(self.effect, Some(Action::Replace(..))))
    }
}

/// Consecutive primitives, each of the same kind as one of the two before it. So fills that alternate with
/// their outlines make one run, but the axes after them do not join it.
#[derive(Debug, Default)]
struct Run {
    primitives: Range<usize>,
    points: usize,
    kinds: [u8; 2],
    blend: Blend,
}

impl Planner<'_> {
    /// Ends the containers that `scope` is not in, and begins the ones that it is.
    fn move_to(&mut self, scope: Option<&Arc<Scope>>) {
        let ancestors = std::iter::successors(scope, |it| it.parent());
        let mut wanted =
            Vec::from_iter(ancestors.filter(|it| !matches!(it.kind(), ScopeKind::Clip(_))));
        let kept = self
            .open
            .iter()
            .take_while(|it| wanted.pop_if(|next| Arc::ptr_eq(next, &it.scope)).is_some())
            .count();
        if kept < self.open.len() || !wanted.is_empty() {
            self.end_run();
            self.container_start = self.next;
        }
        while self.open.len() > kept {
            self.end_container();
        }
        while let Some(scope) =
            wanted.pop_if(|next| !self.open.last().is_some_and(|it| it.hides(Some(next))))
        {
            self.begin_container(scope);
        }
    }

    fn begin_container(&mut self, scope: &Arc<Scope>) {
        let operator = match scope.kind() {
            ScopeKind::Group(group, _) => Some(group.blend).filter(|&it| blend_name(it).is_none()),
            _ => None,
        };
        let replace = Action::Replace(Purpose::Effect(scope.depth()), Blend::Over);
        let effect =
            scope.effect().filter(|_| operator.is_none()).map(|effect| match &effect.kind {
                _ if self.is_chosen => (replace, None),
                EffectKind::Density(_) => (replace, Some(VectorWarning::Density)),
                EffectKind::Filter(steps, transform)
                    if self.support.has_filter(steps, transform) =>
                {
                    (Action::Filter, None)
                }
                EffectKind::Filter(steps, _)
                    if matches!(steps[..], [FilterStep::Shadow { .. }]) =>
                {
                    (Action::Shadow, Some(VectorWarning::Filter))
                }
                EffectKind::Filter(..) => (replace, Some(VectorWarning::Filter)),
            });
        let (effect, warning) = effect.unzip();
        self.plan.warnings.extend(warning.flatten());
        let (start, scope) = (self.next, Arc::clone(scope));
        self.open.push(Container {
            scope,
            start,
            contents: start,
            operator,
            effect,
            operators: Vec::new(),
        });
    }

    fn end_container(&mut self) {
        let Some(Container { scope, start, contents, operator, effect, operators }) =
            self.open.pop()
        else {
            return;
        };
        if let (ScopeKind::Mask, Some(group)) = (scope.kind(), self.open.last_mut()) {
            group.contents = self.next;
        }
        if let Some(blend) = operator {
            return self.add_operator(start..self.next, blend);
        }
        let patch = (!operators.is_empty()).then_some(Action::Patch(operators));
        for action in effect.into_iter().chain(patch).filter(|_| contents < self.next) {
            self.plan.steps.push(Step {
                primitives: contents..self.next,
                container: Some(Arc::clone(&scope)),
                action,
            });
        }
    }

    fn add_operator(&mut self, primitives: Range<usize>, blend: Blend) {
        self.plan.warnings.insert(if blend == Blend::Xor {
            VectorWarning::Xor
        } else {
            VectorWarning::Operator
        });
        let operators = match self.open.last_mut() {
            Some(container) => &mut container.operators,
            None => {
                self.plan.uncovers |=
                    matches!(blend, Blend::Erase | Blend::Replace) || !self.is_opaque;
                &mut self.plan.operators
            }
        };
        match operators.last_mut() {
            Some(last) if last.end == primitives.start => last.end = primitives.end,
            _ => operators.push(primitives.clone()),
        }
        self.add_step(primitives, Action::Skip);
    }

    /// Adds a step in the innermost container, or else lengthens one like it.
    fn add_step(&mut self, primitives: Range<usize>, action: Action) {
        let last = self.plan.steps.last_mut();
        match (
            last.filter(|it| {
                it.primitives.end == primitives.start && it.primitives.start >= self.container_start
            }),
            action,
        ) {
            (Some(Step { primitives: last, action: Action::Skip, .. }), Action::Skip)
            | (
                Some(Step { primitives: last, action: Action::Replace(_, Blend::Over), .. }),
                Action::Replace(_, Blend::Over),
            ) => last.end = primitives.end,
            (_, action) => {
                let container = self.open.last().map(|it| Arc::clone(&it.scope));
                self.plan.steps.push(Step { primitives, container, action })
            }
        }
    }

    fn rasterize(&mut self, primitives: Range<usize>, blend: Blend) {
        let purpose =
            self.open.last().map_or(Purpose::Picture, |it| Purpose::Contents(it.scope.depth()));
        self.add_step(primitives, Action::Replace(purpose, blend));
    }

    fn end_run(&mut self) {
        let (primitives, points) =
            (std::mem::take(&mut self.run.primitives), std::mem::take(&mut self.run.points));
        if points > self.max_points {
            self.rasterize(primitives, self.run.blend);
        }
    }
}

impl PrimitiveSink for Planner<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.support.outer = context.transform.then(&self.support.page.shift);
        self.scope = Some(scope.cloned());
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        if let Some(scope) = self.scope.take() {
            self.move_to(scope.as_ref());
        }
        let (own, blend) = (self.next..self.next + 1, style.blend);
        self.next += 1;
        if self.open.last().is_some_and(|it| it.hides(None)) {
            return;
        }
        if blend_name(blend).is_none() {
            self.end_run();
            return self.add_operator(own, blend);
        }
        let warning = self.support.why_rasterized(style, &primitive).filter(|_| !self.is_chosen);
        let (kind, points) = kind_and_points(primitive);
        if self.is_chosen || warning.is_some() || points > self.max_points {
            self.plan.warnings.extend(warning.filter(|_| points <= self.max_points));
            self.end_run();
            return self.rasterize(own, blend);
        }
        if points == 0 || !self.run.kinds.contains(&kind) || blend != self.run.blend {
            self.end_run();
        }
        if self.run.points == 0 {
            self.run.primitives.start = own.start;
        }
        let (primitives, kinds) = (self.run.primitives.start..own.end, [kind, self.run.kinds[0]]);
        self.run = Run { primitives, points: self.run.points + points, kinds, blend };
    }
}

/// A number for the kind of primitive, and its points. Text and images count as having none.
fn kind_and_points(primitive: Primitive<'_>) -> (u8, usize) {
    match primitive {
        Primitive::Tiled { inner, .. } => kind_and_points(inner.clone()),
        Primitive::Text { .. } | Primitive::CellArray { .. } => (0, 0),
        Primitive::Polyline(chain) => (1, chain.points().len()),
        Primitive::Polygon(chain) => (2, chain.points().len()),
        Primitive::PolygonSet(rings) => (2, rings.map(|it| it.points().len()).sum()),
        Primitive::Markers { points, .. } => (3, points.len()),
        Primitive::Scatter { scatter, .. } => (3, scatter.point_count()),
        Primitive::Rect(_) => (4, 1),
        Primitive::Circle { .. }
        | Primitive::Ellipse(_)
        | Primitive::Arc { .. }
        | Primitive::Sector { .. } => (5, 1),
        Primitive::Disc { .. } | Primitive::FilledEllipse(_) | Primitive::FilledSector { .. } => {
            (6, 1)
        }
        Primitive::Path(path) => (7, path.steps.len()),
        Primitive::FilledPath(path) => (8, path.steps.len()),
        Primitive::Mesh { mesh, .. } => (9, mesh.points().len()),
    }
}
