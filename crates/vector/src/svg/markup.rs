//! The spelling of SVG's attributes.

use raster_core::{Cap, Color, FillRule, Join, Rect, Transform};

use crate::canvas::{Id, Ink, Paint, Pen, unit_alpha};
use crate::number::{Precision, Rounded, Text};
use crate::path::{Path, Step};

/// Stands for the prefix of the file's names, until that is known. XML cannot hold this byte, so no text has it.
pub(super) const ID_PREFIX: u8 = 1;

/// Appending to SVG. Each attribute begins with a space.
pub(super) trait Markup: Text + AsMut<Vec<u8>> {
    fn attribute(&mut self, name: &str, value: f64) -> &mut Self {
        self.text(" ").text(name).text("=\"").number(value).text("\"")
    }

    fn coordinates<const N: usize>(
        &mut self,
        pairs: [(&str, f64); N],
        precision: Precision,
    ) -> &mut Self {
        for (name, value) in pairs {
            self.text(" ").text(name).text("=\"").rounded(value, precision).text("\"");
        }
        self
    }

    fn area(&mut self, area: &Rect) -> &mut Self {
        self.attribute("x", area.min().x).attribute("y", area.min().y);
        self.attribute("width", area.width()).attribute("height", area.height())
    }

    fn transform(&mut self, name: &str, transform: &Transform) -> &mut Self {
        self.text(" ").text(name).text("=\"matrix(").matrix(transform).text(")\"")
    }

    /// Writes nothing if `alpha` is 1. A faint one has more digits, since its error adds up with each layer.
    fn opacity(&mut self, name: &str, alpha: f32) -> &mut Self {
        let precision = Precision::new(if alpha < 0.125 { 6 } else { 3 });
        if alpha == 1.0 { self } else { self.coordinates([(name, alpha.into())], precision) }
    }

    fn color(&mut self, color: Color) -> &mut Self {
        let channels = color.to_rgba().into_iter().take(3);
        self.text("#").as_mut().extend(
            channels
                .flat_map(|it| [it >> 4, it & 15])
                .map(|it| b"0123456789abcdef"[usize::from(it)]),
        );
        self
    }

    fn name(&mut self, id: Id) -> &mut Self {
        self.as_mut().push(ID_PREFIX);
        self.integer(id.0 as i64)
    }

    fn url(&mut self, id: Id) -> &mut Self {
        self.text("url(#").name(id).text(")")
    }

    fn link(&mut self, id: Id) -> &mut Self {
        self.text(" xlink:href=\"#").name(id).text("\"")
    }

    fn paint(&mut self, [name, opacity_name]: [&str; 2], paint: Paint, opacity: f32) -> &mut Self {
        self.text(" ").text(name).text("=\"");
        match paint {
            Paint::Solid(color) => self
                .color(color)
                .text("\"")
                .opacity(opacity_name, unit_alpha(color.alpha()) * opacity),
            Paint::Pattern(id) => self.url(id).text("\"").opacity(opacity_name, opacity),
        }
    }

    fn clip_rule(&mut self, rule: FillRule) -> &mut Self {
        self.text(if rule == FillRule::EvenOdd { " clip-rule=\"evenodd\"" } else { "" })
    }

    fn ink(&mut self, ink: &Ink<'_>, opacity: f32) -> &mut Self {
        match ink.fill {
            Some((paint, FillRule::EvenOdd)) => {
                self.paint(["fill", "fill-opacity"], paint, opacity).text(" fill-rule=\"evenodd\"")
            }
            Some((paint, _)) => self.paint(["fill", "fill-opacity"], paint, opacity),
            None => self.text(" fill=\"none\""),
        };
        match ink.stroke {
            Some((paint, pen)) => self.paint(["stroke", "stroke-opacity"], paint, opacity).pen(pen),
            None => self,
        }
    }

    fn pen(&mut self, pen: &Pen) -> &mut Self {
        if pen.width != 1.0 {
            self.coordinates([("stroke-width", pen.width)], Precision::FINE);
        }
        self.text(match pen.cap {
            Cap::Round => " stroke-linecap=\"round\"",
            Cap::Square => " stroke-linecap=\"square\"",
            _ => "",
        });
        match pen.join {
            Join::Round => self.text(" stroke-linejoin=\"round\""),
            Join::Bevel => self.text(" stroke-linejoin=\"bevel\""),
            _ if pen.miter_limit == 4.0 => self,
            _ => self.attribute("stroke-miterlimit", pen.miter_limit),
        };
        if !pen.dash.is_empty() {
            self.text(" stroke-dasharray=\"").numbers(pen.dash.iter().copied()).text("\"");
        }
        if pen.dash_offset != 0.0 {
            self.attribute("stroke-dashoffset", pen.dash_offset);
        }
        if let Some(stretch) = &pen.stretch {
            self.transform("transform", stretch);
        }
        self
    }

    /// Points are relative to the pen. Each is rounded first, so errors do not add up.
    fn path_data(&mut self, path: &Path, precision: Precision, keeps_dots: bool) -> &mut Self {
        let (out, mut pen, mut last) = (self.text(" d=\"").as_mut(), [0; 2], 0);
        path.for_each_rounded(precision, keeps_dots, |step| {
            let (letter, points): (u8, &[Rounded]) = match &step {
                Step::Move(to) => (b'M', std::slice::from_ref(to)),
                Step::Line(to) => (b'l', std::slice::from_ref(to)),
                Step::Cubic(points) => (b'c', points),
                Step::Close => (b'z', &[]),
            };
            let (from, mut needs_space) =
                (if letter == b'M' { [0; 2] } else { pen }, letter == last);
            if !needs_space {
                out.push(letter);
            }
            for &point in points {
                for units in [point[0] - from[0], point[1] - from[1]] {
                    if std::mem::replace(&mut needs_space, true) && units >= 0 {
                        out.push(b' ');
                    }
                    precision.write_units(out, units);
                }
                pen = point;
            }
            last = letter;
        });
        self.text("\"")
    }

    /// Writes a user's text, so that none of it is markup.
    fn escaped(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            let mut bytes = [0; 4];
            self.text(match character {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '\t' | '\r' => " ",
                '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => "\u{fffd}",
                _ => character.encode_utf8(&mut bytes),
            });
        }
        self
    }
}

impl Markup for Vec<u8> {}
