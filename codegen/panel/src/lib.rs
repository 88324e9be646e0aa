//! Draws display panels for the simulator and the reference pages.
