//! Timing rivals fairly on a machine whose speed wanders.

use std::time::{Duration, Instant};

use anyhow::Result;

/// A turn is this many frames, or more while they are quick, or fewer once they have taken long.
const FRAMES: u32 = 3;
const SHORT_TURN: Duration = Duration::from_millis(50);
const LONG_TURN: Duration = Duration::from_millis(250);

pub(crate) type Frame<'a> = Box<dyn FnMut() -> Result<()> + 'a>;

/// The best time of each, in milliseconds. They take turns, so that a slow spell hits all alike.
pub(crate) fn race(rounds: u32, rivals: &mut [Frame<'_>]) -> Result<Vec<f64>> {
    let mut best = vec![Duration::MAX; rivals.len()];
    for _ in 0..rounds {
        for (frame, best) in rivals.iter_mut().zip(&mut best) {
            let (turn, mut frames) = (Instant::now(), 0);
            while turn.elapsed() < if frames < FRAMES { LONG_TURN } else { SHORT_TURN } {
                let start = Instant::now();
                frame()?;
                (*best, frames) = (start.elapsed().min(*best), frames + 1);
            }
        }
    }
    Ok(best.iter().map(|time| time.as_secs_f64() * 1000.0).collect())
}

pub(crate) fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}
