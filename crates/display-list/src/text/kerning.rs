//! Pair kerning, from a font's GPOS table or else its older `kern` table.

use skrifa::raw::TableProvider;
use skrifa::raw::tables::gpos::{PairPos, PositionSubtables};
use skrifa::raw::tables::kern::SubtableKind;
use skrifa::raw::types::GlyphId16;
use skrifa::{FontRef, GlyphId, Tag};

pub(super) struct Kerning {
    /// The GPOS lookups that the `kern` feature uses, in any script.
    lookups: Vec<u16>,
}

impl Kerning {
    pub(super) fn new(font: &FontRef<'_>) -> Self {
        let mut lookups = Vec::new();
        if let Ok(list) = font.gpos().and_then(|gpos| gpos.feature_list()) {
            let records = list
                .feature_records()
                .iter()
                .filter(|record| record.feature_tag() == Tag::new(b"kern"));
            for feature in records.filter_map(|record| record.feature(list.offset_data()).ok()) {
                lookups.extend(feature.lookup_list_indices().iter().map(|index| index.get()));
            }
        }
        lookups.sort_unstable();
        lookups.dedup();
        Self { lookups }
    }

    /// The change in the advance of `left`, in the font's units.
    pub(super) fn between(&self, font: &FontRef<'_>, left: GlyphId, right: GlyphId) -> i32 {
        if self.lookups.is_empty() {
            return from_kern_table(font, left, right).unwrap_or(0);
        }
        let in_lookup = |&index: &u16| {
            let lookup = font.gpos().ok()?.lookup_list().ok()?.lookups().get(index.into()).ok()?;
            let PositionSubtables::Pair(subtables) = lookup.subtables().ok()? else { return None };
            subtables.iter().flatten().find_map(|subtable| in_subtable(&subtable, left, right))
        };
        self.lookups.iter().filter_map(in_lookup).map(i32::from).sum()
    }
}

/// The adjustment, if the subtable has one for this pair.
fn in_subtable(subtable: &PairPos<'_>, left: GlyphId, right: GlyphId) -> Option<i16> {
    let advance = match subtable {
        PairPos::Format1(pairs) => {
            let set = pairs.pair_sets().get(pairs.coverage().ok()?.get(left)? as usize).ok()?;
            set.find_pair_value_record(GlyphId16::try_from(right).ok()?)?
                .value_record1()
                .x_advance()
        }
        PairPos::Format2(classes) => {
            classes.coverage().ok()?.get(left)?;
            let (first, second) =
                (classes.class_def1().ok()?.get(left), classes.class_def2().ok()?.get(right));
            classes.value_record_refs(first.try_into().ok()?, second.try_into().ok()?)?[0]
                .x_advance()
        }
        _ => return None,
    };
    Some(advance.unwrap_or(0))
}

fn from_kern_table(font: &FontRef<'_>, left: GlyphId, right: GlyphId) -> Option<i32> {
    let table = font.kern().ok()?;
    let mut along =
        table.subtables().flatten().filter(|it| it.is_horizontal() && !it.is_cross_stream());
    along.find_map(|subtable| match subtable.kind().ok()? {
        SubtableKind::Format0(pairs) => pairs.kerning(left, right),
        SubtableKind::Format2(classes) => classes.kerning(left, right),
        SubtableKind::Format3(classes) => classes.kerning(left, right),
        SubtableKind::Format1(_) => None,
    })
}
