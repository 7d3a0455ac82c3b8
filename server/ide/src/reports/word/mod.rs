//! Whether a word is in the language, and what a course would show of it.
//!
//! [`Document::parse`] tests the word once. `grammar`, `cyk` and `automata` then make the one view that was asked for
//! from its trees or its run, as a [`Shown`].

mod automata;
mod cyk;
mod grammar;

use sentential_engine::syntax::Reading;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::json::{self, Object};
use crate::assumptions::Assumptions;
use crate::declined::{Declined, Reason};
use crate::input::Input;
use crate::membership::{self, Answer, Trace};
use crate::reading::has_errors;
use crate::views::pictures;
use crate::wording::derivations::ParserStep;
use crate::wording::runs::Configuration;
use crate::{Block, Document, Host, Medium, Outcome};

named_enum! {
    /// What to show of a word.
    #[non_exhaustive]
    pub enum Show {
        /// The parse tree, or two if there are several.
        Tree = "tree",
        /// A leftmost derivation.
        Leftmost = "leftmost",
        /// A rightmost derivation.
        Rightmost = "rightmost",
        /// The CYK table.
        Cyk = "cyk",
        /// An automaton's run, or that of an LL(1) parser, step by step.
        Run = "run",
        /// A decomposition for the pumping lemma.
        Pump = "pump",
    }
}

/// The answer of `sentential parse`.
#[derive(Debug)]
pub struct ParseReport<'a> {
    answer: Answer<'a>,
    /// The automaton with the run marked in it.
    picture: Option<Block>,
    /// Nothing if the word or the file has no such view.
    shown: Option<Shown>,
    assumptions: Assumptions,
}

/// One view of a word, for people and for programs.
#[derive(Debug)]
struct Shown {
    blocks: Vec<Block>,
    /// Nothing for the trees, which the JSON always has.
    detail: Option<Detail>,
}

/// A view in JSON, under the name by which it was asked for.
#[derive(Debug, Serialize)]
#[serde(rename_all = "lowercase")]
enum Detail {
    Leftmost(Vec<String>),
    Rightmost(Vec<String>),
    /// The nonterminals, by length and then by position.
    Cyk(Vec<Vec<Vec<String>>>),
    #[serde(rename = "run")]
    ParserRun(Vec<ParserStep>),
    #[serde(rename = "run")]
    AutomatonRun(Vec<Configuration>),
    Pump(Pump),
    /// Always `false`.
    #[serde(rename = "pump")]
    NothingToPump(bool),
}

#[derive(Debug, Serialize)]
struct Pump {
    /// Each part of the word under its letter in the lemma.
    #[serde(flatten)]
    parts: Object<'static, Vec<String>>,
    #[serde(flatten)]
    repeated: Repeated,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "lowercase")]
enum Repeated {
    Nonterminal(String),
    State(String),
}

impl Shown {
    fn new(blocks: Vec<Block>, detail: Detail) -> Self {
        Self { blocks, detail: Some(detail) }
    }

    fn nothing_to_pump(why: &str) -> Self {
        let text = format!("{why}, so it shows nothing to pump. Try a longer word.");
        Self::new(vec![Block::text(text)], Detail::NothingToPump(false))
    }
}

fn steps_block(steps: &[String]) -> Block {
    Block::code(format!("  {}\n", steps.join("\n⇒ ")))
}

/// Parsing.
impl Document {
    /// Tests a word, which is typed as the file's terminals with or without spaces, and shows why it is one or not.
    pub fn parse(&self, typed: &str, show: Show, medium: Medium, host: &dyn Host) -> Result<ParseReport<'_>, Declined> {
        self.test(Input::Typed(typed), show, medium, host)
    }

    /// The same for a whole text, in which every character counts if the terminals are characters.
    pub fn parse_text(
        &self,
        text: &str,
        show: Show,
        medium: Medium,
        host: &dyn Host,
    ) -> Result<ParseReport<'_>, Declined> {
        self.test(Input::Text(text), show, medium, host)
    }

    fn test(&self, input: Input, show: Show, medium: Medium, host: &dyn Host) -> Result<ParseReport<'_>, Declined> {
        let reading = self.reading();
        if has_errors(reading) {
            return Err(Reason::HasErrors.into());
        }
        let answer = membership::test(reading, input, &host.budget());
        let shown = match (reading, show, &answer) {
            (Reading::Grammar(file), _, _) => grammar::show(file, input, &answer, show, medium, host)?,
            (Reading::Automaton(file), Show::Run | Show::Pump, _) => automata::finite(file, input, show, host)?,
            (_, Show::Cyk | Show::Pump, _) => return Err(Reason::ViewNeedsGrammar.into()),
            (_, _, Answer::Reached(Trace::Run(run))) => Some(automata::table(run.configurations())),
            _ => None,
        };
        let picture = match (medium, &answer, pictures::of_states(reading)) {
            (Medium::Graphics, Answer::Reached(trace), Some(states)) => {
                trace.states_passed(&host.budget()).and_then(|passed| pictures::svg(states.along(&passed)))
            }
            _ => None,
        };
        Ok(ParseReport { answer, picture, shown, assumptions: Assumptions::of(reading) })
    }
}

impl ParseReport<'_> {
    /// Whether the word is in the language.
    pub fn outcome(&self) -> Outcome {
        match self.answer {
            Answer::Parsed { .. } | Answer::Reached(_) => Outcome::Yes,
            Answer::Rejected { .. } => Outcome::No,
            Answer::Undecided => Outcome::Unknown,
        }
    }

    /// The verdict for people, and what was to be shown.
    pub fn into_blocks(self) -> Vec<Block> {
        let headline = match &self.answer {
            Answer::Parsed { trees, .. } if trees.len() > 1 => "Accepted, with more than one tree.".into(),
            Answer::Parsed { .. } | Answer::Reached(_) => "Accepted.".into(),
            Answer::Rejected { why, .. } => format!("Rejected: {why}."),
            Answer::Undecided => "Unknown: the search found no derivation, and could not rule one out.".into(),
        };
        let details = match (self.shown, &self.answer) {
            (Some(shown), _) => shown.blocks,
            (None, Answer::Reached(trace)) => vec![steps_block(&trace.steps())],
            (None, _) => Vec::new(),
        };
        let verdict = [headline].into_iter().chain(self.assumptions.sentences()).map(Block::text);
        verdict.chain(self.picture).chain(details).collect()
    }
}

#[derive(Serialize)]
struct Json<'a> {
    accepted: Option<bool>,
    trees: Vec<Box<RawValue>>,
    reason: Option<&'a str>,
    assumptions: &'a Assumptions,
    #[serde(flatten)]
    detail: Option<&'a Detail>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<String>>,
}

impl Serialize for ParseReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let detail = self.shown.as_ref().and_then(|shown| shown.detail.as_ref());
        let mut json = Json {
            accepted: Some(true),
            trees: Vec::new(),
            reason: None,
            assumptions: &self.assumptions,
            detail,
            steps: None,
        };
        match &self.answer {
            Answer::Parsed { speller, trees } => {
                json.trees = trees.iter().filter_map(|tree| json::tree(*speller, tree)).collect()
            }
            Answer::Reached(trace) => json.steps = Some(trace.steps()),
            Answer::Rejected { why, .. } => (json.accepted, json.reason) = (Some(false), Some(why.as_str())),
            Answer::Undecided => json.accepted = None,
        }
        json.serialize(serializer)
    }
}
