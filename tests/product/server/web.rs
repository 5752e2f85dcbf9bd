//! The server's side of the page. The Python package's tests run the page itself.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use scanband::server::{Client, Hello, Input, Server};
use scanband::{Color, Size, Transform};
use serde_json::{Value, json};
use tungstenite::client::IntoClientRequest;
use tungstenite::{Message, WebSocket};

use crate::support::Image;

/// A server with one surface, of 64 by 64 pixels, whose client takes input.
struct Site {
    client: Client,
    address: String,
    token: String,
    _server: Server,
}

/// What the page does, with no browser.
struct Page {
    socket: WebSocket<TcpStream>,
    pixels: Vec<[u8; 4]>,
    side: usize,
}

impl Site {
    fn start() -> Self {
        let server = Server::builder().web(0).unwrap();
        let (address, token) = server
            .web_url()
            .unwrap()
            .strip_prefix("http://")
            .unwrap()
            .split_once("/?token=")
            .unwrap();
        let mut client =
            server.client(Hello::new(Size::new(64, 64).unwrap()).events(true)).unwrap();
        client
            .draw(|it| {
                it.disc((32, 32), 20.0)?
                    .begin_segment(1)?
                    .color(Color::rgb(255, 0, 0))
                    .rect((0, 0), (4, 4))?
                    .end_segment()
            })
            .unwrap();
        client.frame().unwrap().sync().unwrap();
        Self { client, address: address.to_owned(), token: token.to_owned(), _server: server }
    }

    fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
        stream
    }

    /// The response to a request, in which `TOKEN` stands for the token.
    fn get(&self, target: &str, headers: &str) -> String {
        let (mut stream, mut response) = (self.connect(), Vec::new());
        let request = format!("GET {target} HTTP/1.1\n{headers}\n\n").replace('\n', "\r\n");
        // A request that is refused may not be read to its end.
        _ = stream.write_all(request.replace("TOKEN", &self.token).as_bytes());
        _ = stream.read_to_end(&mut response);
        String::from_utf8_lossy(&response).into_owned()
    }

    /// A page that looks at the whole picture, `side` pixels wide.
    fn open(&self, side: usize) -> Page {
        let mut request = format!("ws://{}/socket?surface=1&token={}", self.address, self.token)
            .into_client_request()
            .unwrap();
        request.headers_mut().insert("Origin", format!("http://{}", self.address).parse().unwrap());
        let mut page = Page {
            socket: tungstenite::client(request, self.connect()).unwrap().0,
            pixels: Vec::new(),
            side,
        };
        let zoom = side as f64 / 64.0;
        page.send(json!({"View": {"id": 1, "picture": [64, 64], "size": [side, side], "zoom": zoom, "origin": [0, 0]}}));
        page
    }

    fn move_square(&mut self, x: i32) {
        self.client
            .draw(|it| it.segment_transform(1, Transform::translate(x.into(), 0.0)))
            .unwrap()
            .frame()
            .unwrap()
            .sync()
            .unwrap();
    }

    fn pixels_at(&mut self, scale: f64) -> Vec<[u8; 4]> {
        Image::decode(&self.client.snapshot_scaled(scanband::FileFormat::Png, scale).unwrap())
            .pixels
    }
}

impl Page {
    fn send(&mut self, message: Value) {
        self.socket.send(Message::text(message.to_string())).unwrap();
    }

    /// Draws the next frame, and returns how many pixels it had.
    fn draw(&mut self) -> usize {
        let message = std::iter::repeat_with(|| self.socket.read().unwrap())
            .find(Message::is_binary)
            .unwrap()
            .into_data();
        let (len, rest) = message.split_first_chunk().unwrap();
        let (header, mut files) = rest.split_at(u32::from_le_bytes(*len) as usize);
        self.pixels.resize(self.side * self.side, [0; 4]);
        let header: Value = serde_json::from_slice(header).unwrap();
        let draw_patch = |patch: &Value| {
            let [x, y, bytes] = ["x", "y", "bytes"].map(|it| patch[it].as_u64().unwrap() as usize);
            let image = Image::decode(files.split_off(..bytes).unwrap());
            for (index, pixel) in image
                .pixels
                .iter()
                .enumerate()
                .filter(|it| patch["overlay"] == false || it.1[3] > 0)
            {
                self.pixels[(y + index / image.width) * self.side + x + index % image.width] =
                    *pixel;
            }
            image.pixels.len()
        };
        header["patches"].as_array().unwrap().iter().map(draw_patch).sum()
    }

    /// Waits until the server hangs up.
    fn assert_is_ended(mut self) {
        let error = std::iter::repeat_with(|| self.socket.read()).take(20).find_map(Result::err);
        assert!(error.is_some_and(|it| !matches!(it, tungstenite::Error::Io(it) if it.kind() == std::io::ErrorKind::WouldBlock)));
    }
}

