//! Lists that are valid, or nearly so, with numbers at the edges of every range.

#![no_main]

use scanband::*;
use scanband_fuzz::{Dice, check_drawing};

const FONTS: [&str; 6] =
    [Fonts::SANS, Fonts::STROKE, Fonts::MONO, "sans-bold", "hershey-simplex-roman", "unknown"];
const TEXTS: [&str; 6] = ["O", "Wg\ni", "e\u{301}\u{2fff}", "aسلام 1", "∇⁻⁴fi", "<&(\\\u{202e}\0"];

fn cells(it: &mut Dice) -> Cells {
    Cells::from_indices(2, [0; 6].map(|_| u16::from(it.byte() % 9))).unwrap()
}

fn color(it: &mut Dice) -> Color {
    Color::rgba(it.byte(), 99, 200, it.byte())
}

fn mesh_colors(it: &mut Dice, faces: usize, points: usize) -> MeshColors {
    let (is_flat, pair) = (it.flag(), [color(it), color(it)]);
    let colors = |count: usize| pair.into_iter().cycle().take(count).collect();
    if is_flat { MeshColors::PerFace(colors(faces)) } else { MeshColors::PerPoint(colors(points)) }
}

fn step(it: &mut Dice) -> PathStep {
    match it.byte() % 5 {
        0 => PathStep::MoveTo(it.point()),
        1 => PathStep::LineTo(it.point()),
        2 => PathStep::QuadTo(it.point(), it.point()),
        3 => PathStep::CubicTo(it.point(), it.point(), it.point()),
        _ => PathStep::Close,
    }
}

fn blend(it: &mut Dice) -> Blend {
    use Blend::*;
    it.among(&[Over, Over, Xor, Multiply, ColorDodge, SoftLight, Hue, Add, Erase, Atop, Replace])
}

fn filter_step(it: &mut Dice) -> FilterStep {
    match it.byte() % 20 {
        0 => FilterStep::Blur(it.number()),
        1 => FilterStep::Shadow { offset: it.point(), blur: it.number(), color: color(it) },
        2 => FilterStep::ColorMatrix([(); 20].map(|()| it.number() / 64.0)),
        3 => FilterStep::Offset(it.number(), it.number()),
        4 => FilterStep::Input((it.byte() % 3).into()),
        5 => FilterStep::AnisotropicBlur(it.number(), it.number()),
        6 => FilterStep::Crop { min: it.point(), max: it.point() },
        7 => FilterStep::Tile {
            min: it.point(),
            max: it.point(),
            spread: it.among(&[Spread::Pad, Spread::Repeat, Spread::Reflect]),
        },
        8 => FilterStep::Flood(color(it)),
        9 => it.among(&[FilterStep::ToLinearRgb, FilterStep::ToSrgb, FilterStep::Mask(0)]),
        10 => FilterStep::Transfer([(); 4].map(|()| it.several(|it| it.number() / 64.0))),
        11 => FilterStep::Arithmetic { under: 0, factors: [(); 4].map(|()| it.number() / 64.0) },
        12 => FilterStep::Convolve {
            weights: it.several(Dice::number),
            columns: 1,
            target: (0, 0),
            bias: it.number(),
            preserves_alpha: it.among(&[false, true]),
        },
        13 => FilterStep::Erode(it.number(), it.number()),
        14 => FilterStep::Dilate(it.number(), it.number()),
        15 => FilterStep::Displace {
            map: 0,
            scale: it.number(),
            channels: (Channel::Red, Channel::Alpha),
        },
        16 => FilterStep::Turbulence {
            frequency: it.point(),
            octaves: it.byte().into(),
            seed: it.number() as i32,
            fractal: it.among(&[false, true]),
            stitch: it.among(&[false, true]).then(|| (it.point(), it.point())),
        },
        17 => {
            let [at, toward] = [(); 2].map(|()| [(); 3].map(|()| it.number()));
            let light = Light::Spot { at, toward, exponent: it.number(), cone: it.number() };
            FilterStep::Lighting {
                light,
                color: color(it),
                height: it.number(),
                reflectance: it.number(),
                shininess: it.among(&[None, Some(9.0)]),
            }
        }
        _ => FilterStep::Composite { under: (it.byte() % 3).into(), blend: blend(it) },
    }
}

