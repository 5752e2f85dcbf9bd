//! Each stage of a frame by itself, on one thread.

use std::hint::black_box;

use anyhow::Result;
use device::{Bins, Device, Framebuffer, Layout, PngOptions};
use display_list::{Command, DisplayList, Piece, RasterSink, View, viewport_of};
use raster_core::path::{
    Contour, DashPattern, DashView, Dasher, Flattener, Outline, PathCursor, StrokeStyle, Stroker,
};
use raster_core::{
    Band, Bounds, Cap, Color, Join, PathStep, Point, Rasterizer, Rect, ShapeBuilder, SimdLevel,
    Style, Transform,
};

use crate::scaling::scene;
use crate::timing::{Frame, race};

const TOLERANCE: f64 = 1.0 / 64.0;

pub(crate) fn run(rounds: u32) -> Result<()> {
    let list = scene("strokes")?.list(true, 1.0);
    let line = |command| if let Command::Polyline(points) = command { Some(points) } else { None };
    let lines: Vec<Vec<Point>> = list.commands().filter_map(line).collect();
    let (mesh, world) = (scene("mesh")?.list(true, 1.0), scene("world")?.list(true, 1.0));
    let (names, mut stages): (Vec<&str>, Vec<Frame<'_>>) = [
        ("flattening | the points of `strokes`, as 15,000 cubic curves", flattening(&lines)),
        ("dashing | the lines of `strokes`", dashing(&lines)),
        ("stroking | the same, into outlines with round joins", stroking(&lines)),
        ("setup | `mesh-aa`, from commands to shapes", setup(&mesh)),
        ("binning | the shapes of `mesh-aa`", binning(&mesh)),
        ("scanning | the shapes of `world-aa`, as one band", scanning(&world)),
        ("blending | 100 million pixels of translucent spans", blending()),
        ("PNG | the pixels of `world-aa`", png(&world)?),
    ]
    .into_iter()
    .unzip();
    println!("| stage | work | ms |\n|---|---|--:|");
    for (name, time) in names.iter().zip(race(rounds, &mut stages)?) {
        println!("| {name} | {time:.2} |");
    }
    Ok(())
}

/// A stage that cannot fail.
fn stage<'a>(mut work: impl FnMut() + 'a) -> Frame<'a> {
    Box::new(move || {
        work();
        Ok(())
    })
}

fn flattening(lines: &[Vec<Point>]) -> Frame<'_> {
    let curves = |line: &Vec<Point>| {
        let cubics = line[1..].as_chunks().0.iter().map(|&[a, b, c]| PathStep::CubicTo(a, b, c));
        [PathStep::MoveTo(line[0])].into_iter().chain(cubics).collect()
    };
    let (paths, mut outline): (Vec<Vec<PathStep>>, _) =
        (lines.iter().map(curves).collect(), Outline::default());
    stage(move || {
        for path in &paths {
            outline.clear();
            black_box(&mut outline).add_path(
                path,
                &Transform::IDENTITY,
                &Flattener::uniform(1.0 / 14.0),
            );
        }
    })
}

fn dashing(lines: &[Vec<Point>]) -> Frame<'_> {
    let (mut pattern, mut dasher) = (DashPattern::default(), Dasher::default());
    pattern.set(&[6.0, 3.0], 1.0);
    let view = DashView { area: Rect::new((0, 0), (1920, 1080)), margin: 6.0, overhang: 0.0 };
    stage(move || {
        for line in lines.iter().map(|line| PathCursor::of_contour(Contour::straight(line))) {
            dasher.cut(&line, 0..usize::MAX, &pattern, &view, |dash, _| {
                !black_box(dash).points().is_empty()
            });
        }
    })
}

fn stroking(lines: &[Vec<Point>]) -> Frame<'_> {
    let (flattener, mut stroker) = (Flattener::new(TOLERANCE), Stroker::default());
    let style = StrokeStyle {
        rounds_long_miters: false,
        dot_cap: Cap::Butt,
        half_width: 1.5,
        cap: Cap::Butt,
        join: Join::Round,
        miter_limit: 4.0,
        flattener,
    };
    stage(move || {
        for line in lines {
            let (cursor, direction) =
                (PathCursor::of_contour(Contour::straight(line)), Point::new(1.0, 0.0));
            stroker.outline(&style, &cursor, 0..line.len(), direction, |ring| _ = black_box(ring));
        }
    })
}

fn set_up(list: &DisplayList, shapes: &mut ShapeBuilder) {
    let view = View::new(list.size());
    shapes.list.reset(view.region(), viewport_of(&view), SimdLevel::best());
    Piece::all_in(&list.picture())
        .for_each(|piece| piece.walk(&view, &mut RasterSink::new(shapes)));
}

fn shapes_of(list: &DisplayList) -> ShapeBuilder {
    let mut shapes = ShapeBuilder::default();
    set_up(list, &mut shapes);
    shapes
}

fn setup(list: &DisplayList) -> Frame<'_> {
    let mut shapes = ShapeBuilder::default();
    stage(move || set_up(list, black_box(&mut shapes)))
}

fn binning(list: &DisplayList) -> Frame<'_> {
    let (shapes, layout, mut bins) =
        (shapes_of(list), Layout::suited(list.size().bounds(), 1), Bins::default());
    stage(move || black_box(&mut bins).fill(&layout, &shapes.list))
}

fn drawing(shapes: ShapeBuilder, area: Bounds) -> Frame<'static> {
    let (mut band, mut rasterizer) = (Band::new(area), Rasterizer::new());
    stage(move || rasterizer.draw_all(black_box(&mut band), &shapes.list))
}

fn scanning(list: &DisplayList) -> Frame<'_> {
    drawing(shapes_of(list), list.size().bounds())
}

/// Rectangles on the grid need no scan conversion to speak of.
fn blending() -> Frame<'static> {
    let area = Bounds::new(0..2000, 0..25);
    let (mut shapes, style) =
        (ShapeBuilder::new(area), Style { color: Color::rgba(9, 80, 200, 48), ..Style::DEFAULT });
    (0..2000).for_each(|_| shapes.rect(&style, Rect::new((0, 0), (2000, 25))));
    drawing(shapes, area)
}

/// After the first frame the framebuffer is up to date, so only compressing is left.
fn png(list: &DisplayList) -> Result<Frame<'_>> {
    let (mut device, mut framebuffer) = (Device::builder().threads(1).build()?, Framebuffer::new());
    let (picture, view) = (list.picture(), View::new(list.size()));
    device.render(&picture, &view, &mut framebuffer)?;
    Ok(Box::new(move || {
        let options = PngOptions::new().framebuffer(&mut framebuffer);
        Ok(device.write_png(&picture, &view, options, std::io::sink())?)
    }))
}
