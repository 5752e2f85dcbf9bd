//! The few functions of Blend2D's C interface that the benchmark calls, from a shared library.

#![allow(unsafe_code)]

use std::ffi::{OsStr, c_void};
use std::ptr::{null, null_mut};

use anyhow::{Result, ensure};
use display_list::Size;
use vello_cpu::kurbo::{BezPath, PathEl};

/// The 16 bytes that every Blend2D object is. They may be moved.
#[derive(Default)]
#[repr(C, align(16))]
struct Core([u64; 2]);

macro_rules! functions {
    ($($name:ident($($argument:ty),*);)*) => {
        /// Each returns 0 or an error number.
        pub(crate) struct Library {
            $($name: unsafe extern "C" fn($($argument),*) -> u32,)*
        }

        impl Library {
            /// The library stays loaded, since its worker threads outlive its contexts.
            pub(crate) fn load(path: &OsStr) -> Result<&'static Self> {
                // SAFETY: the user vouches that this is Blend2D, whose headers have these signatures.
                unsafe {
                    let library = Box::leak(Box::new(libloading::Library::new(path)?));
                    let functions = Self { $($name: *library.get(stringify!($name).as_bytes())?,)* };
                    Ok(Box::leak(Box::new(functions)))
                }
            }
        }
    };
}

functions! {
    bl_object_reset(*mut Core);
    bl_path_init(*mut Core);
    bl_path_move_to(*mut Core, f64, f64);
    bl_path_line_to(*mut Core, f64, f64);
    bl_path_quad_to(*mut Core, f64, f64, f64, f64);
    bl_path_cubic_to(*mut Core, f64, f64, f64, f64, f64, f64);
    bl_path_close(*mut Core);
    bl_image_init_as_from_data(*mut Core, i32, i32, u32, *mut u32, isize, u32, *const c_void, *mut c_void);
    bl_pattern_init_as(*mut Core, *const Core, *const c_void, u32, *const c_void);
    bl_gradient_init_as(*mut Core, u32, *const [f64; 6], u32, *const Stop, usize, *const c_void);
    bl_context_init_as(*mut Core, *mut Core, *const [u32; 8]);
    bl_context_flush(*mut Core, u32);
    bl_context_set_hint(*mut Core, u32, u32);
    bl_context_set_comp_op(*mut Core, u32);
    bl_context_set_fill_rule(*mut Core, u32);
    bl_context_set_stroke_width(*mut Core, f64);
    bl_context_set_stroke_caps(*mut Core, u32);
    bl_context_set_stroke_join(*mut Core, u32);
    bl_context_fill_all_rgba32(*mut Core, u32);
    bl_context_fill_rect_d_rgba32(*mut Core, *const [f64; 4], u32);
    bl_context_fill_rect_d_ext(*mut Core, *const [f64; 4], *const Core);
    bl_context_stroke_path_d_ext(*mut Core, *const [f64; 2], *const Core, *const Core);
    bl_context_fill_path_d_rgba32(*mut Core, *const [f64; 2], *const Core, u32);
    bl_context_fill_path_d_ext(*mut Core, *const [f64; 2], *const Core, *const Core);
    bl_context_stroke_path_d_rgba32(*mut Core, *const [f64; 2], *const Core, u32);
    bl_context_blit_scaled_image_d(*mut Core, *const [f64; 4], *const Core, *const c_void);
}

const PRGB32: u32 = 1;
const XRGB32: u32 = 2;
const READ_AND_WRITE: u32 = 3;
const PAD: u32 = 0;
const REPEAT: u32 = 1;
const PATTERN_QUALITY: u32 = 2;
const NEAREST: u32 = 0;
const BILINEAR: u32 = 1;
const FLUSH_SYNC: u32 = 1 << 31;
const ORIGIN: &[f64; 2] = &[0.0; 2];

