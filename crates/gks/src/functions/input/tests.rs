//! Tests of the input devices, on a headless server, with scripted actions in place of a user.

use std::sync::Arc;
use std::time::Duration;

use device::{Button, Key};
use display_list::{Point, Rect};
use server::Server;

use crate::input::Action::{self, Move, Press, Release, Type};
use crate::input::QUEUE_LENGTH;
use crate::*;

type TestResult = Result<(), Error>;

const ONE: TransformationId = TransformationId::new(1);
const ENTER: Action = Action::Key(Key::Enter);

/// GKS with an active window of 400 by 400 pixels.
struct Fixture {
    gks: Gks,
    id: WorkstationId,
    _server: Server,
}

/// Converts a point from NDC to the window's pixels.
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

impl Fixture {
    fn new() -> Self {
        let (server, mut gks) = (Server::builder().headless(), Gks::new());
        let id = gks.open_workstation(Workstation::window("", 400, 400).on(&server)).unwrap();
        gks.activate_workstation(id).unwrap().set_interior_style(InteriorStyle::Solid);
        gks.shared_input.state.lock().windows.get_mut(&id).unwrap().is_closed = false;
        Self { gks, id, _server: server }
    }

    fn act(&self, actions: &[Action]) {
        self.gks.shared_input.deliver(self.id, actions, false);
    }

    /// Makes a request, and answers it with `actions`. With no actions, it closes the window
    /// instead.
    fn request<C: Input>(
        &mut self,
        device: InputDevice<C>,
        actions: &[Action],
    ) -> Option<C::Value> {
        let (shared_input, id) = (Arc::clone(&self.gks.shared_input), self.id);
        std::thread::scope(|scope| {
            scope.spawn(|| {
                while !shared_input.state.lock().windows[&id].is_measuring(device.device_id) {
                    std::thread::yield_now();
                }
                shared_input.deliver(id, actions, actions.is_empty());
            });
            self.gks.request(device).unwrap()
        })
    }

    fn events(&mut self) -> Vec<Event> {
        std::iter::from_fn(|| self.gks.await_event(Duration::ZERO).unwrap()).collect()
    }

    /// What the window shows, echoes included.
    fn snapshot(&self) -> Vec<u8> {
        self.gks.shared_input.state.lock().windows.get_mut(&self.id).unwrap().snapshot()
    }
}

#[test]
fn a_locator_is_in_the_first_viewport_that_holds_it() -> TestResult {
    let mut fixture = Fixture::new();
    let locator = LocatorInput::device(fixture.id, 3);
    assert_eq!(fixture.gks.device_state(locator)?.mode(), Mode::Request);
    fixture.gks.set_window(ONE, 0.0..10.0, 0.0..100.0)?.set_viewport(ONE, 0.0..0.5, 0.0..0.5)?;
    let actions = [click(Button::Left, 0.9, 0.9), click(Button::Right, 0.25, 0.1)].concat();
    let position = fixture.request(locator, &actions).unwrap();
    assert_eq!(position.transformation(), TransformationId::NDC);
    assert_near(&[position.point()], &[(0.25, 0.1)]);

    fixture.gks.set_input_priority(ONE, RelativePriority::Higher, TransformationId::NDC)?;
    let inside = fixture.request(locator, &actions).unwrap();
    let outside = fixture.request(locator, &click(Button::Right, 0.75, -0.3)).unwrap();
    assert_eq!([inside, outside].map(|it| it.transformation().number()), [1, 0]);
    assert_near(&[inside.point(), outside.point()], &[(5.0, 20.0), (0.75, 0.0)]);
    Ok(())
}

#[test]
fn a_locator_undoes_the_workstation_transformation() -> TestResult {
    let mut fixture = Fixture::new();
    let locator = LocatorInput::device(fixture.id, 1);
    fixture.gks.set_workstation_window(fixture.id, 0.5..1.0, 0.0..0.5)?.set_mode(
        locator,
        Mode::Sample,
        true,
    )?;
    assert_near(&[fixture.gks.sample(locator)?.point()], &[(0.5, 0.5)]);
    fixture.act(&[Move(at(0.5, 0.5))]);
    assert_near(&[fixture.gks.sample(locator)?.point()], &[(0.75, 0.25)]);
    Ok(())
}

