//! Pictures that are drawn within others, and the paints that are not one colour.

use std::sync::Arc;

use raster_core::{Gradient, GradientShape, Identity, Pattern, Point, Rect, Shared, Transform};

use super::Batch;
use crate::command::{Command, Tile};

/// Attributes and primitives that can be placed anywhere: a pattern's tile, or a colour glyph.
#[derive(Debug)]
pub(crate) struct Drawing {
    pub(crate) identity: Identity,
    pub(crate) batches: Vec<Arc<Batch>>,
    /// Nothing outside this shows.
    pub(crate) frame: Rect,
}

impl Drawing {
    pub(crate) fn memory(&self) -> usize {
        let shared = self.batches.iter().flat_map(|it| it.shared().iter().copied());
        let shared: rustc_hash::FxHashMap<_, _> = shared.collect();
        self.batches.iter().map(|it| it.memory()).chain(shared.into_values()).sum()
    }

    /// The palette indices that it uses. Some may come more than once.
    pub(crate) fn indices(&self) -> impl Iterator<Item = u16> {
        self.batches.iter().flat_map(|it| it.colors.indices())
    }
}

/// What takes the place of the colour.
#[derive(Clone, Debug)]
pub(crate) enum Paint {
    Gradient(Gradient),
    Pattern(Arc<PatternPaint>),
}

/// A `Pattern` command, with the transform that was in force for it.
#[derive(Debug)]
pub(crate) struct PatternPaint {
    identity: Identity,
    corners: [Point; 2],
    own_transform: Transform,
    outer_transform: Transform,
    pub(crate) tile: RecordedTile,
    memory: usize,
}

#[derive(Debug)]
pub(crate) enum RecordedTile {
    Cells(Pattern),
    Drawing(Arc<Drawing>),
}

impl PatternPaint {
    /// The `own` transform acts first.
    pub(crate) fn new(
        corners: [Point; 2],
        [own, outer]: [Transform; 2],
        tile: RecordedTile,
    ) -> Self {
        let memory = match &tile {
            RecordedTile::Cells(pattern) => pattern.cells.memory(),
            RecordedTile::Drawing(drawing) => drawing.memory(),
        };
        let identity = Identity::unique();
        Self { identity, corners, own_transform: own, outer_transform: outer, tile, memory }
    }

    /// From the tile's coordinates to the picture.
    pub(crate) fn transform(&self) -> Transform {
        self.own_transform.then(&self.outer_transform)
    }

    pub(crate) fn drawing(&self) -> Option<&Arc<Drawing>> {
        if let RecordedTile::Drawing(drawing) = &self.tile { Some(drawing) } else { None }
    }
}

impl Shared for PatternPaint {
    fn identity(&self) -> Identity {
        self.identity
    }

    fn memory(&self) -> usize {
        size_of::<Self>() + self.memory
    }
}

impl Paint {
    pub(crate) fn as_shared(&self) -> &dyn Shared {
        match self {
            Self::Gradient(gradient) => gradient,
            Self::Pattern(pattern) => &**pattern,
        }
    }

    /// Its tile, if that is made of commands.
    pub(crate) fn drawing(&self) -> Option<&Arc<Drawing>> {
        if let Self::Pattern(pattern) = self { pattern.drawing() } else { None }
    }

    /// The transform that was in force for it.
    pub(crate) fn outer_transform(&self) -> Transform {
        match self {
            Self::Gradient(gradient) => gradient.transform(),
            Self::Pattern(pattern) => pattern.outer_transform,
        }
    }

    /// The command that makes it, under that transform and a gradient's spread.
    pub(crate) fn command(&self) -> Command {
        match self {
            Self::Gradient(gradient) => gradient_command(gradient),
            Self::Pattern(pattern) => {
                let tile = match &pattern.tile {
                    RecordedTile::Cells(it) => Tile::Cells(it.cells.clone()),
                    RecordedTile::Drawing(it) => {
                        Tile::Commands(it.batches.iter().flat_map(|it| it.commands()).collect())
                    }
                };
                let [from, to] = pattern.corners;
                Command::Pattern { from, to, transform: pattern.own_transform, tile }
            }
        }
    }
}

fn gradient_command(gradient: &Gradient) -> Command {
    let stops = gradient.stops().to_vec();
    match gradient.shape() {
        GradientShape::Linear { from, to } => Command::LinearGradient { from, to, stops },
        GradientShape::Radial { center, radius } => {
            Command::RadialGradient { center, radius, stops }
        }
        GradientShape::Focal { focus, focus_radius, center, radius } => {
            Command::FocalGradient { focus, focus_radius, center, radius, stops }
        }
        GradientShape::Conic { center, start } => Command::ConicGradient { center, start, stops },
    }
}
