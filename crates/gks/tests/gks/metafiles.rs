//! Writing, reading and interpreting metafiles, and property tests over random sequences of calls.

use std::path::Path;

use device::{Device, PngOptions};
use display_list::{Cells, DisplayList, Encoding, Recorder, Transform, View};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::*;

type Step = (u8, [f64; 4]);

/// Makes the call that a step selects. Many calls are refused, and a refusal must change nothing.
fn perform(gks: &mut Gks, all: &[WorkstationId], (what, [a, b, c, d]): Step) {
    let (number, segment) = ((a * 5.0) as u32 + 1, SegmentId::new((b * 3.0) as u32));
    let mut on_all = |call: &dyn Fn(&mut Gks, WorkstationId) -> Result<&mut Gks, Error>| {
        all.iter().for_each(|&id| _ = call(gks, id));
    };
    match what {
        0 => {
            return on_all(&|gks, id| {
                gks.clear_workstation(
                    id,
                    if a < 0.3 { Clearing::Always } else { Clearing::Conditionally },
                )
            });
        }
        1 => {
            return on_all(&|gks, id| {
                gks.set_color(
                    id,
                    (a * 9.0) as u16,
                    Color::rgb((b * 255.0) as u8, 99, (c * 255.0) as u8),
                )
            });
        }
        2 => {
            return on_all(&|gks, id| {
                gks.set_bundle(id, index(number), LineBundle::new().with_width(9.0 * b))
            });
        }
        3 => {
            return on_all(&|gks, id| {
                gks.set_workstation_window(id, 0.3 * a..1.0, 0.0..1.0 - 0.3 * b)
            });
        }
        4 => return on_all(&|gks, id| gks.update_workstation(id, Update::Perform)),
        _ => {}
    }
    let styles =
        [InteriorStyle::Hollow, InteriorStyle::Solid, InteriorStyle::Hatch, InteriorStyle::Pattern];
    _ = match what {
        5 | 6 => gks.create_segment_as(segment),
        7 | 8 => gks.close_segment(),
        9 => gks.delete_segment(segment),
        10 => gks.set_segment_transform(
            segment,
            Movement::new().with_rotation(30.0 * a).with_shift((c / 4.0, d / 4.0)).evaluate(),
        ),
        11 => gks.set_segment_visible(segment, a < 0.7),
        12 => gks.set_segment_priority(segment, a),
        13 => gks.rename_segment(segment, SegmentId::new(number)),
        14 => gks
            .set_viewport(ONE, a / 2.0..0.5 + b / 2.0, c / 2.0..0.5 + d / 2.0)
            .and_then(|it| it.select_transformation(ONE)),
        15 => gks
            .set_antialias(b < 0.5)
            .set_line_color((c * 9.0) as u16)
            .set_line_type(LineType::new(number as i32)),
        16 => gks
            .set_aspect_source(
                Aspect::ALL,
                if b < 0.5 { AspectSource::Bundled } else { AspectSource::Individual },
            )
            .set_line_index(index(number)),
        17 => gks
            .set_interior_style(styles[(a * 4.0) as usize])
            .set_fill_color(RED.with_alpha(99))
            .set_pattern_size((0.1 + b, 0.3)),
        18 => gks.set_character_height(0.05 + c / 4.0).and_then(|it| it.text((a, b), "µ\"x")),
        19 => gks.polymarker([(a, b), (c, d)]),
        20 => gks.cell_array((a, b), (c, d), Cells::from_indices(2, [1, 8, 2, 0]).unwrap()),
        21 => gks.disc((a, b), c / 3.0),
        22 | 23 => gks.fill_area([(a, b), (c, d), (d, a)]),
        _ => gks.polyline([(a, b), (c, d), (d, a)]),
    };
}

fn png_of(picture: &display_list::Picture) -> Vec<u8> {
    let mut png = Vec::new();
    Device::new()
        .write_png(picture, &View::new(picture.size()), PngOptions::new(), &mut png)
        .unwrap();
    png
}

