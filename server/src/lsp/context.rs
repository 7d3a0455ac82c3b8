//! What a request works with, on its blocking thread.

use sentential_engine::Budget;

use super::capabilities::ClientAbilities;
use super::document::Snapshot;
use super::references::Documents;
use sentential_ide::Settings;

pub struct Context<'a> {
    pub snapshot: &'a Snapshot,
    pub documents: &'a Documents,
    pub settings: &'a Settings,
    pub client: ClientAbilities,
    /// A fresh budget, which ends when the request is cancelled.
    pub budget: &'a dyn Fn() -> Budget,
    /// The same, for one of so many jobs that one request must do.
    pub share_of_budget: &'a dyn Fn(usize) -> Budget,
}
