//! What the files hold, and the ways to ask for them.

use scanband::gks::{self, Clearing, Gks, VectorPages, Workstation};
use scanband::{CancelToken, Color, Device, DeviceError, Pdf, Recorder, VectorOptions, View};

use super::{count, with_list, write};
use crate::support::{Sandbox, example, failure, success};

const PAGE: &str = "/Type/Page/";

#[test]
fn a_list_gives_the_same_bytes_on_any_threads_and_from_either_encoding() {
    let (sandbox, gallery) = (Sandbox::new(), example("gallery.ron"));
    success(sandbox.run(&["convert", &gallery, "a.sbl"]));
    for (format, start) in [("pdf", "%PDF-"), ("svg", "<svg ")] {
        let [one, other] = [(&*gallery, "1"), ("a.sbl", "5")].map(|(list, threads)| {
            sandbox
                .run(&["render", list, "-o", "-", "--format", format, "--threads", threads])
                .stdout
        });
        assert!(one.starts_with(start.as_bytes()) && one == other, "{format}");
    }
}

#[test]
fn a_unit_is_a_96th_of_an_inch_unless_dpi_says_otherwise() {
    let sandbox = with_list("Disc(center: (9, 9), radius: 5)");
    assert!(write(&sandbox, "a.pdf", &[]).0.contains("/MediaBox[0 0 48 48]"));
    assert!(
        write(&sandbox, "a.pdf", &["--dpi", "36", "--region", "0,0,10,20"])
            .0
            .contains("/MediaBox[0 0 20 40]")
    );
    assert!(
        write(&sandbox, "a.pdf", &["--scale", "500"])
            .0
            .contains("/MediaBox[0 0 12000 12000]/UserUnit 2")
    );
    assert!(
        write(&sandbox, "a.svg", &["--dpi", "192"])
            .0
            .contains(r#"width="32" height="32" viewBox="0 0 64 64""#)
    );
    assert!(!write(&sandbox, "a.png", &[]).0.contains("pHYs"));
    let png = success(sandbox.run(&["render", "a.ron", "-o", "-", "--dpi", "254"]));
    let reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    assert_eq!(
        reader.info().pixel_dims.map(|it| (it.xppu, it.yppu, it.unit)),
        Some((10_000, 10_000, png::Unit::Meter))
    );
}

#[test]
fn frames_are_pages_or_numbered_files() {
    let sandbox = with_list(
        r#"Text(at: (0, 20), text: "a"), Frame, Text(at: (0, 40), text: "b"), Frame, Frame"#,
    );
    assert_eq!(count(&write(&sandbox, "last.pdf", &[]).0, PAGE), 1);
    let (pdf, _) = write(&sandbox, "all.pdf", &["--frame", "all"]);
    assert_eq!((count(&pdf, PAGE), count(&pdf, "/FontFile2")), (3, 1));
    success(sandbox.run(&["render", "a.ron", "-o", "%01d.svg"]));
    assert_eq!(sandbox.names(), ["1.svg", "2.svg", "3.svg", "a.ron", "all.pdf", "last.pdf"]);
}

#[test]
fn flags_that_make_no_sense_are_refused_or_warned_of() {
    let sandbox = with_list("");
    for (flags, words) in [
        (&["-o", "a.svg", "--frame", "all"][..], "one SVG holds one frame"),
        (&["-o", "a.png", "--format", "pdf"], "does not match `--format pdf`"),
        (&["-o", "a.pdf", "--dpi", "0"], "out of range"),
        (&["-o", "a.pdf", "--raster-dpi", "NaN"], "out of range"),
    ] {
        let message = failure(sandbox.run(&[&["render", "a.ron"], flags].concat()), 2);
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(sandbox.names(), ["a.ron"]);
    assert!(write(&sandbox, "a.pdf", &["--rasterize-segment", "4"]).1.contains("no segment 4"));
    assert!(write(&sandbox, "a.pdf", &["--pixels", "gray"]).1.contains("only on a PNG"));
    assert!(write(&sandbox, "a.png", &["--outline-text"]).1.contains("no effect on a PNG"));
}

#[test]
fn each_command_is_the_formats_own_construct() {
    let sandbox = with_list(
        r#"Polymarker([(9, 9), (20, 9), (30, 9)]), Dash([3, 1]), Path([MoveTo(0, 0), CubicTo(9, 0, 20, 9, 20, 20)]),
        CellArray(from: (0, 0), to: (60, 60), cells: Indices([[0, 1, 2], [3, 4, 5]])),
        BeginGroup(opacity: 0.5), Interior(Hatch(angle: 45, spacing: 8)), Rect(min: (0, 0), max: (9, 9)), EndGroup,
        ClipPath([MoveTo(0, 0), LineTo(60, 0), LineTo(0, 60)]), Interior(Solid),
        RadialGradient(center: (9, 9), radius: 5, stops: [(0, "white"), (1, "red")]), Disc(center: (9, 9), radius: 5),
        Mesh(points: [(0, 0), (40, 0), (20, 40)], triangles: [(0, 1, 2)], colors: PerPoint(["red", "lime", "blue"]))"#,
    );
    let (pdf, warnings) = write(&sandbox, "a.pdf", &[]);
    for (part, times) in [
        ("/Subtype/Form", 3),
        ("/Subtype/Image/Width 3/Height 2", 1),
        ("/Subtype/Image", 1),
        ("/PatternType 1", 1),
        ("/ShadingType 3", 1),
        ("/ShadingType 4", 1),
    ] {
        assert_eq!(count(&pdf, part), times, "{part}");
    }
    assert_eq!(warnings, "");
    let (svg, warnings) = write(&sandbox, "a.svg", &[]);
    for (part, times) in [
        ("<path id=", 2),
        (" y=\"9\"/>", 3),
        ("dasharray=\"3 1\" d=\"M0 0c9 0 20 9 20 20\"", 1),
        ("width=\"3\" height=\"2\"", 1),
        ("<g opacity=\".5\">", 1),
        ("<pattern", 1),
        ("<clipPath", 1),
        ("<radialGradient", 1),
        ("<image", 2),
    ] {
        assert_eq!(count(&svg, part), times, "{part}: {svg}");
    }
    assert!(warnings.lines().count() == 1 && warnings.contains("Gouraud"), "{warnings}");
}

#[test]
fn xor_is_one_image_and_one_warning() {
    let sandbox = with_list(&"Blend(Xor), Color(\"red\"), Disc(center: (9, 9), radius: 5), Blend(Over), Rect(min: (30, 30), max: (40, 40)),".repeat(3));
    let (svg, warnings) = write(&sandbox, "a.svg", &[]);
    assert_eq!((count(&svg, "<image"), count(&svg, "M30 30"), count(&warnings, "Xor")), (1, 3, 1));
}

#[test]
fn dense_parts_are_rasterized_and_axes_and_labels_are_not() {
    let outlined =
        "Disc(center: (30, 30), radius: 5), Circle(center: (30, 30), radius: 5),".repeat(50);
    let long = format!("Polyline([{}]),", "(1, 2), (9, 9),".repeat(50));
    for dense in [outlined, long] {
        let sandbox = with_list(&format!(
            r#"Polyline([(7, 0), (7, 60)]), BeginSegment(3), {dense} EndSegment, Polyline([(0, 57), (60, 57)]), Text(at: (9, 20), text: "x")"#
        ));
        for flags in [&["--rasterize-above", "20"][..], &["--rasterize-segment", "3"]] {
            let (svg, warnings) = write(&sandbox, "a.svg", flags);
            assert_eq!(
                ["<image", "M7 0", "M0 57", "<text", "M1 2"].map(|it| count(&svg, it)),
                [1, 1, 1, 1, 0],
                "{svg}"
            );
            assert!(count(&svg, "<circle") <= 1 && warnings.is_empty());
        }
        assert_eq!(count(&write(&sandbox, "a.svg", &["--rasterize-above", "200"]).0, "<image"), 0);
    }
}

#[test]
fn a_million_points_make_a_small_pdf() -> Result<(), Box<dyn std::error::Error>> {
    let mut state = 1u64;
    let mut uniform = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (state >> 40) as f64 / f64::from(1 << 24)
    };
    let mut bell = |side: f64| (uniform() + uniform() + uniform()) * side / 3.0;
    let mut recorder = Recorder::new(1000, 750)?;
    recorder
        .color(Color::rgba(31, 119, 180, 80))
        .marker_size(3.0)?
        .polymarker((0..1_000_000).map(|_| (bell(1000.0), bell(750.0))))?;
    let (picture, mut pdf) = (recorder.finish().picture(), Vec::new());
    Device::new().write_pdf(
        &picture,
        &View::new(picture.size()),
        &VectorOptions::new().rasterize_above(10_000),
        &mut pdf,
    )?;
    assert!((100_000..2_000_000).contains(&pdf.len()), "{}", pdf.len());
    Ok(())
}

#[test]
fn coordinates_far_off_the_page_are_cut() {
    let sandbox = with_list(
        "Polygon([(-1e300, 9), (1e300, 20), (9, 1e30)]), Dash([5, 5]), Circle(center: (9, 1e9), radius: 1e9), Polymarker([(1e20, 9)]), Text(at: (1e9, 9), text: \"far\")",
    );
    let (svg, _) = write(&sandbox, "a.svg", &[]);
    let body = svg.split_once("</defs>").unwrap().1.replace("#000000", "");
    let numbers = body
        .split(|it: char| !it.is_ascii_digit() && it != '.')
        .filter_map(|it| it.parse::<f64>().ok());
    assert!(
        numbers.fold(0.0, f64::max) < 10_000.0
            && count(&body, "<path") >= 3
            && !body.contains("far"),
        "{body}"
    );
}

#[test]
fn a_failure_leaves_the_old_file_whole() -> Result<(), Box<dyn std::error::Error>> {
    let (sandbox, mut recorder) = (Sandbox::new(), Recorder::new(64, 64)?);
    recorder.disc((9, 9), 5.0)?;
    let (picture, mut device, token) =
        (recorder.finish().picture(), Device::new(), CancelToken::new());
    token.cancel();
    device.set_cancel_token(token);
    sandbox.write("old", "precious");
    assert!(matches!(device.save_pdf(&picture, sandbox.path("old")), Err(DeviceError::Cancelled)));
    assert!(matches!(device.save_svg(&picture, sandbox.path("old")), Err(DeviceError::Cancelled)));
    assert!(
        Pdf::new(VectorOptions::new())
            .save(sandbox.path("old"))
            .unwrap_err()
            .to_string()
            .contains("at least one page")
    );
    assert_eq!(
        (std::fs::read(sandbox.path("old"))?, sandbox.names().len()),
        (b"precious".to_vec(), 1)
    );
    Ok(())
}

#[test]
fn gks_keeps_its_pdf_whole_after_each_page_and_can_go_on_in_it() -> Result<(), gks::Error> {
    let sandbox = Sandbox::new();
    let pages_in_file =
        || count(&String::from_utf8_lossy(&std::fs::read(sandbox.path("a.pdf")).unwrap()), PAGE);
    let shared = VectorPages::pdf(sandbox.path("a.pdf"), VectorOptions::new());
    for (before, workstation) in
        [(0, Workstation::image(90, 90)), (2, Workstation::png(sandbox.path("a%01d.png"), 90, 90))]
    {
        let mut gks = Gks::new();
        let ids = [
            gks.open_workstation(workstation.with_pages(shared.clone()))?,
            gks.open_workstation(Workstation::svg(sandbox.path("a%01d.svg"), 90, 90))?,
        ];
        ids.iter().try_for_each(|&id| gks.activate_workstation(id).map(drop))?;
        gks.text((0.1, 0.5), "one")?.clear_workstation(ids[0], Clearing::Always)?;
        assert_eq!(pages_in_file(), before + 1);
        gks.text((0.1, 0.2), "two")?;
        drop(gks);
        assert_eq!(pages_in_file(), before + 2);
    }
    assert_eq!(sandbox.names(), ["a.pdf", "a1.png", "a1.svg", "a2.png"]);
    let refused = Gks::new().open_workstation(Workstation::pdf(sandbox.path("no/a.pdf"), 90, 90));
    assert_eq!(refused.unwrap_err().number(), 26);
    Ok(())
}

#[test]
fn a_gks_line_of_nominal_width_keeps_its_weight_when_enlarged() -> Result<(), gks::Error> {
    for antialias in [false, true] {
        let (sandbox, mut gks) = (Sandbox::new(), Gks::new());
        let id =
            gks.open_workstation(Workstation::metafile_out(sandbox.path("a.ron"), 100, 100))?;
        gks.activate_workstation(id)?
            .set_antialias(antialias)
            .polyline([(0.1, 0.505), (0.9, 0.505)])?;
        gks.close()?;
        for scale in [1, 4] {
            let image = sandbox.render("a.ron", &["--scale", &scale.to_string()]);
            assert_eq!(
                (0..image.height).filter(|&y| image.at(50 * scale, y) == [0, 0, 0, 255]).count(),
                scale
            );
        }
        assert!(write(&sandbox, "a.svg", &["--scale", "4"]).0.contains("stroke-width=\"4\""));
        assert!(std::fs::read_to_string(sandbox.path("a.ron")).unwrap().contains("version: 1"));
    }
    let plain = with_list("Polyline([(0, 9.5), (64, 9.5)])").render("a.ron", &["--scale", "4"]);
    assert_eq!(plain.count([0, 0, 0, 255]), 256);
    Ok(())
}

#[cfg(unix)]
#[test]
fn a_snapshot_can_be_a_pdf_or_an_svg() {
    use scanband::{FileFormat, Size};

    use crate::server::wire::{Served, assert_error};

    let (server, sandbox) = (Served::headless(&[]), with_list("Disc(center: (9, 9), radius: 5)"));
    let mut client = server.client(Size::new(64, 64).unwrap());
    client.play(&scanband::DisplayList::load(sandbox.path("a.ron")).unwrap()).unwrap();
    for format in [FileFormat::Png, FileFormat::Pdf, FileFormat::Svg] {
        assert!(
            client.snapshot_as(format).unwrap()
                == success(sandbox.run(&[
                    "render",
                    "a.ron",
                    "-o",
                    "-",
                    "--format",
                    format.extension()
                ]))
        );
    }
    let mut wire = server.connect();
    assert!(wire.ask("Snapshot(format: Pdf)").starts_with("File(data: \"JVBERi"));
    assert_error(&wire.ask("Snapshot(format: Gif)"), 2, "Gif");
}
