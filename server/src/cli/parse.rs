//! `sentential parse`: whether a word is in the language, and what a course would show of it.

use sentential_engine::syntax::Reading;
use serde::Serialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::ambiguity::tree_json;
use super::arguments::{Format, Parse};
use super::source::Source;
use super::{Outcome, Status, print_json, print_verdict, progress};
use sentential_ide::Settings;
use sentential_ide::membership::Answer;
use sentential_ide::views::{Medium, text, word};
use sentential_ide::wording::Speller;

#[derive(Serialize)]
struct Report {
    accepted: Option<bool>,
    trees: Vec<Box<RawValue>>,
    reason: Option<String>,
    /// What `--show` asked for, under its name.
    #[serde(flatten)]
    shown: serde_json::Map<String, Value>,
}

pub(super) fn run(options: &Parse, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let explained =
        word::explain(&source.reading, &options.word, options.show, Medium::Text, &|| progress::budget(settings))?;
    let (status, found, reason) = match &explained.answer {
        Answer::Parsed(trees) => (Status::Yes, &trees[..], None),
        Answer::Reached(_) => (Status::Yes, &[][..], None),
        Answer::Rejected(_, why) => (Status::No, &[][..], Some(why.clone())),
        Answer::Undecided => (Status::Unknown, &[][..], None),
    };
    if options.format == Format::Human {
        return print_verdict(&text::render(&explained.into_blocks()), status);
    }
    let trees = match &source.reading {
        Reading::Grammar(file) => {
            found.iter().filter_map(|tree| RawValue::from_string(tree_json(Speller(file), tree)).ok()).collect()
        }
        _ => Vec::new(),
    };
    let shown = explained.shown.into_iter().filter(|shown| !shown.value.is_null());
    let shown = shown.map(|shown| (shown.name.into(), shown.value)).collect();
    let accepted = (status != Status::Unknown).then_some(status == Status::Yes);
    print_json(&Report { accepted, trees, reason, shown }).map(|()| status)
}
