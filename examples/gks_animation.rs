//! An orrery. Each body is drawn once, as a segment, and moves by its transformation.

use std::error::Error;
use std::time::{Duration, Instant};

use scanband::gks::{
    ChoiceInput, Deferral, Gks, InteriorStyle, LineType, MarkerType, Mode, Movement, Regeneration,
    SegmentId, TransformationId, Update, Workstation,
};
use scanband::server::Server;
use scanband::{Color, Ellipse, HorizontalAlign, VerticalAlign};

type Failure = Box<dyn Error + Send + Sync>;

const SKY: TransformationId = TransformationId::new(1);
/// The radius of its orbit, its own radius, and its colour.
const PLANETS: [(f64, f64, &str); 4] = [
    (0.27, 0.022, "tan"),
    (0.45, 0.04, "dodgerblue"),
    (0.63, 0.03, "tomato"),
    (0.85, 0.055, "wheat"),
];

fn main() -> Result<(), Failure> {
    Server::with_windows(run)
}

fn run(server: &Server) -> Result<(), Failure> {
    let mut gks = Gks::new();
    let window = gks.open_workstation(Workstation::window("Orrery", 700, 700).on(server))?;
    gks.activate_workstation(window)?;
    gks.set_deferral(window, Deferral::AtSomeTime, Regeneration::Suppressed)?;
    gks.set_color(window, 0, Color::rgb(8, 10, 26))?.set_color(window, 1, Color::WHITE)?;
    gks.set_window(SKY, -1.0..1.0, -1.0..1.0)?.select_transformation(SKY)?;
    backdrop(&mut gks)?;
    let planets =
        PLANETS.iter().map(|planet| body(&mut gks, planet)).collect::<Result<Vec<_>, _>>()?;
    gks.set_mode(ChoiceInput::device(window, 3), Mode::Event, false)?;

    let start = Instant::now();
    // Waiting for a click sets the pace too.
    while gks.await_event(Duration::from_millis(12))?.is_none() && !gks.display(window)?.is_closed()
    {
        for (&segment, (orbit, ..)) in planets.iter().zip(PLANETS) {
            // Kepler's third law.
            let degrees = 14.0 * start.elapsed().as_secs_f64() / orbit.powf(1.5) + 900.0 * orbit;
            gks.set_segment_transform(
                segment,
                gks.evaluate_in_world(Movement::new().with_rotation(degrees)),
            )?;
        }
        gks.update_workstation(window, Update::Postpone)?;
    }
    Ok(gks.close()?)
}

fn backdrop(gks: &mut Gks) -> Result<(), Failure> {
    let scatter = |seed: f64| (seed.sin() * 5000.0).rem_euclid(2.0) - 1.0;
    let stars = (1..400).map(f64::from).map(|seed| (scatter(seed), scatter(seed + 0.5)));
    gks.set_marker_type(MarkerType::Dot)?.polymarker(stars)?;
    gks.set_line_type(LineType::Dotted)?.set_line_color(Color::rgb(110, 120, 170));
    for (orbit, ..) in PLANETS {
        gks.circle((0, 0), orbit)?;
    }
    gks.set_interior_style(InteriorStyle::Solid).set_fill_color(Color::rgba(255, 170, 40, 14));
    for ring in 0..20 {
        gks.disc((0, 0), 0.1 + 0.005 * f64::from(ring))?;
    }
    gks.set_fill_color(Color::rgb(255, 225, 120)).disc((0, 0), 0.1)?;
    gks.set_text_align(HorizontalAlign::Left, VerticalAlign::Bottom).set_character_height(0.03)?;
    gks.text((-0.96, -0.96), "Click to end")?;
    Ok(())
}

fn body(gks: &mut Gks, &(orbit, radius, color): &(f64, f64, &str)) -> Result<SegmentId, Failure> {
    let (segment, color) = (gks.create_segment()?, color.parse::<Color>()?);
    gks.set_line_type(LineType::Solid)?.set_line_width(3.0)?.set_line_color(color.with_alpha(18));
    for length in 1..12 {
        gks.arc(Ellipse::new((0, 0), (orbit, orbit)), 0.0, -5.0 * f64::from(length))?;
    }
    gks.set_fill_color(color).disc((orbit, 0), radius)?.set_fill_color(Color::rgba(8, 10, 26, 150));
    gks.filled_sector(Ellipse::new((orbit, 0), (radius, radius)), -90.0, 180.0)?.close_segment()?;
    Ok(segment)
}
