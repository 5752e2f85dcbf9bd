//! The Graphical Kernel System (ISO 7942) to level 2c.
//!
//! A [`Gks`] draws in world coordinates, with y up, on every [`Workstation`] that is active: images,
//! PNG files, metafiles and windows. What it draws into a [`Segment`] can be moved, hidden and
//! picked later, and windows give [input](Gks::request).
//!
//! ```
//! # mod scanband { pub use ::gks; }
//! use scanband::gks::{Gks, TransformationId, Workstation};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sine.png");
//! let mut gks = Gks::new();
//! let page = gks.open_workstation(Workstation::png(&path, 600, 600))?;
//! gks.activate_workstation(page)?;
//! gks.set_character_height(0.03)?.text((0.1, 0.92), "sin x")?;
//!
//! let plot = TransformationId::new(1);
//! gks.set_window(plot, 0.0..10.0, -1.2..1.2)?.set_viewport(plot, 0.1..0.9, 0.1..0.9)?;
//! gks.select_transformation(plot)?.set_line_color(2);
//! gks.polyline((0..=100).map(|step| f64::from(step) / 10.0).map(|x| (x, x.sin())))?;
//! gks.close()?;
//! # assert!(path.exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A call that is refused changes nothing, and its [`Error`] has the standard's number.

#[macro_use]
mod commands;
#[macro_use]
mod macros;

mod attributes;
mod error;
mod functions;
mod ids;
mod input;
mod metafile;
mod primitive;
mod segment;
mod state;
mod transformation;
mod workstation;

pub use attributes::{
    Aspect, AspectSource, Attributes, FillBundle, Ink, InteriorStyle, LineBundle, LineType,
    MarkerBundle, MarkerType, TextBundle, TextFont, TextPrecision,
};
pub use error::Error;
pub use ids::{BundleIndex, SegmentId, StyleIndex, TransformationId, WorkstationId};
pub use input::{
    ChoiceInput, DeviceState, Event, Input, InputClass, InputDevice, InputValue, LocatorEcho,
    LocatorInput, Mode, PickInput, Picked, Position, StringInput, StrokeEcho, StrokeInput, Track,
    Trigger, ValuatorInput,
};
pub use metafile::Item;
pub use segment::Segment;
pub use state::{Gks, OperatingState};
pub use transformation::{Movement, RelativePriority, WorkstationTransformation};
#[cfg(feature = "vector")]
pub use workstation::VectorPages;
pub use workstation::{
    Bundle, Category, Change, Clearing, Deferral, DisplayState, Facilities, Regeneration, TextBox,
    Update, Workstation, WorkstationKind, WorkstationState,
};
