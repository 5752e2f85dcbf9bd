//! The client, which is the same over a socket and inside the server's process.

#[cfg(unix)]
mod connector;
mod error;
#[cfg(unix)]
pub(crate) mod inspect;
mod local;
#[cfg(unix)]
mod remote;

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use device::Pick;
use display_list::{
    Command, CommandError, DisplayList, Point, Recorder, Size, TextExtent, commands_of,
};
use files::FileFormat;

#[cfg(unix)]
pub use connector::Connector;
pub use error::ClientError;
use error::unexpected;

use crate::Input;
use crate::protocol::{Reply, Request, points_of};

/// The most input that is kept for a program which does not ask for it.
const MAX_INPUT: usize = 1 << 16;

/// A connection to a server that has been sent a `Hello`.
trait Transport: Send {
    /// Adds a request to the batch, which is sent when it is full.
    fn send(&mut self, request: Request) -> io::Result<()>;
    fn flush(&mut self) -> io::Result<()>;
    /// The next reply, if there is one by the deadline.
    fn receive(&mut self, deadline: Option<Instant>) -> io::Result<Option<Reply>>;
    /// Takes note of the server's limit, and returns the most points to put in one request.
    fn fit(&mut self, max_message: u32) -> usize;
}

/// Draws on one of a server's surfaces.
///
/// Commands are sent in batches, and show together at the next [`frame`](Self::frame). If the
/// server refuses one, the next call that waits for the server returns that error.
pub struct Client {
    transport: Box<dyn Transport>,
    size: Size,
    headless: bool,
    web: String,
    most_points: usize,
    /// The number of the last request.
    line: u64,
    input: VecDeque<Input>,
    warnings: Vec<String>,
}

impl Client {
    /// Waits to be welcomed.
    fn over(
        mut transport: Box<dyn Transport>,
        deadline: Option<Instant>,
    ) -> Result<Self, ClientError> {
        let mut input = VecDeque::new();
        loop {
            match transport.receive(deadline)?.ok_or(io::Error::from(io::ErrorKind::TimedOut))? {
                Reply::Welcome { size, max_message, headless, web, .. } => {
                    let most_points = transport.fit(max_message);
                    return Ok(Self {
                        transport,
                        size,
                        headless,
                        web,
                        most_points,
                        line: 1,
                        input,
                        warnings: Vec::new(),
                    });
                }
                Reply::Error { line, message } => {
                    return Err(ClientError::Refused { line, message });
                }
                Reply::Input(early) => input.push_back(early),
                _ => return Err(unexpected()),
            }
        }
    }

    /// The size of the surface. A shared one may not have the size that was asked for.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Whether the server has no windows, so that no input will ever come.
    pub fn is_headless(&self) -> bool {
        self.headless
    }

    /// The address that shows the server's surfaces in a browser, if it has one. Whoever knows it can see them.
    pub fn web_url(&self) -> Option<&str> {
        Some(&*self.web).filter(|it| !it.is_empty())
    }

    /// Sends the commands that `record` makes: all of them, or none if it fails.
    ///
    /// Attributes carry on from call to call in the server. The recorder's own begin at their
    /// defaults, so measure text with [`Self::measure_text`].
    pub fn draw(
        &mut self,
        record: impl FnOnce(&mut Recorder) -> Result<&mut Recorder, CommandError>,
    ) -> Result<&mut Self, ClientError> {
        for command in commands_of(record)? {
            self.send(command)?;
        }
        Ok(self)
    }

    /// Sends any command.
    pub fn send(&mut self, mut command: Command) -> Result<&mut Self, ClientError> {
        if let Some(points) = points_of(&mut command)
            && points.len() > self.most_points
        {
            for part in std::mem::take(points).chunks(self.most_points) {
                self.request(Request::Points(part.iter().map(|it| (it.x, it.y)).collect()))?;
            }
        }
        let ends_frame = matches!(command, Command::Frame);
        self.request(Request::Command(command))?;
        if ends_frame {
            self.transport.flush()?;
        }
        Ok(self)
    }

    /// Shows what has been sent. It does not wait: frames that come faster than they can be drawn
    /// are merged.
    pub fn frame(&mut self) -> Result<&mut Self, ClientError> {
        self.send(Command::Frame)
    }

    /// Sends the commands of `list`, and waits for each of its frames to be drawn.
    pub fn play(&mut self, list: &DisplayList) -> Result<(), ClientError> {
        let mut frames = 0;
        for command in list.commands() {
            let ends_frame = matches!(command, Command::Frame);
            self.send(command)?;
            if ends_frame {
                frames += 1;
                self.sync()?;
            }
        }
        if frames < list.frame_count() {
            self.frame()?;
        }
        self.sync()
    }

    /// Changes the surface's size, from the next frame on. The picture is fitted to the window as before,
    /// unless that is asked to follow, `with_window`.
    pub fn resize(&mut self, size: Size, with_window: bool) -> Result<&mut Self, ClientError> {
        self.request(Request::Resize { size, window: with_window })?;
        self.size = size;
        Ok(self)
    }

    /// Changes the window's title.
    pub fn set_title(&mut self, title: impl Into<String>) -> Result<&mut Self, ClientError> {
        self.request(Request::Title(title.into()))?;
        self.transport.flush()?;
        Ok(self)
    }

