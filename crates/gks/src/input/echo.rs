//! Drawing prompts and echoes. Lines and markers get a light halo, so that they show on any
//! picture.

use display_list::{
    Color, Command, Fonts, HorizontalAlign, Marker, Point, Recorder, Rect, VerticalAlign,
};

/// The height of a row of a menu, and of the other widgets, in pixels.
pub(super) const ROW_HEIGHT: f64 = 28.0;

pub(super) const ACCENT: Color = Color::rgb(20, 100, 220);
pub(super) const PANEL: Color = Color::rgb(240, 242, 246);
pub(super) const BORDER: Color = Color::rgb(150, 156, 168);
pub(super) const TEXT_COLOR: Color = Color::rgb(24, 28, 36);
const HALO: Color = Color::rgba(255, 255, 255, 200);
/// The space between a panel's side and its text, in pixels.
pub(super) const PADDING: f64 = 8.0;
const TEXT_HEIGHT: f64 = 10.0;

/// The commands that draw a window's prompts and echoes, in pixels with y down.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct EchoList(pub(super) Vec<Command>);

impl EchoList {
    pub(super) fn line(&mut self, points: impl Into<Vec<Point>>) {
        self.push_with_halo(Command::Polyline(points.into()));
    }

    pub(super) fn markers(&mut self, marker: Marker, size: f64, points: impl Into<Vec<Point>>) {
        self.0.extend([Command::Marker(marker), Command::MarkerSize(size)]);
        self.push_with_halo(Command::Polymarker(points.into()));
    }

    pub(super) fn fill(&mut self, rect: &Rect, color: Color) {
        self.0.extend([Command::Color(color), Command::Rect { min: rect.min(), max: rect.max() }]);
    }

    pub(super) fn panel(&mut self, rect: &Rect, color: Color) {
        self.fill(rect, BORDER);
        self.fill(&rect.grown(-1.0), color);
    }

    /// Draws text from `x`, centred vertically in `row` and clipped to it.
    pub(super) fn text(&mut self, row: &Rect, x: f64, text: &str, color: Color) {
        let at = Point::new(x, row.min().y + row.height() / 2.0);
        self.0.extend([
            Command::Clip { min: row.min(), max: row.max() },
            Command::Color(color),
            Command::TextHeight(TEXT_HEIGHT),
            Command::TextAlign(HorizontalAlign::Left, VerticalAlign::Half),
            Command::Text { at, text: one_line(text) },
            Command::NoClip,
        ]);
    }

    /// Draws text on a panel whose top left is `corner`. Empty text draws nothing.
    pub(super) fn label(&mut self, corner: Point, text: &str) {
        if !text.is_empty() {
            let rect = Rect::new(
                corner,
                corner + Point::new(text_width(text).ceil() + 2.0 * PADDING, ROW_HEIGHT),
            );
            self.panel(&rect, PANEL);
            self.text(&rect, corner.x + PADDING, text, TEXT_COLOR);
        }
    }

    /// Draws a label at the lowest place on the left of a window of `height` where it hides no panel. If there is none,
    /// it goes under the panels.
    pub(super) fn message(&mut self, height: f64, text: &str) {
        let size = Point::new(text_width(text).ceil() + 2.0 * PADDING, ROW_HEIGHT);
        let panels = Vec::from_iter(self.0.iter().filter_map(|it| match *it {
            Command::Rect { min, max } => Some(Rect::new(min, max)),
            _ => None,
        }));
        let lowest = height - ROW_HEIGHT;
        let is_free = |&top: &f64| {
            let is_apart =
                |it: &Rect| it.min().x >= size.x || it.min().y >= top + size.y || it.max().y <= top;
            (0.0..=lowest).contains(&top) && panels.iter().all(is_apart)
        };
        let tops = panels.iter().map(|it| it.min().y - ROW_HEIGHT).chain([lowest]);
        let mut label = Self::default();
        label.label(Point::new(0.0, tops.filter(is_free).reduce(f64::max).unwrap_or(lowest)), text);
        self.0.splice(..0, label.0);
    }

    fn push_with_halo(&mut self, shape: Command) {
        self.0.extend([Command::Color(HALO), Command::LineWidth(3.5), shape.clone()]);
        self.0.extend([Command::Color(ACCENT), Command::LineWidth(1.5), shape]);
    }
}

pub(super) fn text_width(text: &str) -> f64 {
    let mut recorder = Recorder::new(1, 1).expect("that is a size");
    let recorder = recorder.text_height(TEXT_HEIGHT).expect("that is a height");
    recorder.measure_text(&one_line(text), &Fonts::new()).width()
}

fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

#[test]
fn a_message_hides_no_panel() {
    let top_over = |panel: Rect| {
        let mut echoes = EchoList::default();
        echoes.panel(&panel, PANEL);
        echoes.message(400.0, "Type a name");
        let Command::Rect { min, .. } = echoes.0[1] else { panic!("the message comes first") };
        min.y
    };
    assert_eq!(top_over(Rect::new((0, 300), (400, 400))), 300.0 - ROW_HEIGHT);
    assert_eq!(top_over(Rect::new((300, 0), (400, 400))), 400.0 - ROW_HEIGHT);
}
