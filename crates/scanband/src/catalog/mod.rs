//! The classic algorithms by name, for `scanband trace` and `scanband demo algorithms`.

mod figure;

use scanband::classic::{self, CharacterMask, Place, Step};
use scanband::{Fonts, Point};

pub(crate) use figure::{Figure, Kind};

pub(crate) struct Algorithm {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    /// A short name for the algorithm's decision variable.
    pub(crate) decision: &'static str,
    pub(crate) summary: &'static str,
    run: fn(&Figure, &mut Trace),
}

/// What an algorithm did with a figure.
#[derive(Default)]
pub(crate) struct Trace {
    /// The points that a clipping algorithm considered. `steps` then draws the clipped result.
    pub(crate) clipping: Vec<Step>,
    pub(crate) steps: Vec<Step>,
}

impl Trace {
    fn plot(&mut self) -> impl FnMut(Step) {
        |step| self.steps.push(step)
    }

    fn clipped_line(&mut self, ends: Option<[Point; 2]>) {
        if let Some([from, to]) = ends {
            classic::bresenham(nearest(from), nearest(to), self.plot());
        }
    }
}

fn nearest(point: Point) -> Place {
    ((point.x + 0.5).floor() as i16, (point.y + 0.5).floor() as i16)
}

impl Algorithm {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        let name = match name {
            "clipping" | "cohen-sutherland" => "outcodes",
            "liang-barsky" => "parametric-clip",
            "sutherland-hodgman" => "polygon-clip",
            "characters" => "stroke-character",
            other => other,
        };
        ALL.iter().find(|algorithm| algorithm.name == name)
    }

    pub(crate) fn trace(&self, figure: &Figure) -> Trace {
        let mut trace = Trace::default();
        (self.run)(figure, &mut trace);
        trace
    }
}

/// Builds the table. Each row has a name, a kind, a decision variable, a summary and a function to
/// run.
macro_rules! algorithms {
    ($($name:literal, $kind:ident, $decision:literal, $summary:literal, $run:expr;)*) => {
        &[$(Algorithm { name: $name, kind: Kind::$kind, decision: $decision, summary: $summary, run: $run }),*]
    };
}

