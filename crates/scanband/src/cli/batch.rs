//! Converting many files at once. Each thread takes whole files, since a small one is not worth sharing.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use scanband::Device;

use super::flags::DeviceFlags;
use super::{Failure, io};

/// Each input, with the file in `folder` that it is drawn to.
pub(super) fn outputs_of<'a>(
    inputs: &'a [PathBuf],
    folder: &Path,
    extension: &str,
) -> Result<Vec<(&'a Path, PathBuf)>, Failure> {
    let (mut files, mut taken) = (Vec::new(), HashMap::new());
    for input in inputs {
        let Some(name) = input.file_name().filter(|_| !io::is_standard(input)) else {
            return Err(Failure::Usage(format!(
                "`--out-dir` names each picture after its file, and {} has no file name",
                io::name_of(input)
            )));
        };
        let output = folder.join(name).with_extension(extension);
        match taken.insert(output.clone(), input) {
            None => files.push((&**input, output)),
            Some(other) if other == input => {}
            Some(other) => {
                let [other, input, output] = [other, input, &output].map(|it| io::name_of(it));
                return Err(Failure::Usage(format!(
                    "{other} and {input} would both be written to {output}"
                )));
            }
        }
    }
    Ok(files)
}

/// Calls `convert` for each input and its output, with a device and a way to warn. It goes on past a failure.
pub(super) fn run(
    files: &[(&Path, PathBuf)],
    flags: &DeviceFlags,
    convert: impl Fn(&Path, &Path, &mut Device, &dyn Fn(&str)) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let threads = flags.device()?.threads();
    let workers = threads.min(files.len());
    let (bar, next, failures) =
        (io::progress_bar("drawing", files.len() as u64), AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || -> Result<(), Failure> {
        let mut device = flags.device_with(Some(threads.div_ceil(workers)))?;
        while let Some((input, output)) = files.get(next.fetch_add(1, Ordering::Relaxed)) {
            let warn = |message: &str| bar.suspend(|| io::warn_of(input, message));
            if let Err(Failure::Error(message) | Failure::Usage(message)) =
                convert(input, output, &mut device, &warn)
            {
                failures.fetch_add(1, Ordering::Relaxed);
                bar.suspend(|| io::remark(&message));
            }
            bar.inc(1);
        }
        Ok(())
    };
    std::thread::scope(|scope| {
        // The files of a thread that cannot be started are left to the others.
        (1..workers).for_each(|_| _ = std::thread::Builder::new().spawn_scoped(scope, work));
        work()
    })?;
    match failures.into_inner() {
        0 => Ok(()),
        count => {
            Err(Failure::Error(format!("{count} of the {} files could not be drawn", files.len())))
        }
    }
}
