//! Gradients, clip paths, groups, smooth images and scatter plots, each against a plain way to get the same.

use display_list::{
    Cells, Color, Command, FillRule, ImageFilter, Marker, PathStep, Point, Quality, Transform,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::pictures::{HEIGHT, WIDTH, color, commands, picture_of, seeded};
use crate::{distance, picture_from, pixels_of};

fn draw(background: Color, commands: &[Command]) -> Vec<u32> {
    pixels_of(&picture_of(background, commands), 1.0, Quality::Normal)
}

fn draw_text(commands: &str) -> Vec<u32> {
    pixels_of(&picture_from((40, 40), commands), 1.0, Quality::Normal)
}

fn near() -> impl Strategy<Value = Point> {
    (-20.0..170.0, -20.0..130.0).prop_map(Point::from)
}

fn centers() -> impl Iterator<Item = Point> {
    (0..HEIGHT)
        .flat_map(|y| (0..WIDTH).map(move |x| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5)))
}

/// The pixel that is `share` of the way from one to another.
fn between(from: u32, to: u32, share: f64) -> u32 {
    let (from, to) = (from.to_le_bytes().map(f64::from), to.to_le_bytes().map(f64::from));
    u32::from_le_bytes(std::array::from_fn(|at| {
        (from[at] + (to[at] - from[at]) * share).round() as u8
    }))
}

