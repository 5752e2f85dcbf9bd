//! The windows of `scanband demo`.

pub(crate) mod algorithms;
pub(crate) mod parallel;
