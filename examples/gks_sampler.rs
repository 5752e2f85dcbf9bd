//! Every attribute of GKS on one page, saved as `sampler.png`.

use std::error::Error;

use scanband::gks::{
    Aspect, AspectSource, BundleIndex, Facilities, FillBundle, Gks, InteriorStyle, LineBundle,
    StyleIndex, TextFont, TextPrecision, TransformationId, Workstation,
};
use scanband::{Cells, Color, Ellipse, HorizontalAlign, PathStep, Point, TextPath, VerticalAlign};

type Drawn = Result<(), Box<dyn Error>>;
type Panel = fn(&mut Gks, &Facilities) -> Drawn;

const PANEL: TransformationId = TransformationId::new(1);
const COLORS: [&str; 7] =
    ["#f4f2ec", "#22262e", "#cd3c2d", "#2a8f5a", "#1f5ab4", "#e9a820", "white"];
const PANELS: [(&str, Panel); 12] = [
    ("line type", line_types),
    ("line width, anti-aliasing", line_widths),
    ("marker type and size", markers),
    ("font, expansion, spacing", fonts),
    ("up vector and path", directions),
    ("alignment", alignments),
    ("hatch", hatches),
    ("pattern, size, reference", patterns),
    ("interior style, alpha, holes", interiors),
    ("cell array", cell_arrays),
    ("generalized primitives", curves),
    ("bundles", bundles),
];

fn main() -> Drawn {
    let mut gks = Gks::new();
    let page = gks.open_workstation(Workstation::png("sampler.png", 1200, 900).whole_display())?;
    gks.activate_workstation(page)?;
    for (index, color) in (0..).zip(COLORS) {
        gks.set_color(page, index, color.parse()?)?;
    }
    gks.set_pattern(
        page,
        StyleIndex::new(6),
        Cells::from_indices(3, [2, 5, 2, 5, 4, 5, 2, 5, 2])?,
    )?;
    for (number, color) in (1..=3).zip(2..) {
        let (index, width) = (BundleIndex::new(number), f64::from(2 * number));
        let line: LineBundle = gks.display(page)?.bundle(index)?;
        let fill: FillBundle = gks.display(page)?.bundle(index)?;
        gks.set_bundle(page, index, line.with_width(width).with_color(color))?;
        gks.set_bundle(page, index, fill.with_color(color))?;
    }

    let (facilities, plain) = (gks.display(page)?.facilities(), gks.attributes());
    gks.set_window(PANEL, 0.0..100.0, 0.0..100.0)?.select_transformation(PANEL)?;
    for (place, (title, draw)) in (0..).zip(PANELS) {
        let (x, y) = (0.008 + 0.248 * f64::from(place % 4), 0.504 - 0.248 * f64::from(place / 4));
        gks.set_viewport(PANEL, x..x + 0.24, y..y + 0.24)?.set_attributes(plain)?;
        gks.set_interior_style(InteriorStyle::Solid).set_fill_color(6);
        gks.fill_area(square((0, 0), 100.0))?.set_character_height(4.2)?.text((6, 90), title)?;
        draw(gks.set_fill_color(4).set_line_color(4).set_marker_color(4), &facilities)?;
    }
    Ok(gks.close()?)
}

fn square(corner: impl Into<Point>, side: f64) -> [Point; 4] {
    let Point { x, y } = corner.into();
    [(x, y), (x + side, y), (x + side, y + side), (x, y + side)].map(Point::from)
}

/// The lower left corner of a place in a grid that fills a panel.
fn grid(place: u32, columns: u32) -> Point {
    let pitch = 88.0 / f64::from(columns);
    Point::new(
        6.0 + pitch * f64::from(place % columns),
        84.0 - pitch * f64::from(place / columns + 1),
    )
}

fn wave(y: f64) -> impl Iterator<Item = (i32, f64)> {
    (8..=92).map(move |x| (x, y + 4.0 * (f64::from(x) / 7.0).sin()))
}

