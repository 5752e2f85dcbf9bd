use display_list::Transform;

use crate::*;

#[test]
fn a_segment_is_on_the_workstations_that_were_active() -> Outcome {
    let mut bench = Bench::new();
    let (id, idle) = (bench.id, bench.open_workstation(Workstation::image(9, 9))?);
    let segment = bench.segment_of(|it| it.fill_area(square(0.0, 0.0, 1.0)));
    bench.activate_workstation(idle)?.redraw_segments(idle)?;
    assert!(bench.segment(segment)?.workstations().eq([id]));
    assert_eq!(ink(bench.image(idle)?), None);
    bench.delete_segment_from(id, segment)?;
    assert_eq!((bench.segments().count(), bench.ink()), (0, None));
    Ok(())
}

#[test]
fn a_transformation_replaces_the_last_and_leaves_the_coordinates() -> Outcome {
    let mut bench = Bench::new();
    let segment = bench.segment_of(|it| it.fill_area(square(0.1, 0.1, 0.1)));
    bench.set_segment_transform(segment, Transform::scale(0.0, 0.0))?;
    bench.set_segment_transform(segment, Transform::translate(0.5, 0.2))?;
    assert_eq!(bench.ink(), Some((60..70, 30..40)));
    Ok(())
}

#[test]
fn priority_orders_drawing_and_attributes_outlast_a_regeneration() -> Outcome {
    let mut bench = Bench::new();
    let id = bench.id;
    let [red, blue] = [2, 4].map(|color| {
        bench.segment_of(|it| it.set_fill_color(color).fill_area(square(0.0, 0.0, 1.0)))
    });
    assert_eq!(bench.at(5, 5), BLUE);
    bench.set_segment_priority(red, 0.5)?.redraw_segments(id)?;
    assert_eq!(bench.at(5, 5), RED);
    bench.set_segment_visible(red, false)?.redraw_segments(id)?;
    assert_eq!(bench.at(5, 5), BLUE);
    bench.set_segment_highlighted(blue, true)?.redraw_segments(id)?;
    assert_ne!(bench.at(5, 5), BLUE);
    Ok(())
}

#[test]
fn a_segment_can_be_renamed_even_while_open_and_its_name_used_again() -> Outcome {
    let mut bench = Bench::new();
    let (old, new) = (SegmentId::new(5), SegmentId::new(6));
    bench.create_segment_as(old)?.fill_area(square(0.0, 0.0, 0.1))?.rename_segment(old, new)?;
    assert_eq!(bench.current_segment(), Some(new));
    bench.fill_area(square(0.2, 0.2, 0.1))?.close_segment()?;
    bench
        .create_segment_as(old)?
        .fill_area(square(0.8, 0.8, 0.1))?
        .delete_segment(new)?
        .close_segment()?;
    assert_eq!(bench.ink(), Some((80..90, 80..90)));
    Ok(())
}

/// In the WISS alone: a red square, clipped to 0.2..0.4 and then shifted right by 0.1.
fn stored() -> Result<(Bench, SegmentId), Error> {
    let mut bench = Bench::new();
    let (id, wiss) = (bench.id, activate(&mut bench, Workstation::wiss()));
    bench.deactivate_workstation(id)?.set_fill_color(2);
    bench.set_window(ONE, 0.2..0.4, 0.2..0.4)?.set_viewport(ONE, 0.2..0.4, 0.2..0.4)?;
    bench.select_transformation(ONE)?;
    let segment = bench.segment_of(|it| it.fill_area(square(0.15, 0.15, 0.2)));
    bench
        .set_segment_transform(segment, Transform::translate(0.1, 0.0))?
        .deactivate_workstation(wiss)?;
    bench.select_transformation(TransformationId::NDC)?.set_fill_color(4);
    Ok((bench, segment))
}

#[test]
fn associating_gives_the_segment_itself() -> Outcome {
    let (mut bench, segment) = stored()?;
    let id = bench.id;
    bench.associate_segment(id, segment)?.associate_segment(id, segment)?;
    assert_eq!((bench.ink(), bench.at(30, 30)), (Some((25..40, 20..35)), RED));
    bench.set_segment_transform(segment, Transform::IDENTITY)?.redraw_segments(id)?;
    assert_eq!(bench.ink(), Some((20..35, 20..35)));
    Ok(())
}

#[test]
fn copying_gives_loose_primitives_with_their_own_clips() -> Outcome {
    let (mut bench, segment) = stored()?;
    let id = bench.id;
    bench.copy_segment(id, segment)?.set_segment_visible(segment, false)?;
    assert_eq!((bench.ink(), bench.at(30, 30)), (Some((25..40, 20..35)), RED));
    bench.redraw_segments(id)?;
    assert_eq!(bench.ink(), None);
    Ok(())
}

#[test]
fn inserting_gives_new_primitives_under_the_current_clip() -> Outcome {
    let (mut bench, segment) = stored()?;
    let id = bench.id;
    bench
        .activate_workstation(id)?
        .set_viewport(TWO, 0.0..0.8, 0.0..1.0)?
        .select_transformation(TWO)?;
    let outer = bench.segment_of(|it| it.insert_segment(segment, Transform::scale(2.0, 2.0)));
    bench.delete_segment(segment)?.redraw_segments(id)?;
    assert_eq!((bench.ink(), bench.at(60, 50)), (Some((50..80, 30..70)), RED));
    bench.delete_segment(outer)?;
    assert_eq!(bench.ink(), None);
    Ok(())
}
