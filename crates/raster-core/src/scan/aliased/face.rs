//! The faces of a mesh. Each replaces the pixels whose centres it has, by the rule of an aliased fill,
//! so neighbours share no pixel and leave none between them.
//!
//! A centre p is inside if an odd number of edges pass at or left of it. The edge from a down to b does
//! so if it has p's row and (p - a) x (b - a) >= 0. A small face tests blocks of 4 by 4 pixels that way.
//! It is at most 64 pixels a side, so the products are below 2^29. A larger face steps its edges.
//!
//! A pixel on the mesh's outline can be partly covered though no face has its centre. A *fringe*, along
//! each edge of the outline, gives such pixels a colour.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x4, u32x16};

use super::edge::Edge;
use crate::geometry::{Bounds, HALF, ONE, SHIFT, Vertex};
use crate::pixel::{
    Band, Grid, WIDE, channels, first_lanes, from_channels, outlined, quad_numbers, wide_numbers,
};
use crate::scan::rect;
use crate::scan::rect::first_center;

/// The longest side of a small face's box, and the most pixels in that box.
const SMALL_SIDE: u32 = 64 * ONE as u32;
const SMALL_AREA: u64 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaceKind {
    /// It has the first colour.
    Flat,
    /// A triangle with a colour at each corner.
    Gouraud,
    /// The edge between the first two corners, with a colour at each.
    Fringe,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Face {
    /// With fewer than four, the last is repeated.
    pub(crate) corners: [Vertex; 4],
    /// They are premultiplied.
    pub(crate) colors: [u32; 3],
    pub(crate) kind: FaceKind,
}

/// The colours of a Gouraud-shaded triangle.
pub(crate) struct Shading<S: Simd> {
    origin: Vertex,
    /// The weights of the second and third corners, as factors on the offset from the first.
    factors: [[f32; 2]; 2],
    /// The first corner's channels, and what the others add to them.
    channels: [[f32x16<S>; 4]; 3],
}

impl<S: Simd> Shading<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, &Face { corners: [origin, b, c, _], colors, .. }: &Face) -> Self {
        let ((bx, by), (cx, cy)) = (origin.offset_to(b), origin.offset_to(c));
        let area = i128::from(bx) * i128::from(cy) - i128::from(by) * i128::from(cx);
        let scale =
            if area == 0 { 0.0 } else { 1.0 / i64::try_from(area).unwrap_or(i64::MAX) as f32 };
        let factors =
            [[cy as f32 * scale, -cx as f32 * scale], [-by as f32 * scale, bx as f32 * scale]];
        let first = channels(u32x16::splat(simd, colors[0]));
        let mut all = [
            first,
            channels(u32x16::splat(simd, colors[1])),
            channels(u32x16::splat(simd, colors[2])),
        ];
        for channel in 0..4 {
            all[1][channel] -= first[channel];
            all[2][channel] -= first[channel];
        }
        Self { origin, factors, channels: all }
    }

    /// The colours at some points, which are in vertex units.
    #[inline(always)]
    pub(crate) fn at(&self, x: i32x16<S>, y: i32x16<S>) -> u32x16<S> {
        let (x, y): (f32x16<S>, f32x16<S>) =
            ((x - self.origin.x).to_float(), (y - self.origin.y).to_float());
        let ([b, c], [mut color, to_b, to_c]) = (self.factors, self.channels);
        let (b, c) =
            ((x * b[0] + y * b[1]).max(0.0).min(1.0), (x * c[0] + y * c[1]).max(0.0).min(1.0));
        for channel in 0..4 {
            color[channel] += b * to_b[channel] + c * to_c[channel];
        }
        from_channels(color)
    }
}

/// Draws faces and fringes on `layer`.
#[inline(always)]
pub(crate) fn draw<S: Simd>(simd: S, layer: &mut Band, faces: &[Face]) {
    let (grid, pixels) = layer.parts();
    for face in faces {
        let (min, max) = Vertex::extremes(&face.corners);
        let area = rect::sampled(min, max).intersection(&grid.bounds);
        let is_small = max.x.abs_diff(min.x).max(max.y.abs_diff(min.y)) <= SMALL_SIDE
            && area.area() <= SMALL_AREA;
        match face.kind {
            FaceKind::Fringe => draw_fringe(grid, pixels, face),
            _ if area.is_empty() => {}
            FaceKind::Flat if is_small => draw_blocks(
                simd,
                grid,
                pixels,
                face.corners,
                area,
                #[inline(always)]
                |_, _| u32x16::splat(simd, face.colors[0]),
            ),
            FaceKind::Gouraud if is_small => {
                let (shading, [a, b, c, _]) = (Shading::new(simd, face), face.corners);
                draw_blocks(
                    simd,
                    grid,
                    pixels,
                    [a, b, c],
                    area,
                    #[inline(always)]
                    |x, y| shading.at(x, y),
                );
            }
            _ => outlined!(simd, draw_spans(simd, grid, pixels, face, area)),
        }
    }
}

