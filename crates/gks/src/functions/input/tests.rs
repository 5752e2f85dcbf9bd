//! The devices, on a headless server, with actions in place of a user.

use std::sync::Arc;
use std::time::Duration;

use device::{Button, Key};
use display_list::{Point, Rect};
use server::Server;

use crate::input::Action::{self, Move, Press, Release, Type};
use crate::input::QUEUE_LENGTH;
use crate::*;

type Outcome = Result<(), Error>;

const ONE: TransformationId = TransformationId::new(1);
const ENTER: Action = Action::Key(Key::Enter);

/// A window of 400 by 400 pixels.
struct Rig {
    gks: Gks,
    id: WorkstationId,
    _server: Server,
}

/// A point of the picture, from NDC.
fn at(x: f64, y: f64) -> Point {
    Point::new(400.0 * x, 400.0 - 400.0 * y)
}

fn click(button: Button, x: f64, y: f64) -> [Action; 3] {
    [Move(at(x, y)), Press(button, at(x, y)), Release(button, at(x, y))]
}

#[track_caller]
fn assert_near(points: &[Point], expected: &[(f64, f64)]) {
    let is_near = |(&point, &it): (&Point, &(f64, f64))| (point - it.into()).length() < 1e-5;
    assert!(
        points.len() == expected.len() && points.iter().zip(expected).all(is_near),
        "{points:?}"
    );
}

impl Rig {
    fn new() -> Self {
        let (server, mut gks) = (Server::builder().headless(), Gks::new());
        let id = gks.open_workstation(Workstation::window("", 400, 400).on(&server)).unwrap();
        gks.activate_workstation(id).unwrap().set_interior_style(InteriorStyle::Solid);
        gks.inbox.state.lock().desks.get_mut(&id).unwrap().is_closed = false;
        Self { gks, id, _server: server }
    }

    fn act(&self, actions: &[Action]) {
        self.gks.inbox.deliver(self.id, actions, false);
    }

    /// Makes a request, which the actions answer; or else closing the window does.
    fn request<C: Input>(
        &mut self,
        device: InputDevice<C>,
        actions: &[Action],
    ) -> Option<C::Value> {
        let (inbox, id) = (Arc::clone(&self.gks.inbox), self.id);
        std::thread::scope(|scope| {
            scope.spawn(|| {
                while !inbox.state.lock().desks[&id].is_measuring(device.address) {
                    std::thread::yield_now();
                }
                inbox.deliver(id, actions, actions.is_empty());
            });
            self.gks.request(device).unwrap()
        })
    }

    fn events(&mut self) -> Vec<Event> {
        std::iter::from_fn(|| self.gks.await_event(Duration::ZERO).unwrap()).collect()
    }

    /// What the window shows, echoes included.
    fn snapshot(&self) -> Vec<u8> {
        self.gks.inbox.state.lock().desks.get_mut(&self.id).unwrap().snapshot()
    }
}

#[test]
fn a_locator_is_in_the_first_viewport_that_holds_it() -> Outcome {
    let mut rig = Rig::new();
    let locator = LocatorInput::device(rig.id, 3);
    assert_eq!(rig.gks.device_state(locator)?.mode(), Mode::Request);
    rig.gks.set_window(ONE, 0.0..10.0, 0.0..100.0)?.set_viewport(ONE, 0.0..0.5, 0.0..0.5)?;
    let actions = [click(Button::Left, 0.9, 0.9), click(Button::Right, 0.25, 0.1)].concat();
    let position = rig.request(locator, &actions).unwrap();
    assert_eq!(position.transformation(), TransformationId::NDC);
    assert_near(&[position.point()], &[(0.25, 0.1)]);

    rig.gks.set_input_priority(ONE, RelativePriority::Higher, TransformationId::NDC)?;
    let inside = rig.request(locator, &actions).unwrap();
    let outside = rig.request(locator, &click(Button::Right, 0.75, -0.3)).unwrap();
    assert_eq!([inside, outside].map(|it| it.transformation().number()), [1, 0]);
    assert_near(&[inside.point(), outside.point()], &[(5.0, 20.0), (0.75, 0.0)]);
    Ok(())
}

