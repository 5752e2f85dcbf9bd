//! What earlier releases saved and said still works.

use scanband::gks::{Error, Gks, Workstation};
use scanband::{Color, DisplayList};

use crate::support::{Sandbox, success};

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
}

#[test]
fn version_1_opens_whole_and_means_the_same_in_both_encodings() {
    let [text, binary] =
        ["list-1.ron", "list-1.sbl"].map(|it| DisplayList::load(fixture(it)).unwrap());
    assert_eq!(text, binary);
    let names: std::collections::BTreeSet<_> = text.commands().map(|it| it.name()).collect();
    assert_eq!((text.commands().count(), names.len()), (94, 53));
    success(Sandbox::new().run(&["render", &fixture("list-1.sbl"), "-o", "-"]));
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
fn a_client_of_version_1_gets_its_replies() {
    let server = crate::server::wire::Served::headless(&[]);
    for conversation in std::fs::read_to_string(fixture("protocol-1.txt")).unwrap().split("\n\n") {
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
                }
            }
        }
    }
}
