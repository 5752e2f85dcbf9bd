//! `scanband demo algorithms`: steps through the classic algorithms on a grid of magnified pixels.

mod panels;

use std::collections::HashMap;
use std::time::Duration;

use scanband::window::{self, App, Event, Screen, Window};
use scanband::{Bounds, Button, Key, Point, Rect, Size};

use crate::catalog::{self, Figure, Grid, Kind, Scene, Theme, Trace};
use crate::ui::{self, Hint, MARGIN, Overlay, OverlayRenderer};

const STEP_TIME: Duration = Duration::from_millis(140);
/// The pixels that a grid shows. Every example fits within them.
const PIXELS: Bounds = Bounds::new(-19..20, -15..16);
/// The pixels shown for a character, which stands on the x axis, right of the y axis.
const CHARACTER_PIXELS: Bounds = Bounds::new(-11..28, -23..8);
const HINTS: [Hint<'_>; 8] = [
    ("Up Down", "algorithm"),
    ("Drag", "the handles"),
    ("Left Right", "step"),
    ("Home End", "none, all"),
    ("Space", "play"),
    ("C", "another beside it"),
    ("Tab", "other curve or letter"),
    ("Esc", "close"),
];

struct Demo {
    /// `chosen` and `compared` are indices into `catalog::ALL`.
    chosen: usize,
    compared: Option<usize>,
    /// The figures that the user has changed. Algorithms of one kind share one, so that they can be compared.
    figures: HashMap<Kind, Figure>,
    /// The chosen algorithm's trace, and then the compared one's.
    traces: Vec<Trace>,
    /// How many decisions are shown. `None` shows all, even if a drag changes their number.
    shown: Option<usize>,
    playing: bool,
    overlay_renderer: OverlayRenderer,
    /// The grids and the row height of the list, as last drawn, for hit testing.
    grids: Vec<Grid>,
    row_height: f64,
    pointer: Point,
    /// The grid and the handle.
    dragged: Option<(Grid, usize)>,
}

pub(crate) fn run() -> ui::Result {
    let mut demo = Demo {
        chosen: 0,
        compared: None,
        figures: HashMap::new(),
        traces: Vec::new(),
        shown: None,
        playing: false,
        overlay_renderer: OverlayRenderer::new()?,
        grids: Vec::new(),
        row_height: 1.0,
        pointer: Point::default(),
        dragged: None,
    };
    demo.choose(catalog::ALL.iter().position(|it| it.name == "bresenham").unwrap_or(0));
    window::run("Classic algorithms - Scanband", Size::new(1270, 690)?, &mut demo)
}

impl App for Demo {
    type Error = ui::Error;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> ui::Result {
        let mut overlay = Overlay::new(window)?;
        let bottom = overlay.hints(&HINTS)? - 1.0;
        let pixels =
            if self.traces[0].figure.kind.is_character() { CHARACTER_PIXELS } else { PIXELS };
        let is_pair = self.traces.len() > 1;
        let right = overlay.width - if is_pair { 0.0 } else { panels::DETAIL_WIDTH };
        let width = (right - panels::LIST_WIDTH) / self.traces.len() as f64;
        (self.grids, self.row_height) = (Vec::new(), panels::row_height(bottom));

        for (index, trace) in self.traces.iter().enumerate() {
            let other = self.traces.get(1 - index).map(Trace::all_pixels);
            let scene = Scene { trace, shown: self.shown, other: other.as_ref() };
            let left = panels::LIST_WIDTH + width * index as f64;
            let grid_bottom = bottom - if is_pair { panels::CAPTION_HEIGHT } else { 0.0 };
            let grid = Grid::within(
                Rect::new((left, 0.0), (left + width, grid_bottom)).grown(-MARGIN),
                pixels,
            );
            grid.draw(&mut overlay, &scene, &Theme::SCREEN)?;
            grid.draw_handles(&mut overlay, &trace.figure)?;
            self.grids.push(grid);
            if is_pair {
                panels::draw_caption(
                    &mut overlay,
                    &scene,
                    Rect::new((left, grid_bottom), (left + width, bottom)),
                )?;
            } else {
                panels::draw_details(&mut overlay, &scene, bottom)?;
            }
        }
        self.draw_list(&mut overlay, bottom)?;
        screen.fill(ui::BACKDROP);
        self.overlay_renderer.paint(overlay, screen)
    }