#[test]
fn a_locator_undoes_the_workstation_transformation() -> Outcome {
    let mut rig = Rig::new();
    let locator = LocatorInput::device(rig.id, 1);
    rig.gks.set_workstation_window(rig.id, 0.5..1.0, 0.0..0.5)?.set_mode(
        locator,
        Mode::Sample,
        true,
    )?;
    assert_near(&[rig.gks.sample(locator)?.point()], &[(0.5, 0.5)]);
    rig.act(&[Move(at(0.5, 0.5))]);
    assert_near(&[rig.gks.sample(locator)?.point()], &[(0.75, 0.25)]);
    Ok(())
}

#[test]
fn a_stroke_is_in_the_first_viewport_that_holds_all_its_points() -> Outcome {
    let mut rig = Rig::new();
    let stroke = StrokeInput::device(rig.id, 1);
    rig.gks.set_viewport(ONE, 0.0..0.5, 0.0..0.5)?;
    rig.gks.set_input_priority(ONE, RelativePriority::Higher, TransformationId::NDC)?;
    let drag = |x: f64| {
        let (start, end) = (Press(Button::Left, at(0.1, 0.1)), Release(Button::Left, at(x, 0.2)));
        [start, Move(at(0.101, 0.1)), Move(at(0.2, 0.1)), end]
    };
    let (inside, across) =
        (rig.request(stroke, &drag(0.4)).unwrap(), rig.request(stroke, &drag(0.6)).unwrap());
    assert_eq!((inside.transformation(), across.transformation()), (ONE, TransformationId::NDC));
    assert_near(inside.points(), &[(0.2, 0.2), (0.4, 0.2), (0.8, 0.4)]);

    let settings = StrokeInput::new().with_initial(Track::new(ONE, [(1, 1)])).with_buffer_size(3);
    rig.gks.initialize(stroke, settings)?;
    let clicks = [0.6, 0.7, 0.8].map(|x| click(Button::Left, x, 0.5)).concat();
    let track = rig.request(stroke, &[&clicks[..], &[Action::Key(Key::Backspace), ENTER]].concat());
    assert_near(track.unwrap().points(), &[(0.5, 0.5), (0.6, 0.5)]);
    Ok(())
}

#[test]
fn a_valuator_follows_its_slider_and_the_arrows() -> Outcome {
    let mut rig = Rig::new();
    let valuator = ValuatorInput::device(rig.id, 2);
    let settings = ValuatorInput::new().with_low(-50.0).with_high(50.0);
    rig.gks.initialize(valuator, settings.with_area(Rect::new((0, 0), (400, 40))))?;
    let drag = [Press(Button::Left, at(0.5, 0.05)), Release(Button::Left, at(2.0, 0.9))];
    assert_eq!(
        rig.request(valuator, &[&click(Button::Left, 0.1, 0.5)[..], &drag].concat()),
        Some(50.0)
    );
    assert_eq!(
        rig.request(valuator, &[Action::Key(Key::Left), Action::Key(Key::Left), ENTER]),
        Some(-2.0)
    );
    Ok(())
}

#[test]
fn choices_come_from_a_menu_the_function_keys_and_the_buttons() -> Outcome {
    let mut rig = Rig::new();
    let [menu, keys, buttons] = [1, 2, 3].map(|number| ChoiceInput::device(rig.id, number));
    rig.gks
        .initialize(menu, ChoiceInput::new().with_labels(["a", "b", "c"]).with_prompt("Which?"))?;
    assert_eq!(rig.request(menu, &click(Button::Left, 0.9, 0.82)), Some(Some(2)));
    assert_eq!(rig.request(menu, &[Type('4'), Type('3')]), Some(Some(3)));
    assert_eq!(rig.request(menu, &click(Button::Left, 0.1, 0.1)), Some(None));
    assert_eq!(rig.request(keys, &[Action::Key(Key::Function(11))]), Some(Some(11)));
    assert_eq!(rig.request(buttons, &click(Button::Middle, 0.1, 0.1)), Some(Some(2)));
    Ok(())
}

#[test]
fn a_string_is_edited_within_its_buffer() -> Outcome {
    let mut rig = Rig::new();
    let string = StringInput::device(rig.id, 1);
    rig.gks.initialize(
        string,
        StringInput::new().with_initial("aµc").with_cursor(Some(2)).with_buffer_size(4),
    )?;
    let [back, home, delete, end] =
        [Key::Backspace, Key::Home, Key::Delete, Key::End].map(Action::Key);
    let actions =
        [back, Type('é'), home, back, delete, end, delete, Type('d'), Type('e'), Type('f'), ENTER];
    assert_eq!(rig.request(string, &actions).as_deref(), Some("écde"));
    Ok(())
}

