//! The interpreter: what one client's requests do, however they arrived.

use std::sync::Arc;

use device::Device;
use display_list::{Command, Draft, Encoding, Point, Size, View, fonts_to_files};
use files::FileFormat;

use crate::font_check::FontCheck;
use crate::outbox::Outbox;
use crate::protocol::{Reply, Request, WARNINGS_VERSION, points_of};
use crate::shared::SharedState;
use crate::surface::{Attachment, Resize, Surface};
use crate::{Hello, snapshot};

pub(crate) struct Session {
    shared: Arc<SharedState>,
    outbox: Arc<Outbox>,
    /// `None` until the client needs a surface.
    attachment: Option<Attachment>,
    /// How a fetched list is written.
    encoding: Encoding,
    /// The number of the current line or binary request, from 1.
    line: u64,
    /// The commands since the last frame, the points that the next one begins with, and any new size.
    draft: Draft,
    points: Vec<Point>,
    resize: Option<Resize>,
    /// Whether those outgrew the limit, so that all up to the next `Frame` is dropped.
    overflowed: bool,
    /// The surface's number for the client's last frame.
    frame: u64,
    font_check: FontCheck,
    /// The warnings that wait for a snapshot to go with, unless the client takes them at once.
    warnings: Option<Vec<String>>,
}

impl Session {
    pub(crate) fn new(shared: Arc<SharedState>, outbox: Arc<Outbox>) -> Self {
        let (attachment, line, draft, points, overflowed, frame) = Default::default();
        Self {
            font_check: FontCheck::new(shared.fonts.clone()),
            warnings: Some(Vec::new()),
            shared,
            outbox,
            attachment,
            encoding: Encoding::Ron,
            line,
            draft,
            points,
            resize: None,
            overflowed,
            frame,
        }
    }

    /// Takes a line that holds nothing.
    #[cfg(unix)]
    pub(crate) fn skip(&mut self) {
        self.line += 1;
    }

    /// Takes a line that could not be read.
    #[cfg(unix)]
    pub(crate) fn reject(&mut self, message: String) {
        self.line += 1;
        self.outbox.complain(self.line, message);
    }

    /// Takes a greeting, and says whether it was welcome.
    pub(crate) fn greet(&mut self, hello: &Hello) -> bool {
        self.line += 1;
        let joined = match self.attachment {
            Some(_) => Err("`Hello` must come before all else, and only once".to_owned()),
            None => hello.check().and_then(|()| self.shared.join(hello, &self.outbox)),
        };
        let Ok(attachment) = joined.map_err(|message| self.outbox.complain(self.line, message))
        else {
            return false;
        };
        let (size, max_message) = (attachment.surface.size(), self.shared.limits.message);
        let opener = self.shared.opener.as_ref();
        let headless = !opener.is_some_and(|it| it.has_input());
        let web = opener.and_then(|it| it.url()).unwrap_or_default().to_owned();
        self.outbox.answer(|| Reply::Welcome {
            version: hello.version,
            size,
            max_message,
            headless,
            web,
        });
        self.encoding = if hello.binary { Encoding::Binary } else { Encoding::Ron };
        self.warnings.take_if(|_| hello.version >= WARNINGS_VERSION);
        self.attachment = Some(attachment);
        true
    }

    #[inline]
    pub(crate) fn take(&mut self, request: Request) {
        self.line += 1;
        let done = match request {
            Request::Command(Command::Frame) => self.end_frame(),
            Request::Command(command) => self.record(command),
            Request::Points(points) => {
                self.points.extend(points.into_iter().map(Point::from));
                self.check_memory()
            }
            Request::Resize { size, window } => self.resize(size, window),
            Request::Title(title) => self.set_title(title),
            Request::Close => self.finish_printing().surface().map(|surface| surface.close(None)),
            Request::Sync if self.attachment.is_none() => {
                return self.outbox.answer(|| Reply::Synced);
            }
            Request::Sync => return self.answer(Self::sync),
            Request::Snapshot => return self.snapshot(FileFormat::Png, 1.0),
            Request::SnapshotAs(format) => return self.snapshot(format, 1.0),
            Request::SnapshotScaled(format, scale) => return self.snapshot(format, scale),
            Request::Surfaces => {
                let infos = || self.shared.surfaces().iter().map(|it| it.info()).collect();
                return self.outbox.answer(|| Reply::Surfaces(infos()));
            }
            Request::Export { number } => return self.reply(|| self.export(number)),
            Request::Pick { at, aperture } => {
                return self.answer(|session, surface| Ok(session.pick(surface, at, aperture)));
            }
            Request::Fetch => return self.answer(Self::fetch),
            Request::MeasureText { text } => {
                return self.outbox.answer(|| {
                    Reply::of_extent(&self.draft.measure_text(&text, &self.shared.fonts))
                });
            }
        };
        if let Err(message) = done {
            self.outbox.complain(self.line, message);
        }
    }

