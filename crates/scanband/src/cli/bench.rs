use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use scanband::Framebuffer;

use super::flags::{DeviceFlags, ResourceFlags, ViewFlags};
use super::{Failure, io};

/// Frames are drawn until this has passed, but at least and at most so many.
const DURATION: Duration = Duration::from_secs(1);
const MIN_FRAMES: usize = 5;
const MAX_FRAMES: usize = 1000;

/// Time the drawing of a display list
///
/// A frame is timed from the parsed list to the finished framebuffer: replaying, transforming,
/// binning, clearing and drawing. It keeps nothing from the frame before but allocations,
/// the masks of glyphs and markers, and which edges of a mesh are its outline.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband bench map.ron --threads 1
  scanband bench map.ron --json")]
pub(super) struct Bench {
    /// The display list or SVG, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    resources: ResourceFlags,

    /// Print one JSON object, with threads, parse_ms, best_ms and median_ms
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

impl Bench {
    pub(super) fn run(self) -> Result<(), Failure> {
        let reader = self.resources.reader()?;
        let start = Instant::now();
        let list = reader.load(&self.list)?;
        let parse = milliseconds_since(start);

        let (view, mut device) = (self.view.view(&list)?, self.device.device()?);
        let fonts = reader.fonts_for(&list, io::warn)?;
        let (mut framebuffer, mut times) = (Framebuffer::new(), Vec::new());
        let bar = io::progress_bar("timing", MIN_FRAMES as u64);
        let begun = Instant::now();
        while times.len() < MIN_FRAMES || (times.len() < MAX_FRAMES && begun.elapsed() < DURATION) {
            let start = Instant::now();
            device.render(&self.view.picture(&list, &fonts)?, &view, &mut framebuffer)?;
            times.push(milliseconds_since(start));
            bar.inc(1);
        }
        drop(bar);

        times.sort_by(f64::total_cmp);
        let (threads, frames) = (device.threads(), times.len());
        let (best, median) = (times[0], times[frames / 2]);
        io::print(&if self.json {
            format!(
                "{{\"threads\": {threads}, \"parse_ms\": {parse:.3}, \"best_ms\": {best:.4}, \
                 \"median_ms\": {median:.4}}}\n"
            )
        } else {
            format!(
                "threads {threads:>9}\nparse   {parse:>9.2} ms\nbest    {best:>9.2} ms\n\
                 median  {median:>9.2} ms, of {frames} frames\n"
            )
        })
    }
}

fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1000.0
}
