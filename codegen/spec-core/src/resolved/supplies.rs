//! The voltages that a board gives a module.

use super::Module;
use crate::{model::Figure, values::Voltage};

/// The temperature at which datasheets state typical values.
const ROOM_MILLICELSIUS: i64 = 25_000;

#[doc(hidden)]
impl Module {
    /// The logic supply to design for: the typical one, or else the highest usual rail that is rated.
    pub fn design_supply(&self) -> Option<Voltage> {
        let rated = self.spec.electrical.logic_supply.as_ref()?;
        rated.typ.or(self.usual_rails().first().copied()).or(rated.nominal())
    }

    /// The supply that a driver's sequences count on unless firmware states one; 0 if none is rated.
    pub fn driver_supply_mv(&self) -> i32 {
        let rated = self.spec.electrical.logic_supply.as_ref();
        rated.and_then(|rated| rated.typ.or(rated.lowest())).map_or(0, |usual| usual.mv() as i32)
    }

    /// Those of 5 V and 3.3 V that lie within the stated range of the supply.
    pub fn usual_rails(&self) -> Vec<Voltage> {
        let rated = self.spec.electrical.logic_supply.as_ref();
        let range = rated.and_then(|rated| Some(rated.min?..=rated.max?));
        let rails = [5000, 3300].map(Voltage::from_base).into_iter();
        rails.filter(|rail| range.as_ref().is_some_and(|range| range.contains(rail))).collect()
    }

    /// VDD - VO at the temperature nearest to a room's.
    pub fn room_lcd_supply(&self) -> Option<&Figure<Voltage>> {
        let distance = |figure: &&Figure<Voltage>| {
            figure.at.map_or(0, |at| (at.millicelsius() - ROOM_MILLICELSIUS).abs())
        };
        self.spec.electrical.lcd_supply.iter().min_by_key(distance)
    }
}