    fn event(&mut self, window: &mut Window, event: Event) -> ui::Result {
        match event {
            Event::KeyPressed(Key::Escape) => window.close(),
            Event::KeyPressed(key) => self.press_key(key),
            Event::Pressed(Button::Left) => self.press_button(),
            Event::Released(Button::Left) => self.dragged = None,
            Event::Pointer(at) => {
                self.pointer = at * (1.0 / window.scale());
                let Some((grid, handle)) = self.dragged else {
                    return Ok(());
                };
                let pixel = grid.pixel_at(self.pointer);
                self.change_figure(|figure| figure.drag(handle, pixel));
            }
            Event::Timer if self.playing => self.show(self.decisions_shown() + 1),
            _ => return Ok(()),
        }
        self.playing &= self.shown.is_some();
        if self.playing {
            window.set_timer(STEP_TIME);
        }
        window.redraw();
        Ok(())
    }
}

impl Demo {
    fn press_key(&mut self, key: Key) {
        let count = catalog::ALL.len();
        self.playing = key == Key::Character(' ') && !self.playing;
        match key {
            Key::Up => self.choose((self.chosen + count - 1) % count),
            Key::Down => self.choose((self.chosen + 1) % count),
            Key::Left => self.show(self.decisions_shown().saturating_sub(1)),
            Key::Right => self.show(self.shown.map_or(1, |shown| shown + 1)),
            Key::Home => self.show(0),
            Key::End => self.shown = None,
            Key::Tab if self.traces[0].figure.clone().next_variant() => {
                self.change_figure(|figure| _ = figure.next_variant())
            }
            Key::Character(' ') if self.shown.is_none() => self.show(0),
            Key::Character('c' | 'C') => {
                self.compared = (self.compared.map_or(0, |compared| compared + 1)..count)
                    .find(|&other| self.can_compare(other));
                self.retrace();
            }
            _ => {}
        }
    }

    fn press_button(&mut self) {
        let (index, figure) =
            (((self.pointer.y - MARGIN / 2.0) / self.row_height) as usize, &self.traces[0].figure);
        if self.pointer.x >= panels::LIST_WIDTH {
            self.dragged = self
                .grids
                .iter()
                .find_map(|&grid| Some((grid, grid.handle_at(figure, self.pointer)?)));
        } else if index < catalog::ALL.len() {
            self.choose(index);
        }
    }

    fn choose(&mut self, index: usize) {
        (self.chosen, self.shown, self.dragged) = (index, None, None);
        self.compared = self.compared.filter(|&compared| self.can_compare(compared));
        self.retrace();
    }

    fn can_compare(&self, other: usize) -> bool {
        other != self.chosen && catalog::ALL[other].kind == catalog::ALL[self.chosen].kind
    }

    fn change_figure(&mut self, change: impl FnOnce(&mut Figure)) {
        let figure = &self.traces[0].figure;
        change(self.figures.entry(figure.kind).or_insert_with(|| figure.clone()));
        self.retrace();
    }

    fn retrace(&mut self) {
        let chosen = &catalog::ALL[self.chosen];
        let example = || {
            Figure::parse(chosen.kind, &Vec::from_iter(chosen.example().split(' ')))
                .expect("the examples are valid")
        };
        let figure = self.figures.get(&chosen.kind).cloned().unwrap_or_else(example);
        let indices = [self.chosen].into_iter().chain(self.compared);
        self.traces = indices.map(|index| catalog::ALL[index].trace(&figure)).collect();
    }

    fn show(&mut self, decisions: usize) {
        self.shown = Some(decisions).filter(|&decisions| decisions <= self.decisions());
    }

    fn decisions(&self) -> usize {
        self.traces.iter().map(|it| it.decisions.len()).max().unwrap_or(0)
    }

    fn decisions_shown(&self) -> usize {
        self.shown.unwrap_or(usize::MAX).min(self.decisions())
    }
}
