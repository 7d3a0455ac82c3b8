//! `sentential check`: the diagnostics of both tiers.

use ropey::Rope;
use sentential_engine::syntax::Span;
use serde::Serialize;

use super::arguments::{Check, ReportFormat};
use super::source::{self, Source};
use super::{Outcome, Status, colour, excerpts, print, print_json, progress};
use sentential_ide::diagnostics::{self, Diagnostic};
use sentential_ide::wording::count;
use sentential_ide::{Settings, Severity, SlowResults};

#[derive(Serialize)]
struct Record {
    file: String,
    code: &'static str,
    severity: &'static str,
    message: String,
    #[serde(flatten)]
    place: Place,
    related: Vec<Related>,
}

#[derive(Serialize)]
struct Related {
    message: String,
    #[serde(flatten)]
    place: Place,
}

/// Counting from 1. A column counts characters.
#[derive(Serialize)]
struct Place {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

pub(super) fn run(options: &Check, settings: &Settings) -> Outcome {
    let (mut records, mut tally) = (Vec::new(), [0; Severity::ALL.len()]);
    let (mut files, mut unreadable) = (0, false);
    for source in source::load_all(&options.paths) {
        let source = match source {
            Ok(source) => source,
            Err(failure) => {
                unreadable = true;
                failure.report();
                continue;
            }
        };
        let slow = SlowResults::compute(&source.reading, settings, &|written| source.look_up(written), || {
            progress::budget(settings)
        });
        let found = diagnostics::all(&source.reading, &slow, settings);
        files += 1;
        found.iter().for_each(|diagnostic| tally[diagnostic.severity as usize] += 1);
        match options.format {
            ReportFormat::Human => print(&excerpts::render(&source, &found, colour::is_wanted(&std::io::stdout())))?,
            ReportFormat::Json => records.extend(to_records(&source, found)),
            ReportFormat::Github => print(&to_records(&source, found).iter().map(github_line).collect::<String>())?,
        }
    }
    let [errors, warnings, information, hints] = tally;
    match options.format {
        ReportFormat::Json => print_json(&records)?,
        ReportFormat::Human if files > 0 || !unreadable => {
            let counts = [count(errors, "error"), count(warnings, "warning"), count(information + hints, "note")];
            print(&format!("Checked {}: {}.\n", count(files, "file"), counts.join(", ")))?;
        }
        _ => {}
    }
    let failed = errors > 0 || warnings > 0 && options.deny.is_some();
    Ok(if unreadable {
        Status::BadInput
    } else if failed {
        Status::No
    } else {
        Status::Yes
    })
}

fn to_records(source: &Source, diagnostics: Vec<Diagnostic>) -> Vec<Record> {
    let rope = Rope::from_str(&source.text);
    let position = |offset: usize| {
        let line = rope.byte_to_line(offset);
        (line + 1, rope.byte_to_char(offset) - rope.line_to_char(line) + 1)
    };
    let place = |span: Span| {
        let ((line, column), (end_line, end_column)) = (position(span.start), position(span.end));
        Place { line, column, end_line, end_column }
    };
    let record = |diagnostic: Diagnostic| Record {
        file: source.name.clone(),
        code: diagnostic.code.name(),
        severity: diagnostic.severity.name(),
        message: diagnostic.message,
        place: place(diagnostic.span),
        related: diagnostic
            .related
            .into_iter()
            .map(|(span, message)| Related { message, place: place(span) })
            .collect(),
    };
    diagnostics.into_iter().map(record).collect()
}

/// A workflow command, which GitHub Actions shows as an annotation.
fn github_line(record: &Record) -> String {
    let escape = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file = escape(&record.file).replace(':', "%3A").replace(',', "%2C");
    let level = if matches!(record.severity, "error" | "warning") { record.severity } else { "notice" };
    let Place { line, column, end_line, end_column } = record.place;
    let place = format!("line={line},col={column},endLine={end_line},endColumn={end_column}");
    format!("::{level} file={file},{place},title={}::{}\n", record.code, escape(&record.message))
}
