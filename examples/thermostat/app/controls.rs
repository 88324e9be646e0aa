//! The knob and its button.

use core::{cell::Cell, convert::Infallible};
use embassy_time::Timer;
use embedded_hal::digital::InputPin;

/// A button counts as pressed after this many samples, which outlast its bounce.
const STEADY: u8 = 10;

/// What the user has done since the last look.
#[derive(Default)]
pub struct Events {
    detents: Cell<i16>,
    is_clicked: Cell<bool>,
}

impl Events {
    pub fn take(&self) -> (i16, bool) {
        (self.detents.take(), self.is_clicked.take())
    }

    /// Samples the pins each millisecond, also while a frame is being sent.
    pub async fn watch<P: InputPin>(&self, mut knob: [P; 2], mut button: P) -> Infallible {
        let (mut phase, mut quarters, mut held) = (0, 0, 0u8);
        loop {
            let [a, b] = knob.each_mut().map(|pin| pin.is_low().unwrap_or(false));
            // The Gray code as a count from 0 to 3, in which a bounce cancels itself.
            let now = i16::from(b) << 1 | i16::from(a != b);
            quarters += (now - phase + 5) % 4 - 1;
            phase = now;
            if phase == 0 {
                self.detents.set(self.detents.get() + core::mem::take(&mut quarters) / 4);
            }
            held = if button.is_low().unwrap_or(false) { held.saturating_add(1) } else { 0 };
            if held == STEADY {
                self.is_clicked.set(true);
            }
            Timer::after_millis(1).await;
        }
    }
}
