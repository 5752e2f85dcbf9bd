//! The session: GKS while it is open, and the extra state that the bindings need.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use display_list::{Color, Rect, Size};
use gks::{
    Attributes, ChoiceInput, DisplayState, Event, Gks, OperatingState, WorkstationId,
    WorkstationKind,
};

use crate::arguments::Int;
use crate::destination::NameReservation;
use crate::dialect::{Dialect, Sources, Units};
use crate::empty_run::{self, Stage};
use crate::error_handling::is_xgks;
use crate::errors::{Failure, IntoOutcome, Outcome, print_to_stderr};
use crate::fit::Fit;
use crate::role::Role;
use crate::state::State;
use crate::unit::UnitFile;
use crate::workstation_type::{Connection, WorkstationType};
use crate::{advice, environment, foreign};

/// After this many consecutive waits for input with every window closed, the program is taken to be
/// in an endless loop, and is stopped.
const MAX_CLOSED_WINDOW_WAITS: u32 = 1000;

/// Nobody can look at pages that follow each other faster than this.
const PAGE_VIEWING_TIME: Duration = Duration::from_millis(300);

pub(crate) struct Session {
    pub(crate) gks: Gks,
    pub(crate) dialect: &'static Dialect,
    /// The dialect's device units, until an escape changes them.
    pub(crate) units: Units,
    /// The dialect's patterns.
    pub(crate) patterns: Vec<u64>,
    pub(crate) fit: Fit,
    pub(crate) error_file: i32,
    /// Whether setting an attribute also makes its aspect source flag individual, as in GR.
    pub(crate) sources_follow_attributes: bool,
    /// Whether patterns are tiled at a size that suits the display, since the program gave none.
    pub(crate) tiles_by_display: bool,
    /// Whether a primitive has gone to a workstation that shows or records pictures.
    has_drawn: bool,
    /// The open workstations, by the program's workstation identifiers.
    pub(crate) workstations: BTreeMap<i32, OpenWorkstation>,
    /// The current event report.
    pub(crate) event: Option<Event>,
    pub(crate) closed_window_waits: u32,
    pub(crate) escapes: EscapeState,
}

/// What the binding records about an open workstation.
pub(crate) struct OpenWorkstation {
    pub(crate) id: WorkstationId,
    /// The workstation that has its input devices: itself, unless pages stand in for a terminal.
    pub(crate) input: WorkstationId,
    pub(crate) connection: i32,
    /// The name that the program gave its file.
    pub(crate) name: Option<PathBuf>,
    pub(crate) kind: WorkstationType,
    pub(crate) reservation: Option<NameReservation>,
    /// Keeps the unit's file open, because the metafile is written to it on closing.
    _unit: Option<UnitFile>,
    /// Keeps other workstations from writing a metafile of the same name meanwhile.
    _metafile: Option<NameReservation>,
    opened_at: Instant,
    /// The colours as they were set, before rounding to eight bits.
    pub(crate) colors: HashMap<u16, [f64; 3]>,
    /// The prompt and echo type and the data record of each device, by class and number.
    pub(crate) prompts: HashMap<(gks::InputClass, i32), (i32, Vec<u8>)>,
}

/// The state of NCAR's escape functions.
#[derive(Default)]
pub(crate) struct EscapeState {
    /// The file name for the next workstation that has a file.
    pub(crate) name: Option<PathBuf>,
    /// Workstations that are closed as the program sees it, but whose pages are still open.
    pub(crate) suspended: Vec<OpenWorkstation>,
    /// The attributes and the clipping indicator that `NGSRAT` saved.
    pub(crate) saved: Option<(Attributes, bool)>,
    /// The unsupported escape functions that have been warned about.
    pub(crate) ignored: BTreeSet<i32>,
}

impl Session {
    pub(crate) fn new(error_file: i32, dialect: &'static Dialect) -> Self {
        let mut gks = Gks::new();
        // XGKS's C programs animate by drawing over a shape in the background's colour, which would leave its smooth edge.
        gks.set_antialias(environment::antialias().unwrap_or(!is_xgks()));
        dialect.define(&mut gks).expect("the dialects' tables are valid");
        // The standard's initial interior style is hollow, but NCAR's is solid, and its programs
        // rely on that.
        if foreign::has_ncar_graphics() {
            gks.set_interior_style(gks::InteriorStyle::Solid);
        }
        let (workstations, event, closed_window_waits, escapes) = Default::default();
        Self {
            gks,
            dialect,
            units: dialect.units,
            patterns: (dialect.patterns)(),
            fit: Fit::default(),
            error_file,
            sources_follow_attributes: dialect.sources == Sources::BundledUntilSet,
            tiles_by_display: dialect.is_lenient,
            has_drawn: false,
            workstations,
            event,
            closed_window_waits,
            escapes,
        }
    }

