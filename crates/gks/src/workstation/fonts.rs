//! Which font each font number stands for.

use std::collections::BTreeMap;

use display_list::{Fonts, HERSHEY_FONTS};

use crate::TextFont;

#[derive(Clone, Debug)]
pub(crate) struct FontTable {
    pub(crate) faces: Fonts,
    pub(crate) names: BTreeMap<i32, String>,
}

impl Default for FontTable {
    fn default() -> Self {
        let names = [Fonts::SANS, Fonts::STROKE, Fonts::MONO].map(str::to_owned);
        let hershey = (-20..=-2).rev().zip(HERSHEY_FONTS.map(str::to_owned));
        Self { faces: Fonts::new(), names: (1..).zip(names).chain(hershey).collect() }
    }
}

impl FontTable {
    pub(super) fn name(&self, font: TextFont) -> Option<&str> {
        self.names.get(&font.number()).map(String::as_str)
    }
}