#[test]
fn a_stroke_is_in_the_first_viewport_that_holds_all_its_points() -> TestResult {
    let mut fixture = Fixture::new();
    let stroke = StrokeInput::device(fixture.id, 1);
    fixture.gks.set_viewport(ONE, 0.0..0.5, 0.0..0.5)?;
    fixture.gks.set_input_priority(ONE, RelativePriority::Higher, TransformationId::NDC)?;
    let drag = |x: f64| {
        let (start, end) = (Press(Button::Left, at(0.1, 0.1)), Release(Button::Left, at(x, 0.2)));
        [start, Move(at(0.101, 0.1)), Move(at(0.2, 0.1)), end]
    };
    let (inside, across) = (
        fixture.request(stroke, &drag(0.4)).unwrap(),
        fixture.request(stroke, &drag(0.6)).unwrap(),
    );
    assert_eq!((inside.transformation(), across.transformation()), (ONE, TransformationId::NDC));
    assert_near(inside.points(), &[(0.2, 0.2), (0.4, 0.2), (0.8, 0.4)]);

    let settings = StrokeInput::new().with_initial(Track::new(ONE, [(1, 1)])).with_buffer_size(3);
    fixture.gks.initialize(stroke, settings)?;
    let clicks = [0.6, 0.7, 0.8].map(|x| click(Button::Left, x, 0.5)).concat();
    let track =
        fixture.request(stroke, &[&clicks[..], &[Action::Key(Key::Backspace), ENTER]].concat());
    assert_near(track.unwrap().points(), &[(0.5, 0.5), (0.6, 0.5)]);
    Ok(())
}

#[test]
fn a_valuator_follows_its_slider_and_the_arrows() -> TestResult {
    let mut fixture = Fixture::new();
    let valuator = ValuatorInput::device(fixture.id, 2);
    let settings = ValuatorInput::new().with_low(-50.0).with_high(50.0);
    fixture.gks.initialize(valuator, settings.with_area(Rect::new((0, 0), (400, 40))))?;
    let drag = [Press(Button::Left, at(0.5, 0.05)), Release(Button::Left, at(2.0, 0.9))];
    assert_eq!(
        fixture.request(valuator, &[&click(Button::Left, 0.1, 0.5)[..], &drag].concat()),
        Some(50.0)
    );
    assert_eq!(
        fixture.request(valuator, &[Action::Key(Key::Left), Action::Key(Key::Left), ENTER]),
        Some(-2.0)
    );
    Ok(())
}

#[test]
fn choices_come_from_a_menu_the_function_keys_and_the_buttons() -> TestResult {
    let mut fixture = Fixture::new();
    let [menu, keys, buttons] = [1, 2, 3].map(|number| ChoiceInput::device(fixture.id, number));
    fixture
        .gks
        .initialize(menu, ChoiceInput::new().with_labels(["a", "b", "c"]).with_prompt("Which?"))?;
    assert_eq!(fixture.request(menu, &click(Button::Left, 0.9, 0.82)), Some(Some(2)));
    assert_eq!(fixture.request(menu, &[Type('4'), Type('3')]), Some(Some(3)));
    assert_eq!(fixture.request(menu, &click(Button::Left, 0.1, 0.1)), Some(None));
    assert_eq!(fixture.request(keys, &[Action::Key(Key::Function(11))]), Some(Some(11)));
    assert_eq!(fixture.request(buttons, &click(Button::Middle, 0.1, 0.1)), Some(Some(2)));
    Ok(())
}

#[test]
fn a_string_is_edited_within_its_buffer() -> TestResult {
    let mut fixture = Fixture::new();
    let string = StringInput::device(fixture.id, 1);
    fixture.gks.initialize(
        string,
        StringInput::new().with_initial("aµc").with_cursor(Some(2)).with_buffer_size(4),
    )?;
    let [back, home, delete, end] =
        [Key::Backspace, Key::Home, Key::Delete, Key::End].map(Action::Key);
    let actions =
        [back, Type('é'), home, back, delete, end, delete, Type('d'), Type('e'), Type('f'), ENTER];
    assert_eq!(fixture.request(string, &actions).as_deref(), Some("écde"));
    Ok(())
}

