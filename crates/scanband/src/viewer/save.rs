//! Saving the viewer's picture on another thread, while the window goes on.

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};

use files::replace_file;
use scanband::{Device, FileFormat, Picture, PngOptions, VectorOptions, View};

/// A file that is asked for.
pub(super) struct Save {
    pub(super) picture: Picture,
    pub(super) view: View,
    pub(super) format: FileFormat,
}

/// Writes files one after another, in the order in which they are asked for.
pub(super) struct Saver {
    saves: Sender<Save>,
    /// What to tell the user of each.
    messages: Receiver<String>,
    unfinished: usize,
    thread: JoinHandle<()>,
}

impl Saver {
    /// Each file is `STEM-N.png` or the like, for the first N that no file has yet.
    pub(super) fn start(device: &Device, stem: String) -> io::Result<Self> {
        let ((saves, asked), (report, messages)) = (channel::<Save>(), channel());
        let mut device = device.share();
        let thread = thread::Builder::new().spawn(move || {
            asked.iter().for_each(|save| _ = report.send(save.write(&mut device, &stem)))
        })?;
        Ok(Self { saves, messages, unfinished: 0, thread })
    }

    pub(super) fn add(&mut self, save: Save) {
        self.unfinished += usize::from(self.saves.send(save).is_ok());
    }

    pub(super) fn is_busy(&self) -> bool {
        self.unfinished > 0
    }

    /// What to tell the user of the next file, once that is finished.
    pub(super) fn poll(&mut self) -> Option<String> {
        let has_failed = self.is_busy() && self.thread.is_finished();
        let message = self.messages.try_recv().ok();
        let message = message.or_else(|| {
            has_failed.then(|| "Saving failed, which is a bug in Scanband".to_owned())
        })?;
        self.unfinished -= 1;
        Some(message)
    }

    /// Waits for all the files.
    pub(super) fn finish(self) {
        drop(self.saves);
        // Its panic has been printed.
        let _ = self.thread.join();
    }
}

impl Save {
    /// Returns what to tell the user.
    fn write(self, device: &mut Device, stem: &str) -> String {
        let Self { picture, view, format } = self;
        let mut names =
            (1..).map(|number| PathBuf::from(format!("{stem}-{number}.{}", format.extension())));
        let path = names.find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        let written = replace_file(&path, |out| match format {
            FileFormat::Pdf => device.write_pdf(&picture, &view, &VectorOptions::new(), out),
            FileFormat::Svg => device.write_svg(&picture, &view, &VectorOptions::new(), out),
            _ => device.write_png(&picture, &view, PngOptions::new(), out).map(|()| Vec::new()),
        });
        match written {
            Ok(warnings) => warnings
                .iter()
                .fold(format!("Saved {}", path.display()), |all, it| format!("{all}; {it}")),
            Err(error) => format!("Cannot save {}: {error}", path.display()),
        }
    }
}
