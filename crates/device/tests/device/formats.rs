//! Grey, black and white, and indexed images.

use device::{Device, Image, PixelFormat, PngOptions};
use display_list::{Bounds, Cells, Color, Picture, Size, View};
use proptest::prelude::*;

use crate::output::decode;
use crate::pictures::{color, commands, picture_of, seeded};
use crate::{picture_from, plainest, render};

fn image_of(picture: &Picture, format: PixelFormat) -> Image {
    Device::new().render_image(picture, &View::new(picture.size()), format).unwrap()
}

/// The differences, channel by channel, between an indexed image and the true colours.
fn errors_of(picture: &Picture) -> Vec<u8> {
    let (image, truth) = (
        image_of(picture, PixelFormat::Indexed),
        render(&mut Device::new(), picture, &View::new(picture.size())),
    );
    let shown = image
        .bytes()
        .iter()
        .flat_map(|&index| image.palette()[usize::from(index)].to_pixel().to_be_bytes());
    shown
        .zip(truth.rows().flatten().flat_map(|pixel| pixel.to_be_bytes()))
        .map(|(a, b)| a.abs_diff(b))
        .collect()
}

#[test]
fn gray_is_luma_with_alpha_on_a_transparent_background() {
    let cells = "CellArray(from: (0, 0), to: (4, 1), cells: Colors([[\"red\", \"lime\", \"blue\", \"#ffffff80\"]]))";
    assert_eq!(
        image_of(&picture_from((4, 1), cells), PixelFormat::Gray).bytes(),
        [76, 150, 29, 255]
    );
    let clear = picture_from((5, 1), &format!("Background(\"transparent\"), {cells}"));
    assert_eq!(
        image_of(&clear, PixelFormat::Gray).bytes(),
        [76, 255, 150, 255, 29, 255, 255, 128, 0, 0]
    );
    assert_eq!(image_of(&clear, PixelFormat::Rgb).bytes()[12..], [255, 255, 255, 128, 0, 0, 0, 0]);
}

#[test]
fn a_dither_keeps_each_tone_and_stays_put_in_a_region() {
    for tone in 0..=255 {
        let picture = Picture::new(Size::new(16, 8).unwrap(), Color::rgb(tone, tone, tone));
        let image = image_of(&picture, PixelFormat::Mono);
        let white: u32 = image.bytes().iter().map(|byte| byte.count_ones()).sum();
        assert!((f64::from(white) / 128.0 - f64::from(tone) / 255.0).abs() < 0.012, "{tone}");

        let view = View::new(picture.size()).cropped(Bounds::new(3..8, 5..6)).unwrap();
        let part = Device::new().render_image(&picture, &view, PixelFormat::Mono).unwrap();
        assert_eq!(part.bytes(), [image.bytes()[10] << 3]);
    }
}

#[test]
fn a_list_keeps_its_own_indices_even_for_equal_colors() {
    let commands = "Palette(200, \"red\"), ColorIndex(200), Rect(min: (0, 0), max: (1, 1)),
                    CellArray(from: (1, 0), to: (3, 1), cells: Indices([[2, 77]]))";
    let image = image_of(&picture_from((4, 1), commands), PixelFormat::Indexed);
    assert_eq!(image.bytes(), [200, 2, 77, 0]);
    assert_eq!(
        [200, 2, 77, 0].map(|index| image.palette()[index].to_string()),
        ["#ff0000", "#ff0000", "#000000", "#ffffff"]
    );

    let image = image_of(
        &picture_from((4, 1), &format!("{commands}, Background(\"transparent\")")),
        PixelFormat::Indexed,
    );
    assert_eq!((image.bytes(), image.palette()[0]), (&[200, 2, 77, 0][..], Color::TRANSPARENT));
}

#[test]
fn blends_of_indexed_colors_take_the_free_indices() {
    let picture =
        picture_from((3, 1), "Antialias(true), ColorIndex(4), Rect(min: (0, 0), max: (1.5, 1))");
    assert_eq!(image_of(&picture, PixelFormat::Indexed).bytes(), [4, 1, 0]);
    assert!(errors_of(&picture).iter().all(|&error| error == 0));
}

#[test]
fn a_palette_is_exact_for_256_colors_and_close_for_more() {
    let with_cells = |side: u32, height: u32| {
        let colors = (0..side * side)
            .map(|i| Color::rgb((i % side * 255 / side) as u8, (i / side * 255 / side) as u8, 90));
        let cells = Cells::from_colors(side, colors.collect::<Vec<_>>()).unwrap();
        let mut picture = Picture::new(Size::new(side, height).unwrap(), Color::rgb(250, 251, 252));
        picture.edit(|it| it.cell_array((0, 0), (side, side), cells)).unwrap();
        errors_of(&picture)
    };
    assert!(with_cells(16, 16).iter().all(|&error| error == 0));
    let errors = with_cells(128, 200);
    let (gradient, background) = errors.split_at(128 * 128 * 4);
    assert!(
        gradient.iter().all(|&error| error <= 24) && background.iter().all(|&error| error == 0)
    );
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_png_holds_the_image_on_any_device(background in color(), commands in commands()) {
        let picture = picture_of(background, &commands);
        let view = View::new(picture.size());
        for format in [PixelFormat::Rgb, PixelFormat::Gray, PixelFormat::Mono, PixelFormat::Indexed] {
            let mut png = Vec::new();
            plainest().write_png(&picture, &view, PngOptions::new().pixels(format), &mut png).unwrap();
            prop_assert!(decode(&png).1 == image_of(&picture, format).bytes(), "{format:?}");
        }
    }
}
