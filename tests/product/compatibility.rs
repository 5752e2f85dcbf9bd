//! What earlier releases saved and said still works.

use scanband::gks::{Error, Gks, Workstation};
use scanband::{Cells, Color, Command, DisplayList, Hatch, Point, Transform};

use crate::support::{Image, Sandbox};

fn fixture(name: &str) -> String {
    format!("{}/tests/compatibility/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn the_fixtures_are_as_they_were() {
    let fnv = |name| {
        let bytes = std::fs::read(fixture(name)).unwrap().into_iter();
        bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    assert_eq!(
        ["list-1.ron", "list-1.sbl", "metafile-1.ron", "protocol-1.txt"].map(fnv),
        [0x7665_e296, 0x6021_be77, 0xf7d1_d5c3, 0x4c29_33a6]
    );
    assert_eq!(
        ["list-2.ron", "list-2.sbl", "protocol-2.txt"].map(fnv),
        [0xe5c2_0c7d, 0x523c_36d3, 0x9738_1e2e]
    );
    assert_eq!(
        ["list-3.ron", "list-3.sbl", "protocol-3.txt"].map(fnv),
        [0x55e9_6a09, 0x9680_bf59, 0x8b4c_2b0e]
    );
}

/// The commands of `list-1.ron`, written out without the help of either reader.
#[rustfmt::skip]
fn commands_of_version_1() -> Vec<Command> {
    use scanband::Command::*;
    use scanband::Marker::{self as M, *};
    use scanband::PathStep::*;
    use scanband::{Blend as B, Cap as C, FillRule as F, Interior as I, Join as J, TextPath as P};
    use scanband::{Color as Rgb, HorizontalAlign as H, VerticalAlign as V};

    let p = |x: i32, y: i32| Point::from((x, y));
    let (red, blue, center) = (Rgb::rgb(255, 0, 0), Rgb::rgb(0, 0, 255), p(30, 30));
    let colors = |colors: &[Rgb]| Cells::from_colors(2, colors).unwrap();
    let indices = |width, indices: &[u16]| Cells::from_indices(width, indices).unwrap();
    let gap = Point::new(f64::NAN, f64::NAN);
    let mut commands = vec![
        Clear, Color(Rgb::BLACK), ColorIndex(3), Palette(3, red), Background(Rgb::BLACK),
        Antialias(false), Antialias(true), Blend(B::Over), Blend(B::Xor),
        Command::Transform(1.0, 0.0, 0.0, 1.0, 0.0, 0.0), NoClip, Clip { min: p(0, 0), max: p(9, 9) },
        LineWidth(0.0), LineWidth(2.5), Dash(vec![]), Dash(vec![6.0, 4.0]),
        Cap(C::Butt), Cap(C::Round), Cap(C::Square), Join(J::Miter), Join(J::Round), Join(J::Bevel),
        Polyline(vec![p(5, 8), Point::new(9.5, 11.0), gap, p(20, 4), p(30, 4)]),
        Command::Circle { center: p(9, 9), radius: 5.0 },
        Ellipse { center, radii: p(20, 8), rotation: 30.0 },
        Arc { center, radii: p(20, 8), rotation: 0.0, start: 0.0, sweep: 90.0 },
        Sector { center, radii: p(20, 20), rotation: 0.0, start: 180.0, sweep: -45.0 },
        Path(vec![
            MoveTo(p(2, 2)), LineTo(p(9, 2)), QuadTo(p(20, 2), p(20, 9)),
            CubicTo(p(20, 30), p(2, 30), p(2, 9)), Close,
        ]),
        FillRule(F::EvenOdd), FillRule(F::NonZero),
        Interior(I::Solid), Interior(I::Hatch(Hatch::new(45.0, 8.0))),
        Interior(I::CrossHatch(Hatch::new(0.0, 8.0).with_width(2.0))),
        Interior(I::Pattern { from: p(0, 0), to: p(8, 8), cells: indices(2, &[0, 1, 1, 0]) }),
        Polygon(vec![p(3, 3), p(30, 5), p(12, 28)]),
        PolygonSet(vec![vec![p(0, 0), p(40, 0), p(0, 40)], vec![p(5, 5), p(20, 5), p(5, 20)]]),
        Rect { min: p(0, 0), max: p(9, 9) },
        Disc { center: p(9, 9), radius: 5.0 },
        FilledEllipse { center, radii: p(20, 8), rotation: 30.0 },
        FilledSector { center, radii: p(20, 20), rotation: 0.0, start: 0.0, sweep: 120.0 },
        FilledPath(vec![MoveTo(p(2, 2)), QuadTo(p(40, 2), p(40, 40))]),
        Marker(FilledCircle), Marker(Plus), MarkerSize(7.0), Polymarker(vec![p(10, 10), p(20, 15)]),
        Font("sans".into()), Font("stroke".into()), Font("mono".into()),
        TextHeight(12.0), TextUp(0.0, -1.0), TextExpansion(1.0), TextSpacing(0.0),
        TextPath(P::Right), TextPath(P::Left), TextPath(P::Up), TextPath(P::Down),
        TextAlign(H::Normal, V::Normal), TextAlign(H::Center, V::Half),
        Text { at: p(9, 30), text: "5 µm\nsecond line".into() },
        CellArray {
            from: p(0, 0), to: p(40, 20),
            cells: colors(&[red, Rgb::rgba(0, 255, 0, 0x88), blue, Rgb::WHITE]),
        },
        CellArray { from: p(0, 20), to: p(40, 40), cells: indices(3, &[0, 1, 2, 3, 4, 5]) },
        CellArray { from: p(0, 40), to: p(20, 50), cells: colors(&[red, blue]) },
        CellArray { from: p(20, 40), to: p(50, 50), cells: indices(3, &[1, 2, 3]) },
        BeginSegment(7), PickId(0), Disc { center: p(9, 9), radius: 5.0 }, EndSegment,
        SegmentTransform(7, self::Transform::IDENTITY), SegmentVisible(7, true),
        SegmentPriority(7, 0.0), SegmentHighlighted(7, false), SegmentDetectable(7, true),
        RenameSegment(7, 8), DeleteSegment(8), Note(101, "run 17, coarse grid".into()),
    ];
    commands.extend([
        Dot, Asterisk, M::Circle, Cross, Square, Diamond, Triangle, TriangleDown, Star,
        FilledSquare, FilledDiamond, FilledTriangle, FilledTriangleDown, FilledStar,
    ].map(Marker));
    commands.extend([
        TextAlign(H::Left, V::Top), TextAlign(H::Right, V::Cap), TextAlign(H::Left, V::Base),
        TextAlign(H::Left, V::Bottom), Frame,
    ]);
    commands
}

#[test]
fn version_1_is_read_whole_in_both_encodings() {
    // As text, since the NaN that lifts a pen is not equal to itself.
    let spelled =
        |commands: Vec<Command>| Vec::from_iter(commands.iter().map(|it| format!("{it:?}")));
    for name in ["list-1.ron", "list-1.sbl"] {
        let list = DisplayList::load(fixture(name)).unwrap();
        assert_eq!((list.size().width(), list.size().height()), (64, 48));
        assert_eq!(list.background(), Color::rgb(255, 255, 240));
        assert_eq!(spelled(list.commands().collect()), spelled(commands_of_version_1()), "{name}");
    }
}

/// The commands of `list-2.ron` that version 2 brought, written out in the same way.
#[rustfmt::skip]
fn commands_of_version_2() -> Vec<Command> {
    use scanband::Command::*;
    use scanband::ImageFilter::{Bilinear, Nearest};
    use scanband::MeshColors::{PerFace, PerPoint};
    use scanband::PathStep::*;
    use scanband::Color as Rgb;

    let p = |x: i32, y: i32| Point::from((x, y));
    let (red, blue) = (Rgb::rgb(255, 0, 0), Rgb::rgb(0, 0, 255));
    let stops = vec![(0.0, red), (0.25, blue.with_alpha(0x88)), (1.0, Rgb::WHITE)];
    let grid = vec![p(16, 26), p(22, 26), p(28, 26), p(16, 40), p(22, 40), Point::new(f64::NAN, 40.0)];
    vec![
        LinearGradient { from: p(0, 0), to: p(64, 0), stops },
        RadialGradient { center: p(8, 16), radius: 7.0, stops: vec![(0.0, Rgb::WHITE), (1.0, blue)] },
        ClipPath(vec![MoveTo(p(0, 8)), LineTo(p(16, 8)), LineTo(p(8, 24)), Close]), NoClipPath,
        DashOffset(2.5), MiterLimit(10.0), ImageFilter(Bilinear), ImageFilter(Nearest),
        MarkerPath(vec![MoveTo((-0.5, 0.5).into()), LineTo((0, -0.5).into()), LineTo((0.5, 0.5).into()), Close]),
        MarkerEdge { color: red, width: 2.0 }, MarkerEdge { color: blue, width: 0.0 }, NoMarkerEdge,
        Mesh {
            points: vec![p(0, 26), p(14, 26), p(0, 40)], triangles: vec![[0, 1, 2]],
            colors: PerPoint(vec![red, blue, Rgb::BLACK]),
        },
        QuadMesh { size: (2, 1), points: grid, colors: PerFace(vec![red, blue]) },
        Scatter { points: vec![p(34, 32)], sizes: vec![], colors: vec![], edge_colors: vec![], edge_widths: vec![] },
        Scatter {
            points: vec![p(46, 32)], sizes: vec![11.0], colors: vec![red],
            edge_colors: vec![blue], edge_widths: vec![0.0],
        },
        BeginGroup { opacity: 1.0, seamless: false }, EndGroup, BeginGroup { opacity: 0.5, seamless: true }, EndGroup,
    ]
}

#[test]
fn version_2_is_read_whole_and_draws_its_picture() {
    let older: Vec<_> = commands_of_version_1().iter().map(Command::name).collect();
    for name in ["list-2.ron", "list-2.sbl"] {
        let list = DisplayList::load(fixture(name)).unwrap();
        let newer: Vec<_> = list.commands().filter(|it| !older.contains(&it.name())).collect();
        assert_eq!(format!("{newer:?}"), format!("{:?}", commands_of_version_2()), "{name}");
        assert_eq!(
            Sandbox::new().render(&fixture(name), &[]),
            Image::load(fixture("list-2.png").as_ref())
        );
    }
}

#[test]
fn version_3_is_read_whole_and_draws_its_picture() {
    // Their places in the binary numbering.
    let newest = &crate::manual::all_commands()[68..=86];
    for name in ["list-3.ron", "list-3.sbl"] {
        let list = DisplayList::load(fixture(name)).unwrap();
        let found: Vec<_> = list.commands().map(|it| it.name()).collect();
        assert_eq!(newest.iter().find(|it| !found.contains(it)), None, "{name}");
        assert_eq!(
            Sandbox::new().render(&fixture(name), &[]),
            Image::load(fixture("list-3.png").as_ref())
        );
    }
}

#[test]
fn each_version_is_written_with_the_bytes_that_its_release_wrote() {
    for version in 1..=3 {
        let stored = fixture(&format!("list-{version}.sbl"));
        for source in [&fixture(&format!("list-{version}.ron")), &stored] {
            let mut bytes = Vec::new();
            let list = DisplayList::load(source).unwrap();
            list.write(&mut bytes, scanband::Encoding::Binary).unwrap();
            assert_eq!(bytes, std::fs::read(&stored).unwrap(), "{source}");
        }
    }
}

#[test]
fn version_1_draws_what_its_release_drew() {
    let (sandbox, stored) = (Sandbox::new(), |name: &str| Image::load(fixture(name).as_ref()));
    for name in ["list-1.ron", "list-1.sbl"] {
        assert_eq!(sandbox.render(&fixture(name), &[]), stored("list-1.png"), "{name}");
    }
    // The clip hides most of the list. Without it, the outlines of curves and wide lines show too,
    // and those may move within their stated accuracy.
    let text = std::fs::read_to_string(fixture("list-1.ron")).unwrap();
    sandbox.write("a.ron", text.replace("Clip(min: (0, 0), max: (9, 9)),", ""));
    let (drawn, expected) = (sandbox.render("a.ron", &[]), stored("list-1-unclipped.png"));
    let differing = drawn.pixels.iter().zip(&expected.pixels).filter(|(a, b)| a != b).count();
    assert!(drawn.pixels.len() == expected.pixels.len() && differing <= 8, "{differing} pixels");
}

#[test]
fn a_metafile_of_version_1_keeps_its_place_in_ndc() -> Result<(), Error> {
    let mut gks = Gks::new();
    let image = gks.open_workstation(Workstation::image(40, 40))?;
    let reader = gks.open_workstation(Workstation::metafile_in(fixture("metafile-1.ron")))?;
    let pixels = gks.activate_workstation(image)?.interpret_metafile(reader)?.image(image)?;
    let colors = [(19, 20), (20, 20), (19, 19)].map(|(x, y)| pixels.color(x, y).unwrap());
    assert_eq!(colors, [Color::rgb(255, 0, 0), Color::WHITE, Color::WHITE]);
    Ok(())
}

#[test]
#[cfg(unix)]
fn a_client_of_each_version_gets_its_replies() {
    ["protocol-1.txt", "protocol-2.txt", "protocol-3.txt"]
        .into_iter()
        .for_each(check_conversations);
}

#[cfg(unix)]
fn check_conversations(name: &str) {
    let server = crate::server::wire::Served::headless(&[]);
    let text = std::fs::read_to_string(fixture(name)).unwrap();
    for (number, conversation) in text.split("\n\n").enumerate() {
        let mut wire = server.connect();
        for line in conversation.lines() {
            match line.split_at(2) {
                ("> ", text) => wire.write(format!("{text}\n")),
                ("x ", hex) => wire.write(Vec::from_iter(
                    hex.split(' ').map(|it| u8::from_str_radix(it, 16).unwrap()),
                )),
                // A reply may gain fields at its end.
                (_, expected) => {
                    let reply = wire.reply();
                    assert!(
                        reply.starts_with(expected.trim_end_matches(')')),
                        "{reply} for {expected}"
                    );
                    check_contents(&reply, number);
                }
            }
        }
    }
}

/// The fixture has only the start of an image or a list. Each must show a triangle, and after the
/// second conversation a disc too.
#[cfg(unix)]
#[track_caller]
fn check_contents(reply: &str, conversation: usize) {
    use crate::server::wire::unwrap_base64;

    let sandbox = Sandbox::new();
    let image = if reply.starts_with("Image") {
        Image::decode(&unwrap_base64(reply, "Image(png: \""))
    } else if reply.starts_with("Fetched") {
        sandbox.write("list", unwrap_base64(reply, "Fetched(list: \""));
        sandbox.render("list", &[])
    } else {
        return;
    };
    let is_black =
        |x: f64, y: f64| x + y < 40.0 || (conversation == 1 && (x - 20.0).hypot(y - 30.0) <= 9.0);
    for (index, &pixel) in image.pixels.iter().enumerate() {
        let (x, y) = ((index % 64) as f64 + 0.5, (index / 64) as f64 + 0.5);
        assert_eq!(
            pixel,
            if is_black(x, y) { [0, 0, 0, 255] } else { [255, 255, 240, 255] },
            "({x}, {y})"
        );
    }
    assert_eq!((image.width, image.height), (64, 48));
}
