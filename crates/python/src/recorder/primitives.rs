//! The recorder's primitives.

use numpy::PyUntypedArrayMethods;
use pyo3::prelude::*;
use scanband::{Color, Command, MeshColors, Point};

use super::{Recorder, This, push, steps};
use crate::arguments::point;
use crate::arrays::{self, Object};
use crate::errors::refused;
use crate::list::DisplayList;

#[pymethods]
impl Recorder {
    /// Draws a line through points, given as N by 2. A NaN lifts the pen.
    fn polyline<'py>(mut this: This<'py>, points: Object) -> PyResult<This<'py>> {
        arrays::with_points("points", points, |all| this.0.polyline(all).map(drop))?
            .map_err(refused)?;
        Ok(this)
    }

    /// Draws a marker at each point.
    fn polymarker<'py>(mut this: This<'py>, points: Object) -> PyResult<This<'py>> {
        arrays::with_points("points", points, |all| this.0.polymarker(all).map(drop))?
            .map_err(refused)?;
        Ok(this)
    }

    /// Draws a marker at each point. Each other array has a value for every point.
    #[pyo3(signature = (points, sizes = None, colors = None, edge_colors = None, edge_widths = None))]
    fn scatter<'py>(
        this: This<'py>,
        points: Object,
        sizes: Option<Object>,
        colors: Option<Object>,
        edge_colors: Option<Object>,
        edge_widths: Option<Object>,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Scatter {
                points: arrays::points("points", points)?,
                sizes: lengths("sizes", sizes)?,
                colors: color_list("colors", colors)?,
                edge_colors: color_list("edge_colors", edge_colors)?,
                edge_widths: lengths("edge_widths", edge_widths)?,
            },
        )
    }

    /// Fills a polygon.
    fn polygon<'py>(this: This<'py>, points: Object) -> PyResult<This<'py>> {
        push(this, Command::Polygon(arrays::points("points", points)?))
    }

    /// Fills one shape of several rings, such as one with holes.
    fn polygon_set<'py>(this: This<'py>, rings: Object) -> PyResult<This<'py>> {
        push(
            this,
            Command::PolygonSet(
                rings
                    .try_iter()?
                    .map(|ring| arrays::points("rings", &ring?))
                    .collect::<PyResult<_>>()?,
            ),
        )
    }

    /// Fills the rectangle between two corners.
    fn rect<'py>(this: This<'py>, corner: Object, opposite: Object) -> PyResult<This<'py>> {
        push(
            this,
            Command::Rect { min: point("corner", corner)?, max: point("opposite", opposite)? },
        )
    }

    /// Fills a rectangle with round corners.
    fn rounded_rect<'py>(
        this: This<'py>,
        corner: Object,
        opposite: Object,
        radius: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::RoundedRect {
                min: point("corner", corner)?,
                max: point("opposite", opposite)?,
                radius,
            },
        )
    }

    /// Draws a line round a rectangle with round corners.
    fn rounded_outline<'py>(
        this: This<'py>,
        corner: Object,
        opposite: Object,
        radius: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::RoundedOutline {
                min: point("corner", corner)?,
                max: point("opposite", opposite)?,
                radius,
            },
        )
    }

    /// Draws a line round a circle.
    fn circle<'py>(this: This<'py>, center: Object, radius: f64) -> PyResult<This<'py>> {
        push(this, Command::Circle { center: point("center", center)?, radius })
    }

    /// Fills a circle.
    fn disc<'py>(this: This<'py>, center: Object, radius: f64) -> PyResult<This<'py>> {
        push(this, Command::Disc { center: point("center", center)?, radius })
    }

    /// Draws a line round an ellipse. Angles are in degrees, clockwise.
    #[pyo3(signature = (center, radii, rotation = 0.0))]
    fn ellipse<'py>(
        this: This<'py>,
        center: Object,
        radii: Object,
        rotation: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Ellipse {
                center: point("center", center)?,
                radii: point("radii", radii)?,
                rotation,
            },
        )
    }

    /// Fills an ellipse.
    #[pyo3(signature = (center, radii, rotation = 0.0))]
    fn filled_ellipse<'py>(
        this: This<'py>,
        center: Object,
        radii: Object,
        rotation: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::FilledEllipse {
                center: point("center", center)?,
                radii: point("radii", radii)?,
                rotation,
            },
        )
    }

    /// Draws a line along part of an ellipse.
    #[pyo3(signature = (center, radii, start, sweep, rotation = 0.0))]
    fn arc<'py>(
        this: This<'py>,
        center: Object,
        radii: Object,
        start: f64,
        sweep: f64,
        rotation: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Arc {
                center: point("center", center)?,
                radii: point("radii", radii)?,
                rotation,
                start,
                sweep,
            },
        )
    }

    /// Draws an arc and the radii to its ends.
    #[pyo3(signature = (center, radii, start, sweep, rotation = 0.0))]
    fn sector<'py>(
        this: This<'py>,
        center: Object,
        radii: Object,
        start: f64,
        sweep: f64,
        rotation: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Sector {
                center: point("center", center)?,
                radii: point("radii", radii)?,
                rotation,
                start,
                sweep,
            },
        )
    }

    /// Fills a sector.
    #[pyo3(signature = (center, radii, start, sweep, rotation = 0.0))]
    fn filled_sector<'py>(
        this: This<'py>,
        center: Object,
        radii: Object,
        start: f64,
        sweep: f64,
        rotation: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::FilledSector {
                center: point("center", center)?,
                radii: point("radii", radii)?,
                rotation,
                start,
                sweep,
            },
        )
    }

    /// Draws a line along a path. Codes are matplotlib's: 1 moves, 2 is a line, 3 and 4 are curves, and 79 closes.
    #[pyo3(signature = (vertices, codes = None))]
    fn path<'py>(this: This<'py>, vertices: Object, codes: Option<Object>) -> PyResult<This<'py>> {
        push(this, Command::Path(steps(vertices, codes)?))
    }

    /// Fills a path.
    #[pyo3(signature = (vertices, codes = None))]
    fn filled_path<'py>(
        this: This<'py>,
        vertices: Object,
        codes: Option<Object>,
    ) -> PyResult<This<'py>> {
        push(this, Command::FilledPath(steps(vertices, codes)?))
    }

    /// Draws text at a point.
    fn text<'py>(this: This<'py>, at: Object, text: String) -> PyResult<This<'py>> {
        push(this, Command::Text { at: point("at", at)?, text })
    }

    /// Draws an image between two corners: rows of colours or of indices into the palette, or the path or the bytes of
    /// a PNG, a JPEG, a GIF or a WebP.
    fn cell_array<'py>(
        this: This<'py>,
        corner: Object,
        opposite: Object,
        cells: Object,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::CellArray {
                from: point("corner", corner)?,
                to: point("opposite", opposite)?,
                cells: arrays::cells("cells", cells)?,
            },
        )
    }

    /// Draws a list, such as an SVG, as large as fits between two corners, in the middle and in its own shape.
    fn place<'py>(
        mut this: This<'py>,
        drawing: &DisplayList,
        corner: Object,
        opposite: Object,
    ) -> PyResult<This<'py>> {
        this.0
            .place(&drawing.0, point("corner", corner)?, point("opposite", opposite)?)
            .map_err(refused)?;
        Ok(this)
    }

    /// Draws triangles, given as N by 3 indices. It has a colour for each, or if `shaded`, for each point.
    #[pyo3(signature = (points, triangles, colors, shaded = false))]
    fn mesh<'py>(
        this: This<'py>,
        points: Object,
        triangles: Object,
        colors: Object,
        shaded: bool,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Mesh {
                points: arrays::points("points", points)?,
                triangles: arrays::integers::<u32>("triangles", triangles, Some(&[None, Some(3)]))?
                    .0
                    .as_chunks()
                    .0
                    .to_vec(),
                colors: mesh_colors(colors, 1, shaded)?,
            },
        )
    }

    /// Draws a curved grid. Its points are rows by columns by 2, and its colours are in rows too.
    #[pyo3(signature = (points, colors, shaded = false))]
    fn quad_mesh<'py>(
        this: This<'py>,
        points: Object,
        colors: Object,
        shaded: bool,
    ) -> PyResult<This<'py>> {
        push(this, grid(points, mesh_colors(colors, 2, shaded)?)?)
    }
}

fn lengths(name: &str, object: Option<Object>) -> PyResult<Vec<f64>> {
    object.map_or(Ok(Vec::new()), |it| arrays::float_vec(name, it))
}

fn color_list(name: &str, object: Option<Object>) -> PyResult<Vec<Color>> {
    object.map_or(Ok(Vec::new()), |it| Ok(arrays::colors(name, it, 1)?.0))
}

fn mesh_colors(colors: Object, dimensions: usize, is_shaded: bool) -> PyResult<MeshColors> {
    let colors = arrays::colors("colors", colors, dimensions)?.0;
    Ok(if is_shaded { MeshColors::PerPoint(colors) } else { MeshColors::PerFace(colors) })
}

fn grid(points: Object, colors: MeshColors) -> PyResult<Command> {
    let points = arrays::floats("points", points, &[None, None, Some(2)])?;
    let cells = |axis: usize| {
        points
            .shape()
            .get(axis)
            .map_or(0, |it| u32::try_from(it.saturating_sub(1)).unwrap_or(u32::MAX))
    };
    Ok(Command::QuadMesh {
        size: (cells(1), cells(0)),
        points: points.as_slice()?.as_chunks::<2>().0.iter().map(Point::from).collect(),
        colors,
    })
}
