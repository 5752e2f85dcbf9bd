//! What the six input classes share: the traits for their settings and measures, and echo areas. In
//! GKS, a device's measure is its current value.

use std::any::Any;
use std::fmt::Debug;

use device::Button;
use display_list::{Point, Rect, Size};
use server::Client;

use super::echo::{EchoList, ROW_HEIGHT};
use super::{InputClass, InputValue};
use crate::transformation::{Mapping, Normalizations, check_within, checked_rect, clamp};
use crate::{Error, TransformationId};

/// The settings of a device of any class.
pub(crate) trait Settings: Any + Send + Debug {
    fn area(&self) -> Option<Rect>;
    fn prompt(&self) -> &str;
    fn check(&self, context: &Context) -> Result<(), Error>;
    /// Starts a measure at the initial value.
    fn start(&self, context: &Context) -> Box<dyn Measure>;
}

/// The bounds on `Settings` that a trait object cannot have.
pub(crate) trait ClassSettings: Settings + Clone + Default {}

impl<T: Settings + Clone + Default> ClassSettings for T {}

/// The current value of a device in use, and how the user's actions change it.
pub(crate) trait Measure: Send {
    /// Updates the value from an action, and returns whether the action fires the trigger.
    fn handle(&mut self, action: Action, context: &Context) -> bool;
    /// The current value. Only a pick device uses `client`, to ask the server what is at the
    /// pointer.
    fn value(&self, context: &Context, client: &mut Client) -> InputValue;
    fn echo(&self, echoes: &mut EchoList, context: &Context);

    /// Whether a press at this point goes to this device alone, as on a menu or a slider.
    fn grabs_pointer_at(&self, _at: Point, _context: &Context) -> bool {
        false
    }

    /// Prepares for the next event, after one has been queued.
    fn reset(&mut self) {}
}

/// One action of the user. Points are in pixels, with y down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Move(Point),
    Press(Button, Point),
    Release(Button, Point),
    Key(device::Key),
    Type(char),
}

impl Action {
    pub(super) fn point(self) -> Option<Point> {
        match self {
            Self::Move(at) | Self::Press(_, at) | Self::Release(_, at) => Some(at),
            Self::Key(_) | Self::Type(_) => None,
        }
    }
}

/// What a measure needs to know about its device and its workstation.
pub(crate) struct Context<'a> {
    pub(super) mapping: &'a Mapping,
    pub(super) normalizations: &'a Normalizations,
    pub(super) number: u32,
    /// Whether the device is in request mode, so that the application is waiting for it.
    pub(super) in_request_mode: bool,
    /// The echo area, in pixels with y down.
    pub(super) area: Rect,
    pub(super) prompt: &'a str,
}

impl Context<'_> {
    /// The button that triggers a locator, stroke or pick of this number.
    pub(super) fn button(&self) -> Button {
        BUTTONS[(self.number as usize + 2) % 3]
    }

    /// The nearest point that is in the workstation window.
    pub(super) fn clamp_to_window(&self, ndc: Point) -> Point {
        clamp(&self.mapping.transformation.window, ndc)
    }

    pub(super) fn to_ndc(&self, pointer: Point) -> Point {
        self.clamp_to_window(self.mapping.to_ndc.apply(pointer))
    }

    pub(super) fn to_pixels(&self, ndc: Point) -> Point {
        self.mapping.to_pixels.apply(ndc)
    }

    pub(super) fn check_initial(
        &self,
        id: TransformationId,
        points: &[Point],
    ) -> Result<(), Error> {
        let (window, _) = self.normalizations.get(id)?;
        for &point @ Point { x, y } in points {
            ensure!(
                window.contains(point),
                152,
                "the initial point ({x:?}, {y:?}) is outside window {id}"
            );
        }
        Ok(())
    }
}

pub(super) const BUTTONS: [Button; 3] = [Button::Left, Button::Middle, Button::Right];

/// The default echo area of a device, in device coordinates.
pub(crate) fn echo_area(size: Size, class: InputClass, number: u32) -> Rect {
    let display = Mapping::display_rect(size);
    let Point { x: width, y: height } = display.max();
    let (min, max) = match class {
        InputClass::Valuator => {
            let row = (1.5 * ROW_HEIGHT).min(height / 5.0);
            let bottom = ROW_HEIGHT.min(row) + row * f64::from(number.clamp(1, 4) - 1);
            ((0.0, bottom), (width.min(260.0), bottom + row))
        }
        InputClass::Choice => (((width - 150.0).max(0.0), 0.0), (width, height)),
        InputClass::String => ((0.0, 0.0), (width, ROW_HEIGHT.min(height))),
        _ => return display,
    };
    Rect::new(min, max)
}

pub(super) fn check_area(area: &Rect, size: Size) -> Result<(), Error> {
    checked_rect("the echo area", area.min().x..area.max().x, area.min().y..area.max().y)?;
    check_within("the echo area", area, &Mapping::display_rect(size), 145)
}
