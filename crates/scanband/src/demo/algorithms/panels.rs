//! The side panels: the list of algorithms on the left, and the chosen one's variables on the
//! right.

use scanband::classic::{self, Step};
use scanband::{Color, HorizontalAlign};

use super::{Demo, grid};
use crate::catalog::{self, Kind, short};
use crate::ui::{self, LINE, MARGIN, Overlay};

pub(super) const LIST_WIDTH: f64 = 172.0;
pub(super) const DETAIL_WIDTH: f64 = 290.0;

/// The height of one row of the list of algorithms.
pub(super) fn row_height(list_height: f64) -> f64 {
    ((list_height - MARGIN) / catalog::ALL.len() as f64).floor().clamp(10.0, 26.0)
}

impl Demo {
    pub(super) fn draw_list(&self, overlay: &mut Overlay, bottom: f64) -> ui::Result {
        let row = row_height(bottom);
        overlay.rect(ui::PANEL, (0.0, 0.0), (LIST_WIDTH, bottom))?;
        for (index, algorithm) in catalog::ALL.iter().enumerate() {
            let top = MARGIN / 2.0 + row * index as f64;
            let mark = [(Some(self.chosen), ui::ACCENT), (self.compared, ui::WARM)]
                .into_iter()
                .find(|it| it.0 == Some(index));
            if let Some((_, color)) = mark {
                overlay.rect(ui::RAISED, (0.0, top), (LIST_WIDTH, row))?;
                overlay.rect(color, (0.0, top), (4.0, row))?;
            }
            let is_same_kind = algorithm.kind == catalog::ALL[self.chosen].kind;
            overlay.text(
                if is_same_kind { ui::TEXT } else { ui::DIM },
                (MARGIN + 2.0, top + row / 2.0),
                algorithm.name,
            )?;
        }
        Ok(())
    }

    /// Draws the right panel. `shown` holds the steps taken so far.
    pub(super) fn draw_details(
        &self,
        overlay: &mut Overlay,
        bottom: f64,
        shown: &[Step],
    ) -> ui::Result {
        let (algorithm, left) = (&catalog::ALL[self.chosen], overlay.width - DETAIL_WIDTH);
        let (x, width) = (left + 16.0, DETAIL_WIDTH - 32.0);
        overlay.rect(ui::PANEL, (left, 0.0), (DETAIL_WIDTH, bottom))?;
        overlay.styled(ui::TEXT, (x, 26.0), 14.0, HorizontalAlign::Left, algorithm.name)?;
        let mut y = overlay.paragraph(ui::DIM, (x, 54.0), width, algorithm.summary)? + 6.0;
        let (done, count) = (self.decisions_shown(), self.decisions());
        overlay.text(ui::TEXT, (x, y), &format!("Step {done} of {count}"))?;
        overlay.rect(ui::RAISED, (x, y + 13.0), (width, 4.0))?;
        overlay.rect(
            ui::ACCENT,
            (x, y + 13.0),
            (width * done as f64 / count.max(1) as f64, 4.0),
        )?;
        y += 2.0 * LINE;

        if let Some((compared, other_pixels)) = self.compared_pixels() {
            let chosen_pixels = grid::pixels_of(&self.trace.steps);
            for (color, count, label) in [
                (
                    grid::SHARED,
                    chosen_pixels.intersection(&other_pixels).count(),
                    "in both".to_owned(),
                ),
                (
                    ui::ACCENT,
                    chosen_pixels.difference(&other_pixels).count(),
                    format!("only in {}", algorithm.name),
                ),
                (
                    ui::WARM,
                    other_pixels.difference(&chosen_pixels).count(),
                    format!("only in {compared}"),
                ),
            ] {
                overlay.rect(color, (x, y - 6.0), (12.0, 12.0))?;
                overlay.text(ui::TEXT, (x + 20.0, y), &format!("{count} {label}"))?;
                y += LINE;
            }
            y += LINE / 2.0;
        }

        let mut table = Table { overlay, right: x + width, y, bottom };
        if algorithm.kind == Kind::Polygon {
            self.edge_table(&mut table, shown)?;
        }
        let steps = if self.trace.clipping.is_empty() { shown } else { &self.trace.clipping };
        let decisions: Vec<&Step> = steps.iter().filter(|step| !step.follows()).collect();
        table.row(ui::DIM, &["x", "y", algorithm.decision].map(str::to_owned))?;
        for (index, step) in
            decisions.iter().enumerate().skip(decisions.len().saturating_sub(table.rows_left()))
        {
            let ((x, y), is_last) = (step.pixel(), index + 1 == decisions.len());
            table.row(
                if is_last { ui::ACCENT } else { ui::TEXT },
                &[x.to_string(), y.to_string(), short(step.decision())],
            )?;
        }
        Ok(())
    }

    fn edge_table(&self, table: &mut Table<'_>, shown: &[Step]) -> ui::Result {
        let Some((_, row)) = shown.last().map(Step::pixel) else { return Ok(()) };
        let mut edges = Vec::new();
        classic::scanline_tables(&[self.figure().places()], |y, active| {
            if y == row {
                edges.extend(active.iter().map(catalog::describe_edge));
            }
        });
        table.overlay.text(
            ui::TEXT,
            (table.right - DETAIL_WIDTH + 32.0, table.y),
            &format!("Active edge table on row {row}"),
        )?;
        let end = table.y + 8.5 * LINE;
        table.y += LINE;
        table.row(ui::DIM, &["x", "its step", "ends on row"].map(str::to_owned))?;
        edges.iter().try_for_each(|edge| table.row(ui::WARM, edge))?;
        table.y = table.y.max(end);
        Ok(())
    }
}

/// Three columns of numbers.
struct Table<'a> {
    overlay: &'a mut Overlay,
    right: f64,
    y: f64,
    bottom: f64,
}

impl Table<'_> {
    fn rows_left(&self) -> usize {
        ((self.bottom - self.y + LINE / 2.0) / LINE) as usize
    }

    fn row(&mut self, color: Color, cells: &[String; 3]) -> ui::Result {
        for (cell, inset) in
            cells.iter().zip([180.0, 100.0, 0.0]).filter(|_| self.y + LINE / 2.0 <= self.bottom)
        {
            self.overlay.styled(
                color,
                (self.right - inset, self.y),
                ui::SMALL,
                HorizontalAlign::Right,
                cell,
            )?;
        }
        self.y += LINE;
        Ok(())
    }
}
