//! Chooses the file names for pages and metafiles, so that no workstation overwrites another's.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use device::VectorOptions;
use display_list::Encoding;
use files::{FileFormat, is_foreign_picture, numbered_path};
use gks::VectorPages;

use crate::environment::from_environment;
use crate::errors::print_to_stderr;

const DEFAULT_PATTERN: &str = "page-%03d.png";
/// For each name, the number of pages written so far, and whether a workstation has reserved it.
/// This survives CLOSE GKS, so that a program which reopens GKS does not overwrite its pages.
static NAMES: Mutex<BTreeMap<PathBuf, (usize, bool)>> = Mutex::new(BTreeMap::new());
/// The vector pages of each name. These survive too, so that a run makes one PDF.
static VECTOR_PAGES: Mutex<BTreeMap<PathBuf, VectorPages>> = Mutex::new(BTreeMap::new());

/// A file name that one workstation has reserved, until this is dropped.
pub(crate) struct NameReservation {
    pub(crate) path: PathBuf,
    pub(crate) first_page: usize,
    pub(crate) vector_pages: Option<VectorPages>,
}

/// Whether the name is that of a display list.
pub(crate) fn is_display_list(path: &Path) -> bool {
    Encoding::of_path(path).is_some()
}

/// Whether each page gets a file of its own.
fn is_numbered(path: &Path) -> bool {
    !is_display_list(path) && numbered_path(path, 1).is_some()
}

fn output_variable() -> Option<PathBuf> {
    from_environment("SCANBAND_OUTPUT").map(PathBuf::from)
}

/// The name that pages have as PNG files, even if they are only written in another `format`. It is from
/// `SCANBAND_OUTPUT`, or else the name that the program gave, or else the default.
pub(crate) fn pages(given: Option<&Path>, format: FileFormat) -> PathBuf {
    let is_other_picture = |name: &Path| {
        is_foreign_picture(name)
            || FileFormat::of_path(name).is_some_and(|it| it != FileFormat::Png)
    };
    let numbered = |stem: PathBuf| {
        let mut name = stem.into_os_string();
        name.push("-%03d.png");
        name.into()
    };
    match (output_variable().as_deref(), given) {
        (Some(name), _) | (None, Some(name)) if is_other_picture(name) => {
            if is_numbered(name) {
                name.with_extension("png")
            } else {
                numbered(name.with_extension(""))
            }
        }
        (Some(name), _)
            if format != FileFormat::Png && !is_numbered(name) && !is_display_list(name) =>
        {
            numbered(name.with_extension(""))
        }
        (Some(name), _) => name.into(),
        (None, Some(name)) if is_display_list(name) || is_numbered(name) => name.into(),
        (None, Some(name)) => {
            let has_extension = name.extension() == Some("png".as_ref());
            numbered(if has_extension { name.with_extension("") } else { name.into() })
        }
        (None, None) => DEFAULT_PATTERN.into(),
    }
}

/// The name of the vector pages that go with the PNG files `png`, or take their place, if there are any.
fn vector_name(png: &Path, given: Option<&Path>, format: FileFormat) -> Option<PathBuf> {
    let output = output_variable().or(given.map(PathBuf::from)).unwrap_or_default();
    let format = if format == FileFormat::Png { FileFormat::of_path(&output)? } else { format };
    let numbered = png.with_extension(format.extension());
    match format {
        _ if is_display_list(png) => None,
        FileFormat::Svg => Some(numbered),
        FileFormat::Pdf if is_numbered(&output) && FileFormat::of_path(&output) == Some(format) => {
            Some(numbered)
        }
        FileFormat::Pdf => Some(without_number(&numbered)),
        _ => None,
    }
}

/// The name less its `%03d`, and the hyphen or underscore before that.
fn without_number(path: &Path) -> PathBuf {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_field = |at: &usize| {
        name.get(*at..at + 4).is_some_and(|it| numbered_path(it.as_ref(), 1).is_some())
    };
    let Some(at) = (0..name.len()).rfind(is_field) else { return path.into() };
    let stem = Some(name[..at].trim_end_matches(['-', '_'])).filter(|it| !it.is_empty());
    path.with_file_name(format!("{}{}", stem.unwrap_or("page"), &name[at + 4..]))
}

fn vector_pages(name: PathBuf) -> VectorPages {
    let mut all = VECTOR_PAGES.lock().unwrap_or_else(PoisonError::into_inner);
    let make = |name: &PathBuf| match FileFormat::of_path(name) {
        Some(FileFormat::Pdf) => VectorPages::pdf(name, VectorOptions::new()),
        _ => VectorPages::svg(name, VectorOptions::new()),
    };
    all.entry(name).or_insert_with_key(make).clone()
}

impl NameReservation {
    /// Reserves `wanted`, or if that is taken the same name with `-2`, `-3` and so on. A numbered
    /// name can be reused once it is released, and its numbering continues.
    pub(crate) fn new(wanted: &Path) -> Self {
        let (mut names, is_numbered) = (names(), is_numbered(wanted));
        let alternative = |number: u32| {
            let mut name = wanted.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number}"));
            if let Some(extension) = wanted.extension() {
                name.push(".");
                name.push(extension);
            }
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
        Self { path, first_page: *pages + 1, vector_pages: None }
    }

    /// Reserves the names of a workstation's pages, in each format that they are written in.
    pub(crate) fn for_pages(given: Option<&Path>, format: FileFormat) -> Self {
        let mut reservation = Self::new(&pages(given, format));
        reservation.vector_pages = vector_name(&reservation.path, given, format).map(vector_pages);
        reservation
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
        for warning in self.vector_pages.iter().flat_map(VectorPages::warnings) {
            print_to_stderr(format_args!("GKS: {warning}"));
        }
    }
}

fn names() -> MutexGuard<'static, BTreeMap<PathBuf, (usize, bool)>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}
