//! The ways to give a drawing, and to say how large it is drawn.

use scanband::{Color, Device, DisplayList, Framebuffer, Recorder, Size, View};

use super::{svg, with};
use crate::support::{Image, Sandbox, failure, success};

const LEFT_HALF: &str = "<rect id='é' width='20' height='20' fill='red'/>";
const RED: [u8; 4] = [255, 0, 0, 255];

#[test]
fn the_width_or_the_height_keeps_the_shape() {
    let sandbox = with(LEFT_HALF);
    for (flags, size) in [
        (&["--width", "100"][..], (100, 50)),
        (&["--height", "100"], (200, 100)),
        (&["--width", "100", "--height", "10"], (20, 10)),
    ] {
        let image = sandbox.render("a.svg", flags);
        assert_eq!(((image.width, image.height), image.count(RED)), (size, size.1 * size.1));
    }
    assert_eq!(sandbox.render("a.svg", &[]).at(30, 0)[3], 0);
    assert_eq!(sandbox.render("a.svg", &["--background", "blue"]).at(30, 0), [0, 0, 255, 255]);
}

#[test]
fn every_encoding_gives_the_same_picture() {
    let text = svg(LEFT_HALF);
    let latin = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{text}");
    let mut zipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut zipped, text.as_bytes()).unwrap();
    let marked = format!("\u{feff}{text}");
    let entity = format!("<!DOCTYPE svg [<!ENTITY c 'red'>]>{}", text.replace("red", "&c;"));
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        latin.chars().map(|it| it as u8).collect(),
        format!("\r\n<?xml version='1.0'?>{text}").into_bytes(),
        entity.into_bytes(),
        zipped.finish().unwrap(),
    ] {
        let png = success(Sandbox::new().pipe(&["render", "-", "-o", "-"], &bytes));
        assert_eq!(Image::decode(&png).count(RED), 400);
    }
}

#[test]
fn many_files_are_drawn_past_a_bad_one() {
    let sandbox = with(LEFT_HALF);
    sandbox.write("b.svg", "<svg");
    sandbox.write("c.svg", svg("<rect width='40' height='20' fill='red'/>"));
    let output =
        sandbox.run(&["render", "a.svg", "b.svg", "c.svg", "--out-dir", "out", "--width", "4"]);
    let message = failure(output, 1);
    assert!(message.contains("b.svg:1:5") && message.contains("1 of the 3 files"), "{message}");
    let red_in = |name| Image::load(&sandbox.path(name)).count(RED);
    assert_eq!((red_in("out/a.png"), red_in("out/c.png")), (4, 8));
}

#[test]
fn a_drawing_is_placed_in_a_picture_as_a_logo() {
    let logo = DisplayList::read(svg(LEFT_HALF).as_bytes()).unwrap();
    let mut recorder = Recorder::with_background(Size::new(100, 100).unwrap(), Color::WHITE);
    recorder.place(&logo, (20.0, 20.0), (100.0, 100.0)).unwrap();
    let (picture, mut framebuffer) = (recorder.finish().picture(), Framebuffer::new());
    Device::new().render(&picture, &View::new(picture.size()), &mut framebuffer).unwrap();
    let is_red = |(x, y)| framebuffer.color(x, y) == Some(Color::rgb(255, 0, 0));
    // It is 80 by 40 pixels, in the middle of the square.
    assert_eq!([(20, 40), (59, 79)].map(is_red), [true; 2]);
    assert_eq!([(19, 40), (20, 39), (60, 79), (59, 80)].map(is_red), [false; 4]);
}