/// Calls a function of the library, and returns its error.
macro_rules! call {
    ($library:expr, $name:ident($($argument:expr),*)) => {{
        // SAFETY: each pointer is to a live value of the right type, or is null where Blend2D allows
        // that. Blend2D checks the numbers that stand for its enums.
        let status = unsafe { ($library.$name)($($argument),*) };
        ensure!(status == 0, "{} failed with {status:#x}", stringify!($name));
    }};
}

/// An object that is released when dropped.
struct Object {
    core: Core,
    library: &'static Library,
}

impl Object {
    fn new(library: &'static Library, init: impl FnOnce(*mut Core) -> Result<()>) -> Result<Self> {
        let mut core = Core::default();
        init(&mut core)?;
        Ok(Self { core, library })
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        // SAFETY: the object was initialized.
        unsafe { (self.library.bl_object_reset)(&mut self.core) };
    }
}

pub(super) struct Path(Object);

impl Path {
    pub(super) fn new(library: &'static Library, elements: &BezPath) -> Result<Self> {
        let init = |core: *mut Core| {
            call!(library, bl_path_init(core));
            for element in elements {
                match element {
                    PathEl::MoveTo(to) => call!(library, bl_path_move_to(core, to.x, to.y)),
                    PathEl::LineTo(to) => call!(library, bl_path_line_to(core, to.x, to.y)),
                    PathEl::QuadTo(a, to) => {
                        call!(library, bl_path_quad_to(core, a.x, a.y, to.x, to.y))
                    }
                    PathEl::CurveTo(a, b, to) => {
                        call!(library, bl_path_cubic_to(core, a.x, a.y, b.x, b.y, to.x, to.y))
                    }
                    PathEl::ClosePath => call!(library, bl_path_close(core)),
                }
            }
            Ok(())
        };
        Object::new(library, init).map(Self)
    }
}

/// Premultiplied pixels, as an image and as a pattern that repeats. The fields drop in this order.
pub(super) struct Image {
    pattern: Object,
    image: Object,
    pixels: Vec<u32>,
}

impl Image {
    pub(super) fn new(library: &'static Library, size: Size, mut pixels: Vec<u32>) -> Result<Self> {
        ensure!(pixels.len() as u64 == size.bounds().area(), "the pixels do not fill the image");
        let format = if pixels.iter().all(|pixel| pixel >> 24 == 255) { XRGB32 } else { PRGB32 };
        let (width, height, data) =
            (size.width() as i32, size.height() as i32, pixels.as_mut_ptr());
        let image = Object::new(library, |core| {
            let stride = 4 * width as isize;
            call!(
                library,
                bl_image_init_as_from_data(
                    core,
                    width,
                    height,
                    format,
                    data,
                    stride,
                    READ_AND_WRITE,
                    null(),
                    null_mut()
                )
            );
            Ok(())
        })?;
        let pattern = Object::new(library, |core| {
            call!(library, bl_pattern_init_as(core, &image.core, null(), REPEAT, null()));
            Ok(())
        })?;
        Ok(Self { pattern, image, pixels })
    }
}

/// An offset, and a colour with 16 bits a channel.
#[repr(C)]
struct Stop(f64, u64);

pub(super) struct Gradient(Object);

impl Gradient {
    /// `values` are the two ends of a linear gradient. Those of a radial one are its centre, its focus and its radius.
    pub(super) fn new(
        library: &'static Library,
        is_radial: bool,
        values: [f64; 6],
        stops: impl Iterator<Item = (f64, u32)>,
    ) -> Result<Self> {
        let widened = |color: u32| {
            color.to_be_bytes().iter().fold(0, |all, &byte| all << 16 | (u64::from(byte) * 257))
        };
        let stops: Vec<Stop> = stops.map(|(offset, color)| Stop(offset, widened(color))).collect();
        let init = |core: *mut Core| {
            call!(
                library,
                bl_gradient_init_as(
                    core,
                    is_radial.into(),
                    &values,
                    PAD,
                    stops.as_ptr(),
                    stops.len(),
                    null()
                )
            );
            Ok(())
        };
        Object::new(library, init).map(Self)
    }
}

