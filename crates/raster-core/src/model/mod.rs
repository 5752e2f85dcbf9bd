//! What primitives are drawn with, as it is recorded. Nothing here knows of pixels.

mod cells;
mod color;
mod color_names;
mod gradient;
mod mesh;
mod palette;
mod scope;
mod style;

pub use cells::{Cells, CellsError};
pub use color::Color;
pub(crate) use color::{AlphaScale, MIN_PLAIN_ALPHA};
pub use color_names::ParseColorError;
pub(crate) use gradient::Interval;
pub use gradient::{Gradient, GradientShape};
pub(crate) use mesh::cell;
pub use mesh::{Corner, Mesh, MeshColors, Split, Topology, mix_colors};
pub use palette::Palette;
pub use scope::{Clip, ClipPath, Group, Scope, ScopeContext, ScopeKind};
pub use style::{Blend, Cap, FillRule, Hatch, ImageFilter, Interior, Join, Style, Viewport};
