//! Each error that can arise, with the value that it must name. Those of the event queue are
//! tested with the input devices.

use std::time::Duration;

use display_list::{Cells, Ellipse, PathStep, Transform};
use server::Server;

use crate::*;

macro_rules! assert_errors {
    ($($call:expr => $number:literal $named:literal,)*) => {$(
        let error = $call.map(drop).expect_err(stringify!($call));
        assert_eq!(error.number(), $number, "{error}");
        assert!(error.message().contains($named), "{error}");
    )*};
}

const NONE: WorkstationId = WorkstationId::new(99);
const SEVEN: SegmentId = SegmentId::new(7);
const LINE: [(i32, i32); 2] = [(0, 0), (1, 1)];

#[test]
fn the_state_is_checked_first() -> TestResult {
    let mut gks = Gks::new();
    assert_errors! {
        gks.create_segment() => 3 "no workstation is open",
        gks.close_segment() => 4 "no workstation",
        gks.polyline([(0, 0)]) => 5 "polyline",
        gks.circle((0, 0), -1.0) => 5 "circle",
        gks.activate_workstation(NONE) => 6 "activate",
        gks.set_color(NONE, 1, RED) => 7 "99",
        gks.delete_segment(SEVEN) => 7 "no workstation",
        gks.await_event(Duration::ZERO) => 7 "event",
    }
    let id = activate(&mut gks, Workstation::image(9, 9));
    assert_errors! { gks.close_segment() => 4 "no segment is open", }
    gks.create_segment_as(SEVEN)?;
    assert_errors! {
        gks.create_segment() => 3 "segment 7 is open",
        gks.deactivate_workstation(id) => 3 "segment 7",
        gks.clear_workstation(id, Clearing::Always) => 6 "segment 7",
        gks.copy_segment(id, SEVEN) => 6 "copy",
    }
    Ok(())
}

#[test]
fn workstations() -> TestResult {
    let (folder, server) =
        (tempfile::tempdir().unwrap(), Server::builder().max_clients(4).headless());
    let (path, broken) = (folder.path().join("list.ron"), folder.path().join("broken.ron"));
    std::fs::write(&broken, "DisplayList(version: 1, size: (9, 9), commands: [Dsic])").unwrap();
    Fixture::on(Workstation::metafile_out(&path, 9, 9)).gks.close()?;
    let Fixture { mut gks, id } = Fixture::new();
    let [wiss, reader, writer, window] = [
        Workstation::wiss(),
        Workstation::metafile_in(&path),
        Workstation::metafile_out(&path, 9, 9),
        Workstation::window("", 9, 9).on(&server),
    ]
    .map(|it| gks.open_workstation(it).unwrap());
    assert_errors! {
        gks.open_workstation_as(id, Workstation::image(9, 9)) => 24 "workstation 1",
        gks.close_workstation(NONE) => 25 "99",
        gks.open_workstation(Workstation::image(0, 9)) => 26 "0x9",
        gks.open_workstation(Workstation::png(folder.path().join("no/such.png"), 9, 9)) => 26 "such.png",
        gks.open_workstation(Workstation::metafile_out(folder.path(), 9, 9)) => 26 "folder",
        gks.open_workstation(Workstation::metafile_in(&broken)) => 26 "Dsic",
        gks.open_workstation(Workstation::window("", 9, 9).on(&server)) => 26 "clients",
        gks.open_workstation(Workstation::wiss()) => 28 "workstation 2",
        gks.activate_workstation(id) => 29 "workstation 1",
        gks.close_workstation(id) => 29 "deactivate",
        gks.deactivate_workstation(wiss) => 30 "workstation 2",
        gks.write_item(writer, 101, "") => 30 "workstation 4",
        gks.write_item(id, 101, "") => 32 "workstation 1",
        gks.activate_workstation(reader) => 33 "workstation 3",
        gks.set_color(reader, 1, RED) => 33 "workstation 3",
        gks.read_item(id) => 34 "workstation 1",
        gks.update_workstation(wiss, Update::Perform) => 36 "WISS",
        gks.copy_segment(wiss, SEVEN) => 36 "WISS",
        Workstation::wiss().facilities() => 36 "WISS",
        gks.request(LocatorInput::device(id, 1)) => 38 "workstation 1",
        gks.pixel(writer, (0, 0)) => 39 "workstation 4",
        gks.pixel(window, (0, 0)) => 40 "window 5",
    }
    while gks.workstations().count() < Facilities::MAX_WORKSTATIONS {
        gks.open_workstation(Workstation::image(1, 1))?;
    }
    assert_errors! { gks.open_workstation(Workstation::image(1, 1)) => 42 "64", }
    Ok(())
}