pub(crate) const ALL: &[Algorithm] = algorithms! {
    "brute-force", Line, "offset", "Evaluates the line's equation at each major step, and rounds.",
        |it, out| classic::brute_force(it.place(0), it.place(1), out.plot());
    "brute-force-x", Line, "y", "The same, but always steps in x, so a steep line has gaps.",
        |it, out| classic::brute_force_x(it.place(0), it.place(1), out.plot());
    "dda", Line, "offset", "Adds the slope at each step. Round-off builds up: try 0,0 14,3.",
        |it, out| classic::dda(it.place(0), it.place(1), out.plot());
    "fixed-point", Line, "fraction", "The DDA with its fraction held exactly, as an integer over 2n.",
        |it, out| classic::fixed_point(it.place(0), it.place(1), out.plot());
    "bresenham", Line, "d", "Steps straight while d is negative, and otherwise diagonally.",
        |it, out| classic::bresenham(it.place(0), it.place(1), out.plot());
    "midpoint", Line, "d", "Tests the point between the two candidates. A tie steps straight.",
        |it, out| classic::midpoint(it.place(0), it.place(1), out.plot());
    "address-step", Line, "d", "Bresenham on a framebuffer offset, adding 1 or the row stride.",
        |it, out| classic::address_step(it.place(0), it.place(1), out.plot());
    "supercover", Line, "d", "Takes every pixel that the line crosses.",
        |it, out| classic::supercover(it.place(0), it.place(1), out.plot());

    "sqrt-circle", Circle, "y", "Solves for y at each x, which leaves gaps where the circle is steep.",
        |it, out| classic::sqrt_circle(it.length(0), out.plot());
    "trig-circle", Circle, "degrees", "Steps the angle, with a sine and a cosine for each pixel.",
        |it, out| classic::trig_circle(it.length(0), out.plot());
    "euler-circle", Circle, "radius", "Follows the tangent, and so spirals out.",
        |it, out| classic::euler_circle(it.length(0), out.plot());
    "shear-circle", Circle, "radius", "Two shears for each step. They keep area, so the curve closes.",
        |it, out| classic::shear_circle(it.length(0), out.plot());
    "michener", Circle, "d", "Walks one octant, keeping y while d is negative, and mirrors it.",
        |it, out| classic::michener(it.length(0), out.plot());
    "bresenham-circle", Circle, "error", "Goes all the way round in order, choosing among three moves.",
        |it, out| classic::bresenham_circle(it.length(0), out.plot());

    "midpoint-ellipse", Ellipse, "d", "Walks two regions, which meet where the slope is -1.",
        |it, out| classic::midpoint_ellipse(it.length(0), it.length(1), out.plot());
    "pitteway", Conic, "d", "Follows any conic by a midpoint test, changing octant as it turns.",
        |it, out| classic::pitteway(it.conic().0, it.conic().1, it.bounds(), out.plot());
    "implicit", Curve, "f", "Follows f(x, y) = 0, taking the move that keeps f nearest zero.",
        |it, out| classic::implicit(|x, y| it.equation(x, y), (it.length(0) as i16, 0), it.bounds(), out.plot());
    "parametric", Bezier, "t", "Samples t densely, and rounds.",
        |it, out| classic::parametric(|t| it.bezier(t), 6 * it.bounds().width(), out.plot());
    "parametric-step", Bezier, "t", "Advances t by one pixel along the axis nearer the tangent.",
        |it, out| classic::parametric_step(|t| it.bezier(t), out.plot());
    "forward-difference", Bezier, "t", "Gets each point of a cubic from the last by three additions.",
        |it, out| classic::forward_difference([0, 1, 2, 3].map(|index| it.place(index)), out.plot());

    "scanline", Polygon, "crossing", "Keeps the active edges in order of x, and fills between pairs.",
        |it, out| classic::scanline(&[it.places()], out.plot());
    "outcodes", ClippedLine, "outcode", "Cohen and Sutherland: moves an end that is outside to a side.",
        |it, out| {
            let ends = classic::outcodes([it.place(2), it.place(3)], it.corners(), |step| out.clipping.push(step));
            out.clipped_line(ends);
        };
    "parametric-clip", ClippedLine, "t", "Liang and Barsky: keeps from the last entry to the first exit.",
        |it, out| {
            let ends = classic::parametric_clip([it.place(2), it.place(3)], it.corners(), |step| out.clipping.push(step));
            out.clipped_line(ends);
        };
    "polygon-clip", ClippedPolygon, "side", "Sutherland and Hodgman: cuts a polygon by each side in turn.",
        |it, out| {
            let ring = classic::polygon_clip(&it.places()[2..], it.corners(), |step| out.clipping.push(step));
            classic::scanline(&[ring.into_iter().map(nearest).collect::<Vec<_>>()], out.plot());
        };
    "stroke-character", StrokeCharacter, "d", "Draws a glyph's strokes as lines.",
        |it, out| classic::stroke_character(Fonts::new().glyph(Fonts::STROKE, it.character()), it.height(), out.plot());
    "outline-character", OutlineCharacter, "crossing", "Fills a glyph's outline once, and keeps it as a mask.",
        |it, out| CharacterMask::new(Fonts::new().glyph(Fonts::SANS, it.character()), it.height()).stamp((0, 0), out.plot());
};

/// Formats a decision value to at most three decimals, without trailing zeros.
pub(crate) fn short(value: f64) -> String {
    let text = format!("{:.3}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// An active edge's crossing and slope, as fractions, and the row that it ends on.
pub(crate) fn describe_edge(edge: &classic::ActiveEdge) -> [String; 3] {
    let ((whole, numerator, denominator), (width, height)) = (edge.x(), edge.slope());
    let x = if numerator == 0 {
        whole.to_string()
    } else {
        format!("{whole} + {numerator}/{denominator}")
    };
    [x, format!("{width}/{height}"), edge.end().to_string()]
}
