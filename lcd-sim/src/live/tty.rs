//! The terminal, which is given back as it was found.

use crate::lock;
use crossterm::{
    cursor::{Hide, MoveTo, Show},
    execute, queue,
    style::{Print, ResetColor},
    terminal::{self, Clear, ClearType, DisableLineWrap, EnableLineWrap},
    terminal::{EnterAlternateScreen, LeaveAlternateScreen},
};
use std::{
    io::{self, Write},
    panic,
    sync::{Mutex, Once},
};

/// Whether the view has the terminal. It is locked while drawing, so nothing follows a restore.
static IS_TAKEN: Mutex<bool> = Mutex::new(false);

/// For a terminal that does not tell its size.
const USUAL_SIZE: (u16, u16) = (80, 24);

#[derive(Default)]
pub struct Tty {
    size: (u16, u16),
    lines: Vec<String>,
}

impl Tty {
    pub fn open() -> io::Result<Self> {
        static HOOK: Once = Once::new();
        // A panic's message must come after the restore, or it would vanish with the view.
        HOOK.call_once(|| {
            let report = panic::take_hook();
            panic::set_hook(Box::new(move |cause| {
                restore();
                report(cause);
            }));
        });
        terminal::enable_raw_mode()?;
        *lock(&IS_TAKEN) = true;
        let tty = Self::default();
        execute!(io::stdout(), EnterAlternateScreen, Hide, DisableLineWrap)?;
        Ok(tty)
    }

    /// Shows the lines that `paint` makes for the terminal's size. Only changed ones are sent.
    pub fn show(&mut self, paint: impl FnOnce((usize, usize)) -> Vec<String>) -> io::Result<()> {
        let size =
            terminal::size().ok().filter(|size| size.0.min(size.1) > 0).unwrap_or(USUAL_SIZE);
        let mut lines = paint((size.0.into(), size.1.into()));
        lines.resize(size.1.into(), String::new());
        let mut bytes = Vec::new();
        for (line, row) in lines.iter().zip(0..) {
            if size != self.size || self.lines[usize::from(row)] != *line {
                queue!(
                    bytes,
                    MoveTo(0, row),
                    Clear(ClearType::CurrentLine),
                    Print(line),
                    ResetColor
                )?;
            }
        }
        (self.size, self.lines) = (size, lines);
        let is_taken = lock(&IS_TAKEN);
        if *is_taken {
            io::stdout().write_all(&bytes)?;
        }
        io::stdout().flush()
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        restore();
    }
}

fn restore() {
    let mut is_taken = lock(&IS_TAKEN);
    if std::mem::take(&mut *is_taken) {
        // If the terminal has gone, there is nothing to restore and nowhere to say so.
        _ = execute!(io::stdout(), ResetColor, EnableLineWrap, Show, LeaveAlternateScreen);
        _ = terminal::disable_raw_mode();
    }
}
