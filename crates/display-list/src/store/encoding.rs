//! The choice between text and binary.

use std::path::Path;

/// The two ways to store a list. They hold the same commands, and reading tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Text, for people and scripts.
    Ron,
    /// For bulk data. Its files are named `.sbl`.
    Binary,
}

impl Encoding {
    /// The encoding that a file's name stands for: `.ron` or `.sbl`, in any case.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_ascii_lowercase().to_str()? {
            "ron" => Some(Self::Ron),
            "sbl" => Some(Self::Binary),
            _ => None,
        }
    }
}
