//! Readers draw what we draw.

use scanband::Encoding;
use scenes::Scene;

use super::readers::{Reader, assert_alike};
use super::{with_list, write};
use crate::support::{Sandbox, example};

#[test]
#[ignore = "needs poppler, MuPDF, PDFium, qpdf, librsvg and Chromium"]
fn the_examples_look_the_same_in_every_reader() {
    let sandbox = Sandbox::new();
    for name in ["gallery.ron", "infographic.ron", "world.ron"] {
        assert_alike(&sandbox, &example(name), &[], &Reader::ALL, name);
    }
    assert_alike(
        &sandbox,
        &example("gallery.ron"),
        &["--rasterize-above", "3", "--outline-text"],
        &Reader::ALL[1..],
        "rasterized",
    );
}

#[test]
#[ignore = "needs poppler, MuPDF, PDFium, qpdf, librsvg and Chromium"]
fn the_scenes_look_the_same_in_readers() {
    let sandbox = Sandbox::new();
    for scene in Scene::ALL.into_iter().filter(|it| !it.name().starts_with("image")) {
        scene.list(true, 0.02).save(sandbox.path("a.sbl"), Encoding::Binary).unwrap();
        assert_alike(&sandbox, "a.sbl", &[], &[Reader::MuPdf, Reader::Librsvg], scene.name());
    }
}

#[test]
#[ignore = "needs poppler, MuPDF, PDFium, qpdf, librsvg and Chromium"]
fn extremes_and_rare_combinations_look_the_same_in_every_reader() {
    const GRADIENT: &str = r##"LinearGradient(from: (0, 0), to: (240, 0), stops: [(0.2, "red"), (0.5, "#00f4"), (0.5, "green"), (0.8, "transparent")]),"##;
    let cases = [
        "Polygon([(-1e300, -1e300), (1e300, 1e300), (1e300, 0), (200, 20)])".to_owned(),
        "LineWidth(9), Polyline([(-1e12, 100), (120, 60), (1e15, 2e15), (-1e15, 200), (200, 200)])".to_owned(),
        "LineWidth(9), Dash([30, 17]), DashOffset(-5), Polyline([(-1e7, 50), (200, 50), (200, 1e6), (40, 100)])".to_owned(),
        "LineWidth(9), Dash([1e9, 40]), Polyline([(-999999900, 50), (220, 50)])".to_owned(),
        "Disc(center: (120, 1000100), radius: 1e6), LineWidth(8), Circle(center: (-99900, 40), radius: 1e5)".to_owned(),
        "FilledPath([MoveTo(100, 100), CubicTo(1e9, 2e8, 2e8, 1e9, 100, 120), Close])".to_owned(),
        "LineWidth(2e6), Polyline([(-50, 1000100), (200, 1000100)])".to_owned(),
        r#"ClipPath([MoveTo(100, 20), LineTo(1e20, 1e20), LineTo(0, 1e20)]), Clip(min: (0, 0), max: (1e99, 200)), Rect(min: (-1e9, 9), max: (1e9, 1e9))"#.to_owned(),
        r#"Disc(center: (60, 60), radius: 40), ClipPath([]), Rect(min: (0, 0), max: (240, 240))"#.to_owned(),
        r##"Mesh(points: [(20, 20), (1e9, 20), (20, 1e9), (NaN, 0)], triangles: [(0, 1, 2), (0, 1, 3)], colors: PerFace(["#f008", "blue"]))"##.to_owned(),
        r##"QuadMesh(size: (1, 1), points: [(20, 20), (220, 30), (20, 220), (200, 200)], colors: PerPoint(["red", "#00f8", "green", "black"]))"##.to_owned(),
        r#"QuadMesh(size: (1, 1), points: [(20, 20), (120, 150), (20, 220), (220, 220)], colors: PerFace(["navy"]))"#.to_owned(),
        r#"CellArray(from: (-1e8, 20), to: (1e8, 200), cells: Colors([["red", "blue"]]))"#.to_owned(),
        format!("{GRADIENT} Rect(min: (9, 9), max: (230, 60)), LineWidth(20), Circle(center: (120, 150), radius: 60)"),
        format!("{GRADIENT} MarkerSize(40), Polymarker([(60, 40), (140, 40)]), Interior(Hatch(angle: 30, spacing: 24, width: 12)), Disc(center: (120, 150), radius: 80)"),
        r##"BeginGroup(opacity: 0.6), Color("red"), Disc(center: (90, 90), radius: 70), Color("#00f8"), LineWidth(30), Polyline([(20, 200), (200, 20)]), EndGroup"##.to_owned(),
        r#"Marker(FilledStar), Scatter(points: [(60, 60), (160, 160), (9, 200)], sizes: [90, 140, NaN], colors: ["red", "gold", "red"], edge_colors: ["navy", "black", "red"], edge_widths: [8, NaN, 1])"#.to_owned(),
        r#"TextHeight(1e5), Text(at: (-13500, 50000), text: "H")"#.to_owned(),
        r#"LineWidth(30), Cap(Square), Polyline([(50, 50), (50, 50)]), Cap(Round), Polyline([(150, 150)])"#.to_owned(),
        r#"Color("navy"), Rect(min: (9, 9), max: (150, 150)), Blend(Xor), Color("white"), Disc(center: (150, 150), radius: 70), Blend(Over), Color("red"), Rect(min: (140, 9), max: (170, 230))"#.to_owned(),
    ];
    // Side by side in one picture, a wrong one would hide among the rest.
    let sandbox = Sandbox::new();
    for commands in cases {
        sandbox.write("a.ron", format!("(version: 2, size: (240, 240), commands: [{commands}])"));
        assert_alike(&sandbox, "a.ron", &[], &Reader::ALL, &commands);
    }
}

