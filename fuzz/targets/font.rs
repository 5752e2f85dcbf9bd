//! Any bytes as a font's file: it is refused, or text in it is drawn and embedded.

#![no_main]

use scanband::{Device, Font, Fonts, Recorder, VectorOptions, View};

/// The fuzzer stops at any panic, but those of the subsetter are caught, and mean that it refuses the font.
fn allow_the_subsetters_panics() {
    let stop = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|it| it.file().contains("/subsetter-")) {
            stop(panic);
        }
    }));
}

libfuzzer_sys::fuzz_target!(init: allow_the_subsetters_panics(), |bytes: &[u8]| {
    let Ok(font) = Font::from_bytes(bytes.to_vec()) else { return };
    let mut fonts = Fonts::new();
    fonts.insert("bold", font.with_weight(700).unwrap_or_else(|| font.clone()));
    fonts.insert("plain", font);

    // Hinted, unhinted and as paths.
    let mut recorder = Recorder::new(64, 48).unwrap();
    for (name, height, antialias) in
        [("plain", 9.0, false), ("bold", 12.0, true), ("plain", 300.0, true)]
    {
        recorder.antialias(antialias).font(name).unwrap().text_height(height).unwrap();
        recorder.text((2, 30), "AVfi e\u{301}é سلام कि").unwrap();
    }
    let mut picture = recorder.finish().picture();
    picture.set_fonts(&fonts);

    let (mut device, view) =
        (Device::builder().threads(1).build().unwrap(), View::new(picture.size()));
    let _ = device.render(&picture, &view, &mut scanband::Framebuffer::new());
    let _ = device.write_pdf(&picture, &view, &VectorOptions::new(), std::io::sink());
    let _ = device.write_svg(&picture, &view, &VectorOptions::new(), std::io::sink());
});
