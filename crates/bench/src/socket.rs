//! Drawing through the server's socket.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;
use std::path::Path;

use anyhow::{Result, ensure};
use device::Device;
use display_list::{Command, DisplayList, Transform};
use server::{Client, Connector, Hello, Server};

use crate::compare::frames_on_x;
use crate::scaling::scene;
use crate::timing::{Frame, race};

/// The updates in one timed flight across the map.
const STEPS: u32 = 100;

pub(crate) fn run(rounds: u32) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let socket = folder.path().join("socket");
    let server = Server::builder().device(&Device::builder().threads(2).build()?).headless();
    let _listener = server.listen(&socket)?;

    let list = scene("lines-short")?.list(false, 1.0);
    let commands: Vec<Command> =
        [Command::Clear].into_iter().chain(list.commands()).chain([Command::Frame]).collect();
    let lines = commands.iter().map(ron::to_string).collect::<Result<Vec<_>, _>>()?;
    let document = format!("[{}]", lines.join(",\n"));
    let mut client = connect(&socket, &list)?;
    let times = race(
        rounds,
        &mut [
            frames_on_x(&list)?,
            prepared(&socket, &list, true, in_binary(&commands)?)?,
            Box::new(|| Ok(client.send(Command::Clear)?.play(&list)?)),
            Box::new(|| Ok(ron::from_str::<Vec<Command>>(&document).map(drop)?)),
            prepared(&socket, &list, false, (lines.join("\n") + "\nSync\n").into_bytes())?,
            flight(&socket)?,
        ],
    )?;

    let [x, binary, client, ron, text, flight] = times[..] else { unreachable!("six ran") };
    let rate = |time: f64| document.len() as f64 / time / 1000.0;
    println!("\n| way in | measured |\n|---|---|");
    println!(
        "| `lines-short` on the socket in binary, encoded ahead | {binary:.1} ms: {:.1}x the X server's {x:.1} ms |",
        binary / x
    );
    println!("| the same by `Client::play`, encoding included | {client:.1} ms |");
    println!(
        "| `lines-short` as text | {:.0} MB/s: {:.0}% of the {:.0} MB/s at which ron only parses it |",
        rate(text),
        100.0 * ron / text,
        rate(ron)
    );
    println!(
        "| moving a small segment over `world-aa`, to `Synced` | {:.2} ms |",
        flight / f64::from(STEPS)
    );
    Ok(())
}

fn connect(socket: &Path, list: &DisplayList) -> Result<Client> {
    Ok(Connector::new().socket(socket).start(false).connect(Hello::new(list.size()))?)
}

/// The commands and a `Sync`, in messages of about 64 kB.
fn in_binary(commands: &[Command]) -> Result<Vec<u8>> {
    let mut messages = Vec::new();
    for part in commands.chunks(2000) {
        let add = |bytes: Vec<u8>, command: &Command| postcard::to_extend(&(0u8, command), bytes);
        messages.push(part.iter().try_fold(Vec::new(), add)?);
    }
    messages.push(vec![1]);
    let framed = messages.iter().map(|it| [&(it.len() as u32).to_le_bytes()[..], it].concat());
    Ok(framed.flatten().collect())
}

/// Frames that send `bytes`, which end with a `Sync`.
fn prepared(
    socket: &Path,
    list: &DisplayList,
    binary: bool,
    bytes: Vec<u8>,
) -> Result<Frame<'static>> {
    let mut stream = BufReader::new(UnixStream::connect(socket)?);
    let mut ask = move |bytes: &[u8], expected: &str| {
        stream.get_ref().write_all(bytes)?;
        let mut reply = String::new();
        stream.read_line(&mut reply)?;
        ensure!(reply.starts_with(expected), "the server said {reply:?}");
        Ok(())
    };
    let size = (list.size().width(), list.size().height());
    ask(format!("Hello(version: 1, size: {size:?}, binary: {binary})\n").as_bytes(), "Welcome")?;
    Ok(Box::new(move || ask(&bytes, "Synced")))
}

fn flight(socket: &Path) -> Result<Frame<'static>> {
    let list = scene("world")?.list(true, 1.0);
    let mut client = connect(socket, &list)?;
    client.play(&list)?;
    client.draw(|it| it.begin_segment(1)?.disc((0, 0), 10.0)?.end_segment())?;
    Ok(Box::new(move || {
        for step in 0..STEPS {
            let place = Transform::translate(911.0 + 8.0 * f64::from(step), 308.0);
            client.draw(|it| it.segment_transform(1, place))?.frame()?.sync()?;
        }
        Ok(())
    }))
}
