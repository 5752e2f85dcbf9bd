//! A band's shapes as a tree of groups and clips, each with the bounds of what is drawn in it.

use super::ShapeSource;
use super::source::{Position, ShapeRange, extent};
use crate::geometry::Bounds;
use crate::shape::{Arena, PlacedKind, PlacedScope, Shape};
use crate::sync::Identity;

/// The tree is kept flat, with each scope before the steps that it holds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// The shapes from one position up to another.
    Draw(Position, Position),
    Scope(ScopeStep),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ScopeStep {
    /// A bin whose arena has the scope, and its index there.
    bin: usize,
    index: u32,
    /// It paints nothing outside this.
    pub(super) extent: Bounds,
    /// The number of steps that it holds, at any depth.
    len: usize,
}

impl ScopeStep {
    /// The same scope, where only `area` is wanted.
    #[inline]
    pub(super) fn within(&self, area: Bounds) -> Self {
        Self { extent: self.extent.intersection(&area), ..*self }
    }

    /// The scope, and the arena that it refers to.
    pub(super) fn scope<'a>(&self, source: &'a dyn ShapeSource) -> (&'a PlacedKind, &'a Arena) {
        let (arena, _) = source.bin(self.bin);
        (&arena.scopes[self.index as usize].kind, arena)
    }
}

/// A step, with all that it holds.
pub(super) enum Node<'a> {
    Shapes(ShapeRange<'a>),
    Scope(&'a ScopeStep, &'a [Step]),
}

/// The outermost of `steps`, apart from scopes that paint nothing.
pub(super) fn nodes<'a>(
    source: &'a dyn ShapeSource,
    mut steps: &'a [Step],
) -> impl Iterator<Item = Node<'a>> {
    let all = std::iter::from_fn(move || match steps.split_off_first()? {
        &Step::Draw(start, end) => Some(Node::Shapes(ShapeRange { source, start, end })),
        Step::Scope(scope) => Some(Node::Scope(scope, steps.split_off(..scope.len)?)),
    });
    all.filter(|it| !matches!(it, Node::Scope(scope, _) if scope.extent.is_empty()))
}

/// If `steps` begin with a scope: that, the steps in it, and those after it.
pub(super) fn split_first_scope(steps: &[Step]) -> Option<(&ScopeStep, &[Step], &[Step])> {
    let [Step::Scope(scope), rest @ ..] = steps else { return None };
    let (own, after) = rest.split_at(scope.len);
    Some((scope, own, after))
}

/// The steps for one band. It keeps its memory for the next.
#[derive(Debug, Default)]
pub(super) struct Steps {
    steps: Vec<Step>,
    /// The scopes that the last shape was in, from the outside in.
    open: Vec<OpenScope>,
    depth: usize,
}

#[derive(Clone, Copy, Debug)]
struct OpenScope {
    identity: Identity,
    /// Its place among the steps, and what goes there once it ends.
    place: usize,
    step: ScopeStep,
}

impl Steps {
    pub(super) fn all(&self) -> &[Step] {
        &self.steps
    }

    /// The most scopes that a shape is in.
    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    /// Replaces the steps by those that draw `source` in `area`.
    pub(super) fn plan(&mut self, source: &dyn ShapeSource, area: Bounds) {
        self.steps.clear();
        self.depth = 0;
        // Whether the last step draws shapes of the innermost open scope, and so can take more.
        let mut is_drawing = false;
        for bin in 0..source.bin_count() {
            let ((arena, mut shapes), mut index) = (source.bin(bin), 0);
            arena.prefetch_states(shapes);
            while let Some(first) = shapes.first() {
                let is_alike = |it: &&Shape| it.key.state() == first.key.state();
                let len = if arena.scopes.is_empty() {
                    shapes.len()
                } else {
                    shapes.iter().take_while(is_alike).count()
                };
                let (alike, rest) = shapes.split_at(len);
                is_drawing &= !self.move_to(arena, bin, arena.state_of(first).scope);
                if let Some(open) = self.open.last_mut() {
                    open.step.extent = open.step.extent.union(&extent((arena, alike), area));
                }
                let end = Position { bin, index: index + len };
                match self.steps.last_mut() {
                    Some(Step::Draw(_, last_end)) if is_drawing => *last_end = end,
                    _ => self.steps.push(Step::Draw(Position { bin, index }, end)),
                }
                (shapes, index, is_drawing) = (rest, index + len, true);
            }
        }
        self.end_scopes(0);
    }

    /// Ends and begins scopes until `scope` is the innermost. Returns whether any did end or begin.
    fn move_to(&mut self, arena: &Arena, bin: usize, scope: Option<u32>) -> bool {
        let ancestors = std::iter::successors(scope, |&index| arena.scopes[index as usize].parent)
            .map(|index| (index, &arena.scopes[index as usize]));
        let is_open = |it: &PlacedScope| {
            self.open.get(it.depth as usize).is_some_and(|open| open.identity == it.identity)
        };
        let wanted = scope.map_or(0, |index| arena.scopes[index as usize].depth as usize + 1);
        let new = ancestors.clone().take_while(|it| !is_open(it.1)).count();
        if new == 0 && wanted == self.open.len() {
            return false;
        }
        self.end_scopes(wanted - new);
        let first = self.steps.len();
        self.steps.resize(first + new, Step::Scope(ScopeStep::default()));
        // Ancestors come from the inside out.
        self.open.extend(ancestors.zip((first..first + new).rev()).map(
            |((index, scope), place)| OpenScope {
                identity: scope.identity,
                place,
                step: ScopeStep { bin, index, extent: Bounds::EMPTY, len: 0 },
            },
        ));
        self.open[wanted - new..].reverse();
        self.depth = self.depth.max(wanted);
        true
    }

    /// Ends all but so many of the open scopes.
    fn end_scopes(&mut self, kept: usize) {
        while self.open.len() > kept
            && let Some(OpenScope { place, step, .. }) = self.open.pop()
        {
            self.steps[place] =
                Step::Scope(ScopeStep { len: self.steps.len() - place - 1, ..step });
            if let Some(parent) = self.open.last_mut() {
                parent.step.extent = parent.step.extent.union(&step.extent);
            }
        }
    }
}
