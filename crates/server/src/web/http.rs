//! One request and one response on a connection.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use tungstenite::http::StatusCode;

/// Other programs on the machine share its cookies, which can be long.
const MAX_REQUEST: usize = 1 << 16;
const MAX_HEADERS: usize = 100;
/// How long the whole request may take to come.
const TIMEOUT: Duration = Duration::from_secs(10);

/// These keep other pages from framing or embedding what is served, and this one from loading anything else.
const POLICY: &str = "\
    Content-Security-Policy: default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    Referrer-Policy: same-origin\r\n\
    X-Content-Type-Options: nosniff\r\n\
    Cache-Control: no-store\r\n\
    Connection: close\r\n";

/// A GET, which is the only method.
pub(super) struct Request {
    pub(super) path: String,
    query: String,
    headers: Vec<(String, String)>,
}

pub(super) struct Response {
    status: u16,
    /// Whole lines.
    headers: String,
    body: Cow<'static, [u8]>,
}

impl Request {
    pub(super) fn read(mut stream: &TcpStream) -> Result<Self, Response> {
        let (deadline, mut bytes) = (Instant::now() + TIMEOUT, Vec::new());
        while bytes.len() < MAX_REQUEST {
            let (left, mut buffer) =
                (deadline.saturating_duration_since(Instant::now()), [0; 4096]);
            match stream.set_read_timeout(Some(left)).and_then(|()| stream.read(&mut buffer)) {
                Ok(len @ 1..) => bytes.extend(&buffer[..len]),
                _ => return Err(Response::error(408, "The request has not come.")),
            }
            if let Some(request) = Self::parse(&bytes)? {
                let _ = stream.set_read_timeout(None);
                return Ok(request);
            }
        }
        Err(Response::error(431, &format!("The request is over the limit of {MAX_REQUEST} bytes.")))
    }

    fn parse(bytes: &[u8]) -> Result<Option<Self>, Response> {
        let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut parsed = httparse::Request::new(&mut headers);
        let status = parsed
            .parse(bytes)
            .map_err(|error| Response::error(400, &format!("This is not HTTP: {error}.")))?;
        if status.is_partial() {
            return Ok(None);
        } else if parsed.method != Some("GET") {
            return Err(Response::error(405, "The only method is GET.").with("Allow", "GET"));
        }
        let target = parsed.path.unwrap_or_default();
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        let own = |it: &httparse::Header<'_>| {
            (it.name.to_ascii_lowercase(), String::from_utf8_lossy(it.value).into())
        };
        let headers = parsed.headers.iter().map(own).collect();
        Ok(Some(Self { path: path.to_owned(), query: query.to_owned(), headers }))
    }

    /// The value of a header that is given just once. `name` is in small letters.
    pub(super) fn header(&self, name: &str) -> Option<&str> {
        let mut values = self.headers.iter().filter(|it| it.0 == name).map(|it| it.1.trim());
        values.next().filter(|_| values.next().is_none())
    }

    /// All our parameters are digits or plain letters, so none is decoded.
    pub(super) fn parameter(&self, name: &str) -> Option<&str> {
        self.query.split('&').find_map(|it| it.strip_prefix(name)?.strip_prefix('='))
    }
}

impl Response {
    pub(super) fn ok(kind: &str, body: impl Into<Cow<'static, [u8]>>) -> Self {
        Self { status: 200, headers: String::new(), body: body.into() }.with("Content-Type", kind)
    }

    pub(super) fn error(status: u16, message: &str) -> Self {
        Self {
            status,
            ..Self::ok("text/plain; charset=utf-8", format!("{message}\n").into_bytes())
        }
    }

    pub(super) fn with(mut self, name: &str, value: &str) -> Self {
        self.headers += &format!("{name}: {value}\r\n");
        self
    }

    pub(super) fn write(&self, mut stream: &TcpStream) -> io::Result<()> {
        let status = StatusCode::from_u16(self.status).map_err(io::Error::other)?;
        let head = format!(
            "HTTP/1.1 {status}\r\n{POLICY}{}Content-Length: {}\r\n\r\n",
            self.headers,
            self.body.len()
        );
        stream.write_all(head.as_bytes())?;
        stream.write_all(&self.body)
    }
}
