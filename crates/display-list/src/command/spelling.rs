//! Commands that can be spelled in two ways, and the values of fields that are left out.
//!
//! A command that gains a field becomes a second variant, so that older lists keep their bytes and older
//! programs still compile. In text both have one name. The older variant is used wherever it can be.

use raster_core::{Blend, Color};

use super::{Command, color_map};
use crate::marker::Scatter;

/// Declares `Command`, with a `Deserialize` that gives the older variant. Serde's derive has no hook for that, so it
/// is put on a private copy of the variants.
macro_rules! with_reader {
    ($(#[$attribute:meta])* pub enum Command $variants:tt) => {
        $(#[$attribute])*
        pub enum Command $variants

        #[derive(Deserialize)]
        #[serde(remote = "Command", rename = "Command", deny_unknown_fields)]
        enum AsSpelled $variants

        impl<'de> Deserialize<'de> for Command {
            #[inline]
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                AsSpelled::deserialize(from).map(Self::simplified)
            }
        }
    };
}

impl Command {
    /// The same command in its oldest variant.
    #[inline]
    pub(crate) fn simplified(self) -> Self {
        if let Self::BeginGroupWith { opacity, seamless, blend: Blend::Over, filter } = &self
            && filter.is_empty()
        {
            return Self::BeginGroup { opacity: *opacity, seamless: *seamless };
        }
        self
    }

    pub(crate) fn of_scatter(scatter: Scatter) -> Self {
        let Scatter { points, sizes, colors, edge_colors, edge_widths } = scatter;
        Self::Scatter { points, sizes, colors, edge_colors, edge_widths }
    }
}

pub(super) fn one() -> f64 {
    1.0
}

pub(super) fn default_colors() -> Vec<Color> {
    color_map("viridis").expect("that is a colour map")
}
