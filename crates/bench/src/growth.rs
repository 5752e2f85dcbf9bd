//! Costs that must follow what changes, and not all that has come before.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use device::{CancelToken, Device, DeviceError, Framebuffer, PngOptions};
use display_list::{Color, CommandError, DisplayList, Picture, Recorder, Size, View};
use fastrand::Rng;
use server::{Hello, Server};

use crate::timing::{Frame, race};

const FRAMES: u32 = 1000;
const SIZE: (u32, u32) = (800, 600);

/// Draws so many frames.
type Animation = fn(u32) -> Result<()>;

pub(crate) fn run(rounds: u32) -> Result<()> {
    println!(
        "\n| ten times the frames, each adding a line | 1,000 frames | 10,000 frames | ratio |\n|---|--:|--:|--:|"
    );
    let animations: [(&str, Animation); 6] = [
        ("a client that sends `Frame` and `Sync`", through_server),
        ("`Picture::edit` and `repaint`", |count| by_editing(count, line)),
        ("the same, each line a segment", |count| {
            by_editing(count, |it, step| line(it.begin_segment(step)?, step)?.end_segment())
        }),
        ("the same, under a label that changes too", |count| {
            by_editing(count, |it, step| {
                line(it, step)?.begin_segment(0)?.text((9, 20), step.to_string())?;
                it.end_segment()?.segment_priority(0, 1.0)
            })
        }),
        ("`DisplayList::frame` and `repaint`", by_number),
        ("`DisplayList::frames` to PNG files, at 80x60", to_png),
    ];
    for (name, animation) in animations {
        let frames = |count: u32| -> Frame<'_> { Box::new(move || animation(count)) };
        let times = race(rounds, &mut [frames(FRAMES), frames(10 * FRAMES)])?;
        println!(
            "| {name} | {:.1} ms | {:.1} ms | {:.1}x |",
            times[0],
            times[1],
            times[1] / times[0]
        );
    }
    dense_fills(rounds)?;
    cancelling()
}

/// A step of a plot that crosses the picture a pixel at a time, and then begins again.
fn line(out: &mut Recorder, step: u32) -> Result<&mut Recorder, CommandError> {
    let at = |step: u32| (step % SIZE.0, 300.0 + 200.0 * (f64::from(step) / 37.0).sin());
    out.antialias(true).polyline([at(step), (at(step).0 + 1, at(step + 1).1)])
}

fn size() -> Result<Size> {
    Ok(Size::new(SIZE.0, SIZE.1)?)
}

fn device() -> Result<Device> {
    Ok(Device::builder().threads(2).build()?)
}

fn through_server(count: u32) -> Result<()> {
    let server = Server::builder().device(&device()?).headless();
    let mut client = server.client(Hello::new(size()?))?;
    (0..count).try_for_each(|step| Ok(client.draw(|it| line(it, step))?.frame()?.sync()?))
}

fn by_editing(
    count: u32,
    edit: fn(&mut Recorder, u32) -> Result<&mut Recorder, CommandError>,
) -> Result<()> {
    let (mut picture, view) = (Picture::new(size()?, Color::WHITE), View::new(size()?));
    let (mut device, mut framebuffer) = (device()?, Framebuffer::new());
    for step in 0..count {
        picture.edit(|it| edit(it, step))?;
        device.repaint(&picture, &view, &mut framebuffer)?;
    }
    Ok(())
}

fn accumulating(count: u32) -> Result<DisplayList> {
    let mut recorder = Recorder::new(SIZE.0, SIZE.1)?;
    for step in 0..count {
        line(&mut recorder, step)?.frame();
    }
    Ok(recorder.finish())
}

fn by_number(count: u32) -> Result<()> {
    let (list, view) = (accumulating(count)?, View::new(size()?));
    let (mut device, mut framebuffer) = (device()?, Framebuffer::new());
    for picture in (0..list.frame_count()).filter_map(|index| list.frame(index)) {
        device.repaint(&picture, &view, &mut framebuffer)?;
    }
    Ok(())
}

