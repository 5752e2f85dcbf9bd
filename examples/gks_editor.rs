//! A drawing editor: a menu, rubber bands, picking and dragging, and typed text.

use std::error::Error;
use std::time::Duration;

use scanband::gks::{
    ChoiceInput, Gks, InputValue, InteriorStyle, LocatorEcho, LocatorInput, Mode, PickInput,
    Position, SegmentId, StringInput, StrokeInput, TransformationId, Trigger, ValuatorInput,
    Workstation, WorkstationId,
};
use scanband::server::Server;
use scanband::{Color, Point, Rect, Transform};

type Failure = Box<dyn Error + Send + Sync>;
type Done = Result<(), Failure>;

/// Each tool's name, and how it is used.
const TOOLS: [(&str, &str); 7] = [
    ("Box", "Drag from corner to corner"),
    ("Line", "Drag from end to end"),
    ("Pen", "Draw freehand"),
    ("Text", "Click, type, and press Enter"),
    ("Move", "Drag a shape"),
    ("Delete", "Click a shape"),
    ("Quit", ""),
];
const COLORS: [Color; 4] = [
    Color::rgb(60, 130, 220),
    Color::rgb(230, 90, 70),
    Color::rgb(60, 170, 110),
    Color::rgb(240, 180, 50),
];

struct Editor {
    gks: Gks,
    window: WorkstationId,
    tool: &'static str,
}

fn main() -> Done {
    Server::with_windows(|server| {
        let mut gks = Gks::new();
        let window = Workstation::window("GKS editor", 800, 600).whole_display().on(server);
        let window = gks.open_workstation(window)?;
        gks.activate_workstation(window)?.set_interior_style(InteriorStyle::Solid);
        gks.set_line_width(4.0)?.set_character_height(0.035)?;
        Editor { gks, window, tool: "" }.run()
    })
}

impl Editor {
    fn run(mut self) -> Done {
        let (menu, slider) =
            (ChoiceInput::device(self.window, 1), ValuatorInput::device(self.window, 1));
        let tools = ChoiceInput::new().with_labels(TOOLS.map(|tool| tool.0)).with_initial(Some(1));
        let widths = ValuatorInput::new().with_low(1.0).with_high(20.0).with_initial(4.0);
        self.gks.initialize(menu, tools)?.set_mode(menu, Mode::Event, true)?;
        self.gks.initialize(slider, widths.with_prompt("Width"))?.set_mode(
            slider,
            Mode::Event,
            true,
        )?;
        self.take_up(TOOLS[0])?;

        while let Some(event) = self.gks.await_event(Duration::MAX)? {
            match event.value() {
                &InputValue::Choice(Some(number)) => match TOOLS[number as usize - 1] {
                    ("Quit", _) => break,
                    tool => self.take_up(tool)?,
                },
                &InputValue::Valuator(width) => _ = self.gks.set_line_width(width)?,
                InputValue::Stroke(track) if track.points().len() > 1 => {
                    self.add(|gks| gks.polyline(track.points()))?;
                }
                InputValue::Locator(position) => {
                    self.press(position.point())?;
                    self.listen()?;
                }
                _ => {}
            }
        }
        Ok(self.gks.close()?)
    }

