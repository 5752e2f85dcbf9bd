//! The few calls of Cairo that the benchmark needs, from the system's library.
#![expect(unsafe_code, reason = "a foreign-function binding")]

use std::ffi::{c_int, c_uint, c_void};

use anyhow::{Result, bail, ensure};
use display_list::{Cap, Join, Point};
use files::FileFormat;
use libloading::Library;

use crate::compare::drawing::{Drawing, Shape, Style};

type Handle = *mut c_void;
type WriteFunction = unsafe extern "C" fn(Handle, *const u8, c_uint) -> c_int;
type CreateSurface = unsafe extern "C" fn(WriteFunction, Handle, f64, f64) -> Handle;

macro_rules! functions {
    ($($name:ident: $type:ty,)*) => {
        pub(crate) struct Cairo {
            $($name: $type,)*
            _library: Library,
        }

        impl Cairo {
            pub(crate) fn load() -> Result<Self> {
                // SAFETY: loading Cairo has no side effects, and each type is that in its header.
                unsafe {
                    let library = Library::new("libcairo.so.2")?;
                    Ok(Self { $($name: *library.get(concat!("cairo_", stringify!($name)).as_bytes())?,)* _library: library })
                }
            }
        }
    };
}

functions! {
    pdf_surface_create_for_stream: CreateSurface,
    svg_surface_create_for_stream: CreateSurface,
    surface_destroy: unsafe extern "C" fn(Handle),
    create: unsafe extern "C" fn(Handle) -> Handle,
    destroy: unsafe extern "C" fn(Handle),
    status: unsafe extern "C" fn(Handle) -> c_int,
    scale: unsafe extern "C" fn(Handle, f64, f64),
    set_source_rgba: unsafe extern "C" fn(Handle, f64, f64, f64, f64),
    set_line_width: unsafe extern "C" fn(Handle, f64),
    set_line_cap: unsafe extern "C" fn(Handle, c_int),
    set_line_join: unsafe extern "C" fn(Handle, c_int),
    set_fill_rule: unsafe extern "C" fn(Handle, c_int),
    move_to: unsafe extern "C" fn(Handle, f64, f64),
    line_to: unsafe extern "C" fn(Handle, f64, f64),
    arc: unsafe extern "C" fn(Handle, f64, f64, f64, f64, f64),
    close_path: unsafe extern "C" fn(Handle),
    paint: unsafe extern "C" fn(Handle),
    fill: unsafe extern "C" fn(Handle),
    stroke: unsafe extern "C" fn(Handle),
}

/// # Safety
/// `file` must point to a `Vec<u8>`, and `data` to `len` bytes.
unsafe extern "C" fn append(file: Handle, data: *const u8, len: c_uint) -> c_int {
    if len > 0 {
        // SAFETY: as the caller promises.
        unsafe {
            (*file.cast::<Vec<u8>>())
                .extend_from_slice(std::slice::from_raw_parts(data, len as usize))
        };
    }
    0
}

impl Cairo {
    /// Writes `drawing` as a PDF or an SVG, with 96 pixels to an inch.
    pub(crate) fn write(
        &self,
        drawing: &Drawing,
        format: FileFormat,
        file: &mut Vec<u8>,
    ) -> Result<()> {
        const POINTS: f64 = 0.75;
        let create = if format == FileFormat::Pdf {
            self.pdf_surface_create_for_stream
        } else {
            self.svg_surface_create_for_stream
        };
        let [width, height] =
            [drawing.size.width(), drawing.size.height()].map(|it| f64::from(it) * POINTS);
        // SAFETY: `file` outlives the surface, and the context is used only until it is destroyed.
        unsafe {
            let surface = create(append, std::ptr::from_mut(file).cast(), width, height);
            let context = (self.create)(surface);
            (self.scale)(context, POINTS, POINTS);
            self.set_color(context, drawing.background.to_rgba());
            (self.paint)(context);
            let drawn = drawing
                .items
                .iter()
                .try_for_each(|(shape, style)| self.draw(context, shape, style));
            let status = (self.status)(context);
            (self.destroy)(context);
            (self.surface_destroy)(surface);
            ensure!(status == 0, "Cairo failed with status {status}");
            drawn
        }
    }

    /// # Safety
    /// `context` must be alive.
    unsafe fn set_color(&self, context: Handle, rgba: [u8; 4]) {
        let [red, green, blue, alpha] = rgba.map(|it| f64::from(it) / 255.0);
        // SAFETY: as the caller promises.
        unsafe { (self.set_source_rgba)(context, red, green, blue, alpha) }
    }

    /// # Safety
    /// `context` must be alive.
    unsafe fn draw(&self, context: Handle, shape: &Shape, style: &Style) -> Result<()> {
        ensure!(
            style.dash.is_empty() && style.tile.is_none() && style.gradient.is_none(),
            "Cairo is given only solid lines and fills"
        );
        // SAFETY: as the caller promises.
        unsafe {
            let add_line = |points: &[Point]| {
                for (index, it) in points.iter().enumerate() {
                    (if index == 0 { self.move_to } else { self.line_to })(context, it.x, it.y);
                }
            };
            match shape {
                Shape::Polyline(points) => points.split(|it| !it.is_finite()).for_each(add_line),
                Shape::Polygons(rings) => {
                    for ring in rings {
                        add_line(ring);
                        (self.close_path)(context);
                    }
                }
                Shape::Circle { center, radius, .. } => {
                    (self.arc)(context, center.x, center.y, *radius, 0.0, std::f64::consts::TAU)
                }
                _ => bail!("Cairo is given only polylines, polygons and circles"),
            }
            self.set_color(context, style.color.to_rgba());
            if matches!(shape, Shape::Polygons(_) | Shape::Circle { filled: true, .. }) {
                (self.set_fill_rule)(context, (!style.non_zero).into());
                (self.fill)(context);
            } else {
                let (width, cap, join) = style.pen();
                (self.set_line_width)(context, width);
                (self.set_line_cap)(
                    context,
                    c_int::from(cap == Cap::Round) + 2 * c_int::from(cap == Cap::Square),
                );
                (self.set_line_join)(
                    context,
                    c_int::from(join == Join::Round) + 2 * c_int::from(join == Join::Bevel),
                );
                (self.stroke)(context);
            }
        }
        Ok(())
    }
}
