//! `sentential check`: the diagnostics of both tiers.

use sentential_ide::{DiagnosticReport, LineRange, Severity, Stage};

use super::arguments::{Check, ReportFormat};
use super::source;
use super::{Exit, Status, Terminal, colour, excerpts, print, print_json};

#[derive(Default)]
struct Tally {
    files: usize,
    errors: usize,
    warnings: usize,
    notes: usize,
}

impl Tally {
    fn add(&mut self, severity: Severity) {
        match severity {
            Severity::Error => self.errors += 1,
            Severity::Warning => self.warnings += 1,
            Severity::Information | Severity::Hint => self.notes += 1,
        }
    }

    fn summary(&self) -> String {
        let [files, errors, warnings, notes] =
            [(self.files, "file"), (self.errors, "error"), (self.warnings, "warning"), (self.notes, "note")]
                .map(|(number, noun)| format!("{number} {noun}{}", if number == 1 { "" } else { "s" }));
        format!("Checked {files}: {errors}, {warnings}, {notes}.\n")
    }
}

pub(super) fn run(options: &Check, host: &Terminal) -> Exit {
    let (mut entries, mut tally, mut any_unreadable) = (Vec::new(), Tally::default(), false);
    for source in source::load_all(&options.paths, &options.read_as) {
        let source = match source {
            Ok(source) => source,
            Err(failure) => {
                any_unreadable = true;
                failure.report();
                continue;
            }
        };
        let (mut document, host) = (source.document.clone(), host.in_folder(source.folder()));
        for stage in document.stages().into_iter().filter(|&stage| stage != Stage::Regularity) {
            document.search(stage, &host);
        }
        let found = match options.format {
            ReportFormat::Json => document.all_diagnostics(&host),
            ReportFormat::Human | ReportFormat::Github => document.diagnostics(&host),
        };
        tally.files += 1;
        found.iter().for_each(|diagnostic| tally.add(diagnostic.severity));
        let by_line = |found| DiagnosticReport::list(source.name(), &source.text, found);
        match options.format {
            ReportFormat::Human => print(&excerpts::render(&source, &found, colour::is_wanted(&std::io::stdout())))?,
            ReportFormat::Json => entries.extend(by_line(found)),
            ReportFormat::Github => print(&by_line(found).iter().map(github_line).collect::<String>())?,
        }
    }
    match options.format {
        ReportFormat::Json => print_json(&entries)?,
        ReportFormat::Human if tally.files > 0 || !any_unreadable => print(&tally.summary())?,
        ReportFormat::Human | ReportFormat::Github => {}
    }
    if any_unreadable {
        return Ok(Status::BadInput);
    }
    let failed = tally.errors > 0 || tally.warnings > 0 && options.deny.is_some();
    Ok(if failed { Status::No } else { Status::Yes })
}

/// A workflow command, which GitHub Actions shows as an annotation.
fn github_line(entry: &DiagnosticReport) -> String {
    let escape = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file = escape(&entry.file).replace(':', "%3A").replace(',', "%2C");
    let level = match entry.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information | Severity::Hint => "notice",
    };
    let LineRange { line, column, end_line, end_column, .. } = entry.range;
    let place = format!("line={line},col={column},endLine={end_line},endColumn={end_column}");
    format!("::{level} file={file},{place},title={}::{}\n", entry.code.name(), escape(&entry.message))
}