#[test]
fn only_what_is_visible_detectable_and_unclipped_is_picked_by_priority() -> Outcome {
    let mut rig = Rig::new();
    let (pick, all) = (PickInput::device(rig.id, 1), Rect::new((-1, -1), (2, 2)).corners());
    rig.gks.set_viewport(ONE, 0.0..0.5, 0.0..1.0)?.select_transformation(ONE)?;
    let [first, second] = [5, 6].map(|number| {
        let segment = rig.gks.create_segment().unwrap();
        rig.gks.set_pick_id(number).fill_area(all).unwrap().close_segment().unwrap();
        Picked::new(segment, number)
    });
    rig.gks.set_clipping(false).fill_area(all)?;
    let click_at = |rig: &mut Rig, x: f64| rig.request(pick, &click(Button::Left, x, 0.5)).unwrap();
    assert_eq!(click_at(&mut rig, 0.2), None);
    rig.gks
        .set_segment_detectable(first.segment(), true)?
        .set_segment_detectable(second.segment(), true)?;
    assert_eq!((click_at(&mut rig, 0.2), click_at(&mut rig, 0.7)), (Some(second), None));
    rig.gks.set_segment_priority(first.segment(), 0.5)?;
    assert_eq!(click_at(&mut rig, 0.2), Some(first));
    rig.gks.set_segment_visible(first.segment(), false)?;
    assert_eq!(click_at(&mut rig, 0.2), Some(second));
    Ok(())
}

#[test]
fn escape_or_closing_the_window_ends_a_request() -> Outcome {
    let mut rig = Rig::new();
    let pick = PickInput::device(rig.id, 1);
    assert_eq!(rig.request(pick, &[Action::Key(Key::Escape)]), None);
    assert!(!rig.gks.display(rig.id)?.is_closed());
    assert_eq!(rig.request(pick, &[]), None);
    assert!(rig.gks.display(rig.id)?.is_closed());
    Ok(())
}

#[test]
fn events_queue_in_order_and_one_trigger_makes_simultaneous_ones() -> Outcome {
    let mut rig = Rig::new();
    let (locator, pick) = (LocatorInput::device(rig.id, 1), PickInput::device(rig.id, 1));
    let (string, menu) = (StringInput::device(rig.id, 1), ChoiceInput::device(rig.id, 1));
    rig.gks.set_mode(locator, Mode::Event, true)?.set_mode(pick, Mode::Event, true)?;
    rig.gks.set_mode(string, Mode::Event, true)?.set_mode(menu, Mode::Event, true)?;
    rig.act(&[Type('a'), ENTER, Type('b'), ENTER]);
    rig.act(&[click(Button::Left, 0.1, 0.5), click(Button::Left, 0.9, 0.99)].concat());
    let events = rig.events();
    let classes: Vec<_> = events.iter().map(|it| (it.class(), it.more_follow())).collect();
    use InputClass::*;
    assert_eq!(
        classes,
        [(String, false), (String, false), (Locator, true), (Pick, false), (Choice, false)]
    );
    assert_eq!((events[1].get(string).as_deref(), events[1].get(locator)), (Some("b"), None));

    rig.act(&click(Button::Left, 0.1, 0.5));
    rig.gks.flush_events(locator)?;
    assert_eq!(rig.events().iter().map(Event::class).collect::<Vec<_>>(), [Pick]);
    assert_eq!(rig.gks.await_event(Duration::from_millis(5))?, None);
    Ok(())
}

