//! An animation whose frames a program makes one by one.

use std::path::PathBuf;

use device::save_file;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator};
use scanband::{Animation, AnimationFormat, DeviceError, Picture, View};

use crate::drawing::with_device_here;
use crate::errors::bad;
use crate::list::DisplayList;
use crate::recorder::Recorder;
use crate::request::{Holds, Request};

/// Saves a `.gif`, `.apng` or `.y4m` file with a frame for each list or recorder in `frames`.
///
/// They are taken one at a time, so a generator can give any number. The keywords are those of `DisplayList`.
/// If anything fails, an existing file stays as it was.
#[pyfunction]
#[pyo3(signature = (path, frames, *, fps = 30.0, **keywords))]
pub(crate) fn save_animation(
    path: PathBuf,
    frames: &Bound<'_, PyAny>,
    fps: f64,
    keywords: Option<&Bound<'_, PyDict>>,
) -> PyResult<()> {
    let format = AnimationFormat::of_path(&path)
        .ok_or_else(|| bad("path", format!("{path:?} does not end in .gif, .apng or .y4m")))?;
    let py = frames.py();
    let (frames, keywords) = (frames.try_iter()?.unbind(), keywords.map(|it| it.clone().unbind()));
    let mut raised = None;
    let saved = with_device_here(py, |device| {
        save_file(&path, |out| {
            let mut animation = Animation::new(out, format, fps)?;
            loop {
                match Python::attach(|py| {
                    next_frame(frames.bind(py), keywords.as_ref().map(|it| it.bind(py)))
                }) {
                    Ok(Some((picture, view))) => {
                        device.add_frame(&mut animation, &picture, &view)?
                    }
                    Ok(None) => return animation.finish(),
                    Err(error) => {
                        raised = Some(error);
                        return Err(DeviceError::Cancelled);
                    }
                }
            }
        })
    });
    raised.map_or(saved, Err)
}

fn next_frame(
    frames: &Bound<'_, PyIterator>,
    keywords: Option<&Bound<'_, PyDict>>,
) -> PyResult<Option<(Picture, View)>> {
    frames.py().check_signals()?;
    let Some(mut frame) = frames.clone().next().transpose()? else { return Ok(None) };
    if frame.is_instance_of::<Recorder>() {
        frame = frame.call_method0("finish")?;
    }
    let list = &frame.cast::<DisplayList>()?.get().0;
    let request = Request::new(list, keywords, Holds::One)?;
    Ok(Some((request.picture(list), request.view)))
}
