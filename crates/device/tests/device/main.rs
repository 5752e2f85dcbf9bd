//! The device, from a picture to pixels.

mod best;
mod blending;
mod cancelling;
mod cost;
mod damage;
mod density;
mod drafts;
mod effects;
mod faint;
mod fidelity;
mod filter_steps;
mod filters;
mod formats;
mod gradients;
mod meshes;
mod nesting;
mod output;
mod patterns;
mod picking;
mod pictures;
mod promises;

use device::{Device, Framebuffer};
use display_list::{DisplayList, Picture, Quality, View};

fn render(device: &mut Device, picture: &Picture, view: &View) -> Framebuffer {
    let mut framebuffer = Framebuffer::new();
    device.render(picture, view, &mut framebuffer).unwrap();
    framebuffer
}

/// The pixels of `picture` at `scale` times its size.
fn pixels_of(picture: &Picture, scale: f64, quality: Quality) -> Vec<u32> {
    let view = View::new(picture.size()).scaled(scale).unwrap().with_quality(quality);
    render(&mut Device::new(), picture, &view).rows().flatten().copied().collect()
}

/// The largest difference in a channel of two pixels.
fn distance(a: u32, b: u32) -> u8 {
    a.to_le_bytes().into_iter().zip(b.to_le_bytes()).map(|(a, b)| a.abs_diff(b)).max().unwrap()
}

/// The largest difference in a channel of two pictures.
fn worst_distance(one: &[u32], other: &[u32]) -> u8 {
    one.iter().zip(other).map(|(&a, &b)| distance(a, b)).max().unwrap()
}

/// Premultiplied red, green, blue and alpha, from 0 to 1.
fn channels_of(pixel: u32) -> [f64; 4] {
    pixel.rotate_left(8).to_be_bytes().map(|it| f64::from(it) / 255.0)
}

fn pixel_of(channels: [f64; 4]) -> u32 {
    u32::from_be_bytes(channels.map(|it| (it * 255.0).round() as u8)).rotate_right(8)
}

fn picture_from(size: (u32, u32), commands: &str) -> Picture {
    let text = format!("DisplayList(version: 3, size: {size:?}, commands: [{commands}])");
    DisplayList::from_ron(&text).unwrap().picture()
}

/// One thread, one band, no vector instructions.
fn plainest() -> Device {
    Device::builder().threads(1).band_height(65_536).simd(false).build().unwrap()
}

/// Devices that differ in everything that must not matter.
fn devices() -> Vec<Device> {
    let device = |(threads, rows, simd)| {
        Device::builder().threads(threads).band_height(rows).simd(simd).build().unwrap()
    };
    let settings = [(1, 1, true), (2, 7, true), (2, 16, false), (7, 3, true), (7, 64, true)];
    settings.into_iter().map(device).chain([Device::new()]).collect()
}
