//! Groups and clips, nested in any way, against drawing each apart and combining in floating point.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{
    Band, Bounds, Clip, ClipPath, Color, FillRule, Group, PathStep, Point, Rasterizer, Scope,
    ScopeContext, ScopeKind, ShapeBuilder, Style, Transform,
};

use super::{AREA, is_crop_of, point, seeded, window};

#[derive(Clone, Debug)]
enum Node {
    Polygon(Color, Vec<Point>),
    Group(Group, Vec<Node>),
    Clip(Vec<Point>, Vec<Node>),
}

/// Premultiplied blue, green, red and alpha for each pixel of [`AREA`].
type Image = Vec<[f64; 4]>;

fn style(supersampled: bool) -> Style<'static> {
    Style { antialias: true, supersampled, ..Style::DEFAULT }
}

fn add(
    builder: &mut ShapeBuilder,
    nodes: &[Node],
    parent: Option<&Arc<Scope>>,
    supersampled: bool,
) {
    for node in nodes {
        let (kind, children) = match node {
            Node::Polygon(color, corners) => {
                builder.enter(
                    parent.map(Arc::as_ref),
                    &ScopeContext { supersampled, ..ScopeContext::default() },
                );
                builder.polygon(&Style { color: *color, ..style(supersampled) }, corners);
                continue;
            }
            Node::Group(group, children) => (ScopeKind::Group(*group, None), children),
            Node::Clip(corners, children) => {
                let lines = corners[1..].iter().map(|&it| PathStep::LineTo(it));
                let steps = [PathStep::MoveTo(corners[0])].into_iter().chain(lines).collect();
                let path = Arc::new(ClipPath::new(steps, Transform::IDENTITY, FillRule::EvenOdd));
                (ScopeKind::Clip(Clip { path, antialias: true, is_xor: false }), children)
            }
        };
        add(builder, children, Some(&Scope::new(parent.cloned(), kind)), supersampled);
    }
}

fn draw(nodes: &[Node], area: Bounds, supersampled: bool) -> Band {
    let (mut builder, mut band) = (ShapeBuilder::new(AREA), Band::new(area));
    add(&mut builder, nodes, None, supersampled);
    Rasterizer::new().draw_all(&mut band, &builder.list);
    band
}

fn coverage_of(corners: &[Point]) -> Vec<f64> {
    let band = draw(&[Node::Polygon(Color::WHITE, corners.to_vec())], AREA, false);
    band.rows().flatten().map(|pixel| f64::from(pixel >> 24) / 255.0).collect()
}

fn over(under: [f64; 4], source: [f64; 4], factor: f64) -> [f64; 4] {
    std::array::from_fn(|it| source[it] * factor + under[it] * (1.0 - source[3] / 255.0 * factor))
}

fn reference(nodes: &[Node], image: Image) -> Image {
    nodes.iter().fold(image, |under, node| match node {
        Node::Polygon(color, corners) => {
            let (source, alpha) = (
                color.with_alpha(255).to_pixel().to_le_bytes().map(f64::from),
                f64::from(color.alpha()) / 255.0,
            );
            under
                .into_iter()
                .zip(coverage_of(corners))
                .map(|(under, it)| over(under, source, alpha * it))
                .collect()
        }
        Node::Group(group, children) => {
            let layer = reference(children, vec![[0.0; 4]; under.len()]);
            under
                .into_iter()
                .zip(layer)
                .map(|(under, source)| over(under, source, group.opacity))
                .collect()
        }
        Node::Clip(corners, children) => {
            let pixels =
                reference(children, under.clone()).into_iter().zip(under).zip(coverage_of(corners));
            pixels
                .map(|((new, old), share)| {
                    std::array::from_fn(|it| old[it] + (new[it] - old[it]) * share)
                })
                .collect()
        }
    })
}

fn largest_error(band: &Band, expected: &Image) -> f64 {
    let channels =
        band.rows().flatten().flat_map(|it| it.to_le_bytes()).zip(expected.as_flattened());
    channels.map(|(actual, expected)| (f64::from(actual) - expected).abs()).fold(0.0, f64::max)
}

fn tree(
    corners: BoxedStrategy<Vec<Point>>,
    has_seamless: bool,
) -> impl Strategy<Value = Vec<Node>> {
    let color = (any::<[u8; 3]>(), prop_oneof![Just(255), any::<u8>(), 1..9u8]);
    let polygon = (color, corners.clone())
        .prop_map(|(([r, g, b], a), it)| Node::Polygon(Color::rgba(r, g, b, a), it));
    let node = polygon.prop_recursive(5, 24, 3, move |node| {
        let group =
            (prop_oneof![Just(1.0), 0.0..1.0], any::<bool>()).prop_map(move |(opacity, it)| {
                Group { opacity, is_seamless: it && has_seamless, ..Group::PLAIN }
            });
        prop_oneof![
            (group, vec(node.clone(), 1..4)).prop_map(|(group, it)| Node::Group(group, it)),
            (corners.clone(), vec(node, 1..4)).prop_map(|(corners, it)| Node::Clip(corners, it)),
        ]
    });
    vec(node, 1..4)
}

fn any_corners() -> BoxedStrategy<Vec<Point>> {
    vec(point(), 3..7).boxed()
}

/// Shapes whose edges are those of pixels, so that their samples and their coverage say the same.
fn whole_pixels() -> BoxedStrategy<Vec<Point>> {
    let notched = |it: Bounds| {
        let [min, top_right, max, bottom_left] = it.to_rect().corners();
        let middle = Point::new(((min.x + max.x) / 2.0).floor(), ((min.y + max.y) / 2.0).floor());
        vec![
            min,
            top_right,
            Point::new(max.x, middle.y),
            middle,
            Point::new(middle.x, max.y),
            bottom_left,
        ]
    };
    window().prop_map(notched).boxed()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn nested_scopes_equal_their_parts_combined(nodes in tree(any_corners(), false)) {
        let expected = reference(&nodes, vec![[0.0; 4]; AREA.area() as usize]);
        prop_assert!(largest_error(&draw(&nodes, AREA, false), &expected) <= 4.0);
    }

    #[test]
    fn both_qualities_and_seamless_groups_nest_alike(nodes in tree(whole_pixels(), true), supersampled: bool) {
        let expected = reference(&nodes, vec![[0.0; 4]; AREA.area() as usize]);
        prop_assert!(largest_error(&draw(&nodes, AREA, supersampled), &expected) <= 4.0);
    }

    #[test]
    fn a_part_of_nested_scopes_has_the_pixels_of_the_whole(nodes in tree(any_corners(), true), part in window(), supersampled: bool) {
        let (whole, band) = (draw(&nodes, AREA, supersampled), draw(&nodes, part, supersampled));
        prop_assert!(is_crop_of(&band, &whole));
    }
}

#[test]
fn hundreds_of_scopes_can_be_in_each_other() {
    let triangle =
        |size: f64| vec![Point::new(0.0, 0.0), Point::new(size, 0.0), Point::new(0.0, size)];
    let innermost = Node::Polygon(Color::rgb(9, 80, 200), triangle(90.0));
    let nested = (0..256).fold(innermost, |inner, depth| {
        let group = Node::Group(Group::PLAIN, vec![inner]);
        Node::Clip(triangle(20.0 + f64::from(depth)), vec![group])
    });
    for supersampled in [false, true] {
        let band = draw(std::slice::from_ref(&nested), AREA, supersampled);
        assert_eq!((band.row(5)[5], band.row(15)[15]), (0xff09_50c8, 0));
    }
}
