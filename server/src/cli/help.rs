//! The examples at the end of `--help`. A test runs each, with the files of the project's `examples` folder.

use clap::builder::StyledStr;
use clap::builder::styling::{AnsiColor, Styles};

pub const STYLES: Styles = Styles::styled()
    .header(AnsiColor::Green.on_default().bold())
    .usage(AnsiColor::Green.on_default().bold())
    .literal(AnsiColor::Cyan.on_default().bold())
    .placeholder(AnsiColor::Cyan.on_default());

/// The first of each command also stands in the overall help.
const EXAMPLES: &[&str] = &[
    "sentential check .",
    "sentential check homework.cfg --deny warnings --format github",
    "sentential analyze expression.cfg --show lalr1",
    "sentential analyze ends-in-ab.aut --format json",
    "sentential ambiguity dangling-else.cfg",
    "echo 'E -> E + E | a' | sentential ambiguity - --first --timeout 10",
    "echo 'S -> aSb | eps' | sentential transform cnf -",
    "sentential transform remove-useless homework.cfg --write",
    "sentential transform minimize '/(a|b)*aba/'",
    "sentential parse expression.cfg 'a + a' --show leftmost",
    "sentential parse homework.cfg aabb --show cyk",
    "sentential words homework.cfg --max-length 4",
    "sentential compare ends-in-ab.aut '/(a|b)*ab/'",
    "sentential compare homework.cfg '/a*b*/' --subset",
    "sentential compare anbn.aut homework.cfg --subset --explain",
    "sentential regularity ends-in-ab.aut",
    "echo 'S -> aSb | aS | Sb | c' | sentential regularity - --explain",
    "sentential combine intersect homework.cfg '/(aa)*b*/'",
    "sentential draw ends-in-ab.aut > states.svg",
    "sentential draw expression.cfg --word 'a * (a + a)' > tree.svg",
    "sentential draw dangling-else.cfg --ambiguity --format dot > trees.dot",
    "sentential fmt . --check",
    "sentential detect english.cfg",
    "sentential completions bash > ~/.local/share/bash-completion/completions/sentential",
    "sentential completions fish > ~/.config/fish/completions/sentential.fish",
    "sentential completions zsh > ~/.zfunc/_sentential",
];

const FOOTER: &str = "\
`sentential help COMMAND` has more. Without a command it speaks LSP on standard input and output.
Exit status: 0 yes or done, 1 no, 2 bad input or usage, 3 unknown or over a limit.";

fn command_of(example: &str) -> Option<&str> {
    example.split(' ').skip_while(|&word| word != "sentential").nth(1)
}

fn section<'a>(examples: impl Iterator<Item = &'a &'a str>) -> String {
    let header = STYLES.get_header();
    examples.fold(format!("{header}Examples:{header:#}"), |text, example| format!("{text}\n  {example}"))
}

pub fn examples(command: &str) -> StyledStr {
    section(EXAMPLES.iter().filter(|example| command_of(example) == Some(command))).into()
}

pub fn overall() -> StyledStr {
    let firsts = EXAMPLES.chunk_by(|a, b| command_of(a) == command_of(b)).flat_map(<[_]>::first);
    format!("{}\n\n{FOOTER}", section(firsts)).into()
}
