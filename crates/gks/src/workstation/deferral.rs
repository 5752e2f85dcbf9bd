//! The options that say when a workstation is cleared, updated and regenerated.

/// When [`Gks::clear_workstation`](crate::Gks::clear_workstation) ends a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Clearing {
    /// Only if something was drawn on it.
    Conditionally,
    /// Even if it is blank.
    Always,
}

/// What [`Gks::update_workstation`](crate::Gks::update_workstation) does about a regeneration that is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Update {
    /// Leaves the regeneration for later.
    Postpone,
    /// Performs the regeneration.
    Perform,
}

/// The deferral mode: how long a window may delay showing new primitives. All of them are shown
/// before any input is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Deferral {
    /// ASAP: each as it is drawn.
    AsSoonAsPossible,
    /// BNIG: within a tenth of a second; but each as it is drawn, while any device is in sample or event mode.
    BeforeAnyInput,
    /// BNIL: the same, counting only this workstation's devices.
    BeforeLocalInput,
    /// ASTI: at an update. With [`Regeneration::Suppressed`], changes to segments and colours wait
    /// for it too, so that an animation shows whole frames.
    AtSomeTime,
}

/// The implicit regeneration mode: whether a [`Change`](crate::Change) that needs the picture
/// redrawn causes that at once.
///
/// A regeneration ends the page and draws the segments on a new one. Primitives outside segments
/// are lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Regeneration {
    /// The regeneration waits for [`Update::Perform`].
    Suppressed,
    /// The regeneration happens at once.
    Allowed,
}
