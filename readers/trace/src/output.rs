use indicatif::ProgressBar;
use std::io::{self, ErrorKind, Write};

/// Standard output, kept clear of the progress bar.
pub struct AboveBar(pub ProgressBar);

impl Write for AboveBar {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.suspend(|| io::stdout().write_all(bytes))).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(io::stdout().flush())
    }
}

/// A reader such as `head` may leave early; the exit status must still cover the whole recording.
fn unless_closed(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
