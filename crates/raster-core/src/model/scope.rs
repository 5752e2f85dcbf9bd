//! The tree of groups, masks and clips.

use std::sync::Arc;

use super::{Blend, Effect, EffectKind, FillRule};
use crate::geometry::{PathStep, Transform};
use crate::sync::{Identity, Shared};

/// A group, a mask or a clip: something that applies to some consecutive primitives together.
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
    Group(Group, Option<Arc<Effect>>),
    /// It is the first thing directly in its group.
    Mask,
    Clip(Clip),
}

/// Primitives that are drawn on a transparent layer, which is then blended once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Group {
    /// From 0 to 1.
    pub opacity: f64,
    /// Whether the coverage of neighbouring fills adds up.
    pub is_seamless: bool,
    /// How the layer combines with what is under it.
    pub blend: Blend,
    /// If it has one, the layer shows only as far as the primitives in its mask let it.
    pub mask: Option<MaskKind>,
}

impl Group {
    /// A group that is laid over as it is.
    pub const PLAIN: Self =
        Self { opacity: 1.0, is_seamless: false, blend: Blend::Over, mask: None };
}

/// What it is in a mask's pixels that lets its group show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MaskKind {
    /// Their opacity.
    #[default]
    Alpha,
    /// Their brightness, times their opacity.
    Luminance,
}

/// One use of a clip path. Its primitives are all drawn, and then clipped together.
#[derive(Clone, Debug)]
pub struct Clip {
    /// Several clips can share it.
    pub path: Arc<ClipPath>,
    /// The primitives' `Antialias` attribute.
    pub antialias: bool,
    /// Whether they are blended by `Xor`. The path is then aliased, as they are.
    pub is_xor: bool,
}

/// How a picture's scopes are drawn in one view of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScopeContext {
    /// From the picture to pixels. It places clip paths and gradients.
    pub transform: Transform,
    /// The part of that which is the view's own. It places clipping rectangles.
    pub view: Transform,
    /// What overrides each clip's own choice, if anything does.
    pub antialias: Option<bool>,
    /// Whether the shapes are for the best quality.
    pub supersampled: bool,
    /// Whether colours are tinted so that they stand out.
    pub highlighted: bool,
    /// How much of what the scopes do is wanted.
    pub purpose: Purpose,
}

/// What shapes are set up for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "the setup must know each")]
pub enum Purpose {
    /// The picture as it is.
    #[default]
    Picture,
    /// Finding where primitives are. Groups have no effects, and are laid over.
    Picking,
    /// What is directly in the scope at this depth, with nothing that it or its ancestors do.
    Contents(usize),
    /// What is directly in the group at this depth, with its effect.
    Effect(usize),
    /// Only the shadow of the group at this depth, whose filter is that one step.
    Shadow(usize),
    /// The sums of the density at this depth, in 255ths, in place of pixels.
    Sums(usize),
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

    /// Its effect, if it is a group that has one.
    pub fn effect(&self) -> Option<&Arc<Effect>> {
        if let ScopeKind::Group(_, effect) = &self.kind { effect.as_ref() } else { None }
    }

    /// The density that it is or is in, if any. A density holds nothing but clips.
    pub fn density(&self) -> Option<&Self> {
        let group = self.ancestors().find(|it| !matches!(it.kind, ScopeKind::Clip(_)))?;
        matches!(group.effect()?.kind, EffectKind::Density(_)).then_some(group)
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
