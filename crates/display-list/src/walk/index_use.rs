//! Whether a picture can be saved with its own palette indices.

use super::{Quality, View};
use crate::store::Picture;

/// How a picture that has only indexed colours uses them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexUse {
    indices: Vec<u16>,
    mixes: bool,
}

impl IndexUse {
    /// The indices that the visible primitives use, unless any has a colour of its own.
    pub fn of(picture: &Picture, view: &View) -> Option<Self> {
        let (mut is_used, mut mixes) =
            (vec![false; 1 << u16::BITS], view.quality() == Quality::Best);
        for layer in picture.layers.values().filter(|layer| layer.visible) {
            for colors in layer.batches.iter().map(|batch| &batch.colors) {
                if colors.direct {
                    return None;
                }
                colors.indices().for_each(|index| is_used[usize::from(index)] = true);
                mixes |= layer.highlighted
                    || colors.mixes
                    || view.antialias().unwrap_or(colors.antialias);
            }
        }
        let indices: Vec<u16> = (0..=u16::MAX).filter(|&it| is_used[usize::from(it)]).collect();
        mixes |= indices.iter().any(|&index| !picture.palette().get(index).is_opaque());
        Some(Self { indices, mixes })
    }

    /// The indices, in rising order.
    pub fn indices(&self) -> &[u16] {
        &self.indices
    }

    /// Whether other colours can arise: by anti-aliasing, alpha, Xor, interpolation or highlighting.
    pub fn mixes(&self) -> bool {
        self.mixes
    }
}
