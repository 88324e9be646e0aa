//! Replays logic-analyser recordings through the display simulator.
