//! The open documents, and which of them name which files in `@equals` and `@subset-of`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dashmap::DashMap;
use sentential_ide::Document;
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use super::snapshot::Snapshot;
use super::uris;
use crate::files::referenced;

#[derive(Default)]
pub struct Documents {
    pub open: DashMap<Url, watch::Sender<Arc<Snapshot>>>,
    /// The files that each document's comparisons last looked for.
    wanted: DashMap<Url, Vec<PathBuf>>,
}

fn identity(uri: &Url) -> Option<PathBuf> {
    Some(referenced::identity(&uri.to_file_path().ok()?))
}

impl Documents {
    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.open.get(uri).map(|sender| sender.borrow().clone())
    }

    pub fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.open.iter().map(|sender| sender.borrow().clone()).collect()
    }

    /// The open document of a file, by its [`referenced::identity`].
    pub fn at(&self, path: &Path) -> Option<Arc<Snapshot>> {
        self.snapshots().into_iter().find(|snapshot| identity(&snapshot.uri).as_deref() == Some(path))
    }

    pub fn forget_references(&self, uri: &Url) {
        self.wanted.remove(uri);
    }

    /// The file that a document names: from its buffer if it is open, and otherwise from disk.
    pub fn look_up(&self, from: &Url, written: &str) -> Result<Document, String> {
        let own = from.to_file_path().ok();
        let path = referenced::locate(own.as_deref().and_then(Path::parent), written)?;
        // Noted before it is read, so that no change can fall between the two.
        self.wanted.entry(from.clone()).or_default().push(path.clone());
        self.at(&path).map_or_else(|| referenced::load(&path, written), |open| Ok(open.document()))
    }

    /// The file that the user picked, likewise.
    pub fn load(&self, uri: &Url) -> Result<Document, String> {
        let (path, name) = (identity(uri), uris::file_name(uri));
        match (self.snapshot(uri).or_else(|| self.at(path.as_ref()?)), &path) {
            (Some(open), _) => Ok(open.document().with_name(&name)),
            (None, Some(path)) => referenced::load(path, &name),
            (None, None) => Err(format!("`{uri}` is neither open nor a file")),
        }
    }

    /// Has each document that names this file checked again.
    pub fn recheck_dependants(&self, changed: &Url) {
        if self.wanted.is_empty() {
            return;
        }
        let Some(path) = identity(changed) else { return };
        let dependants: Vec<Url> = self
            .wanted
            .iter()
            .filter(|entry| entry.key() != changed && entry.contains(&path))
            .map(|entry| entry.key().clone())
            .collect();
        for uri in dependants {
            self.open.get(&uri).inspect(|sender| sender.send_modify(|_| {}));
        }
    }
}
