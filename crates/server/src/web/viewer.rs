//! One browser's view of one surface.
//!
//! One thread reads the browser's messages, and another draws and sends frames. That one waits while the link is full,
//! and then draws only the newest picture. So a slow browser sees fewer frames, and holds up nobody.

use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, bounded};
use device::{CancelToken, Device, DeviceError, Patcher};
use display_list::{Picture, View};
use parking_lot::Mutex;
use tungstenite::Message;

use super::messages::{FrameHeader, FromPage, PatchHeader, Status, ViewRequest};
use super::socket::Socket;
use crate::Input;
use crate::shared::SharedState;
use crate::surface::Surface;

/// With two, one frame is drawn here while the browser decodes the other.
const MAX_IN_FLIGHT: u32 = 2;
/// The page takes a longer silence to mean that the connection is lost.
const HEARTBEAT: Duration = Duration::from_secs(3);
/// A frame that has taken longer is dropped for a newer view. A quicker one is finished, so a drag still shows frames.
const GRACE: Duration = Duration::from_millis(150);

/// What the two threads share.
#[derive(Default)]
struct State {
    view: Option<ViewRequest>,
    in_flight: u32,
    /// When the frame that is being drawn began, and what stops it.
    drawing: Option<(Instant, CancelToken)>,
    has_left: bool,
}

/// Serves the browser until it leaves, or the surface is closed.
pub(super) fn run(
    shared: &SharedState,
    surface: &Surface,
    stream: &TcpStream,
    [input, output]: [Socket<'_>; 2],
) {
    let (state, (wake, woken)) = (Mutex::default(), bounded(1));
    surface.watch(wake.clone());
    std::thread::scope(|scope| {
        if std::thread::Builder::new()
            .spawn_scoped(scope, || read(input, surface, &state, &wake))
            .is_ok()
        {
            let device = shared.device();
            let mut painter = Painter {
                surface,
                state: &state,
                output,
                device,
                patcher: Patcher::default(),
                sent: None,
            };
            // An error means that the browser has gone.
            let _ = painter.run(&woken);
        }
        let _ = stream.shutdown(Shutdown::Both);
    });
}

fn read(mut input: Socket<'_>, surface: &Surface, state: &Mutex<State>, wake: &Sender<()>) {
    loop {
        let message = match input.read() {
            Ok(Message::Text(text)) => FromPage::read(&text),
            Ok(Message::Ping(_) | Message::Pong(_)) => continue,
            _ => None,
        };
        let mut state = state.lock();
        match message {
            Some(FromPage::View(view)) => {
                state.view = Some(view);
                state
                    .drawing
                    .iter()
                    .filter(|it| it.0.elapsed() > GRACE)
                    .for_each(|it| it.1.cancel());
            }
            Some(FromPage::Drawn) => state.in_flight = state.in_flight.saturating_sub(1),
            Some(FromPage::Window { size, scale }) => surface.send_resized(size, scale),
            Some(FromPage::Input(Input::Closed)) => surface.close(None),
            Some(FromPage::Input(input)) => {
                surface.send_input(input);
                continue;
            }
            None => {
                state.has_left = true;
                state.drawing.iter().for_each(|it| it.1.cancel());
            }
        }
        let _ = wake.try_send(());
        if state.has_left {
            return;
        }
    }
}

struct Painter<'a> {
    surface: &'a Surface,
    state: &'a Mutex<State>,
    output: Socket<'a>,
    device: Device,
    patcher: Patcher,
    /// The view and the count of frames for which drawing last ended, and any error that it ended with.
    sent: Option<(ViewRequest, u64, Option<String>)>,
}

impl Painter<'_> {
    fn run(&mut self, woken: &Receiver<()>) -> tungstenite::Result<()> {
        let mut told = None;
        while self.surface.is_listed() && !self.state.lock().has_left {
            let status = self.status();
            if told.as_ref() != Some(&status) {
                self.output.send(Message::text(
                    serde_json::to_string(&status).expect("every value has an encoding"),
                ))?;
                told = Some(status);
            }
            if !self.send_frame()? && woken.recv_timeout(HEARTBEAT).is_err() {
                told = None;
            }
        }
        self.output.close(None)
    }

    fn status(&self) -> Status {
        let (info, frames) = (self.surface.info(), self.surface.frames.lock().clone());
        let own_error = self.sent.as_ref().and_then(|it| it.2.clone());
        Status {
            title: info.title,
            size: info.size,
            first_size: frames.as_ref().map_or(self.surface.hello.size, |it| it.size),
            asked_size: self.surface.asked_size(),
            takes_input: self.surface.takes_input(),
            frames: frames.as_ref().map(|it| (it.count, it.first)),
            error: frames.and_then(|it| it.error).or(own_error),
        }
    }

    /// Draws the newest picture in the newest view, if either is new and the link has room. Says whether it did.
    fn send_frame(&mut self) -> tungstenite::Result<bool> {
        let (frames, cancel) = (self.surface.info().frames, CancelToken::new());
        let is_new = |view: &ViewRequest| {
            self.sent.as_ref().is_none_or(|it| (&it.0, it.1) != (view, frames))
        };
        let request = {
            let mut state = self.state.lock();
            state.drawing = Some((Instant::now(), cancel.clone()));
            state.view.filter(|it| state.in_flight < MAX_IN_FLIGHT && !state.has_left && is_new(it))
        };
        let Some(request) = request else { return Ok(false) };
        let (picture, whole) = self.surface.frame(request.frame);
        // The page will ask again when it has heard of the new size.
        if picture.size() != request.picture {
            return Ok(false);
        }
        self.device.set_cancel_token(cancel);
        let error =
            match request.applied_to(whole).map(|view| self.encode(&picture, &view, request)) {
                Ok(Ok(None)) => None,
                Ok(Ok(Some(message))) => {
                    self.state.lock().in_flight += 1;
                    self.output.send(Message::binary(message))?;
                    None
                }
                Ok(Err(error)) => {
                    // It may have given out patches that the browser will never get.
                    self.patcher = Patcher::default();
                    if matches!(error, DeviceError::Cancelled) {
                        self.sent = None;
                        return Ok(true);
                    }
                    Some(error.to_string())
                }
                Err(message) => Some(message),
            };
        self.sent = Some((request, frames, error.map(|it| format!("Cannot draw this view: {it}"))));
        Ok(true)
    }

    /// `None` if the browser already has these pixels, and knows which view they are of.
    fn encode(
        &mut self,
        picture: &Picture,
        view: &View,
        request: ViewRequest,
    ) -> Result<Option<Vec<u8>>, DeviceError> {
        let (mut header, mut files) =
            (FrameHeader { view: request.id, patches: Vec::new() }, Vec::new());
        for area in self.patcher.draw(&mut self.device, picture, view)? {
            let Some(patch) = self.patcher.patch(area) else { continue };
            let (x, y) = (patch.bounds.columns().start, patch.bounds.rows().start);
            let png = patch.to_png(&mut self.device)?;
            header.patches.push(PatchHeader { x, y, overlay: patch.is_overlay, bytes: png.len() });
            files.extend(png);
        }
        if files.is_empty() && self.sent.as_ref().is_some_and(|it| it.0 == request) {
            return Ok(None);
        }
        let header = serde_json::to_vec(&header).expect("every value has an encoding");
        Ok(Some([&(header.len() as u32).to_le_bytes()[..], &header, &files].concat()))
    }
}
