//! `sentential draw`: a picture, on standard output.

use super::arguments::Draw;
use super::operand::Operand;
use super::{Exit, Status, Terminal, print, warn};
use sentential_ide::{PictureFormat, Subject};

pub(super) fn run(options: &Draw, host: &Terminal) -> Exit {
    let source = Operand::load(&options.file, &options.read_as)?.into_source(host)?;
    source.require_no_errors()?;
    let subject = match &options.word {
        Some(word) => Subject::Word(word),
        None if options.ambiguity => Subject::Ambiguity,
        None if options.rule.is_empty() => Subject::File,
        None => Subject::Rules(&options.rule),
    };
    let drawing = source.document.draw(subject, options.format.unwrap_or(PictureFormat::Svg), host)?;
    print(&drawing.content)?;
    let Some(note) = drawing.note() else { return Ok(Status::Yes) };
    warn(&format!("note: {note}\n"));
    // A script that names SVG must be able to tell that it did not get it.
    Ok(if options.format.is_some() { Status::Unknown } else { Status::Yes })
}
