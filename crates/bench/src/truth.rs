//! The true picture of a list, and a picture's error against it.

use std::error::Error;

use device::{Device, Framebuffer};
use display_list::{Bounds, Command, DisplayList, Hatch, Interior, Recorder, View};

/// The samples along each side of a pixel.
const SCALE: usize = 16;
/// The rows of the true picture that are made at a time.
const STRIP: usize = 32;

/// The red, green and blue of the pixels in `area`: the aliased picture at 16 times the size,
/// averaged down, with hairlines made one pixel wide. It has no seams and no summed overlaps.
pub fn true_picture(
    list: &DisplayList,
    area: Bounds,
) -> Result<Vec<[u8; 3]>, Box<dyn Error + Send + Sync>> {
    let (picture, view) = (widened(list).picture(), View::new(list.size()).scaled(SCALE as f64)?);
    let (mut device, mut framebuffer, mut pixels) = (Device::new(), Framebuffer::new(), Vec::new());
    let scaled = |range: std::ops::Range<i32>| range.start * SCALE as i32..range.end * SCALE as i32;
    for top in area.rows().step_by(STRIP) {
        let rows = top..area.rows().end.min(top + STRIP as i32);
        let strip = view.cropped(Bounds::new(scaled(area.columns()), scaled(rows)))?;
        device.render(&picture, &strip.with_antialias(false), &mut framebuffer)?;
        for rows in framebuffer.rows().collect::<Vec<_>>().chunks(SCALE) {
            let mean = |x: usize| {
                let samples = rows.iter().flat_map(|row| &row[x * SCALE..][..SCALE]);
                let add = |(outer, green), pixel: &u32| {
                    (outer + (pixel & 0x00ff_00ff), green + (pixel & 0xff00))
                };
                let (outer, green) = samples.fold((0x0080_0080, 0x8000), add);
                [outer >> 24, green >> 16, outer >> 8].map(|channel| channel as u8)
            };
            pixels.extend((0..area.width() as usize).map(mean));
        }
    }
    Ok(pixels)
}

/// The red, green and blue of each pixel.
pub fn colors_of(framebuffer: &Framebuffer) -> Vec<[u8; 3]> {
    framebuffer
        .rows()
        .flatten()
        .map(|pixel| [16, 8, 0].map(|shift| (pixel >> shift) as u8))
        .collect()
}

/// The list with its hairlines one unit wide.
fn widened(list: &DisplayList) -> DisplayList {
    let wide = |it: Hatch| if it.width() == 0.0 { it.with_width(1.0) } else { it };
    let mut recorder = Recorder::with_background(list.size(), list.background());
    for command in [Command::LineWidth(0.0)].into_iter().chain(list.commands()) {
        let command = match command {
            Command::LineWidth(0.0) => Command::LineWidth(1.0),
            Command::Interior(Interior::Hatch(it)) => Command::Interior(Interior::Hatch(wide(it))),
            Command::Interior(Interior::CrossHatch(it)) => {
                Command::Interior(Interior::CrossHatch(wide(it)))
            }
            Command::MarkerEdge { color, width: 0.0 } => Command::MarkerEdge { color, width: 1.0 },
            other => other,
        };
        recorder.push(command).expect("the list was valid");
    }
    recorder.finish()
}

/// The 99th percentile of a channel's difference, out of 255, over the pixels where
/// either picture differs from the `background`.
pub fn error(picture: &[[u8; 3]], truth: &[[u8; 3]], background: [u8; 3]) -> u8 {
    let marked = picture.iter().zip(truth).filter(|&(&a, &b)| a != background || b != background);
    let channels = marked.flat_map(|(a, b)| a.iter().zip(b));
    let mut differences: Vec<u8> = channels.map(|(a, b)| a.abs_diff(*b)).collect();
    differences.sort_unstable();
    differences.get(differences.len() * 99 / 100).copied().unwrap_or(0)
}

#[test]
fn the_error_passes_over_one_marked_pixel_in_a_hundred() {
    let truth = [vec![[0; 3]; 1000], vec![[255; 3]; 9000]].concat();
    for (wrong, expected) in [(9, 0), (11, 40)] {
        let mut picture = truth.clone();
        picture[..wrong].fill([40; 3]);
        assert_eq!(error(&picture, &truth, [255; 3]), expected);
    }
}
