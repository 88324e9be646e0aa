use lcd_runtime::checked;
use lcd_sim::{Access, Signal, Simulator};
use outside::{sign_8::controller::*, *};

#[test]
fn a_module_of_our_own_shows_text() {
    let sim = Simulator::new("specs/RC2004A-GHW-ESX.toml").unwrap();
    greet(&mut Rc2004a::builder(sim.gpio4(), sim.delay()).init().unwrap()).unwrap();
    sim.assert_text(&["", "", "", "  Café"]);
    sim.assert_clean();
}

#[test]
fn a_made_up_controller_gets_init_commands_and_reads() {
    let sim = Simulator::new("specs/SIGN-8.toml").unwrap();
    let bus = sim.gpio8().read_write(sim.pin(Signal::Rw));
    let mut sign = Sign8::builder(bus, sim.delay()).config(BRIGHT).init().unwrap();
    sign.send(checked!(try_for(BRIGHT, goto(checked!(Column::try_new(39)))))).unwrap();
    sign.send(paint(0x3C)).unwrap();
    assert_eq!(sign.query(read_state()).unwrap().busy, Busy::No);
    let writes = sim.transfers().into_iter().filter(|transfer| transfer.access == Access::Write);
    assert_eq!(writes.map(|write| write.byte).collect::<Vec<_>>(), [0xA7, 0x9F, 0x54, 0x67, 0x3C]);
    sim.assert_clean();
}

#[test]
fn a_made_up_controller_gets_its_rules() {
    assert_eq!(Sign8::config().brightness(9).try_build().unwrap_err().rule(), "bright_needs_boost");
    assert!(try_power(Boost::Off, checked!(Brightness::try_new(9))).is_err());
    let refused = try_for(BRIGHT, goto(checked!(Column::try_new(40)))).unwrap_err();
    assert_eq!(
        refused.to_string(),
        "rule `column_on_panel`: `column < panel.width` fails with column = 40, panel.width = 40: \
         the sign is narrower than the memory"
    );
}
