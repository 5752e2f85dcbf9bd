//! The pixels do not depend on the SIMD level, the clip, or how the work was divided.

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{
    Band, Blend, Bounds, Cap, Cells, Chain, Color, Ellipse, FillRule, Hatch, Interior, Join,
    PathStep, Point, Rasterizer, Rect, Shape, ShapeList, SimdLevel, Style, Transform,
};

use super::{AREA, Canvas, cap, distant_point, is_crop_of, join, point, seeded, walk, window};

#[derive(Clone, Debug)]
enum Geometry {
    Polyline(Vec<Point>),
    Polygon(Vec<Point>),
    Rect(Point, Point),
    Circle(Point, f64),
    Disc(Point, f64),
    Sector(Ellipse, f64, f64, bool),
    Path(Vec<PathStep>, bool),
    CellArray(Point, Point),
}

fn cells() -> Cells {
    Cells::from_indices(3, [1, 2, 3, 4, 5, 6]).unwrap()
}

#[derive(Clone, Debug)]
struct Primitive {
    geometry: Geometry,
    color: Color,
    blend: Blend,
    antialias: bool,
    rule: FillRule,
    transform: Transform,
    line: Line,
    interior: Interior,
}

/// A width, a cap, a join and a dash pattern.
type Line = (f64, Cap, Join, Vec<f64>);

impl Primitive {
    /// Adds the primitive, whose points `chain` may index or cut.
    fn add(&self, list: &mut Canvas, chain: impl for<'a> Fn(&'a [Point], &'a [Rect]) -> Chain<'a>) {
        list.set_color(self.color);
        list.set_blend(self.blend);
        list.set_antialias(self.antialias);
        list.set_fill_rule(self.rule);
        list.set_transform(self.transform);
        list.set_stroke(self.line.0, self.line.1, self.line.2);
        list.set_dash(&self.line.3);
        list.set_interior(&self.interior);
        let mut index = Vec::new();
        if let Geometry::Polyline(points) | Geometry::Polygon(points) = &self.geometry {
            Chain::index(points, &mut index);
        }
        match &self.geometry {
            Geometry::Polyline(points) => list.polyline(chain(points, &index)),
            Geometry::Polygon(points) => list.polygon(chain(points, &index)),
            &Geometry::Rect(a, b) => list.rect(Rect::new(a, b)),
            &Geometry::Circle(center, radius) => list.circle(center, radius),
            &Geometry::Disc(center, radius) => list.disc(center, radius),
            Geometry::Sector(ellipse, start, sweep, true) => {
                list.filled_sector(ellipse, *start, *sweep)
            }
            Geometry::Sector(ellipse, start, sweep, false) => list.sector(ellipse, *start, *sweep),
            Geometry::Path(steps, true) => list.filled_path(steps),
            Geometry::Path(steps, false) => list.path(steps),
            &Geometry::CellArray(from, to) => list.cell_array(from, to, &cells()),
        }
    }
}

/// Numbers that have broken other rasterizers.
fn hostile() -> impl Strategy<Value = f64> {
    let magnitudes = [0.0, 5e-324, 1e-9, 20.0, 4194304.0, 4194304.5, 3e9, 1e19, 1e300, f64::MAX];
    let finite = (prop::sample::select(magnitudes.to_vec()), any::<bool>());
    prop_oneof![
        20 => finite.prop_map(|(size, negative)| if negative { -size } else { size }),
        1 => prop::sample::select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
    ]
}

fn any_point() -> impl Strategy<Value = Point> {
    prop_oneof![10 => point(), 1 => distant_point(), 1 => (hostile(), hostile()).prop_map(Point::from)]
}

fn chain() -> impl Strategy<Value = Vec<Point>> {
    prop_oneof![vec(point(), 2..4), vec(any_point(), 0..5), vec(any_point(), 5..80), walk(), walk()]
}

fn length(usual: f64) -> impl Strategy<Value = f64> {
    prop_oneof![10 => 0.0..usual, 1 => hostile()]
}

fn line() -> impl Strategy<Value = Line> {
    let dash = prop_oneof![2 => Just(vec![]), 1 => vec(length(9.0), 1..5)];
    (prop_oneof![Just(0.0), length(12.0)], cap(), join(), dash)
}

fn interior() -> impl Strategy<Value = Interior> {
    let hatch = (0.0..180.0, length(9.0), length(3.0));
    prop_oneof![
        6 => Just(Interior::Solid),
        1 => hatch.prop_map(|(angle, spacing, width)| Interior::CrossHatch(Hatch::new(angle, spacing).with_width(width))),
        1 => (any_point(), any_point()).prop_map(|(from, to)| Interior::Pattern { from, to, cells: cells() }),
    ]
}

