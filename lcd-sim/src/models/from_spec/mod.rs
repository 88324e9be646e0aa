//! A controller known only from its spec.
//!
//! A spec says which instructions a driver sends to seek, show, scroll or set a control. This model
//! runs those sequences for every argument, and takes the one that gives what arrived.

mod inverse;
mod layout;
mod memory;
mod settings;
mod state;

use super::{Cell, Complaint, Controls, CursorStyle, Flags, Font, Model, bit, hints_where};
use crate::{
    decoder::{Call, Decoder, Meaning},
    facts::Facts,
};
use inverse::Sent;
use layout::Memory;
use lcd_spec::{
    Mode,
    model::{Access, BusKind, Register},
};
use memory::Store;
use state::{Events, Look, Setup};
use std::{cell::OnceCell, collections::VecDeque, sync::Arc};

pub struct FromSpec {
    facts: Arc<Facts>,
    chip: u8,
    /// The corner and the size of this chip's part of the dots.
    tile: ((u16, u16), (u16, u16)),
    font: Font,
    decoder: Decoder,
    sent: Sent,
    stores: [Store; 3],
    setup: OnceCell<Setup>,
    look: OnceCell<Look>,
    events: Events,
    /// The steps that the text has taken to the left.
    shift: i32,
    /// The byte that the last read fetched, for a chip with dummy reads.
    latch: u8,
    /// Where two segments make a dot: whether the second byte of a pair is due.
    half: Option<bool>,
    /// Whether a recording began with the display on.
    was_running: bool,
    four_bit: bool,
    /// The nibbles that `init` sends as bare strobes, and as many of the last ones sent.
    wake: Vec<u8>,
    nibbles: VecDeque<u8>,
}

impl FromSpec {
    pub fn new(facts: &Arc<Facts>, chip: u8) -> Self {
        let (controller, decoder, sent) =
            (&facts.module.controller, Decoder::new(facts), Sent::new(facts));
        let init = controller.program("init").unwrap_or_default();
        let setup = Setup::new(facts, chip, &decoder, &sent);
        Self {
            chip,
            tile: facts.tile(chip),
            font: Font::new(facts.module.rom.as_ref()),
            stores: Memory::ALL.map(|memory| Store::new(facts, memory)),
            events: Events::new(facts, &setup.settings),
            setup: setup.into(),
            look: OnceCell::new(),
            decoder,
            sent,
            shift: 0,
            latch: 0,
            half: facts.module.doubles_dots().then_some(false),
            was_running: false,
            four_bit: controller.bus(BusKind::Motorola).widths.contains(&4),
            wake: init.iter().filter_map(|step| Some(step.strobe? >> 4)).collect(),
            nibbles: VecDeque::new(),
            facts: facts.clone(),
        }
    }

    fn setup(&self) -> &Setup {
        self.setup.get_or_init(|| Setup::new(&self.facts, self.chip, &self.decoder, &self.sent))
    }

    fn look(&self) -> &Look {
        self.look.get_or_init(|| Look::new(&self.facts, self.setup(), &self.sent))
    }

    fn store(&self, memory: Memory) -> &Store {
        &self.stores[memory as usize]
    }

    /// The code of a space.
    fn blank(&self) -> u8 {
        let is_space = |code: &u8| self.font.character(*code) == Some(' ');
        [b' '].into_iter().chain(0..=u8::MAX).find(is_space).unwrap_or(b' ')
    }

    fn run(&mut self, call: &Call) {
        let instruction = call.index();
        let seeks = self.stores.iter().any(|store| store.is_sought_by(instruction));
        if seeks {
            self.stores.iter_mut().for_each(|store| store.begin_seek(instruction, &mut self.sent));
        }
        self.sent.record(&self.facts, call);
        self.look.take();
        let Events { clear, home, shift, set_dot, clear_dot } = &self.events;
        let [clear, home, shift, set_dot, clear_dot] = [clear, home, shift, set_dot, clear_dot]
            .map(|event| event.completed_by(instruction, &self.sent));
        if let Some(place) = set_dot.or(clear_dot) {
            let steps = self
                .facts
                .module
                .controller
                .spec
                .graphics
                .as_ref()
                .is_some_and(|it| !it.dot_keeps_address);
            return self
                .access(steps, |byte| byte & !(1 << place) | u8::from(set_dot.is_some()) << place);
        }
        if seeks {
            self.half = self.half.map(|_| false);
            self.setup();
            let Some(setup) = self.setup.get() else { return };
            let all = self.stores.iter_mut().zip(Memory::ALL);
            for (store, memory) in all.filter(|(store, _)| store.is_sought_by(instruction)) {
                store.end_seek(&self.facts, memory, setup, &self.sent);
            }
        } else {
            self.setup.take();
        }
        self.shift += shift.map_or(0, |rightward| [1, -1][rightward]);
        if clear.or(home).is_some() {
            self.shift = 0;
        }
        if clear.is_some() {
            let blank = self.blank();
            self.stores.iter_mut().for_each(|store| store.run = None);
            self.stores[Memory::Text as usize].fill(blank);
            self.stores[Memory::Text as usize].run = Some((0, 0));
        }
    }