/// Commands with no scope of their own, and no `Xor`.
fn plain_commands() -> impl Strategy<Value = Vec<Command>> {
    let is_plain = |it: &Command| {
        !matches!(
            it,
            Command::ClipPath(_)
                | Command::NoClipPath
                | Command::IntersectClipPath(_)
                | Command::Save
                | Command::Restore
                | Command::EndGroup
                | Command::Blend(_)
                | Command::Antialias(_)
        ) && !it.name().starts_with("Begin")
    };
    commands().prop_map(move |all| all.into_iter().filter(is_plain).take(20).collect())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_gradient_has_its_colors_where_its_transform_puts_them(
        (from, to, is_radial) in (near(), near(), any::<bool>()),
        (colors, middle) in (vec(color(), 3), 0.1..0.9),
        (turn, stretch) in (-40.0..40.0, 0.5..2.0),
    ) {
        let (stops, transform) = (Vec::from_iter([0.0, middle, 1.0].into_iter().zip(colors.clone())), Transform::rotate(turn).then(&Transform::scale(stretch, 1.0)));
        let ([a, b, c, d, e, f], axis) = (transform.coefficients(), to - from);
        let gradient = if is_radial { Command::RadialGradient { center: from, radius: axis.length(), stops } } else { Command::LinearGradient { from, to, stops } };
        let all = Command::Rect { min: (0, 0).into(), max: (WIDTH, HEIGHT).into() };
        let drawn = draw(Color::TRANSPARENT, &[Command::Transform(a, b, c, d, e, f), gradient, Command::Transform(1.0, 0.0, 0.0, 1.0, 0.0, 0.0), all]);
        for (center, pixel) in centers().zip(drawn) {
            let at = transform.inverse().unwrap().apply(center) - from;
            let offset = if is_radial { at.length() / axis.length() } else { (at.x * axis.x + at.y * axis.y) / axis.length().powi(2) }.clamp(0.0, 1.0);
            let (first, share) = if offset < middle { (0, offset / middle) } else { (1, (offset - middle) / (1.0 - middle)) };
            prop_assert!(distance(pixel, between(colors[first].to_pixel(), colors[first + 1].to_pixel(), share)) <= 1, "{center:?}");
        }
    }

    #[test]
    fn a_gradient_of_one_color_paints_any_primitive_as_that_color_does(mut commands in plain_commands(), [red, green, blue] in any::<[u8; 3]>(), antialias: bool) {
        commands.retain(|it| !it.name().contains("Color") && !it.name().contains("Gradient"));
        commands.truncate(8);
        let color = Color::rgb(red, green, blue);
        let gradient = Command::LinearGradient { from: (0, 0).into(), to: (99, 9).into(), stops: vec![(0.5, color)] };
        let [solid, shaded] = [Command::Color(color), gradient].map(|paint| draw(Color::WHITE, &[vec![Command::Antialias(antialias), paint], commands.clone()].concat()));
        prop_assert!(solid.iter().zip(shaded).all(|(&a, b)| distance(a, b) <= 3));
    }

    #[test]
    fn a_clip_path_keeps_as_much_of_each_pixel_as_its_fill_covers(commands in plain_commands(), corners in vec(near(), 1..9), antialias: bool, non_zero: bool, background in color()) {
        let steps: Vec<_> = corners.iter().enumerate().map(|(index, &at)| if index == 0 { PathStep::MoveTo(at) } else { PathStep::LineTo(at) }).collect();
        let start = vec![Command::Antialias(antialias), Command::FillRule(if non_zero { FillRule::NonZero } else { FillRule::EvenOdd })];
        let coverage = draw(Color::TRANSPARENT, &[start.clone(), vec![Command::FilledPath(steps.clone())]].concat());
        let whole = draw(background, &[start.clone(), commands.clone()].concat());
        let clipped = draw(background, &[start, vec![Command::ClipPath(steps)], commands].concat());
        for ((coverage, whole), clipped) in coverage.into_iter().zip(whole).zip(clipped) {
            // On the path's edge, faint paint is clipped before it is rounded.
            let tolerance = u8::from(!matches!(coverage >> 24, 0 | 255));
            prop_assert!(distance(clipped, between(background.to_pixel(), whole, f64::from(coverage >> 24) / 255.0)) <= tolerance);
        }
    }

    #[test]
    fn a_group_is_its_own_picture_blended_once(commands in plain_commands(), opacity in 0.0..=1.0, antialias: bool) {
        let (commands, under) = ([vec![Command::Antialias(antialias)], commands].concat(), Color::rgb(200, 90, 10));
        let grouped = draw(under, &[vec![Command::BeginGroup { opacity, seamless: false }], commands.clone()].concat());
        for (apart, grouped) in draw(Color::TRANSPARENT, &commands).into_iter().zip(grouped) {
            let color = Color::from_pixel(apart);
            prop_assert!(distance(grouped, between(under.to_pixel(), color.with_alpha(255).to_pixel(), opacity * f64::from(color.alpha()) / 255.0)) <= 2);
        }
    }

    #[test]
    fn a_bilinear_image_is_interpolated_between_the_centers_of_its_cells(colors in vec(color(), 12), turn in prop_oneof![Just(0.0), -30.0..30.0], antialias: bool) {
        let transform = Transform::scale(41.3, -37.7).then(&Transform::rotate(turn)).then(&Transform::translate(-3.2, 112.6));
        let ([a, b, c, d, e, f], cells) = (transform.coefficients(), Cells::from_colors(4, colors.clone()).unwrap());
        let image = Command::CellArray { from: (0, 0).into(), to: (4, 3).into(), cells };
        let drawn = draw(Color::TRANSPARENT, &[Command::Antialias(antialias), Command::ImageFilter(ImageFilter::Bilinear), Command::Transform(a, b, c, d, e, f), image]);
        for (at, pixel) in centers().map(|it| transform.inverse().unwrap().apply(it)).zip(drawn) {
            let (x, y) = ((at.x - 0.5).clamp(0.0, 2.9999), (at.y - 0.5).clamp(0.0, 1.9999));
            let row = |row: usize| between(colors[4 * row + x as usize].to_pixel(), colors[4 * row + x as usize + 1].to_pixel(), x.fract());
            let is_inside = (0.05..3.95).contains(&at.x) && (0.05..2.95).contains(&at.y);
            prop_assert!(!is_inside || distance(pixel, between(row(y as usize), row(y as usize + 1), y.fract())) <= 3, "{at:?}");
        }
    }

    #[test]
    fn a_scatter_plot_equals_its_markers_one_by_one(
        markers in vec((near(), 0.3..30.0, color(), color(), 0.5..4.0), 0..12),
        shape in prop::sample::select(vec![Marker::FilledCircle, Marker::FilledStar, Marker::Plus]),
    ) {
        let start = vec![Command::Antialias(true), Command::Marker(shape)];
        let scatter = Command::Scatter {
            points: markers.iter().map(|it| it.0).collect(),
            sizes: markers.iter().map(|it| it.1).collect(),
            colors: markers.iter().map(|it| it.2).collect(),
            edge_colors: markers.iter().map(|it| it.3).collect(),
            edge_widths: markers.iter().map(|it| it.4).collect(),
        };
        let one_by_one = markers.iter().flat_map(|&(at, size, fill, color, width)| [Command::MarkerSize(size), Command::Color(fill), Command::MarkerEdge { color, width }, Command::Polymarker(vec![at])]);
        prop_assert!(draw(Color::WHITE, &[start.clone(), vec![scatter]].concat()) == draw(Color::WHITE, &[start, one_by_one.collect()].concat()));
    }
}

