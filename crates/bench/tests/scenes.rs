//! What holds of every scene. This is one test, since it counts the whole process's allocations.

use std::alloc::System;

use device::{Device, Framebuffer};
use display_list::View;
use scenes::{Scene, SceneSet};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[test]
fn every_scene_is_the_same_on_every_device_and_a_steady_frame_allocates_nothing() {
    for (scene, antialias) in Scene::ALL
        .into_iter()
        .flat_map(|scene| [(scene, false), (scene, true)])
        .filter(|it| it.1 || it.0.set() == SceneSet::Basic)
    {
        let picture = scene.list(antialias, 0.1).picture();
        let (view, mut first) = (View::new(picture.size()), None);
        for (threads, rows, simd) in [(1, 1080, false), (1, 32, true), (2, 7, true), (7, 64, true)]
        {
            let mut device =
                Device::builder().threads(threads).band_height(rows).simd(simd).build().unwrap();
            let mut image = Framebuffer::new();
            let mut allocates = || {
                let region = Region::new(ALLOCATOR);
                device.render(&picture, &view, &mut image).unwrap();
                region.change().allocations + region.change().reallocations > 0
            };
            assert!(allocates());
            // A worker's memory grows until it has met its largest task. One thread meets them all at
            // once; with more, it is chance who gets which. The test harness may allocate in one frame too.
            let (most_frames, steady_frames) = if threads == 1 { (9, 3) } else { (500, 20) };
            let mut streak = 0;
            let is_steady = (0..most_frames).any(|_| {
                streak = if allocates() { 0 } else { streak + 1 };
                streak == steady_frames
            });
            assert!(is_steady, "{} on {threads} threads", scene.name());
            assert!(
                *first.get_or_insert_with(|| image.clone()) == image,
                "{} on {threads} threads",
                scene.name()
            );
        }
    }
}
