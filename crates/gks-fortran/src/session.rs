//! GKS while it is open, and what the binding must remember beside it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

use display_list::{Color, Fonts};
use gks::{
    Attributes, DisplayState, Event, Gks, OperatingState, TextFont, WorkstationId, WorkstationKind,
};

use crate::arguments::Int;
use crate::destination::Claim;
use crate::environment;
use crate::errors::{Done, Failure, Outcome};
use crate::types::Type;

/// So many waits in a row on closed windows mean a loop that will never end.
const MOST_VAIN_WAITS: u32 = 1000;

/// The predefined colours, as NCAR and XGKS have them.
pub(crate) const FIRST_COLORS: [Color; 8] = [
    Color::BLACK,
    Color::WHITE,
    Color::rgb(255, 0, 0),
    Color::rgb(0, 255, 0),
    Color::rgb(0, 0, 255),
    Color::rgb(255, 255, 0),
    Color::rgb(0, 255, 255),
    Color::rgb(255, 0, 255),
];

pub(crate) struct Session {
    pub(crate) gks: Gks,
    pub(crate) error_file: i32,
    /// By the program's identifiers.
    pub(crate) stations: BTreeMap<i32, Station>,
    /// The current event report.
    pub(crate) event: Option<Event>,
    pub(crate) vain_waits: u32,
    pub(crate) escapes: Escapes,
}

pub(crate) struct Station {
    pub(crate) id: WorkstationId,
    pub(crate) connection: i32,
    pub(crate) kind: Type,
    pub(crate) claim: Option<Claim>,
    /// The colours as they were set, before rounding to eight bits.
    pub(crate) colors: HashMap<u16, [f64; 3]>,
    /// The prompt and echo type and the data record of each device, by class and number.
    pub(crate) prompts: HashMap<(gks::InputClass, i32), (i32, Vec<u8>)>,
}

#[derive(Default)]
pub(crate) struct Escapes {
    /// For the next workstation that has a file.
    pub(crate) name: Option<PathBuf>,
    /// Closed as far as the program knows, but with their pages still open.
    pub(crate) put_aside: Vec<Station>,
    pub(crate) saved: Option<(Attributes, bool)>,
    pub(crate) ignored: BTreeSet<i32>,
}

impl Session {
    pub(crate) fn new(error_file: i32, is_ncar_program: bool) -> Self {
        let mut gks = Gks::new();
        gks.set_antialias(environment::antialias());
        // Old programs lay text out for font 1 at a fixed pitch. -2 to -20 are NCAR's Hershey fonts.
        let hershey = (-20..=-2).map(|number| (number, Fonts::STROKE));
        for (number, name) in hershey.chain([(1, Fonts::MONO), (3, Fonts::SANS)]) {
            gks.set_font_name(TextFont::new(number), name).expect("none is font 0");
        }
        // NCAR's GKS departs from the standard here, and its programs rely on that.
        if is_ncar_program {
            gks.set_interior_style(gks::InteriorStyle::Solid);
        }
        let (stations, event, vain_waits, escapes) = Default::default();
        Self { gks, error_file, stations, event, vain_waits, escapes }
    }

    /// From GKOP as 1. A workstation that NCAR has put aside does not count.
    pub(crate) fn state(&self) -> usize {
        match self.gks.state() {
            OperatingState::SegmentOpen => 4,
            OperatingState::WorkstationActive => 3,
            _ => 1 + usize::from(!self.stations.is_empty()),
        }
    }

    pub(crate) fn station(&mut self, wkid: i32) -> Result<&mut Station, Failure> {
        check_identifier(wkid)?;
        let missing = || Failure::new(25, format!("workstation {wkid} is not open"));
        self.stations.get_mut(&wkid).ok_or_else(missing)
    }

    /// GKS, and its id for a workstation.
    pub(crate) fn on(&mut self, wkid: &Int) -> Result<(&mut Gks, WorkstationId), Failure> {
        let id = self.station(wkid.get())?.id;
        Ok((&mut self.gks, id))
    }

