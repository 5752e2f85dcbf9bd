use crate::batch::Placement;
use crate::{Picture, Piece};

impl Piece {
    /// The visible primitives, in the order in which they are drawn, for a device to set up.
    pub fn all_in(picture: &Picture) -> impl Iterator<Item = Self> {
        let layers = picture.layers.iter().filter(|(_, layer)| layer.visible);
        let batches = layers.flat_map(move |(&rank, layer)| {
            layer.batches.iter().enumerate().map(move |(index, batch)| {
                let placement = Placement {
                    rank: (rank, index),
                    picked_as: layer.segment.filter(|_| layer.detectable),
                    transform: layer.transform,
                    highlighted: layer.highlighted,
                    palette: picture.palette.clone(),
                    fonts: picture.fonts.clone(),
                };
                (batch, placement)
            })
        });
        batches
            .enumerate()
            .flat_map(|(number, (batch, placement))| Self::all_of(batch, number, placement))
    }
}