#[test]
fn transformations() {
    let Fixture { mut gks, id } = Fixture::new();
    let far = TransformationId::new(64);
    assert_errors! {
        gks.select_transformation(far) => 50 "64",
        gks.set_input_priority(ONE, RelativePriority::Lower, far) => 50 "64",
        gks.set_window(TransformationId::NDC, 0.0..1.0, 0.0..1.0) => 50 "transformation 0",
        gks.set_window(ONE, 2.0..1.0, 0.0..1.0) => 51 "2.0..1.0",
        gks.set_window(ONE, 0.0..1.0, 0.0..f64::NAN) => 51 "NaN",
        gks.set_window(ONE, f64::MIN..f64::MAX, 0.0..1.0) => 51 "e308",
        gks.set_viewport(ONE, 0.5..0.5, 0.0..1.0) => 51 "0.5..0.5",
        gks.set_viewport(ONE, 0.0..1.5, 0.0..1.0) => 52 "1.5",
        gks.set_workstation_window(id, -0.5..1.0, 0.0..1.0) => 53 "-0.5",
        gks.set_workstation_viewport(id, 0.0..101.0, 0.0..1.0) => 54 "101",
    }
    assert_eq!((gks.to_ndc(), gks.viewport(ONE)), (Transform::IDENTITY, gks.window(ONE)));
}

#[test]
fn attributes_and_tables() -> TestResult {
    let Fixture { mut gks, id } = Fixture::new();
    let (before, facilities) = (gks.attributes(), gks.display(id)?.facilities());
    let [zero, one, nine] = [0, 1, 9].map(index);
    let (style, cell) = (StyleIndex::new, Cells::from_indices(1, [1]).unwrap());
    let fill = |interior, number| {
        FillBundle::new().with_interior(interior).with_style_index(style(number))
    };
    assert_errors! {
        gks.set_line_index(zero) => 60 "polyline index 0",
        gks.display(id)?.bundle::<LineBundle>(nine) => 61 "9",
        facilities.predefined_bundle::<LineBundle>(nine) => 62 "9",
        gks.set_line_type(LineType::new(0)) => 63 "line type 0",
        gks.set_bundle(id, one, LineBundle::new().with_line_type(LineType::new(9))) => 64 "9",
        gks.set_line_width(-2.0) => 65 "-2",
        gks.set_line_width(f64::NAN) => 65 "NaN",
        gks.set_bundle(id, zero, MarkerBundle::new()) => 66 "polymarker index 0",
        gks.display(id)?.bundle::<MarkerBundle>(nine) => 67 "9",
        facilities.predefined_bundle::<MarkerBundle>(nine) => 68 "9",
        gks.set_marker_type(MarkerType::new(0)) => 69 "marker type 0",
        gks.set_bundle(id, one, MarkerBundle::new().with_marker_type(MarkerType::new(9))) => 70 "9",
        gks.set_marker_size(-2.0) => 71 "-2",
        gks.set_text_index(zero) => 72 "text index 0",
        gks.display(id)?.bundle::<TextBundle>(nine) => 73 "9",
        facilities.predefined_bundle::<TextBundle>(nine) => 74 "9",
        gks.set_text_font(TextFont::new(0), TextPrecision::Stroke) => 75 "font 0",
        gks.set_font_name(TextFont::new(0), "sans") => 75 "font 0",
        gks.set_bundle(id, one, TextBundle::new().with_font(TextFont::new(9))) => 76 "9",
        gks.set_character_expansion(0.0) => 77 "expansion 0",
        gks.set_character_height(-2.0) => 78 "-2",
        gks.set_character_up((0, 0)) => 79 "(0, 0)",
        gks.set_fill_index(zero) => 80 "fill area index 0",
        gks.display(id)?.bundle::<FillBundle>(nine) => 81 "9",
        facilities.predefined_bundle::<FillBundle>(nine) => 82 "9",
        gks.set_style_index(style(0)) => 84 "index 0",
        gks.set_pattern(id, style(-1), cell) => 85 "-1",
        gks.set_bundle(id, one, fill(InteriorStyle::Pattern, -1)) => 85 "-1",
        gks.set_bundle(id, one, fill(InteriorStyle::Hatch, 9)) => 86 "9",
        gks.set_pattern_size((1, -2)) => 87 "-2",
        gks.display(id)?.pattern(style(9)) => 88 "9",
        facilities.predefined_pattern(style(9)) => 89 "9",
        gks.pixel_array(id, (0, 0), 0, 3) => 91 "0 by 3",
        gks.display(id)?.color(9) => 94 "9",
        facilities.predefined_color(9) => 95 "9",
        gks.set_character_spacing(f64::INFINITY) => 308 "inf",
    }
    assert_eq!(gks.attributes(), before);
    gks.set_line_width(0.0)?.set_marker_size(0.0).map(drop)
}