/// The image is small, so that compressing it does not hide the drawing.
fn to_png(count: u32) -> Result<()> {
    let (list, view) = (accumulating(count)?, View::new(size()?).scaled(0.1)?);
    let (mut device, mut framebuffer) = (device()?, Framebuffer::new());
    for picture in list.frames() {
        let options = PngOptions::new().framebuffer(&mut framebuffer);
        device.write_png(&picture, &view, options, std::io::sink())?;
    }
    Ok(())
}

fn area_chart(count: u32) -> Result<DisplayList> {
    let (mut recorder, mut rng) = (Recorder::new(1920, 1080)?, Rng::with_seed(1));
    let top = (0..count)
        .map(|step| (1920.0 * f64::from(step) / f64::from(count), 300.0 + 400.0 * rng.f64()));
    recorder.polygon(top.chain([(1920.0, 1080.0), (0.0, 1080.0)]))?;
    Ok(recorder.finish())
}

/// Dashes so wide that they all cross the middle of their circle.
fn wide_dashes(radius: u32) -> Result<DisplayList> {
    let mut recorder = Recorder::new(SIZE.0, SIZE.1)?;
    recorder.line_width(1e6)?.dash(&[4.0, 4.0])?.circle((400, 300), radius.into())?;
    Ok(recorder.finish())
}

fn dense_fills(rounds: u32) -> Result<()> {
    println!(
        "\n| many edges in a row | aliased | anti-aliased | aliased, against a tenth of the edges |\n|---|--:|--:|--:|"
    );
    for (name, tenth, whole) in [
        ("an area chart of 400,000 noisy points", area_chart(40_000)?, area_chart(400_000)?),
        ("78,000 dashes that all cross", wide_dashes(10_000)?, wide_dashes(100_000)?),
    ] {
        let frame = |list: &DisplayList, antialias: bool| -> Result<Frame<'_>> {
            let (picture, view) =
                (list.picture(), View::new(list.size()).with_antialias(antialias));
            let (mut device, mut framebuffer) = (device()?, Framebuffer::new());
            Ok(Box::new(move || Ok(device.render(&picture, &view, &mut framebuffer)?)))
        };
        let times = race(
            rounds,
            &mut [frame(&whole, false)?, frame(&whole, true)?, frame(&tenth, false)?],
        )?;
        println!(
            "| {name} | {:.0} ms | {:.0} ms | {:.1}x |",
            times[0],
            times[1],
            times[0] / times[2]
        );
    }
    Ok(())
}

/// The longest that a slow frame goes on after it is cancelled, at any of several moments.
fn cancelling() -> Result<()> {
    let mut rectangles = Recorder::new(4000, 4000)?;
    for _ in 0..100_000 {
        rectangles.color(Color::rgba(0, 0, 0, 1)).rect((0, 0), (4000, 4000))?;
    }
    let (mut device, mut longest) = (device()?, Duration::ZERO);
    for list in [rectangles.finish(), area_chart(20_000_000)?, wide_dashes(500_000)?] {
        for (delay, antialias) in
            [5, 20, 60, 200].into_iter().flat_map(|it| [(it, false), (it, true)])
        {
            let (picture, view) =
                (list.picture(), View::new(list.size()).with_antialias(antialias));
            let token = CancelToken::new();
            device.set_cancel_token(token.clone());
            let canceller = std::thread::spawn(move || {
                std::thread::sleep(Duration::from_millis(delay));
                token.cancel();
                Instant::now()
            });
            let drawn = device.render(&picture, &view, &mut Framebuffer::new());
            ensure!(
                matches!(drawn, Err(DeviceError::Cancelled)),
                "the frame was too quick: {drawn:?}"
            );
            longest = longest.max(canceller.join().map_or(Duration::MAX, |it| it.elapsed()));
        }
    }
    println!(
        "\nA slow frame ends at most {:.0} ms after it is cancelled.",
        longest.as_secs_f64() * 1000.0
    );
    Ok(())
}
