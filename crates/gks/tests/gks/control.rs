//! States, pages, deferral and regeneration.

use device::{Device, PixelFormat};
use server::Server;

use crate::*;

#[test]
fn the_operating_state_follows_the_calls() -> TestResult {
    use OperatingState::*;
    let mut gks = Gks::new();
    assert_eq!(gks.state(), Open);
    let id = gks.open_workstation(Workstation::wiss())?;
    assert_eq!(gks.state(), WorkstationOpen);
    assert_eq!(gks.activate_workstation(id)?.state(), WorkstationActive);
    assert_eq!(gks.create_segment_as(SegmentId::new(0))?.state(), SegmentOpen);
    assert_eq!(gks.close_segment()?.state(), WorkstationActive);
    assert_eq!(gks.deactivate_workstation(id)?.state(), WorkstationOpen);
    assert_eq!(gks.close_workstation(id)?.state(), Open);
    assert_ne!(gks.open_workstation(Workstation::wiss())?, id);
    Ok(())
}

#[test]
fn only_active_workstations_are_drawn_on() -> TestResult {
    let mut fixture = Fixture::new();
    let (id, other) = (fixture.id, activate(&mut fixture, Workstation::image(50, 50)));
    fixture
        .fill_area(square(0.0, 0.0, 0.2))?
        .deactivate_workstation(id)?
        .fill_area(square(0.4, 0.4, 0.2))?;
    assert_eq!(fixture.drawn_bounds(), Some((0..20, 0..20)));
    assert_eq!(drawn_bounds(fixture.image(other)?), Some((0..30, 0..30)));
    Ok(())
}

#[test]
fn instances_on_several_threads_share_nothing() {
    let device = Device::new();
    let threads = [2, 4].map(|color: u16| {
        let mut gks = Gks::with_device(&device);
        std::thread::spawn(move || {
            let id = activate(&mut gks, Workstation::image(9, 9));
            gks.set_interior_style(InteriorStyle::Solid).set_fill_color(color);
            gks.fill_area(square(0.0, 0.0, 1.0))?.pixel(id, (0.5, 0.5))
        })
    });
    assert_eq!(threads.map(|it| it.join().unwrap().unwrap()), [Some(2), Some(4)]);
}

/// Draws a segment at the lower left, and a square outside any segment above and to the right of
/// it.
fn segment_and_square(regeneration: Regeneration) -> Result<Fixture, Error> {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.set_deferral(id, Deferral::AtSomeTime, regeneration)?;
    fixture.segment_of(|it| it.fill_area(square(0.0, 0.0, 0.1)));
    fixture.fill_area(square(0.3, 0.3, 0.1))?;
    Ok(fixture)
}

#[test]
fn a_regeneration_loses_what_is_outside_segments() -> TestResult {
    let mut fixture = segment_and_square(Regeneration::Allowed)?;
    let id = fixture.id;
    fixture.set_workstation_window(id, 0.0..0.5, 0.0..0.5)?;
    assert_eq!(fixture.drawn_bounds(), Some((0..20, 0..20)));
    assert!(!fixture.display(id)?.needs_regeneration());
    Ok(())
}

#[test]
fn a_suppressed_regeneration_waits_for_perform() -> TestResult {
    let mut fixture = segment_and_square(Regeneration::Suppressed)?;
    let id = fixture.id;
    fixture.update_workstation(id, Update::Perform)?;
    fixture
        .set_workstation_window(id, 0.0..0.5, 0.0..0.5)?
        .update_workstation(id, Update::Postpone)?;
    assert_eq!(fixture.drawn_bounds(), Some((0..40, 0..40)));
    let display = fixture.display(id)?;
    assert!(display.needs_regeneration() && !display.is_empty());
    assert_eq!(display.transformation().window().max().x, 1.0);
    assert_eq!(display.requested_transformation().window().max().x, 0.5);

    fixture.update_workstation(id, Update::Perform)?;
    assert_eq!(fixture.drawn_bounds(), Some((0..20, 0..20)));
    assert_eq!(fixture.display(id)?.transformation().window().max().x, 0.5);
    Ok(())
}

#[test]
fn allowing_regeneration_performs_one_that_waits() -> TestResult {
    let mut fixture = segment_and_square(Regeneration::Suppressed)?;
    let id = fixture.id;
    fixture.set_workstation_window(id, 0.0..0.5, 0.0..0.5)?;
    fixture.set_deferral(id, Deferral::AsSoonAsPossible, Regeneration::Allowed)?;
    assert_eq!(fixture.drawn_bounds(), Some((0..20, 0..20)));
    Ok(())
}

