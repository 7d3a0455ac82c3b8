//! Workspace symbols: those of the open documents, and those of the files under the workspace's folders.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ropey::Rope;
use tower_lsp::lsp_types as lsp;

use super::capabilities::ClientAbilities;
use super::positions::Text;
use super::snapshot::Snapshot;
use super::to_proto;
use crate::files;
use sentential_engine::syntax::Options;

/// Closed files are read anew for each query, so there is a limit to how many, and how large.
const MAX_FILES: usize = 1000;
const MAX_FILE_LENGTH: u64 = 1 << 20;
const MAX_SYMBOLS: usize = 2000;

pub fn symbols(
    open: Vec<Arc<Snapshot>>,
    folders: &[PathBuf],
    query: &str,
    client: ClientAbilities,
    cancelled: &AtomicBool,
) -> Vec<lsp::SymbolInformation> {
    let open_paths: Vec<PathBuf> = open.iter().filter_map(|snapshot| snapshot.uri.to_file_path().ok()).collect();
    let load = |path: PathBuf| {
        if path.metadata().ok()?.len() > MAX_FILE_LENGTH || open_paths.contains(&path) {
            return None;
        }
        let (text, _) = files::encoding::decode(&std::fs::read(&path).ok()?);
        let text = Text { rope: Rope::from_str(&text), encoding: client.encoding };
        Some(Snapshot::new(
            lsp::Url::from_file_path(&path).ok()?,
            0,
            text,
            Options::for_file_name(&path.to_string_lossy()),
        ))
    };
    // One folder may lie within another.
    let mut seen = HashSet::new();
    let paths = folders.iter().flat_map(|folder| files::below(folder)).flatten();
    let closed = paths.filter(|path| seen.insert(path.clone())).take(MAX_FILES).filter_map(load);
    let documents = open.iter().cloned().chain(closed).take_while(|_| !cancelled.load(Ordering::Relaxed));
    documents
        .flat_map(|snapshot| to_proto::symbols(&snapshot, query, client.any_workspace_symbol_kind))
        .take(MAX_SYMBOLS)
        .collect()
}
