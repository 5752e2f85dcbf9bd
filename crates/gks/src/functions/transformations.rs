//! The functions that set and inquire transformations and clipping.

use std::ops::Range;

use display_list::{Point, Rect, Transform};

use super::GksResult;
use crate::transformation::{Mapping, check_within, checked_rect, unit_square};
use crate::{
    Error, Gks, Movement, RelativePriority, TransformationId, WorkstationId,
    WorkstationTransformation,
};

/// Normalization transformations. Each maps a window in world coordinates to a viewport in the unit
/// square of normalized device coordinates (NDC). Initially both are that square.
impl Gks {
    /// SET WINDOW. Each range must rise; to reverse an axis, negate its coordinates.
    pub fn set_window(
        &mut self,
        id: TransformationId,
        x: Range<f64>,
        y: Range<f64>,
    ) -> GksResult<'_> {
        let entry = self.normalizations.get_mut(id)?;
        entry.0 = checked_rect("the window", x, y)?;
        Ok(self.normalizations_changed())
    }

    /// SET VIEWPORT.
    pub fn set_viewport(
        &mut self,
        id: TransformationId,
        x: Range<f64>,
        y: Range<f64>,
    ) -> GksResult<'_> {
        let entry = self.normalizations.get_mut(id)?;
        let viewport = checked_rect("the viewport", x, y)?;
        check_within("the viewport", &viewport, &unit_square(), 52)?;
        entry.1 = viewport;
        Ok(self.normalizations_changed())
    }

    /// SELECT NORMALIZATION TRANSFORMATION.
    pub fn select_transformation(&mut self, id: TransformationId) -> GksResult<'_> {
        self.normalizations.get(id)?;
        (self.transformation, self.style) = (id, None);
        Ok(self)
    }

    /// SET VIEWPORT INPUT PRIORITY. Input is converted to world coordinates by the transformation
    /// of highest priority whose viewport contains it. The initial order is 0, 1, and so on.
    pub fn set_input_priority(
        &mut self,
        id: TransformationId,
        priority: RelativePriority,
        than: TransformationId,
    ) -> GksResult<'_> {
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

    /// SET CLIPPING INDICATOR: whether primitives are clipped to the viewport. Initially they are.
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

    /// Drops the cached style, and gives the input devices the new transformations.
    pub(crate) fn normalizations_changed(&mut self) -> &mut Self {
        self.style = None;
        self.shared_input.set_normalizations(&self.normalizations);
        self
    }
}

/// Workstation transformations. Changing one needs a [regeneration](crate::Regeneration), unless
/// nothing is drawn yet.
impl Gks {
    /// SET WORKSTATION WINDOW, in NDC.
    pub fn set_workstation_window(
        &mut self,
        id: WorkstationId,
        x: Range<f64>,
        y: Range<f64>,
    ) -> GksResult<'_> {
        let (display, segments) = self.display_mut(id)?;
        let window = checked_rect("the workstation window", x, y)?;
        check_within("the workstation window", &window, &unit_square(), 53)?;
        let wanted = WorkstationTransformation { window, ..display.requested_transformation() };
        display.request_transformation(wanted, segments).map(|()| self)
    }

    /// SET WORKSTATION VIEWPORT, in device coordinates.
    pub fn set_workstation_viewport(
        &mut self,
        id: WorkstationId,
        x: Range<f64>,
        y: Range<f64>,
    ) -> GksResult<'_> {
        let (display, segments) = self.display_mut(id)?;
        let viewport = checked_rect("the workstation viewport", x, y)?;
        let bounds = Mapping::display_rect(display.facilities().size());
        check_within("the workstation viewport", &viewport, &bounds, 54)?;
        let wanted = WorkstationTransformation { viewport, ..display.requested_transformation() };
        display.request_transformation(wanted, segments).map(|()| self)
    }
}

impl Gks {
    /// EVALUATE TRANSFORMATION MATRIX, with the fixed point and the shift in world coordinates.
    pub fn evaluate_in_world(&self, movement: Movement) -> Transform {
        let to_ndc = self.to_ndc();
        let [x, _, _, y, ..] = to_ndc.coefficients();
        let shift = Point::new(x * movement.shift.x, y * movement.shift.y);
        Movement { fixed_point: to_ndc.apply(movement.fixed_point), shift, ..movement }.evaluate()
    }
}
