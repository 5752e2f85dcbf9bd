//! Filters, blend modes and masks, beside the peers that have them.

mod resvg;
mod vello;

use std::f64::consts::TAU;
use std::path::Path;

use anyhow::Result;
use display_list::{
    Blend, Color, DisplayList, FilterStep, MaskKind, Recorder, Size, parse_path_data,
};
use fastrand::Rng;
use vello_cpu::kurbo::{BezPath, RoundedRect, Shape};

use super::blend2d::{self, Blend2d};
use super::engine::{Engine, Scanband};
use crate::timing::{Frame, race};

const WIDTH: f64 = 1920.0;
const HEIGHT: f64 = 1080.0;

/// What every engine is given.
pub(super) enum Item {
    Fill(BezPath, Color),
    Blend(Blend),
    Group(Blend, Option<FilterStep>, Vec<Item>),
    /// A mask, and the fills that show through it.
    Masked(Vec<Item>, Vec<Item>),
}

fn color(rng: &mut Rng, alpha: u8) -> Color {
    Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), alpha)
}

/// Translucent octagons of about this `radius`.
fn fills(rng: &mut Rng, count: usize, radius: f64) -> Vec<Item> {
    let fill = |_| {
        let (x, y, mut path) = (WIDTH * rng.f64(), HEIGHT * rng.f64(), BezPath::new());
        for index in 0..8 {
            let ((sin, cos), reach) =
                ((TAU * f64::from(index) / 8.0).sin_cos(), radius * (0.6 + 0.4 * rng.f64()));
            let corner = (x + reach * cos, y + reach * sin);
            if index == 0 { path.move_to(corner) } else { path.line_to(corner) }
        }
        path.close_path();
        Item::Fill(path, color(rng, 0xc0))
    };
    (0..count).map(fill).collect()
}

fn cards(rng: &mut Rng, count: usize) -> Vec<Item> {
    let card = |_| {
        let (x, y) = ((WIDTH - 160.0) * rng.f64(), (HEIGHT - 100.0) * rng.f64());
        let shadow = FilterStep::Shadow {
            offset: (2, 4).into(),
            blur: 6.0,
            color: Color::rgba(0, 0, 0, 0x80),
        };
        let face = Item::Fill(
            RoundedRect::new(x, y, x + 160.0, y + 100.0, 12.0).to_path(0.05),
            color(rng, 255),
        );
        Item::Group(Blend::Over, Some(shadow), vec![face])
    };
    (0..count).map(card).collect()
}

fn scenes() -> Vec<(String, Vec<Item>)> {
    use Blend::*;
    let rng = &mut Rng::with_seed(1);
    let mut scenes = Vec::new();
    for blur in [2.0, 8.0, 64.0] {
        scenes.push((
            format!("blur-{blur}"),
            vec![Item::Group(Over, Some(FilterStep::Blur(blur)), fills(rng, 300, 200.0))],
        ));
    }
    scenes.push(("shadows".to_owned(), cards(rng, 1000)));
    for blend in [
        Multiply, Screen, Overlay, Darken, ColorDodge, SoftLight, Difference, Hue, Add, Erase,
        Atop, Replace,
    ] {
        let items = fills(rng, 100, 200.0)
            .into_iter()
            .chain([Item::Blend(blend)])
            .chain(fills(rng, 5000, 60.0));
        scenes.push((format!("{blend:?}").to_lowercase(), items.collect()));
    }
    let groups = (0..20).map(|_| Item::Group(Multiply, None, fills(rng, 100, 100.0)));
    scenes.push(("blended-groups".to_owned(), groups.collect()));
    let masked = (0..5).map(|_| Item::Masked(fills(rng, 100, 200.0), fills(rng, 1000, 60.0)));
    scenes.push(("masks".to_owned(), masked.collect()));
    scenes
}

fn record(items: &[Item], out: &mut Recorder) -> Result<()> {
    for item in items {
        match item {
            Item::Fill(path, color) => {
                _ = out.color(*color).filled_path(parse_path_data(&path.to_svg())?)?
            }
            Item::Blend(blend) => _ = out.blend(*blend),
            Item::Group(blend, filter, inner) => {
                record(inner, out.begin_group_with(1.0, false, *blend, filter.clone())?)?;
                out.end_group()?;
            }
            Item::Masked(mask, inner) => {
                record(mask, out.begin_group(1.0, false)?.begin_mask(MaskKind::Alpha)?)?;
                record(inner, out.end_mask()?)?;
                out.end_group()?;
            }
        }
    }
    Ok(())
}

fn list_of(items: &[Item], size: Size) -> Result<DisplayList> {
    let mut recorder = Recorder::with_background(size, Color::WHITE);
    record(items, recorder.antialias(true))?;
    Ok(recorder.finish())
}

/// Races the scenes that are `named`, or else all, and saves each engine's picture in `out`.
pub(crate) fn run(named: &[String], rounds: u32, out: &Path) -> Result<()> {
    const COLUMNS: [&str; 5] = ["scanband-1", "scanband-2", "vello_cpu", "resvg", "blend2d"];
    let (size, library) = (Size::new(WIDTH as u32, HEIGHT as u32)?, blend2d::load()?);
    println!(
        "\n| scene | ms on 1 thread | on 2 | vello_cpu | resvg | Blend2D | lead |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (name, items) in scenes().into_iter().filter(|it| named.is_empty() || named.contains(&it.0))
    {
        let list = list_of(&items, size)?;
        // Each has its column. A peer's time is the best of its thread counts.
        let mut engines: Vec<(usize, Box<dyn Engine + '_>)> =
            vec![(0, Box::new(Scanband::new(&list, 1)?)), (1, Box::new(Scanband::new(&list, 2)?))];
        for threads in 0..=2 {
            engines
                .extend(vello::Vello::new(&items, size, threads).map(|it| (2, Box::new(it) as _)));
            let peer = library
                .map(|it| Blend2d::of_items(it, &items, size, threads.into()))
                .transpose()?;
            engines.extend(peer.flatten().map(|it| (4, Box::new(it) as _)));
        }
        engines.extend(resvg::Resvg::new(&items, size)?.map(|it| (3, Box::new(it) as _)));
        let times = race(
            rounds,
            &mut Vec::from_iter(
                engines.iter_mut().map(|it| Box::new(|| it.1.frame()) as Frame<'_>),
            ),
        )?;
        let mut best = [f64::INFINITY; COLUMNS.len()];
        for ((column, engine), time) in engines.iter_mut().zip(times) {
            best[*column] = best[*column].min(time);
            engine.picture()?.save(&out.join(format!("{name}-{}.png", COLUMNS[*column])))?;
        }
        let cells = best.map(|it| if it.is_finite() { format!("{it:.1}") } else { String::new() });
        println!(
            "| `{name}` | {} | {:.1} |",
            cells.join(" | "),
            best[2].min(best[3]).min(best[4]) / best[1]
        );
    }
    Ok(())
}
