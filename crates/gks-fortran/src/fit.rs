//! Looking at the numbers and the text that a program draws with, for [`advice`].

use std::collections::BTreeSet;

use display_list::Point;
use gks::{
    Aspect, AspectSource, DisplayState, Gks, Ink, InteriorStyle, Workstation, WorkstationId,
};

use crate::advice;
use crate::dialect::{self, Dialect};

/// The texts that are measured. A program's layout shows in its first page.
const MAX_TEXTS: u32 = 200;
/// How much of `MAX_TEXTS` is used up by measuring one text in every dialect.
const TRIAL_COST: u32 = 20;
/// How far text may pass the page's edge, in NDC, since its box is larger than its ink.
const TEXT_SLACK: f64 = 0.004;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Primitive {
    Line,
    Marker,
    Text,
    Fill,
}

#[derive(Default)]
pub(crate) struct Fit {
    /// For each kind of primitive, whether its attributes have been looked at since any was set.
    is_checked: [bool; 4],
    /// The numbers that have been looked at, with what they are numbers of.
    seen: BTreeSet<(&'static str, i32)>,
    texts: u32,
}

impl Fit {
    pub(crate) fn note_new_attributes(&mut self) {
        self.is_checked = [false; 4];
    }

    /// Looks at the individual attributes that a primitive was drawn with.
    #[inline]
    pub(crate) fn check(&mut self, gks: &Gks, dialect: &'static Dialect, primitive: Primitive) {
        if !std::mem::replace(&mut self.is_checked[primitive as usize], true)
            && let Some((_, display)) = active_display(gks)
        {
            self.check_attributes(gks, display, dialect, primitive);
        }
    }

    fn check_attributes(
        &mut self,
        gks: &Gks,
        display: &DisplayState,
        dialect: &'static Dialect,
        primitive: Primitive,
    ) {
        let (attributes, facilities) = (gks.attributes(), display.facilities());
        let is_own = |aspect| attributes.source(aspect) == AspectSource::Individual;
        let (aspect, color) = match primitive {
            Primitive::Line => (Aspect::LineColor, attributes.line().color()),
            Primitive::Marker => (Aspect::MarkerColor, attributes.marker().color()),
            Primitive::Text => (Aspect::TextColor, attributes.text().color()),
            Primitive::Fill => (Aspect::FillColor, attributes.fill().color()),
        };
        if let Ink::Index(index) = color
            && is_own(aspect)
            && self.seen.insert(("colour", index.into()))
            && display.color(index).is_err()
        {
            advice::tell_once(format!("colour {index} is not set, so colour 1 stands in for it"));
        }
        let (fill, has_style) =
            (attributes.fill(), is_own(Aspect::InteriorStyle) && is_own(Aspect::StyleIndex));
        match primitive {
            Primitive::Line if is_own(Aspect::LineType) => {
                let own = attributes.line().line_type();
                let is_usual = facilities.line_types().contains(&own);
                self.check_number(dialect, ("line type", own.number()), is_usual, |it| {
                    it.line_types().collect()
                });
            }
            Primitive::Marker if is_own(Aspect::MarkerType) => {
                let own = attributes.marker().marker_type();
                let is_usual = facilities.marker_types().contains(&own);
                self.check_number(dialect, ("marker type", own.number()), is_usual, |it| {
                    it.markers().collect()
                });
            }
            Primitive::Text if is_own(Aspect::TextFontAndPrecision) => {
                let own = attributes.text().font();
                let is_usual = facilities.fonts().contains(&own);
                self.check_number(dialect, ("font", own.number()), is_usual, |it| {
                    it.fonts().collect()
                });
            }
            Primitive::Fill if has_style && fill.interior() == InteriorStyle::Hatch => {
                let is_usual = facilities.hatches().any(|it| it == fill.style_index());
                self.check_number(
                    dialect,
                    ("hatch", fill.style_index().number()),
                    is_usual,
                    |it| it.hatches().collect(),
                );
            }
            Primitive::Fill if has_style && fill.interior() == InteriorStyle::Pattern => {
                let is_usual = display.pattern(fill.style_index()).is_ok();
                let own = |it: &Dialect| (1..=(it.patterns)().len() as i32).collect();
                self.check_number(dialect, ("pattern", fill.style_index().number()), is_usual, own);
            }
            _ => {}
        }
    }

    /// A number `is_usual` if every dialect can draw it. Any other is a clue to the vendor.
    fn check_number(
        &mut self,
        dialect: &'static Dialect,
        (kind, number): (&'static str, i32),
        is_usual: bool,
        numbers_of: impl Fn(&Dialect) -> Vec<i32>,
    ) {
        if is_usual || !self.seen.insert((kind, number)) {
            return;
        }
        let has = |it: &Dialect| numbers_of(it).contains(&number);
        if !has(dialect) {
            advice::tell_once(format!(
                "the dialect {} has no {kind} {number}, so another stands in for it",
                dialect.names[0]
            ));
        }
        advice::note_use(dialect, format!("{kind} {number}"), has);
    }

    /// Text that leaves the page is a clue, if it would stay there in another vendor's letters.
    pub(crate) fn check_text(
        &mut self,
        gks: &Gks,
        dialect: &'static Dialect,
        at: Point,
        text: &str,
    ) {
        self.texts = self.texts.saturating_add(1);
        let Some((id, display)) = active_display(gks).filter(|_| self.texts <= MAX_TEXTS) else {
            return;
        };
        let (to_ndc, window) = (gks.to_ndc(), display.transformation().window());
        let page = window.grown(TEXT_SLACK);
        let fits = |gks: &Gks, id| {
            let extent = gks.text_extent(id, at, text.trim_end());
            extent.is_ok_and(|it| {
                it.corners().iter().all(|&corner| page.contains(to_ndc.apply(corner)))
            })
        };
        if fits(gks, id) {
            return;
        }
        self.texts += TRIAL_COST;
        let fits_in = |other: &'static Dialect| -> Result<bool, crate::errors::Failure> {
            let mut trial = Gks::new();
            other.define(&mut trial)?;
            let id = trial.open_workstation(Workstation::image(1, 1))?;
            other.predefine(&mut trial, id)?;
            trial.set_attributes(gks.attributes())?;
            Ok(fits(&trial, id))
        };
        let fitting = Vec::from_iter(
            dialect::ALL.into_iter().filter(|it| fits_in(it).unwrap_or(false)).map(|it| it.names),
        );
        advice::note_use(dialect, "text that leaves the page".to_owned(), |it| {
            fitting.contains(&it.names)
        });
    }
}

fn active_display(gks: &Gks) -> Option<(WorkstationId, &DisplayState)> {
    gks.workstations()
        .filter(|it| it.is_active())
        .find_map(|it| Some((it.id(), gks.display(it.id()).ok()?)))
}