#[test]
fn only_what_is_visible_detectable_and_unclipped_is_picked_by_priority() -> TestResult {
    let mut fixture = Fixture::new();
    let (pick, all) = (PickInput::device(fixture.id, 1), Rect::new((-1, -1), (2, 2)).corners());
    fixture.gks.set_viewport(ONE, 0.0..0.5, 0.0..1.0)?.select_transformation(ONE)?;
    let [first, second] = [5, 6].map(|number| {
        let segment = fixture.gks.create_segment().unwrap();
        fixture.gks.set_pick_id(number).fill_area(all).unwrap().close_segment().unwrap();
        Picked::new(segment, number)
    });
    fixture.gks.set_clipping(false).fill_area(all)?;
    let click_at = |fixture: &mut Fixture, x: f64| {
        fixture.request(pick, &click(Button::Left, x, 0.5)).unwrap()
    };
    assert_eq!(click_at(&mut fixture, 0.2), None);
    fixture
        .gks
        .set_segment_detectable(first.segment(), true)?
        .set_segment_detectable(second.segment(), true)?;
    assert_eq!((click_at(&mut fixture, 0.2), click_at(&mut fixture, 0.7)), (Some(second), None));
    fixture.gks.set_segment_priority(first.segment(), 0.5)?;
    assert_eq!(click_at(&mut fixture, 0.2), Some(first));
    fixture.gks.set_segment_visible(first.segment(), false)?;
    assert_eq!(click_at(&mut fixture, 0.2), Some(second));
    Ok(())
}

#[test]
fn escape_or_closing_the_window_ends_a_request() -> TestResult {
    let mut fixture = Fixture::new();
    let pick = PickInput::device(fixture.id, 1);
    assert_eq!(fixture.request(pick, &[Action::Key(Key::Escape)]), None);
    assert!(!fixture.gks.display(fixture.id)?.is_closed());
    assert_eq!(fixture.request(pick, &[]), None);
    assert!(fixture.gks.display(fixture.id)?.is_closed());
    Ok(())
}

#[test]
fn events_queue_in_order_and_one_trigger_makes_simultaneous_ones() -> TestResult {
    let mut fixture = Fixture::new();
    let (locator, pick) = (LocatorInput::device(fixture.id, 1), PickInput::device(fixture.id, 1));
    let (string, menu) = (StringInput::device(fixture.id, 1), ChoiceInput::device(fixture.id, 1));
    fixture.gks.set_mode(locator, Mode::Event, true)?.set_mode(pick, Mode::Event, true)?;
    fixture.gks.set_mode(string, Mode::Event, true)?.set_mode(menu, Mode::Event, true)?;
    fixture.act(&[Type('a'), ENTER, Type('b'), ENTER]);
    fixture.act(&[click(Button::Left, 0.1, 0.5), click(Button::Left, 0.9, 0.99)].concat());
    let events = fixture.events();
    let classes: Vec<_> = events.iter().map(|it| (it.class(), it.more_follow())).collect();
    use InputClass::*;
    assert_eq!(
        classes,
        [(String, false), (String, false), (Locator, true), (Pick, false), (Choice, false)]
    );
    assert_eq!((events[1].get(string).as_deref(), events[1].get(locator)), (Some("b"), None));

    fixture.act(&click(Button::Left, 0.1, 0.5));
    fixture.gks.flush_events(locator)?;
    assert_eq!(fixture.events().iter().map(Event::class).collect::<Vec<_>>(), [Pick]);
    assert_eq!(fixture.gks.await_event(Duration::from_millis(5))?, None);
    Ok(())
}

#[test]
fn an_overflow_is_reported_and_loses_nothing_that_was_queued() -> TestResult {
    let mut fixture = Fixture::new();
    let (string, flood) = (StringInput::device(fixture.id, 1), [ENTER; QUEUE_LENGTH + 1]);
    fixture.gks.set_mode(string, Mode::Event, false)?;
    fixture.act(&flood);
    assert_eq!(fixture.gks.await_event(Duration::ZERO).unwrap_err().number(), 147);
    assert_eq!(fixture.gks.queue_overflow()?, (fixture.id, InputClass::String, 1));
    assert!(fixture.gks.await_event(Duration::ZERO)?.is_some());
    fixture.act(&[ENTER]);
    assert_eq!(fixture.events().len(), QUEUE_LENGTH - 1);

    fixture.act(&flood);
    fixture.gks.open_workstation(Workstation::wiss())?;
    fixture.gks.deactivate_workstation(fixture.id)?.close_workstation(fixture.id)?;
    assert_eq!(fixture.gks.queue_overflow().unwrap_err().number(), 149);
    assert_eq!(fixture.events(), []);
    Ok(())
}

