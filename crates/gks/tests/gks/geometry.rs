//! Transformations, clipping, fills, cell arrays and pixels.

use display_list::{Cells, Ellipse, PathStep, Transform};

use crate::*;

#[test]
fn a_window_maps_to_its_viewport_with_y_up() -> TestResult {
    let mut fixture = Fixture::new();
    fixture.set_window(ONE, -10.0..10.0, 100.0..200.0)?.set_viewport(ONE, 0.2..0.6, 0.1..0.9)?;
    fixture.select_transformation(ONE)?.fill_area(Rect::new((0, 100), (10, 125)).corners())?;
    assert_eq!(fixture.drawn_bounds(), Some((40..60, 10..30)));
    Ok(())
}

#[test]
fn segments_hold_ndc() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.select_transformation(ONE)?;
    fixture.segment_of(|it| it.fill_area(square(0.0, 0.0, 0.5)));
    fixture
        .set_window(ONE, 0.0..5.0, 0.0..5.0)?
        .set_viewport(ONE, 0.7..0.8, 0.7..0.8)?
        .redraw_segments(id)?;
    assert_eq!(fixture.drawn_bounds(), Some((0..50, 0..50)));
    Ok(())
}

#[test]
fn widths_markers_and_hatches_are_not_transformed() -> TestResult {
    let draw = |fixture: &mut Fixture, unit: f64| {
        fixture.clear().set_line_width(4.0)?.set_interior_style(InteriorStyle::Hatch);
        let segment = fixture.segment_of(|it| {
            it.polyline([(0.1 * unit, 0.9 * unit), (0.4 * unit, 0.9 * unit)])?;
            it.polymarker([(0.705 * unit, 0.705 * unit)])?.fill_area(square(0.0, 0.0, 0.5 * unit))
        });
        fixture.set_segment_transform(segment, Transform::scale(1.0 / unit, 1.0 / unit))?;
        Ok::<_, Error>(fixture.nonblank_snapshot())
    };
    let mut fixture = Fixture::new();
    assert!(draw(&mut fixture, 1.0)? == draw(&mut fixture, 0.25)?);
    Ok(())
}

#[test]
fn a_marker_shows_only_if_its_center_is_inside_the_clip() -> TestResult {
    let mut fixture = Fixture::new();
    fixture
        .set_viewport(ONE, 0.0..0.5, 0.0..0.5)?
        .select_transformation(ONE)?
        .set_marker_size(6.0)?;
    let segment = fixture.segment_of(|it| it.polymarker([(1.02, 0.5)]));
    assert_eq!(fixture.drawn_bounds(), None);
    fixture.set_segment_transform(segment, Transform::translate(-0.01, 0.0))?;
    assert!(fixture.drawn_bounds().is_some());
    fixture.set_segment_transform(segment, Transform::IDENTITY)?;
    assert_eq!(fixture.drawn_bounds(), None);
    Ok(())
}

#[test]
fn fills_are_even_odd() -> TestResult {
    let mut fixture = Fixture::new();
    fixture.fill_area([square(0.1, 0.1, 0.8), square(0.1, 0.1, 0.8)].concat())?;
    assert_eq!(fixture.drawn_bounds(), None);
    fixture.fill_area_set([square(0.1, 0.1, 0.8), square(0.4, 0.4, 0.2)])?;
    assert_eq!((fixture.count(Color::BLACK), fixture.at(50, 50)), (6000, Color::WHITE));
    Ok(())
}

#[test]
fn hollow_draws_only_the_boundary_and_other_styles_none() -> TestResult {
    let mut fixture = Fixture::new();
    fixture.set_line_width(7.0)?.set_line_type(LineType::Dotted)?.set_line_color(2);
    fixture.set_interior_style(InteriorStyle::Hollow).fill_area(square(0.105, 0.105, 0.5))?;
    assert_eq!(fixture.count(Color::BLACK), 200);
    fixture.clear().fill_area_set([square(0.105, 0.105, 0.5), square(0.205, 0.205, 0.1)])?;
    assert_eq!(fixture.count(Color::BLACK), 240);
    fixture.clear().set_interior_style(InteriorStyle::Hatch).fill_area(square(0.1, 0.1, 0.5))?;
    assert_eq!(fixture.count(Color::BLACK), 10 * 50);
    Ok(())
}