    fn take_up(&mut self, (tool, hint): (&'static str, &str)) -> Done {
        self.tool = tool;
        self.listen()?;
        self.gks.message(self.window, hint)?;
        Ok(())
    }

    /// Sets the devices up for the tool's next gesture.
    fn listen(&mut self) -> Done {
        let (locator, window) = (LocatorInput::device(self.window, 1), self.window);
        let mode = |is_used: bool, mode: Mode| if is_used { mode } else { Mode::Request };
        let (draws, picks) = (self.tool == "Pen", matches!(self.tool, "Move" | "Delete"));
        self.gks
            .set_mode(locator, Mode::Request, false)?
            .initialize(locator, LocatorInput::new())?;
        self.gks.set_mode(StrokeInput::device(window, 1), mode(draws, Mode::Event), true)?;
        self.gks.set_mode(PickInput::device(window, 1), mode(picks, Mode::Event), true)?;
        self.gks.set_mode(locator, mode(!draws, Mode::Event), false)?;
        Ok(())
    }

    fn press(&mut self, from: Point) -> Done {
        match self.tool {
            "Box" => match self.rubber_band(from, LocatorEcho::Rectangle)? {
                Some(to) => self.add(|gks| gks.fill_area(Rect::new(from, to).corners())),
                None => Ok(()),
            },
            "Line" => match self.rubber_band(from, LocatorEcho::RubberBand)? {
                Some(to) => self.add(|gks| gks.polyline([from, to])),
                None => Ok(()),
            },
            "Text" => match self.gks.request(StringInput::device(self.window, 1))? {
                Some(text) => self.add(|gks| gks.text(from, text)),
                None => Ok(()),
            },
            // The same press has triggered the pick device.
            _ => match self.gks.await_event(Duration::ZERO)?.as_ref().map(|event| event.value()) {
                Some(InputValue::Pick(Some(picked))) if self.tool == "Move" => {
                    self.drag(picked.segment(), from)
                }
                Some(InputValue::Pick(Some(picked))) => {
                    Ok(self.gks.delete_segment(picked.segment()).map(drop)?)
                }
                _ => Ok(()),
            },
        }
    }

    /// Has locator 1 begin at `from`, and wait for the button to come up.
    fn hold(&mut self, from: Point, echo: LocatorEcho) -> Done {
        let locator = LocatorInput::device(self.window, 1);
        let settings = LocatorInput::new().with_echo(echo).with_trigger(Trigger::Release);
        let settings = settings.with_initial(Position::new(TransformationId::NDC, from));
        self.gks.set_mode(locator, Mode::Request, true)?.initialize(locator, settings)?;
        Ok(())
    }

    fn rubber_band(&mut self, from: Point, echo: LocatorEcho) -> Result<Option<Point>, Failure> {
        self.hold(from, echo)?;
        Ok(self.gks.request(LocatorInput::device(self.window, 1))?.map(|to| to.point()))
    }

    /// Locator 2 is sampled for where the pointer is, until locator 1 says that it was let go.
    fn drag(&mut self, segment: SegmentId, from: Point) -> Done {
        let [release, pointer] = [1, 2].map(|number| LocatorInput::device(self.window, number));
        let start = LocatorInput::new().with_initial(Position::new(TransformationId::NDC, from));
        self.hold(from, LocatorEcho::Cross)?;
        let gks = &mut self.gks;
        gks.set_mode(release, Mode::Event, false)?;
        gks.initialize(pointer, start)?.set_mode(pointer, Mode::Sample, false)?;
        let before = gks.set_segment_highlighted(segment, true)?.segment(segment)?.transform();
        let mut is_held = true;
        while is_held && !gks.display(self.window)?.is_closed() {
            is_held = gks.await_event(Duration::from_millis(15))?.is_none();
            let by = gks.sample(pointer)?.point() - from;
            gks.set_segment_transform(segment, before.then(&Transform::translate(by.x, by.y)))?;
        }
        gks.set_mode(pointer, Mode::Request, false)?.set_segment_highlighted(segment, false)?;
        Ok(())
    }

    fn add(
        &mut self,
        draw: impl FnOnce(&mut Gks) -> Result<&mut Gks, scanband::gks::Error>,
    ) -> Done {
        let segment = self.gks.create_segment()?;
        let color = COLORS[(segment.number() as usize - 1) % COLORS.len()];
        self.gks.set_fill_color(color).set_line_color(color).set_text_color(color);
        draw(&mut self.gks)?.close_segment()?.set_segment_detectable(segment, true)?;
        Ok(())
    }
}