#[test]
fn a_path_marker_is_its_path_filled_and_then_stroked() {
    let path = |at: &dyn Fn(f64, f64) -> String| {
        format!(
            "[MoveTo({}), LineTo({}), LineTo({}), Close]",
            at(-0.5, 0.5),
            at(0.0, -0.75),
            at(0.5, 0.25)
        )
    };
    // The first size is stamped from masks, and the second is not.
    for size in [20.0, 20.1] {
        let (unit, placed) = (
            path(&|x, y| format!("{x}, {y}")),
            path(&|x, y| format!("{}, {}", 20.25 + size * x, 21.0 + size * y)),
        );
        let start = "Antialias(true), Join(Round), Color(\"gold\")";
        let marker = draw_text(&format!(
            "{start}, MarkerPath({unit}), MarkerSize({size}), MarkerEdge(color: \"navy\", width: 3), Polymarker([(20.25, 21)])"
        ));
        let plain = draw_text(&format!(
            "{start}, FilledPath({placed}), Color(\"navy\"), LineWidth(3), Path({placed})"
        ));
        assert!(marker.iter().zip(plain).all(|(&a, b)| distance(a, b) <= 3), "{size}");
    }
}

#[test]
fn a_dash_offset_equals_beginning_the_line_earlier() {
    for style in ["LineWidth(0)", "LineWidth(3)", "Antialias(true), LineWidth(3)"] {
        let line = |offset: i32, start: i32| {
            draw_text(&format!(
                "{style}, Dash([6, 3]), DashOffset({offset}), Polyline([({start}, 9), (50, 9)])"
            ))
        };
        for offset in [4, 22, -5] {
            assert!(
                line(offset, -2) == line(0, -2 - offset.rem_euclid(9))
                    && line(offset, -2) != line(0, -2),
                "{style}, {offset}"
            );
        }
    }
}

#[test]
fn a_mitre_is_bevelled_just_past_its_limit() {
    // This mitre is 5.099 widths long.
    for antialias in [false, true] {
        let corner = |style: &str| {
            draw_text(&format!(
                "Antialias({antialias}), LineWidth(6), {style}, Polyline([(16, 40), (20, 20), (24, 40)])"
            ))
        };
        assert!(corner("MiterLimit(5.05)") == corner("Join(Bevel)"));
        assert!(corner("MiterLimit(5.15)") == corner("MiterLimit(100)"));
        assert!(corner("MiterLimit(5.15)") != corner("Join(Bevel)"));
    }
}

