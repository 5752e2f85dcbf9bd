//! Remembering what a file has defined, so that a shared value is converted only once.

use display_list::{Picture, View};
use raster_core::Palette;
use rustc_hash::FxHashMap;

use crate::canvas::Id;

/// The kinds of definition.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Gradient,
    PlacedGradient,
    Hatch,
    HatchLines,
    Tile,
    Image,
    Marker,
    Glyph,
    Clip,
    Drawing,
}

/// Tells one definition from the others.
pub(super) type Key = [u64; 10];

pub(super) fn key(kind: Kind, [first, second, third]: [u64; 3], numbers: [f64; 6]) -> Key {
    let [a, b, c, d, e, f] = numbers.map(f64::to_bits);
    [kind as u64, first, second, third, a, b, c, d, e, f]
}

/// What the pages of a file have defined.
#[derive(Debug, Default)]
pub(crate) struct Definitions {
    pub(super) ids: FxHashMap<Key, Id>,
    pub(super) clips: FxHashMap<Key, super::scope::DefinedClip>,
    /// What the definitions depend on beside their keys.
    context: Option<(View, Palette)>,
}

impl Definitions {
    /// Forgets the definitions, unless they also hold for a page that shows this.
    pub(super) fn begin_page(&mut self, picture: &Picture, view: &View) {
        let context = Some((*view, picture.palette().clone()));
        if self.context != context {
            *self = Self { context, ..Self::default() };
        }
    }
}
