//! `scanband demo`: a live view of parallel scan conversion. Every band and time that it shows
//! comes from a real device.

mod scenes;
mod slow;
mod timeline;

use std::time::{Duration, Instant};

use scanband::window::{self, App, Event, Screen, Window};
use scanband::{Device, Framebuffer, HorizontalAlign, Key, Picture, Size, View};

use crate::ui::{self, Hint, MARGIN, Overlay, OverlayRenderer};
use slow::SlowFrame;
use timeline::Bar;

const HEADER_HEIGHT: f64 = 52.0;
const FRAME_TIME: Duration = Duration::from_millis(16);
/// One frame in this many is also drawn on a single thread, to measure the speed-up.
const COMPARISON_INTERVAL: u32 = 12;
const MAX_WORKERS: usize = 64;
const HINTS: [Hint<'_>; 7] = [
    ("Up Down", "workers"),
    ("Left Right", "band height"),
    ("Tab", "scene"),
    ("A", "anti-aliasing"),
    ("S", "slow motion"),
    ("Space", "pause"),
    ("Esc", "close"),
];

#[derive(Clone, Copy, PartialEq)]
struct Settings {
    workers: usize,
    band_height: u32,
    scene: usize,
    antialias: bool,
    slow: bool,
    size: Size,
}

impl Settings {
    fn device(&self, workers: usize) -> ui::Result<Device> {
        Ok(Device::builder().threads(workers).band_height(self.band_height).build()?)
    }
}

/// The devices and the measurements for one set of settings.
struct Measurement {
    settings: Settings,
    /// The device that is shown, and one with a single thread.
    devices: [Device; 2],
    /// The moving average of each device's frame time, in milliseconds.
    times: [Option<f64>; 2],
    frames: u32,
    slow: Option<SlowFrame>,
}

impl Measurement {
    fn new(settings: Settings) -> ui::Result<Self> {
        let devices = [settings.device(settings.workers)?, settings.device(1)?];
        Ok(Self { settings, devices, times: [None; 2], frames: 0, slow: None })
    }

    fn render(&mut self, picture: &Picture, framebuffer: &mut Framebuffer) -> ui::Result {
        let view = View::new(picture.size());
        let compares = self.frames.is_multiple_of(COMPARISON_INTERVAL);
        for (index, weight) in [(1, 0.3), (0, 0.1)].into_iter().skip(usize::from(!compares)) {
            let (device, average) = (&mut self.devices[index], &mut self.times[index]);
            // A device's first frame includes allocation, so draw it twice and time the second.
            for _ in 0..1 + usize::from(average.is_none()) {
                device.render(picture, &view, framebuffer)?;
            }
            let time = device.statistics().duration().as_secs_f64() * 1000.0;
            *average = Some(average.map_or(time, |before| before + weight * (time - before)));
        }
        self.frames += 1;
        Ok(())
    }
}

struct Demo {
    settings: Settings,
    measurement: Measurement,
    framebuffer: Framebuffer,
    overlay_renderer: OverlayRenderer,
    /// The time in the animation, in seconds.
    time: f64,
    /// When `time` was last advanced, or `None` while paused.
    running: Option<Instant>,
}

pub(crate) fn run() -> ui::Result {
    let (size, workers) = (Size::new(1180, 760)?, Device::new().threads().clamp(2, MAX_WORKERS));
    let settings =
        Settings { workers, band_height: 32, scene: 0, antialias: true, slow: false, size };
    let (measurement, overlay_renderer, running) =
        (Measurement::new(settings)?, OverlayRenderer::new()?, Some(Instant::now()));
    let mut demo = Demo {
        settings,
        measurement,
        framebuffer: Framebuffer::new(),
        overlay_renderer,
        time: 0.0,
        running,
    };
    window::run("Parallel scan conversion - Scanband", size, &mut demo)
}

