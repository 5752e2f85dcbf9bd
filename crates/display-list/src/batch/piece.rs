//! From a batch to shapes.

use std::ops::Range;
use std::sync::Arc;

use raster_core::{Chain, Rect, ShapeList};

use super::{Batch, FULL_WEIGHT, Step};
use crate::View;

/// Each part of a polygon set passes over all its rings, so their number is capped.
const MAX_PARTS: usize = 64;

/// A share of a [`Picture`](crate::Picture) that one thread can set up by itself.
#[derive(Clone, Debug)]
pub struct Piece {
    batch: Arc<Batch>,
    part: Option<Part>,
}

/// A share of a huge primitive, which is always the last thing in its batch.
#[derive(Clone, Debug)]
struct Part {
    /// Counted from the primitive's first point. The first part also has the rest of the batch.
    points: Range<usize>,
    key: u32,
}

impl Piece {
    /// The pieces of the batch that is `number`th in its picture.
    pub(crate) fn all_of(batch: &Arc<Batch>, number: usize) -> impl Iterator<Item = Self> {
        let last = batch.last_primitive.map_or(0, |start| batch.points.len() - start);
        let count = (last / FULL_WEIGHT).clamp(1, MAX_PARTS);
        let share = last.div_ceil(count);
        (0..count).map(move |index| {
            let part = Part { points: index * share..(index + 1) * share, key: number as u32 };
            Self { batch: Arc::clone(batch), part: (count > 1).then_some(part) }
        })
    }

    /// How much work the piece is to set up; 1 is enough to be worth handing to another thread.
    pub fn weight(&self) -> f64 {
        let weight = self.part.as_ref().map_or(self.batch.weight(), |part| part.points.len());
        weight as f64 / FULL_WEIGHT as f64
    }

    /// Adds the piece's primitives to `shapes`, as seen through `view`.
    pub fn set_up(&self, view: &View, shapes: &mut ShapeList) {
        let mut attributes = self.batch.attributes.clone();
        attributes.impose(view, shapes);
        let draws_all = self.part.as_ref().is_none_or(|part| part.points.start == 0);
        let shared = if self.part.is_some() { self.batch.ops.len() - 1 } else { usize::MAX };
        for (index, step) in self.batch.steps().enumerate() {
            match step {
                Step::Color(color) => {
                    attributes.color = color;
                    shapes.set_color(color);
                }
                Step::Whole(command) => {
                    attributes.apply(command);
                    attributes.impose(view, shapes);
                }
                _ if index == shared => self.set_up_part(step, shapes),
                _ if !draws_all => {}
                Step::Polyline(chain) => shapes.polyline(chain),
                Step::Polygon(chain) => shapes.polygon(chain),
                Step::PolygonSet(rings) => shapes.polygon_set(rings),
                Step::Rect(min, max) => shapes.rect(Rect::new(min, max)),
                Step::Circle(center, radius) => shapes.circle(center, radius),
                Step::Disc(center, radius) => shapes.disc(center, radius),
            }
        }
    }

    #[cold]
    fn set_up_part<'a>(&self, step: Step<'a>, shapes: &mut ShapeList) {
        let Some(Part { points, key }) = &self.part else { return };
        let mut passed = 0;
        let mut share = |chain: Chain<'a>| {
            let part = points.start.saturating_sub(passed)..points.end.saturating_sub(passed);
            passed += chain.points().len();
            chain.part(part)
        };
        shapes.share(*key);
        match step {
            Step::Polyline(chain) => shapes.polyline(share(chain)),
            Step::Polygon(chain) => shapes.polygon(share(chain)),
            Step::PolygonSet(rings) => shapes.polygon_set(rings.map(share)),
            _ => unreachable!("only chains have enough points to be shared"),
        }
    }
}
