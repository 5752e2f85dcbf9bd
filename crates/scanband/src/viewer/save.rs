//! Saving the viewer's picture on another thread, while the window goes on.

use std::io;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use display_list::replace_file;
use scanband::{Device, Picture, PngOptions, View};

/// A PNG that is being written.
pub(super) struct Save(JoinHandle<String>);

impl Save {
    /// The file is `STEM-N.png`, for the first N that no file has yet.
    pub(super) fn start(
        device: &Device,
        picture: Picture,
        view: View,
        stem: &str,
    ) -> io::Result<Self> {
        let mut names = (1..).map(|number| PathBuf::from(format!("{stem}-{number}.png")));
        let path = names.find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        let mut device = device.share();
        let save = move || match replace_file(&path, |out| {
            device.write_png(&picture, &view, PngOptions::new(), out)
        }) {
            Ok(()) => format!("Saved {}", path.display()),
            Err(error) => format!("Cannot save {}: {error}", path.display()),
        };
        thread::Builder::new().spawn(save).map(Self)
    }

    pub(super) fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    /// Waits for the file, and returns what to tell the user.
    pub(super) fn finish(self) -> String {
        self.0.join().unwrap_or_else(|_| "Saving failed, which is a bug in Scanband".to_owned())
    }
}
