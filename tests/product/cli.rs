//! The command line.

use std::process::Stdio;

use crate::support::{Image, Sandbox, example, failure, list, success};

const BLACK: [u8; 4] = [0, 0, 0, 255];
const SQUARE: &str = "Rect(min: (0, 0), max: (10, 10))";

/// A sandbox that holds `a.ron`.
fn with(commands: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(commands));
    sandbox
}

/// A change that is meant to alter pixels updates the number, after a look at the picture.
fn assert_pixels_pinned(name: &str, checksum: u32) {
    let sandbox = Sandbox::new();
    for flags in
        [&[][..], &["--threads", "7", "--band-height", "5"], &["--threads", "1", "--simd", "off"]]
    {
        let image = sandbox.render(&example(name), flags);
        let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        assert_eq!(
            image.pixels.as_flattened().iter().fold(0x811c_9dc5, step),
            checksum,
            "{flags:?}"
        );
    }
}

#[test]
fn the_world_has_the_same_pixels_however_it_is_drawn() {
    assert_pixels_pinned("world.ron", 2_674_527_056);
}

#[test]
fn a_broken_list_names_its_place_and_harms_no_file() {
    let sandbox = with("Frame,\n  Polylin([(1, 2)]),");
    sandbox.write("out.png", "precious");
    let expected = "scanband: a.ron:3:3: unknown command `Polylin`; did you mean `Polyline`?\n  \
                    |   Polylin([(1, 2)]),\n  |   ^\n";
    assert_eq!(failure(sandbox.run(&["render", "a.ron", "-o", "out.png"]), 1), expected);
    assert_eq!(failure(sandbox.run(&["check", "a.ron"]), 1), expected);
    assert_eq!(std::fs::read(sandbox.path("out.png")).unwrap(), b"precious");
    assert_eq!(sandbox.names(), ["a.ron", "out.png"]);
}

#[test]
fn bad_input_and_io_exit_with_1() {
    let sandbox = with(SQUARE);
    for (args, expected) in [
        (&["missing.ron", "-o", "x.png"][..], "missing.ron: "),
        (&["a.ron", "-o", "no/x.png"], "cannot write no/x.png: "),
        (&["a.ron", "-o", "./a.ron"], "is the list itself"),
        (&["a.ron", "-o", "x.png", "--frame", "2"], "there is no frame 2: the list has 1"),
        (&["a.ron", "-o", "x.png", "--scale", "2000"], "128000x128000 is out of range"),
        (
            &["a.ron", "-o", "x.png", "--region", "60,0,9,9"],
            "columns 60..69 and rows 0..9 is not within the 64x64 output",
        ),
    ] {
        let message = failure(sandbox.run(&[&["render"], args].concat()), 1);
        assert!(message.contains(expected), "{message}");
    }
    assert_eq!(sandbox.names(), ["a.ron"]);
}

