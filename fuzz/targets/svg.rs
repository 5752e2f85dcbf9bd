//! Any bytes as an SVG: it is refused in a few words, or gives a list that can be saved, and drawn in any bands.

#![no_main]

use scanband::{Device, DisplayList, Framebuffer, Size, View};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match DisplayList::from_bytes(bytes) {
    Ok(list) => {
        assert!(DisplayList::from_ron(&list.to_ron()).unwrap().commands().eq(list.commands()));
        let view = View::new(list.size()).fitted(Size::new(48, 48).unwrap());
        let [low, high] = [5, 48].map(|rows| {
            let (mut device, mut image) = (
                Device::builder().threads(1).band_height(rows).build().unwrap(),
                Framebuffer::new(),
            );
            device
                .render(&list.picture(), &view, &mut image)
                .ok()
                .map(|()| Vec::from_iter(image.rows().flatten().copied()))
        });
        assert!(low == high);
    }
    Err(error) => assert!(!error.to_string().is_empty()),
});
