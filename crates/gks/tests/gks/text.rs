//! Text: its size, alignment, orientation, extent and fonts.

use display_list::{Font, Fonts, HorizontalAlign, TextPath, VerticalAlign};

use crate::*;

fn text_fixture() -> Fixture {
    let mut fixture = Fixture::on(Workstation::image(400, 400));
    fixture.set_character_height(0.1).unwrap();
    fixture
}

fn drawn_size(fixture: &mut Fixture) -> (usize, usize) {
    let (x, y) = fixture.drawn_bounds().unwrap();
    (x.len(), y.len())
}

fn extent(fixture: &Fixture, text: &str) -> Rect {
    let [a, _, c, _] = fixture.text_extent(fixture.id, (0.5, 0.5), text).unwrap().corners();
    Rect::new(a, c)
}

fn width(fixture: &Fixture, text: &str) -> f64 {
    extent(fixture, text).max().x - extent(fixture, text).min().x
}

#[test]
fn the_height_is_that_of_a_capital() -> TestResult {
    let mut fixture = text_fixture();
    fixture.text((0.5, 0.5), "H")?;
    assert_eq!(fixture.drawn_bounds().unwrap().1, 200..240);
    Ok(())
}

#[test]
fn spacing_is_a_fraction_of_the_height_and_expansion_only_widens() -> TestResult {
    let mut fixture = text_fixture();
    let (plain, tall) = (width(&fixture, "HHH"), extent(&fixture, "HHH").max().y);
    fixture.set_character_spacing(-0.25)?;
    assert!((width(&fixture, "HHH") - (plain - 0.05)).abs() < 1e-9);
    fixture.set_character_spacing(0.0)?.set_character_expansion(2.0)?;
    assert!((width(&fixture, "HHH") - 2.0 * plain).abs() < 1e-9);
    assert_eq!(extent(&fixture, "HHH").max().y, tall);
    Ok(())
}

#[test]
fn normal_alignment_depends_on_the_path() {
    use {HorizontalAlign as Across, VerticalAlign as Down};
    let mut fixture = text_fixture();
    for (path, across, down) in [
        (TextPath::Right, Across::Left, Down::Base),
        (TextPath::Left, Across::Right, Down::Base),
        (TextPath::Up, Across::Center, Down::Base),
        (TextPath::Down, Across::Center, Down::Top),
    ] {
        fixture.set_text_path(path).set_text_align(Across::Normal, Down::Normal);
        let normal = extent(&fixture, "ab");
        fixture.set_text_align(across, down);
        assert_eq!(extent(&fixture, "ab"), normal, "{path:?}");
        fixture.set_text_align(Across::Right, Down::Top);
        assert_ne!(extent(&fixture, "ab"), normal, "{path:?}");
    }
}

#[test]
fn the_up_vector_turns_glyphs_and_the_path_does_not() -> TestResult {
    let mut fixture = text_fixture();
    fixture.text((0.5, 0.5), "I")?;
    let (wide, tall) = drawn_size(&mut fixture);
    fixture.clear().set_text_path(TextPath::Up).text((0.5, 0.5), "I")?;
    assert_eq!(drawn_size(&mut fixture).1, tall);
    fixture
        .clear()
        .set_text_path(TextPath::Right)
        .set_character_up((-3, 0))?
        .text((0.5, 0.5), "I")?;
    assert_eq!(fixture.drawn_bounds().unwrap().0, 160..200);
    assert!(drawn_size(&mut fixture).1.abs_diff(wide) <= 1);
    Ok(())
}

#[test]
fn unequal_scales_stretch_stroke_text_but_not_string_text() -> TestResult {
    let mut fixture = text_fixture();
    fixture.text((0.1, 0.5), "HH")?;
    let (plain, (wide, tall)) = (fixture.snapshot(), drawn_size(&mut fixture));
    fixture
        .clear()
        .set_window(ONE, 0.0..0.5, 0.0..1.0)?
        .select_transformation(ONE)?
        .text((0.05, 0.5), "HH")?;
    assert!(fixture.snapshot() == plain);
    fixture
        .clear()
        .set_text_font(TextFont::Sans, TextPrecision::Stroke)?
        .text((0.05, 0.5), "HH")?;
    let stretched = drawn_size(&mut fixture);
    assert!(stretched.0.abs_diff(2 * wide) <= 2 && stretched.1 == tall, "{stretched:?}");
    Ok(())
}

#[test]
fn the_extent_encloses_the_text_and_gives_the_concatenation_point() -> TestResult {
    for precision in [TextPrecision::String, TextPrecision::Stroke] {
        let mut fixture = text_fixture();
        let id = fixture.id;
        fixture.set_window(ONE, 0.0..2.0, 0.0..1.0)?.select_transformation(ONE)?;
        fixture.set_text_font(TextFont::Sans, precision)?.set_character_up((-1, 2))?;
        let extent = fixture.text_extent(id, (0.4, 0.2), "Hg")?;
        let [a, b, c, d] = extent.corners();
        assert_near(a + c - b - d, (0.0, 0.0));

        fixture.text((0.4, 0.2), "HgH")?;
        let whole = fixture.drawn_bounds().expect("the text is drawn");
        fixture.clear().text((0.4, 0.2), "Hg")?.text(extent.next(), "H")?;
        assert_eq!(fixture.drawn_bounds(), Some(whole));
        fixture.clear().text((0.4, 0.2), "Hg")?.set_fill_color(0).fill_area([a, b, c, d])?;
        assert_eq!(fixture.drawn_bounds(), None);
    }
    Ok(())
}

#[test]
fn the_extent_depends_on_the_workstation_and_a_font_can_be_defined() -> TestResult {
    let mut fixture = text_fixture();
    let (id, other) = (fixture.id, fixture.open_workstation(Workstation::image(9, 9))?);
    let mut fonts = Fonts::new();
    fonts.insert("bold", Font::from_bytes(ttf_noto_sans::BOLD).unwrap());
    fixture.set_fonts(&fonts).set_font_name(TextFont::new(9), "bold")?;
    fixture.set_aspect_source(Aspect::ALL, AspectSource::Bundled).text((0.1, 0.5), "Жук")?;
    let regular = fixture.count(Color::BLACK);
    fixture
        .clear()
        .set_bundle(id, index(1), TextBundle::new().with_font(TextFont::new(9)))?
        .text((0.1, 0.5), "Жук")?;
    assert!(fixture.count(Color::BLACK) > regular * 5 / 4);
    assert!(
        fixture.text_extent(id, (0, 0), "Жук")?.next().x
            > fixture.text_extent(other, (0, 0), "Жук")?.next().x
    );
    Ok(())
}

#[test]
fn the_mono_font_has_a_pitch_of_one_height() -> TestResult {
    let mut fixture = text_fixture();
    fixture.set_text_font(TextFont::Mono, TextPrecision::Stroke)?;
    assert!(
        ["i.W", "   ", "a\u{10ffff}c"]
            .iter()
            .all(|text| (width(&fixture, text) - 0.3).abs() < 1e-9)
    );
    fixture.text((0.5, 0.5), "W")?;
    let (columns, _) = fixture.drawn_bounds().unwrap();
    assert!(columns.start.abs_diff(206) <= 1 && columns.end.abs_diff(234) <= 1, "{columns:?}");
    Ok(())
}
