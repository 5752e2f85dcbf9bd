//! What a workstation type number can stand for.

use files::FileFormat;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Files in this format, or else in that of `SCANBAND_FORMAT`.
    Pages(Option<FileFormat>),
    MetafileOut,
    Wiss,
    Window,
    /// A window, or pages if there is no display.
    Terminal,
    MetafileIn,
    Image,
}

impl Role {
    pub(crate) const PAGES: Self = Self::Pages(None);

    /// The words for the roles in `SCANBAND_TYPES`.
    pub(crate) const NAMED: [(&str, Self); 10] = [
        ("pages", Self::PAGES),
        ("png", Self::Pages(Some(FileFormat::Png))),
        ("pdf", Self::Pages(Some(FileFormat::Pdf))),
        ("svg", Self::Pages(Some(FileFormat::Svg))),
        ("window", Self::Window),
        ("terminal", Self::Terminal),
        ("image", Self::Image),
        ("wiss", Self::Wiss),
        ("metafile-out", Self::MetafileOut),
        ("metafile-in", Self::MetafileIn),
    ];
}
