//! The command line: the same features, from a terminal.

mod ambiguity;
mod analyze;
mod arguments;
mod automata;
mod check;
mod combine;
mod compare;
mod detect;
mod excerpts;
mod fmt;
mod parse;
mod runs;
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

use crate::features::Settings;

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
        warn(&format!("error: {}\n", self.message));
        self.status
    }
}

type Outcome = Result<Status, Failure>;

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let settings = Settings::with_timeout(arguments.timeout);
    let outcome = match arguments.command {
        None if !arguments.stdio && std::io::stdin().is_terminal() => {
            print(&Arguments::command().render_help().to_string()).map(|()| Status::Yes)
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
        Some(Command::Fmt(options)) => fmt::run(&options),
        Some(Command::Detect(options)) => detect::run(&options),
        Some(Command::Transform(options)) => transform::run(&options, &settings),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report()) as u8)
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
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
    let _ = std::io::stderr().write_all(text.as_bytes());
}
