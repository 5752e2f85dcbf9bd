//! A cancelled frame ends, and leaves the device as good as new.

use std::time::Duration;

use device::{CancelToken, Device, DeviceError, Framebuffer, PngOptions};
use display_list::View;

use crate::{picture_from, plainest, render};

#[test]
fn a_frame_ends_when_cancelled_wherever_its_time_goes() {
    let comb = "(0, 0), (4000, 4000), (0, 1), ".repeat(60_000);
    let star = "Polygon([(0, 0), (4000, 4000), (0, 4000), (4000, 0), (2000, 9)]),";
    let ordinary =
        picture_from((64, 64), &format!("Antialias(true), {star} Antialias(false), {star}"));
    let small = View::new(ordinary.size());
    // Uncancelled, each of these takes from seconds to hours.
    for commands in [
        format!("Color(\"#0001\"), {}", "Rect(min: (0, 0), max: (4000, 4000)),".repeat(100_000)),
        format!("Antialias(true), Interior(Hatch(angle: 9, spacing: 3)), {}", star.repeat(50_000)),
        format!("Polygon([{comb}])"),
        format!("Antialias(true), FillRule(NonZero), Polygon([{comb}])"),
    ] {
        let picture = picture_from((4000, 4000), &commands);
        let (view, mut device, mut image) =
            (View::new(picture.size()), Device::new(), Framebuffer::new());
        for as_png in [false, true] {
            let token = CancelToken::new();
            device.set_cancel_token(token.clone());
            std::thread::spawn(move || {
                std::thread::sleep(Duration::from_millis(100));
                token.cancel();
            });
            let drawn = match as_png {
                true => device.write_png(&picture, &view, PngOptions::new(), std::io::sink()),
                false => device.repaint(&picture, &view, &mut image).map(drop),
            };
            assert!(matches!(drawn, Err(DeviceError::Cancelled)), "{drawn:?}");
        }
        device.set_cancel_token(CancelToken::new());
        device.repaint(&ordinary, &small, &mut image).unwrap();
        assert!(image == render(&mut plainest(), &ordinary, &small));
    }
}
