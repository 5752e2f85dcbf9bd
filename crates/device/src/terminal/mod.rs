//! Pictures in the terminal that is the standard output.
//!
//! No mode of the terminal is left changed, so a program can end at any time.

mod blocks;
mod detect;
mod kitty;
mod sixel;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use display_list::{Color, Picture, Size, View};
use files::with_signals_blocked;
use tty::WindowSize;

use crate::framebuffer::chequerboard;
use crate::patch::Patch;
use crate::{Device, DeviceError, Framebuffer};
use detect::Abilities;
pub use detect::Protocol;

/// What is assumed of a terminal that does not say.
const USUAL_CELLS: [u32; 2] = [80, 24];
const USUAL_CELL: [u32; 2] = [8, 16];
/// tmux passes an image on at once, but moves the cursor and scrolls a little later.
const TMUX_DELAY: Duration = Duration::from_millis(30);
/// How long nothing is taken to have been written after a picture: if the process is known to have written
/// nothing itself, and if that is not known.
const QUIET_TIME: Duration = Duration::from_secs(5);
const GUESSED_QUIET_TIME: Duration = Duration::from_millis(250);

/// The standard output, as a place for pictures.
#[derive(Debug)]
pub struct Terminal {
    abilities: Abilities,
    is_terminal: bool,
    framebuffer: Framebuffer,
    /// The columns and the rows of the last picture, and its id in kitty's protocol.
    last: Option<([u32; 2], u32)>,
    /// When that was shown, and how much the process had written by then.
    shown: Option<(Instant, Option<u64>)>,
}

/// Where a picture goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Placement {
    /// At the cursor.
    Below,
    /// Over the last picture. No line must have been written since that.
    InPlace,
    /// Over the last picture, unless the program may have printed something since.
    InPlaceIfQuiet,
}

impl Terminal {
    /// Uses the `protocol` that is given, or else that of `SCANBAND_TERMINAL`, or else the best that the terminal has.
    /// Without either of the first two, a file or a pipe is refused.
    pub fn open(protocol: Option<Protocol>) -> io::Result<Self> {
        let protocol = protocol.map_or_else(Protocol::from_environment, |it| Ok(Some(it)))?;
        let is_terminal = io::stdout().is_terminal();
        if !is_terminal && protocol.is_none() {
            return Err(io::Error::other("standard output is not a terminal"));
        }
        let abilities = Abilities::find(protocol, is_terminal);
        Ok(Self {
            abilities,
            is_terminal,
            framebuffer: Framebuffer::new(),
            last: None,
            shown: None,
        })
    }

    /// How pictures are sent.
    pub fn protocol(&self) -> Protocol {
        self.abilities.protocol
    }

    /// Whether tmux may be all that keeps a better protocol from working.
    pub fn is_held_back_by_tmux(&self) -> bool {
        self.abilities.is_held_back_by_tmux
    }

    /// The pixels that a picture can have, with a line left for the prompt.
    pub fn room(&self) -> Size {
        let ([columns, rows], [width, height]) = self.cells();
        let rows = rows.saturating_sub(1).clamp(1, self.abilities.max_rows());
        let room = match self.protocol() {
            _ if self.is_terminal => [columns * width, rows * height],
            Protocol::Blocks => [columns, Size::MAX_SIDE],
            _ => [Size::MAX_SIDE; 2],
        };
        let [width, height] =
            [0, 1].map(|it| room[it].min(self.abilities.max_size[it]).clamp(1, Size::MAX_SIDE));
        Size::new(width, height).expect("the sides are in range")
    }

    /// Shows a view of `picture`, reduced if it does not fit. The cursor ends on the line below it.
    pub fn show(
        &mut self,
        device: &mut Device,
        picture: &Picture,
        view: &View,
        placement: Placement,
    ) -> Result<(), DeviceError> {
        let view = self.reduced(view);
        let is_unchanged = device.repaint(picture, &view, &mut self.framebuffer)?.is_empty();
        let (size, (_, cell)) = (view.size()?, self.cells());
        let cells = [size.width().div_ceil(cell[0]), size.height().div_ceil(cell[1])];
        let last = self.last.filter(|_| self.replaces(placement));
        if is_unchanged && last.is_some() {
            self.shown = Some((Instant::now(), bytes_written()));
            return Ok(());
        }
        let id =
            last.map_or_else(|| (RandomState::new().hash_one(0) % 0xff_ffff) as u32 + 1, |it| it.1);
        let image = self.encode(device, size, cells, id)?;
        self.last = Some((cells, id));

        let mut before = match last {
            Some((old, _)) if old == cells => format!("\r\x1b[{}A", old[1]),
            Some((old, _)) => format!("\r\x1b[{}A\x1b[J", old[1]),
            None => String::new(),
        };
        let mut after = String::new();
        // Terminals leave the cursor in different places after an image. So room is made first, and the cursor is restored.
        if self.is_terminal && !self.abilities.draws_with_text() {
            before += &format!("{}\r\x1b[{}A\x1b7", "\n".repeat(cells[1] as usize), cells[1]);
            after = format!("\x1b8\x1b[{}B\r", cells[1]);
        } else if !self.abilities.draws_with_text() {
            after.push('\n');
        }
        // A signal in the middle would leave the terminal waiting for the end of the image.
        with_signals_blocked(|| self.write(&before, &image, &after))?;
        self.shown = Some((Instant::now(), bytes_written()));
        Ok(())
    }

