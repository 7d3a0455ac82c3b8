//! What the commands lend to the features.

use std::path::Path;
use std::time::Duration;

use sentential_engine::Budget;
use sentential_ide::{Document, Host, Settings};

use super::progress;
use crate::files::referenced;
use crate::machine;

/// A host with the disk, the clock, threads and a progress bar.
pub struct Terminal<'a> {
    settings: &'a Settings,
    /// Where the paths in directives start.
    folder: &'a Path,
}

impl<'a> Terminal<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, folder: Path::new("") }
    }

    pub fn in_folder(&self, folder: &'a Path) -> Self {
        Self { folder, ..*self }
    }
}

impl Host for Terminal<'_> {
    fn settings(&self) -> &Settings {
        self.settings
    }

    fn limit(&self, steps: u64, time: Duration) -> Budget {
        progress::watch(machine::timed_budget(steps, time))
    }

    fn look_up(&self, path: &str) -> Result<Document, String> {
        referenced::load(&referenced::locate(Some(self.folder), path)?, path)
    }

    fn side_by_side(&self, first: &mut (dyn FnMut() + Send), second: &mut dyn FnMut()) {
        machine::side_by_side(first, second);
    }
}
