//! What the features borrow from the program around them.

use std::time::Duration;

use sentential_engine::Budget;

use crate::{Document, Settings};

/// The program that uses this crate, with whatever it has of a clock, files and threads.
///
/// Only the settings are required. Any method that is added later will have a default too.
pub trait Host {
    /// What the user has set.
    fn settings(&self) -> &Settings;

    /// A budget of so many steps. A host with a clock also ends it after that time, and may add a flag to cancel it.
    fn limit(&self, steps: u64, _time: Duration) -> Budget {
        Budget::steps(steps)
    }

    /// The budget of one search that starts now.
    fn budget(&self) -> Budget {
        self.limit(self.settings().steps(), self.settings().time_limit())
    }

    /// The file that a directive names, by a path from the document's folder. The error is a clause for the user.
    ///
    /// The path comes from a text that the user may only have opened, so a host should not follow just any.
    fn look_up(&self, path: &str) -> Result<Document, String> {
        Err(format!("there is no file `{path}`"))
    }

    /// The file that the user picked for a [`Question`](crate::Question), named as the host's own client names files.
    fn open(&self, name: &str) -> Result<Document, String> {
        self.look_up(name)
    }

    /// The document's text as it was last saved. The error is a clause for the user.
    fn saved_text(&self) -> Result<String, String> {
        Err("this document has not been saved".into())
    }

    /// Runs each of two jobs once, at the same time if there is a second thread. Only large files ask for it.
    fn side_by_side(&self, first: &mut (dyn FnMut() + Send), second: &mut dyn FnMut()) {
        first();
        second();
    }
}

/// The host with no clock, no other files and one thread.
impl Host for Settings {
    fn settings(&self) -> &Settings {
        self
    }
}
