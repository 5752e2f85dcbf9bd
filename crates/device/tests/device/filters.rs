//! Filters, against sums over every pixel in double precision.

use device::{Device, DeviceError, Framebuffer};
use display_list::{Blend, Color, Command, FilterStep, Point, Quality, Recorder, Size, View};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::blending::blended;
use crate::pictures::{HEIGHT, WIDTH, color, picture_of, seeded};
use crate::{channels_of, picture_from, pixel_of, pixels_of, worst_distance};

/// The reference's picture is larger by this on each side. No ink lies further out.
pub(crate) const MARGIN: i32 = 40;
pub(crate) const SIZE: (i32, i32) = (WIDTH + 2 * MARGIN, HEIGHT + 2 * MARGIN);

type Plane = Vec<[f64; 4]>;

pub(crate) fn straight([red, green, blue, alpha]: [f64; 4]) -> [f64; 4] {
    if alpha == 0.0 { [0.0; 4] } else { [red / alpha, green / alpha, blue / alpha, alpha] }
}

pub(crate) fn rects() -> impl Strategy<Value = Vec<Command>> {
    let corner = || (-30..WIDTH + 30, -30..HEIGHT + 30).prop_map(Point::from);
    let rect = (color(), corner(), corner())
        .prop_map(|(color, min, max)| [Command::Color(color), Command::Rect { min, max }]);
    vec(rect, 1..6).prop_map(|it| it.concat())
}

pub(crate) fn plane_of(commands: &[Command]) -> Plane {
    let mut recorder = Recorder::with_background(
        Size::new(SIZE.0 as u32, SIZE.1 as u32).unwrap(),
        Color::TRANSPARENT,
    );
    recorder.push(Command::Transform(1.0, 0.0, 0.0, 1.0, MARGIN.into(), MARGIN.into())).unwrap();
    commands.iter().for_each(|it| _ = recorder.push(it.clone()).unwrap());
    pixels_of(&recorder.finish().picture(), 1.0, Quality::Normal)
        .into_iter()
        .map(channels_of)
        .collect()
}

/// Each pixel becomes a weighted sum of those at some offsets along a direction.
fn convolved(plane: &Plane, (across, down): (i32, i32), weights: &[(i32, f64)]) -> Plane {
    let sum_at = |index: i32| {
        weights.iter().fold([0.0; 4], |sum, &(offset, weight)| {
            let (x, y) = (index % SIZE.0 - offset * across, index / SIZE.0 - offset * down);
            let is_inside = (0..SIZE.0).contains(&x) && (0..SIZE.1).contains(&y);
            let pixel = if is_inside { plane[(y * SIZE.0 + x) as usize] } else { [0.0; 4] };
            std::array::from_fn(|it| sum[it] + weight * pixel[it])
        })
    };
    (0..SIZE.0 * SIZE.1).map(sum_at).collect()
}

fn blurred(plane: &Plane, deviation: f64) -> Plane {
    let reach = (4.0 * deviation) as i32 + 1;
    let bell = |offset: i32| (-0.5 * (f64::from(offset) / deviation).powi(2)).exp();
    let total: f64 = (-reach..=reach).map(bell).sum();
    let weights = Vec::from_iter((-reach..=reach).map(|it| (it, bell(it) / total)));
    convolved(&convolved(plane, (1, 0), &weights), (0, 1), &weights)
}

fn moved(plane: &Plane, by: Point) -> Plane {
    let weights = |by: f64| {
        [(by.floor() as i32, 1.0 - (by - by.floor())), (by.floor() as i32 + 1, by - by.floor())]
    };
    convolved(&convolved(plane, (1, 0), &weights(by.x)), (0, 1), &weights(by.y))
}