fn curved() -> impl Strategy<Value = Geometry> {
    let step = prop_oneof![
        any_point().prop_map(PathStep::MoveTo),
        any_point().prop_map(PathStep::LineTo),
        (any_point(), any_point()).prop_map(|(a, b)| PathStep::QuadTo(a, b)),
        (any_point(), any_point(), any_point()).prop_map(|(a, b, c)| PathStep::CubicTo(a, b, c)),
        Just(PathStep::Close),
    ];
    let ellipse = (any_point(), length(40.0), length(40.0), length(180.0));
    let ellipse =
        ellipse.prop_map(|(center, x, y, angle)| Ellipse::new(center, (x, y)).with_rotation(angle));
    prop_oneof![
        (ellipse, length(360.0), length(500.0), any::<bool>())
            .prop_map(|(a, b, c, d)| Geometry::Sector(a, b, c, d)),
        (point(), vec(step, 0..5), any::<bool>()).prop_map(
            |(start, steps, filled)| Geometry::Path(
                [vec![PathStep::MoveTo(start)], steps].concat(),
                filled
            )
        ),
    ]
}

fn primitive(geometry: impl Strategy<Value = Geometry>) -> impl Strategy<Value = Primitive> {
    let transform = prop_oneof![
        6 => Just(Transform::IDENTITY),
        3 => prop::array::uniform6(-1.5..1.5).prop_map(Transform::new),
        1 => prop::array::uniform6(hostile()).prop_map(Transform::new),
    ];
    (geometry, any::<[u8; 4]>(), any::<[bool; 3]>(), 0..6, transform, line(), interior()).prop_map(
        |(
            geometry,
            [red, green, blue, alpha],
            [opaque, antialias, non_zero],
            blend,
            transform,
            line,
            interior,
        )| {
            Primitive {
                geometry,
                color: Color::rgba(red, green, blue, if opaque { 255 } else { alpha }),
                blend: if blend == 0 { Blend::Xor } else { Blend::Over },
                antialias,
                rule: if non_zero { FillRule::NonZero } else { FillRule::EvenOdd },
                transform,
                line,
                interior,
            }
        },
    )
}

fn chained() -> impl Strategy<Value = Geometry> {
    prop_oneof![chain().prop_map(Geometry::Polyline), chain().prop_map(Geometry::Polygon)]
}

fn scene() -> impl Strategy<Value = Vec<Primitive>> {
    let radius = || prop_oneof![5 => 0.0..30.0, 2 => 0.0..3.0, 1 => hostile()];
    let geometry = prop_oneof![
        4 => chained(),
        3 => curved(),
        1 => (any_point(), any_point()).prop_map(|(from, to)| Geometry::CellArray(from, to)),
        1 => (any_point(), any_point()).prop_map(|(a, b)| Geometry::Rect(a, b)),
        1 => (any_point(), radius()).prop_map(|(center, radius)| Geometry::Circle(center, radius)),
        1 => (any_point(), radius()).prop_map(|(center, radius)| Geometry::Disc(center, radius)),
    ];
    // Unboxed, these strategies take megabytes of the stack.
    vec(primitive(geometry.boxed()).boxed(), 1..5)
}

fn set_up(visible: Bounds, simd: SimdLevel, add: impl FnOnce(&mut Canvas)) -> ShapeList {
    Canvas::record(visible, AREA, simd, add)
}

/// Draws `area` from only the shapes that have rows in it.
fn draw(rasterizer: &mut Rasterizer, area: Bounds, lists: &[ShapeList]) -> Band {
    let bin = |list: &ShapeList| -> Vec<Shape> {
        let has_rows = |bounds: &Bounds| {
            bounds.rows().start < area.rows().end && bounds.rows().end > area.rows().start
        };
        list.shapes()
            .iter()
            .zip(list.bounds())
            .filter(|it| has_rows(it.1))
            .map(|it| *it.0)
            .collect()
    };
    let bins: Vec<Vec<Shape>> = lists.iter().map(bin).collect();
    let mut band = Band::new(area);
    band.clear(area, Color::rgba(200, 150, 100, 220));
    rasterizer.draw(
        &mut band,
        area,
        &Vec::from_iter(lists.iter().map(ShapeList::arena).zip(bins.iter().map(Vec::as_slice))),
    );
    band
}

