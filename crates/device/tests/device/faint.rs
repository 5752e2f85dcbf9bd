//! Many faint layers end within 4 levels of exact arithmetic, whatever draws them.

use device::{Device, Framebuffer};
use display_list::{Color, Picture, Quality, Size, View};

use crate::{devices, picture_from, pixels_of, render};

const SIZE: (u32, u32) = (24, 16);
const COLORS: [&str; 3] = ["#1f77b4", "#ff7f0e", "#000000"];
const STEEP_CLIP: &str = "ClipPath([MoveTo(3.3, 0), LineTo(20.6, 1.5), LineTo(9, 16)]),";

/// One of each kind of primitive. Those that have colours of their own have `COLOR` for it.
const PRIMITIVES: [&str; 15] = [
    "Polymarker([(8.25, 7.5)])",
    "MarkerSize(1), Polymarker([(8.25, 7.5)])",
    "Disc(center: (9.3, 8.1), radius: 6.2)",
    "Disc(center: (9.3, 8.1), radius: 0.4)",
    "Rect(min: (2.3, 1.6), max: (21.2, 13.5))",
    "Polygon([(1, 1), (22, 3), (12, 8), (20, 15), (2, 13)])",
    "Polyline([(1, 2), (22, 13)])",
    "LineWidth(0.2), Polyline([(1, 2), (12, 13), (22, 4)])",
    "LineWidth(3), Path([MoveTo(1, 2), QuadTo(12, 23, 22, 4)])",
    r#"Text(at: (2, 13), text: "Ag")"#,
    "Interior(Hatch(angle: 30, spacing: 4)), Rect(min: (2, 1), max: (21, 13))",
    r#"LinearGradient(from: (0, 0), to: (9, 9), stops: [(0, "COLOR"), (1, "COLOR")]), Disc(center: (9, 8), radius: 6)"#,
    r#"CellArray(from: (2, 1), to: (21, 13), cells: Colors([["COLOR"]]))"#,
    r#"Mesh(points: [(1, 1), (22, 3), (9, 15)], triangles: [(0, 1, 2)], colors: PerFace(["COLOR"]))"#,
    r#"Scatter(points: [(8, 7)], sizes: [5.3], colors: ["COLOR"])"#,
];

