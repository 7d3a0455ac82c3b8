//! Colour, by the same rules as clap's help: on a terminal or under `CLICOLOR_FORCE`, and never under `NO_COLOR`.

use std::io::IsTerminal;

use clap::builder::styling::AnsiColor;

use super::Status;

pub fn is_wanted(stream: &impl IsTerminal) -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let is = |name: &str, expected: &str| std::env::var_os(name).is_some_and(|value| value == expected);
    let can_show = stream.is_terminal() && !is("TERM", "dumb") && !is("CLICOLOR", "0");
    !is_set("NO_COLOR") && (can_show || is_set("CLICOLOR_FORCE"))
}

/// The text with its opening words, up to the first punctuation, in the colour of the status.
pub fn verdict(text: &str, status: Status, stream: &impl IsTerminal) -> String {
    if !is_wanted(stream) {
        return text.into();
    }
    let colour = match status {
        Status::Yes => AnsiColor::Green,
        Status::No | Status::BadInput => AnsiColor::Red,
        Status::Unknown => AnsiColor::Yellow,
    };
    let end = [". ", ".\n", ", ", ": "].iter().filter_map(|mark| text.find(mark)).min().unwrap_or(0);
    let style = colour.on_default().bold();
    format!("{style}{}{style:#}{}", &text[..end], &text[end..])
}
