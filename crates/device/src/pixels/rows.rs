//! Handing rows to a caller that converts or composites them itself.

use display_list::{Picture, View};

use crate::{Device, DeviceError};

/// Draws `picture`, and gives `take` the first column, the row and the premultiplied pixels of each row that
/// has ink, from the top. The rest of the view has only the background.
pub fn draw_rows(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    take: &mut dyn FnMut(i32, i32, &[u32]),
) -> Result<(), DeviceError> {
    device.pool.statistics.restart();
    let scene = device.prepare(picture, view)?;
    let ink = scene.ink();
    if ink.is_empty() {
        return Ok(());
    }
    let first = (ink.columns().start - view.region().columns().start) as usize;
    device.stream_scene(&scene, scene.layout.bands_of(ink.rows()), |band| {
        for y in band.bounds().intersection(&ink).rows() {
            take(ink.columns().start, y, &band.row(y)[first..][..ink.width() as usize]);
        }
    })
}
