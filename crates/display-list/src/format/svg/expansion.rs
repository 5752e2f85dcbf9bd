//! How large a file is once every reference is written out.
//!
//! usvg copies what a `use` or a marker names, and a list repeats a pattern, a clip or a mask wherever it applies. So
//! a short file can stand for any amount of work, which is found here without doing it.

use std::collections::HashMap;

use simplecss::{AttributeOperator, DeclarationTokenizer, PseudoClass, Rule, StyleSheet};
use usvg::roxmltree::{Document, Node, NodeId};

use super::{MAX_DEPTH, ReadError};

/// A file may grow to so many bytes, and so many times its own length more.
const BASE_BYTES: f64 = (128 << 20) as f64;
const GROWTH: f64 = 16.0;
/// What an element counts as, besides its points and its text.
const ELEMENT_BYTES: f64 = 100.0;
/// An embedded image is decoded only once, so its bytes count for less.
const IMAGE_SHARE: f64 = 1.0 / 16.0;

/// The bytes that a file and the SVG images in it may still grow to.
#[derive(Debug, Default)]
pub(super) struct Allowance(f64);

impl Allowance {
    /// The outermost file sets it, and each SVG image takes from it.
    pub(super) fn count_file(&mut self, len: usize, is_outermost: bool) {
        self.0 = if is_outermost { BASE_BYTES + GROWTH * len as f64 } else { self.0 - len as f64 };
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0 <= 0.0
    }
}

/// Takes the size of `document` from the allowance.
pub(super) fn check(document: &Document<'_>, allowance: &mut Allowance) -> Result<(), ReadError> {
    let text = document.input_text();
    let mut sheet = StyleSheet::new();
    let styles = document
        .descendants()
        .filter(|it| it.tag_name().name() == "style")
        .flat_map(|it| it.children());
    styles
        .filter_map(|it| it.text())
        .filter(|it| it.contains("url("))
        .for_each(|it| sheet.parse_more(it));
    sheet.rules.retain(|rule| rule.declarations.iter().any(|it| it.value.contains("url(")));
    let mut walk = Walk {
        ids: ids_of(document),
        rules: &sheet.rules,
        sizes: HashMap::new(),
        limit: allowance.0,
    };
    let size = walk.size_of(document.root_element(), 0).map_err(|(node, limit)| {
        let message = match limit {
            Limit::Depth => format!("references are over the limit of {MAX_DEPTH} elements within each other"),
            Limit::Bytes => format!("with all that it refers to written out, this is over the limit of {} MiB plus {GROWTH} times the file's size", BASE_BYTES as u64 >> 20),
        };
        ReadError::at(text, node.range().start, message)
    });
    allowance.0 = size.as_ref().map_or(0.0, |it| allowance.0 - it.bytes);
    size.map(drop)
}

/// Of several elements with one id, the first counts.
pub(super) fn ids_of<'a, 'i>(document: &'a Document<'i>) -> HashMap<&'a str, Node<'a, 'i>> {
    document.descendants().rev().filter_map(|it| Some((it.attribute("id")?, it))).collect()
}

/// Each property of `node` that names other elements, with each id that it names.
pub(super) fn references<'a>(node: Node<'a, '_>) -> impl Iterator<Item = (&'a str, &'a str)> {
    let style = node.attribute("style").filter(|it| it.contains("url(")).unwrap_or_default();
    let declared = DeclarationTokenizer::from(style).map(|it| (it.name, it.value));
    let given = node
        .attributes()
        .map(|it| (it.name(), it.value()))
        .filter(|it| !matches!(it.0, "d" | "points" | "style"));
    given.chain(declared).flat_map(|(name, value)| ids_in(name, value))
}

fn ids_in<'a>(name: &'a str, value: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
    let (linked, urls) =
        if name == "href" { (value.trim().strip_prefix('#'), "") } else { (None, value) };
    let id_in =
        |url: &'a str| url.split(')').next()?.trim_matches([' ', '"', '\'']).strip_prefix('#');
    linked.into_iter().chain(urls.split("url(").skip(1).filter_map(id_in)).map(move |id| (name, id))
}

enum Limit {
    Depth,
    Bytes,
}

