//! The string device: a one-line text editor.

use device::Key;
use display_list::{Color, Point, Rect};
use server::Client;

use super::InputValue;
use super::echo::{ACCENT, EchoList, PADDING, TEXT_COLOR, text_width};
use super::measure::{Action, Context, Measure, Settings};
use crate::Error;

record! {
    /// The one string device gives a line that is typed and edited in the echo area. Enter is its
    /// trigger.
    pub struct StringInput {
        /// The most characters. Initially 1,024.
        buffer_size: usize = 1024 => with_buffer_size(usize),
        /// The number of characters before the cursor when editing starts. Initially `None`, which
        /// puts the cursor at the end.
        cursor: Option<usize> = None => with_cursor(Option<usize>),
        /// The echo area, in device coordinates, if not the [default](crate::Facilities::echo_area).
        area: Option<Rect> = None => with_area(impl Into<Option<Rect>>),
    }
    borrowed {
        /// The text that it begins with. Initially none.
        initial: String as str => with_initial(impl Into<String>),
        /// Text that is shown in the echo area while the device is in use. Initially none.
        prompt: String as str => with_prompt(impl Into<String>),
    }
}

impl Settings for StringInput {
    common_settings!();

    fn check(&self, _: &Context) -> Result<(), Error> {
        let (count, size, cursor) =
            (self.initial.chars().count(), self.buffer_size, self.cursor.unwrap_or(0));
        ensure!(size > 0, 146, "a string's buffer size cannot be 0");
        ensure!(
            count <= size,
            154,
            "the initial string has {count} characters, and its buffer room for {size}"
        );
        ensure!(cursor <= count, 146, "the cursor cannot be after {cursor} of {count} characters");
        Ok(())
    }

    fn start(&self, _: &Context) -> Box<dyn Measure> {
        let mut measure =
            StringMeasure { settings: self.clone(), characters: Vec::new(), cursor: 0 };
        measure.reset();
        Box::new(measure)
    }
}

struct StringMeasure {
    settings: StringInput,
    characters: Vec<char>,
    cursor: usize,
}

impl Measure for StringMeasure {
    fn handle(&mut self, action: Action, _: &Context) -> bool {
        let count = self.characters.len();
        match action {
            Action::Type(character) if count < self.settings.buffer_size => {
                self.characters.insert(self.cursor, character);
                self.cursor += 1;
            }
            Action::Key(Key::Backspace) if self.cursor > 0 => {
                self.cursor -= 1;
                self.characters.remove(self.cursor);
            }
            Action::Key(Key::Delete) if self.cursor < count => {
                _ = self.characters.remove(self.cursor)
            }
            Action::Key(Key::Left) => self.cursor = self.cursor.saturating_sub(1),
            Action::Key(Key::Right) => self.cursor = count.min(self.cursor + 1),
            Action::Key(Key::Home) => self.cursor = 0,
            Action::Key(Key::End) => self.cursor = count,
            _ => {}
        }
        action == Action::Key(Key::Enter)
    }

    fn value(&self, _: &Context, _: &mut Client) -> InputValue {
        InputValue::String(self.characters.iter().collect())
    }

    fn echo(&self, echoes: &mut EchoList, context: &Context) {
        let (area, prompt) = (&context.area, context.prompt);
        let gap = if prompt.is_empty() { "" } else { " " };
        let line_of =
            |characters: &[char]| format!("{prompt}{gap}{}", String::from_iter(characters));
        // Scroll a long line to the left, so that the cursor stays visible.
        let before = text_width(&line_of(&self.characters[..self.cursor]));
        let cursor = (area.min().x + PADDING + before).min(area.max().x - PADDING);
        let middle = area.min().y + area.height() / 2.0;
        echoes.panel(area, Color::WHITE);
        echoes.text(&area.grown(-1.0), cursor - before, &line_of(&self.characters), TEXT_COLOR);
        let top = Point::new(cursor.round(), (middle - 8.0).round());
        echoes.fill(&Rect::new(top, top + Point::new(2.0, 16.0)), ACCENT);
    }

    fn reset(&mut self) {
        self.characters = self.settings.initial.chars().collect();
        self.cursor = self.settings.cursor.unwrap_or(self.characters.len());
    }
}
