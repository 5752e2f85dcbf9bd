//! The valuator devices: sliders that give a number.

use device::{Button, Key};
use display_list::{Marker, Point, Rect};
use server::Client;

use super::InputValue;
use super::echo::{ACCENT, BORDER, EchoList, PADDING, PANEL, TEXT_COLOR};
use super::locator::format_significant;
use super::measure::{Action, Context, Measure, Settings};
use crate::Error;

record! {
    /// A valuator gives a number from a slider in its echo area; letting go of it is the trigger.
    /// There are four.
    ///
    /// During a request, the arrow keys move it by a hundredth, and Enter is a trigger too.
    pub struct ValuatorInput {
        /// The value until it is moved. Initially 0.
        initial: f64 = 0.0 => with_initial(f64),
        /// The least value. Initially 0.
        low: f64 = 0.0 => with_low(f64),
        /// The greatest value. Initially 1.
        high: f64 = 1.0 => with_high(f64),
        /// The echo area, in device coordinates, if not the [default](crate::Facilities::echo_area).
        area: Option<Rect> = None => with_area(impl Into<Option<Rect>>),
    }
    borrowed {
        /// Text that is shown in the echo area while the device is in use. Initially none.
        prompt: String as str => with_prompt(impl Into<String>),
    }
}

impl Settings for ValuatorInput {
    common_settings!();

    fn check(&self, _: &Context) -> Result<(), Error> {
        let Self { initial, low, high, .. } = *self;
        ensure!(
            low < high && (high - low).is_finite(),
            146,
            "{low:?} to {high:?} is no range of values"
        );
        ensure!(
            (low..=high).contains(&initial),
            152,
            "the initial value {initial:?} is not from {low:?} to {high:?}"
        );
        Ok(())
    }

    fn start(&self, _: &Context) -> Box<dyn Measure> {
        Box::new(ValuatorMeasure {
            low: self.low,
            high: self.high,
            value: self.initial,
            is_dragging: false,
        })
    }
}

struct ValuatorMeasure {
    low: f64,
    high: f64,
    value: f64,
    is_dragging: bool,
}

/// The left end of the groove, and its length.
fn groove(area: &Rect) -> (Point, f64) {
    let margin = (1.5 * PADDING).min(area.width() / 4.0);
    (area.min() + Point::new(margin, 0.72 * area.height()), area.width() - 2.0 * margin)
}

impl Measure for ValuatorMeasure {
    fn handle(&mut self, action: Action, context: &Context) -> bool {
        let (range, (left, length)) = (self.high - self.low, groove(&context.area));
        self.is_dragging |=
            matches!(action, Action::Press(Button::Left, at) if self.grabs_pointer_at(at, context));
        if let Some(at) = action.point().filter(|_| self.is_dragging) {
            self.value = self.low + range * (at.x - left.x) / length;
        }
        let is_triggered = match action {
            Action::Release(Button::Left, _) => std::mem::take(&mut self.is_dragging),
            Action::Key(key) if context.in_request_mode => {
                let steps = i8::from(key == Key::Right) - i8::from(key == Key::Left);
                self.value += f64::from(steps) * range / 100.0;
                key == Key::Enter
            }
            _ => false,
        };
        self.value = self.value.max(self.low).min(self.high);
        is_triggered
    }

    fn value(&self, _: &Context, _: &mut Client) -> InputValue {
        InputValue::Valuator(self.value)
    }

    fn echo(&self, echoes: &mut EchoList, context: &Context) {
        let (area, (left, length)) = (&context.area, groove(&context.area));
        let along = |fraction: f64| left + Point::new(fraction * length, 0.0);
        let knob = along((self.value - self.low) / (self.high - self.low));
        echoes.panel(area, PANEL);
        echoes.fill(&Rect::new(left, along(1.0)).grown(1.5), BORDER);
        echoes.fill(&Rect::new(left, knob).grown(1.5), ACCENT);
        echoes.markers(Marker::FilledCircle, 12.0, [knob]);
        let row = Rect::new(area.min(), (area.max().x, area.min().y + 0.6 * area.height()));
        let text = format!("{} {}", context.prompt, format_significant(self.value));
        echoes.text(&row, left.x, text.trim_start(), TEXT_COLOR);
    }

    fn grabs_pointer_at(&self, at: Point, context: &Context) -> bool {
        context.area.contains(at)
    }
}
