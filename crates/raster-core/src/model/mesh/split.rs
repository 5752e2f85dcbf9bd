//! Cutting a face into triangles. Every output does so in this way, so that all draw the same shape.

use super::Mesh;
use crate::geometry::Point;
use crate::model::Color;

/// A point of a face, and the colour there.
pub type Corner = (Point, Color);

/// The triangles that make up a face, whose corners are numbered from 0 to 3.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum Split {
    /// A fan from this corner, whose diagonal lies inside the face.
    Diagonal(usize),
    /// Two of the sides cross, so the face is two triangles that meet at their tips, like a bow tie.
    Twisted {
        /// The ends of the two sides that do not cross.
        bases: [[usize; 2]; 2],
        /// The tip of both triangles. Its colour is the mean of those that the crossing sides have there.
        crossing: Corner,
    },
}

impl Mesh {
    /// How `face`, whose points have these `indices`, is cut into triangles.
    #[inline(always)]
    pub fn split(&self, face: usize, indices: [u32; 4]) -> Split {
        let [a, b, c, d] = indices.map(|it| self.points[it as usize]);
        if are_on_one_side([b, d], [a, c]) {
            self.split_otherwise(face, indices)
        } else {
            Split::Diagonal(0)
        }
    }

    /// Splits a cell whose diagonal from the first corner lies outside it.
    #[inline(never)]
    fn split_otherwise(&self, face: usize, indices: [u32; 4]) -> Split {
        let corners = indices.map(|it| self.corner(face, it));
        let [a, b, c, d] = corners.map(|it| it.0);
        if !are_on_one_side([a, c], [b, d]) {
            return Split::Diagonal(1);
        }
        // The sides from the first corner to the second, and from the third to the fourth, are those that cross.
        let order = if are_on_one_side([c, d], [a, b]) { [1, 2, 3, 0] } else { [0, 1, 2, 3] };
        let [from, to, other_from, other_to] = order.map(|at| corners[at]);
        let (side, other, between) =
            (to.0 - from.0, other_to.0 - other_from.0, other_from.0 - from.0);
        let shares =
            [other, side].map(|it| (between.cross(it) / side.cross(other)).clamp(0.0, 1.0));
        let point = from.0 + side * shares[0];
        let color = mix_colors(
            mix_colors(from.1, to.1, shares[0]),
            mix_colors(other_from.1, other_to.1, shares[1]),
            0.5,
        );
        if !point.is_finite() {
            return Split::Diagonal(1);
        }
        Split::Twisted {
            bases: [[order[1], order[2]], [order[3], order[0]]],
            crossing: (point, color),
        }
    }
}

/// Whether two points are strictly on the same side of a line.
#[inline(always)]
fn are_on_one_side(points: [Point; 2], [from, to]: [Point; 2]) -> bool {
    let [first, second] = points.map(|it| (to - from).cross(it - from));
    first.min(second) > 0.0 || first.max(second) < 0.0
}

/// The colour that is `share` of the way between two, interpolated premultiplied.
pub fn mix_colors(from: Color, to: Color, share: f64) -> Color {
    let weights = [f64::from(from.alpha()) * (1.0 - share), f64::from(to.alpha()) * share];
    let alpha = weights[0] + weights[1];
    let share = if alpha > 0.0 { weights[1] / alpha } else { share };
    let [red, green, blue] = [0, 1, 2].map(|it| {
        (f64::from(from.to_rgba()[it]) * (1.0 - share) + f64::from(to.to_rgba()[it]) * share + 0.5)
            as u8
    });
    Color::rgba(red, green, blue, (alpha + 0.5) as u8)
}