    /// Waits until the server has taken all that was sent, and drawn the last frame.
    pub fn sync(&mut self) -> Result<(), ClientError> {
        self.ask(Request::Sync, |reply| (reply == Reply::Synced).then_some(()))
    }

    /// The last frame, as the bytes of a PNG.
    pub fn snapshot(&mut self) -> Result<Vec<u8>, ClientError> {
        self.ask_for_file(Request::Snapshot)
    }

    /// The last frame, as the bytes of a file in any format.
    pub fn snapshot_as(&mut self, format: FileFormat) -> Result<Vec<u8>, ClientError> {
        self.ask_for_file(Request::SnapshotAs(format))
    }

    /// The last frame as a file, drawn again at `scale` times the size.
    pub fn snapshot_scaled(
        &mut self,
        format: FileFormat,
        scale: f64,
    ) -> Result<Vec<u8>, ClientError> {
        self.ask_for_file(Request::SnapshotScaled(format, scale))
    }

    fn ask_for_file(&mut self, request: Request) -> Result<Vec<u8>, ClientError> {
        self.ask(request, |reply| match reply {
            Reply::Image { png: data, .. } | Reply::File { data, .. } => Some(data),
            _ => None,
        })
    }

    /// The last frame, as a list that replays to the same pixels and segments.
    pub fn fetch(&mut self) -> Result<DisplayList, ClientError> {
        let bytes = self.ask(Request::Fetch, |reply| match reply {
            Reply::Fetched { list } => Some(list),
            _ => None,
        })?;
        Ok(DisplayList::from_bytes(&bytes).map_err(io::Error::other)?)
    }

    /// What [`Device::pick`](device::Device::pick) finds in the last frame.
    pub fn pick(
        &mut self,
        at: impl Into<Point>,
        aperture: u32,
    ) -> Result<Option<Pick>, ClientError> {
        let Point { x, y } = at.into();
        self.ask(Request::Pick { at: (x, y), aperture }, |reply| match reply {
            Reply::Picked { segment, id } => Some(Some(Pick::new(segment, id))),
            Reply::NothingPicked => Some(None),
            _ => None,
        })
    }

    /// The room that `text` would take if it were sent now, in the server's fonts.
    pub fn measure_text(&mut self, text: impl Into<String>) -> Result<TextExtent, ClientError> {
        self.ask(Request::MeasureText { text: text.into() }, Reply::into_extent)
    }

    /// The next input, if any comes within `timeout`; `Duration::MAX` waits for ever. There is
    /// none unless the client asked for [events](crate::Hello::events).
    pub fn input(&mut self, timeout: Duration) -> Result<Option<Input>, ClientError> {
        if let Some(input) = self.input.pop_front() {
            return Ok(Some(input));
        }
        self.transport.flush()?;
        let deadline = Instant::now().checked_add(timeout);
        loop {
            match self.transport.receive(deadline)? {
                None => return Ok(None),
                Some(Reply::Input(input)) => return Ok(Some(input)),
                Some(Reply::Error { line, message }) => {
                    return Err(ClientError::Refused { line, message });
                }
                Some(Reply::Warning { message, .. }) => self.warnings.push(message),
                Some(_) => {}
            }
        }
    }

    /// Takes the warnings that have come, such as of a font or a character that the server lacks. After a
    /// [`sync`](Self::sync), those of all that was sent have come.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    /// Closes the surface and its window. Merely dropping a client leaves its window open.
    pub fn close(mut self) -> Result<(), ClientError> {
        self.request(Request::Close)?;
        self.sync()
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        self.line += 1;
        self.transport.send(request)
    }

    /// Waits for the answer, which `read` picks out. If an error comes first, that is returned instead.
    fn ask<T>(
        &mut self,
        request: Request,
        read: impl FnOnce(Reply) -> Option<T>,
    ) -> Result<T, ClientError> {
        self.request(request)?;
        self.transport.flush()?;
        let mut refusal = None;
        loop {
            match self.transport.receive(None)? {
                None | Some(Reply::Dropped { .. }) => {}
                Some(Reply::Warning { message, .. }) => self.warnings.push(message),
                Some(Reply::Input(input)) => {
                    self.input.drain(..usize::from(self.input.len() == MAX_INPUT));
                    self.input.push_back(input);
                }
                Some(Reply::Error { line, message }) if line < self.line => {
                    refusal.get_or_insert(ClientError::Refused { line, message });
                }
                Some(Reply::Error { line, message }) => {
                    return Err(refusal.unwrap_or(ClientError::Refused { line, message }));
                }
                Some(answer) => {
                    return refusal.map_or_else(|| read(answer).ok_or_else(unexpected), Err);
                }
            }
        }
    }
}

#[cfg(not(unix))]
impl Client {
    /// Fails, since the socket needs Unix. A [server in the process](crate::Server::client) does not.
    pub fn connect(_: crate::Hello) -> Result<Self, ClientError> {
        let message = "the socket needs Unix; use a server inside the program";
        Err(io::Error::new(io::ErrorKind::Unsupported, message).into())
    }
}

impl std::fmt::Debug for Client {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Client").field("size", &self.size).finish_non_exhaustive()
    }
}
