//! A shape builder with a current style, so that a test names only the attributes it is about.

use std::sync::Arc;

use raster_core::{
    Blend, Bounds, Cap, Cells, Chain, Color, Ellipse, FillRule, Interior, Join, Mask, PathPart,
    Point, Rect, ShapeBuilder, ShapeList, SimdLevel, Style, Transform, Viewport,
};

pub(crate) struct Canvas {
    pub(crate) builder: ShapeBuilder,
    style: Style<'static>,
    dash: Vec<f64>,
    interior: Interior,
}

/// Methods that set one field of the style.
macro_rules! setters {
    ($($name:ident($field:ident: $type:ty);)*) => {$(
        pub(crate) fn $name(&mut self, $field: $type) {
            self.style.$field = $field;
        }
    )*};
}

/// Methods that call the builder's of the same name with the current style.
macro_rules! primitives {
    ($($name:ident($($argument:ident: $type:ty),*);)*) => {$(
        #[allow(clippy::extra_unused_lifetimes, reason = "only some take chains")]
        pub(crate) fn $name<'a>(&mut self, $($argument: $type),*) {
            let style = Style { dash: &self.dash, interior: &self.interior, ..self.style };
            self.builder.$name(&style, $($argument),*);
        }
    )*};
}

impl Canvas {
    /// The list of what `draw` adds, for the `visible` pixels of a `picture`.
    pub(crate) fn record(
        visible: Bounds,
        picture: Bounds,
        simd: SimdLevel,
        draw: impl FnOnce(&mut Self),
    ) -> ShapeList {
        let (builder, dash, interior) = Default::default();
        let mut canvas = Self { builder, style: Style::DEFAULT, dash, interior };
        canvas.builder.list.reset(visible, Viewport::unscaled(picture), simd);
        draw(&mut canvas);
        canvas.builder.list
    }

    setters! {
        set_color(color: Color);
        set_clip(clip: Rect);
        set_blend(blend: Blend);
        set_antialias(antialias: bool);
        set_fill_rule(fill_rule: FillRule);
        set_transform(transform: Transform);
    }

    pub(crate) fn set_stroke(&mut self, line_width: f64, cap: Cap, join: Join) {
        self.style = Style { line_width, cap, join, ..self.style };
    }

    pub(crate) fn set_dash(&mut self, lengths: &[f64]) {
        self.dash = lengths.to_vec();
    }

    pub(crate) fn set_interior(&mut self, interior: &Interior) {
        self.interior = interior.clone();
    }

    primitives! {
        polyline(points: impl Into<Chain<'a>>);
        polygon(points: impl Into<Chain<'a>>);
        polygon_set(rings: impl IntoIterator<Item: Into<Chain<'a>>, IntoIter: Clone>);
        rect(rect: Rect);
        cell_array(from: Point, to: Point, cells: &Cells);
        circle(center: Point, radius: f64);
        disc(center: Point, radius: f64);
        ellipse(ellipse: &Ellipse);
        arc(ellipse: &Ellipse, start: f64, sweep: f64);
        sector(ellipse: &Ellipse, start: f64, sweep: f64);
        filled_sector(ellipse: &Ellipse, start: f64, sweep: f64);
        path(steps: impl Into<PathPart<'a>>);
        filled_path(steps: impl Into<PathPart<'a>>);
        stamp(at: (i32, i32), key: u64, make: impl FnOnce() -> Arc<Mask>);
    }
}
