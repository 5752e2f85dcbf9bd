//! Normalization transformations, and clipping.

use std::ops::Range;

use display_list::{Point, Rect, Transform};

use super::{check_within, rectangle, unit_square};
use crate::{Done, Error, Gks, TransformationId};

/// Where [`Gks::set_input_priority`] puts a transformation.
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
    /// The window and the viewport of each.
    entries: Vec<(Rect, Rect)>,
    /// By input priority, from the highest.
    order: Vec<TransformationId>,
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

    fn get_mut(&mut self, id: TransformationId) -> Result<&mut (Rect, Rect), Error> {
        self.get(id)?;
        ensure!(id != TransformationId::NDC, 50, "transformation 0 cannot be changed");
        Ok(&mut self.entries[id.number() as usize])
    }

    pub(crate) fn to_ndc(&self, id: TransformationId) -> Result<Transform, Error> {
        self.get(id).map(|(window, viewport)| between(&window, &viewport))
    }

    /// The first transformation whose viewport holds all of `points`, and the way to its world.
    pub(crate) fn locate(&self, points: &[Point]) -> (TransformationId, Transform) {
        let entry = |id: TransformationId| self.entries[id.number() as usize];
        let holds = |id: &TransformationId| points.iter().all(|&at| entry(*id).1.contains(at));
        let id = self.order.iter().copied().find(holds).unwrap_or(TransformationId::NDC);
        (id, between(&entry(id).1, &entry(id).0))
    }
}

fn between(from: &Rect, to: &Rect) -> Transform {
    let (x, y) = (to.width() / from.width(), to.height() / from.height());
    Transform::new([x, 0.0, 0.0, y, to.min().x - x * from.min().x, to.min().y - y * from.min().y])
}

/// Normalization transformations. Each maps a window in the world to a viewport in the unit square
/// of normalized device coordinates (NDC); at first both are that square.
impl Gks {
    /// SET WINDOW. Each range must rise; to reverse an axis, negate its coordinates.
    pub fn set_window(&mut self, id: TransformationId, x: Range<f64>, y: Range<f64>) -> Done<'_> {
        let entry = self.normalizations.get_mut(id)?;
        entry.0 = rectangle("the window", x, y)?;
        Ok(self.normalizations_changed())
    }

    /// SET VIEWPORT.
    pub fn set_viewport(&mut self, id: TransformationId, x: Range<f64>, y: Range<f64>) -> Done<'_> {
        let entry = self.normalizations.get_mut(id)?;
        let viewport = rectangle("the viewport", x, y)?;
        check_within("the viewport", &viewport, &unit_square(), 52)?;
        entry.1 = viewport;
        Ok(self.normalizations_changed())
    }

    /// SELECT NORMALIZATION TRANSFORMATION.
    pub fn select_transformation(&mut self, id: TransformationId) -> Done<'_> {
        self.normalizations.get(id)?;
        (self.transformation, self.style) = (id, None);
        Ok(self)
    }

    /// SET VIEWPORT INPUT PRIORITY. Input comes in the world of the highest transformation whose
    /// viewport holds it. At first that is 0, then 1, and so on.
    pub fn set_input_priority(
        &mut self,
        id: TransformationId,
        priority: RelativePriority,
        than: TransformationId,
    ) -> Done<'_> {
        self.normalizations.get(id)?;
        self.normalizations.get(than)?;
        if id != than {
            let order = &mut self.normalizations.order;
            order.retain(|&other| other != id);
            let place = order.iter().take_while(|&&other| other != than).count();
            order.insert(place + usize::from(priority == RelativePriority::Lower), id);
        }
        Ok(self.normalizations_changed())
    }

    /// SET CLIPPING INDICATOR: whether primitives are clipped to the viewport, as they are at first.
    pub fn set_clipping(&mut self, on: bool) -> &mut Self {
        (self.clipping, self.style) = (on, None);
        self
    }

    /// The selected transformation.
    pub fn transformation(&self) -> TransformationId {
        self.transformation
    }

    /// A transformation's window.
    pub fn window(&self, id: TransformationId) -> Result<Rect, Error> {
        self.normalizations.get(id).map(|(window, _)| window)
    }

    /// A transformation's viewport.
    pub fn viewport(&self, id: TransformationId) -> Result<Rect, Error> {
        self.normalizations.get(id).map(|(_, viewport)| viewport)
    }

    /// All the transformations, from the highest input priority.
    pub fn input_priorities(&self) -> &[TransformationId] {
        &self.normalizations.order
    }

    /// Whether primitives are clipped to the viewport.
    pub fn clipping(&self) -> bool {
        self.clipping
    }

    /// What a primitive would be clipped to: the viewport, or else the unit square.
    pub fn clip_rectangle(&self) -> Rect {
        self.viewport(self.transformation)
            .ok()
            .filter(|_| self.clipping)
            .unwrap_or_else(unit_square)
    }

    /// The selected transformation, as a matrix.
    pub fn to_ndc(&self) -> Transform {
        self.normalizations.to_ndc(self.transformation).expect("it was checked when selected")
    }

    pub(crate) fn normalizations_changed(&mut self) -> &mut Self {
        self.style = None;
        self.inbox.set_normalizations(&self.normalizations);
        self
    }
}
