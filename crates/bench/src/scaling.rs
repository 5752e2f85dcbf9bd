//! How Scanband's time and memory change with the size of the job.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use device::{Device, Framebuffer};
use display_list::{Color, DisplayList, Encoding, Recorder, Transform, View};
use scenes::Scene;

use crate::timing::{Frame, race};

/// `trace` with ten million points.
const LONG_TRACE: f64 = 50.0;

pub(crate) fn run(rounds: u32, out: &Path) -> Result<()> {
    println!(
        "\n| ten times the primitives | time, aliased | time, anti-aliased | memory |\n|---|--:|--:|--:|"
    );
    for scene in Scene::ALL {
        let lists = [(false, 1.0), (false, 10.0), (true, 1.0), (true, 10.0)]
            .map(|(antialias, scale)| scene.list(antialias, scale));
        let times = race_lists(rounds, lists.iter().map(|list| (list, 2)))?;
        let memory = memory_of(scene, 10.0)? / memory_of(scene, 1.0)?;
        println!(
            "| {} | {:.1}x | {:.1}x | {memory:.1}x |",
            scene.name(),
            times[1] / times[0],
            times[3] / times[2]
        );
    }

    println!("\n| check | measured |\n|---|---|");
    long_polyline(rounds)?;
    small_change(rounds)?;
    small_frames(rounds)?;
    whole_render(rounds, out)
}

pub(crate) fn scene(name: &str) -> Result<Scene> {
    Scene::named(name).with_context(|| format!("there is no scene {name:?}"))
}

/// Races full frames of some lists, each on so many threads.
pub(crate) fn race_lists<'a>(
    rounds: u32,
    lists: impl IntoIterator<Item = (&'a DisplayList, usize)>,
) -> Result<Vec<f64>> {
    race(
        rounds,
        &mut lists
            .into_iter()
            .map(|(list, threads)| full_frame(list, threads))
            .collect::<Result<Vec<_>>>()?,
    )
}

fn full_frame(list: &DisplayList, threads: usize) -> Result<Frame<'_>> {
    let (mut device, mut framebuffer) =
        (Device::builder().threads(threads).build()?, Framebuffer::new());
    Ok(Box::new(move || {
        Ok(device.render(&list.picture(), &View::new(list.size()), &mut framebuffer)?)
    }))
}

fn long_polyline(rounds: u32) -> Result<()> {
    let trace = scene("trace")?;
    for (name, antialias) in [("aliased", false), ("anti-aliased", true)] {
        let lists = [1.0, LONG_TRACE].map(|scale| trace.list(antialias, scale));
        let times = race_lists(rounds, lists.iter().map(|list| (list, 2)))?;
        let (long, ratio) = (times[1], times[1] / LONG_TRACE / times[0]);
        println!(
            "| a polyline of 10 million points, {name} | {long:.0} ms: {ratio:.2}x the time a point of `trace` |"
        );
    }
    println!("| the same, peak memory | {:.0} MB |", memory_of(trace, LONG_TRACE)?);
    Ok(())
}

fn small_change(rounds: u32) -> Result<()> {
    let list = scene("world")?.list(true, 1.0);
    let (mut picture, view) = (list.picture(), View::new(list.size()));
    picture.edit(|it| {
        it.antialias(true).color(Color::rgb(255, 0, 0)).begin_segment(1)?.disc((0, 0), 10.0)
    })?;
    let (mut device, mut framebuffer) = (Device::builder().threads(2).build()?, Framebuffer::new());
    // One frame is a whole flight from Lisbon to Tokyo, so that the best is not just open sea.
    const STEPS: u32 = 100;
    let flight: Frame<'_> = Box::new(|| {
        for step in 0..STEPS {
            picture.edit(|it| {
                it.segment_transform(1, Transform::translate(911.0 + 8.0 * f64::from(step), 308.0))
            })?;
            device.repaint(&picture, &view, &mut framebuffer)?;
        }
        Ok(())
    });
    let times = race(rounds, &mut [full_frame(&list, 2)?, flight])?;
    let step = times[1] / f64::from(STEPS);
    println!(
        "| moving a small segment over `world-aa` | {step:.3} ms: {:.0}x faster than a frame |",
        times[0] / step
    );
    Ok(())
}

fn small_frames(rounds: u32) -> Result<()> {
    for (width, height) in [(320, 240), (1920, 1080)] {
        let mut recorder = Recorder::new(width, height)?;
        for index in 0..10 {
            recorder.antialias(true).disc((30 * index + 20, 20 * index + 20), 15.0)?;
        }
        let list = recorder.finish();
        let times = race_lists(4 * rounds, [(&list, 1), (&list, 2)])?;
        println!(
            "| ten primitives at {width}x{height} | {:.3} ms on one thread, {:.3} ms on two |",
            times[0], times[1]
        );
    }
    Ok(())
}

/// What `scanband render` does with a binary list, from a cold device, with and without the PNG.
fn whole_render(rounds: u32, out: &Path) -> Result<()> {
    for name in ["world", "mesh", "lines-short"] {
        let (input, output) = (out.join("whole.sbl"), out.join("whole.png"));
        scene(name)?.list(true, 1.0).save(&input, Encoding::Binary)?;
        let start = || {
            anyhow::Ok((
                Device::builder().threads(2).build()?,
                DisplayList::load(&input)?.picture(),
            ))
        };
        let with_png: Frame<'_> = Box::new(|| {
            start().and_then(|(mut device, picture)| Ok(device.save_png(&picture, &output)?))
        });
        let without: Frame<'_> = Box::new(|| {
            let (mut device, picture) = start()?;
            Ok(device.render(&picture, &View::new(picture.size()), &mut Framebuffer::new())?)
        });
        let times = race(rounds, &mut [with_png, without])?;
        let (whole, share) = (times[0], 100.0 * (1.0 - times[1] / times[0]).max(0.0));
        println!(
            "| loading, drawing and saving `{name}-aa` | {whole:.0} ms, of which the PNG adds {share:.0}% |"
        );
    }
    Ok(())
}

/// The peak memory, in megabytes, of a fresh process that makes and draws the scene.
fn memory_of(scene: Scene, scale: f64) -> Result<f64> {
    let output = Command::new(std::env::current_exe()?)
        .args([scene.name(), "--memory-at", &scale.to_string()])
        .output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

pub(crate) fn print_memory(name: &str, scale: f64) -> Result<()> {
    for antialias in [false, true] {
        full_frame(&scene(name)?.list(antialias, scale), 2)?()?;
    }
    let status =
        std::fs::read_to_string("/proc/self/status").context("memory is measured only on Linux")?;
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))
        .context("no VmHWM")?;
    println!("{}", peak.trim().parse::<f64>()? * 1024.0 / 1e6);
    Ok(())
}
