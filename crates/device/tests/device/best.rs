//! The best quality against its definition: the aliased picture at 16 times the size, averaged down.

use display_list::{Blend, Color, Command, Interior, PathStep, Picture, Quality};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::pictures::{WIDTH, color, command, has_filter, picture_of, seeded};
use crate::{distance, pixels_of};

/// The commands aliased, with hairlines one unit wide.
fn widened(commands: &[Command]) -> Vec<Command> {
    let widen = |command: &Command| match command.clone() {
        Command::Antialias(_) => Command::Antialias(false),
        Command::LineWidth(0.0) => Command::LineWidth(1.0),
        Command::Interior(Interior::Hatch(it)) => {
            Command::Interior(Interior::Hatch(it.with_width(1.0)))
        }
        other => other,
    };
    [Command::LineWidth(0.0)].iter().chain(commands).map(widen).collect()
}

fn true_pixels(picture: &Picture) -> Vec<u32> {
    let samples = pixels_of(picture, 16.0, Quality::Normal);
    let mean = |rows: &[u32], x: usize| {
        let block = || rows.chunks(16 * WIDTH as usize).flat_map(move |row| &row[16 * x..][..16]);
        let (even, odd) = block().fold((0x0080_0080, 0x0080_0080), |(even, odd), it| {
            (even + (it & 0x00ff_00ff), odd + (it >> 8 & 0x00ff_00ff))
        });
        even >> 8 & 0x00ff_00ff | odd & 0xff00_ff00
    };
    samples
        .chunks(256 * WIDTH as usize)
        .flat_map(|rows| (0..WIDTH as usize).map(move |x| mean(rows, x)))
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_picture_is_within_8_of_the_true_one(background in color(), mut commands in vec(command(), 0..30)) {
        // `Xor` magnifies a difference of one level in what is under it, so it is tested on black and white.
        commands.retain(|it| *it != Command::Blend(Blend::Xor));
        // Densities and filters work on whole pixels, at either quality.
        commands.retain(|it| !has_filter(it) && !matches!(it, Command::BeginDensity { .. }));
        // A hairline has no mitres between short legs, and the line that stands for it would.
        commands.insert(0, Command::Join(display_list::Join::Round));
        // No width can then stand for a hairline.
        commands.retain(|it| *it != Command::ScaleLines(true));
        // Vertices are kept to 1/256 pixel, which can move an almost level edge past a row of samples.
        commands.retain(|it| !matches!(it, Command::Mesh { points, .. } | Command::QuadMesh { points, .. } if points.iter().any(|at| at.length() > 1e4)));
        let is_far = |step: &PathStep| step.points().any(|at| at.length() > 1e8);
        commands.retain(|it| !matches!(it, Command::Path(steps) if steps.iter().any(is_far)));
        let drawn = pixels_of(&picture_of(background, &commands), 1.0, Quality::Best);
        let truth = true_pixels(&picture_of(background, &widened(&commands)));
        let marked = drawn.iter().zip(&truth).filter(|&(&a, &b)| a != background.to_pixel() || b != background.to_pixel());
        let errors: Vec<u8> = marked.map(|(&a, &b)| distance(a, b)).collect();
        let wrong = errors.iter().filter(|&&it| it > 8).count();
        // Cells are averaged over what they cover of a pixel, even where a later primitive hides a part of that.
        let has_cells = commands.iter().any(|it| matches!(it, Command::CellArray { .. } | Command::Interior(Interior::Pattern { .. })));
        prop_assert!(wrong <= 3 + errors.len() / if has_cells { 40 } else { 100 }, "{wrong} of {} pixels", errors.len());
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    /// A pixel that `Xor` touches is composited from the back, a sample at a time. Black flips no bit, so
    /// that slow method must agree with the quick one.
    #[test]
    fn compositing_from_the_front_equals_compositing_from_the_back(mut commands in vec(command(), 0..30)) {
        commands.retain(|it| *it != Command::Blend(Blend::Xor));
        let mut picture = picture_of(Color::WHITE, &commands);
        let quick = pixels_of(&picture, 1.0, Quality::Best);
        picture.edit(|it| it.blend(Blend::Xor).rect((0, 0), (999, 999))).unwrap();
        let slow = pixels_of(&picture, 1.0, Quality::Best);
        prop_assert!(quick.iter().zip(slow).all(|(&a, b)| distance(a, b) <= 1));
    }
}

#[test]
fn xor_acts_on_each_sample() {
    let disc = |x: f64| Command::Disc { center: (x, 50.2).into(), radius: 30.0 };
    let commands = [
        disc(50.0),
        Command::Blend(Blend::Xor),
        Command::Color(Color::WHITE),
        disc(50.3),
        disc(90.0),
    ];
    let picture = picture_of(Color::WHITE, &commands);
    let (drawn, truth) = (pixels_of(&picture, 1.0, Quality::Best), true_pixels(&picture));
    assert!(drawn.iter().zip(&truth).all(|(&a, &b)| distance(a, b) <= 8));
    assert_eq!([35, 70, 110].map(|x| drawn[50 * WIDTH as usize + x] & 255), [255, 0, 0]);
}
