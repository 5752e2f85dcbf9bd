//! What a server refuses, and the words in which it does.

use display_list::Size;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) clients: usize,
    pub(crate) surfaces: usize,
    /// Bytes in a line, or in a binary message.
    pub(crate) message: u32,
    /// Bytes for a surface's pixels and picture, and again for a file that a client asks for.
    pub(crate) retained: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { clients: 64, surfaces: 64, message: 64 << 20, retained: 1 << 30 }
    }
}

impl Limits {
    /// The bytes that are left for the picture on a surface of `size`.
    pub(crate) fn budget(&self, size: Size) -> Result<usize, String> {
        let pixels = usize::try_from(4 * size.bounds().area()).ok();
        let left = pixels.and_then(|pixels| self.retained.checked_sub(pixels));
        left.ok_or_else(|| self.over_retained(&format!("the pixels of a {size} surface")))
    }

    pub(crate) fn over_clients(&self) -> String {
        format!("the server is at its limit of {} clients; `--max-clients` raises it", self.clients)
    }

    pub(crate) fn over_surfaces(&self) -> String {
        format!(
            "the server is at its limit of {} surfaces; `--max-surfaces` raises it",
            self.surfaces
        )
    }

    #[cfg(unix)]
    pub(crate) fn over_message(&self) -> String {
        format!(
            "this is over the limit of {} a message, and is skipped; `--max-message` raises it, \
             and `Points` splits a long primitive",
            amount(self.message as usize)
        )
    }

    pub(crate) fn over_file(&self) -> String {
        format!(
            "making this file would pass the limit of {} of memory; `--max-retained` raises it",
            amount(self.retained)
        )
    }

    pub(crate) fn over_retained(&self, what: &str) -> String {
        format!(
            "{what} would pass the limit of {} retained a surface; `--max-retained` raises it",
            amount(self.retained)
        )
    }
}

fn amount(bytes: usize) -> String {
    match bytes.trailing_zeros() {
        30.. => format!("{} GiB", bytes >> 30),
        20.. => format!("{} MiB", bytes >> 20),
        _ => format!("{bytes} bytes"),
    }
}
