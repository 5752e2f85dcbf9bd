//! The table of a side-by-side run.

use crate::timing::geometric_mean;

pub(super) const HEADER: &str = "\
| scene | Scanband, 1 thread | 2 threads | speed-up | X | tiny-skia | vello_cpu | Blend2D | lead | error: Scanband | vello_cpu | Blend2D |
|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|";

/// The scenes that a mean is taken over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Group {
    Basic,
    Everyday,
    Effects,
    Matrix,
    /// Blend2D is not given text, so these count in no mean.
    Text,
    Files,
}

/// One engine's outcome on one of a case's lists.
pub(super) struct Outcome {
    /// The index of the list.
    pub(super) list: usize,
    pub(super) engine: &'static str,
    pub(super) time: f64,
    /// `None` for an aliased list.
    pub(super) error: Option<u8>,
}

/// Times are in milliseconds.
pub(super) struct Row {
    pub(super) name: String,
    group: Group,
    ours: [f64; 2],
    peers: [Option<f64>; 4],
    errors: [Option<u8>; 3],
}

impl Row {
    pub(super) fn new(name: &str, group: Group, list: usize, outcomes: &[Outcome]) -> Self {
        let own = |engine: &str| {
            outcomes.iter().find(|it| it.list == list && it.engine.starts_with(engine))
        };
        // On an aliased scene, the peers that anti-alias it count too.
        let best = |engine: &str| {
            let rivals =
                outcomes.iter().filter(|it| it.list >= list && it.engine.starts_with(engine));
            rivals.map(|it| it.time).reduce(f64::min)
        };
        Self {
            name: name.to_owned(),
            group,
            ours: ["scanband-1", "scanband-2"].map(|it| own(it).expect("these always run").time),
            peers: ["x", "tiny-skia", "vello", "blend2d"].map(best),
            errors: ["scanband", "vello", "blend2d"].map(|it| own(it)?.error),
        }
    }

    /// The fastest peer's time, over Scanband's on two threads.
    pub(super) fn lead(&self) -> f64 {
        self.peers.into_iter().flatten().fold(f64::MAX, f64::min) / self.ours[1]
    }

    fn speed_up(&self) -> f64 {
        self.ours[0] / self.ours[1]
    }
}

impl std::fmt::Display for Row {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let ([one, two], name, none) = (self.ours, &self.name, || "-".to_owned());
        let peers =
            self.peers.map(|time| time.map_or_else(none, |it| format!("{it:.1}"))).join(" | ");
        let errors =
            self.errors.map(|error| error.map_or_else(none, |it| it.to_string())).join(" | ");
        let (speed_up, lead) = (self.speed_up(), self.lead());
        write!(
            f,
            "| {name} | {one:.1} | {two:.1} | {speed_up:.2}x | {peers} | {lead:.1}x | {errors} |"
        )
    }
}

pub(super) fn print_summary(rows: &[Row]) {
    println!(
        "\n| scenes | lead, geometric mean | least | speed-up, geometric mean | least |\n|---|--:|--:|--:|--:|"
    );
    for (name, groups) in [
        ("with one kind of primitive", &[Group::Basic][..]),
        ("of plots and images", &[Group::Everyday]),
        ("of those two kinds together", &[Group::Basic, Group::Everyday]),
        ("with gradients, clip paths or groups", &[Group::Effects]),
        ("of every shape, size and paint", &[Group::Matrix]),
        ("from files", &[Group::Files]),
    ] {
        let rows: Vec<&Row> = rows.iter().filter(|row| groups.contains(&row.group)).collect();
        let summary = |ratio: fn(&Row) -> f64| {
            let ratios = || rows.iter().map(|row| ratio(row));
            format!("{:.2}x | {:.2}x", geometric_mean(ratios()), ratios().fold(f64::MAX, f64::min))
        };
        if !rows.is_empty() {
            println!(
                "| {} {name} | {} | {} |",
                rows.len(),
                summary(Row::lead),
                summary(Row::speed_up)
            );
        }
    }
}
