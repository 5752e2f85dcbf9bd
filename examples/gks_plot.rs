//! A labelled scientific plot, saved as `plot.png`.

use scanband::gks::{
    Error, Gks, InteriorStyle, LineType, MarkerType, TransformationId, Workstation,
};
use scanband::{Color, HorizontalAlign, VerticalAlign};

const PLOT: TransformationId = TransformationId::new(1);
const BLUE: Color = Color::rgb(31, 90, 180);
const RED: Color = Color::rgb(205, 60, 45);
const GRID: Color = Color::rgb(225, 228, 234);

fn envelope(time: f64) -> f64 {
    (-time / 4.0).exp()
}

fn swing(time: f64) -> f64 {
    envelope(time) * (2.5 * time).cos()
}

fn main() -> Result<(), Error> {
    let mut gks = Gks::new();
    let page = gks.open_workstation(Workstation::png("plot.png", 1000, 640).whole_display())?;
    gks.activate_workstation(page)?;
    gks.set_window(PLOT, 0.0..10.0, -1.0..1.0)?.set_viewport(PLOT, 0.1..0.96, 0.09..0.56)?;
    titles(&mut gks)?;
    gks.select_transformation(PLOT)?;
    axes(&mut gks)?;
    curves(&mut gks)?;
    legend(&mut gks)?;
    gks.close()
}

fn titles(gks: &mut Gks) -> Result<(), Error> {
    gks.set_text_align(HorizontalAlign::Center, VerticalAlign::Half);
    gks.set_character_height(0.019)?.text((0.53, 0.6), "A damped oscillator, τ = 4 µs")?;
    gks.set_character_height(0.013)?.text((0.53, 0.03), "time (µs)")?;
    gks.set_character_up((-1, 0))?.text((0.03, 0.325), "displacement (Å)")?;
    gks.set_character_up((0, 1))?;
    Ok(())
}

fn axes(gks: &mut Gks) -> Result<(), Error> {
    gks.set_clipping(false).set_character_height(0.046)?.set_line_color(GRID);
    gks.set_text_align(HorizontalAlign::Center, VerticalAlign::Top);
    for x in 0..=10 {
        gks.polyline([(x, -1), (x, 1)])?.text((x, -1.03), x.to_string())?;
    }
    gks.set_text_align(HorizontalAlign::Right, VerticalAlign::Half);
    for y in [-1.0, -0.5, 0.0, 0.5, 1.0] {
        gks.polyline([(0, y), (10, y)])?.text((-0.12, y), format!("{y:.1}").replace('-', "−"))?;
    }
    gks.fill_area([(0, -1), (10, -1), (10, 1), (0, 1)])?.set_clipping(true);
    Ok(())
}

fn curves(gks: &mut Gks) -> Result<(), Error> {
    let times = || (0..=500).map(|step| f64::from(step) / 50.0);
    let upper = times().map(|time| (time, envelope(time)));
    let lower = times().rev().map(|time| (time, -envelope(time)));
    gks.set_interior_style(InteriorStyle::Solid).set_fill_color(BLUE.with_alpha(22));
    gks.fill_area(upper.clone().chain(lower.clone()))?;
    gks.set_line_color(BLUE).set_line_type(LineType::Dashed)?.polyline(upper)?.polyline(lower)?;
    gks.set_line_type(LineType::Solid)?.set_line_width(2.5)?;
    gks.polyline(times().map(|time| (time, swing(time))))?;

    gks.set_line_color(RED).set_line_width(1.0)?;
    gks.set_marker_color(RED).set_marker_type(MarkerType::FilledCircle)?.set_marker_size(1.2)?;
    for time in times().skip(10).step_by(20) {
        let sample = swing(time) + 0.05 * (37.0 * time).sin();
        gks.polyline([(time, sample - 0.07), (time, sample + 0.07)])?
            .polymarker([(time, sample)])?;
    }
    Ok(())
}

fn legend(gks: &mut Gks) -> Result<(), Error> {
    let frame = [(7.6, 0.56), (9.8, 0.56), (9.8, 0.92), (7.6, 0.92)];
    gks.set_fill_color(0).fill_area(frame)?;
    gks.set_interior_style(InteriorStyle::Hollow).set_fill_color(1).fill_area(frame)?;
    gks.set_text_align(HorizontalAlign::Left, VerticalAlign::Half);
    gks.set_line_color(BLUE).set_line_width(2.5)?.polyline([(7.8, 0.81), (8.3, 0.81)])?;
    gks.polymarker([(8.05, 0.67)])?
        .text((8.45, 0.81), "model")?
        .text((8.45, 0.67), "noisy samples")?;
    Ok(())
}