#[test]
fn changes_that_are_immediate_or_unused_lose_nothing() -> TestResult {
    let mut fixture = segment_and_square(Regeneration::Allowed)?;
    let (id, segment) = (fixture.id, SegmentId::new(1));
    let facilities = fixture.display(id)?.facilities();
    assert!(
        !facilities.needs_regeneration(Change::Color)
            && !facilities.needs_regeneration(Change::Segment)
    );
    fixture.set_color(id, 1, RED)?.set_segment_priority(segment, 1.0)?.delete_segment(segment)?;
    fixture.set_bundle(id, index(1), FillBundle::new().with_color(4))?;
    assert_eq!((fixture.drawn_bounds(), fixture.count(RED)), (Some((30..40, 30..40)), 100));
    Ok(())
}

#[test]
fn a_regeneration_in_an_open_segment_keeps_all_of_it() -> TestResult {
    let mut fixture = segment_and_square(Regeneration::Allowed)?;
    let (id, open) = (fixture.id, fixture.create_segment()?);
    fixture
        .fill_area(square(0.5, 0.5, 0.1))?
        .redraw_segments(id)?
        .fill_area(square(0.7, 0.7, 0.1))?;
    assert_eq!(fixture.count(Color::BLACK), 300);
    fixture.set_segment_visible(open, false)?;
    assert_eq!(fixture.count(Color::BLACK), 100);
    Ok(())
}

#[test]
fn clearing_deletes_segments_and_applies_a_pending_transformation() -> TestResult {
    let mut fixture = segment_and_square(Regeneration::Suppressed)?;
    let id = fixture.id;
    let wiss = activate(&mut fixture, Workstation::wiss());
    let kept = fixture.segment_of(|it| it.fill_area(square(0.0, 0.0, 0.1)));
    fixture.set_workstation_window(id, 0.0..0.5, 0.0..0.5)?;
    fixture.clear().redraw_segments(id)?;
    assert_eq!(fixture.drawn_bounds(), None);
    assert!(
        fixture.segments().map(Segment::id).eq([kept])
            && fixture.segment(kept)?.workstations().eq([wiss])
    );
    assert_eq!(fixture.display(id)?.transformation().window().max().x, 0.5);
    Ok(())
}

fn names(folder: &tempfile::TempDir) -> Vec<String> {
    let entries = folder.path().read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_page_ends_at_a_clear_and_the_last_is_written_even_on_a_drop() -> TestResult {
    let folder = tempfile::tempdir().unwrap();
    let mut fixture = Fixture::on(Workstation::png(folder.path().join("p%02d.png"), 9, 9));
    let id = fixture.id;
    fixture.clear().polymarker([(0.5, 0.5)])?.update_workstation(id, Update::Perform)?;
    assert_eq!(names(&folder), [""; 0]);
    fixture.clear().clear_workstation(id, Clearing::Always)?;
    fixture.create_segment()?;
    fixture.polymarker([(0.5, 0.5)])?;
    drop(fixture);
    assert_eq!(names(&folder), ["p01.png", "p02.png", "p03.png"]);
    Ok(())
}

#[test]
fn closing_writes_a_blank_page_only_if_there_is_no_other() -> TestResult {
    let folder = tempfile::tempdir().unwrap();
    Fixture::on(Workstation::png(folder.path().join("blank.png"), 9, 9).pixels(PixelFormat::Mono))
        .gks
        .close()?;
    let mut fixture = Fixture::on(Workstation::png(folder.path().join("p%02d.png"), 9, 9));
    fixture.polymarker([(0.5, 0.5)])?;
    fixture.clear();
    fixture.gks.close()?;
    assert_eq!(names(&folder), ["blank.png", "p01.png"]);
    let bit_depth = std::fs::read(folder.path().join("blank.png")).unwrap()[24];
    assert_eq!(bit_depth, 1);
    Ok(())
}

#[test]
fn a_headless_window_never_keeps_a_program_waiting() -> TestResult {
    let server = Server::builder().headless();
    let mut fixture = Fixture::on(Workstation::window("none", 50, 50).on(&server));
    let id = fixture.id;
    assert!(fixture.polymarker([(0.5, 0.5)])?.display(id)?.is_closed());
    assert_eq!(fixture.request(StringInput::device(id, 1))?, None);
    assert_eq!(fixture.await_event(std::time::Duration::MAX)?, None);
    fixture.gks.close()
}

#[test]
fn closing_a_window_frees_its_clients_in_the_server() -> TestResult {
    // A window takes three clients, so opening the next one fails if any is left.
    let server = Server::builder().max_clients(3).headless();
    for _ in 0..5 {
        Fixture::on(Workstation::window("brief", 50, 50).on(&server)).gks.close()?;
    }
    Ok(())
}