#[test]
fn primitives() -> TestResult {
    let Fixture { mut gks, id } = Fixture::new();
    let line = PathStep::LineTo((1, 1).into());
    assert_errors! {
        gks.polyline([(0, 0)]) => 100 "1, where the least is 2",
        gks.polymarker([(0, 0); 0]) => 100 "least is 1",
        gks.fill_area(LINE) => 100 "least is 3",
        gks.fill_area_set([LINE; 0]) => 100 "ring",
        gks.path([line]) => 100 "has 1",
        gks.text((0, 0), "ab\x07") => 101 "character 3",
        gks.disc((0, 0), -2.0) => 103 "-2",
        gks.filled_path([line, line]) => 103 "LineTo",
        gks.fill_area([(0.0, 0.0), (1.0, f64::NAN), (1.0, 1.0)]) => 308 "point 2",
        gks.arc(Ellipse::new((0, 0), (1, 1)), 0.0, f64::INFINITY) => 308 "inf",
    }
    assert!(gks.display(id)?.is_empty());
    assert_errors! { gks.fill_area([(0.0, 0.0), (1.0, 1e308), (1.0, 1.0)]) => 308 "1e308", }
    Ok(())
}

#[test]
fn segments() -> TestResult {
    let Fixture { mut gks, id } = Fixture::new();
    let (eight, huge) = (SegmentId::new(8), SegmentId::new(u32::MAX));
    gks.create_segment_as(SEVEN)?.close_segment()?;
    assert_errors! { gks.associate_segment(id, SEVEN) => 27 "segment 7", }
    let wiss = activate(&mut gks, Workstation::wiss());
    assert_errors! {
        gks.create_segment_as(huge) => 120 "4294967295",
        gks.create_segment_as(SEVEN) => 121 "segment 7",
        gks.rename_segment(SEVEN, SEVEN) => 121 "segment 7",
        gks.set_segment_visible(eight, true) => 122 "segment 8",
        gks.delete_segment_from(wiss, SEVEN) => 123 "segment 7",
        gks.copy_segment(id, SEVEN) => 124 "segment 7",
        gks.set_segment_priority(SEVEN, 1.5) => 126 "1.5",
        gks.set_segment_transform(SEVEN, Transform::scale(f64::NAN, 1.0)) => 308 "NaN",
    }
    gks.create_segment_as(eight)?;
    assert_errors! {
        gks.delete_segment(eight) => 125 "segment 8",
        gks.delete_segment_from(id, eight) => 125 "segment 8",
        gks.insert_segment(eight, Transform::IDENTITY) => 125 "segment 8",
    }
    Ok(())
}

