//! The command line: the same features, from a terminal.

mod ambiguity;
mod analyze;
mod arguments;
mod automata;
mod check;
mod colour;
mod combine;
mod compare;
mod detect;
mod draw;
mod excerpts;
mod fmt;
mod help;
mod parse;
mod progress;
mod source;
mod tables;
mod transform;
mod words;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use sentential_engine::Refusal;
use sentential_engine::syntax::{self, Edit};

use sentential_ide::Settings;
use sentential_ide::views::Declined;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Unknown = 3,
}

/// Why a command could not give its answer.
#[derive(Debug)]
struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    fn bad_input(message: impl Into<String>) -> Self {
        Self { status: Status::BadInput, message: message.into() }
    }

    fn over_limit(message: impl Into<String>) -> Self {
        Self { status: Status::Unknown, message: message.into() }
    }

    fn refused(attempt: &str, refusal: &Refusal) -> Self {
        match refusal {
            Refusal::Exhausted => Self::over_limit(format!("{attempt}: {refusal}; --timeout raises that limit")),
            Refusal::TooLarge { .. } => Self::over_limit(format!("{attempt}: {refusal}, which is the limit")),
            _ => Self::bad_input(format!("{attempt}: {refusal}")),
        }
    }

    fn report(&self) -> Status {
        warn(&colour::verdict(&format!("error: {}\n", self.message), Status::BadInput, &std::io::stderr()));
        self.status
    }
}

impl From<Declined> for Failure {
    fn from(declined: Declined) -> Self {
        match declined {
            Declined::Unfit(why) => Self::bad_input(why),
            Declined::Absent(message) => Self { status: Status::No, message },
            Declined::TooLarge(why) => Self::over_limit(why),
            Declined::OverBudget(why) => Self::over_limit(format!("{why}; --timeout raises that limit")),
        }
    }
}

type Outcome = Result<Status, Failure>;

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let settings = Settings::with_timeout(arguments.timeout);
    progress::enable(arguments.timeout);
    let outcome = match arguments.command {
        None if !arguments.stdio && std::io::stdin().is_terminal() => {
            let help = Arguments::command().render_help();
            let text = if colour::is_wanted(&std::io::stdout()) { help.ansi().to_string() } else { help.to_string() };
            print(&text).map(|()| Status::Yes)
        }
        None | Some(Command::Lsp { .. }) => {
            crate::lsp::serve().map(|never| match never {}).map_err(|error| Failure::bad_input(error.to_string()))
        }
        Some(Command::Check(options)) => check::run(&options, &settings),
        Some(Command::Analyze(options)) => analyze::run(&options, &settings),
        Some(Command::Ambiguity(options)) => ambiguity::run(&options, &settings),
        Some(Command::Parse(options)) => parse::run(&options, &settings),
        Some(Command::Words(options)) => words::run(&options, &settings),
        Some(Command::Compare(options)) => compare::run(&options, &settings),
        Some(Command::Combine(options)) => combine::run(&options, &settings),
        Some(Command::Draw(options)) => draw::run(&options, &settings),
        Some(Command::Completions { shell }) => {
            // The generator panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "sentential", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| Status::Yes)
        }
        Some(Command::Fmt(options)) => fmt::run(&options),
        Some(Command::Detect(options)) => detect::run(&options),
        Some(Command::Transform(options)) => transform::run(&options, &settings),
    };
    progress::clear();
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report()) as u8)
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    progress::clear();
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

fn print_verdict(text: &str, status: Status) -> Outcome {
    print(&colour::verdict(text, status, &std::io::stdout())).map(|()| status)
}

fn print_edited(text: &str, edits: &[Edit]) -> Result<(), Failure> {
    match edits {
        [only] if only.span == syntax::Span::new(0, text.len()) => print(&only.text),
        _ => print(&syntax::apply(text, edits)),
    }
}

fn print_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    print(&(serde_json::to_string(value).map_err(|error| Failure::bad_input(error.to_string()))? + "\n"))
}

/// Writes to standard error, where a failure has nowhere left to be reported.
fn warn(text: &str) {
    progress::clear();
    let _ = std::io::stderr().write_all(text.as_bytes());
}
