//! Files from strangers.

use super::{svg, with};
use crate::support::{Image, Sandbox, failure};

fn refusal_of(file: impl AsRef<[u8]>) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", file);
    failure(sandbox.run(&["render", "a.svg", "-o", "a.png"]), 1)
}

#[test]
fn a_syntax_error_has_its_line_and_column() {
    let message = refusal_of(svg("  <g></a>"));
    assert!(message.starts_with("scanband: a.svg:2:6: expected 'g' tag"), "{message}");
    assert!(refusal_of("<html/>").contains("its root is <html>"));
}

#[test]
fn what_would_multiply_is_refused() {
    let chain = |first: &str, next: &dyn Fn(usize) -> String| -> String {
        first.to_owned() + &String::from_iter((1..10).map(next))
    };
    let entities = chain("<!ENTITY e0 'laughter'>", &|it| {
        format!("<!ENTITY e{it} '{}'>", format!("&e{};", it - 1).repeat(10))
    });
    let uses = chain("<rect id='e0' width='1' height='1'/>", &|it| {
        format!("<g id='e{it}'>{}</g>", format!("<use href='#e{}'/>", it - 1).repeat(10))
    });
    let masks = chain("<mask id='e0'/>", &|it| {
        let rect = format!("<rect width='9' height='9' mask='url(#e{})'/>", it - 1);
        format!("<mask id='e{it}'>{}</mask>", rect.repeat(10))
    });
    for file in [
        format!("<!DOCTYPE svg [{entities}]>{}", svg("<text>&e9;</text>")),
        svg(&uses),
        svg(&format!("{masks}<rect width='9' height='9' mask='url(#e9)'/>")),
        svg(&("<g>".repeat(100_000) + &"</g>".repeat(100_000))),
    ] {
        let message = refusal_of(file);
        assert!(message.contains("limit"), "{message}");
    }
}

#[test]
fn a_huge_filter_region_or_tile_costs_only_what_shows() {
    let sandbox = with(
        "<filter id='f' x='-1e6' y='-1e6' width='2e6' height='2e6'><feFlood flood-color='red'/></filter>
         <pattern id='p' width='1e6' height='1e6' patternUnits='userSpaceOnUse'><rect width='10' height='20'/></pattern>
         <rect width='1' height='1' filter='url(#f)'/><rect width='40' height='20' fill='url(#p)'/>",
    );
    let image = sandbox.render("a.svg", &[]);
    assert_eq!((image.count([255, 0, 0, 255]), image.count([0, 0, 0, 255])), (600, 200));
}

#[test]
fn only_the_drawings_folder_and_the_resources_are_read() {
    let sandbox = with("<rect width='40' height='20'/>");
    std::fs::create_dir(sandbox.path("inner")).unwrap();
    let linking = |name: &str| svg(&format!("<image href='{name}' width='40' height='20'/>"));
    let is_drawn = |output: std::process::Output| {
        let is_drawn = Image::decode(&output.stdout).at(5, 5)[3] > 0;
        assert_eq!(String::from_utf8(output.stderr).unwrap().contains("<image>"), !is_drawn);
        is_drawn
    };
    for name in ["../a.svg", sandbox.path("a.svg").to_str().unwrap()] {
        sandbox.write("inner/b.svg", linking(name));
        assert!(!is_drawn(sandbox.run(&["render", "inner/b.svg", "-o", "-"])));
        assert!(is_drawn(sandbox.run(&["render", "inner/b.svg", "-o", "-", "--resources", "."])));
    }
    assert!(!is_drawn(sandbox.pipe(&["render", "-", "-o", "-"], linking("a.svg"))));
    assert!(is_drawn(
        sandbox.pipe(&["render", "-", "-o", "-", "--resources", "."], linking("a.svg"))
    ));
}

#[test]
fn what_is_left_out_is_named() {
    let sandbox = with(
        "<foreignObject id='note'/>\n<rect width='9' height='9' fill='url(#gone)'/>\n<image href='http://127.0.0.1:1/a.png'/>\n<style>@keyframes k { to { opacity: 0 } }</style>",
    );
    let output = sandbox.run(&["render", "a.svg", "-o", "a.png"]);
    let warnings = failure(output, 0);
    for expected in [
        "line 2: <foreignObject id=\"note\">",
        "line 3: <rect> has a `fill` of #gone",
        "line 4: <image>",
        "line 5: <style> has `@keyframes`",
    ] {
        assert!(warnings.contains(expected), "{warnings}");
    }
}
