//! Segments: their attributes, their names and the three WISS functions.

use display_list::Transform;

use crate::*;

#[test]
fn a_segment_is_on_the_workstations_that_were_active() -> TestResult {
    let mut fixture = Fixture::new();
    let (id, idle) = (fixture.id, fixture.open_workstation(Workstation::image(9, 9))?);
    let segment = fixture.segment_of(|it| it.fill_area(square(0.0, 0.0, 1.0)));
    fixture.activate_workstation(idle)?.redraw_segments(idle)?;
    assert!(fixture.segment(segment)?.workstations().eq([id]));
    assert_eq!(drawn_bounds(fixture.image(idle)?), None);
    fixture.delete_segment_from(id, segment)?;
    assert_eq!((fixture.segments().count(), fixture.drawn_bounds()), (0, None));
    Ok(())
}

#[test]
fn a_transformation_replaces_the_last_and_leaves_the_coordinates() -> TestResult {
    let mut fixture = Fixture::new();
    let segment = fixture.segment_of(|it| it.fill_area(square(0.1, 0.1, 0.1)));
    fixture.set_segment_transform(segment, Transform::scale(0.0, 0.0))?;
    fixture.set_segment_transform(segment, Transform::translate(0.5, 0.2))?;
    assert_eq!(fixture.drawn_bounds(), Some((60..70, 30..40)));
    Ok(())
}

#[test]
fn priority_orders_drawing_and_attributes_outlast_a_regeneration() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    let [red, blue] = [2, 4].map(|color| {
        fixture.segment_of(|it| it.set_fill_color(color).fill_area(square(0.0, 0.0, 1.0)))
    });
    assert_eq!(fixture.at(5, 5), BLUE);
    fixture.set_segment_priority(red, 0.5)?.redraw_segments(id)?;
    assert_eq!(fixture.at(5, 5), RED);
    fixture.set_segment_visible(red, false)?.redraw_segments(id)?;
    assert_eq!(fixture.at(5, 5), BLUE);
    fixture.set_segment_highlighted(blue, true)?.redraw_segments(id)?;
    let highlighted = fixture.at(5, 5);
    assert!(![BLUE, RED, Color::WHITE].contains(&highlighted), "{highlighted:?}");
    Ok(())
}

#[test]
fn a_segment_can_be_renamed_even_while_open_and_its_name_used_again() -> TestResult {
    let mut fixture = Fixture::new();
    let (old, new) = (SegmentId::new(5), SegmentId::new(6));
    fixture.create_segment_as(old)?.fill_area(square(0.0, 0.0, 0.1))?.rename_segment(old, new)?;
    assert_eq!(fixture.current_segment(), Some(new));
    fixture.fill_area(square(0.2, 0.2, 0.1))?.close_segment()?;
    fixture
        .create_segment_as(old)?
        .fill_area(square(0.8, 0.8, 0.1))?
        .delete_segment(new)?
        .close_segment()?;
    assert_eq!(fixture.drawn_bounds(), Some((80..90, 80..90)));
    Ok(())
}

/// In the WISS alone: a red square, clipped to 0.2..0.4 and then shifted right by 0.1.
fn segment_in_wiss() -> Result<(Fixture, SegmentId), Error> {
    let mut fixture = Fixture::new();
    let (id, wiss) = (fixture.id, activate(&mut fixture, Workstation::wiss()));
    fixture.deactivate_workstation(id)?.set_fill_color(2);
    fixture.set_window(ONE, 0.2..0.4, 0.2..0.4)?.set_viewport(ONE, 0.2..0.4, 0.2..0.4)?;
    fixture.select_transformation(ONE)?;
    let segment = fixture.segment_of(|it| it.fill_area(square(0.15, 0.15, 0.2)));
    fixture
        .set_segment_transform(segment, Transform::translate(0.1, 0.0))?
        .deactivate_workstation(wiss)?;
    fixture.select_transformation(TransformationId::NDC)?.set_fill_color(4);
    Ok((fixture, segment))
}

#[test]
fn associating_gives_the_segment_itself() -> TestResult {
    let (mut fixture, segment) = segment_in_wiss()?;
    let id = fixture.id;
    fixture.associate_segment(id, segment)?.associate_segment(id, segment)?;
    assert_eq!((fixture.drawn_bounds(), fixture.at(30, 30)), (Some((25..40, 20..35)), RED));
    fixture.set_segment_transform(segment, Transform::IDENTITY)?.redraw_segments(id)?;
    assert_eq!(fixture.drawn_bounds(), Some((20..35, 20..35)));
    Ok(())
}

#[test]
fn copying_gives_primitives_outside_segments_with_their_own_clips() -> TestResult {
    let (mut fixture, segment) = segment_in_wiss()?;
    let id = fixture.id;
    fixture.copy_segment(id, segment)?.set_segment_visible(segment, false)?;
    assert_eq!((fixture.drawn_bounds(), fixture.at(30, 30)), (Some((25..40, 20..35)), RED));
    fixture.redraw_segments(id)?;
    assert_eq!(fixture.drawn_bounds(), None);
    Ok(())
}

#[test]
fn inserting_gives_new_primitives_under_the_current_clip() -> TestResult {
    let (mut fixture, segment) = segment_in_wiss()?;
    let id = fixture.id;
    fixture
        .activate_workstation(id)?
        .set_viewport(TWO, 0.0..0.8, 0.0..1.0)?
        .select_transformation(TWO)?;
    let outer = fixture.segment_of(|it| it.insert_segment(segment, Transform::scale(2.0, 2.0)));
    fixture.delete_segment(segment)?.redraw_segments(id)?;
    assert_eq!((fixture.drawn_bounds(), fixture.at(60, 50)), (Some((50..80, 30..70)), RED));
    fixture.delete_segment(outer)?;
    assert_eq!(fixture.drawn_bounds(), None);
    Ok(())
}
