//! One version of an open document. Edits make a new snapshot, so readers never hold a lock for long.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use sentential_engine::syntax::Options;
use sentential_ide::Document;
use tower_lsp::lsp_types::Url;

use super::positions::Text;
use super::uris;

#[derive(Debug)]
pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub text: Text,
    options: Options,
    /// The slow tier replaces it with one that knows more.
    document: OnceLock<Mutex<Document>>,
    /// The last version that was read, until this one is.
    earlier: Mutex<Option<Document>>,
    is_distrusted: AtomicBool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Snapshot {
    pub fn new(uri: Url, version: i32, text: Text, options: Options) -> Arc<Self> {
        Arc::new(Self {
            uri,
            version,
            text,
            options,
            document: OnceLock::new(),
            earlier: Mutex::default(),
            is_distrusted: AtomicBool::new(false),
        })
    }

    /// The next version.
    pub fn edited(&self, version: i32, text: Text) -> Arc<Self> {
        let next = Self::new(self.uri.clone(), version, text, self.options.clone());
        if !self.is_distrusted.load(Ordering::Relaxed) {
            // In this order, since another thread may be just finishing the reading, and then drops the earlier one.
            let earlier = lock(&self.earlier).clone();
            *lock(&next.earlier) = self.document.get().map(|document| lock(document).clone()).or(earlier);
        }
        next
    }

    /// Has the next version read from nothing, since what this one took over may have caused a panic.
    pub fn distrust(&self) {
        self.is_distrusted.store(true, Ordering::Relaxed);
    }

    /// With the slow tier's results so far. It reads the text on first use, so this belongs on a blocking thread.
    pub fn document(&self) -> Document {
        lock(self.read()).clone()
    }

    pub fn set_document(&self, searched: Document) {
        *lock(self.read()) = searched;
    }

    fn read(&self) -> &Mutex<Document> {
        let document = self.document.get_or_init(|| {
            let (text, earlier) = (String::from(&self.text.rope), lock(&self.earlier).clone());
            Mutex::new(match earlier {
                Some(earlier) => earlier.edited(&text),
                None => Document::with_options(&uris::file_name(&self.uri), &text, self.options.clone())
                    .expect("the server names no start rule"),
            })
        });
        // Freeing it takes long, so that is done outside the lock.
        let outdated = lock(&self.earlier).take();
        drop(outdated);
        document
    }
}
