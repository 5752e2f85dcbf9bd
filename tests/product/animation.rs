//! GIF, APNG and Y4M. Each is played back here, and compared with the frames as PNG files.

use std::io::Cursor;

use crate::support::{Image, Sandbox, failure, list, success};

const FRAMES: usize = 12;

/// A sandbox whose `a.ron` has random rectangles that move, come and go, and a frame with no change.
fn with_movie(background: &str) -> Sandbox {
    let mut random = fastrand::Rng::with_seed(1);
    let mut commands = format!("Background({background:?}), Disc(center: (30, 30), radius: 25),");
    for frame in 0..FRAMES {
        if frame != 4 {
            let (x, y) = (random.i32(-5..60), random.i32(-5..60));
            let color = random.choice(["red", "gold", "navy"]).unwrap();
            let rect = format!("Rect(min: ({x}, {y}), max: ({}, {}))", x + 9, y + 7);
            commands +=
                &format!("BeginSegment({}), Color({color:?}), {rect}, EndSegment,", frame % 3);
        }
        commands += "Frame,";
    }
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(&commands));
    sandbox
}

fn stills(sandbox: &Sandbox) -> Vec<Vec<[u8; 4]>> {
    success(sandbox.run(&["render", "a.ron", "-o", "%02d.png"]));
    (1..=FRAMES).map(|it| Image::load(&sandbox.path(&format!("{it:02}.png"))).pixels).collect()
}

fn rendered(sandbox: &Sandbox, flags: &[&str]) -> Vec<u8> {
    success(sandbox.run(&[&["render", "a.ron", "-o", "-"], flags].concat()))
}

/// Puts a frame whose rows are `width` long at (x, y). An overlay leaves what is under its clear pixels.
fn lay(canvas: &mut [[u8; 4]], [x, y, width]: [usize; 3], rgba: &[u8], is_overlay: bool) {
    for (index, pixel) in rgba.as_chunks().0.iter().enumerate() {
        if !is_overlay || pixel[3] > 0 {
            canvas[(y + index / width) * 64 + x + index % width] = *pixel;
        }
    }
}

#[test]
fn an_apng_has_every_frame_exactly_and_stores_only_changes() {
    for background in ["white", "transparent"] {
        let sandbox = with_movie(background);
        let file = rendered(&sandbox, &["--format", "apng", "--fps", "12.5"]);
        let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        assert_eq!(reader.info().animation_control.unwrap().num_frames as usize, FRAMES);
        let (mut canvas, mut stored) = (vec![[0; 4]; 64 * 64], 0);
        for still in stills(&sandbox) {
            let mut bytes = [0; 4 * 64 * 64];
            let len = reader.next_frame(&mut bytes).unwrap().buffer_size();
            let frame = reader.info().frame_control.unwrap();
            assert_eq!((frame.delay_num, frame.delay_den), (10, 125));
            let place = [frame.x_offset, frame.y_offset, frame.width].map(|it| it as usize);
            lay(&mut canvas, place, &bytes[..len], frame.blend_op == png::BlendOp::Over);
            assert!(canvas == still);
            stored += len / 4;
        }
        assert!(stored < FRAMES * 64 * 64 / 3, "{stored}");
    }
}

#[test]
fn a_gif_has_the_frames_of_a_range_at_the_true_rate() {
    for background in ["white", "transparent"] {
        let sandbox = with_movie(background);
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let file = rendered(&sandbox, &["--format", "gif", "--frame", "3..8"]);
        let frames =
            Vec::from_iter(options.read_info(&file[..]).unwrap().into_iter().map(Result::unwrap));
        assert_eq!(Vec::from_iter(frames.iter().map(|it| it.delay)), [3, 4, 3, 3, 4, 3]);
        let mut canvas = vec![[0; 4]; 64 * 64];
        for (frame, still) in frames.iter().zip(&stills(&sandbox)[2..]) {
            lay(
                &mut canvas,
                [frame.left, frame.top, frame.width].map(usize::from),
                &frame.buffer,
                true,
            );
            assert!(canvas == *still);
            if frame.dispose == gif::DisposalMethod::Background {
                canvas.fill([0; 4]);
            }
        }
    }
}

#[test]
fn video_has_the_levels_of_bt_601() {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(r#"Frame, Color("red"), Rect(min: (0, 0), max: (1, 1)), Frame"#));
    let file = rendered(&sandbox, &["--format", "y4m", "--fps", "29.97"]);
    let frames = file
        .strip_prefix(b"YUV4MPEG2 W64 H64 F2997:100 Ip A1:1 C444 XCOLORRANGE=LIMITED\n")
        .unwrap();
    let corner =
        |frame: &[u8]| [0, 1, 2].map(|plane| frame.strip_prefix(b"FRAME\n").unwrap()[plane * 4096]);
    assert_eq!(
        Vec::from_iter(frames.chunks(6 + 3 * 4096).map(corner)),
        [[235, 128, 128], [81, 90, 240]]
    );
}

#[test]
fn what_an_animation_cannot_be_is_refused() {
    let sandbox = with_movie("white");
    for (flags, code, words) in [
        ("-o a.gif --fps 60", 1, "GIF can have 0.01 to 50 frames a second, and not 60"),
        ("-o a.gif --fps 0", 2, "from 0.01 to 1000"),
        ("-o a.gif --frame 9..3", 2, "ends before it begins"),
        ("-o a.gif --frame 3..13", 1, "there is no frame 13: the list has 12"),
        ("-o a.gif --format apng", 2, "does not match `--format apng`"),
        ("-o a.png --frame 3..9", 2, "one PNG holds one frame"),
        ("-o %03d.gif", 2, "its name takes no number"),
    ] {
        let message = failure(
            sandbox.run(&Vec::from_iter(["render", "a.ron"].into_iter().chain(flags.split(' ')))),
            code,
        );
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(sandbox.names(), ["a.ron"]);
}
