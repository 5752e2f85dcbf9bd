//! A real X server, Xvfb, drawing into a pixmap.
//!
//! A frame's requests are encoded ahead, so its time is that of the socket and the server alone.

mod requests;

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use display_list::Size;
use x11rb_protocol::connect::Connect;
use x11rb_protocol::protocol::{bigreq, xproto};
use x11rb_protocol::x11_utils::TryParse;

use super::drawing::Drawing;
use super::engine::{Engine, Rgb};
use requests::Requests;

pub(crate) struct Server {
    process: Child,
    display: u32,
}

impl Server {
    pub(crate) fn start() -> Result<Self> {
        let mut command = Command::new("Xvfb");
        command.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "64x64x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]);
        let process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .context("cannot start Xvfb")?;
        let (mut server, mut number) = (Self { process, display: 0 }, String::new());
        BufReader::new(server.process.stdout.as_mut().context("no pipe")?)
            .read_line(&mut number)?;
        server.display = number.trim().parse().context("Xvfb named no display")?;
        Ok(server)
    }

    /// A client that draws `drawing`, unless that needs what core X lacks.
    pub(crate) fn client(&self, drawing: &Drawing) -> Result<Option<Client>> {
        let mut socket = UnixStream::connect(format!("/tmp/.X11-unix/X{}", self.display))?;
        let (mut handshake, greeting) = Connect::with_authorization(Vec::new(), Vec::new());
        socket.write_all(&greeting)?;
        loop {
            let count = socket.read(handshake.buffer())?;
            ensure!(count > 0, "the X server hung up");
            if handshake.advance(count) {
                break;
            }
        }
        let setup = handshake.into_setup()?;
        let (pixmap, gc) = (setup.resource_id_base + 1, setup.resource_id_base + 2);
        let Some(frame) = requests::frame(drawing, pixmap, gc) else { return Ok(None) };
        let client = Client { socket, size: drawing.size, pixmap, frame };

        let reply = client.ask(
            Requests::default()
                .add(xproto::QueryExtensionRequest { name: b"BIG-REQUESTS"[..].into() }),
        )?;
        let opcode = xproto::QueryExtensionReply::try_parse(&reply)?.0.major_opcode;
        let (width, height) = (drawing.size.width().try_into()?, drawing.size.height().try_into()?);
        client.ask(
            Requests::default()
                .add(xproto::CreatePixmapRequest {
                    depth: 24,
                    pid: pixmap,
                    drawable: setup.roots[0].root,
                    width,
                    height,
                })
                .add(xproto::CreateGCRequest {
                    cid: gc,
                    drawable: pixmap,
                    value_list: Default::default(),
                })
                .add_with(opcode, bigreq::EnableRequest),
        )?;
        Ok(Some(client))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // It has failed only if it is gone already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

pub(crate) struct Client {
    socket: UnixStream,
    size: Size,
    pixmap: u32,
    frame: Requests,
}

impl Client {
    /// Sends requests of which only the last has a reply, and returns that.
    fn ask(&self, requests: &Requests) -> Result<Vec<u8>> {
        let (mut socket, mut reply) = (&self.socket, vec![0; 32]);
        socket.write_all(requests.bytes())?;
        socket.read_exact(&mut reply)?;
        if reply[0] != 1 {
            bail!("the X server answered request type {} with error {}", reply[10], reply[1]);
        }
        let words = u32::from_ne_bytes(reply[4..8].try_into()?);
        socket.take(4 * u64::from(words)).read_to_end(&mut reply)?;
        Ok(reply)
    }
}

impl Engine for Client {
    fn frame(&mut self) -> Result<()> {
        self.ask(&self.frame).map(drop)
    }

    fn picture(&mut self) -> Result<Rgb> {
        let (width, height) = (self.size.width().try_into()?, self.size.height().try_into()?);
        let (format, drawable) = (xproto::ImageFormat::Z_PIXMAP, self.pixmap);
        let request =
            xproto::GetImageRequest { format, drawable, x: 0, y: 0, width, height, plane_mask: !0 };
        let reply = self.ask(Requests::default().add(request))?;
        Ok(Rgb {
            size: self.size,
            pixels: reply[32..].as_chunks().0.iter().map(|&[b, g, r, _]| [r, g, b]).collect(),
        })
    }
}
