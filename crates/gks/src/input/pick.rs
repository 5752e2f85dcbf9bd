//! The pick devices, which give the segment and pick identifier under the pointer.

use display_list::{Marker, Point, Rect};
use server::Client;

use super::echo::EchoList;
use super::measure::{Action, Context, Measure, Settings};
use super::{InputValue, Picked, Trigger};
use crate::{Error, SegmentId};

record! {
    /// A pick gives the topmost primitive that shows near the pointer, among the visible and
    /// detectable segments. Devices 1, 2 and 3 are triggered by the left, middle and right buttons.
    pub struct PickInput {
        /// The value until the pointer moves. Initially `None`.
        initial: Option<Picked> = None => with_initial(Option<Picked>),
        /// How near the pointer a primitive must be, in pixels. Initially 4.
        aperture: u32 = 4 => with_aperture(u32),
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

impl Settings for PickInput {
    common_settings!();

    fn check(&self, _: &Context) -> Result<(), Error> {
        let checked = self.initial.map_or(Ok(()), |it| it.segment.check());
        checked.map_err(|error| error!(152, "in the initial pick, {}", error.message()))
    }

    fn start(&self, _: &Context) -> Box<dyn Measure> {
        Box::new(PickMeasure { settings: self.clone(), pointer: None })
    }
}

struct PickMeasure {
    settings: PickInput,
    pointer: Option<Point>,
}

impl Measure for PickMeasure {
    fn handle(&mut self, action: Action, context: &Context) -> bool {
        self.pointer = action.point().or(self.pointer);
        self.settings.trigger.is_fired_by(action, context)
    }

    fn value(&self, _: &Context, client: &mut Client) -> InputValue {
        InputValue::Pick(self.pointer.map_or(self.settings.initial, |at| {
            // An error means that the server is gone. The listener then marks the window closed.
            let pick = client.pick(at, self.settings.aperture).ok()??;
            Some(Picked::new(SegmentId::new(pick.segment()), pick.id()))
        }))
    }

    fn echo(&self, echoes: &mut EchoList, context: &Context) {
        let side = 2.0 * f64::from(self.settings.aperture) + 3.0;
        echoes.markers(Marker::Square, side, Vec::from_iter(self.pointer));
        echoes.label(context.area.min(), context.prompt);
    }
}
