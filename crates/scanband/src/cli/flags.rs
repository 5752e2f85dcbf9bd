//! The flags that several subcommands take.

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
#[derive(Debug, Args)]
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

    /// Draw frame N, counted from 1; `render` also takes `all` [default: the last]
    #[arg(long, value_name = "N", value_parser = frames)]
    frame: Option<Frames>,

    /// Override the list's Antialias commands
    #[arg(long, value_name = "on|off", value_parser = switch(), hide_possible_values = true)]
    antialias: Option<bool>,
    /// With best, each pixel is the mean of 256 samples: slower, and with no seams
    #[arg(long, value_name = "normal|best", value_parser = quality(), hide_possible_values = true, default_value = "normal")]
    quality: Quality,

    /// Replace the background, which in an SVG is transparent
    #[arg(long, value_name = "COLOR")]
    background: Option<Color>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Frames {
    /// Counted from 1.
    One(usize),
    All,
}

impl ViewFlags {
    pub(super) fn view(&self, list: &DisplayList) -> Result<View, Failure> {
        let (width, height) = list.exact_size();
        let fitting = [(self.width, width), (self.height, height)].into_iter();
        let scale =
            fitting.filter_map(|(wanted, own)| Some(f64::from(wanted?) / own)).reduce(f64::min);
        let mut view =
            View::of_list(list, scale.or(self.scale).unwrap_or(1.0))?.with_quality(self.quality);
        if let Some(size) = self.size {
            view = view.fitted(size);
        }
        if let Some(region) = self.region {
            view = view.cropped(region)?;
        }
        view.size()?;
        Ok(self.antialias.map_or(view, |on| view.with_antialias(on)))
    }

    /// The frames that were asked for, if any were.
    pub(super) fn frames(&self) -> Option<Frames> {
        self.frame
    }

    /// The index of the frame to draw.
    pub(super) fn frame_index(&self, list: &DisplayList) -> Result<usize, Failure> {
        let Frames::One(number) = self.frame.unwrap_or(Frames::One(list.frame_count())) else {
            return Err(Failure::Usage("only `render` takes `--frame all`".to_owned()));
        };
        match (number, list.frame_count()) {
            (number, count) if number > count => {
                Err(Failure::Error(format!("there is no frame {number}: the list has {count}")))
            }
            (number, _) => Ok(number - 1),
        }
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
    match text.parse::<u32>() {
        Ok(number @ 1..) => Ok(Frames::One(number as usize)),
        _ if text == "all" => Ok(Frames::All),
        _ => Err("expected a frame's number, counted from 1, or `all`"),
    }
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
