//! The stroke devices, which give a sequence of points.

use device::Key;
use display_list::{Marker, Point, Rect};
use server::Client;

use super::echo::EchoList;
use super::measure::{Action, Context, Measure, Settings};
use super::{InputValue, Track};
use crate::Error;

/// How a stroke shows its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StrokeEcho {
    /// A line through them.
    Line,
    /// A marker at each.
    Markers,
}

record! {
    /// A stroke gives a [`Track`]. Devices 1, 2 and 3 use the left, middle and right buttons.
    ///
    /// A drag adds points, and its end triggers the device. A click adds one point, Backspace takes
    /// one away, and Enter is a trigger too.
    pub struct StrokeInput {
        /// The most points. Initially 1,024.
        buffer_size: usize = 1024 => with_buffer_size(usize),
        /// How far a drag must go to add a point, in pixels. Initially 4.
        spacing: f64 = 4.0 => with_spacing(f64),
        /// Initially `Line`.
        echo: StrokeEcho = StrokeEcho::Line => with_echo(StrokeEcho),
        /// The echo area, in device coordinates, if not the [default](crate::Facilities::echo_area).
        area: Option<Rect> = None => with_area(impl Into<Option<Rect>>),
    }
    borrowed {
        /// The points that it begins with. Initially none.
        initial: Track as Track => with_initial(Track),
        /// Text that is shown in the echo area while the device is in use. Initially none.
        prompt: String as str => with_prompt(impl Into<String>),
    }
}

impl Settings for StrokeInput {
    common_settings!();

    fn check(&self, context: &Context) -> Result<(), Error> {
        let (count, size, spacing) = (self.initial.points.len(), self.buffer_size, self.spacing);
        ensure!(size > 0, 146, "a stroke's buffer size cannot be 0");
        ensure!(spacing >= 0.0, 146, "the spacing {spacing} is not zero or more");
        context.check_initial(self.initial.transformation, &self.initial.points)?;
        ensure!(
            count <= size,
            153,
            "the initial stroke has {count} points, and its buffer room for {size}"
        );
        Ok(())
    }

    fn start(&self, context: &Context) -> Box<dyn Measure> {
        let to_ndc = context.normalizations.to_ndc(self.initial.transformation).unwrap_or_default();
        let initial: Vec<Point> = self
            .initial
            .points
            .iter()
            .map(|&it| context.clamp_to_window(to_ndc.apply(it)))
            .collect();
        Box::new(StrokeMeasure {
            settings: self.clone(),
            points: initial.clone(),
            initial,
            pointer: None,
            drag: None,
        })
    }
}

/// The measure of a stroke device. Its points are in NDC.
struct StrokeMeasure {
    settings: StrokeInput,
    initial: Vec<Point>,
    points: Vec<Point>,
    pointer: Option<Point>,
    /// While the button is down: the last point, and whether the drag has gone beyond its first.
    drag: Option<(Point, bool)>,
}

impl StrokeMeasure {
    fn add(&mut self, at: Point) {
        if self.points.len() < self.settings.buffer_size {
            self.points.push(at);
        }
    }
}

impl Measure for StrokeMeasure {
    fn handle(&mut self, action: Action, context: &Context) -> bool {
        self.pointer = action.point().map(|it| context.to_ndc(it)).or(self.pointer);
        let at = self.pointer.unwrap_or_default();
        match (action, self.drag) {
            (Action::Press(button, _), _) if button == context.button() => {
                self.add(at);
                self.drag = Some((at, false));
            }
            (Action::Move(_), Some((last, _)))
                if (at - last).length() * context.mapping.scale > self.settings.spacing =>
            {
                self.add(at);
                self.drag = Some((at, true));
            }
            (Action::Release(button, _), Some((last, has_moved))) if button == context.button() => {
                if has_moved && at != last {
                    self.add(at);
                }
                self.drag = None;
                return has_moved;
            }
            (Action::Key(Key::Backspace), _) => _ = self.points.pop(),
            (Action::Key(Key::Enter), _) => {
                return context.in_request_mode || !self.points.is_empty();
            }
            _ => {}
        }
        false
    }

    fn value(&self, context: &Context, _: &mut Client) -> InputValue {
        let (transformation, to_world) = context.normalizations.locate(&self.points);
        InputValue::Stroke(Track::new(
            transformation,
            self.points.iter().map(|&it| to_world.apply(it)),
        ))
    }

    fn echo(&self, echoes: &mut EchoList, context: &Context) {
        let points: Vec<Point> = self.points.iter().map(|&it| context.to_pixels(it)).collect();
        let pointer = self.pointer.map(|it| context.to_pixels(it));
        match self.settings.echo {
            StrokeEcho::Line => echoes.line(points.into_iter().chain(pointer).collect::<Vec<_>>()),
            StrokeEcho::Markers => echoes.markers(Marker::Cross, 7.0, points),
        }
        echoes.markers(Marker::Circle, 7.0, Vec::from_iter(pointer));
        echoes.label(context.area.min(), context.prompt);
    }

    fn reset(&mut self) {
        self.points.clone_from(&self.initial);
    }
}