    /// A suspended workstation does not count as open.
    pub(crate) fn state(&self) -> State {
        match self.gks.state() {
            OperatingState::SegmentOpen => State::SegmentOpen,
            OperatingState::WorkstationActive => State::WorkstationActive,
            _ if self.workstations.is_empty() => State::Open,
            _ => State::WorkstationOpen,
        }
    }

    pub(crate) fn workstation(&mut self, wkid: i32) -> Result<&mut OpenWorkstation, Failure> {
        check_identifier(wkid)?;
        let missing = || Failure::new(25, format!("workstation {wkid} is not open"));
        self.workstations.get_mut(&wkid).ok_or_else(missing)
    }

    /// The `Gks`, and its id for the workstation that the program calls `wkid`.
    pub(crate) fn resolve(&mut self, wkid: &Int) -> Result<(&mut Gks, WorkstationId), Failure> {
        let id = self.workstation(wkid.get())?.id;
        Ok((&mut self.gks, id))
    }

    /// Like `resolve`, but a workstation that is not open gives error 30, "not active".
    pub(crate) fn resolve_active(
        &mut self,
        wkid: &Int,
    ) -> Result<(&mut Gks, WorkstationId), Failure> {
        let number = wkid.get();
        ensure!(
            number < 0 || self.workstations.contains_key(&number),
            30,
            "workstation {number} is not even open"
        );
        self.resolve(wkid)
    }

    pub(crate) fn display(&mut self, wkid: &Int) -> Result<&DisplayState, Failure> {
        let (gks, id) = self.resolve(wkid)?;
        Ok(gks.display(id)?)
    }

    /// The program's identifier for a workstation.
    pub(crate) fn wkid(&self, id: WorkstationId) -> Option<i32> {
        self.workstations
            .iter()
            .find(|(_, workstation)| workstation.id == id)
            .map(|(&wkid, _)| wkid)
    }

    pub(crate) fn check_free(&self, wkid: i32) -> Outcome {
        check_identifier(wkid)?;
        ensure!(!self.workstations.contains_key(&wkid), 24, "workstation {wkid} is open already");
        Ok(())
    }

    /// Opens a workstation under an identifier that [is free](Self::check_free).
    pub(crate) fn open(
        &mut self,
        wkid: i32,
        connection: i32,
        kind: WorkstationType,
        name: Option<PathBuf>,
    ) -> Outcome {
        let Connection { workstation, reservation, idle_input, unit, metafile } =
            kind.connect(wkid, connection, name.clone())?;
        let id = self.free_id(wkid as u32);
        // Another dialect is no cure for pages that cannot be written, for a file that the program opened itself,
        // or if the user has named the dialect.
        let is_meant = matches!(kind.role, Role::Pages(_))
            || unit.is_some()
            || environment::from_environment("SCANBAND_DIALECT").is_some();
        self.gks
            .open_workstation_as(id, workstation.unit_square())
            .map_err(|error| if is_meant { error.into() } else { kind.suggest(error.into()) })?;
        if environment::types()?.iter().all(|it| it.0 != kind.number) {
            advice::note_type(self.dialect, kind.number, kind.role);
        }
        let (mut input, (colors, prompts)) = (id, Default::default());
        if let Some(window) = idle_input {
            // A program's identifiers are `i32`, so these cannot collide with them.
            input = self.free_id(1 << 31);
            if let Err(error) = self.gks.open_workstation_as(input, window) {
                return self.gks.close_workstation(id).and(Err(error)).map_err(Failure::from);
            }
        }
        self.workstations.insert(
            wkid,
            OpenWorkstation {
                id,
                input,
                connection,
                name,
                kind,
                reservation,
                _unit: unit,
                _metafile: metafile,
                opened_at: Instant::now(),
                colors,
                prompts,
            },
        );
        if self.dialect.chooses_by_echo_type {
            let keys = ChoiceInput::new().as_menu(false);
            // Only a window has the device.
            let _ = self.gks.initialize(ChoiceInput::device(input, 1), keys);
        }
        empty_run::reach(Stage::Opened);
        if self.gks.display(id).is_ok() {
            self.dialect.predefine(&mut self.gks, id)
        } else {
            Ok(())
        }
    }

    fn free_id(&self, first: u32) -> WorkstationId {
        let mut ids = (first..).map(WorkstationId::new);
        ids.find(|&id| self.gks.workstation(id).is_err()).expect("only a few are open")
    }

    pub(crate) fn workstation_type(&self, number: i32) -> Result<WorkstationType, Failure> {
        environment::dialect()?;
        WorkstationType::new(number, self.dialect)
    }

    /// Notes that a primitive was accepted.
    #[inline]
    pub(crate) fn note_output(&mut self) {
        let is_shown =
            |it: &gks::WorkstationState| it.is_active() && self.gks.display(it.id()).is_ok();
        if !self.has_drawn && self.gks.workstations().any(is_shown) {
            self.has_drawn = true;
            empty_run::reach(Stage::Drawn);
        }
    }

