//! States, pages, deferral and regeneration.

use device::{Device, PixelFormat};
use server::Server;

use crate::*;

#[test]
fn the_operating_state_follows_the_calls() -> Outcome {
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
fn only_active_workstations_are_drawn_on() -> Outcome {
    let mut bench = Bench::new();
    let (id, other) = (bench.id, activate(&mut bench, Workstation::image(50, 50)));
    bench
        .fill_area(square(0.0, 0.0, 0.2))?
        .deactivate_workstation(id)?
        .fill_area(square(0.4, 0.4, 0.2))?;
    assert_eq!(bench.ink(), Some((0..20, 0..20)));
    assert_eq!(ink(bench.image(other)?), Some((0..30, 0..30)));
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

/// A segment at the lower left, and a loose square at the upper right.
fn both(regeneration: Regeneration) -> Result<Bench, Error> {
    let mut bench = Bench::new();
    let id = bench.id;
    bench.set_deferral(id, Deferral::AtSomeTime, regeneration)?;
    bench.segment_of(|it| it.fill_area(square(0.0, 0.0, 0.1)));
    bench.fill_area(square(0.3, 0.3, 0.1))?;
    Ok(bench)
}

#[test]
fn a_regeneration_loses_what_is_outside_segments() -> Outcome {
    let mut bench = both(Regeneration::Allowed)?;
    let id = bench.id;
    bench.set_workstation_window(id, 0.0..0.5, 0.0..0.5)?;
    assert_eq!(bench.ink(), Some((0..20, 0..20)));
    assert!(!bench.display(id)?.needs_regeneration());
    Ok(())
}

#[test]
fn a_suppressed_regeneration_waits_for_perform() -> Outcome {
    let mut bench = both(Regeneration::Suppressed)?;
    let id = bench.id;
    bench.update_workstation(id, Update::Perform)?;
    bench
        .set_workstation_window(id, 0.0..0.5, 0.0..0.5)?
        .update_workstation(id, Update::Postpone)?;
    assert_eq!(bench.ink(), Some((0..40, 0..40)));
    let display = bench.display(id)?;
    assert!(display.needs_regeneration() && !display.is_empty());
    assert_eq!(display.transformation().window().max().x, 1.0);
    assert_eq!(display.requested_transformation().window().max().x, 0.5);

    bench.update_workstation(id, Update::Perform)?;
    assert_eq!(bench.ink(), Some((0..20, 0..20)));
    assert_eq!(bench.display(id)?.transformation().window().max().x, 0.5);
    Ok(())
}

#[test]
fn allowing_regeneration_performs_one_that_waits() -> Outcome {
    let mut bench = both(Regeneration::Suppressed)?;
    let id = bench.id;
    bench.set_workstation_window(id, 0.0..0.5, 0.0..0.5)?;
    bench.set_deferral(id, Deferral::AsSoonAsPossible, Regeneration::Allowed)?;
    assert_eq!(bench.ink(), Some((0..20, 0..20)));
    Ok(())
}

#[test]
fn changes_that_are_immediate_or_unused_lose_nothing() -> Outcome {
    let mut bench = both(Regeneration::Allowed)?;
    let (id, segment) = (bench.id, SegmentId::new(1));
    let facilities = bench.display(id)?.facilities();
    assert!(
        !facilities.needs_regeneration(Change::Color)
            && !facilities.needs_regeneration(Change::Segment)
    );
    bench.set_color(id, 1, RED)?.set_segment_priority(segment, 1.0)?.delete_segment(segment)?;
    bench.set_bundle(id, index(1), FillBundle::new().with_color(4))?;
    assert_eq!((bench.ink(), bench.count(RED)), (Some((30..40, 30..40)), 100));
    Ok(())
}

#[test]
fn a_regeneration_in_an_open_segment_keeps_all_of_it() -> Outcome {
    let mut bench = both(Regeneration::Allowed)?;
    let (id, open) = (bench.id, bench.create_segment()?);
    bench
        .fill_area(square(0.5, 0.5, 0.1))?
        .redraw_segments(id)?
        .fill_area(square(0.7, 0.7, 0.1))?;
    assert_eq!(bench.count(Color::BLACK), 300);
    bench.set_segment_visible(open, false)?;
    assert_eq!(bench.count(Color::BLACK), 100);
    Ok(())
}

#[test]
fn clearing_deletes_segments_and_applies_a_pending_transformation() -> Outcome {
    let mut bench = both(Regeneration::Suppressed)?;
    let id = bench.id;
    let wiss = activate(&mut bench, Workstation::wiss());
    let kept = bench.segment_of(|it| it.fill_area(square(0.0, 0.0, 0.1)));
    bench.set_workstation_window(id, 0.0..0.5, 0.0..0.5)?;
    bench.wipe().redraw_segments(id)?;
    assert_eq!(bench.ink(), None);
    assert!(
        bench.segments().map(Segment::id).eq([kept])
            && bench.segment(kept)?.workstations().eq([wiss])
    );
    assert_eq!(bench.display(id)?.transformation().window().max().x, 0.5);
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
fn a_page_ends_at_a_clear_and_the_last_is_written_even_on_a_drop() -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let mut bench = Bench::on(Workstation::png(folder.path().join("p%02d.png"), 9, 9));
    let id = bench.id;
    bench.wipe().polymarker([(0.5, 0.5)])?.update_workstation(id, Update::Perform)?;
    assert_eq!(names(&folder), [""; 0]);
    bench.wipe().clear_workstation(id, Clearing::Always)?;
    bench.create_segment()?;
    bench.polymarker([(0.5, 0.5)])?;
    drop(bench);
    assert_eq!(names(&folder), ["p01.png", "p02.png", "p03.png"]);
    Ok(())
}

#[test]
fn closing_writes_a_blank_page_only_if_there_is_no_other() -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    Bench::on(Workstation::png(folder.path().join("blank.png"), 9, 9).pixels(PixelFormat::Mono))
        .gks
        .close()?;
    let mut bench = Bench::on(Workstation::png(folder.path().join("p%02d.png"), 9, 9));
    bench.polymarker([(0.5, 0.5)])?;
    bench.wipe();
    bench.gks.close()?;
    assert_eq!(names(&folder), ["blank.png", "p01.png"]);
    let bit_depth = std::fs::read(folder.path().join("blank.png")).unwrap()[24];
    assert_eq!(bit_depth, 1);
    Ok(())
}

#[test]
fn a_headless_window_never_keeps_a_program_waiting() -> Outcome {
    let server = Server::builder().headless();
    let mut bench = Bench::on(Workstation::window("none", 50, 50).on(&server));
    let id = bench.id;
    assert!(bench.polymarker([(0.5, 0.5)])?.display(id)?.is_closed());
    assert_eq!(bench.request(StringInput::device(id, 1))?, None);
    assert_eq!(bench.await_event(std::time::Duration::MAX)?, None);
    bench.gks.close()
}

#[test]
fn closed_windows_leave_nothing_in_the_server() -> Outcome {
    let server = Server::builder().max_clients(3).headless();
    for _ in 0..5 {
        Bench::on(Workstation::window("brief", 50, 50).on(&server)).gks.close()?;
    }
    Ok(())
}
