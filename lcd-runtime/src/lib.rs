//! no_std drivers for Raystar and Winstar displays.
