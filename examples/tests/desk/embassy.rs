use embassy_futures::join::join;
use embassy_time::{Delay, Duration, Instant, Timer, block_for};
use lcd_runtime::modules::Rc1602b;
use lcd_sim::Simulator;

lcd_sim::embassy_clock!();

#[test]
fn timers_run_side_by_side_in_virtual_time() {
    let sim = Simulator::new("RC1602B").unwrap();
    let after = async |seconds| {
        Timer::after_secs(seconds).await;
        Instant::now().as_millis()
    };
    assert_eq!(sim.run(join(after(3600), after(2))), (3_600_000, 2000));
    sim.run(async { block_for(Duration::from_millis(5)) });
    assert_eq!(sim.now_ns() / 1_000_000, 3_600_005);
}

#[test]
fn a_driver_keeps_its_limits_with_embassys_delay() {
    let sim = Simulator::new("RC1602B").unwrap();
    let greet =
        async { Rc1602b::builder(sim.gpio4(), Delay).init_async().await?.write_str("Hi").await };
    sim.run(greet).unwrap();
    sim.assert_text(&["Hi"]);
    sim.assert_clean();
}

#[test]
#[should_panic(expected = "only inside `Simulator::run`")]
fn the_clock_is_lent_only_for_a_run() {
    Simulator::new("RC1602B").unwrap().run(async {});
    Instant::now();
}