#[test]
fn a_hollow_generalized_primitive_is_its_outline() -> TestResult {
    let oval = Ellipse::new((0.5, 0.5), (0.4, 0.2)).with_rotation(20.0);
    let steps = [
        PathStep::MoveTo((0.1, 0.1).into()),
        PathStep::QuadTo((0.9, 0.1).into(), (0.9, 0.9).into()),
    ];
    let mut fixture = Fixture::new();
    fixture.circle((0.5, 0.5), 0.3)?.ellipse(oval)?.sector(oval, 10.0, 100.0)?;
    fixture.path([steps[0], steps[1], PathStep::Close])?;
    let outlines = fixture.nonblank_snapshot();
    fixture
        .clear()
        .set_interior_style(InteriorStyle::Hollow)
        .disc((0.5, 0.5), 0.3)?
        .filled_ellipse(oval)?;
    fixture.filled_sector(oval, 10.0, 100.0)?.filled_path(steps)?;
    assert!(fixture.snapshot() == outlines);
    Ok(())
}

#[test]
fn angles_run_anticlockwise_and_circles_are_stretched_with_the_world() -> TestResult {
    let mut fixture = Fixture::new();
    fixture.set_window(ONE, -1.0..1.0, -2.0..2.0)?.select_transformation(ONE)?;
    fixture.filled_sector(Ellipse::new((0, 0), (0.8, 0.8)), 0.0, 90.0)?;
    assert_eq!(fixture.drawn_bounds(), Some((50..90, 50..70)));
    Ok(())
}

#[test]
fn a_line_along_the_side_of_the_viewport_or_the_display_shows() -> TestResult {
    let mut fixture = Fixture::new();
    fixture.set_interior_style(InteriorStyle::Hollow).fill_area(square(0.0, 0.0, 1.0))?;
    assert_eq!(fixture.count(Color::BLACK), 4 * 99);
    fixture.clear().set_viewport(ONE, 0.2..0.7, 0.2..0.7)?.select_transformation(ONE)?;
    fixture.fill_area(square(0.0, 0.0, 1.0))?;
    assert_eq!(fixture.count(Color::BLACK), 4 * 50);
    Ok(())
}

#[test]
fn a_primitive_keeps_its_clip_which_a_segment_transformation_does_not_move() -> TestResult {
    let mut fixture = Fixture::new();
    fixture.set_viewport(ONE, 0.2..0.6, 0.2..0.6)?.select_transformation(ONE)?;
    let segment = fixture.segment_of(|it| it.fill_area(square(-1.0, -1.0, 1.5)));
    assert_eq!(fixture.drawn_bounds(), Some((20..40, 20..40)));
    fixture.set_clipping(false).set_segment_transform(segment, Transform::translate(0.1, 0.5))?;
    assert_eq!(fixture.drawn_bounds(), Some((20..50, 30..60)));
    Ok(())
}

#[test]
fn without_clipping_the_workstation_window_still_clips() -> TestResult {
    let mut fixture = Fixture::on(Workstation::image(200, 100));
    let id = fixture.id;
    fixture.set_viewport(ONE, 0.2..0.6, 0.2..0.6)?.select_transformation(ONE)?.set_clipping(false);
    assert_eq!(fixture.clip_rectangle(), Rect::new((0, 0), (1, 1)));
    fixture.fill_area(square(-9.0, -9.0, 20.0))?;
    assert_eq!(fixture.drawn_bounds(), Some((0..100, 0..100)));
    fixture
        .clear()
        .set_workstation_window(id, 0.0..0.25, 0.0..0.5)?
        .fill_area(square(-9.0, -9.0, 20.0))?;
    assert_eq!(fixture.drawn_bounds(), Some((0..50, 0..100)));
    Ok(())
}

#[test]
fn the_workstation_transformation_keeps_shapes_and_the_lower_left_corner() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.set_workstation_window(id, 0.5..1.0, 0.5..1.0)?;
    fixture
        .set_workstation_viewport(id, 10.0..90.0, 20.0..60.0)?
        .fill_area(square(0.0, 0.0, 1.0))?;
    assert_eq!(fixture.drawn_bounds(), Some((10..50, 20..60)));
    fixture
        .clear()
        .set_workstation_viewport(id, 10.0..30.0, 20.0..60.0)?
        .fill_area(square(0.0, 0.0, 1.0))?;
    assert_eq!(fixture.drawn_bounds(), Some((10..30, 20..40)));

    let mut wide = Fixture::on(Workstation::image(200, 100).whole_display());
    wide.fill_area(square(0.0, 0.0, 1.0))?;
    assert_eq!(wide.drawn_bounds(), Some((0..200, 0..100)));
    Ok(())
}

