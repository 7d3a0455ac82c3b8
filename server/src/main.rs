//! The `sentential` binary. `lsp` and `cli` are two front ends to `features`, which is the only one to word anything.

#![forbid(unsafe_code)]

mod cli;
mod features;
mod files;
mod lsp;

fn main() -> std::process::ExitCode {
    cli::run()
}
