//! Examines the numbers and the text that a program draws with, for [`advice`].

use std::collections::BTreeSet;

use display_list::Point;
use gks::{
    Aspect, AspectSource, Attributes, Bundle, BundleIndex, DisplayState, Gks, Ink, InteriorStyle,
    StyleIndex, Workstation, WorkstationId,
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

    /// Looks at the attributes that a primitive was drawn with.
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
        let facilities = display.facilities();
        let attributes = gks.attributes();
        let color = match primitive {
            Primitive::Line => {
                let of =
                    source_of(&attributes, display, attributes.line(), attributes.line_index());
                let line_type = of(Aspect::LineType).line_type();
                let is_usual = facilities.line_types().contains(&line_type);
                self.check_number(dialect, ("line type", line_type.number()), is_usual, |it| {
                    it.line_types().collect()
                });
                of(Aspect::LineColor).color()
            }
            Primitive::Marker => {
                let of =
                    source_of(&attributes, display, attributes.marker(), attributes.marker_index());
                let marker = of(Aspect::MarkerType).marker_type();
                let is_usual = facilities.marker_types().contains(&marker);
                self.check_number(dialect, ("marker type", marker.number()), is_usual, |it| {
                    it.markers().collect()
                });
                of(Aspect::MarkerColor).color()
            }
            Primitive::Text => {
                let of =
                    source_of(&attributes, display, attributes.text(), attributes.text_index());
                let font = of(Aspect::TextFontAndPrecision).font();
                let is_usual = facilities.fonts().contains(&font);
                self.check_number(dialect, ("font", font.number()), is_usual, |it| {
                    it.fonts().collect()
                });
                of(Aspect::TextColor).color()
            }
            Primitive::Fill => {
                let of =
                    source_of(&attributes, display, attributes.fill(), attributes.fill_index());
                let interior = of(Aspect::InteriorStyle).interior();
                self.check_style(display, dialect, interior, of(Aspect::StyleIndex).style_index());
                of(Aspect::FillColor).color()
            }
        };
        if let Ink::Index(index) = color
            && self.seen.insert(("colour", index.into()))
            && display.color(index).is_err()
        {
            advice::tell_once(format!("colour {index} is not set, so colour 1 stands in for it"));
        }
    }

    fn check_style(
        &mut self,
        display: &DisplayState,
        dialect: &'static Dialect,
        interior: InteriorStyle,
        index: StyleIndex,
    ) {
        match interior {
            InteriorStyle::Hatch => {
                let is_usual = display.facilities().hatches().any(|it| it == index);
                self.check_number(dialect, ("hatch", index.number()), is_usual, |it| {
                    it.hatches().collect()
                });
            }
            InteriorStyle::Pattern => {
                let is_usual = display.pattern(index).is_ok();
                self.check_number(dialect, ("pattern", index.number()), is_usual, |it| {
                    (1..=(it.patterns)().len() as i32).collect()
                });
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

/// For each aspect, the bundle that it is taken from: the `individual` attributes, or the workstation's at `index`.
fn source_of<B: Bundle>(
    attributes: &Attributes,
    display: &DisplayState,
    individual: B,
    index: BundleIndex,
) -> impl Fn(Aspect) -> B {
    move |aspect| match attributes.source(aspect) {
        AspectSource::Bundled => display.bundle(index).unwrap_or_else(|error| {
            advice::tell_once(format!("{}, so bundle 1 stands in for it", error.message()));
            display.bundle(BundleIndex::new(1)).expect("it is predefined")
        }),
        _ => individual,
    }
}

fn active_display(gks: &Gks) -> Option<(WorkstationId, &DisplayState)> {
    gks.workstations()
        .filter(|it| it.is_active())
        .find_map(|it| Some((it.id(), gks.display(it.id()).ok()?)))
}
