//! The operating states of GKS.

/// They are in the order of the bindings' codes for them.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum State {
    Closed,
    Open,
    WorkstationOpen,
    WorkstationActive,
    SegmentOpen,
}

impl State {
    pub(crate) const ALL: [Self; 5] = [
        Self::Closed,
        Self::Open,
        Self::WorkstationOpen,
        Self::WorkstationActive,
        Self::SegmentOpen,
    ];

    /// The standard's name for it.
    pub(crate) fn name(self) -> &'static str {
        ["GKCL", "GKOP", "WSOP", "WSAC", "SGOP"][self as usize]
    }

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::Closed => "GKS is closed",
            Self::Open => "no workstation is open",
            Self::WorkstationOpen => "a workstation is open, and none active",
            Self::WorkstationActive => "a workstation is active",
            Self::SegmentOpen => "a segment is open",
        }
    }
}
