use crate::output::{self, Outcome, table};
use lcd_spec::{Loader, Spec};
use std::process::ExitCode;

/// List the built-in modules, controllers and character sets
#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Outcome {
        let mut loader = Loader::new();
        let (mut modules, mut controllers, mut charsets) = (Vec::new(), Vec::new(), Vec::new());
        for spec in loader.check_catalogue()? {
            match spec {
                Spec::Module(module) => modules.push(vec![
                    module.spec.part.clone(),
                    crate::show::panel(&module),
                    module.controller.id.clone(),
                    module.rom.as_ref().map(|rom| rom.id.clone()).unwrap_or_default(),
                ]),
                Spec::Controller(chip) => {
                    controllers.push(vec![chip.id.clone(), chip.spec.summary.clone()]);
                }
                Spec::Charset(rom) => {
                    charsets.push(vec![rom.id.clone(), rom.charset.title.clone()])
                }
                _ => {}
            }
        }
        let bases = loader.catalogue().bases().into_iter().map(|name| vec![name]).collect();
        let panels = loader.panels()?.into_iter().map(|panel| {
            let path = format!("lcd_runtime::panels::{}", panel.type_name());
            let feature = panel.spec.feature.iter().map(|name| format!("feature {name}"));
            [panel.spec.part.clone(), path].into_iter().chain(feature).collect()
        });
        let sections = [
            ("Modules", modules),
            ("Usual panels", panels.collect()),
            ("Starting points for `extends`", bases),
            ("Controllers", controllers),
            ("Character sets", charsets),
        ];
        output::print(
            sections.map(|(title, rows)| format!("{title}\n{}", table(&rows))).join("\n"),
        )?;
        Ok(ExitCode::SUCCESS)
    }
}
