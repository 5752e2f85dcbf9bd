//! The side-by-side runs, and their tables.

mod drawing;
mod engine;
mod skia;
mod vello;
mod xserver;

use std::path::Path;

use anyhow::{Context, Result};
use display_list::DisplayList;
use scenes::Scene;

use crate::timing::{Frame, geometric_mean, race};
use drawing::Drawing;
use engine::{Engine, Rgb, Scanband};

/// Blend2D's time over vello_cpu's, each on two threads, measured once on another machine. No
/// current crate binds Blend2D, so its time here is estimated from vello_cpu's.
const BLEND2D: [(&str, f64); 10] = [
    ("lines-short", 1.07),
    ("lines-long", 0.55),
    ("trace", 0.28),
    ("circles", 1.11),
    ("scatter", 0.69),
    ("mesh", 0.90),
    ("polygons", 0.76),
    ("rects", 0.07),
    ("strokes", 0.74),
    ("world", 0.71),
];

/// One geometry: a scene, aliased and anti-aliased, or a user's list.
pub(crate) struct Case {
    pub(crate) lists: Vec<(String, DisplayList)>,
    blend2d: Option<f64>,
}

impl Case {
    pub(crate) fn open(input: &str) -> Result<Self> {
        let Some(scene) = Scene::named(input) else {
            let name =
                Path::new(input).file_stem().unwrap_or_default().to_string_lossy().into_owned();
            return Ok(Self { lists: vec![(name, crate::load(input)?)], blend2d: None });
        };
        let lists = vec![
            (input.to_owned(), scene.list(false, 1.0)),
            (format!("{input}-aa"), scene.list(true, 1.0)),
        ];
        Ok(Self {
            lists,
            blend2d: BLEND2D.iter().find(|entry| entry.0 == input).map(|entry| entry.1),
        })
    }
}

/// One engine's outcome on one of a case's lists.
struct Outcome {
    /// The number of the list.
    list: usize,
    engine: &'static str,
    time: f64,
    picture: Rgb,
}

/// A line of the tables. Times are in milliseconds.
struct Row {
    name: String,
    /// Whether it is one of the scenes that the means are over.
    in_mean: bool,
    ours: [f64; 2],
    /// X, tiny-skia, vello_cpu and Blend2D.
    peers: [Option<f64>; 4],
    fastest_peer: f64,
    differences: String,
}

pub(crate) fn run(inputs: &[String], rounds: u32, out: &Path) -> Result<()> {
    let server = xserver::Server::start()
        .inspect_err(|error| eprintln!("The X server is left out: {error:#}"))
        .ok();
    println!(
        "| scene | Scanband, 1 thread | 2 threads | speed-up | X | tiny-skia | vello_cpu | Blend2D, estimated | lead |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    let mut rows = Vec::new();
    for input in inputs {
        let case = Case::open(input)?;
        let outcomes = run_case(&case, server.as_ref(), rounds).with_context(|| input.clone())?;
        for (index, (name, _)) in case.lists.iter().enumerate() {
            for outcome in outcomes.iter().filter(|outcome| outcome.list == index) {
                outcome.picture.save(&out.join(format!("{name}.{}.png", outcome.engine)))?;
            }
            let row = Row::new(&case, index, &outcomes);
            println!("{row}");
            rows.push(row);
        }
    }

    let counted: Vec<&Row> = rows.iter().filter(|row| row.in_mean).collect();
    if !counted.is_empty() {
        for (what, ratio) in [("Lead", Row::lead as fn(&Row) -> f64), ("Speed-up", Row::speed_up)] {
            let ratios = || counted.iter().map(|row| ratio(row));
            let (count, mean, least) =
                (counted.len(), geometric_mean(ratios()), ratios().fold(f64::MAX, f64::min));
            print!(
                "\n{what} over {count} scenes: {mean:.2}x in geometric mean, and at least {least:.2}x."
            );
        }
        println!();
    }
    println!(
        "\n| scene | mean difference in a channel, of 255, from | Scanband | tiny-skia |\n|---|---|--:|--:|"
    );
    rows.iter().for_each(|row| println!("| {} | {} |", row.name, row.differences));
    println!("\nThe pictures are in {}.", out.display());
    Ok(())
}

/// Frames of `list` on an X server of their own.
pub(crate) fn frames_on_x(list: &DisplayList) -> Result<Frame<'static>> {
    let server = xserver::Server::start()?;
    let client = server.client(&Drawing::of(list)?)?.context("X cannot draw this list")?;
    let mut both = (client, server);
    Ok(Box::new(move || {
        let (client, _server) = &mut both;
        client.frame()
    }))
}

