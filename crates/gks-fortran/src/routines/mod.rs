//! The routines that act. Their arguments have the standard's names.

mod attributes;
mod control;
pub(crate) mod devices;
pub(crate) mod input;
mod metafile;
mod modes;
mod output;
mod segments;
mod tables;
mod transformations;
