//! Repainting only what has changed.
//!
//! A framebuffer remembers the picture that it shows, and the bounds of each batch's shapes. So the
//! damage is the true ink, and needs no rules of its own for mitres, markers or letters.
//!
//! Where a batch has gone, or a new one goes under others, the pixels are drawn again from the
//! batches that touch them. New batches that go over all the others are simply drawn on top.

use display_list::{Changes, Picture, Piece, Quality, View};
use raster_core::Bounds;

use crate::extents::Extents;
use crate::{Device, DeviceError, Framebuffer};

/// Each rectangle has the batches under it set up again, so more than these are merged.
const MOST_RECTANGLES: usize = 6;
/// Two damaged rectangles are merged if their union adds at most this many pixels.
const SLACK: u64 = 1 << 14;

impl Device {
    /// Brings `framebuffer` up to date with `picture`, drawing only where they differ. The result
    /// is that of [`Device::render`]. Returns the rectangles drawn, in the view's pixels.
    ///
    /// Primitives that are added over all the others cost only themselves. Any other change costs
    /// what lies under and over it too.
    ///
    /// ```
    /// # mod scanband { pub use {device::*, display_list::*}; }
    /// use scanband::{Bounds, Color, Device, Framebuffer, Picture, Size, Transform, View};
    ///
    /// let mut picture = Picture::new(Size::new(640, 480)?, Color::WHITE);
    /// picture.edit(|it| it.begin_segment(1)?.rect((0, 0), (8, 8))?.end_segment())?;
    /// let (mut device, mut framebuffer) = (Device::new(), Framebuffer::new());
    /// let view = View::new(picture.size());
    /// device.render(&picture, &view, &mut framebuffer)?;
    ///
    /// picture.edit(|it| it.segment_transform(1, Transform::translate(4.0, 0.0)))?;
    /// assert_eq!(device.repaint(&picture, &view, &mut framebuffer)?, [Bounds::new(0..12, 0..8)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn repaint(
        &mut self,
        picture: &Picture,
        view: &View,
        framebuffer: &mut Framebuffer,
    ) -> Result<&[Bounds], DeviceError> {
        let shown = framebuffer.shown.as_ref().filter(|(_, old_view)| old_view == view);
        self.damage.clear();
        match shown.and_then(|(old, _)| Changes::between(old, picture)) {
            Some(mut changes) => {
                // The best quality blends all of a pixel's primitives at once.
                if view.quality() == Quality::Best {
                    changes.inserted.append(&mut changes.appended);
                }

                self.pool.statistics.restart();
                let mut target = std::mem::take(framebuffer);
                self.apply(&changes, picture, view, &mut target)?;
                target.shown = Some((picture.clone(), *view));
                *framebuffer = target;
            }
            None => {
                self.render(picture, view, framebuffer)?;
                self.damage.push(view.region());
            }
        }
        Ok(&self.damage)
    }

    fn apply(
        &mut self,
        changes: &Changes,
        picture: &Picture,
        view: &View,
        target: &mut Framebuffer,
    ) -> Result<(), DeviceError> {
        for &id in &changes.removed {
            add(&mut self.damage, target.extents.remove(id));
        }
        if !changes.inserted.is_empty() {
            self.prepare_pieces(picture, view, None, || {
                Piece::of_batches(picture, &changes.inserted)
            })?;
            self.add_prepared(&mut target.extents);
        }
        for index in 0..self.damage.len() {
            let area = self.damage[index];
            let (part, ids) = (
                view.cropped(area).expect("shapes are within the view"),
                target.extents.touching(area),
            );
            let background = Some(picture.background());
            let scene = self
                .prepare_pieces(picture, &part, background, || Piece::of_batches(picture, &ids))?;
            self.draw_in_place(&scene, area, target)?;
        }
        if !changes.appended.is_empty() {
            let scene = self.prepare_pieces(picture, view, None, || {
                Piece::of_batches(picture, &changes.appended)
            })?;
            if scene.has_faint_paint() && !std::mem::replace(&mut target.keeps_residuals, true) {
                drop(scene);
                self.damage = vec![view.region()];
                return self.render(picture, view, target);
            }
            let area = self.add_prepared(&mut target.extents);
            self.draw_in_place(&scene, area, target)?;
        }
        Ok(())
    }

    /// Adds the batches that were just set up to `extents` and to the damage, and returns bounds
    /// round them all.
    fn add_prepared(&mut self, extents: &mut Extents) -> Bounds {
        extents.add(self.scene.extents()).fold(Bounds::EMPTY, |all, bounds| {
            add(&mut self.damage, bounds);
            all.union(&bounds)
        })
    }
}

/// Adds a rectangle, merging it with any other where that wastes little, or there is no room.
fn add(rectangles: &mut Vec<Bounds>, mut new: Bounds) {
    if new.is_empty() {
        return;
    }
    let waste =
        |old: &Bounds, new: &Bounds| old.union(new).area().saturating_sub(old.area() + new.area());
    while let Some((waste, index)) = rectangles.iter().map(|old| waste(old, &new)).zip(0..).min()
        && (waste <= SLACK || rectangles.len() == MOST_RECTANGLES)
    {
        new = new.union(&rectangles.swap_remove(index));
    }
    rectangles.push(new);
}
