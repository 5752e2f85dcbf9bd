//! Drawing call by call through GKS, beside recording the same lines directly.

use anyhow::{Result, bail, ensure};
use device::{Device, Framebuffer};
use display_list::{Color, Command, Point, Recorder, View};
use gks::{Clearing, Gks, TransformationId, Workstation};

use crate::scaling::scene;
use crate::timing::race;

const WORLD: TransformationId = TransformationId::new(1);

pub(crate) fn run(rounds: u32) -> Result<()> {
    let list = scene("lines-short")?.list(false, 1.0);
    let mut runs: Vec<(Color, Vec<[Point; 2]>)> = Vec::new();
    for command in list.commands() {
        match (command, runs.last_mut()) {
            (Command::Color(color), _) => runs.push((color, Vec::new())),
            (Command::Polyline(ends), Some((_, lines))) => lines.push([ends[0], ends[1]]),
            (Command::Antialias(_), _) => {}
            (other, _) => bail!("the scene has a {}", other.name()),
        }
    }
    let (size, mut device) = (list.size(), Device::builder().threads(2).build()?);
    let (width, height) = (f64::from(size.width()), f64::from(size.height()));
    let mut gks = Gks::with_device(&device);
    let id =
        gks.open_workstation(Workstation::image(size.width(), size.height()).whole_display())?;
    gks.activate_workstation(id)?.set_antialias(false).select_transformation(WORLD)?;
    gks.set_window(WORLD, 0.0..width, -height..0.0)?.set_viewport(
        WORLD,
        0.0..1.0,
        0.0..height / width,
    )?;

    let mut framebuffer = Framebuffer::new();
    let directly = || {
        let mut recorder = Recorder::with_background(size, list.background());
        for (color, lines) in &runs {
            recorder.color(*color);
            lines.iter().try_for_each(|line| recorder.polyline(line).map(drop))?;
        }
        Ok(device.render(&recorder.finish().picture(), &View::new(size), &mut framebuffer)?)
    };
    let through_gks = || {
        gks.clear_workstation(id, Clearing::Always)?;
        for (color, lines) in &runs {
            gks.set_line_color(*color);
            lines
                .iter()
                .try_for_each(|line| gks.polyline(line.map(|it| (it.x, -it.y))).map(drop))?;
        }
        Ok(gks.image(id).map(drop)?)
    };
    let times = race(rounds, &mut [Box::new(directly), Box::new(through_gks)])?;

    let pairs = framebuffer.rows().flatten().zip(gks.image(id)?.rows().flatten());
    let different = pairs.filter(|(one, other)| one != other).count();
    ensure!(different < 1000, "GKS drew another picture: {different} pixels differ");
    println!(
        "| `lines-short`, a GKS call for each line | {:.1} ms: {:.2}x the {:.1} ms to record and draw it directly |",
        times[1],
        times[1] / times[0],
        times[0]
    );
    Ok(())
}