#[test]
fn every_echo_is_drawn_survives_a_clear_and_is_fully_erased() -> TestResult {
    fn check<C: Input>(fixture: &mut Fixture, settings: C, seen: &mut Vec<Vec<u8>>) -> TestResult {
        let device = InputDevice::<C>::new(fixture.id, 1);
        fixture.gks.initialize(device, settings)?.set_mode(device, Mode::Sample, false)?;
        assert!(fixture.snapshot() == seen[0]);
        fixture.gks.set_mode(device, Mode::Sample, true)?;
        fixture.act(&[&click(Button::Left, 0.3, 0.6)[..], &[Move(at(0.2, 0.3))]].concat());
        let echo = fixture.snapshot();
        fixture.gks.clear_workstation(fixture.id, Clearing::Always)?;
        assert!(!seen.contains(&echo) && fixture.snapshot() == echo, "{device:?}");
        seen.push(echo);
        fixture.gks.set_mode(device, Mode::Request, true)?;
        assert!(fixture.snapshot() == seen[0]);
        Ok(())
    }

    use LocatorEcho::*;
    let mut fixture = Fixture::new();
    let seen = &mut vec![fixture.snapshot()];
    for echo in [Cross, Crosshair, RubberBand, Rectangle, Digital] {
        check(&mut fixture, LocatorInput::new().with_echo(echo), seen)?;
    }
    check(&mut fixture, LocatorInput::new().with_prompt("Where?"), seen)?;
    check(&mut fixture, StrokeInput::new(), seen)?;
    check(&mut fixture, StrokeInput::new().with_echo(StrokeEcho::Markers), seen)?;
    check(&mut fixture, ValuatorInput::new(), seen)?;
    check(&mut fixture, ChoiceInput::new(), seen)?;
    check(&mut fixture, PickInput::new(), seen)?;
    check(&mut fixture, StringInput::new(), seen)?;
    fixture.gks.message(fixture.id, "Hello")?;
    assert!(!seen.contains(&fixture.snapshot()));
    Ok(())
}

#[test]
fn an_echo_is_erased_before_set_mode_returns() -> TestResult {
    let mut fixture = Fixture::new();
    let (locator, blank) = (LocatorInput::device(fixture.id, 1), fixture.snapshot());
    for (mode, echo) in [(Mode::Request, true), (Mode::Sample, false)].repeat(50) {
        fixture.gks.set_mode(locator, Mode::Sample, true)?;
        assert!(fixture.gks.display_mut(fixture.id)?.0.snapshot() != blank);
        fixture.gks.set_mode(locator, mode, echo)?;
        assert!(fixture.gks.display_mut(fixture.id)?.0.snapshot() == blank);
    }
    Ok(())
}

#[test]
fn the_deferral_mode_decides_when_new_output_appears() -> TestResult {
    let shows_at_once = |deferral: Deferral, mode: Mode| {
        let mut fixture = Fixture::new();
        let blank = fixture.snapshot();
        fixture.gks.set_deferral(fixture.id, deferral, Regeneration::Allowed)?;
        fixture
            .gks
            .set_mode(StringInput::device(fixture.id, 1), mode, false)?
            .disc((0.5, 0.5), 0.2)?;
        let early = fixture.gks.display_mut(fixture.id)?.0.snapshot() != blank;
        fixture.gks.await_event(Duration::ZERO)?;
        assert!(fixture.snapshot() != blank);
        Ok::<_, Error>(early)
    };
    assert!(shows_at_once(Deferral::AsSoonAsPossible, Mode::Request)?);
    for deferral in [Deferral::BeforeAnyInput, Deferral::BeforeLocalInput] {
        assert!(shows_at_once(deferral, Mode::Event)?);
        let mut fixture = Fixture::new();
        let blank = fixture.snapshot();
        fixture
            .gks
            .set_deferral(fixture.id, deferral, Regeneration::Allowed)?
            .disc((0.5, 0.5), 0.2)?;
        let appears = (0..3000).any(|_| {
            std::thread::sleep(Duration::from_millis(10));
            fixture.gks.display_mut(fixture.id).unwrap().0.snapshot() != blank
        });
        assert!(appears, "with no further call");
    }
    assert!(!shows_at_once(Deferral::AtSomeTime, Mode::Event)?);
    Ok(())
}
