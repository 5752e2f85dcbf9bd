//! Fonts on the command line, and in pictures.

use scanband::{Device, DisplayList, Font, Fonts, Framebuffer, View};

use crate::support::{Image, Sandbox, failure, list};

const BLACK: [u8; 4] = [0, 0, 0, 255];

fn with(commands: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(commands));
    sandbox
}

#[test]
fn a_font_is_supplied_by_flag() {
    let text = "TextHeight(20), Text(at: (2, 40), text: \"Hg\")";
    let sandbox = with(text);
    sandbox.write("named.ron", list(&format!("Font(\"heavy\"), {text}")));
    sandbox.write("bold.ttf", ttf_noto_sans::BOLD);
    let (regular, bold) =
        (sandbox.render("a.ron", &[]), sandbox.render("a.ron", &["--font", "bold.ttf"]));
    assert!(bold.count(BLACK) > regular.count(BLACK));
    assert_eq!(sandbox.render("named.ron", &["--font", "heavy=bold.ttf"]), bold);

    let unsupplied = sandbox.run(&["render", "named.ron", "-o", "-"]);
    assert_eq!(Image::decode(&unsupplied.stdout), regular);
    assert!(failure(unsupplied, 0).contains("there is no font \"heavy\""));
    let message = failure(sandbox.run(&["render", "a.ron", "-o", "-", "--font", "a.ron"]), 1);
    assert_eq!(message, "scanband: a.ron: this is not a TrueType or OpenType font\n");
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_no_font() {
    let output = with("").run(&["render", "a.ron", "-o", "a.png", "--font", "/dev/zero"]);
    assert!(failure(output, 1).contains("not a TrueType"));
}

#[test]
fn a_missing_character_is_one_box_and_one_warning() {
    let text = |text: &str| format!("TextHeight(20), Text(at: (2, 40), text: \"{text}\"), ");
    let run = |commands: String| with(&commands).run(&["render", "a.ron", "-o", "-"]);
    let (twice, other) = (run(text("水").repeat(2)), run(text("\u{10fffd}")));
    assert_eq!(Image::decode(&twice.stdout), Image::decode(&other.stdout));
    assert!(Image::decode(&twice.stdout).count(BLACK) > 30);
    let message = failure(twice, 0);
    assert_eq!(message.lines().count(), 1);
    assert!(
        message.contains("no font has '水' (U+6C34)") && message.contains("--font"),
        "{message}"
    );
}

#[test]
#[ignore = "needs Debian's Noto fonts"]
fn installed_fonts_are_used_only_when_asked_for() {
    let sandbox =
        with("Font(\"noto serif bold\"), TextHeight(20), Text(at: (2, 40), text: \"Hg\")");
    let file = "noto serif bold=/usr/share/fonts/truetype/noto/NotoSerif-Bold.ttf";
    assert_eq!(
        sandbox.render("a.ron", &["--system-fonts"]),
        sandbox.render("a.ron", &["--font", file])
    );
    assert!(failure(sandbox.run(&["render", "a.ron", "-o", "-"]), 0).contains("--system-fonts"));
}

#[test]
fn a_damaged_font_is_refused_or_still_draws() {
    let text = "Text(at: (0, 9), text: \"Afi x\u{304}éΩЖ\")";
    let commands =
        format!("TextHeight(9), {text}, Antialias(true), {text}, TextHeight(40), {text}");
    let mut picture = DisplayList::from_ron(&list(&commands)).unwrap().picture();
    let sound = ttf_noto_sans::REGULAR;
    let word = |at: usize| u32::from_be_bytes(*sound[at..].first_chunk().unwrap()) as usize;
    let (mut seed, mut device, mut outcomes) = (1u64, Device::new(), [0; 2]);
    let mut random = |end: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % end
    };
    for round in 0..120 {
        // Each table takes its turn. Most of what is read lies near a table's start.
        let record = 12 + 16 * (round % usize::from(sound[5]));
        let (mut bytes, start, length) =
            (sound.to_vec(), word(record + 8), word(record + 12).min(6000));
        for _ in 0..=length / 30 {
            bytes[start + random(length)] = random(256) as u8;
        }
        bytes.truncate(if round % 10 == 0 { start + length / 2 } else { usize::MAX });
        let font = Font::from_bytes(bytes);
        outcomes[usize::from(font.is_ok())] += 1;
        let Ok(font) = font else { continue };
        let mut fonts = Fonts::new();
        fonts.insert(Fonts::SANS, font);
        picture.set_fonts(&fonts);
        device.render(&picture, &View::new(picture.size()), &mut Framebuffer::new()).unwrap();
        let pdf = device.write_pdf(
            &picture,
            &View::new(picture.size()),
            &Default::default(),
            std::io::sink(),
        );
        assert!(pdf.err().is_none_or(|it| it.to_string().contains("cannot be embedded")));
    }
    assert!(outcomes.iter().all(|&count| count >= 12), "{outcomes:?}");
}
