//! `scanband demo algorithms`: steps through the classic algorithms on a grid of magnified pixels.

mod grid;
mod panels;

use std::collections::HashMap;
use std::time::Duration;

use scanband::classic::Step;
use scanband::window::{self, App, Event, Screen, Window};
use scanband::{Button, Color, Key, Point, Rect, Size};

use crate::catalog::{self, Figure, Kind, Trace};
use crate::ui::{self, Hint, MARGIN, Overlay, OverlayRenderer};
use grid::{Grid, Pixels};

const STEP_TIME: Duration = Duration::from_millis(140);
/// The colour of the pixels that the latest step set.
const NEWEST: Color = Color::rgb(0xd6, 0xec, 0xff);
const HINTS: [Hint<'_>; 8] = [
    ("Up Down", "algorithm"),
    ("Drag", "the handles"),
    ("Left Right", "step"),
    ("Home End", "none, all"),
    ("Space", "play"),
    ("C", "compare with another"),
    ("Tab", "other curve or letter"),
    ("Esc", "close"),
];

struct Demo {
    /// `chosen` and `compared` are indices into `catalog::ALL`.
    chosen: usize,
    compared: Option<usize>,
    /// Algorithms of one kind share a figure, so that they can be compared.
    figures: HashMap<Kind, Figure>,
    trace: Trace,
    /// How many decisions are shown. `None` shows all, even if a drag changes their number.
    shown: Option<usize>,
    playing: bool,
    overlay_renderer: OverlayRenderer,
    /// The grid and the row height of the list, as last drawn, for hit testing.
    layout: Option<(Grid, f64)>,
    pointer: Point,
    dragged: Option<usize>,
}

pub(crate) fn run() -> ui::Result {
    let mut demo = Demo {
        chosen: 0,
        compared: None,
        figures: catalog::ALL.iter().map(|it| (it.kind, Figure::example(it.kind))).collect(),
        trace: Trace::default(),
        shown: None,
        playing: false,
        overlay_renderer: OverlayRenderer::new()?,
        layout: None,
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
        let area =
            Rect::new((panels::LIST_WIDTH, 0.0), (overlay.width - panels::DETAIL_WIDTH, bottom))
                .grown(-MARGIN);
        let grid = Grid::within(area, self.figure());
        self.layout = Some((grid, panels::row_height(bottom)));

        let groups = || self.groups().take(self.decisions_shown());
        let shown = &self.trace.steps[..groups().map(<[Step]>::len).sum()];
        let newest =
            grid::pixels_of(groups().last().filter(|_| self.shown.is_some()).unwrap_or_default());
        let (drawn, all) = (grid::pixels_of(shown), grid::pixels_of(&self.trace.steps));
        let other_pixels = self.compared_pixels().map(|(_, pixels)| pixels).unwrap_or_default();
        grid.draw_pixels(&mut overlay, |pixel| {
            match (drawn.contains(&pixel), other_pixels.contains(&pixel)) {
                _ if newest.contains(&pixel) => Some(NEWEST),
                (true, true) => Some(grid::SHARED),
                (true, false) => Some(ui::ACCENT),
                (false, true) if !all.contains(&pixel) => Some(ui::WARM),
                _ => None,
            }
        })?;
        grid.draw_figure(&mut overlay, self.figure(), &self.trace.clipping)?;
        self.draw_list(&mut overlay, bottom)?;
        self.draw_details(&mut overlay, bottom, shown)?;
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
                let Some((handle, (grid, _))) = self.dragged.zip(self.layout) else {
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
            Key::Tab => self.change_figure(|figure| _ = figure.next_variant()),
            Key::Character(' ') if self.shown.is_none() => self.show(0),
            Key::Character('c' | 'C') => {
                self.compared = (self.compared.map_or(0, |compared| compared + 1)..count)
                    .find(|&other| self.can_compare(other));
            }
            _ => {}
        }
    }

    fn press_button(&mut self) {
        let Some((grid, row)) = self.layout else { return };
        let index = ((self.pointer.y - MARGIN / 2.0) / row) as usize;
        if self.pointer.x >= panels::LIST_WIDTH {
            self.dragged = grid.handle_at(self.figure(), self.pointer);
        } else if index < catalog::ALL.len() {
            self.choose(index);
        }
    }

    fn choose(&mut self, index: usize) {
        (self.chosen, self.shown, self.dragged) = (index, None, None);
        self.compared = self.compared.filter(|&compared| self.can_compare(compared));
        self.change_figure(|_| {});
    }

    fn can_compare(&self, other: usize) -> bool {
        other != self.chosen && catalog::ALL[other].kind == catalog::ALL[self.chosen].kind
    }

    fn change_figure(&mut self, change: impl FnOnce(&mut Figure)) {
        let algorithm = &catalog::ALL[self.chosen];
        self.figures.entry(algorithm.kind).and_modify(change);
        self.trace = algorithm.trace(self.figure());
    }

    fn show(&mut self, decisions: usize) {
        self.shown = Some(decisions).filter(|&decisions| decisions <= self.decisions());
    }

    fn figure(&self) -> &Figure {
        &self.figures[&catalog::ALL[self.chosen].kind]
    }

    /// The steps, grouped by the decision that made them.
    fn groups(&self) -> impl Iterator<Item = &[Step]> {
        self.trace.steps.chunk_by(|_, next| next.follows())
    }

    fn decisions(&self) -> usize {
        self.groups().count()
    }

    fn decisions_shown(&self) -> usize {
        self.shown.unwrap_or(usize::MAX).min(self.decisions())
    }

    fn compared_pixels(&self) -> Option<(&'static str, Pixels)> {
        let compared = &catalog::ALL[self.compared?];
        Some((compared.name, grid::pixels_of(&compared.trace(self.figure()).steps)))
    }
}
