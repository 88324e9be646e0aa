//! Which of the devices on an I²C bus is the display.

use super::backpack::{self, Readings};
use crate::{
    args::Args,
    backpack::{Expander, Port},
    capture::Change,
    route::Route,
    serial::{
        Census,
        i2c::{Decoder, Symbol},
    },
};
use anyhow::{Result, bail};
use lcd_sim::Module;
use lcd_spec::model::BusKind;
use std::collections::BTreeMap;

/// How many bytes tell what a device is.
const ENOUGH_BYTES: usize = 1024;

/// Bytes written to one address, each with whether it is the first of its transfer.
type Writes = Vec<(u8, bool)>;

struct Search<'a> {
    args: &'a Args,
    module: &'a Module,
    /// The chips that may be at the address; none if it is the controller's own.
    expanders: Vec<Expander>,
}

/// Sets the address, and the backpack if the bus ends at one.
pub fn find(
    args: &Args,
    module: &Module,
    changes: impl Iterator<Item = Result<Change>>,
    route: &mut Route,
) -> Result<()> {
    let expanders = args.expander.map_or(Expander::ON_I2C.to_vec(), |given| vec![given]);
    let expanders = if route.wiring.bus.to_backpack { expanders } else { Vec::new() };
    let search = Search { args, module, expanders };
    let (census, mut writes) = search.listen(changes)?;
    let addresses = search.addresses().into_iter();
    let displays: Vec<u8> = addresses
        .filter(|it| writes.get(it).is_some_and(|bytes| search.is_display(*it, bytes)))
        .collect();
    let heard: Vec<u8> = displays.iter().copied().filter(|&it| census.answers(it)).collect();
    let address = match heard[..] {
        [] => displays.first().copied().unwrap_or_else(|| search.likeliest(&census)),
        [only] => only,
        [one, other, ..] => {
            bail!("both {one:#04X} and {other:#04X} get a display's traffic; choose with --address")
        }
    };
    route.address = Some((address, search.advice(address, &census)));
    route.is_confirmed = !displays.is_empty();
    if route.wiring.bus.to_backpack {
        let readings = search.readings(address, &writes.remove(&address).unwrap_or_default());
        backpack::choose(args, module, &readings, route)?;
    }
    Ok(())
}

impl Search<'_> {
    /// The addresses that the chip can have, the most usual first.
    fn possible(&self) -> Vec<u8> {
        let usual = self.module.i2c_address();
        let others = self.module.controller.bus(BusKind::I2c).addresses.into_iter();
        match self.expanders.first() {
            // Of several, the first is the PCF8574, whose addresses include the others'.
            Some(expander) => expander.addresses(),
            None => usual.into_iter().chain(others.filter(|&it| Some(it) != usual)).collect(),
        }
    }

    fn addresses(&self) -> Vec<u8> {
        self.args.address.map_or_else(|| self.possible(), |given| vec![given])
    }

    /// Reads on until the display has shown itself, however much other traffic comes first.
    fn listen(
        &self,
        changes: impl Iterator<Item = Result<Change>>,
    ) -> Result<(Census, BTreeMap<u8, Writes>)> {
        let (mut census, mut writes) = (Census::default(), BTreeMap::<u8, Writes>::new());
        let (addresses, mut decoder, mut target) = (self.addresses(), Decoder::default(), None);
        for change in changes {
            match decoder.take(change?) {
                Some(Symbol::Address { address, reads, acknowledged, .. }) => {
                    census.count(address, acknowledged);
                    target = (!reads && addresses.contains(&address)).then_some((address, true));
                }
                Some(Symbol::Byte { byte, .. }) if let Some((address, is_first)) = &mut target => {
                    let bytes = writes.entry(*address).or_default();
                    if bytes.len() < ENOUGH_BYTES {
                        bytes.push((byte, std::mem::take(is_first)));
                        if bytes.len() == ENOUGH_BYTES && self.is_display(*address, bytes) {
                            break;
                        }
                    }
                }
                _ => {}
            }
        }
        Ok((census, writes))
    }

    fn is_display(&self, address: u8, writes: &Writes) -> bool {
        if !self.expanders.is_empty() {
            return backpack::drives_a_display(
                self.args,
                self.module,
                &self.readings(address, writes),
            );
        }
        // A transfer opens with a control byte, whose top bit says only whether another follows.
        let bus = self.module.controller.bus(BusKind::I2c);
        let is_control =
            |byte: u8| [bus.instruction_byte, bus.data_byte].contains(&Some(byte & 0x7F));
        let openers = writes.iter().filter(|write| write.1);
        2 * openers.clone().filter(|write| is_control(write.0)).count() > openers.count()
    }

    fn readings(&self, address: u8, writes: &Writes) -> Readings {
        let may_be =
            |it: &&Expander| self.args.address.is_some() || it.addresses().contains(&address);
        let read = |&expander: &Expander| {
            let mut port = Port::new(expander, false);
            let outputs = writes.iter().filter_map(|&(byte, is_first)| port.write(byte, is_first));
            (expander, outputs.collect())
        };
        self.expanders.iter().filter(may_be).map(read).collect()
    }

    /// Where a display that got nothing may be: where firmware insists, or where a device answers.
    fn likeliest(&self, census: &Census) -> u8 {
        let addresses = self.addresses();
        let refused = addresses.iter().find(|&&address| census.is_sought(address));
        let present = addresses.iter().find(|&&address| census.answers(address));
        refused.or(present).or(addresses.first()).copied().unwrap_or_default()
    }

    /// What to look at if the address does not answer.
    fn advice(&self, address: u8, census: &Census) -> String {
        match self.possible().into_iter().find(|&other| other != address && census.answers(other)) {
            Some(other) => format!("a device answers at {other:#04X}, which may be the display"),
            None => "check the display's address, its supply and the two wires".into(),
        }
    }
}
