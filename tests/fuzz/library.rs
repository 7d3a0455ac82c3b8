//! The server's features and its reader of frames, which are in a binary, compiled once more for the fuzz targets.

#![allow(dead_code, unused_imports)]

pub mod checks;
#[path = "../../server/src/features/mod.rs"]
mod features;
#[path = "../../server/src/lsp"]
mod lsp {
    pub mod frames;
}
