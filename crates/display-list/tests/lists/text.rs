use display_list::{Fonts, Point, Recorder, TextExtent};

fn measure(attributes: &str, text: &str) -> TextExtent {
    let mut recorder = Recorder::new(9, 9).unwrap();
    for command in super::read(&format!("TextHeight(10), {attributes}")).unwrap().commands() {
        recorder.push(command).unwrap();
    }
    recorder.measure_text(text, &Fonts::new())
}

#[track_caller]
fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-9, "{actual} is not {expected}");
}

#[test]
fn the_height_is_that_of_a_capital() {
    for font in ["Font(\"sans\")", "Font(\"stroke\")"] {
        let ink = measure(font, "H").ink().unwrap();
        assert_near(ink.min().y, -10.0);
        assert_near(ink.max().y, 0.0);
        assert!(measure(font, " ").ink().is_none() && measure(font, " ").width() > 3.0);
    }
}

#[test]
fn pairs_are_kerned() {
    let width = |text: &str| measure("", text).width();
    for (left, right) in [("A", "V"), ("T", "o"), ("T", "ö"), ("Г", "А")] {
        assert!(width(&[left, right].concat()) < width(left) + width(right) - 0.2, "{left}{right}");
    }
    assert_near(width("HH"), 2.0 * width("H"));
}

#[test]
fn expansion_and_spacing_change_only_the_width() {
    let (plain, wide) = (measure("", "HHH"), measure("TextExpansion(2), TextSpacing(0.5)", "HHH"));
    assert_near(wide.width(), 2.0 * plain.width() + 10.0);
    assert_near(wide.height(), plain.height());
    assert_near(wide.next().x, wide.width() + 5.0);
}

#[test]
fn alignment_puts_the_named_point_at_the_position() {
    let aligned = |align: &str| measure(&format!("TextAlign({align})"), "HH\nH");
    assert_near(aligned("Left, Top").corners()[3].length(), 0.0);
    assert_near(aligned("Right, Bottom").corners()[1].length(), 0.0);
    let [left, right, ..] = aligned("Center, Base").corners();
    assert_near(left.x, -right.x);
    assert_near(aligned("Left, Cap").ink().unwrap().min().y, 0.0);
    assert_near(aligned("Left, Base").ink().unwrap().min().y, -10.0);
    let ink = aligned("Left, Half").ink().unwrap();
    assert_near(ink.min().y, -ink.max().y);
    assert_near(aligned("Left, Top").height(), 2.0 * measure("", "H").height());
}

#[test]
fn each_path_runs_its_way_from_the_position() {
    let (one, path) = (measure("", "H"), |path: &str| measure(&format!("TextPath({path})"), "HHH"));
    assert_near(path("Right").next().x, 3.0 * one.width());
    assert_near(path("Left").next().x, -3.0 * one.width());
    assert_near(path("Left").corners()[1].x, 0.0);
    assert_near(path("Up").next().y, -3.0 * one.height());
    assert_near(path("Up").ink().unwrap().max().y, 0.0);
    assert_near(path("Down").next().y, 3.0 * one.height());
    assert_near((path("Down").corners()[3] - Point::new(-one.width() / 2.0, 0.0)).length(), 0.0);
}

#[test]
fn the_up_vector_turns_the_text_whatever_its_length() {
    let next = measure("TextUp(-7, 0)", "H").next();
    assert_near((next - Point::new(0.0, -measure("", "H").width())).length(), 0.0);
}

#[test]
fn every_character_can_be_measured_in_the_stroke_font() {
    let text: String = ('\0'..='\u{2900}').filter(|&character| character != '\n').collect();
    assert!(measure("Font(\"stroke\")", &text).width() > 50_000.0);
}
