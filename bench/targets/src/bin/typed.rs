//! Typed commands and a checked config. It must compile to the same code as `literal`.
#![no_std]
#![no_main]
use lcd_bench_targets::*;
use lcd_runtime::{
    Command, Config, Step, checked,
    controllers::{hd44780u, lc7981},
    modules::Rg160160b,
};

const PANEL: Config<Rg160160b> = checked!(Rg160160b::config().hp(8).hn(20).nx(160).try_build());

#[inline(always)]
fn send<C>(command: Command<C>) {
    if let Some(select) = command.select() {
        emit(select.into());
    }
    emit(command.byte().into());
}

program!({
    use hd44780u::{Blink, Cursor, Display};
    send(hd44780u::display_control(Display::On, Cursor::On, Blink::Off));
    send(lc7981::set_bit(checked!(lc7981::Nb::try_new(4))));
    PANEL.init_steps(
        8,
        #[inline(always)]
        |step| {
            if let Step::Send(command) = step {
                send(command);
            }
        },
    );
});
