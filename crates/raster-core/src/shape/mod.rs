//! Shapes: primitives in the form that the scan converters take, and the lists that hold them.

mod arena;
mod budget;
mod clip_cache;
mod kind;
mod list;
mod scopes;
mod select;
mod state;

pub use arena::Arena;
pub use budget::Budget;
pub(crate) use clip_cache::SharedClip;
pub use kind::Shape;
pub(crate) use kind::{PrimitiveId, RunKind, ShapeKind, box_coverage, quad_corners};
pub(crate) use list::RunHeader;
pub use list::ShapeList;
pub(crate) use scopes::{
    ClipShapes, CurrentScope, FilteredPart, PlacedFilter, PlacedKind, PlacedScope,
};
pub(crate) use state::{Converter, Operation, PaintSource, PaintState, StateKey};
