//! The PDF or SVG pages of workstations.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use device::{Device, DeviceError, Pdf, VectorOptions, VectorWarning};
use display_list::{Picture, View};
use files::{FileFormat, is_regular_file, numbered_path, replace_file};
use parking_lot::Mutex;

use crate::Error;

/// A PDF is saved after each page, so that a crash loses none. So that a long run does not take quadratic time,
/// all the saves together may write only this many bytes, plus this many times the file's size.
const SAVE_BYTES: usize = 256 << 20;
const SAVE_FACTOR: usize = 8;
/// A save counts as at least so many bytes, for the work on its fonts.
const LEAST_SAVE: usize = 1 << 19;

/// Where and how pages are written as vectors. Give it to [`Workstation::with_pages`](crate::Workstation::with_pages).
///
/// Clones share their pages, so a workstation that is opened later can go on in the same PDF.
#[derive(Clone, Debug)]
pub struct VectorPages(Arc<Mutex<Pages>>);

#[derive(Debug)]
struct Pages {
    pattern: PathBuf,
    format: FileFormat,
    options: VectorOptions,
    /// `None` if each page has a file of its own.
    pdf: Option<Pdf>,
    count: usize,
    /// The pages in the file, and the bytes that saving it has cost so far.
    saved: usize,
    cost: usize,
    warnings: BTreeSet<VectorWarning>,
}

impl VectorPages {
    /// One PDF of all the pages; or with `%03d` in `path`, one for each.
    pub fn pdf(path: impl Into<PathBuf>, options: VectorOptions) -> Self {
        Self::new(path.into(), FileFormat::Pdf, options)
    }

    /// SVG files. With `%03d` in `path` they are numbered. Without, each replaces the last.
    pub fn svg(path: impl Into<PathBuf>, options: VectorOptions) -> Self {
        Self::new(path.into(), FileFormat::Svg, options)
    }

    fn new(pattern: PathBuf, format: FileFormat, options: VectorOptions) -> Self {
        let pdf = (format == FileFormat::Pdf && numbered_path(&pattern, 1).is_none())
            .then(|| Pdf::new(options.clone()));
        Self(Arc::new(Mutex::new(Pages {
            pattern,
            format,
            options,
            pdf,
            count: 0,
            saved: 0,
            cost: 0,
            warnings: BTreeSet::new(),
        })))
    }

    /// What has had to be rasterized in the pages so far.
    pub fn warnings(&self) -> Vec<VectorWarning> {
        self.0.lock().warnings.iter().copied().collect()
    }

    pub(crate) fn format(&self) -> FileFormat {
        self.0.lock().format
    }

    /// Has the next file take at least this number.
    pub(crate) fn skip_to(&self, number: usize) {
        let mut pages = self.0.lock();
        pages.count = pages.count.max(number.saturating_sub(1));
    }

    pub(crate) fn next_path(&self) -> PathBuf {
        self.0.lock().next_path()
    }

    pub(super) fn add(&self, device: &mut Device, picture: &Picture) -> Result<(), Error> {
        let pages = &mut *self.0.lock();
        let (path, view) = (pages.next_path(), View::new(picture.size()));
        let written = match (&mut pages.pdf, pages.format) {
            (Some(pdf), _) => device.add_page(pdf, picture, &view),
            (None, FileFormat::Pdf) => {
                replace_file(&path, |out| device.write_pdf(picture, &view, &pages.options, out))
            }
            (None, _) => {
                replace_file(&path, |out| device.write_svg(picture, &view, &pages.options, out))
            }
        };
        pages.warnings.extend(written.map_err(|error| cannot_write(&path, &error))?);
        pages.count = pages.count.saturating_add(1);

        // A pipe cannot be rewritten after each page, so it gets the PDF once, on closing.
        let Some(size) = pages.pdf.as_ref().map(Pdf::memory).filter(|_| is_regular_file(&path))
        else {
            return Ok(());
        };
        let cost = pages.cost + size.max(LEAST_SAVE);
        if cost > SAVE_BYTES + SAVE_FACTOR * size {
            return Ok(());
        }
        pages.cost = cost;
        pages.save()
    }

    /// Saves any pages that are not in the file yet.
    pub(super) fn finish(&self) -> Result<(), Error> {
        self.0.lock().save()
    }
}

impl Pages {
    fn next_path(&self) -> PathBuf {
        numbered_path(&self.pattern, self.count.saturating_add(1))
            .unwrap_or_else(|| self.pattern.clone())
    }

    fn save(&mut self) -> Result<(), Error> {
        if let Some(pdf) = self.pdf.as_ref().filter(|it| it.page_count() > self.saved) {
            replace_file(&self.pattern, |out| pdf.write(out))
                .map_err(|error| cannot_write(&self.pattern, &error.into()))?;
            self.saved = pdf.page_count();
        }
        Ok(())
    }
}

fn cannot_write(path: &Path, error: &DeviceError) -> Error {
    error!(303, "cannot write {path:?}: {error}")
}
