//! Cutting a font down to the glyphs that are used.

use std::cell::Cell;
use std::panic;

use display_list::FontFile;
use raster_core::sync::OnceCell;
use skrifa::{FontRef, Tag};
use subsetter::GlyphRemapper;

thread_local! {
    static IS_SUBSETTING: Cell<bool> = const { Cell::new(false) };
}

/// The program to embed for these glyphs of a font, unless the subsetter refuses one of them. It is a
/// TrueType file, or else a bare CID-keyed `CFF` table.
pub(super) fn subset(file: &FontFile, glyphs: &GlyphRemapper) -> Option<Vec<u8>> {
    let (bytes, index) = (file.bytes(), file.index);
    let font = catch_quietly(|| subsetter::subset(bytes, index, glyphs))?.ok()?;
    if !file.is_cff {
        return Some(font);
    }
    Some(FontRef::new(&font).ok()?.table_data(Tag::new(b"CFF "))?.as_bytes().to_vec())
}

/// The subsetter panics on some damaged fonts. That is only its way to refuse them, so the panic is kept
/// from the program's hook, which would print it. The hook still gets all other panics.
fn catch_quietly<T>(work: impl FnOnce() -> T + panic::UnwindSafe) -> Option<T> {
    static HOOK: OnceCell<()> = OnceCell::new();
    // A thread that is unwinding may not change the hook, and a GKS page can be written by one.
    if !std::thread::panicking() {
        HOOK.get_or_init(|| {
            let usual = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !IS_SUBSETTING.get() {
                    usual(info);
                }
            }));
        });
    }
    IS_SUBSETTING.set(true);
    let result = panic::catch_unwind(work);
    IS_SUBSETTING.set(false);
    result.ok()
}
