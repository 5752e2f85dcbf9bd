//! The binding's workstation type numbers, and the workstation that each one opens.

use std::path::PathBuf;

use display_list::Size;
use files::FileFormat;
use gks::{Facilities, Workstation};
use server::internal::ViewChoice;

use crate::destination::{self, NameReservation, is_display_list};
use crate::dialect::{self, Dialect};
use crate::environment::{self, from_environment};
use crate::errors::Failure;
use crate::role::Role;
use crate::unit::UnitFile;
use crate::windows;

/// A type's number, and what it means in the program's dialect.
#[derive(Clone, Copy)]
pub(crate) struct WorkstationType {
    pub(crate) number: i32,
    pub(crate) role: Role,
    dialect: &'static Dialect,
}

/// What a type opens.
pub(crate) struct Connection {
    pub(crate) workstation: Workstation<'static>,
    /// The name of its files, if it writes pages.
    pub(crate) reservation: Option<NameReservation>,
    /// Input devices that nobody can use, for a terminal whose output goes to pages.
    pub(crate) idle_input: Option<Workstation<'static>>,
    /// The metafile, if the program has opened it.
    pub(crate) unit: Option<UnitFile>,
    /// The name of the metafile that it writes, if it has no unit.
    pub(crate) metafile: Option<NameReservation>,
}

impl Connection {
    fn of(workstation: Workstation<'static>) -> Self {
        Self { workstation, reservation: None, idle_input: None, unit: None, metafile: None }
    }
}

impl WorkstationType {
    pub(crate) fn new(number: i32, dialect: &'static Dialect) -> Result<Self, Failure> {
        let mapped = environment::types()?.into_iter().rfind(|it| it.0 == number).map(|it| it.1);
        if let Some(role) = mapped.or(dialect.role(number)).or(dialect::DEFAULT.role(number)) {
            return Ok(Self { number, role, dialect });
        }
        let mut failure = match number {
            ..=0 => Failure::new(22, format!("the workstation type {number} is not positive")),
            _ => Failure::new(23, format!("there is no workstation type {number}")),
        };
        failure.message +=
            &format!("; SCANBAND_TYPES={number}=pages or {number}=window gives it a meaning");
        Err(dialect.suggest(failure, |it| it.role(number).is_some()))
    }

    /// The numbers of all the types. Of a vendor's wide ranges, only the first is listed.
    pub(crate) fn all(dialect: &Dialect) -> Result<Vec<i32>, Failure> {
        const WIDEST_LISTED: usize = 16;
        let ranges = dialect.types.iter().chain(dialect::DEFAULT.types).map(|it| it.0.clone());
        let listed = ranges.flat_map(|range| {
            let count = if range.clone().count() > WIDEST_LISTED { 1 } else { WIDEST_LISTED };
            range.take(count)
        });
        let mut all: Vec<i32> = listed.chain(environment::types()?.iter().map(|it| it.0)).collect();
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    /// Whether it is one of NCAR's windows.
    pub(crate) fn is_ncar_window(self) -> bool {
        matches!(self.number, 7 | 8) && self.role == Role::Window
    }

    pub(crate) fn has_file(self) -> bool {
        matches!(self.role, Role::Pages(_) | Role::MetafileOut | Role::MetafileIn)
    }

    /// Adds to an error the dialects in which this type is something else.
    pub(crate) fn suggest(self, failure: Failure) -> Failure {
        self.dialect.suggest(failure, |it| it.role(self.number).is_some_and(|it| it != self.role))
    }

    /// A workstation of this type, for inquiries.
    pub(crate) fn describe(self) -> Result<Workstation<'static>, Failure> {
        Ok(workstation(self.role, destination::pages(None, FileFormat::Png), self.size()?))
    }

    pub(crate) fn facilities(self) -> Result<Facilities, Failure> {
        Ok(self.describe()?.facilities()?)
    }

    /// Finds what to open. `name` is the file name that the program gave.
    pub(crate) fn connect(
        self,
        wkid: i32,
        connection: i32,
        name: Option<PathBuf>,
    ) -> Result<Connection, Failure> {
        let size = self.size()?;
        match self.role {
            Role::Pages(format) => pages(format, name, size),
            Role::Window | Role::Terminal => {
                let title = format!("{} - GKS workstation {wkid}", program_name());
                let window = Workstation::window(title, size.width(), size.height());
                let view =
                    ViewChoice::from_environment().map_err(|message| Failure::new(26, message))?;
                match windows::host(window.clone(), view) {
                    Err(_) if self.role == Role::Terminal => {
                        let idle_input = Some(windows::without_display(window));
                        Ok(Connection { idle_input, ..pages(None, name, size)? })
                    }
                    hosted => hosted.map(Connection::of),
                }
            }
            role => {
                let unit = match role {
                    Role::MetafileOut if name.is_none() => UnitFile::to_write(connection),
                    Role::MetafileIn if name.is_none() => UnitFile::to_read(connection),
                    _ => None,
                };
                let refusal = |error| {
                    Failure::new(26, format!("cannot open the file of unit {connection}: {error}"))
                };
                if let Some(unit) = unit.transpose().map_err(refusal)? {
                    let workstation = workstation(role, unit.path.clone(), size);
                    return Ok(Connection { unit: Some(unit), ..Connection::of(workstation) });
                }
                let path = from_environment("SCANBAND_METAFILE").map(PathBuf::from).or(name);
                let path = path.unwrap_or_else(|| format!("metafile-{connection}.ron").into());
                let metafile = (role == Role::MetafileOut).then(|| NameReservation::new(&path));
                let path = metafile.as_ref().map_or(path, |it| it.path.clone());
                Ok(Connection { metafile, ..Connection::of(workstation(role, path, size)) })
            }
        }
    }

    fn size(self) -> Result<Size, Failure> {
        environment::size(self.dialect.size)
    }
}

fn pages(
    format: Option<FileFormat>,
    name: Option<PathBuf>,
    size: Size,
) -> Result<Connection, Failure> {
    let format = format.map_or_else(environment::format, Ok)?;
    let reservation = NameReservation::for_pages(name.as_deref(), format);
    let role = if format == FileFormat::Png || reservation.vector_pages.is_none() {
        Role::PAGES
    } else {
        Role::Image
    };
    let mut workstation =
        workstation(role, reservation.path.clone(), size).first_page(reservation.first_page);
    if let Some(pages) = reservation.vector_pages.clone() {
        workstation = workstation.with_pages(pages);
    }
    Ok(Connection { reservation: Some(reservation), ..Connection::of(workstation) })
}

fn workstation(role: Role, path: PathBuf, size: Size) -> Workstation<'static> {
    let (width, height) = (size.width(), size.height());
    match role {
        Role::Pages(_) if !is_display_list(&path) => Workstation::png(path, width, height),
        Role::Pages(_) | Role::MetafileOut => Workstation::metafile_out(path, width, height),
        Role::Wiss => Workstation::wiss(),
        Role::Window | Role::Terminal => Workstation::window("", width, height),
        Role::MetafileIn => Workstation::metafile_in(path),
        Role::Image => Workstation::image(width, height),
    }
}

fn program_name() -> String {
    let path = std::env::current_exe().unwrap_or_default();
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
