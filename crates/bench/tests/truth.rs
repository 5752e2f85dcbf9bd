//! Scenes against their true pictures, in a part of each.

use device::{Device, Framebuffer};
use display_list::{Bounds, Quality, View};
use scenes::{Scene, truth};

/// Scenes whose primitives share edges or cross very often are left out, since every rasterizer that
/// blends one primitive at a time errs there alike.
#[test]
fn dense_lines_curves_and_images_have_an_error_of_at_most_16() {
    let area = Bounds::new(880..1040, 240..560);
    for (name, scale) in [
        ("trace", 1.0),
        ("signal", 1.0),
        ("world", 1.0),
        ("series", 0.3),
        ("curves", 0.1),
        ("blobs", 0.3),
        ("bubbles", 0.1),
        ("lines-short", 0.05),
        ("image-enlarged", 1.0),
        ("image-reduced", 0.4),
    ] {
        let list = Scene::named(name).unwrap().list(true, scale);
        let (view, mut drawn) = (View::new(list.size()).cropped(area).unwrap(), Framebuffer::new());
        Device::new().render(&list.picture(), &view, &mut drawn).unwrap();
        let pixels = truth::colors_of(&drawn);
        let error = truth::error(&pixels, &truth::true_picture(&list, area).unwrap(), [255; 3]);
        assert!((1..=16).contains(&error), "{name} has an error of {error}");
    }
}

#[test]
fn at_the_best_quality_every_scene_has_an_error_of_at_most_8() {
    let area = Bounds::new(920..1000, 400..480);
    for scene in Scene::ALL {
        let list = scene.list(false, 0.1);
        let (view, mut drawn) = (View::new(list.size()).cropped(area).unwrap(), Framebuffer::new());
        Device::new()
            .render(&list.picture(), &view.with_quality(Quality::Best), &mut drawn)
            .unwrap();
        let error = truth::error(
            &truth::colors_of(&drawn),
            &truth::true_picture(&list, area).unwrap(),
            [255; 3],
        );
        assert!(error <= 8, "{} has an error of {error}", scene.name());
    }
}
