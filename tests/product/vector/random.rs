//! Random lists of all commands look the same at both qualities, and in readers of PDF and SVG.

#[expect(dead_code, reason = "the device's own tests use the rest")]
#[path = "../../../crates/device/tests/device/pictures.rs"]
mod lists;

use lists::{HEIGHT, WIDTH};
use proptest::collection::vec;
use proptest::prelude::*;
use scanband::{Blend, Command, Encoding, ImageFilter, Interior, MeshColors, Point, Recorder};

use super::readers::Reader;
use crate::support::{Image, Sandbox};

/// Readers draw at this many times the size, which leaves out their own ways of anti-aliasing.
const ZOOM: usize = 4;
/// How far a channel may be outside the range of the other picture's pixels around it.
const TOLERANCE: u8 = 24;
/// How many of a hundred inked pixels may be further out.
const STRAY_PERCENT: usize = 3;
/// The side of the blocks whose mean colours are compared, and how far those may differ.
const BLOCK: usize = 8;
const BLOCK_TOLERANCE: u8 = 40;

/// Leaves out what one output or another is documented to draw in its own way.
fn is_comparable(command: &Command) -> bool {
    let is_near = |points: &[Point]| !points.iter().any(|it| it.length() > 1e6);
    match command {
        // These are aliased at the normal quality.
        Command::Antialias(_)
        | Command::Blend(Blend::Xor)
        | Command::BeginGroupWith { blend: Blend::Xor, .. } => false,
        // A reader shows its own paper where these uncover the page.
        Command::Blend(Blend::Erase | Blend::Replace)
        | Command::BeginGroupWith { blend: Blend::Erase | Blend::Replace, .. } => false,
        Command::Mesh { points, .. } | Command::QuadMesh { points, .. } => {
            points.len() < 1000 && is_near(points)
        }
        _ => true,
    }
}

/// Whether blending onto the mean of a pixel's samples is the same as blending onto each.
fn is_linear(blend: Blend) -> bool {
    use Blend::*;
    matches!(blend, Over | Multiply | Screen | HardLight | Exclusion | Atop)
}

fn commands() -> impl Strategy<Value = Vec<Command>> {
    vec(lists::command().prop_filter("outputs differ", is_comparable), 1..20)
}

/// A folder with the commands as `a.ron`.
fn saved(commands: &[Command]) -> Sandbox {
    let mut recorder = Recorder::new(WIDTH as u32, HEIGHT as u32).unwrap();
    recorder.push(Command::Antialias(true)).unwrap();
    lists::record(&mut recorder, commands).unwrap();
    let sandbox = Sandbox::new();
    recorder.finish().save(sandbox.path("a.ron"), Encoding::Ron).unwrap();
    sandbox
}

/// Returns the file, whatever warnings there are.
fn render(sandbox: &Sandbox, name: &str, flags: &[&str]) -> Vec<u8> {
    let output = sandbox.run(&[&["render", "a.ron", "-o", name], flags].concat());
    assert!(output.status.success(), "{output:?}");
    std::fs::read(sandbox.path(name)).unwrap()
}

/// The mean of each block of `side` by `side` pixels, for so many blocks.
fn reduced(image: &Image, side: usize, (width, height): (usize, usize)) -> Image {
    let mean = |index: usize, channel: usize| {
        let (left, top) = (index % width * side, index / width * side);
        let block = (0..side * side).map(|it| image.at(left + it % side, top + it / side));
        (block.map(|it| usize::from(it[channel])).sum::<usize>() / (side * side)) as u8
    };
    let pixels = (0..width * height).map(|index| std::array::from_fn(|it| mean(index, it)));
    Image { width, height, pixels: pixels.collect() }
}

/// Whether `one` has a colour at a pixel that `other` does not have within a pixel of it.
fn is_stray(one: &Image, other: &Image, (x, y): (usize, usize)) -> bool {
    let near = |at: usize, side: usize| at.saturating_sub(1)..side.min(at + 2);
    (0..3).any(|channel| {
        let value = one.at(x, y)[channel];
        let around = || {
            near(y, other.height)
                .flat_map(|y| near(x, other.width).map(move |x| other.at(x, y)[channel]))
        };
        around().all(|it| it > value.saturating_add(TOLERANCE))
            || around().all(|it| it < value.saturating_sub(TOLERANCE))
    })
}

