//! Animations, which are written a frame at a time.

mod apng;
mod gif;
mod y4m;

use std::io::{self, Write};
use std::path::Path;

use display_list::{Picture, Size, View};
use raster_core::{Bounds, Color};

use crate::patch::{Patch, Patcher};
use crate::save::save_file;
use crate::{Device, DeviceError};

const MIN_FPS: f64 = 0.01;
const MAX_FPS: f64 = 1000.0;

/// A kind of file that holds an animation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnimationFormat {
    /// It plays everywhere, but has 255 colours in a frame, and at most 50 frames a second.
    Gif,
    /// An animated PNG, which has the exact pixels.
    Apng,
    /// Uncompressed video, for ffmpeg. What is transparent becomes white.
    Y4m,
}

impl AnimationFormat {
    /// The format that a file's name calls for, if it calls for one.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let own = path.as_ref().extension()?;
        [Self::Gif, Self::Apng, Self::Y4m]
            .into_iter()
            .find(|it| own.eq_ignore_ascii_case(it.extension()))
    }

    /// The usual ending of a file's name, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Gif => "gif",
            Self::Apng => "apng",
            Self::Y4m => "y4m",
        }
    }
}

/// An animation that is being written. Its memory does not grow with the number of frames.
///
/// ```
/// # mod scanband { pub use {device::*, display_list::*}; }
/// use scanband::{Animation, AnimationFormat, Device, Recorder, View};
///
/// let (mut device, mut gif) = (Device::new(), Vec::new());
/// let mut animation = Animation::new(&mut gif, AnimationFormat::Gif, 25.0)?;
/// for x in 0..64 {
///     let mut recorder = Recorder::new(64, 32)?;
///     recorder.disc((x, 16), 8.0)?;
///     let picture = recorder.finish().picture();
///     device.add_frame(&mut animation, &picture, &View::new(picture.size()))?;
/// }
/// animation.finish()?;
/// assert!(gif.starts_with(b"GIF89a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "the file is not whole until it is finished"]
pub struct Animation<'a> {
    out: Box<dyn Write + 'a>,
    format: AnimationFormat,
    fps: f64,
    patcher: Patcher,
    /// The size and the encoder, from the first frame on.
    begun: Option<(Size, Box<dyn Encoder>)>,
}

/// What each format does.
trait Encoder {
    /// Adds the frame that `patcher` has drawn, which differs from the last only in `damage`.
    fn add(
        &mut self,
        device: &mut Device,
        patcher: &mut Patcher,
        damage: Bounds,
        out: &mut dyn Write,
    ) -> Result<(), DeviceError>;

    fn finish(self: Box<Self>, out: &mut dyn Write) -> io::Result<()>;
}

impl<'a> Animation<'a> {
    /// Begins one with so many frames a second, from 0.01 to 1,000. A GIF or an APNG repeats for ever.
    pub fn new(
        out: impl Write + 'a,
        format: AnimationFormat,
        fps: f64,
    ) -> Result<Self, DeviceError> {
        let most = if format == AnimationFormat::Gif { gif::MAX_FPS } else { MAX_FPS };
        if !(MIN_FPS..=most).contains(&fps) {
            let kind = format.extension().to_uppercase();
            return Err(refusal(format!(
                "{kind} can have {MIN_FPS} to {most} frames a second, and not {fps}"
            )));
        }
        Ok(Self { out: Box::new(out), format, fps, patcher: Patcher::default(), begun: None })
    }

    /// Ends the file, which must have a frame.
    pub fn finish(mut self) -> Result<(), DeviceError> {
        let (_, encoder) =
            self.begun.ok_or_else(|| refusal("an animation needs a frame".to_owned()))?;
        encoder.finish(&mut self.out)?;
        Ok(self.out.flush()?)
    }

    fn begin(&mut self, size: Size, background: Color) -> Result<Box<dyn Encoder>, DeviceError> {
        Ok(match self.format {
            AnimationFormat::Gif => Box::new(gif::Gif::new(size, self.fps, background)?),
            AnimationFormat::Apng => Box::new(apng::Apng::new(size, self.fps)?),
            AnimationFormat::Y4m => Box::new(y4m::Y4m::new(size, self.fps, &mut self.out)?),
        })
    }
}

impl std::fmt::Debug for Animation<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Animation").field("format", &self.format).finish_non_exhaustive()
    }
}

impl Device {
    /// Adds a frame, which must be as large as the first. A GIF or an APNG stores only what has changed.
    pub fn add_frame(
        &mut self,
        animation: &mut Animation<'_>,
        picture: &Picture,
        view: &View,
    ) -> Result<(), DeviceError> {
        let size = view.size()?;
        if let Some((first, _)) = animation.begun.as_ref().filter(|it| it.0 != size) {
            return Err(refusal(format!("this frame is {size}, and the first was {first}")));
        }
        let damage = animation.patcher.draw(self, picture, view)?;
        let damage = damage.iter().fold(Bounds::EMPTY, |all, it| all.union(it));
        let encoder = match animation.begun.take() {
            Some((_, encoder)) => encoder,
            None => animation.begin(size, picture.background())?,
        };
        let (_, encoder) = animation.begun.insert((size, encoder));
        encoder.add(self, &mut animation.patcher, damage, &mut animation.out)
    }

    /// Saves whole pictures, such as a list's `frames()`, as a `.gif`, `.apng` or `.y4m` file. If that fails, an
    /// existing file stays as it was.
    pub fn save_animation(
        &mut self,
        frames: impl IntoIterator<Item = Picture>,
        fps: f64,
        path: impl AsRef<Path>,
    ) -> Result<(), DeviceError> {
        let unknown = || refusal("an animation's name must end in .gif, .apng or .y4m".to_owned());
        save_file(path.as_ref(), |out| {
            let format = AnimationFormat::of_path(&path).ok_or_else(unknown)?;
            let mut animation = Animation::new(out, format, fps)?;
            for picture in frames {
                self.add_frame(&mut animation, &picture, &View::new(picture.size()))?;
            }
            animation.finish()
        })
    }
}

fn refusal(message: String) -> DeviceError {
    io::Error::new(io::ErrorKind::InvalidInput, message).into()
}

/// A frame cannot be empty, so one with no change is a transparent pixel.
fn patch_or_nothing(patcher: &mut Patcher, damage: Bounds) -> Patch {
    let nothing =
        || Patch { bounds: Bounds::new(0..1, 0..1), is_overlay: true, pixels: [0].into() };
    patcher.patch(damage).unwrap_or_else(nothing)
}

/// A rate as so many frames in so many seconds, with as many decimals as 16 bits can hold.
fn fraction_of(fps: f64) -> (u16, u16) {
    let mut seconds = 1;
    let frames = |seconds: u16| fps * f64::from(seconds);
    while (frames(seconds) - frames(seconds).round()).abs() > 1e-9
        && seconds < 10_000
        && frames(10 * seconds) <= f64::from(u16::MAX)
    {
        seconds *= 10;
    }
    (frames(seconds).round() as u16, seconds)
}

fn on_white(pixel: u32) -> u32 {
    if pixel >> 24 == 255 { pixel } else { Color::from_pixel(pixel).over(u32::MAX) }
}