    fn replaces(&self, placement: Placement) -> bool {
        match (placement, self.shown) {
            _ if !self.is_terminal => false,
            (Placement::InPlaceIfQuiet, Some((at, None))) => at.elapsed() < GUESSED_QUIET_TIME,
            (Placement::InPlaceIfQuiet, Some((at, bytes))) => {
                at.elapsed() < QUIET_TIME && bytes_written() == bytes
            }
            _ => placement == Placement::InPlace,
        }
    }

    /// Writes one line under the picture, in place of the last such line.
    pub fn set_status(&self, text: &str) -> io::Result<()> {
        // A character can take two columns, and the line must not wrap.
        let mut columns = self.cells().0[0] as usize;
        let fits = |it: &char| {
            columns = columns.saturating_sub(it.len_utf8().min(2));
            columns > 0
        };
        let line = String::from_iter(text.chars().filter(|it| !it.is_control()).take_while(fits));
        self.write("\r\x1b[K", &line, "\r")
    }

    /// The columns and the rows of the window, and the pixels of a cell.
    fn cells(&self) -> ([u32; 2], [u32; 2]) {
        let WindowSize { cells, cell } =
            tty::window_size().unwrap_or(WindowSize { cells: USUAL_CELLS, cell: None });
        match self.protocol() {
            Protocol::Blocks => (cells, blocks::CELL),
            _ => (cells, self.abilities.cell.or(cell).unwrap_or(USUAL_CELL)),
        }
    }

    fn reduced(&self, view: &View) -> View {
        let (room, region) = (self.room(), view.region());
        let ratio = |room: u32, own: u32| f64::from(room) / f64::from(own);
        let scale = ratio(room.width(), region.width()).min(ratio(room.height(), region.height()));
        match view.scaled(scale) {
            // Aliased details would come and go by chance.
            Ok(reduced) if scale < 1.0 => reduced.with_antialias(view.antialias().unwrap_or(true)),
            _ => *view,
        }
    }

    fn encode(
        &self,
        device: &mut Device,
        size: Size,
        cells: [u32; 2],
        id: u32,
    ) -> Result<String, DeviceError> {
        let rows = self.framebuffer.rows().enumerate();
        let pixels = rows.flat_map(|(y, row)| {
            row.iter().enumerate().map(move |(x, &it)| on_chequerboard(it, x, y))
        });
        let image = Patch { bounds: size.bounds(), is_overlay: false, pixels: pixels.collect() };
        let (abilities, width) = (&self.abilities, size.width() as usize);
        Ok(match self.protocol() {
            Protocol::Kitty => {
                let placeholders = abilities.uses_placeholders.then_some(cells);
                kitty::encode(&image.to_png(device)?, id, placeholders, |it| {
                    abilities.passed_through(it)
                })
            }
            Protocol::Iterm => {
                let png = image.to_png(device)?;
                let facts = format!(
                    "size={};width={}px;height={}px",
                    png.len(),
                    size.width(),
                    size.height()
                );
                abilities.passed_through(&format!(
                    "\x1b]1337;File=inline=1;{facts}:{}\x07",
                    STANDARD.encode(png)
                ))
            }
            Protocol::Sixel => abilities.passed_through(&sixel::encode(
                &image.pixels,
                width,
                abilities.sixel_colors,
            )),
            Protocol::Blocks => blocks::encode(&image.pixels, width, abilities.has_true_color),
        })
    }

    fn write(&self, before: &str, image: &str, after: &str) -> io::Result<()> {
        let mut out = io::stdout().lock();
        out.write_all(before.as_bytes())?;
        if self.abilities.passes_through_tmux && !self.abilities.draws_with_text() {
            out.flush()?;
            std::thread::sleep(TMUX_DELAY);
        }
        out.write_all(image.as_bytes())?;
        out.write_all(after.as_bytes())?;
        out.flush()
    }
}

fn on_chequerboard(pixel: u32, x: usize, y: usize) -> u32 {
    if pixel >> 24 == 255 { pixel } else { Color::from_pixel(pixel).over(chequerboard(x, y)) }
}

/// All that this process has written to any file, where the system tells.
fn bytes_written() -> Option<u64> {
    let counts = std::fs::read_to_string("/proc/self/io").ok()?;
    counts.lines().find_map(|it| it.strip_prefix("wchar: "))?.parse().ok()
}
