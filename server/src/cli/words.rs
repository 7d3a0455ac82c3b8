//! `sentential words`: the language up to a length.

use serde_json::json;

use super::arguments::{Format, Words};
use super::source::Source;
use super::{Outcome, Status, print, print_json, progress};
use sentential_ide::Settings;
use sentential_ide::views::language;

pub(super) fn run(options: &Words, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    let words = language::words(source.require_language()?, options.max_length, &progress::budget(settings))?;
    match options.format {
        Format::Json => print_json(&json!({"words": words}))?,
        Format::Human => print(&language::word_lines(&source.reading, &words))?,
    }
    Ok(Status::Yes)
}
