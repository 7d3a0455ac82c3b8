//! The language server. [`serve`] is its entry point.
//!
//! | layer | files |
//! |---|---|
//! | bytes | `input` and `frames` on the way in, `output` on the way out |
//! | messages | `guard` and `uris`, which close the gaps of tower-lsp |
//! | state | `backend`, with the open `documents`, each a `snapshot`, and the `configuration` |
//! | requests | `handlers`, which pass a `context` to `editing`, `code_actions`, `views` or `workspace` |
//! | diagnostics | a `worker` for each document |
//! | conversion | `positions`, `to_proto`, `plain_text` and `capabilities` |
//!
//! One thread runs the event loop, and does nothing that grows with a file. All analysis runs on blocking threads, with
//! a `host` whose budgets end as soon as the answer is no longer wanted.

mod backend;
mod capabilities;
mod code_actions;
mod configuration;
mod context;
mod documents;
mod editing;
pub mod frames;
mod guard;
mod handlers;
mod host;
mod input;
mod output;
mod parent;
mod plain_text;
mod positions;
mod snapshot;
mod to_proto;
mod uris;
mod views;
mod worker;
mod workspace;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tower_lsp::{LspService, Server};

/// With tower-lsp's default of four, a few slow requests would keep their own cancellations waiting.
const CONCURRENCY: usize = 1024;
/// Work beyond this waits its turn, so that a storm of requests or hundreds of documents do not get a thread each.
const MAX_THREADS: usize = 16;

/// Serves standard input and output, then ends the process: with 0 if the client asked for a shutdown, or else 1.
pub fn serve(client_process_id: Option<u32>) -> std::io::Result<std::convert::Infallible> {
    let level =
        std::env::var("SENTENTIAL_LOG").ok().and_then(|level| level.parse().ok()).unwrap_or(tracing::Level::WARN);
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_max_level(level).init();
    client_process_id.into_iter().for_each(parent::watch);
    let shut_down = Arc::new(AtomicBool::new(false));
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_time().max_blocking_threads(MAX_THREADS).build()?;
    let (checked_input, output) = (input::start()?, output::Output::start()?);
    runtime.block_on(async {
        let spellings = Arc::new(uris::Spellings::default());
        let (service, socket) =
            LspService::build(|client| backend::Backend::new(client, output.clone(), spellings.clone()))
                .custom_method("sentential/view", backend::Backend::view)
                .finish();
        let server = Server::new(checked_input, output.clone(), socket).concurrency_level(CONCURRENCY);
        server.serve(guard::Guard::new(service, shut_down.clone(), spellings)).await;
        output.drain().await;
    });
    // Dropping the runtime would wait for any search.
    output::exit_between_frames(i32::from(!shut_down.load(Ordering::Relaxed)))
}
