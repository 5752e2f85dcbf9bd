//! The limits on what a page may take.

use std::io;
use std::ops::Add;

use display_list::Picture;

use crate::VectorOptions;

/// Before compression, a page may take this many bytes, plus this many times the memory of its picture.
const PAGE_BYTES: usize = 512 << 20;
const PAGE_FACTOR: usize = 64;

/// What has been written, in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    /// The page's length before compression, which the time to write it follows.
    pub(crate) len: usize,
    /// What is kept of the whole file.
    pub(crate) memory: usize,
}

impl Add for Usage {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { len: self.len + other.len, memory: self.memory + other.memory }
    }
}

/// The most that a page may use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits(Usage);

impl Limits {
    pub(crate) fn of(picture: &Picture, options: &VectorOptions) -> Self {
        let len = picture.memory().saturating_mul(PAGE_FACTOR).saturating_add(PAGE_BYTES);
        Self(Usage { len, memory: options.max_memory })
    }

    #[inline]
    pub(crate) fn allow(&self, usage: Usage) -> bool {
        usage.len <= self.0.len && usage.memory <= self.0.memory
    }

    /// An error that names the limit which `usage` passes, if it passes one.
    pub(crate) fn check(&self, usage: Usage) -> io::Result<()> {
        if usage.memory > self.0.memory {
            let message =
                format!("the file takes more than the limit of {} bytes of memory", self.0.memory);
            Err(io::Error::new(io::ErrorKind::OutOfMemory, message))
        } else if usage.len > self.0.len {
            let mebibytes = self.0.len >> 20;
            Err(io::Error::other(format!(
                "the page comes to more than the limit of {mebibytes} MiB; rasterize its dense parts"
            )))
        } else {
            Ok(())
        }
    }
}
