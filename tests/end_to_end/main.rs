//! The real binary, from a terminal and over the protocol.

mod client;
mod command_line;
mod corpus;
mod editing;
mod editor_features;
mod encodings;
mod languages;
mod program;
mod protocol;
mod references;
mod textbook;
mod words;
