//! The pixels that change from one frame to the next, for an animation or a browser.

use std::sync::Arc;

use display_list::{Picture, Size, View};
use raster_core::Bounds;

use crate::job::Source;
use crate::packer::Packer;
use crate::png::Pixels;
use crate::{Device, DeviceError, Framebuffer, PngOptions};

/// New pixels for a rectangle of an image.
#[derive(Debug)]
pub struct Patch {
    /// Counted from the image's top left corner.
    pub bounds: Bounds,
    /// Whether it is laid over the old pixels, and is transparent where they stay. Otherwise it replaces them.
    pub is_overlay: bool,
    /// Premultiplied, row by row.
    pub(crate) pixels: Arc<[u32]>,
}

/// Draws frames, and remembers the pixels that it has given out.
#[derive(Debug, Default)]
pub struct Patcher {
    framebuffer: Framebuffer,
    /// It is empty until the first patch of each size.
    given: Vec<u32>,
    size: Option<Size>,
}

impl Patch {
    /// The patch as a PNG file.
    pub fn to_png(&self, device: &mut Device) -> Result<Vec<u8>, DeviceError> {
        let is_opaque = self.pixels.iter().all(|it| it >> 24 == 255);
        let packer = if is_opaque { Packer::Rgb } else { Packer::Rgba };
        let (pixels, view) = self.source()?;
        let mut png = Vec::new();
        device.encode(pixels, &view, packer, PngOptions::new(), &mut png).map(|()| png)
    }

    pub(crate) fn source(&self) -> Result<(Pixels, View), DeviceError> {
        let size = Size::new(self.bounds.width(), self.bounds.height())?;
        let rows = Source::Rows { pixels: Arc::clone(&self.pixels), width: size.width() as usize };
        Ok((Pixels::Drawn(rows), View::new(size)))
    }
}

impl Patcher {
    /// Draws a frame, and returns the rectangles that may have changed. Each must then be given to [`Self::patch`].
    pub fn draw(
        &mut self,
        device: &mut Device,
        picture: &Picture,
        view: &View,
    ) -> Result<Vec<Bounds>, DeviceError> {
        let size = view.size()?;
        let damage = device.repaint(picture, view, &mut self.framebuffer)?;
        if self.size.replace(size) != Some(size) {
            self.given.clear();
        }
        let (left, top) = (view.region().columns().start, view.region().rows().start);
        let from_corner = |it: &Bounds| {
            let (columns, rows) = (it.columns(), it.rows());
            Bounds::new(columns.start - left..columns.end - left, rows.start - top..rows.end - top)
        };
        Ok(if self.given.is_empty() {
            vec![size.bounds()]
        } else {
            damage.iter().map(from_corner).collect()
        })
    }

    /// What has changed in `area`, if anything has.
    pub fn patch(&mut self, area: Bounds) -> Option<Patch> {
        if self.given.is_empty() {
            self.given = self.framebuffer.rows().flatten().copied().collect();
            return Some(self.copy_of(area));
        }
        let bounds = Some(self.changed_in(area)).filter(|it| !it.is_empty())?;
        let plain = self.copy_of(bounds);
        let (width, first) = (self.framebuffer.width() as usize, bounds.columns().start as usize);
        let mut overlay = Vec::with_capacity(plain.pixels.len());
        let mut can_overlay = true;
        for (y, row) in bounds.rows().zip(plain.pixels.chunks(bounds.width() as usize)) {
            let given = &mut self.given[y as usize * width + first..][..row.len()];
            let pairs = || row.iter().zip(&*given);
            can_overlay &=
                pairs().fold(true, |all, (new, old)| all & (new == old || new >> 24 == 255));
            overlay.extend(pairs().map(|(&new, &old)| if new == old { 0 } else { new }));
            given.copy_from_slice(row);
        }
        // Where most of the ink has moved, an overlay has both its old edges and its new ones.
        let edges =
            |pixels: &[u32]| pixels.iter().zip(&pixels[1..]).filter(|it| it.0 != it.1).count();
        Some(if can_overlay && edges(&overlay) < edges(&plain.pixels) {
            Patch { bounds, is_overlay: true, pixels: overlay.into() }
        } else {
            plain
        })
    }

    /// The pixels of the last frame in `bounds`, whether they have changed or not.
    pub(crate) fn copy_of(&self, bounds: Bounds) -> Patch {
        let mut pixels = Vec::with_capacity(bounds.area() as usize);
        bounds.rows().for_each(|y| pixels.extend_from_slice(self.row(y, bounds)));
        Patch { bounds, is_overlay: false, pixels: pixels.into() }
    }

    /// The part of row `y` that is in the columns of `bounds`.
    pub(crate) fn row(&self, y: i32, bounds: Bounds) -> &[u32] {
        let row = self.framebuffer.row(y as u32).expect("damage is within the frame");
        &row[bounds.columns().start as usize..bounds.columns().end as usize]
    }

    fn changed_in(&self, area: Bounds) -> Bounds {
        let (width, left) = (self.framebuffer.width() as usize, area.columns().start);
        let changed_in_row = |y: i32| {
            let row = self.row(y, area);
            let given = &self.given[y as usize * width + left as usize..][..row.len()];
            let differences = || row.iter().zip(given).map(|(new, old)| new != old);
            let first = (row != given).then(|| differences().position(|it| it))??;
            let last = differences().rposition(|it| it)?;
            Some(Bounds::new(left + first as i32..left + last as i32 + 1, y..y + 1))
        };
        area.rows().filter_map(changed_in_row).fold(Bounds::EMPTY, |all, it| all.union(&it))
    }
}
