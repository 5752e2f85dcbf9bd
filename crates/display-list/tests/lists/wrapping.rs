//! Text that wraps, against lines that are broken one word at a time.

use display_list::{Fonts, HorizontalAlign, Recorder, TextExtent, TextPath, VerticalAlign};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn extent(recorder: &Recorder, width: f64, text: &str) -> TextExtent {
    recorder.clone().text_width(width).unwrap().measure_text(text, &Fonts::new())
}

fn plain() -> Recorder {
    Recorder::new(9, 9).unwrap()
}

/// Asserts that `text` takes the room of `lines`, at a width that just holds the widest of those.
#[track_caller]
fn assert_wraps(text: &str, lines: &str) {
    let expected = extent(&plain(), 0.0, lines);
    assert_eq!(extent(&plain(), expected.width(), text), expected);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_line_has_as_many_words_as_fit(
        words in prop::collection::vec("[AVTWafilyé]{1,7}|[אבג]{1,5}", 1..30),
        width in 150.0..400.0,
        spacing in prop_oneof![Just(0.0), -0.1..0.3],
        font in prop::sample::select(&["sans", "stroke", "mono"][..]),
    ) {
        let mut recorder = plain();
        recorder.font(font).unwrap().text_spacing(spacing).unwrap().line_spacing(1.3).unwrap();
        recorder.text_align(HorizontalAlign::Center, VerticalAlign::Half);
        let mut lines = vec!["A".to_owned()];
        for word in &words {
            // The mark gives the line its paragraph's direction.
            let longer = format!("{} {word}", lines.last().unwrap());
            match extent(&recorder, 0.0, &longer).width() <= width {
                true => *lines.last_mut().unwrap() = longer,
                false => lines.push(format!("\u{200e}{word}")),
            }
        }
        let [own, expected] = [(width, format!("A {}", words.join(" "))), (0.0, lines.join("\n"))].map(|it| extent(&recorder, it.0, &it.1));
        prop_assert!((own.width() - expected.width()).abs() < 1e-9 && own.height() == expected.height(), "{lines:?}");
    }
}

#[test]
fn lines_break_where_unicode_allows() {
    assert_wraps("well-known fact", "well-\nknown\nfact");
    assert_wraps("at 10\u{a0}km/h   now", "at\n10\u{a0}km/h\nnow");
    assert_wraps("one\n\ntwo six", "one\n\ntwo\nsix");
    assert_wraps("soft\u{ad}ware", "soft-\nware");
    assert_wraps("wide word\u{2028}a", "wide\nword\na");
}

#[test]
fn a_word_that_is_too_long_is_broken_between_letters() {
    assert_wraps("mmmmmmm m", "mmm\nmmm\nm m");
    assert_eq!(extent(&plain(), 0.001, "a b\u{301}c"), extent(&plain(), 0.0, "a\nb\u{301}\nc"));
    assert_eq!(extent(&plain(), 99.0, ""), extent(&plain(), 0.0, ""));
}

#[test]
#[cfg(feature = "extra-fonts")]
fn every_line_keeps_the_direction_of_its_paragraph() {
    assert_wraps("אבגאבגאבג abc!", "אבגאבגאבג\n\u{200f}abc!");
}

#[test]
fn columns_wrap_by_their_length() {
    let mut recorder = plain();
    recorder.text_path(TextPath::Down);
    let expected = extent(&recorder, 0.0, "abc\nde");
    assert_eq!(extent(&recorder, expected.height() + 1.0, "abc de"), expected);
}

#[test]
fn line_spacing_scales_the_distance_between_baselines() {
    let drop =
        |factor| plain().line_spacing(factor).unwrap().measure_text("a\nb", &Fonts::new()).next().y;
    assert!((drop(1.5) - 1.5 * drop(1.0)).abs() < 1e-9 && drop(1.0) > 12.0);
}
