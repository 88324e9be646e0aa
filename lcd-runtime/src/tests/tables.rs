//! The generator works a table out from the spec, and firmware the same steps from the settings.

use super::{Wide, std};
use crate::{
    Config, Module,
    bus::{Backpack, Bus, Kind, Pcf8574},
    capability::{HasGraphics, HasText},
    facts::Mode,
    link::start_up::{self, Source, Wanted},
    modules::*,
};
use std::vec::Vec;

/// A bus of four bits, which is only named.
type Narrow = Backpack<Pcf8574<super::Unwired>>;

#[track_caller]
fn agree<M: Module, K: Mode, B: Bus>(config: Config<M, K>) {
    assert!(start_up::has_table::<M, K, B>(0), "{}", M::PART);
    for part in [(Kind::INIT, 0), (Kind::RESYNC, 0)] {
        let steps = |source: Source<M>| -> Vec<_> {
            let step =
                |number| source(&Wanted { number, supply_mv: 0, part }, Some(&config.context));
            (0..).map(step).take_while(|step| step.0 != Kind::END).collect()
        };
        let table = steps(start_up::from_table::<M, K, B>);
        assert!(!table.is_empty(), "{}", M::PART);
        assert_eq!(table, steps(start_up::from_settings::<M, B>), "{}", M::PART);
    }
}

macro_rules! agree {
    ($config:ident on $bus:ty: $($module:ident)*) => { $(agree::<_, _, $bus>($module::$config);)* };
}

#[test]
fn the_tables_of_the_modules_equal_their_sequences() {
    agree!(TEXT on Narrow: Rc1202a Rc1602b Rc1602d Weh001602a);
    agree!(TEXT on Wide: Rc1202a Rc1602b Rc1602d Weh001602a Rg160160b Rg240128b Wg16080a Wg320240b0);
    agree!(GRAPHICS on Wide: Rg12864b Rg160160b Rg240128b Wea012864d Wg16080a Wg320240b0);
}

macro_rules! panels {
    ($($feature:literal $module:ident,)*) => {
        #[test]
        #[cfg(any($(feature = $feature),*))]
        fn the_tables_of_the_other_controllers_equal_their_sequences() {
            $(
                #[cfg(feature = $feature)]
                agree::<_, _, Wide>(crate::panels::$module::CONFIG);
            )*
        }
    };
}

panels! {
    "sh1106" Oled128x64Sh1106,
    "sh1107" Oled128x128Sh1107,
    "ssd1309" Oled128x64Ssd1309,
    "ssd1315" Oled128x64Ssd1315,
    "ssd1322" Oled256x64Ssd1322,
    "ssd1325" Oled128x64Ssd1325,
    "ssd1327" Oled128x128Ssd1327,
    "ssd1362" Oled256x64Ssd1362,
    "st7032" Lcd16x2St7032,
    "st7036" Lcd16x2St7036,
    "st75256" Lcd256x128St75256,
    "st7565" Lcd128x64St7565,
    "st7567" Lcd128x64St7567,
    "st7567a" Lcd128x64St7567a,
    "st7920" Lcd128x64St7920,
    "uc1608" Lcd240x128Uc1608,
}