#[inline(always)]
fn draw_blocks<S: Simd, const N: usize>(
    simd: S,
    grid: Grid,
    pixels: &mut [u32],
    corners: [Vertex; N],
    area: Bounds,
    colors: impl Fn(i32x16<S>, i32x16<S>) -> u32x16<S>,
) {
    let mut top = area.top;
    while top < area.bottom {
        let (rows, mut left) = ((wide_numbers(simd) >> 2) + top, area.left);
        while left < area.right {
            let columns = quad_numbers(simd) + left;
            let (x, y) = ((columns << SHIFT) + HALF, (rows << SHIFT) + HALF);
            let mut parity = i32x16::splat(simd, 0);
            for index in 0..N {
                let (from, to) = (corners[index], corners[(index + 1) % N]);
                let (below, height) = (y - from.y, to.y - from.y);
                let cross =
                    (x - from.x) * height.abs() - below * ((to.x - from.x) * height.signum());
                // The sign bit is set where the ends lie on both sides of the row, and `cross` is not negative.
                parity ^= (below ^ (below - height)) & !cross;
            }
            let inside = (parity & (columns - area.right) & (rows - area.bottom)).simd_lt(0);
            let address = |row: i32| grid.address(left, (top + row).min(area.bottom - 1));
            let load = {
                #[inline(always)]
                |row: i32| u32x4::from_slice(simd, &pixels[address(row)..][..4])
            };
            let under = load(0).combine(load(1)).combine(load(2).combine(load(3)));
            let (upper, lower) = inside.select(colors(x, y), under).split();
            let ((first, second), (third, fourth)) = (upper.split(), lower.split());
            // Last first, since rows past the area stand at the address of its last.
            for (row, colors) in [(3, fourth), (2, third), (1, second), (0, first)] {
                colors.store_slice(&mut pixels[address(row)..][..4]);
            }
            left += 4;
        }
        top += 4;
    }
}

#[inline(always)]
fn draw_spans<S: Simd>(simd: S, grid: Grid, pixels: &mut [u32], face: &Face, area: Bounds) {
    let mut edges: [Option<Edge>; 4] = std::array::from_fn(|index| {
        let (from, to) = (face.corners[index], face.corners[(index + 1) % 4]);
        let (top, bottom) = if from.y < to.y { (from, to) } else { (to, from) };
        let rows = first_center(top.y).max(area.top)..first_center(bottom.y).min(area.bottom);
        (!rows.is_empty()).then(|| Edge::new(top, bottom, rows, 1))
    });
    let shading = Shading::new(simd, face);
    for y in area.rows() {
        let mut crossings = [area.right; 4];
        for (crossing, edge) in crossings.iter_mut().zip(edges.iter_mut().flatten()) {
            if (edge.start..edge.end).contains(&y) {
                *crossing = first_center(edge.x).clamp(area.left, area.right);
                edge.advance();
            }
        }
        for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
            (crossings[a], crossings[b]) =
                (crossings[a].min(crossings[b]), crossings[a].max(crossings[b]));
        }
        for &[mut x, right] in crossings.as_chunks().0 {
            while x < right {
                let colors = match face.kind {
                    FaceKind::Gouraud => shading.at(
                        ((wide_numbers(simd) + x) << SHIFT) + HALF,
                        i32x16::splat(simd, y * ONE + HALF),
                    ),
                    _ => u32x16::splat(simd, face.colors[0]),
                };
                let lanes = &mut pixels[grid.address(x, y)..][..WIDE];
                first_lanes(simd, right - x)
                    .select(colors, u32x16::from_slice(simd, lanes))
                    .store_slice(lanes);
                x += WIDE as i32;
            }
        }
    }
}

/// Colours the pixels that the edge passes through, if they are transparent.
#[inline(never)]
fn draw_fringe(
    grid: Grid,
    pixels: &mut [u32],
    &Face { corners: [from, to, ..], colors, .. }: &Face,
) {
    let (min, max) = Vertex::extremes(&[from, to]);
    let area = min.pixel().bounds_to(max.pixel()).intersection(&grid.bounds);
    let (width, height) =
        (f64::from(to.x) - f64::from(from.x), f64::from(to.y) - f64::from(from.y));
    let offset = |pixel: i32, origin: i32| f64::from(pixel * ONE + HALF) - f64::from(origin);
    for y in area.rows() {
        let x_at = |y: i32| {
            f64::from(from.x)
                + (f64::from(y.clamp(min.y, max.y)) - f64::from(from.y)) * width / height
        };
        let [a, b] =
            if height == 0.0 { [min.x, max.x] } else { [y, y + 1].map(|y| x_at(y * ONE) as i32) };
        // One unit more on each side allows for rounding.
        for x in ((a.min(b) - 1) >> SHIFT).max(area.left)
            ..(((a.max(b) + 1) >> SHIFT) + 1).min(area.right)
        {
            let pixel = &mut pixels[grid.address(x, y)];
            if *pixel == 0 {
                let along = (offset(x, from.x) * width + offset(y, from.y) * height)
                    / (width * width + height * height);
                *pixel = between(colors[0], colors[1], (along * 256.0).clamp(0.0, 256.0) as u32);
            }
        }
    }
}

/// The pixel that is `weight` / 256 of the way from one to another.
pub(crate) fn between(from: u32, to: u32, weight: u32) -> u32 {
    let (from, to) = (from.to_le_bytes().map(u32::from), to.to_le_bytes().map(u32::from));
    u32::from_le_bytes(std::array::from_fn(|at| {
        ((from[at] * (256 - weight) + to[at] * weight + 128) >> 8) as u8
    }))
}
