//! The side-by-side runs.

mod blend2d;
mod chart;
pub(crate) mod drawing;
mod engine;
pub(crate) mod layers;
mod skia;
mod table;
mod vello;
mod xserver;

use std::path::Path;

use anyhow::{Context, Result};
use display_list::{Command, DisplayList};
use scenes::matrix::MatrixCase;
use scenes::{Scene, SceneSet, truth};

use crate::timing::{Frame, race};
use drawing::Drawing;
use engine::{Engine, Rgb, Scanband};
use table::{Group, Outcome, Row};

/// One geometry: a scene, aliased and anti-aliased or only the latter, or a user's list.
pub(crate) struct Case {
    pub(crate) lists: Vec<(String, DisplayList)>,
    group: Group,
}

impl Case {
    pub(crate) fn open(input: &str) -> Result<Self> {
        if let Some(case) = MatrixCase::all().find(|it| it.name() == input) {
            return Ok(Self { lists: vec![(input.to_owned(), case.list())], group: Group::Matrix });
        }
        let Some(scene) = Scene::named(input) else {
            let name =
                Path::new(input).file_stem().unwrap_or_default().to_string_lossy().into_owned();
            return Ok(Self { lists: vec![(name, crate::load(input)?)], group: Group::Files });
        };
        if scene.set() != SceneSet::Basic {
            let group =
                if scene.set() == SceneSet::Everyday { Group::Everyday } else { Group::Effects };
            return Ok(Self { lists: vec![(input.to_owned(), scene.list(true, 1.0))], group });
        }
        let lists = vec![
            (input.to_owned(), scene.list(false, 1.0)),
            (format!("{input}-aa"), scene.list(true, 1.0)),
        ];
        Ok(Self { lists, group: if input == "labels" { Group::Text } else { Group::Basic } })
    }
}

/// The peers that are not always there.
struct Peers {
    x: Option<xserver::Server>,
    has_skia: bool,
    blend2d: Option<&'static blend2d::Library>,
}

/// The pictures go to `out`. With none, only the fastest peers run, and no error is measured.
pub(crate) fn run(inputs: &[String], rounds: u32, out: Option<&Path>) -> Result<()> {
    let start_x = || {
        xserver::Server::start()
            .inspect_err(|error| eprintln!("The X server is left out: {error:#}"))
            .ok()
    };
    let peers = Peers {
        x: out.and_then(|_| start_x()),
        has_skia: out.is_some(),
        blend2d: blend2d::load()?,
    };
    if peers.blend2d.is_none() {
        eprintln!("Blend2D is left out: set BLEND2D_LIBRARY to the path of its shared library.");
    }
    println!("{}", table::HEADER);
    let mut rows = Vec::new();
    for input in inputs {
        let case = Case::open(input)?;
        let outcomes = run_case(&case, &peers, rounds, out).with_context(|| input.clone())?;
        for (index, (name, _)) in case.lists.iter().enumerate() {
            let row = Row::new(name, case.group, index, &outcomes);
            println!("{row}");
            rows.push(row);
        }
    }
    table::print_summary(&rows);
    if let Some(out) = out {
        chart::save(&rows, &out.join("lead.png"))?;
        eprintln!("The pictures are in {}, with a chart of the leads in lead.png.", out.display());
    }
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

/// Each engine that can draw `list`, with its name.
fn engines_for(
    list: &DisplayList,
    peers: &Peers,
    is_last: bool,
) -> Result<Vec<(&'static str, Box<dyn Engine>)>> {
    let drawing = Drawing::of(list)?;
    let mut engines: Vec<(&str, Box<dyn Engine>)> = vec![
        ("scanband-1", Box::new(Scanband::new(list, 1)?)),
        ("scanband-2", Box::new(Scanband::new(list, 2)?)),
    ];
    if drawing.is_plain() && peers.has_skia {
        engines.push(("tiny-skia", Box::new(skia::TinySkia::new(&drawing)?)));
        if let Some(client) = peers.x.as_ref().map(|x| x.client(&drawing)).transpose()?.flatten() {
            engines.push(("x", Box::new(client)));
        }
    }
    // These always compute coverage, so they are timed only on a scene's anti-aliased list.
    if is_last {
        for (name, workers) in [("vello-alone", 0), ("vello-1-worker", 1), ("vello-2-workers", 2)] {
            engines.push((name, Box::new(vello::Vello::new(&drawing, workers)?)));
        }
        for (name, threads) in [("blend2d-alone", 0), ("blend2d-2-threads", 2)] {
            let engine =
                peers.blend2d.map(|library| blend2d::Blend2d::new(library, &drawing, threads));
            engines.extend(
                engine.transpose()?.flatten().map(|it| (name, Box::new(it) as Box<dyn Engine>)),
            );
        }
    }
    Ok(engines)
}

/// Races the engines, and saves their pictures and the true ones in `out`.
fn run_case(case: &Case, peers: &Peers, rounds: u32, out: Option<&Path>) -> Result<Vec<Outcome>> {
    let mut all = Vec::new();
    for (index, (_, list)) in case.lists.iter().enumerate() {
        all.push(engines_for(list, peers, index + 1 == case.lists.len())?);
    }
    let mut frames: Vec<Frame<'_>> =
        all.iter_mut().flatten().map(|(_, it)| Box::new(|| it.frame()) as Frame<'_>).collect();
    let mut times = race(rounds, &mut frames)?.into_iter();
    drop(frames);

    let mut outcomes = Vec::new();
    for (index, ((name, list), engines)) in case.lists.iter().zip(all).enumerate() {
        let Some(out) = out else {
            let timed = engines.iter().zip(&mut times);
            outcomes.extend(timed.map(|(&(engine, _), time)| Outcome {
                list: index,
                engine,
                time,
                error: None,
            }));
            continue;
        };
        let (size, [red, green, blue, _]) = (list.size(), list.picture().background().to_rgba());
        let is_antialiased = list.commands().any(|command| command == Command::Antialias(true));
        let pixels = is_antialiased
            .then(|| truth::true_picture(list, size.bounds()))
            .transpose()
            .map_err(anyhow::Error::from_boxed)?;
        let true_picture = pixels.map(|pixels| Rgb { size, pixels });
        true_picture.iter().try_for_each(|it| it.save(&out.join(format!("{name}.true.png"))))?;
        for ((engine, mut it), time) in engines.into_iter().zip(&mut times) {
            let picture = it.picture()?;
            picture.save(&out.join(format!("{name}.{engine}.png")))?;
            let error = true_picture
                .as_ref()
                .map(|it| truth::error(&picture.pixels, &it.pixels, [red, green, blue]));
            outcomes.push(Outcome { list: index, engine, time, error });
        }
    }
    Ok(outcomes)
}
