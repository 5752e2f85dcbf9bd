//! The flags that several subcommands take.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use scanband::{Bounds, Device, DisplayList, Font, Fonts, Picture, Quality, Size, View};

use super::{Failure, io};

/// Where the images that a list names may be.
#[derive(Debug, Args)]
pub(super) struct ResourceFlags {
    /// Look in DIR too for the images that the list names, after the list's own folder
    #[arg(long, value_name = "DIR")]
    resources: Vec<PathBuf>,
}

impl ResourceFlags {
    pub(super) fn folders_for(&self, list: &Path) -> Vec<PathBuf> {
        let own = (!io::is_standard(list)).then(|| display_list::folder_of(list).to_owned());
        own.into_iter().chain(self.resources.iter().cloned()).collect()
    }
}

/// What to draw.
#[derive(Debug, Args)]
#[command(next_help_heading = "Picture")]
pub(super) struct ViewFlags {
    /// Scale everything but hairlines by F
    #[arg(long, value_name = "F", value_parser = scale, conflicts_with = "size")]
    scale: Option<f64>,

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

    #[command(flatten)]
    fonts: FontFlags,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Frames {
    /// Counted from 1.
    One(usize),
    All,
}

impl ViewFlags {
    pub(super) fn view(&self, list: &DisplayList) -> Result<View, Failure> {
        let mut view = View::new(list.size()).with_quality(self.quality);
        if let Some(scale) = self.scale {
            view = view.scaled(scale)?;
        }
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

    /// Loads the fonts, and warns of any names and characters in `list` that they lack.
    pub(super) fn fonts(&self, list: &DisplayList) -> Result<Fonts, Failure> {
        let fonts = self.fonts.load()?;
        let search = if self.fonts.system_fonts {
            ""
        } else {
            ", and `--system-fonts` looks among those installed"
        };
        for name in list.font_names().into_iter().filter(|name| !fonts.contains(name)) {
            io::warn(&format!(
                "there is no font {name:?}, so the default is used; `--font NAME=FILE` supplies one{search}"
            ));
        }
        warn_of_boxes(&Vec::from_iter(list.missing_characters(&fonts)));
        Ok(fonts)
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
        let mut picture = list.frame(self.frame_index(list)?).expect("the index was checked");
        picture.set_fonts(fonts);
        Ok(picture)
    }
}

fn warn_of_boxes(missing: &[char]) {
    const NAMED: usize = 8;
    let mut names = Vec::from_iter(
        missing.iter().take(NAMED).map(|&it| format!("{it:?} (U+{:04X})", u32::from(it))),
    );
    names.extend((missing.len() > NAMED).then(|| format!("or {} more", missing.len() - NAMED)));
    if !names.is_empty() {
        io::warn(&format!(
            "no font has {}, so a box is drawn instead; `--font extra=FILE` adds a font to look in",
            names.join(", ")
        ));
    }
}

/// What to show text in.
#[derive(Debug, Args)]
pub(super) struct FontFlags {
    /// Use a TrueType or OpenType file for Font("NAME"), or with no name, as the default font
    #[arg(long, value_name = "[NAME=]FILE")]
    font: Vec<PathBuf>,
    /// Look among the installed fonts for a name such as Font("DejaVu Serif Bold")
    #[arg(long)]
    system_fonts: bool,
}

impl FontFlags {
    pub(super) fn load(&self) -> Result<Fonts, Failure> {
        let mut fonts = Fonts::new();
        if self.system_fonts {
            fonts.use_system_fonts();
        }
        for argument in &self.font {
            let named = argument
                .to_str()
                .filter(|_| !argument.exists())
                .and_then(|text| text.split_once('='));
            let (name, path) =
                named.map_or((Fonts::SANS, &**argument), |(name, path)| (name, Path::new(path)));
            let font = Font::load(path)
                .map_err(|error| Failure::Error(format!("{}: {error}", io::name_of(path))))?;
            fonts.insert(name, font);
        }
        Ok(fonts)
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
        let mut builder = Device::builder().simd(self.simd.unwrap_or(true));
        if let Some(threads) = self.threads {
            builder = builder.threads(threads.into());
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
