//! What a firmware file holds.

use anyhow::{Context, Result};
use object::{Object, ObjectSection, ObjectSymbol, SectionKind};
use std::{fs, path::Path};

pub struct Firmware {
    /// Code, constants and the start values of statics.
    pub flash: u64,
    /// Statics.
    pub ram: u64,
    pub code: Vec<u8>,
    symbols: Vec<String>,
}

impl Firmware {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let file = object::File::parse(&*bytes)?;
        let loaded: Vec<_> = file
            .sections()
            .filter(|section| section.address() != 0 || section.kind() == SectionKind::Text)
            .collect();
        let total = |counts: fn(SectionKind) -> bool| {
            loaded.iter().filter(|section| counts(section.kind())).map(ObjectSection::size).sum()
        };
        Ok(Self {
            flash: total(|kind| kind != SectionKind::UninitializedData),
            ram: total(|kind| matches!(kind, SectionKind::Data | SectionKind::UninitializedData)),
            code: file
                .section_by_name(".text")
                .context("the firmware has no code")?
                .data()?
                .to_vec(),
            symbols: file
                .symbols()
                .filter_map(|symbol| symbol.name().ok())
                .map(str::to_owned)
                .collect(),
        })
    }

    /// Whether `memcpy` or `memmove` is linked, under any of the names that compilers give them.
    pub fn links_memcpy(&self) -> bool {
        self.symbols.iter().any(|name| name.contains("memcpy") || name.contains("memmove"))
    }

    /// Whether any of `core`'s panic or formatting code is linked.
    pub fn links_panic_or_fmt(&self) -> bool {
        self.symbols
            .iter()
            .any(|name| ["4core9panicking", "4core3fmt"].iter().any(|path| name.contains(path)))
    }
}