    /// The same where one that is not open counts as not active.
    pub(crate) fn on_active(&mut self, wkid: &Int) -> Result<(&mut Gks, WorkstationId), Failure> {
        let number = wkid.get();
        ensure!(
            number < 0 || self.stations.contains_key(&number),
            30,
            "workstation {number} is not even open"
        );
        self.on(wkid)
    }

    pub(crate) fn display(&mut self, wkid: &Int) -> Result<&DisplayState, Failure> {
        let (gks, id) = self.on(wkid)?;
        Ok(gks.display(id)?)
    }

    /// The program's identifier for a workstation.
    pub(crate) fn wkid(&self, id: WorkstationId) -> Option<i32> {
        self.stations.iter().find(|(_, station)| station.id == id).map(|(&wkid, _)| wkid)
    }

    pub(crate) fn check_free(&self, wkid: i32) -> Outcome {
        check_identifier(wkid)?;
        ensure!(!self.stations.contains_key(&wkid), 24, "workstation {wkid} is open already");
        Ok(())
    }

    /// Opens a workstation under an identifier that [is free](Self::check_free).
    pub(crate) fn open(
        &mut self,
        wkid: i32,
        connection: i32,
        kind: Type,
        name: Option<PathBuf>,
    ) -> Outcome {
        let (workstation, claim) = kind.connect(wkid, connection, name)?;
        let mut ids = (wkid as u32..).map(WorkstationId::new);
        let id = ids.find(|&id| self.gks.workstation(id).is_err()).expect("only a few are open");
        self.gks.open_workstation_as(id, workstation)?;
        let (colors, prompts) = Default::default();
        self.stations.insert(wkid, Station { id, connection, kind, claim, colors, prompts });
        if self.gks.display(id).is_ok() {
            for (index, color) in (0..).zip(FIRST_COLORS) {
                self.gks.set_color(id, index, color)?;
            }
        }
        Ok(())
    }

    pub(crate) fn set_color(&mut self, wkid: i32, index: u16, parts: [f64; 3]) -> Outcome {
        let id = self.station(wkid)?.id;
        self.gks.display(id)?;
        let is_color = parts.iter().all(|part| (0.0..=1.0).contains(part));
        ensure!(is_color, 96, "the colour {:?} is not within 0 to 1", parts.map(|it| it as f32));
        let [red, green, blue] = parts.map(|part| (255.0 * part).round() as u8);
        self.gks.set_color(id, index, Color::rgb(red, green, blue))?;
        self.station(wkid)?.colors.insert(index, parts);
        Ok(())
    }

    /// Closes an inactive workstation that is no longer among the stations.
    pub(crate) fn retire(&mut self, station: Station) -> Outcome {
        let counted = self.count_pages(&station);
        counted.and(self.gks.close_workstation(station.id).done())
    }

    pub(crate) fn close(mut self) -> Outcome {
        let stations = std::mem::take(&mut self.stations).into_values();
        let mut first = Ok(());
        for station in stations.chain(std::mem::take(&mut self.escapes.put_aside)) {
            first = first.and(self.count_pages(&station));
        }
        first.and(self.gks.close().done())
    }

    /// Takes note of a wait for input that has ended.
    pub(crate) fn has_waited(&mut self) {
        let windows = self.gks.workstations().filter(|it| it.kind() == WorkstationKind::Window);
        let is_vain = windows.flat_map(|it| self.gks.display(it.id())).all(DisplayState::is_closed);
        self.vain_waits = if is_vain { self.vain_waits + 1 } else { 0 };
    }

    pub(crate) fn waits_in_vain(&self) -> bool {
        self.vain_waits > MOST_VAIN_WAITS
    }

    /// Tells a file's claim how many pages closing will leave.
    fn count_pages(&mut self, station: &Station) -> Outcome {
        let Some(claim) = &station.claim else { return Ok(()) };
        let display =
            self.gks.update_workstation(station.id, gks::Update::Perform)?.display(station.id)?;
        claim.add_pages(display.page_count());
        Ok(())
    }
}

fn check_identifier(wkid: i32) -> Outcome {
    ensure!(wkid >= 0, 20, "the workstation identifier {wkid} is negative");
    Ok(())
}