fn run_case(case: &Case, server: Option<&xserver::Server>, rounds: u32) -> Result<Vec<Outcome>> {
    let mut engines: Vec<(usize, &'static str, Box<dyn Engine>)> = Vec::new();
    for (index, (_, list)) in case.lists.iter().enumerate() {
        let drawing = Drawing::of(list)?;
        let mut add =
            |name: &'static str, engine: Box<dyn Engine>| engines.push((index, name, engine));
        add("scanband-1", Box::new(Scanband::new(list, 1)?));
        add("scanband-2", Box::new(Scanband::new(list, 2)?));
        add("tiny-skia", Box::new(skia::TinySkia::new(&drawing)?));
        if let Some(client) = server.map(|server| server.client(&drawing)).transpose()?.flatten() {
            add("x", Box::new(client));
        }
        // Its time is the same for both of a scene's lists, since it always computes coverage.
        if index + 1 == case.lists.len() {
            for (name, workers) in
                [("vello-alone", 0), ("vello-1-worker", 1), ("vello-2-workers", 2)]
            {
                add(name, Box::new(vello::Vello::new(&drawing, workers)?));
            }
        }
    }
    let mut frames: Vec<Frame<'_>> =
        engines.iter_mut().map(|(_, _, it)| Box::new(|| it.frame()) as Frame<'_>).collect();
    let times = race(rounds, &mut frames)?;
    drop(frames);
    let outcome =
        |((list, engine, mut it), time): ((usize, &'static str, Box<dyn Engine>), f64)| {
            Ok(Outcome { list, engine, time, picture: it.picture()? })
        };
    engines.into_iter().zip(times).map(outcome).collect()
}

impl Row {
    fn new(case: &Case, index: usize, outcomes: &[Outcome]) -> Self {
        let own = |engine: &str| {
            outcomes.iter().find(|it| it.list == index && it.engine.starts_with(engine))
        };
        // On an aliased scene, the peers that anti-alias it count too.
        let best = |engine: &str| {
            let rivals =
                outcomes.iter().filter(|it| it.list >= index && it.engine.starts_with(engine));
            rivals.map(|it| it.time).reduce(f64::min)
        };
        let blend2d = case.blend2d.zip(best("vello")).map(|(ratio, vello)| ratio * vello);
        let peers = [best("x"), best("tiny-skia"), best("vello"), blend2d];

        let [one, two, skia] =
            ["scanband-1", "scanband-2", "tiny-skia"].map(|it| own(it).expect("these always run"));
        let (judge, reference) = [("vello_cpu", own("vello")), ("X", own("x"))]
            .into_iter()
            .find_map(|(judge, outcome)| Some((judge, outcome?)))
            .unwrap_or(("tiny-skia", skia));
        let [ours, theirs] = [two, skia].map(|it| it.picture.difference(&reference.picture));
        Self {
            name: case.lists[index].0.clone(),
            in_mean: case.blend2d.is_some(),
            ours: [one.time, two.time],
            peers,
            fastest_peer: peers.into_iter().flatten().fold(f64::MAX, f64::min),
            differences: format!("{judge} | {ours:.2} | {theirs:.2}"),
        }
    }

    fn lead(&self) -> f64 {
        self.fastest_peer / self.ours[1]
    }

    fn speed_up(&self) -> f64 {
        self.ours[0] / self.ours[1]
    }
}

impl std::fmt::Display for Row {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let ([one, two], name) = (self.ours, &self.name);
        let peers = self
            .peers
            .map(|time| time.map_or("-".to_owned(), |time| format!("{time:.1}")))
            .join(" | ");
        write!(
            f,
            "| {name} | {one:.1} | {two:.1} | {:.2}x | {peers} | {:.1}x |",
            self.speed_up(),
            self.lead()
        )
    }
}
