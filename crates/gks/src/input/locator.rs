//! The locator devices, which give the position of the pointer.

use display_list::{Marker, Point, Rect};
use server::Client;

use super::echo::EchoList;
use super::measure::{Action, Context, Measure, Settings};
use super::{InputValue, Position};
use crate::transformation::Mapping;
use crate::{Error, TransformationId};

/// How a locator shows where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LocatorEcho {
    /// A small cross.
    Cross,
    /// Lines across the whole display.
    Crosshair,
    /// A line from the initial position.
    RubberBand,
    /// A rectangle from the initial position.
    Rectangle,
    /// A cross, and the world coordinates in the echo area.
    Digital,
}

/// What a button must do to trigger a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Trigger {
    /// The button is pressed.
    Press,
    /// The button is released, as at the end of a drag.
    Release,
}

impl Trigger {
    pub(super) fn is_fired_by(self, action: Action, context: &Context) -> bool {
        matches!(
            (self, action),
            (Self::Press, Action::Press(button, _)) | (Self::Release, Action::Release(button, _))
                if button == context.button()
        )
    }
}

record! {
    /// A locator gives the [`Position`] of the pointer. Devices 1, 2 and 3 are triggered by the
    /// left, middle and right buttons.
    pub struct LocatorInput {
        /// The value until the pointer moves. Initially the middle of NDC.
        initial: Position = Position::new(TransformationId::NDC, (0.5, 0.5)) => with_initial(Position),
        /// Initially `Cross`.
        echo: LocatorEcho = LocatorEcho::Cross => with_echo(LocatorEcho),
        /// Initially `Press`.
        trigger: Trigger = Trigger::Press => with_trigger(Trigger),
        /// The echo area, in device coordinates, if not the [default](crate::Facilities::echo_area).
        area: Option<Rect> = None => with_area(impl Into<Option<Rect>>),
    }
    borrowed {
        /// Text that is shown in the echo area while the device is in use. Initially none.
        prompt: String as str => with_prompt(impl Into<String>),
    }
}

impl Settings for LocatorInput {
    common_settings!();

    fn check(&self, context: &Context) -> Result<(), Error> {
        context.check_initial(self.initial.transformation, &[self.initial.point])
    }

    fn start(&self, context: &Context) -> Box<dyn Measure> {
        let to_ndc = context.normalizations.to_ndc(self.initial.transformation).unwrap_or_default();
        let anchor = context.clamp_to_window(to_ndc.apply(self.initial.point));
        Box::new(LocatorMeasure { echo: self.echo, trigger: self.trigger, anchor, at: anchor })
    }
}

/// The measure of a locator. Its points are in NDC.
struct LocatorMeasure {
    echo: LocatorEcho,
    trigger: Trigger,
    anchor: Point,
    at: Point,
}

impl LocatorMeasure {
    fn position(&self, context: &Context) -> Position {
        let (transformation, to_world) = context.normalizations.locate(&[self.at]);
        Position::new(transformation, to_world.apply(self.at))
    }
}

impl Measure for LocatorMeasure {
    fn handle(&mut self, action: Action, context: &Context) -> bool {
        self.at = action.point().map_or(self.at, |pointer| context.to_ndc(pointer));
        self.trigger.is_fired_by(action, context)
    }

    fn value(&self, context: &Context, _: &mut Client) -> InputValue {
        InputValue::Locator(self.position(context))
    }

    fn echo(&self, echoes: &mut EchoList, context: &Context) {
        let (anchor, at) = (context.to_pixels(self.anchor), context.to_pixels(self.at));
        match self.echo {
            LocatorEcho::Cross | LocatorEcho::Digital => echoes.markers(Marker::Plus, 17.0, [at]),
            LocatorEcho::Crosshair => {
                let far = Mapping::display_rect(context.mapping.size).max();
                echoes.line([Point::new(0.0, at.y), Point::new(far.x, at.y)]);
                echoes.line([Point::new(at.x, 0.0), Point::new(at.x, far.y)]);
            }
            LocatorEcho::RubberBand => echoes.line([anchor, at]),
            LocatorEcho::Rectangle => {
                let [a, b, c, d] = Rect::new(anchor, at).corners();
                echoes.line([a, b, c, d, a]);
            }
        }
        let Point { x, y } = self.position(context).point;
        let digits =
            format!("{} {}, {}", context.prompt, format_significant(x), format_significant(y));
        let is_digital = self.echo == LocatorEcho::Digital;
        echoes.label(
            context.area.min(),
            if is_digital { digits.trim_start() } else { context.prompt },
        );
    }
}

/// Formats a number to five significant digits.
pub(super) fn format_significant(value: f64) -> String {
    let rounded = format!("{value:.4e}").parse().unwrap_or(value);
    format!("{rounded:?}").trim_end_matches(".0").to_owned()
}
