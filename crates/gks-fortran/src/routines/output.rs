//! The routines that draw output primitives.

use display_list::Point;
use gks::{AspectSource, Ink, InteriorStyle, StyleIndex};

use crate::arguments::{Chars, Int, Ints, Real, Reals, Subarray, point};
use crate::codes::cells;
use crate::entry::{WSAC_SGOP, call};
use crate::errors::{Failure, IntoOutcome, Outcome};
use crate::fit::Primitive;
use crate::gdp::Gdp;
use crate::session::Session;
use crate::{advice, dialect};

/// Runs a routine that draws.
#[inline]
fn draw(routine: &str, act: impl FnOnce(&mut Session) -> Outcome) {
    call(routine, WSAC_SGOP, |it| act(it).map(|()| it.note_output()));
}

/// Runs a routine that draws, and then warns of any colour, font or style that the dialect lacks.
#[inline]
pub(crate) fn draw_with(
    routine: &str,
    primitive: Primitive,
    act: impl FnOnce(&mut Session) -> Outcome,
) {
    draw(routine, |it| act(it).map(|()| it.fit.check(&it.gks, it.dialect, primitive)));
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gpl_(n: &Int, px: Reals, py: Reals) {
    draw_with("GPL", Primitive::Line, |it| it.gks.polyline(px.points(py, n)?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gpm_(n: &Int, px: Reals, py: Reals) {
    draw_with("GPM", Primitive::Marker, |it| it.gks.polymarker(px.points(py, n)?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gtx_(px: &Real, py: &Real, chars: Chars, len: usize) {
    draw_with("GTX", Primitive::Text, |it| text(it, point(px, py), &chars.text(len)));
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gtxs_(px: &Real, py: &Real, lstr: &Int, chars: Chars, len: usize) {
    draw_with("GTX", Primitive::Text, |it| text(it, point(px, py), &chars.prefix(len, lstr)?));
}

fn text(session: &mut Session, at: Point, text: &str) -> Outcome {
    session.gks.text(at, text)?;
    session.fit.check_text(&session.gks, session.dialect, at, text);
    Ok(())
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gfa_(n: &Int, px: Reals, py: Reals) {
    draw_with("GFA", Primitive::Fill, |it| {
        fit_pattern(it)?;
        let (points, replaced) = (px.points(py, n)?, color_pattern(it)?);
        let drawn = it.gks.fill_area(points).into_outcome();
        replaced.map_or(Ok(()), |index| it.gks.set_style_index(index).into_outcome()).and(drawn)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gca_(
    px: &Real,
    py: &Real,
    qx: &Real,
    qy: &Real,
    dimx: &Int,
    dimy: &Int,
    isc: &Int,
    isr: &Int,
    dx: &Int,
    dy: &Int,
    colia: Ints,
) {
    draw("GCA", |it| {
        let subarray = Subarray::new(
            colia,
            [dimx.get(), dimy.get()],
            [isc.get(), isr.get()],
            [dx.get(), dy.get()],
        )?;
        it.gks.cell_array(point(px, py), point(qx, qy), cells(&subarray)?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ggdp_(n: &Int, pxa: Reals, pya: Reals, primid: &Int) {
    draw("GGDP", |it| {
        let (id, points) = (primid.get(), pxa.points(pya, n)?.collect::<Vec<_>>());
        ensure!(id != 0, 102, "there is no GDP 0");
        let count = points.len();
        let refusal = match it.dialect.gdp(id) {
            Some(gdp) if gdp.takes(count) => {
                fit_pattern(it)?;
                gdp.draw(&mut it.gks, &points)?;
                let primitive =
                    if matches!(gdp, Gdp::Fill(_)) { Primitive::Fill } else { Primitive::Line };
                it.fit.check(&it.gks, it.dialect, primitive);
                return Ok(());
            }
            Some(_) => Failure::new(100, format!("GDP {id} cannot have {count} points")),
            None => Failure::new(
                104,
                format!("GDP {id} is not one of -1 to -{}", it.dialect.gdps.len()),
            ),
        };
        Err(it.dialect.suggest(refusal, |it| it.gdp(id).is_some_and(|gdp| gdp.takes(count))))
    });
}

/// The vendors' devices tile a pattern by their pixels, so their programs give no size for it. The
/// standard's initial size would stretch one tile over the whole page.
fn fit_pattern(session: &mut Session) -> Outcome {
    /// The side of a tile in NDC.
    const TILE: f64 = 0.01;
    if !session.tiles_by_display {
        return Ok(());
    }
    let attributes = session.gks.attributes();
    let is_bundled = attributes.source(gks::Aspect::InteriorStyle) == AspectSource::Bundled;
    let [x, _, _, y, ..] = session.gks.to_ndc().coefficients();
    let size = (TILE / x.abs(), TILE / y.abs()).into();
    if (is_bundled || attributes.fill().interior() == InteriorStyle::Pattern)
        && attributes.pattern_size() != size
    {
        session.gks.set_pattern_size(size)?;
    }
    Ok(())
}

/// A vendor's own pattern is drawn in the fill colour. This selects a copy of it in that colour, and returns the
/// index that it has replaced.
fn color_pattern(session: &mut Session) -> Result<Option<StyleIndex>, Failure> {
    /// The copies for each colour begin at a multiple of this.
    const COPIES: i32 = 1 << 12;
    let Session { gks, dialect, patterns, .. } = session;
    if patterns.is_empty() || gks.attributes().fill().interior() != InteriorStyle::Pattern {
        return Ok(None);
    }
    let fill = gks.attributes().fill();
    let index = fill.style_index();
    let Some((_, &bits)) = (1..).zip(&*patterns).find(|it| it.0 == index.number()) else {
        return Ok(None);
    };
    let displays =
        Vec::from_iter(gks.workstations().map(|it| it.id()).filter(|&it| gks.display(it).is_ok()));
    let usual = dialect::pattern_of(bits, 1);
    if displays
        .iter()
        .any(|&id| gks.display(id).and_then(|it| it.pattern(index)).ok() != Some(&usual))
    {
        return Ok(None);
    }
    advice::tell_once(format!(
        "the patterns of {} are replaced by others of like density",
        dialect.names[0]
    ));
    let Ink::Index(color @ (0 | 2..)) = fill.color() else { return Ok(None) };
    let copy = StyleIndex::new(COPIES * (i32::from(color) + 1) + index.number());
    for id in displays {
        gks.set_pattern(id, copy, dialect::pattern_of(bits, color))?;
    }
    gks.set_style_index(copy)?;
    Ok(Some(index))
}
