//! Drawing on NumPy's pixels, whose bytes are red, green, blue and alpha, not premultiplied.

use device::draw_rows;
use scanband::{Color, Device, DeviceError, Picture, View};

/// Agg's empty pixels are white, and programs that drop the alpha rely on that.
const CLEAR: u32 = u32::from_ne_bytes([255, 255, 255, 0]);
/// So many pixels are tested together, for being all opaque or all clear.
const RUN: usize = 32;

/// Replaces `pixels`, which are as many as the view has, with the picture.
pub(crate) fn draw(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    pixels: &mut [u32],
) -> Result<(), DeviceError> {
    let background = to_rgba(picture.background().to_pixel());
    let mut done = 0;
    draw_rows(device, picture, view, &mut |x, y, row| {
        let start = index_of(view, x, y);
        pixels[done..start].fill(background);
        done = start + row.len();
        for (run, out) in row.chunks(RUN).zip(pixels[start..done].chunks_mut(RUN)) {
            convert(run, out);
        }
    })?;
    pixels[done..].fill(background);
    Ok(())
}

/// Lays a picture that has a clear background over `pixels`.
pub(crate) fn draw_over(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    pixels: &mut [u32],
) -> Result<(), DeviceError> {
    draw_rows(device, picture, view, &mut |x, y, row| {
        for (run, out) in row.chunks(RUN).zip(pixels[index_of(view, x, y)..].chunks_mut(RUN)) {
            if run.iter().fold(0, |any, it| any | it) != 0 {
                composite(run, out);
            }
        }
    })
}

fn index_of(view: &View, x: i32, y: i32) -> usize {
    let region = view.region();
    (y - region.rows().start) as usize * region.width() as usize
        + (x - region.columns().start) as usize
}

#[inline]
fn to_rgba(pixel: u32) -> u32 {
    if pixel == 0 { CLEAR } else { u32::from_ne_bytes(Color::from_pixel(pixel).to_rgba()) }
}

/// Turns `0xAARRGGBB` into `0xAABBGGRR`, or back.
#[inline]
fn swap_red_and_blue(pixel: u32) -> u32 {
    (pixel & 0xff00_ff00) | (pixel & 0x00ff_00ff).rotate_left(16)
}

#[inline]
fn are_opaque(pixels: impl Iterator<Item = u32>) -> bool {
    pixels.fold(u32::MAX, |all, it| all & it) >> 24 == 255
}

#[inline]
fn convert(pixels: &[u32], out: &mut [u32]) {
    if are_opaque(pixels.iter().copied()) {
        out.iter_mut().zip(pixels).for_each(|(out, &it)| *out = swap_red_and_blue(it).to_le());
    } else {
        out.iter_mut().zip(pixels).for_each(|(out, &it)| *out = to_rgba(it));
    }
}

#[inline]
fn composite(pixels: &[u32], under: &mut [u32]) {
    if are_opaque(under.iter().map(|&it| u32::from_le(it))) {
        for (under, &pixel) in under.iter_mut().zip(pixels) {
            *under = over(swap_red_and_blue(pixel), u32::from_le(*under)).to_le();
        }
        return;
    }
    for (under, &pixel) in under.iter_mut().zip(pixels).filter(|it| *it.1 != 0) {
        let [red, green, blue, alpha] = under.to_ne_bytes();
        *under = to_rgba(over(pixel, Color::rgba(red, green, blue, alpha).to_pixel()));
    }
}

/// Lays one premultiplied pixel over another. Alpha is in the top byte, and two channels are done at a time.
#[inline]
fn over(pixel: u32, under: u32) -> u32 {
    const PAIR: u32 = 0x00ff_00ff;
    let scaled = |pair: u32| {
        let product = (pair & PAIR) * (255 - (pixel >> 24)) + 0x0080_0080;
        (product + (product >> 8 & PAIR)) >> 8 & PAIR
    };
    pixel.wrapping_add(scaled(under) | scaled(under >> 8) << 8)
}
