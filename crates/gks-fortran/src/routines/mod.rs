//! The routines other than inquiries. Their arguments have the standard's names.

mod attributes;
mod control;
mod devices;
mod input;
mod metafile;
mod modes;
mod output;
mod segments;
mod tables;
mod transformations;
