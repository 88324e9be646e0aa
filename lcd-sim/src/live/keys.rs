//! What each key does.

use crossterm::event::KeyCode;
use std::{fmt, sync::Arc};

pub const QUIT: KeyCode = KeyCode::Char('q');

const NAMES: [(&str, KeyCode); 9] = [
    ("enter", KeyCode::Enter),
    ("space", KeyCode::Char(' ')),
    ("tab", KeyCode::Tab),
    ("backspace", KeyCode::Backspace),
    ("esc", KeyCode::Esc),
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
];

pub type Action = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
struct Binding {
    code: KeyCode,
    legend: String,
    action: Action,
}

#[derive(Clone, Default)]
pub struct Keys(Vec<Binding>);

/// The key with a name.
pub fn code(name: &str) -> Option<KeyCode> {
    let named = NAMES.iter().find(|key| key.0 == name).map(|key| key.1);
    named.or(name.parse().ok().map(KeyCode::Char))
}

impl Keys {
    #[track_caller]
    pub fn bind(&mut self, name: &str, label: &str, action: Action) {
        let Some(code) = code(name) else {
            panic!("`{name}` is no key; use one character or {}", NAMES.map(|key| key.0).join(", "))
        };
        assert!(code != QUIT && self.action(code).is_none(), "the key `{name}` is taken");
        self.0.push(Binding { code, legend: format!("{name}: {label}"), action });
    }

    pub fn action(&self, code: KeyCode) -> Option<&Action> {
        self.0.iter().find(|binding| binding.code == code).map(|binding| &binding.action)
    }

    /// Each key with its label.
    pub fn legends(&self) -> Vec<&str> {
        self.0.iter().map(|binding| binding.legend.as_str()).collect()
    }
}

impl fmt::Debug for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.legends().fmt(f)
    }
}
