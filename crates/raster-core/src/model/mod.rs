//! What primitives are drawn with, as it is recorded. Nothing here knows of pixels.

mod cells;
mod color;
mod color_names;
mod effect;
mod filter_step;
mod gradient;
mod mesh;
mod palette;
mod pattern;
mod scope;
mod style;

pub use cells::{Cells, CellsError};
pub use color::Color;
pub(crate) use color::{AlphaScale, MIN_PLAIN_ALPHA};
pub use color_names::ParseColorError;
pub use effect::{Density, DensityScale, Effect, EffectKind};
pub use filter_step::{Channel, FilterStep, Light};
pub(crate) use gradient::Interval;
pub use gradient::{Gradient, GradientShape, Spread, UnitGradient};
pub(crate) use mesh::cell;
pub use mesh::{Corner, Mesh, MeshColors, Split, Topology, mix_colors};
pub use palette::Palette;
pub use pattern::Pattern;
pub use scope::{Clip, ClipPath, Group, MaskKind, Purpose, Scope, ScopeContext, ScopeKind};
pub use style::{Blend, Cap, FillRule, Hatch, ImageFilter, Interior, Join, Style, Viewport};
