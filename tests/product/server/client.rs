//! The Rust client, over a socket and inside the server's process.

use std::os::unix::fs::PermissionsExt;
use std::time::Duration;

use scanband::server::{Client, ClientError, Connector, Hello, Server};
use scanband::{Command, DisplayList, Point, Size, Transform};

use super::wire::{Served, rendered};
use crate::process::eventually;
use crate::support::{Image, Sandbox, example, failure};

fn small() -> Size {
    Size::new(64, 64).unwrap()
}

fn on_both_transports(check: impl Fn(Client)) {
    check(Served::headless(&[]).client(small()));
    check(Server::builder().headless().client(Hello::new(small())).unwrap());
}

#[test]
fn a_client_draws_edits_picks_and_fetches() {
    on_both_transports(|mut client| {
        client.draw(|it| it.begin_segment(7)?.pick_id(3).disc((9, 9), 5.0)?.end_segment()).unwrap();
        client.frame().unwrap();
        client.draw(|it| it.segment_transform(7, Transform::translate(20.0, 0.0))).unwrap();
        client.frame().unwrap();
        let pick = client.pick((29, 9), 0).unwrap().unwrap();
        assert_eq!((pick.segment(), pick.id()), (7, 3));
        assert_eq!(client.pick((9, 9), 0).unwrap(), None);
        assert_eq!(
            Image::decode(&client.snapshot().unwrap()),
            rendered("Disc(center: (29, 9), radius: 5)")
        );
        assert!(client.fetch().unwrap().picture().segments().eq([7]));
        assert_eq!(client.input(Duration::ZERO).unwrap(), None);
        client.close().unwrap();
    });
}

#[test]
fn a_refusal_comes_once_with_the_next_answer() {
    on_both_transports(|mut client| {
        let unsent = client.draw(|it| it.disc((9, 9), 5.0)?.disc((9, 9), -1.0));
        assert!(matches!(unsent, Err(ClientError::Command(_))));
        client.draw(|it| it.delete_segment(4)?.delete_segment(5)).unwrap().frame().unwrap();
        let error = client.sync().unwrap_err();
        assert!(matches!(error, ClientError::Refused { line: 2, .. }), "{error:?}");
        assert_eq!(error.to_string(), "the server refused: DeleteSegment: there is no segment 4");
        assert_eq!(Image::decode(&client.snapshot().unwrap()), rendered(""));
    });
}

#[test]
fn a_polyline_longer_than_a_message_arrives_whole() {
    let server = Served::headless(&["--max-message", "1"]);
    let mut client = server.client(small());
    let line = Command::Polyline((0..200_000).map(|n| Point::from((n % 61, n % 59))).collect());
    client.send(line.clone()).unwrap().frame().unwrap();
    assert!(client.fetch().unwrap().commands().eq([line, Command::Frame]));
}

#[test]
fn threads_can_each_have_a_client_of_one_server() {
    let (server, list) =
        (Server::builder().headless(), DisplayList::load(example("world.ron")).unwrap());
    let expected = Sandbox::new().render(&example("world.ron"), &[]);
    let draw = || {
        let mut client =
            server.client(Hello::new(list.size()).background(list.background())).unwrap();
        client.play(&list).unwrap();
        assert_eq!(Image::decode(&client.snapshot().unwrap()), expected);
    };
    std::thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(draw)));
}

#[test]
fn a_server_that_dies_is_an_error() {
    let server = Served::headless(&[]);
    let mut client = server.client(small());
    drop(server);
    assert!(matches!(client.sync(), Err(ClientError::Connection(_))));
}

#[test]
fn clients_that_come_together_start_one_server_which_exits_after_them() {
    let sandbox = Sandbox::new();
    let script =
        format!("#!/bin/sh\nexec '{}' \"$@\" --headless\n", env!("CARGO_BIN_EXE_scanband"));
    sandbox.write("text", script);
    std::fs::set_permissions(sandbox.path("text"), PermissionsExt::from_mode(0o700)).unwrap();
    // Copied by another process: a file that one of our forks has open for writing cannot be run.
    let mut copy = std::process::Command::new("cp");
    assert!(
        copy.args(["text", "headless"]).current_dir(sandbox.path("")).status().unwrap().success()
    );

    let connector = Connector::new().socket(sandbox.path("s")).program(sandbox.path("headless"));
    let join = |segment: u32| {
        let mut client = connector.connect(Hello::new(small()).surface("a")).unwrap();
        client.draw(|it| it.begin_segment(segment)).unwrap().frame().unwrap().sync().unwrap();
        client
    };
    let mut clients = std::thread::scope(|scope| {
        [1, 2, 3, 4].map(|segment| scope.spawn(move || join(segment))).map(|it| it.join().unwrap())
    });
    assert_eq!(clients[0].fetch().unwrap().picture().segments().count(), 4);
    drop(clients);
    eventually("the server to exit", || (!sandbox.path("s").exists()).then_some(()));
}

#[test]
fn with_no_server_and_no_way_to_start_one_there_is_one_error() {
    let sandbox = Sandbox::new();
    let connector = Connector::new().socket(sandbox.path("s"));
    for (connector, words) in [
        (connector.clone().start(false), "`scanband serve` starts one"),
        (connector.program(sandbox.path("missing")), "missing\" cannot be run to start one"),
    ] {
        let error = connector.connect(Hello::default()).unwrap_err();
        assert!(
            matches!(error, ClientError::NoServer { .. }) && error.to_string().contains(words),
            "{error}"
        );
    }
    let message = failure(sandbox.run(&["send", &example("world.ron"), "--socket", "s"]), 1);
    assert!(
        message.starts_with("scanband: no server answers at \"s\": one could not be started"),
        "{message}"
    );
    assert!(message.lines().count() == 1 && message.contains("--headless"), "{message}");
}