    /// The bits of the addressed byte that a byte on the bus holds, and whether it is the last for them.
    fn take_half(&mut self) -> (u8, bool) {
        let Some(is_second) = self.half else { return (0xFF, true) };
        self.half = Some(!is_second);
        (if is_second == self.setup().layout.msb_first { 0x0F } else { 0xF0 }, is_second)
    }

    /// Changes the addressed byte, and moves on if `steps`.
    fn access(&mut self, steps: bool, change: impl Fn(u8) -> u8) {
        for memory in Memory::ALL {
            let Some((start, address)) = self.store(memory).run else { continue };
            let next = match self.store(memory).window {
                _ if !steps => address,
                Some(width) => self.setup().layout.next_in_window(address, start, width),
                None => self.setup().layout.next(memory, address, start),
            };
            let store = &mut self.stores[memory as usize];
            store.set(address, change(store.get(address)));
            store.run = Some((start, next));
        }
    }

    fn addressed(&self) -> u8 {
        self.stores.iter().find_map(|store| Some(store.get(store.address()?))).unwrap_or(0)
    }

    fn graphic_level(&self, x: u16, y: u16) -> u8 {
        let (layout, (x, y)) = (&self.setup().layout, self.facts.fold.place(x, y));
        let ((left, top), size) = self.tile;
        let (x, y) = (x.wrapping_sub(left), y.wrapping_sub(top));
        if x >= size.0 || y >= size.1 {
            return 0;
        }
        let (x, y, dots) =
            (usize::from(x), usize::from(y) + self.look().scroll, layout.dots_per_byte);
        let (address, place) = match layout.paged {
            true => (y / dots % layout.rows * layout.pitch + x, y % dots),
            false if layout.is_ring => (y % layout.rows * layout.pitch + x / dots, x % dots),
            false => (y * layout.pitch + x / dots, x % dots),
        };
        let place = if layout.msb_first { dots - 1 - place } else { place };
        self.store(Memory::Dots).get(address) >> (place * layout.bits_per_dot) & self.brightest()
    }

    fn text_dot(&self, x: u16, y: u16) -> bool {
        // A controller without a layout for text has no cells.
        let (width @ 1.., height @ 1..) = self.setup().layout.cell else { return false };
        let place = u8::try_from(x / width).ok().zip(u8::try_from(y / height).ok());
        place.and_then(|(column, row)| self.stored_cell(column, row)).is_some_and(|cell| {
            let underlined =
                cell.at_cursor && self.look().cursor.underline && y % height == height - 1;
            let row = usize::from(y % height / (height / 8).max(1));
            underlined
                || (x % width < 5
                    && self.shape(cell).get(row).is_some_and(|dots| bit(*dots, 4 - x % width)))
        })
    }

    fn stored_cell(&self, column: u8, row: u8) -> Option<Cell> {
        let (layout, text) = (&self.setup().layout, self.store(Memory::Text));
        let address = layout.text_address(column, row, self.look().shift.unwrap_or(self.shift))?;
        let code = text.get(address);
        let slot = Cell::slot_from(layout.glyph_code, code).filter(|_| layout.glyph_slots > 0);
        let slot = slot.map(|slot| slot * layout.glyph_slots / 8);
        Some(Cell { code, slot, at_cursor: text.address() == Some(address) })
    }

    fn is_overlay(&self) -> bool {
        self.facts.module.controller.spec.text.as_ref().is_some_and(|text| text.overlay)
    }
}

