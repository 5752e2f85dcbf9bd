//! A filter's steps, as SVG's filter primitives.

use raster_core::{Blend, FilterStep, Point};

use super::markup::Markup;
use crate::canvas::{Filter, blend_name, unit_alpha};
use crate::number::Text;
use crate::paint::linear_part;

/// Writes all of a `filter` element that follows its id.
pub(super) fn write<'a>(out: &'a mut Vec<u8>, filter: &Filter<'_>) -> &'a mut Vec<u8> {
    out.area(&filter.area)
        .text(" filterUnits=\"userSpaceOnUse\" color-interpolation-filters=\"sRGB\">");
    let mut writer = Writer { out, filter };
    for (last, step) in (0..).zip(filter.steps) {
        writer.step(step, &name_of(last)).text(" result=\"").text(&name_of(last + 1)).text("\"/>");
    }
    writer.out.text("</filter>")
}

fn name_of(result: u32) -> String {
    if result == 0 { "SourceGraphic".to_owned() } else { format!("r{result}") }
}

/// Each method leaves its last element open. One with no `in` takes the result of the element before it.
struct Writer<'a, 'f> {
    out: &'a mut Vec<u8>,
    filter: &'f Filter<'f>,
}

impl Writer<'_, '_> {
    fn step(&mut self, step: &FilterStep, last: &str) -> &mut Vec<u8> {
        match *step {
            FilterStep::Blur(blur) => self.blur(blur),
            FilterStep::Shadow { offset, blur, color } => {
                let [red, green, blue, alpha] = color.to_rgba().map(|it| f64::from(unit_alpha(it)));
                let rows = [red, green, blue].map(|it| [0.0, 0.0, 0.0, 0.0, it]).concat();
                self.blur(blur).text("/>");
                self.offset(offset).text("/>");
                self.color_matrix(&[&rows[..], &[0.0, 0.0, 0.0, alpha, 0.0]].concat())
                    .text(" result=\"shadow\"/>");
                self.composite(last, "shadow", Blend::Over)
            }
            FilterStep::ColorMatrix(matrix) => self.color_matrix(&matrix),
            FilterStep::Offset(x, y) => self.offset(Point::new(x, y)),
            FilterStep::Input(result) => {
                self.out.text("<feOffset in=\"").text(&name_of(result)).text("\"")
            }
            FilterStep::Composite { under, blend } => self.composite(last, &name_of(under), blend),
            _ => self.out.text("<feOffset"),
        }
    }

    fn blur(&mut self, blur: f64) -> &mut Vec<u8> {
        let Point { x, y } = FilterStep::deviations(Point::new(blur, blur), &self.filter.to_page);
        self.out.text("<feGaussianBlur stdDeviation=\"").numbers([x, y]).text("\"")
    }

    fn offset(&mut self, offset: Point) -> &mut Vec<u8> {
        let Point { x, y } = linear_part(&self.filter.to_page).apply(offset);
        self.out.text("<feOffset").attribute("dx", x).attribute("dy", y)
    }

    fn color_matrix(&mut self, values: &[f64]) -> &mut Vec<u8> {
        self.out.text("<feColorMatrix values=\"").numbers(values.iter().copied()).text("\"")
    }

    fn composite(&mut self, top: &str, under: &str, blend: Blend) -> &mut Vec<u8> {
        match blend {
            Blend::Over => self.out.text("<feComposite"),
            Blend::Add => self.out.text(r#"<feComposite operator="arithmetic" k2="1" k3="1""#),
            Blend::Atop => self.out.text(r#"<feComposite operator="atop""#),
            Blend::Erase => self.out.text(r#"<feComposite operator="out""#),
            _ => self
                .out
                .text("<feBlend mode=\"")
                .text(blend_name(blend).unwrap_or("normal"))
                .text("\""),
        };
        let [first, second] = if blend == Blend::Erase { [under, top] } else { [top, under] };
        self.out.text(" in=\"").text(first).text("\" in2=\"").text(second).text("\"")
    }
}
