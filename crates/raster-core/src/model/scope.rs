//! The tree of groups and clips.

use std::sync::Arc;

use super::{Blend, FillRule};
use crate::geometry::{PathStep, Transform};
use crate::sync::{Identity, Shared};

/// A group or a clip: something that applies to some consecutive primitives together.
///
/// Each primitive knows the innermost scope that it is in, and each scope knows its parent. So any part of
/// a picture can be set up without a look at what comes before.
#[derive(Debug)]
pub struct Scope {
    identity: Identity,
    parent: Option<Arc<Scope>>,
    depth: usize,
    kind: ScopeKind,
}

/// What a scope does with its primitives.
#[derive(Clone, Debug)]
#[expect(missing_docs, clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum ScopeKind {
    Group(Group),
    Clip(Clip),
}

/// Primitives that are drawn on a transparent layer, which is then blended once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Group {
    /// From 0 to 1.
    pub opacity: f64,
    /// Whether the coverage of neighbouring fills adds up.
    pub is_seamless: bool,
}

/// One use of a clip path. Its primitives are all drawn, and then clipped together.
#[derive(Clone, Debug)]
pub struct Clip {
    /// Several clips can share it.
    pub path: Arc<ClipPath>,
    /// The primitives' `Antialias` attribute.
    pub antialias: bool,
    /// How the primitives are blended. With `Xor` the path is aliased, as they are.
    pub blend: Blend,
}

/// How a picture's scopes are drawn in one view of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScopeContext {
    /// From the picture to pixels. It places clip paths and gradients.
    pub transform: Transform,
    /// What overrides each clip's own choice, if anything does.
    pub antialias: Option<bool>,
    /// Whether the shapes are for the best quality.
    pub supersampled: bool,
    /// Whether groups are taken as opaque, since their opacity is applied later.
    pub ignores_opacity: bool,
}

impl Scope {
    /// A scope within `parent`, or at the top of a picture.
    pub fn new(parent: Option<Arc<Self>>, kind: ScopeKind) -> Arc<Self> {
        let depth = parent.as_ref().map_or(0, |it| it.depth + 1);
        Arc::new(Self { identity: Identity::unique(), parent, depth, kind })
    }

    /// What tells it from all other scopes.
    pub fn identity(&self) -> Identity {
        self.identity
    }

    /// The scope that it is directly in.
    pub fn parent(&self) -> Option<&Arc<Self>> {
        self.parent.as_ref()
    }

    /// The number of scopes that it is in.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// What it does.
    pub fn kind(&self) -> &ScopeKind {
        &self.kind
    }

    /// This scope, and then each that it is in.
    pub fn ancestors(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |it| it.parent.as_deref())
    }
}

/// A region of the picture, outside which nothing is drawn.
#[derive(Debug)]
pub struct ClipPath {
    identity: Identity,
    /// Its outline.
    pub steps: Vec<PathStep>,
    /// What places the outline in the picture.
    pub transform: Transform,
    /// Which points are inside it.
    pub rule: FillRule,
}

impl ClipPath {
    /// The region inside `steps`, once `transform` has placed them in the picture.
    pub fn new(steps: Vec<PathStep>, transform: Transform, rule: FillRule) -> Self {
        Self { identity: Identity::unique(), steps, transform, rule }
    }
}

impl Shared for ClipPath {
    fn identity(&self) -> Identity {
        self.identity
    }

    fn memory(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.steps[..])
    }
}
