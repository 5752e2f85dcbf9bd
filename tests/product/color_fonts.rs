//! Glyphs that have colours of their own.

use crate::support::{Image, Sandbox, list};

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const NOTO: &str = "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf";

pub(crate) fn font(name: &str) -> String {
    format!("{}/tests/fonts/{name}.ttf", env!("CARGO_MANIFEST_DIR"))
}

fn draw(commands: &str, flags: &[&str]) -> Image {
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("a.ron"), list(commands)).unwrap();
    sandbox.render("a.ron", flags)
}

/// The colours in the middle of a glyph's two squares. It is drawn at each size and quality, and must have the same.
fn halves(name: &str, attributes: &str, text: &str) -> [[u8; 4]; 2] {
    let (flag, mut found) = (format!("own={}", font(name)), Vec::new());
    for (scale, quality) in [(1, "normal"), (15, "normal"), (1, "best")] {
        let commands = format!(
            r#"{attributes} Antialias(true), TextHeight(16), Text(at: (4, 20), text: "{text}")"#
        );
        let image = draw(
            &commands,
            &["--font", &flag, "--scale", &scale.to_string(), "--quality", quality],
        );
        assert_eq!(
            [(2, 12), (12, 2), (12, 21), (38, 12)].map(|(x, y)| image.at(x * scale, y * scale)),
            [[255; 4]; 4]
        );
        found.push([12, 28].map(|x| image.at(x * scale, 12 * scale)));
    }
    assert!(found.iter().all(|it| *it == found[0]), "{name} {text}: {found:?}");
    found[0]
}

#[test]
fn each_kind_of_color_font_is_drawn_in_color() {
    for (name, text) in
        [("colr0", "A"), ("colr1", "A"), ("colr1", "B"), ("colr1", "C"), ("sbix", "A")]
    {
        assert_eq!(halves(name, r#"Font("own"),"#, text), [RED, BLUE], "{name} {text}");
    }
    assert_eq!(halves("colr1", r#"Font("own"),"#, "D"), [BLUE, RED]);
}

#[test]
fn a_layer_can_have_the_texts_color_and_all_have_its_alpha() {
    assert_eq!(halves("colr0", r#"Font("own"), Color("lime"),"#, "B"), [RED, [0, 255, 0, 255]]);
    let [left, _] = halves("colr0", r##"Font("own"), Color("#0006"),"##, "A");
    assert_eq!(left, [255, 153, 153, 255]);
}

#[test]
fn an_emoji_is_taken_from_a_color_font_before_any_other() {
    assert_eq!(halves("colr0", "", "😀"), [RED, BLUE]);
}

#[test]
#[ignore = "needs Noto Color Emoji"]
fn noto_color_emoji_joins_flags_and_families_and_leaves_digits_alone() {
    let ink = |text: &str, flags: &[&str]| {
        let image = draw(
            &format!(r#"Antialias(true), TextHeight(14), Text(at: (2, 24), text: "{text}")"#),
            flags,
        );
        let inked =
            (0..image.width).filter(|&x| (0..image.height).any(|y| image.at(x, y) != [255; 4]));
        (inked.max().unwrap(), image.pixels.iter().any(|it| it[0].abs_diff(it[2]) > 50))
    };
    for flags in [&["--font", &format!("emoji={NOTO}")][..], &["--font", NOTO], &["--system-fonts"]]
    {
        for text in ["😀", "🇫🇷", "👩\u{200d}🚒", "👍🏽", "❤\u{fe0f}"] {
            let (right, is_colored) = ink(text, flags);
            assert!((20..28).contains(&right) && is_colored, "{text} {flags:?}: {right}");
        }
        assert_eq!(ink("1 #2", flags), ink("1 #2", &[]));
    }
}
