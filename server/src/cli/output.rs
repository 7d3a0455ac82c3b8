//! Standard output and standard error. Writing to either first takes the progress bar away.

use std::io::Write;

use sentential_engine::syntax::{self, Edit};

use super::{Exit, Failure, Status, colour, progress};

/// Writes to standard output. A reader that has seen enough, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    progress::clear();
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_verdict(text: &str, status: Status) -> Exit {
    print(&colour::verdict(text, status, &std::io::stdout())).map(|()| status)
}

pub fn print_edited(text: &str, edits: &[Edit]) -> Result<(), Failure> {
    match edits {
        [only] if only.span == syntax::Span::new(0, text.len()) => print(&only.text),
        _ => print(&syntax::apply(text, edits)),
    }
}

pub fn print_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    print(&(serde_json::to_string(value).map_err(|error| Failure::bad_input(error.to_string()))? + "\n"))
}

/// Writes to standard error, where a failure has nowhere left to be reported.
pub fn warn(text: &str) {
    progress::clear();
    let _ = std::io::stderr().write_all(text.as_bytes());
}
