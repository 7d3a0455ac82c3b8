//! The real binary, from a terminal and over the protocol.

mod assumptions;
mod capabilities;
mod characters;
mod client;
mod command_line;
mod corpus;
mod drawing;
mod editing;
mod editor_features;
mod encodings;
mod faults;
mod languages;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod manual;
mod program;
mod proofs;
mod protocol;
mod read_as;
mod references;
#[cfg(unix)]
mod terminal;
mod textbook;
mod views;
mod vscode_manifest;
mod words;
#[cfg(unix)]
mod writing;
