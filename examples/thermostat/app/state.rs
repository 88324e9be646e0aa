//! What the thermostat knows and decides. Temperatures are in tenths of a degree.

use crate::content::Language;
use heapless::HistoryBuf;

/// The heater switches this far below and above the target.
const HYSTERESIS: i16 = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Target,
    Heating,
    Light,
    Language,
    Back,
}

pub const ITEMS: [Item; 5] = [Item::Target, Item::Heating, Item::Light, Item::Language, Item::Back];

#[derive(Clone, Copy, PartialEq)]
pub enum Page {
    Home,
    Menu(Item),
    Edit(Item),
}

pub struct State {
    pub page: Page,
    pub target: i16,
    pub is_enabled: bool,
    /// From 1 to 5.
    pub light: i16,
    pub language: Language,
    /// `None` while the sensor does not answer.
    pub room: Option<i16>,
    pub is_heating: bool,
    pub history: HistoryBuf<i16, 64>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            page: Page::Home,
            target: 190,
            is_enabled: true,
            light: 3,
            language: Language::default(),
            room: None,
            is_heating: false,
            history: HistoryBuf::new(),
        }
    }
}

impl State {
    pub fn turn(&mut self, detents: i16) {
        match self.page {
            Page::Home | Page::Edit(Item::Target) => {
                self.target = (self.target + 5 * detents).clamp(50, 300);
            }
            Page::Edit(Item::Language) => {
                let index = (self.language as i16 + detents).rem_euclid(Language::ALL.len() as i16);
                self.language = Language::ALL[index as usize];
            }
            Page::Edit(_) => self.light = (self.light + detents).clamp(1, 5),
            Page::Menu(item) => {
                let index = (item as i16 + detents).clamp(0, ITEMS.len() as i16 - 1);
                self.page = Page::Menu(ITEMS[index as usize]);
            }
        }
    }

    pub fn click(&mut self) {
        match self.page {
            Page::Home => self.page = Page::Menu(Item::Target),
            Page::Menu(Item::Back) => self.page = Page::Home,
            Page::Menu(Item::Heating) => self.is_enabled = !self.is_enabled,
            Page::Menu(item) => self.page = Page::Edit(item),
            Page::Edit(item) => self.page = Page::Menu(item),
        }
    }

    /// Without a reading the heater goes off.
    pub fn regulate(&mut self, room: Option<i16>) {
        let limit = self.target + if self.is_heating { HYSTERESIS } else { -HYSTERESIS };
        self.is_heating = self.is_enabled && room.is_some_and(|room| room < limit);
        self.room = room;
        self.history.extend(room);
    }

    pub fn contrast(&self) -> u8 {
        (64 * (self.light - 1) - 1).max(0) as u8
    }
}