impl App for Demo {
    type Error = ui::Error;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> ui::Result {
        let (mut overlay, scale) = (Overlay::new(window)?, window.scale());
        let bottom = overlay.hints(&HINTS)? - timeline::height(self.settings.workers);
        self.settings.size = Size::new(
            window.size().width(),
            (((bottom - HEADER_HEIGHT) * scale).ceil() as u32).max(1),
        )?;
        if self.settings != self.measurement.settings {
            self.measurement = Measurement::new(self.settings)?;
        }
        if self.running.is_some() {
            window.set_timer(FRAME_TIME);
        }
        if self.running.is_some() || self.measurement.frames == 0 {
            self.advance()?;
        }

        screen.fill(ui::BACKDROP);
        let (corner, workers) =
            ((0, (HEADER_HEIGHT * scale).round() as u32), self.settings.workers);
        if let Some(slow) = &mut self.measurement.slow {
            if !slow.is_done()? {
                window.set_timer(FRAME_TIME);
            }
            let progress = slow.progress();
            screen.overlay(corner, progress.pixels.chunks(self.settings.size.width() as usize));
            timeline::mark_bands(
                &mut overlay,
                &progress.bars,
                &progress.busy,
                HEADER_HEIGHT,
                scale,
            )?;
            let span = progress.bars.iter().map(|bar| bar.end).fold(slow.span, f64::max);
            timeline::draw(&mut overlay, &progress.bars, workers, span, bottom)?;
        } else {
            let statistics = self.measurement.devices[0].statistics();
            let bars: Vec<Bar> = statistics.tasks().iter().map(Bar::from).collect();
            screen.put(corner, self.framebuffer.rows());
            timeline::mark_bands(&mut overlay, &bars, &[], HEADER_HEIGHT, scale)?;
            timeline::draw(
                &mut overlay,
                &bars,
                workers,
                statistics.duration().as_secs_f64().max(1e-6),
                bottom,
            )?;
        }
        self.header(&mut overlay)?;
        self.overlay_renderer.paint(overlay, screen)
    }

    fn event(&mut self, window: &mut Window, event: Event) -> ui::Result {
        let settings = &mut self.settings;
        match event {
            Event::KeyPressed(Key::Escape) => window.close(),
            Event::KeyPressed(Key::Up) => {
                settings.workers = (settings.workers + 1).min(MAX_WORKERS)
            }
            Event::KeyPressed(Key::Down) => settings.workers = (settings.workers - 1).max(1),
            Event::KeyPressed(Key::Right) => {
                settings.band_height = (settings.band_height * 2).min(512)
            }
            Event::KeyPressed(Key::Left) => {
                settings.band_height = (settings.band_height / 2).max(2)
            }
            Event::KeyPressed(Key::Tab) => {
                settings.scene = (settings.scene + 1) % scenes::ALL.len()
            }
            Event::KeyPressed(Key::Character('a' | 'A')) => {
                settings.antialias = !settings.antialias
            }
            Event::KeyPressed(Key::Character('s' | 'S')) => settings.slow = !settings.slow,
            Event::KeyPressed(Key::Character(' ')) => {
                self.running = self.running.xor(Some(Instant::now()))
            }
            Event::Timer => {}
            _ => return Ok(()),
        }
        window.redraw();
        Ok(())
    }
}

impl Demo {
    /// Draws the next frame, or in slow motion starts it once the last is done.
    fn advance(&mut self) -> ui::Result {
        if self.measurement.slow.as_mut().map(SlowFrame::is_done).transpose()? == Some(false) {
            return Ok(());
        }
        if let Some(since) = &mut self.running {
            self.time += std::mem::replace(since, Instant::now()).elapsed().as_secs_f64().min(0.25);
        }
        let Settings { scene, size, antialias, slow, workers, .. } = self.settings;
        let picture = scenes::ALL[scene].picture(size, self.time, antialias)?;
        self.measurement.render(&picture, &mut self.framebuffer)?;
        if slow {
            self.measurement.slow =
                Some(SlowFrame::start(self.settings.device(workers)?, picture)?);
        }
        Ok(())
    }

    fn header(&self, overlay: &mut Overlay) -> ui::Result {
        let Settings { workers, band_height, scene, antialias, slow, .. } = self.settings;
        overlay.rect(ui::PANEL, (0.0, 0.0), (overlay.width, HEADER_HEIGHT))?;
        overlay.styled(
            ui::TEXT,
            (MARGIN, 17.0),
            11.0,
            HorizontalAlign::Left,
            scenes::ALL[scene].name,
        )?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let mut facts = vec![
            format!("workers: {workers}"),
            format!("cores: {cores}"),
            format!("bands of {band_height} rows"),
        ];
        facts.push(if antialias { "anti-aliased" } else { "aliased" }.to_owned());
        facts.extend(
            [(slow, "slow motion"), (self.running.is_none(), "paused")]
                .iter()
                .filter(|it| it.0)
                .map(|it| it.1.to_owned()),
        );
        overlay.text(ui::DIM, (MARGIN, 38.0), &facts.join("   ·   "))?;

        let [Some(time), Some(serial_time)] = self.measurement.times else { return Ok(()) };
        let figures = [
            (format!("{:.2}x", serial_time / time), "over one thread"),
            (format!("{time:.1} ms"), "a frame, at full speed"),
        ];
        for (column, (value, label)) in (0..).zip(figures) {
            let x = overlay.width - MARGIN - 130.0 * f64::from(column);
            overlay.styled(ui::ACCENT, (x, 17.0), 14.0, HorizontalAlign::Right, &value)?;
            overlay.styled(ui::DIM, (x, 38.0), ui::SMALL, HorizontalAlign::Right, label)?;
        }
        Ok(())
    }
}