#[test]
fn degenerate_input_draws_what_svg_would() {
    let (all, stops) = ("Rect(min: (0, 0), max: (40, 40))", "stops: [(0, \"red\"), (1, \"blue\")]");
    for (commands, expected) in [
        (format!("LinearGradient(from: (5, 5), to: (5, 5), {stops}), {all}"), 0xff00_00ff),
        (format!("RadialGradient(center: (5.5, 5.5), radius: 0, {stops}), {all}"), 0xff00_00ff),
        (format!("LinearGradient(from: (0, 0), to: (9, 0), stops: []), {all}"), u32::MAX),
        (format!("ClipPath([]), {all}"), u32::MAX),
        (format!("ClipPath([MoveTo(3, 3), LineTo(30, 3)]), {all}"), u32::MAX),
        (format!("BeginGroup(opacity: 0), {all}, EndGroup"), u32::MAX),
        ("Mesh(points: [(1, 1), (9, 5), (33, 17)], triangles: [(0, 1, 2), (0, 0, 1)], colors: PerFace([\"red\", \"red\"]))".into(), u32::MAX),
        ("MarkerPath([]), Polymarker([(9, 9)]), Scatter(points: [])".into(), u32::MAX),
    ] {
        for (antialias, quality) in [(false, Quality::Normal), (true, Quality::Normal), (true, Quality::Best)] {
            let pixels = pixels_of(&picture_from((40, 40), &format!("Antialias({antialias}), {commands}")), 1.0, quality);
            assert!(pixels.iter().all(|&it| it == expected), "{commands}");
        }
    }
}

#[test]
fn gradients_and_clip_paths_move_with_their_segment() {
    let contents = r#"Antialias(true), LinearGradient(from: (0, 0), to: (20, 9), stops: [(0, "red"), (1, "blue")]),
        ClipPath([MoveTo(1, 1), LineTo(19, 4), LineTo(6, 18)]), Disc(center: (9, 9), radius: 8)"#;
    let moved = draw_text(&format!(
        "BeginSegment(1), {contents}, EndSegment, SegmentTransform(1, (2, 0, 0, 1, 1, 13))"
    ));
    assert!(moved == draw_text(&format!("Transform(2, 0, 0, 1, 1, 13), {contents}")));
    assert!(moved != draw_text(contents));
}

#[test]
fn a_clip_path_applies_once_even_across_groups() {
    let cover = |color: &str| format!(r#"Color("{color}"), Rect(min: (0, 0), max: (40, 40)),"#);
    let clipped = |commands: &str| {
        draw_text(&format!(
            "Antialias(true), ClipPath([MoveTo(3.3, 2), LineTo(37, 9), LineTo(15, 38)]), {commands}"
        ))
    };
    let (red, blue) = (cover("red"), cover("blue"));
    for commands in [
        format!("{red} BeginGroup(), {blue} EndGroup"),
        format!("BeginGroup(), {red} EndGroup, BeginGroup(seamless: true), {blue} EndGroup"),
        format!("BeginGroup(opacity: 0.5), {red} NoClip, EndGroup, {blue}"),
    ] {
        assert!(clipped(&commands) == clipped(&blue), "{commands}");
    }
}

#[test]
fn a_clip_path_that_ends_within_a_group_holds_only_what_came_before() {
    // The points fill several batches, which are sealed before the clip path ends.
    let dots = "Disc(center: (9, 9), radius: 6),".repeat(9000);
    let (clip, after) = (
        "ClipPath([MoveTo(0, 0), LineTo(20, 0), LineTo(0, 20)]),",
        "Disc(center: (30, 30), radius: 6),",
    );
    let pixels =
        draw_text(&format!("{clip} BeginGroup(opacity: 0.5), {dots} NoClipPath, {after} EndGroup"));
    assert_eq!(
        [(7, 7), (12, 12), (30, 30)].map(|(x, y)| pixels[40 * y + x]),
        [0xff7f_7f7f, u32::MAX, 0xff7f_7f7f]
    );
}

#[test]
fn a_group_or_a_clip_path_takes_hundreds_of_bytes() {
    let memory = |each: &str| picture_from((9, 9), &each.repeat(1000)).memory() / 1000;
    assert!(memory("BeginGroup(), Disc(center: (4, 4), radius: 3), EndGroup,") < 300);
    assert!(
        memory(
            "ClipPath([MoveTo(0, 0), LineTo(9, 0), LineTo(0, 9)]), Disc(center: (4, 4), radius: 3),"
        ) < 600
    );
}
