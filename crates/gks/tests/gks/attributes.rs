//! Initial values, aspect source flags and binding time.

use display_list::{Cells, HorizontalAlign, TextPath, Transform, VerticalAlign};

use crate::*;

const SLANT: [(f64, f64); 2] = [(0.1, 0.2), (0.9, 0.7)];

#[test]
fn the_initial_values_are_the_standards() -> TestResult {
    let mut gks = Gks::new();
    let it = gks.attributes();
    assert_eq!(
        [it.line_index(), it.marker_index(), it.text_index(), it.fill_index()],
        [index(1); 4]
    );
    assert_eq!(
        [it.line().color(), it.marker().color(), it.text().color(), it.fill().color()],
        [Ink::Index(1); 4]
    );
    assert_eq!((it.line().line_type().number(), it.line().width()), (1, 1.0));
    assert_eq!((it.marker().marker_type().number(), it.marker().size()), (3, 1.0));
    assert_eq!((it.text().font().number(), it.text().precision()), (1, TextPrecision::String));
    assert_eq!(
        (it.text().expansion(), it.text().spacing(), it.character_height()),
        (1.0, 0.0, 0.01)
    );
    assert_eq!((it.character_up(), it.text_path()), (Point::new(0.0, 1.0), TextPath::Right));
    assert_eq!(it.text_align(), (HorizontalAlign::Normal, VerticalAlign::Normal));
    assert_eq!(
        (it.fill().interior(), it.fill().style_index().number()),
        (InteriorStyle::Hollow, 1)
    );
    assert_eq!((it.pattern_size(), it.pattern_reference()), ((1, 1).into(), (0, 0).into()));
    assert_eq!((it.pick_id(), it.antialias()), (0, true));
    assert!(Aspect::ALL.iter().all(|&aspect| it.source(aspect) == AspectSource::Individual));

    let unit = Rect::new((0, 0), (1, 1));
    assert_eq!((gks.transformation(), gks.clipping()), (TransformationId::NDC, true));
    assert_eq!((gks.window(TransformationId::MAX)?, gks.viewport(ONE)?), (unit, unit));
    let id = activate(&mut gks, Workstation::image(30, 20));
    let transformation = gks.display(id)?.transformation();
    assert_eq!(
        (transformation.window(), transformation.viewport()),
        (unit, Rect::new((0, 0), (30, 20)))
    );

    let segment = gks.create_segment()?;
    let it = gks.segment(segment)?;
    assert_eq!((it.transform(), it.priority()), (Transform::IDENTITY, 0.0));
    assert_eq!((it.is_visible(), it.is_highlighted(), it.is_detectable()), (true, false, false));
    Ok(())
}

fn draw_all_four_kinds(gks: &mut Gks) -> Result<&mut Gks, Error> {
    gks.set_character_height(0.15)?.text((0.05, 0.8), "Hi!")?;
    gks.polyline(SLANT)?.polymarker([(0.8, 0.2)])?.fill_area(square(0.3, 0.05, 0.25))
}