#[test]
fn bad_usage_exits_with_2() {
    let sandbox = with(SQUARE);
    for flags in [
        "--scale=0",
        "--scale=nan",
        "--scale=2 --size=9x9",
        "--size=9",
        "--size=70000x9",
        "--region=1,2,3",
        "--region=4294967295,0,1,1",
        "--frame=0",
        "--threads=0",
        "--band-height=0",
        "--simd=maybe",
    ] {
        let args: Vec<_> = "render a.ron -o x.png".split(' ').chain(flags.split(' ')).collect();
        failure(sandbox.run(&args), 2);
    }
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let png = success(Sandbox::new().pipe(&["render", "-", "-o", "-"], list(SQUARE)));
    assert_eq!(Image::decode(&png).count(BLACK), 100);
    assert!(
        failure(Sandbox::new().pipe(&["check", "-"], "?"), 1)
            .starts_with("scanband: <stdin>:1:1: ")
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&["render", &example("world.ron"), "-o", "-"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    success(child.wait_with_output().unwrap());
}

#[test]
fn scaling_spares_hairlines() {
    let sandbox = with(&format!("{SQUARE}, Polyline([(0, 30), (64, 30)])"));
    let image = sandbox.render("a.ron", &["--scale", "3"]);
    assert_eq!((image.width, image.height, image.count(BLACK)), (192, 192, 900 + 192));

    let image = sandbox.render("a.ron", &["--size", "200x128"]);
    assert_eq!((image.width, image.height, image.count(BLACK)), (200, 128, 400 + 128));
    assert_eq!([35, 36].map(|x| image.at(x, 0) == BLACK), [false, true]);

    let image = sandbox.render("a.ron", &["--scale", "10000", "--region", "99990,99995,20,20"]);
    assert_eq!((image.width, image.count(BLACK)), (20, 50));
}

#[test]
fn antialias_overrides_the_list() {
    let sandbox = with("Antialias(true), Rect(min: (0, 0), max: (1.5, 1))");
    assert_eq!(sandbox.render("a.ron", &[]).at(1, 0), [127, 127, 127, 255]);
    assert_eq!(sandbox.render("a.ron", &["--antialias", "off"]).at(1, 0), [255; 4]);
    let sandbox = with("Rect(min: (0, 0), max: (1.5, 1))");
    assert_eq!(sandbox.render("a.ron", &["--antialias", "on"]).at(1, 0), [127, 127, 127, 255]);
}

#[test]
fn frames_are_chosen_or_numbered() {
    let sandbox = with(&format!("{SQUARE}, Frame, Rect(min: (20, 0), max: (25, 1)), Frame, Clear"));
    assert_eq!(sandbox.render("a.ron", &[]).count(BLACK), 105);
    assert_eq!(sandbox.render("a.ron", &["--frame", "1"]).count(BLACK), 100);
    success(sandbox.run(&["render", "a.ron", "-o", "100% é-%03d.png"]));
    success(sandbox.run(&["render", "a.ron", "-o", "only-%02d.png", "--frame", "2"]));
    assert_eq!(sandbox.names(), ["100% é-001.png", "100% é-002.png", "a.ron", "only-02.png"]);
    assert_eq!(Image::load(&sandbox.path("100% é-001.png")).count(BLACK), 100);
}

#[test]
fn check_summarises() {
    let report = success(with(&format!("{SQUARE}, Frame, {SQUARE}")).run(&["check", "a.ron"]));
    let expected = "a.ron: valid, 64x64 pixels, 2 frames, 3 commands, 4 points\n         1 Frame\n         2 Rect\n";
    assert_eq!(String::from_utf8(report).unwrap(), expected);
}

#[test]
fn variables_set_the_default_number_of_threads() {
    let sandbox = with(SQUARE);
    let bench = |own: &str| {
        let mut command = sandbox.command(&["bench", "a.ron", "--json"]);
        command.env("SCANBAND_THREADS", own).env("OMP_NUM_THREADS", "5").output().unwrap()
    };
    assert!(success(bench("3")).starts_with(b"{\"threads\": 3,"));
    assert!(success(bench("")).starts_with(b"{\"threads\": 5,"));
    assert!(failure(bench("all"), 1).contains("SCANBAND_THREADS is \"all\""));
}

#[test]
fn bench_prints_json() {
    let report = success(with(SQUARE).run(&["bench", "a.ron", "--threads", "3", "--json"]));
    let fields: std::collections::BTreeMap<String, f64> = serde_json::from_slice(&report).unwrap();
    assert!(fields.keys().eq(["best_ms", "median_ms", "parse_ms", "threads"]));
    assert_eq!(fields["threads"], 3.0);
    assert!(fields["best_ms"] <= fields["median_ms"]);
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_view_suggests_render_in_one_line() {
    let message = failure(with(SQUARE).run(&["view", "a.ron"]), 1);
    assert!(message.lines().count() == 1 && message.contains("scanband render"), "{message}");
}

#[test]
fn the_gallery_has_the_same_pixels_however_it_is_drawn() {
    assert_pixels_pinned("gallery.ron", 1_089_245_336);
}

#[test]
fn convert_goes_there_and_back() {
    let (sandbox, gallery) = (Sandbox::new(), example("gallery.ron"));
    success(sandbox.run(&["convert", &gallery, "a.bin"]));
    success(sandbox.run(&["convert", "a.bin", "b.ron"]));
    let binary = std::fs::read(sandbox.path("a.bin")).unwrap();
    assert!(binary.starts_with(b"\x89SBL"));
    assert_eq!(success(sandbox.run(&["convert", "b.ron", "-"])), binary);
    assert_eq!(success(sandbox.pipe(&["convert", "-", "-", "--to", "binary"], &binary)), binary);
    assert_eq!(sandbox.render("a.bin", &[]), sandbox.render(&gallery, &[]));
}

#[test]
fn pixels_chooses_the_kind_of_png() {
    let sandbox = with(SQUARE);
    for (format, depth_and_type) in
        [("rgb", [8, 2]), ("gray", [8, 0]), ("mono", [1, 0]), ("indexed", [8, 3])]
    {
        let png = success(sandbox.run(&["render", "a.ron", "-o", "-", "--pixels", format]));
        assert_eq!(
            (png[24..26].try_into().unwrap(), Image::decode(&png).count(BLACK)),
            (depth_and_type, 100)
        );
    }
}

#[test]
fn every_subcommand_has_examples_that_parse_and_is_completed() {
    let sandbox = Sandbox::new();
    let text = |args: &[&str]| String::from_utf8(success(sandbox.run(args))).unwrap();
    let (help, script) = (text(&["--help"]), text(&["completions", "bash"]));
    let listed = help
        .lines()
        .skip_while(|&it| it != "Commands:")
        .skip(1)
        .map_while(|it| it.split_whitespace().next());
    let names: Vec<&str> = listed.filter(|&name| name != "help").collect();
    assert!(names.len() >= 8 && script.contains("--band-height"));
    for name in names {
        let help = text(&[name, "--help"]);
        let examples: Vec<&str> =
            help.lines().filter_map(|it| it.strip_prefix("  scanband ")).collect();
        assert!(!examples.is_empty() && script.contains(name), "{name}");
        for example in examples {
            let words = example.split(' ').take_while(|word| !["<", ">", "|"].contains(word));
            // What is wrong with the arguments before it is found before the help is printed.
            text(&words.chain((name != "trace").then_some("--help")).collect::<Vec<_>>());
        }
    }
}

#[test]
fn an_output_is_not_given_a_name_of_another_format() {
    let sandbox = with(SQUARE);
    for args in [
        &["render", "a.ron", "-o", "a.eps"][..],
        &["render", "a.ron", "-o", "a.JPG"],
        &["render", "a.ron", "-o", "a.mp4"],
        &["render", "a.ron", "-o", "a.webm"],
        &["render", "a.ron", "-o", "a.avif"],
        &["render", "a.ron", "-o", "a.ico"],
        &["render", "a.ron", "-o", "b.ron"],
        &["convert", "a.ron", "a.png"],
    ] {
        let cause = if args[0] == "convert" { "writes only lists" } else { "the formats are PNG" };
        assert!(failure(sandbox.run(args), 2).contains(cause), "{args:?}");
    }
    assert_eq!(sandbox.names(), ["a.ron"]);
}

#[test]
fn a_field_that_does_not_number_frames_is_warned_of() {
    let sandbox = with("Frame, Frame");
    let output = sandbox.run(&["render", "a.ron", "-o", "%d.png"]);
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stderr).contains("write %03d")
    );
    assert_eq!(sandbox.names(), ["%d.png", "a.ron"]);
}

#[test]
fn compression_changes_the_size_and_no_pixel() {
    let (sandbox, gallery) = (Sandbox::new(), example("gallery.ron"));
    for pixels in ["rgb", "gray", "mono", "indexed"] {
        let [balanced, fast] = ["balanced", "fast"].map(|kind| {
            success(sandbox.run(&[
                "render",
                &gallery,
                "-o",
                "-",
                "--pixels",
                pixels,
                "--compression",
                kind,
            ]))
        });
        assert_eq!(Image::decode(&balanced), Image::decode(&fast));
        assert!(balanced.len() < fast.len(), "{pixels}");
    }
}
