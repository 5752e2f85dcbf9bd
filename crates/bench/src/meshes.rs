//! Meshes beside the same faces as anti-aliased polygons.

use std::collections::HashMap;
use std::time::Instant;

use anyhow::Result;
use device::{Device, Framebuffer};
use display_list::{Command, DisplayList, MeshColors, Point, Recorder, View};

use crate::scaling::{race_lists, scene};

pub(crate) fn run(rounds: u32) -> Result<()> {
    println!(
        "\n| faces | ms as polygons | as a mesh | as a mesh, with its outline to find | shaded |\n|---|--:|--:|--:|--:|"
    );
    for (name, polygons) in [
        ("200,000 triangles", scene("mesh")?.list(true, 1.0)),
        ("a million cells", scene("quads")?.list(true, 4.0)),
    ] {
        let [flat, shaded] = [as_mesh(&polygons, false)?, as_mesh(&polygons, true)?];
        let times = race_lists(
            rounds,
            [(&polygons, 2), (&list_of(flat.clone())?, 2), (&list_of(shaded)?, 2)],
        )?;
        let first = first_frame(rounds, &flat)?;
        println!("| {name} | {:.1} | {:.1} | {first:.1} | {:.1} |", times[0], times[1], times[2]);
    }
    Ok(())
}

/// The time of a mesh's first frame, on a device that has drawn before.
fn first_frame(rounds: u32, mesh: &Command) -> Result<f64> {
    let (mut device, mut framebuffer) = (Device::builder().threads(2).build()?, Framebuffer::new());
    let mut best = f64::MAX;
    for _ in 0..=rounds {
        let (list, start) = (list_of(mesh.clone())?, Instant::now());
        device.render(&list.picture(), &View::new(list.size()), &mut framebuffer)?;
        best = best.min(start.elapsed().as_secs_f64() * 1000.0);
    }
    Ok(best)
}

fn list_of(mesh: Command) -> Result<DisplayList> {
    let mut recorder = Recorder::new(1920, 1080)?;
    recorder.antialias(true).push(mesh)?;
    Ok(recorder.finish())
}

/// The polygons of `list`, which are all triangles, or else the cells of a grid.
fn as_mesh(list: &DisplayList, is_shaded: bool) -> Result<Command> {
    let (mut faces, mut colors) = (Vec::new(), Vec::new());
    for command in list.commands() {
        match command {
            Command::Color(color) => colors.push(color),
            Command::Polygon(corners) => faces.push(corners),
            _ => {}
        }
    }
    let colors_for = |points: &[Point]| match is_shaded {
        true => MeshColors::PerPoint(colors.iter().copied().cycle().take(points.len()).collect()),
        false => MeshColors::PerFace(colors.clone()),
    };
    if faces[0].len() == 3 {
        let (mut points, mut indices) = (Vec::new(), HashMap::new());
        let mut index_of = |point: Point| {
            *indices.entry([point.x, point.y].map(f64::to_bits)).or_insert_with(|| {
                points.push(point);
                points.len() as u32 - 1
            })
        };
        let triangles = faces.iter().map(|it| [it[0], it[1], it[2]].map(&mut index_of)).collect();
        return Ok(Command::Mesh { colors: colors_for(&points), points, triangles });
    }
    let rows: Vec<&[Vec<Point>]> = faces.chunk_by(|a, b| a[1] == b[0]).collect();
    let side = |row: &[Vec<Point>], left: usize, right: usize| {
        Vec::from_iter([row[0][left]].into_iter().chain(row.iter().map(|it| it[right])))
    };
    let points: Vec<Point> = side(rows[0], 0, 1)
        .into_iter()
        .chain(rows.iter().flat_map(|row| side(row, 3, 2)))
        .collect();
    Ok(Command::QuadMesh {
        size: (rows[0].len().try_into()?, rows.len().try_into()?),
        colors: colors_for(&points),
        points,
    })
}
