//! The table of normalization transformations, and their input priorities.

use display_list::{Point, Rect, Transform};

use super::unit_square;
use crate::{Error, TransformationId};

/// Where [`Gks::set_input_priority`](crate::Gks::set_input_priority) puts a transformation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RelativePriority {
    /// Just above the other.
    Higher,
    /// Just below it.
    Lower,
}

#[derive(Clone, Debug)]
pub(crate) struct Normalizations {
    /// The window and the viewport of each transformation, by number.
    entries: Vec<(Rect, Rect)>,
    /// The transformations in order of input priority, highest first.
    pub(crate) order: Vec<TransformationId>,
}

impl Default for Normalizations {
    fn default() -> Self {
        let order: Vec<_> =
            (0..=TransformationId::MAX.number()).map(TransformationId::new).collect();
        Self { entries: vec![(unit_square(), unit_square()); order.len()], order }
    }
}

impl Normalizations {
    pub(crate) fn get(&self, id: TransformationId) -> Result<(Rect, Rect), Error> {
        let (entry, max) = (self.entries.get(id.number() as usize), TransformationId::MAX);
        entry.copied().ok_or_else(|| error!(50, "transformation {id} is not one of 0 to {max}"))
    }

    pub(crate) fn get_mut(&mut self, id: TransformationId) -> Result<&mut (Rect, Rect), Error> {
        self.get(id)?;
        ensure!(id != TransformationId::NDC, 50, "transformation 0 cannot be changed");
        Ok(&mut self.entries[id.number() as usize])
    }

    pub(crate) fn to_ndc(&self, id: TransformationId) -> Result<Transform, Error> {
        self.get(id).map(|(window, viewport)| rect_to_rect(&window, &viewport))
    }

    /// The transformation of highest priority whose viewport contains all of `points`, and its
    /// matrix from NDC to world coordinates. If there is none, it is transformation 0.
    pub(crate) fn locate(&self, points: &[Point]) -> (TransformationId, Transform) {
        let entry = |id: TransformationId| self.entries[id.number() as usize];
        let holds = |id: &TransformationId| points.iter().all(|&at| entry(*id).1.contains(at));
        let id = self.order.iter().copied().find(holds).unwrap_or(TransformationId::NDC);
        (id, rect_to_rect(&entry(id).1, &entry(id).0))
    }
}

fn rect_to_rect(from: &Rect, to: &Rect) -> Transform {
    let (x, y) = (to.width() / from.width(), to.height() / from.height());
    Transform::new([x, 0.0, 0.0, y, to.min().x - x * from.min().x, to.min().y - y * from.min().y])
}
