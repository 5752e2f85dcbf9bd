//! The types of workstation, and their categories in the standard.

/// The type of a [`Workstation`](crate::Workstation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is explained at its constructor")]
pub enum WorkstationKind {
    Image,
    Png,
    Window,
    MetafileOut,
    MetafileIn,
    Wiss,
    Pdf,
    Svg,
}

/// The standard's category for a type of workstation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Category {
    /// OUTPUT.
    Output,
    /// OUTIN.
    OutputAndInput,
    /// WISS.
    Wiss,
    /// MO.
    MetafileOut,
    /// MI.
    MetafileIn,
}

impl WorkstationKind {
    /// Its category.
    pub fn category(self) -> Category {
        match self {
            Self::Image | Self::Png | Self::Pdf | Self::Svg => Category::Output,
            Self::Window => Category::OutputAndInput,
            Self::MetafileOut => Category::MetafileOut,
            Self::MetafileIn => Category::MetafileIn,
            Self::Wiss => Category::Wiss,
        }
    }
}
