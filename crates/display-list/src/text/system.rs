//! The fonts that are installed on this machine, or that lie in a folder.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::Mutex;

use fontdb::{Database, Family, ID, Query, Stretch, Style, Weight};
use raster_core::sync::{Lazy, OnceCell, ProcessLocal};

use super::face::Face;
use super::font::Font;
use super::font_name::FontName;
use super::truetype::TrueType;

/// The names that are remembered. A server's clients can send any number.
const MAX_NAMES: usize = 4096;

struct Installed {
    database: Database,
    /// Each is read when it is first used.
    fonts: HashMap<ID, OnceCell<Option<Font>>>,
}

static INSTALLED: Lazy<Installed> = Lazy::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    Installed { fonts: database.faces().map(|it| (it.id, OnceCell::new())).collect(), database }
});

static FOUND: ProcessLocal<Mutex<HashMap<String, Option<&'static Face>>>> = ProcessLocal::new();

/// The installed font that is nearest in style to `name`, among those of its family.
pub(super) fn find(name: &str) -> Option<&'static Face> {
    let mut found = FOUND.lock();
    if let Some(&face) = found.get(name) {
        return face;
    }
    if found.len() == MAX_NAMES {
        found.clear();
    }
    // A family's own name can end as a style does, as that of Arial Black does.
    let face = look_up(FontName { family: name, weight: None, is_italic: false })
        .or_else(|| look_up(FontName::parse(name)));
    *found.entry(name.to_owned()).or_insert(face)
}

/// The installed font for emoji, if there is one.
pub(super) fn emoji() -> Option<&'static Face> {
    const FAMILIES: [&str; 6] = [
        "Noto Color Emoji",
        "Apple Color Emoji",
        "Segoe UI Emoji",
        "Twemoji",
        "Twemoji Mozilla",
        "JoyPixels",
    ];
    static EMOJI: Lazy<Option<&Face>> = Lazy::new(|| FAMILIES.into_iter().find_map(find));
    *EMOJI
}

fn look_up(name: FontName<'_>) -> Option<&'static Face> {
    let Installed { database, fonts } = &*INSTALLED;
    let mut families = database.faces().flat_map(|face| &face.families);
    let family = &families.find(|it| it.0.eq_ignore_ascii_case(name.family))?.0;
    let (weight, style) = (
        name.weight.unwrap_or(Weight::NORMAL.0),
        if name.is_italic { Style::Italic } else { Style::Normal },
    );
    let id = database.query(&Query {
        families: &[Family::Name(family)],
        weight: Weight(weight),
        style,
        ..Query::default()
    })?;
    let font = fonts[&id].get_or_init(|| read(database, id)).as_ref()?;
    Some(font.face_at(weight).unwrap_or(font.face()))
}

/// Each with a name of its family and its style, in the order of those names.
pub(super) fn fonts_in(folder: &Path) -> BTreeMap<String, Font> {
    let mut database = Database::new();
    database.load_fonts_dir(folder);
    // Of two that differ only in width, the later is kept.
    let mut faces = Vec::from_iter(database.faces());
    faces.sort_by_key(|it| (it.stretch == Stretch::Normal, &it.post_script_name));
    let named = faces.into_iter().filter_map(|face| {
        let (family, weight) =
            (&face.families.first()?.0, Some(face.weight.0).filter(|&it| it != Weight::NORMAL.0));
        let name = FontName { family, weight, is_italic: face.style != Style::Normal };
        Some((name.to_string(), read(&database, face.id)?))
    });
    named.collect()
}

fn read(database: &Database, id: ID) -> Option<Font> {
    database
        .with_face_data(id, |bytes, index| TrueType::new(bytes.to_vec().into(), index, None).ok())?
        .map(Font::new)
}
