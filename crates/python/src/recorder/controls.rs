//! The recorder's palette, segments and frames.

use pyo3::prelude::*;
use scanband::Command;

use super::{Recorder, This, push};
use crate::arguments;
use crate::arrays::Object;

#[pymethods]
impl Recorder {
    /// Changes the colour behind everything.
    fn background<'py>(this: This<'py>, color: Object) -> PyResult<This<'py>> {
        push(this, Command::Background(arguments::color("color", color)?))
    }

    /// Sets the colour of an index, for all that was or will be drawn with it.
    fn palette<'py>(this: This<'py>, index: u16, color: Object) -> PyResult<This<'py>> {
        push(this, Command::Palette(index, arguments::color("color", color)?))
    }

    /// Begins a numbered set of primitives, which can be changed later.
    fn begin_segment<'py>(this: This<'py>, segment: u32) -> PyResult<This<'py>> {
        push(this, Command::BeginSegment(segment))
    }

    /// Ends the segment.
    fn end_segment<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::EndSegment)
    }

    /// Deletes a segment.
    fn delete_segment<'py>(this: This<'py>, segment: u32) -> PyResult<This<'py>> {
        push(this, Command::DeleteSegment(segment))
    }

    /// Gives a segment another number.
    fn rename_segment<'py>(this: This<'py>, old: u32, new: u32) -> PyResult<This<'py>> {
        push(this, Command::RenameSegment(old, new))
    }

    /// Moves a segment, by the six numbers that `transform` takes.
    fn segment_transform<'py>(
        this: This<'py>,
        segment: u32,
        matrix: Object,
    ) -> PyResult<This<'py>> {
        push(this, Command::SegmentTransform(segment, arguments::transform("matrix", matrix)?))
    }

    /// Shows or hides a segment.
    fn segment_visible<'py>(this: This<'py>, segment: u32, visible: bool) -> PyResult<This<'py>> {
        push(this, Command::SegmentVisible(segment, visible))
    }

    /// Sets a segment's place in the order of drawing. The lowest is first.
    fn segment_priority<'py>(this: This<'py>, segment: u32, priority: f64) -> PyResult<This<'py>> {
        push(this, Command::SegmentPriority(segment, priority))
    }

    /// Tints a segment, or stops.
    fn segment_highlighted<'py>(
        this: This<'py>,
        segment: u32,
        highlighted: bool,
    ) -> PyResult<This<'py>> {
        push(this, Command::SegmentHighlighted(segment, highlighted))
    }

    /// Says whether picking finds a segment.
    fn segment_detectable<'py>(
        this: This<'py>,
        segment: u32,
        detectable: bool,
    ) -> PyResult<This<'py>> {
        push(this, Command::SegmentDetectable(segment, detectable))
    }

    /// Says that the picture so far is complete. It erases nothing.
    fn frame<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::Frame)
    }

    /// Erases all primitives and segments.
    fn clear<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::Clear)
    }

    /// Adds text for programs that read the list. Numbers up to 100 are Scanband's own.
    fn note<'py>(this: This<'py>, number: u32, text: String) -> PyResult<This<'py>> {
        push(this, Command::Note(number, text))
    }
}
