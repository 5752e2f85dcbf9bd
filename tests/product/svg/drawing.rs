//! What the files in `tests/svg` draw. Their comments give pixels that follow from the specification.

use super::sample;
use crate::support::{Sandbox, success};

const SAMPLES: [&str; 7] =
    ["paths", "paint", "groups", "images", "text", "filter-colors", "filter-shapes"];
/// What rounding to eight bits, twice over, can do to a channel.
const TOLERANCE: u8 = 2;

/// Each `at X,Y #RRGGBBAA` in a file.
fn expected_pixels(text: &str) -> Vec<(usize, usize, [u8; 4])> {
    let parse = |rest: &str| {
        let (x, rest) = rest.split_once(',')?;
        let (y, color) = rest.split_once(" #")?;
        let color = u32::from_str_radix(color.get(..8)?, 16).ok()?;
        Some((x.parse().ok()?, y.parse().ok()?, color.to_be_bytes()))
    };
    text.split(" at ").filter_map(parse).collect()
}

/// The text is then the same on every machine.
fn flags<'a>(others: &[&'a str]) -> Vec<&'a str> {
    [&["--font-dir", "."], others].concat()
}

#[test]
fn pixels_have_the_values_of_the_specification() {
    let mut wrong = Vec::new();
    for (name, quality) in SAMPLES.iter().flat_map(|it| [(it, "normal"), (it, "best")]) {
        let image = Sandbox::new().render(&sample(name), &flags(&["--quality", quality]));
        let expected = expected_pixels(&std::fs::read_to_string(sample(name)).unwrap());
        assert!(expected.len() > 1, "{name}");
        for (x, y, color) in expected {
            let found = image.at(x, y);
            let channels = if color[3] == 0 { 3..4 } else { 0..4 };
            if channels.into_iter().any(|it| found[it].abs_diff(color[it]) > TOLERANCE) {
                wrong.push(format!("{name}, {quality}, at {x},{y}: {found:?} for {color:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_converted_drawing_has_the_same_pixels_at_any_scale() {
    let sandbox = Sandbox::new();
    for (name, list) in SAMPLES.iter().flat_map(|it| [(sample(it), "a.ron"), (sample(it), "a.sbl")])
    {
        success(sandbox.run(&[&["convert", &name, list], &flags(&[])[..]].concat()));
        let flags = flags(&["--scale", "3.3"]);
        assert_eq!(sandbox.render(list, &flags), sandbox.render(&name, &flags), "{name}");
    }
}

#[test]
fn a_region_has_the_pixels_of_the_whole_on_any_threads() {
    let sandbox = Sandbox::new();
    for name in SAMPLES.map(sample) {
        let whole = sandbox.render(&name, &flags(&["--width", "370"]));
        let region = "--width 370 --region 41,33,250,150 --threads 3 --band-height 5 --simd off";
        let part = sandbox.render(&name, &flags(&Vec::from_iter(region.split(' '))));
        let places = (0..150).flat_map(|y| (0..250).map(move |x| (x, y)));
        let differing =
            places.into_iter().find(|&(x, y)| part.at(x, y) != whole.at(x + 41, y + 33));
        assert_eq!(differing, None, "{name}");
    }
}

#[test]
#[ignore = "needs poppler-utils"]
fn the_text_of_a_drawing_can_be_copied_from_its_pdf() {
    let sandbox = Sandbox::new();
    success(sandbox.run(&["render", &sample("text"), "-o", "a.pdf"]));
    let mut command = std::process::Command::new("pdftotext");
    let text = success(command.arg(sandbox.path("a.pdf")).arg("-").output().unwrap());
    assert!(String::from_utf8(text).unwrap().contains("Selectable"));
}
