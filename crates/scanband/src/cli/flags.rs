//! The flags that several subcommands take.

use std::ops::Range;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use scanband::{Bounds, Color, Device, DisplayList, Fonts, Picture, Quality, Size, View};

use super::Failure;
use super::fonts::FontFlags;
use super::reader::Reader;

/// The images and the fonts that a list may use.
#[derive(Debug, Args)]
pub(super) struct ResourceFlags {
    /// Look in DIR too for the images that the list names, after the list's own folder
    #[arg(long, value_name = "DIR")]
    resources: Vec<PathBuf>,

    #[command(flatten)]
    fonts: FontFlags,
}

impl ResourceFlags {
    pub(super) fn reader(&self) -> Result<Reader<'_>, Failure> {
        Reader::new(&self.resources, &self.fonts)
    }
}

/// What to draw.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Picture")]
pub(super) struct ViewFlags {
    /// Scale everything but hairlines by F
    #[arg(long, value_name = "F", value_parser = scale, conflicts_with_all = ["size", "width", "height"])]
    scale: Option<f64>,

    /// Make it N pixels wide, keeping its shape
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..), conflicts_with = "size")]
    width: Option<u32>,

    /// Make it N pixels high, keeping its shape; with --width, it fits within both
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..), conflicts_with = "size")]
    height: Option<u32>,

    /// Fit the picture to this many pixels, centred, keeping its shape
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<Size>,

    /// Draw only these pixels of the scaled picture
    #[arg(long, value_name = "X,Y,W,H", value_parser = region, allow_hyphen_values = true)]
    region: Option<Bounds>,

    /// Draw frame N, counted from 1; `render` and `show` also take a range such as 3..9, or `all` [default: the last, or all for an animation]
    #[arg(long, value_name = "N", value_parser = frames)]
    frame: Option<Frames>,

    /// Override the list's Antialias commands
    #[arg(long, value_name = "on|off", value_parser = switch(), hide_possible_values = true)]
    antialias: Option<bool>,
    /// With best, each pixel is the mean of 256 samples: slower, and with no seams [default: normal]
    #[arg(long, value_name = "normal|best", value_parser = quality(), hide_possible_values = true)]
    quality: Option<Quality>,

    /// Replace the background, which in an SVG is transparent
    #[arg(long, value_name = "COLOR")]
    background: Option<Color>,
}

/// Frames, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Frames {
    One(usize),
    /// The first and the last. With no last, they go on to the list's end.
    Range(usize, Option<usize>),
}

impl ViewFlags {
    pub(super) fn view(&self, list: &DisplayList) -> Result<View, Failure> {
        let (width, height) = list.exact_size();
        let fitting = [(self.width, width), (self.height, height)].into_iter();
        let scale =
            fitting.filter_map(|(wanted, own)| Some(f64::from(wanted?) / own)).reduce(f64::min);
        let mut view = View::of_list(list, scale.or(self.scale).unwrap_or(1.0))?
            .with_quality(self.quality.unwrap_or_default());
        if let Some(size) = self.size {
            view = view.fitted(size);
        }
        if let Some(region) = self.region {
            view = view.cropped(region)?;
        }
        view.size()?;
        Ok(self.antialias.map_or(view, |on| view.with_antialias(on)))
    }

    /// Uses `quality`, unless the user has chosen one.
    #[cfg(unix)]
    pub(super) fn default_to(&mut self, quality: Quality) {
        self.quality.get_or_insert(quality);
    }

    pub(super) fn has_range(&self) -> bool {
        matches!(self.frame, Some(Frames::Range(..)))
    }

    pub(super) fn has_frame(&self) -> bool {
        self.frame.is_some()
    }

    /// The indices of the frames to draw. By default that is the last, unless the output `takes_all`.
    pub(super) fn frame_indices(
        &self,
        list: &DisplayList,
        takes_all: bool,
    ) -> Result<Range<usize>, Failure> {
        let count = list.frame_count();
        let (first, last) = match self.frame {
            Some(Frames::One(number)) => (number, number),
            Some(Frames::Range(first, last)) => (first, last.unwrap_or(count.max(first))),
            None => (if takes_all { 1 } else { count }, count),
        };
        if last > count {
            return Err(Failure::Error(format!("there is no frame {last}: the list has {count}")));
        }
        Ok(first - 1..last)
    }

    /// The index of the one frame to draw.
    pub(super) fn frame_index(&self, list: &DisplayList) -> Result<usize, Failure> {
        if self.has_range() {
            return Err(Failure::Usage(
                "only `render` and `show` take `--frame all` or a range".to_owned(),
            ));
        }
        Ok(self.frame_indices(list, false)?.start)
    }

    /// The pictures of those frames, each with its number.
    pub(super) fn pictures(
        &self,
        list: &DisplayList,
        fonts: &Fonts,
        indices: Range<usize>,
    ) -> impl ExactSizeIterator<Item = (usize, Picture)> {
        let frames = list.frames().enumerate().take(indices.end).skip(indices.start);
        frames.map(|(index, picture)| (index + 1, self.dressed(picture, fonts)))
    }

