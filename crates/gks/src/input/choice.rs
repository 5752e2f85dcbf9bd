//! The choice devices: a menu, the function keys and the pointer's buttons.

use device::{Button, Key};
use display_list::{Color, Point, Rect};
use server::Client;

use super::InputValue;
use super::echo::{ACCENT, EchoList, PADDING, PANEL, ROW_HEIGHT, TEXT_COLOR, text_width};
use super::measure::{Action, BUTTONS, Context, Measure, Settings};
use crate::Error;

const MENU: u32 = 1;
const FUNCTION_KEYS: u32 = 2;
const POINTER_BUTTONS: u32 = 3;
/// The narrowest that a menu is made to fit its labels, in pixels.
const MIN_WIDTH: f64 = 48.0;

record! {
    /// A choice gives one of several alternatives, counted from 1.
    ///
    /// Device 1 is a menu in the echo area; during a request, a digit chooses too, and a click
    /// elsewhere gives `None`. Device 2 is the keys F1 to F12, and device 3 the pointer's left,
    /// middle and right buttons.
    pub struct ChoiceInput {
        /// The value until a choice is made. Initially `None`.
        initial: Option<u32> = None => with_initial(Option<u32>),
        /// The echo area, in device coordinates, if not the [default](crate::Facilities::echo_area).
        area: Option<Rect> = None => with_area(impl Into<Option<Rect>>),
    }
    borrowed {
        /// Text that is shown in the echo area while the device is in use. Initially none.
        prompt: String as str => with_prompt(impl Into<String>),
    }
    hidden {
        labels: Vec<String>,
        acts_as: Option<u32>,
    }
}

impl ChoiceInput {
    /// The most alternatives that the device of this number can have.
    pub fn max_alternatives(number: u32) -> usize {
        match number {
            MENU => 256,
            FUNCTION_KEYS => 12,
            _ => BUTTONS.len(),
        }
    }

    /// The names of the alternatives. Initially there are none, and a menu shows the numbers 1 to
    /// 9.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// Returns a copy with other [`labels`](Self::labels).
    #[must_use]
    pub fn with_labels(self, labels: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { labels: labels.into_iter().map(Into::into).collect(), ..self }
    }

    /// For the bindings: makes any device a menu, or else the function keys with no prompt. During a request, digits
    /// then stand for those keys, and a click chooses nothing.
    #[doc(hidden)]
    #[must_use]
    pub fn as_menu(self, is_menu: bool) -> Self {
        Self { acts_as: Some(if is_menu { MENU } else { FUNCTION_KEYS }), ..self }
    }

    fn count(&self, number: u32) -> u32 {
        match (self.labels.len(), number) {
            (0, MENU) => 9,
            (0, _) => Self::max_alternatives(number) as u32,
            (count, _) => count as u32,
        }
    }
}

impl Settings for ChoiceInput {
    common_settings!();

    fn check(&self, context: &Context) -> Result<(), Error> {
        let device = self.acts_as.unwrap_or(context.number);
        let (labels, max) = (self.labels.len(), Self::max_alternatives(device));
        ensure!(
            labels <= max,
            146,
            "{labels} labels are more than the device's {max} alternatives"
        );
        let (initial, count) = (self.initial.unwrap_or(1), self.count(device));
        ensure!(
            (1..=count).contains(&initial),
            152,
            "the initial choice {initial} is not from 1 to {count}"
        );
        Ok(())
    }

