//! Shows which worker did what: a coloured mark on each band, and a timeline for each worker.

use scanband::{Bounds, Color, HorizontalAlign, TaskKind, TaskTime};

use crate::ui::{self, MARGIN, Overlay};

const LABEL_WIDTH: f64 = 84.0;
const AXIS_HEIGHT: f64 = 28.0;
const TAB_WIDTH: f64 = 22.0;

/// One task, with its times in seconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub(super) kind: TaskKind,
    pub(super) worker: usize,
    pub(super) start: f64,
    pub(super) end: f64,
}

impl From<&TaskTime> for Bar {
    fn from(task: &TaskTime) -> Self {
        Self {
            kind: task.kind(),
            worker: task.worker(),
            start: task.start().as_secs_f64(),
            end: task.end().as_secs_f64(),
        }
    }
}

/// A worker's colour. The eight colours stay distinct under most kinds of colour blindness.
fn color_of(worker: usize) -> Color {
    const COLORS: [u32; 8] =
        [0x4fa8ff, 0xffa63d, 0x35c99a, 0xe583c0, 0xf0e442, 0xf0603c, 0xa9e4f5, 0xa48cf5];
    Color::from_pixel(0xff00_0000 | COLORS[worker % COLORS.len()])
}

fn row_height(workers: usize) -> f64 {
    (120.0 / workers as f64).floor().clamp(2.0, 22.0)
}

pub(super) fn height(workers: usize) -> f64 {
    row_height(workers) * workers as f64 + AXIS_HEIGHT + MARGIN
}

/// Marks each band in its worker's colour. The picture begins at `top`, with `scale` pixels a unit.
pub(super) fn mark_bands(
    overlay: &mut Overlay,
    bars: &[Bar],
    busy: &[Bounds],
    top: f64,
    scale: f64,
) -> ui::Result {
    for bar in bars {
        let TaskKind::Draw(band) = bar.kind else { continue };
        let (y, height) =
            (top + f64::from(band.rows().start) / scale, f64::from(band.height()) / scale);
        let (color, gap) = (color_of(bar.worker), if height >= 6.0 { 1.0 } else { 0.0 });
        overlay.rect(color.with_alpha(20), (0.0, y), (overlay.width, height - gap))?;
        overlay.rect(color, (0.0, y), (TAB_WIDTH, height - gap))?;
        if height >= 14.0 {
            overlay.styled(
                ui::BACKDROP,
                (TAB_WIDTH / 2.0, y + height / 2.0),
                8.0,
                HorizontalAlign::Center,
                &(bar.worker + 1).to_string(),
            )?;
        }
        if busy.contains(&band) {
            overlay.rect(color, (0.0, y), (overlay.width, 1.0))?;
            overlay.rect(color, (0.0, y + height - 1.0), (overlay.width, 1.0))?;
        }
    }
    Ok(())
}

/// Draws the tasks of `workers` over `span` seconds, from `top` down.
pub(super) fn draw(
    overlay: &mut Overlay,
    bars: &[Bar],
    workers: usize,
    span: f64,
    top: f64,
) -> ui::Result {
    let (row, width) = (row_height(workers), (overlay.width - LABEL_WIDTH - 2.0 * MARGIN).max(1.0));
    let (x_of, first) =
        (|seconds: f64| LABEL_WIDTH + width * (seconds / span).min(1.0), top + MARGIN);
    let gap = (row / 5.0).floor();
    overlay.rect(ui::PANEL, (0.0, top), (overlay.width, height(workers)))?;
    for worker in 0..workers {
        let y = first + row * worker as f64;
        overlay.rect(ui::BACKDROP, (LABEL_WIDTH, y), (width, row - gap))?;
        if row >= 12.0 {
            overlay.text(
                color_of(worker),
                (MARGIN, y + (row - gap) / 2.0),
                &format!("Worker {}", worker + 1),
            )?;
        }
    }
    for bar in bars {
        let color =
            color_of(bar.worker).with_alpha(if bar.kind == TaskKind::Bin { 110 } else { 255 });
        let (left, right) = (x_of(bar.start), x_of(bar.end));
        overlay.rect(
            color,
            (left, first + row * bar.worker as f64),
            ((right - left - 1.0).max(0.6), row - gap),
        )?;
    }

    let (y, (unit, factor)) =
        (first + row * workers as f64 + 12.0, if span < 1.0 { ("ms", 1000.0) } else { ("s", 1.0) });
    overlay.text(ui::DIM, (LABEL_WIDTH, y), "0")?;
    overlay.styled(
        ui::DIM,
        (LABEL_WIDTH + width, y),
        ui::SMALL,
        HorizontalAlign::Right,
        &format!("{:.1} {unit}", span * factor),
    )?;
    let mut x = LABEL_WIDTH + width / 2.0 - 110.0;
    for (alpha, label) in [(110, "binning"), (255, "drawing a band")] {
        overlay.rect(ui::DIM.with_alpha(alpha), (x, y - 5.0), (16.0, 10.0))?;
        x = overlay.text(ui::DIM, (x + 22.0, y), label)?.round() + 24.0;
    }
    Ok(())
}
