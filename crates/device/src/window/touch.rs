//! Touches as pointer input: one finger is the left button, and a pinch is the wheel.

use raster_core::Point;
use winit::event::TouchPhase;

use super::Event;
use crate::Button;

/// How much further apart two fingers move for one notch of the wheel.
const PINCH_PER_NOTCH: f64 = 1.25;

/// The first two fingers that are down, with their ids.
#[derive(Default)]
pub(super) struct Touches {
    first: Option<(u64, Point)>,
    second: Option<(u64, Point)>,
}

impl Touches {
    pub(super) fn translate(&mut self, id: u64, phase: TouchPhase, at: Point) -> Vec<Event> {
        let is = |finger: Option<(u64, Point)>| finger.is_some_and(|(own, _)| own == id);
        let (is_first, is_second, spread) = (is(self.first), is(self.second), self.spread());
        let mut events = Vec::new();
        match phase {
            TouchPhase::Started if self.first.is_none() => {
                self.first = Some((id, at));
                events.extend([Event::Pointer(at), Event::Pressed(Button::Left)]);
            }
            TouchPhase::Started => _ = self.second.get_or_insert((id, at)),
            TouchPhase::Moved if is_first => {
                self.first = Some((id, at));
                events.push(Event::Pointer(at));
            }
            TouchPhase::Moved if is_second => self.second = Some((id, at)),
            TouchPhase::Ended | TouchPhase::Cancelled if is_first => {
                *self = Self::default();
                events.push(Event::Released(Button::Left));
            }
            TouchPhase::Ended | TouchPhase::Cancelled if is_second => self.second = None,
            _ => {}
        }
        let growth = spread.zip(self.spread()).map(|(before, after)| after / before);
        events
            .extend(growth.filter(|&it| it != 1.0).map(|it| Event::Wheel(it.log(PINCH_PER_NOTCH))));
        events
    }

    /// The distance between the two fingers, taken as at least a pixel so that it can divide.
    fn spread(&self) -> Option<f64> {
        Some((self.first?.1 - self.second?.1).length().max(1.0))
    }
}

#[test]
fn one_finger_drags_two_pinch_and_a_third_does_nothing() {
    use TouchPhase::{Cancelled, Ended, Moved, Started};

    let (mut touches, at) = (Touches::default(), |x: f64| Point::new(x, 5.0));
    for (id, phase, x, expected) in [
        (7, Started, 9.0, &[Event::Pointer(at(9.0)), Event::Pressed(Button::Left)][..]),
        (7, Moved, 10.0, &[Event::Pointer(at(10.0))]),
        (8, Started, 50.0, &[]),
        (9, Started, 99.0, &[]),
        (9, Moved, 70.0, &[]),
        (8, Moved, 60.0, &[Event::Wheel(1.0)]),
        (8, Ended, 60.0, &[]),
        (7, Cancelled, 10.0, &[Event::Released(Button::Left)]),
        (9, Ended, 70.0, &[]),
    ] {
        assert_eq!(touches.translate(id, phase, at(x)), expected, "{id} {phase:?}");
    }
}
