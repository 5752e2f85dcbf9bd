//! Recording patterns, and the drawings that are their tiles.

use std::sync::Arc;

use raster_core::{Identity, Pattern, Point, Rect, Transform};

use super::{Recorded, Recorder};
use crate::command::problem::MAX_TILE_DEPTH;
use crate::command::{Command, Kind, Problem, Tile};
use crate::store::{Batch, Drawing, Entry, Object, Paint, PatternPaint, RecordedTile};

impl Recorder {
    /// [`Pattern`](Command::Pattern): paints what follows with a tile that repeats. `transform` acts on the tile
    /// before the transform in force does.
    ///
    /// ```
    /// # use display_list as scanband;
    /// use scanband::{Recorder, Tile, Transform};
    ///
    /// let mut dot = Recorder::new(8, 8)?;
    /// dot.color("teal".parse()?).disc((4, 4), 3.0)?;
    /// let tile = Tile::Commands(dot.finish().commands().collect());
    /// Recorder::new(90, 40)?.pattern((0, 0), (8, 8), Transform::rotate(30.0), tile)?.rect((5, 5), (85, 35))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pattern(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        transform: Transform,
        tile: Tile,
    ) -> Recorded<'_> {
        self.push(Command::Pattern { from: from.into(), to: to.into(), transform, tile })
    }

    /// Records a `Pattern` whose own values have been checked.
    pub(super) fn push_pattern(&mut self, command: &Command) -> Result<(), Problem> {
        let &Command::Pattern { from, to, transform, ref tile } = command else { return Ok(()) };
        let transforms = [transform, self.attributes.transform];
        let tile = match tile {
            Tile::Cells(cells) => {
                let (width, height) = (f64::from(cells.width()), f64::from(cells.height()));
                let cell =
                    Point::new(to.x / width - from.x / width, to.y / height - from.y / height);
                let placement = Transform::new([cell.x, 0.0, 0.0, cell.y, from.x, from.y]);
                RecordedTile::Cells(Pattern::new(
                    cells.clone(),
                    placement.then(&transform).then(&transforms[1]),
                ))
            }
            Tile::Commands(_) if self.tile_depth == MAX_TILE_DEPTH => {
                return Err(Problem::DeepTile);
            }
            Tile::Commands(commands) => RecordedTile::Drawing(
                record_drawing(commands, Rect::new(from, to), self.tile_depth + 1)?.into(),
            ),
        };
        let paint = Paint::Pattern(Arc::new(PatternPaint::new([from, to], transforms, tile)));
        self.attributes.paint = Some(paint.clone());
        self.open.push_object(&self.attributes, command, Object::Paint(paint));
        Ok(())
    }
}

/// A drawing of what `commands` draw within `frame`. It is in so many tiles.
pub(crate) fn record_drawing(
    commands: &[Command],
    frame: Rect,
    tile_depth: usize,
) -> Result<Drawing, Problem> {
    let mut recorder = Recorder { tile_depth, ..Recorder::sizeless() };
    (recorder.attributes.antialias, recorder.attributes.scales_lines) = (true, true);
    recorder.open = Batch::starting_with(recorder.attributes.clone());
    for (number, command) in (1..).zip(commands) {
        // A clipping rectangle could not turn with the tile.
        let recorded =
            match command.kind() == Kind::Control || matches!(command, Command::Clip { .. }) {
                true => Err(Problem::NotForTile.of(command.name())),
                false => recorder.push(command.clone()).map(drop),
            };
        recorded.map_err(|error| Problem::InTile(number, Box::new(error)))?;
    }
    recorder.check_all_ended().map_err(|error| Problem::InTile(commands.len(), Box::new(error)))?;
    let batches = recorder
        .into_entries()
        .into_iter()
        .filter_map(|it| if let Entry::Batch(batch) = it { Some(batch) } else { None });
    Ok(Drawing { identity: Identity::unique(), batches: batches.collect(), frame })
}
