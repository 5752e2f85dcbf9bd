//! Every writer treats an existing file as `cp` would, and loses nothing of the user's.

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Command, Output};

use rustix::process::{Pid, Signal, geteuid, kill_process};
use scanband::gks::{Gks, Workstation};
use scanband::{Device, DisplayList, Encoding};

use crate::process::{Process, eventually};
use crate::support::{Sandbox, failure, list, success};

const NOBODY: u32 = 65_534;
const DISC: &str = "Disc(center: (20, 20), radius: 10)";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(DISC));
    sandbox
}

fn set_mode(path: impl AsRef<Path>, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

/// Runs a shell script in which `$0` is the program.
fn shell(sandbox: &Sandbox, script: &str) -> Output {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_scanband")]);
    shell.current_dir(sandbox.path("")).output().unwrap()
}

/// Runs the program as a user whom permissions bind, which root is not.
fn run_unprivileged(sandbox: &Sandbox, args: &[&str]) -> Output {
    // That user may have no way into the folder of the build, but can run an open descriptor.
    let program = File::open(env!("CARGO_BIN_EXE_scanband")).unwrap();
    let mut command = Command::new("/proc/self/fd/0");
    command.stdin(program).args(args).current_dir(sandbox.path(""));
    if geteuid().is_root() {
        command.uid(NOBODY).gid(NOBODY);
    }
    command.output().unwrap()
}

/// A way to write a file, and how what it writes begins.
type Writer = (fn(&Path), &'static [u8]);

fn writers() -> [Writer; 6] {
    fn by_program(args: &[&str], path: &Path) {
        success(sandbox().run(&[args, &[path.to_str().unwrap()]].concat()));
    }
    fn by_gks(workstation: Workstation<'_>) {
        let mut gks = Gks::new();
        let id = gks.open_workstation(workstation).unwrap();
        gks.activate_workstation(id).unwrap().polyline([(0.0, 0.0), (1.0, 1.0)]).unwrap();
        gks.close().unwrap();
    }
    fn disc() -> DisplayList {
        DisplayList::from_ron(&list(DISC)).unwrap()
    }
    [
        (|path| by_program(&["render", "a.ron", "-o"], path), b"\x89PNG"),
        (|path| by_program(&["convert", "--to", "ron", "a.ron"], path), b"DisplayList("),
        (|path| Device::new().save_png(&disc().picture(), path).unwrap(), b"\x89PNG"),
        (|path| disc().save(path, Encoding::Binary).unwrap(), b"\x89SBL"),
        (|path| by_gks(Workstation::png(path, 9, 9)), b"\x89PNG"),
        (|path| by_gks(Workstation::metafile_out(path, 9, 9)), b"DisplayList("),
    ]
}

#[test]
fn a_dangling_link_gets_its_target_made() {
    for (write, start) in writers() {
        let sandbox = Sandbox::new();
        fs::create_dir(sandbox.path("folder")).unwrap();
        symlink("folder/second", sandbox.path("first")).unwrap();
        symlink("target", sandbox.path("folder/second")).unwrap();
        write(&sandbox.path("first"));
        assert!(sandbox.path("first").is_symlink() && sandbox.path("folder/second").is_symlink());
        assert!(fs::read(sandbox.path("folder/target")).unwrap().starts_with(start));
    }
}

#[test]
fn hard_links_see_the_new_contents_whether_longer_or_shorter() {
    for (write, _) in writers() {
        for old_len in [3, 100_000] {
            let sandbox = Sandbox::new();
            sandbox.write("first", vec![b'x'; old_len]);
            fs::hard_link(sandbox.path("first"), sandbox.path("second")).unwrap();
            write(&sandbox.path("first"));
            write(&sandbox.path("new"));
            let [second, new] = ["second", "new"].map(|it| fs::read(sandbox.path(it)).unwrap());
            assert_eq!(second, new);
            assert_eq!(sandbox.names(), ["first", "new", "second"]);
        }
    }
}

#[test]
fn a_new_file_gets_the_usual_permissions_and_a_reader_of_the_old_one_is_undisturbed() {
    let sandbox = sandbox();
    success(shell(&sandbox, "umask 027; exec $0 render a.ron -o out"));
    assert_eq!(sandbox.path("out").metadata().unwrap().mode() & 0o777, 0o640);

    sandbox.write("out", "old");
    let (mut reader, mut read) = (File::open(sandbox.path("out")).unwrap(), String::new());
    success(sandbox.run(&["render", "a.ron", "-o", "out"]));
    reader.read_to_string(&mut read).unwrap();
    assert_eq!(read, "old");
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let sandbox = sandbox();
    let text = String::from_utf8(success(sandbox.run(&["convert", "a.ron", "-", "--to", "ron"])));
    let expected = format!("before\n{}after\n", text.unwrap());
    symlink("/dev/stdout", sandbox.path("link")).unwrap();
    let convert = |name: &str| format!("$0 convert a.ron {name} --to ron");
    for (name, number) in [
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/7", 7),
        ("/proc/self/fd/7", 7),
        ("/proc/thread-self/fd/7", 7),
        ("link", 1),
    ] {
        let (convert, after) = (convert(name), format!("echo after >&{number}"));
        for script in [
            format!("echo before >log; {{ {convert}; {after}; }} {number}>>log"),
            format!("{{ echo before >&{number}; {convert}; {after}; }} {number}>log"),
        ] {
            success(shell(&sandbox, &script));
            assert_eq!(fs::read_to_string(sandbox.path("log")).unwrap(), expected, "{script}");
        }
    }
    let of_the_shell = convert("/proc/$$/fd/7");
    success(shell(
        &sandbox,
        &format!("echo before >log; exec 7>>log; {of_the_shell}; echo after >&7"),
    ));
    assert_eq!(fs::read_to_string(sandbox.path("log")).unwrap(), expected);
    assert!(failure(shell(&sandbox, &convert("/dev/fd/77")), 1).contains("77 is not open"));
}

#[test]
fn a_read_only_file_is_refused() {
    let sandbox = sandbox();
    sandbox.write("out", "precious");
    set_mode(sandbox.path("out"), 0o444);
    set_mode(sandbox.path(""), 0o777);
    let message = failure(run_unprivileged(&sandbox, &["render", "a.ron", "-o", "out"]), 1);
    assert!(message.contains("cannot write out: Permission denied"), "{message}");
    assert_eq!(fs::read(sandbox.path("out")).unwrap(), b"precious");
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_written_unless_drawing_fails() {
    let sandbox = sandbox();
    let zigzag = "(0, 0), (60000, 60000), ".repeat(2000);
    let dashes = format!("Antialias(true), Dash([1, 1]), Polyline([{zigzag}])");
    sandbox.write("bad.ron", format!("(version: 1, size: (60000, 60000), commands: [{dashes}])"));
    sandbox.write("out", "precious");
    set_mode(sandbox.path("out"), 0o666);
    set_mode(sandbox.path(""), 0o555);
    let render =
        |list: &str, output: &str| run_unprivileged(&sandbox, &["render", list, "-o", output]);

    assert!(failure(render("bad.ron", "out"), 1).contains("MiB of shapes"));
    assert_eq!(fs::read(sandbox.path("out")).unwrap(), b"precious");
    success(render("a.ron", "out"));
    assert_eq!(fs::read(sandbox.path("out")).unwrap(), success(render("a.ron", "-")));
    assert!(failure(render("a.ron", "new"), 1).contains("cannot write new: permission denied"));
    set_mode(sandbox.path(""), 0o700);
}

#[test]
#[ignore = "needs root, for chown and a mount namespace"]
fn the_owner_and_extended_attributes_stay_and_a_bind_mount_is_written() {
    for (write, start) in writers() {
        for has_attribute in [false, true] {
            let sandbox = Sandbox::new();
            let path = sandbox.path("out");
            sandbox.write("out", "old");
            chown(&path, Some(NOBODY), Some(NOBODY)).unwrap();
            if has_attribute {
                let flags = rustix::fs::XattrFlags::empty();
                rustix::fs::setxattr(&path, "user.note", b"kept", flags).unwrap();
            }
            write(&path);
            let file = path.metadata().unwrap();
            assert_eq!((file.uid(), file.gid()), (NOBODY, NOBODY));
            let attribute = rustix::fs::getxattr(&path, "user.note", &mut [0; 9][..]);
            assert_eq!(attribute.ok(), has_attribute.then_some(4));
            assert!(fs::read(&path).unwrap().starts_with(start));
        }
    }
    let sandbox = sandbox();
    let script = "touch real point; unshare -m sh -c \"mount --bind real point && $0 render a.ron -o point\"";
    success(shell(&sandbox, script));
    assert!(fs::read(sandbox.path("real")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(sandbox.names(), ["a.ron", "point", "real"]);
}

#[test]
fn a_signal_leaves_the_old_file_and_nothing_else() {
    for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
        let sandbox = sandbox();
        sandbox.write("out", "precious");
        // A job that a shell runs in the background inherits SIGINT as ignored.
        let mut command = Command::new("env");
        command.args(["--default-signal", env!("CARGO_BIN_EXE_scanband")]);
        command.args(["render", "a.ron", "--scale", "1000", "-o", "out"]);
        let mut process = Process::start(command.current_dir(sandbox.path("")));
        eventually("some of the PNG to be written", || {
            let counters = fs::read_to_string(format!("/proc/{}/io", process.0.id())).unwrap();
            (!counters.contains("wchar: 0\n")).then_some(())
        });
        kill_process(Pid::from_child(&process.0), signal).unwrap();
        assert_eq!(process.0.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(sandbox.names(), ["a.ron", "out"]);
        assert_eq!(fs::read(sandbox.path("out")).unwrap(), b"precious");
    }
}

#[test]
fn a_loop_of_links_and_another_name_for_the_list_are_refused() {
    let sandbox = sandbox();
    symlink("loop", sandbox.path("loop")).unwrap();
    assert!(failure(sandbox.run(&["render", "a.ron", "-o", "loop"]), 1).contains("form a loop"));
    fs::hard_link(sandbox.path("a.ron"), sandbox.path("twin")).unwrap();
    assert!(failure(sandbox.run(&["render", "a.ron", "-o", "twin"]), 1).contains("list itself"));
}
