//! The `sentential` binary. `lsp` and `cli` are two front ends to the features of `sentential-ide`, and lend them the
//! disk (`files`), and the clock and threads (`machine`).

#![forbid(unsafe_code)]

mod cli;
mod files;
mod lsp;
mod machine;

#[cfg(test)]
#[path = "../../tests/fuzz/checks.rs"]
mod fuzz_checks;

/// With the system's allocator each thread keeps the most that it ever held, and documents move between threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
