//! Asking a terminal what it can show, without hanging and without losing what the user types.

#[cfg(unix)]
mod ask;
mod replies;

#[cfg(unix)]
pub use ask::ask;
pub use replies::Replies;

/// The size of a terminal's window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WindowSize {
    /// Its columns and its rows.
    pub cells: [u32; 2],
    /// The width and the height of a cell in pixels, if the terminal has told the system.
    pub cell: Option<[u32; 2]>,
}

/// The size of the terminal that is the standard output, if that is one and has a size.
#[cfg(unix)]
pub fn window_size() -> Option<WindowSize> {
    let size = rustix::termios::tcgetwinsize(std::io::stdout()).ok()?;
    let cells = [size.ws_col, size.ws_row].map(u32::from);
    let cell = [
        u32::from(size.ws_xpixel).checked_div(cells[0])?,
        u32::from(size.ws_ypixel).checked_div(cells[1])?,
    ];
    Some(WindowSize { cells, cell: (!cell.contains(&0)).then_some(cell) })
}

/// Nothing is known of a terminal on this system.
#[cfg(not(unix))]
pub fn window_size() -> Option<WindowSize> {
    None
}

/// A terminal cannot be asked on this system.
#[cfg(not(unix))]
pub fn ask(_: &str, _: std::time::Duration) -> Option<Replies> {
    None
}
