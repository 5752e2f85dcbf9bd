//! Scanband's device: draws pictures with all cores, into memory, a file or a window.
//!
//! A frame has two parallel stages. First the workers set up the picture's primitives and *bin*
//! them: they note which full-width *bands* of the output each one touches. Then each worker
//! takes a band, draws its bin in list order, and takes another. One worker holds a band at a
//! time, so pixels need no locks, and the result is the same on any number of threads.
//!
//! ```
//! use device::{Device, Framebuffer};
//! use display_list::{Color, Recorder, View};
//!
//! let mut recorder = Recorder::new(64, 64)?;
//! recorder.color(Color::rgb(255, 0, 0)).disc((32, 32), 20.0)?;
//! let picture = recorder.finish().picture();
//!
//! let mut framebuffer = Framebuffer::new();
//! Device::new().render(&picture, &View::new(picture.size()), &mut framebuffer)?;
//! assert_eq!(framebuffer.color(32, 32), Some(Color::rgb(255, 0, 0)));
//! assert_eq!(framebuffer.color(0, 0), Some(Color::WHITE));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "animation")]
mod animation;
mod bins;
mod builder;
mod damage;
mod density;
mod device;
mod error;
mod extents;
mod framebuffer;
mod input;
mod job;
mod layout;
mod memory;
mod packer;
mod patch;
mod pick;
mod pixel_layout;
mod pixels;
mod png;
mod pool;
mod quantize;
mod save;
mod scene;
mod statistics;
mod strip;
#[cfg(feature = "terminal")]
pub mod terminal;
mod threads;
#[cfg(feature = "vector")]
mod vector;
#[cfg(feature = "window")]
pub mod window;

#[cfg(feature = "animation")]
pub use animation::{Animation, AnimationFormat};
pub use bins::Bins;
pub use builder::DeviceBuilder;
pub use density::add_density_sums;
pub use device::Device;
pub use error::DeviceError;
pub use framebuffer::Framebuffer;
pub use input::{Button, Key};
pub use layout::Layout;
pub use patch::{Patch, Patcher};
pub use pick::Pick;
pub use pixel_layout::PixelLayout;
pub use pixels::{Image, PixelBuffer, PixelFormat, draw_rows};
pub use png::{PngOptions, write_rgba_png};
pub use raster_core::CancelToken;
pub use save::save_file;
pub use statistics::{BandProgress, Statistics, TaskKind, TaskTime};
pub use strip::Compression;
#[cfg(feature = "vector")]
pub use {
    self::vector::Pdf,
    ::vector::{VectorOptions, VectorWarning},
};
