//! How commands are kept: in batches, which lists and their pictures share.

mod attributes;
mod batch;
mod drawing;
mod encoding;
mod entry;
mod list;
mod picture;

pub use attributes::initial_attributes;
pub(crate) use attributes::{Attributes, clip_command};
pub use batch::Rings;
pub(crate) use batch::{Batch, FULL_WEIGHT, MAX_PARTS, Object, Op, Step, group_command};
pub(crate) use drawing::{Drawing, Paint, PatternPaint, RecordedTile};
pub use encoding::Encoding;
pub(crate) use entry::Entry;
pub use list::DisplayList;
pub use picture::{BatchId, Changes, Picture};
pub(crate) use picture::{Layer, Rank};