#[derive(Clone, Copy, Default)]
struct Size {
    bytes: f64,
    /// What a paint that is set here applies to, and what a marker does.
    shapes: f64,
    vertices: f64,
}

struct Walk<'a, 'i> {
    ids: HashMap<&'a str, Node<'a, 'i>>,
    /// The style sheets' rules that refer to elements.
    rules: &'a [Rule<'a>],
    /// The size of each element with an id. One that is being measured counts as nothing, since usvg breaks cycles.
    sizes: HashMap<NodeId, Size>,
    limit: f64,
}

impl<'a, 'i> Walk<'a, 'i> {
    fn size_of(&mut self, node: Node<'a, 'i>, depth: u32) -> Result<Size, (Node<'a, 'i>, Limit)> {
        if depth > MAX_DEPTH {
            return Err((node, Limit::Depth));
        } else if !node.has_attribute("id") {
            return self.measure(node, depth);
        } else if let Some(&size) = self.sizes.get(&node.id()) {
            return Ok(size);
        }
        self.sizes.insert(node.id(), Size::default());
        let size = self.measure(node, depth)?;
        self.sizes.insert(node.id(), size);
        Ok(size)
    }

    fn measure(&mut self, node: Node<'a, 'i>, depth: u32) -> Result<Size, (Node<'a, 'i>, Limit)> {
        let mut size = own_size(node);
        let ruled = self
            .rules
            .iter()
            .filter(|it| it.selector.matches(&Styled(node)))
            .flat_map(|it| &it.declarations);
        let all = references(node).chain(ruled.flat_map(|it| ids_in(it.name, it.value)));
        let named = Vec::from_iter(all.filter_map(|(name, id)| Some((name, *self.ids.get(id)?))));
        let linked = named
            .iter()
            .filter(|it| it.0 == "href" && node.tag_name().name() != "a")
            .map(|it| it.1);
        for part in node.children().filter(Node::is_element).chain(linked) {
            let Size { bytes, shapes, vertices } = self.size_of(part, depth + 1)?;
            size = Size {
                bytes: size.bytes + bytes,
                shapes: size.shapes + shapes,
                vertices: size.vertices + vertices,
            };
        }
        for &(name, other) in &named {
            let copies = match name {
                "fill" | "stroke" if other.tag_name().name() == "pattern" => size.shapes,
                "marker" | "marker-mid" => size.vertices,
                "marker-start" | "marker-end" => size.shapes,
                "clip-path" | "mask" | "filter" => 1.0,
                _ => continue,
            };
            size.bytes += copies * self.size_of(other, depth + 1)?.bytes;
        }
        if size.bytes > self.limit { Err((node, Limit::Bytes)) } else { Ok(size) }
    }
}

fn own_size(node: Node<'_, '_>) -> Size {
    /// A point seldom takes fewer bytes.
    const POINT_BYTES: f64 = 8.0;
    /// A letter becomes an outline.
    const LETTER_BYTES: f64 = 8.0;
    let len_of = |name| {
        node.attributes()
            .filter(|it| it.name() == name)
            .map(|it| it.value().len() as f64)
            .sum::<f64>()
    };
    let (name, points) = (node.tag_name().name(), len_of("d") + len_of("points"));
    let letters: usize = node
        .children()
        .filter(|it| it.is_text() && matches!(name, "text" | "tspan" | "textPath"))
        .filter_map(|it| it.text())
        .map(str::len)
        .sum();
    let is_shape = matches!(
        name,
        "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon" | "text" | "tspan"
    );
    Size {
        bytes: ELEMENT_BYTES
            + points
            + LETTER_BYTES * letters as f64
            + IMAGE_SHARE * len_of("href"),
        shapes: f64::from(is_shape),
        vertices: f64::from(is_shape) + points / POINT_BYTES,
    }
}

/// An element, as selectors look at it.
struct Styled<'a, 'i>(Node<'a, 'i>);

impl simplecss::Element for Styled<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.0.attribute(name).is_some_and(|it| operator.matches(it))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        matches!(class, PseudoClass::FirstChild) && self.0.prev_sibling_element().is_none()
    }
}
