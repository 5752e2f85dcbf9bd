//! Choosing a palette, and each pixel's index in it.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::sync::Arc;

use display_list::{IndexUse, Picture, View};
use raster_core::Color;

use crate::packer::{Matcher, Packer, nearest};
use crate::quantize::summarize;
use crate::{Device, DeviceError, Framebuffer};

const SLOTS: usize = 256;
/// About how many pixels are sampled to choose a palette.
const SAMPLES: u64 = 1 << 18;

impl Device {
    pub(super) fn choose_palette<'a>(
        &mut self,
        picture: &'a Picture,
        view: &View,
        framebuffer: Option<&mut Framebuffer>,
    ) -> Result<(Cow<'a, Picture>, Packer), DeviceError> {
        let usage = IndexUse::of(picture, view)
            .filter(|it| it.indices().iter().all(|&index| usize::from(index) < SLOTS));
        let mut slots = [None; SLOTS];
        if let Some(usage) = usage {
            for &index in usage.indices() {
                slots[usize::from(index)] = Some(picture.palette().get(index));
            }
            let background = place_background(picture, &mut slots);
            if !usage.mixes() {
                let packer = Packer::OwnIndex(palette_of(&slots, picture).into());
                return Ok((Cow::Owned(drawing_indices(picture, background)), packer));
            }
        }

        let mut survey = ColorSample::new(view.region().area());
        if let Some(framebuffer) = framebuffer {
            self.repaint(picture, view, framebuffer)?;
            framebuffer.rows().for_each(|row| survey.add(row));
        } else {
            self.stream(picture, view, |band| band.rows().for_each(|row| survey.add(row)))?;
        }
        survey.fill(&mut slots);
        let matcher = Matcher::new(palette_of(&slots, picture), entries(&slots));
        Ok((Cow::Borrowed(picture), Packer::Nearest(Arc::new(matcher))))
    }
}

/// The background's index: one that the list has given its colour, or a free one, or the nearest.
fn place_background(picture: &Picture, slots: &mut [Option<Color>; SLOTS]) -> u8 {
    let background = picture.background();
    let listed = (0..=u8::MAX).find(|&index| picture.palette().get(index.into()) == background);
    let free = || (0..=u8::MAX).find(|&index| slots[usize::from(index)].is_none());
    let index =
        listed.or_else(free).unwrap_or_else(|| nearest(&entries(slots), background.to_pixel()));
    slots[usize::from(index)].get_or_insert(background);
    index
}

/// The picture with each colour replaced by its index, which keeps equal colours apart.
fn drawing_indices(picture: &Picture, background: u8) -> Picture {
    let mut picture = picture.clone();
    let Ok(()) = picture.edit(|recorder| {
        for index in 0..=u8::MAX {
            recorder.palette(index.into(), Color::rgb(0, 0, index));
        }
        Ok::<_, Infallible>(recorder.background(Color::rgb(0, 0, background)))
    });
    picture
}

/// The slots up to the last in use; unused ones keep the list's colours.
fn palette_of(slots: &[Option<Color>], picture: &Picture) -> Vec<Color> {
    let len = slots.iter().rposition(Option::is_some).map_or(1, |last| last + 1);
    (0..)
        .zip(&slots[..len])
        .map(|(index, slot)| slot.unwrap_or(picture.palette().get(index)))
        .collect()
}

/// The pixel and the index of each slot in use.
fn entries(slots: &[Option<Color>]) -> Vec<(u32, u8)> {
    (0..=u8::MAX)
        .zip(slots)
        .filter_map(|(index, slot)| Some((slot.as_ref()?.to_pixel(), index)))
        .collect()
}

/// The colours of an image: all of them while they are few, and an even sample.
struct ColorSample {
    distinct: BTreeSet<u32>,
    samples: Vec<u32>,
    interval: usize,
    /// The pixels to pass before the next sample.
    skip: usize,
}

impl ColorSample {
    fn new(area: u64) -> Self {
        // An odd interval does not keep to the same columns of most images.
        Self {
            distinct: BTreeSet::new(),
            samples: Vec::new(),
            interval: (area / SAMPLES) as usize | 1,
            skip: 0,
        }
    }

    fn add(&mut self, row: &[u32]) {
        if self.distinct.len() <= SLOTS {
            self.distinct.extend(row.chunk_by(|a, b| a == b).map(|run| run[0]));
        }
        while let Some(&pixel) = row.get(self.skip) {
            self.samples.push(pixel);
            self.skip += self.interval;
        }
        self.skip -= row.len();
    }

    /// Fills free slots with the image's colours, or with the best stand-ins for them.
    fn fill(mut self, slots: &mut [Option<Color>; SLOTS]) {
        let taken: BTreeSet<u32> = entries(slots).iter().map(|entry| entry.0).collect();
        let room = slots.iter().filter(|slot| slot.is_none()).count();
        let mut wanted: Vec<u32> = self.distinct.difference(&taken).copied().collect();
        if self.distinct.len() > SLOTS || wanted.len() > room {
            self.samples.retain(|pixel| !taken.contains(pixel));
            wanted = summarize(self.samples, room);
        }
        for (slot, pixel) in slots.iter_mut().filter(|slot| slot.is_none()).zip(wanted) {
            *slot = Some(Color::from_pixel(pixel));
        }
    }
}
