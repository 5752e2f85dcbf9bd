//! A fast path from the binary encoding into a recorder, for the commands that hold only points.
//!
//! They are most of any large list, and this way none needs a `Command` or a `Vec` of its own.

use raster_core::Point;

use super::Recorder;
use crate::command::CommandError;

/// The commands' numbers.
const POLYLINE: u8 = 23;
const POLYMARKER: u8 = 24;
const POLYGON: u8 = 25;

impl Recorder {
    /// Takes from `bytes` and records such a command, if they begin with `tag` and a whole one.
    #[inline]
    pub(crate) fn take_bulk(
        &mut self,
        tag: u8,
        bytes: &mut &[u8],
    ) -> Option<Result<(), CommandError>> {
        let [first, number @ POLYLINE..=POLYGON, ref rest @ ..] = **bytes else { return None };
        let (count, rest) =
            postcard::take_from_bytes::<usize>(rest).ok().filter(|_| first == tag)?;
        let (numbers, _) = rest.as_chunks::<8>();
        let pairs = numbers.as_chunks::<2>().0.get(..count)?;
        *bytes = &rest[size_of_val(pairs)..];
        let points =
            pairs.iter().map(|&[x, y]| Point::new(f64::from_le_bytes(x), f64::from_le_bytes(y)));
        let recorded = match number {
            POLYLINE => self.polyline(points),
            POLYMARKER => self.polymarker(points),
            _ => self.polygon(points),
        };
        Some(recorded.map(drop))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use crate::{Command, Point, Recorder};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(23), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn it_takes_what_postcard_and_the_recorder_would(
            kind in 0..3usize,
            points in prop::collection::vec(prop_oneof![99 => (-9.0..9.0, -9.0..9.0), 1 => Just((f64::NAN, 0.0))], 0..200),
            cut in 0..6usize,
        ) {
            let points = points.into_iter().map(Point::from).collect();
            let command = [Command::Polyline, Command::Polymarker, Command::Polygon][kind](points);
            let whole = postcard::to_stdvec(&(Some(command), 0xabcdu16)).unwrap();
            let bytes = &whole[..whole.len() - cut];
            let (mut quick, mut slow, mut rest) = (Recorder::sizeless(), Recorder::sizeless(), bytes);
            let taken = quick.take_bulk(1, &mut rest).map(|outcome| (outcome.map_err(|it| it.to_string()), rest));
            let expected = postcard::take_from_bytes::<Option<Command>>(bytes).ok().map(|(command, rest)| {
                (slow.push(command.unwrap()).map(drop).map_err(|it| it.to_string()), rest)
            });
            prop_assert_eq!(taken, expected);
            prop_assert_eq!(quick.finish(), slow.finish());
            prop_assert!(Recorder::sizeless().take_bulk(0, &mut &whole[..]).is_none());
        }
    }
}