    fn start(&self, context: &Context) -> Box<dyn Measure> {
        let device = self.acts_as.unwrap_or(context.number);
        let name = |(number, label): (u32, &String)| match device {
            MENU => label.clone(),
            FUNCTION_KEYS => format!("F{number}  {label}"),
            _ => format!("{:?}  {label}", BUTTONS[number as usize - 1]),
        };
        let count = self.count(device);
        let rows: Vec<String> = match self.labels.is_empty() && device == MENU {
            true => (1..=count).map(|number| number.to_string()).collect(),
            false => (1..).zip(&self.labels).map(name).collect(),
        };
        // Programs often give the whole display as the echo area, and their devices used only a corner of it.
        let texts = rows.iter().map(String::as_str).chain([context.prompt]);
        let needed =
            texts.map(|it| text_width(it).ceil() + 2.0 * PADDING).fold(MIN_WIDTH, f64::max);
        Box::new(ChoiceMeasure {
            device,
            takes_any_trigger: device == MENU || self.acts_as.is_some(),
            width: if self.area.is_some() { needed } else { f64::INFINITY },
            rows,
            count,
            chosen: self.initial,
            hovered: None,
        })
    }
}

struct ChoiceMeasure {
    /// The number of the device that it acts as.
    device: u32,
    /// Whether a digit, or a click outside the menu, ends a request.
    takes_any_trigger: bool,
    /// The menu's width, as far as the echo area allows.
    width: f64,
    rows: Vec<String>,
    count: u32,
    chosen: Option<u32>,
    hovered: Option<u32>,
}

impl ChoiceMeasure {
    /// The rectangle of an alternative's row in the menu. Row 0 is the prompt, if there is one.
    fn row(&self, number: u32, context: &Context) -> Rect {
        let (area, above) = (&context.area, if context.prompt.is_empty() { 0.0 } else { 1.0 });
        let height = ROW_HEIGHT.min(area.height() / (self.rows.len() as f64 + above));
        let top = area.min().y + height * (f64::from(number) + above - 1.0);
        Rect::new((area.min().x, top), (area.max().x.min(area.min().x + self.width), top + height))
    }

    fn alternative_at(&self, at: Point, context: &Context) -> Option<u32> {
        let is_hit = |&number: &u32| self.device == MENU && self.row(number, context).contains(at);
        (1..=self.count).find(is_hit)
    }
}

impl Measure for ChoiceMeasure {
    fn handle(&mut self, action: Action, context: &Context) -> bool {
        self.hovered = action.point().map_or(self.hovered, |at| self.alternative_at(at, context));
        let is_asked = context.in_request_mode && self.takes_any_trigger;
        let chosen = match (self.device, action) {
            (_, Action::Press(Button::Left, _)) if is_asked && self.hovered.is_none() => {
                self.chosen = None;
                return true;
            }
            (MENU, Action::Press(Button::Left, _)) => self.hovered,
            (_, Action::Type(digit)) if is_asked => digit.to_digit(10),
            (FUNCTION_KEYS, Action::Key(Key::Function(number))) => Some(number.into()),
            (POINTER_BUTTONS, Action::Press(button, _)) => {
                (1..).zip(BUTTONS).find(|it| it.1 == button).map(|it| it.0)
            }
            _ => None,
        };
        let chosen = chosen.filter(|number| (1..=self.count).contains(number));
        self.chosen = chosen.or(self.chosen);
        chosen.is_some()
    }

    fn value(&self, _: &Context, _: &mut Client) -> InputValue {
        InputValue::Choice(self.chosen)
    }

    fn echo(&self, echoes: &mut EchoList, context: &Context) {
        let prompt = Some((0, context.prompt)).filter(|_| !context.prompt.is_empty());
        for (number, text) in
            prompt.into_iter().chain((1..).zip(self.rows.iter().map(String::as_str)))
        {
            let (background, foreground) = match Some(number) {
                Some(0) => (TEXT_COLOR, Color::WHITE),
                it if it == self.chosen => (ACCENT, Color::WHITE),
                it if it == self.hovered => (Color::rgb(205, 222, 250), TEXT_COLOR),
                _ => (PANEL, TEXT_COLOR),
            };
            let row = self.row(number, context);
            echoes.panel(&Rect::new(row.min(), row.max() + Point::new(0.0, 1.0)), background);
            echoes.text(&row, row.min().x + PADDING, text, foreground);
        }
    }

    fn grabs_pointer_at(&self, at: Point, context: &Context) -> bool {
        self.alternative_at(at, context).is_some()
    }
}