/// Says how two pictures differ, if they do by more than the shapes of their edges and a share of their ink.
fn difference(one: &Image, other: &Image, stray_percent: usize) -> Option<String> {
    // On the picture's border, an edge that a reader has moved has no pixel beyond it to compare with.
    let places = || (1..one.height - 1).flat_map(|y| (1..one.width - 1).map(move |x| (x, y)));
    let ink = places().filter(|&(x, y)| [one.at(x, y), other.at(x, y)] != [[255; 4]; 2]).count();
    let stray = places().filter(|&at| is_stray(one, other, at) || is_stray(other, one, at)).count();
    let [one, other] =
        [one, other].map(|it| reduced(it, BLOCK, (it.width / BLOCK, it.height / BLOCK)));
    let channels = one.pixels.as_flattened().iter().zip(other.pixels.as_flattened());
    let worst = channels.map(|(a, &b)| a.abs_diff(b)).max().unwrap();
    (stray > 20 + ink * stray_percent / 100 || worst > BLOCK_TOLERANCE)
        .then(|| format!("{stray} of {ink} pixels are wrong, and the worst block by {worst}"))
}

/// librsvg smooths every image, whatever the file asks. poppler takes minutes over some shaded meshes,
/// moves a smoothed image by half a cell, and snaps the sides of an upright rectangle's outline to its own pixels.
fn readers_of(commands: &[Command]) -> Vec<Reader> {
    let has_cells = commands.iter().any(|it| {
        matches!(
            it,
            Command::CellArray { .. }
                | Command::Pattern { .. }
                | Command::Interior(Interior::Pattern { .. })
        )
    });
    let troubles_poppler = |it: &Command| match it {
        Command::Mesh { colors, .. } | Command::QuadMesh { colors, .. } => {
            matches!(colors, MeshColors::PerPoint(_))
        }
        Command::ImageFilter(filter) => *filter == ImageFilter::Bilinear,
        Command::Polyline(points) => {
            points.len() == 5
                && points.windows(2).all(|it| it[0].x == it[1].x || it[0].y == it[1].y)
        }
        _ => false,
    };
    let mut readers = vec![Reader::MuPdf, Reader::Pdfium];
    readers.push(if has_cells { Reader::Chromium } else { Reader::Librsvg });
    readers.extend((!commands.iter().any(troubles_poppler)).then_some(Reader::Poppler));
    readers
}

proptest! {
    #![proptest_config(lists::seeded(200))]

    #[test]
    fn the_qualities_agree(mut commands in commands()) {
        commands.retain(|it| !matches!(it, Command::Blend(blend) | Command::BeginGroupWith { blend, .. } if !is_linear(*blend)));
        let sandbox = saved(&commands);
        let [normal, best] = ["normal", "best"].map(|it| Image::decode(&render(&sandbox, "a.png", &["--quality", it])));
        // At the normal quality, the edges between the faces of a mesh are aliased.
        let has_mesh = commands.iter().any(|it| matches!(it, Command::Mesh { .. } | Command::QuadMesh { .. }));
        prop_assert_eq!(difference(&normal, &best, if has_mesh { 15 } else { STRAY_PERCENT }), None);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 60, ..lists::seeded(60) })]

    #[test]
    #[ignore = "needs poppler, MuPDF, PDFium, librsvg and Chromium"]
    fn readers_agree_with_the_best_quality(mut commands in commands()) {
        // Its sums are those of the output's pixels, and a reader has more.
        commands.retain(|it| !matches!(it, Command::BeginDensity { .. }));
        // MuPDF moves the edges in a large, turned tile by several pixels.
        commands.retain(|it| !matches!(it, Command::Pattern { transform, .. } if transform.largest_scale() > 10.0 && !transform.keeps_axes()));
        let sandbox = saved(&commands);
        let best = Image::decode(&render(&sandbox, "a.png", &["--quality", "best"]));
        let (size, dpi) = ((best.width, best.height), (96 / ZOOM).to_string());
        for reader in readers_of(&commands) {
            let name = format!("a.{}", reader.ending());
            render(&sandbox, &name, &["--dpi", &dpi]);
            let theirs = reader.draw(&sandbox, &name, 1, (size.0 * ZOOM, size.1 * ZOOM));
            prop_assert_eq!(difference(&reduced(&theirs, ZOOM, size), &best, STRAY_PERCENT), None, "{:?}", reader);
        }
    }
}
