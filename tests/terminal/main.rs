//! The live view in a pseudo-terminal. Each test runs itself again as the program in it.

#![cfg(unix)]

use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};
use lcd_runtime::modules::Rc1602b;
use lcd_sim::{Live, Signal, Simulator};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use std::{
    env,
    io::{Read, Write},
    process::{self, Command},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

const IS_PROGRAM: &str = "IS_LIVE_PROGRAM";
/// Only so that a failing test ends.
const PATIENCE: Duration = Duration::from_secs(120);

/// Counts clicks. `v` breaks a limit, `p` panics, and `h` hangs without using the simulator.
fn be_the_program_if_asked() {
    if env::var_os(IS_PROGRAM).is_none() {
        return;
    }
    let sim = Simulator::new("RC1602B").unwrap();
    let [count, violate, panic, hang] = [(); 4].map(|()| sim.button());
    let live = Live::new(&sim).button("enter", &count).button("v", &violate);
    let outcome = live.button("p", &panic).button("h", &hang).script("enter enter").run(|| {
        let mut lcd = Rc1602b::builder(sim.gpio4(), sim.delay()).init().unwrap();
        let (mut clicks, mut was_down) = (0, false);
        loop {
            let [counts, violates, panics, hangs] =
                [&count, &violate, &panic, &hang].map(|it| it.pin().is_low().unwrap());
            clicks += u8::from(counts && !was_down);
            was_down = counts;
            write!(lcd, "\r{clicks} clicks{}", if hangs { ", hung" } else { "" }).unwrap();
            assert!(!panics, "the firmware gave up");
            if violates {
                let mut e = sim.pin(Signal::Enable(0));
                [true, false, true, false]
                    .into_iter()
                    .for_each(|high| e.set_state(high.into()).unwrap());
            }
            if hangs {
                loop {
                    thread::park();
                }
            }
            sim.delay().delay_ms(10);
        }
    });
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or_else(|_| process::exit(2), |()| process::exit(0))
}

fn own_arguments() -> [String; 3] {
    ["--exact", "--nocapture", thread::current().name().unwrap()].map(str::to_owned)
}

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    program: Box<dyn Child + Send + Sync>,
    first_modes: String,
}

impl Terminal {
    fn open(cols: u16) -> Self {
        be_the_program_if_asked();
        let pty =
            native_pty_system().openpty(PtySize { rows: 24, cols, ..PtySize::default() }).unwrap();
        let first_modes = format!("{:?}", pty.master.get_termios().unwrap());
        let mut command = CommandBuilder::new(env::current_exe().unwrap());
        command.args(own_arguments());
        command.env(IS_PROGRAM, "1");
        command.env("RUST_BACKTRACE", "0");
        ["NO_COLOR", "LCD_KEYS"].into_iter().for_each(|name| command.env_remove(name));
        let program = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) =
            (pty.master.try_clone_reader().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(len @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..len].to_vec());
            }
        });
        let (keyboard, screen) = (
            pty.master.take_writer().unwrap(),
            vt100::Parser::new(24.try_into().unwrap(), cols.try_into().unwrap(), 0),
        );
        let mut terminal =
            Self { master: pty.master, keyboard, output, screen, program, first_modes };
        terminal.wait_for("q: quit");
        assert!(terminal.screen.screen().alternate_screen());
        assert_ne!(terminal.modes(), terminal.first_modes);
        terminal
    }

    fn modes(&self) -> String {
        format!("{:?}", self.master.get_termios().unwrap())
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// The view never stops printing, so the patience is for the whole wait.
    fn wait_for(&mut self, text: &str) {
        let end = std::time::Instant::now() + PATIENCE;
        while !self.screen.screen().contents().contains(text) {
            let bytes = self.output.recv_timeout(PATIENCE).ok().filter(|_| end.elapsed().is_zero());
            let bytes = bytes
                .unwrap_or_else(|| panic!("no {text:?} in\n{}", self.screen.screen().contents()));
            self.screen.process(&bytes);
        }
    }

    /// The exit code and what is left on the screen, once the terminal is as it was.
    fn ends_clean(mut self) -> (u32, String) {
        let end = std::time::Instant::now() + PATIENCE;
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            assert!(end.elapsed().is_zero(), "the program goes on");
            self.screen.process(&bytes);
        }
        let screen = self.screen.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor());
        assert_eq!(screen.bgcolor(), vt100::Color::Default);
        assert_eq!(self.modes(), self.first_modes);
        (self.program.wait().unwrap().exit_code(), screen.contents())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.program.try_wait(), Ok(None)) {
            _ = self.program.kill();
        }
    }
}

#[test]
fn keys_reach_the_firmware_and_violations_show_as_they_happen() {
    let mut terminal = Terminal::open(80);
    terminal.wait_for("0 clicks");
    terminal.press("\r\r\r");
    terminal.wait_for("3 clicks");
    terminal.wait_for(", 0 violation(s)");
    terminal.press("v");
    terminal.wait_for("needs at least");
    terminal.press("q");
    assert_eq!(terminal.ends_clean().0, 0);
}

#[test]
fn a_wide_terminal_shows_dots_in_colour_and_follows_a_resize() {
    let mut terminal = Terminal::open(120);
    terminal.wait_for("▄▀▀▀▄");
    assert!(matches!(
        terminal.screen.screen().cell(1, 0).unwrap().bgcolor(),
        vt100::Color::Rgb(..)
    ));
    terminal.master.resize(PtySize { rows: 24, cols: 40, ..PtySize::default() }).unwrap();
    terminal.wait_for("0 clicks");
}

#[test]
fn a_panic_leaves_its_message_on_a_clean_terminal() {
    let mut terminal = Terminal::open(80);
    terminal.wait_for("0 clicks");
    terminal.press("p");
    let (code, screen) = terminal.ends_clean();
    assert!(code == 101 && screen.contains("\nthe firmware gave up\n"), "{screen}");
}

#[test]
fn ctrl_c_ends_firmware_that_hangs() {
    let mut terminal = Terminal::open(80);
    terminal.wait_for("0 clicks");
    terminal.press("h");
    terminal.wait_for("hung");
    terminal.press("\x03");
    assert_eq!(terminal.ends_clean().0, 130);
}

#[test]
fn without_a_terminal_a_script_is_played() {
    be_the_program_if_asked();
    let run = |keys: Option<&str>| {
        let mut program = Command::new(env::current_exe().unwrap());
        program.args(own_arguments()).env(IS_PROGRAM, "1").env_remove("LCD_KEYS");
        let output = program.envs(keys.map(|keys| ("LCD_KEYS", keys))).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    let usual = run(None);
    assert!(usual.contains("enter, at 1800 ms\n┌────────────────┐\n│2 clicks"), "{usual}");
    assert!(usual.ends_with(": 0 violation(s)\n") && !usual.contains('\x1B'));
    assert!(run(Some("2s v")).contains("needs at least"));
    assert!(run(Some("enter up")).contains("`up` is neither a wait"));
}
