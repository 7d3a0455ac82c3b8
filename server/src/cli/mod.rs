//! The command line: the same features, from a terminal.
//!
//! [`run`] reads the `arguments`, and calls the `run` of the command's own file. That loads a `source` or an `operand`,
//! asks `sentential-ide` with a [`Terminal`] as the host, prints through `output`, and returns a `status`. The commands
//! compute nothing about grammars, and each search that they start gets a whole budget.

mod ambiguity;
mod analyze;
mod arguments;

mod check;
mod colour;
mod combine;
mod compare;
mod detect;
mod draw;
mod excerpts;
mod fmt;
mod help;
mod host;
mod operand;
mod output;
mod parse;
mod progress;
mod regularity;
mod source;
mod status;
mod transform;
mod words;

use std::io::IsTerminal;
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use host::Terminal;
use output::{print, print_edited, print_json, print_verdict, warn};
use sentential_ide::Settings;
use status::{Exit, Failure, Status};

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let settings = arguments.timeout.and_then(Settings::with_timeout).unwrap_or_default();
    let host = Terminal::new(&settings);
    progress::enable(arguments.timeout);
    let outcome = match arguments.command {
        None if !arguments.stdio && std::io::stdin().is_terminal() => {
            let help = Arguments::command().render_help();
            let text = if colour::is_wanted(&std::io::stdout()) { help.ansi().to_string() } else { help.to_string() };
            print(&text).map(|()| Status::Yes)
        }
        None => serve(arguments.client_process_id),
        Some(Command::Lsp { client_process_id, .. }) => serve(client_process_id.or(arguments.client_process_id)),
        Some(Command::Check(options)) => check::run(&options, &host),
        Some(Command::Analyze(options)) => analyze::run(&options, &host),
        Some(Command::Ambiguity(options)) => ambiguity::run(&options, &host),
        Some(Command::Parse(options)) => parse::run(&options, &host),
        Some(Command::Words(options)) => words::run(&options, &host),
        Some(Command::Compare(options)) => compare::run(&options, &host),
        Some(Command::Regularity(options)) => regularity::run(&options, &host),
        Some(Command::Combine(options)) => combine::run(&options, &host),
        Some(Command::Draw(options)) => draw::run(&options, &host),
        Some(Command::Completions { shell }) => {
            // The generator panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "sentential", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| Status::Yes)
        }
        Some(Command::Fmt(options)) => fmt::run(&options),
        Some(Command::Detect(options)) => detect::run(&options),
        Some(Command::Transform(options)) => transform::run(&options, &host),
    };
    progress::clear();
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report()) as u8)
}

fn serve(client_process_id: Option<u32>) -> Exit {
    let Err(error) = crate::lsp::serve(client_process_id);
    Err(Failure::bad_input(error.to_string()))
}
