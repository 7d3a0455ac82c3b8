//! What a request works with, on its blocking thread.

use sentential_ide::Document;

use super::capabilities::ClientAbilities;
use super::host::Job;
use super::snapshot::Snapshot;

pub struct Context<'a> {
    pub snapshot: &'a Snapshot,
    /// The snapshot's, as it was when the work began.
    pub document: Document,
    pub client: ClientAbilities,
    pub host: Job<'a>,
}