#[test]
fn each_flag_takes_its_own_aspect_from_the_bundle_and_no_other() -> TestResult {
    let line = LineBundle::new().with_line_type(LineType::Dashed).with_width(4.0).with_color(2);
    let marker =
        MarkerBundle::new().with_marker_type(MarkerType::Circle).with_size(3.0).with_color(3);
    let text = TextBundle::new()
        .with_font(TextFont::Stroke)
        .with_expansion(2.0)
        .with_spacing(0.5)
        .with_color(4);
    let fill = FillBundle::new()
        .with_interior(InteriorStyle::Solid)
        .with_style_index(StyleIndex::new(2))
        .with_color(5);
    type Set = fn(&mut Gks) -> Result<&mut Gks, Error>;
    let setters: [Set; 13] = [
        |it| it.set_line_type(LineType::Dashed),
        |it| it.set_line_width(4.0),
        |it| Ok(it.set_line_color(2)),
        |it| it.set_marker_type(MarkerType::Circle),
        |it| it.set_marker_size(3.0),
        |it| Ok(it.set_marker_color(3)),
        |it| it.set_text_font(TextFont::Stroke, TextPrecision::String),
        |it| it.set_character_expansion(2.0),
        |it| it.set_character_spacing(0.5),
        |it| Ok(it.set_text_color(4)),
        |it| Ok(it.set_interior_style(InteriorStyle::Solid)),
        |it| it.set_style_index(StyleIndex::new(2)),
        |it| Ok(it.set_fill_color(5)),
    ];
    let mut fixture = Fixture::new();
    let (id, seven) = (fixture.id, index(7));
    fixture.set_bundle(id, seven, line)?.set_bundle(id, seven, marker)?;
    fixture.set_bundle(id, seven, text)?.set_bundle(id, seven, fill)?;
    fixture
        .set_line_index(seven)?
        .set_marker_index(seven)?
        .set_text_index(seven)?
        .set_fill_index(seven)?;
    let plain = fixture.set_interior_style(InteriorStyle::Hatch).attributes();
    draw_all_four_kinds(&mut fixture)?;
    let mut seen = vec![fixture.snapshot()];
    assert_eq!(Aspect::ALL.len(), setters.len());
    for (&aspect, set) in Aspect::ALL.iter().zip(setters) {
        draw_all_four_kinds(set(fixture.clear().set_attributes(plain)?)?)?;
        let expected = fixture.nonblank_snapshot();
        draw_all_four_kinds(
            fixture.clear().set_attributes(plain.with_source(&[aspect], AspectSource::Bundled))?,
        )?;
        assert!(fixture.snapshot() == expected && !seen.contains(&expected), "{aspect:?}");
        seen.push(expected);
    }
    Ok(())
}

#[test]
fn a_primitive_keeps_the_attributes_that_it_was_made_with() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.segment_of(draw_all_four_kinds);
    let before = fixture.nonblank_snapshot();
    fixture
        .set_line_width(9.0)?
        .set_line_color(2)
        .set_character_up((1, 1))?
        .set_fill_index(index(3))?;
    fixture.set_aspect_source(Aspect::ALL, AspectSource::Bundled).redraw_segments(id)?;
    assert!(fixture.snapshot() == before);
    Ok(())
}

#[test]
fn tables_are_each_workstations_own_and_are_looked_up_on_display() -> TestResult {
    let mut fixture = Fixture::new();
    let (id, other) = (fixture.id, activate(&mut fixture, Workstation::image(100, 100)));
    fixture.set_aspect_source(Aspect::ALL, AspectSource::Bundled).set_fill_index(index(2))?;
    fixture.segment_of(|it| it.fill_area(square(0.0, 0.0, 1.0)));
    let solid = FillBundle::new().with_interior(InteriorStyle::Solid);
    fixture.set_bundle(id, index(2), solid.with_color(2))?;
    assert_eq!((fixture.at(5, 5), fixture.image(other)?.color(5, 5)), (RED, Some(Color::BLACK)));
    fixture.set_color(id, 2, BLUE)?;
    assert_eq!(fixture.at(5, 5), BLUE);

    fixture.set_bundle(id, index(2), solid.with_interior(InteriorStyle::Pattern))?;
    fixture.set_pattern(id, StyleIndex::new(1), Cells::from_colors(1, [RED]).unwrap())?;
    assert_eq!(fixture.count(RED), 10_000);
    Ok(())
}

#[test]
fn an_undefined_bundle_is_bundle_1_until_it_is_defined() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.set_aspect_source(Aspect::ALL, AspectSource::Bundled).set_line_index(index(40))?;
    fixture.segment_of(|it| it.polyline(SLANT));
    fixture.set_bundle(id, index(1), LineBundle::new().with_color(2))?;
    assert_eq!(fixture.count(RED), 81);
    assert_eq!(
        fixture.display(id)?.realized_bundle::<LineBundle>(index(40))?.color(),
        Ink::Index(2)
    );
    fixture.set_bundle(id, index(40), LineBundle::new().with_color(4))?;
    assert_eq!((fixture.count(RED), fixture.count(BLUE)), (0, 81));
    assert_eq!(fixture.display(id)?.bundle_indices::<LineBundle>(), [1, 2, 3, 4, 5, 40].map(index));
    Ok(())
}

