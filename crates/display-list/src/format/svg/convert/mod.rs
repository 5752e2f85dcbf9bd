//! From usvg's tree to commands. Each primitive gets its whole transform, and the geometry stays as it is.

mod attributes;
mod clip;
mod filter;
mod filter_steps;
mod gradient;
mod group;
mod image;
mod path;
mod text;

use std::collections::HashMap;

use raster_core::{Cells, Point, Rect, Transform};
use usvg::{Node, Tree};

use crate::command::Command;
use attributes::Commands;

pub(super) fn commands_of(tree: &Tree, transform: Transform) -> Vec<Command> {
    let mut converter = Converter::default();
    converter.out.set(Command::ScaleLines(true));
    converter.group(tree.root(), transform);
    converter.out.finish()
}

#[derive(Default)]
struct Converter {
    out: Commands,
    /// What the next node is in: how many tiles, how many clip paths, and whether a mask or a filter's image.
    tiles: usize,
    clips: usize,
    is_indirect: bool,
    /// The cells of each image's file, by its address.
    images: HashMap<*const Vec<u8>, Option<Cells>>,
}

impl Converter {
    /// `transform` takes the coordinates of `parent` to the picture.
    fn children(&mut self, parent: &usvg::Group, transform: Transform) {
        for alike in parent.children().chunk_by(clip::is_shared) {
            if let [Node::Group(first), _, ..] = alike {
                self.clipped_together(first, alike, transform);
            } else {
                self.node(&alike[0], transform, 1.0, parent.id());
            }
        }
    }

    /// Only a path or an image can be given an `opacity`. An image has its `id` on the group round it.
    fn node(&mut self, node: &Node, transform: Transform, opacity: f64, id: &str) {
        match node {
            Node::Group(group) => self.group(group, transform),
            Node::Path(path) => self.path(path, transform, opacity),
            Node::Image(image) => self.image(image, transform, opacity, id),
            Node::Text(text) => {
                self.group(text.flattened(), transform);
                self.hidden_text(text, transform);
            }
        }
    }
}

/// The nearest number that has seven digits, as the file is likely to have had it. A list is then as short in RON.
pub(super) fn number(value: f32) -> f64 {
    const POWERS: [f64; 13] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
    let value = if value.is_nan() { 0.0 } else { f64::from(value.clamp(f32::MIN, f32::MAX)) };
    let power = POWERS.into_iter().find(|it| value.abs() * it >= 1e6).unwrap_or(POWERS[12]);
    let short = (value * power + 0.5f64.copysign(value)) as i64 as f64 / power;
    if short as f32 == value as f32 { short } else { value }
}

fn point(x: f32, y: f32) -> Point {
    Point::new(number(x), number(y))
}

fn rect_of(rect: usvg::NonZeroRect) -> Rect {
    Rect::new(point(rect.left(), rect.top()), point(rect.right(), rect.bottom()))
}

/// `own`, and then `outer`.
fn within(own: usvg::Transform, outer: Transform) -> Transform {
    if own.is_identity() {
        outer
    } else {
        Transform::new([own.sx, own.ky, own.kx, own.sy, own.tx, own.ty].map(number)).then(&outer)
    }
}

/// SVG draws nothing under a transform that has no inverse. This one also keeps all of usvg's numbers finite.
fn is_drawable(transform: &Transform) -> bool {
    transform.inverse().is_some() && transform.coefficients().iter().all(|it| it.abs() < 1e100)
}
