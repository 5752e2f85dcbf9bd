//! The choices that say how a primitive is drawn.

/// How a primitive's colour combines with what is already there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// Lays the colour on top, as far as it is opaque.
    #[default]
    Over,
    /// Flips the colour bits that are set in the colour, and leaves alpha. Always aliased.
    Xor,
}

/// Which points a fill counts as inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Those that the outline goes round an odd number of times.
    #[default]
    EvenOdd,
    /// Those that the outline goes round more often one way than the other.
    NonZero,
}
