//! Saving the viewer's picture on another thread, while the window goes on.

use std::io;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use display_list::replace_file;
use scanband::{Device, FileFormat, Picture, PngOptions, VectorOptions, View};

/// A file that is being written.
pub(super) struct Save(JoinHandle<String>);

impl Save {
    /// The file is `STEM-N.png` or the like, for the first N that no file has yet.
    pub(super) fn start(
        device: &Device,
        picture: Picture,
        view: View,
        stem: &str,
        format: FileFormat,
    ) -> io::Result<Self> {
        let mut names =
            (1..).map(|number| PathBuf::from(format!("{stem}-{number}.{}", format.extension())));
        let path = names.find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        let mut device = device.share();
        let save = move || match replace_file(&path, |out| match format {
            FileFormat::Pdf => device.write_pdf(&picture, &view, &VectorOptions::new(), out),
            FileFormat::Svg => device.write_svg(&picture, &view, &VectorOptions::new(), out),
            _ => device.write_png(&picture, &view, PngOptions::new(), out).map(|()| Vec::new()),
        }) {
            Ok(warnings) => warnings
                .iter()
                .fold(format!("Saved {}", path.display()), |all, it| format!("{all}; {it}")),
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
