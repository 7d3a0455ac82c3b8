//! The commands and their flags. Outside programs rely on these names.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use sentential_engine::Transformation;
use sentential_engine::syntax::Dialect;

use super::help;
use sentential_ide::{PictureFormat, Settings, Show, Table};

/// A language server and checker for context-free grammars and automata.
#[derive(Debug, Parser)]
#[command(version, styles = help::STYLES, after_help = help::overall())]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Speak LSP on standard input and output, even on a terminal
    #[arg(long)]
    pub stdio: bool,
    /// As a language server, end when this process has ended
    #[arg(long = "clientProcessId", value_name = "PID")]
    pub client_process_id: Option<u32>,
    /// How long each search may take [default: a fixed number of steps, about 2 seconds]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<f64>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Report the diagnostics of files and folders
    #[command(after_help = help::examples("check"))]
    Check(Check),
    /// Print the facts about a grammar or automaton, or a parse table
    #[command(after_help = help::examples("analyze"))]
    Analyze(Analyze),
    /// Look for a word with two parse trees, or a proof that there is none
    #[command(after_help = help::examples("ambiguity"))]
    Ambiguity(Ambiguity),
    /// Apply a construction, and print the result in the file's own notation
    #[command(after_help = help::examples("transform"))]
    Transform(Transform),
    /// Say whether a word is in the language, and show why
    #[command(after_help = help::examples("parse"))]
    Parse(Parse),
    /// List the words up to a length, shortest first
    #[command(after_help = help::examples("words"))]
    Words(Words),
    /// Say whether two languages are equal, or one is within the other
    #[command(after_help = help::examples("compare"))]
    Compare(Compare),
    /// Prove a language regular, or not regular
    #[command(after_help = help::examples("regularity"))]
    Regularity(Regularity),
    /// Print the union, concatenation, intersection or difference of languages
    #[command(after_help = help::examples("combine"))]
    Combine(Combine),
    /// Print a picture of rules, states or parse trees
    #[command(after_help = help::examples("draw"))]
    Draw(Draw),
    /// Format files in place
    #[command(after_help = help::examples("fmt"))]
    Fmt(Fmt),
    /// Say whether a file is a grammar, an automaton, or something other
    #[command(after_help = help::examples("detect"))]
    Detect(Detect),
    /// Print a script with which a shell completes these commands
    #[command(after_help = help::examples("completions"))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Speak LSP on standard input and output
    Lsp {
        #[arg(long, hide = true)]
        stdio: bool,
        /// End when this process has ended
        #[arg(long = "clientProcessId", value_name = "PID")]
        client_process_id: Option<u32>,
    },
}

/// The flags of every command that reads a file.
#[derive(Debug, Args)]
pub struct ReadAs {
    // As a doc comment, rustdoc would take the brackets for a link.
    #[arg(help = "Read files in this format [default: by their @dialect, extension and content]")]
    #[arg(long, value_name = "NAME", value_parser = one_of(Dialect::all().map(Dialect::name), Dialect::named))]
    pub dialect: Option<Dialect>,
    /// Take this nonterminal as the start symbol, over the grammar's own
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

#[derive(Debug, Args)]
pub struct Check {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Also fail on these
    #[arg(long)]
    pub deny: Option<Deny>,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: ReportFormat,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Analyze {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Print this parse table instead of the facts
    #[arg(long, value_parser = one_of(Table::all().map(Table::name), Table::named))]
    pub show: Option<Table>,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Ambiguity {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Stop at one witness
    #[arg(long)]
    pub first: bool,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Transform {
    /// The construction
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
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Parse {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Terminals, with or without spaces between them; ε or '' is the empty word
    #[arg(allow_hyphen_values = true, required_unless_present = "input")]
    pub word: Option<String>,
    /// Parse this file's whole text, or standard input's for -, in place of a word
    #[arg(long, value_name = "PATH", conflicts_with = "word")]
    pub input: Option<PathBuf>,
    /// What to show of the word
    #[arg(long, default_value = "tree", value_parser = views())]
    pub show: Show,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Words {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// The most terminals in a word
    #[arg(long, value_name = "N")]
    pub max_length: usize,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub read_as: ReadAs,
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
    /// Print the proof step by step, or as much of one as was found
    #[arg(long)]
    pub explain: bool,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Regularity {
    /// A file, - for standard input, or a /regular expression/
    pub file: PathBuf,
    /// Print the proof step by step
    #[arg(long)]
    pub explain: bool,
    /// How to print the answer
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Combine {
    /// How to combine them
    pub operation: Combination,
    /// Files, - for standard input, or /regular expressions/, taken from left to right
    #[arg(required = true, num_args = 2.., value_name = "OPERAND")]
    pub operands: Vec<PathBuf>,
    #[command(flatten)]
    pub read_as: ReadAs,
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
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Draw {
    /// A file, - for standard input, or a /regular expression/
    pub file: PathBuf,
    /// Draw this word's parse tree, or mark its run in the automaton
    #[arg(long, group = "subject", allow_hyphen_values = true)]
    pub word: Option<String>,
    /// Draw the two trees of an ambiguous word
    #[arg(long, group = "subject")]
    pub ambiguity: bool,
    /// Draw only this nonterminal's rule; repeat it for several
    #[arg(long, group = "subject", value_name = "NAME")]
    pub rule: Vec<String>,
    /// The picture's format [default: svg, or dot if it is too large to lay out]
    #[arg(long, value_parser = one_of(PictureFormat::all().map(PictureFormat::name), PictureFormat::named))]
    pub format: Option<PictureFormat>,
    #[command(flatten)]
    pub read_as: ReadAs,
}

#[derive(Debug, Args)]
pub struct Detect {
    /// A file, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub read_as: ReadAs,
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

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds| Settings::with_timeout(seconds).is_some())
        .ok_or("expected a positive number of seconds, at most a week")
}

fn transformations() -> impl TypedValueParser<Value = Transformation> {
    let names = Transformation::all()
        .map(|transformation| PossibleValue::new(transformation.name()).help(transformation.title()));
    one_of(names, Transformation::named)
}

fn views() -> impl TypedValueParser<Value = Show> {
    one_of(Show::all().map(|show| PossibleValue::new(show.name()).help(show.description())), Show::named)
}

/// Takes one of another crate's names, so that its list is the only one.
fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl Iterator<Item = impl Into<PossibleValue>>,
    named: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| named(&name).ok_or("no such name"))
}
