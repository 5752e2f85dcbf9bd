//! Every destination gets the framebuffer's pixels.

use std::io::{self, Cursor, Write};

use device::{Device, DeviceError, PngOptions};
use display_list::{Color, Picture, Size, View};
use proptest::prelude::*;

use crate::picture_from;
use crate::pictures::{color, commands, picture_of, seeded};
use crate::{devices, plainest, render};

fn png_of(device: &mut Device, picture: &Picture, view: &View) -> Vec<u8> {
    let mut bytes = Vec::new();
    device.write_png(picture, view, PngOptions::new(), &mut bytes).unwrap();
    bytes
}

pub(crate) fn decode(bytes: &[u8]) -> (png::ColorType, Vec<u8>) {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.ignore_checksums(false);
    let mut reader = decoder.read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut samples).unwrap();
    reader.finish().unwrap();
    (info.color_type, samples)
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn a_png_holds_the_pixels_and_is_the_same_file_on_every_device(background in color(), commands in commands(), scale in 0.01..4.0) {
        let picture = picture_of(background, &commands);
        let view = View::new(picture.size()).scaled(scale).unwrap();
        let bytes = png_of(&mut plainest(), &picture, &view);
        for mut device in devices() {
            prop_assert!(png_of(&mut device, &picture, &view) == bytes, "{device:?}");
        }

        let (color_type, samples) = decode(&bytes);
        prop_assert_eq!(color_type.samples(), if background.is_opaque() { 3 } else { 4 });
        let image = render(&mut Device::new(), &picture, &view);
        let channels = |&pixel| Color::from_pixel(pixel).to_rgba().into_iter().take(color_type.samples());
        prop_assert!(image.rows().flatten().flat_map(channels).eq(samples));
    }

    #[test]
    fn a_callers_buffer_gets_the_pixels_and_keeps_its_margin(commands in commands(), margin in 0..9usize) {
        let picture = picture_of(Color::WHITE, &commands);
        let (view, device) = (View::new(picture.size()), &mut Device::new());
        let image = render(device, &picture, &view);
        let expected = image.rows().collect::<Vec<_>>().join(&vec![7; margin][..]);
        let mut pixels = vec![7; expected.len()];
        device.render_into(&picture, &view, &mut pixels, image.width() as usize + margin).unwrap();
        prop_assert!(pixels == expected);
    }
}

#[test]
fn a_buffer_that_is_too_small_is_an_error() {
    let picture = picture_of(Color::WHITE, &[]);
    let view = View::new(picture.size());
    for (len, stride) in [(150 * 110 - 1, 150), (1 << 20, 149), (1 << 20, 0), (1 << 20, usize::MAX)]
    {
        let result = Device::new().render_into(&picture, &view, &mut vec![0; len], stride);
        assert!(matches!(result, Err(DeviceError::BufferTooSmall { .. })));
    }
}

#[test]
fn settings_out_of_range_are_errors() {
    let error = Device::builder().threads(0).build().unwrap_err();
    assert_eq!(error.to_string(), "0 is out of range for threads: the limit is 1 to 1024");
    assert!(Device::builder().threads(1025).build().is_err());
    assert!(Device::builder().band_height(0).build().is_err());
}

#[test]
fn a_device_works_on_after_its_output_fails() {
    struct Full(usize);
    impl Write for Full {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let picture = picture_of(Color::BLACK, &[]);
    let view = View::new(picture.size()).fitted(Size::new(2000, 2000).unwrap());
    let mut device = Device::builder().threads(3).build().unwrap();
    let error = device.write_png(&picture, &view, PngOptions::new(), Full(2000)).unwrap_err();
    assert!(matches!(error, DeviceError::Io(error) if error.kind() == io::ErrorKind::StorageFull));

    let mut rows = 0;
    device
        .write_png(&picture, &view, PngOptions::new().progress(|more| rows += more), io::sink())
        .unwrap();
    assert_eq!(rows, 2000);
}

#[test]
fn rows_that_repeat_cost_little_in_any_strip_of_a_png() {
    let bar = |x: u32| {
        format!(
            "Color(\"#{:06x}\"), Rect(min: ({x}, 0), max: ({}, 2048))",
            x * x * x % 0xff_ffff,
            x + 1
        )
    };
    let bars: Vec<String> = (0..1000).map(bar).collect();
    let length = |height: u32| {
        let (picture, mut png) = (picture_from((1000, height), &bars.join(",")), Vec::new());
        Device::new()
            .write_png(&picture, &View::new(picture.size()), PngOptions::new(), &mut png)
            .unwrap();
        png.len()
    };
    // The first row takes about 3,000 bytes, and 15 more of those would show.
    assert!(length(2048) < length(1) + 25_000, "{} and {}", length(2048), length(1));
}
