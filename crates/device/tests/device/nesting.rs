//! The pixels of groups, clips and saved attributes within each other, and of round corners.

use device::{Device, Framebuffer};
use display_list::{Color, Command, Point, Quality, View};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::pictures::{HEIGHT, WIDTH, attribute, color, picture_of, primitive, quality, seeded};

fn pixels(commands: &[Command], quality: Quality) -> Vec<u32> {
    let picture = picture_of(Color::WHITE, commands);
    let mut framebuffer = Framebuffer::new();
    Device::new()
        .render(&picture, &View::new(picture.size()).with_quality(quality), &mut framebuffer)
        .unwrap();
    framebuffer.rows().flatten().copied().collect()
}

fn whole() -> Command {
    Command::Rect { min: Point::default(), max: (WIDTH, HEIGHT).into() }
}

/// A colour or a group, over the pixels that are right of a column.
#[derive(Clone, Debug)]
enum Layer {
    Fill(i32, Color),
    Group(i32, f64, Vec<Layer>),
}

impl Layer {
    fn record(&self, commands: &mut Vec<Command>) {
        let (Self::Fill(left, _) | Self::Group(left, ..)) = self;
        // It is slanted far below the picture, so that it needs a mask.
        let clip =
            display_list::parse_path_data(&format!("M{left} 0 H999 V999 L{left} 500")).unwrap();
        commands.extend([Command::Save, Command::IntersectClipPath(clip)]);
        match self {
            Self::Fill(_, color) => commands.extend([Command::Color(*color), whole()]),
            Self::Group(_, opacity, layers) => {
                commands.push(Command::BeginGroup { opacity: *opacity, seamless: false });
                layers.iter().for_each(|it| it.record(commands));
                commands.push(Command::EndGroup);
            }
        }
        commands.push(Command::Restore);
    }

    /// Its premultiplied colour in column `x`, from 0 to 1.
    fn color_at(&self, x: i32) -> [f64; 4] {
        match self {
            Self::Fill(left, _) | Self::Group(left, ..) if x < *left => [0.0; 4],
            Self::Fill(_, color) => color
                .with_alpha(255)
                .to_rgba()
                .map(|it| f64::from(it) * f64::from(color.alpha()) / 255.0 / 255.0),
            Self::Group(_, opacity, layers) => layers
                .iter()
                .fold([0.0; 4], |under, it| over(it.color_at(x), under))
                .map(|it| it * opacity),
        }
    }
}

fn over(top: [f64; 4], under: [f64; 4]) -> [f64; 4] {
    std::array::from_fn(|it| top[it] + under[it] * (1.0 - top[3]))
}

fn layer() -> impl Strategy<Value = Layer> {
    let fill = (0..WIDTH, color()).prop_map(|(left, color)| Layer::Fill(left, color));
    fill.prop_recursive(5, 20, 4, |inner| {
        (0..WIDTH / 2, prop_oneof![Just(1.0), 0.0..1.0], vec(inner, 0..4))
            .prop_map(|(left, opacity, layers)| Layer::Group(left, opacity, layers))
    })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn groups_in_clips_in_groups_are_each_blended_once(layer in layer(), quality in quality()) {
        let mut commands = vec![Command::Antialias(true)];
        layer.record(&mut commands);
        for (x, &pixel) in (0..WIDTH).zip(&pixels(&commands, quality)[50 * WIDTH as usize..]) {
            let expected = over(layer.color_at(x), [1.0; 4]);
            let errors = Color::from_pixel(pixel).to_rgba().into_iter().zip(expected).map(|(own, it)| (f64::from(own) - 255.0 * it).abs());
            prop_assert!(errors.fold(0.0, f64::max) <= 3.0, "column {x}: {pixel:x} for {expected:?}");
        }
    }

    #[test]
    fn what_is_set_between_save_and_restore_leaves_no_trace(
        [before, between] in [vec(attribute(), 0..12), vec(attribute(), 0..12)],
        primitives in vec(primitive(), 1..4),
    ) {
        let is_plain = |it: &Command| !matches!(it, Command::Save | Command::Restore | Command::EndGroup) && !it.name().starts_with("Begin");
        let between = Vec::from_iter(between.into_iter().filter(is_plain));
        let with = [&before[..], &[Command::Save], &between, &[Command::Restore], &primitives].concat();
        prop_assert!(pixels(&with, Quality::Normal) == pixels(&[before, primitives].concat(), Quality::Normal));
    }

    #[test]
    fn a_rounded_rectangle_has_the_pixels_that_are_near_its_core(
        corners in [(0.0..150.0, 0.0..110.0), (0.0..150.0, 0.0..110.0)],
        radius in prop_oneof![Just(0.0), 0.0..80.0f64],
    ) {
        let [min, max] = corners.map(Point::from);
        let drawn = pixels(&[Command::RoundedRect { min, max, radius }], Quality::Normal);
        let half = Point::new((max.x - min.x).abs(), (max.y - min.y).abs()) * 0.5;
        let radius = radius.min(half.x).min(half.y);
        for (index, pixel) in (0..).zip(drawn) {
            let own = Point::from((index % WIDTH, index / WIDTH)) + Point::new(0.5, 0.5) - (min + max) * 0.5;
            let (x, y) = (own.x.abs() - half.x + radius, own.y.abs() - half.y + radius);
            let distance = x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) - radius;
            prop_assert!(distance.abs() < 0.1 || (pixel == Color::BLACK.to_pixel()) == (distance < 0.0), "{own:?}");
        }
    }
}

#[test]
fn concat_acts_before_the_transform_in_force() {
    let disc = Command::Disc { center: (4, 4).into(), radius: 3.0 };
    let concatenated = [
        Command::Transform(2.0, 0.0, 0.0, 3.0, 5.0, 0.0),
        Command::Concat(1.0, 0.0, 0.0, 1.0, 10.0, 20.0),
        disc.clone(),
    ];
    let direct = [Command::Transform(2.0, 0.0, 0.0, 3.0, 25.0, 60.0), disc];
    assert!(pixels(&concatenated, Quality::Normal) == pixels(&direct, Quality::Normal));
}

#[test]
fn the_deepest_groups_and_clips_are_drawn() {
    let clip = display_list::parse_path_data("M0 0 L999 9 L9 999").unwrap();
    let mut commands = vec![Command::Antialias(true)];
    for depth in 0..256 {
        commands.push(Command::BeginGroup {
            opacity: if depth == 100 { 0.5 } else { 1.0 },
            seamless: false,
        });
        commands.extend((depth % 4 == 0).then(|| Command::IntersectClipPath(clip.clone())));
        commands.push(Command::Disc { center: (9, 9).into(), radius: 3.0 });
    }
    commands.push(whole());
    for quality in [Quality::Normal, Quality::Best] {
        let [_, red, ..] = pixels(&commands, quality)[50 * WIDTH as usize + 50].to_be_bytes();
        assert!(red.abs_diff(128) <= 1, "{red}");
    }
}
