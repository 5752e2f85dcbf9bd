//! Every primitive and attribute against a stored picture, in every way of drawing it.
//!
//! `RENEW_PICTURES=1 cargo test --test product pictures` stores the pictures again.

use std::path::{Path, PathBuf};

use scanband::{Device, DisplayList, PngOptions, View};

use crate::support::Image;

const CASES: &str = include_str!("../pictures/cases.txt");

fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    CASES.lines().filter(|line| !line.starts_with('#')).map(|line| line.split_once(": ").unwrap())
}

fn png_of(commands: &str, antialias: bool, device: &mut Device) -> Vec<u8> {
    let start = format!("Antialias({antialias}), Color(\"#1f4e9c\")");
    let text = format!("(version: 3, size: (96, 64), commands: [{start}, {commands}])");
    let (picture, mut png) = (DisplayList::from_ron(&text).unwrap().picture(), Vec::new());
    device.write_png(&picture, &View::new(picture.size()), PngOptions::new(), &mut png).unwrap();
    png
}

/// A file whose pixels are right keeps its bytes, so that only real changes show in a commit.
pub(crate) fn renew_if_asked(stored: &Path, png: &[u8]) {
    let is_current = || stored.exists() && Image::load(stored) == Image::decode(png);
    if std::env::var_os("RENEW_PICTURES").is_some() && !is_current() {
        std::fs::write(stored, png).unwrap();
    }
}

/// Saves the stored picture, the drawn one, and in red the pixels that differ, one above another.
fn save_difference(name: &str, stored: &Image, drawn: &Image) -> PathBuf {
    let pairs = stored.pixels.iter().zip(&drawn.pixels);
    let marks = pairs.map(|(a, b)| if a == b { [255; 4] } else { [255, 0, 0, 255] });
    let pixels = stored.pixels.iter().chain(&drawn.pixels).copied().chain(marks);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.difference.png"));
    let file = std::fs::File::create(&path).unwrap();
    let mut encoder = png::Encoder::new(file, drawn.width as u32, 3 * drawn.height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(&Vec::from_iter(pixels.flatten())).unwrap();
    path
}

#[test]
fn each_case_has_its_stored_pixels_on_every_device() {
    let settings = [1, 2, 5].into_iter().flat_map(|threads| [(threads, true), (threads, false)]);
    let build = |(threads, simd)| {
        Device::builder().threads(threads).band_height(64 / threads as u32).simd(simd).build()
    };
    let mut devices: Vec<Device> = settings.map(build).collect::<Result<_, _>>().unwrap();
    let mut differences = Vec::new();
    for (name, commands) in cases() {
        for (suffix, antialias) in [("", false), ("-aa", true)] {
            let name = format!("{name}{suffix}");
            let path =
                Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/pictures/{name}.png"));
            renew_if_asked(&path, &png_of(commands, antialias, &mut devices[0]));
            let stored = Image::load(&path);
            let mut drawn =
                devices.iter_mut().map(|it| Image::decode(&png_of(commands, antialias, it)));
            let wrong = drawn.find(|drawn| *drawn != stored);
            differences.extend(wrong.map(|drawn| save_difference(&name, &stored, &drawn)));
        }
    }
    assert!(differences.is_empty(), "these show what differs: {differences:#?}");
}

#[test]
fn each_command_that_draws_or_styles_has_a_case() {
    // The gallery has every command, which another test checks.
    let gallery = DisplayList::load(crate::support::example("gallery.ron")).unwrap();
    let unseen = ["Background", "Palette", "Frame", "Clear", "Note", "PickId"];
    for name in gallery.commands().map(|command| command.name()) {
        let needs_case = !name.contains("Segment") && !unseen.contains(&name);
        assert_eq!(cases().any(|case| case.0 == name), needs_case, "{name}");
    }
}
