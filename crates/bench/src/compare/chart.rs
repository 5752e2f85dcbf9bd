//! A bar chart of the lead on each scene.

use std::path::Path;

use anyhow::Result;
use device::Device;
use display_list::{Color, HorizontalAlign, Point, Recorder, VerticalAlign};

use super::table::Row;

const TITLE: &str = "How many times as fast as the fastest peer";
const AHEAD: Color = Color::rgb(0x1f, 0x4e, 0x9c);
const BEHIND: Color = Color::rgb(0xc0, 0x39, 0x2b);
const GRID: Color = Color::rgb(0xdd, 0xdd, 0xdd);

// Lengths are in pixels.
const WIDTH: u32 = 760;
const TOP: f64 = 64.0;
const ROW_HEIGHT: f64 = 16.0;
const BAR_HEIGHT: f64 = 11.0;
const NAMES_END: f64 = 124.0;
const GAP: f64 = 6.0;
/// The scale is logarithmic, so that twice as fast and twice as slow have bars of one length.
const DOUBLING: f64 = 80.0;
const TICKS: [f64; 8] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];

/// Where a lead lies along the scale.
fn x_of(lead: f64) -> f64 {
    let [least, .., most] = TICKS;
    NAMES_END + 2.0 * GAP + DOUBLING * (lead.clamp(least, most) / least).log2()
}

pub(super) fn save(rows: &[Row], path: &Path) -> Result<()> {
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;
    let mut chart = Recorder::new(WIDTH, (bottom + ROW_HEIGHT) as u32)?;
    chart.antialias(true).text_align(HorizontalAlign::Center, VerticalAlign::Half);
    chart.text_height(13.0)?.text((f64::from(WIDTH) / 2.0, 22.0), TITLE)?.text_height(9.0)?;
    for tick in TICKS {
        let x = x_of(tick);
        chart.color(Color::BLACK).text((x, TOP - 2.0 * GAP), format!("{tick}×"))?;
        chart.color(GRID).rect((x, TOP), (x + 1.0, bottom))?;
    }

    let mut by_lead = Vec::from_iter(rows);
    by_lead.sort_by(|one, other| other.lead().total_cmp(&one.lead()));
    for (index, row) in by_lead.into_iter().enumerate() {
        let y = TOP + ROW_HEIGHT * (index as f64 + 0.5);
        let from = Point::new(x_of(1.0), y - BAR_HEIGHT / 2.0);
        let to = Point::new(x_of(row.lead()), y + BAR_HEIGHT / 2.0);
        chart.color(if row.lead() < 1.0 { BEHIND } else { AHEAD }).rect(from, to)?;
        chart.color(Color::BLACK).text_align(HorizontalAlign::Right, VerticalAlign::Half);
        chart.text((NAMES_END, y), &row.name)?;
        chart.text_align(HorizontalAlign::Left, VerticalAlign::Half);
        chart.text((from.x.max(to.x) + GAP, y), format!("{:.1}", row.lead()))?;
    }
    Ok(Device::new().save_png(&chart.finish().picture(), path)?)
}