#[test]
fn an_overflow_is_reported_and_loses_nothing_that_was_queued() -> Outcome {
    let mut rig = Rig::new();
    let (string, flood) = (StringInput::device(rig.id, 1), [ENTER; QUEUE_LENGTH + 1]);
    rig.gks.set_mode(string, Mode::Event, false)?;
    rig.act(&flood);
    assert_eq!(rig.gks.await_event(Duration::ZERO).unwrap_err().number(), 147);
    assert_eq!(rig.gks.queue_overflow()?, (rig.id, InputClass::String, 1));
    assert!(rig.gks.await_event(Duration::ZERO)?.is_some());
    rig.act(&[ENTER]);
    assert_eq!(rig.events().len(), QUEUE_LENGTH - 1);

    rig.act(&flood);
    rig.gks.open_workstation(Workstation::wiss())?;
    rig.gks.deactivate_workstation(rig.id)?.close_workstation(rig.id)?;
    assert_eq!(rig.gks.queue_overflow().unwrap_err().number(), 149);
    assert_eq!(rig.events(), []);
    Ok(())
}

#[test]
fn every_echo_shows_outlasts_a_clear_and_leaves_no_trace() -> Outcome {
    fn check<C: Input>(rig: &mut Rig, settings: C, seen: &mut Vec<Vec<u8>>) -> Outcome {
        let device = InputDevice::<C>::new(rig.id, 1);
        rig.gks.initialize(device, settings)?.set_mode(device, Mode::Sample, false)?;
        assert!(rig.snapshot() == seen[0]);
        rig.gks.set_mode(device, Mode::Sample, true)?;
        rig.act(&[&click(Button::Left, 0.3, 0.6)[..], &[Move(at(0.2, 0.3))]].concat());
        let echo = rig.snapshot();
        rig.gks.clear_workstation(rig.id, Clearing::Always)?;
        assert!(!seen.contains(&echo) && rig.snapshot() == echo, "{device:?}");
        seen.push(echo);
        rig.gks.set_mode(device, Mode::Request, true)?;
        assert!(rig.snapshot() == seen[0]);
        Ok(())
    }

    use LocatorEcho::*;
    let mut rig = Rig::new();
    let seen = &mut vec![rig.snapshot()];
    for echo in [Cross, Crosshair, RubberBand, Rectangle, Digital] {
        check(&mut rig, LocatorInput::new().with_echo(echo), seen)?;
    }
    check(&mut rig, LocatorInput::new().with_prompt("Where?"), seen)?;
    check(&mut rig, StrokeInput::new(), seen)?;
    check(&mut rig, StrokeInput::new().with_echo(StrokeEcho::Markers), seen)?;
    check(&mut rig, ValuatorInput::new(), seen)?;
    check(&mut rig, ChoiceInput::new(), seen)?;
    check(&mut rig, PickInput::new(), seen)?;
    check(&mut rig, StringInput::new(), seen)?;
    rig.gks.message(rig.id, "Hello")?;
    assert!(!seen.contains(&rig.snapshot()));
    Ok(())
}

#[test]
fn an_echo_is_gone_before_the_application_goes_on() -> Outcome {
    let mut rig = Rig::new();
    let (locator, blank) = (LocatorInput::device(rig.id, 1), rig.snapshot());
    for (mode, echo) in [(Mode::Request, true), (Mode::Sample, false)].repeat(50) {
        rig.gks.set_mode(locator, Mode::Sample, true)?;
        assert!(rig.gks.display_mut(rig.id)?.0.snapshot() != blank);
        rig.gks.set_mode(locator, mode, echo)?;
        assert!(rig.gks.display_mut(rig.id)?.0.snapshot() == blank);
    }
    Ok(())
}

#[test]
fn deferral_only_lets_added_output_be_late() -> Outcome {
    let shows_at_once = |deferral: Deferral, mode: Mode| {
        let mut rig = Rig::new();
        let blank = rig.snapshot();
        rig.gks.set_deferral(rig.id, deferral, Regeneration::Allowed)?;
        rig.gks.set_mode(StringInput::device(rig.id, 1), mode, false)?.disc((0.5, 0.5), 0.2)?;
        let early = rig.gks.display_mut(rig.id)?.0.snapshot() != blank;
        rig.gks.await_event(Duration::ZERO)?;
        assert!(rig.snapshot() != blank);
        Ok::<_, Error>(early)
    };
    assert!(shows_at_once(Deferral::AsSoonAsPossible, Mode::Request)?);
    for deferral in [Deferral::BeforeAnyInput, Deferral::BeforeLocalInput] {
        assert!(!shows_at_once(deferral, Mode::Request)? && shows_at_once(deferral, Mode::Event)?);
    }
    assert!(!shows_at_once(Deferral::AtSomeTime, Mode::Event)?);
    Ok(())
}
