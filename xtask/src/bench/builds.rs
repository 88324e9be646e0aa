//! What the project adds to a firmware's build time.

use super::median;
use crate::shell::{cargo, output};
use anyhow::{Result, ensure};
use lcd_spec::Loader;

pub fn measure() -> Result<()> {
    let tree =
        output(cargo().args(["tree", "--package", "lcd-runtime", "--edges", "normal,build"]))?;
    ensure!(!tree.contains("proc-macro"), "lcd-runtime depends on a proc-macro:\n{tree}");
    let build = median(|| {
        let empty = tempfile::tempdir()?;
        output(
            cargo()
                .args(["build", "--quiet", "--package", "lcd-runtime", "--target-dir"])
                .arg(empty.path()),
        )
        .map(drop)
    })?;
    println!("| Clean debug build of lcd-runtime | {build:.1?} |");

    // The macro's work, in this program, which is as unoptimised as a macro in a debug build.
    ensure!(cfg!(debug_assertions), "run this as `cargo xtask bench`, without --release");
    for spec in ["tests/specs/ROWS-2004.toml", "tests/outside/specs/SIGN-8.toml"] {
        let expansion = median(|| {
            let module = Loader::new().check_file(&crate::root().join(spec)).into_module()?;
            std::hint::black_box(lcd_codegen::driver_tokens(&module));
            Ok(())
        })?;
        println!("| `module!(\"{spec}\")`, unoptimised | {expansion:.0?} |");
    }
    Ok(())
}
