//! The table of algorithms.

use scanband::Fonts;
use scanband::classic::{self, CharacterMask};

use super::reasons::{areas, circles, curves, lines};
use super::{Algorithm, Kind, nearest};

/// Builds the table. A row has the fields of an [`Algorithm`], in order.
macro_rules! algorithms {
    ($(
        $name:literal, $kind:ident, $decision:literal, $summary:literal,
        $formula:literal, $explain:path, $run:expr;
    )*) => {
        &[$(Algorithm {
            name: $name, kind: Kind::$kind, decision: $decision, summary: $summary,
            formula: $formula, explain: $explain, run: $run,
        }),*]
    };
}

pub(crate) const ALL: &[Algorithm] = algorithms! {
    "brute-force", Line, "offset", "Evaluates the line's equation at each major step, and rounds.",
        "offset = i·m/n, after i steps along a line n along and m across",
        lines::brute_force,
        |it, out| classic::brute_force(it.place(0), it.place(1), out.plot());
    "brute-force-x", Line, "exact y", "Rounds the exact y at each x, so a steep line has gaps.",
        "y = y0 + (x - x0)·dy/dx",
        lines::brute_force_x,
        |it, out| classic::brute_force_x(it.place(0), it.place(1), out.plot());
    "dda", Line, "offset", "Adds the slope at each step. Round-off builds up: try 0,0 14,3.",
        "offset = the last offset + m/n, for a line n along and m across",
        lines::dda,
        |it, out| classic::dda(it.place(0), it.place(1), out.plot());
    "fixed-point", Line, "fraction", "The DDA with its fraction held exactly, as an integer over 2n.",
        "fraction = n + 2m·i - 2n·j, after i steps along and j across, in a line n along and m across",
        lines::fixed_point,
        |it, out| classic::fixed_point(it.place(0), it.place(1), out.plot());
    "bresenham", Line, "d", "Steps straight while d is negative, and otherwise diagonally.",
        "d = 2m(i+1) - n(2j+1), after i steps along and j across, in a line n along and m across",
        lines::bresenham,
        |it, out| classic::bresenham(it.place(0), it.place(1), out.plot());
    "midpoint", Line, "d", "Tests the point between the two candidates. A tie steps straight.",
        "d = 2m(i+1) - n(2j+1), after i steps along and j across, in a line n along and m across",
        lines::midpoint,
        |it, out| classic::midpoint(it.place(0), it.place(1), out.plot());
    "address-step", Line, "d", "Bresenham on a framebuffer offset, adding 1 or the row stride.",
        "d = 2m(i+1) - n(2j+1), after i steps along and j across, in a line n along and m across",
        lines::bresenham,
        |it, out| classic::address_step(it.place(0), it.place(1), out.plot());
    "supercover", Line, "d", "Takes every pixel that the line crosses.",
        "d = m(2i+1) - n(2j+1), after i steps along and j across, in a line n along and m across",
        lines::supercover,
        |it, out| classic::supercover(it.place(0), it.place(1), out.plot());
    "wu", Line, "fraction", "Anti-aliases: the two pixels beside the line share its ink.",
        "fraction = i·m/n - j, after i steps along and j across, in a line n along and m across",
        lines::wu,
        |it, out| classic::wu(it.place(0), it.place(1), out.plot());

    "sqrt-circle", Circle, "exact y", "Solves for y at each x, which leaves gaps where the circle is steep.",
        "y = √(R² - x²)",
        circles::sqrt_circle,
        |it, out| classic::sqrt_circle(it.length(0), out.plot());
    "trig-circle", Circle, "degrees", "Steps the angle, with a sine and a cosine for each pixel.",
        "degrees = 360·k/N at step k of N; the point is (R cos, R sin) of that",
        circles::trig_circle,
        |it, out| classic::trig_circle(it.length(0), out.plot());
    "euler-circle", Circle, "radius", "Follows the tangent, and so spirals out.",
        "radius = √(x² + y²), where each step takes (x, y) to (x - y/R, y + x/R)",
        circles::euler_circle,
        |it, out| classic::euler_circle(it.length(0), out.plot());
    "shear-circle", Circle, "radius", "Two shears for each step. They keep area, so the curve closes.",
        "radius = √(x² + y²), where each step takes y/R from x, and then adds the new x/R to y",
        circles::shear_circle,
        |it, out| classic::shear_circle(it.length(0), out.plot());
    "michener", Circle, "d", "Walks one octant, keeping y while d is negative, and mirrors it.",
        "d = 2(x+1)² + y² + (y-1)² - 2R², the sum of the two candidates' errors",
        circles::michener,
        |it, out| classic::michener(it.length(0), out.plot());
    "bresenham-circle", Circle, "error", "Goes all the way round in order, choosing among three moves.",
        "error = (x+1)² + (y-1)² - R², with x and y as in the first quadrant",
        circles::bresenham_circle,
        |it, out| classic::bresenham_circle(it.length(0), out.plot());
    "midpoint-circle", Circle, "d", "Walks one octant, testing the point between the two candidates.",
        "d = (x+1)² + (y-½)² - R² - ¼",
        circles::midpoint_circle,
        |it, out| classic::midpoint_circle(it.length(0), out.plot());

    "midpoint-ellipse", Ellipse, "d", "Walks two regions, which meet where the slope is -1.",
        "d = 4(b²u² + a²v² - a²b²), at the midpoint (u, v)",
        curves::midpoint_ellipse,
        |it, out| classic::midpoint_ellipse(it.length(0), it.length(1), out.plot());
    "pitteway", Conic, "d", "Follows any conic by a midpoint test, changing octant as it turns.",
        "d = 4f(u, v), for the conic f = 0 and the midpoint (u, v)",
        curves::pitteway,
        |it, out| classic::pitteway(it.conic().0, it.conic().1, it.bounds(), out.plot());
    "implicit", Curve, "f", "Follows f(x, y) = 0, taking the move that keeps f nearest zero.",
        "f = f(x, y), which is 0 on the curve",
        curves::implicit,
        |it, out| classic::implicit(|x, y| it.equation(x, y), (it.length(0) as i16, 0), it.bounds(), out.plot());
    "parametric", Bezier, "t", "Samples t densely, and rounds.",
        "the point is B(t) = (1-t)³P0 + 3t(1-t)²P1 + 3t²(1-t)P2 + t³P3",
        curves::bezier,
        |it, out| classic::parametric(|t| it.bezier(t), 6 * it.bounds().width(), out.plot());
    "parametric-step", Bezier, "t", "Advances t by one pixel along the axis nearer the tangent.",
        "the point is B(t) = (1-t)³P0 + 3t(1-t)²P1 + 3t²(1-t)P2 + t³P3",
        curves::bezier,
        |it, out| classic::parametric_step(|t| it.bezier(t), out.plot());
    "forward-difference", Bezier, "t", "Gets each point of a cubic from the last by three additions.",
        "the point is B(t) = (1-t)³P0 + 3t(1-t)²P1 + 3t²(1-t)P2 + t³P3",
        curves::bezier,
        |it, out| classic::forward_difference([0, 1, 2, 3].map(|index| it.place(index)), out.plot());

    "scanline", Polygon, "crossing", "Keeps the active edges in order of x, and fills between pairs.",
        "crossing = the x at which an edge crosses the row, going in",
        areas::scanline,
        |it, out| classic::scanline(&[it.places()], out.plot());
    "flood-fill", Region, "stack", "Fills a pixel, and stacks those of its four neighbours that are open.",
        "stack = the number of pixels that wait to be filled",
        areas::flood_fill,
        |it, out| {
            let boundary = it.boundary();
            classic::flood_fill(it.place(0), it.surroundings(), |at| boundary.contains(&at), out.plot());
        };
    "seed-fill", Region, "stack", "Fills a whole span, and stacks a seed for each run above and below.",
        "stack = the number of seeds that wait for their spans to be filled",
        areas::seed_fill,
        |it, out| {
            let boundary = it.boundary();
            classic::seed_fill(it.place(0), it.surroundings(), |at| boundary.contains(&at), out.plot());
        };
    "outcodes", ClippedLine, "outcode", "Cohen and Sutherland: moves an end that is outside to a side.",
        "outcode = a bit each for y > bottom, y < top, x > right, x < left",
        areas::outcodes,
        |it, out| {
            let ends = classic::outcodes([it.place(2), it.place(3)], it.corners(), |step| out.clipping.push(step));
            out.clipped_line(ends);
        };
    "parametric-clip", ClippedLine, "t", "Liang and Barsky: keeps from the last entry to the first exit.",
        "t = (side - start)/(end - start), in x or in y",
        areas::parametric_clip,
        |it, out| {
            let ends = classic::parametric_clip([it.place(2), it.place(3)], it.corners(), |step| out.clipping.push(step));
            out.clipped_line(ends);
        };
    "polygon-clip", ClippedPolygon, "side", "Sutherland and Hodgman: cuts a polygon by each side in turn.",
        "side = the side of the window that an edge is cut at",
        areas::polygon_clip,
        |it, out| {
            let ring = classic::polygon_clip(&it.places()[2..], it.corners(), |step| out.clipping.push(step));
            classic::scanline(&[ring.into_iter().map(nearest).collect::<Vec<_>>()], out.plot());
        };
    "stroke-character", StrokeCharacter, "d", "Draws a glyph's strokes as lines.",
        "d = Bresenham's d, in the present stroke",
        lines::stroke,
        |it, out| classic::stroke_character(Fonts::new().glyph(Fonts::STROKE, it.character()), it.height(), out.plot());
    "outline-character", OutlineCharacter, "crossing", "Fills a glyph's outline once, and keeps it as a mask.",
        "crossing = the x at which an edge crosses the row, going in",
        areas::scanline,
        |it, out| CharacterMask::new(Fonts::new().glyph(Fonts::SANS, it.character()), it.height()).stamp((0, 0), out.plot());
};
