//! The server's state, and how a request gets at it.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use dashmap::{DashMap, DashSet};
use ropey::Rope;
use sentential_engine::syntax::{FileKind, Options};
use tokio::sync::watch;
use tokio::task::JoinHandle;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::{Client, lsp_types as lsp};

use super::capabilities::ClientAbilities;
use super::configuration::Configuration;
use super::context::Context;
use super::documents::Documents;
use super::host::{Job, blocking};
use super::output::Output;
use super::positions::Text;
use super::snapshot::Snapshot;
use super::uris::Spellings;
use super::worker::{SlowTierPermits, Worker};

pub struct Backend {
    pub client: Client,
    pub abilities: OnceLock<ClientAbilities>,
    pub folders: DashSet<PathBuf>,
    pub configuration: Configuration,
    pub documents: Arc<Documents>,
    output: Output,
    spellings: Arc<Spellings>,
    /// A closed document's worker stays here until it has cleared the diagnostics.
    workers: DashMap<lsp::Url, JoinHandle<()>>,
    permits: Arc<SlowTierPermits>,
}

impl Backend {
    pub fn new(client: Client, output: Output, spellings: Arc<Spellings>) -> Self {
        Self {
            configuration: Configuration::new(client.clone()),
            client,
            abilities: OnceLock::new(),
            folders: DashSet::new(),
            documents: Arc::default(),
            output,
            spellings,
            workers: DashMap::new(),
            permits: Arc::default(),
        }
    }

    pub fn abilities(&self) -> ClientAbilities {
        self.abilities.get().copied().unwrap_or_default()
    }

    /// Keeps the document, and starts its worker once that of an earlier opening has ended.
    pub fn open(&self, item: lsp::TextDocumentItem) {
        let lsp::TextDocumentItem { uri, language_id, version, text } = item;
        let mut options = Options::for_file_name(uri.path());
        match &*language_id {
            "sentential-cfg" | "sentential-yacc" => options.kind = Some(FileKind::Grammar),
            "sentential-aut" => options.kind = Some(FileKind::Automaton),
            _ => {}
        }
        let text = Text { rope: Rope::from_str(&text), encoding: self.abilities().encoding };
        let (sender, snapshots) = watch::channel(Snapshot::new(uri.clone(), version, text, options));
        self.documents.open.insert(uri.clone(), sender);
        self.documents.recheck_dependants(&uri);
        let worker = Worker {
            client: self.client.clone(),
            spellings: self.spellings.clone(),
            abilities: self.abilities(),
            documents: self.documents.clone(),
            output: self.output.clone(),
            permits: self.permits.clone(),
        };
        let (earlier, settings) = (self.workers.remove(&uri), self.configuration.settings.subscribe());
        self.workers.retain(|_, task| !task.is_finished());
        let task = tokio::spawn(async move {
            if let Some((_, earlier)) = earlier {
                let _ = earlier.await;
            }
            worker.run(snapshots, settings).await;
        });
        self.workers.insert(uri, task);
    }

    pub async fn with_context<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        work: impl FnOnce(Context) -> T + Send + 'static,
    ) -> Result<T> {
        let (client, documents) = (self.abilities(), self.documents.clone());
        let settings = self.configuration.settings.borrow().clone();
        let result = blocking(move |cancelled| {
            let host = Job { uri: &snapshot.uri, documents: &documents, settings: &settings, cancelled: &cancelled };
            work(Context { snapshot: &snapshot, document: snapshot.document(), client, host })
        });
        result.await.ok_or_else(Error::internal_error)
    }

    /// Answers from the document as it is now, or with nothing if it is not open.
    pub async fn answer<T: Send + 'static>(
        &self,
        document: &lsp::TextDocumentIdentifier,
        work: impl FnOnce(Context) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.documents.snapshot(&document.uri) else { return Ok(None) };
        self.with_context(snapshot, work).await
    }
}
