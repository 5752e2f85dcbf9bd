//! Repainting only what has changed.
//!
//! A framebuffer remembers the pieces that it shows. Those that differ from the new picture's are
//! set up, old and new, and the bounds of their shapes are the damage. So the damage is the true
//! ink, and needs no rules of its own for mitres, markers or letters.

use std::cmp::Ordering;

use display_list::{Picture, Piece, View};
use raster_core::{Allowance, Bounds, Color, ShapeList, SimdLevel};

use crate::{Device, DeviceError, Framebuffer, memory};

/// Each rectangle costs a pass over the picture, so more than these are merged.
const MOST_RECTANGLES: usize = 6;
/// The pixels that it is worth repainting needlessly to save such a pass.
const SLACK: u64 = 1 << 14;

/// What a framebuffer shows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shown {
    setting: Option<(View, Color)>,
    pieces: Vec<Piece>,
}

impl Shown {
    pub(crate) fn set(&mut self, picture: &Picture, view: &View) {
        self.setting = Some((*view, picture.background()));
        self.pieces.clear();
        self.pieces.extend(Piece::all_in(picture));
    }
}

/// A device's memory for finding damage.
#[derive(Debug, Default)]
pub(crate) struct Damage {
    next: Shown,
    shapes: ShapeList,
    rectangles: Vec<Bounds>,
}

impl Device {
    /// Brings `framebuffer` up to date with `picture`, drawing only where they differ. The result
    /// is that of [`Device::render`]. Returns the rectangles drawn, in the view's pixels.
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
        self.pool.statistics.restart();
        let mut target = std::mem::take(framebuffer);
        memory::renew(&mut self.allowance, picture);
        if self.damage.find(&target.shown, picture, view, self.simd, &self.allowance) {
            for index in 0..self.damage.rectangles.len() {
                let part = view
                    .cropped(self.damage.rectangles[index])
                    .expect("shapes are within the view");
                let scene = self.prepare(picture, &part)?;
                self.draw_in_place(&scene, &mut target)?;
            }
            std::mem::swap(&mut target.shown, &mut self.damage.next);
        } else {
            self.render(picture, view, &mut target)?;
            self.damage.rectangles.clear();
            self.damage.rectangles.push(view.region());
        }
        self.damage.next.pieces.clear();
        *framebuffer = target;
        Ok(&self.damage.rectangles)
    }
}

impl Damage {
    /// Finds the rectangles in which `picture` differs from what is `shown`, unless it is quicker
    /// to draw everything.
    fn find(
        &mut self,
        shown: &Shown,
        picture: &Picture,
        view: &View,
        simd: SimdLevel,
        allowance: &Allowance,
    ) -> bool {
        self.rectangles.clear();
        self.next.set(picture, view);
        let (old, new) = (&shown.pieces, &self.next.pieces);
        // The changed pieces are set up on this thread alone, and then again to be drawn.
        let changed: f64 = differing(old, new).map(|(_, piece)| piece.weight()).sum();
        if shown.setting != self.next.setting
            || changed > 1.0 + new.iter().map(Piece::weight).sum::<f64>() / 4.0
        {
            return false;
        }

        // What a fill covers can lie between the edges that its parts hold.
        let mut extents = [Bounds::EMPTY; 2];
        for (side, piece) in differing(old, new) {
            if !piece.continues() {
                add(&mut self.rectangles, std::mem::take(&mut extents[side]));
            }
            self.shapes.reset(view.region(), simd);
            self.shapes.set_allowance(allowance);
            piece.set_up(view, &mut self.shapes);
            self.shapes.settle();
            extents[side] = extents[side].union(&self.shapes.extent());
        }
        extents.into_iter().for_each(|extent| add(&mut self.rectangles, extent));
        if allowance.is_passed() {
            self.shapes = ShapeList::default();
        }
        !allowance.is_passed()
    }
}

/// The pieces of each list that have no twin in the other, with the number of their list.
fn differing<'a>(
    mut old: &'a [Piece],
    mut new: &'a [Piece],
) -> impl Iterator<Item = (usize, &'a Piece)> {
    std::iter::from_fn(move || {
        loop {
            let order = match (old.first(), new.first()) {
                (Some(this), Some(that)) => this.order(that),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            match order {
                Ordering::Equal if old[0].looks_like(&new[0]) => {
                    (old, new) = (&old[1..], &new[1..])
                }
                Ordering::Less | Ordering::Equal => return Some((0, old.split_off_first()?)),
                Ordering::Greater => return Some((1, new.split_off_first()?)),
            }
        }
    })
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
