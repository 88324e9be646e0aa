//! A thermostat with a menu in four languages. It knows only embedded-hal and embassy-time, so the
//! same source runs on the simulator and on an RP2040. Each of those has `content.toml` as `content`.

mod controls;
mod screens;
mod state;

use controls::Events;
use embassy_futures::select::{Either, select};
use embassy_time::{Delay, Duration, Instant, Timer};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::i2c::I2c;
use lcd_runtime::{Error, bus::NativeI2c, modules::Wea012864d};
use state::State;

const DISPLAY: u8 = 0x3C;
/// An LM75 or a TMP102.
pub const SENSOR: u8 = 0x48;
const MEASURE_EVERY: Duration = Duration::from_millis(250);

/// What the thermostat is wired to.
pub struct Board<I, P, H> {
    pub display: I,
    pub sensor: I,
    pub knob: [P; 2],
    pub button: P,
    pub heater: H,
}

/// Runs for ever, unless the display does not start.
pub async fn run<I: I2c, P: InputPin, H: OutputPin>(board: Board<I, P, H>) -> Error<I::Error> {
    let Board { display, mut sensor, knob, button, mut heater } = board;
    let events = Events::default();
    let work = async {
        let builder = Wea012864d::builder(NativeI2c::new(display, DISPLAY), Delay);
        let mut oled = match builder.init_async().await {
            Ok(oled) => oled.buffered(),
            Err(error) => return error,
        };
        let (mut state, mut next_measurement) = (State::default(), Instant::now());
        loop {
            let (detents, is_clicked) = events.take();
            state.turn(detents);
            if is_clicked {
                state.click();
            }
            let measures = Instant::now() >= next_measurement;
            if measures {
                next_measurement += MEASURE_EVERY;
                state.regulate(tenths(&mut sensor).await);
                heater.set_state(state.is_heating.into()).ok();
            }
            if measures || detents != 0 || is_clicked {
                screens::draw(&state, &mut oled).ok();
                // After an I²C error, the next call recovers and sends everything.
                oled.set_contrast(state.contrast()).await.ok();
                oled.flush().await.ok();
            }
            Timer::after_millis(10).await;
        }
    };
    let Either::First(error) = select(work, events.watch(knob, button)).await;
    error
}

/// The temperature in tenths of a degree. The sensor counts 256 to a degree.
async fn tenths(sensor: &mut impl I2c) -> Option<i16> {
    let mut bytes = [0; 2];
    sensor.write_read(SENSOR, &[0], &mut bytes).await.ok()?;
    Some((i32::from(i16::from_be_bytes(bytes)) * 10 / 256) as i16)
}
