//! The window of `scanband view`.

mod camera;
mod display;
mod save;

use std::time::{Duration, Instant};

use device::window::BackgroundRenderer;
use scanband::window::{self, App, Event, Screen, Window};
use scanband::{Button, Device, DisplayList, FileFormat, Fonts, Key, Picture, Point, Size, View};

use crate::source::{self, Source};
use crate::ui::{self, OverlayRenderer};
use camera::Camera;
use save::{Save, Saver};

const FRAME_TIME: Duration = Duration::from_millis(33);
/// The zoom for a notch of the wheel.
const NOTCH: f64 = 1.25;
/// How far the pointer may move in a click, and how near it must be to pick, in ordinary pixels.
const SLACK: f64 = 3.0;

/// What the viewer is to show.
pub(crate) struct Subject {
    pub(crate) name: String,
    pub(crate) list: DisplayList,
    pub(crate) source: Option<Source>,
    pub(crate) fonts: Fonts,
    /// What takes the place of the list's own.
    pub(crate) background: Option<scanband::Color>,
    /// The view to begin with, and the index of the frame.
    pub(crate) view: View,
    pub(crate) frame: usize,
    /// What saved pictures are named after.
    pub(crate) stem: String,
}

struct Viewer {
    subject: Subject,
    picture: Picture,
    device: Device,
    renderer: BackgroundRenderer,
    saver: Saver,
    overlay_renderer: OverlayRenderer,
    /// `None` until the user moves it; the picture is then fitted to the window.
    camera: Option<Camera>,
    /// Whether fitting may enlarge the picture, as it does once the user has resized or asked.
    enlarges: bool,
    /// The part of the window above the bar, once it has been drawn.
    room: Option<Size>,
    scale: f64,
    pointer: Point,
    /// Where the button went down, and whether the pointer has since been dragged.
    press: Option<(Point, bool)>,
    next_frame: Option<Instant>,
    next_poll: Instant,
    shows_bar: bool,
    message: String,
    error: Option<String>,
}

pub(crate) fn run(subject: Subject, device: Device) -> ui::Result {
    let (title, size) = (format!("{} - Scanband", subject.name), display::window_for(&subject)?);
    let mut viewer = Viewer {
        picture: Picture::new(subject.list.size(), subject.list.background()),
        saver: Saver::start(&device, subject.stem.clone())?,
        subject,
        renderer: BackgroundRenderer::new(&device)?,
        device,
        overlay_renderer: OverlayRenderer::new()?,
        camera: None,
        enlarges: false,
        room: None,
        scale: 1.0,
        pointer: Point::default(),
        press: None,
        next_frame: None,
        next_poll: Instant::now(),
        shows_bar: true,
        message: String::new(),
        error: None,
    };
    viewer.go_to(viewer.subject.frame);
    let shown = window::run(&title, size, &mut viewer);
    // The window has gone, but the files that were asked for are still finished.
    viewer.saver.finish();
    shown
}

impl App for Viewer {
    type Error = ui::Error;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> ui::Result {
        self.display(window, screen)?;
        self.set_timers(window);
        Ok(())
    }

    fn event(&mut self, window: &mut Window, event: Event) -> ui::Result {
        let changed = match event {
            Event::KeyPressed(Key::Escape | Key::Character('q')) => {
                window.close();
                false
            }
            Event::KeyPressed(key) => self.press_key(key)?,
            Event::Pointer(at) => self.move_pointer(at),
            Event::Pressed(Button::Left | Button::Middle) => {
                self.press = Some((self.pointer, false));
                false
            }
            Event::Released(button) => match self.press.take() {
                Some((_, false)) if button == Button::Left => self.pick()?,
                _ => false,
            },
            Event::Wheel(notches) => self.zoom_by(NOTCH.powf(notches), self.pointer),
            Event::Timer => self.renderer.poll(window) | self.poll_save() | self.tick(),
            _ => false,
        };
        if changed {
            window.redraw();
        }
        self.set_timers(window);
        Ok(())
    }
}

