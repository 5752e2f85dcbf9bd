use device::Device;
use display_list::{Color, Command, View};
use proptest::prelude::*;

use crate::pictures::{HEIGHT, WIDTH, commands, picture_of, seeded};
use crate::{picture_from, render};

fn pick(commands: &str, at: (f64, f64), aperture: u32) -> Option<(u32, u32)> {
    let picture = picture_from((64, 64), commands);
    let pick = Device::new().pick(&picture, &View::new(picture.size()), at, aperture)?;
    Some((pick.segment(), pick.id()))
}

#[test]
fn picking_goes_by_pixels_not_by_the_box() {
    let ring = "BeginSegment(7), PickId(3), Circle(center: (32, 32), radius: 20), EndSegment";
    assert_eq!(pick(ring, (52.5, 32.5), 0), Some((7, 3)));
    assert_eq!([2, 3].map(|aperture| pick(ring, (49.5, 32.5), aperture)), [None, Some((7, 3))]);
    for at in [(32.0, 32.0), (13.0, 13.0), (-5.0, 32.0), (f64::NAN, 0.0), (1e300, 0.0)] {
        assert_eq!(pick(ring, at, 2), None);
    }
    assert_eq!(pick(ring, (0.0, 0.0), u32::MAX), Some((7, 3)));
}

#[test]
fn the_topmost_detectable_primitive_wins() {
    let square = "Rect(min: (0, 0), max: (9, 9))";
    let both = format!(
        "BeginSegment(1), PickId(10), {square}, PickId(11), {square}, PickId(12), Disc(center: (50, 50), radius: 3), EndSegment,
         BeginSegment(2), PickId(20), {square}, EndSegment, {square}"
    );
    for (change, expected) in [
        ("", Some((2, 20))),
        ("SegmentPriority(1, 1)", Some((1, 11))),
        ("SegmentVisible(2, false)", Some((1, 11))),
        ("SegmentTransform(2, (1, 0, 0, 1, 20, 0))", Some((1, 11))),
        ("SegmentDetectable(2, false), DeleteSegment(1)", None),
    ] {
        assert_eq!(pick(&format!("{both}, {change}"), (4.0, 4.0), 0), expected, "{change}");
    }
}

#[test]
fn a_mask_decides_where_its_group_is_picked_and_a_filter_does_not() {
    let card = r#"BeginSegment(1), BeginGroup(blend: Erase, filter: [Shadow(offset: (0, 20))]),
        PickId(1), BeginMask(Alpha), Rect(min: (0, 0), max: (20, 64)), EndMask,
        PickId(2), Rect(min: (10, 10), max: (30, 20)), PickId(3), Rect(min: (10, 15), max: (30, 20)), EndGroup, EndSegment"#;
    let spots = [(15.0, 12.0), (15.0, 17.0), (25.0, 12.0), (5.0, 12.0), (15.0, 32.0)];
    assert_eq!(spots.map(|at| pick(card, at, 0)), [Some((1, 2)), Some((1, 3)), None, None, None]);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_segment_is_picked_just_where_it_paints(mut commands in commands(), spots in prop::collection::vec((0..WIDTH, 0..HEIGHT), 20)) {
        // Blend modes and effects are no concern of picking.
        commands.retain(|it| !matches!(it, Command::Blend(_) | Command::BeginGroupWith { .. } | Command::BeginDensity { .. }));
        commands.truncate(12);
        let picture = picture_of(Color::TRANSPARENT, &[vec![Command::BeginSegment(1)], commands].concat());
        let (view, mut device) = (View::new(picture.size()).scaled(2.0).unwrap(), Device::new());
        let image = render(&mut device, &picture, &view);
        for (x, y) in spots {
            let painted = image.row(2 * y as u32).unwrap()[2 * x as usize] != 0;
            prop_assert_eq!(device.pick(&picture, &view, (x, y), 0).is_some(), painted);
        }
    }
}
