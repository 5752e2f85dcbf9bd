//! Meshes against their faces as polygons.

use display_list::{Color, Command, FillRule, MeshColors, Point, Quality};
use proptest::prelude::*;

use crate::pictures::{WIDTH, mesh, picture_of, seeded};
use crate::{distance, picture_from, pixels_of};

fn draw(commands: &[Command]) -> Vec<u32> {
    pixels_of(&picture_of(Color::TRANSPARENT, commands), 1.0, Quality::Normal)
}

/// The corners of each face that has no gap, and its colour.
fn faces_of(mesh: &Command) -> Vec<(Vec<Point>, Color)> {
    let (points, indices, colors): (_, Vec<Vec<u32>>, _) = match mesh {
        Command::Mesh { points, triangles, colors } => {
            (points, triangles.iter().map(|it| it.to_vec()).collect(), colors)
        }
        &Command::QuadMesh { size: (columns, rows), ref points, ref colors } => {
            let firsts = (0..columns * rows).map(|cell| cell + cell / columns);
            (
                points,
                firsts.map(|at| vec![at, at + 1, at + columns + 2, at + columns + 1]).collect(),
                colors,
            )
        }
        _ => unreachable!(),
    };
    let faces =
        indices.iter().map(|face| Vec::from_iter(face.iter().map(|&at| points[at as usize])));
    faces
        .zip(colors.as_slice().iter().copied())
        .filter(|it| it.0.iter().all(|at| at.is_finite()))
        .collect()
}

fn cross(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

/// The two triangles of a face whose opposite sides cross, or else the face.
fn untwisted(face: Vec<Point>) -> Vec<Vec<Point>> {
    let &[a, b, c, d] = &face[..] else { return vec![face] };
    for [a, b, c, d] in [[a, b, c, d], [b, c, d, a]] {
        let [along_first, along_third] =
            [d - c, b - a].map(|it| cross(c - a, it) / cross(b - a, d - c));
        if [along_first, along_third].iter().all(|&it| it > 0.0 && it < 1.0) {
            let crossing = a + (b - a) * along_first;
            return vec![vec![crossing, b, c], vec![crossing, d, a]];
        }
    }
    vec![face]
}

/// A mesh within the guard box, with a colour for each face.
fn flat_mesh() -> impl Strategy<Value = Command> {
    mesh().prop_filter("it is shaded, or far away", |it| {
        let (Command::Mesh { points, colors, .. } | Command::QuadMesh { points, colors, .. }) = it
        else {
            return false;
        };
        matches!(colors, MeshColors::PerFace(_)) && !points.iter().any(|it| it.length() > 1e6)
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_aliased_mesh_has_the_pixels_of_its_faces_and_blends_each_once(mesh in flat_mesh()) {
        // Each polygon is drawn in an opaque colour that holds its number.
        let faces: Vec<_> = faces_of(&mesh).into_iter().filter(|it| it.1.alpha() > 0).collect();
        let numbered = (0u32..).zip(&faces).flat_map(|(number, (corners, _))| {
            let [_, red, green, blue] = number.to_be_bytes();
            [Command::Color(Color::rgb(red, green, blue)), Command::Polygon(corners.clone())]
        });
        let expected = draw(&Vec::from_iter(numbered)).into_iter().map(|it| if it == 0 { 0 } else { faces[it as usize & 0xff_ffff].1.to_pixel() });
        prop_assert!(expected.eq(draw(&[mesh])));
    }

    #[test]
    fn an_antialiased_mesh_covers_what_its_faces_do_together(mut mesh in flat_mesh()) {
        if let Command::Mesh { colors: MeshColors::PerFace(colors), .. } | Command::QuadMesh { colors: MeshColors::PerFace(colors), .. } = &mut mesh {
            colors.fill(Color::BLACK);
        }
        let turned = |mut ring: Vec<Point>| {
            if (0..ring.len()).map(|at| cross(ring[at], ring[(at + 1) % ring.len()])).sum::<f64>() < 0.0 {
                ring.reverse();
            }
            ring
        };
        let together = Command::PolygonSet(faces_of(&mesh).into_iter().flat_map(|it| untwisted(it.0)).map(turned).collect());
        let [drawn, expected] = [mesh, together].map(|it| draw(&[Command::Antialias(true), Command::FillRule(FillRule::NonZero), it]));
        let worst = drawn.iter().zip(expected).map(|(&a, b)| distance(a, b)).max().unwrap();
        prop_assert!(worst <= 8, "{worst}");
    }

    #[test]
    fn shading_is_linear_across_faces_of_any_size(cells in 1..40u32, side in prop_oneof![Just(200.0), Just(3e7)], antialias: bool) {
        // Red is the x of each corner that is in sight, and green is constant.
        let at = |index: u32| Point::new(f64::from(index % (cells + 1)) * 255.0 / f64::from(cells), (f64::from(index / (cells + 1)) / f64::from(cells) - 0.2) * side);
        let points: Vec<Point> = (0..(cells + 1).pow(2)).map(at).collect();
        let colors = MeshColors::PerPoint(points.iter().map(|it| Color::rgb(it.x.round() as u8, 77, 0)).collect());
        let drawn = draw(&[Command::Antialias(antialias), Command::QuadMesh { size: (cells, cells), points, colors }]);
        for (x, pixel) in (0..WIDTH as u8).cycle().zip(drawn) {
            prop_assert!(distance(pixel, Color::rgb(x, 77, 0).to_pixel()) <= 2, "{x}: {pixel:x}");
        }
    }
}

#[test]
fn faces_with_points_of_their_own_leave_no_seam() {
    let points = "[(-1, -1), (41, -1), (41, 43), (-1, -1), (-1, 43), (41, 43)]";
    let mesh = format!(
        "Antialias(true), Mesh(points: {points}, triangles: [(0, 1, 2), (3, 4, 5)], colors: PerFace([\"#0008\", \"#0008\"]))"
    );
    for quality in [Quality::Normal, Quality::Best] {
        assert!(
            pixels_of(&picture_from((40, 40), &mesh), 1.0, quality)
                .iter()
                .all(|&it| it == 0xff77_7777)
        );
    }
}
