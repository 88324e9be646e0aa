//! A dump as words between white space.

use crate::capture::text::Text;
use std::io::{Read, Result};

/// A longer word is cut short. None that long concerns a display.
const LONGEST_WORD: usize = 1 << 12;

pub struct Words<'a> {
    text: Text<'a>,
    buffer: Vec<u8>,
    next: usize,
    end: usize,
    /// How many bytes the text has given.
    read: u64,
    /// The line of the last word.
    pub line: u64,
}

impl<'a> Words<'a> {
    pub fn new(text: Text<'a>, line: u64) -> Self {
        Self { text, buffer: vec![0; 1 << 16], next: 0, end: 0, read: 0, line }
    }

    /// How many bytes lie before the end of the last word.
    pub fn position(&self) -> u64 {
        self.read - (self.end - self.next) as u64
    }

    /// The next word; empty at the end of the text.
    pub fn word(&mut self) -> Result<&[u8]> {
        loop {
            while self.next < self.end && self.buffer[self.next] <= b' ' {
                self.line += u64::from(self.buffer[self.next] == b'\n');
                self.next += 1;
            }
            if self.next < self.end || !self.refill(0)? {
                break;
            }
        }
        let mut start = self.next;
        loop {
            while self.next < self.end && self.buffer[self.next] > b' ' {
                self.next += 1;
            }
            if self.next < self.end {
                break;
            }
            let kept = (self.end - start).min(LONGEST_WORD);
            self.buffer.copy_within(start..start + kept, 0);
            start = 0;
            if !self.refill(kept)? {
                break;
            }
        }
        Ok(&self.buffer[start..self.next.min(start + LONGEST_WORD)])
    }

    /// Reads on behind the first `kept` bytes. False at the end of the text.
    fn refill(&mut self, kept: usize) -> Result<bool> {
        let count = self.text.read(&mut self.buffer[kept..])?;
        (self.next, self.end) = (kept, kept + count);
        self.read += count as u64;
        Ok(count > 0)
    }

    /// The rest of a command, of which only the start is kept; `None` if it has no `$end`.
    pub fn until_end(&mut self) -> Result<Option<String>> {
        let mut text = Vec::new();
        loop {
            let word = self.word()?;
            if word.is_empty() {
                return Ok(None);
            }
            let last = word.strip_suffix(b"$end");
            if text.len() < LONGEST_WORD {
                text.extend(last.unwrap_or(word).iter().chain(b" "));
            }
            if last.is_some() {
                // A date or a comment may be in any code page.
                return Ok(Some(String::from_utf8_lossy(text.trim_ascii()).into()));
            }
        }
    }
}
