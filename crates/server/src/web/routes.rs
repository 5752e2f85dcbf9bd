//! What each address gives. None is the path of a file.

use std::io::Read;
use std::net::{Shutdown, TcpStream};
use std::sync::Arc;

use device::{CancelToken, Device};
use display_list::Size;
use files::FileFormat;

use super::access::Token;
use super::http::{Request, Response};
use super::{socket, viewer};
use crate::shared::SharedState;
use crate::snapshot::picture_file;
use crate::surface::Surface;

const SCRIPT: &str = "text/javascript";
/// The address, the type and the contents of each part of the page.
const PAGE: [(&str, &str, &str); 8] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
    ("/page.css", "text/css", include_str!("page/page.css")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/camera.js", SCRIPT, include_str!("page/camera.js")),
    ("/elements.js", SCRIPT, include_str!("page/elements.js")),
    ("/input.js", SCRIPT, include_str!("page/input.js")),
    ("/viewer.js", SCRIPT, include_str!("page/viewer.js")),
];
/// A thumbnail fits within this, which is twice what it takes on the page.
const THUMBNAIL: (u32, u32) = (480, 360);

/// Answers a request that has been let in.
pub(super) fn answer(
    shared: &SharedState,
    token: &Token,
    request: &Request,
    stream: &TcpStream,
) -> Result<(), Response> {
    let surface = || {
        let number = request.parameter("surface").and_then(|it| it.parse().ok());
        number
            .and_then(|it| shared.surface(it))
            .ok_or_else(|| Response::error(404, "There is no such surface."))
    };
    let response = match request.path.as_str() {
        "/socket" => {
            let surface = surface()?;
            return socket::accept(request, stream)
                .map(|ends| viewer::run(shared, &surface, stream, ends));
        }
        "/surfaces" => {
            let infos = Vec::from_iter(shared.surfaces().iter().map(|it| it.info()));
            Response::ok(
                "application/json",
                serde_json::to_vec(&infos).expect("every value has an encoding"),
            )
        }
        "/picture" => return send_picture(shared, &surface()?, request, stream),
        path => {
            let (_, kind, text) = PAGE
                .iter()
                .find(|it| it.0 == path)
                .ok_or_else(|| Response::error(404, "There is no such page."))?;
            Response::ok(kind, text.as_bytes()).with("Set-Cookie", &token.cookie_for(request))
        }
    };
    let _ = response.write(stream);
    Ok(())
}

/// Drawing stops if the browser hangs up.
fn send_picture(
    shared: &SharedState,
    surface: &Arc<Surface>,
    request: &Request,
    mut stream: &TcpStream,
) -> Result<(), Response> {
    let (mut device, cancel) = (shared.device(), CancelToken::new());
    device.set_cancel_token(cancel.clone());
    std::thread::scope(|scope| {
        let watch = move || {
            while stream.read(&mut [0; 256]).is_ok_and(|len| len > 0) {}
            cancel.cancel();
        };
        let _ = std::thread::Builder::new().spawn_scoped(scope, watch);
        let response = picture(shared, &mut device, surface, request);
        let _ = stream.shutdown(Shutdown::Read);
        response.map(|it| _ = it.write(stream))
    })
}

fn picture(
    shared: &SharedState,
    device: &mut Device,
    surface: &Surface,
    request: &Request,
) -> Result<Response, Response> {
    let (picture, mut view) =
        surface.frame(request.parameter("frame").and_then(|it| it.parse().ok()));
    let (format, kind) = match request.parameter("format") {
        Some("png" | "thumbnail") => (FileFormat::Png, "image/png"),
        Some("pdf") => (FileFormat::Pdf, "application/pdf"),
        Some("svg") => (FileFormat::Svg, "image/svg+xml"),
        _ => return Err(Response::error(400, "The format must be png, pdf, svg or thumbnail.")),
    };
    if request.parameter("format") == Some("thumbnail") {
        let room = Size::new(THUMBNAIL.0, THUMBNAIL.1).expect("that is a size");
        let fitted = view.fitted(room).with_antialias(true);
        view = fitted.cropped(fitted.picture_bounds()).unwrap_or(fitted);
    }
    let (file, _) = picture_file(device, &picture, &view, format, &shared.limits)
        .map_err(|it| Response::error(500, &it))?;
    // The page chooses the file's name, so no title is ever in a header.
    Ok(Response::ok(kind, file).with("Content-Disposition", "attachment"))
}