    /// Takes the polylines, polymarkers and polygons that a binary message goes on with.
    #[cfg(unix)]
    pub(crate) fn take_bulk(&mut self, message: &mut &[u8]) {
        use crate::protocol::binary::COMMAND;
        if !self.points.is_empty() || self.overflowed {
            return;
        }
        let first = self.line;
        while let Some(recorded) = self.draft.take_bulk(COMMAND, message) {
            self.line += 1;
            if let Err(error) = recorded {
                self.outbox.complain(self.line, error.to_string());
            }
        }
        if self.line > first
            && let Err(message) = self.check_memory()
        {
            self.outbox.complain(self.line, message);
        }
    }

    /// The client's surface. One that sent no `Hello` gets the default.
    #[inline]
    fn surface(&mut self) -> Result<&Arc<Surface>, String> {
        Self::surface_of(&mut self.attachment, &self.shared, &self.outbox)
    }

    #[inline]
    fn surface_of<'a>(
        attachment: &'a mut Option<Attachment>,
        shared: &SharedState,
        outbox: &Arc<Outbox>,
    ) -> Result<&'a Arc<Surface>, String> {
        match attachment {
            Some(attachment) => Ok(&attachment.surface),
            None => Ok(&attachment.insert(shared.join(&Hello::default(), outbox)?).surface),
        }
    }

    #[inline]
    fn record(&mut self, mut command: Command) -> Result<(), String> {
        if !self.points.is_empty() {
            self.prepend_points(&mut command);
        }
        let surface = Self::surface_of(&mut self.attachment, &self.shared, &self.outbox)?;
        let warnings = self.font_check.warnings_for(&command, self.draft.font());
        let pushed = self.draft.push(command, |segment| surface.has_segment(segment));
        if pushed.is_ok() && !warnings.is_empty() {
            self.warn(warnings);
        }
        match pushed {
            // After an overflow, it may only be naming a segment that was dropped.
            Err(error) if !self.overflowed => Err(error.to_string()),
            _ => self.check_memory(),
        }
    }

    #[cold]
    fn warn(&mut self, messages: Vec<String>) {
        match &mut self.warnings {
            Some(waiting) => waiting.extend(messages),
            None => messages.into_iter().for_each(|message| self.outbox.warn(self.line, message)),
        }
    }

    #[cold]
    fn prepend_points(&mut self, command: &mut Command) {
        let mut points = std::mem::take(&mut self.points);
        if let Some(rest) = points_of(command) {
            points.append(rest);
            *rest = points;
        } else {
            let message = format!(
                "the points are dropped: `Points` must lead to `Polyline`, `Polymarker`, \
                 `Polygon`, `Mesh`, `QuadMesh` or `Scatter`, not to `{}`",
                command.name()
            );
            self.outbox.complain(self.line, message);
        }
    }

    #[inline]
    fn check_memory(&mut self) -> Result<(), String> {
        if self.draft.memory() + size_of_val(&self.points[..]) <= self.surface()?.budget() {
            return Ok(());
        }
        self.draft.discard();
        self.points = Vec::new();
        if std::mem::replace(&mut self.overflowed, true) {
            Ok(())
        } else {
            Err(self.over_retained())
        }
    }

    fn resize(&mut self, size: Size, resizes_window: bool) -> Result<(), String> {
        self.resize =
            Some(Resize { size, budget: self.shared.limits.budget(size)?, resizes_window });
        Ok(())
    }

    fn set_title(&mut self, title: String) -> Result<(), String> {
        Hello::check_name("Title", &title)?;
        self.surface().map(|surface| surface.set_title(title))
    }

    fn over_retained(&self) -> String {
        self.shared.limits.over_retained("this frame is dropped: it")
    }

    fn end_frame(&mut self) -> Result<(), String> {
        if !self.points.is_empty() {
            self.prepend_points(&mut Command::Frame);
        }
        let surface = Arc::clone(self.surface()?);
        if self.draft.end_groups() && !self.overflowed {
            self.outbox.complain(
                self.line,
                "Frame: a group is still open, and is ended here; end it with `EndGroup`"
                    .to_owned(),
            );
        }
        let resize = self.resize.take();
        if std::mem::take(&mut self.overflowed) {
            self.draft.discard();
        } else if surface.commit(&mut self.draft, resize) {
            self.frame = self.shared.show(&surface);
        } else {
            return Err(self.over_retained());
        }
        Ok(())
    }

    /// A question gets one reply, which may be an error.
    fn answer(&mut self, ask: impl FnOnce(&Self, &Surface) -> Result<Reply, String>) {
        let surface = self.surface().cloned();
        self.reply(|| surface.and_then(|surface| ask(self, &surface)));
    }

    fn reply(&self, make: impl FnOnce() -> Result<Reply, String>) {
        self.outbox
            .answer(|| make().unwrap_or_else(|message| Reply::Error { line: self.line, message }));
    }

    /// Waits for the last frame if that is printed, and so would stay after its surface has gone.
    fn finish_printing(&mut self) -> &mut Self {
        if let Some(attachment) = &self.attachment
            && self.shared.opener.as_ref().is_some_and(|it| !it.has_input())
        {
            // There is nobody left to tell of a failure.
            let _ = self.sync(&attachment.surface);
        }
        self
    }

    /// A device that stops drawing when the client has gone.
    fn device(&self) -> Device {
        let mut device = self.shared.device();
        device.set_cancel_token(self.outbox.client_gone.clone());
        device
    }

    fn sync(&self, surface: &Surface) -> Result<Reply, String> {
        surface.wait_for(self.frame, &self.outbox.client_gone).map(|()| Reply::Synced)
    }

    fn snapshot(&mut self, format: FileFormat, scale: f64) {
        let mut warnings = self.warnings.as_mut().map(std::mem::take).unwrap_or_default();
        self.answer(|session, surface| {
            let picture = surface.picture();
            let view =
                surface.view_of(&picture).scaled(scale).map_err(|error| error.to_string())?;
            let (data, own) = snapshot::picture_file(
                &mut session.device(),
                &picture,
                &view,
                format,
                &session.shared.limits,
            )?;
            warnings.extend(own);
            Ok(match format {
                FileFormat::Png => Reply::Image { png: data, warnings },
                _ => Reply::File { data, warnings },
            })
        });
    }

    fn pick(&self, surface: &Surface, at: (f64, f64), aperture: u32) -> Reply {
        let picture = surface.picture();
        let pick = self.device().pick(&picture, &View::new(picture.size()), at, aperture);
        pick.map_or(Reply::NothingPicked, |it| Reply::Picked { segment: it.segment(), id: it.id() })
    }

    fn fetch(&self, surface: &Surface) -> Result<Reply, String> {
        snapshot::list_file(surface, self.encoding, &self.shared.limits)
            .map(|list| Reply::Fetched { list })
    }

    fn export(&self, number: u64) -> Result<Reply, String> {
        let surface =
            self.shared.surface(number).ok_or_else(|| format!("there is no surface {number}"))?;
        let (fonts, system_fonts) = fonts_to_files(&self.shared.fonts);
        Ok(Reply::Exported {
            list: snapshot::list_file(&surface, Encoding::Binary, &self.shared.limits)?,
            quality: surface.hello.quality,
            fonts: fonts.into_iter().map(Into::into).collect(),
            system_fonts,
        })
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if self.draft.has_changes() || !self.points.is_empty() || self.resize.is_some() {
            let message = "the changes after the last `Frame` are not shown";
            self.outbox.complain(self.line, message.to_owned());
        }
        self.finish_printing().outbox.finish();
    }
}
