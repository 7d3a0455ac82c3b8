//! `sentential parse`: whether a word is in the language, and what a course would show of it.

use std::path::Path;

use sentential_ide::{Block, Document, Medium};

use super::arguments::{Format, Parse};
use super::operand::Operand;
use super::source::load_text;
use super::{Exit, Failure, Terminal, print_json, print_verdict};

pub(super) fn run(options: &Parse, host: &Terminal) -> Exit {
    let source = Operand::load(&options.file, &options.read_as)?.into_source(host)?;
    source.require_no_errors()?;
    let text = match &options.input {
        Some(path) if path == Path::new("-") && options.file == *path => {
            return Err(Failure::bad_input("standard input cannot be both the file and its --input"));
        }
        Some(path) => load_text(path)?,
        None => options.word.clone().unwrap_or_default(),
    };
    let document = source.document.for_text(&text);
    let parse = if options.input.is_some() { Document::parse_text } else { Document::parse };
    let report = parse(&document, &text, options.show, Medium::Text, host)?;
    let status = report.outcome().into();
    match options.format {
        Format::Json => print_json(&report).map(|()| status),
        Format::Human => print_verdict(&Block::plain_text(&report.into_blocks()), status),
    }
}
