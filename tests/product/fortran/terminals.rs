//! What the user of a terminal sees, during a program's run and after it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Stdio;

use super::*;
use crate::process::{Process, eventually};
use crate::support::Image;
use crate::window::screen::Screen;

const TITLE: &str = "GKS workstation 1";

fn program(sandbox: &Sandbox, name: &str) -> Command {
    let mut command = ours(sandbox, &format!("vendors/{name}.f"));
    command.envs([
        ("SCANBAND_DIALECT", "xgks"),
        ("SCANBAND_SIZE", "400x400"),
        ("SCANBAND_ANTIALIAS", "off"),
    ]);
    command
}

fn has_diagonal(shot: &Image) -> bool {
    (398..=400).contains(&shot.count(WHITE))
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn deferred_output_shows_while_the_program_waits() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    let mut program = program(&sandbox, "deferred");
    program.stdin(Stdio::piped());
    screen.open(program, TITLE).wait_for("the line", has_diagonal);
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn the_picture_stays_after_the_program_and_its_pipes_have_ended() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    assert_eq!(run(screen.host(&mut program(&sandbox, "deferred"))), Default::default());
    let window = screen.find(TITLE);
    window.wait_for("the line", has_diagonal);
    window.key("Escape");
    screen.wait_until_gone(TITLE);
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn a_window_leaves_no_temporary_files_when_the_x_server_dies() {
    let (screen, sandbox, temporary) = (Screen::start(), Sandbox::new(), Sandbox::new());
    run(screen.host(&mut program(&sandbox, "deferred")).env("TMPDIR", temporary.path("")));
    screen.find(TITLE);
    assert_eq!(temporary.names().len(), 1);
    drop(screen);
    eventually("the socket's folder to go", || temporary.names().is_empty().then_some(()));
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn a_picture_of_text_alone_stays_too() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    run(screen.host(&mut program(&sandbox, "label-alone")));
    screen.find(TITLE).wait_for("the letter", |shot| shot.count(WHITE) > 50);
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn a_message_leaves_a_strings_echo_in_view() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    let window = screen.open(program(&sandbox, "prompts"), TITLE);
    let alone = window.wait_for("the echo", |shot| shot.at(3, 395) != BLACK);
    let top = (0..400).find(|&y| alone.at(3, y) != BLACK).unwrap();
    let echo = |shot: &Image| shot.crop((0, top), (150, 400 - top));
    window.key("Return");
    window.wait_for("both", |shot| {
        shot.count(BLACK) < alone.count(BLACK) - 2000 && echo(shot) == echo(&alone)
    });
    window.key("x Return");
    assert_eq!(window.assert_exits_quietly(), "MMMMx\n");
}

#[test]
#[ignore = "needs gfortran"]
fn a_terminal_is_shown_in_a_browser_if_the_user_asks() {
    let sandbox = Sandbox::new();
    let mut program = program(&sandbox, "deferred");
    let mut process = Process::start(program.env("SCANBAND_VIEW", "web").stdin(Stdio::piped()));
    let mut said = BufReader::new(process.0.stderr.as_mut().unwrap()).lines().map(Result::unwrap);
    let url = said.find_map(|line| Some(line.split_once("http://")?.1.to_owned())).unwrap();
    let (address, token) = url.split_whitespace().next().unwrap().split_once("/?").unwrap();
    eventually("the line", || {
        let (mut stream, mut response) = (TcpStream::connect(address).unwrap(), Vec::new());
        write!(
            stream,
            "GET /picture?surface=1&format=png&{token} HTTP/1.1\r\nHost: {address}\r\n\r\n"
        )
        .unwrap();
        stream.read_to_end(&mut response).unwrap();
        let start = response.windows(4).position(|it| it == b"\x89PNG")?;
        has_diagonal(&Image::decode(&response[start..])).then_some(())
    });
}
