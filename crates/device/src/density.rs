//! The sums of a density, in place of its colours.

use display_list::{OpenDensity, Piece, Selection, View};
use raster_core::{Color, Purpose};

use crate::{Device, DeviceError};

/// Adds the coverage that `density` has so far to `sums`, which count 255ths for each pixel, row by row.
pub fn add_density_sums(
    device: &mut Device,
    density: &OpenDensity,
    sums: &mut [u32],
) -> Result<(), DeviceError> {
    let (picture, purpose) = (&density.picture, Purpose::Sums(density.depth));
    let all = Selection { primitives: 0..usize::MAX, skipped: Vec::new(), purpose, hairline: 0.0 };
    let pieces = || {
        Piece::whole_in(picture).enumerate().flat_map(|(number, it)| it.select(all.clone(), number))
    };
    device.pool.statistics.restart();
    let scene = device.prepare_pieces(
        picture,
        &View::new(picture.size()),
        Some(Color::TRANSPARENT),
        pieces,
    )?;
    let mut rows = sums.chunks_mut(picture.size().width() as usize);
    device.stream_scene(&scene, 0..scene.layout.count(), |band| {
        for (row, sums) in band.rows().zip(&mut rows) {
            sums.iter_mut().zip(row).for_each(|(sum, &more)| *sum = sum.saturating_add(more));
        }
    })
}