fn plain(scene: &[Primitive], simd: SimdLevel) -> ShapeList {
    set_up(AREA, simd, |list| scene.iter().for_each(|it| it.add(list, |points, _| points.into())))
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 9999, ..seeded(2000) })]

    #[test]
    fn every_simd_level_gives_the_same_pixels(scene in scene()) {
        let at = |simd| {
            let mut rasterizer = Rasterizer::new();
            rasterizer.set_simd(simd);
            draw(&mut rasterizer, AREA, &[plain(&scene, simd)])
        };
        let expected = at(SimdLevel::off());
        for simd in SimdLevel::all() {
            prop_assert!(at(simd) == expected, "{simd:?}");
        }
    }

    #[test]
    fn clipping_equals_cropping(scene in scene(), window in window()) {
        let (simd, rasterizer) = (SimdLevel::best(), &mut Rasterizer::new());
        let whole_list = [plain(&scene, simd)];
        let whole = draw(rasterizer, AREA, &whole_list);
        prop_assert!(is_crop_of(&draw(rasterizer, window, &whole_list), &whole), "clipped by the band");

        let culled = set_up(window, simd, |list| {
            scene.iter().for_each(|it| it.add(list, |points, index| Chain::indexed(points, index)));
        });
        prop_assert!(is_crop_of(&draw(rasterizer, window, &[culled]), &whole), "clipped in setup");
    }

    #[test]
    fn parts_of_a_chain_draw_what_the_whole_does(primitive in primitive(chained()), cuts in vec(0..200usize, 1..4)) {
        let (simd, rasterizer) = (SimdLevel::best(), &mut Rasterizer::new());
        // A chain of a few points has scan converters of its own, and is never cut into parts.
        prop_assume!(!matches!(&primitive.geometry, Geometry::Polyline(it) | Geometry::Polygon(it) if it.len() <= 5));
        let mut cuts = [vec![0, 1000], cuts].concat();
        cuts.sort_unstable();
        let part = |ends: &[usize]| set_up(AREA, simd, |list| {
            list.builder.share(7);
            primitive.add(list, |points, index| Chain::indexed(points, index).part(ends[0]..ends[1]));
        });
        let parts: Vec<ShapeList> = cuts.windows(2).map(part).collect();
        let whole = plain(std::slice::from_ref(&primitive), simd);
        prop_assert!(draw(rasterizer, AREA, &parts) == draw(rasterizer, AREA, &[whole]));
    }

    #[test]
    fn dropping_hidden_shapes_changes_nothing(scene in vec((scene(), vec(window(), 0..6)), 1..4), area in window()) {
        let list = |(primitives, covers): &(Vec<Primitive>, Vec<Bounds>)| set_up(AREA, SimdLevel::best(), |list| {
            for (shade, cover) in (0..).zip(covers) {
                list.set_color(Color::rgb(shade, 0, 0));
                list.set_antialias(true);
                list.set_clip(if shade < 3 { Style::DEFAULT.clip } else { Rect::new((9, 9), (30, 25)) });
                list.rect(cover.to_rect().grown(f64::from(shade % 2) * 0.3));
            }
            primitives.iter().for_each(|it| it.add(list, |points, _| points.into()));
        });
        let lists: Vec<ShapeList> = scene.iter().map(list).collect();
        let [culled, whole] = [true, false].map(|culls| {
            let mut rasterizer = Rasterizer::new();
            rasterizer.force_occlusion_culling(culls);
            draw(&mut rasterizer, area, &lists)
        });
        prop_assert!(culled == whole);
    }

    #[test]
    fn setup_follows_what_is_visible(center in any_point(), radius in hostile(), antialias: bool, stretch in 1.0..3.0) {
        let list = set_up(AREA, SimdLevel::best(), |list| {
            list.set_antialias(antialias);
            list.set_transform(Transform::scale(1.0, stretch));
            for center in [center, Point::new(20.0 - radius, 10.0)] {
                list.disc(center, radius);
                list.circle(center, radius);
            }
        });
        prop_assert!(list.arena().bytes() < 16_000, "{} bytes", list.arena().bytes());
    }
}

#[test]
fn the_unseen_runs_of_an_indexed_chain_make_no_shapes() {
    let points: Vec<Point> = (0..100_000).map(|i| Point::from((i - 50_000, i % 30))).collect();
    let mut index = Vec::new();
    Chain::index(&points, &mut index);
    let list =
        set_up(AREA, SimdLevel::best(), |list| list.polyline(Chain::indexed(&points, &index)));
    assert!((1..=3).contains(&list.bounds().len()));
}
