//! `sentential words`: the language up to a length.

use sentential_engine::syntax::Reading;
use serde_json::json;

use super::arguments::{Format, Words};
use super::source::Source;
use super::{Failure, Outcome, Status, print, print_json};
use crate::features::{self, Settings, wording};

pub(super) fn run(options: &Words, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    let words = source.require_language()?.words(options.max_length, &settings.budget()).map_err(|_| {
        Failure::over_limit(
            "the words could not all be listed within the budget; lower --max-length, or raise --timeout",
        )
    })?;
    let is_compact = match &source.reading {
        Reading::Grammar(file) => file.is_compact(),
        Reading::Unrestricted(file) => file.is_compact(),
        other => features::states_of(other).is_some_and(|file| wording::has_short_letters(file.automaton())),
    };
    let line = |word: &Vec<String>| {
        if word.is_empty() { "ε\n".into() } else { word.join(if is_compact { "" } else { " " }) + "\n" }
    };
    match options.format {
        Format::Json => print_json(&json!({"words": words}))?,
        Format::Human => print(&words.iter().map(line).collect::<String>())?,
    }
    Ok(Status::Yes)
}
