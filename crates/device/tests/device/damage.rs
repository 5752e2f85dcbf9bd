//! A repaint equals a full redraw, and touches little else.

use device::{Device, Framebuffer, PixelFormat, PngOptions, TaskKind};
use display_list::{Bounds, Changes, Color, Command, CommandError, Transform, View};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::pictures::{color, command, picture_of, quality, record, seeded};
use crate::{picture_from, render};

pub(crate) fn edit() -> impl Strategy<Value = Vec<Command>> {
    let segment = || 0..4u32;
    let contents = (segment(), vec(command(), 0..8));
    let moved = (segment(), -40.0..40.0, -40.0..40.0, -20.0..20.0);
    let change = prop_oneof![
        4 => moved.prop_map(|(id, x, y, turn)| Command::SegmentTransform(id, Transform::rotate(turn).then(&Transform::translate(x, y)))),
        2 => (segment(), -1..2i32).prop_map(|(id, priority)| Command::SegmentPriority(id, priority.into())),
        2 => (segment(), any::<bool>()).prop_map(|(id, on)| Command::SegmentVisible(id, on)),
        2 => (segment(), any::<bool>()).prop_map(|(id, on)| Command::SegmentHighlighted(id, on)),
        1 => (segment(), segment()).prop_map(|(old, new)| Command::RenameSegment(old, new)),
        1 => segment().prop_map(Command::DeleteSegment),
        3 => (0..8u16, color()).prop_map(|(index, color)| Command::Palette(index, color)),
        1 => prop_oneof![color().prop_map(Command::Background), Just(Command::Clear)],
    ];
    prop_oneof![
        3 => contents.prop_map(|(id, inside)| [vec![Command::BeginSegment(id)], inside, vec![Command::EndSegment]].concat()),
        1 => vec(command(), 1..3),
        5 => vec(change, 1..3),
    ]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_repaint_equals_a_full_redraw(edits in vec(edit(), 1..25), scale in prop_oneof![Just(1.0), Just(3.3)], quality in quality()) {
        let (mut picture, mut device, mut image) = (picture_of(Color::WHITE, &[]), Device::new(), Framebuffer::new());
        let view = View::new(picture.size()).with_quality(quality).scaled(scale).unwrap().cropped(Bounds::new(3..150 * scale as i32, 2..110 * scale as i32)).unwrap();
        for commands in edits {
            // An edit that names a missing segment is refused, and must then change nothing.
            let _: Result<(), CommandError> = picture.edit(|it| record(it, &commands));
            let before = image.clone();
            let damage = device.repaint(&picture, &view, &mut image).unwrap().to_vec();
            prop_assert!(image == render(&mut Device::new(), &picture, &view));
            for (y, (old, new)) in (2..).zip(before.rows().zip(image.rows())) {
                let mut changed = (3..).zip(old.iter().zip(new)).filter(|(_, (old, new))| old != new);
                prop_assert!(changed.all(|(x, _)| damage.iter().any(|bounds| bounds.contains(x, y))));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Each picture is an edit of any earlier one, and they are shown in any order.
    #[test]
    fn a_framebuffer_can_go_from_any_picture_to_any_other(
        edits in vec((edit(), any::<prop::sample::Index>()), 1..20),
        order in vec(any::<prop::sample::Index>(), 12),
        format in prop::sample::select(vec![PixelFormat::Rgb, PixelFormat::Indexed]),
    ) {
        let mut pictures = vec![picture_of(Color::WHITE, &[])];
        for (commands, parent) in edits {
            let mut picture = parent.get(&pictures[pictures.len().saturating_sub(3)..]).clone();
            let _: Result<(), CommandError> = picture.edit(|it| record(it, &commands));
            pictures.push(picture);
        }
        let (view, mut device, mut image) = (View::new(pictures[0].size()), Device::new(), Framebuffer::new());
        for picture in order.iter().map(|index| index.get(&pictures)) {
            let (mut direct, mut repainted) = (Vec::new(), Vec::new());
            device.write_png(picture, &view, PngOptions::new().pixels(format), &mut direct).unwrap();
            device.write_png(picture, &view, PngOptions::new().pixels(format).framebuffer(&mut image), &mut repainted).unwrap();
            prop_assert!(direct == repainted);
        }
    }
}

#[test]
fn a_frame_sets_up_only_the_batches_that_it_changes_or_uncovers() {
    let mut picture = picture_from((6000, 9), "");
    let (view, mut device, mut image) =
        (View::new(picture.size()), Device::new(), Framebuffer::new());
    for x in 0..3000 {
        let before = picture.clone();
        picture
            .edit(|it| it.begin_segment(x)?.rect((2 * x, 0), (2 * x + 1, 9))?.end_segment())
            .unwrap();
        let changes = Changes::between(&before, &picture).unwrap();
        assert_eq!(
            [changes.removed, changes.inserted, changes.appended].map(|it| it.len()),
            [0, 0, 1]
        );
        device.repaint(&picture, &view, &mut image).unwrap();
    }
    // Setting up all the batches would take several tasks.
    for id in [7, 1500] {
        picture.edit(|it| it.segment_transform(id, Transform::translate(2.0, 0.0))).unwrap();
        device.repaint(&picture, &view, &mut image).unwrap();
        let setups = device.statistics().tasks().iter().filter(|it| it.kind() == TaskKind::Bin);
        assert_eq!(setups.count(), 2);
    }
    assert!(image == render(&mut device, &picture, &view));
    assert!(device.statistics().tasks().iter().filter(|it| it.kind() == TaskKind::Bin).count() > 1);
}

#[test]
fn only_what_a_change_damages_is_drawn() {
    let mut picture = picture_from(
        (2000, 1000),
        "Disc(center: (1000, 500), radius: 900), ColorIndex(2), Rect(min: (50, 60), max: (70, 80)),
         ColorIndex(3), BeginSegment(1), Rect(min: (0, 0), max: (10, 10)), EndSegment",
    );
    let (view, mut device, mut image) =
        (View::new(picture.size()), Device::new(), Framebuffer::new());
    let mut repaint = |picture: &_| device.repaint(picture, &view, &mut image).unwrap().to_vec();
    assert_eq!(repaint(&picture), [view.region()]);
    assert_eq!(repaint(&picture), []);

    picture.edit(|it| it.segment_transform(1, Transform::translate(1500.0, 900.0))).unwrap();
    assert_eq!(repaint(&picture), [Bounds::new(0..10, 0..10), Bounds::new(1500..1510, 900..910)]);
    picture.edit(|it| it.palette(3, Color::WHITE).segment_detectable(1, false)).unwrap();
    assert_eq!(repaint(&picture), [Bounds::new(1500..1510, 900..910)]);
    picture.edit(|it| it.palette(9, Color::WHITE).rename_segment(1, 2)).unwrap();
    assert_eq!(repaint(&picture), []);
}

#[test]
fn a_changed_palette_entry_recolors_what_was_drawn_with_it() {
    let picture = picture_from(
        (3, 1),
        "ColorIndex(9), Rect(min: (0, 0), max: (1, 1)), CellArray(from: (1, 0), to: (3, 1), cells: Indices([[9, 2]])),
         Palette(9, \"teal\")",
    );
    let image = render(&mut Device::new(), &picture, &View::new(picture.size()));
    assert_eq!(image.row(0).unwrap(), [0xff00_8080, 0xff00_8080, 0xffff_0000]);
}

#[test]
fn highlighting_changes_every_color() {
    for color in ["black", "white", "#ff7000", "#0070ff", "red"] {
        let draw = |on: bool| {
            let commands = format!(
                "BeginSegment(1), Color({color:?}), Rect(min: (0, 0), max: (1, 1)), EndSegment, SegmentHighlighted(1, {on})"
            );
            let picture = picture_from((1, 1), &commands);
            render(&mut Device::new(), &picture, &View::new(picture.size()))
                .color(0, 0)
                .unwrap()
                .to_rgba()
        };
        assert!(
            draw(false).iter().zip(draw(true)).any(|(plain, tinted)| plain.abs_diff(tinted) > 50),
            "{color}"
        );
    }
}
