//! Markers that each have a size or a colour of their own.

use raster_core::{Color, Point};

/// The points of a scatter plot, and whatever differs between their markers.
///
/// Each list that is given must have a value for every point. The attributes supply the rest.
///
/// ```
/// # use display_list as scanband;
/// use scanband::{Color, Recorder, Scatter};
///
/// let plot = Scatter::new([(10, 10), (30, 20)]).with_sizes([6.0, 14.0]);
/// Recorder::new(40, 30)?.marker_edge(Color::WHITE, 1.0)?.scatter(plot)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Scatter {
    pub(crate) points: Vec<Point>,
    pub(crate) sizes: Vec<f64>,
    pub(crate) colors: Vec<Color>,
    pub(crate) edge_colors: Vec<Color>,
    pub(crate) edge_widths: Vec<f64>,
}

impl Scatter {
    /// A marker at each point. NaN and infinite points are skipped.
    pub fn new(points: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self { points: points.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Gives the markers their widths. One that is NaN is skipped.
    pub fn with_sizes(self, sizes: impl IntoIterator<Item = f64>) -> Self {
        Self { sizes: Vec::from_iter(sizes), ..self }
    }

    /// Gives the markers their colours.
    pub fn with_colors(self, colors: impl IntoIterator<Item = Color>) -> Self {
        Self { colors: Vec::from_iter(colors), ..self }
    }

    /// Gives the markers edges in these colours.
    pub fn with_edge_colors(self, colors: impl IntoIterator<Item = Color>) -> Self {
        Self { edge_colors: Vec::from_iter(colors), ..self }
    }

    /// Gives the markers edges of these widths. 0 is a hairline, and NaN is no edge.
    pub fn with_edge_widths(self, widths: impl IntoIterator<Item = f64>) -> Self {
        Self { edge_widths: Vec::from_iter(widths), ..self }
    }

    /// The number of points.
    pub fn point_count(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn memory(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&self.points[..])
            + size_of::<f64>() * (self.sizes.len() + self.edge_widths.len())
            + size_of::<Color>() * (self.colors.len() + self.edge_colors.len())
    }

    fn numbers(&self) -> impl Iterator<Item = Option<f64>> {
        let all = self
            .points
            .iter()
            .flat_map(|it| [&it.x, &it.y])
            .chain(&self.sizes)
            .chain(&self.edge_widths);
        all.map(|&it| Some(it).filter(|it| !it.is_nan()))
    }
}

/// The gaps in two plots are equal, though NaN is not.
impl PartialEq for Scatter {
    fn eq(&self, other: &Self) -> bool {
        let counts = |it: &Self| (it.points.len(), it.sizes.len());
        (counts(self), &self.colors, &self.edge_colors)
            == (counts(other), &other.colors, &other.edge_colors)
            && self.numbers().eq(other.numbers())
    }
}