    /// Converts left, right, bottom and top from device coordinates to pixels. In a lenient dialect,
    /// an area that was meant for a larger display is scaled down to fit.
    pub(crate) fn in_pixels(&self, edges: [f64; 4], size: Size) -> [f64; 4] {
        let edges = edges.map(|it| it * self.units.in_pixels(size));
        if !self.dialect.is_lenient {
            return edges;
        }
        let (width, height) = (f64::from(size.width()), f64::from(size.height()));
        let excess = (edges[1] / width).max(edges[3] / height).max(1.0);
        if excess > 1.01 {
            advice::tell_once(
                "a viewport or an echo area is larger than the display, and is scaled down"
                    .to_owned(),
            );
        }
        let [left, right, bottom, top] = edges.map(|it| it / excess);
        [left, right.min(width), bottom, top.min(height)]
    }

    pub(crate) fn in_device_units(&self, pixels: Rect, size: Size) -> Rect {
        let scale = 1.0 / self.units.in_pixels(size);
        Rect::new(pixels.min() * scale, pixels.max() * scale)
    }

    pub(crate) fn set_color(&mut self, wkid: i32, index: u16, components: [f64; 3]) -> Outcome {
        let id = self.workstation(wkid)?.id;
        self.gks.display(id)?;
        let is_color = components.iter().all(|component| (0.0..=1.0).contains(component));
        ensure!(
            is_color,
            96,
            "the colour {:?} is not within 0 to 1",
            components.map(|it| it as f32)
        );
        let [red, green, blue] = components.map(|component| (255.0 * component).round() as u8);
        self.gks.set_color(id, index, Color::rgb(red, green, blue))?;
        self.workstation(wkid)?.colors.insert(index, components);
        Ok(())
    }

    /// Closes an inactive workstation, which the caller has removed from `workstations`.
    pub(crate) fn close_workstation(&mut self, workstation: OpenWorkstation) -> Outcome {
        let counted = self.count_pages(&workstation);
        if workstation.input != workstation.id {
            self.gks.close_workstation(workstation.input)?;
        }
        counted.and(self.gks.close_workstation(workstation.id).into_outcome())
    }

    pub(crate) fn close(mut self) -> Outcome {
        let workstations = std::mem::take(&mut self.workstations).into_values();
        // Their names stay reserved until their last pages are written.
        let workstations: Vec<_> =
            workstations.chain(std::mem::take(&mut self.escapes.suspended)).collect();
        let mut first = Ok(());
        for workstation in &workstations {
            first = first.and(self.count_pages(workstation));
        }
        first.and(self.gks.close().into_outcome())
    }

    /// Counts a finished wait for input if every window is closed, and otherwise resets the count.
    pub(crate) fn record_wait(&mut self) {
        let windows = self.gks.workstations().filter(|it| it.kind() == WorkstationKind::Window);
        let are_all_closed =
            windows.flat_map(|it| self.gks.display(it.id())).all(DisplayState::is_closed);
        if are_all_closed
            && self.closed_window_waits == 0
            && self.workstations.values().any(|it| it.input != it.id)
        {
            print_to_stderr(format_args!(
                "GKS: there is no display, so each request for input is broken off"
            ));
        }
        self.closed_window_waits = if are_all_closed { self.closed_window_waits + 1 } else { 0 };
    }

    pub(crate) fn is_stuck_on_closed_windows(&self) -> bool {
        self.closed_window_waits > MAX_CLOSED_WINDOW_WAITS
    }

    fn tell_of_unseen_pages(&self, workstation: &OpenWorkstation) {
        let pages = self.gks.display(workstation.id).map_or(0, DisplayState::page_count) as u32;
        let is_window = matches!(workstation.kind.role, Role::Window | Role::Terminal);
        if is_window && pages > 1 && workstation.opened_at.elapsed() < PAGE_VIEWING_TIME * pages {
            advice::tell_once(format!(
                "{pages} pages went by in the window, and only the last can stay; SCANBAND_TYPES={}=pages writes them all to files",
                workstation.kind.number
            ));
        }
    }

    /// Adds the pages that a workstation will have written to the count for its file name.
    fn count_pages(&mut self, workstation: &OpenWorkstation) -> Outcome {
        empty_run::examine(&mut self.gks, workstation.id);
        let Some(reservation) = &workstation.reservation else {
            self.tell_of_unseen_pages(workstation);
            return Ok(());
        };
        let display = self
            .gks
            .update_workstation(workstation.id, gks::Update::Perform)?
            .display(workstation.id)?;
        reservation.add_pages(display.page_count());
        Ok(())
    }
}

fn check_identifier(wkid: i32) -> Outcome {
    ensure!(wkid >= 0, 20, "the workstation identifier {wkid} is negative");
    Ok(())
}