/// Colours are `0xAARRGGBB`, not premultiplied. Rectangles are x, y, width and height.
pub(super) enum Call {
    FillAll(u32),
    Operator(u32),
    FillRule(u32),
    Stroke { width: f64, cap: u32, join: u32 },
    FillRect([f64; 4], u32),
    FillPath(Path, u32),
    FillPathWith(Path, Box<Image>),
    StrokePath(Path, u32),
    Blit([f64; 4], Box<Image>),
    Bilinear(bool),
    ShadeRect([f64; 4], Gradient),
    ShadePath(Path, Gradient),
    ShadeStroke(Path, Gradient),
}

/// The fields drop in this order.
pub(super) struct Context {
    context: Object,
    _image: Object,
    pixels: Vec<u32>,
}

impl Context {
    /// With 0 `threads` it draws each call at once. Otherwise the caller is one of them.
    pub(super) fn new(library: &'static Library, size: Size, threads: u32) -> Result<Self> {
        let Image { pattern, mut image, pixels } =
            Image::new(library, size, vec![0; size.bounds().area() as usize])?;
        // With a second reference to the image, Blend2D would draw on a copy.
        drop(pattern);
        let context = Object::new(library, |core| {
            call!(
                library,
                bl_context_init_as(core, &mut image.core, &[0, threads, 0, 0, 0, 0, 0, 0])
            );

            Ok(())
        })?;
        Ok(Self { context, _image: image, pixels })
    }

    /// Makes the calls, and waits until all are drawn, even if one fails.
    pub(super) fn draw(&mut self, calls: &[Call]) -> Result<()> {
        let made = calls.iter().try_for_each(|call| self.make(call));
        call!(self.context.library, bl_context_flush(&mut self.context.core, FLUSH_SYNC));
        made
    }

    fn make(&mut self, call: &Call) -> Result<()> {
        let (library, core) = (self.context.library, &mut self.context.core);
        match call {
            &Call::FillAll(color) => call!(library, bl_context_fill_all_rgba32(core, color)),
            &Call::Operator(number) => call!(library, bl_context_set_comp_op(core, number)),
            &Call::FillRule(rule) => call!(library, bl_context_set_fill_rule(core, rule)),
            &Call::Stroke { width, cap, join } => {
                call!(library, bl_context_set_stroke_width(core, width));
                call!(library, bl_context_set_stroke_caps(core, cap));
                call!(library, bl_context_set_stroke_join(core, join));
            }
            Call::FillRect(rect, color) => {
                call!(library, bl_context_fill_rect_d_rgba32(core, rect, *color))
            }
            Call::FillPath(path, color) => {
                call!(library, bl_context_fill_path_d_rgba32(core, ORIGIN, &path.0.core, *color))
            }
            Call::FillPathWith(path, tile) => call!(
                library,
                bl_context_fill_path_d_ext(core, ORIGIN, &path.0.core, &tile.pattern.core)
            ),
            Call::StrokePath(path, color) => {
                call!(library, bl_context_stroke_path_d_rgba32(core, ORIGIN, &path.0.core, *color))
            }
            &Call::Bilinear(on) => call!(
                library,
                bl_context_set_hint(core, PATTERN_QUALITY, if on { BILINEAR } else { NEAREST })
            ),
            Call::ShadeRect(rect, gradient) => {
                call!(library, bl_context_fill_rect_d_ext(core, rect, &gradient.0.core))
            }
            Call::ShadePath(path, gradient) => call!(
                library,
                bl_context_fill_path_d_ext(core, ORIGIN, &path.0.core, &gradient.0.core)
            ),
            Call::ShadeStroke(path, gradient) => call!(
                library,
                bl_context_stroke_path_d_ext(core, ORIGIN, &path.0.core, &gradient.0.core)
            ),
            Call::Blit(rect, image) => call!(
                library,
                bl_context_blit_scaled_image_d(core, rect, &image.image.core, null())
            ),
        }
        Ok(())
    }

    pub(super) fn pixels(&self) -> &[u32] {
        &self.pixels
    }
}
