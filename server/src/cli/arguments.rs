//! The commands and their flags. Outside programs rely on these names.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use sentential_engine::Transformation;

use crate::features::Settings;

const AFTER_HELP: &str = "\
Examples:
  sentential check examples
  sentential analyze examples/expression.cfg --show lalr1
  sentential ambiguity examples/dangling-else.cfg
  sentential parse examples/expression.cfg 'a + a' --show leftmost
  sentential compare examples/ends-in-ab.aut '/(a|b)*ab/'
  echo 'S -> aSb | eps' | sentential transform cnf -

Without a command it speaks LSP on standard input and output.
Exit status: 0 yes or done, 1 no, 2 bad input or usage, 3 unknown or over a limit.";

/// A language server and checker for context-free grammars and automata.
#[derive(Debug, Parser)]
#[command(version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Speak LSP on standard input and output, even on a terminal
    #[arg(long)]
    pub stdio: bool,
    /// How long each search may take [default: a fixed number of steps, about 2 seconds]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<f64>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Report the diagnostics of files and folders
    Check(Check),
    /// Print the facts about a grammar or automaton, or a parse table
    Analyze(Analyze),
    /// Look for a word with two parse trees, or a proof that there is none
    Ambiguity(Ambiguity),
    /// Apply a construction, and print the result in the file's own notation
    Transform(Transform),
    /// Say whether a word is in the language, and show why
    Parse(Parse),
    /// List the words up to a length, shortest first
    Words(Words),
    /// Say whether two languages are equal, or one is within the other
    Compare(Compare),
    /// Print the union, concatenation, intersection or difference of languages
    Combine(Combine),
    /// Format files in place
    Fmt(Fmt),
    /// Say whether a file is a grammar, an automaton, or something other
    Detect(Detect),
    /// Speak LSP on standard input and output
    Lsp {
        #[arg(long, hide = true)]
        stdio: bool,
    },
}

#[derive(Debug, Args)]
pub struct Check {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Also fail on these
    #[arg(long)]
    pub deny: Option<Deny>,
    #[arg(long, default_value = "human")]
    pub format: ReportFormat,
}

#[derive(Debug, Args)]
pub struct Analyze {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Print this parse table instead of the facts
    #[arg(long)]
    pub show: Option<Table>,
    #[arg(long, default_value = "human")]
    pub format: Format,
}

#[derive(Debug, Args)]
pub struct Ambiguity {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Stop at one witness
    #[arg(long)]
    pub first: bool,
    #[arg(long, default_value = "human")]
    pub format: Format,
}

#[derive(Debug, Args)]
pub struct Transform {
    #[arg(value_parser = transformations())]
    pub name: Transformation,
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Replace the file, keeping its encoding, line ends and permissions
    #[arg(long)]
    pub write: bool,
    /// For `map`: one letter's image, as in a=01; repeat it for each letter
    #[arg(long, value_name = "LETTER=IMAGE", allow_hyphen_values = true)]
    pub map: Vec<String>,
    /// For `map`: take the inverse image
    #[arg(long, requires = "map")]
    pub inverse: bool,
}

#[derive(Debug, Args)]
pub struct Parse {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Terminals, with or without spaces between them; ε or '' is the empty word
    #[arg(allow_hyphen_values = true)]
    pub word: String,
    #[arg(long, default_value = "tree")]
    pub show: View,
    #[arg(long, default_value = "human")]
    pub format: Format,
}

#[derive(Debug, Args)]
pub struct Words {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// The most terminals in a word
    #[arg(long, value_name = "N")]
    pub max_length: usize,
    #[arg(long, default_value = "human")]
    pub format: Format,
}

#[derive(Debug, Args)]
pub struct Compare {
    /// A file, - for standard input, or a /regular expression/
    #[arg(value_name = "A")]
    pub left: PathBuf,
    /// Likewise
    #[arg(value_name = "B")]
    pub right: PathBuf,
    /// Only ask whether every word of A is in B
    #[arg(long)]
    pub subset: bool,
    #[arg(long, default_value = "human")]
    pub format: Format,
}

#[derive(Debug, Args)]
pub struct Combine {
    pub operation: Combination,
    /// Files, - for standard input, or /regular expressions/, taken from left to right
    #[arg(required = true, num_args = 2.., value_name = "OPERAND")]
    pub operands: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Combination {
    /// The words of any
    Union,
    /// A word of each, one after another
    Concat,
    /// The words of all
    Intersect,
    /// The words of the first that no other has
    Difference,
}

#[derive(Debug, Args)]
pub struct Fmt {
    /// Files, folders, or - to print standard input formatted
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Change nothing, and fail if a file would change
    #[arg(long)]
    pub check: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum View {
    /// The parse tree, or two if there are several
    Tree,
    /// A leftmost derivation
    Leftmost,
    /// A rightmost derivation
    Rightmost,
    /// The CYK table
    Cyk,
    /// An automaton's run, or that of an LL(1) parser, step by step
    Run,
    /// A decomposition for the pumping lemma
    Pump,
}

#[derive(Debug, Args)]
pub struct Detect {
    /// A file, or - for standard input
    pub file: PathBuf,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Deny {
    Warnings,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum ReportFormat {
    Human,
    Json,
    Github,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    Human,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Table {
    Ll1,
    Lalr1,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds| Settings::is_valid_timeout(seconds))
        .ok_or("expected a positive number of seconds, at most a week")
}

fn transformations() -> impl TypedValueParser<Value = Transformation> {
    let names = Transformation::all()
        .map(|transformation| PossibleValue::new(transformation.name()).help(transformation.title()));
    PossibleValuesParser::new(names).try_map(|name| Transformation::named(&name).ok_or("no such transformation"))
}