#[test]
fn the_first_cell_is_at_p_and_rows_run_along_x() -> TestResult {
    let cells = Cells::from_indices(2, [2, 4, 1, 0]).unwrap();
    let mut fixture = Fixture::new();
    fixture.cell_array((0, 0), (1, 1), cells.clone())?;
    assert_eq!([fixture.at(5, 5), fixture.at(95, 5), fixture.at(5, 95)], [RED, BLUE, Color::BLACK]);
    fixture.clear();
    let segment = fixture.segment_of(|it| it.cell_array((1, 1), (0, 0), cells));
    assert_eq!([fixture.at(95, 95), fixture.at(5, 95)], [RED, BLUE]);
    let quarter = Movement::new().with_fixed_point((0.5, 0.5)).with_rotation(90.0);
    fixture.set_segment_transform(segment, quarter.evaluate())?;
    assert_eq!([fixture.at(5, 95), fixture.at(5, 5)], [RED, BLUE]);
    Ok(())
}

#[test]
fn a_pattern_repeats_from_its_reference_point_with_its_first_row_on_top() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.set_pattern(id, StyleIndex::new(9), Cells::from_indices(2, [2, 0, 4, 0]).unwrap())?;
    fixture.set_window(ONE, 0.0..100.0, 0.0..50.0)?.select_transformation(ONE)?;
    fixture.set_interior_style(InteriorStyle::Pattern).set_style_index(StyleIndex::new(9))?;
    fixture
        .set_pattern_size((20, 10))?
        .set_pattern_reference((3, 1))?
        .fill_area(square(0.0, 0.0, 100.0))?;
    assert_eq!(
        [fixture.at(3, 2), fixture.at(3, 11), fixture.at(3, 12), fixture.at(3, 1)],
        [BLUE, BLUE, RED, RED]
    );
    assert_eq!(
        [fixture.at(2, 2), fixture.at(12, 2), fixture.at(13, 2), fixture.at(43, 62)],
        [Color::WHITE, BLUE, Color::WHITE, BLUE]
    );
    Ok(())
}

#[test]
fn evaluating_scales_then_rotates_then_shifts() -> TestResult {
    let movement = Movement::new()
        .with_fixed_point((1, 1))
        .with_scale((2, 3))
        .with_rotation(90.0)
        .with_shift((10, 20));
    assert_near(movement.evaluate().apply((2, 2).into()), (8.0, 23.0));
    let mut gks = Gks::new();
    gks.set_window(ONE, 0.0..10.0, 0.0..100.0)?.select_transformation(ONE)?;
    let in_world = gks.evaluate_in_world(
        Movement::new().with_fixed_point((5, 50)).with_scale((2, 2)).with_shift((1, 20)),
    );
    assert_near(in_world.apply((0.6, 0.5).into()), (0.8, 0.7));
    Ok(())
}

#[test]
fn an_input_priority_moves_one_entry_next_to_another() -> TestResult {
    let mut gks = Gks::new();
    let first =
        |gks: &Gks| gks.input_priorities()[..4].iter().map(|it| it.number()).collect::<Vec<_>>();
    assert_eq!(first(&gks), [0, 1, 2, 3]);
    assert_eq!(
        first(gks.set_input_priority(TWO, RelativePriority::Higher, TransformationId::NDC)?),
        [2, 0, 1, 3]
    );
    assert_eq!(first(gks.set_input_priority(TWO, RelativePriority::Lower, ONE)?), [0, 1, 2, 3]);
    assert_eq!(first(gks.set_input_priority(ONE, RelativePriority::Lower, ONE)?), [0, 1, 2, 3]);
    Ok(())
}

#[test]
fn pixels_are_read_back_as_indices() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.set_fill_color(2).fill_area(square(0.98, 0.0, 0.02))?;
    fixture.set_fill_color(Color::rgb(1, 2, 3)).fill_area(square(0.5, 0.5, 0.1))?;
    assert_eq!(
        [(0.99, 0.0), (0.55, 0.55), (-0.5, 0.5)].map(|at| fixture.pixel(id, at).unwrap()),
        [Some(2), None, None]
    );
    let array: Vec<_> = fixture.pixel_array(id, (0.975, 0.025), 4, 2)?.collect();
    assert_eq!(array, [Some(0), Some(0), Some(0), None, Some(0), Some(2), Some(2), None]);
    assert_eq!(fixture.pixel_array_size(id, (0.1, 0.9), (0.4, 0.7))?, (30, 20));
    Ok(())
}
