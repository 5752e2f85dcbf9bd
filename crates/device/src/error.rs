use std::io;

use display_list::{Size, SizeError};
use raster_core::{MAX_FILTER_RADIUS, MAX_FILTER_REACH};

use crate::threads::MAX_THREADS;

/// Why a device could not be made, or could not draw. It can be used again afterwards.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DeviceError {
    /// A setting is out of range.
    #[error("{value} is out of range for {name}: the limit is 1 to {max}")]
    #[non_exhaustive]
    Setting {
        /// Which setting.
        name: &'static str,
        /// What was asked for.
        value: usize,
        /// The most that it can be.
        max: usize,
    },
    /// The view is too large to draw at once.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The caller's buffer cannot hold the view.
    #[error("a buffer of {len} pixels with stride {stride} cannot hold {size} pixels")]
    #[non_exhaustive]
    BufferTooSmall {
        /// The length of the buffer.
        len: usize,
        /// The distance between its rows.
        stride: usize,
        /// The size of the view.
        size: Size,
    },
    /// There is not the memory for all of the view's pixels at once.
    #[error(
        "there is not enough memory to hold {size} pixels; a PNG needs only a few rows at a time"
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the view.
        size: Size,
    },
    /// The picture makes too many shapes in this view.
    #[error(
        "the picture's dashes, curves and letters come to more than the limit of {} MiB of shapes; \
         draw it smaller, or a region at a time",
        .limit >> 20
    )]
    #[non_exhaustive]
    TooIntricate {
        /// In bytes.
        limit: usize,
    },
    /// A worker panicked, with this message. That is a bug in Scanband.
    #[error("a worker failed, which is a bug in Scanband: {0}")]
    WorkerPanicked(String),
    /// Output could not be written, or a thread could not be started.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The frame was stopped by its [`CancelToken`](crate::CancelToken).
    #[error("the frame was cancelled")]
    Cancelled,
    /// The caller's [`PixelBuffer`](crate::PixelBuffer) cannot hold the view.
    #[error(
        "{len} bytes in rows {stride} apart cannot hold {size} pixels of {bytes_per_pixel} bytes"
    )]
    #[non_exhaustive]
    TooFewBytes {
        /// The length of the buffer.
        len: usize,
        /// The distance between its rows.
        stride: usize,
        /// The size of the view.
        size: Size,
        /// The size of a pixel.
        bytes_per_pixel: usize,
    },
    /// The environment variable `SCANBAND_THREADS` holds no number of threads.
    #[error("SCANBAND_THREADS is {value:?}, and must be a whole number from 1 to {MAX_THREADS}")]
    #[non_exhaustive]
    ThreadsVariable {
        /// What it holds.
        value: String,
    },
    /// A filter would carry pixels too far in this view.
    #[error(
        "a filter reaches too far: the limit is {MAX_FILTER_REACH} pixels for its blurs and offsets, \
         {MAX_FILTER_RADIUS} for an erosion, a dilation or a displacement, and less over noise or \
         lighting; make those smaller, or draw the picture smaller"
    )]
    FilterTooWide,
}