fn line_types(gks: &mut Gks, facilities: &Facilities) -> Drawn {
    for (row, &line_type) in (0..).zip(facilities.line_types()) {
        gks.set_line_width(2.0)?
            .set_line_type(line_type)?
            .polyline(wave(f64::from(74 - 15 * row)))?;
    }
    Ok(())
}

fn line_widths(gks: &mut Gks, _: &Facilities) -> Drawn {
    for (row, width) in (0..).zip([1.0, 1.0, 3.0, 6.0, 12.0]) {
        gks.set_antialias(row > 0)
            .set_line_width(width)?
            .polyline(wave(f64::from(74 - 15 * row)))?;
    }
    Ok(())
}

fn markers(gks: &mut Gks, facilities: &Facilities) -> Drawn {
    for (place, &marker_type) in (0..).zip(facilities.marker_types()) {
        gks.set_marker_type(marker_type)?.set_marker_size(f64::from(8 + place) / 5.0)?;
        gks.polymarker([Point::new(grid(place, 4).x + 11.0, f64::from(74 - 20 * (place / 4)))])?;
    }
    Ok(())
}

fn fonts(gks: &mut Gks, _: &Facilities) -> Drawn {
    gks.set_character_height(7.0)?.set_text_color(4).text((8, 73), "Sans: αβγ Жук")?;
    gks.set_text_font(TextFont::Stroke, TextPrecision::Stroke)?.text((8, 60), "Stroke: ∫∑√∞")?;
    gks.set_text_font(TextFont::Mono, TextPrecision::Stroke)?.text((8, 47), "Mono: 0.125")?;
    gks.set_text_font(TextFont::Sans, TextPrecision::Stroke)?.set_text_color(2);
    gks.set_character_expansion(0.6)?.text((8, 34), "narrow letters")?;
    gks.set_character_expansion(1.8)?.text((8, 21), "wide")?;
    gks.set_character_expansion(1.0)?.set_character_spacing(0.7)?.text((8, 8), "spaced")?;
    Ok(())
}

fn directions(gks: &mut Gks, _: &Facilities) -> Drawn {
    gks.set_text_color(4).set_text_align(HorizontalAlign::Normal, VerticalAlign::Half);
    for (sine, cosine) in (0..8).map(|eighth| f64::from(45 * eighth).to_radians().sin_cos()) {
        gks.set_character_up((-sine, cosine))?
            .text((30.0 + 8.0 * cosine, 45.0 + 8.0 * sine), "turn")?;
    }
    gks.set_character_up((0, 1))?.set_text_color(2);
    gks.set_text_path(TextPath::Down).text((68, 45), "DOWN")?;
    gks.set_text_path(TextPath::Up).text((82, 45), "UP")?;
    gks.set_text_path(TextPath::Left).text((90, 12), "LEFT")?;
    Ok(())
}

fn alignments(gks: &mut Gks, _: &Facilities) -> Drawn {
    use VerticalAlign::{Base, Bottom, Cap, Half, Top};
    let across =
        [(HorizontalAlign::Left, 8), (HorizontalAlign::Center, 50), (HorizontalAlign::Right, 92)];
    for (row, vertical) in (0..).zip([Top, Cap, Half, Base, Bottom]) {
        for (horizontal, x) in across {
            let at = (x, 78 - 17 * row);
            gks.set_text_align(horizontal, vertical).text(at, format!("{vertical:?}"))?;
            gks.set_marker_color(2).polymarker([at])?;
        }
    }
    Ok(())
}

fn hatches(gks: &mut Gks, facilities: &Facilities) -> Drawn {
    for (place, hatch) in (0..).zip(facilities.hatches()) {
        let tile = square(grid(place, 4) + Point::new(1.0, -4.0), 20.0);
        gks.set_interior_style(InteriorStyle::Hatch).set_style_index(hatch)?.fill_area(tile)?;
        gks.set_interior_style(InteriorStyle::Hollow).fill_area(tile)?;
    }
    Ok(())
}