#[test]
#[ignore = "needs poppler, MuPDF, PDFium, qpdf, librsvg and Chromium"]
fn layers_and_patterns_look_the_same_in_every_reader() {
    const GROUND: &str = r#"Color("gold"), Rect(min: (20, 80), max: (220, 160)), Color("teal"),"#;
    const DISC: &str = "Disc(center: (120, 120), radius: 80)";
    const RING: &str = r#"LineWidth(24), Circle(center: (120, 120), radius: 70)"#;
    const CLIP: &str = r#"ClipPath("M0 0 L240 40 L100 240")"#;
    const TILE: &str = r#"Commands([Color("navy"), Disc(center: (20, 20), radius: 15)])"#;
    let cases = [
        format!("{CLIP}, Blend(Multiply), {DISC}"),
        format!("{CLIP}, BeginGroup(blend: Difference, opacity: 0.8), {DISC}, EndGroup"),
        format!("BeginGroup(), Blend(Difference), {DISC}, {RING}, EndGroup"),
        format!(r#"BeginGroup(), {DISC}, Blend(Erase), Rect(min: (99, 0), max: (130, 240)), Blend(Atop), Color("red"), {RING}, EndGroup"#),
        format!("BeginGroup(blend: Add), {DISC}, EndGroup"),
        format!("BeginGroup(), BeginMask(Alpha), {RING}, EndMask, Rect(min: (0, 0), max: (150, 240)), EndGroup"),
        format!(r#"BeginGroup(), BeginMask(Luminance), Color("silver"), {RING}, EndMask, Color("red"), {CLIP}, {DISC}, EndGroup"#),
        format!("BeginGroup(), BeginMask(Alpha), EndMask, {DISC}, EndGroup"),
        format!("Clip(min: (0, 0), max: (160, 240)), BeginGroup(filter: [Blur(6), Offset(60, 0)]), Rect(min: (0, 20), max: (30, 99)), {RING}, EndGroup"),
        format!(r##"{CLIP}, BeginGroup(opacity: 0.8, filter: [Shadow(offset: (12, 20), blur: 4, color: "#f00c")]), {RING}, EndGroup"##),
        format!("BeginGroup(filter: [Offset(30, 0), Composite(under: 0, blend: Erase), ColorMatrix([0,1,0,0,0, 0,0,0,0,0, 1,0,0,0,0, 0,0,0,1,0])]), {DISC}, EndGroup"),
        format!("BeginDensity(range: (1, 2)), {DISC}, {RING}, EndDensity"),
        format!("Pattern(from: (0, 0), to: (40, 40), tile: {TILE}), {RING}"),
        format!("Pattern(from: (0, 0), to: (40, 40), transform: (2, 1, -1, 2, 0, 0), tile: {TILE}), {DISC}"),
        r#"LinearGradient(from: (0, 0), to: (240, 0), stops: [(0, "red"), (1, "blue")]), ScaleLines(true), Transform(3, 1, 0, 1, 120, 120), LineWidth(12), Dash([30, 9]), Circle(center: (0, 0), radius: 30)"#.to_owned(),
        r#"Font("layers"), TextHeight(40), TextWidth(170), Text(at: (30, 70), text: "ABCD"), Font("images"), Text(at: (30, 220), text: "A")"#.to_owned(),
    ];
    let fonts = [("layers", "colr1"), ("images", "sbix")]
        .map(|(name, file)| format!("--font={name}={}", crate::color_fonts::font(file)));
    let sandbox = Sandbox::new();
    for commands in cases {
        sandbox.write(
            "a.ron",
            format!("(version: 3, size: (240, 240), commands: [{GROUND} {commands}])"),
        );
        assert_alike(&sandbox, "a.ron", &[&fonts[0], &fonts[1]], &Reader::ALL, &commands);
    }
}

#[test]
#[ignore = "needs poppler, MuPDF, PDFium, librsvg and Chromium"]
fn every_reader_has_the_right_colour_at_alpha_dots_and_joins() {
    const WHITE: [u8; 3] = [255; 3];
    const BLACK: [u8; 3] = [0; 3];
    let cases = [
        // No dark fringe beside a clear cell.
        (
            r#"ImageFilter(Bilinear), CellArray(from: (0, 0), to: (64, 64), cells: Colors([["white", "transparent"]]))"#,
            &[((28, 30), WHITE), ((34, 30), WHITE)][..],
        ),
        // Only the later of two faces shows.
        (
            r##"Mesh(points: [(0, 0), (64, 0), (0, 64), (64, 64)], triangles: [(0, 1, 2), (0, 1, 3)], colors: PerFace(["red", "#0000ff80"]))"##,
            &[((32, 10), [127, 127, 255]), ((8, 30), [255, 0, 0])],
        ),
        // A clear corner lends no hue.
        (
            r##"Mesh(points: [(0, 0), (128, 0), (0, 128)], triangles: [(0, 1, 2)], colors: PerPoint(["#f000", "white", "white"]))"##,
            &[((32, 32), WHITE), ((9, 20), WHITE)],
        ),
        (
            r#"LinearGradient(from: (0, 0), to: (32, 0), stops: [(0, "red"), (1, "red"), (1, "blue")]), Rect(min: (0, 0), max: (64, 64))"#,
            &[((20, 9), [255, 0, 0]), ((50, 9), [0, 0, 255])],
        ),
        (
            r##"LinearGradient(from: (0, 0), to: (64, 0), stops: [(0, "#00000080"), (1, "#01000080")]), LineWidth(20), Polyline([(0, 32), (64, 32)])"##,
            &[((32, 32), [127; 3])],
        ),
        // Dashes of no length are squares.
        (
            "LineWidth(8), Cap(Square), Dash([0, 14]), Polyline([(10, 32), (60, 32)])",
            &[((26, 34), BLACK), ((31, 32), WHITE)],
        ),
        // A twisted cell is a bow tie.
        (
            r#"QuadMesh(size: (1, 1), points: [(4, 4), (60, 4), (60, 60), (4, 60)], colors: PerPoint(["black", "black", "black", "black"]))"#,
            &[((32, 14), BLACK), ((32, 50), BLACK), ((14, 32), WHITE), ((50, 32), WHITE)],
        ),
        // The tip of a marker's mitre.
        (
            r#"MiterLimit(10), MarkerPath([MoveTo(0, -0.5), LineTo(0.2, 0.5), LineTo(-0.2, 0.5), Close]), MarkerSize(40), MarkerEdge(color: "black", width: 10), Polymarker([(32, 55)])"#,
            &[((32, 24), BLACK)],
        ),
    ];
    for (commands, probes) in cases {
        let sandbox = with_list(&format!("Antialias(true), {commands}"));
        let mut images = vec![("ours".to_owned(), sandbox.render("a.ron", &[]))];
        for reader in Reader::ALL {
            let name = format!("a.{}", reader.ending());
            write(&sandbox, &name, &[]);
            images.push((format!("{reader:?}"), reader.draw(&sandbox, &name, 1, (64, 64))));
        }
        for ((name, image), &((x, y), right)) in
            images.iter().flat_map(|image| probes.iter().map(move |it| (image, it)))
        {
            let found = image.at(x, y);
            assert!(
                (0..3).all(|it| found[it].abs_diff(right[it]) <= 4),
                "{name} has {found:?} at {x}, {y}: {commands}"
            );
        }
    }
}
