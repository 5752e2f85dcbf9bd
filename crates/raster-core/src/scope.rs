//! What consecutive primitives share: a group and a clip path.

use std::sync::Arc;

use crate::{FillRule, Identity, PathStep, Shared, Transform};

/// What applies to some consecutive primitives together, and not to each by itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope<'a> {
    /// The group that they are in.
    pub group: Option<Group>,
    /// The path that confines them.
    pub clip: Option<&'a ClipRun>,
    /// From the picture to pixels. It places the clip path and any gradients.
    pub transform: Transform,
}

/// Primitives that are drawn apart from the picture, and then blended with it once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    /// No other group in the picture has it.
    pub id: u64,
    /// From 0 to 255.
    pub opacity: u8,
    /// Whether the coverage of neighbouring fills adds up.
    pub is_seamless: bool,
}

/// One use of a clip path. Its primitives are all drawn, and then clipped together.
#[derive(Clone, Debug)]
pub struct ClipRun {
    /// No other run in the picture has it.
    pub id: u64,
    /// Several runs can share it.
    pub path: Arc<ClipPath>,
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
