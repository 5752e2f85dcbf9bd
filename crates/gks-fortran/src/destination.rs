//! Chooses the file names for pages, so that no workstation overwrites another's.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use display_list::{Encoding, is_foreign_picture, numbered_path};

use crate::environment::from_environment;
use crate::errors::print_to_stderr;

const DEFAULT_PATTERN: &str = "page-%03d.png";
/// For each name, the number of pages written so far, and whether a workstation has reserved it.
/// This survives CLOSE GKS, so that a program which reopens GKS does not overwrite its pages.
static NAMES: Mutex<BTreeMap<PathBuf, (usize, bool)>> = Mutex::new(BTreeMap::new());

/// A file name that one workstation has reserved, until this is dropped.
pub(crate) struct NameReservation {
    pub(crate) path: PathBuf,
    /// The name that the program gave, if it did.
    pub(crate) given: Option<PathBuf>,
    pub(crate) first_page: usize,
}

/// Whether the name is that of a display list.
pub(crate) fn is_display_list(path: &Path) -> bool {
    Encoding::of_path(path).is_some()
}

/// Whether each page gets a file of its own.
fn is_numbered(path: &Path) -> bool {
    !is_display_list(path) && numbered_path(path, 1).is_some()
}

/// The file name for pages: from `SCANBAND_OUTPUT`, or else the name that the program gave, or else
/// the default.
pub(crate) fn pages(given: Option<&Path>) -> PathBuf {
    let numbered = |stem: PathBuf| {
        let mut name = stem.into_os_string();
        name.push("-%03d.png");
        name.into()
    };
    match (from_environment("SCANBAND_OUTPUT").map(PathBuf::from), given) {
        (Some(name), _) if is_foreign_picture(&name) && is_numbered(&name) => {
            name.with_extension("png")
        }
        (Some(name), _) if is_foreign_picture(&name) => numbered(name.with_extension("")),
        (Some(name), _) => name,
        (None, Some(name)) if is_display_list(name) || is_numbered(name) => name.into(),
        (None, Some(name)) => {
            let has_extension =
                is_foreign_picture(name) || name.extension() == Some("png".as_ref());
            numbered(if has_extension { name.with_extension("") } else { name.into() })
        }
        (None, None) => DEFAULT_PATTERN.into(),
    }
}

impl NameReservation {
    /// Reserves `wanted`, or if that is taken the same name with `-2`, `-3` and so on. A numbered
    /// name can be reused once it is released, and its numbering continues.
    pub(crate) fn new(wanted: &Path, given: Option<PathBuf>) -> Self {
        let (mut names, is_numbered) = (names(), is_numbered(wanted));
        let alternative = |number: u32| {
            let mut name = wanted.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number}."));
            name.push(wanted.extension().unwrap_or_default());
            wanted.with_file_name(name)
        };
        let is_free = |path: &PathBuf| {
            names
                .get(path)
                .is_none_or(|&(pages, is_reserved)| !is_reserved && (is_numbered || pages == 0))
        };
        let path = [wanted.to_owned()].into_iter().chain((2..).map(alternative)).find(is_free);
        let path = path.expect("only so many are taken");
        let (pages, is_reserved) = names.entry(path.clone()).or_default();
        *is_reserved = true;
        Self { path, given, first_page: *pages + 1 }
    }

    pub(crate) fn add_pages(&self, count: usize) {
        let path = &self.path;
        names().entry(path.clone()).or_default().0 += count;
        if count > 1 && !is_display_list(path) && !is_numbered(path) {
            print_to_stderr(format_args!(
                "GKS: {path:?} has only the last of {count} pages; %03d in its name keeps all"
            ));
        }
    }
}

impl Drop for NameReservation {
    fn drop(&mut self) {
        names().entry(self.path.clone()).or_default().1 = false;
    }
}

fn names() -> MutexGuard<'static, BTreeMap<PathBuf, (usize, bool)>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}
