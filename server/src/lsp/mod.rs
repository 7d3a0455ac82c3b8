//! The language server: bytes in `frames`, messages in `guard`, handlers in `backend`, analysis in `worker`.

mod backend;
mod capabilities;
mod code_actions;
mod context;
mod document;
mod editing;
mod frames;
mod guard;
mod positions;
mod references;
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
const PIPE_CAPACITY: usize = 1 << 20;

/// Serves standard input and output, then ends the process: with 0 if the client asked for a shutdown, or else 1.
pub fn serve() -> std::io::Result<std::convert::Infallible> {
    let level =
        std::env::var("SENTENTIAL_LOG").ok().and_then(|level| level.parse().ok()).unwrap_or(tracing::Level::WARN);
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_max_level(level).init();
    let shut_down = Arc::new(AtomicBool::new(false));
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    runtime.block_on(async {
        let spellings = Arc::new(uris::Spellings::default());
        let (service, socket) = LspService::build(|client| backend::Backend::new(client, spellings.clone()))
            .custom_method("sentential/view", backend::Backend::view)
            .finish();
        let (checked_input, pipe) = tokio::io::duplex(PIPE_CAPACITY);
        tokio::spawn(frames::relay(tokio::io::stdin(), pipe));
        let server = Server::new(checked_input, tokio::io::stdout(), socket).concurrency_level(CONCURRENCY);
        server.serve(guard::Guard::new(service, shut_down.clone(), spellings)).await;
    });
    // Dropping the runtime would wait for its read of standard input, and for any search.
    std::process::exit(i32::from(!shut_down.load(Ordering::Relaxed)))
}
