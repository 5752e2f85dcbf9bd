//! Draw in one window, and see it six times over in another. The server is inside this program.

use std::error::Error;
use std::time::Duration;

use scanband::server::{Hello, Input, Server};
use scanband::{Cap, Color, Key, Point, Size, Transform};

type Failure = Box<dyn Error + Send + Sync>;

fn main() -> Result<(), Failure> {
    Server::with_windows(run)
}

fn run(server: &Server) -> Result<(), Failure> {
    let hello = Hello::new(Size::new(400, 400)?);
    let mut pad = server.client(hello.clone().title("Draw here").events(true))?;
    let mut mirror = server.client(hello.title("Kaleidoscope").background(Color::BLACK))?;
    for client in [&mut pad, &mut mirror] {
        let pink = Color::rgb(230, 60, 130);
        client
            .draw(|it| it.antialias(true).color(pink).cap(Cap::Round).line_width(4.0))?
            .frame()?;
    }

    let mut pen: Option<Point> = None;
    loop {
        match (pad.input(Duration::MAX)?, pen) {
            (Some(Input::Pressed { at, .. }), _) => pen = Some(at),
            (Some(Input::Released { .. }), _) => pen = None,
            (Some(Input::Pointer { at, .. }), Some(last)) => {
                pad.draw(|it| it.polyline([last, at]))?.frame()?;
                for sixth in 0..6 {
                    let turn = Transform::translate(-200.0, -200.0)
                        .then(&Transform::rotate(60.0 * f64::from(sixth)))
                        .then(&Transform::translate(200.0, 200.0));
                    mirror.draw(|it| it.transform(turn)?.polyline([last, at]))?;
                }
                mirror.frame()?;
                pen = Some(at);
            }
            (Some(Input::Closed | Input::KeyPressed { key: Key::Escape, .. }), _) => break,
            _ => {}
        }
    }
    server.stop();
    Ok(())
}
