//! Grids of quadrilaterals, and shaded triangles.

use numpy::PyUntypedArrayMethods;
use pyo3::prelude::*;
use scanband::{Command, MeshColors, PathStep, Point, Transform};

use super::ink::{Ink, colors_with_opacity};
use super::pen::Pen;
use super::placement::{nth, placed};
use super::polyline::GAP;
use super::snap::{is_level_or_upright, snap, snapped};
use super::writer::{CommandWriter, Recorded};
use crate::arrays::{self, Object};
use crate::errors::refused;

/// Colours repeat if there are fewer than cells. With none, there are no faces, or no edges.
pub(super) fn draw_quads(
    writer: &mut CommandWriter,
    (points, to_pixels): (Object, &Transform),
    faces: Object,
    edges: Object,
    mut pen: Pen,
) -> PyResult<()> {
    let array = arrays::floats("coordinates", points, &[None, None, Some(2)])?;
    let &[(2..), columns @ (2..), _] = array.shape() else { return Ok(()) };
    let points = placed(array.as_slice()?, to_pixels);
    let edges = Ink::all_in("edgecolors", edges)?;
    let has_edges = pen.width > 0.0 && edges.iter().any(|it| it.shows());
    match edges[..] {
        _ if !has_edges => draw_faces(writer, points, columns, faces, &pen),
        // A cell's face covers half of the edges before it, but its own edge is then drawn there.
        [ink] if ink.alpha == 1.0 => {
            pen.ink = ink;
            let lines = grid_lines(&points, columns, &pen);
            draw_faces(writer, points, columns, faces, &pen)?;
            writer.polyline(lines, &pen).map_err(refused)
        }
        _ => {
            draw_cells(writer, &points, columns, (&Ink::all_in("facecolors", faces)?, &edges), pen)
                .map_err(refused)
        }
    }
}

/// `columns` counts points, and not cells.
fn draw_faces(
    writer: &mut CommandWriter,
    points: Vec<Point>,
    columns: usize,
    faces: Object,
    pen: &Pen,
) -> PyResult<()> {
    let (mut colors, opacity) = colors_with_opacity("facecolors", faces)?;
    if opacity == 0.0 {
        return Ok(());
    }
    let size = [columns - 1, points.len() / columns - 1];
    if colors.len() != size[0] * size[1] {
        colors = colors.into_iter().cycle().take(size[0] * size[1]).collect();
    }
    let mesh = Command::QuadMesh {
        size: size.map(|it| it as u32).into(),
        points,
        colors: MeshColors::PerFace(colors),
    };
    writer.push(mesh, opacity, pen.is_antialiased).map_err(refused)
}

/// A polyline along each row and each column of points.
fn grid_lines(points: &[Point], columns: usize, pen: &Pen) -> Vec<Point> {
    let rows = (0..points.len()).step_by(columns).map(|first| (first..first + columns).step_by(1));
    let columns = (0..columns).map(|first| (first..points.len()).step_by(columns));
    let mut lines = Vec::with_capacity(2 * points.len());
    for line in rows.chain(columns) {
        let start = lines.len();
        lines.extend(line.map(|it| points[it]));
        let own = &mut lines[start..];
        let is_straight = own.windows(2).all(|it| is_level_or_upright(it[1] - it[0]));
        if pen.snaps.unwrap_or(is_straight) {
            own.iter_mut().for_each(|it| *it = snapped(*it, pen.width));
        }
        lines.push(GAP);
    }
    lines
}

fn draw_cells(
    writer: &mut CommandWriter,
    points: &[Point],
    columns: usize,
    (faces, edges): (&[Ink], &[Ink]),
    mut pen: Pen,
) -> Recorded {
    for cell in 0..(columns - 1) * (points.len() / columns - 1) {
        let first = cell + cell / (columns - 1);
        let corners = [first, first + columns, first + columns + 1, first + 1].map(|it| points[it]);
        if corners.iter().all(|it| it.is_finite()) {
            let [_, b, c, d] = corners.map(PathStep::LineTo);
            let mut steps = [PathStep::MoveTo(corners[0]), b, c, d, PathStep::Close];
            pen.ink = edges[cell % edges.len()];
            snap(&mut steps, pen.snaps, pen.visible_width());
            writer.draw(&steps, nth(faces, cell).copied().unwrap_or(Ink::CLEAR), None, &pen)?;
        }
    }
    Ok(())
}

/// Each three points are a triangle, and each point has a colour.
pub(super) fn draw_triangles(
    writer: &mut CommandWriter,
    (points, to_pixels): (Object, &Transform),
    colors: Object,
) -> PyResult<()> {
    let points = placed(arrays::floats("points", points, &[None, Some(2)])?.as_slice()?, to_pixels);
    let triangles =
        (0..points.len() as u32 / 3).map(|it| [3 * it, 3 * it + 1, 3 * it + 2]).collect();
    let (colors, opacity) = colors_with_opacity("colors", colors)?;
    let mesh = Command::Mesh { points, triangles, colors: MeshColors::PerPoint(colors) };
    writer.push(mesh, opacity, true).map_err(refused)
}