    pub(super) fn picture(&self, list: &DisplayList, fonts: &Fonts) -> Result<Picture, Failure> {
        Ok(self.dressed(list.frame(self.frame_index(list)?).expect("the index was checked"), fonts))
    }

    /// `picture` with its fonts, and with the background that was asked for.
    pub(super) fn dressed(&self, mut picture: Picture, fonts: &Fonts) -> Picture {
        picture.set_fonts(fonts);
        picture.set_background(self.background.unwrap_or(picture.background()));
        picture
    }

    #[cfg(feature = "window")]
    pub(super) fn background(&self) -> Option<Color> {
        self.background
    }
}

/// Where the server is.
#[cfg(unix)]
#[derive(Debug, Args)]
pub(super) struct SocketFlag {
    /// The server's socket [default: $SCANBAND_DISPLAY, or one in your runtime directory]
    #[arg(long, value_name = "PATH")]
    socket: Option<PathBuf>,
}

#[cfg(unix)]
impl SocketFlag {
    pub(super) fn path(&self) -> Result<PathBuf, Failure> {
        Ok(self.socket.clone().map_or_else(scanband::server::default_socket, Ok)?)
    }
}

/// How to draw it.
#[derive(Debug, Args)]
#[command(next_help_heading = "Speed (these change no pixel)")]
pub(super) struct DeviceFlags {
    /// Draw with N threads [default: $SCANBAND_THREADS, $OMP_NUM_THREADS, or one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    /// Give a band N rows [default: what suits the cache]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=65_536))]
    band_height: Option<u32>,

    /// Use the processor's vector instructions [default: on]
    #[arg(long, value_name = "on|off", value_parser = switch(), hide_possible_values = true)]
    simd: Option<bool>,
}

impl DeviceFlags {
    pub(super) fn device(&self) -> Result<Device, Failure> {
        self.device_with(self.threads.map(usize::from))
    }

    pub(super) fn device_with(&self, threads: Option<usize>) -> Result<Device, Failure> {
        let mut builder = Device::builder().simd(self.simd.unwrap_or(true));
        if let Some(threads) = threads {
            builder = builder.threads(threads);
        }
        if let Some(rows) = self.band_height {
            builder = builder.band_height(rows);
        }
        Ok(builder.build()?)
    }
}

fn switch() -> impl TypedValueParser<Value = bool> {
    PossibleValuesParser::new(["on", "off"]).map(|word| word == "on")
}

fn quality() -> impl TypedValueParser<Value = Quality> {
    let words = [PossibleValue::new("normal").alias("default"), PossibleValue::new("best")];
    PossibleValuesParser::new(words)
        .map(|word| if word == "best" { Quality::Best } else { Quality::Normal })
}

fn frames(text: &str) -> Result<Frames, &'static str> {
    let number = |text: &str| {
        let number = text.trim().parse::<u32>().ok().filter(|&it| it > 0).map(|it| it as usize);
        number.ok_or("expected a frame's number, counted from 1, a range such as 3..9, or `all`")
    };
    let optional = |text: &str| (!text.is_empty()).then(|| number(text)).transpose();
    match text.split_once("..") {
        None if text == "all" => Ok(Frames::Range(1, None)),
        None => number(text).map(Frames::One),
        Some((first, last)) => {
            match (optional(first)?.unwrap_or(1), optional(last.trim_start_matches('='))?) {
                (first, Some(last)) if last < first => Err("the range ends before it begins"),
                (first, last) => Ok(Frames::Range(first, last)),
            }
        }
    }
}

pub(super) const DEFAULT_FPS: f64 = 30.0;

pub(super) fn fps(text: &str) -> Result<f64, &'static str> {
    let rate = text.parse().ok().filter(|it| (0.01..=1000.0).contains(it));
    rate.ok_or("expected frames a second, from 0.01 to 1000")
}

fn scale(text: &str) -> Result<f64, &'static str> {
    let positive = |scale: &f64| *scale > 0.0 && scale.is_finite();
    text.parse().ok().filter(positive).ok_or("expected a positive number, such as 2 or 0.5")
}

fn size(text: &str) -> Result<Size, String> {
    let [width, height] = numbers(text, &['x', 'X']).ok_or("expected a size such as 800x600")?;
    Size::new(width, height).map_err(|error| error.to_string())
}

fn region(text: &str) -> Result<Bounds, String> {
    let expected = "expected left, top, width and height, none negative, such as 0,0,256,256";
    let [x, y, width, height] = numbers(text, &[',']).ok_or(expected)?;
    Size::new(width, height).map_err(|error| error.to_string())?;
    let edge = |start: u32, length: u32| {
        i32::try_from(u64::from(start) + u64::from(length))
            .map_err(|_| "no picture reaches that far")
    };
    Ok(Bounds::new(edge(x, 0)?..edge(x, width)?, edge(y, 0)?..edge(y, height)?))
}

fn numbers<const N: usize>(text: &str, separators: &[char]) -> Option<[u32; N]> {
    let numbers: Option<Vec<u32>> =
        text.split(separators).map(|it| it.trim().parse().ok()).collect();
    numbers?.try_into().ok()
}
