//! Drawing one list to its file or files, for `render` and `snapshot`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use files::numbered_path;
use indicatif::ProgressBar;
use scanband::{
    Animation, AnimationFormat, Device, DisplayList, Fonts, Framebuffer, Pdf, Picture, View,
};

use super::flags::ViewFlags;
use super::output::{Format, OutputFlags};
use super::{Failure, io};

/// The most pixels that are kept from one frame to the next, which take 256 MiB.
const MAX_KEPT_PIXELS: u64 = 1 << 26;

/// The pictures to draw, each with the number for its file's name.
type Pictures<'a> = &'a mut dyn ExactSizeIterator<Item = (usize, Picture)>;

pub(super) struct Job<'a> {
    pub(super) view: &'a ViewFlags,
    pub(super) file: &'a OutputFlags,
    pub(super) output: &'a Path,
    pub(super) format: Format,
    /// Whether it is the only list, which then has the progress bar, and an output that the user has named.
    pub(super) is_alone: bool,
    pub(super) warn: &'a dyn Fn(&str),
}

impl Job<'_> {
    /// Finds the faults that need no list to be read.
    pub(super) fn check(&self) -> Result<(), Failure> {
        let (format, kind) = (self.format, self.format.extension().to_uppercase());
        if self.view.has_range()
            && matches!(format, Format::Png | Format::Svg)
            && !self.is_numbered()
        {
            return Err(Failure::Usage(format!(
                "one {kind} holds one frame; for `--frame all` or a range, write %03d in the name, or choose PDF, GIF or APNG"
            )));
        }
        if format.animation().is_some() && self.is_numbered() {
            return Err(Failure::Usage(format!(
                "one {kind} holds all the frames, so its name takes no number"
            )));
        }
        // An SVG holds users' text, which a terminal might obey.
        let article = if matches!(format, Format::Svg | Format::Apng) { "an" } else { "a" };
        io::check_not_terminal(self.output, &format!("{article} {kind}"))
    }

    pub(super) fn save(
        &self,
        list: &DisplayList,
        fonts: &Fonts,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let takes_all = self.is_numbered() || self.format.animation().is_some();
        if !takes_all
            && !self.view.has_frame()
            && list.frame_count() > 1
            && has_other_field(self.output)
        {
            (self.warn)("only the last frame is drawn; to number them all, write %03d in the name");
        }
        let view = self.view.view(list)?;
        let pictures =
            &mut self.view.pictures(list, fonts, self.view.frame_indices(list, takes_all)?);
        match self.format.animation() {
            Some(format) => self.save_animation(format, pictures, &view, device),
            None if self.format == Format::Png => self.save_pixels(pictures, &view, device),
            None => self.save_vectors(pictures, &view, device),
        }
    }

    fn save_animation(
        &self,
        format: AnimationFormat,
        pictures: Pictures<'_>,
        view: &View,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let bar = self.progress_bar("drawing", pictures.len() as u64);
        io::save(self.output, |out| {
            let mut animation = Animation::new(out, format, self.file.fps())?;
            for (_, picture) in pictures {
                device.add_frame(&mut animation, &picture, view)?;
                bar.inc(1);
            }
            animation.finish()
        })
    }

    fn progress_bar(&self, verb: &'static str, length: u64) -> ProgressBar {
        if self.is_alone { io::progress_bar(verb, length) } else { ProgressBar::hidden() }
    }

    fn save_pixels(
        &self,
        mut pictures: Pictures<'_>,
        view: &View,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let bar =
            self.progress_bar("drawing", pictures.len() as u64 * u64::from(view.region().height()));
        let mut kept =
            (pictures.len() > 1 && view.region().area() <= MAX_KEPT_PIXELS).then(Framebuffer::new);
        (&mut pictures).try_for_each(|(number, picture)| {
            let mut options = self.file.png_options().progress(|rows| bar.inc(rows.into()));
            if let Some(framebuffer) = &mut kept {
                options = options.framebuffer(framebuffer);
            }
            io::save(&self.path_of(number), |out| device.write_png(&picture, view, options, out))
        })
    }

    fn save_vectors(
        &self,
        pictures: Pictures<'_>,
        view: &View,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let format = self.format;
        let (bar, options) =
            (self.progress_bar("writing", pictures.len() as u64), self.file.vector_options());
        let (mut warnings, mut unseen) =
            (BTreeSet::new(), BTreeSet::from_iter(self.file.raster_segments()));
        let mut pictures = pictures.inspect(|(_, picture)| {
            unseen.retain(|&it| !picture.has_segment(it));
            bar.inc(1);
        });
        if format == Format::Pdf && !self.is_numbered() {
            io::save(self.output, |out| {
                let mut pdf = Pdf::new(options);
                for (_, picture) in pictures {
                    warnings.extend(device.add_page(&mut pdf, &picture, view)?);
                }
                Ok(pdf.write(out)?)
            })?;
        } else {
            pictures.try_for_each(|(number, picture)| {
                io::save(&self.path_of(number), |out| {
                    warnings.extend(match format {
                        Format::Pdf => device.write_pdf(&picture, view, &options, out)?,
                        _ => device.write_svg(&picture, view, &options, out)?,
                    });
                    Ok(())
                })
            })?;
        }
        drop(bar);
        warnings.iter().for_each(|warning| (self.warn)(&warning.to_string()));
        unseen.iter().for_each(|segment| {
            (self.warn)(&format!("there is no segment {segment} to rasterize"))
        });
        Ok(())
    }

    fn is_numbered(&self) -> bool {
        self.is_alone && numbered_path(self.output, 1).is_some()
    }

    fn path_of(&self, number: usize) -> PathBuf {
        numbered_path(self.output, number)
            .filter(|_| self.is_alone)
            .unwrap_or_else(|| self.output.to_owned())
    }
}

/// Whether the name has `%d` or `%3d`. Those stay as they are, since `100%done.png` is a name too.
fn has_other_field(path: &Path) -> bool {
    let is_field =
        |rest: &str| rest.trim_start_matches(|it: char| it.is_ascii_digit()).starts_with('d');
    path.to_string_lossy().split('%').skip(1).any(is_field)
}
