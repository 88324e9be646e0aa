use crate::capture::parse_rate;
use lcd_sim::{Module, Options, Signal};
use lcd_spec::values::Voltage;
use std::path::PathBuf;

/// Replays a logic-analyser recording and shows what the display made of it.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  lcdgen trace blank.sr --module RC1602B
  lcdgen trace pins.vcd --module my.toml --map RS=D0,E=D1 --picture panel.png

Exit status: 0 if the recording is clean, 1 on violations, 2 if it cannot be used.")]
pub struct Args {
    /// A sigrok session (.sr) or a value change dump (.vcd)
    pub(crate) file: PathBuf,
    /// The display: a part number or a spec file
    #[arg(short, long, value_name = "PART|SPEC")]
    pub(crate) module: String,
    /// The channel of each pin that its name does not give away, or `none`
    #[arg(long, value_name = "PIN=CHANNEL", value_delimiter = ',', value_parser = mapping)]
    pub(crate) map: Vec<(Signal, String)>,
    /// The controller's oscillator, such as 190kHz [default: its typical one]
    #[arg(long, value_name = "RATE", value_parser = clock)]
    clock: Option<u32>,
    /// The logic supply, such as 3.3V [default: the module's typical one]
    #[arg(long, value_name = "VOLTS", value_parser = supply)]
    supply: Option<u32>,
    /// The analyser's sample rate, such as 24MHz, for a VCD that does not state it
    #[arg(long, value_name = "RATE", value_parser = parse_rate)]
    pub(crate) sample_rate: Option<u64>,
    /// The display was powered at time zero: check the wait, and assume no earlier init
    #[arg(long)]
    pub(crate) from_power_on: bool,
    /// Leave out the list of instructions
    #[arg(long)]
    pub(crate) summary: bool,
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Save the final panel as a .png or .svg file
    #[arg(long, value_name = "FILE", value_parser = picture)]
    pub(crate) picture: Option<PathBuf>,
    /// The most that a .sr file may unpack to
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    pub(crate) max_unpacked: u32,
}

impl Args {
    /// A real chip's clock is unknown, so the datasheet's printed times are the fair default.
    pub(crate) fn clock_khz(&self, module: &Module) -> Option<u32> {
        let typical = module.controller.spec.clock.as_ref()?.typ?;
        self.clock.or(u32::try_from(typical.hz() / 1000).ok())
    }

    pub(crate) fn options(&self, module: &Module) -> Options {
        let options = self.supply.into_iter().fold(Options::default(), Options::supply_mv);
        self.clock_khz(module).into_iter().fold(options, Options::clock_khz)
    }
}

fn mapping(text: &str) -> Result<(Signal, String), String> {
    let (pin, channel) = text.split_once('=').ok_or("write it as PIN=CHANNEL, such as RS=D0")?;
    let (signal, _) = Signal::parse(pin)
        .ok_or_else(|| format!("`{pin}` is not a pin name such as RS, RW, E, DB4 or CS1"))?;
    Ok((signal, channel.trim().to_owned()))
}

fn clock(text: &str) -> Result<u32, String> {
    let khz = u32::try_from(parse_rate(text)? / 1000).ok().filter(|&khz| khz > 0);
    khz.ok_or_else(|| "give an oscillator frequency such as 190kHz".into())
}

fn supply(text: &str) -> Result<u32, String> {
    u32::try_from(text.parse::<Voltage>()?.mv()).map_err(|_| "it must not be negative".into())
}

/// Refuses a wrong ending now rather than after a long replay.
fn picture(text: &str) -> Result<PathBuf, String> {
    let known = [".png", ".svg"].iter().any(|ending| text.to_lowercase().ends_with(ending));
    known.then(|| text.into()).ok_or_else(|| "the name must end in .png or .svg".into())
}