impl Model for FromSpec {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        let meaning = self.decoder.take(register, Access::Write, byte);
        match meaning {
            _ if meaning.writes_memory(&self.facts.table) => {
                let (own, steps) = self.take_half();
                self.access(steps, |old| old & !own | byte & own);
            }
            Meaning::Whole(call) => self.run(&call),
            _ => {}
        }
        None
    }

    fn output(&self) -> u8 {
        let memory = self.facts.module.controller.spec.memory.as_ref();
        if memory.is_some_and(|memory| memory.dummy_reads > 0) {
            self.latch
        } else {
            self.addressed()
        }
    }

    fn read(&mut self) -> Option<Complaint> {
        let read = self.decoder.take(Register::Data, Access::Read, 0).completed();
        if read.is_some() && read == self.facts.table.memory.read {
            let (own, steps) = self.take_half();
            let dots = self.addressed() & own;
            self.latch = if own == 0xFF { dots } else { dots | dots.rotate_left(4) };
            self.access(steps, |byte| byte);
        }
        None
    }

    fn status(&self, flags: Flags) -> u8 {
        if flags.busy { self.facts.table.busy } else { self.decoder.ready_flags() }
    }

    fn reset(&mut self) {
        (self.decoder, self.sent, self.shift) =
            (Decoder::new(&self.facts), Sent::new(&self.facts), 0);
        (self.setup, self.look, self.was_running) = (OnceCell::new(), OnceCell::new(), false);
    }

    fn interrupt(&mut self) {
        self.decoder.interrupt();
    }

    fn erase(&mut self) {
        let blanks = [0, self.blank(), 0];
        self.stores.iter_mut().zip(blanks).for_each(|(store, blank)| store.fill(blank));
    }

    fn assume_running(&mut self, _four_bit: bool) {
        self.was_running = true;
    }

    fn is_on(&self) -> bool {
        self.look().on.unwrap_or(self.was_running) && !self.controls().asleep
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        self.level(x, y) > 0
    }

    fn brightest(&self) -> u8 {
        (1 << self.setup().layout.bits_per_dot.max(1)) - 1
    }

    fn level(&self, x: u16, y: u16) -> u8 {
        let shows_dots = self.look().mode == Mode::Graphics;
        let Some((x, y)) = self.setup().placement.source((x, y), self.facts.dots) else { return 0 };
        let text = (!shows_dots || self.is_overlay()) && self.text_dot(x, y);
        let level = match (text, shows_dots) {
            (true, _) => self.brightest(),
            (false, true) => self.graphic_level(x, y),
            (false, false) => 0,
        };
        if self.controls().inverted { self.brightest() - level } else { level }
    }

    fn rs_high(&self) -> Register {
        self.facts.module.controller.spec.bus.rs_high
    }

    fn rs_high_read(&self) -> Register {
        self.facts.module.controller.rs_high_read()
    }

    fn status_register(&self) -> Register {
        self.facts.table.status_register
    }

    fn place(&self, register: Register, _byte: u8) -> Option<u32> {
        let place = |memory| Some((memory as u32) << 24 | self.store(memory).address()? as u32);
        place(Memory::Dots).or(place(Memory::Text)).filter(|_| register == Register::Data)
    }

    fn connect_lower_data(&mut self) {
        self.four_bit &= !self.facts.module.controller.bus(BusKind::Motorola).widths.contains(&8);
    }

    fn four_bit(&self) -> bool {
        self.four_bit
    }

    fn wakes(&self, nibble: u8) -> bool {
        self.wake.contains(&nibble)
    }

    /// The bare strobes of `init` are there to bring the bus into step.
    fn resynchronises(&mut self, is_instruction: bool, nibble: u8) -> bool {
        self.nibbles.push_back(if is_instruction { nibble } else { u8::MAX });
        if self.nibbles.len() > self.wake.len() {
            self.nibbles.pop_front();
        }
        !self.wake.is_empty() && self.nibbles == self.wake
    }

    fn grid(&self) -> (u8, u8) {
        let has_text = self.setup().modes.contains(&Mode::Text) || self.is_overlay();
        if has_text { self.setup().layout.grid } else { (0, 0) }
    }

    fn shows_dots(&self) -> bool {
        self.look().mode != Mode::Text
    }

    fn takes_codes(&self) -> bool {
        self.store(Memory::Text).run.is_some()
    }

    /// The cell whose middle shows there.
    fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        let Setup { layout, placement, meant, .. } = self.setup();
        let (own, (width, height)) = (self.stored_cell(column, row)?, layout.cell);
        if placement == meant {
            return Some(own);
        }
        let middle = (u16::from(column) * width + width / 2, u16::from(row) * height + height / 2);
        let shown = placement.source(middle, self.facts.dots);
        let cell = shown.and_then(|(x, y)| self.stored_cell((x / width) as u8, (y / height) as u8));
        cell.or(Some(Cell::BLANK))
    }

    fn shape(&self, cell: Cell) -> Vec<u8> {
        let Some(slot) = cell.slot else { return self.font.shape(cell.code).into() };
        let first = usize::from(slot) * self.setup().layout.glyph_stride;
        (first..first + 8)
            .map(|address| {
                self.store(Memory::Glyphs).get(address) >> self.setup().layout.glyph_shift & 0x1F
            })
            .collect()
    }

    fn font(&self) -> Option<&Font> {
        Some(&self.font)
    }

    fn cursor_style(&self) -> CursorStyle {
        self.look().cursor
    }

    fn controls(&self) -> Controls {
        self.look().controls
    }

    fn hints(&self) -> Vec<String> {
        let hint = "the spec has no memory layout, so the panel stays blank";
        let Setup { modes, placement, meant, .. } = self.setup();
        [hints_where([(*modes == [Mode::Raw], hint)]), placement.faults(*meant)].concat()
    }
}