#[test]
fn only_the_token_at_a_local_name_from_the_own_page_gets_in() {
    let site = Site::start();
    let upgrade =
        "Host: localhost:9\nCookie: scanband-9=TOKEN\nUpgrade: websocket\nSec-WebSocket-Key: a";
    let long = format!("Host: localhost\nCookie: {}", "a".repeat(1 << 16));
    for (target, headers, status) in [
        ("/?token=TOKEN", "Host: localhost:9", "200"),
        ("/surfaces", "Host: [::1]:9\nCookie: a=b; scanband-9=TOKEN", "200"),
        ("/picture?surface=1&format=pdf&token=TOKEN", "Host: 127.0.0.1", "200"),
        ("/", "Host: localhost:9", "403"),
        ("/main.js?token=", "Host: localhost:9", "403"),
        ("/picture?surface=1&format=png&token=TOKEN0", "Host: localhost:9", "403"),
        ("/?token=TOKEN", "Host: localhost.example", "403"),
        ("/?token=TOKEN", "Host: localhost:9\nHost: example", "403"),
        ("/?token=TOKEN", "Accept: */*", "403"),
        ("/surfaces?token=TOKEN", "Host: localhost:9\nOrigin: null", "403"),
        ("/socket?surface=1", upgrade, "403"),
        ("/socket?surface=1", &format!("{upgrade}\nOrigin: http://localhost:8"), "403"),
        ("/socket?surface=2", &format!("{upgrade}\nOrigin: http://localhost:9"), "404"),
        ("/../Cargo.toml?token=TOKEN", "Host: localhost", "404"),
        ("/?token=TOKEN", &long, "431"),
    ] {
        let response = site.get(target, headers);
        assert!(
            response.starts_with(&format!("HTTP/1.1 {status}")),
            "{target} {headers:.99}: {response:.99}"
        );
        assert!(status == "200" || !response.contains(&site.token));
    }
    let cookie = format!("Set-Cookie: scanband-9={}; HttpOnly", site.token);
    assert!(site.get("/?token=TOKEN", "Host: localhost:9").contains(&cookie));
}

#[test]
fn idle_connections_keep_nobody_out() {
    let site = Site::start();
    let _idle = Vec::from_iter((0..200).map(|_| site.connect()));
    assert!(site.get("/surfaces?token=TOKEN", "Host: localhost").contains(r#""size":[64,64]"#));
}

#[test]
fn each_page_has_its_own_view_and_gets_only_what_changes() {
    let mut site = Site::start();
    let (mut small, mut large) = (site.open(64), site.open(192));
    assert_eq!((small.draw(), large.draw()), (64 * 64, 192 * 192));
    site.move_square(2);
    assert_eq!((small.draw(), large.draw()), (6 * 4, 18 * 12));
    assert!(small.pixels == site.pixels_at(1.0) && large.pixels == site.pixels_at(3.0));
}

#[test]
fn a_stalled_page_holds_up_nobody_and_then_gets_the_newest_frame() {
    let mut site = Site::start();
    let (mut stalled, mut live) = (site.open(64), site.open(64));
    live.draw();
    stalled.draw();
    for x in 1..50 {
        live.send(json!("Drawn"));
        site.move_square(x);
        live.draw();
    }
    stalled.draw();
    stalled.send(json!("Drawn"));
    stalled.draw();
    assert!(stalled.pixels == site.pixels_at(1.0) && live.pixels == stalled.pixels);
}

#[test]
fn input_reaches_the_client_and_closing_ends_the_page() {
    let mut site = Site::start();
    let mut page = site.open(64);
    page.send(json!({"Window": {"size": [128, 200], "scale": 2}}));
    page.send(json!({"Input": {"Text": {"character": "é"}}}));
    page.send(json!({"Input": "Closed"}));
    let mut next = || site.client.input(Duration::from_secs(30)).unwrap().unwrap();
    assert!(matches!(next(), Input::Resized { zoom: 2.0, scale: 2.0, .. }));
    assert!(matches!(next(), Input::Text { character: 'é', .. }));
    assert_eq!(next(), Input::Closed);
    page.assert_is_ended();
}

#[test]
fn a_huge_view_is_refused_and_a_bad_message_ends_only_its_page() {
    let site = Site::start();
    let mut huge = site.open(9000);
    let mut statuses =
        std::iter::repeat_with(|| huge.socket.read().unwrap().into_text().unwrap()).take(5);
    assert!(statuses.any(|it| it.contains("a view of 9000x9000 is over the limit")));
    for message in
        [json!("a".repeat(5000)), json!({"Input": {"Text": {"character": "\x1b"}}}), json!([])]
    {
        let mut page = site.open(64);
        page.send(message);
        page.assert_is_ended();
    }
    assert_eq!(site.open(64).draw(), 64 * 64);
}
