//! The binding's workstation type numbers, and the workstation that each one opens.

use std::path::PathBuf;

use display_list::FileFormat;
use gks::{Facilities, Workstation};

use crate::destination::{self, NameReservation, is_display_list};
use crate::environment::{format, from_environment, size};
use crate::errors::Failure;
use crate::windows;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WorkstationType(pub(crate) i32);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Pages,
    MetafileOut,
    Wiss,
    Window,
    MetafileIn,
    Image,
}

impl WorkstationType {
    pub(crate) fn new(number: i32) -> Result<Self, Failure> {
        ensure!(number > 0, 22, "the workstation type {number} is not positive");
        let exists = Self(number).role().is_some();
        ensure!(
            exists,
            23,
            "there is no workstation type {number}; 1 writes pages, and 8 is a window"
        );
        Ok(Self(number))
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (1..100).filter_map(|number| Self::new(number).ok())
    }

    /// Whether it is one of NCAR's windows.
    pub(crate) fn is_ncar_window(self) -> bool {
        matches!(self.0, 7 | 8)
    }

    pub(crate) fn has_file(self) -> bool {
        matches!(self.role(), Some(Role::Pages | Role::MetafileOut | Role::MetafileIn))
    }

    /// A workstation of this type, for inquiries.
    pub(crate) fn describe(self) -> Result<Workstation<'static>, Failure> {
        self.workstation(destination::pages(None, FileFormat::Png))
    }

    pub(crate) fn facilities(self) -> Result<Facilities, Failure> {
        Ok(self.describe()?.facilities()?)
    }

    /// A workstation to open and, if it writes pages, the reservation of its file name. `name` is
    /// the file name that the program gave.
    pub(crate) fn connect(
        self,
        wkid: i32,
        connection: i32,
        name: Option<PathBuf>,
    ) -> Result<(Workstation<'static>, Option<NameReservation>), Failure> {
        let metafile = || {
            let default = || format!("metafile-{connection}.ron").into();
            from_environment("SCANBAND_METAFILE")
                .map(PathBuf::from)
                .or(name.clone())
                .unwrap_or_else(default)
        };
        match self.role() {
            Some(Role::Pages) => {
                let (format, size) = (format()?, size()?);
                let reservation = NameReservation::new(
                    &destination::pages(name.as_deref(), format),
                    name,
                    format,
                );
                let workstation = match reservation.vector_pages.clone() {
                    Some(pages) if format != FileFormat::Png => {
                        Workstation::image(size.width(), size.height()).with_pages(pages)
                    }
                    Some(pages) => self.workstation(reservation.path.clone())?.with_pages(pages),
                    None => self.workstation(reservation.path.clone())?,
                };
                Ok((workstation.first_page(reservation.first_page), Some(reservation)))
            }
            Some(Role::Window) => {
                let (size, title) =
                    (size()?, format!("{} - GKS workstation {wkid}", program_name()));
                Ok((windows::host(Workstation::window(title, size.width(), size.height()))?, None))
            }
            _ => Ok((self.workstation(metafile())?, None)),
        }
    }

    fn workstation(self, path: PathBuf) -> Result<Workstation<'static>, Failure> {
        let size = size()?;
        let (width, height) = (size.width(), size.height());
        Ok(match self.role() {
            Some(Role::Pages) if !is_display_list(&path) => Workstation::png(path, width, height),
            Some(Role::Pages | Role::MetafileOut) => Workstation::metafile_out(path, width, height),
            Some(Role::Wiss) => Workstation::wiss(),
            Some(Role::Window) => Workstation::window("", width, height),
            Some(Role::MetafileIn) => Workstation::metafile_in(path),
            Some(Role::Image) | None => Workstation::image(width, height),
        })
    }

    fn role(self) -> Option<Role> {
        Some(match self.0 {
            // 1 is NCAR's metafile, and the others are its PDF, PostScript and cairo files.
            1 | 11 | 12 | 20..=31 | 40..=45 => Role::Pages,
            2 => Role::MetafileOut,
            3 => Role::Wiss,
            4 | 7 | 8 => Role::Window,
            5 => Role::MetafileIn,
            6 => Role::Image,
            _ => return None,
        })
    }
}

fn program_name() -> String {
    let path = std::env::current_exe().unwrap_or_default();
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
