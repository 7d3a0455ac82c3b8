//! `sentential draw`: a picture, on standard output.

use super::arguments::Draw;
use super::source::Source;
use super::{Outcome, Status, print, progress, warn};
use sentential_ide::Settings;
use sentential_ide::views::pictures::{self, Subject};

pub(super) fn run(options: &Draw, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let subject = match &options.word {
        Some(word) => Subject::Word(word),
        None if options.ambiguity => Subject::Ambiguity,
        None if options.rule.is_empty() => Subject::File,
        None => Subject::Rules(&options.rule),
    };
    let format = options.format.unwrap_or_default();
    let drawing = pictures::draw(&source.reading, subject, format, &|| progress::budget(settings))?;
    print(&drawing.content)?;
    let Some(note) = drawing.note() else { return Ok(Status::Yes) };
    warn(&format!("note: {note}\n"));
    // A script that names SVG must be able to tell that it did not get it.
    Ok(if options.format.is_some() { Status::Unknown } else { Status::Yes })
}
