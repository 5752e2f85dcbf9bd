//! What cannot be drawn of the file that this thread is reading.

use std::cell::RefCell;

use usvg::roxmltree::{Document, Node};

use super::super::error::printable;
use super::expansion::{ids_of, references};
use super::source::is_svg;

const MAX_WARNINGS: usize = 100;
/// The characters of a warning that are kept. It can quote a value of any length.
const MAX_CHARACTERS: usize = 300;

/// The elements that are drawn, or that mean nothing to a picture. All filter primitives are drawn too.
const KNOWN: &str = "a circle clipPath defs ellipse filter g image line linearGradient marker mask path pattern polygon \
    polyline radialGradient rect stop style svg switch symbol text textPath tref tspan use";
const IGNORED: &str = "color-profile cursor desc metadata mpath namedview title view";
/// Parts of usvg's messages about what is rightly not drawn, or is told of here.
const HARMLESS: [&str; 7] = [
    "zero-sized",
    "' value. Skipped.",
    "less than 2 points",
    "value: 'normal'",
    "No match for",
    "No fonts with",
    "not a valid filter primitive",
];

thread_local! {
    static WARNINGS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Adds a warning, unless it has been given.
pub(super) fn add(message: impl AsRef<str>) {
    let message = printable(message.as_ref().chars().take(MAX_CHARACTERS));
    WARNINGS.with_borrow_mut(|all| match all.len() {
        _ if all.contains(&message) => {}
        ..MAX_WARNINGS => all.push(message),
        MAX_WARNINGS => all.push("there are more warnings, which are left out".to_owned()),
        _ => {}
    });
}

/// Adds a warning about an element of the file.
pub(super) fn add_at(node: Node<'_, '_>, message: &str) {
    // Finding the line takes a pass over the file.
    if !are_full() {
        let line = node.document().text_pos_at(node.range().start).row;
        add(format!(
            "line {line}: {} {message}",
            element(node.tag_name().name(), node.attribute("id").unwrap_or_default())
        ));
    }
}

pub(super) fn are_full() -> bool {
    WARNINGS.with_borrow(Vec::len) > MAX_WARNINGS
}

/// What to call an element.
pub(super) fn element(name: &str, id: &str) -> String {
    if id.is_empty() { format!("<{name}>") } else { format!("<{name} id={id:?}>") }
}

pub(super) fn take() -> Vec<String> {
    WARNINGS.take()
}

/// Warns of what usvg passes over in silence.
pub(super) fn look_through(document: &Document<'_>) {
    let ids = ids_of(document);
    let has_text = document.descendants().any(|it| it.tag_name().name() == "text");
    let mut left = vec![document.root_element()];
    while let Some(node) = left.pop() {
        let name = node.tag_name().name();
        let is_among = |names: &str| names.split(' ').any(|it| it == name);
        if !(matches!(name, "path" | "g") || is_among(KNOWN) || name.starts_with("fe")) {
            // A `switch` has something in its place.
            let has_stand_in =
                node.parent_element().is_some_and(|it| it.tag_name().name() == "switch")
                    && node.next_sibling_element().is_some();
            if !is_among(IGNORED) && !has_stand_in {
                add_at(node, why_left_out(name));
            }
            continue;
        }
        look_at_attributes(node);
        if name == "style" {
            look_at_style(node, has_text);
        }
        for (property, id) in references(node).filter(|it| name != "a" && !ids.contains_key(it.1)) {
            add_at(node, &format!("has a `{property}` of #{id}, and no element has that id"));
        }
        left.extend(node.children().rev().filter(|it| is_svg(*it)));
    }
}

fn why_left_out(name: &str) -> &'static str {
    match name {
        "script" | "set" | "animate" | "animateColor" | "animateMotion" | "animateTransform" => {
            "has no effect, since the picture is still"
        }
        "foreignObject" => "is not drawn, since what it holds is not SVG",
        "font" | "font-face" => "is not used, since SVG's own fonts are obsolete",
        "flowRoot" => "is not drawn; Inkscape's \"Convert to Text\" makes it standard SVG",
        _ => "is not drawn, since it is not in SVG 1.1 or 2",
    }
}

fn look_at_attributes(node: Node<'_, '_>) {
    let name = node.tag_name().name();
    for attribute in node.attributes() {
        match (attribute.name(), attribute.value()) {
            ("href", link) if name == "use" && !link.trim_start().starts_with('#') => {
                add_at(node, &format!("is not drawn, since it names another file, {link:?}"))
            }
            (side @ ("width" | "height" | "r"), value) if value.starts_with('-') => {
                add_at(node, &format!("is not drawn, since its `{side}` is {value}"))
            }
            ("vector-effect" | "style", value) if value.contains("non-scaling-stroke") => {
                add_at(node, "has `non-scaling-stroke`, and is scaled all the same")
            }
            _ => {}
        }
    }
}

/// Warns of a style sheet that is elsewhere, of animation, and of a font that some text may want.
fn look_at_style(node: Node<'_, '_>, has_text: bool) {
    let has = |rule: &str| node.children().filter_map(|it| it.text()).any(|it| it.contains(rule));
    if has("@import") {
        add_at(node, "has an `@import`, which is not read");
    }
    if has("@keyframes") {
        add_at(node, "has `@keyframes`, which have no effect, since the picture is still");
    }
    if has_text && has("@font-face") {
        add_at(node, "has a `@font-face`, which is not read; `--font-dir` supplies fonts");
    }
}

/// Has the warnings of SVG's parser, such as those of a bad value, join [a list's own](crate::DisplayList::warnings).
///
/// That parser reports through the `log` crate, so this sets the program's logger, unless it has one.
pub fn collect_parser_warnings() {
    if log::set_logger(&Collector).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
}

struct Collector;

impl log::Log for Collector {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target().starts_with("usvg")
    }

    fn log(&self, record: &log::Record<'_>) {
        if self.enabled(record.metadata()) {
            let message = record.args().to_string();
            if !HARMLESS.iter().any(|it| message.contains(it)) {
                add(message);
            }
        }
    }

    fn flush(&self) {}
}