/// The share of each pixel that `commands` cover in opaque white.
fn coverage(commands: &str) -> Vec<f64> {
    let commands =
        format!(r##"Background("#0000"), Color("white"), {}"##, commands.replace("COLOR", "white"));
    let pixels = pixels_of(&picture_from(SIZE, &commands), 1.0, Quality::Normal);
    pixels.iter().map(|pixel| f64::from(pixel >> 24) / 255.0).collect()
}

/// The exact pixel after `count` layers of `colors` in turn, each with this `alpha`.
fn exact(background: Color, colors: &[&str], alpha: f64, count: usize) -> [f64; 4] {
    let targets = colors.iter().map(|it| it.parse::<Color>().unwrap().to_pixel().to_le_bytes());
    targets.collect::<Vec<_>>().iter().cycle().take(count).fold(
        background.to_pixel().to_le_bytes().map(f64::from),
        |under, target| {
            std::array::from_fn(|it| under[it] + (f64::from(target[it]) - under[it]) * alpha)
        },
    )
}

/// Draws `layer` so many times, in `colors` in turn, after `start`.
fn layered(background: Color, start: &str, layer: &str, colors: &[&str], count: usize) -> Picture {
    let layers = colors
        .iter()
        .cycle()
        .take(count)
        .map(|it| format!(r#"Color("{it}"), {},"#, layer.replace("COLOR", it)));
    picture_from(
        SIZE,
        &format!(r#"Background("{background}"), {start} {}"#, String::from_iter(layers)),
    )
}

/// `expected` gives the exact pixel at a coverage. That is known only to half a level, which many layers magnify.
#[track_caller]
fn assert_exact(
    picture: &Picture,
    coverage: &[f64],
    expected: impl Fn(f64) -> [f64; 4],
    what: &str,
) {
    assert!(coverage.iter().any(|&it| it > 0.1), "{what} draws nothing");
    for (pixel, &coverage) in pixels_of(picture, 1.0, Quality::Normal).into_iter().zip(coverage) {
        let [least, most] = [-0.6, 0.6].map(|it| expected((coverage + it / 255.0).clamp(0.0, 1.0)));
        for (channel, actual) in pixel.to_le_bytes().map(f64::from).into_iter().enumerate() {
            let range =
                least[channel].min(most[channel]) - 4.0..=least[channel].max(most[channel]) + 4.0;
            assert!(
                range.contains(&actual),
                "{what}: {pixel:08x} for {least:?} at coverage {coverage}"
            );
        }
    }
}

#[test]
fn layers_of_any_primitive_add_up() {
    for (primitive, antialias) in PRIMITIVES.into_iter().flat_map(|it| [(it, true), (it, false)]) {
        let start = format!("Antialias({antialias}),");
        let coverage = coverage(&format!("{start} {primitive}"));
        if !antialias && coverage.iter().all(|&it| it == 0.0) {
            continue;
        }
        for (background, colors, opacity, count) in [
            (Color::WHITE, &COLORS[..1], 0.005, 400),
            (Color::TRANSPARENT, &COLORS[..], 0.02, 150),
            (Color::WHITE, &COLORS[2..], 0.001, 3000),
        ] {
            let picture = layered(
                background,
                &format!("{start} Opacity({opacity}),"),
                primitive,
                colors,
                count,
            );
            assert_exact(
                &picture,
                &coverage,
                |it| exact(background, colors, opacity * it, count),
                primitive,
            );
        }
    }
}

#[test]
fn a_color_with_little_alpha_keeps_its_hue() {
    for primitive in PRIMITIVES {
        let coverage = coverage(&format!("Antialias(true), {primitive}"));
        let picture = layered(Color::WHITE, "Antialias(true),", primitive, &["#1f77b402"], 500);
        assert_exact(
            &picture,
            &coverage,
            |it| exact(Color::WHITE, &COLORS[..1], 2.0 / 255.0 * it, 500),
            primitive,
        );
    }
}

#[test]
fn thin_lines_and_tiny_dots_are_faint_at_any_alpha() {
    for primitive in
        ["LineWidth(0.05), Polyline([(1, 2), (22, 13)])", "Disc(center: (9.3, 8.4), radius: 0.2)"]
    {
        let coverage = coverage(&format!("Antialias(true), {primitive}"));
        let picture = layered(Color::WHITE, "Antialias(true),", primitive, &["#1f77b4cc"], 300);
        let (pixels, densest) = (
            pixels_of(&picture, 1.0, Quality::Normal),
            coverage.iter().copied().fold(0.0, f64::max),
        );
        let at = coverage.iter().position(|&it| it == densest).unwrap();
        assert!(
            densest < 0.15 && crate::distance(pixels[at], 0xff1f_77b4) <= 1,
            "{primitive}: {:x}",
            pixels[at]
        );
    }
}

#[test]
fn layers_add_up_with_a_group_or_a_clip_path_for_each() {
    const DISC: &str = "Disc(center: (9.3, 8.1), radius: 6.2)";
    let coverage = coverage(&format!("Antialias(true), {STEEP_CLIP} {DISC}"));
    for layer in [
        format!("{STEEP_CLIP} Opacity(0.005), {DISC}"),
        format!("{STEEP_CLIP} BeginGroup(opacity: 0.005), {DISC}, EndGroup"),
        format!("{STEEP_CLIP} BeginGroup(opacity: 0.5), Opacity(0.01), {DISC}, EndGroup"),
        format!("{STEEP_CLIP} BeginGroup(seamless: true), Opacity(0.005), {DISC}, EndGroup"),
    ] {
        let picture = layered(Color::WHITE, "Antialias(true),", &layer, &COLORS[..2], 400);
        assert_exact(
            &picture,
            &coverage,
            |it| exact(Color::WHITE, &COLORS[..2], 0.005 * it, 400),
            &layer,
        );
    }
}

#[test]
fn the_best_quality_adds_up_layers_that_cover_part_of_a_pixel() {
    let layer = "Rect(min: (0, 0), max: (0.5, 1)), Rect(min: (0.5, 0), max: (1, 1))";
    for (opacity, count) in [(0.01, 100), (0.0002, 5000)] {
        let picture =
            layered(Color::WHITE, &format!("Opacity({opacity}),"), layer, &COLORS[..1], count);
        let expected = exact(Color::WHITE, &COLORS[..1], opacity, count).map(|it| it.round() as u8);
        assert!(
            crate::distance(
                pixels_of(&picture, 1.0, Quality::Best)[0],
                u32::from_le_bytes(expected)
            ) <= 2
        );
    }
}

#[test]
fn layers_that_are_added_by_repaints_give_the_pixels_of_one_frame() {
    let mut picture = Picture::new(Size::new(300, 200).unwrap(), Color::WHITE);
    let (mut device, mut framebuffer, view) =
        (Device::new(), Framebuffer::new(), View::new(picture.size()));
    let mut whole_repaints = 0;
    for frame in 0..300 {
        let center = (20 + frame % 7, 20 + frame % 5);
        picture.edit(|it| it.antialias(true).opacity(0.003)?.disc(center, 9.0)).unwrap();
        whole_repaints += usize::from(
            device.repaint(&picture, &view, &mut framebuffer).unwrap() == [view.region()],
        );
    }
    assert!(whole_repaints <= 2, "{whole_repaints} frames were drawn whole");
    assert!(crate::distance(framebuffer.row(22).unwrap()[23], 0xff68_6868) <= 1);
    assert!(devices().iter_mut().all(|device| render(device, &picture, &view) == framebuffer));
}
