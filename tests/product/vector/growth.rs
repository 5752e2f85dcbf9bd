//! What many primitives share is written once, so ten times the list gives ten times the file.

use super::write;
use crate::support::Sandbox;

/// A number that looks random, so that it does not compress away.
fn noise(index: usize) -> usize {
    index.wrapping_mul(index).wrapping_mul(2_654_435_761) >> 8
}

/// A command of each kind that later ones share, with `size` points, stops or cells.
pub(crate) fn shared_attributes(size: usize) -> [String; 3] {
    let each = |item: &dyn Fn(usize) -> String| String::from_iter((0..size).map(item));
    let color = |index| format!("\"#{:06x}\"", noise(index) & 0xff_ffff);
    let steps =
        each(&|it| format!("LineTo({}.{}, {}),", noise(it) % 64, it % 97, noise(it + 1) % 64));
    let stop_count = size.min(1024);
    let stops =
        (0..stop_count).map(|it| format!("({}, {}),", it as f64 / stop_count as f64, color(it)));
    let stops = String::from_iter(stops);
    let cells = each(&|it| format!("{},", color(it)));
    [
        format!("ClipPath([MoveTo(0, 0), {steps}]),"),
        format!("LinearGradient(from: (0, 0), to: (64, 9), stops: [{stops}]),"),
        format!("Interior(Pattern(from: (0, 0), to: (640, 9), cells: Colors([[{cells}]]))),"),
    ]
}

#[test]
fn files_grow_as_the_list_does() {
    let uses = [
        ("BeginGroup(opacity: 0.5), DISC EndGroup,", &["a.pdf", "a.svg"][..]),
        (
            "BeginSegment($), DISC EndSegment, SegmentTransform($, (1, 0, 0, 1, 0.$, 0)),",
            &["a.pdf", "a.svg"],
        ),
        ("Clear, DISC Frame,", &["a.pdf"]),
    ];
    let sandbox = Sandbox::new();
    for (kind, (each, names)) in (0..3).flat_map(|kind| uses.map(|it| (kind, it))) {
        for name in names {
            let [small, large] = [100, 1000].map(|size| {
                let commands = (0..size).map(|it| {
                    each.replace('$', &it.to_string()).replace(
                        "DISC",
                        &format!("Disc(center: (30, 30), radius: 9.{}),", noise(it)),
                    )
                });
                let shared = &shared_attributes(size)[kind];
                sandbox.write(
                    "a.ron",
                    crate::support::list(&format!("{shared}{}", String::from_iter(commands))),
                );
                let flags: &[&str] = if each.contains("Frame") { &["--frame", "all"] } else { &[] };
                write(&sandbox, name, flags);
                sandbox.path(name).metadata().unwrap().len()
            });
            assert!(
                (3 * small..12 * small).contains(&large),
                "{small}, {large}: {name} of {kind}, {each}"
            );
        }
    }
}