/// Each action says whether the window must be drawn again.
impl Viewer {
    fn press_key(&mut self, key: Key) -> ui::Result<bool> {
        let (frame, count, room) =
            (self.subject.frame, self.subject.list.frame_count(), self.room());
        let middle = Point::from((room.width(), room.height())) * 0.5;
        let key = if let Key::Character(typed) = key {
            Key::Character(typed.to_ascii_lowercase())
        } else {
            key
        };
        match key {
            Key::Character('f' | '0') => (self.camera, self.enlarges) = (None, true),
            Key::Character('1') => _ = self.zoom_by(1.0 / self.camera().zoom, middle),
            Key::Character('+' | '=') => _ = self.zoom_by(NOTCH * NOTCH, middle),
            Key::Character('-') => _ = self.zoom_by(1.0 / (NOTCH * NOTCH), middle),
            Key::Character('h' | '?') => self.shows_bar = !self.shows_bar,
            Key::Character('s') => self.save(FileFormat::Png)?,
            Key::Character('p') => self.save(FileFormat::Pdf)?,
            Key::Character('v') => self.save(FileFormat::Svg)?,
            Key::Character(' ') => {
                self.next_frame = self.next_frame.xor(Some(Instant::now())).filter(|_| count > 1)
            }
            Key::Left | Key::Right | Key::Home | Key::End => {
                self.next_frame = None;
                self.go_to(match key {
                    Key::Left => (frame + count - 1) % count,
                    Key::Right => (frame + 1) % count,
                    Key::Home => 0,
                    _ => count - 1,
                });
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn move_pointer(&mut self, to: Point) -> bool {
        let (from, mut camera) = (std::mem::replace(&mut self.pointer, to), self.camera());
        let Some((start, dragged)) = &mut self.press else { return false };
        if !*dragged && (to - *start).length() <= SLACK * self.scale {
            return false;
        }
        camera.origin = camera.origin + (to - if *dragged { from } else { *start });
        (*dragged, self.camera) = (true, Some(camera));
        true
    }

    fn zoom_by(&mut self, factor: f64, fixed: Point) -> bool {
        let camera = self.camera();
        self.camera.insert(camera).zoom_by(factor, fixed);
        true
    }

    /// Names what is under the pointer, and highlights its segment.
    fn pick(&mut self) -> ui::Result<bool> {
        self.go_to(self.subject.frame);
        let (camera, aperture) = (self.camera(), (SLACK * self.scale) as u32);
        let (at, digits) =
            (camera.to_picture(self.pointer), camera.zoom.log10().ceil().max(0.0) as usize);
        let pick = self.device.pick(&self.picture, &self.view()?, at, aperture);
        let what = pick.map_or("No segment".to_owned(), |it| {
            format!("Segment {}, pick id {},", it.segment(), it.id())
        });
        self.message = format!("{what} at ({:.digits$}, {:.digits$})", at.x, at.y);
        if let Some(pick) = pick {
            self.picture.edit(|it| it.segment_highlighted(pick.segment(), true))?;
        }
        Ok(true)
    }

    /// Has what is seen of the picture saved.
    fn save(&mut self, format: FileFormat) -> ui::Result {
        let (view, picture) = (self.view()?, self.frame_picture(self.subject.frame));
        let view = view.cropped(view.picture_bounds()).unwrap_or(view);
        self.saver.add(Save { picture, view, format });
        self.message = "Saving".to_owned();
        Ok(())
    }

    fn poll_save(&mut self) -> bool {
        self.saver.poll().map(|message| self.message = message).is_some()
    }

    /// Plays the next frame, and looks at the file, as each is due.
    fn tick(&mut self) -> bool {
        let now = Instant::now();
        let plays = !self.renderer.is_busy() && self.next_frame.is_some_and(|due| due <= now);
        if plays {
            self.next_frame = Some(now + FRAME_TIME);
            self.go_to((self.subject.frame + 1) % self.subject.list.frame_count());
        }
        if self.next_poll > now {
            return plays;
        }
        self.next_poll = now + source::INTERVAL;
        match self.subject.source.as_mut().and_then(Source::poll) {
            Some(Ok(list)) => self.replace_list(list),
            Some(Err(error)) => self.error = Some(error.to_string()),
            None => return plays,
        }
        true
    }

    fn replace_list(&mut self, list: DisplayList) {
        let was_last = self.subject.frame + 1 == self.subject.list.frame_count();
        let last = list.frame_count() - 1;
        if list.size() != self.subject.list.size() {
            self.subject.view = self.with_settings(View::new(list.size()));
        }
        (self.subject.list, self.error) = (list, None);
        self.go_to(if was_last { last } else { self.subject.frame.min(last) });
        self.message = "Reloaded".to_owned();
    }

    fn set_timers(&self, window: &mut Window) {
        let poll = self.subject.source.as_ref().map(|_| self.next_poll);
        // The next frame waits for the renderer, which sets a timer of its own.
        let next_frame = self.next_frame.filter(|_| !self.renderer.is_busy());
        let save = self.saver.is_busy().then(|| Instant::now() + FRAME_TIME);
        for due in [next_frame, poll, save].into_iter().flatten() {
            window.set_timer(due.saturating_duration_since(Instant::now()));
        }
    }

    fn go_to(&mut self, frame: usize) {
        (self.subject.frame, self.picture) = (frame, self.frame_picture(frame));
        self.message.clear();
    }

    fn frame_picture(&self, frame: usize) -> Picture {
        let mut picture =
            self.subject.list.frame(frame).unwrap_or_else(|| self.subject.list.picture());
        picture.set_fonts(&self.subject.fonts);
        picture.set_background(self.subject.background.unwrap_or(picture.background()));
        picture
    }

    fn room(&self) -> Size {
        self.room.unwrap_or(self.picture.size())
    }

    fn camera(&self) -> Camera {
        let limit = if self.enlarges { f64::INFINITY } else { self.scale };
        self.camera.unwrap_or_else(|| Camera::fitting(&self.subject.view, self.room(), limit))
    }

    fn view(&self) -> ui::Result<View> {
        Ok(self.with_settings(self.camera().view(self.picture.size(), self.room())?))
    }

    /// `view`, with the anti-aliasing and the quality that were asked for.
    fn with_settings(&self, view: View) -> View {
        let view = view.with_quality(self.subject.view.quality());
        self.subject.view.antialias().map_or(view, |on| view.with_antialias(on))
    }
}
