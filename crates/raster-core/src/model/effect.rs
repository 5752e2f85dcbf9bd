//! What a group can do to its picture before that is blended: filter it, or colour it by density.

use std::sync::Arc;

use super::{Color, FilterStep};
use crate::geometry::{Rect, Transform};
use crate::sync::{Identity, OnceCell, Shared};

/// How a sum's place in a density's range is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DensityScale {
    /// By the sum itself.
    #[default]
    Linear,
    /// By its logarithm.
    Log,
}

/// How sums of coverage become colours.
#[derive(Debug)]
pub struct Density {
    /// The sums that get the first colour and the last. They may be given once the primitives are known.
    pub range: OnceCell<(f64, f64)>,
    /// How the sums between those are spaced.
    pub scale: DensityScale,
    /// They are spaced evenly. There is at least one.
    pub colors: Vec<Color>,
}

impl Density {
    /// The sum of a pixel that is covered once.
    pub const ONCE: u32 = 255;

    /// Gives it the range of some `sums`, unless it has one. That goes from the least sum that is not 0 to the
    /// greatest. The edges of anti-aliased primitives have sums that are all but 0, so it begins no lower than 1 if
    /// any sum is above that.
    pub fn fit_range(&self, sums: &[u32]) {
        self.range.get_or_init(|| {
            let high = sums.iter().copied().max().unwrap_or(0);
            let low = sums.iter().map(|it| it.wrapping_sub(1)).min().unwrap_or(0).wrapping_add(1);
            let low = if high > Self::ONCE { low.max(Self::ONCE) } else { low };
            match [low, high].map(|it| f64::from(it) / f64::from(Self::ONCE)) {
                [_, 0.0] => (1.0, 2.0),
                [low, high] if low < high => (low, high),
                [_, high] => (high / 2.0, high),
            }
        });
    }

    /// The range, or the usual one if none is given. After this it can no longer be given.
    pub fn settled_range(&self) -> (f64, f64) {
        *self.range.get_or_init(|| (1.0, 1000.0))
    }
}

/// What is done to all of a group's picture at once.
#[derive(Debug)]
pub struct Effect {
    identity: Identity,
    /// Which it is.
    pub kind: EffectKind,
    /// A rectangle of the picture that confines the result.
    pub clip: Option<Rect>,
}

/// The kinds of [`Effect`].
#[derive(Debug)]
#[expect(missing_docs, clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum EffectKind {
    /// The transform takes the steps' lengths to the picture.
    Filter(Vec<FilterStep>, Transform),
    Density(Arc<Density>),
}

impl Effect {
    /// An effect whose result is confined to `clip`.
    pub fn new(kind: EffectKind, clip: Option<Rect>) -> Arc<Self> {
        Arc::new(Self { identity: Identity::unique(), kind, clip })
    }
}

impl Shared for Effect {
    fn identity(&self) -> Identity {
        self.identity
    }

    fn memory(&self) -> usize {
        size_of::<Self>()
            + match &self.kind {
                EffectKind::Filter(steps, _) => steps.iter().map(FilterStep::memory).sum(),
                EffectKind::Density(density) => size_of_val(&density.colors[..]),
            }
    }
}
