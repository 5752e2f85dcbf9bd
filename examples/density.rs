//! Counts two million points of Clifford Pickover's attractor, and saves `density.png`.

use scanband::{Color, DensityScale, Device, Marker, Recorder, Size, Transform, color_map};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A parabola stands in for the sine, whose last bits differ between machines. The orbit would magnify those.
    let wave = |angle: f64| {
        let phase = (angle / std::f64::consts::PI + 1.0).rem_euclid(2.0) - 1.0;
        let rough = 4.0 * phase * (1.0 - phase.abs());
        rough * (0.775 + 0.225 * rough.abs())
    };
    let quarter = std::f64::consts::FRAC_PI_2;
    let next = |&(x, y): &(f64, f64)| {
        Some((
            wave(-1.4 * y) + wave(quarter - 1.4 * x),
            wave(1.6 * x) + 0.7 * wave(quarter + 1.6 * y),
        ))
    };

    let mut recorder = Recorder::with_background(Size::new(560, 420)?, Color::BLACK);
    recorder
        .transform(Transform::new([140.0, 0.0, 0.0, -125.0, 255.0, 218.0]))?
        .marker(Marker::Dot);
    recorder.begin_density((1.0, 300.0), DensityScale::Log, color_map("inferno")?)?;
    recorder
        .polymarker(std::iter::successors(Some((0.1, 0.1)), next).take(2_000_000))?
        .end_density()?;
    Ok(Device::new().save_png(&recorder.finish().picture(), "density.png")?)
}
