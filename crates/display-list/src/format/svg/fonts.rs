//! The fonts that an SVG's text is set in.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use fontdb::{Database, FaceInfo, Family, ID, Language, Query, Source, Stretch, Style, Weight};
use raster_core::sync::{Lazy, OnceCell};
use skrifa::MetadataProvider;
use usvg::{FontData, FontFamily, FontKey, FontResolver, FontStyle};

use super::images::lock;
use super::warnings;
use crate::text::{Fonts, built_in_files};

/// The family of a text that names none.
pub(super) const UNNAMED: &str = "serif";

/// The usual families of each kind, in order. A missing one is replaced by the first of its kind that there is.
const SERIF: &[&str] =
    &["Times New Roman", "Times", "Liberation Serif", "Noto Serif", "DejaVu Serif"];
const SANS_SERIF: &[&str] = &[
    "Arial",
    "Helvetica",
    "Liberation Sans",
    "Noto Sans",
    "DejaVu Sans",
    "Sans",
    "Verdana",
    "Bitstream Vera Sans",
    "system-ui",
];
const MONOSPACE: &[&str] = &[
    "Courier New",
    "Courier",
    "Liberation Mono",
    "Noto Sans Mono",
    "Noto Mono",
    "DejaVu Sans Mono",
    "Consolas",
    "Menlo",
];
const CURSIVE: &[&str] = &["Comic Sans MS", "Apple Chancery", "Z003"];
const FANTASY: &[&str] = &["Impact", "Papyrus"];

static INSTALLED: Lazy<Library> = Lazy::new(|| Library::new(&FontSources::default()));

/// Where fonts come from. None is looked at until usvg asks for one.
#[derive(Clone, Debug, Default)]
pub(in crate::format) struct FontSources {
    folders: Vec<PathBuf>,
    named: Fonts,
    /// The lock has one thread look for the fonts while the others wait.
    found: Arc<(Mutex<()>, OnceCell<Library>)>,
}

impl FontSources {
    pub(in crate::format) fn add_folder(&mut self, folder: PathBuf) {
        self.folders.push(folder);
        self.found = Arc::default();
    }

    pub(in crate::format) fn set_named(&mut self, fonts: &Fonts) {
        (self.named, self.found) = (fonts.clone(), Arc::default());
    }

    fn are_supplied(&self) -> bool {
        !self.folders.is_empty() || self.named.files().next().is_some()
    }

    fn library(&self) -> &Library {
        let _looking = lock(&self.found.0);
        if self.are_supplied() {
            self.found.1.get_or_init(|| Library::new(self))
        } else {
            &INSTALLED
        }
    }
}

#[derive(Debug)]
struct Library {
    database: Database,
    /// A key is an index here. Each file is read when it is first used.
    faces: Vec<(ID, OnceCell<Option<FontData>>)>,
    /// The spelling of each family, by its name in lower case.
    families: HashMap<String, String>,
}

impl Library {
    fn new(sources: &FontSources) -> Self {
        let mut database = Database::new();
        for (name, (bytes, index)) in sources.named.files() {
            let ids = database.load_font_source(Source::Binary(Arc::new(bytes.to_vec())));
            if let Some(face) = ids.get(index as usize).and_then(|&id| database.face(id)) {
                let families = vec![(name.to_owned(), Language::English_UnitedStates)];
                database.push_face_info(FaceInfo { families, ..face.clone() });
            }
        }
        let count = database.len();
        sources.folders.iter().for_each(|it| database.load_fonts_dir(it));
        if !sources.are_supplied() || sources.named.uses_system() {
            database.load_system_fonts();
        }
        // A folder is read in no fixed order.
        let mut faces = Vec::from_iter(database.faces());
        faces[count..].sort_by_key(|it| &it.post_script_name);
        let mut ids = Vec::from_iter(faces.into_iter().map(|it| it.id));
        ids.extend(
            built_in_files().flat_map(|it| database.load_font_source(Source::Binary(Arc::new(it)))),
        );
        let names = database.faces().flat_map(|it| &it.families);
        let families = names.map(|it| (it.0.to_lowercase(), it.0.clone())).collect();
        Self {
            faces: ids.into_iter().map(|id| (id, OnceCell::new())).collect(),
            families,
            database,
        }
    }

