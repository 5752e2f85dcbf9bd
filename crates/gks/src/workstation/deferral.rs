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
    /// Leaves it for later.
    Postpone,
    /// Performs it.
    Perform,
}

/// How late a window may show new primitives. Before any input is read, all of them are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Deferral {
    /// ASAP: each as it is drawn.
    AsSoonAsPossible,
    /// BNIG: at an update; but each as it is drawn, while any device is in sample or event mode.
    BeforeAnyInput,
    /// BNIL: the same, counting only this workstation's devices.
    BeforeLocalInput,
    /// ASTI: at an update. With [`Regeneration::Suppressed`], changes to segments and colours wait
    /// for it too, so that an animation shows whole frames.
    AtSomeTime,
}

/// Whether a [`Change`](crate::Change) that needs the picture drawn again has that done at once.
///
/// A regeneration ends the page and draws the segments on a new one. All else is lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Regeneration {
    /// It waits for [`Update::Perform`].
    Suppressed,
    /// At once.
    Allowed,
}