fn patterns(gks: &mut Gks, _: &Facilities) -> Drawn {
    gks.set_interior_style(InteriorStyle::Pattern);
    for (place, number) in (0..).zip(1..=6) {
        let (corner, size) =
            (grid(place, 3) + Point::new(1.0, -8.0), if number == 6 { 9.0 } else { 5.4 });
        gks.set_style_index(StyleIndex::new(number))?.set_pattern_size((size, size))?;
        gks.set_pattern_reference(corner)?.fill_area(square(corner, 27.0))?;
    }
    Ok(())
}

fn interiors(gks: &mut Gks, _: &Facilities) -> Drawn {
    let star = |x: f64| {
        let corners = (0..5).map(|step| f64::from(144 * step).to_radians().sin_cos());
        corners.map(move |(sine, cosine)| (x + 19.0 * sine, 62.0 + 19.0 * cosine))
    };
    gks.fill_area(star(72.0))?.fill_area_set([square((58, 9), 28.0), square((65, 16), 14.0)])?;
    gks.set_interior_style(InteriorStyle::Hollow).fill_area(star(28.0))?;
    gks.set_interior_style(InteriorStyle::Solid);
    for (center, color) in [((21, 19), COLORS[2]), ((35, 19), COLORS[3]), ((28, 30), COLORS[5])] {
        gks.set_fill_color(color.parse::<Color>()?.with_alpha(170)).disc(center, 12.0)?;
    }
    Ok(())
}

fn cell_arrays(gks: &mut Gks, _: &Facilities) -> Drawn {
    let ripple = |cell: i32| {
        let distance = f64::from(cell % 42 - 14).hypot(f64::from(cell / 42 - 12));
        let level = 127.0 * (1.0 + (distance / 1.6).cos() * (-distance / 22.0).exp());
        Color::rgb(level as u8, (60.0 + 0.6 * level) as u8, (200.0 - 0.5 * level) as u8)
    };
    gks.cell_array(
        (8, 82),
        (92, 32),
        Cells::from_colors(42, Vec::from_iter((0..42 * 25).map(ripple)))?,
    )?;
    gks.cell_array((8, 26), (92, 8), Cells::from_indices(5, [1, 2, 3, 4, 5, 5, 4, 3, 2, 1])?)?;
    Ok(())
}

fn curves(gks: &mut Gks, _: &Facilities) -> Drawn {
    let round = |x: i32| Ellipse::new((x, 40), (11, 11));
    gks.set_line_width(2.0)?.circle((20, 69), 11.0)?.set_fill_color(5).disc((20, 69), 7.0)?;
    gks.ellipse(Ellipse::new((50, 69), (14, 7)).with_rotation(30.0))?;
    gks.filled_ellipse(Ellipse::new((80, 69), (14, 7)).with_rotation(-30.0))?;
    gks.arc(round(20), 0.0, 250.0)?.sector(round(50), 30.0, 300.0)?.filled_sector(
        round(80),
        30.0,
        300.0,
    )?;
    let swoop = PathStep::CubicTo((40, 45).into(), (60, -15).into(), (92, 20).into());
    gks.set_line_color(2).path([PathStep::MoveTo((8, 8).into()), swoop])?;
    Ok(())
}

fn bundles(gks: &mut Gks, _: &Facilities) -> Drawn {
    gks.set_aspect_source(Aspect::ALL, AspectSource::Bundled);
    for (index, y) in (1..=3).map(BundleIndex::new).zip([70, 45, 20]) {
        gks.set_text_index(index)?.text((8, y - 2), format!("index {index}"))?;
        gks.set_line_index(index)?.polyline([(36, y - 6), (60, y + 6)])?;
        gks.set_marker_index(index)?.polymarker([(66, y)])?;
        gks.set_fill_index(index)?.fill_area(square((74, y - 9), 18.0))?;
    }
    Ok(())
}
