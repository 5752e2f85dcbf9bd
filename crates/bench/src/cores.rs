//! A simulation of many workers, from the tasks of a frame that is measured on one thread.
//!
//! Each task goes to the worker that is free first, in the order in which a device hands them out. Drawing waits
//! for all of setup, and compressing a strip for the bands that have its rows. The time that the caller spent
//! between tasks counts as serial. Memory bandwidth, shared caches and waking threads are not modelled.

use anyhow::Result;
use device::{Device, Framebuffer, Layout, PngOptions, TaskKind};
use display_list::{Bounds, DisplayList, View};

use crate::compare::Case;
use crate::timing::geometric_mean;

const WORKERS: [usize; 4] = [2, 8, 16, 64];
/// A frame is heavy if it takes this many milliseconds on one thread.
const HEAVY: f64 = 10.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Output {
    Framebuffer,
    Png,
}

/// The least times of some frames, in milliseconds.
struct Measured {
    /// The time of a whole frame.
    best: f64,
    /// What the caller spent between tasks.
    serial: f64,
    tasks: Vec<(TaskKind, f64)>,
}

impl Measured {
    fn add(&mut self, total: f64, tasks: Vec<(TaskKind, f64)>) {
        self.best = self.best.min(total);
        self.serial = self.serial.min(total - tasks.iter().map(|it| it.1).sum::<f64>());
        if self.tasks.is_empty() {
            self.tasks.clone_from(&tasks);
        }
        self.tasks.iter_mut().zip(tasks).for_each(|(best, task)| best.1 = best.1.min(task.1));
    }
}

pub(crate) fn run(inputs: &[String], rounds: u32) -> Result<()> {
    for (output, title) in [(Output::Framebuffer, "drawing"), (Output::Png, "a PNG")] {
        println!(
            "\n| {title} | real speed-up on 2 | simulated: 2 | 8 | 16 | 64 |\n|---|--:|--:|--:|--:|--:|"
        );
        let mut heavy = Vec::new();
        for input in inputs {
            let Some((name, list)) = Case::open(input)?.lists.pop() else { continue };
            let [alone, pair, simulated @ ..] = measure(&list, output, rounds)?;
            let alone = alone.best;
            let mut speed_ups = vec![alone / pair.best];
            speed_ups.extend(simulated.iter().zip(WORKERS).map(|(it, n)| alone / simulate(it, n)));
            println!("| {name} | {} |", cells(speed_ups.iter().copied()));
            heavy.extend((alone >= HEAVY).then_some(speed_ups));
        }
        let means =
            (0..=WORKERS.len()).map(|column| geometric_mean(heavy.iter().map(|it| it[column])));
        println!(
            "| the {} of {HEAVY} ms or more, geometric mean | {} |",
            heavy.len(),
            cells(means)
        );
    }
    Ok(())
}

fn cells(speed_ups: impl Iterator<Item = f64>) -> String {
    Vec::from_iter(speed_ups.map(|it| format!("{it:.1}x"))).join(" | ")
}

/// Measures `list` on one thread, on two, and then on one with the bands that each of [`WORKERS`] would have.
/// These take turns, so that a change in the machine's speed affects them all.
fn measure(list: &DisplayList, output: Output, rounds: u32) -> Result<[Measured; 6]> {
    let (picture, view) = (list.picture(), View::new(list.size()));
    let mut devices = Vec::new();
    for (threads, workers) in [(1, 1), (2, 2)].into_iter().chain(WORKERS.map(|it| (1, it))) {
        let rows = Layout::suited(view.region(), workers).band_height();
        let device = Device::builder().threads(threads).band_height(rows).build()?;
        devices.push((device, Framebuffer::new()));
    }
    let mut all =
        [(); 6].map(|()| Measured { best: f64::MAX, serial: f64::MAX, tasks: Vec::new() });
    for _ in 0..=2 * rounds {
        for ((device, framebuffer), measured) in devices.iter_mut().zip(&mut all) {
            let start = std::time::Instant::now();
            match output {
                Output::Framebuffer => device.render(&picture, &view, framebuffer)?,
                Output::Png => {
                    device.write_png(&picture, &view, PngOptions::new(), std::io::sink())?
                }
            }
            let total = start.elapsed().as_secs_f64() * 1000.0;
            let tasks = device.statistics().tasks().iter();
            let times = tasks.map(|it| (it.kind(), (it.end() - it.start()).as_secs_f64() * 1000.0));
            measured.add(total, times.collect());
        }
    }
    // The simulation takes each task at its best, so what it is compared with must too.
    all[0].best = simulate(&all[0], 1);
    Ok(all)
}

/// The time that `frame` would take on so many `workers`.
fn simulate(frame: &Measured, workers: usize) -> f64 {
    let mut free_at = vec![0.0; workers];
    let mut run = |ready: f64, time: f64| {
        let worker =
            free_at.iter_mut().min_by(|a, b| f64::total_cmp(a, b)).expect("there is a worker");
        *worker = ready.max(*worker) + time;
        *worker
    };
    let of_setup = frame.tasks.iter().filter(|it| it.0 == TaskKind::Bin);
    let set_up = of_setup.map(|it| run(0.0, it.1)).fold(0.0, f64::max);
    let mut drawn: Vec<(Bounds, f64)> = Vec::new();
    for &(kind, time) in &frame.tasks {
        if let TaskKind::Draw(bounds) = kind {
            drawn.push((bounds, run(set_up, time)));
        }
    }
    for &(kind, time) in &frame.tasks {
        if let TaskKind::Compress(strip) = kind {
            // Bands come back to the caller in order.
            let needed = drawn.iter().filter(|it| it.0.rows().start < strip.rows().end);
            run(needed.map(|it| it.1).fold(0.0, f64::max), time);
        }
    }
    frame.serial + free_at.into_iter().fold(0.0, f64::max)
}

#[test]
fn drawing_waits_for_setup_and_the_caller_works_alone() {
    let band = TaskKind::Draw(Bounds::new(0..9, 0..9));
    let tasks =
        vec![(TaskKind::Bin, 3.0), (TaskKind::Bin, 1.0), (band, 2.0), (band, 2.0), (band, 2.0)];
    let frame = Measured { best: 11.0, serial: 1.0, tasks };
    assert_eq!([1, 2, 3].map(|workers| simulate(&frame, workers)), [11.0, 8.0, 6.0]);
}
