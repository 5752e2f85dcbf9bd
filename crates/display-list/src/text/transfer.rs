//! Fonts in a form that can be sent to another process.

use super::truetype::TrueType;
use super::{Font, FontError, Fonts};

/// A font that was supplied, with all that makes it again.
#[derive(Clone, Debug, PartialEq)]
pub struct SuppliedFont {
    /// The name that lists know it by.
    pub name: String,
    /// The contents of its file.
    pub file: Vec<u8>,
    /// Its place in a collection.
    pub index: u32,
    /// The weight that a variable font is set to.
    pub weight: Option<f32>,
}

/// The fonts that were supplied, in order, and whether installed ones are used too.
pub fn fonts_to_files(fonts: &Fonts) -> (Vec<SuppliedFont>, bool) {
    let copy = |(name, font): &(String, Font)| {
        let font = font.face().truetype()?;
        let (file, index) = font.source();
        Some(SuppliedFont {
            name: name.clone(),
            file: file.to_vec(),
            index,
            weight: font.variation,
        })
    };
    (fonts.supplied().iter().filter_map(copy).collect(), fonts.uses_system())
}

impl SuppliedFont {
    /// Adds it to `fonts`.
    pub fn insert_in(self, fonts: &mut Fonts) -> Result<(), FontError> {
        let font = TrueType::new(self.file.into(), self.index, self.weight)?;
        fonts.insert(self.name, Font::new(font));
        Ok(())
    }
}
