use display_list::{Font, Fonts, HorizontalAlign, TextPath, VerticalAlign};

use crate::*;

fn lettered() -> Bench {
    let mut bench = Bench::on(Workstation::image(400, 400));
    bench.set_character_height(0.1).unwrap();
    bench
}

fn size_of_ink(bench: &mut Bench) -> (usize, usize) {
    let (x, y) = bench.ink().unwrap();
    (x.len(), y.len())
}

fn extent(bench: &Bench, text: &str) -> Rect {
    let [a, _, c, _] = bench.text_extent(bench.id, (0.5, 0.5), text).unwrap().corners();
    Rect::new(a, c)
}

fn width(bench: &Bench, text: &str) -> f64 {
    extent(bench, text).max().x - extent(bench, text).min().x
}

#[test]
fn the_height_is_that_of_a_capital() -> Outcome {
    let mut bench = lettered();
    bench.text((0.5, 0.5), "H")?;
    assert_eq!(bench.ink().unwrap().1, 200..240);
    Ok(())
}

#[test]
fn spacing_is_a_fraction_of_the_height_and_expansion_only_widens() -> Outcome {
    let mut bench = lettered();
    let (plain, tall) = (width(&bench, "HHH"), extent(&bench, "HHH").max().y);
    bench.set_character_spacing(-0.25)?;
    assert!((width(&bench, "HHH") - (plain - 0.05)).abs() < 1e-9);
    bench.set_character_spacing(0.0)?.set_character_expansion(2.0)?;
    assert!((width(&bench, "HHH") - 2.0 * plain).abs() < 1e-9);
    assert_eq!(extent(&bench, "HHH").max().y, tall);
    Ok(())
}

#[test]
fn normal_alignment_depends_on_the_path() {
    use {HorizontalAlign as Across, VerticalAlign as Down};
    let mut bench = lettered();
    for (path, across, down) in [
        (TextPath::Right, Across::Left, Down::Base),
        (TextPath::Left, Across::Right, Down::Base),
        (TextPath::Up, Across::Center, Down::Base),
        (TextPath::Down, Across::Center, Down::Top),
    ] {
        bench.set_text_path(path).set_text_align(Across::Normal, Down::Normal);
        let normal = extent(&bench, "ab");
        bench.set_text_align(across, down);
        assert_eq!(extent(&bench, "ab"), normal, "{path:?}");
    }
}

#[test]
fn the_up_vector_turns_glyphs_and_the_path_does_not() -> Outcome {
    let mut bench = lettered();
    bench.text((0.5, 0.5), "I")?;
    let (wide, tall) = size_of_ink(&mut bench);
    bench.wipe().set_text_path(TextPath::Up).text((0.5, 0.5), "I")?;
    assert_eq!(size_of_ink(&mut bench).1, tall);
    bench.wipe().set_text_path(TextPath::Right).set_character_up((-3, 0))?.text((0.5, 0.5), "I")?;
    assert_eq!(bench.ink().unwrap().0, 160..200);
    assert!(size_of_ink(&mut bench).1.abs_diff(wide) <= 1);
    Ok(())
}

#[test]
fn a_lopsided_window_stretches_stroke_text_but_not_string_text() -> Outcome {
    let mut bench = lettered();
    bench.text((0.1, 0.5), "HH")?;
    let (plain, (wide, tall)) = (bench.shot(), size_of_ink(&mut bench));
    bench
        .wipe()
        .set_window(ONE, 0.0..0.5, 0.0..1.0)?
        .select_transformation(ONE)?
        .text((0.05, 0.5), "HH")?;
    assert!(bench.shot() == plain);
    bench.wipe().set_text_font(TextFont::Sans, TextPrecision::Stroke)?.text((0.05, 0.5), "HH")?;
    let stretched = size_of_ink(&mut bench);
    assert!(stretched.0.abs_diff(2 * wide) <= 2 && stretched.1 == tall, "{stretched:?}");
    Ok(())
}

#[test]
fn the_extent_is_a_parallelogram_round_the_ink_and_text_goes_on_from_it() -> Outcome {
    for precision in [TextPrecision::String, TextPrecision::Stroke] {
        let mut bench = lettered();
        let id = bench.id;
        bench.set_window(ONE, 0.0..2.0, 0.0..1.0)?.select_transformation(ONE)?;
        bench.set_text_font(TextFont::Sans, precision)?.set_character_up((-1, 2))?;
        let extent = bench.text_extent(id, (0.4, 0.2), "Hg")?;
        let [a, b, c, d] = extent.corners();
        assert_near(a + c - b - d, (0.0, 0.0));

        bench.text((0.4, 0.2), "HgH")?;
        let whole = bench.ink();
        bench.wipe().text((0.4, 0.2), "Hg")?.text(extent.next(), "H")?;
        assert_eq!(bench.ink(), whole);
        bench.wipe().text((0.4, 0.2), "Hg")?.set_fill_color(0).fill_area([a, b, c, d])?;
        assert_eq!(bench.ink(), None);
    }
    Ok(())
}

#[test]
fn the_extent_depends_on_the_workstation_and_a_font_can_be_defined() -> Outcome {
    let mut bench = lettered();
    let (id, other) = (bench.id, bench.open_workstation(Workstation::image(9, 9))?);
    let mut fonts = Fonts::new();
    fonts.insert("bold", Font::from_bytes(ttf_noto_sans::BOLD).unwrap());
    bench.set_fonts(&fonts).set_font_name(TextFont::new(9), "bold")?;
    bench.set_aspect_source(Aspect::ALL, AspectSource::Bundled).text((0.1, 0.5), "Жук")?;
    let regular = bench.count(Color::BLACK);
    bench
        .wipe()
        .set_bundle(id, index(1), TextBundle::new().with_font(TextFont::new(9)))?
        .text((0.1, 0.5), "Жук")?;
    assert!(bench.count(Color::BLACK) > regular * 5 / 4);
    assert!(
        bench.text_extent(id, (0, 0), "Жук")?.next().x
            > bench.text_extent(other, (0, 0), "Жук")?.next().x
    );
    Ok(())
}

#[test]
fn the_mono_font_has_a_pitch_of_one_height() -> Outcome {
    let mut bench = lettered();
    bench.set_text_font(TextFont::Mono, TextPrecision::Stroke)?;
    assert!(
        ["i.W", "   ", "a\u{10ffff}c"].iter().all(|text| (width(&bench, text) - 0.3).abs() < 1e-9)
    );
    bench.text((0.5, 0.5), "W")?;
    let (columns, _) = bench.ink().unwrap();
    assert!(columns.start.abs_diff(206) <= 1 && columns.end.abs_diff(234) <= 1, "{columns:?}");
    Ok(())
}
