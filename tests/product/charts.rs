//! The backend for plotters.

use plotters::coord::Shift;
use plotters::prelude::*;
use scanband::plotters::Backend;
use scanband::server::{Hello, Server};
use scanband::{DisplayList, Size};

use crate::support::{Image, Sandbox};

const SIZE: (u32, u32) = (120, 90);

/// Shapes whose pixels are exact in either backend.
fn draw_sharp<B: DrawingBackend>(root: &DrawingArea<B, Shift>) {
    root.fill(&WHITE).unwrap();
    root.draw(&Rectangle::new([(5, 5), (30, 20)], RED.filled())).unwrap();
    root.draw(&Rectangle::new([(35, 5), (60, 20)], BLUE)).unwrap();
    root.draw(&PathElement::new([(5, 30), (50, 30)], BLACK)).unwrap();
    root.draw(&PathElement::new([(50, 60), (50, 30)], BLACK)).unwrap();
    for at in 0..400 {
        root.draw_pixel((70 + at % 20, 10 + at / 20), &RGBColor(at as u8, 0, 9)).unwrap();
    }
    root.draw_pixel((100, 80), &GREEN).unwrap();
    let bitmap = BitMapElement::with_owned_buffer((5, 70), (2, 1), vec![1, 2, 3, 4, 5, 6]).unwrap();
    root.draw(&bitmap).unwrap();
    root.present().unwrap();
}

fn in_buffer(draw: impl FnOnce(&mut [u8])) -> Vec<u8> {
    let mut bytes = vec![0; (3 * SIZE.0 * SIZE.1) as usize];
    draw(&mut bytes);
    bytes
}

fn rgb(image: &Image) -> Vec<u8> {
    image.pixels.iter().flat_map(|it| [it[0], it[1], it[2]]).collect()
}

#[test]
fn every_target_has_the_pixels_of_plotters_own_backend() {
    let expected =
        in_buffer(|it| draw_sharp(&BitMapBackend::with_buffer(it, SIZE).into_drawing_area()));
    assert!(
        in_buffer(|it| draw_sharp(&Backend::with_buffer(it, SIZE).into_drawing_area())) == expected
    );

    let sandbox = Sandbox::new();
    for name in ["a.png", "a.ron", "a.pdf", "a.svg"] {
        draw_sharp(&Backend::new(sandbox.path(name), SIZE).into_drawing_area());
    }
    assert!(rgb(&Image::load(&sandbox.path("a.png"))) == expected);
    assert!(rgb(&sandbox.render("a.ron", &[])) == expected);
    assert!(std::fs::read(sandbox.path("a.pdf")).unwrap().starts_with(b"%PDF"));
    assert!(std::fs::read_to_string(sandbox.path("a.svg")).unwrap().contains("<svg"));

    let (server, hello) = (
        Server::builder().headless(),
        Hello::new(Size::new(SIZE.0, SIZE.1).unwrap()).surface("chart"),
    );
    draw_sharp(&Backend::with_client(server.client(hello.clone()).unwrap()).into_drawing_area());
    sandbox.write("shown.png", server.client(hello).unwrap().snapshot().unwrap());
    assert!(rgb(&Image::load(&sandbox.path("shown.png"))) == expected);
}

#[test]
fn a_wide_line_is_anti_aliased_and_a_pie_has_no_seams() {
    let bytes = in_buffer(|it| {
        let root = Backend::with_buffer(it, SIZE).into_drawing_area();
        root.draw(&PathElement::new([(10, 10), (50, 40)], WHITE.stroke_width(5))).unwrap();
        for corner in [(70, 10), (110, 80)] {
            root.draw(&Polygon::new([(70, 80), corner, (110, 10)], WHITE)).unwrap();
        }
    });
    let column = |x: usize| {
        bytes.iter().skip(3 * x).step_by(3 * SIZE.0 as usize).map(|&it| f64::from(it) / 255.0)
    };
    let ink: f64 = (0..60).flat_map(column).sum();
    assert!((ink - 250.0).abs() < 4.0 && column(30).any(|it| it > 0.1 && it < 0.9), "{ink}");
    assert!(column(85).skip(11).take(69).all(|it| it > 0.99));
}

