//! Derives a display driver from a TOML spec.