fn error_of(filter: Vec<FilterStep>, commands: &[Command], expected: &Plane) -> u8 {
    let begin =
        Command::BeginGroupWith { opacity: 1.0, seamless: false, blend: Blend::Over, filter };
    let drawn = pixels_of(
        &picture_of(Color::TRANSPARENT, &[&[begin], commands].concat()),
        1.0,
        Quality::Normal,
    );
    let places = (0..WIDTH * HEIGHT).map(|it| (it / WIDTH + MARGIN) * SIZE.0 + it % WIDTH + MARGIN);
    worst_distance(&drawn, &Vec::from_iter(places.map(|it| pixel_of(expected[it as usize]))))
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_blur_is_a_gaussian(commands in rects(), deviation in prop_oneof![0.2..3.0, 3.0..12.0, 12.0..50.0]) {
        let error = error_of(vec![FilterStep::Blur(deviation)], &commands, &blurred(&plane_of(&commands), deviation));
        prop_assert!(error <= 3, "{error}");
    }

    #[test]
    fn a_shadow_lies_under_what_casts_it(commands in rects(), blur in 0.2..9.0, offset in (-9.0..9.0, -9.0..9.0), color in color()) {
        let (source, offset) = (plane_of(&commands), Point::from(offset));
        let shadow = moved(&blurred(&source, blur), offset).into_iter().map(|it| channels_of(color.to_pixel()).map(|own| own * it[3]));
        let expected = shadow.zip(source).map(|(under, top)| blended(Blend::Over, under, top)).collect();
        let error = error_of(vec![FilterStep::Shadow { offset, blur, color }], &commands, &expected);
        prop_assert!(error <= 3, "{error}");
    }

    #[test]
    fn a_color_matrix_acts_on_straight_colors(commands in rects(), matrix in prop::array::uniform20(-0.5..1.0)) {
        let apply = |pixel: [f64; 4]| {
            let old = [&straight(pixel)[..], &[1.0]].concat();
            let new = |row: usize| (0..5).map(|it| matrix[5 * row + it] * old[it]).sum::<f64>().clamp(0.0, 1.0);
            [new(0) * new(3), new(1) * new(3), new(2) * new(3), new(3)]
        };
        let expected = plane_of(&commands).into_iter().map(apply).collect();
        prop_assert!(error_of(vec![FilterStep::ColorMatrix(matrix)], &commands, &expected) <= 1);
    }

    #[test]
    fn a_step_can_take_any_earlier_result(commands in rects(), by in (-9.0..9.0, -9.0..9.0)) {
        let steps = vec![FilterStep::Blur(2.0), FilterStep::Input(0), FilterStep::Offset(by.0, by.1), FilterStep::Composite { under: 1, blend: Blend::Multiply }];
        let source = plane_of(&commands);
        let pairs = blurred(&source, 2.0).into_iter().zip(moved(&source, by.into()));
        let error = error_of(steps, &commands, &pairs.map(|(under, top)| blended(Blend::Multiply, under, top)).collect());
        prop_assert!(error <= 3, "{error}");
    }
}

#[test]
fn lengths_follow_the_transform_and_the_view() {
    let card = |start: &str, unit: f64| {
        let [blur, offset, near, far] = [2.0, 3.0, 8.0, 24.0].map(|it| it * unit);
        format!(
            "{start} BeginGroup(filter: [Shadow(offset: ({offset}, 0), blur: {blur})]), Rect(min: ({near}, {near}), max: ({far}, {far})), EndGroup"
        )
    };
    let expected = pixels_of(&picture_from((64, 64), &card("", 2.0)), 1.0, Quality::Normal);
    assert!(
        pixels_of(
            &picture_from((64, 64), &card("Transform(2, 0, 0, 2, 0, 0),", 1.0)),
            1.0,
            Quality::Normal
        ) == expected
    );
    assert!(pixels_of(&picture_from((32, 32), &card("", 1.0)), 2.0, Quality::Normal) == expected);
}

#[test]
fn the_clips_in_force_apply_after_the_filter_and_come_back() {
    for clip in ["Clip(min: (0, 0), max: (32, 64))", r#"ClipPath("M0 0 H32 V64 L0 99")"#] {
        let moved = format!(
            "{clip}, BeginGroup(filter: [Offset(-20, 0)]), Rect(min: (40, 0), max: (64, 9)), EndGroup, Rect(min: (0, 20), max: (64, 29))"
        );
        let direct = "Rect(min: (20, 0), max: (32, 9)), Rect(min: (0, 20), max: (32, 29))";
        let [moved, direct] = [&*moved, direct]
            .map(|it| pixels_of(&picture_from((64, 64), it), 1.0, Quality::Normal));
        assert!(moved == direct, "{clip}");
    }
}

#[test]
fn a_filter_that_reaches_too_far_is_refused() {
    for (filter, is_drawn) in [
        ("Blur(2000)", true),
        ("Blur(9000)", false),
        ("Offset(1e300, 0)", false),
        ("Dilate(200, 200)", true),
        ("Dilate(3000, 1)", false),
        ("Turbulence(frequency: (0.1, 0.1), octaves: 1), Blur(2000)", false),
    ] {
        let picture = picture_from(
            (64, 64),
            &format!("BeginGroup(filter: [{filter}]), Rect(min: (0, 0), max: (9, 9)), EndGroup"),
        );
        let drawn =
            Device::new().render(&picture, &View::new(picture.size()), &mut Framebuffer::new());
        assert!(
            if is_drawn { drawn.is_ok() } else { matches!(drawn, Err(DeviceError::FilterTooWide)) },
            "{filter}"
        );
    }
}
