//! Shaping against its slow way, and against HarfBuzz.

use std::process::Command;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Row, ShapedGlyph, Shaper};
use crate::text::{Font, Fonts};

fn shaper<'a>(fonts: &'a Fonts, name: &str) -> Shaper<'a> {
    Shaper {
        fonts: fonts.chain(name),
        is_leftward: false,
        has_ligatures: true,
        is_right_to_left: None,
    }
}

/// Each glyph's number, and its offset and advance in millionths of a capital.
fn summary(row: &Row<'_>) -> Vec<(u32, [i64; 3])> {
    let mut all = Vec::new();
    row.for_each(|it: &ShapedGlyph<'_>| {
        all.push((
            it.glyph.id,
            [it.offset.x, it.offset.y, it.advance].map(|it| (it * 1e6).round() as i64),
        ))
    });
    all
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn plain_text_is_set_as_shaping_would_set_it(
        text in "([fiIjlLtTAVWo1/., ]|[ -~]|[\u{a0}-\u{17f}]){0,12}",
        name in prop::sample::select(vec!["sans", "sans-bold", "sans-italic", "sans-bold-italic", "stroke", "mono"]),
    ) {
        let fonts = Fonts::new();
        let shaper = shaper(&fonts, name);
        prop_assert_eq!(summary(&shaper.row(&text)), summary(&Row::Shaped(shaper.shape(&text))));
    }
}

#[test]
fn a_spacing_accent_takes_room_and_a_mark_takes_none() {
    let fonts = Fonts::new();
    for name in ["sans", "sans-bold", "sans-italic"] {
        let shaper = shaper(&fonts, name);
        for text in ["`x`", "a´b¨", "Hawaiʻi", "ʼ", "΄Α"] {
            let glyphs = summary(&shaper.row(text));
            assert!(glyphs.iter().all(|(_, [x, y, advance])| [*x, *y] == [0, 0] && *advance > 0));
        }
        assert_eq!(summary(&shaper.row("x\u{300}"))[1].1[2], 0);
    }
}

#[test]
fn directions_mix_by_the_bidirectional_algorithm() {
    // Each letter is a box, or a glyph of its own, so the clusters show the order.
    let order = |text: &str, is_leftward: bool| -> String {
        let fonts = Fonts::new();
        let glyphs = Shaper { is_leftward, ..shaper(&fonts, "sans") }.shape(text);
        glyphs.iter().filter_map(|it| text[it.cluster..].chars().next()).collect()
    };
    assert_eq!(order("ab \u{5d0}\u{5d1} 12 \u{5d2} c", false), "ab \u{5d2} 12 \u{5d1}\u{5d0} c");
    assert_eq!(order("\u{5d0}\u{5d1} ab.", false), ".ab \u{5d1}\u{5d0}");
    assert_eq!(order("ab \u{5d0}\u{5d1}", true), "\u{5d1}\u{5d0} ba");
}

#[test]
#[ignore = "needs hb-shape, and Debian's Noto and Inter fonts"]
fn glyphs_and_positions_are_those_of_harfbuzz() {
    for (file, weight, text) in [
        ("noto/NotoSans-Regular", None, "AVATAR office x\u{304} Q\u{307} a\u{323}\u{302} 1/2"),
        ("noto/NotoSerif-Italic", None, "Waffle fjord, Th"),
        ("noto/NotoSans-Regular", None, "Τάυ ἄλφα"),
        ("noto/NotoNaskhArabic-Regular", None, "السَّلَامُ عَلَيْكُمْ لا"),
        ("noto/NotoSansArabic-Regular", None, "می\u{200c}خواهم درجة الحرارة"),
        ("noto/NotoSansHebrew-Regular", None, "שָׁלוֹם עוֹלָם"),
        ("noto/NotoSansDevanagari-Regular", None, "हिन्दी क्षत्रिय कर्म श्री"),
        ("noto/NotoSansBengali-Regular", None, "বাংলা কৌতুক যুক্ত"),
        ("noto/NotoSansTamil-Regular", None, "தமிழ் கொடு ஸ்ரீ"),
        ("noto/NotoSansThai-Regular", None, "น้ำที่ปู่"),
        ("inter-vf/Inter.var", Some(650), "Heavy Type -> 1:2"),
    ] {
        let path = format!("/usr/share/fonts/truetype/{file}.ttf");
        let (mut fonts, font) = (Fonts::new(), Font::load(&path).unwrap());
        fonts.insert("it", weight.map_or(font.clone(), |weight| font.with_weight(weight).unwrap()));
        let shaper = shaper(&fonts, "it");
        let unit = shaper.fonts.chosen.truetype().unwrap().in_capitals(1);
        let (mut ours, mut pen) = (Vec::new(), 0.0);
        for it in shaper.shape(text) {
            ours.push(
                [f64::from(it.glyph.id), (pen + it.offset.x) / unit, -it.offset.y / unit]
                    .map(|it| it.round() as i64),
            );
            pen += it.advance;
        }

        let mut command = Command::new("hb-shape");
        command.args(["--no-glyph-names", "--ned", "--remove-default-ignorables", &path, text]);
        let output = command
            .args(weight.map(|it| format!("--variations=wght={it}")))
            .output()
            .expect("hb-shape");
        let output = String::from_utf8(output.stdout).unwrap();
        let glyph = |entry: &str| {
            let mut numbers = entry.split(['@', ',']).map(|it| it.parse().unwrap());
            [(); 3].map(|()| numbers.next().unwrap_or(0))
        };
        let theirs: Vec<[i64; 3]> =
            output.trim().trim_matches(['[', ']']).split('|').map(glyph).collect();
        assert_eq!(ours, theirs, "{text}");
    }
}