fn pages(folder: &Path, stem: &str) -> Vec<Vec<u8>> {
    (1..)
        .map_while(|number| std::fs::read(folder.join(format!("{stem}{number:03}.png"))).ok())
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(7942), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_metafile_renders_and_interprets_to_the_same_pages_as_a_png(
        steps in prop::collection::vec((0u8..27, prop::array::uniform4(0.0..1.0)), 0..60),
        name in prop::sample::select(&["list.ron", "list.sbl"][..]),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let (folder, mut gks) = (folder.path(), Gks::new());
        let both = [Workstation::png(folder.join("a%03d.png"), 90, 70), Workstation::metafile_out(folder.join(name), 90, 70)];
        let both = both.map(|it| activate(&mut gks, it));
        steps.into_iter().for_each(|step| perform(&mut gks, &both, step));
        gks.close().unwrap();
        let (list, drawn) = (DisplayList::load(folder.join(name)).unwrap(), pages(folder, "a"));
        prop_assert!(!drawn.is_empty());
        prop_assert!(list.frames().map(|it| png_of(&it)).eq(drawn.iter().cloned()));

        let mut fixture = Fixture::on(Workstation::image(90, 70));
        let (id, reader) = (fixture.id, fixture.open_workstation(Workstation::metafile_in(folder.join(name))).unwrap());
        let mut replayed = Vec::new();
        while let Ok(item) = fixture.read_item(reader) {
            let ends_page = item.kind() == 3;
            fixture.interpret_item(Item::new(item.kind(), &item.data()).unwrap()).unwrap();
            replayed.extend(ends_page.then(|| png_of(fixture.picture(id).unwrap())));
        }
        prop_assert!(replayed == drawn);
    }

    #[test]
    fn primitives_look_the_same_inside_a_segment_as_outside(
        steps in prop::collection::vec((14u8..40, prop::array::uniform4(0.0..1.0)), 0..30),
    ) {
        let (mut unsegmented, mut segmented) = (Fixture::new(), Fixture::new());
        segmented.create_segment().unwrap();
        for fixture in [&mut unsegmented, &mut segmented] {
            steps.iter().for_each(|&step| perform(fixture, &[], step));
        }
        prop_assert!(unsegmented.snapshot() == segmented.snapshot());
    }

    #[test]
    fn an_incrementally_changed_picture_equals_its_regeneration(
        steps in prop::collection::vec((0u8..27, prop::array::uniform4(0.0..1.0)), 0..60),
    ) {
        let mut fixture = Fixture::new();
        let id = fixture.id;
        for step in steps {
            // Only segments outlast a regeneration.
            if step.0 < 18 || fixture.current_segment().is_some() {
                perform(&mut fixture, &[id], step);
                fixture.snapshot();
            }
        }
        let before = fixture.snapshot();
        fixture.redraw_segments(id).unwrap();
        prop_assert!(fixture.snapshot() == before);
    }
}

#[test]
fn items_are_read_one_by_one_with_the_users_among_them() -> TestResult {
    let folder = tempfile::tempdir().unwrap();
    let (path, data) = (folder.path().join("list.ron"), "run \"17\"),\nClear, µ");
    let mut fixture = Fixture::on(Workstation::metafile_out(&path, 100, 100));
    let id = fixture.id;
    fixture.message(id, "hello")?.polyline([(0, 0), (1, 1)])?;
    fixture.clear().write_item(id, 200, data)?;
    fixture.gks.close()?;

    let mut gks = Gks::new();
    let reader = gks.open_workstation(Workstation::metafile_in(&path))?;
    let mut items = Vec::new();
    while !gks.peek_item(reader)?.is_end() {
        items.push(gks.read_item(reader)?);
    }
    let kinds: Vec<u32> =
        items.iter().map(Item::kind).filter(|kind| ![6, 56, 61, 70, 72].contains(kind)).collect();
    assert_eq!(kinds, [5, 11, 3, 200]);
    assert_eq!(items.last().unwrap().data(), data);
    assert_eq!(DisplayList::load(&path).unwrap().frame_count(), 1);
    Ok(())
}

#[test]
fn a_metafile_is_replayed_in_ndc_at_any_size_and_into_a_segment() -> TestResult {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.ron");
    let mut writer = Fixture::on(Workstation::metafile_out(&path, 800, 500));
    writer.set_fill_color(2).fill_area(square(0.1, 0.2, 0.3))?;
    writer.gks.close()?;

    let mut fixture = Fixture::new();
    let (reader, attributes_before) =
        (fixture.open_workstation(Workstation::metafile_in(&path))?, fixture.attributes());
    let segment = fixture.segment_of(|it| it.interpret_metafile(reader));
    assert_eq!(
        (fixture.drawn_bounds(), fixture.count(RED), fixture.attributes()),
        (Some((10..40, 20..50)), 900, attributes_before)
    );
    fixture.set_segment_transform(segment, Transform::translate(0.5, 0.0))?;
    assert_eq!(fixture.drawn_bounds(), Some((60..90, 20..50)));
    Ok(())
}

#[test]
fn any_display_list_can_be_interpreted() -> Result<(), Box<dyn std::error::Error>> {
    let mut recorder = Recorder::new(120, 80)?;
    recorder
        .background(BLUE)
        .color(RED)
        .polyline([(5, 8), (110, 70)])?
        .line_width(5.0)?
        .dash(&[7.0, 3.0])?;
    recorder.begin_segment(3)?.clip((0, 0), (50, 50))?.circle((30, 30), 25.0)?.end_segment()?;
    recorder
        .segment_transform(3, Transform::translate(9.0, 2.0))?
        .no_clip()
        .text((60, 30), "abc")?;
    let (list, folder) = (recorder.finish(), tempfile::tempdir()?);
    list.save(folder.path().join("list"), Encoding::Binary)?;

    let mut fixture = Fixture::on(Workstation::image(120, 80).whole_display());
    let (id, reader) = (
        fixture.id,
        fixture.open_workstation(Workstation::metafile_in(folder.path().join("list")))?,
    );
    assert!(png_of(fixture.interpret_metafile(reader)?.picture(id)?) == png_of(&list.picture()));
    assert!(fixture.segment(SegmentId::new(3))?.is_detectable());
    Ok(())
}