fn record<'a>(it: &mut Dice, out: &'a mut Recorder) -> Result<&'a mut Recorder, CommandError> {
    let ellipse = |it: &mut Dice| Ellipse::new(it.point(), it.point()).with_rotation(it.number());
    let hatch = |it: &mut Dice| Hatch::new(it.number(), it.number()).with_width(it.number());
    let matrix = |it: &mut Dice| Transform::new([(); 6].map(|()| it.number() / 16.0));
    let path = |it: &mut Dice| [vec![PathStep::MoveTo(it.point())], it.several(step)].concat();
    let markers =
        [Marker::Dot, Marker::Asterisk, Marker::Circle, Marker::FilledCircle, Marker::FilledStar];
    let stops = |it: &mut Dice| {
        let mut offsets = it.several(Dice::byte);
        offsets.sort_unstable();
        Vec::from_iter(offsets.into_iter().map(|at| (f64::from(at / 5) / 51.0, color(it))))
    };
    match it.byte() % 76 {
        0 => Ok(out.color(color(it))),
        1 => Ok(out.color_index(it.byte().into())),
        2 => Ok(out.antialias(it.flag())),
        3 => Ok(out.blend(blend(it))),
        4 => out.transform(matrix(it)),
        5 => out.clip(it.point(), it.point()),
        6 => out.line_width(it.number()),
        7 => out.dash(&it.several(Dice::number)),
        8 => Ok(out.cap(it.among(&[Cap::Butt, Cap::Round, Cap::Square]))),
        9 => Ok(out.join(it.among(&[Join::Miter, Join::Round, Join::Bevel]))),
        10 => Ok(out.fill_rule(it.among(&[FillRule::EvenOdd, FillRule::NonZero]))),
        11 => out.interior(Interior::Hatch(hatch(it))),
        12 => out.interior(Interior::CrossHatch(hatch(it))),
        13 => {
            out.interior(Interior::Pattern { from: it.point(), to: it.point(), cells: cells(it) })
        }
        14 => out.marker(it.among(&markers)).marker_size(it.number()),
        15 => out.font(it.among(&FONTS)),
        16 => out.text_height(it.number()),
        17 => out.text_up(it.point()),
        18 => out.text_expansion(it.number()),
        19 => out.text_path(it.among(&[TextPath::Left, TextPath::Up])).text_spacing(it.number()),
        20 => out.polyline(it.several(Dice::point)),
        21 => out.polymarker(it.several(Dice::point)),
        22 => out.polygon(it.several(Dice::point)),
        23 => out.polygon_set(it.several(|it| it.several(Dice::point))),
        24 => out.rect(it.point(), it.point()),
        25 => out.circle(it.point(), it.number()),
        26 => out.disc(it.point(), it.number()),
        27 => out.ellipse(ellipse(it)),
        28 => out.filled_ellipse(ellipse(it)),
        29 => out.arc(ellipse(it), it.number(), 5.0 * it.number()),
        30 => out.sector(ellipse(it), it.number(), 5.0 * it.number()),
        31 => out.filled_sector(ellipse(it), it.number(), 5.0 * it.number()),
        32 => out.path(path(it)),
        33 => out.filled_path(path(it)),
        34 => out.text(it.point(), it.among(&TEXTS)),
        35 => out.cell_array(it.point(), it.point(), cells(it)),
        36 => out.begin_segment((it.byte() % 2).into()),
        37 => out.end_segment(),
        38 => out.segment_transform((it.byte() % 2).into(), matrix(it)),
        39 => out.segment_highlighted((it.byte() % 2).into(), it.flag()),
        40 => Ok(out.palette(it.byte().into(), Color::rgba(9, 99, 199, it.byte()))),
        41 => out.linear_gradient(it.point(), it.point(), stops(it)),
        42 => out.radial_gradient(it.point(), it.number(), stops(it)),
        43 => out.clip_path(path(it)),
        44 => Ok(out.no_clip_path().no_marker_edge()),
        45 => out.dash_offset(it.number()),
        46 => out.miter_limit(it.number()),
        47 => Ok(out.image_filter(it.among(&[ImageFilter::Nearest, ImageFilter::Bilinear]))),
        48 => out.marker_path(path(it)),
        49 => out.marker_edge(color(it), it.number()),
        50 => out.mesh([(); 4].map(|()| it.point()), [[0, 1, 2], [0, 3, 2]], mesh_colors(it, 2, 4)),
        51 => out.quad_mesh(2, 1, [(); 6].map(|()| it.point()), mesh_colors(it, 2, 6)),
        52 => out.scatter(
            Scatter::new([it.point()]).with_sizes([it.number()]).with_edge_widths([it.number()]),
        ),
        53 => out.begin_group(f64::from(it.byte()) / 255.0, it.flag()),
        54 => out.end_group(),
        55 => out.opacity((f64::from(it.byte()) / 255.0).powi(4)),
        56 => out.save(),
        57 => out.restore(),
        58 => out.concat(matrix(it)),
        59 => out.intersect_clip_path(path(it)),
        60 => Ok(out.spread(it.among(&[Spread::Pad, Spread::Repeat, Spread::Reflect]))),
        61 => out.focal_gradient((it.point(), it.number()), (it.point(), it.number()), stops(it)),
        62 => out.conic_gradient(it.point(), it.number(), stops(it)),
        63 => out.rounded_rect(it.point(), it.point(), it.number()),
        64 => out.rounded_outline(it.point(), it.point(), it.number()),
        65 | 66 => out.begin_group_with(1.0, it.flag(), blend(it), it.several(filter_step)),
        67 => out.begin_mask(it.among(&[MaskKind::Alpha, MaskKind::Luminance])),
        68 => out.end_mask(),
        69 => {
            let scale = it.among(&[DensityScale::Linear, DensityScale::Log]);
            out.begin_density((it.number(), it.number()), scale, it.several(color))
        }
        70 => out.end_density(),
        71 => out.pattern(it.point(), it.point(), matrix(it), Tile::Cells(cells(it))),
        72 => {
            let mut tile = Recorder::new(9, 9).unwrap();
            (0..it.byte() % 4).for_each(|_| _ = record(it, &mut tile));
            out.pattern(
                it.point(),
                it.point(),
                matrix(it),
                Tile::Commands(tile.finish().commands().collect()),
            )
        }
        73 => Ok(out.scale_lines(it.flag())),
        74 => out.text_width(it.number())?.line_spacing(it.number()),
        _ => Ok(out.frame()),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut dice, mut recorder) = (Dice(bytes), Recorder::new(64, 48).unwrap());
    while !dice.0.is_empty() {
        let _ = record(&mut dice, &mut recorder);
    }
    check_drawing(&recorder.finish());
});