#[test]
fn an_unsupported_individual_value_is_drawn_as_the_default() -> TestResult {
    let mut fixture = Fixture::new();
    draw_all_four_kinds(fixture.set_interior_style(InteriorStyle::Hatch))?;
    let expected = fixture.nonblank_snapshot();
    fixture.clear().set_line_type(LineType::new(-40))?.set_marker_type(MarkerType::new(40))?;
    fixture.set_text_font(TextFont::new(40), TextPrecision::String)?;
    draw_all_four_kinds(fixture.set_style_index(StyleIndex::new(40))?)?;
    assert!(fixture.snapshot() == expected);
    assert_eq!(fixture.attributes().line().line_type(), LineType::Other(-40));
    Ok(())
}

#[test]
fn color_0_is_the_background_and_an_undefined_one_follows_color_1() -> TestResult {
    let mut fixture = Fixture::new();
    let id = fixture.id;
    fixture.set_fill_color(300).fill_area(square(0.0, 0.0, 0.5))?;
    fixture.cell_array((0.5, 0.5), (1, 1), Cells::from_indices(1, [301]).unwrap())?;
    fixture.set_color(id, 0, BLUE)?.set_color(id, 1, RED)?;
    assert_eq!((fixture.count(RED), fixture.count(BLUE)), (5000, 5000));
    fixture.set_color(id, 300, Color::WHITE)?.set_color(id, 1, Color::BLACK)?;
    assert_eq!((fixture.at(5, 5), fixture.at(95, 95)), (Color::WHITE, Color::BLACK));
    Ok(())
}

#[test]
fn a_direct_color_blends_and_edges_are_antialiased_by_default() -> TestResult {
    let mut gks = Gks::new();
    let id = activate(&mut gks, Workstation::image(10, 10));
    gks.set_interior_style(InteriorStyle::Solid).set_fill_color(BLUE.with_alpha(51));
    gks.fill_area(square(0.0, 0.0, 0.55))?;
    assert_eq!(gks.image(id)?.color(0, 9), Some(Color::rgb(204, 204, 255)));
    assert!((228..=231).contains(&gks.image(id)?.color(5, 9).unwrap().to_rgba()[0]));
    Ok(())
}

#[test]
fn a_wide_dotted_line_keeps_its_gaps() -> TestResult {
    let mut fixture = Fixture::new();
    fixture
        .set_line_type(LineType::Dotted)?
        .set_line_width(5.0)?
        .polyline([(0.0, 0.505), (1.0, 0.505)])?;
    assert_eq!(fixture.count(Color::BLACK), 5 * 25);
    Ok(())
}

#[test]
fn every_line_type_marker_hatch_and_pattern_looks_different() -> TestResult {
    let mut fixture = Fixture::new();
    let facilities = fixture.display(fixture.id)?.facilities();
    let mut snapshots = Vec::new();
    for &line_type in facilities.line_types() {
        fixture.clear().set_line_type(line_type)?.polyline(SLANT)?;
        snapshots.push(fixture.snapshot());
    }
    for &marker in facilities.marker_types() {
        fixture.clear().set_marker_type(marker)?.set_marker_size(5.0)?.polymarker([(0.5, 0.5)])?;
        snapshots.push(fixture.snapshot());
    }
    let hatches = facilities.hatches().map(|it| (InteriorStyle::Hatch, it));
    for (style, number) in
        hatches.chain((1..=5).map(|it| (InteriorStyle::Pattern, StyleIndex::new(it))))
    {
        fixture
            .clear()
            .set_interior_style(style)
            .set_style_index(number)?
            .fill_area(square(0.0, 0.0, 1.0))?;
        snapshots.push(fixture.snapshot());
    }
    assert_eq!(snapshots.len(), 5 + 16 + 12 + 5);
    for (place, snapshot) in snapshots.iter().enumerate() {
        assert!(
            drawn_bounds(snapshot).is_some() && !snapshots[..place].contains(snapshot),
            "{place}"
        );
    }
    Ok(())
}
