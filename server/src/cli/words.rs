//! `sentential words`: the language up to a length.

use sentential_engine::Exhausted;
use sentential_engine::grammar::Terminal;
use sentential_engine::syntax::Reading;
use serde_json::json;

use super::arguments::{Format, Words};
use super::source::Source;
use super::{Failure, Outcome, Status, print, print_json};
use crate::features::Settings;

pub(super) fn run(options: &Words, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let budget = settings.budget();
    let (words, compact) = if let Reading::Unrestricted(file) = &source.reading {
        (
            named(file.grammar().words(options.max_length, &budget), |terminal| file.grammar().name(terminal))?,
            file.is_compact(),
        )
    } else {
        let file = source.require_grammar("words")?;
        (
            named(file.grammar().words(options.max_length, &budget), |terminal| file.grammar().name(terminal))?,
            file.is_compact(),
        )
    };
    let line = |word: &Vec<&str>| {
        if word.is_empty() { "ε\n".into() } else { word.join(if compact { "" } else { " " }) + "\n" }
    };
    match options.format {
        Format::Json => print_json(&json!({"words": words}))?,
        Format::Human => print(&words.iter().map(line).collect::<String>())?,
    }
    Ok(Status::Yes)
}

fn named<'a>(
    words: Result<Vec<Vec<Terminal>>, Exhausted>,
    name: impl Fn(Terminal) -> &'a str,
) -> Result<Vec<Vec<&'a str>>, Failure> {
    let words = words.map_err(|_| {
        Failure::over_limit(
            "the words could not all be listed within the budget; lower --max-length, or raise --timeout",
        )
    })?;
    Ok(words.into_iter().map(|word| word.into_iter().map(&name).collect()).collect())
}
