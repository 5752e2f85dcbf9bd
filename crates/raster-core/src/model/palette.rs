use std::sync::Arc;

use super::Color;

const FIRST: [Color; 8] = [
    Color::WHITE,
    Color::BLACK,
    Color::rgb(255, 0, 0),
    Color::rgb(0, 255, 0),
    Color::rgb(0, 0, 255),
    Color::rgb(0, 255, 255),
    Color::rgb(255, 255, 0),
    Color::rgb(255, 0, 255),
];

/// A colour for each index. Clones share their memory until one changes.
///
/// Indices 0 to 7 begin as white, black, red, green, blue, cyan, yellow and magenta, and all
/// others as black.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Palette(Option<Arc<Vec<Color>>>);

impl Palette {
    pub(crate) const INITIAL: Self = Self(None);

    /// The colour at `index`.
    #[inline]
    pub fn get(&self, index: u16) -> Color {
        self.colors().get(usize::from(index)).copied().unwrap_or(Color::BLACK)
    }

    /// The colours from index 0 on. Those after them are black.
    #[inline]
    pub(crate) fn colors(&self) -> &[Color] {
        self.0.as_deref().map_or(&FIRST[..], Vec::as_slice)
    }

    /// Changes the colour at `index`.
    pub fn set(&mut self, index: u16, color: Color) {
        let colors = Arc::make_mut(self.0.get_or_insert_with(|| Arc::new(FIRST.to_vec())));
        colors.resize(colors.len().max(usize::from(index) + 1), Color::BLACK);
        colors[usize::from(index)] = color;
    }
}
