//! The checks, and the server's reader of frames, which is in a binary and so is compiled once more.

pub mod checks;
#[path = "../../server/src/lsp"]
mod lsp {
    pub mod frames;
}
