//! Densities, against the coverage of each primitive drawn by itself.

use device::{Device, add_density_sums};
use display_list::{
    Color, Command, DensityScale, Marker, OpenDensity, Point, Quality, Recorder, begin_open_density,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::pictures::{HEIGHT, WIDTH, picture_of, point, primitive, quality, seeded};
use crate::{distance, pixels_of};

fn sums_of(commands: &[Command]) -> Vec<f32> {
    let mut recorder = Recorder::new(WIDTH as u32, HEIGHT as u32).unwrap();
    recorder.rect((0, 0), (99, 99)).unwrap();
    begin_open_density(&mut recorder, None, DensityScale::Linear, vec![Color::BLACK]).unwrap();
    commands.iter().for_each(|it| _ = recorder.push(it.clone()).unwrap());
    let mut sums = vec![0; (WIDTH * HEIGHT) as usize];
    add_density_sums(&mut Device::new(), &OpenDensity::of(&mut recorder).unwrap(), &mut sums)
        .unwrap();
    sums.into_iter().map(|it| it as f32 / 255.0).collect()
}

/// Those that have one colour, and cover each pixel once.
fn plain_primitive() -> impl Strategy<Value = Command> {
    let is_plain = |it: &Command| {
        !["Mesh", "QuadMesh", "CellArray", "Scatter", "Polymarker", "Text"].contains(&it.name())
    };
    primitive().prop_filter("it has parts", is_plain)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_coverage_of_primitives_is_summed(primitives in vec(plain_primitive(), 1..6), antialias: bool, width in 0.5..6.0) {
        let style = [Command::Antialias(antialias), Command::LineWidth(width)];
        let mut expected = vec![0.0; (WIDTH * HEIGHT) as usize];
        for primitive in &primitives {
            let alone = picture_of(Color::TRANSPARENT, &[&style, std::slice::from_ref(primitive)].concat());
            expected.iter_mut().zip(pixels_of(&alone, 1.0, Quality::Normal)).for_each(|(sum, it)| *sum += (it >> 24) as f32 / 255.0);
        }
        let sums = sums_of(&[&style, &[Command::Opacity(0.1)][..], &primitives].concat());
        let worst = sums.iter().zip(expected).map(|(own, it)| (own - it).abs()).fold(0.0, f32::max);
        prop_assert!(worst <= 0.03, "{worst}");
    }

    #[test]
    fn each_dot_counts_in_its_pixel(points in prop_oneof![vec(point(), 0..60), vec(point(), 60..900)], repeats in prop_oneof![Just(1), Just(300)]) {
        let mut expected = vec![0.0; (WIDTH * HEIGHT) as usize];
        for point in points.iter().filter(|it| (0.0..f64::from(WIDTH)).contains(&it.x) && (0.0..f64::from(HEIGHT)).contains(&it.y)) {
            expected[point.y as usize * WIDTH as usize + point.x as usize] += repeats as f32;
        }
        let points = [&points[..], &[Point::new(f64::NAN, 3.0)]].concat().repeat(repeats);
        prop_assert!(sums_of(&[Command::Marker(Marker::Dot), Command::Polymarker(points)]) == expected);
    }

    #[test]
    fn the_sum_picks_the_color(count in 0..300usize, is_log: bool, quality in quality()) {
        let scale = if is_log { DensityScale::Log } else { DensityScale::Linear };
        let commands = [
            Command::BeginDensity { range: (2.0, 200.0), scale, colors: vec![Color::BLACK, Color::WHITE] },
            Command::Marker(Marker::Dot),
            Command::Polymarker(vec![Point::new(0.5, 0.5); count]),
        ];
        let (sum, background) = (count as f64, Color::rgb(200, 0, 0));
        let share = if is_log { (sum / 2.0).log10() / 2.0 } else { (sum - 2.0) / 198.0 };
        let gray = (share.clamp(0.0, 1.0) * 255.0).round() as u8;
        let pixels = pixels_of(&picture_of(background, &commands), 1.0, quality);
        let expected = if count == 0 { background } else { Color::rgb(gray, gray, gray) };
        prop_assert!(distance(pixels[0], expected.to_pixel()) <= 1);
        prop_assert_eq!(pixels[1], background.to_pixel());
    }
}