#[test]
fn input_devices() -> TestResult {
    let server = Server::builder().headless();
    let Fixture { mut gks, id } = Fixture::on(Workstation::window("", 100, 100).on(&server));
    let (locator, stroke, valuator) =
        (LocatorInput::device(id, 1), StrokeInput::device(id, 1), ValuatorInput::device(id, 1));
    let (choice, pick, string) =
        (ChoiceInput::device(id, 3), PickInput::device(id, 1), StringInput::device(id, 1));
    assert_errors! {
        gks.request(StringInput::device(id, 2)) => 140 "string device 2",
        gks.flush_events(PickInput::device(id, 0)) => 140 "pick device 0",
        gks.sample(locator) => 142 "locator device 1",
        gks.initialize(locator, LocatorInput::new().with_area(Rect::new((5, 5), (5, 9)))) => 51 "5.0..5.0",
        gks.initialize(locator, LocatorInput::new().with_area(Rect::new((5, 5), (500, 9)))) => 145 "500",
        gks.initialize(valuator, ValuatorInput::new().with_low(3.0)) => 146 "3.0 to 1.0",
        gks.initialize(choice, ChoiceInput::new().with_labels(["a"; 4])) => 146 "4 labels",
        gks.initialize(stroke, StrokeInput::new().with_buffer_size(0)) => 146 "buffer",
        gks.initialize(string, StringInput::new().with_cursor(Some(4))) => 146 "4",
        gks.queue_overflow() => 148 "queue",
        gks.initialize(locator, LocatorInput::new().with_initial(Position::new(ONE, (2, 0)))) => 152 "(2.0, 0.0)",
        gks.initialize(valuator, ValuatorInput::new().with_initial(2.0)) => 152 "2.0",
        gks.initialize(choice, ChoiceInput::new().with_initial(Some(4))) => 152 "4",
        gks.initialize(pick, PickInput::new().with_initial(Some(Picked::new(SegmentId::new(u32::MAX), 0)))) => 152 "4294967295",
        gks.initialize(stroke, StrokeInput::new().with_buffer_size(1).with_initial(Track::new(ONE, LINE))) => 153 "2 points",
        gks.initialize(string, StringInput::new().with_buffer_size(1).with_initial("µµ")) => 154 "2 characters",
    }
    gks.set_mode(locator, Mode::Event, true)?;
    assert_errors! {
        gks.request(locator) => 141 "Event mode",
        gks.initialize(locator, LocatorInput::new()) => 141 "locator device 1",
    }
    assert_eq!(gks.device_state(locator)?.settings(), &LocatorInput::new());
    Ok(())
}

#[test]
fn metafiles_and_files() -> TestResult {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.ron");
    Fixture::on(Workstation::metafile_out(&path, 9, 9)).gks.close()?;
    let Fixture { mut gks, id } = Fixture::on(Workstation::metafile_out(&path, 9, 9));
    let (reader, png) =
        (Workstation::metafile_in(&path), Workstation::png(folder.path().join("p.png"), 9, 9));
    let (reader, png) = (gks.open_workstation(reader)?, gks.open_workstation(png)?);
    gks.interpret_metafile(reader)?.create_segment_as(SEVEN)?.close_segment()?;
    folder.close().unwrap();
    assert_errors! {
        gks.interpret_item(Item::new(81, "BeginSegment(7)")?) => 121 "segment 7",
        gks.interpret_item(Item::new(84, "DeleteSegment(7)")?) => 122 "segment 7",
        gks.write_item(id, 100, "") => 160 "100",
        Item::new(11, " ") => 161 "11",
        gks.read_item(reader) => 162 "workstation 2",
        Item::new(12, "Clear") => 164 "12",
        Item::new(11, "Polylnie([])") => 165 "Polylnie",
        gks.interpret_item(Item::new(72, "Note(72, \"1 2\")")?) => 165 "1 2",
        gks.interpret_item(Item::new(101, "mine")?) => 167 "101",
        gks.clear_workstation(png, Clearing::Always) => 303 "p.png",
        gks.close_workstation(png) => 303 "p.png",
        gks.close() => 303 "list.ron",
    }
    Ok(())
}

#[test]
fn a_window_that_the_server_refuses_says_so() -> TestResult {
    let server = Server::builder().max_retained(1 << 20).headless();
    let Fixture { mut gks, id } = Fixture::on(Workstation::window("", 9, 9).on(&server));
    gks.polyline((0..200_000).map(|x| (x, 0)))?;
    assert_errors! { gks.update_workstation(id, Update::Perform) => 304 "limit", }
    Ok(())
}
