//! Turns an orrery for some frames, 600 unless a number is given. Its window stays afterwards.
//!
//! It finds the server, or starts the `scanband` that is on the `PATH`.

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use scanband::server::{Client, Hello};
use scanband::{Color, Size, Transform};

/// Each planet's distance, radius and colour.
const PLANETS: [(f64, f64, &str); 4] = [
    (65.0, 6.0, "silver"),
    (110.0, 11.0, "wheat"),
    (160.0, 12.0, "dodgerblue"),
    (220.0, 8.0, "tomato"),
];

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run() -> Result<(), Box<dyn Error>> {
    let frames: u32 = std::env::args().nth(1).map_or(Ok(600), |count| count.parse())?;
    let hello = Hello::new(Size::new(500, 500)?).background("#0b1026".parse()?).surface("orrery");
    let mut client = Client::connect(hello)?;

    let gold: Color = "gold".parse()?;
    client.draw(|it| it.clear()?.antialias(true).color(gold).disc((250, 250), 30.0))?;
    for (segment, (distance, radius, color)) in (1..).zip(PLANETS) {
        let color: Color = color.parse()?;
        client.draw(|it| {
            it.color(Color::rgba(255, 255, 255, 60)).circle((250, 250), distance)?;
            it.begin_segment(segment)?.color(color).disc((distance, 0), radius)?.end_segment()
        })?;
    }

    // From here on only transforms are sent, and only what they move is drawn again.
    for frame in 0..frames {
        for (segment, (distance, ..)) in (1..).zip(PLANETS) {
            let turn = Transform::rotate(f64::from(frame) * 2000.0 / distance.powf(1.5));
            let place = turn.then(&Transform::translate(250.0, 250.0));
            client.draw(|it| it.segment_transform(segment, place))?;
        }
        client.frame()?.sync()?;
        std::thread::sleep(Duration::from_millis(16));
    }
    Ok(())
}