    /// The face of the family `name` that is nearest to `font`.
    fn face_of(&self, name: &str, font: &usvg::Font) -> Option<ID> {
        use Stretch::*;
        const STRETCHES: [Stretch; 9] = [
            UltraCondensed,
            ExtraCondensed,
            Condensed,
            SemiCondensed,
            Normal,
            SemiExpanded,
            Expanded,
            ExtraExpanded,
            UltraExpanded,
        ];
        let families = [Family::Name(self.families.get(&name.to_lowercase())?)];
        self.database.query(&Query {
            families: &families,
            weight: Weight(font.weight()),
            stretch: STRETCHES[font.stretch() as usize],
            style: style_of(font),
        })
    }

    fn select(&self, font: &usvg::Font) -> Option<ID> {
        let first_of = |names: &[&str]| names.iter().find_map(|it| self.face_of(it, font));
        let usual = || {
            first_of(&[Fonts::SANS]).or_else(|| first_of(SERIF)).or_else(|| first_of(SANS_SERIF))
        };
        let own = font.families().iter().find_map(|family| match family {
            FontFamily::Named(name) if name == UNNAMED => usual(),
            FontFamily::Named(name) => self.face_of(name, font),
            FontFamily::Serif => first_of(SERIF),
            FontFamily::SansSerif => first_of(&[Fonts::SANS]).or_else(|| first_of(SANS_SERIF)),
            FontFamily::Monospace => first_of(MONOSPACE),
            FontFamily::Cursive => first_of(CURSIVE),
            FontFamily::Fantasy => first_of(FANTASY),
        });
        own.or_else(|| {
            let names = Vec::from_iter(
                font.families().iter().map(|it| it.to_string().trim_matches('"').to_owned()),
            );
            let is_wanted = |kind: &&[&str]| {
                kind.iter().any(|it| names.iter().any(|name| name.eq_ignore_ascii_case(it)))
            };
            let id = [SANS_SERIF, MONOSPACE]
                .into_iter()
                .find(is_wanted)
                .and_then(first_of)
                .or_else(usual)?;
            let instead = &self.database.face(id)?.families.first()?.0;
            warnings::add(format!(
                "there is no font {:?} for <text>, so {instead:?} is used",
                names.join(", ")
            ));
            Some(id)
        })
    }

    fn key_of(&self, id: ID) -> Option<FontKey> {
        self.faces.iter().position(|it| it.0 == id).map(|it| FontKey(it as u64))
    }

    fn has(&self, id: ID, character: char) -> bool {
        let look = |bytes: &[u8], index| {
            skrifa::FontRef::from_index(bytes, index).ok()?.charmap().map(character)
        };
        self.database.with_face_data(id, look).flatten().is_some()
    }
}

fn style_of(font: &usvg::Font) -> Style {
    match font.style() {
        FontStyle::Normal => Style::Normal,
        FontStyle::Italic => Style::Italic,
        FontStyle::Oblique => Style::Oblique,
    }
}

impl FontResolver for FontSources {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        self.library().key_of(self.library().select(font)?)
    }

    /// Faces in the text's own style come first.
    fn select_fallback(
        &self,
        character: char,
        font: &usvg::Font,
        used: &[FontKey],
    ) -> Option<FontKey> {
        let library = self.library();
        let unused = (0..).map(FontKey).zip(&library.faces).filter(|it| !used.contains(&it.0));
        let mut faces = Vec::from_iter(
            unused.filter_map(|(key, it)| Some((key, library.database.face(it.0)?))),
        );
        faces.sort_by_key(|(_, it)| {
            (
                it.style != style_of(font),
                it.weight.0.abs_diff(font.weight()),
                it.stretch != Stretch::Normal,
            )
        });
        let found = faces.iter().find(|it| library.has(it.1.id, character)).map(|it| it.0);
        if found.is_none() {
            warnings::add(format!(
                "no font has {character:?} (U+{:04X}) of <text>, so a box is drawn instead",
                u32::from(character)
            ));
        }
        found
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let Library { database, faces, .. } = self.library();
        let (id, data) = faces.get(key.0 as usize)?;
        let read = || match database.face_source(*id)? {
            (Source::Binary(data), index) => Some(FontData { data, index }),
            _ => database.with_face_data(*id, |bytes, index| FontData::new(bytes.to_vec(), index)),
        };
        data.get_or_init(read).clone()
    }
}