#[test]
fn a_polygon_of_no_height_is_a_line_as_in_plotters_own_backend() {
    fn draw<B: DrawingBackend>(backend: B) {
        let flat = Polygon::new([(10, 20), (60, 20), (30, 20)], WHITE);
        backend.into_drawing_area().draw(&flat).unwrap();
    }
    let expected = in_buffer(|it| draw(BitMapBackend::with_buffer(it, SIZE)));
    assert!(expected.contains(&255));
    assert!(in_buffer(|it| draw(Backend::with_buffer(it, SIZE))) == expected);
}

#[test]
fn polygons_in_a_row_stay_smooth_in_an_svg() {
    let sandbox = Sandbox::new();
    let root = Backend::new(sandbox.path("a.svg"), SIZE).into_drawing_area();
    for corner in [(70, 10), (110, 80)] {
        root.draw(&Polygon::new([(70, 80), corner, (110, 10)], RED)).unwrap();
    }
    root.present().unwrap();
    let svg = std::fs::read_to_string(sandbox.path("a.svg")).unwrap();
    assert!(svg.contains("<path") && !svg.contains("crispEdges"), "{svg}");
}

#[test]
fn text_is_anchored_and_turned_within_its_estimated_size() {
    use plotters::style::text_anchor::{HPos, Pos, VPos};

    for (turn, is_upright) in [(FontTransform::None, true), (FontTransform::Rotate270, false)] {
        let style = TextStyle::from(("sans-serif", 25))
            .color(&WHITE)
            .pos(Pos::new(HPos::Center, VPos::Center))
            .transform(turn);
        let mut width = 0;
        let bytes = in_buffer(|it| {
            let root = Backend::with_buffer(it, SIZE).into_drawing_area();
            width = root.estimate_text_size("HEIH", &style).unwrap().0 as usize;
            root.draw_text("HEIH", &style, (60, 45)).unwrap();
        });
        let inked = (0..bytes.len() / 3).filter(|at| bytes[3 * at] > 128);
        let (xs, ys): (Vec<usize>, Vec<usize>) = inked.map(|at| (at % 120, at / 120)).unzip();
        let [xs, ys] =
            [xs, ys].map(|all| *all.iter().min().unwrap()..all.iter().max().unwrap() + 1);
        assert!(
            (xs.start + xs.end).abs_diff(120) <= 2 && (ys.start + ys.end).abs_diff(90) <= 2,
            "{xs:?} {ys:?}"
        );
        assert!(
            (width - 6..=width).contains(&if is_upright { xs.len() } else { ys.len() }),
            "{width} {xs:?} {ys:?}"
        );
    }
}

#[test]
fn each_present_is_a_frame_or_a_numbered_file() {
    let sandbox = Sandbox::new();
    for name in ["a.sbl", "a%01d.png"] {
        let root = Backend::new(sandbox.path(name), SIZE).into_drawing_area();
        for color in [RED, GREEN] {
            root.fill(&color).and_then(|()| root.present()).unwrap();
        }
    }
    assert_eq!(sandbox.names(), ["a.sbl", "a1.png", "a2.png"]);
    assert_eq!(DisplayList::load(sandbox.path("a.sbl")).unwrap().frame_count(), 2);
    assert_eq!(sandbox.render("a.sbl", &["--frame", "1"]).at(0, 0), [255, 0, 0, 255]);
}

#[test]
fn a_long_list_is_written_seldom_and_is_whole_at_the_end() {
    let (sandbox, mut counts) = (Sandbox::new(), Vec::new());
    let frames = || DisplayList::load(sandbox.path("a.sbl")).unwrap().frame_count();
    let root = Backend::new(sandbox.path("a.sbl"), SIZE).into_drawing_area();
    for _ in 0..40 {
        root.fill(&RED).and_then(|()| root.present()).unwrap();
        counts.push(frames());
    }
    drop(root);
    counts.dedup();
    assert_eq!((counts, frames()), (vec![1, 2, 3, 4, 5, 6, 7, 8, 16, 32], 40));
}

#[test]
fn a_bad_name_size_or_buffer_is_an_error() {
    let error = |backend: Backend| {
        let root = backend.into_drawing_area();
        root.fill(&RED).and_then(|()| root.present()).unwrap_err().to_string()
    };
    assert!(error(Backend::new("a.gif", SIZE)).contains("must end in .png"));
    assert!(error(Backend::new("a.png", (0, 5))).contains("the limit is 1 to 65536"));
    assert!(error(Backend::with_buffer(&mut [0; 9], SIZE)).contains("9 bytes in rows 360 apart"));
}
